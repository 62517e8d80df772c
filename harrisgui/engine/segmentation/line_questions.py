"""Which lines to have corrected: those whose doubtful gaps recur most, and were reviewed least."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.interning import intern
from harrisgui.corpus.search.matching import Matches
from harrisgui.corpus.units import Kind, Units
from harrisgui.engine.learning.asking import doubt_of, most_instructive
from harrisgui.engine.segmentation.gap_features import GapFeatures
from harrisgui.engine.segmentation.guidance import approved_units, sample_of
from harrisgui.engine.segmentation.segmenter import Segmentation
from harrisgui.runtime.arrays import Flags, Floats, Ints, before, ranges
from harrisgui.runtime.limits import FORM_CHARACTERS

_LEAST_DOUBT = 0.02  # even a sure gap may go against a convention that is not known yet
_LINE_COST = 5  # of taking up a line, in units read
_MOST_UNITS = 150_000  # a longer text offers a sample of its lines
_PASSAGE = 100  # units, in each part of a line that is too long to be asked about whole


@dataclass(frozen=True)
class LineQuestions:
    lines: Matches
    counts: Ints  # of the lines with the same text
    confidence: Floats  # the expected share of a line's words that are right


def passages(units: Units) -> Matches:
    """Every line that has a unit, very long ones in parts. Equal texts share a number."""
    line_starts = units.corpus.line_starts.astype(units.starts.dtype)
    bounds = np.union1d(units.starts.searchsorted(line_starts), [len(units)])
    too_long = units.ends[bounds[1:] - 1] - units.starts[bounds[:-1]] > FORM_CHARACTERS
    further = list(_parted(units, bounds[:-1][too_long].tolist(), bounds[1:][too_long].tolist()))
    bounds = np.union1d(bounds, np.array(further, dtype=bounds.dtype))
    firsts, stops = bounds[:-1], bounds[1:]
    texts, _ = intern(units.corpus.codes, units.starts[firsts], units.ends[stops - 1])
    return Matches(firsts, stops, texts)


def _parted(units: Units, firsts: list[int], stops: list[int]) -> Iterator[int]:
    """Where long lines are parted: if possible at an edge, and after punctuation."""
    if not firsts:
        return
    is_mark = units.kinds == Kind.PUNCTUATION
    fitness = ((before(is_mark) & ~is_mark).astype(np.uint8) + units.edges[: len(units)]).tobytes()
    for first, stop in zip(firsts, stops, strict=True):
        while stop - first > 2 * _PASSAGE:
            near = first + _PASSAGE // 2, first + 2 * _PASSAGE
            first = next(at for each in (2, 1, 0) if (at := fitness.find(each, *near)) >= 0)
            yield first


def informative_lines(segmentation: Segmentation, batch: int) -> LineQuestions:
    """One of each text that is not approved, best first. The first `batch` differ most."""
    units, every = segmentation.tokens.units, passages(segmentation.tokens.units)
    approved = approved_units(units, segmentation.guidance)
    done = np.zeros(len(units), dtype=bool)
    done[ranges(approved.firsts, approved.stops)] = True
    done_texts = every.forms[done[every.firsts] & done[every.stops - 1]]
    lines = every[np.unique(every.forms, return_index=True)[1]]
    is_done = np.isin(lines.forms, done_texts)
    waiting = sample_of(lines[~is_done], _MOST_UNITS)
    lines = waiting + sample_of(lines[is_done], _MOST_UNITS)
    if not len(waiting.firsts):
        return LineQuestions(waiting, np.zeros(0, dtype=int), np.zeros(0))

    probability = _probability(segmentation)
    features = GapFeatures.of(segmentation.segmenter.ngrams, np.uint8(255) * segmentation.cuts[:-1])
    sizes = lines.stops - lines.firsts
    gaps, items = ranges(lines.firsts + 1, lines.stops), np.repeat(np.arange(len(sizes)), sizes - 1)
    gaps, items = gaps[features.is_open[gaps]], items[features.is_open[gaps]]
    doubt = doubt_of(probability[gaps]) + _LEAST_DOUBT
    reviewed: Flags = np.arange(len(sizes)) >= len(waiting.firsts)
    order, _ = most_instructive(
        features.particular(gaps), doubt, items, sizes + float(_LINE_COST), reviewed, batch
    )
    wrong = np.bincount(items, np.minimum(probability, 1 - probability)[gaps], len(sizes))
    words = 1 + np.bincount(items, segmentation.cuts[gaps], len(sizes))
    counts = np.bincount(every.forms)[lines.forms]
    return LineQuestions(lines[order], counts[order], np.exp(-1.5 * wrong / words)[order])


def _probability(segmentation: Segmentation) -> Floats:
    if segmentation.tokens.units.orthography.words_are_given:
        return segmentation.cuts.astype(np.float32)
    return segmentation.probability
