"""Tables as people save them: any delimiter, a title above the header, blank rows."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from harrisgui.corpus.cells import unescape, unguard
from harrisgui.corpus.decoding import read_text
from harrisgui.errors import HarrisError

_DELIMITERS = "\t;,|"
_ROWS_ABOVE_HEADER = 30


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, str]  # by the header's names, in lower case

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")


@dataclass(frozen=True)
class Table:
    path: Path
    rows: list[Row]
    notices: list[str]

    def error(self, row: Row, cause: object) -> HarrisError:
        return HarrisError(f"{self.path}: line {row.line}: {cause}")


def read_table(path: Path, required: Sequence[str], encoding: str | None = None) -> Table:
    """Read the rows under the first header that names all the `required` columns."""
    decoded = read_text(path, encoding)
    if not decoded.text.strip():
        raise HarrisError(f"{path}: the file is empty")
    lines = decoded.text.split("\n")
    for number, line in enumerate(lines[:_ROWS_ABOVE_HEADER], 1):
        for delimiter in _DELIMITERS:
            header = [column_name(cell) for cell in line.split(delimiter)]
            if set(required) <= set(header):
                ours = delimiter == "\t" and '"' not in line and path.suffix.lower() == ".tsv"
                body = lines[number:]
                records = _raw(body, number) if ours else _quoted(path, body, number, delimiter)
                notice = decoded.notice(path)
                return Table(path, _rows(path, header, records), [notice] if notice else [])
    columns = " and ".join(f"“{column}”" for column in required)
    raise HarrisError(f"{path}: no header row names the columns {columns}")


def column_name(cell: str) -> str:
    return "_".join(cell.strip().strip("\"'").lower().replace("-", " ").split())


def _raw(lines: list[str], above: int) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(lines, above + 1):
        yield number, [unescape(cell) for cell in line.split("\t")]


def _quoted(
    path: Path, lines: list[str], above: int, delimiter: str
) -> Iterator[tuple[int, list[str]]]:
    text = "\n".join(line.rstrip(" ") if line.rstrip(" ").endswith('"') else line for line in lines)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    number = above + 1
    try:
        for cells in reader:
            yield number, [unguard(cell) for cell in cells]
            number = above + reader.line_num + 1
    except csv.Error as error:
        raise HarrisError(
            f"{path}: line {number}: a quotation mark is misplaced or never closed ({error})"
        ) from error


def _rows(path: Path, header: list[str], records: Iterator[tuple[int, list[str]]]) -> list[Row]:
    if twice := sorted({name for name in header if name and header.count(name) > 1}):
        raise HarrisError(f"{path}: two columns are named “{twice[0]}”")
    rows = []
    for number, record in records:
        cells = [cell.strip() for cell in record]
        if any(cells[len(header) :]):
            raise HarrisError(f"{path}: line {number}: there are more cells than columns")
        if any(cells) and [column_name(cell) for cell in cells] != header:
            rows.append(Row(number, dict(zip(header, cells, strict=False))))
    return rows
