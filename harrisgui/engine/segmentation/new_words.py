"""Ranks the strings that a dictionary lacks, by how likely each is a word.

A dictionary makes the segmenter wary of what it lacks, which cuts the text better and hides the
very words that are wanted. So the candidates come from the text as it is cut with the dictionary
and without, and from pairs of words that recur.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.search.matching import Matches, find_forms
from harrisgui.engine.learning.correction import fit_labels
from harrisgui.engine.learning.features import Columns, Dense, Keyed, key_of, take
from harrisgui.engine.segmentation.candidates import mean_confidence
from harrisgui.engine.segmentation.guidance import crosses_edge
from harrisgui.engine.segmentation.segmenter import Segmentation
from harrisgui.engine.weights import Features, Weights, logistic, shipped, weighted_sum
from harrisgui.runtime.arrays import Flags, Floats, Ints, ranges, true_indices
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress, silent

_LEAST_PAIR = 3  # occurrences


@dataclass(frozen=True, eq=False)
class NewWords:
    forms: list[str]
    keys: list[str]
    places: Matches  # of the strings, however they are cut
    counts: Ints  # as a word, in the cutting that has it most often
    features: Features
    columns: Columns  # what the answers can teach


def find_new_words(listed: Segmentation, progress: Progress = silent) -> NewWords:
    """`listed` was guided by the dictionary alone."""
    unaided, units = listed.segmenter.unaided, listed.tokens.units
    dictionary, key = listed.guidance.accepted, units.orthography.key
    found: dict[str, tuple[str, int]] = {}
    for some in (_pairs(listed), unaided.tokens.word_counts(), listed.tokens.word_counts()):
        for form, count in paced(some.items()):
            own = key(form)
            found[own] = form, max(count, found.get(own, ("", 0))[1])
    progress(0.3)
    every = [each for each in found if each not in dictionary]
    places = find_forms(units, every)
    places = places[~crosses_edge(units, places)]  # such as a number and a word
    occurring, numbers = np.unique(places.forms, return_inverse=True)
    places = Matches(places.firsts, places.stops, numbers)
    keys = [every[each] for each in occurring.tolist()]
    forms = [found[each][0] for each in keys]
    counts = np.array([found[each][1] for each in keys], dtype=np.int64)
    if not keys:
        return NewWords(forms, keys, places, counts, {}, {})
    features = {
        **_as_cut(listed, places, forms, "with the list"),
        **_as_cut(unaided, places, forms, "unaided"),
        **_in_the_text(listed, places),
        **_conventions(keys, {key: count for key, (_, count) in found.items()}, dictionary),
        **_in_the_dictionary(keys, dictionary, listed.tokens.word_counts()),
    }
    return NewWords(forms, keys, places, counts, features, _columns(keys, features))


def chances(found: NewWords, judged: Mapping[str, bool], weights: Weights | None = None) -> Floats:
    """That each is a word. `judged` says so of some, by their keys."""
    if not found.keys:
        return np.zeros(0)
    scores = weighted_sum(found.features, weights or shipped("new-words")["words"])
    rows = np.array([at for at, key in enumerate(found.keys) if key in judged], dtype=np.int64)
    if len(rows):
        labels = np.array([judged[found.keys[at]] for at in rows.tolist()])
        scores += fit_labels(take(found.columns, rows), scores[rows], labels).of(found.columns)
    return logistic(scores)


def counts_outside(found: NewWords, words: Matches, size: int) -> Ints:
    """The counts, less the share of each string's places that lie within one of `words`."""
    covered = np.zeros(size + 1, dtype=np.int32)
    covered[ranges(words.firsts, words.stops)] = 1
    taken, places = np.cumsum(covered) - covered, found.places
    is_inside = taken[places.stops] - taken[places.firsts] == places.stops - places.firsts
    return np.asarray(np.minimum(found.counts, np.bincount(places.forms, ~is_inside)), np.int64)


