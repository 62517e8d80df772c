"""How the window responds while it works. Each measurement is a process of its own."""

import json
import resource
import sys
import tempfile
from functools import partial
from itertools import cycle
from pathlib import Path
from statistics import median

from benchmarks.measure import peak_megabytes, print_table, run_python
from benchmarks.start import starts
from benchmarks.watching import PAUSES, Watched, in_a_process, share_within
from fitting.data import chinese_file


def measure(path: Path) -> dict[str, float]:
    """Milliseconds, by what they are of."""
    watched = Watched()
    window, timed, longest_stall = watched.window, watched.timed, watched.longest_stall
    figures = {"Text shown": timed(lambda: window.open_project(path), lambda: window.session)}
    assert window.workbench
    tab, session = window.workbench.page, window.workbench.session
    figures["Text shown"] += watched.drawn(lambda: None, tab.isVisible)
    figures["Longest stall while the tab is built"] = longest_stall()
    figures["Ready to review"] = figures["Text shown"] + timed(lambda: None, tab.current_form)
    watched.settle()
    figures["Longest stall during the analysis"] = longest_stall()
    figures["Peak memory until then, MB"] = peak_megabytes(
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    )

    lookup = tab.lookup
    figures["Concordance of the most frequent word"] = timed(
        lambda: tab.panel.moved.emit(), lambda: not session.jobs.is_running(lookup)
    ) + timed(tab.concordance.repaint)
    candidate, evidence = [], []
    for key, pause in zip("ar" * 50, cycle(PAUSES)):
        candidate.append(watched.press(key))
        found = watched.drawn(lambda: None, lambda: not session.jobs.is_running(lookup))
        evidence.append(candidate[-1] + found)
        watched.pause(pause)
    assert len(session.lexicon.entries) == len(candidate)
    figures["Decision to next candidate, median"] = median(candidate)
    figures["… 95%"], figures["… worst of 100"] = share_within(candidate, 95), max(candidate)
    figures["… with its concordance and curves, median"] = median(evidence)
    watched.settle()
    figures["Longest stall while deciding"] = longest_stall()

    window.workbench.show_queue("lines")
    tab = window.workbench.page
    watched.settle()
    longest_stall()
    keys = []
    for key, pause in zip("--a-a" * 6, cycle(PAUSES)):
        while key == "a" and tab.show_more():
            pass  # or the key would only turn to the rest of a long line
        keys.append(watched.press(key))
        watched.pause(pause)
    watched.settle()
    figures["A key in the queue of lines, median"] = median(keys)
    figures["Longest stall while approving lines"] = longest_stall()

    def scroll() -> None:
        tab.text.scroll_by(tab.text.row_height)
        tab.text.viewport().repaint()

    scrolls = sorted(timed(scroll) for _ in range(200))
    figures["Scroll by a row, median"], figures["Scroll by a row, 95%"] = scrolls[100], scrolls[190]

    def is_searching() -> bool:
        page = window.workbench.page
        return session.jobs.is_running(page) or session.jobs.is_running(page.concordance)

    field = window.workbench.search
    window.workbench.begin_search()
    for title, text in (("a rare string", "经济特区"), ("the commonest character", "的")):
        found = watched.drawn(partial(field.setText, text), lambda: not is_searching())
        figures[f"Search for {title}, first lines"] = found
        watched.settle()
    search = window.workbench.page
    longest_stall()
    search.is_pattern.setChecked(True)
    pattern = partial(field.setText, r"(.)\1.{0,9}的")
    figures["Search for a pattern"] = timed(pattern, lambda: not is_searching())
    field.setText(r"(.*)(.*)(.*)\1\2\3x")
    watched.pause(1)
    figures["Cancel a hopeless pattern"] = timed(session.jobs.stop, lambda: not is_searching())
    figures["Longest stall during both"] = longest_stall()
    field.clear()
    session.jobs.wait()
    watched.settle()
    session.change_settings(numbers="joined")
    watched.until(lambda: (job := session.jobs.shown()) and job.share > 0.4)
    figures["Cancel, until the worker has stopped"] = timed(
        lambda: (session.jobs.stop(), session.jobs.wait())
    )
    session.writer.reverse("undo")
    window.close()
    return figures


def measured(text: Path) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder, "measured.harris")
        run_python("-m", "harrisgui", "new", project, text)
        return in_a_process("benchmarks.window", project)


def main() -> None:
    print_table("From the command, in s", ["", "Window shown", "Curves shown"], starts())
    columns = {"1.84M": measured(chinese_file()), "12M": measured(chinese_file(12))}
    names = next(iter(columns.values()))
    rows = ([name, *(f"{each[name]:,.0f}" for each in columns.values())] for name in names)
    print_table("The window, in ms", ["Characters", *columns], rows)


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1]))))
