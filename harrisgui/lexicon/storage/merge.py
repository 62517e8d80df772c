"""Takes another copy's log into ours, and measures how far the reviewers agree.

A merge is a plain union: no step or event is changed on the way, so copies that have met in any
order hold the same log, and `identity.py` makes the same lexicon of it.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from json import loads
from pathlib import Path
from typing import TYPE_CHECKING

from harrisgui.corpus.text import digest_of
from harrisgui.lexicon.model.decisions import SETTINGS, asked, is_judgement
from harrisgui.lexicon.model.texts import StoredText
from harrisgui.lexicon.storage.conflicts import are_side_by_side, disagree
from harrisgui.lexicon.storage.documents import copy_documents, read_texts
from harrisgui.lexicon.storage.erasing import erase_texts
from harrisgui.lexicon.storage.events import NULL, Event
from harrisgui.lexicon.storage.identity import all_subjects, identify
from harrisgui.lexicon.storage.replay import rebuild
from harrisgui.lexicon.storage.schema import LOGGED, add_rows
from harrisgui.runtime.errors import HarrisError

if TYPE_CHECKING:
    from sqlite_utils import Database


@dataclass(frozen=True)
class Agreement:
    new_decisions: int
    shared_decisions: int  # questions that two reviewers have both answered
    agreement: float | None
    kappa: float | None
    conflicts: int  # not yet settled
    side_by_side: int = 0  # glosses, notes and the like of which two wordings are shown


def merge(db: Database, theirs: Database, name: Path) -> Agreement:
    """Our settings stay ours."""
    marks = {mark for text in read_texts(db) for mark in (text.id, _digest(text))}
    if not any(text.id in marks or _digest(text) in marks for text in read_texts(theirs)):
        raise HarrisError(f"{name}: this project has none of the same texts, so it is not a copy")
    return _agreement(db, unite(db, theirs, with_settings=False))


def unite(db: Database, theirs: Database, with_settings: bool) -> int:
    """Add all that only they have, and count the judgements among it. Twice changes nothing.

    `theirs` must be a copy in memory, since what we have erased is first erased there.
    """
    known_documents = {
        row[0] for row in db.execute("SELECT id FROM documents UNION SELECT id FROM same_documents")
    }
    same = _unite_documents(db, theirs)
    erased = {row[0] for row in db.execute("SELECT id FROM documents WHERE erased != ''")}
    if returning := [key for key, own in same.items() if own in erased]:
        erase_texts(theirs, returning)
    known = {row[0] for row in db.execute("SELECT id FROM steps")}
    steps = [row for row in _logged(theirs, "steps") if row[0] not in known]
    # Merges in format 1 logged an event anew under the copy's own UUIDs. Both versions are kept.
    versions = set(db.execute("SELECT id, subject, question FROM events"))
    events = [
        row
        for row in _logged(theirs, "events")
        if (row[0], row[3], row[4]) not in versions and (with_settings or row[2] != SETTINGS.kind)
    ]
    add_rows(db, "steps", steps)
    add_rows(db, "events", events)
    if steps or events or not known_documents.issuperset(same):
        rebuild(db)
    judgements = {row[0] for row in events if is_judgement(row[4]) and row[5] != NULL}
    return len(judgements - {each[0] for each in versions})


def cohens_kappa(pairs: Sequence[tuple[Hashable, Hashable]]) -> float | None:
    """None where chance would agree on everything, so that nothing can be said."""
    firsts, seconds = Counter(first for first, _ in pairs), Counter(second for _, second in pairs)
    by_chance, size = sum(count * seconds[answer] for answer, count in firsts.items()), len(pairs)
    observed = size * sum(first == second for first, second in pairs)
    return (observed - by_chance) / (size**2 - by_chance) if by_chance < size**2 else None


def _logged(db: Database, table: str) -> list[tuple[str, ...]]:
    return db.execute(
        f"SELECT {', '.join(LOGGED[table])} FROM {table} ORDER BY position"
    ).fetchall()


def _digest(text: StoredText) -> str:
    return text.erased.partition(" ")[0] or digest_of(text.text.encode())


def _unite_documents(db: Database, theirs: Database) -> dict[str, str]:
    """A text that we have under another UUID is noted, and not added a second time. Returns our
    UUID for each that either copy knows."""
    ours, others = read_texts(db), read_texts(theirs)
    same = {text.id: text.id for text in ours}
    same |= db.execute("SELECT id, same_as FROM same_documents")
    known, their_aliases = set(same), dict(theirs.execute("SELECT id, same_as FROM same_documents"))
    for other, document in their_aliases.items():
        if other in known:
            same.setdefault(document, same[other])
    # What either has erased does not swallow a text that was added anew afterwards.
    closed = {same.get(text.id) for text in others if text.erased}
    closed |= {text.id for text in ours if text.erased} & {same.get(text.id) for text in others}
    namesakes = defaultdict(list)
    for text in ours:
        if text.id not in closed:
            namesakes[_digest(text)].append(text)
    new = []
    for text in others:
        if text.id not in same:
            alike = sorted(namesakes[_digest(text)], key=lambda own: own.name != text.name)
            same[text.id] = alike[0].id if alike else text.id
            new += [text.id] * (not alike)
    for other, document in their_aliases.items():
        same.setdefault(other, same[document])
    copy_documents(db, theirs, new)
    add_rows(db, "same_documents", [(a, b) for a, b in same.items() if a != b and a not in known])
    return same


def _agreement(db: Database, new_decisions: int) -> Agreement:
    pairs, conflicts, side_by_side = list[tuple[str, str]](), 0, 0
    for known in identify(db, all_subjects(db)):
        for question, voices in known.answers.items():
            conflicts += disagree(voices)
            side_by_side += are_side_by_side(voices)
            if is_judgement(question) and len(answers := _independent(known.events, voices)) > 1:
                first, second = (repr(asked(question).gist(loads(e.value))) for e in answers[:2])
                pairs.append((first, second))
    agreed = sum(first == second for first, second in pairs) / len(pairs) if pairs else None
    return Agreement(
        new_decisions, len(pairs), agreed, cohens_kappa(pairs), conflicts, side_by_side
    )


def _independent(events: list[Event], voices: list[Event]) -> list[Event]:
    """Each reviewer's last answer that did not overrule a colleague's, by reviewer."""

    def who(event: Event) -> str:
        return event.author or event.reviewer

    authors = {each.id: who(each) for each in events}
    latest = {
        who(each): each
        for each in events
        if each.in_force
        and each.question == voices[0].question
        and each.value != NULL
        and all(authors.get(other) == who(each) for other in each.overruled)
    }
    return sorted(latest.values() if len(latest) > 1 else voices, key=who)
