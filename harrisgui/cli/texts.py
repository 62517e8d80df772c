"""`texts`, `add`, `update` and `remove`."""

import sys
from collections.abc import Collection
from pathlib import Path
from typing import Any

import click

from harrisgui.cli.interlinear import mention_waiting
from harrisgui.cli.opening import open_project
from harrisgui.cli.output import notify, progress_bar, write_table
from harrisgui.cli.source import PATH, load_documents, reading_options, reviewer_option, text
from harrisgui.corpus.text import normalize
from harrisgui.corpus.versions.merging import Conflict
from harrisgui.corpus.writing.doubts import doubts_about, misfit
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES
from harrisgui.project.analyses.glosses.carrying import following
from harrisgui.project.analyses.texts.chosen import no_such_text
from harrisgui.project.analyses.texts.overview import TEXTS_OVERVIEW
from harrisgui.project.exchange.texts import updating
from harrisgui.project.exchange.texts.removing import remove_texts, removed_texts
from harrisgui.project.store import erasing
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.errors import HarrisError

prefer_option = click.option(
    "--prefer",
    type=click.Choice(["mine", "file"]),
    help="Where a file has changed words that were also corrected in the project.",
)


@click.command()
@click.argument("project", type=PATH)
def texts(project: Path) -> None:
    """Print each text with its size, speakers and progress, and whether its file has changed."""
    opened = open_project(project)
    with progress_bar("Checking the files") as progress:
        intake = updating.changes_in_files(opened, progress=progress)
    with progress_bar("Counting") as progress:
        figures = Inputs.of(opened).result(TEXTS_OVERVIEW, progress).figures
    notify(*dict.fromkeys(intake.matches.problems.values()))
    states = intake.states(opened)
    write_table(
        ["document", "lines", "words", "speakers", "approved", "source"],
        (
            (
                each.name,
                own.lines,
                own.words,
                ", ".join(own.speakers),
                own.approved,
                states[each.id],
            )
            for each in opened.corpus.documents
            if (own := figures.get(each.id))
        ),
    )


@click.command()
@click.argument("project", type=PATH)
@click.argument("sources", metavar="SOURCE...", type=PATH, nargs=-1, required=True)
@reading_options
@prefer_option
@reviewer_option
def add(
    project: Path,
    sources: tuple[Path, ...],
    join_lines: bool,
    prefer: str | None,
    reviewer: str,
    **reading: Any,
) -> None:
    """Add documents to a project, and update those that it has. Every decision stays."""
    opened = open_project(project, reviewer)
    added = load_documents(sources, join=join_lines, **reading)
    new_text, orthography = "\n".join(each.text for each in added), opened.settings.orthography
    notify(*misfit(new_text, orthography), *doubts_about(new_text, orthography))
    intake = updating.adding(opened, added, sources)
    grown, figures = _take_in(opened, intake, prefer)
    notify(f"documents added: {len(intake.matches.new) + len(intake.matches.restored):,}")
    if intake.changed:
        notify(f"documents updated: {len(intake.changed):,}")
        write_table(["metric", "value"], figures.items())
    mention_waiting(grown.lexicon)


