"""The passages that the segmenter learns from: approved lines, and the surroundings of single
cuts and of some occurrences of each decided word."""

from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.search.matching import Matches
from harrisgui.engine.segmentation.gap_features import GapFeatures
from harrisgui.engine.segmentation.guidance import Placed, sample_of
from harrisgui.runtime.arrays import Flags, Floats, Ints, ranges

# Beyond these, learning would grow slower but hardly better, so a sample is taken.
_MOST_UNITS = 100_000
_MOST_OCCURRENCES = 4000
_OCCURRENCES = 6  # of each decided word; together they weigh as much as one line
_MARGIN = 1  # pieces on either side


@dataclass(frozen=True)
class Lessons:
    """The passages lie end to end, with a row for each unit and the gap before it."""

    places: Ints
    room: Ints  # units from here to the passage's end
    weights: Floats
    in_line: Flags
    about_word: Flags
    verdicts: Ints  # 1 where a cut was decided, -1 where a join, and 0 elsewhere
    words: Matches  # the rows of the decided word that a passage is about
    amounts: Floats  # and that decision's bonus


def lessons_of(features: GapFeatures, placed: Placed, words: Matches, amounts: Floats) -> Lessons:
    """`words` are the occurrences of decided forms, and `amounts` their bonuses."""
    lines, cuts = sample_of(placed.approved, _MOST_UNITS), placed.single_cuts
    chosen, shares = _some_occurrences(words)
    words, amounts = words[chosen], amounts[chosen]

    # Around a cut or a word, a passage runs to where the first guess has a boundary.
    left = features.piece_at[np.append(cuts - 1, words.firsts)] - _MARGIN
    right = features.piece_at[np.append(cuts, words.stops - 1)] + 1 + _MARGIN
    firsts = np.append(lines.firsts, features.piece_gaps.take(left, mode="clip"))
    stops = np.append(lines.stops, features.piece_gaps.take(right, mode="clip"))
    places, sizes = ranges(firsts, stops), stops - firsts
    passage = np.repeat(np.arange(len(sizes)), sizes)
    shift = np.cumsum(sizes) - stops  # from a passage's places to its rows

    line_count, decided = len(lines.firsts), len(lines.firsts) + len(cuts)
    in_line = passage < line_count
    verdicts = np.isin(places, placed.forced).astype(np.int8) - np.isin(places, placed.forbidden)
    # Single cuts are decided only where the analysis is wrong. Alone, they would teach that it
    # always is; so the gaps around one count as seen, and left as they were.
    as_guessed = np.where(features.sureness[places] > 127, 1, -1)
    verdicts = np.where(in_line | (verdicts != 0), verdicts, as_guessed)
    return Lessons(
        places,
        stops[passage] - places,
        np.append(np.ones(decided), shares)[passage],
        in_line,
        passage >= decided,
        verdicts * ((passage < decided) & features.is_open[places]),
        Matches(words.firsts + shift[decided:], words.stops + shift[decided:], words.forms),
        amounts,
    )


def _some_occurrences(words: Matches) -> tuple[Ints, Floats]:
    """A few of each form, spread over the text, and each one's share of its form."""
    order = np.argsort(words.forms, kind="stable")
    counts = np.bincount(words.forms)
    taken = np.minimum(counts, _OCCURRENCES)
    forms = np.repeat(np.arange(len(counts)), taken)
    nth = ranges(np.zeros_like(taken), taken)
    chosen = order[(np.cumsum(counts) - counts)[forms] + nth * counts[forms] // taken[forms]]
    step = len(chosen) // _MOST_OCCURRENCES + 1
    return chosen[::step], 1 / taken[forms[::step]]
