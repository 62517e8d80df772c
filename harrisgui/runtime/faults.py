"""A report on unexpected errors that a user can pass on without passing on their texts."""

import platform
import sys
import traceback
from contextlib import suppress
from importlib import metadata

from harrisgui import __version__

UNEXPECTED = "Something went wrong in harrisgui"
LIBRARIES = ("PySide6-Essentials", "numpy", "numba", "scipy", "sqlite-utils", "regex", "lxml")
_REPORTED = 3  # the latest
_noted: list[str] = []


def note(error: BaseException) -> None:
    """Only its kind and the code that it came through: a message may quote the corpus."""
    lines: list[str] = []
    seen: list[BaseException] = []
    cause: BaseException | None = error
    while cause and cause not in seen:
        lines.append(f"{'caused by ' * bool(seen)}{type(cause).__qualname__}")
        for frame, line in traceback.walk_tb(cause.__traceback__):
            module = frame.f_globals.get("__name__")  # a path would name the user
            lines.append(f"  {module}, line {line}, in {frame.f_code.co_qualname}")
        seen.append(cause)
        cause = cause.__cause__ or cause.__context__
    _noted.append("\n".join(lines))


def noted() -> int:
    return len(_noted)


def report() -> str:
    how = "the application" if getattr(sys, "frozen", False) else "a Python package"
    lines = [
        f"harrisgui {__version__}, as {how}",
        f"{platform.platform()}, Python {platform.python_version()}",
    ]
    for name in LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            lines.append(f"{name} {metadata.version(name)}")
    return "\n\n".join(["\n".join(lines), *(_noted[-_REPORTED:] or ["No error has occurred."])])
