"""Results to standard output; progress and notices to standard error."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import click

from harrisgui.corpus.cells import escape
from harrisgui.progress import Progress, silent


def write_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    sys.stdout.write("\t".join(columns) + "\n")
    sys.stdout.writelines("\t".join(map(_cell, row)) + "\n" for row in rows)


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
