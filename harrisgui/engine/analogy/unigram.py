"""The probability of each cut under a lexicon of morphs that is learnt from the list itself.

A morph's probability is its expected count in the other words, backed by the chance of its
letters. Leaving each word out of its own evidence is what keeps it from being its own morph.
"""

import numpy as np

from harrisgui.engine.strings import Strings, group
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.parallel import in_parallel, parts_of

_LONGEST_MORPH = 12
_ROUNDS = 6
_NEW_MORPHS = 0.3  # the pseudo-count kept for unseen morphs, per word
_END_OF_MORPH = 0.2
_DISCOUNT = 0.5
_CUT_COST = 5.0  # divides each morph's probability, which keeps the letters from being morphs


def cut_probabilities(strings: Strings, start: Floats) -> Floats:
    """For each place. `start` is a first guess at the same, which the first round follows."""
    size = len(strings.codes)
    morphs = np.full((size, _LONGEST_MORPH), -1, dtype=np.int32)
    distinct = _number_morphs(strings, morphs)
    frequency = np.bincount(strings.codes)
    letters = ((1 - _END_OF_MORPH) * frequency / frequency.sum())[strings.codes]
    shares, cuts = np.zeros(morphs.shape, dtype=np.float32), np.zeros(size)
    counts, new = np.zeros(distinct + 1, dtype=np.float32), _NEW_MORPHS * len(strings.starts)
    guess, total = np.clip(start, 0.05, 0.95), 0.0
    for done in range(_ROUNDS + 1):

        def solve(
            part: slice, guided: bool = not done, total: float = _CUT_COST * (total + new)
        ) -> None:
            words = (strings.starts[part], strings.ends[part])
            _posteriors(
                *words,
                morphs,
                letters,
                counts,
                new,
                total,
                guess,
                guided,
                shares,
                cuts,
                np.ones((2, 66)),
            )

        list(in_parallel(solve, parts_of(len(strings.starts), length=10_000)))
        counts[:] = 0
        _tally(morphs, shares, counts)
        total = float(cuts.sum())
    return cuts


def _number_morphs(strings: Strings, morphs: Ints) -> int:
    """Number the substrings that occur more than once; the others stay -1."""
    places, distinct = np.flatnonzero(strings.codes != ord("\n")), 0
    for length in range(1, _LONGEST_MORPH + 1):
        places = places[strings.codes[places + length - 1] != ord("\n")]
        numbers = group(strings.between(places, places + length))[1]
        repeated = np.bincount(numbers) > 1
        places, numbers = places[repeated[numbers]], numbers[repeated[numbers]]
        morphs[places, length - 1] = distinct + (np.cumsum(repeated) - 1)[numbers]
        distinct += int(repeated.sum())
    return distinct


@kernel
def _tally(morphs: Ints, shares: Floats, counts: Floats) -> None:
    for at in range(len(morphs)):
        for n in range(_LONGEST_MORPH):
            if morphs[at, n] < 0:
                break
            if shares[at, n] > 1e-3:
                counts[morphs[at, n]] += shares[at, n]


@kernel
def _posteriors(
    starts: Ints,
    ends: Ints,
    morphs: Ints,
    letters: Floats,
    counts: Floats,
    new: float,
    total: float,
    guess: Floats,
    guided: bool,
    shares: Floats,
    cuts: Floats,
    paths: Floats,
) -> None:
    """Forward-backward over each word. `shares` holds the last round's posteriors on entry."""
    for word in range(len(starts)):
        first, size = starts[word], ends[word] - starts[word]
        paths[0, : size + 1] = 0
        paths[0, 0] = paths[1, size] = 1
        for backward in range(2):
            for step in range(size):
                i = size - 1 - step if backward else step
                at, onward = first + i, 0.0
                spelt = guess[at] if guided else new * _END_OF_MORPH / (1 - _END_OF_MORPH)
                for n in range(size - i):
                    is_known = n < _LONGEST_MORPH and morphs[at, n] >= 0
                    if guided:
                        spelt *= 1 - guess[at + n] if n else 1.0
                        weight = spelt
                    else:
                        spelt *= letters[at + n]
                        elsewhere = (
                            max(counts[morphs[at, n]] - shares[at, n], 0.0) if is_known else 0.0
                        )
                        weight = (elsewhere - _DISCOUNT * min(elsewhere, 1.0) + spelt) / total
                    if not backward:
                        paths[0, i + n + 1] += paths[0, i] * weight
                        continue
                    onward += weight * paths[1, i + n + 1]
                    if is_known:
                        shares[at, n] = (
                            paths[0, i] * weight * paths[1, i + n + 1] / (paths[0, size] + 1e-300)
                        )
                if backward:
                    paths[1, i] = onward
                    cuts[at] = paths[0, i] * onward / (paths[0, size] + 1e-300)
