"""The figures at each gap: entropy both ways, its variation, and mutual information."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.units import Units
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.runtime.arrays import Floats, Ints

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
    if not ngrams.singles:
        return contexts
    for length in range(1, order + 1):
        found = ngrams.type_at(start(length), length)
        usable = found >= 0
        if backoff and length > 1:
            usable &= ngrams.counts[found] > 1
        contexts[usable] = found[usable]
    return contexts


def lookup(values: Floats, types: Ints) -> Floats:
    """Each type's value, and NaN where there is no type."""
    if not len(values):
        return np.full(len(types), np.nan)
    return np.where(types >= 0, values[types], np.float32(np.nan))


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
        counts, symbols = ngrams.counts, ngrams.units.symbols
        shares = [counts[symbols[unit]] / ngrams.singles for unit in (right - 1, right)]
        together = counts[ngrams.type_at(right - 1, 2)] / ngrams.pairs
        pmi[inside] = np.log2(together / (shares[0] * shares[1]))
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


def sample_of_gaps(units: Units) -> Ints:
    """The gaps inside clauses; of a long text, enough of them, evenly spread."""
    step = len(units) // _SAMPLED_GAPS + 1
    return np.flatnonzero(~units.edges[::step]) * step


def telling_order(ngrams: NGrams) -> int:
    """The longest context that four gaps in five have seen more than once."""
    gaps = sample_of_gaps(ngrams.units)
    if not len(gaps):
        return 1
    is_repeated = ngrams.counts[ngrams.units.symbols[gaps - 1]] > 1
    for order in range(2, min(ngrams.longest_word, MAX_ORDER) + 1):
        contexts = ngrams.type_at(gaps - order, order)  # near a clause's start, the shorter stays
        is_repeated = np.where(contexts >= 0, ngrams.counts[contexts] > 1, is_repeated)
        if is_repeated.mean() < _SEEN_AGAIN:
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
    if ngrams.counts[context] == 1:
        followers = np.array([gap])
    else:
        alike = np.flatnonzero(units.symbols == units.symbols[gap - length])
        followers = alike[ngrams.type_at(alike, length) == context] + length
    followers = followers[~units.edges[followers]]
    symbols = units.symbols[followers]
    counts = np.bincount(symbols)
    best = [each for each in np.argsort(-counts, kind="stable")[:top] if counts[each]]
    examples = [int(followers[np.argmax(symbols == each)]) for each in best]
    return Branching(
        units.text(gap - length, gap),
        int(ngrams.counts[context]),
        [(units.text(at, at + 1), int(counts[units.symbols[at]])) for at in examples],
    )
