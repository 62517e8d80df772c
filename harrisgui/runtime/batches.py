"""Works through long lists a batch at a time. One long call to C would hold up the window."""

import hashlib
import heapq
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any, TypeVar

from harrisgui.runtime.giving_way import give_way

_Value = TypeVar("_Value")
_BATCH = 1000


def batched(values: Iterable[_Value]) -> Iterator[list[_Value]]:
    rest = iter(values)
    while batch := list(islice(rest, _BATCH)):
        give_way()
        yield batch


def paced(values: Iterable[_Value]) -> Iterator[_Value]:
    """For a long loop in Python, which then gives way to the window now and again."""
    return chain.from_iterable(batched(values))


def count(values: Iterable[_Value]) -> Counter[_Value]:
    counts = Counter[_Value]()
    for batch in batched(values):
        counts.update(batch)
    return counts


def sort(
    values: Iterable[_Value], key: Callable[[_Value], Any] = lambda value: value
) -> list[_Value]:
    return list(heapq.merge(*(sorted(batch, key=key) for batch in batched(values)), key=key))


def digest(values: Iterable[object]) -> str:
    """Of their representations."""
    hashed = hashlib.sha256()
    for batch in batched(values):
        hashed.update(repr(batch).encode())
    return hashed.hexdigest()
