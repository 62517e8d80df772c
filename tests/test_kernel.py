"""Whatever becomes of numba's cache costs only time. Each run is a process of its own."""

import os
import pickle
import subprocess
import sys
from importlib.metadata import version
from itertools import cycle

import numpy as np
import pytest

from harrisgui.runtime.kernel import kernel

pytestmark = pytest.mark.slow
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs resource limits")

_KERNEL = """
from harrisgui.runtime.kernel import kernel

@kernel
def scaled(number):
    return {factor} * number
"""
_PROGRAM = """
from numba.core import event
from tiny import scaled

with event.install_recorder("numba:compile") as compiled:
    {work}
print(sum(happening.is_start for _, happening in compiled.buffer))
"""
_IN_THREADS = (
    "from concurrent.futures import ThreadPoolExecutor; "
    "print(*ThreadPoolExecutor(6).map(scaled, [1, 0.5] * 3))"
)
# Unlike a folder's permissions, this binds root too.
_WITH_ROOM_FOR = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({0}, {0})); "
_DAMAGE = {
    "empty": lambda data: b"",
    "cut off": lambda data: data[: len(data) // 2],
    "zeros": lambda data: bytes(len(data)),
    "text": lambda data: b"caution: not a pickle\n",
    # An index begins with numba's version.
    "other pickles": lambda data: pickle.dumps(version("numba")) + pickle.dumps(7),
}


def run_in(folder, work="print(scaled(21))", factor=2):
    """What it prints, and then how often it compiled."""
    if not (folder / "tiny.py").exists() or factor != 2:
        (folder / "tiny.py").write_text(_KERNEL.format(factor=factor))
    places = ("NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "HOME")
    env = os.environ | dict.fromkeys(places, str(folder / "cache"))
    command = [sys.executable, "-B", "-c", _PROGRAM.format(work=work)]
    return subprocess.check_output(command, cwd=folder, env=env, text=True).split()


@pytest.fixture
def warm(tmp_path):
    assert run_in(tmp_path) == ["42", "1"]
    return tmp_path


@pytest.mark.parametrize(("damage", "suffix"), list(zip(_DAMAGE, cycle(["nbi", "nbc"]))))
def test_a_damaged_file_is_rebuilt(warm, suffix, damage):
    (file,) = warm.rglob(f"*.{suffix}")
    file.write_bytes(_DAMAGE[damage](file.read_bytes()))
    assert run_in(warm) == ["42", "1"]
    assert run_in(warm) == ["42", "0"]


def test_threads_meet_a_damaged_file_together(warm):
    (index,) = warm.rglob("*.nbi")
    index.write_bytes(b"")
    assert run_in(warm, _IN_THREADS) == [*["2", "1.0"] * 3, "2"]
    assert run_in(warm, _IN_THREADS) == [*["2", "1.0"] * 3, "0"]


def test_a_file_that_can_be_neither_read_nor_replaced_is_done_without(warm):
    (index,) = warm.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert run_in(warm, "print(scaled(21), scaled(4))") == ["42", "8", "1"]


def test_with_no_folder_for_a_cache_threads_share_one_compilation_for_each_type(tmp_path):
    for name in ("cache", "__pycache__"):
        (tmp_path / name).write_text("a file, in which no folder can be made")
    assert run_in(tmp_path, _IN_THREADS) == [*["2", "1.0"] * 3, "2"]


@posix
def test_a_full_disk_costs_one_more_compilation(tmp_path):
    work = _WITH_ROOM_FOR.format(0) + "print(scaled(21), scaled(4))"
    assert run_in(tmp_path, work) == ["42", "8", "2"]


@posix
def test_a_half_saved_cache_does_not_bring_back_an_older_kernel(warm):
    """numba writes the index first, which then names the file of the older code."""
    (index,) = warm.rglob("*.nbi")
    work = _WITH_ROOM_FOR.format(index.stat().st_size + 100) + "print(scaled(21))"
    assert run_in(warm, work, factor=10)[0] == "210"
    assert run_in(warm)[0] == "210"


@kernel
def _count_and_fail(runs):
    runs[0] += 1
    raise ValueError("its own")


def test_a_kernel_that_fails_runs_once():
    runs = np.zeros(1)
    with pytest.raises(ValueError, match="its own"):
        _count_and_fail(runs)
    assert runs[0] == 1
