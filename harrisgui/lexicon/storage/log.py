"""The append-only log: writing steps to it, and reading what is new."""

from __future__ import annotations

import json
import uuid
from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, datetime
from itertools import chain, count
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NamedTuple

from harrisgui.lexicon.model.decisions import (
    Decision,
    Question,
    Reviewer,
    Step,
    Subject,
    is_judgement,
)
from harrisgui.lexicon.model.entries import Entry, Revision
from harrisgui.lexicon.storage.events import AMONG, NOTHING, NULL, Stamp, encode
from harrisgui.lexicon.storage.identity import NAMING, Known, identify, removed_namesakes
from harrisgui.lexicon.storage.new_entries import entries_of_step, names_of_new_entries
from harrisgui.lexicon.storage.replay import replay
from harrisgui.lexicon.storage.same_senses import is_main_gloss
from harrisgui.lexicon.storage.schema import add_rows, insert
from harrisgui.lexicon.storage.standing import sense_of
from harrisgui.runtime.parallel import in_parallel, parts_of

if TYPE_CHECKING:
    from sqlite_utils import Database

_SERIAL_FROM = 24  # the last twelve digits of a UUID
_PART = 5_000  # subjects
_NOTHING_MORE = (None,) * 4
_MARKED = (Question.SOURCE, Question.GLOSS)
_IN_FORCE = "EXISTS (SELECT 1 FROM steps_in_force AS live WHERE live.id = {})"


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


def append(db: Database, step: Step, reviewer: Reviewer, action: str = "decide") -> None:
    """Log a step and bring the lexicon up to date. The caller holds the transaction."""
    step_id, stamp = _add_step(db, action, None, step.description, reviewer)
    by_subject: dict[Subject, dict[str, Decision]] = defaultdict(dict)
    for decision in chain(step.decisions, _import_mark(step_id, step)):
        by_subject[decision.subject][decision.question] = decision  # the last word counts
    subjects = sorted(by_subject, key=attrgetter("key"))  # which the indexes take far sooner
    known = {
        Subject(each.subject.kind, key): each
        for each in identify(db, subjects)
        for key in each.keys
    }
    names, namesakes = names_of_new_entries(db, step.decisions, known)
    for key, removals in removed_namesakes(db, namesakes).items():  # which it does not contest
        known[Subject.entry(key)] = Known(Subject.entry(key), [key], removals, {})
    batch = str(uuid.uuid4())[:_SERIAL_FROM]  # drawing a UUID for each would slow an import
    serials, new_entry = count(), entries_of_step(stamp)

    def rows_of(part: slice) -> tuple[list[tuple[object, ...]], list[Entry]]:
        events: list[tuple[object, ...]] = []
        entries = []
        for subject in subjects[part]:
            (kind, key), earlier, said = subject, known.get(subject), []
            for each in by_subject[subject].values():
                # sqlite3 is several times slower over an enumeration's member, or None.
                question, value = str(each.question), encode(each.value)
                if earlier and _is_presumed_already(each, earlier, reviewer):
                    continue
                identifier = f"{batch}{next(serials):012x}"
                overrules = _overruled(each, value, earlier, reviewer) if earlier else None
                if not overrules and question.startswith(_MARKED) and _is_first(each, earlier):
                    overrules = NOTHING
                rest: tuple[object, ...] = (
                    overrules,
                    each.note,
                    each.method,
                    each.score,
                    each.kept,
                )
                rest = rest if rest[1:] != _NOTHING_MORE else rest[: bool(overrules)]
                is_naming = question == NAMING.get(kind)
                # A name is what made several UUIDs one subject, so a new one is given to them all.
                for own in earlier.keys if earlier and is_naming else (key,):
                    row = (identifier, step_id, kind, own, question, value)
                    events.append(row + rest)
                if not is_naming and value != NULL:
                    said.append((question, value))
            if said and key in names:
                entries.append(new_entry(key, names[key], tuple(said)))
        return sorted(events, key=len), entries  # rows of one width go in together

    # SQLite takes in one part while the next is made.
    for _, (events, entries) in in_parallel(rows_of, parts_of(len(subjects), length=_PART)):
        add_rows(db, "events", events)
        insert(db, "entries", entries)
    replay(db, [each for each in subjects if each.key not in names])


