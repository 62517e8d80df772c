"""A span's autonomy: how much freer its two ends are than those of the spans one unit shorter.

The change of entropy in each direction is centred on its mean over all types of that length.
"""

from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Floats, Ints
from harrisgui.engine.segmentation.ngrams import PREDECESSOR, SUCCESSOR, NGrams
from harrisgui.kernel import kernel
from harrisgui.parallel import in_parallel, parts_of
from harrisgui.progress import Progress

_LEAST_DEVIATION = 0.1  # so that a length with one odd type cannot overflow the lattice


@dataclass(frozen=True)
class Autonomy:
    """For each length, a span's score is `slopes` · its two changes + `intercepts`."""

    slopes: Floats
    intercepts: Floats

    def scores(self, ngrams: NGrams, part: slice, starting: Floats | None = None) -> Floats:
        """The lattice of a part, with `starting` added to each span that starts at a place."""
        scores = np.empty((part.stop - part.start, len(self.slopes)), dtype=np.float32)
        added = np.zeros(len(scores)) if starting is None else starting.astype(np.float64)
        statistics = (ngrams.types, ngrams.entropy, ngrams.unit_entropy)
        _score(*statistics, part.start, self.slopes, self.intercepts, added, scores)
        return scores


def fit_autonomy(ngrams: NGrams, standardise: bool, progress: Progress) -> Autonomy:
    """Scores length times autonomy, the mean of the two directions."""
    moments = np.zeros((ngrams.longest_word, 2, 3))

    def measure(part: slice) -> Floats:
        sums = np.zeros_like(moments)
        statistics = (ngrams.types, ngrams.entropy, ngrams.unit_entropy)
        _moments(*statistics, ngrams.counts, part.start, part.stop, sums)
        return sums

    for _, sums in in_parallel(measure, parts_of(len(ngrams.units)), progress):
        moments += sums
    mean, square = (moments[..., power] / np.maximum(moments[..., 0], 1e-9) for power in (1, 2))
    slopes = np.outer(np.arange(1.0, ngrams.longest_word + 1), [0.5, 0.5])
    if standardise:
        slopes /= np.sqrt(np.maximum(square - mean**2, _LEAST_DEVIATION**2))
    return Autonomy(slopes, -(slopes * mean).sum(axis=1))


@kernel
def _moments(
    types: Ints,
    entropy: Floats,
    unit_entropy: float,
    counts: Ints,
    start: int,
    stop: int,
    sums: Floats,
) -> None:
    """Each occurrence adds its share of one type."""
    for n in range(len(sums)):
        for place in range(start, stop):
            span = types[n, place]
            if span >= 0:
                share = 1 / counts[span]
                for side in range(2):
                    inner = entropy[types[n - 1, place + side], side] if n else unit_entropy
                    change = entropy[span, side] - inner
                    sums[n, side, 0] += share
                    sums[n, side, 1] += share * change
                    sums[n, side, 2] += share * change * change


@kernel
def _score(
    types: Ints,
    entropy: Floats,
    unit_entropy: float,
    start: int,
    slopes: Floats,
    intercepts: Floats,
    added: Floats,
    scores: Floats,
) -> None:
    for n in range(len(slopes)):
        for i in range(len(scores)):
            span = types[n, start + i]
            if span < 0:
                scores[i, n] = -np.inf if n else 0.0
                continue
            head = entropy[types[n - 1, start + i], SUCCESSOR] if n else unit_entropy
            tail = entropy[types[n - 1, start + i + 1], PREDECESSOR] if n else unit_entropy
            scores[i, n] = (
                added[i]
                + intercepts[n]
                + slopes[n, SUCCESSOR] * (entropy[span, SUCCESSOR] - head)
                + slopes[n, PREDECESSOR] * (entropy[span, PREDECESSOR] - tail)
            )
