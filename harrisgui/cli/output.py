"""Results to standard output; progress and notices to standard error."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import click

from harrisgui.corpus.readers.files.cells import escape
from harrisgui.runtime import batches
from harrisgui.runtime.progress import Progress, silent


def write_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    sys.stdout.write("\t".join(columns) + "\n")
    for batch in batches.batched(rows):
        lines = map("\t".join, zip(*map(_cells, zip(*batch, strict=True)), strict=True))
        sys.stdout.write("\n".join(lines) + "\n")


def _cells(column: Sequence[object]) -> Iterable[str]:
    """A column at a time, because most hold only numbers, or text that needs no escape."""
    kinds = set(map(type, column))
    if kinds <= {int, str}:
        cells = list(map(str, column))
        joined = "".join(cells)
        return map(escape, cells) if any(each in joined for each in "\\\t\n\r") else cells
    return map(_cell, column)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{round(value, 6) + 0.0:.6f}"  # adding 0.0 turns -0.0 into 0.0
    return escape(value) if isinstance(value, str) else str(value)


def notify(*notices: str) -> None:
    for notice in notices:
        click.echo(f"harrisgui: {' '.join(notice.splitlines())}", err=True)


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """Drawn only for a person at a terminal."""
    if not sys.stderr.isatty():
        yield silent
        return
    import rich.console
    import rich.progress

    with rich.progress.Progress(console=rich.console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=1)
        yield lambda share: bar.update(task, completed=share)
