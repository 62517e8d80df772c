"""How long guessing takes on the Tsez files, and beside another checkout."""

import json
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

_TURNS = 3


def _measure(path: Path) -> dict[str, float]:
    """Run as a script, in either checkout."""
    from harrisgui.project.analyses.glosses.analysis import GLOSSES
    from harrisgui.project.store.project import Project
    from harrisgui.project.store.results import Inputs
    from harrisgui.runtime.process import tune

    tune()
    inputs = Inputs.of(Project.open(path))
    glossing = inputs.result(GLOSSES).glossing
    start = time.process_time()
    glossing = type(glossing)(inputs)
    learning = time.process_time() - start
    lines = [each for each in range(len(glossing)) if glossing.is_unguessed(each)]
    words = zip(glossing.starts.tolist(), glossing.ends.tolist(), strict=True)
    asked = [at for at, end in words if (at, end) not in glossing.aligned.words]
    start = time.process_time()
    if hasattr(glossing, "prepare"):
        glossing.prepare(lines)
    for each in asked:
        glossing.guesses(each)
    return {
        "Guessing the test file, CPU": time.process_time() - start,
        "Learning again from the training file, CPU": learning,
    }


def main(beside: Path | None = None) -> None:
    from benchmarks.measure import print_table, run_python
    from fitting.data import DATA, ROOT
    from fitting.glosses import sentences_of

    checkouts, train = [ROOT, beside] if beside else [ROOT], DATA / "interlinear" / "ddo-train.txt"
    with tempfile.TemporaryDirectory() as folder:
        test, projects = Path(folder, "test.txt"), {}
        test.write_text("\n".join(each.text for each in sentences_of("ddo", "test")), "utf-8")
        for number, each in enumerate(checkouts):
            project = projects[each] = Path(folder, f"{number}.harris")
            for command in (["new", project, train, test], ["import", project, train]):
                run_python("-m", "harrisgui", *command, checkout=each)

        def times(checkout: Path) -> dict[str, float]:
            project = projects[checkout]
            own = run_python(__file__, project, checkout=checkout, PYTHONPATH=str(checkout))
            whole = run_python("-m", "harrisgui", "interlinear", project, checkout=checkout)
            return {**json.loads(own.output), "The whole of `interlinear`": whole.seconds}

        # By turns, so that a busy minute slows both.
        turns = [list(map(times, checkouts)) for _ in range(_TURNS)]
    rows = []
    for name in turns[0][0]:
        ours, *others = (median(run[name] for run in own) for own in zip(*turns, strict=True))
        rows.append([name, *(f"{e:.2f}" for e in (ours, *others)), *(e / ours for e in others)])
    compared = [beside.name, "Its time / ours"] if beside else []
    print_table("The Tsez files", ["", "Seconds", *compared], rows)


if __name__ == "__main__":
    print(json.dumps(_measure(Path(sys.argv[1]))))
