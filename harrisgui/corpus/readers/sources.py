"""Reads the files and folders that a user names into documents."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from harrisgui import limits
from harrisgui.corpus.readers.formats import Content, Wishes, read_content
from harrisgui.corpus.text import Document, normalize, source_mark
from harrisgui.errors import HarrisError, file_error
from harrisgui.progress import Progress, silent

PROJECT_SUFFIX = ".harris"
_SYSTEM_FILES = {"thumbs.db", "desktop.ini"}


@dataclass
class Reading:
    documents: list[Document] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)  # of encodings
    skipped: list[str] = field(default_factory=list)  # files of a folder, each with its cause
    tiers: dict[str, bool] = field(default_factory=dict)  # of ELAN files: whether each was read
    doubtful: bool = False

    @property
    def notices(self) -> list[str]:
        return self.guesses + [f"left out {cause}" for cause in self.skipped]


def read_sources(
    paths: Sequence[Path],
    encoding: str | None = None,
    progress: Progress = silent,
    tiers: Sequence[str] = (),
) -> Reading:
    """A file that is named must be readable; one that merely lies in a folder may be left out."""
    reading = Reading()
    files = [(file, path) for path in paths for file in _files_in(path, reading)]
    size = 0
    for done, (file, source) in enumerate(files):
        progress(done / len(files))
        try:
            content = _read_file(file, Wishes(encoding, tiers))
        except HarrisError as error:
            if file == source:
                raise
            reading.skipped.append(str(error))
            continue
        decoded = content.decoded
        size += sum(len(text) for _, text in content.texts)
        if size > limits.CORPUS_CHARACTERS:
            limit = f"{limits.CORPUS_CHARACTERS:,} characters"
            raise HarrisError(f"{source}: the corpus is over the limit of {limit}")
        name = file.name if file == source else file.relative_to(source).as_posix()
        # A file's name need not be valid text.
        name = normalize(name.encode(errors="backslashreplace").decode())
        for title, text in content.texts:
            reading.documents.append(
                Document(
                    f"{name}: {title}" if title else name,
                    text,
                    decoded.encoding,
                    source=source_mark(file),
                )
            )
        for tier, was_read in content.tiers.items():
            reading.tiers[tier] = reading.tiers.get(tier, False) or was_read
        reading.guesses += decoded.notices(file)
        reading.doubtful |= decoded.rival is not None
    if not reading.documents:
        cause = f" ({reading.skipped[0]})" if reading.skipped else ""
        raise HarrisError(f"{paths[0]}: the folder holds no text that can be read{cause}")
    if unknown := [tier for tier in tiers if tier not in reading.tiers]:
        raise HarrisError(
            f"{paths[0]}: there is no tier “{unknown[0]}”; the tiers are "
            f"{', '.join(reading.tiers) or 'none'}"
        )
    return reading


def _read_file(file: Path, wishes: Wishes) -> Content:
    content = read_content(file, wishes)
    if not any(text and not text.isspace() for _, text in content.texts):
        if content.tiers:
            raise HarrisError(
                f"{file}: those tiers hold no text; it has {', '.join(content.tiers)}"
            )
        raise HarrisError(f"{file}: the file is empty")
    return content


def _files_in(path: Path, reading: Reading) -> list[Path]:
    if not os.path.isdir(path):
        return [path]

    def unreadable(error: OSError) -> None:
        reading.skipped.append(str(file_error(Path(error.filename), error)))

    files: list[Path] = []
    for folder, subfolders, names in os.walk(path, onerror=unreadable):
        subfolders[:] = sorted(
            name for name in subfolders if not name.startswith((".", "__MACOSX"))
        )
        for name in sorted(names):
            hidden = name.startswith((".", "~$")) or name.lower() in _SYSTEM_FILES
            file = Path(folder, name)
            # A pipe or a device would block the read for ever.
            if not hidden and not name.endswith((PROJECT_SUFFIX, ".pfsx")) and os.path.isfile(file):
                files.append(file)
        if len(files) > limits.FILES:
            raise HarrisError(f"{path}: the folder is over the limit of {limits.FILES:,} files")
    return files
