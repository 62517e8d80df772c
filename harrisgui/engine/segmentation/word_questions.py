"""Which words and joins to ask about: those whose answers should correct the most places.

The chance that an answer goes against the analysis has a prior, and a correction learnt from the
answers so far. So a kind of question that keeps finding errors moves up.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.learning.correction import Correction, fit_labels
from harrisgui.engine.learning.features import Columns, Dense, Keyed, key_of, take
from harrisgui.engine.segmentation.candidates import mean_confidence
from harrisgui.engine.segmentation.ngrams import NGrams
from harrisgui.engine.segmentation.segmenter import Segmentation
from harrisgui.engine.weights import logistic
from harrisgui.runtime.arrays import Flags, Floats, Ints, count_each, true_indices

_ATTRACTION = 0.5
_MOST_JOINS = 5000
_SUSPICION = 0.6  # the chance of a wrong word, for each unit of suspicion
_SINGLE_UNIT = 0.1  # an answer about one unit changes little
_FRAGMENT = 0.6  # and one about a part of a longer word less than a join would
# Not every rejection repairs something, so what is learnt about words is followed only halfway.
_FOLLOWED = 0.5
_KEY, _NUMBER = 1.0, 0.5  # the scales of the features
_ACCEPTED_PER_REJECTED = 3  # any more were imported, and not asked about


@dataclass(frozen=True)
class Questions:
    forms: list[str]
    is_join: Flags  # of two adjacent words; otherwise it is a current word
    counts: Ints
    confidence: Floats


@dataclass(frozen=True)
class _Doubts:
    """Questions of one kind."""

    forms: list[str]
    counts: Ints
    confidence: Floats
    suspicion: Floats  # about how likely the answer is to go against the analysis
    effect: Floats | float  # the share of its places that such an answer sets right
    columns: Columns

    @property
    def prior(self) -> Floats:
        chance = np.clip(_SUSPICION * self.suspicion, 0.002, 0.9)
        return np.asarray(np.log(chance / (1 - chance)))

    def worth(self, learnt: Correction, followed: float = 1) -> Floats:
        chance = logistic(self.prior + followed * learnt.of(self.columns))
        return np.asarray(self.counts * self.effect * chance)


def informative_questions(segmentation: Segmentation) -> Questions:
    tokens, guidance = segmentation.tokens, segmentation.guidance
    if tokens.units.orthography.words_are_given:
        given = np.flatnonzero(tokens.is_word)
        given = given[np.argsort(-tokens.counts[given], kind="stable")]
        forms, sure = [tokens.forms[each] for each in given.tolist()], np.ones(len(given))
        return Questions(forms, np.zeros(len(given), dtype=bool), tokens.counts[given], sure)
    words, joins = _words(segmentation), _joins(segmentation)
    of_words = of_joins = Correction()
    if guidance.rejected or guidance.joined:
        # An answer changes what it was about, so it is set beside the question as it first stood.
        unaided, key = segmentation.segmenter.unaided, tokens.units.orthography.key
        asked = _ACCEPTED_PER_REJECTED * (len(guidance.rejected) + 1)
        weight = min(asked / max(len(guidance.accepted), 1), 1)
        of_words = _learn(_words(unaided), key, guidance.rejected, guidance.accepted, weight)
        of_joins = _learn(_joins(unaided), key, guidance.joined, guidance.rejected)
    order = np.argsort(
        -np.append(words.worth(of_words, _FOLLOWED), joins.worth(of_joins)), kind="stable"
    )
    forms = words.forms + joins.forms
    return Questions(
        [forms[each] for each in order.tolist()],
        order >= len(words.forms),
        np.append(words.counts, joins.counts)[order],
        np.append(words.confidence, joins.confidence)[order],
    )


def _learn(
    doubts: _Doubts,
    key: Callable[[str], str],
    against: frozenset[str],
    agreeing: frozenset[str],
    weight: float = 1,
) -> Correction:
    """`weight` is that of an answer that agrees with the analysis."""
    keys = list(map(key, doubts.forms))
    labels = np.array([each in against for each in keys], dtype=bool)
    rows = labels | np.array([each in agreeing for each in keys], dtype=bool)
    weights = np.where(labels[rows], 1.0, weight)
    return fit_labels(take(doubts.columns, rows), doubts.prior[rows], labels[rows], weights)


def _examples(tokens: Tokens) -> Ints:
    """A token of each type."""
    example = np.zeros(len(tokens.forms), dtype=np.int64)
    example[tokens.types] = np.arange(len(tokens))
    return example


def _words(segmentation: Segmentation) -> _Doubts:
    """A word is suspect if it is unsure, or made of strings or units that often stand alone."""
    tokens, symbols = segmentation.tokens, segmentation.tokens.units.symbols
    words = np.flatnonzero(tokens.is_word)
    confidence, counts = mean_confidence(segmentation)[words], tokens.counts[words]
    example = _examples(tokens)[words]
    firsts, stops = tokens.gaps[example], tokens.gaps[example + 1]
    single, first, last = stops - firsts == 1, symbols[firsts], symbols[stops - 1]
    alone = np.zeros(symbols.max(initial=0) + 2)  # the last is for fixed tokens, and stays 0
    free = single & (first >= 0)
    alone[first[free]] = counts[free] / count_each(symbols, len(alone))[first[free]]
    looseness = _divisibility(segmentation.segmenter.ngrams, firsts, stops, counts)
    looseness = (looseness + np.sqrt(alone[first] * alone[last])) / 2
    numbers = [confidence, looseness, alone[first], alone[last], np.log(counts) / 3]
    columns: Columns = {
        "intercept": Keyed(1 + single, _KEY),
        "length": Keyed(stops - firsts, _KEY),
        "first unit": Keyed(key_of(single, first), _KEY),
        "last unit": Keyed(key_of(single, last), _KEY),
        "numbers": Dense(np.column_stack(numbers), _NUMBER),
    }
    suspicion = np.where(single, _SINGLE_UNIT * (1 - confidence), 1 - confidence + looseness)
    effect = np.minimum(_FRAGMENT + 2 * looseness, 1)
    forms = [tokens.forms[each] for each in words.tolist()]
    return _Doubts(forms, counts, confidence, suspicion, effect, columns)


def _divisibility(ngrams: NGrams, firsts: Ints, stops: Ints, counts: Ints) -> Floats:
    """For each word, at its best cut: how often the strings on both sides are words themselves."""

    def type_of(firsts: Ints, stops: Ints) -> Ints:
        """-1 for a string that does not recur."""
        lengths = np.clip(stops - firsts, 1, ngrams.longest)
        types = ngrams.type_at(firsts, lengths)
        is_known = (lengths == stops - firsts) & (types >= 0)
        return np.where(is_known & (occurrences[types] > 1), types, -1)

    occurrences = np.append(ngrams.counts, 1)
    as_word, types = np.zeros(len(occurrences), dtype=np.float32), type_of(firsts, stops)
    as_word[types] = counts / occurrences[types]
    as_word[-1] = 0
    halves = [
        as_word[type_of(firsts, firsts + left)] * as_word[type_of(firsts + left, stops)]
        for left in range(1, ngrams.longest + 1)
    ]
    return np.asarray(np.sqrt(np.max(halves, axis=0)))


def _joins(segmentation: Segmentation) -> _Doubts:
    """A pair is suspect if the cut is unsure, or one of its words seldom stands elsewhere."""
    tokens, probability = segmentation.tokens, segmentation.probability
    gaps, size = tokens.gaps, len(tokens.forms)
    lefts = true_indices(~tokens.units.edges[gaps[1:]])
    keys = tokens.types[lefts].astype(np.int64) * size + tokens.types[lefts + 1]
    pairs, inverse, counts = np.unique(keys, return_inverse=True, return_counts=True)
    ends = np.minimum(probability[gaps[lefts]], probability[gaps[lefts + 2]])
    joined = np.bincount(inverse, ends * (1 - probability[gaps[lefts + 1]]), len(pairs)) / counts
    shares = counts / tokens.counts[np.stack([pairs // size, pairs % size])]
    suspicion = joined + _ATTRACTION * np.minimum(shares.max(axis=0), 1)
    example = np.zeros(len(pairs), dtype=np.int64)
    example[inverse] = lefts
    forms: dict[str, int] = {}
    for pair in np.argsort(-counts * suspicion, kind="stable")[:_MOST_JOINS].tolist():
        form = tokens.corpus.text[tokens.starts[example[pair]] : tokens.ends[example[pair] + 1]]
        if tokens.type_of(form) is None:  # or else it is asked about as a word
            forms.setdefault(form, pair)
    best = np.array(list(forms.values()), dtype=np.int64)
    first, middle, stop = (gaps[example[best] + step] for step in range(3))
    symbols = tokens.units.symbols
    left, right = (
        key_of(b - a, symbols[a], symbols[b - 1]) for a, b in ((first, middle), (middle, stop))
    )
    numbers = [
        joined[best],
        *shares[:, best],
        *np.log(shares[:, best]) / 3,
        np.log(counts[best]) / 3,
    ]
    columns: Columns = {
        "intercept": Keyed(np.ones_like(best), _KEY),
        "lengths": Keyed(key_of(middle - first, stop - middle), _KEY),
        "length": Keyed(stop - first, _KEY),
        "left word": Keyed(left, _KEY),
        "right word": Keyed(right, _KEY),
        "numbers": Dense(np.column_stack(numbers), _NUMBER),
    }
    return _Doubts(list(forms), counts[best], joined[best], suspicion[best], 1.0, columns)
