"""More evidence for each cut: what a first reading made of the others, and the words' counts."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from harrisgui.engine.analogy.features import CutEvidence
from harrisgui.engine.strings import HashIndex, Strings, group
from harrisgui.engine.weights import Features, logistic
from harrisgui.runtime.arrays import Flags, Floats, Ints, after, before

Evidence = Iterator[tuple[str, Floats | Flags]]  # one feature at a time, for a long list's sake
_LIKELY = -0.5  # the log odds from which the first reading ends a piece
_USUAL_CUT = 0.3  # the probability of a cut that is like no other
# A longer text is scaled down to the length of those that the weights were fitted on.
_LONGEST_TEXT = 12_000
_RECURRING = 0.15  # the share of its words that recur in even a short text, and not in a list


def rereading(evidence: CutEvidence, odds: Floats) -> Evidence:
    """`odds` are the first reading's. No cut is evidence for itself."""
    strings, inner = evidence.strings, evidence.inner
    likely = (logistic(odds) * inner).astype(np.float32)
    yield "first reading", odds
    yield "first reading, the cut before", before(likely)
    yield "first reading, the cut after", after(likely)
    yield (
        "first reading, the word's best",
        _spread(strings, np.maximum.reduceat(likely, strings.starts)),
    )
    shared = {"prefix": evidence.prefixes, "suffix": evidence.suffixes}
    shared |= {f"letters {left} {right}": each for (left, right), each in evidence.windows.items()}
    for name, numbers in shared.items():
        others = np.bincount(numbers, inner).astype(np.float32)[numbers] - inner
        cut = np.maximum(np.bincount(numbers, likely).astype(np.float32)[numbers] - likely, 0)
        yield f"share cut, same {name}", (cut + _USUAL_CUT) / (others + 1)
        if name in ("prefix", "suffix"):
            yield f"others, same {name}", np.log1p(others)
            yield f"others cut, same {name}", np.log1p(cut)
    yield from _pieces(strings, (odds > _LIKELY) | ~inner)
    left, right = evidence.left_sizes, evidence.right_sizes
    yield "letters before", np.log1p(left, dtype=np.float32)
    yield "letters after", np.log1p(right, dtype=np.float32)
    yield "one letter before", left == 1
    yield "one letter after", right == 1
    yield "left is a word, however short", evidence.left_words >= 0
    yield "right is a word, however short", evidence.right_words >= 0
    for name, numbers, edges in (
        ("begins", evidence.prefixes, strings.ends),
        ("ends", evidence.suffixes, strings.starts),
    ):
        yield (
            f"the word {name} others",
            _spread(strings, np.log(np.bincount(numbers)[numbers[edges]])),
        )


def _pieces(strings: Strings, is_cut: Flags) -> Evidence:
    """The two pieces that a cut would leave between the likely cuts, and the one it would part."""
    places, size = np.arange(len(is_cut)), len(is_cut)
    starts, ends = _spread(strings, strings.starts), _spread(strings, strings.ends)
    last = np.maximum(before(np.maximum.accumulate(places * is_cut)), starts)
    onward = np.minimum.accumulate(np.where(is_cut, places, size)[::-1])[::-1]
    following = np.minimum(after(onward, size), ends)
    lefts = strings.between(last, places)
    distinct, numbers = group(lefts[is_cut & (places > starts)])
    counts = np.append(np.bincount(numbers), 0).astype(np.float32)
    pieces, words = HashIndex.of(distinct), HashIndex.of(strings.hashes)
    is_part = (last > starts) | (following < ends)
    found = []
    for name, hashes, is_own, may_be_word in (
        ("left", lefts, is_cut, True),
        ("right", strings.between(places, following), is_cut, True),
        ("joined", strings.between(last, following), ~is_cut, is_part),
    ):
        found.append(np.log1p(np.maximum(counts[pieces.find(hashes)] - is_own, 0)))
        yield f"{name} piece elsewhere", found[-1]
        yield f"{name} piece is a word", (words.find(hashes) >= 0) & may_be_word
    yield "rarer piece elsewhere", np.minimum(found[0], found[1])
    yield "length of the left piece", np.log1p(places - last, dtype=np.float32)
    yield "length of the right piece", np.log1p(following - places, dtype=np.float32)


def syllables(evidence: CutEvidence, is_vowel: Flags) -> Evidence:
    """These mean the same in any list, so they are not standardised."""
    strings = evidence.strings
    so_far = np.cumsum(is_vowel, dtype=np.int32) - is_vowel
    yield "vowel before", before(is_vowel)
    yield "vowel after", is_vowel
    yield "vowel before the last letter", before(before(is_vowel)) & (evidence.left_sizes > 1)
    yield "vowel after the next letter", after(is_vowel)
    for side, edges in (("before", strings.starts), ("after", strings.ends)):
        vowels = np.abs(so_far - _spread(strings, so_far[edges]))
        yield f"vowels {side}", np.log1p(vowels, dtype=np.float32)


def frequencies(evidence: CutEvidence, counts: Ints) -> Features:
    """A frequent word is seldom made of rarer ones. A bare list has none of this evidence."""
    if not (counts > 1).any():
        return {}
    strings = evidence.strings
    as_text = min(np.count_nonzero(counts > 1) / np.count_nonzero(counts) / _RECURRING, 1)
    scale = min(_LONGEST_TEXT / counts.sum(), 1)
    logs = np.log1p(np.maximum(np.append(counts, 0) - 1, 0) * scale).astype(np.float32)
    own = _spread(strings, counts)
    features = {
        "running text": np.full(len(own), as_text, dtype=np.float32),
        "count": _spread(strings, logs[:-1]),
        "count of the left": logs[evidence.left_words],
        "count of the right": logs[evidence.right_words],
    }
    for name, numbers in (("prefix", evidence.prefixes), ("suffix", evidence.suffixes)):
        share = own / np.maximum(np.bincount(numbers, own), 1)[numbers]
        features[f"share of the {name}'s count"] = (as_text * share).astype(np.float32)
    return features


def _spread(strings: Strings, of_words: NDArray[Any]) -> NDArray[Any]:
    return np.repeat(of_words, strings.lengths + 1)
