"""Vergne (2004): tile each segment with patterns in which the v are short and frequent, and
the P long and rare, compared only with one another.

The paper's rule, that a geometric mean separates the lengths as it does the counts, contradicts
its own examples. By default a v need only be no longer than a P, which gives all of them.
"""

import math
from dataclasses import dataclass

import numpy as np

from harrisgui.runtime.arrays import Flags, Ints
from harrisgui.runtime.kernel import kernel

UNDETERMINED, V, P = 0, 1, 2
SIGNS = "-vP"
# In the order tried; ^ and $ are the segment's ends.
PATTERNS = "PvvvP PvvP PvP vPv vPPv vPPP$ vvP$ vPP$ ^vvvP ^vvP ^vP".split()  # noqa: SIM905
LONGEST_V = 6
_BARE = [pattern.strip("^$") for pattern in PATTERNS]
_LABELS = np.array([[SIGNS.index(sign) for sign in each.ljust(5, "-")] for each in _BARE])
_SHAPES = np.array(
    [[len(b), p[0] == "^", p[-1] == "$"] for b, p in zip(_BARE, PATTERNS, strict=True)]
)


@dataclass(frozen=True)
class Tiling:
    labels: Ints
    patterns: Ints  # the one that matched at each word, or -1


@dataclass(frozen=True)
class Match:
    pattern: str
    start: int
    stop: int
    threshold: float  # every v is more frequent than this, and every short P rarer


def tile(lengths: Ints, counts: Ints, opens: Flags, strict: bool = False) -> Tiling:
    """`opens` marks the first word of each segment."""
    labels = np.where(lengths > LONGEST_V, P, UNDETERMINED).astype(np.int8)
    patterns = np.full(len(labels), -1, dtype=np.int8)
    bounds = np.append(np.flatnonzero(opens), len(labels))
    figures = (lengths.astype(np.int64), counts.astype(np.int64))
    _tile(*figures, bounds, _LABELS, _SHAPES, strict, labels, patterns)
    return Tiling(labels, patterns)


def trace(tiling: Tiling, counts: Ints, first: int, stop: int) -> list[Match]:
    """The patterns that matched at words `first..stop`."""
    matches = []
    for start in first + np.flatnonzero(tiling.patterns[first:stop] >= 0):
        end = start + len(_BARE[tiling.patterns[start]])
        mean = math.sqrt(float(counts[start:end].min()) * float(counts[start:end].max()))
        matches.append(Match(PATTERNS[tiling.patterns[start]], int(start), int(end), mean))
    return matches


@kernel
def _tile(
    lengths: Ints,
    counts: Ints,
    bounds: Ints,
    table: Ints,
    shapes: Ints,
    strict: bool,
    labels: Ints,
    patterns: Ints,
) -> None:
    for segment in range(len(bounds) - 1):
        at, end = bounds[segment], bounds[segment + 1]
        while at < end:
            step = 1
            for pattern in range(len(table)):
                size, initial, final = shapes[pattern, 0], shapes[pattern, 1], shapes[pattern, 2]
                if (
                    at + size > end
                    or (initial and at > bounds[segment])
                    or (final and at + size < end)
                ):
                    continue
                rarest = commonest = counts[at]
                shortest = longest = lengths[at]
                for i in range(at, at + size):
                    rarest, commonest = min(rarest, counts[i]), max(commonest, counts[i])
                    shortest, longest = min(shortest, lengths[i]), max(longest, lengths[i])
                # Squares are held against products, which keeps the geometric means exact.
                fits, longest_v, shortest_p = True, 0, longest
                for i in range(at, at + size):
                    label, square = table[pattern, i - at], counts[i] * counts[i]
                    fits &= labels[i] == UNDETERMINED or labels[i] == label
                    if label == V:
                        fits &= square > rarest * commonest
                        longest_v = max(longest_v, lengths[i])
                    else:
                        fits &= square < rarest * commonest or lengths[i] > LONGEST_V
                        shortest_p = min(shortest_p, lengths[i])
                if strict:
                    fits &= longest_v * longest_v < shortest * longest < shortest_p * shortest_p
                if fits and longest_v <= shortest_p:
                    patterns[at] = pattern
                    for i in range(size):
                        labels[at + i] = table[pattern, i]
                    step = size if at + size == end else max(1, size - 2)
                    break
            at += step
