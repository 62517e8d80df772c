"""Splits and morphs that their learner, fitted without them, finds very unlikely."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.inventory import MorphInventory
from harrisgui.engine.analogy.morphs import learn_morphs
from harrisgui.engine.analogy.word_list import pieces_of
from harrisgui.engine.compounds.rules import key_of
from harrisgui.lexicon.model.decisions import PLUS, Question, Status, Step
from harrisgui.project.analyses.checks.slips import Kind, Slip
from harrisgui.project.analyses.checks.unlikely import FOLDS, UNLIKELY, places_of
from harrisgui.project.analyses.compounds.analysis import parts_in
from harrisgui.project.analyses.compounds.splitter import (
    compound_lessons,
    rules_of,
    taught_splitter,
)
from harrisgui.project.analyses.compounds.tables import TABLES
from harrisgui.project.analyses.morphs.analysis import FACTORIZED
from harrisgui.project.analyses.morphs.lessons import morph_lessons
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.draft import UNPROMPTED, Draft, named
from harrisgui.project.review.editing import Part, set_split
from harrisgui.project.review.morphs import choose_morphs
from harrisgui.project.review.queue import probabilities
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.progress import Progress, stage

_LEAST_ANSWERS = 10  # with fewer, the learner does not know the user's conventions
_SURE = 0.6  # of the learner's own answer
_RANKED = 10  # splits of a word


def _folds(forms: Sequence[str], progress: Progress) -> Iterator[tuple[list[str], Progress]]:
    for at in range(FOLDS if len(forms) >= _LEAST_ANSWERS else 0):
        yield sorted(forms)[at::FOLDS], stage(progress, at / FOLDS, (at + 1) / FOLDS)


def _slip(
    inputs: Inputs,
    question: str,
    form: str,
    answers: tuple[Sequence[str], Sequence[str]],
    chances: tuple[float, float],
    mend: Callable[[Draft], Step],
) -> Iterator[Slip]:
    """The user's answer comes before the learner's."""
    (own, best), (chance, sure) = map(PLUS.join, answers), chances
    if chance < UNLIKELY and sure >= _SURE:
        reason = f"learnt from the other words, it has {chance:.0%} against {sure:.0%}"
        weight, places = 0.8 * sure * (1 - 5 * chance), places_of(inputs.result(TOKENS), form)
        yield Slip(
            Kind.UNLIKELY, form, own, best, reason, weight, places, (form, question, own), mend
        )


def unlikely_splits(inputs: Inputs, progress: Progress) -> Iterator[Slip]:
    lessons = compound_lessons(inputs.lexicon)
    decided = dict(sorted(lessons.splits))
    for forms, own_progress in _folds(list(decided), progress):
        held_out = {key_of(form) for form in forms}
        others = frozenset(each for each in lessons.splits if key_of(each[0]) not in held_out)
        tables = inputs.result(TABLES, own_progress)
        rules = rules_of(inputs.settings.language, inputs.lexicon)
        splitter = taught_splitter(tables, rules, replace(lessons, splits=others), None).splitter
        for form, splits in zip(
            forms, splitter.ranking(forms, _RANKED, progress=own_progress), strict=True
        ):
            own, best, shares = list(map(key_of, decided[form])), splits[0], probabilities(splits)
            ranked = zip(splits, shares, strict=True)
            chance = sum(share for each, share in ranked if list(map(key_of, each.lemmas)) == own)
            mend = partial(_split, form, [] if best.is_whole else parts_in(best))
            answers = decided[form], best.lemmas
            yield from _slip(inputs, Question.SPLIT, form, answers, (chance, shares[0]), mend)


def _split(form: str, parts: Sequence[Part], draft: Draft) -> Step:
    set_split(draft, draft.entry(form), parts)
    return draft.step(f"split {named([form])}" if parts else f"leave {named([form])} whole")


def unlikely_morphs(inputs: Inputs, progress: Progress) -> Iterator[Slip]:
    """Of the words that were cut in Analogies. Glossed ones are held against the glosser."""
    lexicon = inputs.lexicon
    cut = [e.form for e in lexicon.words() if e.morphs and not e.disputes(Question.MORPHS)]
    for forms, own_progress in _folds(list(dict.fromkeys(cut)), progress):
        found, held_out = inputs.result(FACTORIZED, own_progress), set(map(fold, forms))
        others = {form: own for form, own in found.decided.items() if fold(form) not in held_out}
        learnt = learn_morphs(found.analysis.prior, morph_lessons(others, lexicon), own_progress)
        cuts, sure = learnt.best_cuts(found.threshold)
        for form in forms:
            word = found.analysis.words.number(form)
            if word is not None and cuts[word] != (own := found.cuts[word]):
                answers = pieces_of(form, own), pieces_of(form, cuts[word])
                chances = learnt.probability(word, own, found.threshold), float(sure[word])
                mend = partial(_cut, found.inventory, form, answers[1])
                yield from _slip(inputs, Question.MORPHS, form, answers, chances, mend)


def _cut(inventory: MorphInventory, form: str, pieces: list[str], draft: Draft) -> Step:
    return choose_morphs(draft.project, inventory, [(form, pieces, UNPROMPTED)], Status.ACCEPTED)
