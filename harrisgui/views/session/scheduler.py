"""Decides when an analysis runs again, and hands its result to those who watch it."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.search.scope import Scope
from harrisgui.project.analyses.words.analysis import WORDS, on_words
from harrisgui.project.store.changes import Changes
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.progress import Progress
from harrisgui.views.session.current import CurrentProject

_Result = TypeVar("_Result")
# After a decision the next item is drawn first. An analysis that takes long to learn also leaves
# the machine alone for longer, and then learns from all the decisions made meanwhile.
_LEAST_PAUSE_MS, _LONGEST_PAUSE_MS, _PAUSE_SHARE = 70, 700, 0.25
_CACHE_AFTER_MS = 600
_LEARNING = "Learning from your decisions"


class Watch(QObject, Generic[_Result]):
    """The latest result of one analysis, which stays while the next is made."""

    arrived = Signal()  # another result, or none
    finished = Signal()  # a run, though it may have given the same result

    def __init__(self, analyser: Analyser[_Result] | None, parent: QObject) -> None:
        super().__init__(parent)
        self.analyser = analyser
        self.result: _Result | None = None
        self.changes = Changes()  # by the decisions that this result was the first to know
        self.viewers: list[QWidget] = []  # it is kept up to date while one of them is in view
        self.near: Callable[[], int] = int  # the offset at which the user is reading
        self.failed: Callable[[str], object] | None = None  # in the place of the usual message
        self.is_due = True
        self.is_current = False
        self.is_halted = False  # its last run was stopped by the user, or failed
        self.basis: object = None  # of the result
        self.running_on: object = None
        self.is_recalled = False  # from the disk cache, and not yet brought up to date
        self.learning_seconds = 0.0

    def forget(self) -> None:
        self.result, self.changes, self.basis, self.is_current = None, Changes(), None, False


class _Run(NamedTuple):
    result: Any
    changes: Changes
    seconds: float = 0.0
    is_recalled: bool = False


class Scheduler(QObject):
    """The words come first, and the other analyses run on the words that the window shows.

    A decision lets a run end, or a quick reviewer would never see one do so. Other texts,
    settings or words cancel it.
    """

    def __init__(self, current: CurrentProject) -> None:
        super().__init__(current)
        self._current, self._jobs = current, current.jobs
        self.words = Watch(WORDS, self)
        self._watches: list[Watch[Any]] = [self.words]
        self._forgotten: list[Watch[Any]] = []
        self.bare_inputs = Inputs.of(current.project)  # which would find the words themselves
        self.inputs = self.bare_inputs  # on the words that are shown, once there are some
        current.replaced.connect(self._follow_project)
        current.lexicon_changed.connect(self._tell_of_forgotten)
        self._jobs.stopped.connect(self._note_stopped)

    @property
    def halted(self) -> bool:
        """Whether something in view waits for F5."""
        return any(watch.is_halted and self._is_wanted(watch) for watch in self._watches)

    def watch(
        self, analyser: Analyser[_Result] | None, viewer: QWidget | None = None
    ) -> Watch[_Result]:
        """With no analyser, it is the viewer's own, to be given one by `exchange`. With no viewer
        it is always kept up to date."""
        shared = (watch for watch in self._watches if analyser and watch.analyser is analyser)
        if (watch := next(shared, None)) is None:
            self._watches.append(watch := Watch(analyser, self))
        watch.viewers += [viewer] if viewer else []
        return watch

    def exchange(self, watch: Watch[_Result], analyser: Analyser[_Result] | None) -> None:
        self._jobs.cancel(watch)
        watch.forget()
        watch.analyser, watch.running_on = analyser, None
        watch.is_due, watch.is_halted = True, False
        self.run_due()

    def choose(self, scope: Scope) -> None:
        self.inputs = replace(self.inputs, scope=scope)
        self._renew_inputs()
        for watch in self._watches[1:]:
            self._outdate(watch)

    def run_again(self) -> None:
        """What F5 does."""
        for watch in self._watches:
            watch.is_due |= not self._jobs.is_running(watch)
        self.run_due()

    def run_due(self, but: Watch[Any] | None = None) -> None:
        for watch in self._watches:
            has_words = self.words.result and not self._jobs.is_running(self.words)
            if (
                watch is not but
                and self._is_waiting(watch)
                and (has_words or not self._needs_words(watch))
            ):
                self._start(watch)

    def _is_waiting(self, watch: Watch[Any]) -> bool:
        is_due = bool(watch.analyser) and watch.is_due
        return is_due and self._is_wanted(watch) and not self._jobs.is_running(watch)

    def _needs_words(self, watch: Watch[Any]) -> bool:
        return watch is not self.words and bool(watch.analyser and watch.analyser.needs_words)

    def _is_wanted(self, watch: Watch[Any]) -> bool:
        return (
            watch is self.words
            or not watch.viewers
            or any(viewer.isVisible() for viewer in watch.viewers)
        )

    def _inputs_of(self, watch: Watch[Any]) -> Inputs:
        return self.bare_inputs if watch is self.words else self.inputs

    def _renew_inputs(self) -> None:
        inputs = Inputs.of(self._current.project, self.inputs.results)
        inputs = self.bare_inputs = replace(inputs, scope=self.inputs.scope)
        self.inputs = on_words(inputs, self.words.result) if self.words.result else inputs

    def _follow_project(self, old: Project) -> None:
        project, watches = self._current.project, self._watches
        if project.corpus is not old.corpus:
            self.inputs.results.clear()
            self._forgotten = list(watches)
            for watch in watches:
                watch.forget()
        self._renew_inputs()
        # A first analysis that the user has stopped is not begun again by a mere decision.
        is_decision = project.corpus is old.corpus and project.settings == old.settings
        if self.words.result or not (self.words.is_halted and is_decision):
            for watch in watches:
                self._outdate(watch)
                self._pause(watch)

    def _tell_of_forgotten(self) -> None:
        while self._forgotten:
            self._forgotten.pop(0).arrived.emit()

    def _outdate(self, watch: Watch[Any]) -> None:
        watch.is_due, watch.is_current = True, False
        if watch.analyser and watch.running_on not in (None, self._basis(watch, watch.analyser)):
            self._jobs.cancel(watch)
            watch.running_on = None

    def _basis(self, watch: Watch[Any], analyser: Analyser[Any]) -> object:
        return self._inputs_of(watch).basis(analyser)

    def _pause(self, watch: Watch[Any]) -> None:
        if self._is_waiting(watch):
            pause = round(1000 * _PAUSE_SHARE * watch.learning_seconds)
            pause = min(max(pause, _LEAST_PAUSE_MS), _LONGEST_PAUSE_MS)
            self._jobs.after(watch, pause, self.run_due)

    def _start(self, watch: Watch[Any]) -> None:
        analyser, inputs, near = watch.analyser, self._inputs_of(watch), watch.near()
        assert analyser
        watch.is_due, watch.running_on = False, self._basis(watch, analyser)
        old = watch.result if watch.running_on == watch.basis else None
        compared = None if watch.is_recalled else old

        def work(progress: Progress) -> _Run:
            if old is None and analyser.is_large and (recalled := inputs.earlier(analyser)):
                analyser.prepare(recalled)
                return _Run(recalled, Changes(), is_recalled=True)
            begun = time.monotonic()
            result = inputs.result(analyser, progress)
            analyser.prepare(result)
            is_news = compared is not None and result is not compared
            changes = analyser.changes(compared, result, near) if is_news else Changes()
            return _Run(result, changes, (time.monotonic() - begun) * (old is not None))

        title = analyser.title if old is None or not analyser.questions else _LEARNING
        watch.is_halted = False
        done, failed = partial(self._deliver, watch), partial(self._give_up, watch)
        self._jobs.start(watch, work, done, title, failed)
        self._current.state_changed.emit()

    def _deliver(self, watch: Watch[Any], run: _Run) -> None:
        watch.basis, watch.running_on = watch.running_on, None
        watch.is_recalled, watch.learning_seconds = run.is_recalled, run.seconds
        watch.is_due |= run.is_recalled
        watch.is_current = not watch.is_due
        if run.result is not watch.result:
            watch.result, watch.changes = run.result, run.changes
            if watch is self.words:
                self._renew_inputs()
                for other in filter(self._needs_words, self._watches):
                    self._outdate(other)
            watch.arrived.emit()
        watch.finished.emit()
        self.run_due(but=watch)
        self._pause(watch)
        if self.inputs.results.unsaved:
            self._jobs.after("cache", _CACHE_AFTER_MS, self._save)

    def _save(self) -> None:
        results = self.inputs.results
        self._jobs.start("cache", lambda _: results.save(), lambda _: None)

    def _give_up(self, watch: Watch[Any], message: str) -> None:
        watch.is_halted, watch.running_on = True, None
        self._current.state_changed.emit()
        (watch.failed or self._current.problem.emit)(message)

    def _note_stopped(self) -> None:
        for watch in self._watches:
            if watch.running_on is not None and not self._jobs.is_running(watch):
                watch.is_halted, watch.running_on = True, None
        self._current.state_changed.emit()
