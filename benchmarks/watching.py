"""The real window, with a clock on its event loop. Times are in milliseconds."""

import json
import os
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest

from benchmarks.measure import run_python
from harrisgui.runtime.process import NUMPY_SETTINGS
from harrisgui.views.app.launch import settle, start_application
from harrisgui.views.app.window import MainWindow

PAUSES = (0.4, 0.9, 1.2)  # seconds between keys: two in three fall into a running relearning


class Watched:
    def __init__(self) -> None:
        self.application = start_application()
        self.window = window = MainWindow()
        window.resize(1440, 900)
        window.show()
        window.activateWindow()
        QTest.qWaitForWindowActive(window)
        self._ticks = [time.perf_counter()]
        self._heartbeat = QTimer(interval=10, timerType=Qt.TimerType.PreciseTimer)
        self._heartbeat.timeout.connect(lambda: self._ticks.append(time.perf_counter()))
        self._heartbeat.start()

    def until(self, condition: Callable[[], object]) -> None:
        loop, poll = QEventLoop(), QTimer(interval=1)
        poll.timeout.connect(lambda: loop.quit() if condition() else None)
        poll.start()
        if not condition():
            loop.exec()
        poll.stop()

    def pause(self, seconds: float) -> None:
        loop = QEventLoop()
        QTimer.singleShot(round(1000 * seconds), loop.quit)
        loop.exec()

    def settle(self) -> None:
        settle(self.window)

    def timed(self, act: Callable[[], object], done: Callable[[], object] = lambda: True) -> float:
        start = time.perf_counter()
        act()
        self.until(done)
        return 1000 * (time.perf_counter() - start)

    def drawn(self, act: Callable[[], object], done: Callable[[], object] = lambda: True) -> float:
        return self.timed(act, done) + self.timed(self.application.processEvents)

    def press(self, key: str) -> float:
        """In the queue, until the next item is on the screen. The decision is on the disk by
        then, unless it is so large that a worker writes it."""
        return self.drawn(lambda: QTest.keyClick(self.window.workbench.page.panel.table, key))

    def longest_stall(self) -> float:
        """Since this was last asked."""
        now = time.perf_counter()
        ticks, self._ticks = [*self._ticks, now], [now]
        return 1000 * max(later - earlier for earlier, later in pairwise(ticks))


def in_a_process(module: str, project: Path) -> Any:
    """What the module prints of the project, as JSON."""
    platform = {} if "DISPLAY" in os.environ else {"QT_QPA_PLATFORM": "offscreen"}
    run = run_python("-m", module, project, home=str(project.parent), **NUMPY_SETTINGS, **platform)
    return json.loads(run.output)


def share_within(times: list[float], percent: int) -> float:
    """The time that so many in a hundred do not pass."""
    return sorted(times)[-(-len(times) * percent // 100) - 1]
