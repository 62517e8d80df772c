"""`segment` on more and more text. The largest needs 8 GB."""

from benchmarks.measure import print_table, run_python
from fitting.data import chinese_file


def main() -> None:
    command = ("-m", "harrisgui", "segment")
    run_python(*command, chinese_file(1))  # compiles the kernels
    rows = ([f"{size}M", run_python(*command, chinese_file(size))] for size in (1, 12, 110))
    print_table("Generated Chinese", ["Characters", "Whole process"], rows)
