"""Writes a workbook of one sheet, in which text stays text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from harrisgui.lexicon.formats.export import Export
from harrisgui.runtime.errors import HarrisError

if TYPE_CHECKING:
    from openpyxl.cell import Cell

_MOST_ROWS, _LONGEST_CELL = 1_048_576, 32_767
_COLUMN_WIDTH = 15
# What XML cannot hold is written _x0001_, and so an underscore that looks like that is too.
# openpyxl refuses such characters, and its own `escape` misses some.
_SPECIAL = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def write_xlsx(path: Path, export: Export) -> None:
    from lxml.etree import LxmlError
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.styles.numbers import FORMAT_TEXT
    from openpyxl.utils import get_column_letter

    # Refused before openpyxl begins, which would leave its temporary file open.
    rows = [_escaped(number, values) for number, values in enumerate(export.cells(), 2)]
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Lexicon")
    sheet.freeze_panes = "B2"
    heading, text_cells = [], []
    for number, column in enumerate(export.columns, 1):
        sheet.column_dimensions[get_column_letter(number)].width = _COLUMN_WIDTH
        heading.append(WriteOnlyCell(sheet, column))
        heading[-1].font = Font(name="Calibri", size=11, bold=True)
        # A row is written as it is appended, so one cell serves its whole column.
        text_cells.append(WriteOnlyCell(sheet))
        text_cells[-1].number_format = FORMAT_TEXT  # so that 007 outlives an edit too
    try:
        with closing(sheet):
            sheet.append(heading)
            for values in rows:
                sheet.append(list(map(_filled, text_cells, values)))
    except LxmlError as error:  # openpyxl gathers the rows in a temporary file
        raise HarrisError(
            f"the folder for temporary files is full, or cannot be written ({error})"
        ) from error
    book.save(path)


def _escaped(number: int, values: Sequence[str | int]) -> list[str | int]:
    row = [
        _SPECIAL.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
        if value and isinstance(value, str)
        else value
        for value in values
    ]
    # openpyxl would cut a long text short without a word.
    if number > _MOST_ROWS or any(len(str(value)) > _LONGEST_CELL for value in row):
        raise HarrisError(f"the entry “{values[0]}” does not fit into a spreadsheet")
    return row


def _filled(text_cell: Cell, value: str | int) -> Cell | int | None:
    if isinstance(value, int):
        return value
    if not value:
        return None
    text_cell.value = value
    text_cell.data_type = "s"  # openpyxl takes =ka for a formula, and #N/A for an error
    return text_cell
