"""The system's file dialogs, starting where the user last was."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from harrisgui.views.widgets.preferences import Preferences


def _folder(preferences: Preferences) -> Path:
    return Path(preferences.get("folder", "") or Path.home())


def ask_for_files(parent: QWidget, preferences: Preferences, title: str) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(_folder(preferences)))
    return [_remember(preferences, name) for name in names]


def ask_for_file(parent: QWidget, preferences: Preferences, title: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(_folder(preferences)))
    return _remember(preferences, name) if name else None


def ask_for_folder(parent: QWidget, preferences: Preferences, title: str) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title, str(_folder(preferences)))
    return _remember(preferences, name) if name else None


def ask_where_to_save(
    parent: QWidget, preferences: Preferences, title: str, name: str
) -> Path | None:
    """The answer ends as `name` does."""
    suffix = Path(name).suffix
    start = str(_folder(preferences) / name)
    answer, _ = QFileDialog.getSaveFileName(parent, title, start, f"*{suffix}")
    if not answer:
        return None
    path = _remember(preferences, answer)
    if path.suffix.lower() == suffix:
        return path
    path = path.with_name(path.name + suffix)
    # Nobody has been asked yet whether the file with the ending may be replaced.
    return ask_where_to_save(parent, preferences, title, str(path)) if path.exists() else path


def _remember(preferences: Preferences, name: str) -> Path:
    preferences.update(folder=str(Path(name).parent))
    return Path(name)
