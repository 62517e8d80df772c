"""`search`."""

from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import write_table
from harrisgui.cli.source import PATH, load_source, segmenter_options, text, text_options
from harrisgui.corpus.search import query as searching
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.exchange.concordance import COLUMNS, WIDTH, concordance_rows


@click.command()
@click.argument("source", type=PATH)
@click.argument("pattern", type=text)
@click.option("--regex", "is_pattern", is_flag=True, help="PATTERN is a regular expression.")
@click.option("--ignore-case", is_flag=True, help="Take capitals and small letters as alike.")
@click.option("--width", type=click.IntRange(0), default=WIDTH, help="Characters on either side.")
@segmenter_options
@text_options
def search(
    source: Path, pattern: str, is_pattern: bool, ignore_case: bool, width: int, **settings: Any
) -> None:
    """Print each occurrence of a string, whatever the cuts."""
    if not pattern:
        raise click.UsageError("PATTERN is empty")
    loaded = load_source([source], **settings)
    query = searching.Query(pattern, is_pattern, not ignore_case)
    found = searching.search(loaded.corpus, loaded.settings.orthography, query)
    tokens = loaded.found(TOKENS) if found else None
    write_table(COLUMNS, concordance_rows(loaded.corpus, tokens, found, width))
