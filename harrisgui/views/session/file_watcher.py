"""Takes in what others write to the project's file, notices if it has gone, and backs it up."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

from harrisgui.lexicon.storage.project_file import Gone, Locked
from harrisgui.project.store.backups import back_up
from harrisgui.project.store.project import Project
from harrisgui.runtime.progress import Progress
from harrisgui.views.session.current import CurrentProject
from harrisgui.views.session.writer import Writer

_LOOK_FOR_OTHERS_MS = 1000
_A_LOOK = 0.5  # seconds that it waits for a lock
_FIRST_BACKUP_MS, _BACKUP_MS = 10_000, 600_000


class FileWatcher(QObject):
    def __init__(self, current: CurrentProject, writer: Writer) -> None:
        super().__init__(current)
        self._current, self._writer = current, writer
        self.gone = ""  # what has become of the file, if it is no longer there to be written
        self._has_changed = False
        self._looks = QTimer(self, interval=_LOOK_FOR_OTHERS_MS)
        self._backups = QTimer(self, interval=_FIRST_BACKUP_MS)
        for timer, act in ((self._looks, self.look), (self._backups, self.back_up)):
            timer.timeout.connect(act)
            timer.start()
        current.lexicon_changed.connect(self._note_change)
        writer.wrote.connect(self._note_presence)
        writer.gave_up.connect(self.look)

    def look(self) -> None:
        current, writer, project = self._current, self._writer, self._current.project

        def refreshed(progress: Progress) -> Project | Gone:
            try:
                return project.refreshed(_A_LOOK)
            except Gone as error:
                return error

        def arrived(found: Project | Gone) -> None:
            if current.project is not project or writer.saving:
                return
            was_gone, self.gone = self.gone, str(found) if isinstance(found, Gone) else ""
            if isinstance(found, Project):
                current.adopt(found)
            if found is not project or was_gone:
                current.state_changed.emit()
            refusal = writer.unsaved[0].refusal if writer.unsaved else None
            if not self.gone and isinstance(refusal, Locked | Gone):
                writer.try_again()

        if not writer.saving and not current.jobs.is_running(self):
            # A file that is merely locked is reported when a decision needs it.
            current.jobs.start(self, refreshed, arrived, failed=str)

    def back_up(self) -> None:
        current, file = self._current, self._current.project.file
        self._backups.setInterval(_BACKUP_MS)
        current.jobs.start(
            "backup",
            lambda _: back_up(file),
            lambda _: None,
            failed=lambda why: current.said.emit(f"No backup was made: {why}"),
        )

    def stop(self) -> Callable[[Progress], None]:
        """Returns what is left to do in the background once the project is closed."""
        self._looks.stop()
        self._backups.stop()
        file, is_due = self._current.project.file, self._has_changed
        return lambda progress: back_up(file) if is_due else None

    def _note_change(self) -> None:
        self._has_changed = True

    def _note_presence(self) -> None:
        self.gone = ""
