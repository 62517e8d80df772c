"""Tells which subjects of the log are one and the same.

Copies of a project may know one word, class or document by different UUIDs. A merge changes no
event, so that is worked out here, from the events alone: every copy then comes to the same result.
"""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from harrisgui.lexicon.model.decisions import IN_A_TEXT, Question, Reviewer, Subject
from harrisgui.lexicon.storage.conflicts import disagree
from harrisgui.lexicon.storage.events import (
    AMONG,
    NOTHING,
    NULL,
    Event,
    encode,
    events_about,
    in_order,
)
from harrisgui.lexicon.storage.pointers import Pointer, outliving, pointers_to
from harrisgui.lexicon.storage.same_senses import same_senses, under_one_key
from harrisgui.lexicon.storage.standing import standing

if TYPE_CHECKING:
    from sqlite_utils import Database

NAMING: dict[str, str] = {"entry": Question.FORM, "class": Question.NAME}
_NAMINGS = """json_each(?) AS forms CROSS JOIN events
              WHERE question = 'form' AND json_extract(events.value, '$.form') = +forms.value"""
_UUID_VERSION = slice(14, 15)


class Name(NamedTuple):
    form: str
    morph_type: str
    homograph: int


@dataclass(slots=True)
class Known:
    """A subject, with the events logged under any of its keys."""

    subject: Subject
    keys: list[str]
    events: list[Event]
    answers: dict[str, list[Event]]  # those that stand
    name: Name | None = None  # of an entry
    pointers: Sequence[Pointer] = ()  # to an entry, the oldest first

    @property
    def is_answered(self) -> bool:
        return len(self.answers) > (Question.FORM in self.answers)


def identify(db: Database, subjects: Collection[Subject]) -> list[Known]:
    """These subjects, and all others whose identity may depend on theirs."""
    keys: dict[str, set[str]] = defaultdict(set)
    for kind, key in subjects:
        keys[kind].add(key)
    known: list[Known] = []
    if keys.pop("class", None) or "entry" in keys:
        classes = _classes(db)
        same = {key: each.subject.key for each in classes for key in each.keys}
        known += map(_with_same_senses, _entries(db, keys.pop("entry", set()), same))
        known += classes * any(kind == "class" for kind, _ in subjects)
    for kind in IN_A_TEXT:
        known += _in_texts(db, kind, keys.pop(kind, set()))
    for kind, others in keys.items():
        events = (each for each in events_about(db, others) if each.kind == kind)
        known += (_known(kind, [key], own) for key, own in _by_subject(events).items())
    return known


def forms_ever_given(db: Database, forms: Iterable[str]) -> list[str]:
    """Each as often as an entry was named so."""
    rows = db.execute(f"SELECT forms.value FROM {_NAMINGS}", [encode(list(forms))])
    return [form for (form,) in rows]


def naming_of(known: Known) -> Event | None:
    """While its form is in dispute, an entry goes by the correction."""
    if voices := known.answers.get(Question.FORM):
        return max(reversed(voices), key=lambda each: bool(each.overrules))
    # Undoing the step that made an entry must not take a colleague's answers with it.
    namings = (each for each in known.events if each.question == Question.FORM)
    return next(namings, None) if known.answers or known.pointers else None


def _known(kind: str, keys: list[str], events: Iterable[Event]) -> Known:
    events = in_order(events)
    return Known(Subject(kind, keys[0]), keys, events, standing(events))


def _by_subject(events: Iterable[Event]) -> dict[str, list[Event]]:
    grouped = defaultdict(list)
    for event in events:
        grouped[event.subject].append(event)
    return grouped


def _joined(some: list[Known]) -> Known:
    """Under the key of the first."""
    if len(some) == 1:
        return some[0]
    keys = [key for each in some for key in each.keys]
    known = _known(some[0].subject.kind, keys, (event for each in some for event in each.events))
    known.name = some[0].name
    known.pointers = outliving((own for each in some for own in each.pointers), known.events)
    return known


def _is_derived(key: str) -> bool:
    """From its form, which is all that it stands for. Any other UUID was drawn for one entry."""
    return key[_UUID_VERSION] == "5"


def _seniority(known: Known) -> tuple[bool, Event]:
    return _is_derived(known.subject.key), known.events[0]


