"""Derives the `entries` and `answers` tables from the log, a subject at a time."""

import json
from collections.abc import Collection, Iterator
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

from sqlite_utils import Database

from harrisgui.lexicon.decisions import Question, Status, Subject, is_judgement
from harrisgui.lexicon.entries import Entry

NULL = "null"
_TEXTS = (Question.POS, Question.GLOSS, Question.NOTE)
_ANALYSES = (Question.LABEL, Question.SPLIT, Question.PART, Question.MORPHS)
encode = json.JSONEncoder(ensure_ascii=False, sort_keys=True, allow_nan=False).encode


class Event(NamedTuple):
    kind: str
    subject: str
    id: str
    question: str
    value: str
    overrules: str | None
    reviewer: str
    time: str
    in_force: bool


def events_about(db: Database, subjects: Collection[Subject]) -> Iterator[Event]:
    """Grouped by subject, and in an order that every copy of the project agrees on."""
    rows = db.execute(
        """SELECT kind, subject, events.id, question, value, overrules, reviewer, time,
                  EXISTS (SELECT 1 FROM steps_in_force AS live WHERE live.id = events.step)
           FROM events JOIN steps ON steps.id = events.step
           WHERE subject IN (SELECT value FROM json_each(?))
           ORDER BY subject, kind, clock, steps.id, events.position""",
        [encode([subject.key for subject in subjects])],
    )
    return map(Event._make, rows)


def standing(events: list[Event]) -> dict[str, list[Event]]:
    """For each question, the answers that nothing has overruled; the latest last."""
    live = [event for event in events if event.in_force]
    overruled = {each for event in live if event.overrules for each in json.loads(event.overrules)}
    answers: dict[str, list[Event]] = {}
    for event in live:
        if event.value != NULL and event.id not in overruled:
            answers.setdefault(event.question, []).append(event)
    return answers


def replay(db: Database, subjects: Collection[Subject]) -> None:
    """Bring the rows of these subjects up to date. The caller holds the transaction."""
    keys = [encode([subject.key for subject in subjects])]
    db.execute("DELETE FROM entries WHERE id IN (SELECT value FROM json_each(?))", keys)
    db.execute("DELETE FROM answers WHERE subject IN (SELECT value FROM json_each(?))", keys)
    entries, answers = [], []
    for (kind, key), group in groupby(events_about(db, subjects), attrgetter("kind", "subject")):
        events = list(group)
        if kind != "entry":
            for question, voices in standing(events).items():
                last = voices[-1]
                answers.append(
                    (key, kind, question, last.value, _differ(voices), last.reviewer, last.time)
                )
        elif entry := _entry(key, events):
            entries.append(entry)
    marks = ", ".join("?" * len(Entry._fields))
    db.conn.executemany(f"INSERT INTO entries VALUES ({marks})", entries)
    db.conn.executemany("INSERT INTO answers VALUES (?, ?, ?, ?, ?, ?, ?)", answers)


def rebuild(db: Database) -> None:
    """Make both tables anew from the log."""
    db.execute("DELETE FROM entries")
    db.execute("DELETE FROM answers")
    replay(db, [Subject(*row) for row in db.execute("SELECT DISTINCT kind, subject FROM events")])


def _differ(voices: list[Event]) -> bool:
    return is_judgement(voices[0].question) and any(
        event.value != voices[0].value for event in voices
    )


def _entry(identifier: str, events: list[Event]) -> Entry | None:
    answers = standing(events)
    named = answers.pop(Question.FORM, None)
    if not answers:
        return None
    # Undoing the step that made an entry must not take a colleague's answers with it.
    naming = named[-1] if named else next(e for e in events if e.question == Question.FORM)
    name = json.loads(naming.value)
    disputed = sorted(question for question, voices in answers.items() if _differ(voices))
    texts = {each: voices[-1].value for each, voices in answers.items() if each not in disputed}
    values: dict[str, Any] = {question: json.loads(text) for question, text in texts.items()}
    for question in _TEXTS:  # written in two copies, neither of which saw the other
        if len(voices := answers.get(question, ())) > 1:
            values[question] = " | ".join(dict.fromkeys(json.loads(each.value) for each in voices))
    classes = sorted(
        question.removeprefix(Question.MEMBER)
        for question, value in values.items()
        if question.startswith(Question.MEMBER) and value
    )
    last = next(event for event in reversed(events) if event.in_force)
    return Entry(
        identifier,
        name["form"],
        name["morph_type"],
        name["homograph"],
        Status.DISPUTED if disputed else _status(values, bool(classes)),
        values.get(Question.WORD, ""),
        values.get(Question.JOIN, ""),
        values.get(Question.LABEL, ""),
        texts.get(Question.SPLIT, ""),
        texts.get(Question.MORPHS, ""),
        encode(classes) if classes else "",
        values.get(Question.POS, ""),
        values.get(Question.GLOSS, ""),
        values.get(Question.NOTE, ""),
        encode(disputed) if disputed else "",
        last.reviewer,
        last.time,
    )


def _status(values: dict[str, Any], is_in_a_class: bool) -> Status:
    """To analyse a form is to take it for a word; to reject an analysis says nothing of it."""
    verdict = values.get(Question.WORD) or values.get(Question.JOIN)
    if verdict == Status.REJECTED:
        return Status.REJECTED
    if values.get(Question.WANTED) is False:
        return Status.UNWANTED
    analysed = any(values.get(each) for each in _ANALYSES)
    return Status.ACCEPTED if verdict or analysed or is_in_a_class else Status.UNDECIDED
