"""A translated text is glossed from the program's own queue, each language left out of the fits."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import mean
from typing import NamedTuple
from unittest.mock import patch

import numpy as np
from rapidfuzz.distance import Levenshtein

from benchmarks.measure import print_table
from benchmarks.translations import is_content, is_right
from fitting import frames, translations
from fitting.data import ROOT
from fitting.reviewed_text import ReviewedText, is_whole
from fitting.translations import gloss_parts
from harrisgui.corpus.interlinear.glossed import Word
from harrisgui.project.analyses.glosses.glossing import GlossedWord
from harrisgui.project.review.typed_glosses import typed_analysis
from harrisgui.runtime.arrays import Floats

CODES = ("lez", "ntu", "ddo", "atz", "dar", "erk", "kgv", "tab")
_MEASURED = (0, 100, 300, 1000)
_LEARNT = (0, 50, 100, 300, 1000)  # the queue is made anew after so many answers
_DIGITS = 9


class Scores(NamedTuple):
    whole: float
    stems: float
    standing: float
    keys: float


_TITLES = (
    "Whole gloss right, % of all words",
    "Stem right, % of content words",
    "Suggestions in a guess that are right, %",
    "Keys pressed",
)


def _keys(text: ReviewedText, word: GlossedWord) -> int:
    """A or a digit, or else E, the letters that differ and Enter. Then O, if it occurs again."""
    gold, again = text.usual(word.form), len(text.found.occurrences(word.form)) > 1
    if not gold or any(is_whole(e.analysis, gold) for e in text.found.ranked(word)[:_DIGITS]):
        return 1 + again
    shown, wanted = (typed_analysis(each, word.form) for each in (word.analysis, gold))
    return 2 + Levenshtein.distance(shown, wanted) + again


def _scores(text: ReviewedText, keys: int) -> Scores:
    words = list(text.glossed())

    def has_its_stem(shown: GlossedWord, gold: Word) -> bool:
        return any(is_right(e, gold) for e in gloss_parts(Word(shown.form, shown.analysis)))

    suggested = [is_right(shown.stem_gloss, gold) for shown, gold in words if shown.is_suggested]
    return Scores(
        100.0 * mean(is_whole(shown.analysis, gold.analysis) for shown, gold in words),
        100.0 * mean(has_its_stem(*each) for each in words if is_content(each[1])),
        100 * sum(suggested) / max(len(suggested), 1),
        float(keys),
    )


@contextmanager
def _left_out(code: str) -> Iterator[None]:
    fold = next(each for each in translations.FOLDS if code in each)
    engine = "harrisgui.engine.translations"
    with (
        patch(f"{engine}.linker.shipped", return_value=translations.fit(fold)),
        patch(f"{engine}.frames.shipped", return_value={"default": frames.fit(fold)}),
    ):
        yield


def review(code: str) -> Iterator[Scores]:
    """After each number of answers in `_MEASURED`."""
    with tempfile.TemporaryDirectory() as folder:
        with _left_out(code):
            text, keys = ReviewedText(code, Path(folder, "text.harris")), 0
        for answers in _LEARNT:
            with _left_out(code):
                if asked := answers and text.asked(answers - text.answers):
                    keys += sum(_keys(text, each) for each in asked)
                    text.answer([each.form for each in asked])
                scores = _scores(text, keys) if answers in _MEASURED else None
            if scores:
                yield scores


def _draw(curves: Floats) -> None:
    from matplotlib.figure import Figure

    figure, means = Figure((11, 3.6), layout="constrained"), curves.mean(axis=0)
    for axes, column in zip(figure.subplots(1, 3), (0, 1, 3), strict=True):
        axes.plot(_MEASURED, curves[:, :, column].T, color="#cccccc", linewidth=1)
        axes.plot(_MEASURED, means[:, column], "o-", color="#9a4a9c", label="Mean of eight texts")
        axes.set(title=_TITLES[column], xlabel="Answers", ylim=(0, 100 if column < 3 else None))
        axes.spines[["top", "right"]].set_visible(False)
    figure.axes[0].legend(frameon=False, loc="lower right")
    figure.savefig(ROOT / "docs" / "images" / "translated-review.png", dpi=100)


def report(curves: Floats) -> None:
    """By language, number of answers, and score."""
    _draw(curves)
    rows = zip(_TITLES, curves[:, _MEASURED.index(100)].T.tolist(), strict=True)
    print_table("After 100 answers", ["", *CODES, "Mean"], ([t, *e, mean(e)] for t, e in rows))
    rows = zip(_TITLES, curves.mean(axis=0).T.tolist(), strict=True)
    print_table("Means, by answers", ["", *map(str, _MEASURED)], ([t, *e] for t, e in rows))


def main() -> None:
    report(np.array([list(review(code)) for code in CODES]))
