"""Which rows of a queue or of the lexicon the user wants to see."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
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
            matches = self._matcher()
            kept = [row for row in kept if matches(text(row))]
        if self.shortest or self.longest:
            lengths = range(self.shortest, (self.longest or 1_000_000) + 1)
            kept = [row for row in kept if length_of(form(row)) in lengths]
        return kept

    def _matcher(self) -> Callable[[str], object]:
        wanted = normalize(self.text)
        if not self.is_pattern:
            wanted = fold(wanted)
            return lambda text: wanted in fold(text)
        pattern = compiled(wanted, regex.MULTILINE)
        deadline = time.monotonic() + _PATTERN_SECONDS

        def matches(text: str) -> object:
            if (left := deadline - time.monotonic()) <= 0:
                raise HarrisError(TOO_SLOW)
            return without_stalling(pattern.search, text, left)

        return matches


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
