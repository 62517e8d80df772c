"""Makes a project whole again from its journal or a backup, and saves copies of it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from harrisgui.lexicon.storage.documents import read_texts
from harrisgui.lexicon.storage.erasing import erase_texts
from harrisgui.lexicon.storage.journal import Journal
from harrisgui.lexicon.storage.merge import unite
from harrisgui.lexicon.storage.project_file import (
    Gone,
    ProjectFile,
    copy_database,
    in_memory,
    name_project,
    opened_copy,
)
from harrisgui.lexicon.storage.replay import rebuild
from harrisgui.project.store.backups import Backup, all_kept_at, journal_path, last_kept_at
from harrisgui.project.store.erasing import erase_everywhere
from harrisgui.project.store.project import Project, unused_project_path
from harrisgui.runtime.errors import HarrisError, file_error
from harrisgui.runtime.files import make_folder, unused_path

if TYPE_CHECKING:
    from sqlite_utils import Database


def loss_notice(project: Project) -> str:
    steps = f"{project.lost:,} {'step' if project.lost == 1 else 'steps'}"
    return (
        f"{project.file.path.name} has lost {steps} of the work saved in it; a sync program may "
        "have put back an older copy. This computer has kept them"
    )


def kept_here(path: Path) -> tuple[ProjectFile, Journal]:
    """The project that is at a path, or else the one that last was, and its journal."""
    try:
        with ProjectFile.opening(path) as file:
            pass
    except Gone:
        if not (last := last_kept_at(path)):
            raise
        file = last
    return file, Journal(journal_path(file))


def earlier_projects(file: ProjectFile) -> list[ProjectFile]:
    """Others that were at its path before it, and that this computer has kept."""
    return [each for each in all_kept_at(file.path) if each.id != file.id]


def put_back(file: ProjectFile, journal: Journal) -> None:
    """Give the file the steps that it has lost, or make it again. Nothing in it is replaced."""
    try:
        with _from_journal(file, journal) as kept, file.writing() as db:
            erased = _erased_only_in(kept, db)
            unite(db, kept, with_settings=True)
            news = journal.news_of(db)  # such as which of its texts are the file's
        journal.keep(news)
        if erased:  # the copy that was put back is older than that
            erase_everywhere(file, journal, erased)
    except Gone as error:
        if file.path.exists():
            raise HarrisError(
                f"{error}, so the project has to be saved under another name"
            ) from None
        make_folder(file.path.parent)
        save_copy(file, journal, file.path)


def save_copy(file: ProjectFile, journal: Journal, target: Path) -> None:
    """With all that the file holds and all that it has lost."""
    with suppress(Gone), opened_copy(file.path) as db:
        if file.is_in(db):
            if journal.missing_from(db):
                with _from_journal(file, journal) as kept:
                    erased = _erased_only_in(kept, db)
                    unite(db, kept, with_settings=True)
                if erased:
                    erase_texts(db, erased)
                    db.execute("VACUUM")
            return copy_database(db, target)
    with _from_journal(file, journal) as kept:
        if not read_texts(kept):
            raise HarrisError(f"{file.path}: this computer has kept nothing of it")
        rebuild(kept)
        return copy_database(kept, target)


def leave_out(project: Project) -> None:
    """Go on without the lost steps. They become a backup, in case that was a mistake."""
    folder, name = project.journal.path.parent, f"{project.name[:40]} with its lost steps"
    # Outside the copy's own folder, where newer backups would push it out.
    save_copy(project.file, project.journal, unused_path(folder.parent, f"lost {name}", ".harris"))
    try:
        project.journal.begin_anew()
    except OSError as error:
        raise file_error(project.journal.path, error) from error


def restore(backup: Backup) -> Project:
    """As a new project, so that restoring loses nothing either."""
    path = unused_project_path(f"{backup.name} of {backup.time:%Y-%m-%d %H.%M}")
    with opened_copy(backup.path) as db:
        copy_database(db, path)
    return Project.open(path)


def _erased_only_in(kept: Database, db: Database) -> list[str]:
    done = {text.id for text in read_texts(db) if text.erased}
    return [text.id for text in read_texts(kept) if text.erased and text.id not in done]


@contextmanager
def _from_journal(file: ProjectFile, journal: Journal) -> Iterator[Database]:
    with in_memory() as db:
        name_project(db, file.id)
        journal.pour_into(db)
        yield db
