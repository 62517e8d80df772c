"""Time and peak memory of `segment`, as a whole process with no cached analysis."""

from benchmarks.data import chinese_file
from benchmarks.measure import median_run, print_table, run_python
from harrisgui.files import resource


def main() -> None:
    run_python("-m", "harrisgui", "segment", resource("samples", "zh.txt"))  # compiles the kernels
    run = median_run("-m", "harrisgui", "segment", chinese_file())
    print_table("Segmenting", ["Text", "Time and memory"], [["People's Daily", run]])
