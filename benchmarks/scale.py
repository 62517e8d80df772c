"""`segment` on more and more text, and beside another checkout. The largest needs 8 GB."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Run, median, print_table, run_python
from fitting.data import ROOT, chinese_file

_TIMES = {1: 3, 12: 3, 110: 1}  # for each size in millions of characters


def _segment(size: int, checkout: Path) -> Run:
    return run_python("-m", "harrisgui", "segment", chinese_file(size), checkout=checkout)


def _rows(checkouts: list[Path]) -> Iterator[list[object]]:
    for size, times in _TIMES.items():
        # By turns, so that a busy minute slows both.
        turns = [[_segment(size, each) for each in checkouts] for _ in range(times)]
        ours, *others = map(median, zip(*turns, strict=True))
        yield [f"{size}M", ours, *others, *(run.seconds / ours.seconds for run in others)]


def main(beside: Path | None = None) -> None:
    checkouts = [ROOT, beside] if beside else [ROOT]
    for checkout in checkouts:
        _segment(1, checkout)  # compiles the kernels
    compared = [beside.name, "Its time / ours"] if beside else []
    print_table("Generated Chinese", ["Characters", "Whole process", *compared], _rows(checkouts))
