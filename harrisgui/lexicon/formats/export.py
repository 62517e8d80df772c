"""What every writer is given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from harrisgui.lexicon.records import Record


@dataclass(frozen=True)
class Export:
    records: Sequence[Record]
    columns: Sequence[str] = Record._fields  # for the formats that are tables
    language: str = ""
    title: str = ""
    parts: Mapping[str, Sequence[str]] = field(default_factory=dict)  # entries, by their ids

    def cells(self) -> list[list[str | int]]:
        getters = [attrgetter(column) for column in self.columns]
        return [[get(record) for get in getters] for record in self.records]
