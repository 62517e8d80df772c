"""Glosses and v/P labels that a learner, fitted without them, finds very unlikely."""

from collections.abc import Iterator
from functools import partial

from harrisgui.corpus.interlinear.glossed import Extent, Morph
from harrisgui.corpus.search.concordance import find_occurrences
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.function_words.labelling import label_words
from harrisgui.engine.function_words.teaching import GivenLabels
from harrisgui.engine.glosses.context import WordContext
from harrisgui.engine.glosses.glosser import Glosser
from harrisgui.lexicon.model.decisions import Question, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.analyses.checks.readings import RARE
from harrisgui.project.analyses.checks.slips import Kind, Slip, as_it_is, share
from harrisgui.project.analyses.checks.tally import Reading, Tally, lines_of, shown
from harrisgui.project.analyses.function_words.analysis import known_labels, sum_by_form
from harrisgui.project.review.draft import Draft, named
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress

UNLIKELY = 0.05
FOLDS = 3
_LEAST_SURPRISE = 3
_MOST_HELD_OUT, _SHARE_HELD_OUT = 600, 0.1  # of the words; the learner needs the others
_MOST_PLACES = 200


def unlikely_glosses(tally: Tally, progress: Progress) -> Iterator[Slip]:
    """One fit serves, without the rare words in which a morph has an unusual gloss."""
    rare = (own[0] for own in tally.words.values() if len(own) == 1 and own[0].count <= RARE)
    surprises = {each: _surprise(tally, each) for each in paced(list(rare)) if each.places}
    suspects = [each for each, own in surprises.items() if own >= _LEAST_SURPRISE]
    suspects.sort(key=lambda each: -surprises[each])
    del suspects[min(_MOST_HELD_OUT, 1 + int(_SHARE_HELD_OUT * len(tally.words))) :]
    if not suspects:
        return
    held_out = {each.key for each in suspects}
    lessons = [
        [WordContext(key, "", each.analysis)]
        for key, own in tally.words.items()
        if key not in held_out
        for each in own
    ]
    glosser = Glosser(lessons, {}, progress=progress)
    glosser.prepare(each.key for each in suspects)
    for reading in paced(suspects):
        guesses, own = glosser.ranked(glosser.candidates(reading.key)), lines_of(reading.analysis)
        chance = sum(each.probability for each in guesses if lines_of(each.analysis) == own)
        best = next((each for each in guesses if not each.analysis.has_gaps), None)
        if best and chance < UNLIKELY and best.probability > chance:
            yield Slip(
                Kind.UNLIKELY,
                reading.form,
                shown(reading.analysis),
                shown(best.analysis),
                f"learnt from the other words, it has {chance:.0%} against {best.probability:.0%}",
                0.95 * share(surprises[reading], 5) * share(best.probability, 0.05),
                reading.places,
                reading.about,
                partial(reading.regloss, best.analysis),
            )


def _surprise(tally: Tally, reading: Reading) -> float:
    """Great if a morph that nearly always has one gloss has another here."""

    def of(morph: Morph) -> float:
        glosses = tally.glosses[fold(morph.form)]
        own = glosses[morph.label]
        return (glosses.total() - own) / (own * own * max(len(glosses) - 1, 1))

    return max((of(each) for each in reading.analysis.morphs if each.gloss), default=0)


def unlikely_labels(tokens: Tokens, lexicon: Lexicon, progress: Progress) -> Iterator[Slip]:
    """Each v or P is judged by the learner that knows two thirds of the others."""
    lower, labelling = tokens.units.orthography.lower, None
    known = {lower(form): is_v for form, is_v in known_labels(tokens, lexicon).items()}
    folds = {form: at % FOLDS for at, form in enumerate(sorted(known))}
    entries = [each for each in lexicon.words() if each.label and not each.disputes(Question.LABEL)]
    for held_out in sorted(set(folds.values())):
        progress(held_out / FOLDS)
        given = GivenLabels({form: v for form, v in known.items() if folds[form] != held_out}, {})
        labelling = label_words(tokens, given=given, earlier=labelling)
        if labelling.notice:  # there is too little text to doubt the user by
            return
        as_v = sum_by_form(labelling, labelling.probability)
        for entry in entries:
            word = tokens.type_of(entry.form)
            if word is None or folds.get(lower(entry.form)) != held_out or not tokens.is_word[word]:
                continue
            count, other = int(tokens.counts[word]), "P" if entry.label == "v" else "v"
            chance = float(as_v[word] / count if entry.label == "v" else 1 - as_v[word] / count)
            if chance < UNLIKELY:
                yield Slip(
                    Kind.UNLIKELY,
                    entry.form,
                    entry.label,
                    other,
                    f"learnt from the other labels, it has {chance:.0%}",
                    0.9 * (1 - 5 * chance) * share(count, 2),
                    places_of(tokens, entry.form),
                    (entry.form, entry.label),
                    partial(_relabel, entry, other),
                )


def places_of(tokens: Tokens, form: str) -> list[Extent]:
    found = find_occurrences(tokens, form)[:_MOST_PLACES]
    return list(zip(found.starts.tolist(), found.ends.tolist(), strict=True))


def _relabel(entry: Entry, label: str, draft: Draft) -> Step:
    draft.answer(as_it_is(draft, entry), Question.LABEL, label)
    return draft.step(f"label {named([entry.form])} {label}")
