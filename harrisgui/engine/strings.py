"""Many strings at once as 64-bit hashes, so that a prefix or a suffix is looked up without
being made. Two different words share a hash about once in 10¹⁹ pairs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.text import code_points
from harrisgui.runtime.arrays import Ints, ranges
from harrisgui.runtime.kernel import kernel

_BASE = np.uint64(0x9E3779B97F4A7C15)


class Strings:
    """Place `starts[w] + i` is the cut after i letters of word w, and `ends[w]` its end."""

    def __init__(self, words: Sequence[str]) -> None:
        self.codes = code_points("\n".join([*words, ""]))
        self.lengths: Ints = np.fromiter(map(len, words), dtype=np.int64, count=len(words))
        self.ends: Ints = np.cumsum(self.lengths + 1) - 1
        self.starts: Ints = self.ends - self.lengths
        self.powers = np.cumprod(
            np.append(np.uint64(1), np.full(self.lengths.max(initial=0) + 8, _BASE))
        )
        self.prefixes = np.zeros(len(self.codes), dtype=np.uint64)
        _hash_prefixes(self.codes, self.starts, self.ends, _BASE, self.prefixes)

    @property
    def hashes(self) -> Ints:
        return self.prefixes[self.ends]

    def between(self, first: Ints, stop: Ints) -> Ints:
        """The hash of the letters between two places of one word."""
        hashes: Ints = self.prefixes[stop] - self.prefixes[first] * self.powers[stop - first]
        return hashes

    def cuts(self, left: int, right: int, words: Ints | None = None) -> tuple[Ints, Ints]:
        """The word and the place of each cut that leaves so many letters on either side."""
        words = np.arange(len(self.starts)) if words is None else words
        words = words[self.lengths[words] >= left + right]
        firsts, stops = self.starts[words] + left, self.ends[words] - right + 1
        return np.repeat(words, stops - firsts), ranges(firsts, stops)


def hash_of(text: str) -> np.uint64:
    digest = 0
    for letter in text:
        digest = (digest * int(_BASE) + ord(letter)) % 2**64
    return np.uint64(digest)


@dataclass(frozen=True)
class HashIndex:
    """Finds a hash's place among distinct `keys`, by open addressing."""

    keys: Ints
    slots: Ints

    @classmethod
    def of(cls, keys: Ints) -> "HashIndex":
        slots = np.full(2 << (2 * len(keys) + 1).bit_length(), -1, dtype=np.int32)
        _probe(keys, slots, keys, True, np.empty(len(keys), dtype=np.int32))
        return cls(keys, slots)

    def find(self, hashes: Ints) -> Ints:
        """-1 for what is absent."""
        found = np.empty(len(hashes), dtype=np.int32)
        _probe(self.keys, self.slots, hashes, False, found)
        return found


def group(hashes: Ints) -> tuple[Ints, Ints]:
    """The distinct hashes, and each hash's number among them."""
    found = np.empty(len(hashes), dtype=np.int32)
    _probe(hashes, np.full(2 << len(hashes).bit_length(), -1, dtype=np.int32), hashes, True, found)
    is_first = found == np.arange(len(hashes))
    return hashes[is_first], (np.cumsum(is_first, dtype=np.int32) - 1)[found]


@kernel
def _hash_prefixes(codes: Ints, starts: Ints, ends: Ints, base: np.uint64, prefixes: Ints) -> None:
    for word in range(len(starts)):
        for at in range(starts[word], ends[word]):
            prefixes[at + 1] = prefixes[at] * base + np.uint64(codes[at])


@kernel
def _probe(keys: Ints, slots: Ints, hashes: Ints, insert: bool, found: Ints) -> None:
    mask = len(slots) - 1
    for i in range(len(hashes)):
        slot = np.int64((hashes[i] * np.uint64(0xD6E8FEB86659FD93)) >> np.uint64(33)) & mask
        while slots[slot] >= 0 and keys[slots[slot]] != hashes[i]:
            slot = (slot + 1) & mask
        if insert and slots[slot] < 0:
            slots[slot] = i
        found[i] = slots[slot]
