"""An error has two sides: what the analysis found, and what the gold has."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import fold
from harrisgui.runtime.arrays import Ints, locate
from harrisgui.runtime.patterns import pattern_of

ARROW = " → "
Parts = tuple[str, ...]
_RIGHT_TO_LEFT = pattern_of(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}]")


class Pair(NamedTuple):
    """Both sides as they are shown."""

    found: str
    gold: str

    def __str__(self) -> str:
        # Two right-to-left sides would change places around the arrow unless they are isolated.
        if _RIGHT_TO_LEFT.search(self.found + self.gold):
            return f"\u2068{self.found}\u2069{ARROW}\u2068{self.gold}\u2069"
        return f"{self.found}{ARROW}{self.gold}"


class Error(NamedTuple):
    form: str
    found: Parts
    gold: Parts


@dataclass(frozen=True, eq=False)
class Sides:
    """All the errors of one analysis, and their places in the text."""

    errors: Sequence[Error]
    spans: Occurrences  # in corpus order
    error_of: Ints  # for each span
    between: str = "|"  # the parts of a side
    are_pieces: bool = True  # whether the parts spell the text, so that brackets can show them

    @cached_property
    def counts(self) -> list[int]:
        return [int(each) for each in np.bincount(self.error_of, minlength=len(self.errors))]

    @cached_property
    def ranked(self) -> list[int]:
        """The errors, the commonest first."""
        return sorted(range(len(self.errors)), key=lambda error: -self.counts[error])

    def pair(self, error: int) -> Pair:
        _, found, gold = self.errors[error]
        return Pair(self.between.join(found) or "?", self.between.join(gold) or "?")

    def pair_at(self, offset: int) -> Pair | None:
        at = locate(self.spans.ends, offset + 1)
        is_inside = at < len(self.spans) and self.spans.starts[at] <= offset
        return self.pair(int(self.error_of[at])) if is_inside else None

    def commonest(self, errors: Iterable[int]) -> Pair | str:
        """With its word, unless the sides spell that."""
        if (best := max(errors, key=self.counts.__getitem__, default=None)) is None:
            return ""
        found, gold = self.pair(best)
        return Pair(found if self.are_pieces else f"{self.errors[best].form}: {found}", gold)

    def places(self, errors: Iterable[int]) -> Occurrences:
        return self.spans[np.isin(self.error_of, list(errors))]

    def cases(self, errors: Iterable[int] | None = None) -> "Cases":
        return Cases(self.spans if errors is None else self.places(errors), self)

    def brackets(self, text: str, start: int, end: int) -> Iterator[tuple[bool, int, int]]:
        """For the errors in a range of the text: each part's side, gold or not, and its span."""
        for at in range(locate(self.spans.ends, start + 1), locate(self.spans.starts, end)):
            first, last = int(self.spans.starts[at]), int(self.spans.ends[at])
            _, found, gold = self.errors[self.error_of[at]]
            for is_gold, parts in enumerate((found, gold)):
                spans = spans_of(parts, text, first, last) if self.are_pieces else []
                yield from ((bool(is_gold), *span) for span in spans or [(first, last)])


class Cases(NamedTuple):
    """The places that a row stands for, and the errors of the analysis that it is about."""

    spans: Occurrences
    sides: Sides | None = None
    others: Occurrences | None = None  # that speak against the row
    names: tuple[str, str] = ("that it would mend", "that it would spoil")  # of the two
    other_sides: Sides | None = None  # the errors at `others`, if they are another analysis's

    def sides_at(self, offset: int) -> Sides | None:
        others = self.other_sides
        return others if others and others.pair_at(offset) else self.sides

    def pair_at(self, offset: int) -> Pair | None:
        return sides.pair_at(offset) if (sides := self.sides_at(offset)) else None


def spans_of(parts: Parts, text: str, start: int, end: int) -> list[tuple[int, int]]:
    """Where the parts stand in a stretch of the text; nothing if they are spelt otherwise."""
    stretch, spans, reached = fold(text[start:end]), [], 0
    for part in parts:
        if (at := stretch.find(fold(part), reached)) < 0:
            return []
        reached = at + len(part)
        spans.append((start + at, start + reached))
    return spans


def numbered(errors: Iterable[Error]) -> tuple[list[Error], Ints]:
    """The different ones, and which of them each is."""
    numbers: dict[Error, int] = {}
    each = [numbers.setdefault(error, len(numbers)) for error in errors]
    return list(numbers), np.array(each, dtype=np.int64)
