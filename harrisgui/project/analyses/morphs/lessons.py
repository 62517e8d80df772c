"""Reads from a lexicon all that teaches the morph analysis."""

from itertools import accumulate, pairwise

from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.lessons import Lessons, Morph
from harrisgui.engine.analogy.word_list import letters_of
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.analyses.glosses.approved import glossed_morphs
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.morphs import allomorphs_of, is_free_stem, may_be_stem, morphs_of
from harrisgui.project.store.results import Inputs


def non_words(lexicon: Lexicon) -> frozenset[str]:
    rejected = (entry.form for entry in lexicon.words() if entry.status == Status.REJECTED)
    return frozenset(
        form
        for form in rejected
        if all(each.status == Status.REJECTED for each in lexicon.homographs(form))
    )


def decided_morphs(inputs: Inputs) -> dict[str, list[str]]:
    """By the corpus's spelling of each word. No morphs is the user's word that it has no parts."""
    tokens, lexicon = inputs.result(TOKENS), inputs.lexicon
    decided: dict[str, list[str]] = {}
    entries = (each for each in lexicon.words() if each.morphs and each.status != Status.REJECTED)
    for entry in sorted(
        entries, key=lambda e: (not tokens.is_preferred(e.form), e.form, e.homograph)
    ):
        word = tokens.type_of(entry.form)
        form = entry.form if word is None else tokens.forms[word]
        if pieces := _laid_over(form, entry.parsed("morphs") or [form]):
            decided.setdefault(form, pieces)
    own = set(map(fold, decided))
    for spelling, shapes in glossed_morphs(inputs).items():
        word = tokens.type_of(spelling)
        form = spelling if word is None else tokens.forms[word]
        if fold(form) not in own and (pieces := _laid_over(form, shapes)):
            decided[form] = pieces
    return decided


def morph_lessons(decided: dict[str, list[str]], lexicon: Lexicon) -> Lessons:
    accepted, entered, rejected, words = set[Morph](), set[Morph](), set[Morph](), set[str]()
    for entry in lexicon.entries.values():
        if entry.status == Status.REJECTED:
            rejected.update(morphs_of(entry))
        elif is_free_stem(entry):
            stem = Morph(fold(entry.form), "stem")
            (accepted if entry.answer(Question.STEM) else entered).add(stem)
            accepted.update(allomorphs_of(entry))
            if entry.word and may_be_stem(entry):
                words.add(stem.form)
        elif entry.morph_type == WORD and may_be_stem(entry):
            words.update([fold(entry.form), *(each.form for each in allomorphs_of(entry))])
        elif entry.status in (Status.ACCEPTED, Status.UNWANTED):
            (accepted if entry.word else entered).update(morphs_of(entry))
            if entry.morph_type != WORD:
                accepted.update(allomorphs_of(entry))
    analysed = {fold(form): tuple(map(fold, pieces)) for form, pieces in decided.items()}
    return Lessons(
        analysed,
        frozenset(accepted),
        frozenset(entered),
        frozenset(rejected),
        frozenset(words - analysed.keys()),
    )


def _laid_over(form: str, morphs: list[str]) -> list[str]:
    """The form cut as the morphs are; nothing if they do not add up, as after respelling."""
    for units in (list, letters_of):  # two spellings of a word may differ in their marks
        of_form = units(form)
        places = [at for at, each in enumerate(of_form) if each != " "]
        ends = list(accumulate(len(units(each.replace(" ", ""))) for each in morphs))
        if ends[-1] == len(places):
            cuts = sorted({places[end] for end in ends if 0 < end < len(places)})
            return ["".join(of_form[a:b]) for a, b in pairwise([0, *cuts, len(of_form)])]
    return []
