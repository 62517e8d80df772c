"""All that is known of a corpus's pairs of words before any decision: the prior."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from harrisgui.engine.headwords.features import affix_keys, pair_features
from harrisgui.engine.headwords.pairs import Alternations, alternations_of
from harrisgui.engine.headwords.vocabulary import Vocabulary
from harrisgui.engine.learning.correction import fit_labels
from harrisgui.engine.learning.features import Columns, Dense, Keyed, take
from harrisgui.engine.weights import Features, Weights, network, shipped
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.progress import Progress, silent

_UNIT_SCALE = 0.25
_DICTIONARY_ODDS = 3.0  # for a pair that it lists under one lemma, and against one under two
_DICTIONARY_LESSONS = 20_000
_DICTIONARY_PARTNERS = 4


@dataclass(frozen=True, eq=False)
class Survey:
    words: Vocabulary
    lemmas: list[str]  # each word's in the dictionary, or ""
    # For each pair:
    one: Ints
    other: Ints
    prior: Floats  # the log odds that they are one lexeme
    columns: Columns

    @cached_property
    def by_lemma(self) -> dict[str, list[int]]:
        """By a lemma's key, its words, the commonest first."""
        found = defaultdict(list)
        for word in np.argsort(-self.words.counts, kind="stable").tolist():
            if lemma := self.lemmas[word]:
                found[self.words.key(lemma)].append(word)
        return dict(found)

    @cached_property
    def irregular_pairs(self) -> Ints:
        """Two rows of words that only the dictionary relates, such as *go* and *went*."""
        pairs = [
            (word, partner)
            for words in self.by_lemma.values()
            for rank, word in enumerate(words)
            for partner in words[: min(rank, _DICTIONARY_PARTNERS)]
        ]
        both, size = np.array(pairs, dtype=np.int64).reshape(-1, 2), len(self.words)
        known = np.minimum(self.one, self.other) * size + np.maximum(self.one, self.other)
        keys, known = both.min(axis=1) * size + both.max(axis=1), np.sort(np.append(known, -1))
        is_new = known.take(known.searchsorted(keys), mode="clip") != keys  # np.isin is far slower
        return np.asarray(both[is_new].T)


def sides_of(words: Vocabulary) -> Iterator[tuple[Alternations, Features]]:
    """The pairs that differ at the end, and then those that differ at the front."""
    sides = [alternations_of(words.keys, at_front) for at_front in (False, True)]
    for found, opposite in (sides, sides[::-1]):
        yield found, pair_features(words, found, opposite)


def look_up(words: Vocabulary, dictionary: Mapping[str, str]) -> list[str]:
    """Each word's lemma, or ""."""
    return [
        next(filter(None, map(dictionary.get, (*forms, key))), "")
        for forms, key in zip(words.spellings, words.keys, strict=True)
    ]


def survey_of(
    words: Vocabulary, weights: Mapping[str, Weights] | None = None, progress: Progress = silent
) -> Survey:
    if not len(words):
        return Survey(words, [], np.zeros(0, int), np.zeros(0, int), np.zeros(0), {})
    parts, keys = [], []
    for found, features in sides_of(words):
        ends = (found.cuts.words[each] for each in (found.first, found.second))
        parts.append((*ends, *network(features, weights or shipped("headwords"))))
        keys.append({**affix_keys(found), "side": Keyed(features["prefix"].astype(int) + 1)})
        del features
        progress(0.4 * len(parts))
    one, other, prior, units = map(np.concatenate, zip(*parts, strict=True))
    columns: dict[str, Keyed | Dense] = {
        name: Keyed(np.concatenate([each[name].values for each in keys]), column.scale)
        for name, column in keys[0].items()
    }
    columns |= {"units": Dense(units, _UNIT_SCALE), "prior": Dense(prior, 0.15)}
    return Survey(words, [""] * len(words), one, other, prior, columns)


def with_dictionary(survey: Survey, lemmas: list[str]) -> Survey:
    """`lemmas` are those of `look_up`. The pairs that they list teach the rest, as a reviewer's
    would."""
    if not any(lemmas):
        return survey
    words = survey.words
    numbers: dict[str, int] = {"": 0}
    lemma = np.array(
        [numbers.setdefault(each and words.key(each), len(numbers)) for each in lemmas]
    )
    first, second = lemma[survey.one], lemma[survey.other]
    is_listed, same = (first > 0) & (second > 0), first == second
    rows = np.flatnonzero(is_listed & (same | (survey.prior > -5)))
    rows = rows[:: len(rows) // _DICTIONARY_LESSONS + 1]
    lesson = fit_labels(take(survey.columns, rows), survey.prior[rows], same[rows])
    prior = survey.prior + lesson.of(survey.columns)
    prior += is_listed * np.where(same, _DICTIONARY_ODDS, -_DICTIONARY_ODDS)
    columns = {**survey.columns, "dictionary": Keyed(is_listed * (1 + same))}
    return replace(survey, lemmas=lemmas, prior=prior, columns=columns)
