"""Opens the fixed tokens that approved lines cut inside, such as 50% or a run of katakana.

A fixed token takes no part in the statistics, so nothing has to be counted or fitted again.
"""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from harrisgui.corpus.interning import intern
from harrisgui.corpus.units import Kind, Units
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.runtime.arrays import Flags, Ints


def inside_units(units: Units, offsets: Collection[int]) -> tuple[Ints, Ints]:
    """The offsets that lie inside a unit, in order, and those units."""
    ordered = np.sort(np.fromiter(offsets, dtype=units.starts.dtype))
    holders = units.ends.searchsorted(ordered, "right")
    inside = units.starts.searchsorted(ordered) > holders
    return ordered[inside], holders[inside]


def openings(units: Units, word_starts: Collection[int]) -> Ints:
    """The offsets of the new gaps: in every token that is spelt as one that was cut, and in
    every number with the same sign at its end."""
    offsets, holders = inside_units(units, word_starts)
    offsets, holders = offsets[units.symbols[holders] < 0], holders[units.symbols[holders] < 0]
    if not len(offsets):
        return offsets
    codes, fixed = units.corpus.codes, np.flatnonzero(units.symbols < 0)
    fixed = fixed[units.ends[fixed] - units.starts[fixed] > 1]
    starts, ends = units.starts[fixed], units.ends[fixed]
    spellings, _ = intern(codes, starts, ends)
    order = np.argsort(spellings, kind="stable")
    cut = zip(spellings[fixed.searchsorted(holders)], offsets - units.starts[holders], strict=True)
    ordered = spellings[order]
    found = [
        starts[order[slice(*ordered.searchsorted([spelling, spelling + 1]))]] + depth
        for spelling, depth in set(cut)
    ]
    at_end = (units.kinds[holders] == Kind.NUMBER) & (offsets == units.ends[holders] - 1)
    signs = [code for code in codes[offsets[at_end]].tolist() if not chr(code).isnumeric()]
    signed: Flags = (units.kinds[fixed] == Kind.NUMBER) & np.isin(codes[ends - 1], signs)
    return np.unique(np.concatenate([*found, ends[signed] - 1])).astype(offsets.dtype)


def opened(ngrams: NGrams, offsets: Ints) -> tuple[NGrams, Ints]:
    """With a unit starting at each offset; and the old gaps before which the new ones lie."""
    old = ngrams.units
    gaps = old.starts.searchsorted(offsets)
    units = replace(
        old,
        starts=np.insert(old.starts, gaps, offsets),
        ends=np.insert(old.ends, gaps - 1, offsets),
        kinds=np.insert(old.kinds, gaps, old.kinds[gaps - 1]),
        classes=np.insert(old.classes, gaps, old.classes[gaps - 1]),
        symbols=np.insert(old.symbols, gaps, -1),
        edges=np.insert(old.edges, gaps, True),
    )
    deepest, room = np.insert(ngrams.deepest, gaps, -1), np.insert(ngrams.room, gaps, 0)
    return replace(ngrams, units=units, deepest=deepest, room=room), gaps
