"""`queue`."""

from itertools import islice
from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import write_table
from harrisgui.cli.source import PATH, load_source, text_options
from harrisgui.project.analyses.queues import QUEUES, queue_named
from harrisgui.project.review.queue import ASKED_COLUMNS


@click.command()
@click.argument("project", type=PATH)
@click.option("--about", type=click.Choice(list(QUEUES)), default="words", show_default=True)
@click.option("--top", type=click.IntRange(0), default=50, show_default=True)
@text_options
def queue(project: Path, about: str, top: int, **settings: Any) -> None:
    """Print the undecided items that would teach an analysis most."""
    source, asking = load_source([project], **settings), queue_named(about)
    rows = asking.ask(source.found(asking.analyser), source, top)
    write_table(ASKED_COLUMNS, islice(rows, top))
