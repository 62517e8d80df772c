"""Counts and branching entropies of all n-grams, in time linear in the text.

One stable counting sort by first unit turns the places sorted by n-gram into the places
sorted by (n+1)-gram. No n-gram crosses a clause edge, and each edge counts as a neighbour
never seen before. Entropies are in bits.

Most long n-grams occur once, and all of those have the same figures: count 1 and entropy 0.
So from two units up they share one type, the first of their length, and are sorted no further.
"""

import math
from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Flags, Floats, Ints, count_each
from harrisgui.corpus.scripts import Class
from harrisgui.corpus.units import Units
from harrisgui.kernel import kernel
from harrisgui.progress import Progress, silent

SUCCESSOR, PREDECESSOR = 0, 1
_BITS_IN_LONGEST_WORD = 40
_BITS_IN_SYLLABLE = 9.5  # as in a Chinese character; a short text shows too few to tell
_LONGEST_WORD_BOUNDS = (4, 16)  # the upper one keeps a text of one repeated letter cheap


@dataclass(frozen=True)
class NGrams:
    """Types of all lengths share one numbering, shortest first; a unit's type is its symbol."""

    units: Units
    unit_entropy: float
    longest_word: int
    types: Ints  # [n - 1, place]: the n-gram that starts at a unit, or -1
    offsets: Ints  # the n-grams are types offsets[n - 1]..offsets[n]
    singles: int  # occurrences of free units, and of pairs of them
    pairs: int
    # For each type:
    counts: Ints
    examples: Ints  # one place where it starts; -1 for the shared types
    entropy: Floats  # [type, SUCCESSOR or PREDECESSOR]

    @property
    def longest(self) -> int:
        return len(self.types)

    @property
    def successor_entropy(self) -> Floats:
        return self.entropy[:, SUCCESSOR]

    @property
    def predecessor_entropy(self) -> Floats:
        return self.entropy[:, PREDECESSOR]


def count_ngrams(units: Units, at_least: int = 0, progress: Progress = silent) -> NGrams:
    """Count up to the longest word considered, or up to `at_least` units if that is more."""
    symbols, edges = units.symbols, units.edges
    unit_counts = count_each(symbols, int(symbols.max(initial=-1)) + 1)
    singles = int(unit_counts.sum())
    unit_entropy = float(np.sum(unit_counts / singles * np.log2(singles / unit_counts)))
    if 2 * np.count_nonzero(units.classes == Class.TIBETAN) > singles:
        unit_entropy = max(unit_entropy, _BITS_IN_SYLLABLE)
    longest_word = round(_BITS_IN_LONGEST_WORD / max(unit_entropy, 1))
    longest_word = int(np.clip(longest_word, *_LONGEST_WORD_BOUNDS))
    longest = max(longest_word, at_least)

    types = np.empty((longest, len(units)), dtype=np.int32)
    types[0] = symbols
    bucket_starts = np.cumsum(unit_counts) - unit_counts
    # Two buffers of (place, type of the n-gram there), which the sort fills in turn.
    ordered, spare = np.empty((2, singles, 2), dtype=np.int32)
    _sort_by_unit(symbols, bucket_starts.copy(), ordered)
    offsets, filled = [0, len(unit_counts)], singles
    counts, examples = [unit_counts.astype(np.int32)], [ordered[bucket_starts, 0]]
    entropies = []
    for length in range(2, longest + 2):
        progress((length - 2) / longest)
        bucket_ends = bucket_starts.copy()
        _sort_by_unit_before(symbols, edges, ordered[:filled], bucket_ends, spare)
        found = np.empty((filled // 2 + 1, 2), dtype=np.int32)  # each type's example and count
        found[0] = (-1, 1)
        sums = np.zeros((len(counts[-1]), 2))
        shorter, base = types[length - 2], offsets[-1]
        filled, distinct = _number_types(
            bucket_starts, bucket_ends, spare, shorter, offsets[-2], base, ordered, found, sums
        )
        entropies.append(_entropy(counts[-1], sums))
        if length <= longest:
            _write_types(shorter, edges, length, base, ordered[:filled], types[length - 1])
            offsets.append(base + distinct)
            examples.append(found[:distinct, 0].copy())
            counts.append(found[:distinct, 1].copy())
    del ordered, spare
    return NGrams(
        units,
        unit_entropy,
        longest_word,
        types,
        np.array(offsets),
        singles,
        len(edges) - int(np.count_nonzero(edges)),
        np.concatenate(counts),
        np.concatenate(examples),
        np.concatenate(entropies),
    )


def _entropy(counts: Ints, sums: Floats) -> Floats:
    """H = log C - Σ c·log c / C. Neighbours seen once, clause edges among them, add no term."""
    sums /= -counts[:, None]
    sums += np.log2(counts)[:, None]
    sums[sums < 1e-9] = 0
    return sums.astype(np.float32)


@kernel
def _sort_by_unit(symbols: Ints, bucket_ends: Ints, ordered: Ints) -> None:
    for place in range(len(symbols)):
        symbol = symbols[place]
        if symbol >= 0:
            ordered[bucket_ends[symbol], 0] = place
            ordered[bucket_ends[symbol], 1] = symbol
            bucket_ends[symbol] += 1


@kernel
def _sort_by_unit_before(
    symbols: Ints, edges: Flags, ordered: Ints, bucket_ends: Ints, longer: Ints
) -> None:
    """`longer` gets each place one unit earlier, with the type that follows that unit."""
    for i in range(len(ordered)):
        place = ordered[i, 0]
        if not edges[place]:
            symbol = symbols[place - 1]
            longer[bucket_ends[symbol], 0] = place - 1
            longer[bucket_ends[symbol], 1] = ordered[i, 1]
            bucket_ends[symbol] += 1


@kernel
def _number_types(
    bucket_starts: Ints,
    bucket_ends: Ints,
    longer: Ints,
    shorter_types: Ints,
    shorter_base: int,
    base: int,
    ordered: Ints,
    found: Ints,
    sums: Floats,
) -> tuple[int, int]:
    """Make a type of each run of two or more, and add its c·log c to both its contexts."""
    filled, distinct = 0, 1
    for symbol in range(len(bucket_starts)):
        start = bucket_starts[symbol]
        while start < bucket_ends[symbol]:
            example, tail, end = longer[start, 0], longer[start, 1], start + 1
            while end < bucket_ends[symbol] and longer[end, 1] == tail:
                end += 1
            if end - start > 1:
                term = (end - start) * math.log2(end - start)
                sums[shorter_types[example] - shorter_base, SUCCESSOR] += term
                sums[tail - shorter_base, PREDECESSOR] += term
                found[distinct, 0], found[distinct, 1] = example, end - start
                for i in range(start, end):
                    ordered[filled, 0], ordered[filled, 1] = longer[i, 0], base + distinct
                    filled += 1
                distinct += 1
            start = end
    return filled, distinct


@kernel
def _write_types(
    shorter_types: Ints, edges: Flags, length: int, shared: int, ordered: Ints, types: Ints
) -> None:
    for place in range(len(types)):
        fits = shorter_types[place] >= 0 and not edges[place + length - 1]
        types[place] = shared if fits else -1
    for i in range(len(ordered)):
        types[ordered[i, 0]] = ordered[i, 1]
