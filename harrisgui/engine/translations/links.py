"""A link joins a word of a line to a lemma of its translation. These are its features."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from harrisgui.engine.glosses.shapes import plain
from harrisgui.engine.translations.kin import Kin, Support
from harrisgui.engine.translations.terms import Terms, by_rank
from harrisgui.engine.weights import Features
from harrisgui.runtime.arrays import Flags, Floats, Ints, after, before, ranges

_MOST_TERMS = 40  # of a longer translation, a word is linked to those nearest to its place
_PLACES, _FURTHEST_JUMP, _AFFIXES = 6, 7, 200


class Words(NamedTuple):
    """The running words, in the order of their lines."""

    forms: Sequence[str]  # distinct, and folded
    numbers: Ints  # of each word's form
    lines: Ints
    capitals: Flags


def sums(groups: Ints, values: Floats | Flags | None, size: int) -> Floats:
    return np.bincount(groups, values, size).astype(np.float32)


def maxima(groups: Ints, values: Floats, size: int) -> Floats:
    found = np.zeros(size, dtype=values.dtype)
    np.maximum.at(found, groups, values)
    return found


def rivals(groups: Ints, values: Floats, size: int) -> Floats:
    """For each value, the highest other one in its group."""
    highest = maxima(groups, values, size)[groups]
    is_best = values == highest
    second = maxima(groups, np.where(is_best, 0, values), size)
    is_alone = is_best & (np.bincount(groups[is_best], minlength=size) == 1)[groups]
    return np.where(is_alone, second[groups], highest)


def odds(weights: Floats) -> Floats:
    return np.log((weights + 1e-3) / (1.001 - weights))


class Links:
    """In the order of their words. A pair is a form with a lemma, in whatever line."""

    def __init__(self, words: Words, terms: Terms) -> None:
        self.words, self.terms, lines = words, terms, words.lines
        self.size = size = max(len(words.forms), 1)
        firsts = terms.lines.searchsorted(lines)
        offered = terms.lines.searchsorted(lines, "right") - firsts
        self._lengths = np.bincount(lines)[lines]
        self._places = (np.arange(len(lines)) - lines.searchsorted(lines) + 0.5) / self._lengths
        taken = np.minimum(offered, _MOST_TERMS)
        firsts += np.clip((self._places * offered).astype(int) - taken // 2, 0, offered - taken)
        self.word = np.repeat(np.arange(len(lines)), taken)
        self.term = ranges(firsts, firsts + taken)
        self.is_translated: Flags = taken > 0
        self.form, self.lemma = words.numbers[self.word], terms.lemmas[self.term]
        self.pairs, self.pair = np.unique(self.key(self.form, self.lemma), return_inverse=True)
        self.pair_lemmas, self.pair_forms = np.divmod(self.pairs, size)
        self.counts = sums(words.numbers, self.is_translated, size)
        self.lemma_counts = sums(terms.lemmas, terms.times, len(terms.keys))
        self.kin = Kin(words.forms, self.counts)
        _, same, repeats = np.unique(self.key(words.numbers, lines), False, True, True)
        self._repeats = repeats.astype(np.float32)[same][self.word]
        self._letters = np.array([len(each) for each in words.forms], dtype=np.float32)
        self._plain = [
            np.array([plain(each) for each in own], dtype=object)
            for own in (words.forms, terms.keys)
        ]
        self._capitals = sums(terms.lemmas, terms.capitals, len(terms.keys)) / self.lemma_counts
        self._inflected = sums(terms.lemmas, terms.endings > 0, len(terms.keys)) / self.lemma_counts
        self._likeness = self.likeness(self.pair_forms, self.pair_lemmas)
        self._together = sums(self.pair, None, len(self.pairs))
        length, own = terms.line_lengths[lines][self.word], self._places[self.word]
        first, last = terms.first_places[self.term], terms.last_places[self.term]
        self._place = np.where(own * length > (first + last + 1) / 2, last, first)
        self._share = ((self._place + 0.5) / length).astype(np.float32)
        self._heads, self._tails = (
            by_rank(np.array([each[part] for each in words.forms], dtype=str), _AFFIXES)
            for part in (slice(2), slice(-2, None))
        )

    def key(self, forms: Ints, lemmas: Ints) -> Ints:
        return lemmas.astype(np.int64) * self.size + forms

    def likeness(self, forms: Ints, lemmas: Ints) -> Floats:
        """Of their spellings, as a loan or a name has it."""
        one, other = self._plain[0][forms], self._plain[1][lemmas]
        return np.asarray(cpdist(one, other, scorer=Indel.normalized_similarity), np.float32)

    def of_pairs(self, forms: Ints, lemmas: Ints, support: Support, likeness: Floats) -> Features:
        """What holds of a form and a lemma in every line."""
        terms, count, lemma_count = self.terms, self.counts[forms], self.lemma_counts[lemmas]
        lines = np.float32(np.count_nonzero(terms.line_lengths))
        has_general = np.float32(bool(terms.language.frequencies))
        sizes = np.array([len(each) for each in terms.keys], dtype=np.float32)
        return {
            "kin's Dice": np.sqrt(support.dice),
            "kin's rate": np.sqrt(support.rate),
            "kin's reverse rate": np.sqrt(support.reverse),
            "kin's forms": np.log1p(np.maximum(support.forms, 0)),
            "kin's share of forms": np.sqrt(support.by_forms),
            "shared letters": support.letters,
            "shared part": support.letters / (self._letters[forms] + 2),
            "word's count": np.log1p(count),
            "word's length": np.log1p(self._letters[forms]),
            "lemma's count": np.log(lemma_count),
            "lemma's share": np.log(lemma_count / (lines + 20)),
            "lemma's length": np.log(np.clip(sizes, 2, 9))[lemmas],
            "general frequency": terms.generality[lemmas],
            "has frequencies": np.full(len(forms), has_general),
            "unlike counts": np.abs(np.log((count + 0.5) / (lemma_count + 0.5))),
            "likeness": np.maximum(likeness - 0.4, 0) * np.minimum(sizes[lemmas] / 4, 1),
            "name": self._capitals[lemmas],
            "inflected": self._inflected[lemmas],
        }

    def features(self, weights: Floats | None) -> tuple[Features, Features]:
        """Of the pairs, and of the links. In the first round there are no weights yet."""
        own = np.ones(len(self.word), np.float32) if weights is None else weights
        word, term, pair, terms = self.word, self.term, self.pair, self.terms
        total = sums(pair, own, len(self.pairs))
        support = self.kin.support(self.pair_forms, self.pair_lemmas, total, self.lemma_counts)
        # A link is left out of its own counts, or a rare word would explain its whole line.
        others = np.maximum(total[pair] - own * self._repeats, 0)
        rest = self.counts[self.form] - self._repeats
        times = terms.times.astype(np.float32)[term]
        lemma_rest = self.lemma_counts[self.lemma] - times
        dice = np.minimum(2 * others / (rest + lemma_rest + 1), 1)
        strength = np.sqrt(np.maximum(dice, support.dice[pair]))
        place, count = self._places.astype(np.float32)[word], len(self._places)
        is_inside = self.words.lines == before(self.words.lines, -1)
        features = {
            "Dice": np.sqrt(dice),
            "rate": np.sqrt(others / (rest + 0.5)),
            "reverse rate": np.sqrt(np.minimum(others / (lemma_rest + 0.5), 1.5)),
            "lines together": np.maximum(self._together[pair] - self._repeats, 0) / (rest + 1),
            "word's rival": rivals(word, strength, count),
            "lemma's rival": rivals(term, strength, len(terms.lines)),
            "capital": (self.words.capitals & is_inside)[word],
            "repeated": np.minimum(self._repeats, times) > 1,
            "line's length": np.log(self._lengths, dtype=np.float32)[word],
            "translation's length": np.log1p(terms.line_lengths, dtype=np.float32)[terms.lines][
                term
            ],
            "distance": np.abs(place - self._share),
        }
        if weights is not None:
            features |= self._of_weights(weights, total) | self._of_order(weights, place)
        return self.of_pairs(self.pair_forms, self.pair_lemmas, support, self._likeness), features

    def _of_weights(self, weights: Floats, total: Floats) -> dict[str, Floats]:
        word, term, terms, pair = self.word, self.term, self.terms, self.pair
        words, size, lemmas = len(self._places), len(terms.lines), len(terms.keys)
        of_lemma = sums(self.lemma, weights, lemmas)
        elsewhere = of_lemma[self.pair_lemmas] - total
        expected = (of_lemma / (sums(self.lemma, None, lemmas) + 1))[self.lemma]
        own_expected = sums(pair, expected, len(total))[pair]
        own_total = total[pair]

        def lift(of_forms: Ints, of_terms: Ints) -> Floats:
            """How much more such links weigh, among other pairs, than their lemmas' do."""
            keys = of_forms[self.form] + _AFFIXES * of_terms[term].astype(np.int64)
            seen = np.maximum(sums(keys, weights, 0)[keys] - own_total, 0)
            usual = np.maximum(sums(keys, expected, 0)[keys] - own_expected, 0)
            found: Floats = np.log((seen + 1) / (usual + 1))
            return found

        mean = total / (self.counts[self.pair_forms] + 0.5)
        return {
            "weight": odds(weights),
            "word's best other": np.sqrt(rivals(word, weights, words)),
            "lemma's best other": np.sqrt(rivals(term, weights, size)),
            "word taken": np.minimum(sums(word, weights, words)[word] - weights, 2),
            "lemma taken": np.minimum(
                (sums(term, weights, size)[term] - weights) / terms.times[term], 2
            ),
            "form's best other": np.sqrt(rivals(self.pair_forms, mean, self.size))[pair],
            "lemma's use": (elsewhere / (self.lemma_counts[self.pair_lemmas] + 1))[pair],
            "end with ending": lift(self._tails, terms.endings),
            "end with word before": lift(self._tails, terms.before),
            "start with ending": lift(self._heads, terms.endings),
            "start with word before": lift(self._heads, terms.before),
        }

    def _of_order(self, weights: Floats, place: Floats) -> dict[str, Floats]:
        word, lines = self.word, self.words.lines
        best = maxima(word, weights, len(lines))
        is_best, target = weights == best[word], np.zeros(len(lines), dtype=np.int32)
        target[word[is_best]] = self._place[is_best]
        mean = weights.mean() + 1e-6

        def lift(keys: Ints, trust: Floats) -> Floats:
            table = (sums(keys, weights * trust, 0) + 1) / (sums(keys, trust, 0) * mean + 1)
            found: Floats = np.log(table)[keys] * trust
            return found

        cells = (place * _PLACES).astype(int) * _PLACES + (self._share * _PLACES).astype(int)
        features = {"order": lift(cells, np.ones_like(weights))}
        for name, beside in {"jump from the last": before, "jump to the next": after}.items():
            trust = (beside(best) * (beside(lines, -1) == lines))[word]
            jumps = np.clip(self._place - beside(target)[word], -_FURTHEST_JUMP, _FURTHEST_JUMP)
            features[name] = lift(jumps + _FURTHEST_JUMP, trust)
        return features
