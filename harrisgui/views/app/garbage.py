"""Gives memory back on the window's thread, in steps that are too short to notice."""

import gc
import sys
import time
from collections import deque

from PySide6.QtCore import QObject, QTimer

_LOOK_MS, _NEXT_STEP_MS = 50, 2
_SECONDS_A_STEP = 0.004
_SECONDS_BETWEEN_COLLECTIONS = 0.5
_MANY_NEW_OBJECTS = 20_000
_AT_ONCE = 1000  # rows; what has more parts than this is taken for a table
_MOST_WATCHED = 50


def _holders_of_last(values: list[object]) -> int:
    return sys.getrefcount(values[-1])


_NO_OTHER_HOLDER = _holders_of_last([object()])


class Leftovers(QObject):
    """Results that newer ones have replaced. Half a million rows take a third of a second to free,
    in whichever thread lets go of them last. So this does, and holds an object's parts meanwhile.
    """

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._watched: deque[object] = deque(maxlen=_MOST_WATCHED)  # may still be in use
        self._parts: list[object] = []
        self._rows: list[object] = []
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._step)

    def add(self, value: object) -> None:
        if value is not None and not any(each is value for each in self._watched):
            self._watched.append(value)
            if not self._timer.isActive():
                self._timer.start(_LOOK_MS)

    def _step(self) -> None:
        parts = self._parts
        for _ in range(len(self._watched)):
            parts.append(self._watched.popleft())
            if _holders_of_last(parts) > _NO_OTHER_HOLDER:
                self._watched.append(parts.pop())
        deadline = time.perf_counter() + _SECONDS_A_STEP
        while (self._rows or parts) and time.perf_counter() < deadline:
            self._free_a_little()
        if self._rows or parts:
            self._timer.start(_NEXT_STEP_MS)
        elif self._watched:
            self._timer.start(_LOOK_MS)

    def _free_a_little(self) -> None:
        if self._rows:
            del self._rows[-_AT_ONCE:]
            return
        is_ours = _holders_of_last(self._parts) == _NO_OTHER_HOLDER
        within = gc.get_referents(self._parts[-1]) if is_ours else []
        del self._parts[-1]
        if len(within) > _AT_ONCE:
            self._rows = within
        else:
            self._parts += within


def collect_cycles(application: QObject) -> None:
    """From now on. Only young objects are walked, and before a worker has made very many."""
    collected_at = time.monotonic()

    def look() -> None:
        nonlocal collected_at
        is_due = time.monotonic() > collected_at + _SECONDS_BETWEEN_COLLECTIONS
        if is_due or gc.get_count()[0] > _MANY_NEW_OBJECTS:
            gc.collect(1)
            collected_at = time.monotonic()

    gc.freeze()  # the modules, which the first collection would have to walk
    timer = QTimer(application, interval=_LOOK_MS)
    timer.timeout.connect(look)
    timer.start()
