"""The project file's tables. A released migration is never edited: add another below it."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable, Sequence
from itertools import chain, groupby
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sqlite_utils import Database

APPLICATION_ID = 0x48415252  # "HARR"
_ROWS_AT_ONCE = 500

_VERSION_1 = """
CREATE TABLE project (
    id TEXT PRIMARY KEY NOT NULL,  -- shared by all copies, which is what lets them merge
    created TEXT NOT NULL
);
CREATE TABLE documents (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    encoding TEXT NOT NULL,  -- of the file that it came from
    text TEXT NOT NULL
);
CREATE TABLE steps (
    position INTEGER PRIMARY KEY,  -- the order of arrival in this copy
    id TEXT NOT NULL UNIQUE,
    action TEXT NOT NULL,  -- setup, decide, undo or redo
    target TEXT REFERENCES steps (id),  -- the step that is undone or redone
    description TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    time TEXT NOT NULL,
    clock INTEGER NOT NULL  -- above every step that its author could see, whatever the time
);
CREATE INDEX steps_by_target ON steps (target, clock);
CREATE INDEX steps_by_clock ON steps (clock);
CREATE TABLE events (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    step TEXT NOT NULL REFERENCES steps (id),
    kind TEXT NOT NULL,  -- of the subject: entry, span, class, error, file or project
    subject TEXT NOT NULL,  -- a UUID, a name, or for a span DOCUMENT:START:END
    question TEXT NOT NULL,
    value TEXT NOT NULL,  -- JSON, where null takes an answer back
    overrules TEXT,  -- JSON: the events whose answers this one replaces
    note TEXT,
    method TEXT,
    score REAL
);
CREATE INDEX events_by_subject ON events (subject);
CREATE INDEX events_by_step ON events (step);
CREATE VIEW steps_in_force AS
SELECT * FROM steps WHERE action IN ('setup', 'decide') AND 'undo' IS NOT (
    SELECT action FROM steps AS later WHERE later.target = steps.id
    ORDER BY later.clock DESC, later.id DESC LIMIT 1
);
CREATE TABLE entries (
    id TEXT PRIMARY KEY NOT NULL,
    form TEXT NOT NULL,
    morph_type TEXT NOT NULL,
    homograph INTEGER NOT NULL,
    status TEXT NOT NULL,
    word TEXT NOT NULL,
    joined TEXT NOT NULL,
    label TEXT NOT NULL,
    split TEXT NOT NULL,
    morphs TEXT NOT NULL,
    classes TEXT NOT NULL,
    pos TEXT NOT NULL,
    gloss TEXT NOT NULL,
    note TEXT NOT NULL,
    disputed TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    time TEXT NOT NULL
);
CREATE INDEX entries_by_form ON entries (form);
CREATE TABLE answers (
    subject TEXT NOT NULL,
    kind TEXT NOT NULL,
    question TEXT NOT NULL,
    value TEXT NOT NULL,
    disputed INTEGER NOT NULL,
    reviewer TEXT NOT NULL,
    time TEXT NOT NULL,
    PRIMARY KEY (subject, kind, question)
);
"""
_VERSION_2 = """
ALTER TABLE project ADD COLUMN generation INTEGER NOT NULL DEFAULT 0;
ALTER TABLE documents ADD COLUMN source TEXT NOT NULL DEFAULT '';
ALTER TABLE steps ADD COLUMN author TEXT;
DROP INDEX entries_by_form;
CREATE TABLE same_documents (
    id TEXT PRIMARY KEY NOT NULL,  -- another copy's UUID for one of our texts
    same_as TEXT NOT NULL REFERENCES documents (id)
);
ALTER TABLE events RENAME TO old_events;
CREATE TABLE events (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL,  -- an event under two subjects says that they are one
    step TEXT NOT NULL REFERENCES steps (id),
    kind TEXT NOT NULL,  -- of the subject
    subject TEXT NOT NULL,  -- a UUID, a name, or for a span DOCUMENT:START:END
    question TEXT NOT NULL,
    value TEXT NOT NULL,  -- JSON, where null takes an answer back
    overrules TEXT,  -- JSON: the events whose answers this one replaces
    note TEXT,
    method TEXT,
    score REAL,
    kept INTEGER  -- whether what was proposed was accepted unchanged
);
INSERT INTO events SELECT *, NULL FROM old_events;
DROP TABLE old_events;
CREATE INDEX events_by_subject ON events (subject);
CREATE INDEX events_by_step ON events (step);
CREATE INDEX events_by_form ON events (json_extract(value, '$.form')) WHERE question = 'form';
CREATE INDEX events_of_classes ON events (subject) WHERE kind = 'class';
CREATE INDEX events_of_proposals ON events (question) WHERE kept IS NOT NULL;
ALTER TABLE entries ADD COLUMN more TEXT NOT NULL DEFAULT '';
ALTER TABLE entries ADD COLUMN rivals TEXT NOT NULL DEFAULT '';
ALTER TABLE answers ADD COLUMN rivals TEXT NOT NULL DEFAULT '';
CREATE TABLE aliases (
    id TEXT PRIMARY KEY NOT NULL,  -- another UUID of an entry or a class
    same_as TEXT NOT NULL
);
"""


_VERSION_3 = """
ALTER TABLE documents ADD COLUMN reading TEXT NOT NULL DEFAULT '';
ALTER TABLE documents ADD COLUMN erased TEXT NOT NULL DEFAULT '';
CREATE INDEX events_of_lines ON events (subject) WHERE kind = 'line';
CREATE TABLE pointers (
    clock INTEGER NOT NULL,
    event TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    time TEXT NOT NULL,
    subject TEXT NOT NULL,
    target TEXT NOT NULL,  -- a headword, a part or a class
    kind TEXT NOT NULL,  -- of the target
    question TEXT NOT NULL,  -- which it answers for the target
    stands INTEGER NOT NULL
);
CREATE INDEX pointers_by_subject ON pointers (subject);
CREATE INDEX pointers_by_target ON pointers (target);
"""


def _log_and_lexicon(db: Database) -> None:
    _run(db, _VERSION_1, only_added_to=("documents", "steps", "events"))
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute("PRAGMA user_version = 1")


def _identities(db: Database) -> None:
    _run(db, _VERSION_2, only_added_to=("events", "same_documents"))
    db.execute("PRAGMA user_version = 2")


def _versions(db: Database) -> None:
    _run(db, _VERSION_3, only_added_to=())
    db.execute("PRAGMA user_version = 3")


MIGRATIONS = {
    "001_log_and_lexicon": _log_and_lexicon,
    "002_identities": _identities,
    "003_versions": _versions,
}


def migrate(db: Database) -> None:
    """Apply those that the file does not list yet."""
    from sqlite_utils import Migrations

    migrations = Migrations("harrisgui")
    for name, change in MIGRATIONS.items():
        migrations(name=name)(change)
    migrations.apply(db)


def _run(db: Database, script: str, only_added_to: Sequence[str]) -> None:
    for statement in script.split(";\n"):
        db.execute(statement)
    for table in only_added_to:
        for change in ("update", "delete"):
            db.execute(
                f"CREATE TRIGGER no_{change}_of_{table} BEFORE {change} ON {table} "
                f"BEGIN SELECT RAISE(ABORT, '{table} can only be added to'); END"
            )


VERSION = 3
# What passes from copy to copy. A row's position is the copy's own.
LOGGED = {
    table: columns.split()
    for table, columns in {
        "documents": "id name encoding text source reading erased",
        "same_documents": "id same_as",
        "steps": "id action target description reviewer time clock author",
        "events": "id step kind subject question value overrules note method score kept",
    }.items()
}


def add_rows(
    db: Database, table: str, rows: Iterable[Sequence[object]], columns: Sequence[str] = ()
) -> None:
    """A row may leave out its last columns, which are then null."""
    columns = columns or LOGGED[table]
    for width, some in groupby(rows, len):
        insert(db, f"{table} ({', '.join(columns[:width])})", list(some))


def insert(db: Database, into: str, rows: Sequence[Sequence[object]]) -> None:
    """Many rows to a statement, during which Python is free for other threads. The caller's
    transaction is what undoes a failure, which spares SQLite a journal for each statement."""
    width = len(rows[0]) if rows else 1
    most = min(_ROWS_AT_ONCE, db.conn.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER) // width)
    for start in range(0, len(rows), most):
        some = rows[start : start + most]
        marks = ",".join([f"({','.join('?' * width)})"] * len(some))
        db.conn.execute(f"INSERT OR FAIL INTO {into} VALUES {marks}", [*chain.from_iterable(some)])
