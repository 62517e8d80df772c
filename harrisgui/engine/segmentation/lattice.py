"""Paths through the lattice of all spans: the best one, and each span's share of them all.

`scores[place, n - 1]` is the natural logarithm of the weight of the word of n units that starts
at `place`, and -inf where a clause edge forbids it. A single unit is always possible.
"""

import math

import numpy as np

from harrisgui.arrays import Flags, Floats, Ints
from harrisgui.kernel import kernel
from harrisgui.parallel import in_parts

_LEAST_WEIGHT = 1e-100  # keeps a hopeless single unit from dividing by zero


def span_posterior(
    scores: Floats, edges: Flags, temperature: float = 1.0, out: Floats | None = None
) -> Floats:
    """The probability that each span is a word. `out` may be `scores` itself."""
    posterior = np.empty_like(scores) if out is None else out

    def solve(part: slice) -> None:
        size = part.stop - part.start
        growth, cut = np.ones(size + 1), np.zeros(size + 1)
        _forward_backward(scores[part], 1 / temperature, growth, cut, posterior[part])

    in_parts(solve, len(scores), edges)
    return posterior


def best_cuts(scores: Floats, edges: Flags) -> Flags:
    """The gaps at which the path with the highest score cuts."""
    cuts = edges.copy()

    def solve(part: slice) -> None:
        size = part.stop - part.start
        _viterbi(scores[part], np.zeros(size + 1), np.ones(size + 1, dtype=np.int32), cuts[part])

    in_parts(solve, len(scores), edges)
    return cuts


def boundary_probability(posterior: Floats) -> Floats:
    """For each gap, the probability that some word starts there."""
    starting = posterior @ np.ones(posterior.shape[1], dtype=np.float32)
    return np.append(np.minimum(starting, 1), np.float32(1))


@kernel
def _forward_backward(
    scores: Floats, sharpness: float, growth: Floats, cut: Floats, posterior: Floats
) -> None:
    """`growth[g]` is the weight of all paths to gap g over that of all paths to the gap before.

    Ratios of neighbours never underflow, so no logarithms are needed however long the clause.
    """
    size, longest = scores.shape
    for end in range(1, size + 1):
        total, scale = 0.0, 1.0
        for n in range(min(longest, end)):
            score = scores[end - n - 1, n]
            if score == -np.inf:
                break
            weight = math.exp(score * sharpness) + (_LEAST_WEIGHT if n == 0 else 0.0)
            total += weight * scale
            scale /= growth[end - n - 1]
        growth[end] = total
    cut[size] = 1.0
    for end in range(size, 0, -1):
        scale = cut[end]
        for n in range(min(longest, end)):
            start = end - n - 1
            score = scores[start, n]
            share = 0.0
            if score > -np.inf:
                scale /= growth[start + 1]
                share = (math.exp(score * sharpness) + (_LEAST_WEIGHT if n == 0 else 0.0)) * scale
            posterior[start, n] = share
            cut[start] += share
    for n in range(1, longest):
        for start in range(max(size - n, 0), size):
            posterior[start, n] = 0.0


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
