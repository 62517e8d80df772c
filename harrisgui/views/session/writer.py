"""Saves what the user decides, in order, and keeps what the file refuses until it takes it."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal

from harrisgui.lexicon.model.decisions import Step
from harrisgui.lexicon.storage.log import LoggedStep
from harrisgui.lexicon.storage.project_file import Locked
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.session.current import CurrentProject
from harrisgui.views.session.navigation import Navigation, WayBack

_FEW = 60  # decisions that are written on the spot; more go to a worker
MANY = _FEW + 1
_AT_ONCE = 0.02  # seconds that the window's thread waits for a lock
_IN_A_WORKER = 6.0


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


class Writer(QObject):
    held_up = Signal(str)  # why the `unsaved` decisions cannot be written
    wrote = Signal()
    gave_up = Signal()  # a write has failed, and no other is waiting

    def __init__(self, current: CurrentProject, navigation: Navigation) -> None:
        super().__init__(current)
        self._current, self._navigation = current, navigation
        self.unsaved: list[_Write] = []  # decisions that wait for the file to take them
        self.failed_writes = 0
        self._writes: deque[_Write] = deque()
        self._made_at: dict[str, WayBack] = {}  # by step
        self._undone_at: dict[str, WayBack] = {}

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

        seen = self._current.project.corpus

        def apply(project: Project, patience: float) -> Project:
            try:
                step = build(project)
                is_other_text = project.corpus is not seen and project.corpus.text != seen.text
                if is_other_text and any(each.subject.kind == "span" for each in step.decisions):
                    raise HarrisError("the text has changed meanwhile")  # and its offsets with it
            except HarrisError as error:
                raise _Unfit(str(error)) from error
            return project.decide(step, patience)

        self._decide(apply, size, then)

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
                self._current.said.emit(
                    f"{'Undone' if action == 'undo' else 'Redone'}: {step.description}"
                )
                if action == "undo":
                    self._undone_at[step.id] = self._navigation.whereabouts()
                if go := (self._made_at if action == "undo" else self._undone_at).get(step.id):
                    go()

        is_behind = self.saving or bool(self.unsaved)
        if (step := next_of(self._current.project)) or is_behind:
            self._decide(apply, step.size if step and not is_behind else MANY, tell)

    def try_again(self) -> None:
        writes, self.unsaved = self.unsaved, []
        self._enqueue(*writes)

    def discard_unsaved(self) -> None:
        self.unsaved = []
        self._current.state_changed.emit()

    def take_over(self, unsaved: list[_Write]) -> None:
        """Of the same project, from before it was given another file."""
        self._enqueue(*(replace(write, then=None, go_back=lambda: None) for write in unsaved))

    def write(
        self,
        apply: Callable[[Project, float], Project],
        size: int = 1,
        then: Callable[[], object] | None = None,
    ) -> None:
        """Writes happen in the order they are asked for."""
        self._enqueue(_Write(apply, size, then, self._navigation.whereabouts()))

    def _decide(
        self,
        apply: Callable[[Project, float], Project],
        size: int,
        then: Callable[[], object] | None,
    ) -> None:
        """After those that are still unsaved, since it may count on them."""
        self.unsaved.append(
            _Write(apply, size, then, self._navigation.whereabouts(), is_decision=True)
        )
        self.try_again()

    def _enqueue(self, *writes: _Write) -> None:
        was_idle = not self._writes
        self._writes.extend(writes)
        if was_idle and writes:
            self._write_next()

    def _write_next(self) -> None:
        write, project = self._writes[0], self._current.project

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
        self._current.jobs.start(
            "write",
            lambda _: attempt(_IN_A_WORKER),
            self._written,
            "Saving",
            self._write_failed,
            cancellable=False,
        )
        return self._current.state_changed.emit()

    def _written(self, project: Project) -> None:
        self.wrote.emit()
        if (
            (step := project.undoable)
            and step != self._current.project.undoable
            and not project.redoable
        ):
            self._made_at.setdefault(step.id, self._writes[0].go_back)
        try:
            self._current.adopt(project)
            if then := self._writes[0].then:
                then()
        finally:
            self._writes.popleft()
        self._current.state_changed.emit()
        if self._writes:
            self._write_next()

    def _write_failed(self, cause: str) -> None:
        """Nothing moves under the user's hands, and no decision is dropped for a file's fault."""
        write, cause = self._writes[0], cause.rstrip(".")
        self.failed_writes += 1
        if write.is_decision and write.refusal and not isinstance(write.refusal, _Unfit):
            self.unsaved[:0] = [waiting for waiting in self._writes if waiting.is_decision]
            self._writes = deque(waiting for waiting in self._writes if not waiting.is_decision)
            self.held_up.emit(cause)
        else:
            self._writes.popleft()
            self._current.problem.emit(f"That change was not made: {cause}.")
        self._current.state_changed.emit()
        if self._writes:
            self._write_next()
        else:
            self.gave_up.emit()
