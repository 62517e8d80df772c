"""The texts of a project file, which are only ever added to."""

from __future__ import annotations

from collections.abc import Iterable
from operator import attrgetter
from typing import TYPE_CHECKING

from harrisgui.corpus.text import Document
from harrisgui.lexicon.storage.schema import LOGGED, add_rows

if TYPE_CHECKING:
    from sqlite_utils import Database

_COLUMNS = LOGGED["documents"]


def add_documents(db: Database, documents: Iterable[Document]) -> None:
    add_rows(db, "documents", map(attrgetter(*_COLUMNS), documents))


def last_document(db: Database) -> str:
    return str(db.execute("SELECT id FROM documents ORDER BY position DESC LIMIT 1").fetchone()[0])


def read_documents(db: Database) -> list[Document]:
    rows = db.execute(f"SELECT {', '.join(_COLUMNS)} FROM documents ORDER BY position")
    return [Document(**dict(zip(_COLUMNS, row, strict=True))) for row in rows]
