"""Gives a part of speech to the words of a class."""

from collections.abc import Iterable

from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.articles import Sense, tidy
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.headwords import headword_of
from harrisgui.project.analyses.senses.planning import Plan, Planned
from harrisgui.project.review.draft import Draft, named
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError


def give_part_of_speech(draft: Draft, forms: Iterable[str], pos: str) -> Planned:
    """To the senses that have none. Its `words` are entries."""
    if not (pos := tidy(pos)):
        raise HarrisError("type a part of speech")
    plan, changed, kept = Plan(draft), set[str](), set[str]()
    for form in forms:
        if len(form) > limits.FORM_CHARACTERS:
            continue
        entry, key = _lexeme(plan, form)
        senses = plan.article(entry).senses or (Sense(),)
        meant = [each for each in senses if key in (None, each.key)]
        if any(each.pos not in ("", pos) for each in meant):
            kept.add(entry.id)
        elif entry.status != Status.REJECTED and not all(each.pos for each in meant):
            plan.set_senses(entry, (e._replace(pos=pos) if e in meant else e for e in senses))
            changed.add(entry.id)
    warning = f"Entries that keep the one that they have: {len(kept):,}." * bool(kept)
    told = f"give {len(changed):,} entries the part of speech {named([pos])}"
    return Planned(draft.step(told), len(changed), warning)


def _lexeme(plan: Plan, form: str) -> tuple[Entry, str | None]:
    """A glossed word's is its stem, in that sense; another's is its headword, or the word."""
    approved = plan.approved
    word = approved.by_form.get(fold(form))
    stems = [each for each in word.analysis.morphs if each.is_stem] if word else []
    entry, sense = (len(stems) == 1 and approved.entries.find(stems[0])) or (None, None)
    if entry and sense:
        return entry, sense.key
    entry = plan.draft.entry(form)
    return headword_of(entry, plan.draft.lexicon) or entry, None
