"""Cuts a morph otherwise, in all the words that have it."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from harrisgui.corpus.interlinear.glossed import (
    MARKS,
    Analysis,
    Morph,
    Word,
)
from harrisgui.corpus.interlinear.leipzig import is_lexical, read_hyphenated, with_stem
from harrisgui.corpus.text import fold
from harrisgui.engine.glosses.shapes import is_close, shapes_of
from harrisgui.lexicon.model.articles import written
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.storage.originals import is_imported
from harrisgui.project.analyses.senses.planning import Plan, Planned, title_of
from harrisgui.project.analyses.words.analysis import is_in_corpus
from harrisgui.project.review.draft import Draft, checked_form, named
from harrisgui.project.review.morph_entries import (
    enter_morphs,
    replace_everywhere,
)
from harrisgui.project.review.morphs import enter_pieces
from harrisgui.project.review.typed_morphs import parse_morphs
from harrisgui.runtime.errors import HarrisError


def recut_morph(draft: Draft, entry: Entry, key: str, typed: str) -> Planned:
    """`typed` has the new morphs and their glosses: `ler-de PL-LOC` for `-lerde`. If it takes in
    the morph's neighbours, the words that have those change, and so a cut can move or go."""
    plan, whole = Plan(draft), Morph(written(entry))
    line, _, glosses = checked_form(typed).partition(" ")
    pieces = read_hyphenated(line.strip(MARKS), glosses.strip(MARKS))
    if not all(each.bare for each in pieces):
        raise HarrisError(f"“{line}” has an empty morph")
    if plan.approved.use(entry.id, key).morphs and not all(each.gloss for each in pieces):
        raise HarrisError("type the morphs, a space, and a gloss for each: ler-de PL-LOC")
    told = f"re-cut {named([title_of(entry)])}"
    if _letters(pieces) != _letters([whole]):
        if not _recut_with_neighbours(plan, entry, key, pieces):
            raise HarrisError(f"the morphs of “{line}” do not add up to “{whole.bare}”")
        return plan.done(told)
    if len(pieces) < 2:
        raise HarrisError("put a hyphen at each cut")
    cuts = _divide(plan, entry, key, _in_place_of(plan, [whole], pieces))
    return plan.done(told, f"Cuts made in Analogies that change too: {cuts:,}." * bool(cuts))


def _letters(morphs: Iterable[Morph]) -> str:
    return fold("".join(each.bare for each in morphs))


def _divide(plan: Plan, entry: Entry, key: str, pieces: tuple[Morph, ...]) -> int:
    """The sense gives way to those of its pieces."""
    draft, whole, use = plan.draft, Morph(written(entry)), plan.approved.use(entry.id, key)
    words = [Word(whole.bare, Analysis(pieces))]
    for morph in use.morphs:
        replace_everywhere(draft, morph, own := _in_shape(pieces, morph))
        words.append(Word(morph.bare, Analysis(own)))
    enter_morphs(draft, words)
    enter_pieces(
        draft, (each for each in pieces if not each.gloss), partial(is_in_corpus, draft.inputs)
    )
    plan.touched.update(use.places)
    is_last = len(plan.article(entry).senses) < 2
    glossed = {fold(plan.approved.words[extent].form) for extent in use.places}
    cuts = _recut_forms(draft, whole, pieces, lambda form: is_last or fold(form) in glossed)
    _retire(plan, entry, key)
    return cuts


def _retire(plan: Plan, entry: Entry, key: str) -> None:
    """With its last sense the entry goes too, unless there is more to it."""
    is_last = len(plan.article(entry).senses) < 2
    if is_last and not (entry.note or is_imported(entry) or entry.id in plan.draft.answered):
        plan.draft.remove(entry)
    else:
        plan.drop_sense(entry, key)


