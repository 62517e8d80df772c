"""A few recent copies of each project, kept in the user's data folder."""

import os
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from harrisgui.corpus.readers.sources import PROJECT_SUFFIX
from harrisgui.files import user_folder
from harrisgui.lexicon import log
from harrisgui.lexicon.project_file import copy_database, opened_copy
from harrisgui.project.store.project import Project
from harrisgui.project.store.samples import make_folder, unused_project_path

_LATEST, _EARLIER_DAYS = 3, 3  # kept: so many of the newest, and the last of so many other days


@dataclass(frozen=True)
class Backup:
    path: Path
    name: str
    time: datetime


def back_up(project: Project) -> None:
    """Unless nothing has been decided since the last one."""
    folder = user_folder("data") / "backups" / project.file.id
    with project.file.reading() as db:
        revision = log.revision(db)
        if revision.position <= 1 or any(folder.glob(f"{revision.step}*")):
            return
        make_folder(folder)
        copy_database(db, folder / f"{revision.step} {project.name[:40]}{PROJECT_SUFFIX}")
    backups = list_backups(project.file.id)
    days = {each.time.date(): each for each in reversed(backups[_LATEST:])}
    for backup in set(backups[_LATEST:]) - set(list(days.values())[-_EARLIER_DAYS:]):
        with suppress(OSError):
            backup.path.unlink()


def list_backups(project_id: str = "*") -> list[Backup]:
    """The newest first. Those of all projects, since a damaged one cannot say which it is."""
    found = []
    for path in (user_folder("data") / "backups").glob(f"{project_id}/[!.]*{PROJECT_SUFFIX}"):
        with suppress(OSError):
            found.append(
                Backup(
                    path,
                    path.stem.partition(" ")[2],
                    datetime.fromtimestamp(os.path.getmtime(path)),
                )
            )
    return sorted(found, key=lambda each: each.time, reverse=True)


def restore(backup: Backup, reviewer: str) -> Project:
    """As a new project, so that restoring loses nothing either."""
    path = unused_project_path(f"{backup.name} of {backup.time:%Y-%m-%d %H.%M}")
    with opened_copy(backup.path) as db:
        copy_database(db, path)
    return Project.open(path, reviewer)
