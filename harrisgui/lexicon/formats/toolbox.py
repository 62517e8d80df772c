"""Toolbox's standard format markers, as the Multi-Dictionary Formatter names them."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import regex

from harrisgui.corpus.decoding import read_text
from harrisgui.corpus.readers.toolbox import parse_fields
from harrisgui.corpus.tables import Table, read_as_text
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.incoming import entry_table
from harrisgui.lexicon.formats.plain import write_lines
from harrisgui.lexicon.records import LIST_SEPARATOR

# Markers that start with z are by custom the user's own.
_MARKERS = {
    "form": "lx",
    "homograph": "hm",
    "pos": "ps",
    "gloss": "ge",
    "example": "xv",
    "note": "nt",
}
_MARKERS |= {
    name: f"z{name}"
    for name in (
        "status",
        "count",
        "label",
        "parts",
        "morphs",
        "classes",
        "reviewer",
        "morph_type",
        "id",
    )
}
# Where there is no gloss in English: the definition, then the national and regional languages.
_GLOSSES = ("ge", "de", "gn", "dn", "gr", "dr", "gl", "g")


def write_toolbox(path: Path, export: Export) -> None:
    def lines() -> Iterator[str]:
        yield "\\_sh v3.0  400  MDF 4.0"
        for record in export.records:
            yield ""
            yield from (
                f"\\{marker} {value}"
                for name, marker in _MARKERS.items()
                if (value := getattr(record, name))
            )

    write_lines(path, lines())


def read_toolbox(path: Path, encoding: str | None) -> Table:
    """A subentry is an entry of its own, with the fields that follow it."""
    decoded = read_text(path, encoding)
    records: list[tuple[int, dict[str, list[str]]]] = []
    for field in parse_fields(decoded.text):
        starts = field.marker == "lx" or (field.marker == "se" and field.value.strip())
        if starts:
            records.append((field.line, defaultdict(list)))
        if records and field.value.strip():
            records[-1][1]["lx" if starts else field.marker].append(field.value.strip())
    unread: dict[str, None] = {}

    def cells(fields: dict[str, list[str]]) -> dict[str, str]:
        markers = _MARKERS | {"gloss": next((each for each in _GLOSSES if each in fields), "ge")}
        unread.update({f"\\{each}": None for each in fields if each not in markers.values()})
        return {
            name: LIST_SEPARATOR.join(dict.fromkeys(fields.get(marker, ())))
            for name, marker in markers.items()
        }

    entries = [(line, cells(fields)) for line, fields in records]
    left_out = [f"{path}: markers left out: {', '.join(unread)}"] * bool(unread)
    return entry_table(path, entries, decoded.notices(path) + left_out)


def looks_like_toolbox(path: Path, encoding: str | None) -> bool:
    """Such files are often named .txt, or nothing at all."""
    return bool(regex.search(r"(?m)^\\lx\s", read_as_text(path, encoding).text[:10_000]))
