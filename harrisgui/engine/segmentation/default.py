"""The default segmenter: entropy cues start a lattice, and a lexicon and a spelling model,
both learnt from the lattice's own posteriors, refine it.

All rounds but the last make the fit, which knows no decisions. The last round weighs them, so
the result depends only on the decisions in force, and not on the order they came in.
"""

from dataclasses import replace

import numpy as np

from harrisgui.arrays import Floats, before
from harrisgui.corpus.matching import Matches
from harrisgui.corpus.scripts import Class
from harrisgui.engine.segmentation.curves import lookup
from harrisgui.engine.segmentation.guidance import Placed, crosses_edge, keep_whole
from harrisgui.engine.segmentation.lattice import boundary_probability, span_posterior
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.nvbe import span_autonomy
from harrisgui.engine.segmentation.settings import Boundaries
from harrisgui.engine.segmentation.spelling import rescore
from harrisgui.progress import Progress

_ROUNDS = 5
_CUE_WEIGHT = 0.7
_AUTONOMY_WEIGHT = 0.2
_SCRIPT_CUE = 3.0  # a Japanese word seldom goes from hiragana back to kanji
_DOUBLING_CUE = -1.5  # a doubled unit is mostly reduplication or a long sound
_LENGTH_PENALTY = 0.7  # for each Chinese character's worth of information beyond two
_BITS_PER_CHARACTER = 9.5
_FIRST_WORD_COST = 3.0  # stands in for the models until they exist
_TEMPERATURE = 2.0  # untempered posteriors are too sure of themselves

# What a decision adds to a span's score: for one unit, for two, and for each further one.
_ACCEPTED = (0.0, 4.0, 0.0)
_JOINED = (0.0, 12.0, 8.0)
_REJECTED = (-2.0, -20.0, 0.0)
_FORBIDDEN = -60.0


def base_scores(ngrams: NGrams) -> Floats:
    """What the entropies alone say of each span."""
    lengths = np.arange(1, ngrams.longest_word + 1, dtype=np.float32)
    excess = np.maximum(lengths * ngrams.unit_entropy / _BITS_PER_CHARACTER - 2, 0)
    base = span_autonomy(ngrams, standardise=False)
    base *= _AUTONOMY_WEIGHT
    base -= _LENGTH_PENALTY * excess
    base += _gap_cues(ngrams)[:, None]
    return base


def fit(ngrams: NGrams, base: Floats, progress: Progress) -> Floats:
    scores = base - np.float32(_FIRST_WORD_COST)
    for done in range(_ROUNDS - 1):
        progress(done / (_ROUNDS - 1))
        rescore(ngrams, base, span_posterior(scores, ngrams.units.edges, out=scores))
    return scores


def decode(
    ngrams: NGrams, base: Floats, fitted: Floats, placed: Placed, progress: Progress
) -> Boundaries:
    units = ngrams.units
    scores = fitted.copy()
    _weigh_decisions(scores, placed)
    span_posterior(scores, units.edges, out=scores)
    progress(0.3)
    placed = _promote_unseen(placed, scores)
    rescore(ngrams, base, scores)
    _weigh_decisions(scores, placed)
    progress(0.7)
    probability = boundary_probability(span_posterior(scores, units.edges, _TEMPERATURE, scores))
    probability[units.edges] = 1
    boundaries = Boundaries(probability > 0.5, probability)
    words = placed.accepted + placed.joined
    too_long = words.stops - words.firsts > ngrams.longest_word
    keep_whole(boundaries, words[too_long | crosses_edge(units, words)])
    return boundaries


def _promote_unseen(placed: Placed, posterior: Floats) -> Placed:
    """An accepted word that would still be cut everywhere weighs as a join does."""
    words = placed.accepted[placed.accepted.stops - placed.accepted.firsts <= posterior.shape[1]]
    expected = np.bincount(words.forms, posterior[words.firsts, words.stops - words.firsts - 1])
    return replace(placed, joined=placed.joined + words[expected[words.forms] < 0.5])


def _gap_cues(ngrams: NGrams) -> Floats:
    """For the gap before each unit: how much it looks like the start of a word."""
    units = ngrams.units
    inside = ~units.edges[:-1]
    pairs = ngrams.types[:, 1]
    ahead = lookup(ngrams.successor_entropy, before(before(pairs, -1), -1)[inside])
    behind = lookup(ngrams.predecessor_entropy, pairs[inside])
    cues = np.zeros(len(units), dtype=np.float32)
    cues[inside] = _CUE_WEIGHT * _standardised(_standardised(ahead) + _standardised(behind))
    after_hiragana = before(units.classes) == Class.HIRAGANA
    cues[inside & after_hiragana & (units.classes == Class.HAN)] += _SCRIPT_CUE
    cues[inside & (units.symbols == before(units.symbols))] += _DOUBLING_CUE
    return cues


def _standardised(values: Floats) -> Floats:
    """z-scores, and 0 for what is undefined. Outliers of a degenerate text are held in."""
    known = values[~np.isnan(values)]
    if not len(known) or known.std() < 1e-4:
        return np.zeros_like(values)
    scores: Floats = np.clip(np.nan_to_num((values - known.mean()) / known.std()), -10, 10)
    return scores


def _weigh_decisions(scores: Floats, placed: Placed) -> None:
    _add(scores, placed.accepted, _ACCEPTED)
    _add(scores, placed.joined, _JOINED)
    _add(scores, placed.rejected, _REJECTED)
    scores[placed.forbidden] += _FORBIDDEN
    for back in range(1, scores.shape[1]):
        scores[placed.forced[placed.forced >= back] - back, back:] = -np.inf


def _add(scores: Floats, matches: Matches, bonus: tuple[float, float, float]) -> None:
    matches = matches[matches.stops - matches.firsts <= scores.shape[1]]
    columns = matches.stops - matches.firsts - 1
    scores[matches.firsts, columns] += np.where(
        columns == 0, bonus[0], bonus[1] + bonus[2] * (columns - 1)
    )
