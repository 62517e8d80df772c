"""How the Interlinear tab responds, with the Tsez training file imported and its test file open."""

import json
import os
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.measure import print_table, run_python
from fitting.data import DATA


def measure(path: Path) -> dict[str, list[float]]:
    """Milliseconds, by what they are of."""
    from PySide6.QtCore import QEventLoop, QTimer
    from PySide6.QtTest import QTest

    from harrisgui.views.launch import settle, start_application
    from harrisgui.views.window import MainWindow

    application, window = start_application(), MainWindow()
    window.resize(1440, 900)
    window.show()
    window.activateWindow()
    QTest.qWaitForWindowActive(window)
    window.open_project(path)
    settle(window)

    def timed(act: Callable[[], object], pause: int = 0) -> float:
        start = time.perf_counter()
        act()
        application.processEvents()
        taken, loop = 1000 * (time.perf_counter() - start), QEventLoop()
        QTimer.singleShot(pause, loop.quit)
        loop.exec()
        return taken

    figures = {}
    for name in ("words", "interlinear"):
        window.workbench.show_tab(name)
        settle(window)
        tab = window.workbench.tab
        if name == "interlinear":  # every tenth decision is a correction, which is learnt at once
            keys = (partial(QTest.keyClick, tab.queue.table, each) for each in "aaaaaaaaar" * 10)
            figures["From a decision to the next word"] = [timed(each, 400) for each in keys]
            settle(window)
        scroll = partial(tab.text.scroll_by, 90)
        figures[f"A notch of the wheel in {name.title()}"] = [timed(scroll, 30) for _ in range(200)]
    window.close()
    return figures


def main() -> None:
    train, test = (DATA / "interlinear" / f"ddo-{each}.txt" for each in ("train", "test"))
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder, "tsez.harris")
        run_python("-m", "harrisgui", "new", project, train, test)
        commands = {"import": [project, train], "interlinear": [project]}
        print_table(
            "The Tsez files",
            ["Command", "Time and memory"],
            ([name, run_python("-m", "harrisgui", name, *own)] for name, own in commands.items()),
        )
        platform = {} if "DISPLAY" in os.environ else {"QT_QPA_PLATFORM": "offscreen"}
        run = run_python("-m", "benchmarks.interlinear", project, **platform)
    times = {name: sorted(own) for name, own in json.loads(run.output).items()}
    rows = ([name, own[len(own) // 2], own[len(own) * 95 // 100]] for name, own in times.items())
    print_table("The window, in ms", ["", "Median", "95%"], rows)


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1]))))
