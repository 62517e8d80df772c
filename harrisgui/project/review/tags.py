"""Puts tags on entries and takes them off, from the text that a user types."""

import re
from collections.abc import Collection, Sequence

from harrisgui.lexicon.model.articles import tidy
from harrisgui.lexicon.model.decisions import Question, Step
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.tags import tags_of
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.queue import EntryName
from harrisgui.project.store.project import Project


def typed_tags(text: str) -> set[str]:
    return set(filter(None, map(tidy, re.split("[;,；，؛،]", text))))


def shared_tags(entries: Sequence[Entry | None]) -> set[str]:
    own = [set(tags_of(each)) if each else set() for each in entries]
    return set.intersection(*own) if own else set()


def set_tags(draft: Draft, entry: Entry, text: str) -> None:
    _change(draft, entry, typed_tags(text), tags_of(entry))


def tagging(
    project: Project, entries: Sequence[Entry | EntryName], text: str, shown: Collection[str] = ()
) -> Step:
    """Each gets the typed tags, and loses those that were `shown` and are no longer typed."""
    draft, wanted = Draft(project), typed_tags(text)
    for each in entries:
        entry = project.lexicon.entry(each.id) if isinstance(each, Entry) else draft.entry(*each)
        if entry:
            _change(draft, entry, wanted, shown)
    return draft.step(f"change the tags of {named([each.form for each in entries], 'entries')}")


def _change(draft: Draft, entry: Entry, wanted: set[str], shown: Collection[str]) -> None:
    present = set(tags_of(entry))
    for tag in sorted((wanted - present) | (present.intersection(shown) - wanted)):
        draft.answer(entry, Question.TAG + tag, tag in wanted or None)
