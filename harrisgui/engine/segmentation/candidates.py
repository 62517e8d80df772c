"""The induced lexicon: each word type with its count and confidence, and ways to rank them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from harrisgui.engine.segmentation import magistry
from harrisgui.engine.segmentation.segmenter import Segmentation
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.kernel import kernel


@dataclass(frozen=True)
class Candidates:
    forms: list[str]
    types: Ints
    counts: Ints
    confidence: Floats
    in_bits: bool  # Magistry & Sagot's confidence; otherwise it runs from 0 to 1


@dataclass(frozen=True)
class Ranking:
    title: str
    score: Callable[[Ints, Floats], Floats]


RANKINGS = {
    "default": Ranking("Best first", lambda count, confidence: confidence**4 * np.log1p(count)),
    "frequency": Ranking("Count", lambda count, confidence: count.astype(float)),
    "product": Ranking("Confidence × count", lambda count, confidence: confidence * count),
    "log": Ranking("Confidence × log count", lambda count, confidence: confidence * np.log(count)),
    "confidence": Ranking("Confidence", lambda count, confidence: confidence),
}


def find_candidates(segmentation: Segmentation) -> Candidates:
    tokens, segmenter = segmentation.tokens, segmentation.segmenter
    given = segmenter.units.orthography.words_are_given
    in_bits = segmenter.settings.method == "magistry" and not given
    if given:
        confidence: Floats = np.ones(len(tokens.forms))
    elif in_bits:
        confidence = entropy_confidence(segmentation)
    else:
        confidence = mean_confidence(segmentation)
    words = np.flatnonzero(tokens.is_word)
    forms = [tokens.forms[word] for word in words.tolist()]
    return Candidates(forms, words, tokens.counts[words], confidence[words], in_bits)


def entropy_confidence(segmentation: Segmentation) -> Floats:
    """The paper's confidence in each type, whichever method found it."""
    segmenter = segmentation.segmenter
    return magistry.confidence(segmenter.ngrams, segmenter.settings, segmentation.tokens)


def mean_confidence(segmentation: Segmentation) -> Floats:
    """For each type, the probability of the least sure of an occurrence's cuts and joins."""
    tokens = segmentation.tokens
    sums = np.zeros(len(tokens.forms))
    _add_confidence(tokens.gaps, tokens.types, segmentation.probability, sums)
    return sums / tokens.counts


@kernel
def _add_confidence(gaps: Ints, types: Ints, probability: Floats, sums: Floats) -> None:
    for token in range(len(types)):
        least = min(probability[gaps[token]], probability[gaps[token + 1]])
        for gap in range(gaps[token] + 1, gaps[token + 1]):
            least = min(least, 1 - probability[gap])
        sums[types[token]] += least


def rank(candidates: Candidates, ranking: str) -> tuple[Ints, Floats]:
    """The candidates' indices, best first, and each one's score. Ties go to the more frequent."""
    if ranking == "default" and candidates.in_bits:
        ranking = "log"
    scores = RANKINGS[ranking].score(candidates.counts, candidates.confidence)
    return np.lexsort((-candidates.counts, -scores)), scores
