"""How slow work reports its progress and learns that it has been cancelled."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Takes the share done, from 0 to 1, and raises `Cancelled` to stop the work."""


class Cancelled(Exception):
    """Raised by a progress callback to unwind the work that called it."""


def silent(share: float) -> None:
    """The progress of work that nobody watches."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """The progress of a step that takes the whole from `start` to `end`."""
    return lambda share: progress(start + share * (end - start))
