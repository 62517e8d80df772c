"""Reads the files and folders that a user names into documents."""

import os
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.corpus.readers.choices import Choices, is_called
from harrisgui.corpus.readers.content import Content, file_name, tier_key
from harrisgui.corpus.readers.glossed.files import RolesRead, glossed_in, read_glossed
from harrisgui.corpus.readers.registry import (
    INTERLINEAR,
    PLAIN,
    TEXT_FORMATS,
    TYPED,
    BinaryFormat,
    Format,
    Opened,
    open_file,
)
from harrisgui.corpus.readers.roles import NOTE, TEXT, kind_of
from harrisgui.corpus.text import Document, SourceFile, source_mark
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError, file_error
from harrisgui.runtime.files import PROJECT_SUFFIX
from harrisgui.runtime.progress import Progress, silent

_SYSTEM_FILES = {"thumbs.db", "desktop.ini"}
_NAMES_LISTED = 20
_TREEBANKS = (TEXT_FORMATS["conllu"], TEXT_FORMATS["trees"])


@dataclass
class _Account:
    """What was taken from the files of one format, and what was not."""

    format: Format | BinaryFormat
    files: list[Path] = field(default_factory=list)
    read: dict[str, None] = field(default_factory=dict)
    unread: dict[str, None] = field(default_factory=dict)
    with_roles: set[str] = field(default_factory=set)  # which are told with their roles instead
    has_roles: bool = False
    has_lines: bool = False  # whether the format knew more of them than their text

    def __str__(self) -> str:
        def named(parts: Collection[str]) -> str:
            part = self.format.part
            return f"the {part}{'s' * (len(parts) > 1)} {_listed(parts)}" if parts else ""

        files = self.files[0] if len(self.files) == 1 else f"{len(self.files):,} files"
        taken = f", from {named(self.read)}" if self.read else ""
        told = [f"{files}: read as {self.format.title}{taken}"]
        others = named([e for e in self.unread if e not in self.with_roles and e not in self.read])
        if others and self.has_roles:
            told, others = [*told, f"not used: {others}"], ""
        elif others and self.has_lines:
            kept = "glosses" if self.format in INTERLINEAR else "speakers, references"
            told.append(f"of {others}, any translations, {kept} and times stay with their lines")
            others = ""
        left = "; also ".join(filter(None, [others, self.format.leaves_out]))
        return "; ".join(told + [f"left out {left}"] * bool(left))


@dataclass
class Reading:
    documents: list[Document] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # such as guesses of encodings
    skipped: list[str] = field(default_factory=list)  # files of a folder, each with its cause
    tiers: dict[str, bool] = field(default_factory=dict)  # or columns: whether each was read
    doubtful: bool = False
    accounts: dict[Format | BinaryFormat, _Account] = field(default_factory=dict)
    roles: RolesRead = field(default_factory=RolesRead)

    @property
    def notices(self) -> list[str]:
        plain = TEXT_FORMATS[PLAIN]
        accounts = [str(account) for kind, account in self.accounts.items() if kind is not plain]
        return accounts + self.problems

    @property
    def problems(self) -> list[str]:
        return self.warnings + [f"left out {cause}" for cause in self.skipped]

    @property
    def by_line(self) -> bool:
        """Whether each line is a unit of its format, such as an utterance, and so never wrapped."""
        return self.accounts.keys().isdisjoint(TYPED)

    @property
    def part(self) -> str:
        """What `tiers` holds: tiers, markers or columns."""
        parts = {kind.part for kind, account in self.accounts.items() if account.read}
        return parts.pop() if len(parts) == 1 else "tier"

    def _take(self, opened: Opened, content: Content, name: str, options: dict[str, Any]) -> None:
        decoded, kind = opened.decoded, opened.format
        glossed = partial(glossed_in, opened, content) if content.lines else None
        copy = decoded.text if kind is TEXT_FORMATS["elan"] else ""
        self.roles.take(content)
        if content.chosen:  # some may be remembered, which another computer would not know
            options = options | {"roles": {e: str(role) for e, role in content.chosen.items()}}
        if "tiers" in options:  # the other files of its folder may have others
            own = [
                each for each in options["tiers"] if tier_key(each) in map(tier_key, content.tiers)
            ]
            options = options | {"tiers": own}
        file = SourceFile(opened.path, opened.digest, options, copy)
        for title, text in content.texts:
            self.documents.append(
                Document(
                    f"{name}: {title}" if title else name,
                    text,
                    decoded.encoding,
                    source=source_mark(opened.path),
                    file=file,
                    treebank=decoded.text if kind in _TREEBANKS else "",
                    glossed=glossed,
                )
            )
        account = self.accounts.setdefault(kind, _Account(kind))
        account.files.append(opened.path)
        account.has_roles |= bool(content.roles)
        account.has_lines |= bool(glossed)
        account.with_roles |= {name for name, role in content.roles.items() if role.kind != NOTE}
        for tier, was_read in content.tiers.items():
            self.tiers[tier] = self.tiers.get(tier, False) or was_read
            (account.read if was_read else account.unread)[tier] = None
        self.warnings += decoded.notices(opened.path)
        self.warnings += [f"{opened.path}: {each}" for each in content.warnings]
        self.doubtful |= decoded.rival is not None


