"""What the program puts off, so that it starts sooner."""

import importlib
import os
import pkgutil
import subprocess
import sys

import harrisgui
from harrisgui.runtime.patterns import _Deferred
from helpers import TEXTS


def test_every_deferred_pattern_compiles():
    names = (each.name for each in pkgutil.walk_packages(harrisgui.__path__, "harrisgui."))
    values = [each for name in names for each in vars(importlib.import_module(name)).values()]
    compiled = [each.pattern for each in values if isinstance(each, _Deferred)]
    assert len(compiled) > 100


def test_a_command_on_a_text_is_tuned_before_numpy_and_loads_nothing_for_projects(write):
    program = """
import os, sys
import harrisgui.__main__
assert "numpy" not in sys.modules
try:
    harrisgui.__main__.main()
finally:
    print(os.environ["OPENBLAS_NUM_THREADS"], *{"sqlite_utils", "PySide6"} & set(sys.modules))
"""
    command = [sys.executable, "-c", program, "segment", write("text.txt", TEXTS["zh"])]
    env = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    assert subprocess.check_output(command, env=env).splitlines()[-1] == b"1"