def _tied(kind: str, events: Iterable[Event]) -> list[Known]:
    """Keys that share an event are one subject for good. Renaming logs such an event."""
    grouped = _by_subject(events)
    ties: dict[str, set[str]] = {}
    first_seen: dict[str, str] = {}
    for key, own in grouped.items():
        for event in own:
            if (other := first_seen.setdefault(event.id, key)) != key:
                tie = ties.get(key, {key}) | ties.get(other, {other})
                ties |= dict.fromkeys(tie, tie)
    known = []
    for key, own in grouped.items():
        if key not in ties:
            known.append(_known(kind, [key], own))
        elif key == min(ties[key]):
            alone = (_known(kind, [each], grouped[each]) for each in ties[key])
            known.append(_joined(sorted(alone, key=_seniority)))
    return known


def _classes(db: Database) -> list[Known]:
    """Classes of one name are one class. There are few enough to look at them all."""
    keys = [
        row[0] for row in db.execute("SELECT DISTINCT subject FROM events WHERE kind = 'class'")
    ]
    namesakes: dict[Hashable, list[Known]] = defaultdict(list)
    classes = sorted(_tied("class", events_about(db, keys)), key=lambda each: each.events[0])
    nameless = [each for each in classes if Question.NAME not in each.answers]
    members = pointers_to(db, [key for each in nameless for key in each.keys])
    for each in classes:
        if any(key in members for key in each.keys):
            _restore_name(each)
        names = frozenset(voice.value for voice in each.answers.get(Question.NAME, ()))
        namesakes[names or each.subject].append(each)
    joined = list(map(_joined, namesakes.values()))
    for each, some in zip(joined, namesakes.values(), strict=True):
        if Question.NAME not in each.answers and Question.NAME in some[0].answers:
            each.answers[Question.NAME] = some[0].answers[Question.NAME]
    return joined


def _restore_name(known: Known) -> None:
    """A class that was undone or dissolved stays while it has a member, under its last name."""
    names = [each for each in known.events if each.question == Question.NAME and each.value != NULL]
    if names:
        known.answers[Question.NAME] = [each for each in names if each.in_force][-1:] or names[:1]


def _entries(db: Database, keys: set[str], classes: dict[str, str]) -> Iterator[Known]:
    memberships = {
        Question.MEMBER + key: Question.MEMBER + same
        for key, same in classes.items()
        if key != same
    }
    events, names = _with_namesakes(db, keys)
    if memberships:
        events = [
            each._replace(question=memberships[each.question], logged_as=each.question)
            if each.question in memberships
            else each
            for each in events
        ]
    namesakes: dict[tuple[str, str], list[Known]] = defaultdict(list)
    pointers = pointers_to(db, {each.subject for each in events})
    for each in _tied("entry", events):
        if pointers and (own := [one for key in each.keys for one in pointers.get(key, ())]):
            each.pointers = outliving(own, each.events)
        if naming := naming_of(each):
            each.name = names[naming.value]
        if naming and each.name and not (each.name.homograph and naming.overrules):
            namesakes[each.name[:2]].append(each)
        else:  # undone; or respelt like another entry, and numbered to stay apart from it
            yield each
    for some in namesakes.values():
        yield from _distinct(some) if len(some) > 1 else some


def _distinct(namesakes: list[Known]) -> Iterator[Known]:
    """Entries of one form are one if they came as the same record of a dictionary; or if they have
    one homograph number, and one stands only for its form."""
    by_record: list[Known] = []
    for each in sorted(namesakes, key=_seniority):
        _gather(by_record, each, _is_same_record)
    by_record.sort(key=lambda each: (_is_derived(each.subject.key), not each.is_answered))
    by_name: dict[Name | None, list[Known]] = defaultdict(list)
    for each in [each for each in by_record if not _is_derived(each.subject.key)]:
        _gather(by_name[each.name], each, _are_from_two_formats)
    for each in sorted((e for e in by_record if _is_derived(e.subject.key)), key=_seniority):
        _gather(by_name[each.name], each, lambda one, other: not _are_rival_records(one, other))
    return chain.from_iterable(by_name.values())


def _gather(found: list[Known], known: Known, is_same: Callable[[Known, Known], bool]) -> None:
    for at, each in enumerate(found):
        if is_same(each, known):
            found[at] = _joined([each, known])
            return
    found.append(known)


def _records(known: Known) -> list[Event]:
    """Those that began it. Formats 1 and 2 do not mark them, and so keep their meaning."""
    sources = (each for each in known.events if each.question.startswith(Question.SOURCE))
    records = [each for each in sources if each.overrules == NOTHING and each.in_force]

    def has_lost(record: Event) -> bool:
        shown = known.answers.get(record.question, [])[-1:]
        has_rival = any(e.question == record.question and disagree([e, record]) for e in records)
        return has_rival and disagree([record, *shown])

    return [each for each in records if not has_lost(each)]


