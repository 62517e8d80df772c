"""Fits the prior of spellings: a network with one hidden layer, over pairs of near words."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from fitting.common import fit_network, ship
from fitting.variants import GLOSSED, NORMALISED, TREEBANKS, miswritten, normalised
from harrisgui.engine.spellings.features import edits_of, pair_features
from harrisgui.engine.spellings.pairs import near_pairs
from harrisgui.engine.weights import OUTPUT, Weights
from harrisgui.runtime.arrays import Flags, Floats

# A text, the habits that are put into it (None for a real one), and its weight.
SAMPLES: list[tuple[str, int | None, float]] = [
    *((language, None, 1.0) for language in NORMALISED),
    *((name, 0, 0.3) for name in (*TREEBANKS, *GLOSSED)),
    *((name, 4, 0.15) for name in (*TREEBANKS, *GLOSSED)),
]
_UNITS, _ROUNDS, _STRENGTH = 24, 30, 0.3
_POSITIVES, _NEGATIVES = 600, 3000  # drawn from each sample, and three times as many if it is real
_FAVOUR = 3  # for the few pairs that are one word, during the fit


@cache
def sample(name: str, habits: int | None) -> tuple[list[str], Floats, Flags, Floats]:
    """The features' names and rows, the answers, and each row's weight."""
    words, standard = normalised(name) if habits is None else miswritten(name, habits)
    pairs = near_pairs(words.keys, words.counts)
    features = pair_features(words, pairs, edits_of(pairs))
    same = standard[pairs.rarer] == standard[pairs.other]
    rates = np.where(same, _POSITIVES / max(same.sum(), 1), _NEGATIVES / (~same).sum())
    rates = np.minimum(rates * (3 if habits is None else 1), 1)
    drawn = np.random.default_rng(0).random(len(rates)) < rates
    weights = np.where(same, _FAVOUR, 1) / (rates * len(same))
    return (
        list(features),
        np.column_stack(list(features.values()))[drawn],
        same[drawn],
        weights[drawn],
    )


def fit(*left_out: str) -> Mapping[str, Weights]:
    kept = [
        (sample(name, habits), weight) for name, habits, weight in SAMPLES if name not in left_out
    ]
    rows, answers = (np.concatenate([each[part] for each, _ in kept]) for part in (1, 2))
    weights = np.concatenate([each[3] * weight for each, weight in kept])
    fitted = fit_network(kept[0][0][0], rows, answers, weights, _UNITS, _ROUNDS, _STRENGTH)
    intercept = round(fitted[OUTPUT]["intercept"] - float(np.log(_FAVOUR)), 4)
    return {**fitted, OUTPUT: {**fitted[OUTPUT], "intercept": intercept}}


if __name__ == "__main__":
    ship(
        "spellings",
        "the standard spellings of RIDGES (de), IcePaHC (is), KonvNormSl (sl) and UD English-EWT; "
        f"and variants made by script in Universal Dependencies treebanks ({', '.join(TREEBANKS)}) "
        f"and the SIGMORPHON 2023 glossed texts ({', '.join(GLOSSED)})",
        fit(),
    )
