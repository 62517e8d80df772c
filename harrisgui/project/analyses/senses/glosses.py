"""Changes what approved words say: their senses, labels and whole analyses."""

from collections.abc import Callable, Iterable

import regex

from harrisgui.corpus.interlinear.glossed import (
    Analysis,
    Extent,
    Morph,
    Word,
    trimmed,
)
from harrisgui.corpus.interlinear.leipzig import is_lexical
from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.articles import sense_id, tidy
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry
from harrisgui.project.analyses.senses.entries import fuse_senses
from harrisgui.project.analyses.senses.planning import Plan, Planned, title_of
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.morph_entries import (
    enter_morphs,
    in_sense,
    link_name,
    link_to_sense,
    replace_everywhere,
)
from harrisgui.runtime.errors import HarrisError


def move_words(draft: Draft, entry: Entry, places: Iterable[Extent], key: str) -> Planned:
    """These occurrences get that sense of the entry. One that is not approved yet is approved as
    that word is elsewhere, or as one morph if it is the entry's own form."""
    plan = Plan(draft)
    sense, approved, left = plan.sense(entry, key), plan.approved, 0
    if not sense.gloss:
        raise HarrisError("give that sense a gloss first")
    own = {morph for use in approved.uses.get(entry.id, {}).values() for morph in use.morphs}
    there = approved.use(entry.id, key).morphs
    spellings = {fold(each) for each in (entry.form, *plan.article(entry).variants)}

    def moved(morph: Morph) -> Morph:
        morph = in_sense(morph._replace(gloss=morph.gloss or sense.gloss, pos=""), sense)
        name = f"{link_name(morph._replace(link=''))}\t{sense_id(entry.id, key)}"
        link_to_sense(draft, entry, name, key)
        return morph._replace(link=name)

    for extent in places:
        form = draft.project.corpus.text[slice(*extent)]
        word = approved.words.get(extent) or approved.by_form.get(fold(form))
        if word and not own.isdisjoint(morphs := word.analysis.morphs):
            new = tuple(moved(e) if e in own and e not in there else e for e in morphs)
            if new != morphs or extent not in approved.words:
                plan.set_word(extent, word.analysis._replace(morphs=new, gloss=""))
        elif extent not in approved.words and fold(form) in spellings:
            plan.set_word(extent, Analysis((moved(Morph(entry.form)),)))
        else:
            left += 1
    told = f"give {len(plan.touched):,} of the words of {named([title_of(entry)])} another sense"
    return plan.done(told, f"Left as they are, since they are not glossed: {left:,}." * bool(left))


def renaming(old: str, new: str) -> Callable[[str], str]:
    """`PL` is also a part of `ABS.PL` and `3PL`. `go` is one of `go.PST`, but not of `go.out`."""
    before = r"\p{L}\p{M}" + r"\d" * old[0].isdigit()
    after = r"\d" + r"\p{L}\p{M}" * (not old.isdigit())
    spelt = "[. ]".join(map(regex.escape, regex.split("[. ]", old)))
    pattern = regex.compile(f"(?<![{before}]){spelt}(?![{after}])")
    is_word = is_lexical(old)

    def renamed(gloss: str) -> str:
        rest = pattern.sub("", gloss)
        if rest == gloss or (is_word and any(map(str.islower, rest))):
            return gloss
        return pattern.sub(lambda _: new, gloss)

    return renamed


def rename_label(draft: Draft, old: str, new: str) -> Planned:
    """In the lexicon and in every approved word. Senses of an entry that become alike merge."""
    if not (old := tidy(old)) or not (new := tidy(new)):
        raise HarrisError("type the label, and what it is to become")
    plan, renamed = Plan(draft), renaming(old, new)
    for entry in draft.lexicon.entries.values():
        if entry.gloss or Question.SENSE_GLOSS in entry.more:
            _rename_in(plan, entry, renamed)
    entries, seen = plan.approved.entries, dict[Morph, bool]()
    for analysis, places in plan.approved.places.items():
        for morph in analysis.morphs:
            if morph not in seen:
                _, sense = entries.find(morph) or (None, None)
                own = morph.sense_gloss if sense else ""  # which the lexicon has renamed
                is_left = renamed(own) == own and renamed(morph.gloss) != morph.gloss
                if is_left:
                    fields = (e._replace(text=renamed(e.text)) for e in morph.fields)
                    heir = morph._replace(gloss=renamed(morph.gloss), fields=tuple(fields))
                    name = f"{link_name(heir._replace(link=''))}\t{morph.gloss}"
                    replace_everywhere(draft, morph, [heir._replace(link=name)])
                seen[morph] = is_left
            if seen[morph]:
                plan.touched.update(places)
        is_whole = not any(morph.gloss for morph in analysis.morphs)
        if is_whole and (gloss := renamed(analysis.gloss)) != analysis.gloss:
            for extent in places:
                plan.set_word(extent, analysis._replace(gloss=gloss))
    planned = plan.done(f"rename the gloss {named([old])} to {named([new])}")
    if not planned.step.decisions and old != new:
        raise HarrisError(f"no gloss has the label {named([old])}")
    return planned


def _rename_in(plan: Plan, entry: Entry, renamed: Callable[[str], str]) -> None:
    before = plan.article(entry).senses
    after = [e._replace(glosses={tag: renamed(g) for tag, g in e.glosses.items()}) for e in before]
    if not (changed := [new for old, new in zip(before, after, strict=True) if old != new]):
        return
    plan.set_senses(entry, after)
    for sense in changed:
        kept = (each for each in plan.article(entry).senses if each not in changed)
        if twin := next((e for e in kept if (e.gloss, e.pos) == (sense.gloss, sense.pos)), None):
            fuse_senses(plan, entry, sense, twin)
        else:
            plan.hand_over(entry, sense.key, entry, sense.key)


def _reading(analysis: Analysis) -> tuple[str, str]:
    """A morph may have a capital at the start of a sentence."""
    return fold(analysis.morph_line), analysis.gloss_line


def regloss_word(
    draft: Draft, form: str, analysis: Analysis, only: Analysis | None = None
) -> Planned:
    """At every approved occurrence, or `only` where it has that analysis."""
    plan, key = Plan(draft), draft.project.settings.orthography.folded
    wanted = key(trimmed(form) or form)
    analysis = analysis._replace(morphs=tuple(map(plan.approved.entries.meant, analysis.morphs)))
    forms = {word.form for word in plan.approved.words.values()}
    forms, kept = {each for each in forms if key(trimmed(each) or each) == wanted}, 0
    for extent, word in plan.approved.words.items():
        if word.form in forms and _reading(word.analysis) != _reading(analysis):
            if not only or _reading(word.analysis) == _reading(only):
                plan.set_word(extent, analysis)
            else:
                kept += 1
    if plan.touched:
        enter_morphs(draft, [Word(form, analysis)])
        if not kept:
            plan.forget_cut(form)
    return plan.done(f"change the gloss of every {named([form])}")
