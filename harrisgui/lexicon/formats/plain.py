"""Word lists, tables and JSON."""

import csv
import json
from collections.abc import Iterable
from pathlib import Path

from harrisgui.corpus.readers.files.cells import escape, guard
from harrisgui.corpus.readers.files.decoding import read_text
from harrisgui.corpus.readers.files.tables import Table, column_name
from harrisgui.corpus.readers.lists.sentences import first_sentence, sentence_in
from harrisgui.corpus.readers.lists.word_lists import read_word_table
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.incoming import WordList, entry_table
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.records import OF_TERMS, Record
from harrisgui.runtime.errors import HarrisError

_FROM_THE_PROJECT = {"count", "example", "reviewer", "forms", *OF_TERMS}


def write_lines(path: Path, lines: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{line}\n" for line in lines)


def write_txt(path: Path, export: Export) -> None:
    write_lines(path, dict.fromkeys(record.form for record in export.records))


def write_tsv(path: Path, export: Export) -> None:
    rows: list[list[str | int]] = [list(export.columns), *export.cells()]
    write_lines(path, ("\t".join([escape(str(cell)) for cell in row]) for row in rows))


def write_csv(path: Path, export: Export) -> None:
    # Without the byte-order mark Excel reads the file in the system's code page.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(export.columns)
        for row in export.cells():
            writer.writerow(
                guard(cell) if cell and isinstance(cell, str) and column != "id" else cell
                for column, cell in zip(export.columns, row, strict=True)
            )


def write_json(path: Path, export: Export) -> None:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    entries = (encode(dict(zip(export.columns, cells, strict=True))) for cells in export.cells())
    write_lines(path, ["[", ",\n".join(entries), "]"])


def read_json(path: Path, encoding: str | None) -> Table:
    """A list of entries, or of bare forms. An entry's number stands for its line."""
    decoded = read_text(path, encoding)
    try:
        entries = json.loads(decoded.text)
        json.dumps(entries, ensure_ascii=False).encode()  # an escape can spell half a character
    except (ValueError, RecursionError) as error:
        raise HarrisError(f"{path}: the JSON is damaged: {error}") from error
    if not isinstance(entries, list) or not all(isinstance(each, dict | str) for each in entries):
        raise HarrisError(f"{path}: this is not a list of entries")
    named = ({"form": each} if isinstance(each, str) else each for each in entries)
    cells = (
        {column_name(name): str(value) for name, value in each.items() if value is not None}
        for each in named
    )
    table = entry_table(path, enumerate(cells, 1), decoded.notices(path))
    forms = [row["form"] for row in table.rows if "id" not in row.cells]
    return WordList(path, table.rows, table.notices, first_sentence(forms))


def read_list(path: Path, encoding: str | None) -> Table:
    """A table whose columns have our names or common ones, or else a bare list of words."""
    table = read_word_table(path, encoding)
    taken = {"form", "pos", "gloss", "note"}
    if column_name(table.titles.get("form", "")) == "form":
        taken |= {*Record._fields, "kind", "value"}
    elif {cells.get("status", "").lower() for _, cells in table.rows} <= {"", *Status}:
        taken.add("status")
    rows = [
        (
            line,
            cells
            if cells.keys() <= taken
            else {each: cells[each] for each in cells if each in taken},
        )
        for line, cells in table.rows
    ]
    if "id" not in taken or len(table.titles) == 1:  # a list may well have a word twice
        rows = list({tuple(cells.items()): (line, cells) for line, cells in rows}.values())
    left_out = table.left_out(path, lambda column: column in taken - _FROM_THE_PROJECT)
    entries = entry_table(path, rows, table.notices + left_out)
    is_export = "kind" in taken and not table.titles.keys().isdisjoint(("id", "status"))
    return WordList(path, entries.rows, entries.notices, "" if is_export else sentence_in(table))
