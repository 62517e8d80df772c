"""A paradigm as the window lays it out, beside others that inflect in the same way."""

from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from harrisgui.corpus.text import fold
from harrisgui.engine.headwords.paradigms import near_misses, parallels
from harrisgui.project.analyses.headwords.analysis import Headwords, Paradigm

MOST_PARALLELS, _MOST_NEAR = 4, 5


class FormRow(NamedTuple):
    form: str
    occurrences: int
    sure: float | None = None  # that it belongs
    elsewhere: str = ""  # the headword that it has now, if that is another
    parallels: Sequence[str] = ()  # the same form of other words, or "" where they lack it


def paradigm_rows(found: Headwords, paradigm: Paradigm) -> list[FormRow]:
    """Its own forms, and then those that might be added."""
    words, tokens, name = found.words, found.words.tokens, paradigm.headword
    forms = headword_first(paradigm)
    numbers = {form: word for form in forms if (word := words.number(form)) is not None}
    own = list(dict.fromkeys(numbers.values()))
    sure: dict[str, float | None] = {
        form: found.belonging(form) if own[1:] else None for form in forms
    }
    sure |= {form: None for form in found.dropped.get(name, ()) if form not in sure}
    for word, probability in near_misses(found.grouping, own, _MOST_NEAR):
        sure.setdefault(words.form(word), probability)
    numbers = {form: word for form in sure if (word := words.number(form)) is not None}
    alike = parallels(found.grouping, own[0], list(numbers.values()), MOST_PARALLELS)
    lines, shown = [], set()
    for form, word in numbers.items():
        others = [
            words.form(each[word]) if word in each and word not in shown else "" for each in alike
        ]
        elsewhere = found.by_form[form] if found.by_form[form] not in (name, form) else ""
        lines.append(FormRow(form, tokens.count(form), sure[form], elsewhere, others))
        shown.add(word)
    return lines


def headword_first(paradigm: Paradigm) -> list[str]:
    return sorted(paradigm.forms, key=lambda form: form != paradigm.headword)


def shared_stretch(form: str, base: str) -> tuple[int, int]:
    """Where the form has what it shares with the base, at whichever end that is more."""
    one, other = fold(form), fold(base)
    front, back = Prefix.similarity(one, other), Postfix.similarity(one, other)
    return (0, front) if front >= back else (len(form) - back, len(form))
