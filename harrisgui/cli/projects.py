"""`new`, `decide` and `export`."""

from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import notify, progress_bar
from harrisgui.cli.source import (
    PATH,
    encoding_option,
    load_source,
    segmenter_options,
    text_options,
)
from harrisgui.corpus.tables import read_table
from harrisgui.lexicon.decisions import Status
from harrisgui.lexicon.formats.table import FORMATS, format_for
from harrisgui.project.decision_table import REQUIRED_COLUMNS, table_step
from harrisgui.project.export import Request, Selection
from harrisgui.project.export import export as write_export
from harrisgui.project.project import Project

reviewer_option = click.option("--reviewer", default="", help="Your name; by default your login.")


@click.command()
@click.argument("project", type=PATH)
@click.argument("sources", metavar="SOURCE...", type=PATH, nargs=-1, required=True)
@click.option("--language", help="A language code, such as de or zh.")
@segmenter_options
@text_options
def new(project: Path, sources: tuple[Path, ...], **settings: Any) -> None:
    """Create a project from files and folders. Never overwrites one."""
    source = load_source(sources, **settings)
    Project.create(project, source.corpus.documents, source.settings)
    notify(f"created {project} with {source.corpus.size:,} characters")


@click.command()
@click.argument("project", type=PATH)
@click.argument("file", type=PATH)
@reviewer_option
@click.option("--settle", is_flag=True, help="Have the last word where reviewers disagree.")
@encoding_option
def decide(project: Path, file: Path, reviewer: str, settle: bool, encoding: str | None) -> None:
    """Apply a table with the columns form and status, all or nothing."""
    opened = Project.open(project, reviewer.strip())
    table = read_table(file, REQUIRED_COLUMNS, encoding)
    step, count = table_step(opened, table, settle)
    entries = opened.decide(step).lexicon.entries.values()
    notify(*table.notices, f"decisions applied: {count:,}")
    if disputed := sum(entry.status == Status.DISPUTED for entry in entries):
        notify(f"entries on which reviewers disagree: {disputed:,} (see --settle)")


@click.command()
@click.argument("project", type=PATH)
@click.argument("out", type=PATH)
@click.option(
    "--format", "name", type=click.Choice(list(FORMATS)), help="By default, OUT's ending."
)
@click.option("--status", type=click.Choice([*map(str, Status), "all"]), default="accepted")
def export(project: Path, out: Path, name: str | None, status: str) -> None:
    """Write the lexicon: the accepted entries, unless told otherwise."""
    request = Request(name or format_for(out), Selection("" if status == "all" else status))
    with progress_bar("Exporting") as progress:
        count = write_export(Project.open(project), None, request, out, progress)
    notify(f"entries written to {out}: {count:,}")
