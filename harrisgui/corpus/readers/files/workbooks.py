"""The sheets of an Excel workbook, each as TSV."""

import os
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from statistics import median_low

import regex

from harrisgui.corpus.readers.files.cells import escape
from harrisgui.corpus.readers.files.containers import archive_kind, office_file
from harrisgui.corpus.text import normalize
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_COVER = pattern_of(
    r"(?i)about|cover|read ?me|info(rmation)?|intro(duction)?|instructions?|notes?|meta ?data"
    r"|legend|key|abbreviations|contents|title|summary|sources|references"
)
_PROSE_WEIGHT = 0.1
_FITTING_WEIGHT = 20  # a row under the header that is sought counts for this many others


def is_workbook(path: Path, data: bytes) -> bool:
    return path.suffix.lower() == ".xlsx" or archive_kind(data) == "xlsx"


def split_sheet(path: Path) -> tuple[Path, str]:
    """words.xlsx#Verbs names a workbook and one of its sheets."""
    found = regex.fullmatch(r"(?i)(.+?\.xlsx)#(.+)", path.name)
    if not found or os.path.lexists(path):
        return path, ""
    return path.with_name(found[1]), normalize(found[2])


def join_sheet(path: Path, title: str) -> Path:
    return Path(f"{path}#{title}")


def read_sheets(data: bytes, name: object) -> dict[str, str]:
    """Those that hold anything; hidden ones only if there are no others."""
    import openpyxl
    from openpyxl.utils.escape import unescape

    def cell_text(value: object) -> str:
        return "" if value is None else escape(normalize(unescape(str(value))))

    sheets, hidden, size = {}, set(), 0
    with office_file(data, name) as file, warnings.catch_warnings(action="ignore"):
        for sheet in openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # programs misstate them
            lines = []
            for row in sheet.iter_rows(values_only=True):
                lines.append("\t".join(map(cell_text, row)))
                # A small file can name one long string, or one far cell, any number of times.
                if (size := size + len(lines[-1]) + 1) > limits.CORPUS_CHARACTERS:
                    limit = f"{limits.CORPUS_CHARACTERS:,} characters"
                    raise HarrisError(f"{name}: the workbook is over the limit of {limit}")
            if (text := "\n".join(lines)).strip():
                sheets[normalize(sheet.title)] = text
            if sheet.sheet_state != "visible":
                hidden.add(normalize(sheet.title))
    return {title: text for title, text in sheets.items() if title not in hidden} or sheets


def best_sheet(
    sheets: Mapping[str, str], fits: Callable[[str], bool], of_words: bool = False
) -> str:
    """The one with most rows, unless it is named as a cover is. Among words, prose is a cover's."""

    def counts(line: str) -> float:
        is_prose = of_words and "\t" not in line.strip() and " " in line.strip()
        return _PROSE_WEIGHT if is_prose else bool(line.strip())

    def weight(title: str) -> tuple[bool, float]:
        lines = sheets[title].split("\n")
        kinds = [each for each in map(counts, lines) if each]
        rows = len(kinds) * median_low(kinds)
        weighted = (len(kinds) - 1) * _FITTING_WEIGHT if fits(sheets[title]) else rows
        return not _COVER.fullmatch(title.strip()), weighted

    return max(sheets, key=weight)
