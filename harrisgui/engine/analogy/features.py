"""The evidence for a morph boundary at every cut of every word of a list."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from harrisgui.engine.analogy.cycles import count_cycles
from harrisgui.engine.analogy.unigram import cut_probabilities
from harrisgui.engine.strings import HashIndex, Strings, group
from harrisgui.engine.weights import Features
from harrisgui.runtime.arrays import Flags, Floats, Ints, after, before
from harrisgui.runtime.kernel import kernel
from harrisgui.runtime.progress import Progress

_END_WEIGHT = 3.0  # of a related word that ends just where the shared part does
_KEPT_WINDOWS = ((1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1), (1, 2), (3, 0), (0, 3))


@dataclass(frozen=True)
class CutEvidence:
    """Every array has a row for each place of `strings`, the words' ends included."""

    strings: Strings
    inner: Flags
    prefixes: Ints  # a number for each distinct beginning of a word
    suffixes: Ints
    windows: dict[tuple[int, int], Ints]  # and for so many letters to the left and to the right
    left_sizes: Ints
    right_sizes: Ints
    left_words: Ints  # the word that the beginning is, or -1
    right_words: Ints
    entropy_ahead: Floats  # Harris's curves, in bits, over word types
    entropy_behind: Floats
    features: Features


def cut_evidence(keys: list[str], progress: Progress) -> CutEvidence:
    strings = Strings(keys)
    places = np.arange(len(strings.codes))
    if not keys:
        none, zeros = places, np.zeros(0)
        return CutEvidence(
            strings, none > 0, none, none, {}, none, none, none, none, zeros, zeros, {}
        )
    starts, ends = (np.repeat(each, strings.lengths + 1) for each in (strings.starts, strings.ends))
    left_sizes, right_sizes = places - starts, ends - places
    inner = (left_sizes > 0) & (right_sizes > 0)
    right_hashes = strings.between(places, ends)
    prefixes, suffixes = group(strings.prefixes)[1], group(right_hashes)[1]
    progress(0.15)
    firm, sliding = count_cycles(
        prefixes, suffixes, before(strings.codes, ord("\n")), strings.codes
    ).T
    progress(0.5)
    firm = firm * inner
    direct = np.sqrt(
        firm / (np.repeat(np.maximum.reduceat(firm, strings.starts), strings.lengths + 1) + 3)
    )
    support = direct
    for _ in range(2):
        mirrored = _inherited(support[::-1], suffixes[::-1], right_sizes[::-1], left_sizes[::-1])
        support = np.maximum(_inherited(support, prefixes, left_sizes, right_sizes), mirrored[::-1])
    progress(0.65)

    def mean_by(numbers: Ints, values: Floats | Flags, smoothing: float = 1) -> Floats:
        means = np.bincount(numbers, values * inner) / (np.bincount(numbers, inner) + smoothing)
        return means.astype(np.float32)[numbers]

    @cache
    def window(left: int, right: int) -> Ints:
        """The letters around the cut, a word's edge counting as one."""
        hashes = strings.between(np.maximum(places - left, starts), places) * np.uint64(
            0x2545F4914F6CDD1D
        )
        return group(hashes + strings.between(places, np.minimum(places + right, ends)))[1]

    words = HashIndex.of(strings.hashes)
    left_words, right_words = words.find(strings.prefixes), words.find(right_hashes)
    left_is_word = (left_words >= 0) & (left_sizes >= 3)
    right_is_word = (right_words >= 0) & (right_sizes >= 4)
    ahead = _branching(prefixes, after(prefixes), right_sizes == 0)
    behind = _branching(suffixes, before(suffixes), left_sizes == 0)
    posterior = cut_probabilities(strings, support) * inner
    progress(0.9)
    near, far = window(1, 3), window(3, 1)
    features = {
        "analogies": direct,
        "inherited": support,
        "inherited, the cut before": before(support),
        "inherited, the cut after": after(support),
        "sliding analogies": np.log1p(sliding),
        "same letters after": mean_by(near, support),
        "same letters before": mean_by(far, support),
        "same prefix": mean_by(prefixes, support),
        "same suffix": mean_by(suffixes, support),
        "words with the suffix": np.log(np.bincount(suffixes), dtype=np.float32)[suffixes],
        "prefix leads to words": mean_by(prefixes, right_is_word, 2),
        "suffix follows words": mean_by(suffixes, left_is_word, 2),
        "entropy ahead": ahead,
        "entropy behind": behind,
        "entropy ahead, the cut before": before(ahead),
        "entropy behind, the cut after": after(behind),
        "left is a word": left_is_word,
        "right is a word": right_is_word,
        "neither is a word": ~left_is_word & ~right_is_word,
        "near the start": 1 / np.maximum(left_sizes, 1, dtype=np.float32),
        "near the end": 1 / np.maximum(right_sizes, 1, dtype=np.float32),
        "length of the word": np.log(ends - starts, dtype=np.float32),
        "morph lexicon": posterior,
        "morph lexicon, the cut before": before(posterior),
        "morph lexicon, the cut after": after(posterior),
        "morph lexicon, same letters": mean_by(near, posterior),
        **_letter_statistics(window, left_sizes == 0, right_sizes == 0),
        "double letter": strings.codes == before(strings.codes),
    }
    windows = {sizes: window(*sizes) for sizes in _KEPT_WINDOWS}
    sides = left_sizes.astype(np.int8), right_sizes.astype(np.int8), left_words, right_words
    return CutEvidence(strings, inner, prefixes, suffixes, windows, *sides, ahead, behind, features)


