"""Scores the candidates, and learns from those that the user has judged."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harrisgui.engine.learning.correction import fit_labels
from harrisgui.engine.learning.features import ABSENT, Columns, Dense, Keyed, key_of, take
from harrisgui.engine.strings import group
from harrisgui.engine.terms.features import endings_of, term_features
from harrisgui.engine.terms.keyness import keyness
from harrisgui.engine.terms.phrases import LONGEST, Phrases, RunningWords, phrases_of
from harrisgui.engine.weights import Features, Weights, shipped, weighted_sum
from harrisgui.runtime.arrays import Floats, Ints

# Of two candidates that are as likely to be terms, the commoner is the one to know.
# The more so in a large corpus, where thousands of rare compounds are terms.
_PER_LOG_COUNT, _MORE_IF_LARGE = 0.3, 0.6


@dataclass(frozen=True, eq=False)
class Candidates:
    text: RunningWords
    stems: Ints  # for each word, its group of forms
    general: Floats | None
    phrases: Phrases
    features: Features

    @property
    def weight_names(self) -> tuple[str, str]:
        """Of the sets of weights for single words and for phrases."""
        suffix = " without a reference" if self.general is None else ""
        return f"words{suffix}", f"phrases{suffix}"

    def keyness_of(self, words: Ints) -> Floats | None:
        """How many times commoner each row of words is here than in the reference: the geometric
        mean over its content words, each with all its forms. A row ends with -1, or is full."""
        if (of_words := self._keyness) is None:
            return None
        counted = (words >= 0) & self.text.is_content[words]
        counted |= (words >= 0) & ~counted.any(axis=1, keepdims=True)
        return np.asarray(np.exp((of_words[words] * counted).sum(axis=1) / counted.sum(axis=1)))

    @cached_property
    def _keyness(self) -> Floats | None:
        if self.general is None:
            return None
        own = np.bincount(self.stems, self.text.vocabulary.counts) / max(len(self.text.words), 1)
        return keyness(own, np.bincount(self.stems, self.general).astype(float))[self.stems]

    @cached_property
    def examples(self) -> Ints:
        """For each phrase, a place where it has its commonest spelling inside a clause."""
        text, found = self.text, self.phrases
        types, last = text.vocabulary.tokens.types[text.tokens], found.lengths[found.phrases] - 1
        spelt = (types[found.places + np.minimum(at, last)] for at in range(LONGEST))
        spellings = group(key_of(found.phrases, *spelt))[1]
        votes = np.bincount(spellings, np.where(text.opens[found.places], 0.2, 1))[spellings]
        most, examples = np.zeros(len(found)), np.full(len(found), len(text.words))
        np.maximum.at(most, found.phrases, votes)
        wins = votes == most[found.phrases]
        np.minimum.at(examples, found.phrases[wins], found.places[wins])
        return examples


def candidates_of(text: RunningWords, stems: Ints, general: Floats | None) -> Candidates:
    found = phrases_of(text, stems)
    features = term_features(text, found, stems, general) if len(found) else {}
    return Candidates(text, stems, general, found, features)


def score(
    found: Candidates, judged: Mapping[int, bool], weights: Mapping[str, Weights] | None = None
) -> Floats:
    """For each phrase, about the log odds that it is a term. `judged` says so of some."""
    if not len(found.phrases):
        return np.zeros(0)
    weights = weights or shipped("terms")
    of_words, of_phrases = (weighted_sum(found.features, weights[n]) for n in found.weight_names)
    scores = np.where(found.phrases.lengths > 1, of_phrases, of_words)
    per_log_count = _PER_LOG_COUNT + _MORE_IF_LARGE * (1 - found.text.scale)
    scores += per_log_count * np.log(found.phrases.counts * found.text.scale / 2)
    if judged:
        rows, columns = np.array(list(judged)), _columns(found)
        terms = found.phrases.gathered(found.stems)[rows]
        labels, worth = np.array(list(judged.values())), 1 / np.bincount(terms)[terms]
        scores += fit_labels(take(columns, rows), scores[rows], labels, worth).of(columns)
    return scores


def _columns(found: Candidates) -> Columns:
    words, is_phrase = found.phrases.words, found.phrases.lengths > 1
    edges = np.column_stack([words[:, 0], found.phrases.last_words])
    place = np.arange(2) + 2 * is_phrase[:, None]
    figures = np.column_stack(list(found.features.values()))
    figures = (figures - figures.mean(axis=0)) / (figures.std(axis=0) + 1e-3)
    return {
        "kind": Keyed(is_phrase + 1, 0.5),
        "words": Keyed(np.where(words < 0, ABSENT, found.stems[words] + 1), 0.8),
        "first and last": Keyed(key_of(found.stems[edges], place), 0.8),
        "endings": Keyed(key_of(endings_of(found.text)[edges], place), 0.5),
        "features": Dense(figures.clip(-4, 4), 0.12),
    }
