"""What the linguist has decided, in the form that a segmenter takes it."""

from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.interning import intern
from harrisgui.corpus.search.matching import Matches, find_forms
from harrisgui.corpus.units import Units
from harrisgui.engine.learning.features import key_of
from harrisgui.engine.segmentation.gap_rules import Rule
from harrisgui.engine.segmentation.settings import Boundaries
from harrisgui.runtime.arrays import Flags, Ints, ranges

_LONGEST_LESSON = 1000  # units


@dataclass(frozen=True)
class Guidance:
    accepted: frozenset[str] = frozenset()
    joined: frozenset[str] = frozenset()  # accepted where the analysis saw two words
    rejected: frozenset[str] = frozenset()
    forced: frozenset[int] = frozenset()  # offsets at which a word must start
    forbidden: frozenset[int] = frozenset()  # and at which none may
    approved: tuple[int, ...] = ()  # the start and the end of each approved line, in order
    word_starts: frozenset[int] = frozenset()  # the offsets of their words
    rules: frozenset[Rule] = frozenset()


@dataclass(frozen=True)
class Placed:
    """Guidance found in the text."""

    accepted: Matches
    joined: Matches
    rejected: Matches
    approved: Matches  # the lines, in order; one of each text
    single_cuts: Ints  # the gaps that were decided outside them
    # Every gap that was decided, either way:
    forced: Ints
    forbidden: Ints

    @property
    def is_empty(self) -> bool:
        found = (self.accepted.forms, self.joined.forms, self.rejected.forms)
        return not any(map(len, (*found, self.forced, self.forbidden)))


def place(units: Units, guidance: Guidance) -> Placed:
    def gaps(offsets: frozenset[int]) -> Ints:
        found = (units.gap_at(offset) for offset in sorted(offsets))
        return np.array([gap for gap in found if gap and units.may_join(gap)], dtype=np.int64)

    forced, forbidden = gaps(guidance.forced), gaps(guidance.forbidden)
    single = np.union1d(forced, forbidden)
    lines = approved_units(units, guidance)
    inside = ranges(lines.firsts + 1, lines.stops)
    left_open = inside[~np.isin(inside, single)]
    # A word may start with a character that lies between two units, such as a direction mark.
    starts = np.fromiter(guidance.word_starts, dtype=units.ends.dtype)
    cut = np.isin(left_open, units.ends.searchsorted(starts, "right")[_between(units, starts)])
    joined = left_open[~cut]
    apart = np.flatnonzero(units.starts[joined] != units.ends[joined - 1])
    joined = np.delete(joined, [each for each in apart if not units.may_join(joined[each])])
    return Placed(
        find_forms(units, sorted(guidance.accepted - guidance.joined)),
        find_forms(units, sorted(guidance.joined)),
        find_forms(units, sorted(guidance.rejected)),
        _in_parts(lines[np.sort(np.unique(lines.forms, return_index=True)[1])], left_open[cut]),
        single[~np.isin(single, inside)],
        np.append(forced, left_open[cut]),
        np.append(forbidden, joined),
    )


def _in_parts(lines: Matches, cuts: Ints) -> Matches:
    """Very long lines are divided at cuts, so that they can be sampled and vouch for each other."""
    line = lines.stops.searchsorted(cuts, "right")
    is_inside = np.append(lines.firsts, cuts[-1:])[line] < cuts
    cuts, line = cuts[is_inside], line[is_inside]
    part = (cuts - lines.firsts[line]) // _LONGEST_LESSON
    breaks = cuts[(part > 0) & (np.diff(part, prepend=0) != 0)]
    firsts, stops = (np.sort(np.append(ends, breaks)) for ends in (lines.firsts, lines.stops))
    return Matches(firsts, stops, np.arange(len(firsts)))


def _between(units: Units, offsets: Ints) -> Flags:
    """Whether each offset lies outside every unit, or at its start."""
    return np.asarray(
        units.starts.searchsorted(offsets) == units.ends.searchsorted(offsets, "right")
    )


def approved_units(units: Units, guidance: Guidance) -> Matches:
    """The units of each approved line that has any. Equal texts share a number."""
    offsets = np.array(guidance.approved, dtype=units.starts.dtype)
    firsts, stops = units.starts.searchsorted(offsets).reshape(-1, 2).T
    firsts, stops = firsts[stops > firsts], stops[stops > firsts]
    texts, _ = intern(units.corpus.codes, units.starts[firsts], units.ends[stops - 1])
    return Matches(firsts, stops, texts)


def sample_of(lines: Matches, units: int) -> Matches:
    """Lines from all over the text that hold about so many units, in their order."""
    shuffled = np.argsort(key_of(lines.firsts, lines.stops, lines.firsts))
    lengths = (lines.stops - lines.firsts)[shuffled]
    return lines[np.sort(shuffled[np.cumsum(lengths) - lengths < units])]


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
