"""What the learner knows of its rows: the gaps of a text, the pieces of a word, and so on.

A column's scale is how far its weights are expected to lie from zero.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from harrisgui.runtime.arrays import Flags, Floats, Ints

ABSENT = 0
_MULTIPLIER = np.uint64(0xD1342543DE82EF95)
_HALF = np.uint64(32)


@dataclass(frozen=True)
class Keyed:
    """A feature with a weight for each key: a whole number, or a hash from `key_of`.

    `values` holds a key for each row, or a row of keys for each. The key ABSENT weighs nothing.
    """

    values: Ints
    scale: float = 1.0

    @property
    def keys(self) -> Ints:
        """In 64 bits, with two axes."""
        keys = self.values.astype(np.uint64, copy=False)
        return keys if keys.ndim == 2 else keys[:, None]


@dataclass(frozen=True)
class Dense:
    """A number for each row, or a row of numbers for each, with a weight for each column."""

    values: Floats | Flags
    scale: float = 1.0

    @property
    def matrix(self) -> Floats | Flags:
        return self.values if self.values.ndim == 2 else self.values[:, None]


Columns = Mapping[str, Keyed | Dense]


def key_of(*parts: NDArray[Any]) -> Ints:
    """One key for each combination of whole numbers, flags or hashes. Zeros are not ABSENT."""
    key = np.ones(np.broadcast_shapes(*(part.shape for part in parts)), dtype=np.uint64)
    for part in parts:
        key *= _MULTIPLIER
        key ^= key >> _HALF
        key += part.astype(np.uint64, copy=False)
    return key


def row_count(columns: Columns) -> int:
    return len(next(iter(columns.values())).values)


def take(columns: Columns, rows: Ints | Flags | slice) -> Columns:
    return {
        name: Keyed(c.values[rows], c.scale)
        if isinstance(c, Keyed)
        else Dense(c.values[rows], c.scale)
        for name, c in columns.items()
    }
