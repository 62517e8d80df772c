"""The words of a glossed corpus as items to review, one for each occurrence."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from harrisgui.corpus.interlinear.glossed import Extent, Word
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.engine.glosses.glosser import Guess
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.glossing import (
    METHOD,
    GlossedLine,
    GlossedWord,
    Glossing,
    status_of_answer,
)
from harrisgui.project.analyses.glosses.steps import gloss_words
from harrisgui.project.review.draft import Shown
from harrisgui.project.review.queue import INFORMATIVE, Item
from harrisgui.project.review.typed_glosses import KnownMorphs
from harrisgui.project.store.changes import Change, Changes
from harrisgui.project.store.project import Project
from harrisgui.runtime.arrays import Flags, Ints, locate
from harrisgui.runtime.progress import Progress

ORDERS = {"text": "In the order of the text", **INFORMATIVE}
_IMPORTED = "imported"  # the kind of an item that came approved
_MOST_ROWS, _ROWS_BEFORE = 60_000, 2000  # of a larger corpus, around the first guess
_MOST_WEIGHED = 250
_STEM_LETTERS = 4
_LINES_AHEAD = 8


def gloss_status(lexicon: Lexicon, item: Item) -> Status:
    answers = lexicon.answers.get(Subject("span", item.identity))
    if answers and (answer := answers.get(Question.ANALYSIS)):
        return status_of_answer(answer)
    return Status.ACCEPTED if item.kind == _IMPORTED else Status.UNDECIDED


class _Words:
    """What stays as it is while the words and the imported files do."""

    def __init__(self, glossing: Glossing) -> None:
        self.glossing, tokens, text = glossing, glossing.tokens, glossing.corpus.text
        starts, ends = glossing.starts, glossing.ends
        self.numbers: dict[str, int] = {}

        def number(form: str) -> int:
            return self.numbers.setdefault(glossing.key(form), len(self.numbers))

        token = np.maximum(tokens.starts.searchsorted(starts, "right") - 1, 0)
        self.keys: Ints = np.array(list(map(number, tokens.forms)), np.int32)[tokens.types[token]]
        for at in np.flatnonzero((tokens.starts[token] != starts) | (tokens.ends[token] != ends)):
            self.keys[at] = number(text[starts[at] : ends[at]])
        self.counts = np.bincount(self.keys, minlength=len(self.numbers))
        imported = [at[0] for at in glossing.aligned.words if glossing.is_imported(*at)]
        self.is_imported: Flags = np.isin(starts, imported)
        self._items: dict[int, Item] = {}

    def fits(self, glossing: Glossing) -> bool:
        own = self.glossing
        return (
            (own.tokens, own.aligned) == (glossing.tokens, glossing.aligned)
            and np.array_equal(own.starts, glossing.starts)
            and np.array_equal(own.ends, glossing.ends)
        )

    def item(self, at: int) -> Item:
        if (item := self._items.get(at)) is None:
            glossing = self.glossing
            start, end = int(glossing.starts[at]), int(glossing.ends[at])
            item = self._items[at] = Item(
                glossing.corpus.text[start:end],
                int(self.counts[self.keys[at]]),
                kind=_IMPORTED * bool(self.is_imported[at]),
                identity=Subject.of_span(glossing.corpus.span(start, end)).key,
            )
        return item


class GlossQueue:
    def __init__(self, glossing: Glossing, earlier: "GlossQueue | None" = None) -> None:
        self.glossing = glossing
        is_same = earlier and earlier._words.fits(glossing)
        self._words: _Words = earlier._words if earlier and is_same else _Words(glossing)
        self.is_open: Flags = ~self._words.is_imported
        for (start, _), word in glossing.own.items():
            if (at := self._index(start)) is not None:
                self.is_open[at] = word.is_guess
        self.problems = [
            f"{kept.file.name}, {each.problem}\n{each.text}"
            for kept in glossing.aligned.files
            for each in kept.file.sentences
            if kept.imported and each.problem
        ]

    @cached_property
    def known_morphs(self) -> KnownMorphs:
        return KnownMorphs(self.glossing.glosser.composer.commonest_first())

    def items(self, order: str) -> list[Item]:
        if order in INFORMATIVE:
            decided = (self._index(start) for start, _ in sorted(self.glossing.own))
            rows = [*self._most_informative(), *(at for at in decided if at is not None)]
            return [self._words.item(at) for at in dict.fromkeys(rows)]
        count = len(self.is_open)
        first = min(int(self.is_open.argmax()) - _ROWS_BEFORE, count - _MOST_ROWS) if count else 0
        return list(map(self._words.item, range(count)[max(first, 0) :][:_MOST_ROWS]))

    def _most_informative(self) -> list[int]:
        """One open occurrence of each word, by how many guesses its gloss would mend. A new
        stem counts for the other words that begin like it, and is asked about only once."""
        glosser, keys = self.glossing.glosser, list(self._words.numbers)
        places = np.flatnonzero(self.is_open)
        numbers, firsts, counts = np.unique(self._words.keys[places], True, return_counts=True)
        own = {
            keys[n]: (c, at)
            for n, c, at in zip(numbers, counts.tolist(), places[firsts].tolist(), strict=True)
        }
        kin = Counter[str]()
        for key in own.keys() - glosser.seen.keys():
            kin[key[:_STEM_LETTERS]] += own[key][0]

        def promise(key: str) -> float:
            if not (seen := glosser.seen.get(key)):
                return float(own[key][0] + kin[key[:_STEM_LETTERS]]) / 2
            return float(own[key][0] * (1 - max(seen.values()) / (seen.total() + 0.3)))

        likely, asked, worth = sorted(own, key=promise, reverse=True), set(), {}
        for key in likely[:_MOST_WEIGHED]:
            best = glosser.ranked(glosser.candidates(key))[0]
            new = [each.form for each in best.analysis.morphs if not each.gloss]
            is_first = bool(new) and new[0] not in asked
            worth[key] = (
                promise(key) if is_first else own[key][0] * (1 - best.probability * (not new))
            )
            asked.update(new)
        ranked = sorted(worth, key=worth.__getitem__, reverse=True) + likely[_MOST_WEIGHED:]
        return [own[key][1] for key in ranked[:_MOST_ROWS]]

    def _index(self, offset: int) -> int | None:
        at = locate(self.glossing.starts, offset + 1) - 1
        return at if at >= 0 and offset < self.glossing.ends[at] else None

    def item_at(self, offset: int) -> Item | None:
        return None if (at := self._index(offset)) is None else self._words.item(at)

    def extent(self, item: Item) -> Extent:
        return self.glossing.corpus.offsets(Subject("span", item.identity).span())

    def word_of(self, item: Item, lexicon: Lexicon) -> GlossedWord | None:
        at = self._index(self.extent(item)[0])
        if at is None or self._words.item(at).identity != item.identity:
            return None
        return self.glossing.word(*self.extent(item), lexicon)

    def lines_of(self, items: Sequence[Item], lexicon: Lexicon) -> list[GlossedLine]:
        numbers = {self.glossing.number_at(self.extent(each)[0]) for each in items}
        return [self.glossing.line(each, lexicon) for each in sorted(numbers)]

    def ranked(self, word: GlossedWord) -> list[Guess]:
        """The analysis that is shown comes first."""
        guesses = self.glossing.guesses(word.start)
        if not (shown := word.analysis):
            return guesses
        same = next((e for e in guesses if e.analysis.lines == shown.lines), Guess(shown, 0, 0))
        return [same._replace(analysis=shown), *(each for each in guesses if each is not same)]

    def _places(self, form: str) -> Ints:
        words = self._words
        return np.flatnonzero(words.keys == words.numbers.get(self.glossing.key(form), -1))

    def occurrences(self, form: str) -> Occurrences:
        return Occurrences(self.glossing.starts, self.glossing.ends)[self._places(form)]

    def open_starts(self, form: str, lexicon: Lexicon) -> list[int]:
        """Of the occurrences that are still guesses."""
        places, item = self._places(form), self._words.item
        if len(places) > _ROWS_BEFORE:  # too many to look each one up
            places = places[self.is_open[places]]
        else:
            places = places[
                [gloss_status(lexicon, item(at)) == Status.UNDECIDED for at in places.tolist()]
            ]
        starts: list[int] = self.glossing.starts[places].tolist()
        return starts

    def approval_everywhere(self, project: Project, word: Word) -> Step:
        items = filter(None, map(self.item_at, self.open_starts(word.form, project.lexicon)))
        return gloss_words(
            project,
            [
                (Subject("span", each.identity).span(), word._replace(form=each.form), Shown())
                for each in items
                if gloss_status(project.lexicon, each) == Status.UNDECIDED
            ],
        )


def judge_glosses(
    project: Project, queue: GlossQueue, items: Sequence[Item], status: Status
) -> Step:
    """Approve what is shown, where it lacks no gloss; leave unglossed; or reopen."""
    words = []
    for item in items:
        if not (word := queue.word_of(item, project.lexicon)):
            continue
        span, kept = Subject("span", item.identity).span(), status == Status.ACCEPTED
        shown = Shown(METHOD, None, kept if word.is_guess else None)
        if status == Status.UNDECIDED:
            imported = queue.glossing.aligned.words.get((word.start, word.end), Word(""))
            again = imported.analysis if item.kind == _IMPORTED else None
            words.append((span, Word(word.form, again, is_guess=True), Shown()))
        elif status == Status.REJECTED:
            words.append((span, Word(word.form), shown))
        elif word.is_guess and word.analysis and not word.analysis.has_gaps:
            words.append((span, Word(word.form, word.analysis), shown))
    return gloss_words(project, words)


def changed_glosses(
    old: GlossQueue | None, new: GlossQueue, offset: int, progress: Progress
) -> Changes:
    """Among the lines from `offset` on, which are thereby ready to be shown."""
    glossing, changes = new.glossing, []
    if (
        not old
        or old.glossing.aligned is not glossing.aligned
        or old.glossing.tokens is not glossing.tokens
    ):
        old, offset = None, int(glossing.starts[new.is_open.argmax()]) if len(new.is_open) else 0
    first = glossing.number_at(offset)
    for number in range(first, min(first + _LINES_AHEAD, len(glossing))):
        progress(1)
        before = (
            {e.start: e.lines[1] for e in old.glossing.line(number).words if e.is_guess}
            if old
            else {}
        )
        changes += [
            Change(word.form, before[word.start], word.lines[1], word.start)
            for word in glossing.line(number).words
            if word.is_guess and before.get(word.start, word.lines[1]) != word.lines[1]
        ]
    return Changes(len(changes), changes, "nearby word", needs_form=True)
