"""Which morph follows which. A morph's kind is itself if it is an affix, and all stems are one."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import MARKS, Morph
from harrisgui.engine.glosses.tables import Counts, Letters, closed, find
from harrisgui.runtime.arrays import Flags, Floats, Ints

EDGE, NEW = 0, 1  # the numbers of the word's edge, and of a stem that is not known
STEM = 1  # the kind of every stem


class Chains(NamedTuple):
    """The morphs of several words, end to end. No word is without any."""

    morphs: Ints
    bounds: Ints

    def before(self) -> Ints:
        found = np.roll(self.morphs, 1)
        found[self.bounds[:-1]] = EDGE
        return found

    def after(self) -> Ints:
        found = np.roll(self.morphs, -1)
        found[self.bounds[1:] - 1] = EDGE
        return found

    def sums(self, values: Floats | Ints | Flags) -> Floats:
        return np.add.reduceat(values, self.bounds[:-1], dtype=float)


class _Followers:
    """Smoothed by Witten and Bell: the more kinds have followed, the likelier is yet another."""

    def __init__(self, firsts: Ints, seconds: Ints) -> None:
        self.pairs = Counts(firsts << 21 | seconds)
        self.firsts, self.seconds = self.pairs.keys >> 21, self.pairs.keys & (1 << 21) - 1
        self._sizes, self._kinds = Counts(firsts), Counts(self.firsts)

    def left_over(self, firsts: Ints) -> Floats:
        kinds = self._kinds[firsts]
        shares: Floats = np.maximum(kinds, 1) / np.maximum(self._sizes[firsts] + kinds, 1)
        return shares

    def smoothed(self, firsts: Ints, seconds: Ints, otherwise: Floats | float) -> Floats:
        kinds = np.maximum(self._kinds[firsts], 1)
        seen = self.pairs[firsts << 21 | seconds]
        return (seen + kinds * otherwise) / (self._sizes[firsts] + kinds)

    def table(self, otherwise: Floats) -> Floats:
        """The same for every pair."""
        found = otherwise * self.left_over(np.arange(len(otherwise)))[:, None].astype(np.float32)
        own = self.smoothed(self.firsts, self.seconds, otherwise[self.firsts, self.seconds])
        found[self.firsts, self.seconds] = own
        return found


class Order:
    """The log probability of a step is that in `pair_steps`, if the pair has been seen. Otherwise
    it is `left_over[first] + by_kind[classes[first], kinds[second]] + shares[second]`."""

    def __init__(self, morphs: Sequence[Morph], chains: Chains, counts: Ints) -> None:
        is_stem = np.array([each.is_stem for each in morphs])
        of_kind = np.append([EDGE, NEW], np.flatnonzero(~is_stem)[1:])  # a morph for each kind
        kinds = self.kinds = np.full(len(morphs), STEM)
        kinds[of_kind] = np.arange(len(of_kind))
        self.counts = counts = counts.copy()
        counts[EDGE], counts[NEW] = len(chains.bounds), 1 + (counts[is_stem] == 1).sum()
        firsts, seconds = self._pairs(chains)
        self._after, self._after_kind = (
            _Followers(firsts, seconds),
            _Followers(kinds[firsts], kinds[seconds]),
        )
        self._after_two = _Followers(*self._triples(chains))
        self._frames = Counts(self._frames_of(chains))

        totals = np.bincount(kinds, counts)
        # A prefix leads to a stem, and a suffix follows one.
        forms = [morphs[each].form or "-" for each in of_kind.tolist()]
        wants_stem = np.array([each[0] not in MARKS and each[-1] in MARKS for each in forms])
        wants_stem[EDGE] = True
        is_out_of_order = wants_stem[:, None] == np.array([each[0] in MARKS for each in forms])
        shares = (totals / totals.sum()).astype(np.float32)
        by_kind = self._after_kind.table(np.where(is_out_of_order, shares / 100, shares))
        self.classes, by_class = self._classes(firsts, seconds, by_kind[STEM])
        self.by_kind = np.log(np.vstack([by_kind, by_class]))
        self.shares: Floats = np.log(counts / totals[kinds])
        self.left_over = np.log(self._after.left_over(np.arange(len(morphs))))

        firsts, self.pair_seconds = self._after.firsts, self._after.seconds
        otherwise = np.exp(self._by_class(firsts, self.pair_seconds))
        self.pair_steps = np.log(self._after.smoothed(firsts, self.pair_seconds, otherwise))
        self.pair_rows = firsts.searchsorted(np.arange(len(morphs) + 1))
        self._pair_keys = closed(self._after.pairs.keys)
        self._pair_steps = np.append(self.pair_steps, 0)

    def _classes(self, firsts: Ints, seconds: Ints, otherwise: Floats) -> tuple[Ints, Floats]:
        """Stems that most often take the same affix are taken to be of one class."""
        keys = (firsts << 21 | seconds)[self.kinds[firsts] == STEM]
        keys, earliest, times = np.unique(keys, return_index=True, return_counts=True)
        keys = keys[np.lexsort((earliest, -times, keys >> 21))]
        stems, followers = keys >> 21, keys & (1 << 21) - 1
        distinct, commonest = np.unique(stems, return_index=True)
        affixes, own = np.unique(followers[commonest], return_inverse=True)
        classes = self.kinds.copy()
        classes[distinct] = own + len(otherwise)
        after = _Followers(classes[stems] - len(otherwise), self.kinds[followers])
        return classes, after.table(np.tile(otherwise, (len(affixes), 1)))

    @staticmethod
    def _pairs(chains: Chains) -> tuple[Ints, Ints]:
        firsts = np.append(chains.morphs, np.full(len(chains.bounds) - 1, EDGE))
        return firsts, np.append(chains.after(), chains.morphs[chains.bounds[:-1]])

    def _triples(self, chains: Chains) -> tuple[Ints, Ints]:
        kinds = self.kinds
        return kinds[chains.before()] << 21 | kinds[chains.morphs], kinds[chains.after()]

    def _frames_of(self, chains: Chains) -> Ints:
        return Letters(self.kinds[chains.morphs]).hashes(chains.bounds[:-1], chains.bounds[1:])

    def _by_class(self, firsts: Ints, seconds: Ints) -> Floats:
        steps: Floats = self.by_kind[self.classes[firsts], self.kinds[seconds]]
        return steps + self.shares[seconds]

    def steps(self, firsts: Ints, seconds: Ints) -> Floats:
        rows, is_seen = find(self._pair_keys, firsts << 21 | seconds)
        otherwise = self.left_over[firsts] + self._by_class(firsts, seconds)
        return np.where(is_seen, self._pair_steps[rows], otherwise)

    def has_followed_kind(self, firsts: Ints, seconds: Ints) -> Flags:
        return self._after_kind.pairs[self.kinds[firsts] << 21 | self.kinds[seconds]] > 0

    def evidence(self, chains: Chains) -> dict[str, Floats]:
        def over_pairs(values: Floats | Flags) -> Floats:
            return chains.sums(values[: len(chains.morphs)]) + values[len(chains.morphs) :]

        (firsts, seconds), (twos, thirds) = self._pairs(chains), self._triples(chains)
        is_new = self._after.pairs[firsts << 21 | seconds] == 0
        otherwise = self._after_kind.smoothed(self.kinds[chains.morphs], thirds, 0.01)
        return {
            "order": over_pairs(self.steps(firsts, seconds)),
            "longer order": chains.sums(np.log(self._after_two.smoothed(twos, thirds, otherwise))),
            "frame": np.log1p(self._frames[self._frames_of(chains)]),
            "new pairs": over_pairs(is_new & (firsts != NEW) & (seconds != NEW)),
        }
