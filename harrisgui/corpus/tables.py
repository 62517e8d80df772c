"""Tables as people save them: any delimiter, a title above the header, blank rows."""

import csv
import io
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from harrisgui.corpus.cells import escape, unescape, unguard
from harrisgui.corpus.containers import office_file
from harrisgui.corpus.decoding import Decoded, read_text
from harrisgui.corpus.text import normalize
from harrisgui.errors import HarrisError

_DELIMITERS = "\t;,|"
_UNQUOTED = (".tsv", ".xlsx")
_ROWS_ABOVE_HEADER = 30
_WORD_COLUMNS = ("form", "word", "words", "lemma", "headword", "lexeme")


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
    decoded = read_as_text(path, encoding)
    if not decoded.text.strip():
        raise HarrisError(f"{path}: the file is empty")
    if table := find_table(decoded.text, path, required):
        return Table(path, table.rows, decoded.notices(path))
    columns = " and ".join(f"“{column}”" for column in required)
    raise HarrisError(f"{path}: no header row names the columns {columns}")


def find_table(text: str, path: Path, required: Sequence[str]) -> Table | None:
    lines = text.split("\n")
    for number, line in enumerate(lines[:_ROWS_ABOVE_HEADER], 1):
        for delimiter in sorted(_DELIMITERS, key=lambda each: each not in line):
            header = [column_name(cell) for cell in line.split(delimiter)]
            if set(required) <= set(header):
                records = _records(path, lines, number, delimiter, quoted='"' in line)
                return Table(path, _rows(path, header, records), [])
    return None


def read_as_text(path: Path, encoding: str | None = None) -> Decoded:
    """A workbook's first sheet that holds anything becomes TSV."""
    if path.suffix.lower() != ".xlsx":
        return read_text(path, encoding)
    import openpyxl
    from openpyxl.utils.escape import unescape as unescape_xml

    def cell_text(value: object) -> str:
        return "" if value is None else escape(normalize(unescape_xml(str(value))))

    with office_file(path) as data, warnings.catch_warnings(action="ignore"):
        for sheet in openpyxl.load_workbook(data, read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # programs misstate them
            text = "\n".join(
                "\t".join(map(cell_text, row)) for row in sheet.iter_rows(values_only=True)
            )
            if text.strip():
                return Decoded(text, "utf-8")
    return Decoded("", "utf-8")


def read_first_column(path: Path, encoding: str | None = None) -> tuple[list[str], list[str]]:
    """The words of a plain list or of a table, and any notices. A header is left out."""
    decoded = read_as_text(path, encoding)
    lines = decoded.text.split("\n")
    is_table = path.suffix.lower() in (".csv", *_UNQUOTED)
    filled = [line for line in lines[:_ROWS_ABOVE_HEADER] if line.strip()]
    delimiter = max(
        _DELIMITERS if path.suffix.lower() == ".csv" else "\t",
        key=lambda each: sum(each in line for line in filled),
    )
    records = (
        _records(path, lines, 0, delimiter)
        if is_table
        else enumerate(line.split("\t") for line in lines)
    )
    rows = [cells for _, cells in records if any(cell.strip() for cell in cells)]
    at = 0
    for number, cells in enumerate(rows[:_ROWS_ABOVE_HEADER]):
        names = [column_name(cell) for cell in cells]
        # In a plain list, "word" is a word like any other.
        could_be_header = (is_table and number == 0) or (
            len(cells) > 1 and (is_table or number == 0)
        )
        if could_be_header and (known := [name for name in _WORD_COLUMNS if name in names]):
            at, rows = names.index(known[0]), rows[number + 1 :]
            break
    words = (" ".join(cells[at].split()) for cells in rows if at < len(cells))
    return list(filter(None, words)), decoded.notices(path)


def _records(
    path: Path, lines: list[str], above: int, delimiter: str, quoted: bool = False
) -> Iterator[tuple[int, list[str]]]:
    """Our own TSV is never quoted; a spreadsheet's is."""
    ours = delimiter == "\t" and not quoted and path.suffix.lower() in _UNQUOTED
    return _raw(lines[above:], above) if ours else _quoted(path, lines[above:], above, delimiter)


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
