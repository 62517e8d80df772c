"""One round of re-estimation: from the spans' posteriors to a lexicon, a spelling model and
new scores for the spans.

spell(w) = P(length) · Π P(unit | it is single, first, middle or last). It is fitted twice: on
tokens, to score a span, and on types, as the prior of the lexicon.
"""

import math

import numpy as np

from harrisgui.arrays import Floats, Ints
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.kernel import kernel
from harrisgui.parallel import in_parts

_SINGLE, _FIRST, _MIDDLE, _LAST = range(4)
_TOKENS, _TYPES = range(2)
_PLACE_SMOOTHING = 13.0  # pseudo-counts that draw a rare unit's places towards everyone's
_SPELLING_WEIGHT = 0.9
_LEXICON_WEIGHT = 0.45
_DISCOUNT = 0.55  # taken from each known word's count, as in a Pitman-Yor process
_NEW_WORDS = 0.35  # the pseudo-counts kept for unseen words, per known type
_NEGLIGIBLE = 1e-5  # a posterior that is not worth a look-up in memory


def expected_counts(ngrams: NGrams, posterior: Floats) -> Floats:
    counts = np.zeros(len(ngrams.counts), dtype=np.float32)
    _count_types(ngrams.types, posterior, counts)
    return counts


def rescore(ngrams: NGrams, base: Floats, posterior: Floats) -> Floats:
    """New scores for all spans, written over `posterior`."""
    if not len(ngrams.counts):  # a text of nothing but fixed tokens
        posterior[:] = base
        return posterior
    counts = expected_counts(ngrams, posterior)
    by_place = np.zeros((ngrams.offsets[1], 2, 4))
    by_length = np.zeros((2, posterior.shape[1]))
    _count_places(ngrams.types, posterior, counts, by_place, by_length)

    by_length += 1e-3  # no length is impossible
    tokens = by_length[_TOKENS].sum()
    unit_counts = by_place.sum(axis=2, keepdims=True) + 1e-6
    place_shares = (by_place.sum(axis=0) + 1e-6) / unit_counts.sum(axis=0)
    smoothed = by_place + _PLACE_SMOOTHING * place_shares
    smoothed *= unit_counts / (unit_counts + _PLACE_SMOOTHING)
    spelling = smoothed / smoothed.sum(axis=0)
    # The kernel adds logarithms for tokens, and multiplies probabilities for types.
    spelling[:, _TOKENS] = _SPELLING_WEIGHT * np.log(spelling[:, _TOKENS])
    by_length[_TOKENS] = _SPELLING_WEIGHT * np.log(by_length[_TOKENS] / tokens)
    by_length[_TOKENS] -= _LEXICON_WEIGHT * math.log(tokens)
    by_length[_TYPES] *= _NEW_WORDS

    def score(part: slice) -> None:
        _score(ngrams.types[part], base[part], counts, spelling, by_length, posterior[part])

    in_parts(score, len(base), ngrams.units.edges)
    return posterior


@kernel
def _count_types(types: Ints, posterior: Floats, counts: Floats) -> None:
    for start in range(len(posterior)):
        for n in range(posterior.shape[1]):
            if posterior[start, n] > _NEGLIGIBLE and types[start, n] >= 0:
                counts[types[start, n]] += posterior[start, n]


@kernel
def _count_places(
    types: Ints, posterior: Floats, counts: Floats, by_place: Floats, by_length: Floats
) -> None:
    for start in range(len(posterior)):
        for n in range(posterior.shape[1]):
            share = posterior[start, n]
            if share > _NEGLIGIBLE and types[start, n] >= 0:
                type_share = share / max(counts[types[start, n]], 1.0)
                by_length[_TOKENS, n] += share
                by_length[_TYPES, n] += type_share
                for i in range(n + 1):
                    place = _MIDDLE if 0 < i < n else _LAST if i else _FIRST if n else _SINGLE
                    by_place[types[start + i, 0], _TOKENS, place] += share
                    by_place[types[start + i, 0], _TYPES, place] += type_share


@kernel
def _score(
    types: Ints, base: Floats, counts: Floats, spelling: Floats, by_length: Floats, spans: Floats
) -> None:
    """`spans` holds posteriors on entry and scores on return."""
    for start in range(len(spans)):
        log_spelling, prior = 0.0, 1.0  # of the units before the span's last
        for n in range(spans.shape[1]):
            word = types[start, n]
            if word < 0:
                spans[start, n] = base[start, n]
                continue
            unit = types[start + n, 0]
            last, not_last = (_LAST, _MIDDLE) if n else (_SINGLE, _FIRST)
            elsewhere = max(counts[word] - spans[start, n], 0.0)
            known = elsewhere - _DISCOUNT * min(elsewhere, 1.0)
            new = by_length[_TYPES, n] * prior * spelling[unit, _TYPES, last]
            spans[start, n] = (
                base[start, n]
                + by_length[_TOKENS, n]
                + log_spelling
                + spelling[unit, _TOKENS, last]
                + _LEXICON_WEIGHT * math.log(known + new + 1e-300)
            )
            log_spelling += spelling[unit, _TOKENS, not_last]
            prior *= spelling[unit, _TYPES, not_last]
