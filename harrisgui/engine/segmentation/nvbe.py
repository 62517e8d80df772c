"""Normalised variation of branching entropy: the most autonomous path through each clause."""

import numpy as np

from harrisgui.arrays import Floats
from harrisgui.engine.segmentation.lattice import best_cuts, boundary_probability, span_posterior
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings

_TEMPERATURE = 2.0
_MOST_DEVIATIONS = 30.0  # so that a length with one odd type cannot overflow the lattice


def segment(ngrams: NGrams, settings: SegmentationSettings) -> Boundaries:
    scores = span_autonomy(ngrams, standardise=True)
    edges = ngrams.units.edges
    probability = boundary_probability(span_posterior(scores, edges, _TEMPERATURE))
    return Boundaries(best_cuts(scores, edges), probability)


def span_autonomy(ngrams: NGrams, standardise: bool) -> Floats:
    """A lattice of length times autonomy: how much freer a span's ends are than its inside."""
    types = ngrams.types
    by_type = np.zeros(len(ngrams.counts) + 1, dtype=np.float32)
    by_type[-1] = -np.inf  # what type -1 looks up
    for length in range(1, ngrams.longest_word + 1):
        these = ngrams.of_length(length)
        examples = ngrams.examples[these]
        if not len(examples):
            break
        for entropy, skip in ((ngrams.successor_entropy, 0), (ngrams.predecessor_entropy, 1)):
            inner = (
                entropy[types[examples + skip, length - 2]] if length > 1 else ngrams.unit_entropy
            )
            change = entropy[these] - inner
            change -= change.mean()
            if standardise:
                change /= max(float(change.std()), 1e-6)
                np.clip(change, -_MOST_DEVIATIONS, _MOST_DEVIATIONS, out=change)
            by_type[these] += length * change / 2
    scores = np.ascontiguousarray(by_type[types[:, : ngrams.longest_word]])
    scores[ngrams.units.symbols < 0, 0] = 0
    return scores
