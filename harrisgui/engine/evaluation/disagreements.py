"""Where two segmentations of one text differ, and in what way."""

from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences, joined
from harrisgui.engine.evaluation.words import Score
from harrisgui.runtime.arrays import Flags, Ints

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

    @property
    def wrong(self) -> Occurrences:
        return self.found[~self.found_is_right]

    @property
    def missed(self) -> Occurrences:
        return self.gold[~self.gold_is_found]

    def stretches(self) -> Occurrences:
        """Each runs from a boundary that both sides have to the next one, and they differ in it."""
        words = joined([self.wrong, self.missed])
        words = words[np.argsort(words.starts, kind="stable")]
        if not len(words):
            return words
        reached = np.maximum.accumulate(words.ends)
        opens = np.append(True, words.starts[1:] >= reached[:-1])
        return Occurrences(words.starts[opens], reached[np.roll(opens, -1)])


def kind_of(found: int, gold: int) -> str:
    """Of a stretch, by the number of words that each side has in it."""
    return KINDS[0 if gold == 1 else 1 if found == 1 else 2]


def compare(found: Occurrences, gold: Occurrences, line_starts: Ints) -> Comparison:
    """A line's first word starts at no boundary, since nobody could miss it."""

    def keys(spans: Occurrences) -> Ints:
        both: Ints = spans.starts.astype(np.int64) << 32 | spans.ends
        return both

    def inner(spans: Occurrences) -> Ints:
        lines = line_starts.searchsorted(spans.starts, "right")
        return np.extract(np.diff(lines) == 0, spans.starts[1:])

    ours, theirs = inner(found), inner(gold)
    boundaries = Score(int(_are_among(ours, theirs).sum()), len(ours), len(theirs))
    return Comparison(
        found,
        gold,
        _are_among(keys(found), keys(gold)),
        _are_among(keys(gold), keys(found)),
        boundaries,
    )


def _are_among(some: Ints, others: Ints) -> Flags:
    """Both ascend, which makes this far quicker than `np.isin`."""
    if not len(others):
        return np.zeros(len(some), dtype=bool)
    return np.asarray(others.take(others.searchsorted(some), mode="clip") == some)
