"""Toolbox's standard format markers, as the Multi-Dictionary Formatter names them."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import regex

from harrisgui.corpus.decoding import read_text
from harrisgui.corpus.tables import Table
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
_FIELD = regex.compile(r"\\(\S*)\s*(.*)")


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
    decoded = read_text(path, encoding)
    records: list[tuple[int, dict[str, list[str]]]] = []
    values = [""]  # of the marker that an unmarked line continues
    for number, line in enumerate(decoded.text.split("\n"), 1):
        if not (field := _FIELD.match(line.strip())):
            values[-1] += " " + line
            continue
        if field[1] == "lx":
            records.append((number, defaultdict(list)))
        values = records[-1][1][field[1]] if records else []
        values.append(field[2])

    def cells(fields: dict[str, list[str]]) -> dict[str, str]:
        def text(marker: str) -> str:
            return LIST_SEPARATOR.join(dict.fromkeys(filter(None, map(str.strip, fields[marker]))))

        return {name: text(marker) for name, marker in _MARKERS.items()} | {
            "gloss": text("ge") or text("de")
        }

    return entry_table(
        path, ((line, cells(fields)) for line, fields in records), decoded.notices(path)
    )


def looks_like_toolbox(path: Path, encoding: str | None) -> bool:
    """Such files are often named .txt, or nothing at all."""
    return bool(regex.search(r"(?m)^\\lx\s", read_text(path, encoding).text[:10_000]))
