"""Fits the ranking of the words that a dictionary lacks."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

import numpy as np

from fitting.common import Sample, fit_logistic, ship
from fitting.data import SEGMENTED, analyse, gold_words, raw
from harrisgui.engine.segmentation.guidance import Guidance
from harrisgui.engine.segmentation.new_words import NewWords, find_new_words
from harrisgui.engine.segmentation.segmenter import segment
from harrisgui.engine.weights import Weights

_SHARES = (0.5, 0.75, 0.88)  # of a corpus, whose words are the dictionary for the rest
_STRENGTH = 10.0


@cache
def beside_a_dictionary(name: str, share: float) -> tuple[NewWords, Counter[str]]:
    """The candidates, and the gold words that the dictionary lacks."""
    gold = gold_words(name)
    listed, text = gold[: int(len(gold) * share)], gold[int(len(gold) * share) :]
    words, dictionary = analyse(raw(text)), {word for line in listed for word in line}
    guidance = Guidance(frozenset(map(words.tokens.units.orthography.key, dictionary)))
    new = Counter(word for line in text for word in line if word not in dictionary)
    return find_new_words(segment(words.segmenter, guidance)), new


def sample(name: str, share: float) -> Sample:
    """A common string weighs more, since it stands where the user looks."""
    found, new = beside_a_dictionary(name, share)
    labels = np.array([form in new for form in found.forms])
    return found.features, labels, np.log1p(found.counts) ** 2


def fit(names: Sequence[str]) -> Weights:
    return fit_logistic([sample(name, share) for name in names for share in _SHARES], _STRENGTH)


if __name__ == "__main__":
    ship("new-words", ", ".join(SEGMENTED), {"words": fit(SEGMENTED)})
