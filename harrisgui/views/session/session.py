"""The open project with all that serves it: one of these is handed to every view."""

from collections.abc import Callable

from PySide6.QtCore import Signal

from harrisgui.corpus.interlinear.glossed import Sentence
from harrisgui.corpus.search.index import TokenIndex
from harrisgui.corpus.search.scope import WHOLE_CORPUS, Scope
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, AlignedFiles
from harrisgui.project.analyses.texts.chosen import CHOSEN_INDEX
from harrisgui.project.analyses.words.analysis import INDEX, WordAnalysis
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import settings_step
from harrisgui.runtime.progress import Progress
from harrisgui.views.session.current import CurrentProject
from harrisgui.views.session.file_watcher import FileWatcher
from harrisgui.views.session.navigation import Navigation
from harrisgui.views.session.scheduler import Scheduler, Watch
from harrisgui.views.session.source_watcher import SourceWatcher
from harrisgui.views.session.writer import Writer
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.preferences import Preferences


class Session(CurrentProject):
    words_changed = Signal()
    scope_changed = Signal()
    imported = Signal()  # a word list, a lexicon or a segmented text

    def __init__(self, project: Project, look: Look, preferences: Preferences) -> None:
        super().__init__(project)
        self.look, self.preferences = look, preferences
        self.scheduler = Scheduler(self)
        self.navigation = Navigation(self)
        self.writer = Writer(self, self.navigation)
        self.file_watcher = FileWatcher(self, self.writer)
        self.scheduler.words.arrived.connect(self.words_changed)
        self.details = self.scheduler.watch(ALIGNED_FILES)  # speakers, times and translations
        self.sources = SourceWatcher(self)
        self._chosen_index: Watch[TokenIndex] = self.scheduler.watch(None)
        self._chosen_index.arrived.connect(self.scope_changed)

    @property
    def words(self) -> WordAnalysis | None:
        return self.scheduler.words.result

    @property
    def inputs(self) -> Inputs:
        """On the `words`, if there are any yet."""
        return self.scheduler.inputs

    @property
    def index(self) -> TokenIndex | None:
        """Of the chosen lines. It builds nothing until it is asked, so this takes no time."""
        if self.scope != WHOLE_CORPUS:
            return self._chosen_index.result
        return self.inputs.result(INDEX) if self.words else None

    @property
    def scope(self) -> Scope:
        return self.inputs.scope

    def choose(self, scope: Scope) -> None:
        self.scheduler.choose(scope)
        self.scheduler.exchange(self._chosen_index, None if scope == WHOLE_CORPUS else CHOSEN_INDEX)
        self.scope_changed.emit()

    def sentence_at(self, offset: int) -> Sentence:
        """What is known so far of the line that holds an offset."""
        details = self.details.result or AlignedFiles(())
        return details.sentence_at(self.project.corpus, offset, self.lexicon)

    def decide(
        self,
        build: Callable[[Project], Step],
        size: int = 1,
        then: Callable[[], object] | None = None,
    ) -> None:
        self.writer.decide(build, size, then)

    def change_settings(self, **values: object) -> None:
        self.decide(lambda now: settings_step(now.settings.changed(**values), now.settings))

    def say_saved(self) -> None:
        if step := self.project.undoable:
            self.said.emit(f"Saved: {step.description}")

    def close(self) -> Callable[[Progress], None]:
        """The caller waits until nothing is being saved, and then runs what this returns."""
        farewell = self.file_watcher.stop()
        self.sources.stop()
        self.jobs.cancel_all()
        self.jobs.wait()
        return farewell
