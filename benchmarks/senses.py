"""Changing one's mind about a gloss, with all the Tsez sentences imported three times over."""

import json
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from PySide6.QtWidgets import QLineEdit

from benchmarks.measure import print_table, run_python
from benchmarks.watching import Watched, in_a_process
from fitting.data import DATA
from harrisgui.project.analyses.glosses.approved import APPROVED
from harrisgui.views.dialogs.change import ChangeDialog, ask_to_rename

_ROUNDS, _LABEL = 3, "PST"


def measure(path: Path) -> dict[str, object]:
    """The label is renamed while Interlinear shows a word that has it."""
    watched = Watched()
    window = watched.window
    window.open_project(path)
    watched.settle()
    window.workbench.show_tab("interlinear")
    watched.settle()
    tab, words = window.workbench.page, window.session.inputs.result(APPROVED).words
    label = _LABEL
    places = [at for at, word in words.items() if label in word.analysis.gloss_line]
    tab.pick_at(places[0][0])
    counting, showing, processor = [], [], []
    for _ in range(_ROUNDS):
        watched.settle()
        ask_to_rename(window.session, tab, label)
        (dialog,) = (each for each in tab.findChildren(ChangeDialog) if each.isVisible())
        label, begun = f"{label}X", time.perf_counter()
        dialog.findChildren(QLineEdit)[1].setText(label)
        watched.until(dialog.ok.isEnabled)
        counting.append(1000 * (time.perf_counter() - begun))
        watched.settle()
        begun = time.process_time()
        showing.append(watched.drawn(dialog.confirm, lambda new=label: new in tab.word.lines[1]))
        processor.append(1000 * (time.process_time() - begun))
    watched.settle()
    window.close()
    return {"words": len(places), "times": [median(own) for own in (counting, showing, processor)]}


def main() -> None:
    text = (DATA / "interlinear" / "ddo-train.txt").read_text(encoding="utf-8").strip()
    with tempfile.TemporaryDirectory() as folder:
        project, source = Path(folder, "tsez.harris"), Path(folder, "tsez.txt")
        source.write_text(f"{text}\n\n{text}\n\n{text}\n", encoding="utf-8")
        run_python("-m", "harrisgui", "new", project, source)
        run_python("-m", "harrisgui", "import", project, source)
        found = in_a_process("benchmarks.senses", project)
    print_table(
        "Renaming a gloss, in ms",
        ["Words that have it", "Until they are counted", "Until it shows", "Processor time"],
        [[f"{found['words']:,}", *map(round, found["times"])]],
    )


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1]))))
