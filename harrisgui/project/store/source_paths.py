"""Where the files of a project's texts and their recordings lie on this computer.

That is kept beside the journal, so that the project file tells colleagues nothing of one's folders.
"""

import json
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from harrisgui.corpus.text import Document
from harrisgui.lexicon.storage.project_file import ProjectFile
from harrisgui.project.store.backups import folder_of
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import make_folder, replacing

_NAME = "paths.json"


class KnownPaths:
    """By a text's UUID, or by the name of a recording."""

    def __init__(self, file: ProjectFile) -> None:
        own, self._folder = folder_of(file) / _NAME, str(file.path.parent)
        self.own = _read(own)
        self._of_other_copies: dict[str, str] = {}
        for path in sorted(set(own.parents[1].glob(f"*/{_NAME}")) - {own}):
            self._of_other_copies |= _read(path)

    def candidates(self, key: str, near: str = "") -> list[str]:
        """The likeliest first. `near` is a path from the project's folder, which may have moved."""
        near = near and os.path.normpath(os.path.join(self._folder, near))
        return list(filter(None, [self.own.get(key), near, self._of_other_copies.get(key)]))


def remember_paths(file: ProjectFile, paths: Mapping[str, Path | None]) -> None:
    """None forgets one. If nothing can be kept, the user is asked again."""
    register = folder_of(file) / _NAME
    given = {key: path and os.path.abspath(path) for key, path in paths.items()}
    known = {key: path for key, path in (_read(register) | given).items() if path}
    with suppress(HarrisError):
        make_folder(register.parent)
        with replacing(register, durable=False) as temporary:
            temporary.write_text(json.dumps(known), encoding="ascii")


def remember_sources(file: ProjectFile, documents: Iterable[Document]) -> None:
    if paths := {each.id: each.file.path for each in documents if each.file}:
        remember_paths(file, paths)


def _read(path: Path) -> dict[str, str]:
    with suppress(OSError, ValueError, AttributeError, RecursionError):
        return {key: str(each) for key, each in json.loads(path.read_bytes()).items()}
    return {}
