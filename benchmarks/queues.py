"""Every queue of the window in turn, in projects of 12M characters."""

import json
import sys
import tempfile
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

from benchmarks.measure import print_table, run_python
from benchmarks.term_speed import german_words
from benchmarks.watching import PAUSES, Watched, in_a_process, share_within
from fitting.data import chinese_file
from harrisgui.project.analyses.queues import QUEUES
from harrisgui.views.tabs.registry import TABS

_KEYS = "aaaar" * 4


def measure(path: Path) -> Iterator[list[object]]:
    watched = Watched()
    watched.window.open_project(path)
    watched.settle()
    workbench = watched.window.workbench
    for tab, title in TABS.items():
        queues = {name: listed for name, listed in QUEUES.items() if listed.tab == tab}
        watched.longest_stall()
        if not queues:
            workbench.show_tab(tab)
            watched.settle()
            yield [title, watched.longest_stall()]
        for name, listed in queues.items():
            workbench.show_queue(name)
            watched.settle()
            opening, times = watched.longest_stall(), []
            for key, pause in zip(_KEYS, cycle(PAUSES)):
                times.append(watched.press(key))
                watched.pause(pause)
            watched.settle()
            figures = share_within(times, 50), share_within(times, 95), watched.longest_stall()
            yield [f"{title}: {listed.title}" if len(queues) > 1 else title, opening, *figures]
    watched.window.close()


def main() -> None:
    header = ["Queue", "Longest stall on opening", "Next item, median", "95%", "Longest stall"]
    for language, text in (("zh", chinese_file(12)), ("de", german_words(1_600_000))):
        with tempfile.TemporaryDirectory() as folder:
            project = Path(folder, "measured.harris")
            run_python("-m", "harrisgui", "new", project, text, "--language", language)
            rows = in_a_process("benchmarks.queues", project)
        whole = ([name, *map(round, figures)] for name, *figures in rows)
        print_table(f"Each queue in {language}, in ms", header, whole)


if __name__ == "__main__":
    print(json.dumps(list(measure(Path(sys.argv[1])))))
