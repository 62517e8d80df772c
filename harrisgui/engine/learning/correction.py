"""The one learner: a ridge regression on top of a prior's log odds.

    score = prior + Σ scale · weight · feature,  minimising  loss(scores) + ½‖weights‖²

It starts from zero and has weights only for the features that the decisions touch. So the result
depends on nothing but the decisions in force, and without any it is the prior.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from harrisgui.engine.learning.features import ABSENT, Columns, Dense, Keyed, row_count, take
from harrisgui.engine.strings import HashIndex
from harrisgui.engine.weights import logistic
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.parallel import parts_of

# Further steps no longer change which side of a threshold a score lies on.
STEPS = 60
_ROWS_AT_ONCE = 1 << 16  # few enough for their copies in 64 bits to be small

# From the corrections to the rows' scores: the loss, and its derivative by each of them.
Loss = Callable[[Floats], tuple[float, Floats]]
JointLoss = Callable[[Sequence[Floats]], tuple[float, Sequence[Floats]]]


@dataclass(frozen=True)
class Correction:
    """Weights by the name of their column, with the scales multiplied in."""

    weights: Mapping[str, Floats] = field(default_factory=dict)
    indexes: Mapping[str, HashIndex] = field(default_factory=dict)

    def of(self, columns: Columns) -> Floats:
        """What to add to the prior of each row. Any of the columns may be left out."""
        total = np.zeros(row_count(columns))
        for part in parts_of(len(total), length=_ROWS_AT_ONCE):
            for name, column in take(columns, part).items():
                if name in self.weights:
                    total[part] += self.share(name, column)
        return total

    def share(self, name: str, column: Keyed | Dense) -> Floats:
        """One column's part of the correction."""
        if name not in self.weights:
            return np.zeros(len(column.values))
        if isinstance(column, Dense):
            return np.asarray(column.matrix @ self.weights[name])
        keys = column.keys
        # An unknown key is found at -1, where a zero is kept.
        found = self.weights[name][self.indexes[name].find(keys.ravel())]
        return found if keys.shape[1] == 1 else np.asarray(found.reshape(keys.shape).sum(axis=1))


def fit_labels(
    columns: Columns, prior: Floats, labels: Flags, counts: Floats | None = None, steps: int = STEPS
) -> Correction:
    """Learn from rows that were each answered yes or no, given in any order.

    `counts` says how many answers each row is worth.
    """
    counts = np.ones(len(labels)) if counts is None else counts
    # Sums are rounded by the order of their terms, so the rows are put in an order of their own.
    values = [c.keys if isinstance(c, Keyed) else c.matrix for c in columns.values()]
    order = np.lexsort([labels, prior, counts, *(part for each in values for part in each.T)])
    loss = logistic_loss(prior[order], labels[order], counts[order])
    return fit(take(columns, order), loss, steps)


def logistic_loss(prior: Floats, labels: Flags, counts: Floats | float = 1.0) -> Loss:
    def loss(corrections: Floats) -> tuple[float, Floats]:
        scores = prior + corrections
        surprise = np.logaddexp(0, scores) - labels * scores
        return float(np.sum(counts * surprise)), counts * (logistic(scores) - labels)

    return loss


def choice_loss(prior: Floats, choices: Ints, right: Flags) -> Loss:
    """A softmax among the rows of each choice, which are numbered from 0 without a hole.

    Each choice needs at least one right row, and any of its right rows will do.
    """

    def shares(scores: Floats) -> tuple[Floats, Floats]:
        highest = np.full(choices.max() + 1, -np.inf)
        np.maximum.at(highest, choices, scores)
        odds = np.exp(scores - highest[choices])
        totals = np.bincount(choices, odds)
        return highest + np.log(totals), odds / totals[choices]

    def loss(corrections: Floats) -> tuple[float, Floats]:
        scores = prior + corrections
        of_all, expected = shares(scores)
        of_right, observed = shares(np.where(right, scores, -np.inf))
        return float(np.sum(of_all - of_right)), expected - observed

    return loss


def fit(columns: Columns, loss: Loss, steps: int = STEPS) -> Correction:
    """Learn under any loss. List the decisions in a fixed order, such as by form."""

    def joint(corrections: Sequence[Floats]) -> tuple[float, Sequence[Floats]]:
        value, slope = loss(corrections[0])
        return value, [slope]

    return fit_jointly([columns], joint, steps)[0]


def fit_jointly(tables: Sequence[Columns], loss: JointLoss, steps: int = STEPS) -> list[Correction]:
    """`fit` for several kinds of row under one loss, such as a word's cuts and its pieces."""
    if not any(row_count(columns) for columns in tables):
        return [Correction() for _ in tables]
    from scipy.optimize import minimize

    designs = [_Design(columns) for columns in tables]
    ends = np.cumsum([design.matrix.shape[1] for design in designs])

    def objective(weights: Floats) -> tuple[float, Floats]:
        parts = zip(designs, np.split(weights, ends[:-1]), strict=True)
        value, slopes = loss([design.matrix @ part for design, part in parts])
        gradient = [d.transposed @ slope for d, slope in zip(designs, slopes, strict=True)]
        return value + float(weights @ weights) / 2, np.concatenate(gradient) + weights

    options = {"maxiter": steps, "ftol": 1e-7}
    best = minimize(objective, np.zeros(ends[-1]), jac=True, method="L-BFGS-B", options=options).x
    parts = zip(designs, np.split(best, ends[:-1]), strict=True)
    return [design.correction(part) for design, part in parts]


class _Design:
    """The rows as a sparse matrix, with a column for each weight."""

    def __init__(self, columns: Columns) -> None:
        from scipy import sparse

        self.columns = columns
        self.indexes: dict[str, HashIndex] = {}
        blocks: list[Any] = []
        for name, column in columns.items():
            if isinstance(column, Dense):
                blocks.append(sparse.csr_array(column.matrix * np.float64(column.scale)))
                continue
            keys = column.keys
            present = keys != ABSENT
            distinct, numbers = np.unique(keys[present], return_inverse=True)
            self.indexes[name] = HashIndex.of(distinct)
            row_starts = np.append(0, np.cumsum(present.sum(axis=1)))
            cells = np.full(len(numbers), float(column.scale)), numbers, row_starts
            blocks.append(sparse.csr_array(cells, shape=(len(keys), len(distinct))))
        self.ends = np.cumsum([block.shape[1] for block in blocks])
        self.matrix = sparse.hstack(blocks, format="csr")
        self.transposed = self.matrix.T

    def correction(self, weights: Floats) -> Correction:
        parts = zip(self.columns.items(), np.split(weights, self.ends[:-1]), strict=True)
        scaled = {
            name: column.scale * (np.append(part, 0) if name in self.indexes else part)
            for (name, column), part in parts
        }
        return Correction(scaled, self.indexes)
