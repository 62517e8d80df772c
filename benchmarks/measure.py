"""Times whole processes, and prints tables."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from fitting.data import ROOT

# Linux counts a parent's memory into its child's peak, so a small process does the waiting.
_WAITER = """
import os, subprocess, sys
child = subprocess.Popen(sys.argv[1:])
_, status, usage = os.wait4(child.pid, 0)
print(usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:,.0f} MB"


def run_python(
    *arguments: object, home: str = "", checkout: Path = ROOT, **environment: str
) -> Run:
    """In a new process, and with an empty cache unless `home` is given."""
    with tempfile.TemporaryDirectory() as empty, tempfile.TemporaryFile() as output:
        command = [sys.executable, "-c", _WAITER, sys.executable, *map(str, arguments)]
        env = os.environ | {"HARRISGUI_HOME": home or empty} | environment
        env.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
        start = time.perf_counter()
        done = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, env=env, cwd=checkout)
        seconds = time.perf_counter() - start
        if done.returncode:
            raise RuntimeError(done.stderr.decode())
        output.seek(0)
        return Run(seconds, peak_megabytes(int(done.stderr.split()[-1])), output.read().decode())


def peak_megabytes(ru_maxrss: int) -> float:
    return ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def median(runs: Sequence[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        cells = (f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)
