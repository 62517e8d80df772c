"""The pairs of words that differ by one or two edits, found through an index of deletions.

Two words are that near only if deleting at most two letters from each leaves the same string.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.text import among
from harrisgui.engine.learning.features import key_of
from harrisgui.engine.strings import Strings, group
from harrisgui.runtime.arrays import Flags, Ints
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import parts_of
from harrisgui.runtime.progress import Progress, silent

_SHORTEST, _LONGEST = 3, 40  # letters; the deletions of a word grow with their square
_LONG = 6  # only words of so many letters may differ in two places
# Thousands of forms of one stem are all near each other, so each word has a limit.
_PARTNERS, _PER_DELETION = 8, 10
_WORDS_AT_ONCE = 8192
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True, eq=False)
class Pairs:
    """An edit replaces a string of the rarer word by one of the other. The arrays of edits have
    two columns, which are the same for a pair with one edit."""

    strings: Strings
    rarer: Ints
    other: Ints
    # The places among the `strings` at which each edit starts and stops, in either word:
    starts: Ints
    stops: Ints
    other_starts: Ints
    other_stops: Ints

    def __len__(self) -> int:
        return len(self.rarer)

    @property
    def has_two(self) -> Flags:
        places = self.starts + self.other_starts
        return np.asarray(places[:, 0] != places[:, 1])

    def edits(self, pair: int) -> list[tuple[str, str]]:
        """What the rarer word has, and what the other has there."""
        sides = (self.starts, self.stops), (self.other_starts, self.other_stops)
        own, others = (
            ["".join(map(chr, self.strings.codes[a:b])) for a, b in zip(*at, strict=True)]
            for at in ((starts[pair], stops[pair]) for starts, stops in sides)
        )
        return list(dict.fromkeys(zip(own, others, strict=True)))


def near_pairs(
    words: list[str], counts: Ints, progress: Progress = silent, apart: Ints | None = None
) -> Pairs:
    """Each word with the nearest of those that are commoner, or as common and earlier.

    Words that have different numbers in `apart` are not paired.
    """
    strings = Strings(words)
    order = np.argsort(-counts, kind="stable")
    order = order[(strings.lengths[order] >= _SHORTEST) & (strings.lengths[order] <= _LONGEST)]
    starts, lengths = strings.starts[order], strings.lengths[order]
    sizes = 1 + lengths + (lengths > _SHORTEST) * lengths * (lengths - 1) // 2
    firsts = np.append(0, np.cumsum(sizes))
    hashes = np.empty(firsts[-1], dtype=np.uint64)
    _hash_deletions(strings.codes, starts, lengths, _MULTIPLIER, hashes)
    if apart is not None:
        hashes = key_of(hashes, np.repeat(apart[order], sizes))
    distinct, deletions = group(hashes)
    latest, previous = np.full(len(distinct), -1, np.int32), np.empty(len(hashes), np.int32)
    del hashes, distinct
    owners = np.repeat(np.arange(len(order), dtype=np.int32), sizes)
    index = firsts, deletions, owners, latest, previous, np.zeros(len(latest), np.int8)
    parts, met = [np.zeros((0, 10), np.int32)], np.full(len(order), -1, np.int32)
    for part in parts_of(len(order), length=_WORDS_AT_ONCE):
        progress(part.start / len(order))
        stop = min(part.stop, len(order))
        found = np.empty(((stop - part.start) * _PARTNERS, 10), dtype=np.int32)
        count = _pair_up(strings.codes, starts, lengths, *index, met, part.start, stop, found)
        parts.append(found[:count])
    rows = np.concatenate(parts)
    rows = rows[~_change_a_number(strings.codes, rows[:, 2:].reshape(-1, 2, 2, 2))]
    places = (rows[:, at : at + 2].copy() for at in range(2, 10, 2))
    pairs = Pairs(strings, order[rows[:, 0]], order[rows[:, 1]], *places)
    _widen_doublings(pairs)
    return pairs


def _change_a_number(codes: Ints, places: Ints) -> Flags:
    """*A3* is no spelling of *A4*, though a digit may stand for a letter. The axes of `places`
    are the pair, the word, start or stop, and the edit."""

    def have(test: Callable[[str], bool]) -> Flags:
        passing = [code for code in np.flatnonzero(np.bincount(codes)).tolist() if test(chr(code))]
        so_far = np.append(0, np.cumsum(among(codes, passing)))
        return np.asarray(so_far[places[:, :, 1]] > so_far[places[:, :, 0]])

    digits, letters = have(str.isdigit), have(str.isalpha)
    return np.asarray((digits & (digits | ~letters)[:, ::-1]).any(axis=(1, 2)))


def _widen_doublings(pairs: Pairs) -> None:
    """A second *n* is the edit from *n* to *nn*, which is not that of adding an *n* anywhere."""
    codes = pairs.strings.codes
    own, others = pairs.stops - pairs.starts, pairs.other_stops - pairs.other_starts
    added = np.where(own, pairs.starts, pairs.other_starts)
    for step, ends in (
        (-1, (pairs.starts, pairs.other_starts)),
        (1, (pairs.stops, pairs.other_stops)),
    ):
        is_double = (own + others == 1) & (codes[added] == codes.take(added + step, mode="wrap"))
        own = own + is_double  # so that it is widened once
        for each in ends:
            each += step * is_double


@kernel
def _hash_deletions(
    codes: Ints, starts: Ints, lengths: Ints, multiplier: np.uint64, hashes: Ints
) -> None:
    """Of each word whole, without one letter, and without two."""
    filled = 0
    for word in range(len(starts)):
        start, length = starts[word], lengths[word]
        for first in range(-1, length):
            for second in range(first, length if first >= 0 and length > _SHORTEST else first + 1):
                digest = np.uint64(1)
                for at in range(length):
                    if at != first and at != second:
                        digest = digest * multiplier + np.uint64(codes[start + at])
                hashes[filled] = digest
                filled += 1


@kernel
def _pair_up(
    codes: Ints,
    starts: Ints,
    lengths: Ints,
    firsts: Ints,
    deletions: Ints,
    owners: Ints,
    latest: Ints,
    previous: Ints,
    listed: Ints,
    met: Ints,
    begin: int,
    end: int,
    found: Ints,
) -> int:
    """The words come commonest first. Each is looked up in the index, and then added to it."""
    count = 0
    costs = np.empty(_PARTNERS, dtype=np.int64)
    # The letters that a substitution, a deletion, an insertion and a transposition take.
    takes, gives = (1, 1, 0, 2), (1, 0, 1, 2)
    for word in range(begin, end):
        kept = 0
        for own in range(firsts[word], firsts[word + 1]):
            entry = latest[deletions[own]]
            while entry >= 0:
                other, entry = owners[entry], previous[entry]
                if met[other] == word:
                    continue
                met[other] = word
                # What is left between their common beginning and their common end.
                a, b = starts[word], starts[other]
                y, z = a + lengths[word], b + lengths[other]
                while a < y and b < z and codes[a] == codes[b]:
                    a, b = a + 1, b + 1
                while a < y and b < z and codes[y - 1] == codes[z - 1]:
                    y, z = y - 1, z - 1
                is_long = min(lengths[word], lengths[other]) >= _LONG
                m, n = y - a, z - b
                cost, row = -1, (a, a, y, y, b, b, z, z)
                if max(m, n) == 1 or (
                    m == n == 2 and codes[a] == codes[b + 1] and codes[b] == codes[a + 1]
                ):
                    cost = 0
                elif max(m, n) == 2:
                    cost = 1 if is_long or min(m, n) == 1 else -1
                elif is_long:
                    for both in range(16):
                        p, q, r, s = (
                            takes[both // 4],
                            gives[both // 4],
                            takes[both % 4],
                            gives[both % 4],
                        )
                        middle = m - p - r
                        fits = middle >= 0 and middle == n - q - s
                        if fits and p == 2:
                            fits = codes[a] == codes[b + 1] and codes[b] == codes[a + 1]
                        if fits and r == 2:
                            fits = codes[y - 1] == codes[z - 2] and codes[z - 1] == codes[y - 2]
                        for at in range(middle * fits):
                            fits = fits and codes[a + p + at] == codes[b + q + at]
                        if fits:
                            cost, row = 1, (a, y - r, a + p, y, b, z - s, b + q, z)
                            break
                if cost < 0:
                    continue
                cost = cost * len(starts) + other
                place = kept if kept < _PARTNERS else costs.argmax()
                if kept < _PARTNERS or cost < costs[place]:
                    kept = min(kept + 1, _PARTNERS)
                    costs[place] = cost
                    found[count + place, 0], found[count + place, 1] = word, other
                    for at in range(8):
                        found[count + place, 2 + at] = row[at]
        count += kept
        for own in range(firsts[word], firsts[word + 1]):
            deletion = deletions[own]
            if listed[deletion] < _PER_DELETION:
                listed[deletion] += 1
                previous[own], latest[deletion] = latest[deletion], own
    return count
