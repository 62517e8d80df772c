"""What this computer keeps of each copy of a project: its journal, and a few recent backups."""

import glob
import os
import threading
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from harrisgui.corpus.text import source_mark
from harrisgui.lexicon.storage import log
from harrisgui.lexicon.storage.project_file import ProjectFile, copy_database
from harrisgui.runtime.files import PROJECT_SUFFIX, make_folder, user_folder

_LATEST, _EARLIER_DAYS = 3, 3  # kept: so many of the newest, and the last of so many other days
_JOURNAL = "steps.journal"
BACKING_UP = threading.Lock()  # erasing must not miss a backup that is being written


@dataclass(frozen=True)
class Backup:
    path: Path
    name: str
    time: datetime


def journal_path(file: ProjectFile) -> Path:
    return folder_of(file) / _JOURNAL


def all_kept_at(path: Path) -> list[ProjectFile]:
    """The projects that were worked on under a path and whose journals are here, the last first."""
    journals = sorted(_root().glob(f"*/{source_mark(path)}/{_JOURNAL}"), key=os.path.getmtime)
    return [ProjectFile(path.absolute(), each.parents[1].name) for each in reversed(journals)]


def last_kept_at(path: Path) -> ProjectFile | None:
    return next(iter(all_kept_at(path)), None)


def kept_of(file: ProjectFile) -> tuple[list[Path], list[Path]]:
    """The journals and the backups of all copies of a project."""
    folder = _root() / file.id
    return sorted(folder.glob(f"*/{_JOURNAL}")), sorted(folder.rglob(f"*{PROJECT_SUFFIX}"))


def back_up(file: ProjectFile) -> None:
    """Unless nothing has been decided since the last one."""
    folder = folder_of(file)
    with BACKING_UP, file.reading() as db:
        revision = log.revision(db)
        if revision.position <= 1 or any(folder.glob(f"{glob.escape(revision.step)}*")):
            return
        make_folder(folder)
        copy_database(db, folder / f"{revision.step} {file.path.stem[:40]}{PROJECT_SUFFIX}")
    backups = list_backups(folder)
    days = {each.time.date(): each for each in reversed(backups[_LATEST:])}
    for backup in set(backups[_LATEST:]) - set(list(days.values())[-_EARLIER_DAYS:]):
        with suppress(OSError):
            backup.path.unlink()


def list_backups(folder: Path | None = None) -> list[Backup]:
    """The newest first. Those of all projects, since a damaged one cannot say which it is."""
    found = []
    for path in (folder or _root()).rglob(f"[!.]*{PROJECT_SUFFIX}"):
        with suppress(OSError):
            time = datetime.fromtimestamp(os.path.getmtime(path))
            found.append(Backup(path, path.stem.partition(" ")[2], time))
    return sorted(found, key=lambda each: each.time, reverse=True)


def _root() -> Path:
    return user_folder("data") / "backups"


def folder_of(file: ProjectFile) -> Path:
    """A colleague's copy has the same UUID, so the path counts too."""
    return _root() / file.id / source_mark(file.path)
