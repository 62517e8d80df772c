"""Notices when the files that the texts came from have changed."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication

from harrisgui.project.exchange.texts.updating import changes_in_files
from harrisgui.project.store.project import Project
from harrisgui.runtime.progress import Progress
from harrisgui.views.session.current import CurrentProject


class SourceWatcher(QObject):
    """It looks when the user comes back to the window, perhaps from the program that edits them."""

    checked = Signal()

    def __init__(self, current: CurrentProject) -> None:
        super().__init__(current)
        self._current = current
        self.states: dict[str, str] = {}  # by the text's UUID
        self.problems: dict[str, str] = {}
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.applicationStateChanged.connect(self._follow_application)
        current.replaced.connect(self._follow_project)

    def check(self) -> None:
        project = self._current.project

        def work(progress: Progress) -> tuple[dict[str, str], dict[str, str]]:
            intake = changes_in_files(project, progress=progress)
            return intake.states(project), intake.matches.problems

        def arrived(found: tuple[dict[str, str], dict[str, str]]) -> None:
            self.states, self.problems = found
            self.checked.emit()

        self._current.jobs.start(self, work, arrived, failed=str)

    def stop(self) -> None:
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.applicationStateChanged.disconnect(self._follow_application)

    def _follow_application(self, state: Qt.ApplicationState) -> None:
        if state == Qt.ApplicationState.ApplicationActive and not self._current.jobs.is_running(
            self
        ):
            self.check()

    def _follow_project(self, old: Project) -> None:
        if self._current.project.readings != old.readings:
            self.check()
