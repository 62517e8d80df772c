"""Spellings in a project: the pairs that may be one word, with the decisions laid over them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.headwords.vocabulary import vocabulary_of
from harrisgui.engine.spellings.features import edits_of
from harrisgui.engine.spellings.ranking import (
    Survey,
    learnt_scores,
    pairs_between,
    survey_of,
    unordered_keys,
)
from harrisgui.engine.weights import logistic
from harrisgui.lexicon.model.decisions import VERDICTS, Question, Status
from harrisgui.project.analyses.words.analysis import AS_WRITTEN
from harrisgui.project.review.spellings import DecidedPair, decided_pairs, pair_keys, variant_groups
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.arrays import Flags, Ints
from harrisgui.runtime.progress import Progress

BETWEEN = " ~ "  # the two spellings, where a pair is named in one string
_NAMES_HAVE = 0.6  # of their occurrences with a capital, where the place does not call for one
_LEAST_MOVE = 0.05  # of a probability, if it is worth telling
Edits = Sequence[tuple[str, str]]


class Pair(NamedTuple):
    variant: str
    preferred: str
    confidence: float | None = None

    @property
    def turned(self) -> "Pair":
        return Pair(self.preferred, self.variant, self.confidence)


class LearntChange(NamedTuple):
    example: Pair  # which goes the way that most of the accepted ones do
    edits: Edits
    accepted: int
    rejected: int
    waiting: int


def change_text(edits: Edits) -> str:
    # The marks keep the arrow pointing from the variant, though the letters run right to left.
    return ", ".join(f"\u200e{old or '∅'}\u200e → {new or '∅'}\u200e" for old, new in edits)


class Spellings:
    def __init__(self, survey: Survey, decided: Sequence[DecidedPair]) -> None:
        self.survey, self.words = survey, survey.words
        self.orthography = self.tokens.units.orthography
        self.groups = variant_groups(decided, self.orthography)
        self.decided = {self.keys(each.variant, each.preferred): each for each in decided}
        answers = {
            keys: each.status == Status.ACCEPTED
            for keys, each in self.decided.items()
            if each.status in VERDICTS
        }
        self.confidence = logistic(learnt_scores(survey, answers))
        # For each word, a number that it shares with its other spellings.
        self._group, numbers = np.arange(len(self.words)), dict[str, int]()
        for key in {key for keys in self.decided for key in keys}:
            name = self.orthography.folded(self.groups.name(key))
            number = numbers.setdefault(name, len(self.words) + len(numbers))
            if (word := self.words.number(key)) is not None:
                self._group[word] = number
        one, other = self._group[survey.pairs.rarer], self._group[survey.pairs.other]
        totals = np.bincount(self._group, self.words.counts)
        self._is_turned = totals[one] > totals[other]
        ends = [
            numbers[self.orthography.folded(self.groups.name(e))] for k in self.decided for e in k
        ]
        answered = unordered_keys(*np.array(ends, dtype=np.int64).reshape(-1, 2).T)
        # What follows from the answers is not asked: neither for their words nor for variants.
        self.is_open: Flags = (one != other) & ~np.isin(unordered_keys(one, other), answered)

    @property
    def tokens(self) -> Tokens:
        """As they are written."""
        return self.words.tokens

    def keys(self, one: str, other: str) -> tuple[str, str]:
        return pair_keys(one, other, self.orthography)

    def pair(self, number: int) -> Pair:
        """The variant is the rarer, counting the spellings that each already has."""
        pairs = self.survey.pairs
        variant, preferred = (self._form(int(each[number])) for each in (pairs.rarer, pairs.other))
        pair = Pair(variant, preferred, float(self.confidence[number]))
        return pair.turned if self._is_turned[number] else pair

    def likeliest(self) -> Ints:
        """The open pairs."""
        rows = np.flatnonzero(self.is_open)
        return rows[np.argsort(-self.confidence[rows], kind="stable")]

    def count(self, form: str) -> int:
        word = self.words.number(form)
        return 0 if word is None else int(self.words.counts[word])

    def occurrences(self, forms: Iterable[str]) -> Occurrences:
        """Of these very spellings, with capitals or without."""
        words = [word for word in map(self.words.number, forms) if word is not None]
        found = np.flatnonzero(np.isin(self.words.word_of_type, words)[self.tokens.types])
        return Occurrences(self.tokens.starts[found], self.tokens.ends[found])

    def edits(self, pair: Pair) -> Edits:
        """Nothing if the two are further apart than any that are proposed."""
        found, _ = pairs_between([self._folded(pair)])
        return found.edits(0) if len(found) else []

    def with_change_of(self, pair: Pair) -> list[Pair]:
        """The open pairs that have its edits and no others, each turned the same way as it; the
        least likely first."""
        own, _ = pairs_between([self._folded(pair)])
        if not len(own):
            return []
        pairs, wanted, found = self.survey.pairs, set(own.edits(0)), []
        rows = np.flatnonzero(self.is_open & (self.survey.changes == edits_of(own).changes[0]))
        for row in rows[np.argsort(self.confidence[rows], kind="stable")].tolist():
            each = self.pair(row).turned if self._is_turned[row] else self.pair(row)
            edits = set(pairs.edits(row))
            if edits == wanted:
                found.append(each)
            elif {edit[::-1] for edit in edits} == wanted:
                found.append(each.turned)
        return found

    @cached_property
    def learnt(self) -> list[LearntChange]:
        """The changes that have been answered, those most often accepted first."""
        decided = [each for each in self.decided.values() if each.status in VERDICTS]
        said = [Pair(each.variant, each.preferred) for each in decided]
        pairs, places = pairs_between(list(map(self._folded, said)))
        by_change, found = defaultdict(list), []
        for row, change in enumerate(edits_of(pairs).changes.tolist()):
            by_change[change].append(row)
        changes, counts = np.unique(self.survey.changes[self.is_open], return_counts=True)
        is_answered = np.isin(changes, np.array(list(by_change), dtype=np.uint64))
        waiting = dict(
            zip(changes[is_answered].tolist(), counts[is_answered].tolist(), strict=True)
        )
        for change, rows in by_change.items():
            accepted = [row for row in rows if decided[places[row]].status == Status.ACCEPTED]
            ways = {row: tuple(pairs.edits(row)) for row in accepted or rows}
            usual = Counter(ways.values()).most_common(1)[0][0]
            row = next(row for row, way in ways.items() if way == usual)
            tallies = len(accepted), len(rows) - len(accepted), waiting.get(change, 0)
            found.append(LearntChange(said[places[row]], usual, *tallies))
        return sorted(found, key=lambda each: (-each.accepted, -each.rejected, each.edits))

    def _folded(self, pair: Pair) -> tuple[str, str]:
        return self.orthography.folded(pair.variant), self.orthography.folded(pair.preferred)

    def _form(self, word: int) -> str:
        form = self.words.form(word)
        return form if self.words.capitals[word] >= _NAMES_HAVE else self.orthography.small(form)


class PairAnalyser(Analyser[Survey]):
    title = "Comparing spellings"
    needs = (AS_WRITTEN,)

    def run(self, inputs: Inputs, lessons: None, earlier: object, progress: Progress) -> Survey:
        return survey_of(vocabulary_of(inputs.result(AS_WRITTEN)), None, progress)


NEAR_PAIRS = PairAnalyser()


class SpellingAnalyser(Analyser[Spellings]):
    title = PairAnalyser.title
    questions = (Question.SPELLING,)
    needs = (NEAR_PAIRS,)

    def lessons(self, inputs: Inputs) -> list[DecidedPair]:
        return decided_pairs(inputs.lexicon)

    def run(
        self, inputs: Inputs, lessons: list[DecidedPair], earlier: object, progress: Progress
    ) -> Spellings:
        return Spellings(inputs.result(NEAR_PAIRS), lessons)

    def prepare(self, result: Spellings) -> None:
        _ = result.learnt, result.words.spellings, result.survey.find([("", "")])

    def changes(self, old: Spellings, new: Spellings, near: int) -> Changes:
        """The open pairs that have become likely, or ceased to be."""
        if old.survey is not new.survey:
            return Changes(noun="pair")
        moved = np.abs(new.confidence - old.confidence)
        has_crossed = (old.confidence > 0.5) != (new.confidence > 0.5)
        rows = np.flatnonzero(new.is_open & has_crossed & (moved > _LEAST_MOVE))
        listed = []
        for row in rows[np.argsort(-moved[rows], kind="stable")[:MOST_LISTED]].tolist():
            before, after = (f"{each.confidence[row]:.2f}" for each in (old, new))
            listed.append(Change(BETWEEN.join(new.pair(row)[:2]), before, after))
        return Changes(len(rows), listed, "pair", needs_form=True)


SPELLINGS = SpellingAnalyser()
