"""Erases texts from a project's file, and from all that this computer keeps of it."""

import glob
import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from harrisgui.lexicon.model.decisions import Decision, Question, Step
from harrisgui.lexicon.model.texts import StoredText, text_subject
from harrisgui.lexicon.storage import log
from harrisgui.lexicon.storage.erasing import erase_texts
from harrisgui.lexicon.storage.journal import Journal
from harrisgui.lexicon.storage.project_file import (
    PATIENCE,
    Gone,
    ProjectFile,
    in_memory,
    name_project,
    opened_copy,
    overwriting,
)
from harrisgui.project.store import disk_cache
from harrisgui.project.store.backups import BACKING_UP, kept_of
from harrisgui.project.store.project import Project
from harrisgui.project.store.source_paths import remember_paths
from harrisgui.runtime.errors import file_error

OUT_OF_REACH = (
    "Erasing cannot reach other copies of the project, earlier exports, or the file that the text "
    "was read from. A colleague's copy removes the text at its next merge, and offers to erase it."
)


def erase(project: Project, ids: Collection[str], patience: float = PATIENCE) -> Project:
    """A mark with no content stays, so that no merge brings them back."""
    marks = [Decision(text_subject(each), Question.ERASED, True) for each in ids]
    with project.file.writing(patience) as db:
        log.append(db, Step("erase a text", marks), project.reviewer, action="setup")
    with BACKING_UP:
        erase_everywhere(project.file, project.journal, ids, patience)
    return project.refreshed(patience)


def awaiting_erasure(project: Project) -> list[StoredText]:
    """The texts that another copy has erased, and that are only removed here."""
    marked = {subject.key for subject, _ in project.lexicon.answered("text", Question.ERASED)}
    return (
        [text for text in project.texts if text.id in marked and not text.erased] if marked else []
    )


def erase_everywhere(
    file: ProjectFile, journal: Journal, ids: Collection[str], patience: float = PATIENCE
) -> None:
    """The project's own file is the last, so that after a failure it still offers to erase."""
    with file.reading(patience) as db:
        journal.keep(journal.news_of(db))
        same = db.execute("SELECT id, same_as FROM same_documents")
        ids = [*ids, *(other for other, own in same if own in ids)]
    journals, backups = kept_of(file)
    try:
        for path in backups:
            _erase_from_backup(path, ids)
        for path in _copies_before_migration(file):
            path.unlink()
        for each in [journal, *(Journal(path) for path in journals if path != journal.path)]:
            with in_memory() as db:
                name_project(db, file.id)
                each.pour_into(db)
                if db.execute("SELECT 1 FROM documents").fetchone():
                    erase_texts(db, ids)
                    each.replace_by(db)
    except OSError as error:
        raise file_error(Path(error.filename or file.path), error) from error
    disk_cache.clear()
    remember_paths(file, dict.fromkeys(ids))
    with overwriting(file.path, patience) as db:
        erase_texts(db, ids)


def _erase_from_backup(path: Path, ids: Collection[str]) -> None:
    """It keeps its time, by which the user knows it."""
    times = path.stat()
    try:
        with overwriting(path) as db:
            erase_texts(db, ids)
        os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))
    except Gone:  # damaged, and so of no use
        path.unlink(missing_ok=True)


def _copies_before_migration(file: ProjectFile) -> list[Path]:
    found = []
    for path in file.path.parent.glob(f"{glob.escape(file.path.stem)}.format-*{file.path.suffix}"):
        with suppress(Gone), opened_copy(path) as db:
            found += [path] * file.is_in(db)
    return found
