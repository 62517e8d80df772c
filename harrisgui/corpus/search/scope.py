"""The texts and speakers that the user has chosen to look at, and the lines that are theirs."""

from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.runtime.arrays import Flags, Ints


@dataclass(frozen=True)
class Scope:
    """None sets no limit."""

    documents: frozenset[str] | None = None  # their UUIDs
    speakers: frozenset[str] | None = None


WHOLE_CORPUS = Scope()


@dataclass(frozen=True, eq=False)
class ChosenLines:
    line_starts: Ints | None = None  # none if all are chosen
    is_chosen: Flags | None = None

    @property
    def are_all(self) -> bool:
        return self.is_chosen is None

    def holds(self, offsets: Ints) -> Flags:
        if self.line_starts is None or self.is_chosen is None:
            return np.ones(len(offsets), dtype=bool)
        return self.is_chosen[self.line_starts.searchsorted(offsets, "right") - 1]

    def among(self, found: Occurrences) -> Occurrences:
        return found if self.are_all or not found else found[self.holds(found.starts)]


ALL_LINES = ChosenLines()