def _import_mark(step_id: str, step: Step) -> list[Decision]:
    """An event, since earlier releases keep and merge one that they do not know. A step that is no
    import needs it only if it would be taken for one of theirs."""
    if step.is_import or _is_unmarked_import(step.description):
        return [Decision(Subject("step", step_id), Question.IS_IMPORT, step.is_import)]
    return []


def _is_unmarked_import(description: str) -> bool:
    """Earlier releases told an import only by this wording, which must stay as they wrote it."""
    return description.startswith("import ")


def _is_first(decision: Decision, earlier: Known | None) -> bool:
    """Whether it is an entry's first record from a dictionary, or a gloss that it has never had."""
    if not is_main_gloss(decision.question):
        return decision.question.startswith(Question.SOURCE) and decision.value is not None
    value = encode(decision.value)
    events = earlier.events if earlier else ()
    return not any(each.value == value and is_main_gloss(each.question) for each in events)


def _is_presumed_already(decision: Decision, earlier: Known, reviewer: Reviewer) -> bool:
    """Once is enough, since a reviewer cannot undo that step before this one."""
    if decision.question != Question.PRESUMES:
        return False
    said = (value := encode(decision.value)), _overruled(decision, value, earlier, reviewer)
    return any(
        each.in_force and reviewer.made(each.author, each.reviewer)
        for each in earlier.events
        if each.question == decision.question and (each.value, each.overrules) == said
    )


def _overruled(decision: Decision, value: str, earlier: Known, reviewer: Reviewer) -> str | None:
    """One's own earlier answers always; a colleague's judgement only to settle a dispute."""
    contested = [each.id for each in earlier.answers.get(Question.REMOVED, ())]
    if decision.question == Question.REMOVED:
        return encode(contested + [each.event for each in earlier.pointers if decision.value])
    if decision.question == Question.PRESUMES:
        ids = [e.id for e in earlier.events if e.value == NULL and e.question in decision.value]
        return encode(ids) if ids else None
    everyones = decision.settles or not is_judgement(decision.question)
    ids = [
        each.id
        for each in earlier.events
        if each.in_force
        and each.question == decision.question
        and (everyones or reviewer.made(each.author, each.reviewer))
    ]
    if decision.question != Question.FORM:  # it shows that it knew of an earlier removal
        removals = (each for each in earlier.events if each.question == Question.REMOVED)
        ids += [each.id for each in removals if each.id not in contested]
    if (key := sense_of(decision.question, value)) is not None:
        ids += [each.id for each in earlier.events if each.question == Question.SENSE_REMOVED + key]
    return encode(ids) if ids else None


def reverse(db: Database, action: str, target: LoggedStep, reviewer: Reviewer) -> None:
    """Log an `undo` or a `redo` of `target`."""
    _add_step(db, action, target.id, target.description, reviewer)
    rows = db.execute("SELECT DISTINCT kind, subject FROM events WHERE step = ?", [target.id])
    replay(db, [Subject(*row) for row in rows])


def _add_step(
    db: Database, action: str, target: str | None, description: str, reviewer: Reviewer
) -> tuple[str, Stamp]:
    """Its UUID, and the fields that its events begin with."""
    step_id = str(uuid.uuid4())
    (clock,) = db.execute("SELECT coalesce(max(clock), 0) + 1 FROM steps").fetchone()
    name, identity, time = reviewer.name, reviewer.identity, now()
    add_rows(db, "steps", [(step_id, action, target, description, name, time, clock, identity)])
    return step_id, (clock, step_id, name, identity, time)


