"""A corpus that is a column of a table: a line for each cell."""

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from pathlib import Path

import regex

from harrisgui.corpus.readers.content import Content, check_tier_count, content_of, picked
from harrisgui.corpus.readers.files.tables import find_delimiter, heads_with_a_language, read_grid
from harrisgui.corpus.readers.files.workbooks import best_sheet, read_sheets
from harrisgui.corpus.readers.transcription import Tier, choose, in_order_spoken, is_text, name_says
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_Grid = list[tuple[int, list[str]]]
_OTHER_HEADERS = pattern_of(
    r"(?i)speaker|participant|no\.?|nr|n|number|line|start|end|time|source|label|language|lang"
    r"|english|file|part of speech"
)
_TIME = pattern_of(r"\d+(?::\d\d)*[.:]\d+")
_HEADER_CHARACTERS, _HEADER_WORDS = 40, 3
_TITLE_ROWS, _SAMPLE = 30, 200
_NEARLY_ALL = 0.9


def _is_known(cell: str) -> bool:
    is_short = len(cell) < _HEADER_CHARACTERS and len(cell.split()) <= _HEADER_WORDS
    if not is_short or regex.search(r"^\d|[.!?:]$|\d\d", cell):
        return False
    # In "the text ends" or "free at last" a word is only by chance a column's name.
    return bool(_OTHER_HEADERS.fullmatch(cell) or name_says(cell.rpartition(" ")[2]))


def _header_row(grid: _Grid) -> int | None:
    """The first full row, if it has names that we know, or is unlike the rows below."""
    rows = [cells for _, cells in grid[:_SAMPLE]]
    filled = [sum(map(bool, cells)) for cells in rows]
    usual = Counter(filled[::-1]).most_common(1)[0][0]
    for at, cells in enumerate(rows[:_TITLE_ROWS]):
        known = sum(map(_is_known, cells))
        if filled[at] < min(usual, 2) or (filled[at] < usual and not known):
            continue
        if not (below := rows[at + 1 :]):
            return at if known > 1 else None
        if any(len(each) > _HEADER_CHARACTERS for each in cells):
            return None
        if any(map(str.isdecimal, cells)) or any(map(_TIME.fullmatch, cells)):
            return None
        columns = [[row[n] for row in below if n < len(row) and row[n]] for n in range(len(cells))]
        pairs = [(cell, own) for cell, own in zip(cells, columns, strict=True) if cell and own]
        if any(cell in own for cell, own in pairs) and cells not in below:
            return None  # a name does not come again as a value
        heads_numbers = any(
            not any(map(str.isdecimal, cell)) and all(each[0].isdecimal() for each in own)
            for cell, own in pairs
        )
        heads_sentences = len(pairs) > 1 and all(
            " " not in cell and all(len(each) > 2 * len(cell) for each in own)
            for cell, own in pairs
        )
        is_header = known or heads_numbers or heads_sentences or heads_with_a_language(rows[at:])
        return at if is_header else None
    return None


def is_table(head: str) -> bool:
    """Without the ending of one: it has a header that we know, or a column of numbers or labels."""
    if not (delimiter := find_delimiter(head, "\t;,")):
        return False
    lines = [line for line in head.split("\n")[:_SAMPLE] if line.strip()]
    rows = [[cell.strip(' "') for cell in line.split(delimiter)] for line in lines]
    if len(rows) < 2:
        return False
    if delimiter != "\t":
        return sum(map(_is_known, rows[0])) >= max(2, len(rows[0]) / 2)
    full = [row for row in rows if sum(map(bool, row)) > 1]
    if len(full) < _NEARLY_ALL * (len(rows) - 1) or len(full) < 2:
        return False
    columns = [[cell for cell in column if cell] for column in zip(*full, strict=False)]
    return any(map(_is_known, full[0])) or any(own and not is_text(own) for own in columns)


def read_delimited(text: str, path: Path, wanted: Sequence[str]) -> Content:
    grid = read_grid(text, path, delimiter := find_delimiter(text))
    if grid and delimiter not in (None, "\t") and _is_prose(grid, text, delimiter):
        grid = read_grid(text, path, None)
    if tiers := _tiers_in_rows(grid, path):
        read, warnings = choose(tiers, wanted)
        return content_of(in_order_spoken(tiers, read), read, warnings)
    return _read({"": grid}, "", path, wanted)


