"""The one exception to the append-only log: takes a text out of it, with all that quotes it."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.corpus.readers.gold import parse_gold
from harrisgui.corpus.text import digest_of
from harrisgui.corpus.versions.comparing import compare, word_pattern
from harrisgui.corpus.versions.quoting import Quotations, letters_in
from harrisgui.lexicon.model.decisions import GOLD, TOOL, Question, Subject
from harrisgui.lexicon.model.glossed_files import file_value, read_file
from harrisgui.lexicon.model.texts import StoredText, text_as_read
from harrisgui.lexicon.storage.documents import read_texts
from harrisgui.lexicon.storage.events import AMONG, NULL, encode
from harrisgui.lexicon.storage.replay import rebuild
from harrisgui.runtime.errors import HarrisError

if TYPE_CHECKING:
    from sqlite_utils import Database

_DESCRIPTION = "work on an erased text"


class _Row(NamedTuple):
    position: int
    step: str
    subject: Subject
    question: str
    value: str


def erase_texts(db: Database, ids: Collection[str]) -> None:
    """By any of their UUIDs. The caller holds the transaction, and sees to freed pages."""
    same = dict(db.execute("SELECT id, same_as FROM same_documents"))
    wanted, every = {same.get(each, each) for each in ids}, read_texts(db)
    if not (texts := [text for text in every if text.id in wanted and not text.erased]):
        return
    keys = wanted | {other for other, own in same.items() if own in wanted}
    events = db.execute("SELECT position, step, kind, subject, question, value FROM events")
    rows = [_Row(at, step, Subject(kind, key), *rest) for at, step, kind, key, *rest in events]
    erasing = _Erasing(texts, keys, rows, [text for text in every if text.id not in wanted], same)
    with _unguarded(db):
        erasing.write(db)
    rebuild(db)


class _Erasing:
    def __init__(
        self,
        texts: list[StoredText],
        keys: set[str],
        rows: list[_Row],
        others: list[StoredText],
        same: dict[str, str],
    ) -> None:
        self._texts, self._keys = texts, keys
        self._changed: dict[_Row, Any] = {}  # None for an event that goes
        self._marks = {text.id: _marks_of(text, rows, same) for text in texts}
        own, elsewhere = [text.text for text in texts], [text.text for text in others]
        for row in rows:
            if row.subject.document in keys and row.question != Question.ERASED:
                self._changed[row] = None
                own += _lines_in(row)
            elif row.subject.kind == "line":
                elsewhere += _lines_in(row)
        lines = "\n".join(own).split("\n")
        self._letters = set(map(letters_in, lines))
        self._others = {text.text for text in others}
        self._quotations = Quotations(lines, "\n".join(elsewhere))
        rest = [row for row in rows if row not in self._changed and row.value != NULL]
        self._drop_files([row for row in rest if row.subject.kind in ("interlinear", "file")])
        self._drop_examples([row for row in rest if row.subject.kind == "entry"])
        for row in rest:
            is_done = row in self._changed or row.question == Question.GLOSSED_FILE
            if not is_done and row.subject.kind not in ("text", "line"):
                value = json.loads(row.value)
                if (left := self._without_quotations(value)) != value:
                    self._changed[row] = left

    def write(self, db: Database) -> None:
        for text in self._texts:
            db.execute(
                "UPDATE documents SET name = '', text = '', reading = '', erased = ? WHERE id = ?",
                [" ".join(self._marks[text.id]), text.id],
            )
        gone = [row.position for row, value in self._changed.items() if value is None]
        db.execute(f"DELETE FROM events WHERE position {AMONG}", [encode(gone)])
        db.conn.executemany(
            "UPDATE events SET value = ? WHERE position = ?",
            [(encode(new), row.position) for row, new in self._changed.items() if new is not None],
        )
        steps = {row.step for row in self._changed}
        for step, told in db.execute("SELECT id, description FROM steps").fetchall():
            steps.update([step] * (self._quotations.without(told) != told))
        db.execute(
            f"UPDATE steps SET description = ? WHERE coalesce(target, id) {AMONG}",
            [_DESCRIPTION, encode(list(steps))],
        )

    def _drop_files(self, rows: list[_Row]) -> None:
        emptied, kept = set[Subject](), set[Subject]()
        for row in rows:
            if row.question == Question.GLOSSED_FILE:
                value = json.loads(row.value)
                if (left := self._rest_of_file(value)) is not value:
                    self._changed[row] = left
                (kept if left else emptied).add(row.subject)
            elif row.subject.kind == "file" and self._is_annotation(row):
                self._changed[row] = None
        self._changed |= {row: None for row in rows if row.subject in emptied - kept}

    def _rest_of_file(self, value: dict[str, Any]) -> dict[str, Any] | None:
        file = read_file(value)
        texts = tuple(map(self._rest_of_text, file.texts))
        read = value.get("read") and self._rest_of_file(value["read"])
        if texts == file.texts and read is value.get("read"):
            return value
        if not (texts := tuple(text for text in texts if text.sentences)):
            return None
        return file_value(file._replace(texts=texts)) | ({"read": read} if read else {})

    def _rest_of_text(self, text: GlossedText) -> GlossedText:
        """A text that is about another document keeps the sentences that both have."""
        lines = [sentence.text for sentence in text.sentences]
        if text.document or "\n".join(lines) in self._others:
            gone = set(range(len(lines)) if text.document in self._keys else ())
        else:
            gone = {at for at, line in enumerate(lines) if letters_in(line) in self._letters}
            for own in self._texts if gone else ():
                found = compare(own.text.split("\n"), lines, word_pattern())
                gone.update(found.pairs if found.is_same_text else ())
        self._quotations.add(said for at in gone for said in _said_in(text.sentences[at]))
        left = (sentence for at, sentence in enumerate(text.sentences) if at not in gone)
        return text._replace(sentences=tuple(left))

    def _is_annotation(self, row: _Row) -> bool:
        """A treebank or a gold standard has the text word by word, where no sentence shows."""
        if row.subject.key != GOLD and not row.subject.key.startswith(("treebank ", TOOL)):
            return False
        with suppress(HarrisError):
            gold = parse_gold(json.loads(row.value), Path(row.subject.key))
            lines = [each.text for each in gold.sentences]
            lines += [each.text for each in gold.glossed.sentences] if gold.glossed else []
            if "\n".join(lines) in self._others:
                return False
            own = (line for line in lines if letters_in(line) in self._letters)
            return any(self._quotations.without(line) != line for line in own)
        return False

    def _drop_examples(self, rows: list[_Row]) -> None:
        translations = set()
        for row in rows:
            is_example = row.question.startswith(Question.EXAMPLE)
            if is_example and self._quotations.are_in(json.loads(row.value)):
                self._changed[row] = None
                own = Question.TRANSLATION + row.question.removeprefix(Question.EXAMPLE)
                translations.add((row.subject, own))
        self._changed |= {row: None for row in rows if (row.subject, row.question) in translations}
        # The dictionary that an entry came from may have them too.
        gone = (row for row in rows if row in self._changed)
        self._quotations.add(json.loads(row.value) for row in gone)

    def _without_quotations(self, value: Any) -> Any:
        if isinstance(value, str):
            return self._quotations.without(value)
        if isinstance(value, list):
            return list(map(self._without_quotations, value))
        if isinstance(value, dict):
            return {name: self._without_quotations(each) for name, each in value.items()}
        return value


def _marks_of(text: StoredText, rows: list[_Row], same: dict[str, str]) -> dict[str, None]:
    """The digests of its versions, the original's first, and the marks of its files' places."""
    marks = [digest_of(text.text.encode())]
    for row in rows:
        is_reading = row.question == Question.READING and row.value != NULL
        if is_reading and same.get(row.subject.key, row.subject.key) == text.id:
            reading = json.loads(row.value)
            marks += [
                digest_of(text_as_read(text.text, reading["lines"]).encode()),
                reading["source"],
            ]
    return dict.fromkeys(filter(None, marks))


def _lines_in(row: _Row) -> list[str]:
    if row.value == NULL:
        return []
    if row.question == Question.WORDING:
        return [json.loads(row.value)["text"] or ""]
    if row.question == Question.READING:
        return [line for line in json.loads(row.value)["lines"] if isinstance(line, str)]
    return [json.loads(row.value)] if row.question == Question.FREE_TRANSLATION else []


def _said_in(sentence: Sentence) -> list[str]:
    translations = (field.text for field in sentence.fields if field.kind == "gls")
    return [sentence.text, sentence.translation, *translations]


@contextmanager
def _unguarded(db: Database) -> Iterator[None]:
    """Without the triggers that refuse any change to the log."""
    triggers = db.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'").fetchall()
    for name, _ in triggers:
        db.execute(f'DROP TRIGGER "{name}"')
    yield
    for _, sql in triggers:
        db.execute(sql)
