"""Fits the prior of spellings: a network with one hidden layer, over pairs of near words."""

from collections.abc import Mapping
from functools import cache

import numpy as np
from sklearn.linear_model import LogisticRegression

from fitting.common import fit_network, ship
from fitting.variants import GLOSSED, NORMALISED, TREEBANKS, miswritten, normalised
from harrisgui.engine.spellings.features import edits_of, pair_features
from harrisgui.engine.spellings.pairs import near_pairs
from harrisgui.engine.weights import OUTPUT, Weights
from harrisgui.runtime.arrays import Flags, Floats

# The features' names and rows, the answers, and each row's weight.
Sample = tuple[list[str], Floats, Flags, Floats]
# A text, the habits that are put into it (None for a real one), and its weight.
SAMPLES: list[tuple[str, int | None, float]] = [
    *((language, None, 1.0) for language in NORMALISED),
    *((name, 0, 0.3) for name in (*TREEBANKS, *GLOSSED)),
    *((name, 4, 0.15) for name in (*TREEBANKS, *GLOSSED)),
]
_NETWORKS, _UNITS, _ROUNDS, _STRENGTH = 3, 12, 20, 0.3
_LINEAR_SHARE = 0.3
_LINEAR_RANGE = 8  # its score is divided by this, to be of the size of the other units
_POSITIVES, _NEGATIVES = 600, 3000  # drawn from each sample, and three times as many if it is real
_FAVOUR = 3  # for the few pairs that are one word, during the fit


@cache
def sample(name: str, habits: int | None) -> Sample:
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
    """The mean of some networks and of a linear model, as one network. Each network errs in its
    own way, and the linear model is steadier where most words have variants."""
    kept = [(name, habits, weight) for name, habits, weight in SAMPLES if name not in left_out]
    samples = [sample(name, habits) for name, habits, _ in kept]
    names = samples[0][0]
    rows, answers = (np.concatenate([each[part] for each in samples]) for part in (1, 2))
    weights = np.concatenate([each[3] * own[2] for each, own in zip(samples, kept, strict=True)])
    real = [each for each, (_, habits, _) in zip(samples, kept, strict=True) if habits is None]
    parts = [(_linear(real), _LINEAR_SHARE)]
    for seed in range(_NETWORKS):
        fitted = fit_network(names, rows, answers, weights, _UNITS, _ROUNDS, _STRENGTH, seed)
        parts.append((fitted, (1 - _LINEAR_SHARE) / _NETWORKS))
    units: dict[str, Weights] = {}
    output = {"intercept": -float(np.log(_FAVOUR))}
    for fitted, share in parts:
        output["intercept"] += share * fitted[OUTPUT]["intercept"]
        for unit in (each for each in fitted if each != OUTPUT):
            name = f"unit {len(units) + 1}"
            units[name], output[name] = fitted[unit], share * fitted[OUTPUT][unit]
    return {**units, OUTPUT: {name: round(value, 4) for name, value in output.items()}}


def _linear(samples: list[Sample]) -> Mapping[str, Weights]:
    """As two hidden units: the part of its score above zero, and the part below."""
    rows, answers, weights = (np.concatenate([each[at] for each in samples]) for at in (1, 2, 3))
    mean, spread = rows.mean(axis=0), rows.std(axis=0) + 0.01
    model = LogisticRegression(C=0.03, max_iter=300)
    model.fit((rows - mean) / spread, answers, weights / weights.mean())
    slopes = model.coef_[0] / spread
    values = np.append(slopes, model.intercept_[0] - mean @ slopes) / _LINEAR_RANGE
    named = list(zip([*samples[0][0], "intercept"], values.tolist(), strict=True))
    return {
        "above": {name: round(value, 4) for name, value in named},
        "below": {name: round(-value, 4) for name, value in named},
        OUTPUT: {"above": _LINEAR_RANGE, "below": -_LINEAR_RANGE, "intercept": 0},
    }


if __name__ == "__main__":
    ship(
        "spellings",
        "the standard spellings of RIDGES (de), IcePaHC (is), KonvNormSl (sl) and UD English-EWT; "
        f"and variants made by script in Universal Dependencies treebanks ({', '.join(TREEBANKS)}) "
        f"and the SIGMORPHON 2023 glossed texts ({', '.join(GLOSSED)})",
        fit(),
    )
