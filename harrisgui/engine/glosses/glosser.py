"""Ranks a word's analyses: those that it has had, and those that its morphs allow."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from math import log
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import Analysis, Morph
from harrisgui.engine.glosses import context
from harrisgui.engine.glosses.composer import Composer
from harrisgui.engine.glosses.context import Contexts, WordContext
from harrisgui.engine.glosses.shapes import plain
from harrisgui.engine.weights import Weights, shipped
from harrisgui.runtime.arrays import Floats
from harrisgui.runtime.patterns import pattern_of
from harrisgui.runtime.progress import Progress, reported, silent, stage

_WELL_KNOWN = 12  # a word seen so often is not composed anew
_OF_THE_WORD = (
    *("seen", "share", "times", "unseen of seen", "but for accents", "order", "shapes"),
    *("longer order", "frame", "new pairs", "joins", "morphs", "stems", "unwritten", "respelt"),
    *("stem's words", "new stem", "new letters", "stem's times"),
)
FEATURES = [*_OF_THE_WORD, *context.NAMES, "in the translation"]
_WORDS = pattern_of(r"\p{L}{2,}")
_STEM_LETTERS = 4  # that a gloss and a word of the translation must share


class Guess(NamedTuple):
    analysis: Analysis
    probability: float
    times: int  # that the word has had this analysis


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
        self._stems: Counter[tuple[str, str]] = Counter()
        read = reported(sentences, stage(progress, 0, 0.1))
        counted = Counter((key, own) for each in read for key, _, own in each if own)
        alike: dict[tuple[str, ...], Analysis] = {}
        for (key, analysis), count in reported(counted.most_common(), stage(progress, 0.1, 0.3)):
            analysis = alike.setdefault((key, *analysis.lines), analysis)
            self.seen[key][analysis] += count
            self._by_letters[plain(key)][analysis] += count
            for morph in analysis.morphs:
                self._stems[morph.form, morph.gloss] += count
        words = [(key, own.morphs) for key, each in self.seen.items() for own in each if own.morphs]
        self.composer = Composer(reported(words, stage(progress, 0.3, 0.7)), listed)
        self._contexts = Contexts(reported(sentences, stage(progress, 0.7, 1)))
        self._candidates: dict[str, Candidates] = {}

    def candidates(self, key: str) -> Candidates:
        """Whatever its neighbours; the likeliest first."""
        if key not in self._candidates:
            self._candidates[key] = self._find(key)
        return self._candidates[key]

    def _find(self, key: str) -> Candidates:
        seen, like = self.seen.get(key, Counter()), self._by_letters.get(plain(key), Counter())
        found: dict[tuple[str, str], tuple[Analysis, dict[str, float]]] = {}
        for analysis in (*seen, *like):
            if analysis.lines not in found:
                morphs = analysis.morphs
                own = self.composer.evidence(key, morphs) if morphs else {}
                found[analysis.lines] = analysis, own
        if not seen and not any(map(str.isalpha, key)):  # a number is its own gloss
            found[key, key] = Analysis((Morph(key, key),)), {}
        elif seen.total() < _WELL_KNOWN:
            for morphs, own in self.composer.compose(key):
                found.setdefault(Analysis(morphs).lines, (Analysis(morphs), own))
        rows = []
        for analysis, evidence in found.values():
            count, stems = seen[analysis], [each for each in analysis.morphs if each.is_stem]
            evidence |= {
                "seen": bool(count),
                "share": log(count / seen.total()) if count else 0,
                "times": log(count or 1),
                "unseen of seen": 0 if count else log(1 + seen.total()),
                "but for accents": log(1 + like[analysis] - count),
                "stem's times": min((log(1 + self._stems[each[:2]]) for each in stems), default=0),
            }
            rows.append([evidence.get(name, 0) for name in _OF_THE_WORD])
        features, analyses = np.array(rows, dtype=float), [each for each, _ in found.values()]
        order = np.argsort(-features @ self.weights[: len(_OF_THE_WORD)], kind="stable").tolist()
        analyses = [analyses[at] for at in order]
        return Candidates(analyses, [seen[each] for each in analyses], features[order])

    def in_context(
        self, sentence: Sequence[WordContext], wanted: Sequence[int], translation: str = ""
    ) -> list[Candidates]:
        """For the words at these places. A neighbour with no analysis has its likeliest."""
        likeliest = [
            each if each.analysis else each._replace(analysis=self.candidates(each.key).analyses[0])
            for each in sentence
        ]
        cues, said, found = self._contexts.cues(likeliest), _stems_in(translation), []
        for at in wanted:
            analyses, times, features = self.candidates(key := sentence[at].key)
            around = self._contexts.evidence(key, analyses, cues[at])
            echoes = [_is_echoed(each, said) for each in analyses]
            found.append(Candidates(analyses, times, np.column_stack([features, around, echoes])))
        return found

    def rank(
        self, sentence: Sequence[WordContext], wanted: Sequence[int], translation: str = ""
    ) -> list[list[Guess]]:
        return [self.ranked(each) for each in self.in_context(sentence, wanted, translation)]

    def ranked(self, candidates: Candidates) -> list[Guess]:
        scores = candidates.features @ self.weights[: candidates.features.shape[1]]
        odds = np.exp(scores - scores.max())
        guesses = map(Guess, candidates.analyses, (odds / odds.sum()).tolist(), candidates.times)
        return sorted(guesses, key=lambda each: -each.probability)


def _stems_in(text: str) -> set[str]:
    return {each[:_STEM_LETTERS] for each in _WORDS.findall(text.lower())}


def _is_echoed(analysis: Analysis, said: set[str]) -> float:
    """The share of the words in its stems' glosses that the translation has too."""
    own = said and _stems_in(" ".join(each.gloss for each in analysis.morphs if each.is_stem))
    return len(own & said) / len(own) if own else 0.0
