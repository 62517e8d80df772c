"""The figures at each gap: entropy both ways, its variation, and mutual information."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Floats, Ints
from harrisgui.engine.segmentation.ngrams import NGrams

MAX_ORDER = 8
ROUNDING = 1e-5  # two entropies closer than this are equal
_SEEN_AGAIN = 0.8  # a context length is telling if this share of gaps has a repeated context
_SAMPLED_GAPS = 200_000


@dataclass(frozen=True)
class Curves:
    """One value for each of some gaps; NaN at a clause edge."""

    entropy_ahead: Floats
    entropy_behind: Floats
    variation: Floats
    pmi: Floats


def context_before(ngrams: NGrams, gaps: Ints, order: int, backoff: bool = False) -> Ints:
    """The type of the `order` units before each gap, or of as many as its clause has."""
    return _context(ngrams, gaps, order, backoff, lambda length: gaps - length)


def context_after(ngrams: NGrams, gaps: Ints, order: int, backoff: bool = False) -> Ints:
    return _context(ngrams, gaps, order, backoff, lambda length: gaps)


def _context(
    ngrams: NGrams, gaps: Ints, order: int, backoff: bool, start: Callable[[int], Ints]
) -> Ints:
    contexts = np.full(len(gaps), -1, dtype=np.int32)
    if not len(ngrams.counts):
        return contexts
    for length in range(1, order + 1):
        places = start(length)
        found = ngrams.types[np.clip(places, 0, len(ngrams.types) - 1), length - 1]
        usable = (found >= 0) & (places >= 0) & (places < len(ngrams.types))
        if backoff and length > 1:
            usable &= ngrams.counts[found] > 1
        contexts[usable] = found[usable]
    return contexts


def lookup(values: Floats | Ints, types: Ints) -> Floats:
    """Each type's value, and NaN where there is no type."""
    found = np.full(types.shape, np.nan, dtype=np.float32)
    found[types >= 0] = values[types[types >= 0]]
    return found


def entropy_ahead(ngrams: NGrams, gaps: Ints, order: int, backoff: bool = False) -> Floats:
    return lookup(ngrams.successor_entropy, context_before(ngrams, gaps, order, backoff))


def entropy_behind(ngrams: NGrams, gaps: Ints, order: int, backoff: bool = False) -> Floats:
    return lookup(ngrams.predecessor_entropy, context_after(ngrams, gaps, order, backoff))


def variation(ngrams: NGrams, gaps: Ints, order: int, backoff: bool = False) -> Floats:
    """The entropy ahead less that at the gap before. A clause starts at that of single units."""
    earlier = np.maximum(gaps - 1, 0)
    previous = entropy_ahead(ngrams, earlier, order, backoff)
    previous[ngrams.units.edges[earlier]] = ngrams.unit_entropy
    return entropy_ahead(ngrams, gaps, order, backoff) - previous


def pointwise_mutual_information(ngrams: NGrams, gaps: Ints) -> Floats:
    """log2 P(BC) / (P(B)·P(C)) for the units on either side of each gap."""
    pmi = np.full(len(gaps), np.nan, dtype=np.float32)
    inside = ~ngrams.units.edges[gaps]
    if inside.any():
        right = gaps[inside]
        counts, types = ngrams.counts, ngrams.types
        singles = float(counts[ngrams.of_length(1)].sum())
        pairs = float(counts[ngrams.of_length(2)].sum())
        expected = (counts[types[right - 1, 0]] / singles) * (counts[types[right, 0]] / singles)
        pmi[inside] = np.log2(counts[types[right - 1, 1]] / pairs / expected)
    return pmi


def curves(ngrams: NGrams, gaps: Ints, order: int, backoff: bool = False) -> Curves:
    columns = (
        entropy_ahead(ngrams, gaps, order, backoff),
        entropy_behind(ngrams, gaps, order, backoff),
        variation(ngrams, gaps, order, backoff),
        pointwise_mutual_information(ngrams, gaps),
    )
    for column in columns:
        column[ngrams.units.edges[gaps]] = np.nan
    return Curves(*columns)


def telling_order(ngrams: NGrams) -> int:
    """The longest context that four gaps in five have seen more than once."""
    gaps = np.flatnonzero(~ngrams.units.edges)
    gaps = gaps[:: len(gaps) // _SAMPLED_GAPS + 1]
    if not len(gaps):
        return 1
    for order in range(2, min(ngrams.longest_word, MAX_ORDER) + 1):
        if np.mean(ngrams.counts[context_before(ngrams, gaps, order)] > 1) < _SEEN_AGAIN:
            return order - 1
    return min(ngrams.longest_word, MAX_ORDER)


@dataclass(frozen=True)
class Branching:
    """What stands before a gap, how often, and the units that most often follow it."""

    context: str
    count: int
    likeliest: list[tuple[str, int]]


def branching(ngrams: NGrams, gap: int, order: int, backoff: bool, top: int = 5) -> Branching:
    """For a gap inside a clause."""
    units = ngrams.units
    context = int(context_before(ngrams, np.array([gap]), order, backoff)[0])
    length = int(np.searchsorted(ngrams.offsets, context, side="right"))
    # Types are numbered in sorted order, so those that extend one context are adjacent.
    longer = ngrams.of_length(length + 1)
    examples, counts = ngrams.examples[longer], ngrams.counts[longer]
    low, high = (
        bisect(examples, context, key=lambda place: ngrams.types[place, length - 1])
        for bisect in (bisect_left, bisect_right)
    )
    best = low + np.argsort(-counts[low:high], kind="stable")[:top]
    return Branching(
        units.text(gap - length, gap),
        int(ngrams.counts[context]),
        [
            (units.text(examples[i] + length, examples[i] + length + 1), int(counts[i]))
            for i in best
        ],
    )
