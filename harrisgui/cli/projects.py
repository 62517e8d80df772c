"""`new`, `decide`, `import`, `export` and `recover`."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from harrisgui.cli.entry_filters import filter_fields, filter_options
from harrisgui.cli.interlinear import mention_waiting, take_in
from harrisgui.cli.opening import open_project
from harrisgui.cli.output import notify, progress_bar
from harrisgui.cli.scope import scope_options, within
from harrisgui.cli.source import (
    PATH,
    encoding_option,
    force_option,
    load_source,
    reviewer_option,
    role_option,
    segmenter_options,
    settle_roles,
    text_options,
    tier_option,
)
from harrisgui.corpus.readers.files.tables import read_table
from harrisgui.corpus.writing.left_out import find_left_out
from harrisgui.lexicon.formats.lift.writing import UNLISTED
from harrisgui.lexicon.formats.markup import language_tag
from harrisgui.lexicon.formats.registry import FORMATS
from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.lexicon.model.morph_types import MORPH_TYPES
from harrisgui.lexicon.model.records import Record
from harrisgui.lexicon.storage.journal import Journal
from harrisgui.lexicon.storage.originals import LIFT
from harrisgui.lexicon.storage.project_file import Gone, ProjectFile
from harrisgui.project.analyses.queues import QUEUES
from harrisgui.project.analyses.words.lines import unmade_cuts
from harrisgui.project.exchange.decision_table import REQUIRED_COLUMNS, import_step, table_step
from harrisgui.project.exchange.export import ALL_FORMATS, Request, format_of, languages_of
from harrisgui.project.exchange.export import export as write_export
from harrisgui.project.exchange.fieldworks import FIELDWORKS
from harrisgui.project.exchange.interlinear import FLEXTEXT, GLOSSED_FORMATS
from harrisgui.project.exchange.overruling import overruled_by, sparing
from harrisgui.project.exchange.queue_rows import QUEUE_FORMATS, Ranking
from harrisgui.project.exchange.recognition import languages_read, recognise
from harrisgui.project.exchange.segmented import Segmented
from harrisgui.project.exchange.selection import ORDERS, Selection
from harrisgui.project.store import recovery
from harrisgui.project.store.backups import journal_path
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import unused_path


def language(name: str) -> str:
    if tag := language_tag(name, ""):
        return tag
    raise click.BadParameter(f"“{name}” is no language's name or code, such as Swahili or sw")


gloss_language_option = click.option("--gloss-language", type=language, help="Of the main glosses.")


@click.command()
@click.argument("project", type=PATH)
@click.argument("sources", metavar="SOURCE...", type=PATH, nargs=-1, required=True)
@segmenter_options
@text_options
def new(project: Path, sources: tuple[Path, ...], **settings: Any) -> None:
    """Create a project from files and folders. Never overwrites one."""
    source = load_source(sources, **settings)
    find_left_out(source.corpus.text, source.settings.orthography.left_out)  # refuses a bad one
    mention_waiting(Project.create(project, source.corpus.documents, source.settings).lexicon)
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
    notify(*table.notices, *unmade_cuts(opened, step), f"decisions applied: {count:,}")
    if disputed := sum(entry.status == Status.DISPUTED for entry in entries):
        notify(f"entries on which reviewers disagree: {disputed:,} (see --settle)")


@click.command("import")
@click.argument("project", type=PATH)
@click.argument("file", type=PATH)
@reviewer_option
@click.option("--keep", is_flag=True, help="Change no earlier answer.")
@click.option("--lines", is_flag=True, help="The file is a segmented text, if the guess is wrong.")
@click.option("--force", is_flag=True, help="Import even what looks like sentences or codes.")
@click.option("--language", type=language, help="Of the forms, if the file has several.")
@gloss_language_option
@click.option("--national-language", type=language, help="Of a Toolbox file's \\gn and \\dn.")
@encoding_option
@tier_option
@role_option
def import_(
    project: Path,
    file: Path,
    reviewer: str,
    keep: bool,
    lines: bool,
    force: bool,
    language: str | None,
    gloss_language: str | None,
    national_language: str | None,
    encoding: str | None,
    tiers: tuple[str, ...],
    roles: dict[str, str],
) -> None:
    """Take in a word list, a lexicon, or a segmented or glossed text as one undoable step."""
    opened = open_project(project, reviewer)
    named = language or "", gloss_language or ""
    recognised = recognise(
        opened, file, encoding, tiers, *named, lines, roles, national_language or ""
    )
    if recognised.doubt and not force:
        raise HarrisError(f"{recognised.doubt} (--force imports it all the same)")
    found = recognised.found
    if isinstance(found, list):
        notify(recognised.told)
        settle_roles(recognised.roles)
        take_in(opened, found)
        return
    told = [recognised.told, *found.notices]
    if isinstance(found, Segmented):
        step = found.step(opened)
        told += [*unmade_cuts(opened, step), f"lines approved: {found.count:,}"]
    else:
        step = import_step(opened, found, gloss_language or "", national_language or "")
        told += [f"entries imported: {len(found.rows):,}", *languages_read(found)]
    _take_in(opened, step, keep, told)


def _take_in(project: Project, step: Step, keep: bool, told: list[str]) -> None:
    overruled = overruled_by(step, project.lexicon)
    project.decide(sparing(step, overruled) if keep else step)
    notify(*told)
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
@click.option("--chosen", is_flag=True, help="Not what came in only as a part or class member.")
@click.option("--changed", is_flag=True, help="Only entries that are not as they were imported.")
@click.option("--terms", is_flag=True, help="Only accepted terms.")
@click.option("--by-headword", is_flag=True, help="An entry for each headword, with its forms.")
@filter_options
@click.option("--queue", type=click.Choice(list(QUEUES)), help="Its open rows, and no entries.")
@click.option("--language", type=language, help="Of the forms, if not the project's.")
@gloss_language_option
@scope_options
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
    chosen: bool,
    changed: bool,
    terms: bool,
    by_headword: bool,
    queue: str | None,
    language: str | None,
    gloss_language: str | None,
    documents: tuple[str, ...],
    speakers: tuple[str, ...],
    force: bool,
    **filters: Any,
) -> None:
    """Write the lexicon (the accepted entries, unless told otherwise), or the glossed text."""
    fields = (
        tuple(dict.fromkeys(["form", *columns.replace(",", " ").split()]))
        if columns
        else Record._fields
    )
    if unknown := [each for each in fields if each not in Record._fields]:
        raise click.UsageError(f"there is no column “{unknown[0]}”")
    name = name or format_of(out)
    if queue and name not in QUEUE_FORMATS:
        raise click.UsageError(f"a queue is exported as one of {', '.join(QUEUE_FORMATS)}")
    opened = open_project(project)
    selection = Selection(
        status="" if status == "all" else status,
        morph_type=kind or "",
        least_count=least_count,
        order=order,
        chosen_only=chosen,
        changed_only=changed,
        terms_only=terms,
        by_headword=by_headword,
        **filter_fields(opened, **filters),
    )
    if queue and (columns or selection != Selection()):
        raise click.UsageError("--queue takes no option that is about entries or their columns")
    forms, glosses = languages_of(opened.settings)
    forms, glosses = language or forms, gloss_language or glosses
    if name in (*GLOSSED_FORMATS, FIELDWORKS):
        mention_waiting(opened.lexicon)
    if name in (LIFT, FLEXTEXT, FIELDWORKS):
        forms = forms or _ask_language("forms", "--language", UNLISTED)
        glosses = glosses or _ask_language("glosses", "--gloss-language", "en")
    request = Request(name, selection, fields, None, forms, glosses)
    if queue:
        request = replace(request, ranking=Ranking(queue))
    guard = Guard(opened.corpus.documents, force=force)
    inputs = within(Inputs.of(opened), documents, speakers)
    if name in FORMATS and (documents or speakers) and not least_count:
        notify(
            "counts and examples are those of the chosen lines; --least-count 1 leaves out what "
            "they lack"
        )
    with progress_bar("Exporting") as progress:
        notify(f"wrote {write_export(opened, inputs, request, out, progress, guard)} to {out}")


def _ask_language(what: str, option: str, otherwise: str) -> str:
    """A script cannot be asked, and must go on working."""
    if sys.stdin and sys.stdin.isatty() and sys.stderr.isatty():
        return str(click.prompt(f"The language of the {what}", value_proc=language, err=True))
    notify(
        f"the language of the {what} is not known, so they are marked “{otherwise}”; give "
        f"{option} as your FieldWorks project has it, or it will gain a writing system"
    )
    return otherwise


@click.command()
@click.argument("project", type=PATH)
@click.option("--to", "target", type=PATH, help="Save the whole project under this name instead.")
@click.option("--leave-out", is_flag=True, help="Go on without them, and keep them as a backup.")
@click.option("--earlier", is_flag=True, help="With --to: the project that had this name before.")
def recover(project: Path, target: Path | None, leave_out: bool, earlier: bool) -> None:
    """Put back what a project's file has lost, or the whole file if it has gone."""
    file, journal = recovery.kept_here(project)
    others = recovery.earlier_projects(file)
    if earlier:
        if not target:
            raise click.UsageError("--earlier needs --to and a name for it")
        if not others:
            raise HarrisError(f"{project}: this computer has kept no earlier project of this name")
        return _save_earlier(others, target)
    if others:
        notify(
            f"another project was at {project} before this one, and this computer has kept it; "
            "--earlier --to NAME saves it"
        )
    if target:
        recovery.save_copy(file, journal, target)
        return notify(f"saved the whole project as {target}")
    try:
        is_whole = project.exists() and not Project.open(project).lost
    except Gone as error:
        raise Gone(
            f"{error}; give --to and another name, to save it whole from this computer"
        ) from None
    if is_whole:
        notify(f"{project} has lost nothing")
    elif leave_out:
        recovery.leave_out(Project.open(project))
        notify("the lost steps are now among the backups")
    else:
        recovery.put_back(file, journal)
        notify(f"{project} is whole again")
    return None


def _save_earlier(files: Sequence[ProjectFile], target: Path) -> None:
    """The latest under that name, and any others beside it."""
    for number, file in enumerate(files):
        path = unused_path(target.parent, target.stem, target.suffix) if number else target
        recovery.save_copy(file, Journal(journal_path(file)), path)
        notify(f"saved the earlier project as {path}")
