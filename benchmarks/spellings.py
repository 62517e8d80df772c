"""Two spellings of one word: how many of the first proposals are right, and how long they take."""

from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher

import numpy as np

from benchmarks.measure import print_table, run_python
from benchmarks.term_speed import german_words, word_lists
from fitting.spellings import fit
from fitting.variants import NORMALISED, Spelt, miswritten, normalised
from harrisgui.engine.spellings.ranking import Survey, survey_of
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.spellings.analysis import Spellings
from harrisgui.project.review.spellings import DecidedPair, pair_subject

ASKED, BATCH = 100, 10
_MISWRITTEN = ("tr-boun", "ddo")


def right_in_review(survey: Survey, gold: Spelt, batch: int) -> int:
    """A reviewer answers the likeliest open pairs, which are ranked again after each batch."""
    same = gold.standard[survey.pairs.rarer] == gold.standard[survey.pairs.other]
    decided: list[DecidedPair] = []
    for _ in range(ASKED // batch):
        found = Spellings(survey, decided)
        for row in found.likeliest()[:batch].tolist():
            variant, preferred, _ = found.pair(row)
            status = Status.ACCEPTED if same[row] else Status.REJECTED
            subject = pair_subject(found.keys(variant, preferred))
            decided.append(DecidedPair(len(decided), subject, variant, preferred, status))
    return sum(each.status == Status.ACCEPTED for each in decided)


def by_likeness(survey: Survey) -> Survey:
    """The share of their letters that two words have in common."""
    keys, pairs = survey.words.keys, survey.pairs
    ends = zip(pairs.rarer.tolist(), pairs.other.tolist(), strict=True)
    ratios = [SequenceMatcher(None, keys[one], keys[other]).ratio() for one, other in ends]
    return replace(survey, prior=np.array(ratios))


def figures(survey: Survey, gold: Spelt) -> list[int]:
    ways = (by_likeness(survey), ASKED), (survey, ASKED), (survey, BATCH)
    return [right_in_review(own, gold, batch) for own, batch in ways]


def quality() -> Iterator[list[object]]:
    rows = []
    for language in NORMALISED:
        gold = normalised(language)
        rows.append(figures(survey_of(gold.words, fit(language)), gold))
        yield [language, *rows[-1]]
    yield ["Mean", *np.mean(rows, axis=0).tolist()]
    weights = fit(*_MISWRITTEN)
    for name in _MISWRITTEN:
        for habits, title in ((0, "slips"), (2, "slips and two habits")):
            gold = miswritten(name, habits, seed=1)
            yield [f"{name}, with {title} put in", *figures(survey_of(gold.words, weights), gold)]


def speed() -> Iterator[list[object]]:
    sources = [(f"115,000 forms: {title}", path) for title, path in word_lists()]
    for title, path in [*sources, ("A million German words", german_words(1_000_000))]:
        yield [title, run_python("-m", "harrisgui", "queue", path, "--about", "spellings")]


def main() -> None:
    header = ["Left out of the fit", "By likeness", "Unaided", "Learning after every ten"]
    print_table(f"Spellings: right among the first {ASKED}", header, quality())
    print_table("Spellings: speed", ["", "Measured"], speed())
