"""Finds the few rules that would mend most of a segmentation's wrong gaps."""

from itertools import product
from typing import NamedTuple

import numpy as np

from harrisgui.engine.segmentation.gap_rules import WAYS, Gaps, Rule
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.batches import paced

_LEAST_GAIN = 1.5
_PER_WORD_FOUND = 0.4  # what F loses by one more word, in right words: about half of F


class Found(NamedTuple):
    """The gaps that it changes, of those that the patterns above it leave."""

    rule: Rule
    mended: Ints
    spoilt: Ints


def find_patterns(gaps: Gaps, is_open: Flags, cuts: Flags, gold: Flags, most: int) -> list[Found]:
    """Each is the one that gains most, after those above it. The flags are for all the gaps."""
    rows = np.flatnonzero(is_open[gaps.gaps])
    size = len(gaps.described[0]) + 1
    keys = (gaps.pieces[0][rows].astype(np.int64) * size + gaps.pieces[1][rows]) * 2
    alike, row_of = np.unique(keys + gaps.is_cut[rows], return_inverse=True)
    wrong = (cuts != gold)[gaps.gaps[rows]]
    gains = np.bincount(row_of, _worth(cuts, gold)[gaps.gaps[rows]], len(alike))
    lefts, rights = gaps.described[0][alike // 2 // size], gaps.described[1][alike // 2 % size]
    sides, is_of_use = list(gaps.sides), gains > 0
    # Rules of equal gain keep this order, so the plainest and the narrowest come first.
    ways = sorted(product(range(len(WAYS)), repeat=2), key=max)
    is_told = np.array([bool(value) for _, value in sides], dtype=bool)
    rules, members, totals = [], [], []
    for a, b in paced(ways):
        own = (lefts[:, a].astype(np.int64) * len(sides) + rights[:, b]) * 2 + alike % 2
        useful = np.unique(own[is_of_use & is_told[lefts[:, a]] & is_told[rights[:, b]]])
        if len(useful):
            at = useful.searchsorted(own).clip(max=len(useful) - 1)
            rules.append(useful)
            members.append(np.where(useful[at] == own, at, len(useful)).astype(np.int32))
            totals.append(np.bincount(members[-1], gains, len(useful) + 1))
    found: list[Found] = []
    is_left = np.ones(len(alike), dtype=bool)
    while rules and len(found) < most:
        way = max(range(len(rules)), key=lambda each: totals[each][:-1].max())
        if totals[way][best := int(totals[way][:-1].argmax())] < _LEAST_GAIN:
            break
        taken = is_left & (members[way] == best)
        is_left &= ~taken
        for own, total in paced(zip(members, totals, strict=True)):
            np.subtract.at(total, own[taken], gains[taken])
        pair, is_cut = divmod(int(rules[way][best]), 2)
        changed = np.flatnonzero(taken[row_of])
        rule = Rule(not is_cut, sides[pair // len(sides)], sides[pair % len(sides)])
        found.append(
            Found(
                rule,
                *(gaps.gaps[rows[changed[each]]] for each in (wrong[changed], ~wrong[changed])),
            )
        )
    return found


def _worth(cuts: Flags, gold: Flags) -> Floats:
    """Of changing each gap: half for the gap itself, and half for the words that it decides."""
    either = np.flatnonzero(cuts | gold)
    is_shared, every = (cuts & gold)[either], np.arange(len(cuts))
    sides = either.searchsorted(every) - 1, either.searchsorted(every, "right")
    before, after = (is_shared.take(each, mode="clip").astype(float) for each in sides)
    # A gold cut decides the two words beside it, and any other gap the word that it lies in.
    words = np.where(gold, before + after, before * after)
    sign = np.where(cuts != gold, 1, -1)
    return np.asarray((sign + sign * words + _PER_WORD_FOUND * np.where(cuts, 1, -1)) / 2)


def word_f(cuts: Flags, gold: Flags, is_scored: Flags) -> float:
    """Of the words that begin at the gaps that are scored."""
    either = np.flatnonzero(cuts | gold)
    is_shared = (cuts & gold)[either]
    right = np.count_nonzero(is_shared[:-1] & is_shared[1:] & is_scored[either[:-1]])
    words = np.count_nonzero(cuts & is_scored) + np.count_nonzero(gold & is_scored)
    return 2 * int(right) / max(int(words), 1)
