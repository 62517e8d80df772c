"""Documents, and the corpus that lays them end to end."""

import hashlib
import os
import unicodedata
import uuid
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from harrisgui.corpus.versions.version import ORIGINAL, Version
from harrisgui.runtime.arrays import Flags, Ints, locate
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

# NFC would replace these by unified ideographs, and so change how names are spelt.
_COMPATIBILITY_IDEOGRAPHS = pattern_of("([\uf900-\ufaff\U0002f800-\U0002fa1f]+)")
# Characters handled in one call: few enough that the window's thread gets its turn.
CHUNK = 50_000
CODE_POINTS = 0x110000


def normalize(text: str) -> str:
    """The text as it is stored: composed, with `\\n` for line ends and no byte-order marks."""
    if text.isascii() and "\r" not in text:
        return text
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")
    composed = []
    start = 0
    while start < len(text):
        end = text.find("\n", start + CHUNK) + 1 or len(text)
        pieces = _COMPATIBILITY_IDEOGRAPHS.split(text[start:end])
        pieces[::2] = [unicodedata.normalize("NFC", piece) for piece in pieces[::2]]
        composed += pieces
        start = end
    return "".join(composed)


def fold(text: str) -> str:
    """Lower case, one code point for one, so that offsets stay those of the text."""
    # str.lower() makes two code points of İ, and picks a sigma by its place in the word.
    return text.replace("İ", "i").lower().replace("ς", "σ")


def code_points(text: str) -> Ints:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), dtype=np.int32).copy()


def among(codes: Ints, wanted: Collection[int]) -> Flags:
    """`np.isin` for code points."""
    if len(wanted) > 8:  # then one look-up is quicker than a comparison for each
        table = np.zeros(CODE_POINTS, dtype=bool)
        table[list(wanted)] = True
        return table[codes]
    found = np.zeros(len(codes), dtype=bool)
    for code in wanted:
        found |= codes == code
    return found


class SourceFile(NamedTuple):
    """The file that a text has just been read from."""

    path: Path
    digest: str  # of its bytes
    options: Mapping[str, Any]  # those of `read_sources` that read it alike again, as JSON
    copy: str = ""  # its whole text, if an export is to give the user's own file back


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:24]


@dataclass(frozen=True)
class Document:
    name: str
    text: str
    encoding: str = "utf-8"
    id: str = field(default_factory=lambda: str(uuid.uuid4()))
    source: str = ""  # the mark of the file that it came from
    version: Version | None = field(default=None, repr=False)  # if it has been changed since
    file: SourceFile | None = field(default=None, compare=False, repr=False)
    # That file whole, if it is a treebank. It is there until the text is stored.
    treebank: str = field(default="", compare=False, repr=False)
    # Reads that file as a GlossedFile, with its times and glosses. Gone once the text is stored.
    glossed: Callable[[], Any] | None = field(default=None, compare=False, repr=False)


def source_mark(path: Path) -> str:
    """Knows a file again by its place, and tells colleagues nothing of one's folders."""
    return hashlib.sha256(os.fsencode(os.path.normcase(os.path.realpath(path)))).hexdigest()[:16]


@dataclass(frozen=True)
class Span:
    """What anchors a decision about an occurrence: code points of a document as it first was."""

    document: str
    start: int
    end: int
    wording: str = ORIGINAL  # of the line that the offsets are in, if the words came later


