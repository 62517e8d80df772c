"""The lexicon and the spelling model, both estimated from the spans' posteriors.

spell(w) = P(length) · Π P(unit | it is single, first, middle or last). It is fitted twice: on
tokens, to score a span, and on types, as the prior of the lexicon.
"""

import math
from dataclasses import dataclass

import numpy as np

from harrisgui.arrays import Floats, Ints
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.kernel import kernel

_SINGLE, _FIRST, _MIDDLE, _LAST = range(4)
_TOKENS, _TYPES = range(2)
_PLACE_SMOOTHING = 13.0  # pseudo-counts that draw a rare unit's places towards everyone's
_SPELLING_WEIGHT = 0.9
_LEXICON_WEIGHT = 0.45
_DISCOUNT = 0.75  # taken from each known word's count, as in a Pitman-Yor process
_NEW_WORDS = 0.35  # the pseudo-counts kept for unseen words, per known type
_LOYALTY_WEIGHT = 0.3  # of the share of a string's occurrences in which it is a word
_NEGLIGIBLE = 1e-4  # a posterior that is not worth a look-up in memory


@dataclass(frozen=True)
class WordModel:
    """A span's score is that of a new word spelt so, plus what its type has earned."""

    by_place: Floats  # [unit, place]
    by_length: Floats
    earned: Floats  # for each type

    def add_to(self, scores: Floats, ngrams: NGrams, part: slice) -> None:
        _add_scores(ngrams.types, part.start, self.by_place, self.by_length, self.earned, scores)


class Tally:
    """Gathers the expected counts of one pass over the text."""

    def __init__(self, ngrams: NGrams) -> None:
        self._ngrams = ngrams
        self._counts = np.zeros(len(ngrams.counts), dtype=np.float32)
        self._rare_by_place = np.zeros((ngrams.offsets[1], 4))
        self._rare_by_length = np.zeros(ngrams.longest_word)

    def add(self, part: slice, posterior: Floats) -> None:
        ngrams = self._ngrams
        rare = (self._rare_by_place, self._rare_by_length)
        _tally(ngrams.types, ngrams.offsets, part.start, posterior, self._counts, *rare)

    def model(self) -> WordModel:
        ngrams, counts = self._ngrams, self._counts
        spellings = (ngrams.types[0], ngrams.offsets, ngrams.examples)
        # An n-gram seen once weighs the same as a token and as a type.
        by_place = np.stack([self._rare_by_place] * 2, axis=1)
        by_length = np.stack([self._rare_by_length] * 2) + 1e-3  # no length is impossible
        _count_places(*spellings, counts, by_place, by_length)

        unit_counts = by_place.sum(axis=2, keepdims=True) + 1e-6
        place_shares = (by_place.sum(axis=0) + 1e-6) / (unit_counts.sum(axis=0) + 1e-6)
        smoothed = by_place + _PLACE_SMOOTHING * place_shares
        smoothed *= unit_counts / (unit_counts + _PLACE_SMOOTHING)
        spelling = smoothed / smoothed.sum(axis=0)
        tokens, new_words = by_length[_TOKENS].sum(), _NEW_WORDS * by_length[_TYPES]

        earned = np.zeros_like(counts)
        _earn(*spellings, ngrams.counts, counts, spelling[:, _TYPES].copy(), new_words, earned)
        return WordModel(
            np.log(spelling).transpose(0, 2, 1) @ [_SPELLING_WEIGHT, _LEXICON_WEIGHT],
            _SPELLING_WEIGHT * np.log(by_length[_TOKENS] / tokens)
            + _LEXICON_WEIGHT * np.log(new_words / tokens),
            earned,
        )


@kernel
def _tally(
    types: Ints,
    offsets: Ints,
    start: int,
    posterior: Floats,
    counts: Floats,
    rare_by_place: Floats,
    rare_by_length: Floats,
) -> None:
    for n in range(posterior.shape[1]):
        for at in range(start, start + len(posterior)):
            share, word = posterior[at - start, n], types[n, at]
            if share < _NEGLIGIBLE or word < 0:
                continue
            if n and word == offsets[n]:
                rare_by_length[n] += share
                for i in range(n + 1):
                    place = _LAST if i == n else _MIDDLE if i else _FIRST
                    rare_by_place[types[0, at + i], place] += share
            else:
                counts[word] += share


@kernel
def _count_places(
    symbols: Ints,
    offsets: Ints,
    examples: Ints,
    counts: Floats,
    by_place: Floats,
    by_length: Floats,
) -> None:
    for n in range(by_length.shape[1]):
        for word in range(offsets[n], offsets[n + 1]):
            if counts[word] > 0:
                by_length[_TOKENS, n] += counts[word]
                by_length[_TYPES, n] += min(counts[word], 1.0)
                for i in range(n + 1):
                    place = _MIDDLE if 0 < i < n else _LAST if i else _FIRST if n else _SINGLE
                    unit = symbols[examples[word] + i]
                    by_place[unit, _TOKENS, place] += counts[word]
                    by_place[unit, _TYPES, place] += min(counts[word], 1.0)


@kernel
def _earn(
    symbols: Ints,
    offsets: Ints,
    examples: Ints,
    occurrences: Ints,
    counts: Floats,
    spelling: Floats,
    new_words: Floats,
    earned: Floats,
) -> None:
    """No occurrence may vouch for itself, so an average one is left out of the count."""
    for n in range(len(new_words)):
        for word in range(offsets[n], offsets[n + 1]):
            elsewhere = counts[word] * (1 - 1 / occurrences[word])
            if elsewhere > 0:
                prior = new_words[n]
                for i in range(n + 1):
                    place = _MIDDLE if 0 < i < n else _LAST if i else _FIRST if n else _SINGLE
                    prior *= spelling[symbols[examples[word] + i], place]
                known = elsewhere - _DISCOUNT * min(elsewhere, 1.0)
                earned[word] = _LEXICON_WEIGHT * math.log1p(known / max(prior, 1e-250))
            if n:
                earned[word] += _LOYALTY_WEIGHT * math.log(
                    (counts[word] + 1) / (occurrences[word] + 1)
                )


@kernel
def _add_scores(
    types: Ints, start: int, by_place: Floats, by_length: Floats, earned: Floats, scores: Floats
) -> None:
    for i in range(len(scores)):
        spelt = 0.0  # the units before the span's last
        for n in range(scores.shape[1]):
            word = types[n, start + i]
            if word < 0:
                break
            unit = types[0, start + i + n]
            last = by_place[unit, _LAST if n else _SINGLE]
            scores[i, n] += by_length[n] + spelt + last + earned[word]
            spelt += by_place[unit, _MIDDLE if n else _FIRST]