def _pairs(cut: Segmentation) -> dict[str, int]:
    tokens = cut.tokens
    lefts = true_indices(~tokens.units.edges[tokens.gaps[1:]])
    pairs = key_of(tokens.types[lefts], tokens.types[lefts + 1])
    _, examples, counts = np.unique(pairs, return_index=True, return_counts=True)
    firsts, counts = lefts[examples[counts >= _LEAST_PAIR]], counts[counts >= _LEAST_PAIR]
    spans = zip(tokens.starts[firsts].tolist(), tokens.ends[firsts + 1].tolist(), strict=True)
    forms = (tokens.corpus.text[start:end] for start, end in spans)
    return dict(zip(forms, counts.tolist(), strict=True))


def _mean(places: Matches, values: Floats | Flags | Ints) -> Floats:
    return np.asarray(np.bincount(places.forms, values) / np.bincount(places.forms))


def _as_cut(cut: Segmentation, places: Matches, forms: list[str], name: str) -> Features:
    before = np.cumsum(cut.cuts)
    inner: Ints = before[places.stops - 1] - before[places.firsts]
    is_bounded = cut.cuts[places.firsts] & cut.cuts[places.stops]
    types = np.array(
        [-1 if (t := cut.tokens.type_of(form)) is None else t for form in paced(forms)]
    )
    ends = np.minimum(cut.probability[places.firsts], cut.probability[places.stops])
    return {
        f"confidence {name}": np.append(mean_confidence(cut), 0)[types],
        f"is a word {name}": (types >= 0).astype(float),
        f"share as a word {name}": _mean(places, is_bounded & (inner == 0)),
        f"cut at both ends {name}": _mean(places, ends),
        f"cuts inside {name}": _mean(places, np.minimum(inner, 2)),
    }


def _in_the_text(listed: Segmentation, places: Matches) -> Features:
    """A fragment has few neighbours on one side, or makes a listed word with its neighbour."""
    units, times = listed.tokens.units, np.bincount(places.forms)
    known = find_forms(units, sorted(listed.guidance.accepted))
    is_spanned = np.zeros(len(units) + 1, dtype=bool)
    is_spanned[ranges(known.firsts + 1, known.stops)] = True
    commonest, variety, spanned = [], [], []
    for gaps, beside in ((places.firsts, places.firsts - 1), (places.stops, places.stops)):
        # Each edge of a clause is a neighbour of its own.
        others = np.where(units.edges[gaps], -1 - gaps, units.symbols.take(beside, mode="clip"))
        _, rows, counts = np.unique(
            key_of(places.forms, others), return_index=True, return_counts=True
        )
        most = np.zeros(len(times))
        np.maximum.at(most, places.forms[rows], counts)
        commonest.append((most - 1) / times)
        variety.append(np.log(np.bincount(places.forms[rows])))
        spanned.append(_mean(places, is_spanned[gaps]))
    lengths = _mean(places, places.stops - places.firsts)
    of_units = np.append(np.bincount(units.symbols[units.symbols >= 0]), len(units))
    first, last = (
        _mean(places, np.log(of_units[units.symbols[at]]))
        for at in (places.firsts, places.stops - 1)
    )
    size = lengths * 4 / listed.segmenter.ngrams.longest_word  # as if in Chinese characters
    return {
        "log count": np.log(times),
        "seen once": (times == 1).astype(float),
        "one unit": (lengths == 1).astype(float),
        "long": np.clip(size - 2, 0, 1),
        "longer": np.clip(size - 3, 0, 3),
        "commonest neighbour": np.maximum(*commonest),
        "has one neighbour": (np.minimum(*variety) == 0) * (times > 1.0),
        "fewer neighbours": np.minimum(*variety),
        "more neighbours": np.maximum(*variety),
        "an end in a listed word": np.maximum(*spanned),
        "both ends in listed words": np.minimum(*spanned),
        "share of its rarer end": np.log(times) - np.minimum(first, last),
        "share of its commoner end": np.log(times) - np.maximum(first, last),
    }


