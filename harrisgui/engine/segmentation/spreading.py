"""Spreads decisions to words that nobody has looked at.

If the user keeps cutting after some unit where the analysis joined, or joining where it cut,
every other gap after that unit leans the same way; and likewise before a unit.
"""

from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Floats, Ints, ranges
from harrisgui.corpus.units import Units
from harrisgui.engine.segmentation.guidance import Placed

_WEIGHT = 4.5
_SMOOTHING = 1.5  # decided forms' worth of no correction


@dataclass(frozen=True)
class DecidedGaps:
    """The gaps inside the occurrences of decided forms, in order. Each form weighs 1 in all."""

    gaps: Ints
    weights: Floats

    @classmethod
    def of(cls, units: Units, placed: Placed) -> "DecidedGaps":
        groups = (placed.accepted, placed.joined, placed.rejected)
        gaps = np.concatenate([ranges(each.firsts + 1, each.stops) for each in groups])
        weights = np.concatenate(
            [
                np.repeat(1 / np.bincount(each.forms)[each.forms], each.stops - each.firsts - 1)
                for each in groups
            ]
        )
        order = np.argsort(gaps, kind="stable")
        order = order[~units.edges[gaps[order]]]
        return cls(gaps[order], weights[order])

    def leanings(self, units: Units, corrections: Floats, symbols: int) -> "Leanings":
        """`corrections` is how far the decisions moved each gap's probability."""
        sides = (units.symbols[self.gaps - 1], units.symbols[self.gaps])
        after, before = (
            _WEIGHT
            * np.bincount(each, corrections * self.weights, symbols + 1)
            / (np.bincount(each, self.weights, symbols + 1) + _SMOOTHING)
            for each in sides
        )
        return Leanings(after, before)


@dataclass(frozen=True)
class Leanings:
    """By symbol, towards a cut after it and before it; the last is 0, for fixed tokens."""

    after: Floats
    before: Floats

    def at(self, units: Units, part: slice) -> Floats:
        symbols = units.symbols[part]
        leaning: Floats = (self.after[np.roll(symbols, 1)] + self.before[symbols]) * ~units.edges[
            part
        ]
        return leaning
