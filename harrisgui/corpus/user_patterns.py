"""Regular expressions that a user has typed, which may be broken or endless."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np
import regex

from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress

_Found = TypeVar("_Found")
_LARGEST_REPEAT = 1000
_A_MOMENT, _PATIENCE = 0.02, 3.0  # seconds
TOO_SLOW = "That regular expression takes too long; try a simpler one."


def compiled(pattern: str, flags: int = 0) -> regex.Pattern[str]:
    """A user's regular expression."""
    # Compiling unrolls counted repeats, and nothing can interrupt that.
    repeats = 1
    for least in regex.findall(r"\{\s*(\d+)", pattern):
        repeats *= max(int(least[:9]), 1)
    if repeats > _LARGEST_REPEAT:
        raise HarrisError("That regular expression repeats more than any word does.")
    try:
        return regex.compile(pattern, flags)
    except (regex.error, RecursionError, ValueError, KeyError, OverflowError) as error:
        raise HarrisError(f"That is not a whole regular expression: {error}.") from error


def without_stalling(match: Callable[..., _Found], text: str, seconds: float = _PATIENCE) -> _Found:
    """Call a pattern's method so that other threads never wait for more than a moment."""
    try:
        try:  # releasing the GIL for each word or line would cost more than the search
            return match(text, timeout=_A_MOMENT, concurrent=False)
        except TimeoutError:
            return match(text, timeout=seconds, concurrent=True)
    except (TimeoutError, MemoryError):
        raise HarrisError(TOO_SLOW) from None


def find_matches(text: str, pattern: regex.Pattern[str], progress: Progress) -> tuple[Ints, Ints]:
    """Their starts and ends, in order. None is empty, and none crosses a line."""
    start = 0
    bounds: list[int] = []
    parts = [np.zeros(0, dtype=np.int32)]

    def spans(line: str, timeout: float, concurrent: bool) -> list[int]:
        found: list[int] = []
        for match in pattern.finditer(line, timeout=timeout, concurrent=concurrent):
            first, stop = match.span()
            if stop > first:
                found += (start + first, start + stop)
            progress((start + stop) / len(text))
        return found

    while start < len(text):
        progress(start / len(text))
        end = found if (found := text.find("\n", start)) >= 0 else len(text)
        # A corpus may be one endless line.
        bounds += without_stalling(spans, text[start:end], _PATIENCE * (1 + (end - start) / 1e6))
        if len(bounds) > 50_000:
            parts.append(np.array(bounds, dtype=np.int32))
            bounds = []
        start = end + 1
    both = np.concatenate([*parts, np.array(bounds, dtype=np.int32)])
    starts, ends = both[::2], both[1::2]
    order = np.argsort(starts, kind="stable")  # a pattern may ask to be searched backwards
    return starts[order], ends[order]
