"""Fits the networks that link words to their translations, one round after another."""

import warnings
from collections.abc import Sequence
from functools import cache
from itertools import accumulate, takewhile
from typing import NamedTuple

import numpy as np
import regex
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

from fitting.common import ship
from fitting.data import DATA
from harrisgui.corpus.dictionaries import general_frequencies, lemmas_by_form
from harrisgui.corpus.interlinear.glossed import Sentence, Word
from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.corpus.text import fold
from harrisgui.engine.translations import linker
from harrisgui.engine.translations.linker import Answers, Networks, predicted, rows_of
from harrisgui.engine.translations.links import Links, Words
from harrisgui.engine.translations.terms import Language, Terms
from harrisgui.engine.weights import Features, Weights
from harrisgui.runtime.arrays import Flags, Floats, Ints

LANGUAGES = {
    "lez": "Lezgi",
    "ntu": "Natügu",
    "ddo": "Tsez",
    "atz": "Arta",
    "boa": "Bora",
    "dar": "Sanzhi Dargwa",
    "erk": "Nafsan",
    "kac": "Jinghpaw",
    "kgv": "Kalamang",
    "tab": "Tabasaran",
    "tci": "Komnzo",
    "bej": "Beja",
}
# Relatives are left out of a fit together.
FOLDS = [("lez", "ddo", "dar", "tab"), ("ntu", "erk", "atz", "kac"), ("boa", "kgv", "tci", "bej")]
_MOST_WORDS = 12_000  # of the three training files
_FEW_LINES = 60
_PARTS = regex.compile(r"[\p{L}\p{M}\p{N}]+")
_UNITS, _EPOCHS, _STRENGTH, _DRAWN = 24, 14, 0.05, 3500

Sample = tuple[list[str], Floats, Flags, Floats]  # names, rows, answers and the rows' weights


@cache
def english() -> Language:
    return Language(lemmas_by_form("en"), general_frequencies("en"))


@cache
def sentences_of(code: str) -> list[Sentence]:
    path = DATA / "interlinear" / "translated" / f"{code}.txt"
    file = read_glossed(path if path.exists() else DATA / "interlinear" / f"{code}-train.txt")
    assert file
    found = [
        each._replace(words=tuple(w for w in each.words if _PARTS.search(w.form)))
        for each in file.sentences
    ]
    found = [each for each in found if each.words]
    sizes = accumulate(len(each.words) for each in found)
    return found if path.exists() else found[: len(list(takewhile(_MOST_WORDS.__ge__, sizes)))]


def gloss_parts(word: Word) -> list[str]:
    """Those that are no grammatical labels: `go` and `out` of `go.out-PST`, and names."""
    parts = _PARTS.findall(word.analysis.gloss_line) if word.analysis else []
    return [each for each in parts if each[-1].islower() and each[0].isalpha()]


class Text:
    """A glossed text whose glosses are kept apart from its links."""

    def __init__(self, sentences: Sequence[Sentence], language: Language) -> None:
        words, numbers = [word for each in sentences for word in each.words], dict[str, int]()
        forms = np.array([numbers.setdefault(fold(each.form), len(numbers)) for each in words])
        lines = np.repeat(np.arange(len(sentences)), [len(each.words) for each in sentences])
        capitals = np.array([each.form[0].isupper() for each in words])
        terms = Terms([each.translation for each in sentences], language)
        self.links = Links(Words(list(numbers), forms, lines, capitals), terms)
        parts = list(map(gloss_parts, words))
        self.is_content = np.array([any(map(str.islower, own)) for own in parts])
        self.gold = [terms.numbers_in(" ".join(own)) for own in parts]
        self._size = len(terms.keys)
        self._right = [at * self._size + n for at, own in enumerate(self.gold) for n in own]

    def is_right(self, words: Ints, lemmas: Ints) -> Flags:
        return np.isin(words * self._size + lemmas, self._right)

    def known(self, share: float) -> dict[int, set[int]]:
        """A share of the forms, mostly common ones, each as it is glossed where it first occurs."""
        _, firsts, counts = np.unique(self.links.words.numbers, True, return_counts=True)
        order = np.argsort(-counts * np.random.default_rng(0).uniform(0.4, 1, len(counts)))
        return {int(form): self.gold[firsts[form]] for form in order[: int(share * len(order))]}


class _Lesson(NamedTuple):
    text: Text
    share: float  # of the rows that are drawn from a text
    known: tuple[float, ...]  # the share of the forms that is glossed, in each of its uses


@cache
def text_of(code: str, has_dictionary: bool = True, lines: int | None = None) -> Text:
    return Text(sentences_of(code)[:lines], english() if has_dictionary else Language())


