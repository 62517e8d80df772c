"""Names for the array types that the layers hand to one another."""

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
    # A key of another integer type would make numpy convert the whole array.
    return int(sorted_values.searchsorted(sorted_values.dtype.type(value)))