def read_sources(
    paths: Sequence[Path],
    encoding: str | None = None,
    progress: Progress = silent,
    tiers: Sequence[str] = (),
    read_as: str | None = None,
    roles: Mapping[str, str] | None = None,
    gloss_language: str = "",
) -> Reading:
    """A file that is named must be readable; one that merely lies in a folder may be left out."""
    reading, choices = Reading(), Choices(roles or {}, gloss_language)
    files = [(file, path) for path in paths for file in _files_in(path, reading)]
    given = {"encoding": encoding, "tiers": list(tiers), "read_as": read_as}
    given["gloss_language"] = gloss_language
    size, options = 0, {name: value for name, value in given.items() if value}
    for done, (file, source) in enumerate(files):
        progress(done / len(files))
        try:
            opened = open_file(file, encoding, read_as)
            content = _content_of(opened, tiers, choices)
        except HarrisError as error:
            if file == source:
                raise
            reading.skipped.append(str(error))
            continue
        size += sum(len(text) for _, text in content.texts)
        if size > limits.CORPUS_CHARACTERS:
            limit = f"{limits.CORPUS_CHARACTERS:,} characters"
            raise HarrisError(f"{source}: the corpus is over the limit of {limit}")
        name = file.name if file == source else file.relative_to(source).as_posix()
        reading._take(opened, content, file_name(name), options)
    if not reading.documents:
        cause = f" ({reading.skipped[0]})" if reading.skipped else ""
        raise HarrisError(f"{paths[0]}: the folder holds no text that can be read{cause}")
    known = set(map(tier_key, reading.tiers))
    if unknown := [tier for tier in tiers if tier_key(tier) not in known]:
        raise HarrisError(
            f"{paths[0]}: there is no tier “{unknown[0]}”; the tiers are "
            f"{_listed(reading.tiers) or 'none'}"
        )
    reading.roles.check(choices.roles, paths[0])
    return reading


def glossed_files(
    path: Path,
    encoding: str | None = None,
    tiers: Sequence[str] = (),
    choices: Choices | None = None,
    roles: RolesRead | None = None,
    earlier: Callable[[Path], Mapping[str, Any]] = lambda path: {},
) -> list[GlossedFile]:
    """The file, or those of the folder, if it is an interlinear text. `earlier` gives the options
    that a file's text was read with, which hold unless others are given."""
    given, found = choices.roles if choices else {}, []
    for file in _files_in(path, Reading()):
        options = earlier(file)
        named = options.get("tiers") or _texts_among(options.get("roles", {}))
        kept = [name for name in named if not any(is_called(name, each) for each in given)]
        own = tiers or ([] if _texts_among(given) else kept)
        found.append(read_glossed(file, encoding or options.get("encoding"), own, choices, roles))
    return [each for each in found if each]


def _texts_among(roles: Mapping[str, str]) -> list[str]:
    return [name for name, role in roles.items() if kind_of(role) == TEXT]


def files_in(path: Path) -> list[Path]:
    """The file, or those of the folder that would be read."""
    return _files_in(path, Reading())


def _listed(names: Collection[str]) -> str:
    more = len(names) - _NAMES_LISTED
    return ", ".join(islice(names, _NAMES_LISTED)) + f" and {more:,} more" * (more > 0)


def _content_of(opened: Opened, tiers: Sequence[str], choices: Choices) -> Content:
    content, file, kind = opened.read(tiers, choices), opened.path, opened.format
    if any(text and not text.isspace() for _, text in content.texts):
        return content
    if not opened.data and not opened.decoded.text.strip():
        raise HarrisError(f"{file}: the file is empty")
    if content.tiers:
        which = f"those {kind.part}s hold" if tiers else "this holds"
        raise HarrisError(f"{file}: {which} no text; it has {', '.join(content.tiers)}")
    raise HarrisError(f"{file}: read as {kind.title}, this holds no text")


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
