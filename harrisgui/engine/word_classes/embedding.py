"""A first clustering: k-means over the words' neighbours, as positive PMI reduced by SVD."""

import numpy as np

from harrisgui.corpus.sequence import WordSequence
from harrisgui.runtime.arrays import Floats, Ints

_CONTEXT_WORDS = 120
_DIMENSIONS = 50
_CLUSTERED_PER_CLASS = 8  # the vectors of rarer words mislead more than they tell
_RESTARTS, _ITERATIONS = 10, 25


def first_clusters(
    sequence: WordSequence, words: Ints, size: int, random: "np.random.Generator"
) -> Ints:
    """The cluster of the most frequent of `words`, which come most frequent first."""
    words = words[: _CLUSTERED_PER_CLASS * size]
    vectors = _vectors(sequence, words)
    weights = np.sqrt(sequence.counts[words])
    runs = [_k_means(vectors, weights, size, random) for _ in range(_RESTARTS)]
    return min(runs, key=lambda run: run[0])[1]


def _vectors(sequence: WordSequence, words: Ints) -> Floats:
    edge, width = len(sequence.forms), _CONTEXT_WORDS + 2
    columns = np.full(edge + 1, width - 1)  # the last column, for all the rest, is dropped
    frequent = np.argsort(-sequence.counts, kind="stable")[:_CONTEXT_WORDS]
    columns[np.append(frequent, edge)] = np.arange(len(frequent) + 1)
    row_of = np.full(edge, len(words))
    row_of[words] = np.arange(len(words))
    halves = []
    for distance in (-1, 1):
        cells = row_of[sequence.words] * width + columns[sequence.neighbours(distance, edge)]
        joint = np.bincount(cells, minlength=(len(words) + 1) * width).reshape(-1, width)
        chance = np.outer(joint.sum(axis=1), joint.sum(axis=0)) / joint.sum()
        halves.append(_unit(np.log(np.maximum(joint / np.maximum(chance, 1e-9), 1))[:-1, :-1]))
    matrix = np.hstack(halves)
    return _unit(matrix @ np.linalg.eigh(matrix.T @ matrix)[1][:, -_DIMENSIONS:])


def _unit(rows: Floats) -> Floats:
    scaled: Floats = rows / (np.linalg.norm(rows, axis=1, keepdims=True) + 1e-9)
    return scaled


def _k_means(
    vectors: Floats, weights: Floats, size: int, random: "np.random.Generator"
) -> tuple[float, Ints]:
    """Spherical, from k-means++ seeds. Importing scikit-learn would take longer than this does."""
    seeds: list[int] = []
    distance = np.ones(len(vectors))
    for _ in range(size):
        odds = weights * distance + 1e-12
        seeds.append(int(random.choice(len(vectors), p=odds / odds.sum())))
        distance = np.clip(1 - vectors @ vectors[seeds[-1]], 0, distance)
    centres = vectors[seeds]
    for _ in range(_ITERATIONS):
        cosines = vectors @ centres.T
        clusters: Ints = cosines.argmax(axis=1)
        centres = _unit((np.eye(size)[clusters] * weights[:, None]).T @ vectors)
    return float(weights @ (1 - cosines.max(axis=1))), clusters