def _is_same_record(one: Known, other: Known) -> bool:
    """A file may well have a record twice."""
    ours, theirs = _records(one), _records(other)
    if not (ours and theirs) or {each.step for each in ours} & {each.step for each in theirs}:
        return False
    return any(a.question == b.question and not disagree([a, b]) for a in ours for b in theirs)


def _are_from_two_formats(one: Known, other: Known) -> bool:
    """A LIFT file's entry takes in its namesake from a Toolbox file, as it does in one copy."""
    ours, theirs = ({each.question for each in _records(own)} for own in (one, other))
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def _are_rival_records(one: Known, other: Known) -> bool:
    pairs = ((a, b) for a in _records(one) for b in _records(other))
    return any(a.question == b.question and disagree([a, b]) for a, b in pairs)


def _with_same_senses(known: Known) -> Known:
    if known.events[0].step != known.events[-1].step and (same := same_senses(known.events)):
        known.events = [under_one_key(each, same) for each in known.events]
        known.answers = standing(known.events)
    return known


def removed_namesakes(db: Database, names: Mapping[str, Name]) -> dict[str, list[Event]]:
    """For entries that are about to be made: the removals of earlier ones with their names."""
    rows = db.execute(f"SELECT subject FROM {_NAMINGS}", [encode([e.form for e in names.values()])])
    removals: dict[Name, list[Event]] = defaultdict(list)
    for each in identify(db, [Subject.entry(key) for (key,) in rows]):
        if each.name and not each.is_answered:
            removals[each.name] += [own for own in each.events if own.question == Question.REMOVED]
    return {key: removals[name] for key, name in names.items() if name in removals}


def _with_namesakes(db: Database, keys: set[str]) -> tuple[list[Event], dict[str, Name]]:
    """The events of these entries and of all that ever had the same form, and their names."""
    events: list[Event] = []
    names: dict[str, Name] = {}
    seen: set[str] = set()
    while keys:
        seen |= keys
        events += (new := events_about(db, keys))
        values = list({each.value for each in new if each.question == Question.FORM} - names.keys())
        parsed = json.loads(f"[{','.join(values)}]")
        names |= zip(
            values,
            (Name(each["form"], each["morph_type"], each["homograph"]) for each in parsed),
            strict=True,
        )
        rows = db.execute(
            f"SELECT subject FROM {_NAMINGS}",
            [encode([each["form"] for each in parsed])],
        )
        keys = {row[0] for row in rows} - seen
    return events, names


def _in_texts(db: Database, kind: str, keys: set[str]) -> Iterator[Known]:
    """Under this copy's UUID for their document."""
    if not keys:
        return
    ours = dict(db.execute("SELECT id, same_as FROM same_documents"))
    others = defaultdict(list)
    for other, document in ours.items():
        others[document].append(other)

    def own_key(key: str) -> str:
        document, colon, place = key.partition(":")
        return f"{ours.get(document, document)}{colon}{place}"

    every = {}
    for key in map(own_key, keys):
        document, colon, place = key.partition(":")
        every[key] = [key, *(other + colon + place for other in others.get(document, ()))]
    grouped = _by_subject(events_about(db, [key for same in every.values() for key in same]))
    for same in every.values():
        yield _known(kind, same, (event for key in same for event in grouped.get(key, ())))


def all_subjects(db: Database) -> list[Subject]:
    return [Subject(*row) for row in db.execute("SELECT DISTINCT kind, subject FROM events")]


def aliases_among(db: Database, keys: Collection[str]) -> dict[str, str]:
    query = f"SELECT id, same_as FROM aliases WHERE id {AMONG}"
    return dict(db.execute(query, [encode(list(keys))]))


def earlier_versions(
    db: Database, subject: Subject, question: str, reviewer: Reviewer
) -> list[Any]:
    """The values that a reviewer's file may be the next version of: those that stand, and the
    last of their own. If they have given none, any; then the last is None, for none at all."""
    events = [
        event
        for known in identify(db, [subject])
        for event in known.events
        if event.in_force and event.question == question
    ]
    own = [event for event in events if reviewer.made(event.author, event.reviewer)]
    if own:
        events = [event for some in (own, events) for event in standing(some).get(question, ())]
    values = [json.loads(each.value) for each in reversed(in_order(events)) if each.value != NULL]
    return values if own else [*values, None]
