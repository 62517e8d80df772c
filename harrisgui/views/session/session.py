"""The open project as the window sees it: the current snapshot, and signals when it changes."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, QTimer, Signal

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.lexicon.model.decisions import Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.storage.log import LoggedStep
from harrisgui.lexicon.storage.project_file import Gone, Locked
from harrisgui.project.analyses.words.analysis import (
    WordAnalysis,
    analyse_words,
    is_worth_caching,
    recall_words,
    store_words,
)
from harrisgui.project.analyses.words.lines import word_changes
from harrisgui.project.store.backups import back_up
from harrisgui.project.store.changes import Changes
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings, settings_step
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress
from harrisgui.views.app.garbage import Leftovers
from harrisgui.views.session.jobs import Jobs
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.preferences import Preferences

_FEW = 60  # decisions that are written on the spot; more go to a worker
MANY = _FEW + 1
_AT_ONCE = 0.02  # seconds that the window's thread waits for a lock
_A_LOOK, _IN_A_WORKER = 0.5, 6.0
_LET_THE_WINDOW_DRAW_MS = 70  # the next candidate comes first, and then the analysis
_CHARACTERS_PER_MS = 20_000  # a long analysis waits longer, since the next key would cancel it
_FIRST_BACKUP_MS, _BACKUP_MS = 10_000, 600_000
_CACHE_AFTER_MS = 600
_LOOK_FOR_OTHERS_MS = 1000
_PLACES_KEPT = 100
_NO_CHANGES = NOWHERE, Changes(noun="place")


@dataclass
class _Write:
    apply: Callable[[Project, float], Project]
    size: int
    then: Callable[[], object] | None
    go_back: Callable[[], object]  # to where the user was when they asked for it
    is_decision: bool = False  # one that the file refuses is kept, and tried again
    refusal: HarrisError | None = None


class _Unfit(HarrisError):
    """The step could not be drafted, so trying again would not help."""


class Session(QObject):
    lexicon_changed = Signal()
    settings_changed = Signal()
    corpus_changed = Signal()
    words_changed = Signal()
    imported = Signal()  # a word list, a lexicon or a segmented text
    state_changed = Signal()  # of saving, or of the analysis
    held_up = Signal(str)  # why the `unsaved` decisions cannot be written
    said = Signal(str)
    problem = Signal(str)
    leaving = Signal()  # the user is about to jump, and Back should return to where they are
    back_wanted = Signal()
    trail_changed = Signal(bool)  # whether there is a place to go back to

    def __init__(
        self, project: Project, look: Look, preferences: Preferences, parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self.project = project
        self.look = look
        self.preferences = preferences
        self.jobs = Jobs(self)
        self.leftovers = Leftovers(self)
        self.words: WordAnalysis | None = None
        self.halted = False  # the analysis was cancelled or failed
        self.unsaved: list[_Write] = []  # decisions that wait for the file to take them
        self.failed_writes = 0
        self.gone = ""  # what has become of the file, if it is no longer there to be written
        self.changes, self.listed_changes = _NO_CHANGES  # by the last decision, to the words
        self._has_decided = False
        self.picked: str | None = None  # the word that the other tabs should show
        self._writes: deque[_Write] = deque()
        self.whereabouts: Callable[[], Callable[[], object]] = lambda: lambda: None
        self.trail: deque[Callable[[], object]] = deque(maxlen=_PLACES_KEPT)  # the ways back
        self._made_at: dict[str, Callable[[], object]] = {}  # by step
        self._undone_at: dict[str, Callable[[], object]] = {}
        self._fitting: object = None
        self.jobs.failed.connect(self.problem)
        self.jobs.stopped.connect(self._halt)
        self._watch = QTimer(self, interval=_LOOK_FOR_OTHERS_MS)
        self._watch.timeout.connect(self.look_at_file)
        self._watch.start()
        self._backups = QTimer(self, interval=_FIRST_BACKUP_MS)
        self._backups.timeout.connect(self.back_up)
        self._backups.start()

    @property
    def lexicon(self) -> Lexicon:
        return self.project.lexicon

    @property
    def settings(self) -> Settings:
        return self.project.settings

    @property
    def saving(self) -> bool:
        return bool(self._writes)

    def decide(
        self,
        build: Callable[[Project], Step],
        size: int = 1,
        then: Callable[[], object] | None = None,
    ) -> None:
        """Nothing shows, and `then` does not run, until the step is on the disk."""

        def apply(project: Project, patience: float) -> Project:
            try:
                step = build(project)
            except HarrisError as error:
                raise _Unfit(str(error)) from error
            return project.decide(step, patience)

        self._decide(apply, size, then)

    def say_saved(self) -> None:
        if step := self.project.undoable:
            self.said.emit(f"Saved: {step.description}")

    def change_settings(self, **values: object) -> None:
        self.decide(lambda now: settings_step(now.settings.changed(**values), now.settings))

    def reverse(self, action: str) -> None:
        """Of the step that is next once all that was asked for before has been saved."""
        steps: list[LoggedStep] = []

        def next_of(project: Project) -> LoggedStep | None:
            return project.undoable if action == "undo" else project.redoable

        def apply(project: Project, patience: float) -> Project:
            steps[:] = filter(None, [next_of(project)])
            return project.reverse(action, patience)

        def tell() -> None:
            for step in steps:
                self.said.emit(f"{'Undone' if action == 'undo' else 'Redone'}: {step.description}")
                if action == "undo":
                    self._undone_at[step.id] = self.whereabouts()
                if go := (self._made_at if action == "undo" else self._undone_at).get(step.id):
                    go()

        is_behind = self.saving or bool(self.unsaved)
        if (step := next_of(self.project)) or is_behind:
            self._decide(apply, step.size if step and not is_behind else MANY, tell)

    def try_again(self) -> None:
        writes, self.unsaved = self.unsaved, []
        self._enqueue(*writes)

    def discard_unsaved(self) -> None:
        self.unsaved = []
        self.state_changed.emit()

    def take_over(self, unsaved: list[_Write]) -> None:
        """Of the same project, from before it was given another file."""
        self._enqueue(*(replace(each, then=None, go_back=lambda: None) for each in unsaved))

    def write(
        self,
        apply: Callable[[Project, float], Project],
        size: int = 1,
        then: Callable[[], object] | None = None,
    ) -> None:
        """Writes happen in the order they are asked for."""
        self._enqueue(_Write(apply, size, then, self.whereabouts()))

    def analyse(self) -> None:
        """Bring the words up to date with the settings and the decisions."""
        project, earlier = self.project, self.words
        inputs = (project.corpus, project.settings.orthography, project.settings.segmentation)
        if self._fitting == inputs and self.jobs.is_running("words"):
            return  # the new decisions are weighed when that fit arrives
        learning = earlier is not None and earlier.fits(project.corpus, project.settings)
        self._fitting = None if learning else inputs
        self.halted = False

        def work(progress: Progress) -> tuple[WordAnalysis, bool, tuple[Occurrences, Changes]]:
            """With whether it comes from the cache: that is shown at once, and then updated."""
            if not learning and (cached := recall_words(project.corpus, project.settings)):
                cached.tokens.prepare()
                return cached, True, _NO_CHANGES
            words = analyse_words(
                project.corpus, project.settings, project.lexicon, earlier, progress
            )
            words.tokens.prepare()
            is_answer = earlier and learning and words is not earlier and self._has_decided
            return (
                words,
                False,
                word_changes(earlier.segmentation, words.segmentation)
                if earlier and is_answer
                else _NO_CHANGES,
            )

        def arrived(result: tuple[WordAnalysis, bool, tuple[Occurrences, Changes]]) -> None:
            words, was_cached, changes = result
            if words is not self.words:
                self.words, (self.changes, self.listed_changes) = words, changes
                self.words_changed.emit()
            if was_cached or self.project.lexicon is not project.lexicon:
                self.analyse()
            if not was_cached and not learning and is_worth_caching(project.corpus):
                self.jobs.after("cache", _CACHE_AFTER_MS, self._store)

        self.jobs.start(
            "words",
            work,
            arrived,
            "Learning from your decisions" if learning else "Finding words",
            self.give_up,
        )
        self.state_changed.emit()

    def back_up(self) -> None:
        project = self.project
        self._backups.setInterval(_BACKUP_MS)
        self.jobs.start(
            "backup",
            lambda _: back_up(project.file),
            lambda _: None,
            failed=lambda why: self.said.emit(f"No backup was made: {why}"),
        )

    def look_at_file(self) -> None:
        """Take in what another window or a command has written, and notice if the file has gone."""
        project = self.project

        def look(progress: Progress) -> Project | Gone:
            try:
                return project.refreshed(_A_LOOK)
            except Gone as error:
                return error

        def arrived(found: Project | Gone) -> None:
            gone = str(found) if isinstance(found, Gone) else ""
            if self.project is project and not self._writes:
                self.gone = gone
                if isinstance(found, Project):
                    self._adopt(found)
                if found is not project or was_gone:
                    self.state_changed.emit()
                if not gone and self.unsaved and isinstance(self.unsaved[0].refusal, Locked | Gone):
                    self.try_again()

        was_gone = self.gone
        if not self._writes and not self.jobs.is_running("refresh"):
            # A file that is merely locked is reported when a decision needs it.
            self.jobs.start("refresh", look, arrived, failed=str)

    def give_up(self, message: str) -> None:
        """An analysis has failed."""
        self._halt()
        self.problem.emit(message)

    def close(self) -> None:
        """The caller waits until nothing is `saving`."""
        self._watch.stop()
        self._backups.stop()
        self.jobs.cancel_all()
        self.jobs.wait()

    def farewell(self) -> Callable[[Progress], None]:
        """What is left to do in the background once the project is closed."""
        project, is_due = self.project, self._has_decided
        return lambda progress: back_up(project.file) if is_due else None

    def _store(self) -> None:
        if words := self.words:
            self.jobs.start("cache", lambda _: store_words(words), lambda _: None)

    def _halt(self) -> None:
        self.halted = True
        self.state_changed.emit()

    def _decide(
        self,
        apply: Callable[[Project, float], Project],
        size: int,
        then: Callable[[], object] | None,
    ) -> None:
        """After those that are still unsaved, since it may count on them."""
        self.unsaved.append(_Write(apply, size, then, self.whereabouts(), is_decision=True))
        self.try_again()

    def _enqueue(self, *writes: _Write) -> None:
        was_idle = not self._writes
        self._writes.extend(writes)
        if was_idle and writes:
            self._write_next()

    def _write_next(self) -> None:
        write, project = self._writes[0], self.project

        def attempt(patience: float) -> Project:
            write.refusal = None
            try:
                return write.apply(project, patience)
            except HarrisError as error:
                write.refusal = error
                raise

        if write.size <= _FEW and project.journal.is_on_disk:  # its first write takes a while
            try:
                written = attempt(_AT_ONCE)
            except Locked:
                pass
            except HarrisError as error:
                return self._write_failed(str(error))
            except Exception:
                self._write_failed("something went wrong in harrisgui")
                raise
            else:
                return self._written(written)
        self.jobs.start(
            "write",
            lambda _: attempt(_IN_A_WORKER),
            self._written,
            "Saving",
            self._write_failed,
            cancellable=False,
        )
        return self.state_changed.emit()

    def _written(self, project: Project) -> None:
        self.gone = ""
        if (step := project.undoable) and step != self.project.undoable and not project.redoable:
            self._made_at.setdefault(step.id, self._writes[0].go_back)
        try:
            self._adopt(project)
            if then := self._writes[0].then:
                then()
        finally:
            self._writes.popleft()
        self.state_changed.emit()
        if self._writes:
            self._write_next()

    def _write_failed(self, cause: str) -> None:
        """Nothing moves under the user's hands, and no decision is dropped for a file's fault."""
        write, cause = self._writes[0], cause.rstrip(".")
        self.failed_writes += 1
        if write.is_decision and write.refusal and not isinstance(write.refusal, _Unfit):
            self.unsaved[:0] = [each for each in self._writes if each.is_decision]
            self._writes = deque(each for each in self._writes if not each.is_decision)
            self.held_up.emit(cause)
        else:
            self._writes.popleft()
            self.problem.emit(f"That change was not made: {cause}.")
        self.state_changed.emit()
        if self._writes:
            self._write_next()
        else:
            self.look_at_file()

    def _adopt(self, project: Project) -> None:
        old, self.project = self.project, project
        if project is old:
            return
        if project.corpus is not old.corpus:
            self.words, (self.changes, self.listed_changes) = None, _NO_CHANGES
            self.corpus_changed.emit()
            self.words_changed.emit()
        if project.settings != old.settings:
            self.settings_changed.emit()
        self._has_decided = True
        self.lexicon_changed.emit()
        if self.words or not self.halted or project.settings != old.settings:
            pause = _LET_THE_WINDOW_DRAW_MS + min(project.corpus.size // _CHARACTERS_PER_MS, 600)
            self.jobs.after("soon", pause, self.analyse)
            if self._fitting is None:
                self.jobs.cancel("words")
