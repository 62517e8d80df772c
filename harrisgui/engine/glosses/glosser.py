"""Ranks a word's analyses: those that it has had, and those that its morphs allow."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from math import log
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import Analysis, Morph
from harrisgui.engine.glosses import context
from harrisgui.engine.glosses.composer import EVIDENCE, Composer
from harrisgui.engine.glosses.context import Contexts, WordContext
from harrisgui.engine.glosses.shapes import plain
from harrisgui.engine.glosses.tables import bounds_of
from harrisgui.engine.weights import Weights, shipped
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.batches import batched
from harrisgui.runtime.patterns import pattern_of
from harrisgui.runtime.progress import Progress, reported, silent, stage

_WELL_KNOWN = 12  # a word seen so often is not composed anew
_OF_ITS_PAST = ("seen", "share", "times", "unseen of seen", "but for accents")
_OF_THE_WORD = (*_OF_ITS_PAST, *EVIDENCE)
FEATURES = [*_OF_THE_WORD, *context.NAMES, "in the translation"]
_WORDS = pattern_of(r"\p{L}{2,}")
_STEM_LETTERS = 4  # that a gloss and a word of the translation must share


class Guess(NamedTuple):
    analysis: Analysis
    probability: float
    times: int  # that the word has had this analysis
    is_suggested: bool = False  # its stem's gloss comes from the translations


class Candidates(NamedTuple):
    analyses: list[Analysis]
    times: list[int]
    features: Floats  # a row for each analysis


class Glosser:
    def __init__(
        self,
        sentences: Sequence[Sequence[WordContext]],
        listed: Mapping[Morph, Sequence[str]],
        weights: Weights | None = None,
        progress: Progress = silent,
    ) -> None:
        """It learns from the words that have an analysis, and from the lexicon's morphs."""
        weights = shipped("glosses")["default"] if weights is None else weights
        self.weights = np.array([weights.get(name, 0.0) for name in FEATURES])
        self.seen: dict[str, Counter[Analysis]] = defaultdict(Counter)
        self._by_letters: dict[str, Counter[Analysis]] = defaultdict(Counter)
        times: Counter[tuple[str, str]] = Counter()
        read = reported(sentences, stage(progress, 0, 0.1))
        counted = Counter((key, own) for each in read for key, _, own in each if own)
        alike: dict[tuple[str, ...], Analysis] = {}
        for (key, analysis), count in reported(counted.most_common(), stage(progress, 0.1, 0.3)):
            analysis = alike.setdefault((key, *analysis.lines), analysis)
            self.seen[key][analysis] += count
            self._by_letters[plain(key)][analysis] += count
            for morph in analysis.morphs:
                times[morph.form, morph.gloss] += count
        words = [(key, own.morphs) for key, each in self.seen.items() for own in each if own.morphs]
        self.composer = Composer(reported(words, stage(progress, 0.3, 0.7)), listed, times)
        self._contexts = Contexts(reported(sentences, stage(progress, 0.7, 1)))
        self._candidates: dict[str, Candidates] = {}
        self._choices: dict[str, Ints] = {}

    def candidates(self, key: str) -> Candidates:
        """Whatever its neighbours; the likeliest first."""
        if key not in self._candidates:
            self.prepare([key])
        return self._candidates[key]

    def prepare(self, keys: Iterable[str]) -> None:
        """Finds their candidates, which takes far less time for many words at once."""
        for some in batched([e for e in dict.fromkeys(keys) if e not in self._candidates]):
            self._find(some)

    def _recalled(self, key: str) -> dict[tuple[str, str], Analysis]:
        """By their lines: the analyses that the word has had, whatever its accents."""
        found: dict[tuple[str, str], Analysis] = {}
        for analysis in (*self.seen.get(key, ()), *self._by_letters.get(plain(key), ())):
            found.setdefault(analysis.lines, analysis)
        return found

    def _past(self, key: str, analysis: Analysis) -> tuple[float, ...]:
        """How often the word has had it, and then the evidence of `_OF_ITS_PAST`."""
        seen = self.seen.get(key, _NEVER)
        count, total = seen.get(analysis, 0), seen.total()
        alike = log(1 + self._by_letters.get(plain(key), _NEVER).get(analysis, 0) - count)
        if count:
            return count, 1, log(count / total), log(count), 0, alike
        return 0, 0, 0, 0, log(1 + total), alike

    def _find(self, keys: Sequence[str]) -> None:
        recalled = [self._recalled(key) for key in keys]
        times = [self.seen.get(key, _NEVER).total() for key in keys]
        to_compose = []
        for at, key in enumerate(keys):
            if not times[at] and not any(map(str.isalpha, key)):  # a number is its own gloss
                recalled[at][key, key] = Analysis((Morph(key, key),))
            elif times[at] < _WELL_KNOWN:
                to_compose.append(at)
        owners = [at for at, own in enumerate(recalled) for _ in own]
        analyses = [each for own in recalled for each in own.values()]
        composed = self.composer.compose([keys[at] for at in to_compose])
        given, past = len(owners), dict[int, tuple[float, ...]]()
        owners += [to_compose[each] for each in composed.words]
        analyses += map(Analysis, composed.analyses)
        features = np.zeros((len(owners), 1 + len(_OF_THE_WORD)))
        features[given:, -len(EVIDENCE) :] = composed.evidence
        is_kept, learnt = np.ones(len(owners), bool), {}
        for row, (at, analysis) in enumerate(zip(owners, analyses, strict=True)):
            if not recalled[at]:
                continue
            if row >= given and analysis.lines in recalled[at]:
                is_kept[row] = False
                continue
            if row >= given:  # which the word has never had
                past[row] = 0, 0, 0, 0, log(1 + times[at]), 0
                continue
            past[row] = self._past(keys[at], analysis)
            if analysis.morphs and any(past[row]):
                learnt[row] = keys[at], analysis.morphs
        if past:
            features[list(past), : -len(EVIDENCE)] = list(past.values())
            features[list(learnt), -len(EVIDENCE) :] = self.composer.evidence(learnt.values())
        order = np.lexsort((-features[:, 1:] @ self.weights[: len(_OF_THE_WORD)], owners))
        order = order[is_kept[order]]
        words, analyses = np.array(owners)[order], [analyses[at] for at in order.tolist()]
        counts, features = features[order, 0].astype(int).tolist(), features[order, 1:]
        described = map(self._contexts.described, [keys[at] for at in words.tolist()], analyses)
        choices = self._contexts.choices(list(described))
        bounds = pairwise(words.searchsorted(np.arange(len(keys) + 1)).tolist())
        for key, (start, end) in zip(keys, bounds, strict=True):
            own = slice(start, end)
            self._choices[key] = choices[own]  # first, since another thread may be reading
            self._candidates[key] = Candidates(analyses[own], counts[own], features[own])

    def _in_context(
        self, sentence: Sequence[WordContext], wanted: Sequence[int], translation: str
    ) -> tuple[Candidates, Ints]:
        """Those of all the wanted words, and where each word's begin."""
        keys = [sentence[at].key for at in wanted]
        self.prepare([*keys, *(each.key for each in sentence if not each.analysis)])
        known = self._candidates
        likeliest = [
            WordContext(key, mark, analysis or known[key].analyses[0])
            for key, mark, analysis in sentence
        ]
        own = [known[key] for key in keys]
        analyses = [analysis for each in own for analysis in each.analyses]
        bounds = bounds_of([len(each.analyses) for each in own])
        choices = np.concatenate([self._choices[key] for key in keys])
        features = np.zeros((len(analyses), len(FEATURES)))
        features[:, : len(_OF_THE_WORD)] = np.concatenate([each.features for each in own])
        features[:, len(_OF_THE_WORD) : -1] = self._contexts.evidence(
            likeliest, wanted, choices, bounds
        )
        if said := _stems_in(translation):
            features[:, -1] = [_is_echoed(each, said) for each in analyses]
        return Candidates(analyses, [n for each in own for n in each.times], features), bounds

    def in_context(
        self, sentence: Sequence[WordContext], wanted: Sequence[int], translation: str = ""
    ) -> list[Candidates]:
        """For the words at these places. A neighbour with no analysis has its likeliest."""
        if not wanted:
            return []
        (analyses, times, features), bounds = self._in_context(sentence, wanted, translation)
        words = (slice(*each) for each in pairwise(bounds.tolist()))
        return [Candidates(analyses[own], times[own], features[own]) for own in words]

    def rank(
        self, sentence: Sequence[WordContext], wanted: Sequence[int], translation: str = ""
    ) -> list[list[Guess]]:
        return self._ranked(*self._in_context(sentence, wanted, translation)) if wanted else []

    def ranked(self, candidates: Candidates) -> list[Guess]:
        return self._ranked(candidates, np.array([0, len(candidates.analyses)]))[0]

    def likeliest(self, keys: Sequence[str]) -> list[Guess]:
        """For each word, whatever its neighbours."""
        self.prepare(keys)
        if not (own := [self._candidates[key] for key in keys]):
            return []
        bounds = bounds_of([len(each.analyses) for each in own])
        scores = np.concatenate([each.features for each in own]) @ self.weights[: len(_OF_THE_WORD)]
        odds = np.exp(scores - scores[bounds[:-1]].repeat(np.diff(bounds)))
        chances = (1 / np.add.reduceat(odds, bounds[:-1])).tolist()
        return [Guess(e.analyses[0], p, e.times[0]) for e, p in zip(own, chances, strict=True)]

    def _ranked(self, candidates: Candidates, bounds: Ints) -> list[list[Guess]]:
        analyses, times, features = candidates
        scores, starts = features @ self.weights[: features.shape[1]], bounds[:-1]
        words = np.arange(len(starts)).repeat(bounds[1:] - starts)
        odds = np.exp(scores - np.maximum.reduceat(scores, starts)[words])
        chances = odds / np.add.reduceat(odds, starts)[words]
        guesses = list(map(Guess, analyses, chances.tolist(), times))
        guesses = [guesses[at] for at in np.lexsort((-chances, words)).tolist()]
        return [guesses[start:end] for start, end in pairwise(bounds.tolist())]


_NEVER: Counter[Analysis] = Counter()


def _stems_in(text: str) -> set[str]:
    return {each[:_STEM_LETTERS] for each in _WORDS.findall(text.lower())}


@lru_cache(maxsize=50_000)
def _echoes(form: str, gloss: str) -> frozenset[str]:
    return frozenset(_stems_in(gloss) if Morph(form).is_stem else ())


def _is_echoed(analysis: Analysis, said: set[str]) -> float:
    """The share of the words in its stems' glosses that the translation has too."""
    own = frozenset[str]()
    for each in analysis.morphs:
        if words := _echoes(each.form, each.gloss):
            own = own | words if own else words
    return len(own & said) / len(own) if own else 0.0
