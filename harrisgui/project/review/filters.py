"""Which rows of a queue or of the lexicon the user wants to see."""

import re
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import TypeVar

import regex

from harrisgui.corpus.text import fold, normalize
from harrisgui.corpus.user_patterns import TOO_SLOW, compiled, without_stalling
from harrisgui.project.review.items import Item, Items
from harrisgui.runtime.batches import paced
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_Row = TypeVar("_Row")

_PATTERN_SECONDS = 3.0

# What could see beyond a line, so that a pattern must be tried on each text alone.
_CROSSES_LINES = re.compile(r"\\|\[[\^:]|\(\?|\(\*")
_TRIED_AT_ONCE = 50  # texts
_GRAPHEME = pattern_of(r"\X")


@dataclass(frozen=True)
class Filter:
    text: str = ""
    is_pattern: bool = False
    status: str = ""
    shortest: int = 0
    longest: int = 0  # 0 sets no limit
    least_count: int = 0
    confidence: tuple[float, float] | None = None  # the least and the greatest, of items

    def keep(
        self,
        rows: Iterable[_Row],
        text: Callable[[_Row], str],
        form: Callable[[_Row], str],
        count: Callable[[_Row], int],
        status: Callable[[_Row], str],
    ) -> list[_Row]:
        kept = list(rows)
        if self.least_count:
            kept = [row for row in kept if count(row) >= self.least_count]
        if self.status:
            kept = [row for row in kept if status(row) == self.status]
        if self.text:
            kept = list(compress(kept, self.matching(list(map(text, kept)))))
        if self.shortest or self.longest:
            lengths = range(self.shortest, (self.longest or 1_000_000) + 1)
            kept = list(compress(kept, map(lengths.__contains__, map(length_of, map(form, kept)))))
        return kept

    def in_words(self) -> Iterator[str]:
        if self.status:
            yield self.status
        if self.text:
            yield f"{'matching' if self.is_pattern else 'with'} “{self.text}”"
        if self.shortest or self.longest:
            yield f"of length {self.shortest or 1} to {self.longest or 'any'}"
        if self.least_count:
            yield f"with a count from {self.least_count:,}"
        if self.confidence:
            yield "by confidence"

    def matching(self, texts: Sequence[str]) -> list[bool]:
        wanted = normalize(self.text)
        if not self.is_pattern:
            wanted = fold(wanted)
            return [wanted in each for each in map(fold, texts)]
        pattern = compiled(wanted, regex.MULTILINE)
        deadline = time.monotonic() + _PATTERN_SECONDS

        def matches(text: str) -> bool:
            if (left := deadline - time.monotonic()) <= 0:
                raise HarrisError(TOO_SLOW)
            return bool(without_stalling(pattern.search, text, left))

        if _CROSSES_LINES.search(wanted):
            return list(map(matches, texts))
        found: list[bool] = []
        for start in range(0, len(texts), _TRIED_AT_ONCE):
            some = texts[start : start + _TRIED_AT_ONCE]
            found += map(matches, some) if matches("\n".join(some)) else [False] * len(some)
        return found


def length_of(form: str) -> int:
    """In graphemes."""
    return len(form) if form.isalpha() else len(_GRAPHEME.findall(form))


def passing(items: Items, wanted: Filter, status_of: Callable[[Item], str]) -> Items:
    if wanted == Filter():
        return items

    def form(row: int) -> str:
        return items[row].form

    rows = wanted.keep(
        paced(range(len(items))),
        form,
        form,
        lambda row: items[row].frequency,
        lambda row: status_of(items[row]),
    )
    if wanted.confidence:
        low, high = wanted.confidence
        # As it is shown: to two places.
        rows = [
            row
            for row in rows
            if (sure := items[row].confidence) is not None and low <= round(sure, 2) <= high
        ]
    return items.in_rows(rows)
