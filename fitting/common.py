"""Logistic fits, and the files that they are shipped in."""

import json
from collections.abc import Mapping, Sequence

import numpy as np
from sklearn.linear_model import LogisticRegression

from harrisgui.engine.weights import Features, Weights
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


def ship(name: str, fitted_on: str, weights: Mapping[str, Weights]) -> None:
    script = f"python -m fitting.{name.replace('-', '_')}"
    content = {"made by": script, "fitted on": fitted_on, "weights": weights}
    resource("weights", f"{name}.json").write_text(
        json.dumps(content, indent=1) + "\n", encoding="utf-8"
    )
