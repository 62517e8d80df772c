"""Reads a subject's events."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from sqlite_utils import Database

NULL = "null"
NOTHING = "[]"  # as `overrules`, where it matters that there was nothing to overrule
encode = json.JSONEncoder(
    ensure_ascii=False, sort_keys=True, allow_nan=False, check_circular=False
).encode
AMONG = "IN (SELECT value FROM json_each(?))"  # of any number of values, given as one JSON list

Stamp = tuple[int, str, str, str | None, str]  # an event's first fields, which are its step's


class Event(NamedTuple):
    """Events sort in an order that every copy of the project agrees on."""

    clock: int
    step: str
    reviewer: str
    author: str | None
    time: str
    in_force: bool
    subject: str
    question: str
    id: str
    kind: str
    value: str
    overrules: str | None
    logged_as: str = ""  # its question, if that names a class by another UUID

    @property
    def overruled(self) -> list[str]:
        return json.loads(self.overrules) if self.overrules and self.overrules != NOTHING else []


def events_about(db: Database, keys: Collection[str]) -> list[Event]:
    if not keys:
        return []
    rows = db.execute(
        """SELECT step, subject, question, events.id, kind, events.value, overrules, ''
           FROM json_each(?) AS keys CROSS JOIN events WHERE subject = +keys.value""",
        [encode(list(keys))],
    ).fetchall()
    # Each step is looked up once, where a join would do so for each of an import's events.
    steps = db.execute(
        f"""SELECT clock, id, reviewer, author, time,
                   EXISTS (SELECT 1 FROM steps_in_force AS live WHERE live.id = steps.id)
            FROM steps WHERE id {AMONG}""",
        [encode(list({row[0] for row in rows}))],
    )
    by_id = {step[1]: step for step in steps}
    return [Event._make(by_id[row[0]] + row[1:]) for row in rows]


def in_order(events: Iterable[Event]) -> list[Event]:
    """Each once, though it was logged under two of its subject's UUIDs."""
    return list({each.id: each for each in sorted(events)}.values())