def _recut_with_neighbours(plan: Plan, entry: Entry, key: str, pieces: Sequence[Morph]) -> bool:
    """Says whether any word has such morphs."""
    approved, letters = plan.approved, _letters(pieces)
    own, words = approved.use(entry.id, key).morphs, []
    had, left = dict[Morph, None](), set[Morph]()
    for analysis, places in approved.places.items():
        morphs = analysis.morphs
        stretches = (
            (start, end)
            for at, each in enumerate(morphs)
            if places and each in own
            for start in range(at + 1)
            for end in range(at + 1, len(morphs) + 1)
            if _letters(morphs[start:end]) == letters
        )
        if stretch := next(stretches, None):
            start, end = stretch
            had |= dict.fromkeys(morphs[start:end])
            new = _in_place_of(plan, morphs[start:end], pieces)
            morphs = (*morphs[:start], *new, *morphs[end:])
            for extent in places:
                plan.set_word(extent, changed := analysis._replace(morphs=morphs, gloss=""))
                words.append(Word(approved.words[extent].form, changed))
        left.update(morphs)
    enter_morphs(plan.draft, words)
    for form in {word.form for word in words}:
        plan.forget_cut(form)
    used = {(e.id, s.key) for e, s in filter(None, map(approved.entries.find, left)) if s}
    for other, sense in filter(None, map(approved.entries.find, had)):
        if sense and (other.id, sense.key) not in used and not is_imported(other):
            used.add((other.id, sense.key))
            _retire(plan, other, sense.key)
    return bool(words)


def _in_place_of(plan: Plan, old: Sequence[Morph], pieces: Sequence[Morph]) -> tuple[Morph, ...]:
    """The pieces of suffixes are suffixes, and those of prefixes prefixes."""
    joints = [each.form[0] for each in pieces[1:]]
    if any(each.is_stem for each in old):
        typed = with_stem(pieces, lambda each: float(bool(each.gloss) and is_lexical(each.gloss)))
        forms = [each.form for each in typed]
    elif all(each.is_suffix for each in old):
        forms = [j + e.bare for j, e in zip([old[0].form[0], *joints], pieces, strict=True)]
    elif all(each.is_prefix for each in old):
        forms = [e.bare + j for j, e in zip([*joints, old[-1].form[-1]], pieces, strict=True)]
    else:
        raise HarrisError("an infix cannot be re-cut")
    if len(forms) != len(pieces):
        raise HarrisError("only hyphens and = can cut a morph here")
    morphs = (Morph(form, each.gloss) for form, each in zip(forms, pieces, strict=True))
    return tuple(map(plan.approved.entries.meant, morphs))


def _in_shape(pieces: tuple[Morph, ...], morph: Morph) -> tuple[Morph, ...]:
    """An allomorph is cut where the entry's form is, if that can be told."""
    shapes = shapes_of(morph.bare, pieces)
    if not all(shapes) or not is_close(morph.bare, pieces):
        return pieces
    return tuple(
        each
        if fold(shape) == fold(each.bare)
        else each._replace(form=each.form.replace(each.bare, shape), lexeme=each.form)
        for each, shape in zip(pieces, shapes, strict=True)
    )


def _recut_forms(
    draft: Draft, whole: Morph, pieces: Sequence[Morph], is_meant: Callable[[str], bool]
) -> int:
    """The cuts that were made in Analogies. Says how many there are."""
    count, line = 0, " + ".join(each.bare for each in pieces)
    for entry in draft.lexicon.words():
        old: list[str] = entry.parsed("morphs") or []
        new = []
        for at, each in enumerate(old):
            is_misplaced = (whole.is_suffix and not at) or (whole.is_prefix and at == len(old) - 1)
            is_it = fold(each) == fold(whole.bare) and not is_misplaced
            new += _cut_like(each, line) if is_it else [each]
        if new != old and is_meant(entry.form):
            draft.answer(entry, Question.MORPHS, new)
            count += 1
    return count


def _cut_like(form: str, line: str) -> list[str]:
    """In the form's own letters, which may be capitals."""
    pieces, at = [], 0
    for each in parse_morphs(form, line):
        pieces.append(form[at : (at := at + len(each))])
    return pieces
