"""Remembers, on this computer, what each exported file held, so that an edit to it is noticed."""

import hashlib
from contextlib import suppress
from pathlib import Path

from harrisgui.corpus.text import source_mark
from harrisgui.runtime.files import user_folder


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def as_written(path: Path) -> str:
    """The checksum of what was last written there; empty if nothing was."""
    try:
        return _record(path).read_text(encoding="ascii")
    except (OSError, ValueError):
        return ""


def remember_written(path: Path, written: str) -> None:
    with suppress(OSError):  # then the user is asked the next time
        (record := _record(path)).parent.mkdir(parents=True, exist_ok=True)
        record.write_text(written, encoding="ascii")


def _record(path: Path) -> Path:
    return user_folder("data") / "exported" / source_mark(path)
