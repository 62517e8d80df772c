"""Logistic fits, and the files that they are shipped in."""

import json
import warnings
from collections.abc import Mapping, Sequence

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression
from sklearn.neural_network import MLPClassifier

from harrisgui.engine.weights import OUTPUT, Features, Weights
from harrisgui.runtime.arrays import Flags, Floats
from harrisgui.runtime.files import resource

Sample = tuple[Features, Flags, Floats]  # with the right answers, and a weight for each row


def fit_logistic(samples: Sequence[Sample], strength: float = 1.0) -> Weights:
    """Each sample, that is each language, weighs the same."""
    names = list(samples[0][0])
    rows = np.vstack([np.column_stack([each[name] for name in names]) for each, _, _ in samples])
    weights = np.concatenate([weight * 10_000 / weight.sum() for _, _, weight in samples])
    model = LogisticRegression(C=1 / strength, max_iter=1000)
    model.fit(rows, np.concatenate([answers for _, answers, _ in samples]), weights)
    fitted = zip([*names, "intercept"], [*model.coef_[0], model.intercept_[0]], strict=True)
    return {name: round(float(weight), 3) for name, weight in fitted}


def fit_network(
    names: list[str],
    rows: Floats,
    answers: Flags,
    weights: Floats,
    size: int,
    rounds: int,
    strength: float,
    seed: int = 0,
) -> Mapping[str, Weights]:
    """With one hidden layer of up to `size` units."""
    mean, spread = rows.mean(axis=0), rows.std(axis=0)
    model = MLPClassifier(
        (size,),
        alpha=strength,
        batch_size=1024,
        max_iter=rounds,
        learning_rate_init=0.004,
        random_state=seed,
    )
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        model.fit((rows - mean) / spread, answers, sample_weight=weights / weights.mean())
    hidden = model.coefs_[0] / spread[:, None]
    hidden = np.vstack([hidden, model.intercepts_[0] - mean @ hidden])
    used = np.flatnonzero(np.abs(model.coefs_[1][:, 0]) > 0.01)

    def named(names: list[str], values: Floats) -> Weights:
        pairs = zip([*names, "intercept"], values, strict=True)
        return {name: round(float(value), 4) for name, value in pairs}

    units = {f"unit {number}": named(names, hidden[:, each]) for number, each in enumerate(used, 1)}
    output = np.append(model.coefs_[1][used, 0], model.intercepts_[1])
    return {**units, OUTPUT: named(list(units), output)}


def ship(name: str, fitted_on: str, weights: Mapping[str, Weights]) -> None:
    script = f"python -m fitting.{name.replace('-', '_')}"
    content = {"made by": script, "fitted on": fitted_on, "weights": weights}
    resource("weights", f"{name}.json").write_text(
        json.dumps(content, indent=1) + "\n", encoding="utf-8"
    )
