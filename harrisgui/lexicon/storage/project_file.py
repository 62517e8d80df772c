"""Opens, creates and guards the SQLite file.

Each transaction has a connection of its own. So any thread may use a ProjectFile, no lock
outlives a decision, and a file that a sync client has replaced is noticed at once.
"""

from __future__ import annotations

import os
import sqlite3
import uuid
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from harrisgui.corpus.text import Document
from harrisgui.lexicon.model.decisions import Reviewer, Step
from harrisgui.lexicon.storage import log, schema
from harrisgui.lexicon.storage.documents import add_documents
from harrisgui.lexicon.storage.replay import rebuild
from harrisgui.runtime.errors import HarrisError, file_error
from harrisgui.runtime.files import check_readable, creating, database_uri, is_database, unused_path

if TYPE_CHECKING:
    from sqlite_utils import Database

PATIENCE = 30.0  # seconds to wait for another writer
# The journal stays SQLite's default: WAL is unsafe in synced folders and on shares. A commit is
# the journal's deletion, which only EXTRA sees onto the disk.
_PRAGMAS = ("synchronous = EXTRA", "fullfsync = ON", "foreign_keys = ON", "cache_size = -200000")
_CAUSES = {
    sqlite3.SQLITE_BUSY: "the file is locked by another program",
    sqlite3.SQLITE_LOCKED: "the file is locked by another program",
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_READONLY: "the file or its folder is read-only",
    sqlite3.SQLITE_PERM: "the file or its folder is read-only",
    sqlite3.SQLITE_CANTOPEN: "the file or its folder is read-only, or cannot be reached",
    sqlite3.SQLITE_IOERR: "the disk failed, is full, or is no longer connected",
    sqlite3.SQLITE_CORRUPT: "the file is damaged",
    sqlite3.SQLITE_NOTADB: "the file is damaged",
}


class Locked(HarrisError):
    """Another program holds the file; trying again may well succeed."""


class Gone(HarrisError):
    """The project is no longer at its path: it has been moved, deleted, replaced or damaged."""


_KINDS = {
    sqlite3.SQLITE_BUSY: Locked,
    sqlite3.SQLITE_LOCKED: Locked,
    sqlite3.SQLITE_CORRUPT: Gone,
    sqlite3.SQLITE_NOTADB: Gone,
}


def _database(connection: sqlite3.Connection) -> Database:
    from sqlite_utils import Database  # slow to import, and a command on a text opens no project

    return Database(connection, execute_plugins=False)


@contextmanager
def _connect(
    path: Path, patience: float = PATIENCE, name: Path | None = None
) -> Iterator[Database]:
    uri = f"{database_uri(path)}?mode=rw"
    try:
        connection = sqlite3.connect(uri, timeout=patience, isolation_level=None, uri=True)
        with closing(connection):
            for pragma in _PRAGMAS:
                connection.execute(f"PRAGMA {pragma}")
            yield _database(connection)
    except sqlite3.Error as error:
        if not os.path.exists(path):
            raise Gone(f"{name or path}: the file has been moved or deleted") from error
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        cause = _CAUSES.get(code, f"the file is damaged ({error})")
        raise _KINDS.get(code, HarrisError)(f"{name or path}: {cause}") from error


@contextmanager
def in_memory(original: Database | None = None) -> Iterator[Database]:
    """A copy in today's format, or else a project with nothing in it."""
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as memory:
        if original:
            original.conn.backup(memory)
        copy = _database(memory)
        if _version(copy) < schema.VERSION:
            _migrate(copy)
        yield copy


