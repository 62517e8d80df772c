"""What every reader of a lexicon gives: a table with the columns of an export."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from harrisgui.corpus.tables import Row, Table
from harrisgui.corpus.text import normalize
from harrisgui.errors import HarrisError


def entry_table(
    path: Path, entries: Iterable[tuple[int, dict[str, str]]], notices: list[str]
) -> Table:
    """Entries are accepted unless they say otherwise, and each one stays an entry of its own:
    a repeated form, with no homograph number or a used one, gets the next that is free."""
    rows = [
        Row(line, {name: " ".join(normalize(text).split()) for name, text in cells.items()})
        for line, cells in entries
    ]
    if formless := [row.line for row in rows if not row["form"]]:
        notices = [
            *notices,
            (
                f"{path}: entries with no form are left out: {len(formless):,}, the first on "
                f"line {formless[0]}"
            ),
        ]
    if not (rows := [row for row in rows if row["form"]]):
        raise HarrisError(f"{path}: the file holds no entries")
    taken: dict[tuple[str, str], set[int]] = defaultdict(set)
    clashing = []
    for row in rows:
        row.cells["status"] = row["status"] or "accepted"
        numbers = taken[row["form"], row["morph_type"] or "word"]
        number = (
            int(row["homograph"])
            if row["homograph"].isdecimal() and len(row["homograph"]) < 6
            else 0
        )
        if number in numbers:
            clashing.append((row, numbers))
        numbers.add(number)
        row.cells["homograph"] = str(number)
    for row, numbers in clashing:
        numbers.add(number := max(*numbers, 1) + 1)
        row.cells["homograph"] = str(number)
    return Table(path, rows, notices)
