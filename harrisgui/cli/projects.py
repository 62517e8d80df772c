"""`new`, `add`, `decide`, `import`, `export` and `recover`."""

from pathlib import Path
from typing import Any

import click

from harrisgui.cli.opening import open_project
from harrisgui.cli.output import notify, progress_bar
from harrisgui.cli.source import (
    PATH,
    encoding_option,
    force_option,
    load_documents,
    load_source,
    reading_options,
    segmenter_options,
    text,
    text_options,
)
from harrisgui.corpus.tables import read_table
from harrisgui.lexicon.decisions import Status
from harrisgui.lexicon.entries import MORPH_TYPES
from harrisgui.lexicon.formats.table import read as read_lexicon
from harrisgui.lexicon.records import Record
from harrisgui.project.exchange.decision_table import REQUIRED_COLUMNS, import_step, table_step
from harrisgui.project.exchange.export import ALL_FORMATS, ORDERS, Request, Selection, format_of
from harrisgui.project.exchange.export import export as write_export
from harrisgui.project.exchange.overruling import overruled_by, sparing
from harrisgui.project.store import recovery
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.project import Project

reviewer_option = click.option(
    "--reviewer", type=text, default="", help="A name, if not that of this computer's reviewer."
)


@click.command()
@click.argument("project", type=PATH)
@click.argument("sources", metavar="SOURCE...", type=PATH, nargs=-1, required=True)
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
    opened = open_project(project, reviewer)
    table = read_table(file, REQUIRED_COLUMNS, encoding)
    step, count = table_step(opened, table, settle)
    entries = opened.decide(step).lexicon.entries.values()
    notify(*table.notices, f"decisions applied: {count:,}")
    if disputed := sum(entry.status == Status.DISPUTED for entry in entries):
        notify(f"entries on which reviewers disagree: {disputed:,} (see --settle)")


@click.command()
@click.argument("project", type=PATH)
@click.argument("sources", metavar="SOURCE...", type=PATH, nargs=-1, required=True)
@reading_options
def add(project: Path, sources: tuple[Path, ...], join_lines: bool, **reading: Any) -> None:
    """Add documents to a project. Every decision stays."""
    opened = open_project(project)
    added = load_documents(sources, join=join_lines, **reading)
    documents = opened.with_documents(added).corpus.documents
    notify(f"documents added: {len(documents) - len(opened.corpus.documents):,}")


@click.command("import")
@click.argument("project", type=PATH)
@click.argument("file", type=PATH)
@reviewer_option
@click.option("--keep", is_flag=True, help="Change no earlier answer.")
@encoding_option
def import_(project: Path, file: Path, reviewer: str, keep: bool, encoding: str | None) -> None:
    """Take in a word list or a lexicon as one undoable step."""
    opened, table = open_project(project, reviewer), read_lexicon(file, encoding)
    step = import_step(opened, table)
    overruled = overruled_by(step, opened.lexicon)
    opened.decide(sparing(step, overruled) if keep else step)
    notify(*table.notices, f"entries imported: {len(table.rows):,}")
    if overruled:
        fate = "kept, though the file differs" if keep else "changed (--keep spares them)"
        form, what, before, after, _ = overruled[0]
        example = f"the {what} of “{form}”: “{before}” here, “{after}” in the file"
        notify(f"earlier answers {fate}: {len(overruled):,}, such as {example}")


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
@force_option
def export(
    project: Path,
    out: Path,
    name: str | None,
    status: str,
    kind: str | None,
    least_count: int,
    order: str,
    columns: str | None,
    force: bool,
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
    opened = open_project(project)
    guard = Guard(opened.corpus.documents, force=force)
    with progress_bar("Exporting") as progress:
        notify(f"wrote {write_export(opened, None, request, out, progress, guard)} to {out}")


@click.command()
@click.argument("project", type=PATH)
@click.option("--to", "target", type=PATH, help="Save the whole project under this name instead.")
@click.option("--leave-out", is_flag=True, help="Go on without them, and keep them as a backup.")
def recover(project: Path, target: Path | None, leave_out: bool) -> None:
    """Put back what a project's file has lost, or the whole file if it has gone."""
    file, journal = recovery.kept_here(project)
    if target:
        recovery.save_copy(file, journal, target)
        notify(f"saved the whole project as {target}")
    elif project.exists() and not Project.open(project).lost:
        notify(f"{project} has lost nothing")
    elif leave_out:
        recovery.leave_out(Project.open(project))
        notify("the lost steps are now among the backups")
    else:
        recovery.put_back(file, journal)
        notify(f"{project} is whole again")
