"""Keeps slow results outside the project file. Losing any of it costs only time."""

import hashlib
import zipfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from harrisgui.errors import HarrisError
from harrisgui.files import replacing, user_folder

Arrays = Mapping[str, NDArray[Any]]
_MOST_BYTES = 3_000_000_000


def remembered(key: object, compute: Callable[[], Arrays]) -> Arrays:
    """The `repr` of `key` must tell everything that the result depends on, but for the code."""
    name = hashlib.sha256(f"{_code_digest()}{key!r}".encode()).hexdigest()[:32]
    path = user_folder("cache") / f"{name}.npz"
    # A zip's checksums tell a damaged file from a sound one.
    with (
        suppress(OSError, ValueError, EOFError, RuntimeError, TypeError, zipfile.BadZipFile),
        path.open("rb") as file,
        np.load(file, allow_pickle=False) as stored,
    ):
        arrays = dict(stored)
        if arrays.pop("names", np.array([])).tolist() == sorted(arrays) != []:
            path.touch()
            return arrays
    result = compute()
    if sum(array.nbytes for array in result.values()) < _MOST_BYTES / 2:
        with suppress(OSError, HarrisError):
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path, durable=False) as temporary:
                np.savez(temporary, allow_pickle=False, names=np.array(sorted(result)), **result)
            _prune(path.parent)
    return result


@cache
def _code_digest() -> str:
    package = Path(__file__).parents[1]
    files = sorted(
        file for layer in ("corpus", "engine") for file in (package / layer).rglob("*.py")
    )
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def _prune(folder: Path) -> None:
    """Drop the results that have gone longest unused."""
    kept = 0
    for file in sorted(folder.glob("*.npz"), key=lambda file: -file.stat().st_mtime):
        kept += file.stat().st_size
        if kept > _MOST_BYTES:
            file.unlink()