def _letter_statistics(
    window: Callable[[int, int], Ints], at_start: Flags, at_end: Flags
) -> Features:
    """Morphs begin and end as words do, and their letters say little about the next morph's."""

    def log_count(numbers: Ints) -> Floats:
        return np.log(np.bincount(numbers), dtype=np.float32)[numbers]

    def log_share(numbers: Ints, flags: Flags) -> Floats:
        shares = (np.bincount(numbers, flags) + 0.5) / (np.bincount(numbers) + 5)
        return np.log(shares, dtype=np.float32)[numbers]

    def entropy(contexts: Ints, longer: Ints) -> Floats:
        surprise = np.bincount(contexts, log_count(contexts) - log_count(longer))
        return (surprise / np.bincount(contexts)).astype(np.float32)[contexts]

    last, first = window(1, 0), window(0, 1)
    return {
        "mutual information": log_count(window(1, 1)) - log_count(last) - log_count(first),
        "the letter before ends words": log_share(last, at_end),
        "the letter after begins words": log_share(first, at_start),
        "entropy after two letters": entropy(window(2, 0), window(2, 1)),
        "entropy before two letters": entropy(window(0, 2), window(1, 2)),
        "entropy after three letters": entropy(window(3, 0), window(3, 1)),
        "entropy before three letters": entropy(window(0, 3), window(1, 3)),
    }


def _branching(contexts: Ints, longer: Ints, at_edge: Flags) -> Floats:
    """Each occurrence adds its share of -p·log p; a word's edge is one more letter."""
    totals = np.bincount(contexts)
    counts = np.where(at_edge, 1, totals[longer])
    entropy = np.bincount(contexts, np.log2(totals[contexts] / counts)) / totals
    return entropy.astype(np.float32)[contexts]


def _inherited(support: Floats, prefixes: Ints, left_sizes: Ints, right_sizes: Ints) -> Floats:
    """A cut inside a shared stem is as good as the other words with that stem find it."""
    lengths = np.zeros(prefixes.max() + 1, dtype=np.int64)
    lengths[prefixes] = left_sizes
    lengths[np.bincount(prefixes) == 1] = 0
    rows = np.where(lengths > 0, np.cumsum(lengths) - lengths, -1)[prefixes]
    support = np.ascontiguousarray(support, dtype=np.float32)
    weights = np.where(right_sizes == 0, np.float32(_END_WEIGHT), support)
    result = support.copy()
    _inherit(
        support,
        weights,
        rows,
        np.ascontiguousarray(left_sizes),
        np.zeros(lengths.sum(), dtype=np.float32),
        result,
    )
    return result


@kernel
def _inherit(
    support: Floats, weights: Floats, rows: Ints, left_sizes: Ints, sums: Floats, result: Floats
) -> None:
    """A prefix's row of `sums` holds its total weight, and then the support of each inner cut."""
    for reading in range(2):
        for at in range(len(support)):
            row, start, weight = rows[at], at - left_sizes[at], weights[at]
            if row < 0 or weight == 0:
                continue
            if not reading:
                sums[row] += weight
            for i in range(1, left_sizes[at]):
                if not reading:
                    sums[row + i] += weight * support[start + i]
                else:
                    others = (sums[row + i] - weight * support[start + i]) / (
                        sums[row] - weight + 0.3
                    )
                    result[start + i] = max(result[start + i], support[at] * others)
