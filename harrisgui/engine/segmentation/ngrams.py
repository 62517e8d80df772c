"""Counts and branching entropies of all n-grams, in time linear in the text.

One stable counting sort by first unit turns the places sorted by n-gram into the places
sorted by (n+1)-gram. No n-gram crosses a clause edge, and each edge counts as a neighbour
never seen before. Entropies are in bits.
"""

from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Flags, Floats, Ints
from harrisgui.corpus.units import Units
from harrisgui.kernel import kernel
from harrisgui.progress import Progress, silent

_BITS_IN_LONGEST_WORD = 40
_LONGEST_WORD_BOUNDS = (4, 16)  # the upper one keeps a text of one repeated letter cheap


@dataclass(frozen=True)
class NGrams:
    """Types of all lengths share one numbering, shortest first; a unit's type is its symbol."""

    units: Units
    unit_entropy: float
    longest_word: int
    types: Ints  # [place, n - 1]: the n-gram that starts at a unit, or -1
    offsets: Ints  # the n-grams are types offsets[n - 1]..offsets[n]
    # For each type:
    counts: Ints
    examples: Ints  # one place where it starts
    successor_entropy: Floats
    predecessor_entropy: Floats

    @property
    def longest(self) -> int:
        return int(self.types.shape[1])

    def of_length(self, length: int) -> slice:
        return slice(int(self.offsets[length - 1]), int(self.offsets[length]))


def count_ngrams(units: Units, at_least: int = 0, progress: Progress = silent) -> NGrams:
    """Count up to the longest word considered, or up to `at_least` units if that is more."""
    symbols = units.symbols
    places: Ints = np.flatnonzero(symbols >= 0).astype(np.int32)
    unit_counts = np.bincount(symbols[places])
    shares = unit_counts / max(len(places), 1)
    unit_entropy = float(np.sum(shares * np.log2(1 / shares)))
    longest_word = int(
        np.clip(round(_BITS_IN_LONGEST_WORD / max(unit_entropy, 1)), *_LONGEST_WORD_BOUNDS)
    )
    longest = max(longest_word, at_least)
    bucket_starts = np.cumsum(unit_counts) - unit_counts

    types = np.empty((len(units), longest), dtype=np.int32)
    offsets = [0]
    counts: list[Ints] = []
    examples: list[Ints] = []
    successor_entropy: list[Floats] = []
    predecessor_entropy: list[Floats] = []
    # The empty n-gram stands after every unit, whatever the clause.
    places += 1
    tails: Ints = np.zeros(len(places), dtype=np.int32)
    edges: Flags = np.zeros_like(units.edges)
    shorter = symbols
    for length in range(1, longest + 2):
        progress((length - 1) / (longest + 1))
        current = np.full(len(units), -1, dtype=np.int32)
        places, tails, example, count = _lengthen(
            symbols, edges, places, tails, bucket_starts, current
        )
        if length > 1:
            successor_entropy.append(_entropy(counts[-1], shorter[example], count))
            predecessor_entropy.append(_entropy(counts[-1], shorter[example + 1], count))
        if length <= longest:
            types[:, length - 1] = np.where(current < 0, -1, current + offsets[-1])
            offsets.append(offsets[-1] + len(count))
            counts.append(count)
            examples.append(example)
        shorter, edges = current, units.edges
    return NGrams(
        units,
        unit_entropy,
        longest_word,
        types,
        np.array(offsets),
        np.concatenate(counts),
        np.concatenate(examples),
        np.concatenate(successor_entropy),
        np.concatenate(predecessor_entropy),
    )


def _entropy(context_counts: Ints, contexts: Ints, counts: Ints) -> Floats:
    """H = log C - Σ c·log c / C. Neighbours seen once, clause edges among them, add no term."""
    repeated = counts > 1
    terms = counts[repeated] * np.log2(counts[repeated])
    sums = np.bincount(contexts[repeated], terms, minlength=len(context_counts))
    entropy = np.zeros(len(context_counts), dtype=np.float32)
    varied = np.flatnonzero(context_counts > 1)
    totals = context_counts[varied]
    entropy[varied] = (totals * np.log2(totals) - sums[varied]) / totals
    return entropy


def _lengthen(
    symbols: Ints, edges: Flags, places: Ints, tails: Ints, bucket_starts: Ints, types: Ints
) -> tuple[Ints, Ints, Ints, Ints]:
    """From sorted places and their types, those one unit longer, with examples and counts."""
    size = len(symbols)
    sorted_places, sorted_tails, longer, longer_types, examples, counts = (
        np.empty(size, dtype=np.int32) for _ in range(6)
    )
    bucket_ends = bucket_starts.copy()
    _sort_by_unit_before(symbols, edges, places, tails, bucket_ends, sorted_places, sorted_tails)
    filled, distinct = _number_types(
        bucket_starts,
        bucket_ends,
        sorted_places,
        sorted_tails,
        longer,
        longer_types,
        examples,
        counts,
    )
    types[longer[:filled]] = longer_types[:filled]
    return (
        longer[:filled],
        longer_types[:filled],
        examples[:distinct].copy(),
        counts[:distinct].copy(),
    )


@kernel
def _sort_by_unit_before(
    symbols: Ints,
    edges: Flags,
    places: Ints,
    tails: Ints,
    bucket_ends: Ints,
    sorted_places: Ints,
    sorted_tails: Ints,
) -> None:
    for i in range(len(places)):
        place = places[i]
        if not edges[place]:
            symbol = symbols[place - 1]
            sorted_places[bucket_ends[symbol]] = place - 1
            sorted_tails[bucket_ends[symbol]] = tails[i]
            bucket_ends[symbol] += 1


@kernel
def _number_types(
    bucket_starts: Ints,
    bucket_ends: Ints,
    sorted_places: Ints,
    sorted_tails: Ints,
    places: Ints,
    types: Ints,
    examples: Ints,
    counts: Ints,
) -> tuple[int, int]:
    filled = distinct = 0
    for symbol in range(len(bucket_starts)):
        for i in range(bucket_starts[symbol], bucket_ends[symbol]):
            if i == bucket_starts[symbol] or sorted_tails[i] != sorted_tails[i - 1]:
                examples[distinct] = sorted_places[i]
                counts[distinct] = 0
                distinct += 1
            counts[distinct - 1] += 1
            places[filled] = sorted_places[i]
            types[filled] = distinct - 1
            filled += 1
    return filled, distinct
