"""How slow work reports its progress and learns that it has been cancelled."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

_Item = TypeVar("_Item")
_BETWEEN_REPORTS = 20

Progress = Callable[[float], None]
"""Takes the share done, from 0 to 1, and raises `Cancelled` to stop the work."""


class Cancelled(Exception):
    """Raised by a progress callback to unwind the work that called it."""


def silent(share: float) -> None:
    """The progress of work that nobody watches."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """The progress of a step that takes the whole from `start` to `end`."""
    return lambda share: progress(start + share * (end - start))


def reported(items: Collection[_Item], progress: Progress) -> Iterator[_Item]:
    """For a long loop in Python, which must soon notice that it is to stop."""
    for done, item in enumerate(items):
        if not done % _BETWEEN_REPORTS:
            progress(done / len(items))
        yield item
