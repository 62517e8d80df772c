"""Fits the weights that choose a new word's analysis when the translations suggest its stem."""

import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np

from fitting.common import ship
from fitting.glosses import fit_choices
from fitting.reviewed_text import ReviewedText, is_whole
from fitting.translations import LANGUAGES
from harrisgui.corpus.interlinear.glossed import Analysis
from harrisgui.corpus.text import fold
from harrisgui.engine.translations.frames import FEATURES, Cut, Frame
from harrisgui.engine.weights import Weights
from harrisgui.runtime.arrays import Flags, Floats

_ANSWERS = (0, 25, 100, 300)
_MOST_ASKED = 350  # words, after so many answers
_KNOWN_PART = 0.75  # of the text, at last: as if a glossed corpus had been imported
_WORTH_OF_A_FRAME = 0.4  # that is right but for a gloss

Case = tuple[Floats, Flags, float]


def _is_near(option: Frame | Analysis, gold: Analysis) -> bool:
    """Its cut is right, and so is each gloss that it has."""
    return len(option.morphs) == len(gold.morphs) and all(
        fold(own.label) == fold(right.label)
        if own.gloss
        else own.is_stem == right.is_stem and abs(len(own.bare) - len(right.bare)) < 2 + own.is_stem
        for own, right in zip(option.morphs, gold.morphs, strict=True)
    )


def _cases(text: ReviewedText) -> Iterator[Case]:
    glossing = text.found.glossing
    glosser, key = glossing.glosser, glossing.key
    new = [(at, e) for at, e in text.gold.items() if e.analysis and key(e.form) not in glosser.seen]
    asked = new[:: 1 + len(new) // _MOST_ASKED]
    glosser.prepare(key(word.form) for _, word in asked)
    for start, (form, gold, *_) in asked:
        if gold and (offered := glossing.suggestions.at(start, form)):
            guesses = glosser.ranked(glosser.candidates(key(form)))
            cut = Cut(key(form), glossing.pieces(form))
            options, features = glossing.framer.options(cut, guesses, offered)
            shown = (e.filled(offered[0].gloss) if isinstance(e, Frame) else e for e in options)
            right = np.array([is_whole(each, gold) for each in shown])
            near = np.array([_is_near(each, gold) for each in options])
            if right.any() or near.any():
                worth = 1 if right.any() else _WORTH_OF_A_FRAME
                yield features, right if right.any() else near, worth / len(asked)


@cache
def cases_of(code: str) -> list[Case]:
    with tempfile.TemporaryDirectory() as folder:
        text, cases = ReviewedText(code, Path(folder, "text.harris")), list[Case]()
        for answers in _ANSWERS:
            text.answer([each.form for each in text.asked(answers - text.answers)])
            cases += _cases(text)
        words = list(text.gold.values())
        text.answer(list({fold(e.form): 0 for e in words[: int(_KNOWN_PART * len(words))]}))
        return [*cases, *_cases(text)]


@cache
def fit(left_out: tuple[str, ...] = ()) -> Weights:
    cases = [each for code in LANGUAGES if code not in left_out for each in cases_of(code)]
    rows, wanted, worths = zip(*cases, strict=True)
    return fit_choices(FEATURES, rows, wanted, np.array(worths) / sum(worths), {})


if __name__ == "__main__":
    names = ", ".join(LANGUAGES.values())
    ship("frames", f"glossed texts with English translations, in {names}", {"default": fit()})