class Corpus:
    """Documents joined by line ends. An offset counts code points of the joined text."""

    def __init__(self, documents: Iterable[Document]) -> None:
        self.documents = tuple(documents)
        self.text = "\n".join(document.text for document in self.documents)
        self.codes = code_points(self.text)
        lengths = [len(document.text) + 1 for document in self.documents]
        self.document_starts: Ints = np.cumsum([0, *lengths])[:-1]
        self.line_starts: Ints = np.append(0, np.flatnonzero(self.codes == ord("\n")) + 1)
        self._index_of = {document.id: index for index, document in enumerate(self.documents)}

    @cached_property
    def characters(self) -> list[str]:
        present = np.zeros(CODE_POINTS, dtype=bool)
        present[self.codes] = True
        return [chr(code) for code in np.flatnonzero(present)]

    def index_of(self, document: str) -> int | None:
        """By its UUID. None if it has been removed."""
        return self._index_of.get(document)

    @property
    def size(self) -> int:
        """Characters, line ends left out."""
        return len(self.text) - len(self.line_starts) + 1

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.codes.data).hexdigest()

    @cached_property
    def folded_codes(self) -> Ints:
        changed = [character for character in self.characters if fold(character) != character]
        if not changed:
            return self.codes
        table = np.arange(CODE_POINTS, dtype=np.int32)
        table[[ord(character) for character in changed]] = code_points(fold("".join(changed)))
        return table[self.codes]

    def where(self, test: Callable[[str], object]) -> Flags:
        """For each code point of the text, whether its character passes `test`."""
        return among(self.codes, [ord(each) for each in self.characters if test(each)])

    def spaces(self) -> Flags:
        return self.where(str.isspace)

    def line_around(self, offset: int) -> tuple[int, int]:
        """The start and end of the line that holds `offset`, without its line end."""
        line = locate(self.line_starts, offset + 1) - 1
        is_last = line + 1 == len(self.line_starts)
        end = len(self.text) if is_last else int(self.line_starts[line + 1]) - 1
        return int(self.line_starts[line]), end

    def places(self, offsets: Ints) -> tuple[Ints, Ints, Ints]:
        """For each offset: its document's index, its line there (from 1), its offset in it."""
        documents = np.searchsorted(self.document_starts, offsets, side="right") - 1
        lines = np.searchsorted(self.line_starts, offsets, side="right") - 1
        first_lines = np.searchsorted(self.line_starts, self.document_starts[documents])
        return documents, lines - first_lines + 1, offsets - self.line_starts[lines]

    def line_of(self, offset: int) -> tuple[int, int]:
        """The index of the document that holds an offset, and its line there (from 1)."""
        document = locate(self.document_starts, offset + 1) - 1
        return document, locate(self.line_starts, offset + 1) - self._first_line(document)

    def start_of_line(self, document: int, line: int) -> int:
        return int(self.line_starts[self._first_line(document) + line - 1])

    def count_lines(self, document: int) -> int:
        is_last = document + 1 == len(self.documents)
        stop = len(self.line_starts) if is_last else self._first_line(document + 1)
        return stop - self._first_line(document)

    def describe(self, offset: int) -> str:
        document, line = self.line_of(offset)
        return f"{self.documents[document].name}, line {line:,}"

    def _first_line(self, document: int) -> int:
        return locate(self.line_starts, int(self.document_starts[document]))

    def span(self, start: int, end: int) -> Span:
        index = locate(self.document_starts, start + 1) - 1
        document, origin = self.documents[index], int(self.document_starts[index])
        if document.version:
            return Span(document.id, *document.version.address(start - origin, end - origin))
        return Span(document.id, start - origin, end - origin)

    def find(self, span: Span) -> tuple[int, int] | None:
        """Its offsets. None if its words have changed, or its text has been removed."""
        if (index := self._index_of.get(span.document)) is None:
            return None
        if version := self.documents[index].version:
            start = version.find(span.start, span.end, span.wording)
        else:
            start = span.start if span.wording == ORIGINAL else None
        if start is None:
            return None
        start += int(self.document_starts[index])
        return start, start + span.end - span.start

    def follow(self, earlier: "Corpus", offset: int) -> int:
        """Where an offset of an earlier corpus is now; failing that, somewhere near."""
        offset = min(offset, len(earlier.text))
        if found := self.find(earlier.span(offset, offset + 1)):
            return found[0]
        document, line = earlier.line_of(offset)
        if (index := self.index_of(earlier.documents[document].id)) is None:
            return int(self.document_starts[min(document, len(self.documents) - 1)])
        start, end = self.line_around(self.start_of_line(index, min(line, self.count_lines(index))))
        return min(start + offset - earlier.line_around(offset)[0], max(end - 1, start))

    def offsets(self, span: Span) -> tuple[int, int]:
        """Of one that was made on this very corpus."""
        if (found := self.find(span)) is None:
            raise HarrisError("the text has changed there meanwhile")
        return found