def _in_the_dictionary(
    keys: list[str], dictionary: Collection[str], running: Mapping[str, int]
) -> Features:
    """Whether each is built as listed words are, or as phrases are."""
    longer = [word for word in dictionary if len(word) > 1]
    begins, ends = Counter(word[0] for word in longer), Counter(word[-1] for word in longer)
    prefixes, suffixes, in_text = Counter[str](), Counter[str](), Counter[str]()
    for word in paced(longer):
        for at in range(1, len(word)):
            prefixes[word[:at]] += len(word) - at > 1 and word[at:] in dictionary
            suffixes[word[at:]] += at > 1 and word[:at] in dictionary
    for form, count in paced(running.items()):
        for letter in form:
            in_text[letter] += count
    words = sum(running.values())

    def row(key: str) -> tuple[float, ...]:
        halves = [(key[:at], key[at:]) for at in range(1, min(len(key), 30))]
        listed = [(a, b) for a, b in halves if a in dictionary and b in dictionary]
        parts = [part for pair in listed for part in pair]
        free = [running.get(end, 0) / (in_text[end] + 1) for end in (key[0], key[-1])]
        return (
            bool(listed),
            any(len(a) > 1 < len(b) for a, b in listed),
            max((suffixes[b] for a, b in halves if len(a) > 1 and a in dictionary), default=0),
            max((prefixes[a] for a, b in halves if len(b) > 1 and b in dictionary), default=0),
            max((1e3 * running.get(part, 0) / words for part in parts), default=0),
            1e3 * begins[key[0]] / (len(longer) + 1) / (1e3 * in_text[key[0]] / words + 0.1),
            1e3 * ends[key[-1]] / (len(longer) + 1) / (1e3 * in_text[key[-1]] / words + 0.1),
            *free,
            max(1e3 * running.get(letter, 0) / words for letter in key),
        )

    names = (
        *("two listed words", "two longer listed words", "known suffix", "known prefix"),
        *("a common part", "begins listed words", "ends listed words"),
        *("first letter stands alone", "last letter stands alone", "holds a common letter"),
    )
    return dict(zip(names, np.log1p(np.array(list(map(row, paced(keys))))).T, strict=True))


def _columns(keys: list[str], features: Features) -> Columns:
    lengths = np.minimum(np.fromiter(map(len, keys), int, len(keys)), 9)
    first, last = (np.array([ord(key[at]) for key in keys]) for at in (0, -1))
    figures = np.column_stack(list(features.values()))
    figures = (figures - figures.mean(axis=0)) / (figures.std(axis=0) + 1e-3)
    return {
        "length": Keyed(lengths, 0.7),
        "first letter": Keyed(key_of(first, lengths > 2), 1.0),
        "last letter": Keyed(key_of(last, lengths > 2), 1.0),
        "features": Dense(figures.clip(-4, 4), 0.15),
    }


def _conventions(
    keys: list[str], counts: Mapping[str, int], dictionary: Collection[str]
) -> Features:
    """How often the dictionary lists strings that are built alike, against all that are as common.

    One that lists no surname with its given name is not likely to want another.
    """
    every = list(counts)
    is_listed = np.array([each in dictionary for each in every])
    lengths = np.minimum(np.fromiter(map(len, every), int, len(every)), 5)
    bands = np.minimum(np.log2(np.fromiter(counts.values(), int, len(every))).astype(int), 6)
    usual = (np.bincount(bands, is_listed) / np.maximum(np.bincount(bands), 1))[bands]
    first, last = (np.array([ord(each[at]) for each in every]) for at in (0, -1))
    has_stem, has_head = (
        np.array([each[part] in dictionary for each in every])
        for part in (slice(-1), slice(1, None))
    )
    numbers = {key: number for number, key in enumerate(every)}
    rows = np.array([numbers[key] for key in keys])

    def listed_against_usual(*kind: Ints | Flags) -> Floats:
        alike = np.unique(key_of(*kind), return_inverse=True)[1]
        listed, expected = (np.bincount(alike, each)[alike] - each for each in (is_listed, usual))
        return np.asarray(np.log((listed + 0.5) / (expected + 0.5))[rows])

    return {
        "listed so, by first letter": listed_against_usual(first, lengths),
        "listed so, by last letter": listed_against_usual(last, lengths),
        "listed so, by first letter and rest": listed_against_usual(first, lengths, has_head),
        "listed so, by last letter and rest": listed_against_usual(last, lengths, has_stem),
        "listed so, by shape": listed_against_usual(lengths, has_head, has_stem),
        "unlisted, if as common": np.log(1.01 - usual[rows]),
    }
