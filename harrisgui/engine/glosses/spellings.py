"""Which morphs a piece of a word may be: those written so, and stems written nearly so."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from harrisgui.engine.glosses.shapes import plain
from harrisgui.engine.glosses.tables import (
    BASE,
    Counts,
    Letters,
    bounds_of,
    closed,
    find,
    paired,
    spread,
)
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.kernel import kernel

_OTHER_ACCENTS = 0.15  # how much a shape counts for one that differs from it in accents
_UNLIKELY = 2e-5  # a shape that is not worth trying
_UNSEEN_EDIT = 3e-5  # the probability of a change that no stem has shown
_NEVER_SO = -8.0  # the log probability of a shape that a morph has never had


class Written:
    """Strings end to end, as they are written and as `plain` has them."""

    def __init__(self, strings: Sequence[str]) -> None:
        self.text, self.bounds = "".join(strings), bounds_of(list(map(len, strings)))
        letters = list(map(plain, self.text))
        self.exact, self.plain = Letters(self.text), Letters("".join(letters))
        self.in_plain = bounds_of(list(map(len, letters)))

    def whole(self) -> "Pieces":
        return Pieces(self, self.bounds[:-1], self.bounds[1:])


class Pieces(NamedTuple):
    written: Written
    starts: Ints
    ends: Ints

    def at(self, which: Ints) -> "Pieces":
        return Pieces(self.written, self.starts[which], self.ends[which])

    def hashes(self) -> Ints:
        return self.written.exact.hashes(self.starts, self.ends)

    def plain_extents(self) -> tuple[Ints, Ints]:
        return self.written.in_plain[self.starts], self.written.in_plain[self.ends]

    def plain_hashes(self) -> Ints:
        return self.written.plain.hashes(*self.plain_extents())


class Matches(NamedTuple):
    """A row for each piece and each morph that it may be, in that order."""

    pieces: Ints
    morphs: Ints
    chances: Floats  # the log probability that the morph is written so
    is_attested: Flags  # with these letters, whatever the accents

    def of(self, pieces: Ints, morphs: Ints) -> tuple[Floats, Flags]:
        rows, is_found = find(closed(self.pieces << 32 | self.morphs), pieces << 32 | morphs)
        chances = np.where(is_found, np.append(self.chances, 0)[rows], _NEVER_SO)
        return chances, is_found & np.append(self.is_attested, False)[rows]


class Spellings:
    def __init__(self, shapes: Pieces, morphs: Ints, cited: Pieces, is_stem: Flags) -> None:
        """Each shape is one use of a morph. `cited` and `is_stem` have a row for each morph."""
        self._counts = np.bincount(morphs, minlength=len(is_stem))
        self._exact = Counts(paired(shapes.hashes(), morphs))
        hashes, firsts, shape = np.unique(shapes.plain_hashes(), True, True)
        self._hashes, self._shapes = closed(hashes), shapes.at(firsts)
        # A row for each plain shape and each morph that has had it.
        uses = Counts(shape << 32 | morphs)
        owners, self._morphs, self._times = uses.keys >> 32, uses.keys & 0xFFFFFFFF, uses.counts
        self._rows = owners.searchsorted(np.arange(len(hashes) + 2))
        self._is_stem = is_stem[self._morphs]
        of_stems = owners[self._is_stem]
        edits = _edits(cited.at(self._morphs[self._is_stem]), self._shapes.at(of_stems))
        self._edits, self._all_edits = Counts(edits), len(edits)
        stems = np.unique(of_stems)
        which, short = shapes.written.plain.shortened(*self._shapes.at(stems).plain_extents())
        order = short.argsort()
        near, starts = np.unique(short[order], return_index=True)
        self._near, self._near_shapes = closed(near), stems[which[order]]
        self._near_rows = np.append(starts, len(short))

    def match(self, pieces: Pieces) -> Matches:
        shapes, is_known = find(self._hashes, pieces.plain_hashes())
        shapes[~is_known] = len(self._hashes) - 1
        owners, rows = spread(self._rows[shapes], self._rows[shapes + 1])
        morphs = self._morphs[rows]
        same = self._exact[paired(pieces.hashes()[owners], morphs)]
        attested = (same + _OTHER_ACCENTS * (self._times[rows] - same)) / self._counts[morphs]
        near, likelihoods = self._nearly(pieces, shapes)
        keys, places = np.unique(np.append(owners << 32 | morphs, near), return_inverse=True)
        chances = np.bincount(places[len(rows) :], likelihoods, len(keys)).astype(float)
        is_attested = np.zeros(len(keys), bool)
        chances[places[: len(rows)]], is_attested[places[: len(rows)]] = attested, True
        kept = chances > _UNLIKELY
        keys = keys[kept]
        return Matches(keys >> 32, keys & 0xFFFFFFFF, np.log(chances[kept]), is_attested[kept])

    def _nearly(self, pieces: Pieces, own_shapes: Ints) -> tuple[Ints, Floats]:
        """The stems with a shape that is the same as a piece once each may lose a letter."""
        starts, ends = pieces.plain_extents()
        owners, short = pieces.written.plain.shortened(starts, ends)
        places, is_found = find(self._near, short)
        owners, places = owners[is_found], places[is_found]
        which, rows = spread(self._near_rows[places], self._near_rows[places + 1])
        pairs = Counts(owners[which] << 32 | self._near_shapes[rows]).keys
        owners, shapes = pairs >> 32, pairs & 0xFFFFFFFF
        firsts, lasts = self._shapes.at(shapes).plain_extents()
        kept = (shapes != own_shapes[owners]) & ((ends - starts)[owners] + lasts - firsts > 4)
        owners, shapes = owners[kept], shapes[kept]
        seen = self._edits[_edits(self._shapes.at(shapes), pieces.at(owners))]
        chances = seen / (self._all_edits + 50) + _UNSEEN_EDIT
        which, rows = spread(self._rows[shapes], self._rows[shapes + 1])
        which, rows = which[self._is_stem[rows]], rows[self._is_stem[rows]]
        morphs = self._morphs[rows]
        likelihoods = 3 * chances[which] * self._times[rows] / self._counts[morphs] ** 1.5
        return owners[which] << 32 | morphs, likelihoods


def _edits(old: Pieces, new: Pieces) -> Ints:
    """For each pair, a hash of where the two differ, and how."""
    extents = np.array([*old.plain_extents(), *new.plain_extents()])
    return _hash_edits(old.written.plain.codes, new.written.plain.codes, extents)


@kernel
def _hash_edits(old: Ints, new: Ints, extents: Ints) -> Ints:
    found = np.empty(extents.shape[1], np.int64)
    for pair in range(len(found)):
        first, last = extents[0, pair], extents[1, pair]
        start, end = extents[2, pair], extents[3, pair]
        while first < last and start < end and old[first] == new[start]:
            first, start = first + 1, start + 1
        while first < last and start < end and old[last - 1] == new[end - 1]:
            last, end = last - 1, end - 1
        value = 1 if end == extents[3, pair] else 2 if start == extents[2, pair] else 3
        for at in range(first, last):
            value = value * BASE + old[at]
        value *= BASE
        for at in range(start, end):
            value = value * BASE + new[at]
        found[pair] = value
    return found
