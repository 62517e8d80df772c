"""Runs plain functions on worker threads, and hands their results to the window's thread."""

import os
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from PySide6.QtCore import QObject, Qt, QThread, QThreadPool, QTimer, Signal
from shiboken6 import isValid

from harrisgui.runtime import faults
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.giving_way import begin_drawing, end_drawing, give_way
from harrisgui.runtime.progress import Cancelled, Progress

_Result = TypeVar("_Result")
_THREADS = 12  # so that a look-up never waits behind the analyses
_AFTER_DRAWING_MS = 2  # a timer is served only when the window has drawn
_NICENESS = 5  # more would starve an analysis beside other busy programs
_NOTICEABLE_MS = 100
_STACK_BYTES = 16 << 20  # compiling a kernel recurses deeply, and macOS gives a thread little


@dataclass
class Job:
    key: object
    title: str  # shown with a progress bar; a job without one is too quick for that
    done: Callable[[Any], object]
    failed: Callable[[str], object]
    cancellable: bool
    share: float = 0.0
    cancelled: bool = False

    def report(self, share: float) -> None:
        if self.cancellable:  # as a write is not, which the user waits for
            give_way()
        if self.cancelled:
            raise Cancelled
        self.share = share


@dataclass
class _Outcome:
    job: Job
    result: Any = None
    problem: str | None = None


class Jobs(QObject):
    changed = Signal()
    failed = Signal(str)
    stopped = Signal()  # by the user
    _finished = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._quick, self._background = self._pools = QThreadPool(self), QThreadPool(self)
        for pool in self._pools:
            pool.setMaxThreadCount(_THREADS)
            pool.setStackSize(_STACK_BYTES)
        self._turns: WeakValueDictionary[object, threading.Semaphore] = WeakValueDictionary()
        self._running: dict[object, Job] = {}
        self._drawn = QTimer(self, interval=_AFTER_DRAWING_MS, singleShot=True)
        self._drawn.timeout.connect(end_drawing)
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def start(
        self,
        key: object,
        work: Callable[[Progress], _Result],
        done: Callable[[_Result], object],
        title: str = "",
        failed: Callable[[str], object] | None = None,
        cancellable: bool = True,
        meanwhile: Callable[[], object] | None = None,
        is_awaited: bool = False,
    ) -> None:
        """Supersedes the job with the same key, whose result then never arrives.

        `meanwhile` clears what the result will replace, if that takes long enough to mislead.
        A job with a title runs at a lower priority, unless it `is_awaited` as a search is."""
        self.cancel(key)
        job = self._running[key] = Job(key, title, done, failed or self.failed.emit, cancellable)
        is_analysis = bool(title) and cancellable and not is_awaited
        # An analysis waits until the one that it supersedes has noticed, or they would pile up.
        turn = self._turns.setdefault(key, threading.Semaphore()) if is_analysis else nullcontext()

        def run() -> None:
            if is_analysis:
                _lower_priority()
            try:
                with turn:
                    job.report(0)
                    self._finished.emit(_Outcome(job, work(job.report)))
            except Cancelled:
                pass
            except Exception as error:
                self._finished.emit(_Outcome(job, problem=explain(error)))

        def lag() -> None:
            if meanwhile and self._running.get(key) is job:
                meanwhile()

        (self._background if is_analysis else self._quick).start(run)
        if meanwhile:
            QTimer.singleShot(_NOTICEABLE_MS, self, lag)
        self.changed.emit()

    def after(self, key: object, milliseconds: int, act: Callable[[], object]) -> None:
        """A job that only waits, so that it too can be superseded and cancelled."""
        self.cancel(key)
        job = self._running[key] = Job(key, "", lambda _: act(), self.failed.emit, True)
        QTimer.singleShot(milliseconds, self, lambda: self._deliver(_Outcome(job)))

    def make_way(self) -> None:
        """The window is about to draw much, and work that begins or reports waits until it has."""
        begin_drawing()
        self._drawn.start()

    def is_running(self, key: object) -> bool:
        return key in self._running

    @property
    def idle(self) -> bool:
        return not self._running

    def shown(self) -> Job | None:
        return next((job for job in self._running.values() if job.title), None)

    def cancel(self, key: object) -> None:
        if job := self._running.pop(key, None):
            job.cancelled = True
            self.changed.emit()

    def stop(self) -> None:
        """What the Cancel button does."""
        shown = [job.key for job in self._running.values() if job.title and job.cancellable]
        for key in shown:
            self.cancel(key)
        if shown:
            self.stopped.emit()

    def cancel_all(self) -> None:
        for key in list(self._running):
            self.cancel(key)

    def wait(self) -> None:
        end_drawing()
        # In slices, because a worker needs the GIL to finish.
        while not all(pool.waitForDone(10) for pool in self._pools):
            pass

    def _deliver(self, outcome: _Outcome) -> None:
        job, result, problem = outcome.job, outcome.result, outcome.problem
        if self._running.get(job.key) is not job:
            return
        del self._running[job.key]
        self.make_way()
        if isinstance(job.key, QObject) and not isValid(job.key):
            pass  # the dialog that asked has been closed
        elif problem is None:
            job.done(result)
        else:
            job.failed(problem)
        self.changed.emit()


def _lower_priority() -> None:
    """Let the window's thread have a core before this one, and before those that this starts."""
    if sys.platform == "linux":  # where Qt's priorities have no effect
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), _NICENESS)
    else:
        QThread.currentThread().setPriority(QThread.Priority.LowPriority)


def explain(error: BaseException) -> str:
    if isinstance(error, HarrisError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this. Close other programs, or use less text."
    traceback.print_exception(error)
    faults.note(error)
    return f"{faults.UNEXPECTED} ({error!r})."
