"""Makes one answer of those that stand side by side, losing none of them."""

import json
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.decisions import GOLD, TOOL, OnConflict, Question, asked
from harrisgui.lexicon.model.glossed_files import merged_value
from harrisgui.lexicon.storage.events import NOTHING, Event

REMOVALS = (Question.REMOVED, Question.SENSE_REMOVED)  # which stand only if they are contested


def disagree(voices: Sequence[Event]) -> bool:
    """Whether it takes a reviewer to choose among the answers to one question."""
    first = voices[0]
    if len(voices) == 1 or first.question == Question.REMOVED:
        return first.question.startswith(REMOVALS)
    question = asked(first.question)
    if first.question.startswith(Question.SOURCE) and all(e.overrules != NOTHING for e in voices):
        return False  # versions of one record, of which the latest stands
    if question.on_conflict not in (OnConflict.DISPUTE, OnConflict.DISPUTE_UNSEEN) and not _is_gold(
        first
    ):
        return False
    values = [json.loads(each.value) for each in voices]
    if first.question == Question.FORM and not any(each.overrules for each in voices):
        # Each copy entered the word as it first met it, perhaps with a capital. None corrected it.
        values = [each | {"form": _letters(each["form"])} for each in values]
    return any(question.gist(each) != question.gist(values[0]) for each in values)


def are_side_by_side(voices: Sequence[Event]) -> bool:
    differ = any(each.value != voices[0].value for each in voices)
    return differ and asked(voices[0].question).on_conflict is OnConflict.SIDE_BY_SIDE


def combined(voices: Sequence[Event], events: Sequence[Event]) -> Any:
    """The value in force, or of those that disagree the latest. `events` are the subject's."""
    if len(voices) == 1 and (value := voices[0].value)[0] == '"' and "\\" not in value:
        return value[1:-1]  # most answers, and far sooner than by the parser
    on_conflict = asked(voices[0].question).on_conflict
    if are_side_by_side(voices):
        return " | ".join(dict.fromkeys(json.loads(each.value) for each in voices))
    if len(voices) > 1 and on_conflict is OnConflict.LINE_BY_LINE and not _is_gold(voices[0]):
        return _line_by_line(voices, events)
    if len(voices) > 1 and on_conflict is OnConflict.WORD_BY_WORD:
        base = _seen_by_all(voices, events)
        return merged_value(base, [json.loads(each.value) for each in voices])
    return json.loads(voices[-1].value)


def _is_gold(event: Event) -> bool:
    return event.kind == "file" and event.subject.startswith((GOLD, TOOL))


def _letters(form: str) -> str:
    letters = fold(unicodedata.normalize("NFKD", form)).replace("ı", "i")
    return "".join(each for each in letters if unicodedata.category(each) in ("Ll", "Lo", "Nd"))


def _seen_by_all(voices: Sequence[Event], events: Sequence[Event]) -> Any:
    """The latest value that all these answers replace."""
    seen = set.intersection(*(set(each.overruled) for each in voices))
    return next((json.loads(each.value) for each in reversed(events) if each.id in seen), None)


def _line_by_line(voices: Sequence[Event], events: Sequence[Event]) -> str:
    """Every line that anyone added, less those that anyone took from the version all had seen."""
    base = _seen_by_all(voices, events)
    shared = set(base.split("\n")) if base else set()
    merged, *others = (json.loads(each.value).split("\n") for each in voices)
    removed = {line for lines in (merged, *others) for line in shared.difference(lines)}
    for lines in others:
        # A new line goes after the one that it followed, since a rule belongs to its section.
        known, added, anchor = set(merged), defaultdict[str | None, list[str]](list), None
        for line in lines:
            if line not in known:
                added[anchor].append(line)
            elif line:
                anchor = line
        top = added.pop(None, [])
        merged = top + [each for line in merged for each in (line, *added.pop(line, ()))]
    return "\n".join(line for line in merged if line not in removed)
