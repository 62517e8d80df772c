"""Tells which senses of an entry are one: those that two copies began with the same gloss.

One may have come from a dictionary and the other from a text, and so have another key.
"""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from harrisgui.lexicon.model.articles import FIRST, MAIN, sense_asked
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.storage.events import NOTHING, NULL, Event, encode

_NAMING_SENSES = (Question.LINK, Question.SOURCE, Question.PRESUMES)
_OF_THE_FIRST: dict[str, str] = {
    Question.SENSE_POS: Question.POS,
    f"{Question.SENSE_GLOSS}{FIRST}:{MAIN}": Question.GLOSS,
}


def is_main_gloss(question: str) -> bool:
    return question.startswith(Question.GLOSS) and (
        question == Question.GLOSS or question[-1] == ":"
    )


def same_senses(events: Sequence[Event]) -> dict[str, str]:
    """For each key that is another's, that one. A gloss that overrules NOTHING was given in a copy
    whose entry had never had it; any other may be meant as a second sense."""
    glosses = [
        each
        for each in events
        if each.overrules in (None, NOTHING) and is_main_gloss(each.question) and each.value != NULL
    ]
    if len(glosses) < 2:
        return {}
    by_key, by_gloss = defaultdict(list), defaultdict(list)
    for each in glosses:
        by_key[each.question.removeprefix(Question.GLOSS).strip(":")].append(each)
    for key, own in by_key.items():
        own = by_key[key] = [each for each in own if each.in_force] or own
        if len({each.value for each in own}) == 1:
            by_gloss[own[0].value].append(key)
    same: dict[str, str] = {}
    for first, *others in by_gloss.values():
        keys, steps = [first], {each.step for each in by_key[first]}
        for key in others:
            own_steps = {each.step for each in by_key[key]}
            if by_key[key][0].overrules == NOTHING and steps.isdisjoint(own_steps):
                keys.append(key)
                steps |= own_steps
        kept = FIRST if FIRST in keys else first
        same |= {key: kept for key in keys if key != kept}
    return same


def under_one_key(event: Event, same: Mapping[str, str]) -> Event:
    question = _question(event.question, same)
    if event.value == NULL or not question.startswith(_NAMING_SENSES):
        return event._replace(question=question)
    value = json.loads(event.value)
    return event._replace(value=encode(_value(question, value, same)))


def _question(question: str, same: Mapping[str, str]) -> str:
    name, colon, rest = question.partition(":")
    key, second, which = rest.partition(":")
    is_its = sense_asked(question) == key or name + colon == Question.SENSE_REMOVED
    if not (colon and is_its and key in same):
        return question
    question = f"{name}:{same[key]}{second}{which}"
    return str(_OF_THE_FIRST.get(question, question))


def _value(question: str, value: Any, same: Mapping[str, str]) -> Any:
    if question == Question.PRESUMES:
        return {_question(name, same): _value(name, each, same) for name, each in value.items()}
    if question.startswith(Question.SOURCE) and "keys" in value:
        return value | {"keys": [same.get(key, key) for key in value["keys"]]}
    return same.get(value, value) if question.startswith(Question.LINK) else value
