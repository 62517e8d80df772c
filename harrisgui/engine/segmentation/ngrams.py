"""Counts and branching entropies of all n-grams, in time linear in the text.

The places of each n-gram lie together, and dividing them by the unit that follows gives those of
the (n+1)-grams. No n-gram crosses a clause edge, and each edge counts as a neighbour never seen
before. Entropies are in bits.

Most long n-grams occur once, and all of those have the same figures: count 1 and entropy 0.
So from two units up they share one type, the first of their length, and are divided no further.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.units import Units
from harrisgui.corpus.writing.scripts import Class
from harrisgui.runtime.arrays import Flags, Floats, Ints, count_each
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import PART, in_parallel, parts_of
from harrisgui.runtime.progress import Progress, silent, stage

SUCCESSOR, PREDECESSOR = 0, 1
_SPANS_IN_PART = 400_000  # each part fetches the common types into the processor's cache anew
_BITS_IN_LONGEST_WORD = 40
_BITS_IN_SYLLABLE = 9.5  # as in a Chinese character; a short text shows too few to tell
_LONGEST_WORD_BOUNDS = (4, 16)  # the upper one keeps a text of one repeated letter cheap


@dataclass(frozen=True)
class NGrams:
    """Types of all lengths share one numbering, shortest first; a unit's type is its symbol."""

    units: Units
    unit_entropy: float
    longest_word: int
    offsets: Ints  # the n-grams are types offsets[n - 1]..offsets[n]
    singles: int  # occurrences of free units, and of pairs of them
    pairs: int
    # For each place. The shorter n-grams there are prefixes, and the longer ones occur once.
    deepest: Ints  # the longest n-gram that starts there and has a type of its own, or -1
    room: Ints  # the length of the longest that starts there
    # For each type:
    counts: Ints
    prefixes: Ints  # the type without its last unit; -1 for units and for the shared types
    last_units: Ints
    entropy: Floats  # [type, SUCCESSOR or PREDECESSOR]

    @property
    def longest(self) -> int:
        return len(self.offsets) - 1

    @property
    def successor_entropy(self) -> Floats:
        return self.entropy[:, SUCCESSOR]

    @property
    def predecessor_entropy(self) -> Floats:
        return self.entropy[:, PREDECESSOR]

    def parts(self) -> list[slice]:
        """Runs of whole clauses."""
        return parts_of(len(self.units), self.units.edges, _SPANS_IN_PART // self.longest)

    def type_at(self, places: Ints, lengths: Ints | int) -> Ints:
        """The n-gram of so many units that starts at each place, or -1.

        This needs no kernel, so the window's thread may ask.
        """
        if not len(self.deepest):
            return np.full(len(places), -1, dtype=np.int32)
        found = self.deepest.take(places, mode="clip")
        shared, longer = self.offsets[lengths - 1], self.offsets[lengths]
        for _ in range(self.longest - int(np.min(lengths, initial=self.longest))):
            found = np.where(found >= longer, self.prefixes.take(found), found)
        fits = self.room.take(places, mode="clip") >= lengths
        return np.where(fits & (places >= 0) & (places < len(self.room)), found.clip(shared), -1)

    def spans(self, places: slice | Ints) -> Ints:
        """[n - 1, place]: `type_at` for every length that a word may have."""
        deepest = self.deepest[places].copy()
        types = np.empty((self.longest, len(deepest)), dtype=np.int32)
        types[0] = self.units.symbols[places]
        _unfold(deepest, self.room[places], self.prefixes, self.offsets, types)
        return types[: self.longest_word]


class _Types(NamedTuple):
    """Those of one length."""

    counts: Ints
    prefixes: Ints
    last_units: Ints
    starts: Ints  # where each one's occurrences begin, in the list of places


def count_ngrams(units: Units, at_least: int = 0, progress: Progress = silent) -> NGrams:
    """Count up to the longest word considered, or up to `at_least` units if that is more."""
    symbols, edges = units.symbols, units.edges
    unit_counts = count_each(symbols, int(symbols.max(initial=-1)) + 1).astype(np.int32)
    singles = int(unit_counts.sum())
    unit_entropy = float(np.sum(unit_counts / singles * np.log2(singles / unit_counts)))
    if 2 * np.count_nonzero(units.classes == Class.TIBETAN) > singles:
        unit_entropy = max(unit_entropy, _BITS_IN_SYLLABLE)
    longest_word = round(_BITS_IN_LONGEST_WORD / max(unit_entropy, 1))
    longest_word = int(np.clip(longest_word, *_LONGEST_WORD_BOUNDS))
    longest = max(longest_word, at_least)

    alphabet = np.arange(len(unit_counts), dtype=np.int32)
    starts = np.cumsum(unit_counts, dtype=np.int32) - unit_counts
    types = _Types(unit_counts, np.full_like(alphabet, -1), alphabet, starts)
    places, deepest = np.empty(singles, dtype=np.int32), symbols.copy()
    room = np.empty(len(units), dtype=np.uint8)
    _sort_by_unit(symbols, starts.copy(), places)
    _measure_room(symbols, edges, longest, room)
    offsets, tables = [0], []
    for length in range(1, longest + 1):
        first, within = offsets[-1], stage(progress, (length - 1) / longest, length / longest)
        longer = _one_unit_longer(
            units, length, first, types, places, deepest, len(alphabet), within
        )
        suffixes = deepest[places[longer.starts] + 1]
        entropy = _entropy(types.counts, longer.counts, longer.prefixes - first, suffixes - first)
        tables.append((types.counts, types.prefixes, types.last_units, entropy))
        offsets.append(first + len(types.counts))
        if length < longest:
            shared = _Types(*np.array([[1], [-1], [-1], [-1]], dtype=np.int32))
            types = _Types(*map(np.concatenate, zip(shared, longer, strict=True)))
    del places, types, longer, suffixes
    pairs = len(edges) - int(np.count_nonzero(edges))
    return NGrams(
        *(units, unit_entropy, longest_word, np.array(offsets), singles, pairs, deepest, room),
        *map(np.concatenate, zip(*tables, strict=True)),
    )


def _one_unit_longer(
    units: Units,
    length: int,
    first: int,
    types: _Types,
    places: Ints,
    deepest: Ints,
    alphabet: int,
    progress: Progress,
) -> _Types:
    """Those that recur. `types` are numbered from `first`, and are entered in `deepest`."""

    def divide(part: slice) -> Ints:
        counts = types.counts[part]
        found = np.empty((counts.sum() // 2, len(types)), dtype=np.int32)
        following = np.empty((counts.max(initial=0), 2), dtype=np.int32)
        tally = np.zeros(alphabet + 1, dtype=np.int32)
        given = (units.symbols, units.edges, length, first + part.start, types.starts[part], counts)
        return found[: _divide(*given, places, deepest, following, tally, found)].T.copy()

    work = np.cumsum(types.counts) // (2 * PART)
    bounds = [0, *(np.flatnonzero(np.diff(work)) + 1).tolist(), len(work)]
    parts = [slice(*each) for each in pairwise(bounds)]
    return _Types(*np.hstack([found for _, found in in_parallel(divide, parts, progress)]))


def _entropy(counts: Ints, longer_counts: Ints, prefixes: Ints, suffixes: Ints) -> Floats:
    """H = log C - Σ c·log c / C. Neighbours seen once, clause edges among them, add no term."""
    terms = longer_counts * np.log2(longer_counts)
    entropy = np.empty((len(counts), 2), dtype=np.float32)
    for side, contexts in ((SUCCESSOR, prefixes), (PREDECESSOR, suffixes)):
        entropy[:, side] = np.log2(counts) - np.bincount(contexts, terms, len(counts)) / counts
    entropy[entropy < 1e-9] = 0
    return entropy


@kernel
def _sort_by_unit(symbols: Ints, ends: Ints, places: Ints) -> None:
    for place in range(len(symbols)):
        if symbols[place] >= 0:
            places[ends[symbols[place]]] = place
            ends[symbols[place]] += 1


@kernel
def _measure_room(symbols: Ints, edges: Flags, longest: int, room: Ints) -> None:
    left = 0
    for place in range(len(symbols) - 1, -1, -1):
        left = (1 + left * (not edges[place + 1])) * (symbols[place] >= 0)
        room[place] = min(left, longest)


@kernel
def _divide(
    symbols: Ints,
    edges: Flags,
    length: int,
    first: int,
    starts: Ints,
    counts: Ints,
    places: Ints,
    deepest: Ints,
    following: Ints,
    tally: Ints,
    found: Ints,
) -> int:
    """Sort the places of each type by the next unit, and fill `found` with rows of `_Types`.

    `tally` counts a unit, with edges in its last cell; and then holds ~ the unit's next slot.
    """
    distinct = 0
    for row in range(len(starts)):
        free, earlier = starts[row], distinct
        if free < 0:  # the shared type
            continue
        for i in range(counts[row]):
            place = places[free + i]
            deepest[place] = first + row
            unit = -1 if edges[place + length] else symbols[place + length]
            following[i, 0], following[i, 1] = place, unit
            tally[unit] += 1
        for i in range(counts[row]):
            place, unit = following[i, 0], following[i, 1]
            if unit < 0 or tally[unit] == 1:
                tally[unit] = 0
                continue
            if tally[unit] > 1:
                found[distinct, 0], found[distinct, 1] = tally[unit], first + row
                found[distinct, 2], found[distinct, 3] = unit, free
                free, tally[unit] = free + tally[unit], ~free
                distinct += 1
            places[~tally[unit]] = place
            tally[unit] -= 1
        for new in range(earlier, distinct):
            tally[found[new, 2]] = 0
    return distinct


@kernel
def _unfold(deepest: Ints, room: Ints, prefixes: Ints, offsets: Ints, types: Ints) -> None:
    """From the longest down, `deepest` steps to its prefix once it has been written."""
    for n in range(len(types) - 1, 0, -1):
        row, shared = types[n], np.int32(offsets[n])
        for i in range(len(row)):
            row[i] = max(deepest[i], shared) if room[i] > n else -1
        for i in range(len(row) if n > 1 else 0):
            # With no branch, which would be guessed wrong half of the time.
            prefix = prefixes[np.uint32(max(deepest[i], shared))]
            deepest[i] = max(prefix, deepest[i] * (deepest[i] < shared))
