"""Merges, splits and removes entries and senses, so that their words follow."""

import uuid
from collections.abc import Iterable, Sequence

from harrisgui.corpus.interlinear.glossed import Morph
from harrisgui.lexicon.model.articles import Sense, joined, sense_id, written
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.morph_types import WORD, bare, kind_of, type_shown_by
from harrisgui.lexicon.model.tags import tags_of
from harrisgui.lexicon.storage.originals import is_imported
from harrisgui.project.analyses.senses.planning import Plan, Planned, fused, title_of
from harrisgui.project.review.draft import Draft, checked_form, named
from harrisgui.project.review.morph_entries import (
    namesakes,
    replace_everywhere,
    unglossed,
)
from harrisgui.project.review.queue import Verdict
from harrisgui.project.review.senses import change_article
from harrisgui.runtime.errors import HarrisError

_TAKEN_OVER = (Question.LABEL, Question.TERM)
_OF_A_SPELLING = (Question.MORPHS, Question.SPLIT)


def merge_entries(draft: Draft, entry: Entry, into: Entry) -> Planned:
    """The form that goes stays as a variant."""
    _merge(plan := Plan(draft), entry, into)
    warning = "What only its dictionary file holds of it will no longer be exported."
    told = f"merge {named([title_of(entry)])} into {named([title_of(into)])}"
    warnings = [warning] * is_imported(entry)
    if clash := _clash(entry, into):
        warnings.append(f"Note that {clash}.")
    return plan.done(told, " ".join(warnings))


def _clash(entry: Entry, into: Entry) -> str:
    """What speaks against one entry for both, if one is an affix and the other not of its kind."""
    own, other = (
        kind_of(type_shown_by(each.form)) if each.morph_type == WORD else each.morph_type
        for each in (entry, into)
    )
    if own == other or {own, other} == {WORD, "stem"}:
        return ""
    own, other = ("an affix" if each == "affix" else f"a {each}" for each in (own, other))
    return f"{named([written(entry)])} is {own}, but {named([written(into)])} is {other}"


def _merge(plan: Plan, entry: Entry, into: Entry) -> None:
    if entry.id == into.id:
        raise HarrisError("an entry cannot be merged into itself")
    draft, old, new = plan.draft, plan.article(entry), plan.article(into)
    for sense in old.senses:
        twin = next((each for each in new.senses if _is_same_sense(each, sense)), None)
        key = sense_id(entry.id, sense.key)
        if not twin and any(each.key == key for each in new.senses):
            key = str(uuid.uuid5(uuid.UUID(entry.id), key))
        new = new.with_sense(heir := fused(twin, sense) if twin else sense._replace(key=key))
        plan.hand_over(entry, sense.key, into, heir.key)
    plan.touched.update(plan.approved.places_of(entry.id))
    spellings = {bare(each): each for each in (into.form, *new.variants)}
    for each in (written(entry), *old.variants):
        spellings.setdefault(bare(each), each)
    new = new._replace(
        citation=new.citation or old.citation,
        pronunciation=joined(dict.fromkeys([new.pronunciation, old.pronunciation])),
        variants=tuple(spellings.values())[1:],
    )
    change_article(draft, into, lambda _: new)
    _take_answers(draft, entry, into)
    draft.remove(entry)
    _redirect(draft, entry, into)


def _is_same_sense(one: Sense, other: Sense) -> bool:
    labels = {Morph("-", each.gloss).label for each in (one, other)}
    return len(labels) == 1 and len({one.pos, other.pos} - {""}) < 2


def _take_answers(draft: Draft, entry: Entry, into: Entry) -> None:
    notes = (draft.value(each, Question.NOTE) or "" for each in (into, entry))
    draft.set_text(into, Question.NOTE, joined(dict.fromkeys(notes)))
    is_spelt_alike = draft.lexicon.key(entry.form) == draft.lexicon.key(into.form)
    classes = (Question.MEMBER + each for each in entry.parsed("classes") or ())
    tags = (Question.TAG + each for each in tags_of(entry))
    for question in (*_TAKEN_OVER, *_OF_A_SPELLING * is_spelt_alike, *classes, *tags):
        if draft.value(into, question) is None and draft.value(entry, question) is not None:
            draft.answer(into, question, draft.value(entry, question))
    headword = draft.value(entry, Question.HEADWORD)
    is_another = headword and headword["entry"] not in (entry.id, into.id)
    if is_another and not draft.value(into, Question.HEADWORD):
        draft.answer(into, Question.HEADWORD, headword)
    if entry.status == Status.ACCEPTED and not draft.value(into, Question.WORD):
        draft.answer(into, Question.WORD, Status.ACCEPTED)


def _redirect(draft: Draft, entry: Entry, into: Entry) -> None:
    """Its forms and the compounds that it is a part of."""
    lexicon = draft.lexicon

    def is_it(identifier: str) -> bool:
        return lexicon.aliases.get(identifier, identifier) == entry.id

    for other in lexicon.entries.values():
        headword = Question.HEADWORD in other.more and draft.value(other, Question.HEADWORD)
        if headword and is_it(headword["entry"]):
            draft.answer(other, Question.HEADWORD, {"form": into.form, "entry": into.id})
        parts = draft.value(other, Question.SPLIT) if other.split else None
        if parts and any(is_it(part["entry"]) for part in parts):
            own = {"lemma": into.form, "entry": into.id}
            parts = [part | own if is_it(part["entry"]) else part for part in parts]
            draft.answer(other, Question.SPLIT, parts)