@click.command()
@click.argument("project", type=PATH)
@click.argument("sources", metavar="[SOURCE]...", type=PATH, nargs=-1)
@prefer_option
@reviewer_option
def update(project: Path, sources: tuple[Path, ...], prefer: str | None, reviewer: str) -> None:
    """Read changed files again, as one undoable step. A SOURCE may be a folder that has moved."""
    opened = open_project(project, reviewer)
    with progress_bar("Checking the files") as progress:
        intake = updating.changes_in_files(opened, sources, progress)
    found = intake.matches
    problems = list(dict.fromkeys(found.problems.values()))
    if problems and not intake.changed:
        raise HarrisError(problems[0])
    if sources and not found.again:
        raise HarrisError(f"{sources[0]}: no text of the project comes from there; add it instead")
    updated, figures = _take_in(opened, intake, prefer)
    notify(*(f"left as it was: {each}" for each in problems))
    if found.strangers:
        notify(
            f"files that are not in the project: {len(found.strangers):,}; `harrisgui add` adds "
            "them"
        )
    missing = [state for state in intake.states(opened).values() if state == updating.MISSING]
    if missing and not sources:
        notify(
            f"texts whose file is missing: {len(missing):,}; give the folder that they are in now"
        )
    if again := sum(each.id not in intake.paths for each in found.again):
        notify(f"texts whose file has been found again: {again:,}")
    notify(f"documents updated: {len(intake.changed):,}")
    write_table(["metric", "value"], figures.items())
    mention_waiting(updated.lexicon)


@click.command()
@click.argument("project", type=PATH)
@click.argument("names", metavar="DOCUMENT...", type=text, nargs=-1, required=True)
@click.option("--erase", is_flag=True, help="For good, with all that quotes them. Asks nothing.")
@reviewer_option
def remove(project: Path, names: tuple[str, ...], erase: bool, reviewer: str) -> None:
    """Take texts out of a project. Name each as `texts` prints it."""
    opened = open_project(project, reviewer)
    known = {each.name: [each.id] for each in opened.corpus.documents if each.id}
    for each in removed_texts(opened) if erase else ():
        known.setdefault(each.name, []).append(each.id)
    if unknown := [name for name in map(normalize, names) if name not in known]:
        if unknown[0] in (each.name for each in removed_texts(opened)):
            raise HarrisError(f"“{unknown[0]}” has been removed already; --erase erases it")
        raise no_such_text(unknown[0], list(known))
    ids = {each for name in names for each in known[normalize(name)]}
    if erase:
        erasing.erase(opened, ids)
        notify(f"documents erased: {len(ids):,}", erasing.OUT_OF_REACH)
    else:
        opened.decide(remove_texts(opened, ids))
        notify(
            f"documents removed: {len(ids):,}; Undo in the window, or adding the file, puts one "
            "back"
        )


def _take_in(
    project: Project, intake: updating.Intake, prefer: str | None
) -> tuple[Project, dict[str, int]]:
    revised = updating.revisings(project, intake, _corrections_kept(intake, prefer))
    aligned = Inputs.of(project).result(ALIGNED_FILES) if revised else None
    carried, left, places = following(project, aligned, revised)
    updated = project.decide(updating.intake_step(project, intake, revised))
    notify(*(f"{each.where}: left behind at “{each.text}”: {each.decision}" for each in places))
    if left > len(places):
        notify(f"and {left - len(places):,} more")
    if left_out := intake.matches.left_out:
        notify(
            f"texts that were removed or erased, and stay out: {len(left_out):,}, such as "
            f"{left_out[0]}"
        )
    if intake.matches.gone:
        notify(
            "texts that their file no longer has, and that are removed: "
            f"{len(intake.matches.gone):,}"
        )
    changed = sum(len(each.differences) for each in revised.values())
    return updated, {
        "lines_changed": changed,
        "decisions_carried": carried,
        "decisions_left": left,
    }


def _corrections_kept(intake: updating.Intake, prefer: str | None) -> Collection[Conflict]:
    kept = []
    for update, conflict in intake.conflicts:
        told = (
            f"{update.document.name}: line {conflict.line + 1:,} is “{conflict.ours}” here, and "
            f"“{conflict.theirs}” in the file"
        )
        if not prefer and not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
            more = f", and {len(intake.conflicts) - 1:,} more differ" * (len(intake.conflicts) > 1)
            raise HarrisError(
                f"{told}{more}; nothing was changed: give --prefer mine or --prefer file"
            )
        if prefer == "mine" or (
            not prefer and click.confirm(f"{told}. Keep yours?", True, err=True)
        ):
            kept.append(conflict)
    return kept
