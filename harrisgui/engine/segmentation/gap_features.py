"""What the learner sees of a gap: the units around it, the words that it parts or lies in, and
the corpus's statistics there."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harrisgui.corpus.interning import intern
from harrisgui.corpus.text import CODE_POINTS
from harrisgui.corpus.units import Kind, Units
from harrisgui.engine.learning.features import Dense, Keyed, key_of
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.runtime.arrays import Flags, Floats, Ints, before, count_each, ranges, true_indices
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import parts_of

_REACH = 3  # units on either side
_SHORT_CONTEXTS = ((2, 0), (0, 2), (1, 1))
_LONG_CONTEXTS = ((3, 0), (0, 3), (2, 1), (1, 2))
_LONGEST_PIECE = 6  # longer ones count as this long
_SAMPLE = 4000  # gaps enough for a mean and a deviation
_LOG_ODDS = np.clip(np.log((np.arange(256) + 0.5) / (255.5 - np.arange(256))), -4, 4)

# The scales of the features.
_SHORT, _LONG, _CLASS, _PIECE, _STATISTICS, _SURENESS = 1.0, 0.7, 1.0, 0.5, 0.25, 0.1


def open_gaps(units: Units) -> Flags:
    """For the gap before each unit, whether learning may close it: no space shows a boundary."""
    is_open: Flags = (units.starts == before(units.ends, -1)) | ~units.edges[:-1]
    return is_open


@dataclass(frozen=True)
class GapFeatures:
    """`sureness` is a first guess: the probability of a cut before each unit, in 255ths."""

    ngrams: NGrams
    sureness: Ints
    is_open: Flags
    spellings: Ints
    classes: Ints
    # The pieces that the first guess cuts the text into:
    piece_gaps: Ints
    piece_types: Ints
    piece_at: Ints  # for each unit
    frequency: Ints  # for each type, the binary digits of its count

    @classmethod
    def of(cls, ngrams: NGrams, sureness: Ints) -> "GapFeatures":
        units = ngrams.units
        cuts = np.append(sureness > 127, True) | units.edges
        gaps = true_indices(cuts)
        spellings, classes = _spellings_and_classes(units)
        types, examples = intern(spellings, gaps[:-1], gaps[1:])
        frequency = np.digitize(count_each(types, len(examples)), [2, 4, 16, 64])
        piece_at, reached = np.empty(len(units), dtype=np.int32), -1
        for part in parts_of(len(units)):  # since cumsum keeps the GIL
            piece_at[part] = np.cumsum(cuts[part]) + reached
            reached = piece_at[part.stop - 1]
        return cls(
            ngrams, sureness, open_gaps(units), spellings, classes, gaps, types, piece_at, frequency
        )

    @cached_property
    def piece_kinds(self) -> tuple[Flags, Flags]:
        """For each type of piece, whether it is a free unit, and whether it is several."""
        gaps, types = self.piece_gaps, self.piece_types
        is_free, is_long = np.zeros((2, len(self.frequency)), dtype=bool)
        is_free[types[self.ngrams.units.symbols[gaps[:-1]] >= 0]] = True
        is_long[types[np.diff(gaps) > 1]] = True
        return is_free & ~is_long, is_free & is_long

    def beside(self, gaps: Ints) -> dict[str, Keyed]:
        """The unit on either side. No spelling is ABSENT."""
        return {
            "unit before": Keyed(self.spellings[gaps - 1], _SHORT),
            "unit after": Keyed(self.spellings[gaps], _SHORT),
        }

    def particular(self, gaps: Ints) -> dict[str, Keyed]:
        """Features that name a unit or a word, and so reach only the places that have it."""
        spellings, classes = self.spellings, self.classes
        left, right = _around(spellings, self.is_open, gaps)
        columns = {
            f"{back} units before, {ahead} after": Keyed(
                key_of(*left[:back], *right[:ahead]), scale
            )
            for contexts, scale in ((_SHORT_CONTEXTS, _SHORT), (_LONG_CONTEXTS, _LONG))
            for back, ahead in contexts
        }
        first, second = self.piece_at[gaps - 1], self.piece_at[gaps]
        ending = key_of(self.piece_types[first], gaps - self.piece_gaps[first])
        beginning = key_of(self.piece_types[second], gaps - self.piece_gaps[second])
        return (
            columns
            | self.beside(gaps)
            | {
                "class, unit": Keyed(key_of(classes[gaps - 1], right[0]), _CLASS),
                "unit, class": Keyed(key_of(left[0], classes[gaps]), _CLASS),
                "piece before": Keyed(ending, _PIECE),
                "piece after": Keyed(beginning, _PIECE),
                "both pieces": Keyed(key_of(ending, beginning), _PIECE),
            }
        )

    def general(self, gaps: Ints, trust: float = 1) -> dict[str, Keyed | Dense]:
        """Features that every gap has, with their scales multiplied by `trust`."""
        classes, inside = self.classes, ~self.ngrams.units.edges[gaps]
        first, second = self.piece_at[gaps - 1], self.piece_at[gaps]
        lengths = gaps - self.piece_gaps[first], self.piece_gaps[second + 1] - gaps
        lengths_key = key_of(first == second, *(np.minimum(n, _LONGEST_PIECE) for n in lengths))
        frequencies = (self.frequency[self.piece_types[piece]] for piece in (first, second))
        statistics = self._statistics(gaps)
        statistics -= self._spread[0]
        statistics *= self._spread[1]
        statistics[~inside] = 0
        return {
            "intercept": Keyed(1 + inside, trust),
            "classes": Keyed(key_of(classes[gaps - 1], classes[gaps]), trust * _CLASS),
            "lengths": Keyed(lengths_key, trust * _PIECE),
            "frequencies": Keyed(key_of(first == second, *frequencies), trust * _PIECE),
            "sureness": Dense(_LOG_ODDS[self.sureness[gaps]] * inside, trust * _SURENESS),
            "statistics": Dense(statistics, trust * _STATISTICS),
        }

    @cached_property
    def _spread(self) -> tuple[Floats, Floats]:
        """The mean of each statistic inside clauses, and the inverse of its deviation."""
        size = len(self.is_open)
        gaps = np.arange(0, size, size // _SAMPLE + 1)
        sample = self._statistics(np.append(gaps[~self.ngrams.units.edges[gaps]], 0))
        return sample.mean(axis=0), 1 / np.maximum(sample.std(axis=0), 0.1)

    def _statistics(self, gaps: Ints) -> Floats:
        """For each length: both entropies, and the counts of all n-grams that touch the gap."""
        ngrams = self.ngrams
        found = np.zeros((len(gaps), sum(n + 3 for n in range(1, _REACH + 1))), dtype=np.float32)
        # The places before each gap, but for those that the gap before it has brought.
        steps = np.diff(gaps, prepend=gaps[:1])
        new = np.where(steps > 0, np.minimum(steps, _REACH + 1), _REACH + 1)
        places = ranges(gaps + 1 - new, gaps + 1)
        types = ngrams.spans(np.maximum(places, 0))[:_REACH]
        types[:, places < 0] = -1
        _look_up(types, ngrams.entropy, self._log_counts, np.cumsum(new) - 1, found)
        return found

    @cached_property
    def _log_counts(self) -> Floats:
        return np.log(self.ngrams.counts[: self.ngrams.offsets[_REACH]], dtype=np.float32)


def _spellings_and_classes(units: Units) -> tuple[Ints, Ints]:
    """Of each unit. All numbers are spelt alike, as are foreign words."""
    classes = units.classes * np.uint8(len(Kind)) + units.kinds
    is_mark = units.kinds == Kind.PUNCTUATION
    fixed = np.where(is_mark, units.corpus.codes[units.starts] + 256, classes.astype(np.int32) + 1)
    return np.where(units.symbols < 0, fixed, units.symbols + CODE_POINTS + 256), classes


def _around(spellings: Ints, is_open: Flags, gaps: Ints) -> tuple[Ints, Ints]:
    """The units to the left and right, nearest first; 0 beyond a space or a line's end."""
    left, right = np.zeros((2, _REACH, len(gaps)), dtype=np.uint64)
    _gather(spellings, is_open, gaps, left, right)
    return left, right


@kernel
def _gather(spellings: Ints, is_open: Flags, gaps: Ints, left: Ints, right: Ints) -> None:
    for row, gap in enumerate(gaps):
        for step in range(len(left)):
            if not is_open[gap - step]:
                break
            left[step, row] = spellings[gap - step - 1]
        for step in range(min(len(right), len(spellings) - gap)):
            if step and not is_open[gap + step]:
                break
            right[step, row] = spellings[gap + step]


@kernel
def _look_up(types: Ints, entropy: Floats, log_counts: Floats, gaps: Ints, found: Floats) -> None:
    for row, gap in enumerate(gaps):
        column = 0
        for n in range(len(types)):
            for back in range(n + 2):
                ngram = types[n, gap - back]
                if ngram >= 0:
                    found[row, column + back] = log_counts[ngram]
                    if back == 0:
                        found[row, column + n + 2] = entropy[ngram, 1]
                    elif back == n + 1:
                        found[row, column + n + 3] = entropy[ngram, 0]
            column += n + 4
