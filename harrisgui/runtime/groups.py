"""Rows gathered under names, in arrays: an object for each group would be slow to free."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np

from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.batches import paced

_Value = TypeVar("_Value")


class Groups:
    """They are numbered in the order of their first rows."""

    def __init__(self, name_of_row: Sequence[str]) -> None:
        numbers: dict[str, int] = {}
        found = (numbers.setdefault(name, len(numbers)) for name in paced(name_of_row))
        self.of_row: Ints = np.fromiter(found, np.int64, len(name_of_row))
        self.numbers, self.names = numbers, list(numbers)
        self.sizes: Ints = np.bincount(self.of_row, minlength=len(numbers))
        self._rows = np.argsort(self.of_row, kind="stable")
        self._ends = np.cumsum(self.sizes)

    def __len__(self) -> int:
        return len(self.names)

    def rows(self, group: int) -> Ints:
        return self._rows[self._ends[group] - self.sizes[group] : self._ends[group]]


class ByName(Mapping[str, _Value]):
    """A value for each group, which is made when it is read."""

    def __init__(self, groups: Groups, value_of: Callable[[int], _Value]) -> None:
        self._numbers, self._value_of = groups.numbers, value_of

    def __getitem__(self, name: str) -> _Value:
        return self._value_of(self._numbers[name])

    def __contains__(self, name: object) -> bool:
        return name in self._numbers

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)
