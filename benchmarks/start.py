"""The seconds from the command to the first paint of the window, and of its curves."""

import json
import os
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path


def starts() -> Iterator[list[object]]:
    from benchmarks.measure import run_python
    from fitting.data import chinese_file

    with tempfile.TemporaryDirectory() as home:

        def start(*arguments: object, **environment: str) -> list[float]:
            environment |= {} if "DISPLAY" in os.environ else {"QT_QPA_PLATFORM": "offscreen"}
            now = time.time()
            run = run_python("-m", "benchmarks.start", *arguments, home=home, **environment)
            return [each - now for each in json.loads(run.output)]

        yield ["The Chinese sample, first start", *start("--sample", "zh", NUMBA_CACHE_DIR=home)]
        yield ["… later starts", *start("--sample", "zh")]
        project = Path(home, "large.harris")
        run_python("-m", "harrisgui", "new", project, chinese_file(12))
        run_python("-m", "harrisgui", project, "--screenshot", Path(home, "a.png"), home=home)
        yield ["A 12M-character project, reopened", *start(project)]


def _watched_start() -> None:
    """The real entry point, with a timer that looks at the window."""
    from PySide6.QtCore import QTimer

    from harrisgui.__main__ import main
    from harrisgui.views.app.window import MainWindow

    times: list[float] = []
    show = MainWindow.show

    def look(window: MainWindow) -> None:
        ready = window.workbench and window.workbench.page.current_form()
        if window.windowHandle().isExposed() and (ready or not times):
            window.repaint()
            times.append(time.time())
        if len(times) == 2:
            print(json.dumps(times), flush=True)
            os._exit(0)

    def shown(window: MainWindow) -> None:
        show(window)
        QTimer(window, interval=10, timeout=lambda: look(window)).start()

    MainWindow.show = shown
    sys.exit(main())


if __name__ == "__main__":
    _watched_start()
