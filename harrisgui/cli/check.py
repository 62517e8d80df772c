"""`check`."""

from pathlib import Path

import click

from harrisgui.cli.output import write_table
from harrisgui.cli.source import PATH, load_source
from harrisgui.corpus.text import Corpus
from harrisgui.project.analyses.checks.analysis import CHECKS
from harrisgui.project.analyses.checks.slips import Slip


@click.command()
@click.argument("project", type=PATH)
def check(project: Path) -> None:
    """Print likely slips in your own work, the likeliest first."""
    source = load_source([project])
    rows = (_row(source.corpus, each) for each in source.found(CHECKS).open)
    write_table(["kind", "form", "detail", "document", "line"], rows)


def _row(corpus: Corpus, slip: Slip) -> list[object]:
    place: list[object] = ["", ""]
    if slip.places:
        document, line = corpus.line_of(min(slip.places)[0])
        place = [corpus.documents[document].name, line]
    return [slip.kind, slip.form, slip.detail, *place]
