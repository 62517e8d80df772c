import os
import subprocess
import sys

_PROGRAM = """
import sys
from harrisgui.kernel import kernel

@kernel
def twice(number):
    return 2 * number

print(twice(21), "numba.np.arraymath" in sys.modules)
"""


def test_a_cached_kernel_loads_without_the_compiler(tmp_path):
    (tmp_path / "program.py").write_text(_PROGRAM)
    command = [sys.executable, tmp_path / "program.py"]
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    runs = [subprocess.check_output(command, env=env, text=True).split() for _ in range(2)]
    assert runs == [["42", "True"], ["42", "False"]]
