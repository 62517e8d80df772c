"""Works through long lists a piece at a time. One long call to C would hold up the window."""

import hashlib
import heapq
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, TypeVar

_Value = TypeVar("_Value")
_PIECE = 5000


def pieces(values: Iterable[_Value]) -> Iterator[list[_Value]]:
    rest = iter(values)
    while piece := list(islice(rest, _PIECE)):
        yield piece


def count(values: Iterable[_Value]) -> Counter[_Value]:
    counts = Counter[_Value]()
    for piece in pieces(values):
        counts.update(piece)
    return counts


def sort(
    values: Iterable[_Value], key: Callable[[_Value], Any] = lambda value: value
) -> list[_Value]:
    return list(heapq.merge(*(sorted(piece, key=key) for piece in pieces(values)), key=key))


def digest(values: Iterable[object]) -> str:
    """Of their representations."""
    hashed = hashlib.sha256()
    for piece in pieces(values):
        hashed.update(repr(piece).encode())
    return hashed.hexdigest()