@cache
def _partly_translated(code: str) -> Text:
    own = enumerate(sentences_of(code)[: 3 * _FEW_LINES])
    return Text([e if at % 3 else e._replace(translation="") for at, e in own], english())


def _lessons(code: str) -> list[_Lesson]:
    return [
        _Lesson(text_of(code), 1.0, (0, 0.1, 0.4)),
        _Lesson(text_of(code, False, 300), 0.4, (0, 0.3)),
        _Lesson(text_of(code, True, _FEW_LINES), 0.2, (0, 0.4)),
        _Lesson(text_of(code, True, 8), 0.05, (0, 0.5)),
        _Lesson(_partly_translated(code), 0.15, (0.1,)),
    ]


def _sample(
    pairs: Ints, of_pairs: Features, features: Features, right: Flags, wanted: Flags, share: float
) -> Sample:
    """A third of the rows are right ones. Their weights restore the true odds."""
    sizes = np.maximum([(wanted & ~right).sum() / 2, (wanted & right).sum()], 1)
    rates = np.minimum(_DRAWN * share / sizes, 1)[right.astype(int)] * wanted
    drawn = np.flatnonzero(np.random.default_rng(0).random(len(rates)) < rates)
    weights = share / rates[drawn] / sizes[1]
    return (
        [*of_pairs, *features],
        rows_of(pairs, of_pairs, features, drawn).T,
        right[drawn],
        weights,
    )


def _network(name: str, samples: Sequence[Sample]) -> dict[str, Weights]:
    rows, answers, weights = (np.concatenate([e[part] for e in samples]) for part in (1, 2, 3))
    # It is fitted with the two classes nearer to even, and the intercept then takes that back.
    tilt = weights[~answers].mean() / weights[answers].mean()
    weights = np.where(answers, weights * tilt, weights)
    mean, spread = rows.mean(axis=0), rows.std(axis=0) + 1e-3
    model = MLPClassifier(
        (_UNITS,),
        alpha=_STRENGTH,
        batch_size=1024,
        max_iter=_EPOCHS,
        learning_rate_init=0.006,
        random_state=0,
    )
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        model.fit((rows - mean) / spread, answers, sample_weight=weights / weights.mean())
    hidden = model.coefs_[0] / spread[:, None]
    hidden = np.vstack([hidden, model.intercepts_[0] - mean @ hidden])

    def named(names: list[str], values: Floats) -> Weights:
        pairs = zip([*names, "intercept"], values, strict=True)
        return {name: round(float(value), 4) for name, value in pairs}

    units = {f"unit {n}": named(samples[0][0], each) for n, each in enumerate(hidden.T, 1)}
    output = np.append(model.coefs_[1], model.intercepts_[1] - np.log(tilt))
    units[linker.OUTPUT] = named(list(units), output)
    return {f"{name}: {unit}": own for unit, own in units.items()}


@cache
def fit(left_out: tuple[str, ...] = ()) -> Networks:
    lessons = [each for code in LANGUAGES if code not in left_out for each in _lessons(code)]
    networks: dict[str, Weights] = {}

    def round_of(name: str, cases: list[tuple[Text, float, Flags, tuple]]) -> list[Floats]:
        samples = [
            _sample(e.links.pair, *own, e.is_right(e.links.word, e.links.lemma), wanted, share)
            for e, share, wanted, own in cases
        ]
        networks.update(_network(name, samples))
        return [predicted(networks, name, text.links.pair, *own) for text, _, _, own in cases]

    weights: Sequence = [None] * len(lessons)
    for name in linker.UNAIDED:
        cases = [
            (text, share, np.ones(len(text.links.pair), bool), text.links.features(own))
            for (text, share, _), own in zip(lessons, weights, strict=True)
        ]
        weights = round_of(name, cases)
    taught = [
        (text, share / len(counts), Answers(text.links, text.known(count)), own)
        for (text, share, counts), own in zip(lessons, weights, strict=True)
        for count in counts
    ]
    cases = [
        (text, share, ~answers.is_known[text.links.form], answers.features(own))
        for text, share, answers, own in taught
    ]
    samples = []
    for (text, share, answers, _), own in zip(taught, round_of(linker.TAUGHT, cases), strict=True):
        words, lemmas, _, *found = answers.candidates(own)
        is_open = ~answers.is_known[text.links.words.numbers[words]]
        samples.append(_sample(*found, text.is_right(words, lemmas), is_open, share))
    return networks | _network(linker.RANKING, samples)


def without(code: str) -> Networks:
    """Fitted on neither this language nor its relatives."""
    return fit(next(fold for fold in FOLDS if code in fold))


if __name__ == "__main__":
    names = ", ".join(LANGUAGES.values())
    ship("translations", f"glossed texts with English translations, in {names}", fit())
