"""Fitted weights: JSON files in resources/weights/, written by the scripts named there."""

import json
from collections.abc import Mapping
from functools import cache

import numpy as np

from harrisgui.runtime.arrays import Floats
from harrisgui.runtime.files import resource

Weights = Mapping[str, float]
Features = Mapping[str, Floats]


@cache
def shipped(name: str) -> Mapping[str, Weights]:
    """The sets of weights in a file, by their names."""
    sets: Mapping[str, Weights] = json.loads(resource("weights", f"{name}.json").read_bytes())[
        "weights"
    ]
    return sets


def weighted_sum(features: Features, weights: Weights) -> Floats:
    total = np.full(len(next(iter(features.values()))), weights.get("intercept", 0.0))
    for name, values in features.items():
        total += weights[name] * values
    return total


def logistic(scores: Floats) -> Floats:
    probability: Floats = 1 / (1 + np.exp(-np.clip(scores, -40, 40)))
    return probability
