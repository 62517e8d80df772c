"""The rows of a queue. They are numbers in an array, and an object is made for one that is read."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, overload

import numpy as np

from harrisgui.runtime.arrays import Ints


class Item(NamedTuple):
    """One thing to review. Two items with the same `key` are the same thing."""

    form: str
    frequency: int = 0
    confidence: float | None = None
    proposal: str = ""  # what the analysis says of the form, in a few characters
    kind: str = ""  # tells apart the items of one queue that share a form
    identity: str = ""  # of an item whose form is only a title, and may change
    is_implied: bool = False  # an answer in another queue has settled it

    @property
    def key(self) -> tuple[str, str]:
        return self.identity or self.form, self.kind


_NONE = -1  # the number of a row whose item the analysis does not have


class Items(Sequence[Item]):
    """An analysis numbers its items. `number_of` finds what has become of an earlier one."""

    def __init__(
        self,
        numbers: Ints,
        item_at: Callable[[int], Item],
        number_of: Callable[[Item], int | None],
        held: Mapping[int, Item] | None = None,
    ) -> None:
        """`held` has, by row, the items that stand in the place of the analysis's own."""
        self._numbers, self._item_at, self._number_of = numbers, item_at, number_of
        self._held = held or {}

    @classmethod
    def of(cls, items: Sequence[Item] = ()) -> "Items":
        """For a short list."""
        numbers = {item.key: number for number, item in enumerate(items)}
        return cls(np.arange(len(items)), items.__getitem__, lambda item: numbers.get(item.key))

    @classmethod
    def of_forms(cls, forms: Sequence[str], item_at: Callable[[int], Item]) -> "Items":
        """For items that are known by their forms."""
        numbers = {form: number for number, form in enumerate(forms)}
        return cls(np.arange(len(forms)), item_at, lambda item: numbers.get(item.form))

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, row: int) -> Item: ...
    @overload
    def __getitem__(self, row: slice) -> list[Item]: ...
    def __getitem__(self, row: int | slice) -> Item | list[Item]:
        rows = range(len(self._numbers))[row]
        if isinstance(rows, range):
            return list(map(self.__getitem__, rows))
        return self._held.get(rows) or self._item_at(int(self._numbers[rows]))

    def __iter__(self) -> Iterator[Item]:
        return map(self.__getitem__, range(len(self._numbers)))

    def row_of(self, item: Item) -> int | None:
        if rows := [row for row, held in self._held.items() if held.key == item.key]:
            return min(rows)
        if (number := self._number_of(item)) is None or not len(self):
            return None
        row = int((self._numbers == number).argmax())
        return row if self._numbers[row] == number else None

    def in_rows(self, rows: Sequence[int] | Ints) -> "Items":
        """These rows, in this order."""
        chosen = np.asarray(rows, dtype=np.int64)
        places = np.flatnonzero(np.isin(chosen, list(self._held))).tolist()
        held = {place: self._held[int(chosen[place])] for place in places}
        return Items(self._numbers[chosen], self._item_at, self._number_of, held)

    def without(self, row: int) -> "Items":
        return self.in_rows(np.delete(np.arange(len(self)), row))

    def with_item(self, row: int, item: Item) -> "Items":
        number = self._number_of(item)
        numbers = np.insert(self._numbers, row, _NONE if number is None else number)
        held = {at + (at >= row): own for at, own in self._held.items()} | {row: item}
        return Items(numbers, self._item_at, self._number_of, held)

    def followed_by(self, others: "Items") -> "Items":
        """These get the even numbers, and the others the odd ones."""

        def item_at(number: int) -> Item:
            return (others if number % 2 else self)._item_at(number // 2)

        def number_of(item: Item) -> int | None:
            if (number := others._number_of(item)) is not None:
                return 2 * number + 1
            return None if (number := self._number_of(item)) is None else 2 * number

        numbers = np.append(2 * self._numbers.astype(np.int64), 2 * others._numbers + 1)
        return Items(numbers, item_at, number_of)

    def after(self, pinned: Sequence[Item]) -> "Items":
        """The `pinned` items keep their rows and their keys, and get new figures."""
        held, numbers = {}, list[int]()
        taken = set[int]()
        for row, old in enumerate(pinned):
            number = self._number_of(old)
            if number is None or number in taken:
                held[row], number = _unlisted(old), _NONE
            else:
                if (new := self._item_at(number)).key != old.key:
                    form = new.form if old.identity else old.form
                    held[row] = new._replace(form=form, identity=old.identity, kind=old.kind)
                taken.add(number)
            numbers.append(number)
        rest = self._numbers[~np.isin(self._numbers, numbers)]
        every = np.append(np.array(numbers, dtype=np.int64), rest)
        return Items(every, self._item_at, self._number_of, held)


def _unlisted(item: Item) -> Item:
    """What the analysis proposed is gone; a word that the user brought in keeps its count."""
    was_proposed = item.confidence is not None or item.identity or item.kind
    return item._replace(frequency=0, confidence=None) if was_proposed else item
