"""The answers that point to another subject: to a headword, a compound's part or a class.

What they point to exists for as long as one of them stands, whoever made it first.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from json import loads
from typing import TYPE_CHECKING, NamedTuple

from harrisgui.lexicon.model.decisions import Question, Subject
from harrisgui.lexicon.storage.events import AMONG, NULL, Event, encode
from harrisgui.lexicon.storage.schema import insert

if TYPE_CHECKING:
    from sqlite_utils import Database

POINTING = (Question.HEADWORD, Question.SPLIT, Question.MEMBER)


class Pointer(NamedTuple):
    """A row of the table `pointers`."""

    clock: int
    event: str
    reviewer: str
    time: str
    subject: str
    target: str
    kind: str  # of the target
    question: str  # which it answers for the target
    stands: bool  # one that does not is listed too, so that readers know what may have changed


def _targets(event: Event) -> Iterator[tuple[str, str, str]]:
    if event.question == Question.HEADWORD:
        yield loads(event.value)["entry"], "entry", Question.HEADS.value
    elif event.question == Question.SPLIT:
        for key in {part.get("entry") for part in loads(event.value)} - {None, ""}:
            yield key, "entry", Question.PART.value
    elif event.value == "true":
        key = (event.logged_as or event.question).removeprefix(Question.MEMBER)
        yield key, "class", Question.NAME.value


def pointers_of(
    keys: Sequence[str], events: Iterable[Event], answers: Mapping[str, list[Event]]
) -> Iterator[Pointer]:
    """Of the subject that has these keys."""
    for each in events:
        if each.question.startswith(POINTING) and each.value != NULL:
            stands = each in answers.get(each.question, ())
            for target in _targets(each):
                if target[0] not in keys:
                    yield Pointer(
                        each.clock, each.id, each.reviewer, each.time, keys[0], *target, stands
                    )


def replace_pointers(db: Database, keys: Collection[str], new: Iterable[Pointer]) -> set[Subject]:
    """Those of these subjects. Returns the targets that have gained or lost one."""
    listed, rows = [encode(list(keys))], set(new)
    old = set(
        map(Pointer._make, db.execute(f"SELECT * FROM pointers WHERE subject {AMONG}", listed))
    )
    if old != rows:
        db.execute(f"DELETE FROM pointers WHERE subject {AMONG}", listed)
        insert(db, "pointers", [(*each[:-1], int(each.stands)) for each in rows])
    return {Subject(each.kind, each.target) for each in old ^ rows}


def pointers_to(db: Database, keys: Collection[str]) -> dict[str, list[Pointer]]:
    """Those that stand, by their targets."""
    found = defaultdict(list)
    query = f"SELECT * FROM pointers WHERE target {AMONG} AND stands"
    for each in map(Pointer._make, db.execute(query, [encode(list(keys))]) if keys else ()):
        found[each.target].append(each)
    return found


def targets_of(db: Database, keys: Collection[str]) -> set[Subject]:
    """All that these subjects have ever pointed to, by the UUIDs that they have now."""
    rows = db.execute(
        f"""SELECT DISTINCT kind, coalesce(same_as, target) FROM pointers
            LEFT JOIN aliases ON aliases.id = target WHERE subject {AMONG}""",
        [encode(list(keys))],
    )
    return {Subject(*row) for row in rows}


def outliving(pointers: Iterable[Pointer], events: Sequence[Event]) -> list[Pointer]:
    """To remove an entry is to overrule the pointers that one knows of, and no others. A removal
    of formats 1 and 2 lists none, and is taken to know all that are older."""
    removals = [each for each in events if each.in_force and each.question == Question.REMOVED]
    void = {own for each in removals if each.value == "false" for own in each.overruled}
    removals = [each for each in removals if each.value == "true" and each.id not in void]
    seen = {own for each in removals for own in each.overruled}
    since = max((each.clock for each in removals if each.overrules is None), default=0)
    return sorted(each for each in pointers if each.clock >= since and each.event not in seen)
