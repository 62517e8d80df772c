"""`search`."""

from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import write_table
from harrisgui.cli.scope import scope_options, with_line_details, within
from harrisgui.cli.source import PATH, load_source, segmenter_options, text, text_options
from harrisgui.corpus.search import query as searching
from harrisgui.project.analyses.texts.searching import TEXT, TIERS, search_tier
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.exchange.concordance import COLUMNS, WIDTH, concordance_rows, rows_of_hits


@click.command()
@click.argument("source", type=PATH)
@click.argument("pattern", type=text)
@click.option("--regex", "is_pattern", is_flag=True, help="PATTERN is a regular expression.")
@click.option("--ignore-case", is_flag=True, help="Take capitals and small letters as alike.")
@click.option("--width", type=click.IntRange(0), default=WIDTH, help="Characters on either side.")
@click.option("--in", "tier", type=click.Choice(list(TIERS)), default=TEXT, help="Where to look.")
@scope_options
@segmenter_options
@text_options
def search(
    source: Path,
    pattern: str,
    is_pattern: bool,
    ignore_case: bool,
    width: int,
    tier: str,
    documents: tuple[str, ...],
    speakers: tuple[str, ...],
    **settings: Any,
) -> None:
    """Print each occurrence of a string, whatever the cuts."""
    if not pattern:
        raise click.UsageError("PATTERN is empty")
    loaded = load_source([source], **settings)
    loaded = within(loaded if tier == TEXT else with_line_details(loaded), documents, speakers)
    query = searching.Query(pattern, is_pattern, not ignore_case)
    hits = search_tier(loaded, query, tier)
    if tier == TEXT:
        tokens = loaded.found(TOKENS) if hits.places else None
        write_table(COLUMNS, concordance_rows(loaded.corpus, tokens, hits.places, width))
    else:
        write_table([*COLUMNS, "text"], rows_of_hits(loaded.corpus, hits, width))
