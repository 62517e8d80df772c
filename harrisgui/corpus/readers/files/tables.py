"""Tables as people save them: any delimiter, a title above the header, blank rows."""

import csv
import io
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from harrisgui.corpus.readers.files.cells import unescape, unguard
from harrisgui.corpus.readers.files.decoding import Decoded, decode, read_bytes
from harrisgui.corpus.readers.files.workbooks import best_sheet, is_workbook, read_sheets
from harrisgui.corpus.writing.languages import language_tag
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_DELIMITERS = "\t;,|"
_UNQUOTED = (".tsv", ".xlsx")
_ROWS_ABOVE_HEADER = 30
_SEPARATOR_LINE = pattern_of(r"sep=(.)\s*")  # Excel's hint
_SAMPLE_LINES = 200

csv.field_size_limit(limits.CORPUS_CHARACTERS)  # a cell may hold a whole text


@dataclass(slots=True)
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
    decoded = read_as_text(path, encoding, lambda text: bool(_header(text, required)))
    if not decoded.text.strip():
        raise HarrisError(f"{path}: the file is empty")
    if table := find_table(decoded.text, path, required):
        return Table(path, table.rows, decoded.notices(path))
    columns = " and ".join(f"“{column}”" for column in required)
    raise HarrisError(f"{path}: no header row names the columns {columns}")


def find_table(text: str, path: Path, required: Sequence[str]) -> Table | None:
    if not (found := _header(text, required)):
        return None
    number, delimiter, header = found
    lines = text.split("\n")
    records = _records(path, lines, number, delimiter, quoted='"' in lines[number - 1])
    return Table(path, _rows(path, header, records), [])


def _header(text: str, required: Sequence[str]) -> tuple[int, str, list[str]] | None:
    for number, line in enumerate(text.split("\n", _ROWS_ABOVE_HEADER)[:_ROWS_ABOVE_HEADER], 1):
        for delimiter in sorted(_DELIMITERS, key=lambda each: each not in line):
            header = [column_name(cell) for cell in line.split(delimiter)]
            if set(required) <= set(header):
                return number, delimiter, header
    return None


def read_as_text(
    path: Path,
    encoding: str | None = None,
    fits: Callable[[str], bool] = lambda text: False,
    sheet: str = "",
) -> Decoded:
    """Of a workbook, one sheet becomes TSV: the one named, or by preference one that `fits`."""
    data = read_bytes(path)
    if not is_workbook(path, data):
        return decode(data, path, encoding)
    sheets = read_sheets(data, path)
    if sheet and sheet not in sheets:
        raise HarrisError(f"{path}: no sheet “{sheet}” holds text; it has {', '.join(sheets)}")
    if len(sheets) < 2:
        return Decoded("".join(sheets.values()), "utf-8")
    chosen = sheet or best_sheet(sheets, fits, of_words=True)
    others = ", ".join(f"“{each}”" for each in sheets if each != chosen)
    remark = f"read the sheet “{chosen}”, and left out {others}"
    return Decoded(sheets[chosen], "utf-8", remarks=(remark,))


def find_delimiter(text: str, candidates: str = _DELIMITERS) -> str | None:
    """The one that cuts most rows into the same number of cells."""
    lines = text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
    if hint := _SEPARATOR_LINE.fullmatch(lines[0]):
        return hint[1] if hint[1] in _DELIMITERS else None

    def agreement(delimiter: str) -> float:
        rows = (
            (line.split("\t") for line in lines)
            if delimiter == "\t"
            else csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        )
        widths = Counter(len(row) for row in rows if "".join(row).strip())
        most = max((count for width, count in widths.items() if width > 1), default=0)
        return most / max(widths.total(), 1)

    best = max(candidates, key=agreement)
    return best if agreement(best) >= 0.5 or (best == "\t" and agreement(best)) else None


def read_grid(
    text: str, path: Path, delimiter: str | None, has_tabs: bool = False
) -> list[tuple[int, list[str]]]:
    """The rows that hold anything, each with its line. With no delimiter there is one column.
    `has_tabs` says that cells may hold them, within quotation marks."""
    lines = text.split("\n")
    above = int(bool(_SEPARATOR_LINE.fullmatch(lines[0])))
    if delimiter is None or (delimiter == "\t" and not (has_tabs and '\t"' in text)):
        records = _leniently(path, lines, above, delimiter)
    else:
        records = list(_quoted(path, lines[above:], above, delimiter))
    stripped = ((number, [cell.strip() for cell in cells]) for number, cells in records)
    return [(number, cells) for number, cells in stripped if any(cells)]


def _leniently(
    path: Path, lines: list[str], above: int, delimiter: str | None
) -> list[tuple[int, list[str]]]:
    """Quotation marks are a spreadsheet's if they all fit, and otherwise part of the text."""
    suffix = path.suffix.lower()
    is_ours = suffix == ".xlsx" or (suffix == ".tsv" and "form" in lines[0].split("\t"))
    has_quotes = suffix == ".csv" or (
        delimiter and (lines[0].startswith('"') or any('""' in each for each in lines))
    )
    if has_quotes and not is_ours:
        with suppress(HarrisError):
            records = list(_quoted(path, lines[above:], above, "\t"))
            if not any("\t" in cell for _, cells in records for cell in cells):
                return records
    if suffix in _UNQUOTED:
        return list(_raw(lines[above:], above))
    return [(number, line.split("\t")) for number, line in enumerate(lines[above:], above + 1)]


def _records(
    path: Path, lines: list[str], above: int, delimiter: str, quoted: bool = False
) -> Iterator[tuple[int, list[str]]]:
    """Our own TSV is never quoted; a spreadsheet's is."""
    ours = delimiter == "\t" and not quoted and path.suffix.lower() in _UNQUOTED
    return _raw(lines[above:], above) if ours else _quoted(path, lines[above:], above, delimiter)


def heads_with_a_language(rows: Sequence[Sequence[str]]) -> bool:
    """As in Kiswahili, English. Only well-known ones count: nearly any word names some language."""

    def names_one(row: Sequence[str]) -> bool:
        names = (cell for cell in row if len(cell) > 3 and cell.istitle() and cell.isalpha())
        return any(len(language_tag(each)) == 2 for each in names)

    return len(rows) > 1 and names_one(rows[0]) and not names_one(rows[1])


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
