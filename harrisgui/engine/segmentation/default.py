"""The default segmenter: entropy cues start a lattice, and a lexicon and a spelling model,
both learnt from the lattice's own posteriors, refine it.

All rounds but the last make the fit, which knows no decisions. The last round weighs them, so
the result depends only on the decisions in force, and not on the order they came in. The
lattice exists only a part at a time.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from harrisgui.arrays import Floats, Ints, locate
from harrisgui.corpus.matching import Matches
from harrisgui.engine.segmentation.autonomy import Autonomy, fit_autonomy
from harrisgui.engine.segmentation.cues import gap_cues
from harrisgui.engine.segmentation.guidance import Placed, crosses_edge, keep_whole
from harrisgui.engine.segmentation.lattice import span_posterior
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings, at_edges
from harrisgui.engine.segmentation.spelling import Tally, WordModel
from harrisgui.engine.segmentation.spreading import DecidedGaps, Leanings
from harrisgui.parallel import in_parallel, parts_of
from harrisgui.progress import Progress, stage

_ROUNDS = 5
_AUTONOMY_WEIGHT = 0.2
_LENGTH_PENALTY = 0.95  # for each Chinese character's worth of information beyond two
_BITS_PER_CHARACTER = 9.5
_FIRST_WORD_COST = 3.0  # stands in for the models until they exist
_TEMPERATURE = 2.0  # untempered posteriors are too sure of themselves

# What a decision adds to a span's score: for one unit, for two, and for each further one.
_ACCEPTED = (0.0, 4.0, 0.0)
_JOINED = (0.0, 12.0, 8.0)
_REJECTED = (-2.0, -20.0, 0.0)
_FORBIDDEN = -60.0


@dataclass(frozen=True)
class _Bonuses:
    """What decisions add to the lattice, sorted by place."""

    places: Ints
    columns: Ints
    amounts: Floats

    def within(self, part: slice) -> tuple[slice, tuple[Ints, Ints]]:
        """Which of them lie in a part, and where in its lattice."""
        these = slice(locate(self.places, part.start), locate(self.places, part.stop))
        return these, (self.places[these] - part.start, self.columns[these])


@dataclass(frozen=True)
class Fit:
    autonomy: Autonomy
    cues: Floats
    unaided: Ints  # the probability of a boundary before each unit, in 255ths
    words: WordModel | None = None

    def sweep(
        self,
        ngrams: NGrams,
        progress: Progress,
        bonuses: _Bonuses | None = None,
        temperature: float = 1,
        leanings: Leanings | None = None,
    ) -> Iterator[tuple[slice, tuple[Floats, Floats]]]:
        """Each part of the text, with the posteriors of its spans and of its gaps."""

        def solve(part: slice) -> tuple[Floats, Floats]:
            cues = (
                self.cues[part] + leanings.at(ngrams.units, part) if leanings else self.cues[part]
            )
            scores = self.autonomy.scores(ngrams, part, cues)
            if self.words:
                self.words.add_to(scores, ngrams, part)
            else:
                scores -= _FIRST_WORD_COST
            if bonuses:
                these, spans = bonuses.within(part)
                np.add.at(scores, spans, bonuses.amounts[these])
            return span_posterior(scores, temperature)

        return in_parallel(solve, parts_of(len(ngrams.units), ngrams.units.edges), progress)

    def decode(self, ngrams: NGrams, placed: Placed, progress: Progress) -> Boundaries:
        units, longest = ngrams.units, ngrams.longest_word
        accepted = placed.accepted[placed.accepted.stops - placed.accepted.firsts <= longest]
        watched = _Bonuses(
            accepted.firsts, accepted.stops - accepted.firsts - 1, np.zeros(len(accepted.firsts))
        )
        tally, decided = Tally(ngrams), DecidedGaps.of(units, placed)
        corrections = self.unaided[decided.gaps] / -255
        for part, (spans, cut) in self.sweep(
            ngrams, stage(progress, 0, 0.5), _bonuses(placed, longest)
        ):
            tally.add(part, spans)
            these, where = watched.within(part)
            watched.amounts[these] = spans[where]
            these = slice(locate(decided.gaps, part.start), locate(decided.gaps, part.stop))
            corrections[these] += cut[decided.gaps[these] - part.start]
        leanings = (
            decided.leanings(units, corrections, int(ngrams.offsets[1]))
            if len(corrections)
            else None
        )
        # An accepted word that would still be cut everywhere weighs as a join does.
        unseen = np.bincount(accepted.forms, watched.amounts)[accepted.forms] < 0.5
        bonuses = _bonuses(replace(placed, joined=placed.joined + accepted[unseen]), longest)

        boundaries = at_edges(units.edges)
        last = replace(self, words=tally.model())
        for part, (_, cut) in last.sweep(
            ngrams, stage(progress, 0.5, 1), bonuses, _TEMPERATURE, leanings
        ):
            boundaries.probability[part] = np.maximum(cut, units.edges[part])
            boundaries.cuts[part] = boundaries.probability[part] > 0.5
        words = placed.accepted + placed.joined
        keep_whole(
            boundaries, words[(words.stops - words.firsts > longest) | crosses_edge(units, words)]
        )
        return boundaries


def fit(ngrams: NGrams, settings: SegmentationSettings, progress: Progress) -> Fit:
    autonomy = fit_autonomy(ngrams, standardise=False, progress=stage(progress, 0, 0.08))
    lengths = np.arange(1, ngrams.longest_word + 1)
    excess = np.maximum(lengths * ngrams.unit_entropy / _BITS_PER_CHARACTER - 2, 0)
    intercepts = _AUTONOMY_WEIGHT * autonomy.intercepts - _LENGTH_PENALTY * excess
    cues = gap_cues(ngrams, stage(progress, 0.08, 0.2))
    fitted = Fit(
        Autonomy(_AUTONOMY_WEIGHT * autonomy.slopes, intercepts),
        cues,
        np.zeros(len(cues), dtype=np.uint8),
    )
    for done in range(1, _ROUNDS):
        tally = Tally(ngrams)
        for part, (spans, cut) in fitted.sweep(
            ngrams, stage(progress, done / _ROUNDS, (done + 1) / _ROUNDS)
        ):
            tally.add(part, spans)
            fitted.unaided[part] = np.rint(255 * cut)
        fitted = replace(fitted, words=tally.model())
    return fitted


def _bonuses(placed: Placed, longest: int) -> _Bonuses:
    def for_words(words: Matches, one: float, two: float, more: float) -> tuple[Ints, Ints, Floats]:
        words = words[words.stops - words.firsts <= longest]
        columns = words.stops - words.firsts - 1
        return words.firsts, columns, np.where(columns == 0, one, two + more * (columns - 1))

    def for_gaps(places: Ints, column: int, amount: float) -> tuple[Ints, Ints, Floats]:
        places = places[places >= 0]
        return places, np.full(len(places), column), np.full(len(places), amount)

    groups = [
        for_words(placed.accepted, *_ACCEPTED),
        for_words(placed.joined, *_JOINED),
        for_words(placed.rejected, *_REJECTED),
    ]
    for column in range(longest):
        groups.append(for_gaps(placed.forbidden, column, _FORBIDDEN))
        groups += [for_gaps(placed.forced - back, column, -np.inf) for back in range(1, column + 1)]
    places, columns, amounts = (np.concatenate(each) for each in zip(*groups, strict=True))
    order = np.argsort(places, kind="stable")
    return _Bonuses(places[order], columns[order], amounts[order].astype(np.float32))