@dataclass(frozen=True)
class ProjectFile:
    path: Path
    id: str

    @classmethod
    def create(
        cls, path: Path, documents: Iterable[Document], setup: Step, reviewer: Reviewer
    ) -> ProjectFile:
        """The file appears whole or not at all, and never takes another's place."""
        project_id = str(uuid.uuid4())
        with creating(path) as temporary, _connect(temporary, name=path) as db, db.atomic():
            schema.migrate(db)
            name_project(db, project_id)
            add_documents(db, documents, path, is_added=False)
            log.append(db, setup, reviewer, action="setup")
        return cls(path.absolute(), project_id)

    @classmethod
    @contextmanager
    def opening(cls, path: Path) -> Iterator[ProjectFile]:
        """The file is checked on another core while the block reads it, and if it is refused,
        it is left untouched."""
        with _recognised(path) as db:
            file, is_old = cls(path.absolute(), _project_id(db)), _version(db) < schema.VERSION
        if is_old:
            with suppress(HarrisError):  # one that cannot be written is read through a copy
                file._bring_up_to_date(PATIENCE)
        with ThreadPoolExecutor(1) as pool:
            verdict = pool.submit(_check_pages, path)
            try:
                yield file
            finally:
                verdict.result()

    @contextmanager
    def reading(self, patience: float = PATIENCE) -> Iterator[Database]:
        """One consistent view of the file."""
        with _connect(self.path, patience) as db:
            db.execute("BEGIN")
            if self._is_current(db):
                yield db
            else:
                with in_memory(db) as copy:
                    yield copy

    @contextmanager
    def writing(self, patience: float = PATIENCE) -> Iterator[Database]:
        """All or nothing, and on the disk once the block is left."""
        with _connect(self.path, patience) as db:  # closing rolls back what is not committed
            db.execute("BEGIN IMMEDIATE")
            if not self._is_current(db):  # a sync client has put back a copy in an older format
                db.execute("ROLLBACK")
                self._bring_up_to_date(patience)
                db.execute("BEGIN IMMEDIATE")
            yield db
            db.execute("COMMIT")

    def is_in(self, db: Database) -> bool:
        return _project_id(db) == self.id

    def _is_current(self, db: Database) -> bool:
        """Whether it is in today's format. It must be this project."""
        is_ours = _pragma(db, "application_id") == schema.APPLICATION_ID
        version = _checked_version(db, self.path) if is_ours else 0
        if not is_ours or not self.is_in(db):
            raise Gone(
                f"{self.path}: another {'project' if is_ours else 'file'} has taken its place"
            )
        return version == schema.VERSION

    def _bring_up_to_date(self, patience: float) -> None:
        path = self.path
        _check_pages(path)
        with _connect(path, patience) as db:
            kept = unused_path(path.parent, f"{path.stem}.format-{_version(db)}", path.suffix)
            copy_database(db, kept)
            try:
                _migrate(db)
            except BaseException:
                kept.unlink()
                raise


def _migrate(db: Database) -> None:
    db.execute("BEGIN IMMEDIATE")
    schema.migrate(db)
    rebuild(db)
    db.execute("COMMIT")


@contextmanager
def _recognised(path: Path) -> Iterator[Database]:
    try:
        check_readable(path)
    except OSError as error:
        kind = Gone if isinstance(error, FileNotFoundError) else HarrisError
        raise kind(str(file_error(path, error))) from error
    if not is_database(path):
        raise Gone(f"{path}: this is not a harrisgui project, or it is damaged")
    with _connect(path) as db:
        if _pragma(db, "application_id") != schema.APPLICATION_ID:
            raise HarrisError(f"{path}: this database is not a harrisgui project")
        _checked_version(db, path)
        yield db


def _check_pages(path: Path) -> None:
    with _connect(path) as db:
        if _pragma(db, "quick_check") != "ok":
            raise Gone(f"{path}: the file is damaged")


@contextmanager
def opened_copy(path: Path) -> Iterator[Database]:
    """Somebody else's project, in memory and in today's format."""
    with _recognised(path) as db:
        _check_pages(path)
        with in_memory(db) as copy:
            yield copy


def copy_database(db: Database, target: Path) -> None:
    """To a name that no file has."""
    with creating(target) as temporary, _connect(temporary, name=target) as copy:
        db.conn.backup(copy.conn)


def name_project(db: Database, project_id: str) -> None:
    db.execute("INSERT INTO project (id, created) VALUES (?, ?)", [project_id, log.now()])


def _pragma(db: Database, name: str) -> object:
    return db.execute(f"PRAGMA {name}").fetchone()[0]


def _project_id(db: Database) -> str:
    return str(db.execute("SELECT max(id) FROM project").fetchone()[0])


def _version(db: Database) -> int:
    return int(str(_pragma(db, "user_version")))


def _checked_version(db: Database, path: Path) -> int:
    if (version := _version(db)) > schema.VERSION:
        raise HarrisError(f"{path}: saved by a newer release of harrisgui; update to open it")
    return version


@contextmanager
def overwriting(path: Path, patience: float = PATIENCE) -> Iterator[Database]:
    """A transaction after which no trace is left in the file of what it has deleted."""
    with _connect(path, patience) as db:
        db.execute("PRAGMA secure_delete = ON")
        if _version(db) < schema.VERSION:
            _migrate(db)
        db.execute("BEGIN IMMEDIATE")
        yield db
        db.execute("COMMIT")
        db.execute("VACUUM")  # pages that were freed earlier were not wiped
