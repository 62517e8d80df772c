"""Finds the files that a project's texts came from, and reads them again as they were read."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any

from harrisgui.corpus.readers.registry import PLAIN
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.corpus.text import Document, digest_of, source_mark
from harrisgui.corpus.versions.comparing import Comparison, compare, word_pattern
from harrisgui.corpus.writing.spacing import has_word_spaces
from harrisgui.corpus.writing.wrapping import JOINED, join_lines
from harrisgui.lexicon.model.texts import reading_of
from harrisgui.project.store.project import Project
from harrisgui.project.store.source_paths import KnownPaths
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError

_MOST_TIERS_TRIED = 12


def file_part(name: str) -> str:
    """A text's name without the title that it has within its file."""
    return name.partition(": ")[0]


def base_name(name: str) -> str:
    return PurePosixPath(file_part(name)).name


def locate_sources(project: Project) -> dict[str, str]:
    """By a text's UUID, the path of its file, if that is on this computer."""
    known, found = KnownPaths(project.file), {}
    for text in project.texts:
        reading = reading_of(text, project.lexicon)
        paths = known.candidates(text.id, reading.path)
        if not reading.digest and text.name:  # an earlier release kept no path
            beside = project.file.path.parent / file_part(text.name)
            paths += [str(beside)] * (reading.source in ("", source_mark(beside)))
        if path := next(filter(os.path.isfile, paths), None):
            found[text.id] = path
    return found


def options_of(project: Project) -> Callable[[Path], Mapping[str, Any]]:
    """Those that a file was read with, if it is one of the project's texts, or a copy of one."""
    readings = [reading_of(text, project.lexicon) for text in project.texts]
    by_place = {each.source: each.options for each in readings}
    by_content = {each.digest: each.options for each in readings if each.digest and each.options}

    def options(path: Path) -> Mapping[str, Any]:
        if (mark := source_mark(path)) in by_place:
            return by_place[mark]
        return by_content.get(digest_at(path), {}) if by_content else {}

    return options


def digest_at(path: str | Path) -> str:
    """Empty if it cannot be read."""
    with suppress(OSError), open(path, "rb") as file:
        if os.fstat(file.fileno()).st_size <= limits.FILE_BYTES:
            return digest_of(file.read())
    return ""


def compare_wholes(old: str, new: str) -> Comparison:
    is_spaced = has_word_spaces(old)
    return compare(old.split("\n"), new.split("\n"), word_pattern(is_spaced))


def read_again(
    path: Path, options: Mapping[str, Any], texts: Sequence[str], is_known: bool
) -> list[Document]:
    """Unless the options are known and give these texts again, others are tried: a tier that was
    added to the file must not be taken for its text."""
    whole, best, failure = "\n".join(texts), list[Document](), None
    most = -1
    for tried in _ways_to_read(path, options):
        try:
            documents = _read(path, tried)
        except HarrisError as error:
            failure = failure or error
            if is_known and not options.get("tiers"):
                break
            continue
        read = "\n".join(each.text for each in documents)
        found = compare_wholes(whole, read)
        if read == whole or (is_known and found.is_same_text):
            return documents
        # Lines that are kept count for it, and those that only it has against it.
        likeness = found.is_same_text * max(
            len(whole) + 3 * len(found.same) - abs(len(read) - len(whole)), 1
        )
        if likeness > most:
            best, most = documents, likeness
    if failure and most <= 0 and (is_known or not best):
        raise failure
    return best


def _ways_to_read(path: Path, options: Mapping[str, Any]) -> Iterator[Mapping[str, Any]]:
    yield options
    plain = {name: value for name, value in options.items() if name == "encoding"}
    yield from [plain] * (plain != options)
    yield {**plain, JOINED: True}
    with suppress(HarrisError):
        reading = read_sources([path], **plain)
        yield from ({**plain, "tiers": [tier]} for tier in list(reading.tiers)[:_MOST_TIERS_TRIED])
        if not reading.tiers:
            yield {**plain, "read_as": PLAIN}


def _read(path: Path, options: Mapping[str, Any]) -> list[Document]:
    given = {name: value for name, value in options.items() if name != JOINED}
    documents = read_sources([path], **given).documents
    return join_lines(documents) if options.get(JOINED) else documents
