"""What a word list says of its own morphs, before any decision."""

from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.writing.languages import language_code
from harrisgui.engine.analogy.features import CutEvidence, cut_evidence
from harrisgui.engine.analogy.lattice import Lattice
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.engine.strings import Strings
from harrisgui.engine.weights import Weights, shipped
from harrisgui.runtime.arrays import Flags, Floats, Ints, after
from harrisgui.runtime.progress import Progress, silent, stage

ANY_LANGUAGE = "any language"
_LEAST_SPREAD = 0.01  # a feature that varies less says nothing, and is not to be blown up
_COMMON_LETTERS = 200  # beyond so many, a script has no vowels to find
SOUND_CLASSES = 3  # a word's edge, and two kinds of letter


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
    features: Floats  # standardised
    scores: Floats  # the log odds of a cut
    entropy_ahead: Floats
    entropy_behind: Floats

    def places(self, word: int) -> slice:
        return slice(int(self.strings.starts[word]), int(self.strings.ends[word]) + 1)


def weights_for(language: str) -> Weights:
    fitted = shipped("morphs")
    return fitted.get(language_code(language), fitted[ANY_LANGUAGE])


def morph_prior(words: WordList, weights: Weights, progress: Progress = silent) -> MorphPrior:
    evidence = cut_evidence(words.keys, stage(progress, 0, 0.8))
    features = standardised(evidence)
    scores = np.full(len(features), weights["intercept"])
    for name, values in zip(evidence.features, features.T, strict=True):
        scores += weights[name] * values.astype(np.float32)
    strings, inner = evidence.strings, evidence.inner
    ends = evidence.prefixes, evidence.suffixes
    entropies = evidence.entropy_ahead, evidence.entropy_behind
    del evidence  # whose features are as large as the lattice
    progress(0.85)
    lattice, sounds = Lattice.of(strings), _sound_classes(strings)
    return MorphPrior(words, strings, lattice, inner, *ends, sounds, features, scores, *entropies)


def standardised(evidence: CutEvidence) -> Floats:
    """Each feature against its own spread in this list, which is what carries over."""
    table = np.zeros((len(evidence.features), len(evidence.inner)), dtype=np.float16)
    for row, values in enumerate(evidence.features.values() if evidence.inner.any() else ()):
        values = values.astype(np.float32, copy=False)
        inner = values[evidence.inner]
        table[row] = (values - inner.mean()) / max(inner.std(), _LEAST_SPREAD)
    return table.T


def _sound_classes(strings: Strings) -> Ints:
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
    classes: Ints = (is_letter * (1 + sides[letters])).astype(np.uint8)
    return classes
