"""Names for the array types that the layers hand to one another."""

from bisect import bisect_left
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]


def ranges(starts: Ints, ends: Ints) -> Ints:
    """Every index of every range `start..end`, in order."""
    lengths = ends - starts
    indices: Ints = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)
    return indices + np.arange(len(indices))


def before(values: NDArray[Any], first: Any = 0) -> NDArray[Any]:
    """For each place, the value at the place before it."""
    shifted = np.full_like(values, first)
    shifted[1:] = values[:-1]
    return shifted


def after(values: NDArray[Any], last: Any = 0) -> NDArray[Any]:
    """For each place, the value at the place after it."""
    shifted = np.full_like(values, last)
    shifted[:-1] = values[1:]
    return shifted


def locate(sorted_values: Ints, value: int) -> int:
    """How many of the values are below `value`."""
    # numpy's own search lets go of the GIL for an instant, and a loop of those starves the window.
    return bisect_left(sorted_values, int(value))


# numpy works in 64 bits here. On a whole corpus that copy would be the peak of memory.
_AT_ONCE = 1 << 18


def true_indices(flags: Flags) -> Ints:
    """`np.flatnonzero`, in 32 bits."""
    places, filled = np.empty(np.count_nonzero(flags), dtype=np.int32), 0
    for start in range(0, len(flags), _AT_ONCE):
        found = np.flatnonzero(flags[start : start + _AT_ONCE])
        places[filled : filled + len(found)] = found + start
        filled += len(found)
    return places


def count_each(values: Ints, size: int) -> Ints:
    """`np.bincount`, which leaves out -1."""
    counts = np.zeros(size + 1, dtype=np.int64)
    for start in range(0, len(values), _AT_ONCE):
        counts += np.bincount(values[start : start + _AT_ONCE] + 1, minlength=size + 1)
    return counts[1:]
