"""How the Interlinear tab responds, with the Tsez training file imported and its test file open."""

import json
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.measure import print_table, run_python
from benchmarks.watching import Watched, in_a_process, share_within
from fitting.data import DATA


def measure(path: Path) -> dict[str, list[float]]:
    """Milliseconds, by what they are of."""
    watched = Watched()
    window = watched.window
    window.open_project(path)
    watched.settle()

    def resting(taken: float, pause: float) -> float:
        watched.pause(pause)
        return taken

    figures = {}
    for name in ("words", "interlinear"):
        window.workbench.show_tab(name)
        watched.settle()
        tab = window.workbench.page
        if name == "interlinear":  # every tenth decision is a correction
            times = [resting(watched.press(key), 0.4) for key in "aaaaaaaaar" * 10]
            figures["From a decision to the next word"] = times
            watched.settle()
        scroll = partial(tab.text.scroll_by, 90)
        times = [resting(watched.drawn(scroll), 0.03) for _ in range(200)]
        figures[f"A notch of the wheel in {name.title()}"] = times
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
        times = in_a_process("benchmarks.interlinear", project)
    rows = ([name, share_within(own, 50), share_within(own, 95)] for name, own in times.items())
    print_table("The window, in ms", ["", "Median", "95%"], rows)


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1]))))
