"""Which entries the user has gathered under which headword."""

from collections import defaultdict

from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Entry, Lexicon


def headword_of(entry: Entry, lexicon: Lexicon) -> Entry | None:
    """As decided, which may be the entry itself. None if nobody has said."""
    named = Question.HEADWORD in entry.more and entry.answer(Question.HEADWORD)
    if not named:
        return entry if entry.answer(Question.HEADS) else None
    return lexicon.entry(named["entry"]) or lexicon.find(named["form"])


def forms_by_headword(lexicon: Lexicon) -> dict[str, list[Entry]]:
    """By a headword's UUID, its other forms, in the order of their code points."""
    forms = defaultdict(list)
    mark = Question.HEADWORD.value
    for entry in [each for each in lexicon.entries.values() if mark in each.more]:
        headword = headword_of(entry, lexicon) if entry.status != Status.REJECTED else None
        if headword and headword.id != entry.id:
            forms[headword.id].append(entry)
    return {key: sorted(some, key=lambda each: each.form) for key, some in forms.items()}


def kept_apart_from(entry: Entry) -> list[str]:
    """The headwords that this is said not to be a form of."""
    answers = (entry.parsed("more") or {}).items()
    return [
        question.removeprefix(Question.APART)
        for question, is_apart in answers
        if is_apart and question.startswith(Question.APART)
    ]


def has_terms(lexicon: Lexicon) -> bool:
    return any(entry.answer(Question.TERM) for entry in lexicon.entries.values())
