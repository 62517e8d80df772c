"""The append-only log: writing steps to it, and reading what is new."""

import json
import uuid
from collections import defaultdict
from collections.abc import Collection
from datetime import UTC, datetime
from typing import Any, NamedTuple

from sqlite_utils import Database

from harrisgui.lexicon.decisions import Decision, Step, Subject, is_judgement
from harrisgui.lexicon.entries import Answer, Changes, Entry, Revision
from harrisgui.lexicon.replay import encode, events_about, replay


class LoggedStep(NamedTuple):
    id: str
    description: str
    size: int  # in decisions


class HistoryItem(NamedTuple):
    time: str
    reviewer: str
    question: str
    value: Any
    method: str | None
    score: float | None
    in_force: bool


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def append(db: Database, step: Step, reviewer: str, action: str = "decide") -> None:
    """Log a step and bring the lexicon up to date. The caller holds the transaction."""
    earlier = defaultdict(list)
    for event in events_about(db, {each.subject for each in step.decisions}):
        if event.in_force:
            earlier[event.subject, event.question].append(event)

    def overruled(decision: Decision) -> str | None:
        """One's own earlier answers always; a colleague's judgement only to settle a dispute."""
        everyones = decision.settles or not is_judgement(decision.question)
        events = earlier.get((decision.subject.key, decision.question), ())
        return (
            encode(ids)
            if (ids := [e.id for e in events if everyones or e.reviewer == reviewer])
            else None
        )

    last_words = {(each.subject, each.question): each for each in step.decisions}.values()
    step_id = _add_step(db, action, None, step.description, reviewer)
    db.conn.executemany(
        "INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        (
            (
                str(uuid.uuid4()),
                step_id,
                *each.subject,
                each.question,
                encode(each.value),
                overruled(each),
                each.note,
                each.method,
                each.score,
            )
            for each in last_words
        ),
    )
    replay(db, {decision.subject for decision in step.decisions})


def reverse(db: Database, action: str, target: LoggedStep, reviewer: str) -> None:
    """Log an `undo` or a `redo` of `target`."""
    _add_step(db, action, target.id, target.description, reviewer)
    rows = db.execute("SELECT DISTINCT kind, subject FROM events WHERE step = ?", [target.id])
    replay(db, [Subject(*row) for row in rows])


def _add_step(
    db: Database, action: str, target: str | None, description: str, reviewer: str
) -> str:
    step_id = str(uuid.uuid4())
    db.execute(
        """INSERT INTO steps
           VALUES (NULL, ?, ?, ?, ?, ?, ?, (SELECT coalesce(max(clock), 0) + 1 FROM steps))""",
        [step_id, action, target, description, reviewer, now()],
    )
    return step_id


def next_to_reverse(db: Database, action: str, reviewer: str) -> LoggedStep | None:
    """What an `undo` or a `redo` would act on. Reviewers reverse only their own steps."""
    if action == "undo":
        query = """SELECT id, description FROM steps_in_force
                   WHERE action = 'decide' AND reviewer = :reviewer ORDER BY position DESC"""
    else:  # a new decision ends what can be redone
        query = """SELECT target, description FROM steps AS undone
                   WHERE action = 'undo' AND reviewer = :reviewer
                   AND position > (SELECT position FROM steps WHERE action = 'decide'
                                   AND reviewer = :reviewer ORDER BY position DESC LIMIT 1)
                   AND NOT EXISTS (SELECT 1 FROM steps_in_force WHERE id = undone.target)
                   ORDER BY position DESC"""
    row = db.execute(f"{query} LIMIT 1", {"reviewer": reviewer}).fetchone()
    if row is None:
        return None
    (size,) = db.execute("SELECT count(*) FROM events WHERE step = ?", [row[0]]).fetchone()
    return LoggedStep(row[0], row[1], size)


def revision(db: Database) -> Revision:
    row = db.execute("SELECT position, id FROM steps ORDER BY position DESC LIMIT 1").fetchone()
    return Revision(*row or ())


def changes_since(db: Database, seen: Revision) -> Changes:
    """All of it, if the file does not hold that revision: it has been put back from a copy."""
    if not db.execute("SELECT 1 FROM steps WHERE position = ? AND id = ?", seen).fetchone():
        return _read(db, None)
    rows = db.execute(
        """SELECT DISTINCT kind, subject FROM events
           WHERE step IN (SELECT coalesce(target, id) FROM steps WHERE position > ?)""",
        [seen.position],
    )
    return _read(db, [Subject(*row) for row in rows])


def _read(db: Database, subjects: Collection[Subject] | None) -> Changes:
    def rows(table: str, column: str) -> Any:
        if subjects is None:
            return db.execute(f"SELECT * FROM {table}")
        return db.execute(
            f"SELECT * FROM {table} WHERE {column} IN (SELECT value FROM json_each(?))",
            [encode([subject.key for subject in subjects])],
        )

    entries: dict[str, Entry | None] = {
        subject.key: None for subject in subjects or () if subject.kind == "entry"
    }
    entries.update((row[0], Entry._make(row)) for row in rows("entries", "id"))
    answers: dict[Subject, dict[str, Answer]] = {
        subject: {} for subject in subjects or () if subject.kind != "entry"
    }
    for key, kind, question, value, disputed, reviewer, time in rows("answers", "subject"):
        answer = Answer(json.loads(value), bool(disputed), reviewer, time)
        answers.setdefault(Subject(kind, key), {})[question] = answer
    return Changes(revision(db), subjects is None, entries, answers)


def history(db: Database, subject: Subject) -> list[HistoryItem]:
    """Every decision about a subject, the latest first."""
    rows = db.execute(
        """SELECT time, reviewer, question, value, method, score,
                  EXISTS (SELECT 1 FROM steps_in_force AS live WHERE live.id = events.step)
           FROM events JOIN steps ON steps.id = events.step WHERE kind = ? AND subject = ?
           ORDER BY clock DESC, events.position DESC""",
        subject,
    )
    return [
        HistoryItem(time, reviewer, question, json.loads(value), method, score, bool(in_force))
        for time, reviewer, question, value, method, score, in_force in rows
    ]
