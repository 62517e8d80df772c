"""Reads a subject's events, and says which of their answers stand."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from harrisgui.lexicon.model.decisions import Question, asked, is_judgement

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


def standing(events: Sequence[Event]) -> dict[str, list[Event]]:
    """For each question, the answers that nothing has overruled; the latest last."""
    live = [each for each in events if each.in_force]
    presuming = [each for each in live if each.question == Question.PRESUMES]
    if not presuming:
        return _unless_removed(live, events)
    live = [each for each in live if each.question != Question.PRESUMES]
    answers = _unless_removed(live, events)
    taken_back = [each for each in live if each.value == NULL]
    for event in reversed(presuming):  # what it relied on stays, though that has been undone
        seen = event.overruled
        gone = {each.question for each in taken_back if each.id not in seen}
        for question, value in json.loads(event.value).items():
            if question not in answers and question not in gone:
                answers[question] = [event._replace(question=question, value=encode(value))]
    return answers


def _unless_removed(live: list[Event], events: Sequence[Event]) -> dict[str, list[Event]]:
    """The removal of an entry has no effect while an answer stands that was given without knowing
    of it. It then stands itself, as a dispute."""
    removals = [event for event in live if event.question == Question.REMOVED]
    if not removals:
        return _not_overruled(live, events)
    kept = {each for event in removals if event.value == "false" for each in event.overruled}
    void = {event.step for event in removals if event.id in kept}
    live = [each for each in live if each.step not in void and each.question != Question.REMOVED]
    answers = _not_overruled(live, events)
    others = [each for name, voices in answers.items() if name != Question.FORM for each in voices]
    contested = [
        removal
        for removal in removals
        if removal.value == "true"
        and removal.step not in void
        and any(removal.id not in each.overruled for each in others)
    ]
    if not contested:
        return answers
    void = {each.step for each in contested}
    answers = _not_overruled([each for each in live if each.step not in void], events)
    return answers | {Question.REMOVED: contested}


def _not_overruled(live: Sequence[Event], events: Sequence[Event]) -> dict[str, list[Event]]:
    overruled = {each for event in live if event.overrules for each in event.overruled}
    answers: dict[str, list[Event]] = {}
    for event in live:
        if event.id not in overruled:
            answers.setdefault(event.question, []).append(event)
    if not overruled and all(each.value != NULL for each in live):
        return answers
    for question, voices in list(answers.items()):
        if len(voices) > 1:
            voices = _not_corrected(voices, events) or voices
        answers[question] = [each for each in voices if each.value != NULL]
    return {question: voices for question, voices in answers.items() if voices}


def _not_corrected(voices: Sequence[Event], events: Sequence[Event]) -> list[Event]:
    """Without those that say what another copy had said too, and has since corrected.

    That holds for any wording. A judgement or a spelling is the reviewer's own, and to take back
    one's answer leaves a colleague's, unless both only came with a dictionary.
    """
    question = voices[0].question
    if not any(each.overrules for each in voices) or voices[0].kind != "entry":
        return list(voices)
    own = {each.id: each for each in events if each.question == question}
    imports = {
        each.step
        for each in events
        if each.question.startswith(Question.SOURCE) and each.value != NULL
    }
    is_wording = not is_judgement(question) and question != Question.FORM

    def gist(event: Event) -> object:
        return None if event.value == NULL else asked(question).gist(json.loads(event.value))

    def unseen(by: Event, replaced_by: Event) -> list[Event]:
        return [own[each] for each in {*replaced_by.overruled} - {*by.overruled} if each in own]

    def corrects(later: Event, voice: Event) -> bool:
        if gist(later) in map(gist, [voice, *unseen(later, voice)]):
            return False
        return any(
            (is_wording and later.value != NULL) or {voice.step, each.step} <= imports
            for each in unseen(voice, later)
            if gist(each) == gist(voice)
        )

    return [each for each in voices if not any(corrects(other, each) for other in voices)]
