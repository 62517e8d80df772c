"""The latest snapshot of the open project, and the signals that tell of a new one."""

from PySide6.QtCore import QObject, Signal

from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings
from harrisgui.views.session.jobs import Jobs


class CurrentProject(QObject):
    replaced = Signal(object)  # with the old snapshot, before the signals that say what differs
    corpus_changed = Signal()
    settings_changed = Signal()
    lexicon_changed = Signal()
    state_changed = Signal()  # of saving, or of the analyses
    said = Signal(str)
    problem = Signal(str)

    def __init__(self, project: Project) -> None:
        super().__init__()
        self.project = project
        self.jobs = Jobs(self)
        self.jobs.failed.connect(self.problem)

    @property
    def lexicon(self) -> Lexicon:
        return self.project.lexicon

    @property
    def settings(self) -> Settings:
        return self.project.settings

    def adopt(self, project: Project) -> None:
        old, self.project = self.project, project
        if project is old:
            return
        self.replaced.emit(old)
        if project.corpus is not old.corpus:
            self.corpus_changed.emit()
        if project.settings != old.settings:
            self.settings_changed.emit()
        self.lexicon_changed.emit()