def _tiers_in_rows(grid: _Grid, path: Path) -> list[Tier]:
    """ELAN exports a row for each annotation: its tier, speaker, times and value."""
    found: dict[str, tuple[str, list[str], list[tuple[float, float]]]] = {}
    for _, (tier, *rest) in grid:
        times = [_seconds(each) for each in rest[:-1] if _TIME.fullmatch(each)]
        if len(times) < 2 or not _TIME.fullmatch(rest[-2]):
            return []
        speaker = "" if _TIME.fullmatch(rest[0]) else rest[0]
        _, values, spans = found.setdefault(tier, (speaker, [], []))
        if rest[-1]:
            values.append(rest[-1])
            end = next((each for each in times if each > times[0] + 1e-3), times[0])
            spans.append((times[0], end))
    if not any(name_says(each.partition("@")[0]) for each in found):  # files or speakers
        return []
    check_tier_count(len(found), path)
    return [Tier(name, values, spans, speaker) for name, (speaker, values, spans) in found.items()]


def _seconds(time: str) -> float:
    return reduce(lambda whole, part: 60 * whole + float(part), time.split(":"), 0.0)


def _is_prose(grid: _Grid, text: str, delimiter: str | None) -> bool:
    """One column of sentences, whose commas were never quoted."""
    if len(grid[0][1]) == 1 and _is_known(grid[0][1][0]) and " " not in grid[0][1][0]:
        return _header_row(grid) is None
    spaced = text.count(f"{delimiter} ") > _NEARLY_ALL * text.count(str(delimiter))
    firsts = [cells[0] for _, cells in grid[:_SAMPLE]]
    return spaced and _header_row(grid) is None and is_text(firsts) and '", ' not in text


def read_workbook(data: bytes, path: Path, wanted: Sequence[str]) -> Content:
    if not (sheets := read_sheets(data, path)):
        return content_of([])
    as_workbook = path.with_suffix(".xlsx")  # whatever it is named, its cells are not quoted
    grids = {title: read_grid(text, as_workbook, "\t") for title, text in sheets.items()}

    def has_text_column(text: str) -> bool:
        cells = "\t".join(text.split("\n", _TITLE_ROWS)[:_TITLE_ROWS]).split("\t")
        return any(_is_known(cell) and name_says(cell) > 0 for cell in cells)

    return _read(grids, best_sheet(sheets, has_text_column), path, wanted)


def _read(grids: dict[str, _Grid], main: str, path: Path, wanted: Sequence[str]) -> Content:
    """A column of another sheet than the main one is named Sheet!column."""
    sheets = {
        title: _columns(grid, "" if title == main else f"{title}!", path)
        for title, grid in grids.items()
        if grid
    }
    if main not in sheets:
        return content_of([])
    names, rows, titles = sheets[main]
    tiers = [
        Tier(name, [row[at] for row in rows if at < len(row) and row[at]])
        for at, name in enumerate(names)
    ]
    every = [name for own, _, _ in sheets.values() for name in own]
    likeliest, warnings = choose(tiers, wanted)
    # A sheet with the same header goes on where the main one ends.
    alike = [
        f"{title}!"
        for title, (own, _, _) in sheets.items()
        if own == [f"{title}!{n}" for n in names]
    ]
    prefixes = ["", *alike] if any(map(_is_known, names)) else [""]
    read = picked(every, wanted, (p + name for p in prefixes for name in names if likeliest[name]))
    cells = (
        cell
        for own, rows, _ in sheets.values()
        for row in rows
        for name, cell in zip(own, row, strict=False)
        if read[name]
    )
    warnings += [f"rows above the header are left out: {titles}"] * bool(titles)
    return content_of((line for cell in cells for line in cell.split("\n")), read, warnings)


def _columns(grid: _Grid, prefix: str, path: Path) -> tuple[list[str], list[list[str]], int]:
    """Their names, the rows under them, and how many rows are above them."""
    check_tier_count(width := max(len(cells) for _, cells in grid), path)
    at = _header_row(grid)
    header, body = ([], grid) if at is None else (grid[at][1], grid[at + 1 :])
    if header and path.suffix.lower() == ".csv":
        for line, cells in body:
            if any(cells[len(header) :]):
                raise HarrisError(f"{path}: line {line}: there are more cells than columns")
    names: dict[str, None] = {}
    for number in range(1, width + 1):
        name = " ".join("".join(header[number - 1 : number]).split()) or str(number)
        while prefix + name in names:
            name += f" {number}"
        names[prefix + name] = None
    return list(names), [cells for _, cells in body if cells != header], at or 0
