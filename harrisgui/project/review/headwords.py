"""What the user says about a form and its headword."""

from collections.abc import Iterable

from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.headwords import kept_apart_from
from harrisgui.project.review.draft import UNPROMPTED, Draft, Shown, checked_form


def set_headword(draft: Draft, entry: Entry, text: str, shown: Shown = UNPROMPTED) -> None:
    """The headword becomes an entry too. An empty text takes the answer back."""
    old, new, was_removed = draft.value(entry, Question.HEADWORD), None, False
    if text.strip():
        key = draft.lexicon.key(checked_form(text))
        headword = entry if key == draft.lexicon.key(entry.form) else draft.entry(text)
        new = {"form": headword.form, "entry": draft.point_to(headword)}
        was_removed = headword.id not in draft.lexicon.entries
        if draft.value(entry, Question.APART + headword.form):
            draft.answer(entry, Question.APART + headword.form, None)
    if new != old or was_removed or entry.disputes(Question.HEADWORD):
        draft.answer(entry, Question.HEADWORD, new, shown)
        if old:
            _release(draft, old["entry"])


def keep_apart(draft: Draft, entry: Entry, headword: str, shown: Shown = UNPROMPTED) -> None:
    """Say that the entry is not one of this headword's forms."""
    headword, key = checked_form(headword), draft.lexicon.key
    if old := draft.value(entry, Question.HEADWORD):
        current = draft.lexicon.entry(old["entry"])
        if key(current.form if current else old["form"]) == key(headword):
            set_headword(draft, entry, "")
    if not draft.value(entry, Question.APART + headword):
        draft.answer(entry, Question.APART + headword, True, shown)


def reopen_headword(draft: Draft, headword: str, forms: Iterable[str]) -> None:
    """Take back what was said of these forms and this headword."""
    for entry in filter(None, map(draft.lexicon.find, forms)):
        if headword in kept_apart_from(entry):
            draft.answer(entry, Question.APART + headword, None)
        else:
            set_headword(draft, entry, "")


def _release(draft: Draft, identifier: str) -> None:
    """Formats 1 and 2 said `heads` outright, which would keep a headword that has no forms."""
    headword = draft.lexicon.entry(identifier)
    if headword and draft.value(headword, Question.HEADS) is True:
        draft.answer(headword, Question.HEADS, None)
