"""Where two segmentations of one text differ, and in what way."""

from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Flags, Ints
from harrisgui.corpus.concordance import Occurrences
from harrisgui.engine.evaluation.words import Score

KINDS = ("over-cut", "under-cut", "crossing")


@dataclass(frozen=True)
class Comparison:
    found: Occurrences
    gold: Occurrences
    found_is_right: Flags
    gold_is_found: Flags
    boundaries: Score

    @property
    def words(self) -> Score:
        return Score(int(self.found_is_right.sum()), len(self.found), len(self.gold))

    def kinds(self, of_found: bool) -> Ints:
        """For each wrong word of one side, its index in KINDS."""
        own, other, same = (
            (self.found, self.gold, self.found_is_right)
            if of_found
            else (self.gold, self.found, self.gold_is_found)
        )
        own = own[~same]
        around = np.maximum(other.starts.searchsorted(own.starts, "right") - 1, 0)
        inside = other.ends[around] >= own.ends
        spanning = np.isin(own.starts, other.starts) & np.isin(own.ends, other.ends)
        over_cut, under_cut = (inside, spanning) if of_found else (spanning, inside)
        return np.where(over_cut, 0, np.where(under_cut, 1, 2))


def compare(found: Occurrences, gold: Occurrences, line_starts: Ints) -> Comparison:
    """A line's first word starts at no boundary, since nobody could miss it."""

    def keys(spans: Occurrences) -> Ints:
        both: Ints = spans.starts.astype(np.int64) << 32 | spans.ends
        return both

    def inner(spans: Occurrences) -> Ints:
        lines = line_starts.searchsorted(spans.starts, "right")
        return np.extract(np.diff(lines) == 0, spans.starts[1:])

    ours, theirs = inner(found), inner(gold)
    boundaries = Score(int(np.isin(ours, theirs).sum()), len(ours), len(theirs))
    return Comparison(
        found, gold, np.isin(keys(found), keys(gold)), np.isin(keys(gold), keys(found)), boundaries
    )
