"""Takes a colleague's log into ours, and measures how far the reviewers agree."""

import json
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from pathlib import Path

from sqlite_utils import Database

from harrisgui.corpus.text import Document
from harrisgui.errors import HarrisError
from harrisgui.lexicon.decisions import Question, Subject, is_judgement
from harrisgui.lexicon.project_file import add_documents, read_documents
from harrisgui.lexicon.replay import NULL, Event, encode, events_about, replay, standing


@dataclass(frozen=True)
class Agreement:
    new_decisions: int
    shared_decisions: int  # questions that two reviewers have both answered
    agreement: float | None
    kappa: float | None
    conflicts: int  # not yet settled


def merge(db: Database, theirs: Database, name: Path) -> Agreement:
    """Steps keep their UUIDs, so a second merge finds nothing new. Our settings stay ours."""
    renamed = _match_documents(db, theirs, name) | _match_entries(db, theirs)
    known = {row[0] for row in db.execute("SELECT id FROM steps")}
    steps = [
        row
        for row in theirs.execute("SELECT * FROM steps ORDER BY position")
        if row[1] not in known
    ]
    db.conn.executemany(
        "INSERT INTO steps VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", (row[1:] for row in steps)
    )
    own_files = {row[0] for row in db.execute("SELECT subject FROM answers WHERE kind = 'file'")}
    events = []
    for _, identifier, step, kind, subject, question, value, *rest in theirs.execute(
        "SELECT * FROM events ORDER BY position"
    ):
        if step in known or kind == "project" or (kind == "file" and subject in own_files):
            continue
        key, colon, span = subject.partition(":") if kind == "span" else (subject, "", "")
        if question.startswith(Question.MEMBER):
            question = Question.MEMBER + renamed.get(
                member := question.removeprefix(Question.MEMBER), member
            )
        if question == Question.SPLIT and (parts := json.loads(value)):
            value = encode(
                [part | {"entry": renamed.get(part["entry"], part["entry"])} for part in parts]
            )
        events.append(
            (identifier, step, kind, renamed.get(key, key) + colon + span, question, value, *rest)
        )
    db.conn.executemany("INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", events)
    subjects = [Subject(*row) for row in db.execute("SELECT DISTINCT kind, subject FROM events")]
    if steps:
        replay(db, subjects)
    return _agreement(
        db, subjects, sum(is_judgement(event[4]) and event[5] != NULL for event in events)
    )


def cohens_kappa(pairs: Sequence[tuple[Hashable, Hashable]]) -> float | None:
    """None where chance would agree on everything, so that nothing can be said."""
    firsts, seconds = Counter(first for first, _ in pairs), Counter(second for _, second in pairs)
    by_chance, size = sum(count * seconds[answer] for answer, count in firsts.items()), len(pairs)
    observed = size * sum(first == second for first, second in pairs)
    return (observed - by_chance) / (size**2 - by_chance) if by_chance < size**2 else None


def _match_documents(db: Database, theirs: Database, name: Path) -> dict[str, str]:
    """By text too, so that a project made separately from the same files merges."""
    ours = read_documents(db)
    ids, by_text = {each.id for each in ours}, {each.text: each.id for each in ours}
    others = [each for each in read_documents(theirs) if each.id not in ids]
    new: list[Document] = [each for each in others if each.text not in by_text]
    if len(new) == theirs["documents"].count:
        raise HarrisError(f"{name}: this project has none of the same texts, so it is not a copy")
    add_documents(db, new)
    return {each.id: by_text[each.text] for each in others if each.text in by_text}


def _match_entries(db: Database, theirs: Database) -> dict[str, str]:
    """Our UUID for each entry or class that they have under another."""
    query = """SELECT subject, kind || value FROM events WHERE kind IN ('entry', 'class')
               AND question IN ('form', 'name') AND value != 'null' ORDER BY position"""
    rows = db.execute(query).fetchall()
    ours = {name: subject for subject, name in dict(rows).items()}
    known = {subject for subject, _ in rows}
    # One that an earlier merge took in may have been respelt since, but its events tell.
    merged = dict(db.execute("SELECT id, subject FROM events WHERE question IN ('form', 'name')"))
    renamed = {
        subject: ours[name]
        for subject, name in theirs.execute(query)
        if subject not in known and name in ours
    }
    events = theirs.execute("SELECT id, subject FROM events WHERE question IN ('form', 'name')")
    return renamed | {subject: merged[event] for event, subject in events if event in merged}


def _agreement(db: Database, subjects: list[Subject], new_decisions: int) -> Agreement:
    pairs, conflicts = list[tuple[str, str]](), 0
    for _, group in groupby(events_about(db, subjects), attrgetter("kind", "subject")):
        events = list(group)
        for question, voices in standing(events).items():
            if is_judgement(question):
                conflicts += len({each.value for each in voices}) > 1
                if len(answers := _independent(events, question, voices)) > 1:
                    pairs.append((answers[0].value, answers[1].value))
    agreed = sum(first == second for first, second in pairs) / len(pairs) if pairs else None
    return Agreement(new_decisions, len(pairs), agreed, cohens_kappa(pairs), conflicts)


def _independent(events: list[Event], question: str, voices: list[Event]) -> list[Event]:
    """Each reviewer's last answer that did not overrule a colleague's, by reviewer's name."""
    authors = {each.id: each.reviewer for each in events}
    latest = {
        each.reviewer: each
        for each in events
        if each.in_force
        and each.question == question
        and each.value != NULL
        and all(authors.get(other) == each.reviewer for other in json.loads(each.overrules or "[]"))
    }
    return sorted(latest.values() if len(latest) > 1 else voices, key=attrgetter("reviewer"))
