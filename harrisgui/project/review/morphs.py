"""The lexicon's morphs, and the steps that decide on morphs and on words' analyses."""

from collections.abc import Callable, Iterable, Sequence

from harrisgui.corpus.interlinear.glossed import COPY
from harrisgui.corpus.interlinear.glossed import Morph as WrittenMorph
from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.inventory import MorphInventory, is_morph
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.lexicon.model.records import AS_A_PART, only_as
from harrisgui.project.review.draft import VERBS, Draft, Shown, checked_form, named
from harrisgui.project.review.morph_entries import entries_of, namesakes, precedence
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

StandsAlone = Callable[[str], bool]  # whether the corpus has this form as a word
_MARKS = "-="  # of an affix and of a clitic
_DISPLAY = {"prefix": "{}-", "stem": "{}", "suffix": "-{}"}
_CIRCUMFIX = pattern_of(r"(\w+)-?(?:\.\.\.|…| )-(\w+)")


def written(morph: Morph) -> str:
    return _DISPLAY[morph.type].format(morph.form)


def read_morph(text: str) -> Morph:
    """`un-` is a prefix, `-ness` a suffix, and a form with no hyphen a stem."""
    morph_type = "suffix" if text[0] in _MARKS else "prefix" if text[-1] in _MARKS else "stem"
    return Morph(text.strip(_MARKS), morph_type)


def stated_morph(form: str, morph_type: str) -> Morph:
    """As a table has it: its type is given by its hyphens, or by name, or by both."""
    form, morph_type = fold(checked_form(form)), morph_type.lower()
    morph = read_morph(form)
    checked_form(morph.form)
    if _CIRCUMFIX.fullmatch(form) or (form[0] in _MARKS and form[-1] in _MARKS):
        raise HarrisError(f"{named([form])} is no prefix, stem or suffix")
    if morph_type and morph_type not in _DISPLAY:
        raise HarrisError(f"the type “{morph_type}” is not one of {', '.join(_DISPLAY)}")
    if morph_type and morph.type not in ("stem", morph_type):
        raise HarrisError(f"{named([form])} is written as a {morph.type}, not as a {morph_type}")
    return morph._replace(type=morph_type or morph.type)


def morphs_of(entry: Entry) -> list[Morph]:
    """What an entry stands for, if it is a morph by its type or by its hyphens."""
    form = entry.form
    if entry.morph_type == "affix" and not _CIRCUMFIX.fullmatch(form):
        return []  # an infix, say, which no cut sets apart from its stem
    if form == COPY and entry.morph_type != WORD:
        return []  # a reduplicant has no shape of its own
    if entry.morph_type not in (WORD, "affix"):
        return [Morph(fold(form.strip(_MARKS) or form), entry.morph_type)]
    if "-" not in form and "=" not in form:
        return []
    if around := _CIRCUMFIX.fullmatch(fold(form)):
        return [Morph(around[1], "prefix"), Morph(around[2], "suffix")]
    morph = read_morph(fold(form))
    return [morph] if morph.form and morph.type != "stem" else []


def allomorphs_of(entry: Entry) -> list[Morph]:
    """Its other shapes, each of the entry's type unless its own hyphens give one."""
    if Question.VARIANT not in entry.more or entry.morph_type == "affix":
        return []
    own = next((morph.type for morph in morphs_of(entry)), "stem")
    shapes = (read_morph(fold(each)) for each in article_of(entry).variants if each.strip(_MARKS))
    return [each._replace(type=own) if each.type == "stem" else each for each in shapes]


def may_be_stem(entry: Entry) -> bool:
    """Dictionaries list their stems as words."""
    is_whole = entry.morph_type == WORD and len(entry.parsed("morphs") or ()) < 2
    return entry.status == Status.ACCEPTED and is_whole and not morphs_of(entry)


def is_free_stem(entry: Entry) -> bool:
    """A word that was accepted as a stem, or cut off as one."""
    if entry.morph_type != WORD or entry.status == Status.REJECTED or not entry.more:
        return False
    is_cut_off = entry.answer(Question.PART) is True and not morphs_of(entry)
    return is_cut_off or bool(entry.answer(Question.STEM))


def entry_of(lexicon: Lexicon, morph: Morph) -> Entry | None:
    """The morph's own entry however it is written, or else the word that serves as this stem."""
    entries = namesakes(lexicon, WrittenMorph(written(morph)))
    found = [entry for entry in entries if morph in morphs_of(entry)]
    if not found and morph.type == "stem":
        found = [
            each
            for each in entries
            if may_be_stem(each) or is_free_stem(each) or each.disputes(Question.STEM)
        ]
    return min(found, key=precedence, default=None)


def entry_for(draft: Draft, morph: Morph, stands_alone: StandsAlone) -> Entry:
    """The one that it has, or else a new one. A stem that stands alone shares the word's."""
    entry = entry_of(draft.lexicon, morph)
    if entry and not _is_only_rejected(entry):
        return entry
    if morph.type == "stem" and stands_alone(morph.form):
        word = draft.entry(morph.form)
        is_whole = len(draft.value(word, Question.MORPHS) or ()) < 2
        if is_whole and Status.REJECTED not in (word.status, draft.value(word, Question.WORD)):
            return word
    return entry or draft.entry(*morph)


def _is_only_rejected(entry: Entry) -> bool:
    return entry.status == Status.REJECTED and not (entry.gloss or entry.note or entry.more)


