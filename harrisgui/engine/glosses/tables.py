"""Strings as numbers, and numbers looked up many at a time."""

from collections.abc import Sequence

import numpy as np

from harrisgui.runtime.arrays import Flags, Ints, ranges

# Hashes are polynomials modulo 2**64, to which whole numbers in arrays wrap round.
BASE = 0x2545F4914F6CDD1D
_INVERSE = pow(BASE, -1, 2**64)
_PAIRING = 0x5851F42D4C957F2D


def _powers(base: int, count: int) -> Ints:
    factors = np.full(count + 1, base, np.uint64)
    factors[0] = 1
    return factors.cumprod().view(np.int64)


def paired(first: Ints, second: Ints) -> Ints:
    return first * _PAIRING + second


def bounds_of(sizes: Ints | Sequence[int]) -> Ints:
    bounds = np.zeros(len(sizes) + 1, np.int64)
    bounds[1:] = sizes
    return bounds.cumsum()


def spread(starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """For every place in these ranges: the number of its range, and the place."""
    return np.arange(len(starts)).repeat(ends - starts), ranges(starts, ends)


class Letters:
    """A sequence, any stretch of which is hashed in constant time."""

    def __init__(self, text: str | Ints) -> None:
        if isinstance(text, str):
            text = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.int32)
        self.codes = text.astype(np.int64) + 1
        self._sums = bounds_of(self.codes * _powers(BASE, len(text))[:-1])
        self._shifts = _powers(_INVERSE, len(text))

    def hashes(self, starts: Ints, ends: Ints) -> Ints:
        return (self._sums[ends] - self._sums[starts]) * self._shifts[starts]

    def shortened(self, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
        """Each stretch, and if it has three letters or more, what is left without each one: the
        stretches' numbers, and the hashes."""
        owners, at = spread(starts, np.where(ends - starts > 2, ends, starts))
        first, sums, shifts = starts[owners], self._sums, self._shifts
        head = (sums[at] - sums[first]) * shifts[first]
        tail = (sums[ends[owners]] - sums[at + 1]) * shifts[first + 1]
        whole = self.hashes(starts, ends)
        return np.append(np.arange(len(starts)), owners), np.append(whole, head + tail)


def find(ordered: Ints, keys: Ints) -> tuple[Ints, Flags]:
    """Where each key is, and whether it is there. `ordered` has been `closed`."""
    places = ordered.searchsorted(keys)
    return places, ordered[places] == keys


def closed(ordered: Ints) -> Ints:
    """With a last key that no search runs past."""
    return np.append(ordered, np.iinfo(np.int64).max)


class Counts:
    def __init__(self, keys: Ints) -> None:
        self.keys, self.counts = np.unique(keys, return_counts=True)
        self._keys, self._counts = closed(self.keys), np.append(self.counts, 0)

    def __getitem__(self, keys: Ints) -> Ints:
        places, is_found = find(self._keys, keys)
        counts: Ints = self._counts[places] * is_found
        return counts
