"""The words of a glossed corpus as items to review, one for each occurrence."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from harrisgui.corpus.interlinear.glossed import Extent, Word
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import Span
from harrisgui.engine.glosses.glosser import Guess
from harrisgui.engine.glosses.questions import most_informative, typicality
from harrisgui.lexicon.model.decisions import Question, Status, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES
from harrisgui.project.analyses.glosses.glossed_once import GlossedOnce, glossed_once
from harrisgui.project.analyses.glosses.glossing import (
    GlossedLine,
    GlossedWord,
    Glossing,
    status_of_answer,
)
from harrisgui.project.analyses.morphs.analysis import FACTORIZED
from harrisgui.project.analyses.translations.analysis import SUGGESTIONS
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.draft import Shown
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import INFORMATIVE
from harrisgui.project.review.typed_glosses import KnownMorphs
from harrisgui.project.store.changes import Change, Changes
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Flags, Ints, locate
from harrisgui.runtime.progress import Progress, stage

IMPORTED_KIND = "imported"  # the kind of an item that came approved
_CONTESTED_KIND = "contested"  # and of one that two reviewers' files gloss differently
_STATUS_OF_KIND = {IMPORTED_KIND: Status.ACCEPTED, _CONTESTED_KIND: Status.DISPUTED}
_MOST_ROWS, _ROWS_BEFORE = 60_000, 2000  # of a larger corpus, around the first guess
_LINES_AHEAD = 8
_FEW_WORDS = 200  # until so many are glossed, the morph analysis says where to cut the others


def gloss_status(lexicon: Lexicon, item: Item) -> Status:
    answers = lexicon.answers.get(Subject("span", item.identity))
    if answers and (answer := answers.get(Question.ANALYSIS)):
        return status_of_answer(answer)
    return _STATUS_OF_KIND.get(item.kind, Status.UNDECIDED)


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
        self._contested = {at[0] for at, word in glossing.aligned.words.items() if word.rival}

    @cached_property
    def typical_first(self) -> Ints:
        return np.argsort(-typicality(self.keys, list(self.numbers)), kind="stable")

    def fits(self, glossing: Glossing) -> bool:
        own = self.glossing
        return (
            (own.tokens, own.aligned) == (glossing.tokens, glossing.aligned)
            and np.array_equal(own.starts, glossing.starts)
            and np.array_equal(own.ends, glossing.ends)
        )

    def item(self, at: int) -> Item:
        glossing = self.glossing
        start, end = int(glossing.starts[at]), int(glossing.ends[at])
        return Item(
            glossing.corpus.text[start:end],
            int(self.counts[self.keys[at]]),
            kind=_CONTESTED_KIND
            if start in self._contested
            else IMPORTED_KIND * bool(self.is_imported[at]),
            identity=Subject.of_span(glossing.corpus.span(start, end)).key,
        )


class GlossedCorpus:
    def __init__(self, glossing: Glossing, earlier: "GlossedCorpus | None" = None) -> None:
        self.glossing = glossing
        is_same = earlier and earlier._words.fits(glossing)
        self._words: _Words = earlier._words if earlier and is_same else _Words(glossing)
        self.is_open: Flags = ~self._words.is_imported
        for (start, _), word in glossing.own.items():
            if (at := self._index(start)) is not None:
                self.is_open[at] = word.is_guess
        self.problems = [
            f"{kept.file.name}, {sentence.problem}\n{sentence.text}"
            for kept in glossing.aligned.files
            for sentence in kept.file.sentences
            if kept.imported and sentence.problem
        ]

    @cached_property
    def known_morphs(self) -> KnownMorphs:
        return KnownMorphs(self.glossing.glosser.composer.commonest_first())

    def items(self, order: str) -> Items:
        if order in INFORMATIVE:
            decided = (self._index(start) for start, _ in sorted(self.glossing.own))
            rows = [*self._most_informative(), *(at for at in decided if at is not None)]
            numbers = np.array(list(dict.fromkeys(rows)), dtype=np.int64)
        else:
            count = len(self.is_open)
            first = (
                min(int(self.is_open.argmax()) - _ROWS_BEFORE, count - _MOST_ROWS) if count else 0
            )
            numbers = np.arange(max(first, 0), count)[:_MOST_ROWS]
        return Items(numbers, self._words.item, self._number_of)

    def _number_of(self, item: Item) -> int | None:
        extent = self.glossing.corpus.find(Subject("span", item.identity).span())
        at = self._index(extent[0]) if extent else None
        return at if at is not None and self._words.item(at).identity == item.identity else None

    def _most_informative(self) -> list[int]:
        """The most typical open occurrence of each word."""
        words, glossing = self._words, self.glossing
        keys, places = list(words.numbers), words.typical_first[self.is_open[words.typical_first]]
        numbers, firsts, counts = np.unique(words.keys[places], True, return_counts=True)
        own = [keys[each] for each in numbers.tolist()]
        asked = dict(zip(own, places[firsts].tolist(), strict=True))
        still_open = dict(zip(own, counts.tolist(), strict=True))
        ranked = most_informative(glossing.glosser, still_open, glossing.cut, glossing.suggested)
        return [asked[key] for key in ranked[:_MOST_ROWS]]

    def _index(self, offset: int) -> int | None:
        at = locate(self.glossing.starts, offset + 1) - 1
        return at if at >= 0 and offset < self.glossing.ends[at] else None

    def item_at(self, offset: int) -> Item | None:
        return None if (at := self._index(offset)) is None else self._words.item(at)

    def extent(self, item: Item) -> Extent:
        return self.glossing.corpus.offsets(Subject("span", item.identity).span())

    def word_of(self, item: Item, lexicon: Lexicon) -> GlossedWord | None:
        is_word = self._number_of(item) is not None
        return self.glossing.word(*self.extent(item), lexicon) if is_word else None

    def lines_of(self, items: Sequence[Item], lexicon: Lexicon) -> list[GlossedLine]:
        numbers = {self.glossing.number_at(self.extent(item)[0]) for item in items}
        return [self.glossing.line(number, lexicon) for number in sorted(numbers)]

    def ranked(self, word: GlossedWord) -> list[Guess]:
        """The analysis that is shown comes first."""
        guesses = self.glossing.guesses(word.start)
        if not (shown := word.analysis):
            return guesses
        same = next((e for e in guesses if e.analysis.lines == shown.lines), Guess(shown, 0, 0))
        return [same._replace(analysis=shown), *(guess for guess in guesses if guess is not same)]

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

    def everywhere(self, lexicon: Lexicon, word: Word) -> list[tuple[Span, Word, Shown]]:
        """For `gloss_words`: the same answer for each occurrence that is still a guess."""
        items = filter(None, map(self.item_at, self.open_starts(word.form, lexicon)))
        return [
            (Subject("span", item.identity).span(), word._replace(form=item.form), Shown())
            for item in items
            if gloss_status(lexicon, item) == Status.UNDECIDED
        ]

    def with_other_occurrences(
        self, lexicon: Lexicon, words: Sequence[tuple[Span, Word, Shown]]
    ) -> list[tuple[Span, Word, Shown]]:
        """These answers, and the first for each word repeated wherever that is still a guess."""
        answers = {each[0]: each for each in words}
        for word in {self.glossing.key(e.form): e for _, e, _ in reversed(words)}.values():
            for each in () if word.is_guess else self.everywhere(lexicon, word):
                answers.setdefault(each[0], each)
        return list(answers.values())


class GlossAnalyser(Analyser[GlossedCorpus]):
    title = "Glossing"
    questions = (Question.ANALYSIS, Question.IMPORTED, Question.FREE_TRANSLATION)
    needs = (TOKENS, ALIGNED_FILES, SUGGESTIONS)

    def lessons(self, inputs: Inputs) -> tuple[Lexicon, Settings]:
        """Any entry may gloss a morph, and the cuts of new words may be those of `FACTORIZED`."""
        return inputs.lexicon, inputs.settings

    def run(
        self, inputs: Inputs, lessons: object, earlier: GlossedCorpus | None, progress: Progress
    ) -> GlossedCorpus:
        glossing = Glossing(inputs, stage(progress, 0, 0.5))
        glosser, pieces = glossing.glosser, glossed_once(inputs.lexicon)
        if len(glosser.seen) < _FEW_WORDS:
            glossing.cut = inputs.result(FACTORIZED, stage(progress, 0.5, 1)).pieces_of
        if pieces:
            factorized = inputs.result(FACTORIZED, stage(progress, 0.5, 1))
            glossing.with_own_morphs = GlossedOnce(
                pieces, factorized, glosser.composer.glossed
            ).kept
        return GlossedCorpus(glossing, earlier)

    def prepare(self, result: GlossedCorpus) -> None:
        if len(result.is_open):
            glossing = result.glossing
            for number in _lines_from(glossing, int(glossing.starts[result.is_open.argmax()])):
                glossing.line(number)

    def changes(self, old: GlossedCorpus, new: GlossedCorpus, near: int) -> Changes:
        """Among the next lines, which are thereby ready to be shown."""
        before, now, changes = old.glossing, new.glossing, []
        is_same_text = (before.tokens, before.aligned) == (now.tokens, now.aligned)
        for number in _lines_from(now, near) if is_same_text else ():
            was = {word.start: word.lines[1] for word in before.line(number).words if word.is_guess}
            changes += [
                Change(word.form, was[word.start], word.lines[1], word.start)
                for word in now.line(number).words
                if word.is_guess and was.get(word.start, word.lines[1]) != word.lines[1]
            ]
        return Changes(len(changes), changes, "nearby word", needs_form=True)


GLOSSES = GlossAnalyser()


def _lines_from(glossing: Glossing, offset: int) -> range:
    return range(len(glossing))[glossing.number_at(offset) :][:_LINES_AHEAD]