def enter_pieces(draft: Draft, pieces: Iterable[WrittenMorph], stands_alone: StandsAlone) -> None:
    """Those of a cut, which have no glosses. An allomorph of an entry needs none of its own."""
    for piece in dict.fromkeys(each for each in pieces if is_morph(each.bare)):
        morph = read_morph(fold(piece.form))
        entry = entry_of(draft.lexicon, morph)
        found = None if entry else entries_of(draft).find(piece)
        if found and morph in allomorphs_of(found[0]):
            continue
        entry = entry or entry_for(draft, morph, stands_alone)
        if entry.status == Status.UNDECIDED:
            if draft.value(entry, Question.PART) is not True:
                draft.answer(entry, Question.PART, True)
        elif entry.answer(Question.PART) is True:
            draft.presume(entry, [Question.PART])


def typed_pieces(inventory: MorphInventory, pieces: Sequence[str]) -> list[WrittenMorph]:
    """Each with the hyphen of its type; none for a word that is left whole."""
    return _as_written(inventory.typed(pieces) if len(pieces) > 1 else [])


def enter_cut(draft: Draft, inventory: MorphInventory, form: str, pieces: Sequence[str]) -> None:
    """A type that the user states replaces the one that this word alone had given a piece."""
    morphs = inventory.typed_for_entry(pieces, draft.stated) if len(pieces) > 1 else []
    enter_pieces(draft, _as_written(morphs), inventory.stands_alone)
    word = draft.lexicon.find(form)
    if draft.stated.isdisjoint(morphs) or not (word and word.parsed("morphs")):
        return
    for morph in {Morph(each.form, own) for each in morphs for own in _DISPLAY}.difference(morphs):
        entry = entry_of(draft.lexicon, morph)
        if entry and entry.id not in draft.answered and only_as(entry) == AS_A_PART:
            holders = map(draft.lexicon.find, inventory.words.get(morph, ()))
            is_needed = any(e and e.id != word.id and e.parsed("morphs") for e in holders)
            if entry.answer(Question.PART) is True and not is_needed:
                draft.answer(entry, Question.PART, None)


def _as_written(morphs: Iterable[Morph]) -> list[WrittenMorph]:
    bare = (each._replace(form=each.form.strip(_MARKS)) for each in morphs if is_morph(each.form))
    return [WrittenMorph(written(each)) for each in bare if each.form]


def choose_morphs(
    project: Project,
    inventory: MorphInventory,
    chosen: Sequence[tuple[str, list[str], Shown]],
    status: Status,
    stated: Iterable[Morph] = (),
) -> Step:
    """Accepting a word's analysis enters those of its morphs that the lexicon lacks."""
    draft = Draft(project)
    draft.stated.update(stated)
    for form, pieces, shown in chosen:
        has_parts = status == Status.ACCEPTED and len(pieces) > 1
        value = pieces if has_parts else None if status == Status.UNDECIDED else []
        draft.answer(draft.entry(form, WORD), Question.MORPHS, value, shown)
    if status == Status.ACCEPTED:
        for form, pieces, _ in chosen:
            enter_cut(draft, inventory, form, pieces)
    verb = (
        "analyse {}"
        if any(len(each[1]) > 1 for each in chosen) and status == Status.ACCEPTED
        else "leave {} whole"
    )
    return draft.step(
        (VERBS[status] if status == Status.UNDECIDED else verb).format(
            named([each[0] for each in chosen])
        )
    )


def judge_morphs(
    project: Project, morphs: Sequence[Morph], status: Status, stands_alone: StandsAlone
) -> Step:
    draft = Draft(project)
    for morph in morphs:
        judge_morph(draft, morph, status, stands_alone)
    return draft.step(VERBS[status].format(named([written(each) for each in morphs], "morphs")))


def retype_morph(project: Project, morph: Morph, typed: str, stands_alone: StandsAlone) -> Step:
    draft, new = Draft(project), read_morph(typed := checked_form(typed))
    new = new._replace(form=fold(checked_form(new.form)))
    judge_morph(draft, new, Status.ACCEPTED, stands_alone)
    if new != morph:
        judge_morph(draft, morph, Status.REJECTED, stands_alone)
    return draft.step(f"accept {named([typed])}")


def judge_morph(draft: Draft, morph: Morph, status: Status, stands_alone: StandsAlone) -> None:
    """A verdict on a stem is none on the word that is spelt like it."""
    entry = entry_of(draft.lexicon, morph)
    if status == Status.ACCEPTED:
        draft.stated.add(morph)
        earlier, entry = entry, entry_for(draft, morph, stands_alone)
        if not morphs_of(entry):
            if earlier and earlier.id != entry.id:  # the rejection is taken back
                draft.set_status(earlier, Status.UNDECIDED)
            draft.answer(entry, Question.STEM, True)
            return
    elif entry is None or not morphs_of(entry):
        if entry and (entry.answer(Question.STEM) or entry.disputes(Question.STEM)):
            draft.answer(entry, Question.STEM, False if status == Status.REJECTED else None)
        if entry and entry.answer(Question.PART) is True:
            draft.answer(entry, Question.PART, None)
        entry = draft.entry(*morph)
    draft.set_status(entry, status)
    if status == Status.UNDECIDED and entry.answer(Question.PART):
        draft.answer(entry, Question.PART, None)
