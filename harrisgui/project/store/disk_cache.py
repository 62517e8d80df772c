"""Keeps slow results outside the project file. Losing any of it costs only time.

A result is a tree of the package's own dataclasses, with arrays and JSON values for leaves.
It is stored as a zip of arrays, whose checksums tell a damaged file from a sound one.
"""

import hashlib
import json
import sys
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from harrisgui.runtime.errors import HarrisError, file_error
from harrisgui.runtime.files import replacing, resource, user_folder

_MOST_BYTES = 4_000_000_000
_DAMAGE = (OSError, ValueError, LookupError, EOFError, RuntimeError, TypeError, zipfile.BadZipFile)


def store(key: object, result: object, given: Sequence[object] = ()) -> None:
    """The `repr` of `key` must tell all that the result depends on, but for the program itself.

    The objects in `given` are not stored: `recall` must be handed them again.
    """
    arrays: dict[str, Any] = {}

    def pack(value: Any) -> Any:
        for number, each in enumerate(given):
            if value is each:
                return ["given", number]
        if isinstance(value, np.ndarray):
            name = f"at{id(value)}"
            arrays[name] = value
            return ["array", name]
        if is_dataclass(value):
            parts = [pack(getattr(value, each.name)) for each in fields(value)]
            return [f"{type(value).__module__}:{type(value).__name__}", parts]
        if isinstance(value, tuple | frozenset):
            return ["tuple" if isinstance(value, tuple) else "set", list(value)]
        return ["json", value]

    tree = np.frombuffer(json.dumps([_program_digest(), pack(result)]).encode(), dtype=np.uint8)
    if sum(array.nbytes for array in arrays.values()) < _MOST_BYTES / 2:
        with suppress(OSError, HarrisError):
            path = _path(key)
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path, durable=False) as temporary:
                np.savez(temporary, allow_pickle=False, tree=tree, **arrays)
            _prune(path.parent)


def recall(key: object, given: Sequence[object] = ()) -> Any:
    """What was stored under this key, or None."""
    path = _path(key)
    with suppress(*_DAMAGE), path.open("rb") as file, np.load(file, allow_pickle=False) as stored:
        array = cache(stored.__getitem__)

        def unpack(kind: str, content: Any) -> Any:
            plain: dict[str, Callable[[Any], Any]] = {
                "given": given.__getitem__,
                "array": array,
                "tuple": tuple,
                "set": frozenset,
                "json": lambda value: value,
            }
            if kind in plain:
                return plain[kind](content)
            return _own_dataclass(kind)(*(unpack(*part) for part in content))

        program, tree = json.loads(stored["tree"].tobytes())
        if program != _program_digest():
            return None
        result = unpack(*tree)
        array.cache_clear()
        path.touch()
        return result
    return None


def clear() -> None:
    """All of it: a result does not say which texts went into it."""
    for file in user_folder("cache").glob("*.npz"):
        try:
            file.unlink(missing_ok=True)
        except OSError as error:
            raise file_error(file, error) from error


def _own_dataclass(name: str) -> Any:
    module, _, title = name.partition(":")
    if not module.startswith("harrisgui.") or not is_dataclass(
        found := vars(sys.modules[module])[title]
    ):
        raise TypeError(name)
    return found


def _path(key: object) -> Path:
    name = hashlib.sha256(repr(key).encode()).hexdigest()[:32]
    return user_folder("cache") / f"{name}.npz"


@cache
def _program_digest() -> str:
    package = Path(__file__).parents[2]
    layers = (package / layer for layer in ("runtime", "corpus", "engine", "project"))
    files = [
        *(file for layer in layers for file in layer.rglob("*.py")),
        *resource().rglob("*.json"),
    ]
    return hashlib.sha256(b"".join(file.read_bytes() for file in sorted(files))).hexdigest()


def _prune(folder: Path) -> None:
    """Drop the results that have gone longest unused."""
    kept = 0
    for file in sorted(folder.glob("*.npz"), key=lambda file: -file.stat().st_mtime):
        kept += file.stat().st_size
        if kept > _MOST_BYTES:
            file.unlink()
