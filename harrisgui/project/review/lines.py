"""Approved lines: each is a span of the text, and its value is its words as the text spells them.

An empty list says that the line is left out: it teaches nothing, and is not asked about again.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from harrisgui.corpus.text import Corpus, normalize
from harrisgui.lexicon.model.decisions import Question, Status, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.review.draft import UNPROMPTED, Draft, Shown, named
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_UNSEEN = r"\s\p{Cf}"
_UNSEEN_RUN, _SEEN = pattern_of(rf"[{_UNSEEN}_]+"), pattern_of(rf"[^{_UNSEEN}]")
_LAST_SEEN = pattern_of(rf"(?r)[^{_UNSEEN}]")
_LETTER = pattern_of(rf"[^{_UNSEEN}_]")
_SHORTEST_PART = 10  # characters; anything shorter may stand in a long line by chance


class Line(NamedTuple):
    """Offsets in the corpus, from its first visible character to its last."""

    start: int
    end: int


def line_between(corpus: Corpus, start: int, end: int) -> Line:
    first, last = _SEEN.search(corpus.text, start, end), _LAST_SEEN.search(corpus.text, start, end)
    return Line(first.start(), last.end()) if first and last else Line(start, end)


def line_subject(corpus: Corpus, line: Line) -> Subject:
    return Subject.of_span(corpus.span(*line))


def line_status(lexicon: Lexicon, subject: Subject) -> Status:
    answer = lexicon.answers.get(subject, {}).get(Question.LINE)
    if answer and answer.disputed:
        return Status.DISPUTED
    if not answer or answer.value is None:
        return Status.UNDECIDED
    return Status.ACCEPTED if answer.value else Status.REJECTED


def decided_lines(corpus: Corpus, lexicon: Lexicon) -> dict[Line, list[str]]:
    """In the order of the text, and without those in dispute."""
    found = (
        (Line(*offsets), answer.value)
        for offsets, answer in lexicon.placed(corpus, Question.LINE)
        if not answer.disputed and answer.value is not None
    )
    return dict(sorted(found))


def word_starts(text: str, line: Line, words: Sequence[str]) -> Iterator[int]:
    at = line.start
    for word in words:
        if (found := text.find(word, at, line.end)) >= 0:
            yield found
            at = found + len(word)


def letters_of(text: str) -> str:
    """What a line and its words share. `_` stands for a space inside a word."""
    return _UNSEEN_RUN.sub("", text)


def words_of(text: str, typed: Sequence[str]) -> list[str]:
    """The words as `text` spells them. They must hold all its letters, in order."""
    if "".join(typed) == text or " ".join(typed) == text:
        return list(typed)
    ours, theirs = letters_of(text), letters_of("".join(typed))
    if ours != theirs:
        pairs = enumerate(zip(ours, theirs, strict=False))
        at = next((at for at, (a, b) in pairs if a != b), min(len(ours), len(theirs)))
        line, words = (f"“{s[at : at + 8]}”" if s[at:] else "ended" for s in (ours, theirs))
        raise HarrisError(
            f"the words do not spell the line: after {at:,} characters the line has {line}, "
            f"and the words have {words}"
        )
    letters = [each.start() for each in _LETTER.finditer(text)] + [len(text)]
    starts = [0]
    for word, count in zip(typed, accumulate(len(letters_of(w)) for w in typed), strict=True):
        end = letters[count - 1] + 1 if letters_of(word) else starts[-1]
        for _ in range(len(word) - len(word.rstrip("_"))):  # these are the text's own
            end = text.find("_", end, letters[count]) + 1 or end
        starts.append(seen.start() if (seen := _SEEN.search(text, end)) else len(text))
    pieces = (text[a:b].strip() for a, b in zip(starts, [*starts[1:-1], None], strict=False))
    return [piece for piece in pieces if piece]


class LineFinder:
    """Finds the lines that have a text, whatever its spaces."""

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus

    def find(self, text: str) -> list[Line]:
        """Failing that, the places where it is a part of a very long line."""
        corpus, text = self._corpus, normalize(text).strip()
        whole, long = self._lines
        if found := whole.get(letters_of(text)):
            return [line_between(corpus, *each) for each in found]
        parts = (part for line in long for part in self._within(line, text))
        return list(parts) if len(text) >= _SHORTEST_PART else []

    def exactly(self, text: str) -> list[Line]:
        """Spaces and all. For one text this is far quicker than `find`."""
        corpus = self._corpus
        places = self._within(Line(0, len(corpus.text)), text)
        return [at for at in places if at == line_between(corpus, *corpus.line_around(at.start))]

    def _within(self, line: Line, text: str) -> Iterator[Line]:
        at = line.start
        while text and (at := self._corpus.text.find(text, at, line.end)) >= 0:
            yield Line(at, at := at + len(text))

    @cached_property
    def _lines(self) -> tuple[dict[str, list[Line]], list[Line]]:
        whole, long = defaultdict(list), []
        starts = self._corpus.line_starts.tolist()
        for start, text in zip(starts, self._corpus.text.split("\n"), strict=True):
            if letters := letters_of(text):
                whole[letters].append(Line(start, start + len(text)))
            if len(text) > limits.FORM_CHARACTERS:
                long.append(Line(start, start + len(text)))
        return whole, long


class LineDraft:
    """Adds decisions about lines to a draft."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._corpus = draft, draft.project.corpus
        self.finder = LineFinder(self._corpus)
        self.decided: dict[Line, Status] = {}  # by a table

    def approve(
        self, lines: Iterable[Line], words: Sequence[str], shown: Shown = UNPROMPTED
    ) -> None:
        """The lines have one text. Single cuts that differ would win, so they are taken back."""
        text, lexicon = self._corpus.text, self._draft.lexicon
        for line in lines:
            spelt = words_of(text[slice(*line)], words)
            self.answer([line], spelt, shown)
            shown = UNPROMPTED  # it was one proposal
            cuts = self._single_cuts
            inside = cuts[bisect_left(cuts, (line.start + 1,)) : bisect_left(cuts, (line.end,))]
            starts = set(word_starts(text, line, spelt)) if inside else set()
            for offset, subject in inside:
                if lexicon.value(subject, Question.CUT) not in (None, offset in starts):
                    self._draft.answer_about(subject, Question.CUT, None)

    def answer(
        self, lines: Iterable[Line], words: list[str] | None, shown: Shown = UNPROMPTED
    ) -> None:
        for line in lines:
            self._draft.answer_about(line_subject(self._corpus, line), Question.LINE, words, shown)

    def decide(self, text: str, status: Status, value: str) -> None:
        """A row of a table of decisions."""
        if not (lines := self.finder.find(text)):
            raise HarrisError(f"the corpus has no line {named([text])}")
        if (earlier := self.decided.setdefault(lines[0], status)) != status:
            raise HarrisError(f"{named([text])} is {status} here, but {earlier} further up")
        if status == Status.REJECTED:
            self.answer(lines, [])
        elif words := normalize(value).split():
            self.approve(lines, words)
        else:
            raise HarrisError("the column “value” must give the line's words, between spaces")

    @cached_property
    def _single_cuts(self) -> list[tuple[int, Subject]]:
        answers = self._draft.lexicon.placed(self._corpus, Question.CUT)
        return sorted((at[0], Subject.of_span(self._corpus.span(*at))) for at, _ in answers)
