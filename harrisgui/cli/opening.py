"""Opens a project for a command, and says if its file has lost anything."""

from pathlib import Path

from harrisgui.cli.output import notify
from harrisgui.lexicon.storage.project_file import Gone
from harrisgui.project.store.backups import last_kept_at
from harrisgui.project.store.project import Project
from harrisgui.project.store.recovery import loss_notice


def open_project(path: Path, reviewer: str = "") -> Project:
    try:
        project = Project.open(path, reviewer.strip())
    except Gone as error:
        if last_kept_at(path):
            raise Gone(f"{error}; this computer has kept it, see `harrisgui recover`") from error
        raise
    if project.lost:
        notify(f"{loss_notice(project)}, and `harrisgui recover` puts them back")
    return project