def merge_senses(draft: Draft, entry: Entry, key: str, into: str) -> Planned:
    plan = Plan(draft)
    sense, heir = plan.sense(entry, key), plan.sense(entry, into)
    if key == into:
        raise HarrisError("a sense cannot be merged into itself")
    fuse_senses(plan, entry, sense, heir)
    return plan.done(f"merge two senses of {named([title_of(entry)])}")


def fuse_senses(plan: Plan, entry: Entry, sense: Sense, heir: Sense) -> None:
    plan.hand_over(entry, sense.key, entry, heir.key)
    plan.drop_sense(entry, sense.key)
    others = plan.article(entry).senses
    plan.set_senses(entry, (fused(e, sense) if e.key == heir.key else e for e in others))


def split_off(draft: Draft, entry: Entry, key: str) -> Planned:
    """The sense becomes a homograph, which has the same shapes."""
    plan = Plan(draft)
    sense, article = plan.sense(entry, key), plan.article(entry)
    if len(article.senses) < 2:
        raise HarrisError(f"{named([title_of(entry)])} has no other sense")
    number = draft.next_homograph(entry.form, entry.morph_type)
    # It stands for this sense: a colleague's homograph is the same only if it is this split.
    own = str(uuid.UUID(bytes=uuid.uuid5(uuid.UUID(entry.id), key).bytes, version=4))
    own = str(uuid.uuid4()) if draft.is_taken(own) else own
    new = draft.new_entry(entry.form, entry.morph_type, number, own)
    sense = sense._replace(key=sense_id(entry.id, key))
    draft.answer(new, Question.WORD, Status.ACCEPTED)
    change_article(draft, new, lambda _: article._replace(senses=(sense,)))
    plan.hand_over(entry, key, new, sense.key)
    plan.drop_sense(entry, key)
    return plan.done(f"make a homograph of a sense of {named([title_of(entry)])}")


def remove_sense(draft: Draft, entry: Entry, key: str, heir: str | None = None) -> Planned:
    """Its words get the sense `heir`, or else they are to be glossed again."""
    plan = Plan(draft)
    plan.sense(entry, key)
    if heir is None:
        _reopen(plan, {(entry.id, key)})
    elif heir == key or not plan.sense(entry, heir).gloss:
        raise HarrisError("its words need another sense that has a gloss")
    else:
        plan.hand_over(entry, key, entry, heir)
    plan.drop_sense(entry, key)
    return plan.done(f"remove a sense of {named([title_of(entry)])}")


def remove_entries(draft: Draft, entries: Sequence[Entry]) -> Planned:
    """Their words keep their cuts, and are to be glossed again."""
    plan = Plan(draft)
    uses = plan.approved.uses
    senses = {(e.id, key) for e in entries for key in uses.get(e.id, ()) if key is not None}
    _reopen(plan, senses)
    for entry in entries:
        draft.remove(entry)
    return plan.done(f"remove {named([entry.form for entry in entries], 'entries')}")


def _reopen(plan: Plan, senses: set[tuple[str, str]]) -> None:
    uses = [plan.approved.use(*each) for each in sorted(senses)]
    gone = {morph: None for use in uses for morph in use.morphs}
    for morph in gone:  # for the sentences outside the corpus, and for a colleague's words
        replace_everywhere(plan.draft, morph, [unglossed(morph)])
    for extent in sorted({extent for use in uses for extent in use.places}):
        analysis = plan.approved.words[extent].analysis
        morphs = tuple(unglossed(each) if each in gone else each for each in analysis.morphs)
        plan.set_word(extent, analysis._replace(morphs=morphs, gloss=""), is_guess=True)


def entries_written(lexicon: Lexicon, typed: str) -> list[Entry]:
    """Those that a user means by `-ler`, `bank` or `bank 2`."""
    typed = checked_form(typed)
    form, _, number = typed.rpartition(" ")
    found = namesakes(lexicon, Morph(typed))
    if not found and form and number.isdecimal():
        numbered = namesakes(lexicon, Morph(form))
        return [each for each in numbered if str(each.homograph or 1) == number]
    found = list(dict.fromkeys(found))
    found = [each for each in found if written(each) == typed] or found
    return sorted(found, key=lambda each: (each.morph_type != WORD, each.homograph))


def decide_same(draft: Draft, rows: Iterable[Verdict]) -> int:
    """Rows that merge the form's entry into the value's. To reject one changes nothing."""
    merged: set[str] = set()
    heirs: set[str] = set()

    def the_entry(typed: str) -> Entry:
        found = entries_written(draft.lexicon, typed)
        # A word and a bound stem that are spelt alike have one number, so a star tells them apart.
        is_bound = typed.strip().startswith("*")
        found = [each for each in found if (each.morph_type == "stem") == is_bound] or found
        if len(found) > 1:
            raise HarrisError(f"“{typed}” has {len(found)} entries; write “{typed} 1”, say")
        if not found:
            raise HarrisError(f"the lexicon has no entry {named([typed])}")
        if found[0].id in merged:
            raise HarrisError(f"{named([typed])} is merged into another entry further up")
        return found[0]

    for form, status, value in rows:
        if status != Status.ACCEPTED:
            continue
        if not value:
            raise HarrisError("the column “value” must name the entry that stays")
        entry, into = the_entry(form), the_entry(value)
        if entry.id in heirs or entry.id in draft.articles:
            raise HarrisError(f"{named([form])} is changed by another row, and cannot also go")
        if clash := _clash(entry, into):
            raise HarrisError(f"{clash}; change the kind of one first")
        with draft.settling():
            _merge(Plan(draft), entry, into)
        merged.add(entry.id)
        heirs.add(into.id)
    return len(merged)
