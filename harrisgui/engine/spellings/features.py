"""What speaks for two words being one: their edits, their neighbours and their counts."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from harrisgui.engine.headwords.vocabulary import Vocabulary
from harrisgui.engine.learning.features import key_of
from harrisgui.engine.spellings.pairs import Pairs
from harrisgui.engine.strings import HashIndex, Strings, group
from harrisgui.engine.weights import Features
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.kernel import kernel

_LONG = 6  # letters: words so long are seldom near each other by chance
_SMOOTHING = 5
_COMMON_LETTERS = 120
_LINE_END = ord("\n")  # which stands between the words of `Strings`


@dataclass(frozen=True, eq=False)
class Edits:
    """Two for each pair, as in `Pairs`. An edit and its reverse have one key."""

    keys: Ints
    before: Ints  # the letter
    after: Ints

    @property
    def changes(self) -> Ints:
        """One key for all the edits of a pair, in any order."""
        return key_of(self.keys.min(axis=1), self.keys.max(axis=1))

    @property
    def at_start(self) -> Flags:
        return np.asarray(self.before == _LINE_END)

    @property
    def at_end(self) -> Flags:
        return np.asarray(self.after == _LINE_END)


def edits_of(pairs: Pairs) -> Edits:
    strings = pairs.strings
    own = strings.between(pairs.starts, pairs.stops)
    others = strings.between(pairs.other_starts, pairs.other_stops)
    keys = key_of(np.minimum(own, others), np.maximum(own, others))
    return Edits(keys, strings.codes[pairs.starts - 1], strings.codes[pairs.stops])


def pair_features(words: Vocabulary, pairs: Pairs, edits: Edits) -> Features:
    strings, rarer, other = pairs.strings, pairs.rarer, pairs.other
    length = np.minimum(strings.lengths[rarer], strings.lengths[other])
    few, many = np.log(words.counts[rarer]), np.log(words.counts[other])
    partners = np.log(np.maximum(np.bincount(np.append(rarer, other), minlength=len(words)), 1))
    alike = _neighbour_likeness(words, pairs)
    shared = np.bitwise_count(words.passages[rarer] & words.passages[other]).sum(axis=1)
    spread = np.bitwise_count(words.passages).sum(axis=1) / (64 * words.passages.shape[1])
    together = shared / np.maximum(np.bitwise_count(words.passages[rarer]).sum(axis=1), 1)
    oddity, surprise = _rarest_trigrams(strings), _surprise(strings)
    relatives = _relatives(strings)
    of_words: dict[str, Floats | Flags] = {
        "two edits": pairs.has_two,
        "length": np.log(length),
        "short": length <= 4,
        "rarer count": few,
        "rarer once": few == 0,
        "other count": many,
        "neighbours": alike,
        "no neighbours": alike == 0,
        "neighbours by count": alike * np.minimum(few, 3),
        "passages": together - spread[other],
        "rarer trigram": oddity[rarer],
        "other trigram": oddity[other],
        "surprise": np.clip(surprise[rarer] - surprise[other], -12, 12),
        "rarer relatives": relatives[rarer],
        "other relatives": relatives[other],
        "rarer partners": partners[rarer],
        "other partners": partners[other],
        "capitals": words.capitals[rarer],
        "capitals differ": np.abs(words.capitals[rarer] - words.capitals[other]),
    }
    features = {name: _compact(of_words.pop(name)) for name in list(of_words)}
    for name, values in _edit_features(pairs, edits, length >= _LONG, alike, together):
        first, second = _compact(values).T
        features[f"least {name}"] = np.minimum(first, second)
        features[f"mean {name}"] = (first + second) / 2
    return features


def _compact(values: Floats | Flags) -> Floats:
    """There may be a million pairs."""
    return np.asarray(values, dtype=np.float16 if values.dtype == bool else np.float32)


def _edit_features(
    pairs: Pairs, edits: Edits, is_long: Flags, alike: Floats, together: Floats
) -> Iterator[tuple[str, Floats | Flags]]:
    """An edit that is a matter of spelling recurs, inside words, between words used alike."""
    strings, numbers = pairs.strings, group(edits.keys.ravel())[1].reshape(-1, 2)
    size = numbers.max(initial=0) + 1
    counted = np.where(pairs.has_two, 0.25, 1.0)[:, None] * [1, 0]
    counted[:, 1] = counted[:, 0] * pairs.has_two
    in_long = counted * is_long[:, None]
    is_inside = ~edits.at_start & ~edits.at_end

    def total(weights: Floats, of: Ints = numbers) -> Floats:
        return np.asarray(np.bincount(of.ravel(), weights.ravel(), size)[of], dtype=float)

    def mean(values: Floats | Flags, weights: Floats, usual: float) -> Floats:
        return (total(weights * values) + 2 * usual) / (total(weights) + 2)

    own, others = pairs.stops - pairs.starts, pairs.other_stops - pairs.other_starts
    codes, rest = strings.codes, strings.ends[pairs.rarer][:, None] - pairs.stops
    chances = np.minimum(
        _occurrences(strings, pairs.starts, own), _occurrences(strings, pairs.other_starts, others)
    )
    inside, every = total(in_long * is_inside), total(counted)
    far_inside = total(in_long * (rest > 2) * ~edits.at_start)
    first, other_first = codes[pairs.starts], codes[pairs.other_starts]
    last, other_last = codes[pairs.stops - 1], codes[pairs.other_stops - 1]
    bases, is_sign = _letter_kinds(codes)
    is_added = np.where(own, first, other_first)
    in_place = group(key_of(numbers, edits.at_start, edits.at_end).ravel())[1].reshape(-1, 2)
    usual = float(alike.mean()) if len(alike) else 0.0
    yield "long pairs", np.log1p(total(in_long))
    yield "pairs inside", np.log1p(inside)
    yield "pairs far inside", np.log1p(far_inside)
    yield "inside by letters", np.log((inside + 0.3) / (chances + 30))
    yield "far inside by letters", np.log((far_inside + 0.3) / (chances + 30))
    yield "pairs by letters", np.log(every / (chances + 10))
    yield "pairs in place", np.log1p(total(counted, in_place))
    yield "share long", mean(is_long[:, None], counted, 0.2)
    yield "share at end", mean(edits.at_end, counted, 0.3)
    yield "share near end", mean(rest <= 2, counted, 0.6)
    yield "share at start", mean(edits.at_start, counted, 0.2)
    yield "alike", np.log((mean(alike[:, None], counted, usual) + 0.01) / (usual + 0.01))
    yield "together", mean(together[:, None], counted, 0.1)
    yield "letters alike", _letter_likeness(codes, first, other_first) * (own == 1) * (others == 1)
    yield "accent", (own == 1) & (others == 1) & (bases[first] == bases[other_first])
    yield "sign", (own + others == 1) & is_sign[is_added]
    yield "doubling", (own + others == 3) & (first == other_first) & (last == other_last)
    yield (
        "transposition",
        (own == 2) & (others == 2) & (first == other_last) & (last == other_first),
    )
    yield "insertion", (own == 0) | (others == 0)
    yield "omission", own < others
    yield "two letters", np.maximum(own, others) == 2
    yield "at start", edits.at_start
    yield "at end", edits.at_end
    yield "near end", rest <= 2


def _letter_kinds(codes: Ints) -> tuple[Ints, Flags]:
    """By code point: the letter without its accents; whether it is a mark, a hyphen or the like."""
    bases = np.zeros(codes.max(initial=0) + 1, dtype=np.int32)
    is_sign = np.zeros(len(bases), dtype=bool)
    for code in np.flatnonzero(np.bincount(codes)).tolist():
        category = unicodedata.category(letter := chr(code))
        is_syllable = "가" <= letter <= "힣"  # whose first part is only a consonant
        bases[code] = code if is_syllable else ord(unicodedata.normalize("NFKD", letter)[0])
        is_sign[code] = category in ("Mn", "Lm") or category[0] in "PS"
    return bases, is_sign


def _occurrences(strings: Strings, starts: Ints, lengths: Ints) -> Ints:
    """How often the words have each of these strings, of up to two letters."""
    codes = strings.codes
    bigrams = group(key_of(codes, np.roll(codes, -1)))[1]
    single, double = np.bincount(codes)[codes[starts]], np.bincount(bigrams)[bigrams[starts]]
    return np.select([lengths == 1, lengths == 2], [single, double], len(codes))


def _rarest_trigrams(strings: Strings) -> Floats:
    """For each word, the log count of its rarest three letters. A slip makes unusual ones."""
    codes = strings.codes
    trigrams = group(key_of(np.roll(codes, 1), codes, np.roll(codes, -1)))[1]
    counts = np.where(codes == _LINE_END, len(codes), np.bincount(trigrams)[trigrams])
    return np.log(np.minimum.reduceat(counts, strings.starts))


def _surprise(strings: Strings) -> Floats:
    """For each word, how unlikely its letters are by the 4-grams of the other words."""
    codes = strings.codes
    probability = np.bincount(codes)[codes] / len(codes)
    context: Ints = np.zeros(len(codes), dtype=np.uint64)
    for distance in range(1, 4):
        context = key_of(context, np.roll(codes, distance))
        contexts, grams = group(context)[1], group(key_of(context, codes))[1]
        seen, chances = np.bincount(grams)[grams] - 1, np.bincount(contexts)[contexts] - 1
        probability = (seen + _SMOOTHING * probability) / (chances + _SMOOTHING)
    return np.add.reduceat(-np.log(probability), strings.starts)


def _relatives(strings: Strings) -> Floats:
    """For each word, how many others begin with all but its last two letters. A slip has none."""
    stems = strings.between(strings.starts, np.maximum(strings.ends - 2, strings.starts))
    beginnings, numbers = group(strings.prefixes)
    found = HashIndex.of(beginnings).find(stems)
    return np.log(np.minimum(np.bincount(numbers)[found], 8))


def _letter_likeness(codes: Ints, one: Ints, other: Ints) -> Floats:
    """The cosine of the letters that stand beside two letters, which is high for two vowels."""
    numbers = np.full(codes.max() + 1, _COMMON_LETTERS)
    common = np.argsort(-np.bincount(codes), kind="stable")[:_COMMON_LETTERS]
    numbers[common] = np.arange(len(common))
    letters, size = numbers[codes], _COMMON_LETTERS + 1
    bigrams = np.bincount(letters * size + np.roll(letters, 1), minlength=size**2).reshape(size, -1)
    profiles = np.sqrt(np.hstack([bigrams, bigrams.T]))
    profiles /= np.maximum(np.linalg.norm(profiles, axis=1, keepdims=True), 1)
    return np.asarray((profiles @ profiles.T)[numbers[one], numbers[other]])


def _neighbour_likeness(words: Vocabulary, pairs: Pairs) -> Floats:
    """The cosine of the words on their left and right, where a rare one says more."""
    from scipy import sparse

    sequence, tokens = words.tokens.sequence, words.tokens
    own, edge = words.word_of_type[tokens.types], len(sequence.keys)
    at = np.flatnonzero(own >= 0)
    beside = np.append(
        sequence.neighbours(-1, edge)[at], sequence.neighbours(1, edge)[at] + edge + 1
    )
    cells = np.ones(len(beside), np.float32), (np.tile(own[at], 2), beside)
    profiles = sparse.csr_array(cells, shape=(len(words), 2 * edge + 2))
    profiles.sum_duplicates()
    columns, firsts = profiles.indices.astype(np.int64), profiles.indptr.astype(np.int64)
    values = np.sqrt(profiles.data) * np.log((len(words) + 1) / np.bincount(columns)[columns])
    rows = np.repeat(np.arange(len(words)), np.diff(firsts))
    values /= np.sqrt(np.bincount(rows, values**2))[rows]
    cosines = np.zeros(len(pairs))
    _multiply_rows(firsts, columns, values, pairs.rarer, pairs.other, cosines)
    return np.sqrt(cosines)


@kernel
def _multiply_rows(
    firsts: Ints, columns: Ints, values: Floats, one: Ints, other: Ints, products: Floats
) -> None:
    for pair in range(len(one)):
        start, stop = firsts[other[pair]], firsts[other[pair] + 1]
        for own in range(firsts[one[pair]], firsts[one[pair] + 1]):
            at = start + np.searchsorted(columns[start:stop], columns[own])
            if at < stop and columns[at] == columns[own]:
                products[pair] += values[own] * values[at]
