"""Derives the tables `entries`, `answers`, `aliases` and `pointers` from the log."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from json import loads
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from harrisgui.lexicon.model.decisions import (
    DERIVED,
    WITH_THE_CLASS,
    Question,
    Status,
    Subject,
    asked,
)
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.storage.conflicts import REMOVALS, combined, disagree
from harrisgui.lexicon.storage.events import AMONG, Event, encode
from harrisgui.lexicon.storage.identity import NAMING, Known, aliases_among, all_subjects, identify
from harrisgui.lexicon.storage.pointers import pointers_of, replace_pointers, targets_of
from harrisgui.lexicon.storage.schema import insert

if TYPE_CHECKING:
    from sqlite_utils import Database

_Row = tuple[Any, ...]
_KEY_OF = {"entries": "id", "answers": "subject", "aliases": "id"}


def replay(db: Database, subjects: Collection[Subject]) -> None:
    """Bring the rows of these subjects up to date. The caller holds the transaction."""
    known = _with_targets(db, identify(db, subjects))
    keys = {key for each in known for key in each.keys}
    rows = _rows(known)
    aliases = aliases_among(db, keys)
    if any(each.subject.kind == "class" for each in known) and aliases != dict(rows["aliases"]):
        return rebuild(db)  # the members of classes that are now one, or two, can be anywhere
    named = {subject.key for subject in subjects}
    bystanders = keys - named - {target.key for target in targets_of(db, named)}
    if aliases != dict(rows["aliases"]) or _would_change(db, rows, bystanders):
        _have_all_read_again(db)
    listed = [encode(list(keys))]
    for table, key in _KEY_OF.items():
        db.execute(f"DELETE FROM {table} WHERE {key} {AMONG}", listed)
    return _insert(db, rows)


def rebuild(db: Database) -> None:
    """Make the tables anew from the log."""
    for table in (*_KEY_OF, "pointers"):
        db.execute(f"DELETE FROM {table}")
    alone = identify(db, subjects := all_subjects(db))
    known = _with_targets(db, alone)
    if _same_classes(known) != _same_classes(alone):  # one that only its members keep has a twin
        known = identify(db, subjects)
    _insert(db, _rows(known))
    _have_all_read_again(db)


def _with_targets(db: Database, known: list[Known]) -> list[Known]:
    """Note what these point to, and look anew at whatever has gained or lost a pointer."""
    entries = [each for each in known if each.subject.kind == "entry"]
    pointers = (
        own for each in entries for own in pointers_of(each.keys, each.events, each.answers)
    )
    changed = replace_pointers(db, [key for each in entries for key in each.keys], pointers)
    if not changed:
        return known
    targets = identify(db, changed)
    keys = {key for each in targets for key in each.keys}
    return [each for each in known if each.subject.key not in keys] + targets


def _same_classes(known: Iterable[Known]) -> list[list[str]]:
    return sorted(each.keys for each in known if each.subject.kind == "class")


def _have_all_read_again(db: Database) -> None:
    """Readers fetch only the subjects of new steps, which would miss what has changed here."""
    db.execute("UPDATE project SET generation = generation + 1")


def _would_change(db: Database, rows: dict[str, list[_Row]], keys: set[str]) -> bool:
    return bool(keys) and any(
        set(db.execute(f"SELECT * FROM {table} WHERE {key} {AMONG}", [encode(list(keys))]))
        != {row for row in rows[table] if row[0] in keys}
        for table, key in _KEY_OF.items()
    )


def _insert(db: Database, rows: dict[str, list[_Row]]) -> None:
    for table, new in rows.items():
        if new:
            new.sort(key=itemgetter(0))  # which a large import's indexes take far sooner
            insert(db, table, new)


def _rows(known: Sequence[Known]) -> dict[str, list[_Row]]:
    entries = [each for each in known if each.name and (each.is_answered or each.pointers)]
    return {
        "entries": list(_numbered(entries)),
        "answers": [
            _answer(each, voices)
            for each in known
            if each.subject.kind != "entry"
            for voices in each.answers.values()
        ],
        "aliases": [
            (key, each.subject.key)
            for each in known
            if each.subject.kind in NAMING
            for key in each.keys[1:]
        ],
    }


def _rivals(voices: Sequence[Event]) -> list[tuple[Any, str]]:
    if voices[0].question.startswith(Question.SOURCE):  # whose texts stay in the log
        return [({"file": loads(each.value)["file"]}, each.reviewer) for each in voices]
    return [(loads(each.value), each.reviewer) for each in voices]


def _answer(known: Known, voices: Sequence[Event]) -> _Row:
    last, disputed = voices[-1], disagree(voices)
    value = last.value if len(voices) == 1 else encode(combined(voices, known.events))
    if brief := asked(last.question).brief:
        value = encode(brief(loads(value)))
    rivals = encode(_rivals(voices)) if disputed else ""
    kind, key = known.subject
    return key, kind, last.question, value, disputed, last.reviewer, last.time, rivals


def _numbered(known: Iterable[Known]) -> Iterator[Entry]:
    """Where two copies each gave a homograph one number, the later one takes the next."""
    namesakes = defaultdict(list)
    for each in known:
        assert each.name
        namesakes[each.name[:2]].append(each)
    for some in namesakes.values():
        entries = [entry_of(each) for each in sorted(some, key=lambda each: each.events[0])]
        highest, taken = max(1, *(each.homograph for each in entries)), set()
        for entry in entries:
            if entry.homograph in taken:
                entry = entry._replace(homograph=(highest := highest + 1))
            taken.add(entry.homograph)
            yield entry


def entry_of(known: Known) -> Entry:
    assert known.name
    cells: dict[str, Any] = {}
    more, rivals, classes, is_analysed = {}, {}, [], False
    for question, voices in known.answers.items():
        if is_disputed := disagree(voices):
            rivals[question] = _rivals(voices)
            if question.startswith(REMOVALS):
                others = (
                    each for own in known.answers.values() if own is not voices for each in own
                )
                _, latest = max((each.reviewer != voices[-1].reviewer, each) for each in others)
                rivals[question].append((False, latest.reviewer))
        if question.startswith(Question.SOURCE) or not (is_disputed or question == Question.FORM):
            about, value = asked(question), combined(voices, known.events)
            is_analysed |= about.takes_for_a_word and bool(value) and value != WITH_THE_CLASS
            if about.column:
                cells[about.column] = value if about.value is str else voices[-1].value
            elif value and question.startswith(Question.MEMBER):
                classes.append(question.removeprefix(Question.MEMBER))
            else:
                more[question] = about.brief(value) if about.brief else value
    for pointer in known.pointers:
        more.setdefault(pointer.question, DERIVED)
        is_analysed = True
    live = [each for each in known.events if each.in_force]
    own = [each for each in live if each.question != Question.PRESUMES]
    last = (own or live)[-1] if live else known.pointers[0]
    return Entry(
        known.subject.key,
        *known.name,
        str(Status.DISPUTED if rivals else _status(cells, more, is_analysed)),
        **cells,
        classes=encode(sorted(classes)) if classes else "",
        disputed=encode(sorted(rivals)) if rivals else "",
        reviewer=last.reviewer,
        time=last.time,
        more=encode(more) if more else "",
        rivals=encode(rivals) if rivals else "",
    )


def _status(cells: dict[str, str], more: dict[str, Any], is_analysed: bool) -> Status:
    """To analyse a form is to take it for a word; to reject an analysis says nothing of it."""
    verdict = cells.get("word") or cells.get("joined")
    if verdict == Status.REJECTED:
        return Status.REJECTED
    if more.get(Question.WANTED) is False:
        return Status.UNWANTED
    return Status.ACCEPTED if verdict or is_analysed else Status.UNDECIDED
