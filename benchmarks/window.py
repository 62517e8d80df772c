"""How the window responds while it works. Each measurement is a process of its own."""

import json
import os
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import cycle, pairwise
from pathlib import Path
from statistics import median

from benchmarks.measure import peak_megabytes, print_table, run_python
from benchmarks.start import starts
from fitting.data import chinese_file
from harrisgui.process import NUMPY_SETTINGS

_PAUSES = (0.4, 0.9, 1.2)  # seconds between keys: two in three fall into a running relearning


def measure(path: Path) -> dict[str, float]:
    """Milliseconds, by what they are of."""
    from PySide6.QtCore import QEventLoop, Qt, QTimer
    from PySide6.QtTest import QTest

    from harrisgui.views.launch import settle, start_application
    from harrisgui.views.window import MainWindow

    application = start_application()
    window = MainWindow()
    window.resize(1440, 900)
    window.show()
    window.activateWindow()
    QTest.qWaitForWindowActive(window)

    def until(condition: Callable[[], object]) -> None:
        loop, poll = QEventLoop(), QTimer(interval=1)
        poll.timeout.connect(lambda: loop.quit() if condition() else None)
        poll.start()
        if not condition():
            loop.exec()
        poll.stop()

    def timed(act: Callable[[], object], done: Callable[[], object] = lambda: True) -> float:
        start = time.perf_counter()
        act()
        until(done)
        return 1000 * (time.perf_counter() - start)

    ticks: list[float] = []
    heartbeat = QTimer(interval=10, timerType=Qt.TimerType.PreciseTimer)
    heartbeat.timeout.connect(lambda: ticks.append(time.perf_counter()))

    def longest_stall() -> float:
        gaps = [later - earlier for earlier, later in pairwise(ticks)]
        ticks.clear()
        return 1000 * max(gaps)

    heartbeat.start()
    figures = {"Text shown": timed(lambda: window.open_project(path), lambda: window.session)}
    assert window.workbench
    tab, session = window.workbench.tab, window.workbench.session
    figures["Text shown"] += timed(lambda: None, tab.isVisible) + timed(application.processEvents)
    figures["Longest stall while the tab is built"] = longest_stall()
    figures["Ready to review"] = figures["Text shown"] + timed(lambda: None, tab.current_form)
    settle(window)
    figures["Longest stall during the analysis"] = longest_stall()
    figures["Peak memory until then, MB"] = peak_megabytes(
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    )

    lookup = (tab, "occurrences")
    figures["Concordance of the most frequent word"] = timed(
        lambda: tab.queue.moved.emit(), lambda: not session.jobs.is_running(lookup)
    ) + timed(tab.concordance.repaint)
    candidate, evidence = [], []
    for key, pause in zip("ar" * 50, cycle(_PAUSES)):
        shown = timed(partial(QTest.keyClick, tab.queue.table, key), lambda: not session.saving)
        candidate.append(shown + timed(application.processEvents))
        found = timed(lambda: None, lambda: not session.jobs.is_running(lookup))
        evidence.append(candidate[-1] + found + timed(application.processEvents))
        deadline = time.perf_counter() + pause
        until(lambda deadline=deadline: time.perf_counter() > deadline)
    assert len(session.lexicon.entries) == len(candidate)
    figures["Decision to next candidate, median"] = median(candidate)
    figures["… 95%"], figures["… worst of 100"] = sorted(candidate)[94], max(candidate)
    figures["… with its concordance and curves, median"] = median(evidence)
    settle(window)
    figures["Longest stall while deciding"] = longest_stall()

    tab.mode.choose("line")
    settle(window)
    longest_stall()
    keys = []
    for key, pause in zip("--a-a" * 6, cycle(_PAUSES)):
        while key == "a" and tab.modes["line"].show_more():
            pass  # or the key would only turn to the rest of a long line
        shown = timed(partial(QTest.keyClick, tab.queue.table, key), lambda: not session.saving)
        keys.append(shown + timed(application.processEvents))
        deadline = time.perf_counter() + pause
        until(lambda deadline=deadline: time.perf_counter() > deadline)
    settle(window)
    figures["A key in the queue of lines, median"] = median(keys)
    figures["Longest stall while approving lines"] = longest_stall()

    def scroll() -> None:
        tab.text.scroll_by(tab.text.row_height)
        tab.text.viewport().repaint()

    scrolls = sorted(timed(scroll) for _ in range(200))
    figures["Scroll by a row, median"], figures["Scroll by a row, 95%"] = scrolls[100], scrolls[190]

    def is_searching() -> bool:
        page = window.workbench.tab
        return session.jobs.is_running(page) or session.jobs.is_running(page.concordance)

    field = window.workbench.search
    window.workbench.begin_search()
    for title, text in (("a rare string", "经济特区"), ("the commonest character", "的")):
        found = timed(partial(field.setText, text), lambda: not is_searching())
        figures[f"Search for {title}, first lines"] = found + timed(application.processEvents)
        settle(window)
    search = window.workbench.tab
    ticks.clear()
    search.is_pattern.setChecked(True)
    pattern = partial(field.setText, r"(.)\1.{0,9}的")
    figures["Search for a pattern"] = timed(pattern, lambda: not is_searching())
    field.setText(r"(.*)(.*)(.*)\1\2\3x")
    deadline = time.perf_counter() + 1
    until(lambda: time.perf_counter() > deadline)
    figures["Cancel a hopeless pattern"] = timed(session.jobs.stop, lambda: not is_searching())
    figures["Longest stall during both"] = longest_stall()
    field.clear()
    session.jobs.wait()
    settle(window)
    session.change_settings(numbers="joined")
    until(lambda: (job := session.jobs.shown()) and job.share > 0.4)
    figures["Cancel, until the worker has stopped"] = timed(
        lambda: (session.jobs.stop(), session.jobs.wait())
    )
    session.reverse("undo")
    window.close()
    return figures


def measured(text: Path) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder, "measured.harris")
        run_python("-m", "harrisgui", "new", project, text)
        environment = dict(NUMPY_SETTINGS)  # as in the program
        if "DISPLAY" not in os.environ:
            environment["QT_QPA_PLATFORM"] = "offscreen"
        run = run_python("-m", "benchmarks.window", project, home=folder, **environment)
        return json.loads(run.output)


def main() -> None:
    print_table("From the command, in s", ["", "Window shown", "Curves shown"], starts())
    columns = {"1.84M": measured(chinese_file()), "12M": measured(chinese_file(12))}
    names = next(iter(columns.values()))
    rows = ([name, *(f"{each[name]:,.0f}" for each in columns.values())] for name in names)
    print_table("The window, in ms", ["Characters", *columns], rows)


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1]))))
