"""From units and settings to words: the one entry to the segmenters."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from harrisgui.corpus.tokens import Tokens, cut_tokens
from harrisgui.corpus.units import Kind, Units
from harrisgui.engine.segmentation.conventions import conventional_cuts
from harrisgui.engine.segmentation.curves import Curves, curves, telling_order
from harrisgui.engine.segmentation.gap_rules import left_to_rules, ruled_gaps
from harrisgui.engine.segmentation.guidance import (
    Guidance,
    Placed,
    crosses_edge,
    keep_whole,
    place,
    set_gaps,
)
from harrisgui.engine.segmentation.methods import METHODS, Model
from harrisgui.engine.segmentation.ngrams import NGrams, count_ngrams
from harrisgui.engine.segmentation.opening import opened, openings
from harrisgui.engine.segmentation.settings import Boundaries, SegmentationSettings
from harrisgui.runtime.arrays import Flags, Floats, Ints, after, before
from harrisgui.runtime.progress import Progress, silent, stage


@dataclass(frozen=True)
class Segmenter:
    """All that is fitted without decisions."""

    ngrams: NGrams
    settings: SegmentationSettings
    order: int  # of the curves
    model: Model
    # If approved lines have opened fixed tokens: at which offsets, and the segmenter before that.
    openings: tuple[int, ...] = ()
    unopened: "Segmenter | None" = None

    @property
    def units(self) -> Units:
        return self.ngrams.units

    @cached_property
    def unaided(self) -> "Segmentation":
        return segment(self, Guidance())

    def curves(self, gaps: Ints) -> Curves:
        return curves(self.ngrams, gaps, self.order, self.settings.backoff)


@dataclass(frozen=True)
class Segmentation:
    segmenter: Segmenter
    guidance: Guidance
    cuts: Flags
    probability: Floats  # inside a given word, that of a boundary between morphs
    tokens: Tokens
    ruled: Ints  # the gaps that the user's rules have changed


def fit_segmenter(
    units: Units, settings: SegmentationSettings, progress: Progress = silent
) -> Segmenter:
    method = METHODS[settings.method]
    order = settings.order or method.order
    ngrams = count_ngrams(units, order or 0, stage(progress, 0, 0.3))
    model = method.fit(ngrams, settings, stage(progress, 0.3, 1))
    return Segmenter(ngrams, settings, order or telling_order(ngrams), model)


def segment(segmenter: Segmenter, guidance: Guidance, progress: Progress = silent) -> Segmentation:
    segmenter, boundaries = find_boundaries(segmenter, guidance, progress)
    tokens = cut_tokens(segmenter.units, boundaries.cuts)
    return Segmentation(
        segmenter, guidance, boundaries.cuts, boundaries.probability, tokens, boundaries.ruled
    )


def find_boundaries(
    segmenter: Segmenter, guidance: Guidance, progress: Progress
) -> tuple[Segmenter, Boundaries]:
    """With the segmenter whose units they lie between, since guidance may open fixed tokens."""
    segmenter = _opened_for(segmenter, guidance)
    units = segmenter.units
    placed = place(units, guidance)
    if units.orthography.words_are_given:
        boundaries = _given_words(segmenter, placed, progress)
    else:
        boundaries = segmenter.model.decode(segmenter.ngrams, placed, stage(progress, 0.1, 0.9))
        if units.orthography.numbers == "joined":
            set_gaps(boundaries, _classifier_gaps(units, boundaries.cuts), cut=False)
    set_gaps(boundaries, placed.forced, cut=True)
    set_gaps(boundaries, placed.forbidden, cut=False)
    if guidance.rules:
        tokens = cut_tokens(units, boundaries.cuts)
        ruled = ruled_gaps(tokens, guidance.rules, open_to_rules(tokens, placed))
        boundaries.probability[ruled] = boundaries.cuts[ruled] = ~boundaries.cuts[ruled]
        boundaries = replace(boundaries, ruled=ruled)
    return segmenter, boundaries


def open_to_rules(tokens: Tokens, placed: Placed) -> Flags:
    decided = np.append(placed.forced, placed.forbidden)
    return left_to_rules(tokens, placed.accepted + placed.joined, placed.rejected, decided)


def _opened_for(segmenter: Segmenter, guidance: Guidance) -> Segmenter:
    whole = segmenter.unopened or segmenter
    offsets = openings(whole.units, guidance.word_starts)
    if not len(offsets):
        return whole
    if (wanted := tuple(offsets.tolist())) == segmenter.openings:
        return segmenter
    ngrams, gaps = opened(whole.ngrams, offsets)
    model = whole.model.with_edges(gaps)
    return replace(whole, ngrams=ngrams, model=model, openings=wanted, unopened=whole)


def _given_words(segmenter: Segmenter, placed: Placed, progress: Progress) -> Boundaries:
    """The spaces cut. That a string is a word says nothing of the same letters inside another."""
    units = segmenter.units
    inside_words = segmenter.model.decode(
        segmenter.ngrams, place(units, Guidance()), progress
    ).probability
    boundaries = Boundaries(conventional_cuts(segmenter.ngrams, placed), inside_words)
    words = placed.accepted + placed.joined
    whole = units.edges[words.firsts] & units.edges[words.stops]
    keep_whole(boundaries, words[whole & crosses_edge(units, words)])
    return boundaries


def _classifier_gaps(units: Units, cuts: Flags) -> Ints:
    """The gaps between a number and a one-unit word that touches it."""
    touching = units.starts == before(units.ends, -1)
    single = (units.kinds == Kind.FREE) & after(cuts)[:-1]
    return np.flatnonzero(before(units.kinds == Kind.NUMBER) & touching & single)
