"""Fitted weights: JSON files in resources/weights/, written by the scripts named there."""

import json
from collections.abc import Mapping
from functools import cache

import numpy as np

from harrisgui.runtime.arrays import Floats
from harrisgui.runtime.files import resource
from harrisgui.runtime.parallel import parts_of

Weights = Mapping[str, float]
Features = Mapping[str, Floats]
OUTPUT = "output"  # of a network's sets of weights; each of the others is a hidden unit
_ROWS_AT_ONCE = 8192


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


def network(features: Features, weights: Mapping[str, Weights]) -> tuple[Floats, Floats]:
    """The log odds, and the hidden units that they are summed from."""
    hidden = [name for name in weights if name != OUTPUT]
    matrix = np.array([[weights[unit][name] for name in features] for unit in hidden], np.float32)
    intercepts = np.array([weights[unit]["intercept"] for unit in hidden], np.float32)
    output = np.array([weights[OUTPUT][unit] for unit in hidden], np.float32)
    size = len(next(iter(features.values())))
    odds, units = np.empty(size), np.empty((size, len(hidden)), np.float32)
    for part in parts_of(size, length=_ROWS_AT_ONCE):
        inputs = np.array([values[part] for values in features.values()])
        odds[part] = np.maximum(inputs.T @ matrix.T + intercepts, 0, out=units[part]) @ output
    return odds + weights[OUTPUT]["intercept"], units


def logistic(scores: Floats) -> Floats:
    probability: Floats = 1 / (1 + np.exp(-np.clip(scores, -40, 40)))
    return probability
