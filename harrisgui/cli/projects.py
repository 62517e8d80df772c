"""`new`, `add`, `decide`, `import` and `export`."""

from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import notify, progress_bar
from harrisgui.cli.source import (
    PATH,
    encoding_option,
    load_documents,
    load_source,
    segmenter_options,
    text,
    text_options,
    tier_option,
)
from harrisgui.corpus.tables import read_table
from harrisgui.lexicon.decisions import Status
from harrisgui.lexicon.entries import MORPH_TYPES
from harrisgui.lexicon.formats.table import read as read_lexicon
from harrisgui.lexicon.records import Record
from harrisgui.project.exchange.decision_table import REQUIRED_COLUMNS, import_step, table_step
from harrisgui.project.exchange.export import ALL_FORMATS, ORDERS, Request, Selection, format_of
from harrisgui.project.exchange.export import export as write_export
from harrisgui.project.store.project import Project

reviewer_option = click.option(
    "--reviewer", type=text, default="", help="Your name; by default your login."
)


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
@click.argument("sources", metavar="SOURCE...", type=PATH, nargs=-1, required=True)
@encoding_option
@tier_option
def add(
    project: Path, sources: tuple[Path, ...], encoding: str | None, tiers: tuple[str, ...]
) -> None:
    """Add documents to a project. Every decision stays."""
    opened = Project.open(project)
    documents = opened.with_documents(load_documents(sources, encoding, tiers)).corpus.documents
    notify(f"documents added: {len(documents) - len(opened.corpus.documents):,}")


@click.command("import")
@click.argument("project", type=PATH)
@click.argument("file", type=PATH)
@reviewer_option
@encoding_option
def import_(project: Path, file: Path, reviewer: str, encoding: str | None) -> None:
    """Take in a word list or a lexicon as one undoable step."""
    opened, table = Project.open(project, reviewer.strip()), read_lexicon(file, encoding)
    opened.decide(import_step(opened, table))
    notify(*table.notices, f"entries imported: {len(table.rows):,}")


@click.command()
@click.argument("project", type=PATH)
@click.argument("out", type=PATH)
@click.option(
    "--format", "name", type=click.Choice(list(ALL_FORMATS)), help="By default, OUT's ending."
)
@click.option("--status", type=click.Choice([*map(str, Status), "all"]), default="accepted")
@click.option("--kind", type=click.Choice(MORPH_TYPES), help="Only words, or one type of morph.")
@click.option("--least-count", type=click.IntRange(0), default=0)
@click.option("--order", type=click.Choice(list(ORDERS)), default="form")
@click.option("--columns", help=f"For tables, between commas; of {', '.join(Record._fields)}.")
def export(
    project: Path,
    out: Path,
    name: str | None,
    status: str,
    kind: str | None,
    least_count: int,
    order: str,
    columns: str | None,
) -> None:
    """Write the lexicon: the accepted entries, unless told otherwise."""
    chosen = (
        tuple(dict.fromkeys(["form", *columns.replace(",", " ").split()]))
        if columns
        else Record._fields
    )
    if unknown := [each for each in chosen if each not in Record._fields]:
        raise click.UsageError(f"there is no column “{unknown[0]}”")
    selection = Selection("" if status == "all" else status, kind or "", least_count, order)
    request = Request(name or format_of(out), selection, chosen)
    with progress_bar("Exporting") as progress:
        notify(
            f"wrote {write_export(Project.open(project), None, request, out, progress)} to {out}"
        )
