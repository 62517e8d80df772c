"""A corpus that is a column of a table: a line for each cell."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from itertools import compress
from pathlib import Path

import regex

from harrisgui.corpus.interlinear.glossed import GlossedText
from harrisgui.corpus.readers.choices import Choices
from harrisgui.corpus.readers.content import Content, check_tier_count, content_of, picked
from harrisgui.corpus.readers.files.tables import (
    column_name,
    find_delimiter,
    heads_with_a_language,
    read_grid,
)
from harrisgui.corpus.readers.files.workbooks import best_sheet, read_sheets
from harrisgui.corpus.readers.formats.html_in_text import has_html, without_html
from harrisgui.corpus.readers.formats.rows import sentences_in, unread_times
from harrisgui.corpus.readers.glossed import cldf
from harrisgui.corpus.readers.glossed.table import read_glossed_rows
from harrisgui.corpus.readers.lines import (
    content_of_lines,
    media_of,
    recording_beside,
    timed_sentences,
)
from harrisgui.corpus.readers.roles import MORPHS, Role
from harrisgui.corpus.readers.transcription import Tier, choose, in_order_spoken, is_text, name_says
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_Grid = list[tuple[int, list[str]]]
_OTHER_HEADERS = pattern_of(
    r"(?i)speaker|participant|no\.?|nr|n|number|line|start|end|time|source|label|language|lang"
    r"|english|file|part of speech"
)
_TIME = pattern_of(r"\d+(?::\d\d)*[.:]\d+")
_CLDF_HEADER, _CLDF_HEAD = pattern_of(r"(?im)^.*\bPrimary[_ ]Text\b.*"), 2_000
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
    if (header := _CLDF_HEADER.match(head)) and find_delimiter(header[0], "\t;,"):
        return True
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


def read_delimited(
    text: str, path: Path, wanted: Sequence[str], choices: Choices | None = None
) -> Content:
    # In CLDF the cells hold tabs, which its header does not.
    header = _CLDF_HEADER.search(text, endpos=_CLDF_HEAD)
    delimiter = find_delimiter(header[0] if header else text)
    grid = read_grid(text, path, delimiter, has_tabs=bool(header))
    if grid and delimiter not in (None, "\t") and _is_prose(grid, text, delimiter):
        grid = read_grid(text, path, None)
    if tiers := _tiers_in_rows(grid, path):
        read, warnings = choose(tiers, wanted)
        lines = in_order_spoken(tiers, read)
        return content_of_lines(
            lines,
            lambda: GlossedText(
                "", timed_sentences(tiers, read), media_of(recording_beside(path, path.stem))
            ),
            read,
            warnings,
        )
    return _read({"": grid}, "", path, wanted, choices or Choices())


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


def holds_examples(content: Content) -> bool:
    return bool(content.roles) or cldf.PRIMARY_TEXT in map(column_name, content.tiers)


def read_workbook(
    data: bytes, path: Path, wanted: Sequence[str], choices: Choices | None = None
) -> Content:
    if not (sheets := read_sheets(data, path)):
        return content_of([])
    as_workbook = path.with_suffix(".xlsx")  # whatever it is named, its cells are not quoted
    grids = {title: read_grid(text, as_workbook, "\t") for title, text in sheets.items()}

    def has_text_column(text: str) -> bool:
        cells = "\t".join(text.split("\n", _TITLE_ROWS)[:_TITLE_ROWS]).split("\t")
        return any(_is_known(cell) and name_says(cell) > 0 for cell in cells)

    return _read(grids, best_sheet(sheets, has_text_column), path, wanted, choices or Choices())


def _read(
    grids: dict[str, _Grid], main: str, path: Path, wanted: Sequence[str], choices: Choices
) -> Content:
    """A column of another sheet than the main one is named Sheet!column."""
    sheets = {
        title: _columns(grid, "" if title == main else f"{title}!", path)
        for title, grid in grids.items()
        if grid
    }
    if main not in sheets:
        return content_of([])
    names, body, titles = sheets[main]
    told = choices.roles_of(names)
    primary = [name for name in names if column_name(name) == cldf.PRIMARY_TEXT and not told]
    if primary and [*compress(names, (read := picked(names, wanted, primary)).values())] == primary:
        return cldf.read_examples(names, body, read, path)
    tiers = [
        Tier(name, [row[at] for _, row in body if at < len(row) and row[at]])
        for at, name in enumerate(names)
    ]
    every = [name for own, _, _ in sheets.values() for name in own]
    likeliest, doubts = choose(tiers, wanted, told)
    # A sheet with the same header goes on where the main one ends.
    alike = [
        f"{title}!"
        for title, (own, _, _) in sheets.items()
        if own == [f"{title}!{n}" for n in names]
    ]
    prefixes = ["", *alike] if any(map(_is_known, names)) else [""]
    read = picked(every, wanted, (p + name for p in prefixes for name in names if likeliest[name]))
    tables = [(own, [row for _, row in rows]) for own, rows, _ in sheets.values()]
    warnings = [f"rows above the header are left out: {titles}"] * bool(titles)
    warnings += unread_times(names, body)

    texts = [name for name in names if likeliest[name]]
    texts = texts or [name for name in told if told[name] == Role(MORPHS) and not wanted]
    if len(texts) == 1 and len(wanted) < 2 and len(names) > 1:
        going_on = [] if wanted else [prefix[:-1] for prefix in prefixes[1:]]
        whole = [row for title in (main, *going_on) for row in sheets[title][1]]
        if found := read_glossed_rows(names, whole, texts[0], wanted, choices):
            own = {
                f"{t}!{name}": is_read for t in going_on for name, is_read in found.tiers.items()
            }
            return replace(
                found, tiers=dict.fromkeys(every, False) | found.tiers | own, warnings=warnings
            )
    warnings = doubts + warnings

    def cells() -> Iterator[tuple[list[str], int]]:
        for own, rows in tables:
            taken = [at for at, name in enumerate(own) if read[name]]
            yield from ((row, at) for row in rows for at in taken if at < len(row))

    if has_html("\n".join(row[at] for row, at in cells())):
        warnings.append("HTML's tags are left out, and its entities are read as their characters")
        for row, at in cells():
            row[at] = without_html(row[at])

    def described() -> GlossedText:
        sentences = tuple(each for table in tables for each in sentences_in(*table, read))
        is_timed = any(each.times for each in sentences) and not any(e.recording for e in sentences)
        return GlossedText(
            "", sentences, media_of(recording_beside(path, path.stem) if is_timed else "")
        )

    lines = (line for row, at in cells() for line in row[at].split("\n"))
    return content_of_lines(lines, described, read, warnings)


def _columns(grid: _Grid, prefix: str, path: Path) -> tuple[list[str], _Grid, int]:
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
    return list(names), [each for each in body if each[1] != header], at or 0
