"""The texts of a project: their originals, and what the decisions make of them."""

import base64
import zlib
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from harrisgui.corpus.text import Document
from harrisgui.corpus.versions.comparing import common_items
from harrisgui.corpus.versions.revising import Revising
from harrisgui.corpus.versions.version import Original, Position, Stretch, Version, Wording
from harrisgui.lexicon.model.decisions import Decision, Question, Subject
from harrisgui.lexicon.model.entries import Lexicon

NO_TEXT = Document("", "", id="")  # stands in while a project has none

Lines = Sequence[str | Sequence[int]]  # a line, or the first and the number of the original's


class FileReading(NamedTuple):
    """How a text was read from its file. Texts of earlier releases have only the mark."""

    source: str = ""  # the mark of the file's path
    digest: str = ""
    options: Mapping[str, Any] = {}
    path: str = ""  # from the project's folder, if it lies in or beside that
    lines: Lines = ()  # what the file had; none if that is the original


class StoredText(NamedTuple):
    """A row of `documents`."""

    id: str
    name: str
    encoding: str
    text: str
    reading: FileReading
    is_added: bool  # by a step that can be undone
    erased: str  # the digests of the texts that it had, and the marks of their files

    @property
    def subject(self) -> Subject:
        return text_subject(self.id)


def text_subject(document: str) -> Subject:
    return Subject("text", document)


def is_in_corpus(text: StoredText, lexicon: Lexicon) -> bool:
    if not (answers := lexicon.answers.get(text.subject)):
        return not text.is_added and not text.erased
    if text.erased or Question.ERASED in answers:
        return False
    said = answers.get(Question.IN_CORPUS)
    return said.value if said else not text.is_added


def is_removed(document: str, lexicon: Lexicon) -> bool:
    """By any UUID that a copy of the project has known it by."""
    subject = text_subject(lexicon.aliases.get(document, document))
    is_erased = bool(lexicon.value(subject, Question.ERASED))
    return is_erased or lexicon.value(subject, Question.IN_CORPUS) is False


def reading_of(text: StoredText, lexicon: Lexicon) -> FileReading:
    """The latest, without its lines."""
    later = lexicon.value(text.subject, Question.READING)
    return FileReading(**later) if later else text.reading


def current_documents(
    texts: Sequence[StoredText],
    lexicon: Lexicon,
    earlier: Sequence[Document] = (),
    touched: Collection[str] | None = None,
) -> list[Document]:
    """Those of the `earlier` that no new decision has `touched` are taken as they are."""
    known, names = {each.id: each for each in earlier}, Counter[str]()
    changes = _changed_lines(lexicon)
    documents = []
    for text in texts:
        if not is_in_corpus(text, lexicon):
            continue
        names[text.name] += 1
        name = text.name if names[text.name] == 1 else f"{text.name} ({names[text.name]})"
        old = known.get(text.id)
        if old and old.name == name and touched is not None and text.id not in touched:
            documents.append(old)
            continue
        original = old.version.original if old and old.version else Original(text.text)
        documents.append(_document(text._replace(name=name), original, changes[text.id], lexicon))
    return documents or [NO_TEXT]


def removed_document(text: StoredText, lexicon: Lexicon) -> Document:
    """As it would be if it were put back."""
    return _document(text, Original(text.text), _changed_lines(lexicon)[text.id], lexicon)


def _document(
    text: StoredText, original: Original, lines: Sequence[Subject], lexicon: Lexicon
) -> Document:
    version = _version(original, lines, lexicon) if lines else None
    now, source = version.text if version else text.text, reading_of(text, lexicon).source
    return Document(text.name, now, text.encoding, text.id, source, version)


def version_of(document: Document) -> Version:
    return document.version or Version(Original(document.text))


def revising_decisions(document: str, revising: Revising) -> Iterator[Decision]:
    for key, wording in revising.wordings.items():
        value = wording and wording._asdict()
        yield Decision(Subject("line", f"{document}:{key}"), Question.WORDING, value)
    for key, position in revising.positions.items():
        yield Decision(Subject("line", f"{document}:{key}"), Question.POSITION, position)


def lines_value(original: str, text: str) -> Lines:
    """A file's lines, in little room."""
    lines = text.split("\n")
    same = {at: was for was, at in common_items(original.split("\n"), lines)}
    value: list[str | list[int]] = []
    for shift, group in groupby(
        range(len(lines)), lambda at: same[at] - at if at in same else None
    ):
        numbers = list(group)
        value += (
            [lines[at] for at in numbers] if shift is None else [[same[numbers[0]], len(numbers)]]
        )
    return value


def text_as_read(original: str, value: Lines) -> str:
    if not value:
        return original
    lines = original.split("\n")
    return "\n".join(
        each if isinstance(each, str) else "\n".join(lines[each[0] : each[0] + each[1]])
        for each in value
    )


def keeping_copy(document: Document) -> list[Decision]:
    """Of a file that an export will amend, for the day that it is not on the computer."""
    if not (document.file and document.file.copy):
        return []
    packed = base64.b64encode(zlib.compress(document.file.copy.encode())).decode()
    return [Decision(text_subject(document.id), Question.FILE_COPY, packed)]


def unpacked_copy(packed: str) -> str:
    return zlib.decompress(base64.b64decode(packed)).decode()


def _changed_lines(lexicon: Lexicon) -> dict[str, list[Subject]]:
    found = defaultdict(list)
    for subject in [each for each in lexicon.answers if each.kind == "line"]:
        if lexicon.answers[subject]:
            found[subject.document].append(subject)
    return found


def _version(original: Original, lines: Sequence[Subject], lexicon: Lexicon) -> Version:
    wordings: dict[str, Wording] = {}
    positions: dict[str, Position] = {}
    for subject in lines:
        key = subject.key.partition(":")[2]
        if own := lexicon.value(subject, Question.WORDING):
            wordings[key] = Wording(own["text"], own["id"], tuple(map(Stretch._make, own["kept"])))
        if position := lexicon.value(subject, Question.POSITION):
            positions[key] = tuple(position)
    return Version(original, wordings, positions)
