"""What the linguist has decided, in the form that a segmenter takes it."""

from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Flags, Ints, ranges
from harrisgui.corpus.matching import Matches, find_forms
from harrisgui.corpus.units import Units
from harrisgui.engine.segmentation.settings import Boundaries


@dataclass(frozen=True)
class Guidance:
    accepted: frozenset[str] = frozenset()
    joined: frozenset[str] = frozenset()  # accepted where the analysis saw two words
    rejected: frozenset[str] = frozenset()
    forced: frozenset[int] = frozenset()  # offsets at which a word must start
    forbidden: frozenset[int] = frozenset()  # and at which none may


@dataclass(frozen=True)
class Placed:
    """Guidance found in the text."""

    accepted: Matches
    joined: Matches
    rejected: Matches
    forced: Ints
    forbidden: Ints


def place(units: Units, guidance: Guidance) -> Placed:
    def gaps(offsets: frozenset[int]) -> Ints:
        found = (units.gap_at(offset) for offset in sorted(offsets))
        return np.array([gap for gap in found if gap and units.may_join(gap)], dtype=np.int64)

    return Placed(
        find_forms(units, sorted(guidance.accepted - guidance.joined)),
        find_forms(units, sorted(guidance.joined)),
        find_forms(units, sorted(guidance.rejected)),
        gaps(guidance.forced),
        gaps(guidance.forbidden),
    )


def crosses_edge(units: Units, matches: Matches) -> Flags:
    return _any_inside(units.edges, matches)


def _any_inside(marked: Flags, matches: Matches) -> Flags:
    """Whether each match holds a marked gap."""
    owners = np.repeat(np.arange(len(matches.firsts)), matches.stops - matches.firsts - 1)
    found = np.zeros(len(matches.firsts), dtype=bool)
    found[owners[marked[ranges(matches.firsts + 1, matches.stops)]]] = True
    return found


def keep_whole(boundaries: Boundaries, words: Matches) -> None:
    """Make each match a word; where they overlap, the earliest and then the longest."""
    words = words[np.lexsort((-words.stops, words.firsts))]
    chosen, reached = [], 0
    for i, (first, stop) in enumerate(
        zip(words.firsts.tolist(), words.stops.tolist(), strict=True)
    ):
        if first >= reached:
            chosen.append(i)
            reached = stop
    words = words[np.array(chosen, dtype=np.int64)]
    set_gaps(boundaries, ranges(words.firsts + 1, words.stops), cut=False)
    set_gaps(boundaries, np.concatenate([words.firsts, words.stops]), cut=True)


def break_up(boundaries: Boundaries, words: Matches) -> None:
    """Cut each match that is a word at its likeliest inner gap, until none is a word."""
    words = words[words.stops - words.firsts > 1]
    while len(words.firsts):
        cuts = boundaries.cuts
        standing = words[cuts[words.firsts] & cuts[words.stops] & ~_any_inside(cuts, words)]
        if not len(standing.firsts):
            return
        weakest = [
            first + 1 + int(boundaries.probability[first + 1 : stop].argmax())
            for first, stop in zip(standing.firsts.tolist(), standing.stops.tolist(), strict=True)
        ]
        set_gaps(boundaries, np.array(weakest), cut=True)


def set_gaps(boundaries: Boundaries, gaps: Ints, cut: bool) -> None:
    boundaries.cuts[gaps] = cut
    boundaries.probability[gaps] = cut


def obey(boundaries: Boundaries, placed: Placed) -> Boundaries:
    """Overrule a segmenter that cannot weigh decisions."""
    result = Boundaries(boundaries.cuts.copy(), boundaries.probability.copy())
    words = placed.accepted + placed.joined
    keep_whole(result, words[words.stops - words.firsts > 1])
    break_up(result, placed.rejected)
    return result
