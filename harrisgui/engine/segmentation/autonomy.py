"""A span's autonomy: how much freer its two ends are than those of the spans one unit shorter.

The change of entropy in each direction is centred on its mean over all types of that length.
"""

from dataclasses import dataclass

import numpy as np

from harrisgui.engine.segmentation.ngrams import PREDECESSOR, SUCCESSOR, NGrams
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import in_parallel
from harrisgui.runtime.progress import Progress

_LEAST_DEVIATION = 0.1  # so that a length with one odd type cannot overflow the lattice


@dataclass(frozen=True)
class Autonomy:
    """For each length, a span's score is `slopes` · its two changes + `intercepts`."""

    slopes: Floats
    intercepts: Floats

    def scores(self, ngrams: NGrams, types: Ints, starting: Floats | float = 0.0) -> Floats:
        """The lattice of these `spans`, with `starting` added to each that starts at a place."""
        scores = np.empty(types.shape, dtype=np.float32)
        added = np.broadcast_to(starting, types.shape[1]).astype(np.float32)
        _score(types, *_entropies(ngrams, types), self.slopes, self.intercepts, added, scores)
        return scores.T


def _entropies(ngrams: NGrams, types: Ints) -> tuple[Floats, Floats]:
    """[n, place] for each direction. Row 0 has that of single units, and a column is spare."""
    found = np.empty((2, len(types) + 1, types.shape[1] + 1), dtype=np.float32)
    found[:, 0] = found[:, :, -1] = ngrams.unit_entropy
    _look_up(types, ngrams.entropy, found[SUCCESSOR], found[PREDECESSOR])
    return found[SUCCESSOR], found[PREDECESSOR]


def fit_autonomy(
    ngrams: NGrams, parts: list[slice], standardise: bool, progress: Progress
) -> Autonomy:
    """Scores length times autonomy, the mean of the two directions."""
    moments = np.zeros((ngrams.longest_word, 2, 3))

    def measure(part: slice) -> Floats:
        sums, types = np.zeros_like(moments), ngrams.spans(part)
        _moments(types, *_entropies(ngrams, types), ngrams.counts, sums)
        return sums

    for _, sums in in_parallel(measure, parts, progress):
        moments += sums
    mean, square = (moments[..., power] / np.maximum(moments[..., 0], 1e-9) for power in (1, 2))
    slopes = np.outer(np.arange(1.0, ngrams.longest_word + 1), [0.5, 0.5])
    if standardise:
        slopes /= np.sqrt(np.maximum(square - mean**2, _LEAST_DEVIATION**2))
    return Autonomy(slopes, -(slopes * mean).sum(axis=1))


@kernel
def _look_up(types: Ints, entropy: Floats, ahead: Floats, behind: Floats) -> None:
    for n in range(len(types)):
        for i in range(types.shape[1]):
            span = np.uint32(max(types[n, i], 0))
            ahead[n + 1, i] = entropy[span, SUCCESSOR]
            behind[n + 1, i] = entropy[span, PREDECESSOR]


@kernel
def _moments(types: Ints, ahead: Floats, behind: Floats, counts: Ints, sums: Floats) -> None:
    """Each occurrence adds its share of one type."""
    for n in range(len(types)):
        shares = forward = forward_squared = backward = backward_squared = 0.0
        for i in range(types.shape[1]):
            share = (types[n, i] >= 0) / counts[np.uint32(max(types[n, i], 0))]
            shares += share
            change = ahead[n + 1, i] - ahead[n, i]
            forward += share * change
            forward_squared += share * change * change
            change = behind[n + 1, i] - behind[n, i + 1]
            backward += share * change
            backward_squared += share * change * change
        for side in range(2):
            sums[n, side, 0] = shares
            sums[n, side, 1] = forward if side == SUCCESSOR else backward
            sums[n, side, 2] = forward_squared if side == SUCCESSOR else backward_squared


@kernel
def _score(
    types: Ints,
    ahead: Floats,
    behind: Floats,
    slopes: Floats,
    intercepts: Floats,
    added: Floats,
    scores: Floats,
) -> None:
    for n in range(len(types)):
        forward, backward = np.float32(slopes[n, SUCCESSOR]), np.float32(slopes[n, PREDECESSOR])
        intercept, impossible = np.float32(intercepts[n]), np.float32(-np.inf if n else 0)
        for i in range(types.shape[1]):
            score = added[i] + intercept + forward * (ahead[n + 1, i] - ahead[n, i])
            score += backward * (behind[n + 1, i] - behind[n, i + 1])
            scores[n, i] = score if types[n, i] >= 0 else impossible
