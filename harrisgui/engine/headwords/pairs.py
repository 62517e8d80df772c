"""Pairs of words that share a stem, and the alternation between their affixes.

*walks : walked* has the stem *walk* and the alternation *s : ed*. Prefixes are found in the same
way, in the words written backwards.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from harrisgui.engine.learning.features import key_of
from harrisgui.engine.strings import Strings, group
from harrisgui.runtime.arrays import Ints, ranges

# For suffixes, and for prefixes. Two last letters are shared by chance far too often.
_SHORTEST_STEM = (2, 3)
_LONGEST_AFFIX = (10, 7)
# A stem's words are each paired with at most so many of them, those with the commonest affixes.
_MOST_PARTNERS = 40
_MOST_TRIED = 3_000_000
_MOST_KEPT = 350_000


@dataclass(frozen=True, eq=False)
class Cuts:
    """Every way to part the words into a stem and an affix, on one side."""

    at_front: bool
    strings: Strings
    words: Ints
    places: Ints
    stems: Ints  # numbered
    affixes: Ints  # numbered

    @property
    def stem_lengths(self) -> Ints:
        return self.places - self.strings.starts[self.words]

    @property
    def affix_lengths(self) -> Ints:
        return self.strings.ends[self.words] - self.places


@dataclass(frozen=True, eq=False)
class Alternations:
    """Of each pair, `first` is the cut whose affix has the lower number."""

    cuts: Cuts
    first: Ints
    second: Ints
    kinds: Ints  # the alternation's number
    stem_counts: Ints  # for each pair, how many stems have its alternation


def alternations_of(keys: Sequence[str], at_front: bool) -> Alternations:
    cuts = _cuts(keys, at_front)
    first, second = _sharing_a_stem(cuts)
    swap = cuts.affixes[first] > cuts.affixes[second]
    first, second = np.where(swap, second, first), np.where(swap, first, second)
    kinds = group(key_of(cuts.affixes[first], cuts.affixes[second]))[1]
    stem_counts = np.bincount(kinds)[kinds]
    # A short stem with an alternation of its own is chance; of too many, the weakest go too.
    lengths = cuts.stem_lengths[first]
    crowd = np.bincount(cuts.stems)[cuts.stems[first]]
    kept = np.flatnonzero((stem_counts > 1) | (lengths > _SHORTEST_STEM[at_front]))
    if len(kept) > _MOST_KEPT:
        promise = stem_counts[kept] * lengths[kept] ** 2 / crowd[kept]
        kept = np.sort(kept[np.argsort(-promise, kind="stable")[:_MOST_KEPT]])
    kinds = group(kinds[kept].astype(np.uint64))[1]
    return Alternations(cuts, first[kept], second[kept], kinds, stem_counts[kept])


def _cuts(keys: Sequence[str], at_front: bool) -> Cuts:
    strings = Strings([key[::-1] for key in keys] if at_front else keys)
    words, places = strings.cuts(_SHORTEST_STEM[at_front], 0)
    near = strings.ends[words] - places <= _LONGEST_AFFIX[at_front]
    # What follows a hyphen is an affix if it is short, and otherwise another word.
    near &= (strings.codes[places - 1] != ord("-")) | (strings.ends[words] - places <= 5)
    words, places = words[near], places[near]
    stems = group(strings.prefixes[places])[1]
    affixes = group(strings.between(places, strings.ends[words]))[1]
    return Cuts(at_front, strings, words, places, stems, affixes)


def _sharing_a_stem(cuts: Cuts) -> tuple[Ints, Ints]:
    """The pairs of cuts whose stem is all that their words share."""
    following = cuts.strings.codes[cuts.places]
    any_one = np.zeros(cuts.stems.max(initial=0) + 1, dtype=following.dtype)
    any_one[cuts.stems] = following
    forks = np.bincount(cuts.stems, following != any_one[cuts.stems]) > 0
    order = np.flatnonzero(forks[cuts.stems])
    use = np.bincount(cuts.affixes[order])[cuts.affixes[order]]
    order = order[np.lexsort((-use, cuts.stems[order]))].astype(np.int32)
    opening = np.searchsorted(cuts.stems[order], cuts.stems[order])
    rank, most = np.arange(len(order)) - opening, _MOST_PARTNERS
    while most > 2 and np.minimum(rank, most).sum() > _MOST_TRIED:
        most = most * 3 // 4
    partners = np.minimum(rank, most)
    first, second = np.repeat(order, partners), order[ranges(opening, opening + partners)]
    differ = following[first] != following[second]
    return first[differ], second[differ]
