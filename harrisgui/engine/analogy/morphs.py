"""The default morph analysis of a whole word list, which may find that a word has no parts."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from harrisgui.engine.analogy.langlais import Factorization
from harrisgui.engine.analogy.learning import cut_odds, questions
from harrisgui.engine.analogy.lessons import NO_LESSONS, Lessons, Reviewed
from harrisgui.engine.analogy.prior import MorphPrior, morph_prior, weights_for
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.engine.weights import logistic
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import Progress, silent, stage

METHODS = {
    "default": "Default method",
    "langlais": "Langlais",
    "langlais-factors": "Langlais, all factors",
}
THRESHOLD = -0.5  # a little below even odds, which is where F is highest
_DOUBTFUL_CUTS = 7  # the alternatives to the best analysis differ from it at these


@dataclass(frozen=True, eq=False)
class MorphAnalysis:
    prior: MorphPrior
    reviewed: Reviewed
    scores: Floats  # for each place of each word: the log odds of a cut, and -inf at its ends

    @property
    def words(self) -> WordList:
        return self.prior.words

    def best_cuts(self, threshold: float) -> tuple[list[int], list[float]]:
        """For each word, its cuts and the probability that all of them are right."""
        starts, lengths = self.prior.strings.starts, self.prior.strings.lengths
        if not len(starts):
            return [], []
        offsets = np.arange(len(self.scores)) - np.repeat(starts, lengths + 1)
        bits = (self.scores > threshold).astype(np.uint64) << (offsets % 64).astype(np.uint64)
        sure = np.multiply.reduceat(logistic(np.abs(self.scores - threshold)), starts)
        return np.bitwise_or.reduceat(bits, starts).tolist(), sure.tolist()

    def probability(self, word: int, cuts: int, threshold: float) -> float:
        """That these are the word's cuts. Of its best cuts, it is what `best_cuts` gives."""
        margins = self.scores[self.prior.places(word)][1:-1] - threshold
        signs = [1 if cuts >> at & 1 else -1 for at in range(1, len(margins) + 1)]
        return float(logistic(margins * signs).prod())

    def rank(self, word: int, threshold: float, top: int) -> list[Factorization]:
        """By the sum of their cuts' margins over the threshold."""
        margins = (self.scores[self.prior.places(word)] - threshold).tolist()[:-1]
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

    def questions(self, askable: Flags) -> Ints:
        """The askable words that are not reviewed, those that would teach the most first."""
        return questions(self.prior, logistic(self.scores), self.reviewed, askable)


def learn_morphs(
    prior: MorphPrior, lessons: Lessons = NO_LESSONS, progress: Progress = silent
) -> MorphAnalysis:
    reviewed = Reviewed(prior, lessons)
    return MorphAnalysis(prior, reviewed, cut_odds(prior, lessons, reviewed, progress))


def analyse_morphs(
    words: WordList, progress: Progress = silent, language: str = ""
) -> MorphAnalysis:
    """Unaided."""
    prior = morph_prior(words, weights_for(language), stage(progress, 0, 0.85))
    return learn_morphs(prior, NO_LESSONS, stage(progress, 0.85, 1))
