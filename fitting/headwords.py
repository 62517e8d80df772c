"""Fits the prior of headwords: a network with one hidden layer, over pairs of words."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from fitting.common import fit_network, ship
from fitting.lemmas import GLOSSED, TREEBANKS, lemmatised
from harrisgui.engine.headwords.survey import sides_of
from harrisgui.engine.weights import Weights
from harrisgui.runtime.arrays import Flags, Floats

# A language, the share of its text, and its weight. Only a treebank's lemmas are a linguist's.
SAMPLES = [
    *((language, 1.0, 1.0) for language in TREEBANKS),
    *((language, 0.15, 0.3) for language in ("eu", "fi", "tr", "de", "en", "fr")),
    *((language, 1.0, 0.4) for language in (*GLOSSED, "ru")),
    ("ru", 0.12, 0.4),
]
_UNITS, _ROUNDS, _STRENGTH = 24, 20, 0.3
_POSITIVES = 4000  # drawn from each sample, with twice as many negatives


@cache
def sample(language: str, share: float) -> tuple[list[str], Floats, Flags, Floats]:
    """The features' names and rows, the answers, and each row's weight."""
    gold = lemmatised(language, share)
    groups, is_known = gold.groups, gold.is_known
    parts = []
    for found, features in sides_of(gold.words):
        ends = (found.cuts.words[each] for each in (found.first, found.second))
        parts.append((*ends, np.column_stack(list(features.values()))))
    one, other, rows = map(np.concatenate, zip(*parts, strict=True))
    same, known = groups[one] == groups[other], is_known[one] & is_known[other]
    rates = np.where(same, 1 / max((same & known).sum(), 1), 2 / max((~same & known).sum(), 1))
    rates = np.minimum(rates * known * _POSITIVES, 1)
    drawn = np.flatnonzero(np.random.default_rng(0).random(len(rates)) < rates)
    sizes = np.bincount(groups)[groups]
    larger = np.maximum(sizes[one[drawn]], sizes[other[drawn]])
    return list(features), rows[drawn], same[drawn], 1 / (rates[drawn] * len(groups) * larger**0.5)


def fit(left_out: str = "") -> Mapping[str, Weights]:
    kept = [(sample(name, share), weight) for name, share, weight in SAMPLES if name != left_out]
    names = kept[0][0][0]
    rows, answers = (np.concatenate([each[part] for each, _ in kept]) for part in (1, 2))
    weights = np.concatenate([each[3] * weight for each, weight in kept])
    return fit_network(names, rows, answers, weights, _UNITS, _ROUNDS, _STRENGTH)


if __name__ == "__main__":
    ship(
        "headwords",
        f"the lemmas of Universal Dependencies treebanks ({', '.join(TREEBANKS)}), the stems of "
        f"the SIGMORPHON 2023 glossed texts ({', '.join(GLOSSED)}), and simplemma's Russian lemmas",
        fit(),
    )
