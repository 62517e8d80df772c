"""The default morph analysis of a whole word list, which may find that a word has no parts."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from harrisgui.arrays import Floats, Ints, ranges
from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.features import cut_evidence
from harrisgui.engine.analogy.langlais import SAMPLE, Factorization, factorize_sample
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.engine.weights import Weights, logistic, shipped, weighted_sum
from harrisgui.progress import Progress, silent

METHODS = {
    "default": "Default method",
    "langlais": "Langlais",
    "langlais-factors": "Langlais, all factors",
}
THRESHOLD = -0.5  # a little below even odds, which is where F is highest
_DOUBTFUL_CUTS = 7  # the alternatives to the best analysis differ from it at these
_THRESHOLDS = np.arange(-4, 4.01, 0.1)
_INERTIA = 1.0  # errors that a threshold must save to move by 1, squared


@dataclass(frozen=True, eq=False)
class MorphAnalysis:
    words: WordList
    starts: Ints
    # For each place of each word:
    scores: Floats  # the log odds of a cut, and -inf at the word's ends
    entropy_ahead: Floats
    entropy_behind: Floats

    def places(self, word: int) -> slice:
        return slice(
            int(self.starts[word]), int(self.starts[word]) + len(self.words.keys[word]) + 1
        )

    def best_cuts(self, threshold: float) -> tuple[list[int], list[float]]:
        """For each word, its cuts and the probability that all of them are right."""
        if not len(self.starts):
            return [], []
        offsets = np.arange(len(self.scores)) - np.repeat(
            self.starts, np.diff(self.starts, append=len(self.scores))
        )
        bits = (self.scores > threshold).astype(np.uint64) << (offsets % 64).astype(np.uint64)
        sure = np.multiply.reduceat(logistic(np.abs(self.scores - threshold)), self.starts)
        return np.bitwise_or.reduceat(bits, self.starts).tolist(), sure.tolist()

    def rank(self, word: int, threshold: float, top: int) -> list[Factorization]:
        """By the sum of their cuts' margins over the threshold."""
        margins = (self.scores[self.places(word)] - threshold).tolist()[:-1]
        best = sum(1 << at for at, margin in enumerate(margins) if margin > 0)
        total = sum(margin for margin in margins if margin > 0)
        doubtful = sorted(range(1, len(margins)), key=lambda at: abs(margins[at]))[
            : min(top - 1, _DOUBTFUL_CUTS)
        ]
        ranked = [
            Factorization(
                best ^ sum(1 << at for at in flipped),
                float(total - sum(abs(margins[at]) for at in flipped)),
            )
            for size in range(top.bit_length() + 1)
            for flipped in combinations(doubtful, size)
        ]
        return sorted(ranked, key=lambda each: -each.score)[:top]

    def fit_threshold(self, decided: Mapping[int, int]) -> float:
        """The one that makes the fewest errors on words whose cuts the user has given."""
        if not decided:
            return THRESHOLD
        sizes = np.array([len(self.words.keys[word]) for word in decided])
        starts = self.starts[list(decided)]
        scores = self.scores[ranges(starts + 1, starts + sizes)]
        wanted = np.array(
            [
                cuts >> at & 1
                for cuts, size in zip(decided.values(), sizes.tolist(), strict=True)
                for at in range(1, size)
            ]
        )
        errors = np.abs(logistic(3 * (scores - _THRESHOLDS[:, None])) - wanted).sum(axis=1)
        return round(
            float(_THRESHOLDS[np.argmin(errors + _INERTIA * (_THRESHOLDS - THRESHOLD) ** 2)]), 1
        )


def analyse_morphs(
    words: WordList, progress: Progress = silent, weights: Weights | None = None
) -> MorphAnalysis:
    if not words.keys:
        return MorphAnalysis(
            words, np.zeros(0, dtype=np.int64), np.zeros(0), np.zeros(0), np.zeros(0)
        )
    evidence = cut_evidence(words.keys, progress)
    scores = weighted_sum(evidence.features, weights or shipped("morphs")["cut"])
    scores[~evidence.inner] = -np.inf
    return MorphAnalysis(
        words, evidence.strings.starts, scores, evidence.entropy_ahead, evidence.entropy_behind
    )


class Morph(NamedTuple):
    form: str
    type: str  # prefix, stem or suffix


class MorphInventory:
    """Tells the stems of analysed words from their affixes, which are in many more words."""

    def __init__(
        self,
        analysed: Mapping[str, Sequence[str]],
        free: set[str],
        factors: Counter[str] | None = None,
    ) -> None:
        """With `factors`, those counts rank the morphs, and not their numbers of words."""
        self._factors = factors
        folded = {word: [fold(each) for each in pieces] for word, pieces in analysed.items()}
        self._counts = Counter(each for pieces in folded.values() for each in pieces)
        self._free, self._most = free, 10 + len(analysed) / 400
        self.words: dict[Morph, list[str]] = defaultdict(list)
        for word, pieces in folded.items():
            for morph in dict.fromkeys(self.typed(pieces)):
                self.words[morph].append(word)

    def typed(self, pieces: Sequence[str]) -> list[Morph]:
        pieces, counts = [fold(each) for each in pieces], self._counts
        main = min(pieces, key=lambda each: (counts[each] + 1) / len(each) ** 2)
        morphs, otherwise = [], "prefix"
        for piece in pieces:
            is_stem = piece == main or (
                len(piece) > 3 and piece in self._free and counts[piece] < self._most
            )
            morphs.append(Morph(piece, "stem" if is_stem else otherwise))
            otherwise = "suffix" if is_stem else otherwise
        return morphs

    def ranked(self) -> list[tuple[Morph, int]]:
        found = sorted(
            ((morph, len(words)) for morph, words in self.words.items()),
            key=lambda each: (-each[1], each[0]),
        )
        if not self._factors:
            return found
        usual = {morph.form: morph for morph, _ in reversed(found)}
        return [
            (usual.get(form, Morph(form, "stem")), count)
            for form, count in self._factors.most_common()
        ]


def langlais_morphs(
    words: WordList,
    all_factors: bool,
    size: int = SAMPLE,
    max_degree: int | None = None,
    progress: Progress = silent,
) -> MorphInventory:
    firsts, factors = factorize_sample(words, size, max_degree, all_factors, progress)
    return MorphInventory(firsts, set(words.keys), factors)
