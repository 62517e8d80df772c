"""The originals of a project's texts. All that becomes of them later is in the log."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from harrisgui.corpus.text import Document
from harrisgui.lexicon.model.texts import FileReading, StoredText
from harrisgui.lexicon.storage.events import encode
from harrisgui.lexicon.storage.schema import LOGGED, add_rows

if TYPE_CHECKING:
    from sqlite_utils import Database

_COLUMNS = ", ".join(LOGGED["documents"])


def file_reading(document: Document, project: Path) -> FileReading:
    """Of one that has just been read. It names no folder but those in or beside the project's."""
    if not document.file:
        return FileReading(document.source)
    try:
        path = os.path.relpath(document.file.path, project.parent).replace(os.sep, "/")
        path.encode()
    except ValueError:  # on another drive, or with a name that is no text
        path = ""
    is_near = not path.startswith("../../")
    return FileReading(document.source, document.file.digest, document.file.options, path * is_near)


def add_documents(
    db: Database, documents: Iterable[Document], project: Path, is_added: bool
) -> None:
    """Those whose UUID is new. With `is_added`, a decision says whether they are in the corpus."""
    known = {row[0] for row in db.execute("SELECT id FROM documents")}

    def row(document: Document) -> tuple[str, ...]:
        _, digest, options, path, _ = file_reading(document, project)
        told = {"digest": digest, "options": options, "path": path, "added": is_added}
        reading = encode({name: value for name, value in told.items() if value})
        return (
            document.id,
            document.name,
            document.encoding,
            document.text,
            document.source,
            reading,
        )

    add_rows(db, "documents", (row(each) for each in documents if each.id not in known))


def last_document(db: Database) -> str:
    return str(db.execute("SELECT id FROM documents ORDER BY position DESC LIMIT 1").fetchone()[0])


def read_texts(db: Database) -> list[StoredText]:
    texts = []
    for *first, source, told, erased in db.execute(
        f"SELECT {_COLUMNS} FROM documents ORDER BY position"
    ):
        reading = json.loads(told or "{}")
        is_added = reading.pop("added", False)
        texts.append(StoredText._make([*first, FileReading(source, **reading), is_added, erased]))
    return texts


def copy_documents(db: Database, source: Database, ids: Iterable[str]) -> None:
    query = f"SELECT {_COLUMNS} FROM documents WHERE id = ?"
    add_rows(db, "documents", (source.execute(query, [each]).fetchone() for each in ids))


def wordings_ever(db: Database) -> dict[str, str]:
    """The text of every wording that a line has had, by its id."""
    return dict(
        db.execute(
            """SELECT json_extract(value, '$.id'), json_extract(value, '$.text') FROM events
               WHERE kind = 'line' AND json_extract(value, '$.text') IS NOT NULL"""
        )
    )
