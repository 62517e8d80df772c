"""Corrects the default segmenter's lattice by the lessons, as a semi-Markov random field.

The loss is how much of the lattice's weight lies on paths that go against the decisions. A path
may glue two of its spans together. That is how a word comes to cross a clause edge, as 2001年
does, or to be longer than any span.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from harrisgui.corpus.search.matching import Matches
from harrisgui.engine.learning.correction import Correction, fit_jointly
from harrisgui.engine.learning.features import ABSENT, Columns, Dense, Keyed, key_of
from harrisgui.engine.segmentation.gap_features import GapFeatures
from harrisgui.engine.segmentation.guidance import Placed
from harrisgui.engine.segmentation.lattice import paths
from harrisgui.engine.segmentation.lessons import Lessons
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.scoring import TEMPERATURE, TERMS, Bonuses, LatticeScorer
from harrisgui.runtime.arrays import Flags, Floats, Ints, ranges
from harrisgui.runtime.progress import Progress

_GLUE = -3.5  # the log weight of gluing, where that of a cut starts at 0
CERTAIN = 25.0  # a log weight that leaves the other paths nothing
_STEPS = 30
# Words and single cuts are decided where the analysis is wrong, and say little about the whole
# text. So features that all gaps have are trusted by how many units of whole lines were seen.
_HALF_TRUSTED = 150
_TERM, _BONUS, _LENGTH, _KNOWN = 0.8, 0.3, 0.7, 1.0  # the scales of a span's features


@dataclass(frozen=True)
class Corrected:
    scorer: LatticeScorer
    bonuses: Bonuses
    features: GapFeatures
    gaps: Correction
    has_places: bool  # single cuts or lines, and not only words
    has_lines: bool

    def at(self, part: slice) -> tuple[Floats, Floats]:
        """For each gap, the log weight of ending a span there, and the share of that which cuts."""
        gaps = np.arange(part.start, part.stop)
        near = self.features.particular if self.has_places else self.features.beside
        cut = self.gaps.of(near(gaps))
        if self.has_lines:
            cut += self.gaps.of(self.features.general(gaps))
        is_open = self.features.is_open[part]
        ending, share = _cut_or_glue(cut, is_open)
        # Gluing must be possible for it to be learnt, but where nothing was, the prior stays.
        unmoved = 1 + np.exp(_GLUE)
        return ending - np.log(unmoved) * is_open, np.minimum(share * unmoved, 1)


def _cut_or_glue(cut: Floats, is_open: Flags) -> tuple[Floats, Floats]:
    odds = np.exp(np.clip(cut, -CERTAIN, CERTAIN))
    either = odds + np.exp(_GLUE)
    return np.log(either) * is_open, np.where(is_open, odds / either, 1)


def correct(
    scorer: LatticeScorer,
    bonuses: Bonuses,
    features: GapFeatures,
    placed: Placed,
    lessons: Lessons,
    progress: Progress,
) -> Corrected:
    ngrams, places = features.ngrams, lessons.places
    longest, lengths = ngrams.longest_word, np.arange(1, ngrams.longest_word + 1)
    spans = np.where(lengths[:, None] <= lessons.room, ngrams.spans(places), -1)
    types = spans.T

    decided = bonuses.at(places, longest) / TEMPERATURE
    told = scorer.lattice(ngrams, places, spans) / TEMPERATURE + decided
    untold, words = told.copy(), lessons.words
    untold[words.firsts, words.stops - words.firsts - 1] -= lessons.amounts / TEMPERATURE

    in_lines = int(lessons.in_line.sum())
    trust = float(np.sqrt(in_lines / (in_lines + _HALF_TRUSTED)))
    gap_columns = _gap_columns(features, lessons, trust)
    cells = np.flatnonzero((types >= 0) & lessons.in_line[:, None])
    seen = _Seen.of(ngrams, placed)
    terms = [
        scorer.weighted(only).lattice(ngrams, places, spans).ravel()[cells] / TEMPERATURE
        for only in np.eye(len(TERMS))
    ]
    rows, columns = np.divmod(cells, longest)
    span_columns = {
        "terms": Dense(np.column_stack(terms), trust * _TERM),
        "accepted": Dense(np.maximum(decided.ravel()[cells], 0), trust * _BONUS),
        "length": Keyed(columns + 1, trust * _LENGTH),
        **seen.columns(types.ravel()[cells], places[rows]),
    }

    is_open, verdicts, weights = features.is_open[places], lessons.verdicts, lessons.weights
    forced, forbidden = verdicts > 0, verdicts < 0

    def loss(corrections: Sequence[Floats]) -> tuple[float, Sequence[Floats]]:
        progress(0.5)
        added = np.zeros(told.shape)
        added.ravel()[cells] = corrections[1]
        ending, share = _cut_or_glue(corrections[0], is_open)
        allowed = np.where(forced, corrections[0] + CERTAIN, np.where(forbidden, _GLUE, ending))
        totals, shares, ends = paths(untold + added + ending[:, None])
        right_totals, right_shares, right_ends = paths(told + added + allowed[:, None])
        right_cuts = np.where(forced, 1, right_ends * share * ~forbidden)
        return float(weights @ (totals - right_totals + CERTAIN * forced)), [
            weights * is_open * (ends * share - right_cuts),
            weights[rows] * (shares - right_shares).ravel()[cells],
        ]

    of_gaps, of_spans = fit_jointly([gap_columns, span_columns], loss, _STEPS)
    if in_lines:
        scorer = scorer.weighted(1 + of_spans.weights["terms"])
        scorer = scorer.with_lengths(TEMPERATURE * of_spans.share("length", Keyed(lengths)))
        bonuses = bonuses.weighted(1 + float(of_spans.weights["accepted"][0]))
        known = np.unique(seen.types)
        unplaced = np.full(len(known), -1)
        scorer.words.earned[known] += TEMPERATURE * of_spans.of(seen.columns(known, unplaced))
    return Corrected(
        scorer, bonuses, features, of_gaps, not lessons.about_word.all(), bool(in_lines)
    )


def _gap_columns(features: GapFeatures, lessons: Lessons, trust: float) -> Columns:
    """A decided word teaches only about the two units at each gap inside it."""
    places, words = lessons.places, lessons.words
    shown = ~lessons.about_word
    columns: dict[str, Keyed | Dense] = {}
    if shown.any():
        columns |= features.particular(places)
    columns = {name: _only(column, shown) for name, column in columns.items()}
    if trust:
        general = features.general(places, trust)
        columns |= {name: _only(column, lessons.in_line) for name, column in general.items()}
    shown[ranges(words.firsts + 1, words.stops)] = True
    return columns | {name: _only(each, shown) for name, each in features.beside(places).items()}


def _only(column: Keyed | Dense, rows: Flags) -> Keyed | Dense:
    values: Any = (column.values.T * rows).T
    return type(column)(values, column.scale)


@dataclass(frozen=True)
class _Seen:
    """Each span of the approved lines that recurs in the corpus, by its type and its line."""

    ngrams: NGrams
    lines: Matches
    keys: Ints  # sorted
    words_before: Ints  # how many of the earlier spans are words

    @classmethod
    def of(cls, ngrams: NGrams, placed: Placed) -> "_Seen":
        lines, cuts = placed.approved, ngrams.units.edges.copy()
        cuts[placed.forced] = True
        places = ranges(lines.firsts, lines.stops)
        line = np.repeat(np.arange(len(lines.firsts)), lines.stops - lines.firsts)
        keys, whole = [], cuts[places]
        for n, types in enumerate(ngrams.spans(places)):
            ends = cuts.take(places + n + 1, mode="clip")
            spans = (types.astype(np.int64) << 32 | line) * 2 + (whole & ends)
            keys.append(spans[(types >= 0) & (ngrams.counts[types] > 1)])
            whole = whole & ~ends
        ordered = np.sort(np.concatenate(keys))
        return cls(ngrams, lines, ordered >> 1, np.append(0, np.cumsum(ordered & 1)))

    @property
    def types(self) -> Ints:
        return self.keys >> 32

    def columns(self, types: Ints, places: Ints) -> Columns:
        """How often each type was a word, and how often not, but for the line of its place.

        A line must not vouch for itself, or being known would seem to tell everything.
        """
        first = types.astype(np.int64) << 32
        own = first + self.lines.stops.searchsorted(places, "right")
        bounds = self.keys.searchsorted([first, first + (1 << 32), own, own + (places >= 0)])
        spans, words = (at[1] - at[0] - at[3] + at[2] for at in (bounds, self.words_before[bounds]))
        length = self.ngrams.offsets.searchsorted(types, "right")
        record = key_of(
            np.minimum(length, 4), np.digitize(words, [1, 2, 5]), np.digitize(spans - words, [1, 3])
        )
        return {
            "record": Keyed(np.where(spans > 0, record, ABSENT), _KNOWN),
            "known": Keyed(np.where(words > 0, length, ABSENT), _KNOWN),
            "type": Keyed(np.where(spans > 0, types + 1, ABSENT), _KNOWN),
        }
