"""New entries whose form no other has ever had.

Such an entry is what its own step says, so an import need not read its events back.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from harrisgui.lexicon.model.decisions import Decision, Question, Subject
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.storage.events import Event, Stamp
from harrisgui.lexicon.storage.identity import Known, Name, forms_ever_given
from harrisgui.lexicon.storage.pointers import POINTING
from harrisgui.lexicon.storage.replay import entry_of

if TYPE_CHECKING:
    from sqlite_utils import Database

Said = tuple[tuple[str, str], ...]  # each question other than the form, with its answer as JSON
_NOT_ALONE = (*POINTING, Question.REMOVED)  # which bear on other events
_NAMELESS = Name("", "", 0)


def names_of_new_entries(
    db: Database, decisions: Iterable[Decision], known: Collection[Subject]
) -> tuple[dict[str, Name], dict[str, Name]]:
    """By their UUIDs: their names, and those of the new entries whose form another has had."""
    names, involved = {}, set()
    for each in decisions:
        if each.question == Question.FORM:
            name = each.value
            names[each.subject.key] = Name(name["form"], name["morph_type"], name["homograph"])
        elif each.value is not None and each.question.startswith(_NOT_ALONE):
            involved.add(each.subject.key)
    renamed = [names.pop(each.key).form for each in known if each.key in names]
    forms = Counter([name.form for name in names.values()])
    forms.update(given := set(forms_ever_given(db, forms)))
    forms.update(renamed)
    alone = {
        key: name for key, name in names.items() if forms[name.form] == 1 and key not in involved
    }
    return alone, {key: name for key, name in names.items() if name.form in given}


def entries_of_step(stamp: Stamp) -> Callable[[str, Name, Said], Entry]:
    """Gives a new entry's row. Those of a word list differ in little but their names."""

    @lru_cache(256)
    def cells(said: Said) -> tuple[object, ...]:
        events = [
            Event(*stamp, True, "", question, "", "entry", value, None)
            for question, value in sorted(said)
        ]
        answers = {each.question: [each] for each in events}
        entry = entry_of(Known(Subject.entry(""), [], events, answers, _NAMELESS))
        return entry[1 + len(_NAMELESS) :]

    return lambda key, name, said: Entry._make((key, *name, *cells(said)))