def next_to_reverse(db: Database, action: str, reviewer: Reviewer) -> LoggedStep | None:
    """What an `undo` or a `redo` would act on. Reviewers reverse only their own steps."""
    latest_first = db.execute(
        f"""SELECT action, coalesce(target, id), description, author, reviewer,
                   {_IN_FORCE.format("coalesce(steps.target, steps.id)")}
            FROM steps WHERE action IN ('decide', 'undo') ORDER BY position DESC"""
    )
    for done, step, description, author, name, in_force in latest_first:
        if not reviewer.made(author, name):
            continue
        if (action, done) == ("redo", "decide"):  # a new decision ends what can be redone
            break
        if (action, done, in_force) in (("undo", "decide", True), ("redo", "undo", False)):
            (size,) = db.execute("SELECT count(*) FROM events WHERE step = ?", [step]).fetchone()
            if size:  # another copy's change of settings came without its events
                return LoggedStep(step, description, size)
    return None


def latest_kept(db: Database, questions: Sequence[str], most: int) -> list[bool]:
    """For the latest proposals that were judged one by one, whether each was left unchanged."""
    rows = db.execute(
        f"""SELECT min(kept) FROM events
            WHERE kept IS NOT NULL AND question {AMONG} AND {_IN_FORCE.format("events.step")}
            GROUP BY step HAVING count(DISTINCT subject) = 1 ORDER BY max(position) DESC LIMIT ?""",
        [encode(list(questions)), most],
    )
    return [bool(kept) for (kept,) in rows]


def _live_steps(db: Database) -> list[tuple[str, str, bool]]:
    """Each with its description, and whether it is an import."""
    steps = db.execute(
        """SELECT id, description, (
               SELECT value FROM events WHERE subject = live.id AND question = ?
           ) FROM steps_in_force AS live ORDER BY position""",
        [str(Question.IS_IMPORT)],
    )
    return [
        (step, description, json.loads(mark) if mark else _is_unmarked_import(description))
        for step, description, mark in steps
    ]


def imports(db: Database) -> dict[str, str]:
    """The name of the file that each import in force took in, by its step."""
    steps = _live_steps(db)
    return {step: told.removeprefix("import ") for step, told, is_import in steps if is_import}


def entries_of(db: Database, step: str) -> set[str]:
    query = "SELECT json_group_array(subject) FROM events WHERE step = ? AND kind = 'entry'"
    return set(json.loads(db.execute(query, [step]).fetchone()[0]))


def pointers(db: Database) -> list[tuple[str, str]]:
    """Each entry with the headword, part or class that it names."""
    return list(db.execute("SELECT subject, target FROM pointers WHERE stands"))


def worked_on(db: Database) -> set[str]:
    """The entries about which something was decided other than by importing a file."""
    own_steps = [step for step, _, is_import in _live_steps(db) if not is_import]
    rows = db.execute(
        f"""SELECT DISTINCT subject FROM events
            WHERE kind = 'entry' AND step {AMONG} AND question != ?""",
        [encode(own_steps), Question.PRESUMES.value],
    )
    own = {subject for (subject,) in rows}
    headwords = db.execute(
        "SELECT subject, target FROM pointers WHERE question = ? AND stands", [Question.HEADS.value]
    )
    return own | {headword for form, headword in headwords if form in own}


def revision(db: Database) -> Revision:
    row = db.execute(
        """SELECT position, id, (SELECT max(generation) FROM project) FROM steps
           ORDER BY position DESC LIMIT 1"""
    ).fetchone()
    return Revision(*row or ())


def holds(db: Database, seen: Revision) -> bool:
    """False if the file has been put back from a copy since."""
    query = "SELECT 1 FROM steps WHERE position = ? AND id = ?"
    return db.execute(query, [seen.position, seen.step]).fetchone() is not None


def history(db: Database, subject: Subject) -> list[HistoryItem]:
    """Every decision about a subject, the latest first."""
    rows = db.execute(
        f"""SELECT time, reviewer, question, value, method, score, {_IN_FORCE.format("events.step")}
            FROM events JOIN steps ON steps.id = events.step
            WHERE kind = :kind
            AND subject IN (SELECT :key UNION SELECT id FROM aliases WHERE same_as = :key)
            GROUP BY events.id ORDER BY clock DESC, max(events.position) DESC""",
        subject._asdict(),
    )
    return [
        HistoryItem(time, reviewer, question, json.loads(value), method, score, bool(in_force))
        for time, reviewer, question, value, method, score, in_force in rows
        if question != Question.PRESUMES
    ]
