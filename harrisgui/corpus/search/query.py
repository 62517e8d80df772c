"""Finds any string or pattern in the stored text, whatever its cuts. No match crosses a line."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import regex

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.corpus.text import Corpus, normalize
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.runtime.arrays import Flags, Ints
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, silent

_Found = TypeVar("_Found")
_AT_ONCE = 1 << 20  # code points
_LARGEST_REPEAT = 1000
_A_MOMENT, _PATIENCE = 0.02, 3.0  # seconds
TOO_SLOW = "That regular expression takes too long; try a simpler one."


@dataclass(frozen=True)
class Query:
    text: str
    is_pattern: bool = False
    is_exact: bool = True  # otherwise capitals, and ways of typing one letter, are alike


def search(
    corpus: Corpus, orthography: Orthography, query: Query, progress: Progress = silent
) -> Occurrences:
    """In corpus order. A string's occurrences may overlap; a pattern's do not. None is empty."""
    wanted = normalize(query.text)
    if not wanted:
        return NOWHERE
    if query.is_pattern:
        pattern = compiled(wanted, regex.IGNORECASE * (not query.is_exact))
        return _find_pattern(corpus, pattern, progress)
    likeness = str if query.is_exact else lambda each: orthography.folded(each) or each
    return _find_string(corpus, wanted, likeness, progress)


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


def _find_string(
    corpus: Corpus, wanted: str, likeness: Callable[[str], str], progress: Progress
) -> Occurrences:
    alike: dict[str, list[int]] = {}
    for each in corpus.characters:
        if each != "\n":
            alike.setdefault(likeness(each), []).append(ord(each))

    def are_like(character: str, codes: Ints) -> Flags:
        flags, key = np.zeros(len(codes), dtype=bool), likeness(character)
        for each in alike.get(key, ()):  # they are few, and comparing is quicker than a table
            flags |= codes == each
        return flags

    codes, last = corpus.codes, len(corpus.codes) - len(wanted) + 1
    parts = [NOWHERE.starts]
    for origin in range(0, last, _AT_ONCE):
        progress(origin / last)
        part = codes[origin : min(origin + _AT_ONCE, last)]
        parts.append((origin + np.flatnonzero(are_like(wanted[0], part))).astype(np.int32))
    starts = np.concatenate(parts)
    for distance, character in enumerate(wanted[1:], 1):
        starts = starts[are_like(character, codes[starts + distance])]
    return Occurrences(starts, starts + np.int32(len(wanted)))


def _find_pattern(corpus: Corpus, pattern: regex.Pattern[str], progress: Progress) -> Occurrences:
    text, start = corpus.text, 0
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
    return Occurrences(starts[order], ends[order])
