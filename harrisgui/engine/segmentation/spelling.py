"""The lexicon and the spelling model, both estimated from the spans' posteriors.

spell(w) = P(length) · Π P(unit | it is single, first, middle or last). It is fitted twice: on
tokens, to score a span, and on types, as the prior of the lexicon.
"""

import math
from dataclasses import dataclass

import numpy as np

from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import in_parallel, parts_of

_SINGLE, _FIRST, _MIDDLE, _LAST = range(4)
_TOKENS, _TYPES = range(2)
_PLACE_SMOOTHING = 13.0  # pseudo-counts that draw a rare unit's places towards everyone's
_SPELLING_WEIGHT = 0.9
_LEXICON_WEIGHT = 0.45
_DISCOUNT = 0.75  # taken from each known word's count, as in a Pitman-Yor process
_NEW_WORDS = 0.35  # the pseudo-counts kept for unseen words, per known type
_LOYALTY_WEIGHT = 0.3  # of the share of a string's occurrences in which it is a word
_NEGLIGIBLE = 1e-4  # a posterior that is not worth giving a type a count


@dataclass(frozen=True)
class WordModel:
    """A span's score is that of a new word spelt so, plus what its type has earned."""

    by_place: Floats  # [unit, place]
    by_length: Floats
    earned: Floats  # for each type

    def add_to(self, scores: Floats, types: Ints) -> None:
        """To the lattice of these `spans`."""
        likings = np.zeros((4, types.shape[1]), dtype=np.float32)
        _add_scores(types, self.by_place, self.by_length, self.earned, likings, scores.T)


class Tally:
    """Gathers the expected counts of one pass over the text."""

    def __init__(self, ngrams: NGrams) -> None:
        self._ngrams = ngrams
        self._counts = np.zeros(len(ngrams.counts), dtype=np.float32)
        self._rare_by_place = np.zeros((ngrams.offsets[1], 4))
        self._rare_by_length = np.zeros(ngrams.longest_word)

    def add(self, types: Ints, posterior: Floats) -> None:
        places = np.zeros((4, types.shape[1]), dtype=np.float32)
        rare = (places, self._rare_by_place, self._rare_by_length)
        _tally(types, self._ngrams.offsets, posterior.T, self._counts, *rare)

    def model(self) -> WordModel:
        ngrams, counts = self._ngrams, self._counts
        spellings = (ngrams.offsets, ngrams.prefixes, ngrams.last_units)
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
        given = (*spellings, ngrams.counts, counts, spelling[:, _TYPES].copy(), new_words, earned)
        parts = parts_of(len(counts))
        list(in_parallel(lambda part: _earn(part.start, part.stop, *given), parts))
        return WordModel(
            _SPELLING_WEIGHT * np.log(spelling[:, _TOKENS])
            + _LEXICON_WEIGHT * np.log(spelling[:, _TYPES]),
            _SPELLING_WEIGHT * np.log(by_length[_TOKENS] / tokens)
            + _LEXICON_WEIGHT * np.log(new_words / tokens),
            earned,
        )


@kernel
def _tally(
    types: Ints,
    offsets: Ints,
    posterior: Floats,
    counts: Floats,
    places: Floats,
    rare_by_place: Floats,
    rare_by_length: Floats,
) -> None:
    """`places` gathers how far each unit is first, middle or last in an n-gram seen once.

    Here and below, arithmetic and look-ups have loops of their own, so that the former vectorise.
    """
    size, longer = types.shape[1], 0.0
    first, recurring = places[_FIRST], places[_SINGLE]
    for n in range(len(types) - 1, 0, -1):
        shared, middle, last = offsets[n], places[_MIDDLE, n:], places[_LAST, n:]
        for i in range(size - n):
            share = np.float32(posterior[n, i]) * (posterior[n, i] >= _NEGLIGIBLE)
            rare = share * (types[n, i] == shared)
            middle[i] += first[i]  # so far, that holds the longer spans from i
            last[i] += rare
            first[i] += rare
            recurring[i] = share - rare
        this_or_longer = 0.0
        for i in range(size - n):
            this_or_longer += first[i]
            counts[np.uint32(max(types[n, i], 0))] += recurring[i]
        rare_by_length[n] += this_or_longer - longer
        longer = this_or_longer
    for i in range(size):
        if types[0, i] >= 0:
            unit = np.uint32(types[0, i])
            counts[unit] += posterior[0, i]
            for place in (_FIRST, _MIDDLE, _LAST):
                rare_by_place[unit, place] += places[place, i]


@kernel
def _count_places(
    offsets: Ints,
    prefixes: Ints,
    last_units: Ints,
    counts: Floats,
    by_place: Floats,
    by_length: Floats,
) -> None:
    for n in range(by_length.shape[1]):
        for word in range(offsets[n], offsets[n + 1]):
            if counts[word] > 0:
                by_length[_TOKENS, n] += counts[word]
                by_length[_TYPES, n] += min(counts[word], 1.0)
                rest = word
                for i in range(n, -1, -1):
                    place = _MIDDLE if 0 < i < n else _LAST if i else _FIRST if n else _SINGLE
                    unit, rest = last_units[rest], prefixes[rest]
                    by_place[unit, _TOKENS, place] += counts[word]
                    by_place[unit, _TYPES, place] += min(counts[word], 1.0)


@kernel
def _earn(
    first: int,
    stop: int,
    offsets: Ints,
    prefixes: Ints,
    last_units: Ints,
    occurrences: Ints,
    counts: Floats,
    spelling: Floats,
    new_words: Floats,
    earned: Floats,
) -> None:
    """No occurrence may vouch for itself, so an average one is left out of the count."""
    for n in range(len(new_words)):
        for word in range(max(offsets[n], first), min(offsets[n + 1], stop)):
            elsewhere = counts[word] * (1 - 1 / occurrences[word])
            if elsewhere > 0:
                prior, rest = new_words[n], word
                for i in range(n, -1, -1):
                    place = _MIDDLE if 0 < i < n else _LAST if i else _FIRST if n else _SINGLE
                    prior *= spelling[last_units[rest], place]
                    rest = prefixes[rest]
                known = elsewhere - _DISCOUNT * min(elsewhere, 1.0)
                earned[word] = _LEXICON_WEIGHT * math.log1p(known / max(prior, 1e-250))
            if n:
                earned[word] += _LOYALTY_WEIGHT * math.log(
                    (counts[word] + 1) / (occurrences[word] + 1)
                )


@kernel
def _add_scores(
    types: Ints,
    by_place: Floats,
    by_length: Floats,
    earned: Floats,
    likings: Floats,
    scores: Floats,
) -> None:
    size = types.shape[1]
    for i in range(size):
        if types[0, i] >= 0:
            unit = np.uint32(types[0, i])
            scores[0, i] += by_length[0] + by_place[unit, _SINGLE] + earned[unit]
            for place in (_FIRST, _MIDDLE, _LAST):
                likings[place, i] = by_place[unit, place]
    spelt = likings[_FIRST]  # the units before the span's last
    for n in range(1, len(types)):
        middle, last, length = likings[_MIDDLE, n:], likings[_LAST, n:], np.float32(by_length[n])
        for i in range(size - n):
            scores[n, i] += length + spelt[i] + last[i]
            spelt[i] += middle[i]
        for i in range(size - n):
            scores[n, i] += earned[np.uint32(max(types[n, i], 0))]
