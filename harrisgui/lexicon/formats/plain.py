"""Word lists, CSV and TSV."""

import csv
from collections.abc import Iterable
from pathlib import Path

from harrisgui.corpus.cells import escape, guard
from harrisgui.lexicon.formats.export import Export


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
