"""The default segmenter: entropy cues start a lattice, and a lexicon and a spelling model,
both learnt from the lattice's own posteriors, refine it.

The first rounds make the fit, which knows no decisions and needs only a sample of a long text.
The last ones weigh the decided words, and then the correction is learnt. So the result depends
only on the decisions in force, and not on the order they came in. The lattice exists only a part
at a time.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from harrisgui.engine.segmentation.autonomy import Autonomy, fit_autonomy
from harrisgui.engine.segmentation.correcting import CERTAIN, Corrected, correct
from harrisgui.engine.segmentation.cues import CUE_STEP, gap_cues
from harrisgui.engine.segmentation.decided_words import DecidedWords
from harrisgui.engine.segmentation.gap_features import GapFeatures
from harrisgui.engine.segmentation.guidance import Placed, break_up, crosses_edge, keep_whole
from harrisgui.engine.segmentation.lattice import span_posterior
from harrisgui.engine.segmentation.lessons import lessons_of
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.scoring import TEMPERATURE, Bonuses, LatticeScorer
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings, at_edges
from harrisgui.engine.segmentation.spelling import Tally, WordModel
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.parallel import in_parallel
from harrisgui.runtime.progress import Progress, stage

_ROUNDS, _LAST_ROUNDS = 3, 2
_LEAST_SAMPLE = 150_000  # times the longest word: 600,000 Chinese characters, or more letters
_AUTONOMY_WEIGHT = 0.2
_LENGTH_PENALTY = 0.95  # for each Chinese character's worth of information beyond two
_BITS_PER_CHARACTER = 9.5
_FIRST_WORD_COST = 3.0  # stands in for the models until they exist


@dataclass(frozen=True)
class Fit:
    scorer: LatticeScorer
    earlier: WordModel  # that of the round before, which makes the first guess

    def with_edges(self, gaps: Ints) -> "Fit":
        cues = np.insert(self.scorer.cues, gaps, 0)
        return replace(self, scorer=replace(self.scorer, cues=cues))

    def decode(self, ngrams: NGrams, placed: Placed, progress: Progress) -> Boundaries:
        if placed.is_empty:
            scorer = self._last_rounds(ngrams, stage(progress, 0, 0.7))
            return _boundaries(ngrams, scorer, stage(progress, 0.7, 1))
        features = self._features(ngrams, stage(progress, 0, 0.1))
        decided = DecidedWords.of(features, placed)
        bonuses = decided.bonuses()
        scorer = self._last_rounds(ngrams, stage(progress, 0.1, 0.4), bonuses, decided.charged)
        scorer, bonuses, learnt = _learn(
            scorer, bonuses, features, decided, placed, stage(progress, 0.4, 0.5)
        )
        cuts = np.sort(placed.forced)
        boundaries = _boundaries(ngrams, scorer, stage(progress, 0.5, 1), bonuses, learnt, cuts)
        _enforce_words(boundaries, ngrams, placed)
        return boundaries

    def _features(self, ngrams: NGrams, progress: Progress) -> GapFeatures:
        """Of the first guess, which no decision changes. Only learning needs them."""
        scorer = replace(self.scorer, words=self.earlier)

        def guess(part: slice) -> Ints:
            cut = span_posterior(scorer.lattice(ngrams, part, ngrams.spans(part)))[1]
            return np.rint(255 * cut).astype(np.uint8)

        kept: dict[str, GapFeatures] = vars(self)  # as by a cached property
        if "features" not in kept:
            guesses = [each for _, each in in_parallel(guess, ngrams.parts(), progress)]
            sureness = np.concatenate([np.zeros(0, dtype=np.uint8), *guesses])
            kept["features"] = GapFeatures.of(ngrams, sureness)
        return kept["features"]

    def _last_rounds(
        self,
        ngrams: NGrams,
        progress: Progress,
        bonuses: Bonuses | None = None,
        charged: Callable[[LatticeScorer], LatticeScorer] = lambda scorer: scorer,
    ) -> LatticeScorer:
        scorer = charged(self.scorer)
        for done in range(_LAST_ROUNDS):
            within = stage(progress, done / _LAST_ROUNDS, (done + 1) / _LAST_ROUNDS)
            scorer = charged(_next_round(ngrams, ngrams.parts(), scorer, within, bonuses))
        return scorer


def _learn(
    scorer: LatticeScorer,
    bonuses: Bonuses,
    features: GapFeatures,
    decided: DecidedWords,
    placed: Placed,
    progress: Progress,
) -> tuple[LatticeScorer, Bonuses, Corrected | None]:
    """The scores as the decisions correct them, if any decision has something to teach."""
    lessons = lessons_of(features, placed, *decided.instructive())
    if not len(lessons.places):
        return scorer, bonuses, None
    learnt = correct(scorer, bonuses, features, placed, lessons, progress)
    return learnt.scorer, learnt.bonuses, learnt


def _enforce_words(boundaries: Boundaries, ngrams: NGrams, placed: Placed) -> None:
    """Join the accepted words that the lattice has no span for, and cut the rejected ones."""
    words = placed.accepted + placed.joined
    too_long = words.stops - words.firsts > ngrams.longest_word
    keep_whole(boundaries, words[too_long | crosses_edge(ngrams.units, words)])
    break_up(boundaries, placed.rejected)


def _next_round(
    ngrams: NGrams,
    parts: list[slice],
    scorer: LatticeScorer,
    progress: Progress,
    bonuses: Bonuses | None = None,
) -> LatticeScorer:
    """With the lexicon and the spelling model that its own posteriors give."""

    def solve(part: slice) -> tuple[Ints, Floats]:
        types = ngrams.spans(part)
        scores = scorer.lattice(ngrams, part, types)
        if bonuses:
            bonuses.add_to(scores, part)
        return types, span_posterior(scores)[0]

    tally = Tally(ngrams)
    for _, (types, posterior) in in_parallel(solve, parts, progress):
        tally.add(types, posterior)
    return replace(scorer, words=tally.model())


def _boundaries(
    ngrams: NGrams,
    scorer: LatticeScorer,
    progress: Progress,
    bonuses: Bonuses | None = None,
    learnt: Corrected | None = None,
    forced: Ints | None = None,
) -> Boundaries:
    edges = ngrams.units.edges

    def solve(part: slice) -> Floats:
        ending, share = learnt.at(part) if learnt else (np.zeros(part.stop - part.start), 1.0)
        if forced is not None:
            own = forced[slice(*forced.searchsorted([part.start, part.stop]))]
            ending[own - part.start] = CERTAIN
        scores = scorer.lattice(ngrams, part, ngrams.spans(part), TEMPERATURE * ending)
        if bonuses:
            bonuses.add_to(scores, part)
        return np.maximum(span_posterior(scores, TEMPERATURE)[1], edges[part]) * share

    boundaries = at_edges(edges)
    for part, probability in in_parallel(solve, ngrams.parts(), progress):
        boundaries.probability[part] = probability
        boundaries.cuts[part] = boundaries.probability[part] > 0.5
    return boundaries


def fit(ngrams: NGrams, settings: SegmentationSettings, progress: Progress) -> Fit:
    step = max(len(ngrams.units) // (_LEAST_SAMPLE * ngrams.longest_word), 1)
    sample = ngrams.parts()[::step]
    autonomy = fit_autonomy(ngrams, sample, standardise=False, progress=stage(progress, 0, 0.08))
    lengths = np.arange(1, ngrams.longest_word + 1)
    excess = np.maximum(lengths * ngrams.unit_entropy / _BITS_PER_CHARACTER - 2, 0)
    intercepts = _AUTONOMY_WEIGHT * autonomy.intercepts - _LENGTH_PENALTY * excess
    cues = gap_cues(ngrams, stage(progress, 0.08, 0.2))
    no_words = WordModel(
        np.zeros((ngrams.offsets[1], 4)),
        np.full(ngrams.longest_word, -_FIRST_WORD_COST),
        np.zeros(len(ngrams.counts), dtype=np.float32),
    )
    weighted = Autonomy(_AUTONOMY_WEIGHT * autonomy.slopes, intercepts)
    scorer = LatticeScorer(weighted, cues, no_words, CUE_STEP)
    for done in range(_ROUNDS):
        within = stage(stage(progress, 0.2, 1), done / _ROUNDS, (done + 1) / _ROUNDS)
        earlier, scorer = scorer.words, _next_round(ngrams, sample, scorer, within)
    return Fit(scorer, earlier)
