"""What a word list says of its own morphs, before any decision."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.writing.languages import language_code
from harrisgui.engine.analogy.features import CutEvidence, cut_evidence
from harrisgui.engine.analogy.lattice import Lattice
from harrisgui.engine.analogy.second_reading import Evidence, frequencies, rereading, syllables
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.engine.strings import Strings
from harrisgui.engine.weights import Features, Weights, shipped
from harrisgui.runtime.arrays import Flags, Floats, Ints, after
from harrisgui.runtime.giving_way import give_way
from harrisgui.runtime.progress import Progress, silent, stage

ANY_LANGUAGE = "any language"
SECOND_READING = ", second reading"
_LEAST_SPREAD = 0.01  # a feature that varies less says nothing, and is not to be blown up
_COMMON_LETTERS = 200  # beyond so many, a script has no vowels to find
SOUND_CLASSES = 3  # a word's edge, and two kinds of letter
_VOWEL = 2


@dataclass(frozen=True, eq=False)
class MorphPrior:
    """Every array has a row for each place of `strings`, the words' ends included."""

    words: WordList
    strings: Strings
    lattice: Lattice
    inner: Flags
    prefixes: Ints
    suffixes: Ints
    sounds: Ints  # the class of the letter after the place
    features: Floats  # as `measured` gives them
    scores: Floats  # the log odds of a cut
    recurrence: Floats  # for each word, the log of its count
    entropy_ahead: Floats
    entropy_behind: Floats

    def places(self, word: int) -> slice:
        return slice(int(self.strings.starts[word]), int(self.strings.ends[word]) + 1)


class Readings(NamedTuple):
    """The weights of two logistic models. The second sees what the first made of the list."""

    first: Weights
    second: Weights


def weights_for(language: str) -> Readings:
    fitted = shipped("morphs")
    name = code if (code := language_code(language)) in fitted else ANY_LANGUAGE
    return Readings(fitted[name], fitted[name + SECOND_READING])


def morph_prior(
    words: WordList, weights: Readings, progress: Progress = silent, counts: Ints | None = None
) -> MorphPrior:
    """`counts` says how often each word occurs in a text, and is 0 for a dictionary's."""
    evidence = cut_evidence(words.keys, stage(progress, 0, 0.7))
    strings, inner = evidence.strings, evidence.inner
    counted = {} if counts is None else frequencies(evidence, counts)
    table = measured(evidence, counted)
    features = dict(zip([*evidence.features, *counted], table.T, strict=True))
    first = {name: features[name] for name in evidence.features}
    evidence = replace(evidence, features={})  # which are as large as the lattice
    sounds, scores = sound_classes(strings), np.zeros(len(inner))
    if inner.any():
        more = second_features(evidence, sounds, odds_of(first.items(), weights.first))
        scores += odds_of(chain(features.items(), more), weights.second)
    ends = evidence.prefixes, evidence.suffixes
    entropies = evidence.entropy_ahead, evidence.entropy_behind
    del evidence
    progress(0.85)
    lattice = Lattice.of(strings)
    recurrence = counted["count"][strings.starts] if counted else np.zeros(len(words.keys))
    return MorphPrior(
        words, strings, lattice, inner, *ends, sounds, table, scores, recurrence, *entropies
    )


def odds_of(features: Iterable[tuple[str, Floats | Flags]], weights: Weights) -> Floats:
    odds = np.array(weights["intercept"], dtype=np.float32)
    for name, values in features:
        give_way()
        odds = odds + weights[name] * values.astype(np.float32, copy=False)
    return odds


def second_features(evidence: CutEvidence, sounds: Ints, odds: Floats) -> Evidence:
    for name, values in rereading(evidence, odds):
        yield name, _standardised(values, evidence.inner)
    yield from syllables(evidence, sounds == _VOWEL)


def measured(evidence: CutEvidence, counted: Features) -> Floats:
    """A column for each feature of the evidence, standardised, and then those of the counts."""
    size = len(evidence.features)
    table = np.zeros((size + len(counted), len(evidence.inner)), dtype=np.float16)
    for row, values in enumerate(evidence.features.values() if evidence.inner.any() else ()):
        table[row] = _standardised(values, evidence.inner)
    for row, values in enumerate(counted.values(), size):
        table[row] = values
    return table.T


def _standardised(values: Floats | Flags, inner: Flags) -> Floats:
    """Against its own spread in this list, which is what carries over to another language."""
    values = values.astype(np.float32, copy=False)
    own = values[inner]
    scaled: Floats = (values - own.mean()) / max(own.std(), _LEAST_SPREAD)
    return scaled


def sound_classes(strings: Strings) -> Ints:
    """Vowels and consonants, in any alphabet: the two sets of letters that alternate most."""
    is_letter = strings.codes != ord("\n")
    counts = np.bincount(strings.codes[is_letter], minlength=ord("\n") + 1)
    common = np.argsort(-counts, kind="stable")[: min(_COMMON_LETTERS, np.count_nonzero(counts))]
    numbers = np.zeros(len(counts), dtype=np.int64)
    numbers[common] = np.arange(1, len(common) + 1)
    letters, size = numbers[strings.codes], len(common) + 1
    pairs = np.bincount(letters * size + after(letters), minlength=size**2).reshape(size, size)
    pairs = pairs + pairs.T
    pairs[0] = pairs[:, 0] = 0
    np.fill_diagonal(pairs, 0)
    scale = np.sqrt(pairs.sum(axis=1) + 1)
    sides = np.linalg.eigh(pairs / scale / scale[:, None])[1][:, 0] > 0
    # The vowels are the set whose uses are shared among fewer letters.
    uses = np.append(0, counts[common]).astype(float)
    false, true = ((uses[own] ** 2).sum() / max(uses[own].sum(), 1) ** 2 for own in (~sides, sides))
    sides ^= false > true
    classes: Ints = (is_letter * (1 + sides[letters])).astype(np.uint8)
    return classes
