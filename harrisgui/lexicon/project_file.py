"""Opens, creates and guards the SQLite file.

Each transaction has a connection of its own. So any thread may use a ProjectFile, no lock
outlives a decision, and a file that a sync client has replaced is noticed at once.
"""

import os
import sqlite3
import uuid
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from sqlite_utils import Database

from harrisgui.corpus.text import Document
from harrisgui.errors import HarrisError, file_error
from harrisgui.files import replacing
from harrisgui.lexicon import log, schema
from harrisgui.lexicon.decisions import Step

_SQLITE_HEADER = b"SQLite format 3\0"
PATIENCE = 30.0  # seconds to wait for another writer
_CAUSES = {
    sqlite3.SQLITE_BUSY: "the file is locked by another program",
    sqlite3.SQLITE_LOCKED: "the file is locked by another program",
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_READONLY: "the file or its folder is read-only",
    sqlite3.SQLITE_PERM: "the file or its folder is read-only",
    sqlite3.SQLITE_CANTOPEN: "the file has been moved, or it or its folder is read-only",
    sqlite3.SQLITE_IOERR: "the disk failed, is full, or is no longer connected",
    sqlite3.SQLITE_CORRUPT: "the file is damaged",
    sqlite3.SQLITE_NOTADB: "the file is damaged",
}


class Locked(HarrisError):
    """Another program holds the file; trying again may well succeed."""


def is_database(path: Path) -> bool:
    if not os.path.isfile(path):  # reading from a pipe would use it up
        return False
    try:
        with path.open("rb") as file:
            return file.read(len(_SQLITE_HEADER)) == _SQLITE_HEADER
    except OSError:
        return False


@contextmanager
def _connect(
    path: Path, patience: float = PATIENCE, mode: str = "rw", name: Path | None = None
) -> Iterator[Database]:
    # With an empty authority, so that a Windows share (//server/...) is a path too.
    address = path.absolute().as_uri().removeprefix("file://")
    uri = f"file://{address if address.startswith('/') else '//' + address}?mode={mode}"
    try:
        with closing(sqlite3.connect(uri, patience, isolation_level=None, uri=True)) as connection:
            # The journal stays SQLite's default: WAL is unsafe in synced folders and on shares.
            for pragma in ("synchronous = FULL", "fullfsync = ON", "foreign_keys = ON"):
                connection.execute(f"PRAGMA {pragma}")
            yield Database(connection, execute_plugins=False)
    except sqlite3.Error as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        kind = Locked if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED) else HarrisError
        cause = _CAUSES.get(code, f"the file is damaged ({error})")
        raise kind(f"{name or path}: {cause}") from error


@dataclass(frozen=True)
class ProjectFile:
    path: Path
    id: str

    @classmethod
    def create(
        cls, path: Path, documents: Iterable[Document], setup: Step, reviewer: str
    ) -> "ProjectFile":
        """The file appears whole or not at all, and never takes another's place."""
        exists = HarrisError(f"{path}: a file of that name already exists; choose another name")
        if os.path.lexists(path):
            raise exists
        project_id = str(uuid.uuid4())
        with replacing(path) as temporary:
            temporary.touch()
            with _connect(temporary, name=path) as db, db.atomic():
                schema.migrations.apply(db)
                db.execute("INSERT INTO project VALUES (?, ?)", [project_id, log.now()])
                add_documents(db, documents)
                log.append(db, setup, reviewer, action="setup")
            try:
                path.touch(exist_ok=False)  # claims the name against another process
            except FileExistsError:
                raise exists from None
        return cls(path.absolute(), project_id)

    @classmethod
    @contextmanager
    def opening(cls, path: Path) -> Iterator["ProjectFile"]:
        """The file is checked on another core while the block reads it, and if it is refused,
        it is left untouched."""
        with _recognised(path) as (db, version):
            if version < schema.VERSION:
                _check_pages(path)
                copy_database(db, path.with_name(f"{path.stem}.format-{version}{path.suffix}"))
                schema.migrations.apply(db)
            file = cls(path.absolute(), _project_id(db))
        with ThreadPoolExecutor(1) as pool:
            verdict = pool.submit(_check_pages, path)
            try:
                yield file
            finally:
                verdict.result()

    @contextmanager
    def reading(self, patience: float = PATIENCE) -> Iterator[Database]:
        """One consistent view of the file."""
        with self._transaction("BEGIN", patience) as db:
            yield db

    @contextmanager
    def writing(self, patience: float = PATIENCE) -> Iterator[Database]:
        """All or nothing, and on the disk once the block is left."""
        with self._transaction("BEGIN IMMEDIATE", patience) as db:
            yield db

    @contextmanager
    def _transaction(self, begin: str, patience: float) -> Iterator[Database]:
        with _connect(self.path, patience) as db:  # closing rolls back what is not committed
            db.execute(begin)
            _checked_version(db, self.path)
            if _project_id(db) != self.id:
                raise HarrisError(f"{self.path}: another project has taken this file's place")
            yield db
            db.execute("COMMIT")


@contextmanager
def _recognised(path: Path) -> Iterator[tuple[Database, int]]:
    """A project file, and its format version."""
    try:
        path.open("rb").close()
    except OSError as error:
        raise file_error(path, error) from error
    if not is_database(path):
        raise HarrisError(f"{path}: this is not a harrisgui project, or it is damaged")
    with _connect(path) as db:
        if _pragma(db, "application_id") != schema.APPLICATION_ID:
            raise HarrisError(f"{path}: this database is not a harrisgui project")
        yield db, _checked_version(db, path)


def _check_pages(path: Path) -> None:
    with _connect(path) as db:
        if _pragma(db, "quick_check") != "ok":
            raise HarrisError(f"{path}: the file is damaged")


@contextmanager
def opened_copy(path: Path) -> Iterator[Database]:
    """Somebody else's project, in memory and in today's format."""
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as memory:
        with _recognised(path) as (db, _):
            _check_pages(path)
            db.conn.backup(memory)
        copy = Database(memory, execute_plugins=False)
        schema.migrations.apply(copy)
        yield copy


def copy_database(db: Database, target: Path) -> None:
    with replacing(target) as temporary, _connect(temporary, mode="rwc", name=target) as copy:
        db.conn.backup(copy.conn)


def add_documents(db: Database, documents: Iterable[Document]) -> None:
    db.conn.executemany(
        "INSERT INTO documents VALUES (NULL, ?, ?, ?, ?)",
        ((each.id, each.name, each.encoding, each.text) for each in documents),
    )


def last_document(db: Database) -> str:
    return str(db.execute("SELECT id FROM documents ORDER BY position DESC LIMIT 1").fetchone()[0])


def read_documents(db: Database) -> list[Document]:
    rows = db.execute("SELECT name, text, encoding, id FROM documents ORDER BY position")
    return [Document(*row) for row in rows]


def _pragma(db: Database, name: str) -> object:
    return db.execute(f"PRAGMA {name}").fetchone()[0]


def _project_id(db: Database) -> str:
    return str(db.execute("SELECT max(id) FROM project").fetchone()[0])


def _checked_version(db: Database, path: Path) -> int:
    version = int(str(_pragma(db, "user_version")))
    if version > schema.VERSION:
        raise HarrisError(f"{path}: saved by a newer release of harrisgui; update to open it")
    return version
