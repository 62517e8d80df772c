"""Paths through the lattice of all spans: the best one, and each span's share of them all.

A lattice covers whole clauses. `scores[place, n - 1]` is the natural logarithm of the weight
of the word of n units that starts at `place`, and -inf where that is impossible, as it is
past the end. A single unit is always possible.
"""

import numpy as np

from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.kernel import kernel

_LEAST_WEIGHT = 1e-200  # keeps a hopeless single unit from dividing by zero


def span_posterior(scores: Floats, temperature: float = 1.0) -> tuple[Floats, Floats]:
    """The probability that each span is a word, and that a word starts at each place."""
    return _sum_paths(scores if temperature == 1 else scores / np.float32(temperature))[1:]


def paths(scores: Floats) -> tuple[Floats, Floats, Floats]:
    """What each unit adds to the log weight of all paths; and then `span_posterior`."""
    shrink, spans, cut = _sum_paths(scores)
    return -np.log(shrink), spans, cut


def _sum_paths(scores: Floats) -> tuple[Floats, Floats, Floats]:
    # A weight needs double precision's range, but its eighth root is found far sooner in single.
    roots = np.multiply(scores.T, 1 / 8, order="C")
    spans = np.empty(roots.shape)
    _eighth_powers(np.exp(roots, out=roots).ravel(), spans.ravel())
    shrink, cut = np.ones(len(scores) + 1), np.zeros(len(scores) + 1)
    _forward_backward(spans, shrink, cut)
    return shrink[1:], spans.T, np.minimum(cut[:-1], 1)


def best_cuts(scores: Floats) -> Flags:
    """The places at which the path with the highest score starts a word."""
    cuts = np.zeros(len(scores), dtype=bool)
    _viterbi(scores, np.zeros(len(scores) + 1), np.ones(len(scores) + 1, dtype=np.int32), cuts)
    return cuts


@kernel
def _eighth_powers(roots: Floats, powers: Floats) -> None:
    for at in range(len(roots)):
        square = np.float64(roots[at]) * roots[at]
        powers[at] = (square * square) * (square * square)


@kernel
def _forward_backward(spans: Floats, shrink: Floats, cut: Floats) -> None:
    """`spans[n - 1, place]` holds weights on entry and posteriors on return.

    `shrink[g]` is the weight of all paths to the gap before g over that of all paths to g.
    Ratios of neighbours never underflow, so no logarithms are needed however long the clause.
    """
    longest, size = spans.shape
    for last in range(size):
        spans[0, last] += _LEAST_WEIGHT
        total, scale = spans[0, last], 1.0
        for n in range(1, min(longest, last + 1)):
            first = np.uint64(last - n)
            scale = min(scale * shrink[np.uint64(last - n + 1)], 1 / _LEAST_WEIGHT)
            spans[n, first] *= scale
            total += spans[n, first]
        shrink[last + 1] = 1 / total
    cut[size] = 1.0
    for last in range(size - 1, -1, -1):
        ratio, ends = shrink[last + 1], cut[last + 1]
        for n in range(min(longest, last + 1)):
            first = np.uint64(last - n)
            spans[n, first] = share = spans[n, first] * ratio * ends
            cut[first] += share


@kernel
def _viterbi(scores: Floats, best: Floats, lengths: Ints, cuts: Flags) -> None:
    size, longest = scores.shape
    for end in range(1, size + 1):
        best[end] = best[end - 1] + scores[end - 1, 0]
        for n in range(1, min(longest, end)):
            total = best[end - n - 1] + scores[end - n - 1, n]
            if total > best[end]:
                best[end] = total
                lengths[end] = n + 1
    end = size
    while end > 0:
        end -= lengths[end]
        cuts[end] = True
