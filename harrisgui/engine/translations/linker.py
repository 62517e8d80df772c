"""Weighs the links in rounds, and ranks each word's possible glosses."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from harrisgui.engine.translations.candidates import Candidates, candidates_of
from harrisgui.engine.translations.links import Links, sums
from harrisgui.engine.weights import Features, Weights, logistic, shipped
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import Progress, silent

UNAIDED, TAUGHT, RANKING = ("first", "second"), "third", "ranking"
OUTPUT = "output"
_AT_ONCE = 1 << 15

Networks = Mapping[str, Weights]
"""Each has one hidden layer. The keys are like `first: unit 3` and `first: output`."""
Known = Mapping[int, Collection[int]]
"""The glossed forms by their numbers, each with the lemmas that its glosses name."""


class Ranked(NamedTuple):
    """In the order of the words, and for each the likeliest first."""

    words: Ints
    lemmas: Ints
    probabilities: Floats
    substrings: Ints


def predicted(
    networks: Networks, name: str, pairs: Ints, of_pairs: Features, features: Features
) -> Floats:
    output = networks[f"{name}: {OUTPUT}"]
    units = [each for each in output if each != "intercept"]
    names = [*of_pairs, *features, "intercept"]
    hidden = np.array([[networks[f"{name}: {u}"][n] for n in names] for u in units], np.float32)
    last = np.array([output[each] for each in units], dtype=np.float32)
    scores = np.empty(len(pairs), dtype=np.float32)
    for start in range(0, len(pairs), _AT_ONCE):
        own = slice(start, start + _AT_ONCE)
        rows = rows_of(pairs, of_pairs, features, own)
        scores[own] = last @ np.maximum(hidden[:, :-1] @ rows + hidden[:, -1:], 0)
    return logistic(scores + np.float32(output["intercept"]))


def rows_of(pairs: Ints, of_pairs: Features, features: Features, own: slice | Ints) -> Floats:
    """A row for each feature."""
    at = pairs[own]
    columns = [*(each[at] for each in of_pairs.values()), *(e[own] for e in features.values())]
    return np.array(columns, dtype=np.float32)


class Answers:
    """What the glossed forms say of the links."""

    def __init__(self, links: Links, known: Known) -> None:
        self._links = links
        pairs = [(form, lemma) for form, own in known.items() for lemma in own]
        self._keys = links.key(*np.array(pairs, dtype=np.int64).reshape(-1, 2).T)
        self.is_known: Flags = np.zeros(links.size, dtype=bool)
        self.is_known[list(known)] = True
        self._is_settled = self.is_known[links.form]
        self._is_right = np.isin(links.pairs, self._keys)[links.pair]
        used = sums(links.term, self._is_right, len(links.terms.lines)) / links.terms.times
        self._used = np.minimum(used, 1).astype(np.float32)[links.term]

    def settled(self, weights: Floats) -> Floats:
        return np.where(self._is_settled, self._is_right, weights)

    def features(self, weights: Floats) -> tuple[Features, Features]:
        """A known gloss uses up its word of the translation."""
        links, words, terms = self._links, self._links.words, self._links.terms
        of_pairs, features = links.features(self.settled(weights))
        lines = len(terms.line_lengths)
        open_words = sums(words.lines, ~self.is_known[words.numbers], lines)
        share = open_words / np.maximum(sums(words.lines, None, lines), 1)
        return of_pairs, {
            **features,
            "used up": self._used,
            "open words": np.log1p(open_words)[terms.lines][links.term],
            "open share": share[terms.lines][links.term],
        }

    def candidates(self, weights: Floats) -> Candidates:
        return candidates_of(
            self._links, self.settled(weights), self._used, self._keys, self.is_known
        )


class Linker:
    """The rounds that know no answers are run once, and the last one after each answer."""

    def __init__(
        self, links: Links, networks: Networks | None = None, progress: Progress = silent
    ) -> None:
        self.links, self._networks = links, networks or shipped("translations")
        self._weights: Floats | None = None
        for done, name in enumerate(UNAIDED if len(links.pair) else ()):
            progress(done / len(UNAIDED))
            # The features are the peak of memory, so none outlives its round.
            self._weights = predicted(
                self._networks, name, links.pair, *links.features(self._weights)
            )

    def ranked(self, known: Known, progress: Progress = silent) -> Ranked:
        if self._weights is None:
            none = np.zeros(0, dtype=np.int64)
            return Ranked(none, none, np.zeros(0), none)
        answers, pairs = Answers(self.links, known), self.links.pair
        weights = predicted(self._networks, TAUGHT, pairs, *answers.features(self._weights))
        progress(0.6)
        return ranked(self._networks, answers.candidates(weights))


def ranked(networks: Networks, found: Candidates) -> Ranked:
    chances = predicted(networks, RANKING, found.pairs, found.of_pairs, found.features)
    order = np.argsort(found.words * 2.0 - chances, kind="stable")
    return Ranked(found.words, found.lemmas[order], chances[order], found.substrings[order])
