"""Tells which texts of the project some files are new versions of, and which are new."""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from harrisgui.corpus.readers.source_files import files_in, read_sources
from harrisgui.corpus.text import Document, digest_of, source_mark
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.texts import (
    StoredText,
    is_removed,
    reading_of,
    text_as_read,
)
from harrisgui.project.exchange.texts.sources import (
    base_name,
    compare_wholes,
    digest_at,
    file_part,
    locate_sources,
    read_again,
)
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, silent

_NEARLY_ALL = 0.75


@dataclass
class Matches:
    """`again` have the UUIDs and names that they have in the project."""

    again: list[Document] = field(default_factory=list)
    new: list[Document] = field(default_factory=list)
    gone: list[str] = field(default_factory=list)  # from a file that holds several
    replaced: list[str] = field(default_factory=list)  # their file holds another text now
    restored: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # files of texts that were removed
    strangers: list[Path] = field(default_factory=list)  # files that no text comes from
    problems: dict[str, str] = field(default_factory=dict)  # why a text's file cannot be read


class Matcher:
    def __init__(self, project: Project) -> None:
        self._project, self.matches = project, Matches()
        self.paths = locate_sources(project)
        self._texts = [text for text in project.texts if not text.erased]
        self._readings = {text.id: reading_of(text, project.lexicon) for text in project.texts}
        self._taken: set[str] = set()

    def check_known_files(self, progress: Progress = silent) -> None:
        """Only those whose bytes have changed are read."""
        by_path = defaultdict(list)
        for text in self._texts:
            if text.id in self.paths:
                by_path[self.paths[text.id]].append(text)
        for done, (path, texts) in enumerate(by_path.items()):
            progress(done / len(by_path))
            if live := [text for text in texts if self._is_live(text)]:
                digest = digest_at(path)
                if any(self._readings[text.id].digest != digest for text in live) or not digest:
                    self._try(Path(path), texts)

    def point_to(self, sources: Sequence[Path], progress: Progress = silent) -> None:
        """Files and folders that are the texts' own, wherever they lie now."""
        files = [(file, source) for source in sources for file in files_in(source)]
        unknown = []
        for done, (file, source) in enumerate(files):
            progress(done / len(files))
            if not (texts := self._at(file)):
                unknown.append((file, source))
            elif file == source:
                self._read_again(file, texts)
            else:
                self._try(file, texts)
        for done, (file, source) in enumerate(unknown):
            progress(done / len(unknown))
            name = file.name if file == source else file.relative_to(source).as_posix()
            if not self._read_as_moved(file, name, is_named=file == source):
                if file == source:
                    read_sources([file])  # which says so if it cannot be read at all
                    raise HarrisError(
                        f"{file}: no text of the project comes from this file; add it instead"
                    )
                self.matches.strangers.append(file)

    def add(self, documents: Iterable[Document], named: Collection[Path] = ()) -> None:
        """A text that was removed comes back only if its file is `named`, and not with a folder."""
        by_file: dict[Path | None, list[Document]] = defaultdict(list)
        for document in documents:
            by_file[document.file and document.file.path].append(document)
        for path, read in by_file.items():
            known = self._at(path) if path else []
            options = read[0].file.options if read[0].file else {}
            readings = [self._readings[text.id] for text in known]
            if path and any(
                each.options.keys() - options.keys() or not each.digest for each in readings
            ):
                with suppress(HarrisError):
                    again = self._reread(path, known, options)
                    is_other = "tiers" in options and not self._pairs(known, read, is_sure=False)
                    read = (
                        again if not is_other and self._pairs(known, again, is_sure=False) else read
                    )
            pairs = self._pairs(known, read, is_sure=False) or self._pairs(
                self._lost_namesakes(read) or self._renamed(read), read, is_sure=False
            )
            self._note(known if pairs else [], read, pairs, is_named=path is None or path in named)

    def base_of(self, text: StoredText, new: str) -> str:
        """The text as its file had it when it was last read."""
        if not self._project.lexicon.value(text.subject, Question.READING):
            return text.text
        readings = self._project.earlier_versions(text.subject, Question.READING)
        bases = dict.fromkeys(
            text_as_read(text.text, each["lines"] if each else ()) for each in readings
        )

        def distance(base: str) -> int:
            found = compare_wholes(base, new)
            kept = sum(len(found.new[line]) for line in found.same) + sum(
                r.length for r in found.runs
            )
            return sum(map(len, found.old)) + sum(map(len, found.new)) - 2 * kept

        return new if new in bases else min(bases, key=distance)

    def _is_live(self, text: StoredText) -> bool:
        return self._project.corpus.index_of(text.id) is not None

    @cached_property
    def _by_mark(self) -> dict[str, list[StoredText]]:
        found = defaultdict(list)
        for text in self._project.texts:
            path = self.paths.get(text.id)
            found[source_mark(Path(path)) if path else self._readings[text.id].source].append(text)
        return found

    @cached_property
    def _by_base_name(self) -> dict[str, list[StoredText]]:
        found = defaultdict(list)
        for text in self._texts:
            path = self.paths.get(text.id) or self._readings[text.id].path
            for name in {base_name(text.name), os.path.basename(path)}:
                found[name].append(text)
        return found

    @cached_property
    def _erased(self) -> set[str]:
        """The marks of their files, and the digests of their texts."""
        erased = (text for text in self._project.texts if text.erased)
        return {
            mark for text in erased for mark in (*text.erased.split(), text.reading.source) if mark
        }

    def _at(self, path: Path) -> list[StoredText]:
        return [text for text in self._by_mark.get(source_mark(path), ()) if not text.erased]

    def _lost_namesakes(self, read: Sequence[Document]) -> list[StoredText]:
        """Those whose own file is not where it was, and those that are just the same."""
        same = {(each.name, each.text) for each in read}
        return [
            text
            for text in self._by_base_name.get(base_name(read[0].name), ())
            if (text.name, text.text) in same
            or (read[0].file and text.id not in self.paths and self._is_alike(text, read))
        ]

    def _renamed(self, read: Sequence[Document]) -> list[StoredText]:
        """Those whose file is missing, and which have nearly all their lines in common with one."""
        found = []
        for lines in ({*each.text.split("\n")} - {""} for each in read if each.file):
            shared = Counter(text for line in lines for text in self._lost_by_line.get(line, ()))
            for at, count in shared.most_common(1):
                own = {*self._now(self._texts[at]).split("\n")} - {""}
                found += [self._texts[at]] * (count >= _NEARLY_ALL * max(len(lines), len(own)))
        return found

    @cached_property
    def _lost_by_line(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for at, text in enumerate(self._texts):
            if text.id not in self.paths and self._readings[text.id].digest:
                for line in set(self._now(text).split("\n")):
                    found[line].append(at)
        return found

    def _is_alike(self, text: StoredText, read: Sequence[Document]) -> bool:
        return any(compare_wholes(self._now(text), each.text).is_same_text for each in read)

    def _now(self, text: StoredText) -> str:
        index = self._project.corpus.index_of(text.id)
        return text.text if index is None else self._project.corpus.documents[index].text

    def _try(self, path: Path, texts: Sequence[StoredText]) -> None:
        try:
            self._read_again(path, texts)
        except HarrisError as error:
            self.matches.problems |= {text.id: str(error) for text in texts if self._is_live(text)}

    def _reread(
        self, path: Path, texts: Sequence[StoredText], given: Mapping[str, object] = {}
    ) -> list[Document]:
        """As they were read before, but for the options that are `given` now."""
        reading = self._readings[texts[0].id]
        options = reading.options
        if not reading.digest and texts[0].encoding != "utf-8":
            options = {"encoding": texts[0].encoding}
        now = list(map(self._now, texts))
        return read_again(path, {**options, **given}, now, bool(reading.digest))

    def _read_again(self, path: Path, texts: Sequence[StoredText]) -> None:
        """One file may have been added several times, for a tier each time."""
        by_options = defaultdict(list)
        for text in texts:
            by_options[repr(sorted(self._readings[text.id].options.items()))].append(text)
        for some in by_options.values():
            if any(map(self._is_live, some)):
                read = self._reread(path, some)
                self._note(some, read, self._pairs(some, read, is_sure=True))

    def _read_as_moved(self, path: Path, name: str, is_named: bool) -> bool:
        """By its name and its text; or by its text alone, for a text whose file is missing."""
        free = (
            text for text in self._by_base_name.get(path.name, ()) if text.id not in self._taken
        )
        by_file = defaultdict(list)
        for text in sorted(free, key=lambda text: file_part(text.name) != name):
            by_file[file_part(text.name), text.reading.source].append(text)
        for texts in by_file.values():
            with suppress(HarrisError):
                if pairs := self._pairs(texts, read := self._reread(path, texts), is_sure=False):
                    self._note(texts, read, pairs)
                    return True
        lost = [text for text in self._texts if is_named or text.id not in self.paths]
        if lost := [text for text in lost if text.id not in self._taken and self._is_live(text)]:
            with suppress(HarrisError):
                read = read_sources([path]).documents
                if pairs := self._pairs(lost, read, is_sure=False):
                    self._note([], read, pairs)
                    return True
        return False

    def _pairs(
        self, texts: Sequence[StoredText], read: Sequence[Document], is_sure: bool
    ) -> dict[int, StoredText]:
        """The text of each document, by its place. With `is_sure`, they are of one file."""
        pairs: dict[int, StoredText] = {}
        left = [
            text for text in sorted(texts, key=self._is_live)[::-1] if text.id not in self._taken
        ]
        tests: list[Callable[[StoredText, Document], bool]] = [
            lambda text, each: (
                each.text in (text.text, self._now(text)) and _titled_alike(text, each)
            ),
            lambda text, each: _titled_alike(text, each) and self._is_alike(text, [each]),
            lambda text, each: self._is_alike(text, [each]),
            lambda text, each: is_sure and (len(read) == 1 or _titled_alike(text, each)),
        ]
        for test in tests:
            for at, each in enumerate(read):
                found = (text for text in left if at not in pairs and test(text, each))
                if text := next(found, None):
                    pairs[at] = text
                    left.remove(text)
        return pairs

    def _note(
        self,
        texts: Sequence[StoredText],
        read: Sequence[Document],
        pairs: Mapping[int, StoredText],
        is_named: bool = False,
    ) -> None:
        matches, paired = self.matches, {text.id for text in pairs.values()}
        self._taken |= paired
        file = next((file_part(text.name) for text in pairs.values()), "")
        for at, each in enumerate(read):
            text = pairs.get(at)
            if text and not self._project.lexicon.value(text.subject, Question.ERASED):
                matches.again.append(replace(each, id=text.id, name=text.name))
                if not self._is_live(text):
                    if is_named or not is_removed(text.id, self._project.lexicon):
                        matches.restored.append(text.id)
                    else:
                        matches.left_out.append(text.name)
            elif not is_named and (text or self._was_erased(each)):
                matches.left_out.append(each.name)
            else:
                name = file + each.name.removeprefix(file_part(each.name)) if file else each.name
                matches.new.append(replace(each, name=name))
        options = read[0].file.options if read[0].file else {}
        for text in texts:
            if (
                text.id not in paired
                and self._is_live(text)
                and self._readings[text.id].options == options
            ):
                (matches.gone if ": " in text.name else matches.replaced).append(text.id)

    def _was_erased(self, document: Document) -> bool:
        if not self._erased:
            return False
        return not self._erased.isdisjoint([document.source, digest_of(document.text.encode())])


def _titled_alike(text: StoredText, document: Document) -> bool:
    return text.name.partition(": ")[2] == document.name.partition(": ")[2]
