"""How long guessing takes on the Tsez files, and beside another checkout."""

import importlib
import json
import os
import runpy
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import redirect_stdout, suppress
from pathlib import Path
from statistics import median

_TURNS = 3
_GUESSING = "Guessing the test file, CPU"
_TIMED = {"guesses": _GUESSING, "prepare": _GUESSING, "__init__": "Learning, CPU"}


def _measure(project: str) -> dict[str, float]:
    """Runs the command in either checkout, and times the methods that learn and guess."""
    module = importlib.import_module("harrisgui.project.analyses.glosses")
    if not hasattr(module, "Glossing"):  # the first release has it in that module itself
        module = importlib.import_module(f"{module.__name__}.glossing")
    seconds = dict.fromkeys(_TIMED.values(), 0.0)

    def timed(method: Callable[..., object], title: str) -> Callable[..., object]:
        def call(*arguments: object) -> object:
            start, found = time.thread_time(), method(*arguments)
            seconds[title] += time.thread_time() - start
            return found

        return call

    for name, title in _TIMED.items():
        if method := getattr(module.Glossing, name, None):
            setattr(module.Glossing, name, timed(method, title))
    sys.argv = ["harrisgui", "interlinear", project]
    with open(os.devnull, "w") as nowhere, redirect_stdout(nowhere), suppress(SystemExit):
        runpy.run_module("harrisgui", run_name="__main__")
    return seconds | {"The whole of `interlinear`, CPU": time.process_time()}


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
            return {
                **json.loads(own.output),
                "The whole of `interlinear`, by the clock": own.seconds,
            }

        # By turns, so that a busy minute slows both.
        turns = [list(map(times, checkouts)) for _ in range(_TURNS)]
    rows = []
    for name in turns[0][0]:
        ours, *others = (median(run[name] for run in own) for own in zip(*turns, strict=True))
        rows.append([name, *(f"{e:.2f}" for e in (ours, *others)), *(e / ours for e in others)])
    compared = [beside.name, "Its time / ours"] if beside else []
    print_table("The Tsez files", ["", "Seconds", *compared], rows)


if __name__ == "__main__":
    print(json.dumps(_measure(sys.argv[1])))
