"""Reads from the derived tables what a snapshot of the lexicon has not seen."""

from __future__ import annotations

import json
from collections.abc import Collection
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from harrisgui.lexicon.model.decisions import Subject
from harrisgui.lexicon.model.entries import Answer, Entry, Revision, Update
from harrisgui.lexicon.storage.events import AMONG, encode
from harrisgui.lexicon.storage.log import holds, revision
from harrisgui.lexicon.storage.pointers import targets_of

if TYPE_CHECKING:
    from sqlite_utils import Database

_NEW_EVENTS = "events WHERE step IN (SELECT coalesce(target, id) FROM steps WHERE position > ?)"
_MANY = 10_000
_STRETCH = 2_000
_WITHIN = "FROM entries WHERE rowid BETWEEN ? AND ?"
_REST = ", ".join(Entry._fields[2:])
_AS_JSON = f"""SELECT json_group_array(id), json_group_array(form), group_concat(
    CASE WHEN ({_REST}) = ({", ".join("?" for _ in Entry._fields[2:])}) THEN '[]'
    ELSE json_array({_REST}) END, char(10)) {_WITHIN}"""


def update_since(db: Database, seen: Revision) -> Update:
    if not holds(db, seen) or revision(db).generation != seen.generation:
        return _read(db, None)
    (events,) = db.execute(f"SELECT count(*) FROM {_NEW_EVENTS}", [seen.position]).fetchone()
    if events > _MANY and events > db.execute("SELECT count(*) FROM entries").fetchone()[0] / 4:
        return _read(db, None)  # which is then quicker than looking each one up
    rows = db.execute(f"SELECT DISTINCT kind, subject FROM {_NEW_EVENTS}", [seen.position])
    subjects = [Subject(*row) for row in rows]
    return _read(db, [*subjects, *targets_of(db, [each.key for each in subjects])])


def _read(db: Database, subjects: Collection[Subject] | None) -> Update:
    def rows(table: str, column: str) -> Any:
        if subjects is None:
            return db.execute(f"SELECT * FROM {table}")
        keys = encode([subject.key for subject in subjects])
        return db.execute(f"SELECT * FROM {table} WHERE {column} {AMONG}", [keys])

    if subjects is None:
        entries = _all_entries(db)
    else:
        entries = {subject.key: None for subject in subjects if subject.kind == "entry"}
        entries.update((row[0], Entry._make(row)) for row in rows("entries", "id"))
    answers: dict[Subject, dict[str, Answer]] = {
        subject: {} for subject in subjects or () if subject.kind != "entry"
    }
    for key, kind, question, value, disputed, reviewer, time, rivals in rows("answers", "subject"):
        voices = tuple(map(tuple, json.loads(rivals))) if rivals else ()
        answer = Answer(json.loads(value), bool(disputed), reviewer, time, voices)
        answers.setdefault(Subject(kind, key), {})[question] = answer
    aliases = dict(rows("aliases", "id")) | dict(rows("same_documents", "id"))
    return Update(revision(db), subjects is None, entries, answers, aliases)


def _all_entries(db: Database) -> dict[str, Entry | None]:
    """sqlite3 is slow over single cells, so they come as JSON, a stretch of rows at a time. Most
    entries differ from the first of their stretch only in UUID and form."""
    entries: dict[str, Entry | None] = {}
    parsed = lru_cache(1024)(json.loads)
    (last,) = db.execute("SELECT coalesce(max(rowid), 0) FROM entries").fetchone()
    for start in range(0, last + 1, _STRETCH):
        bounds = [start, start + _STRETCH - 1]
        if first := db.execute(f"SELECT {_REST} {_WITHIN} LIMIT 1", bounds).fetchone():
            keys, forms, rests = db.execute(_AS_JSON, [*first, *bounds]).fetchone()
            rows = zip(json.loads(keys), json.loads(forms), rests.split("\n"), strict=True)
            for key, form, rest in rows:
                entries[key] = Entry._make((key, form, *(parsed(rest) or first)))
    return entries
