"""The evidence that a word is a function word. None of it belongs to any one language."""

from collections.abc import Mapping

import numpy as np

from harrisgui.arrays import Flags, Floats, after
from harrisgui.engine.function_words.segments import Segments
from harrisgui.engine.weights import Features, logistic

_SIDES = ("left", "right")
_RARE_SHARE = 0.3
_COMPARED_WORDS, _CONTEXT_WORDS, _NEAREST = 1000, 150, 10


def type_features(segments: Segments, tiled_v: Flags, known: Mapping[int, bool]) -> Features:
    """A type's vote is how often the tiling calls it v, unless the user has said what it is."""
    counts, words = segments.sequence.counts, segments.words
    vote = segments.total(tiled_v) / (counts + 1)
    vote[list(known)] = list(known.values())
    inner = ~segments.opens
    capitals = segments.total(inner & segments.sequence.capitalised[segments.tokens])
    features = {
        "frequency": np.log1p(counts * 10_000 / len(words)),
        "length": np.log(segments.lengths / segments.lengths[words].mean()),
        "capitals": capitals / (segments.total(inner) + 1),
        "similar words": _vote_of_similar_words(segments, vote),
        "ends segments": segments.total(after(segments.opens, True)) / (counts + 1),
    }
    rare = _rare_words(segments)
    share = float(rare[words].mean())
    for side, name in enumerate(_SIDES):
        # A content word stands where many rare words could.
        peers, rare_peers = segments.among_peers(side, rare)
        openness = np.log((rare_peers + 2 * share) / (peers + 2) / share)
        features[f"{name} openness"] = segments.total(openness) / (counts + 1)
        votes = np.append(vote, 0)[segments.sides[side]]
        features[f"{name} neighbours"] = segments.total(votes - votes.mean()) / (counts + 2)
    return features


def occurrence_features(segments: Segments, tiled_v: Flags, type_scores: Floats) -> Features:
    """The type's score, and how this place differs from the type's usual ones."""
    counts, words = segments.sequence.counts, segments.words
    probability = logistic(type_scores)
    share = float(probability[words].mean())

    def unusual(values: Floats | Flags) -> Floats:
        deviation: Floats = values - (segments.total(values) / np.maximum(counts, 1))[words]
        return deviation.astype(np.float32)

    features = {
        "type": type_scores[words],
        "tiled v": unusual(tiled_v),
        "capital inside": unusual(~segments.opens & segments.sequence.capitalised[segments.tokens]),
        "ends segment": unusual(after(segments.opens, True)),
    }
    for side, name in enumerate(_SIDES):
        peers, function_peers = segments.among_peers(side, probability)
        expected = np.clip((function_peers + 2 * share) / (peers + 2), 0.01, 0.99)
        features[f"{name} slot"] = unusual(np.log(expected / (1 - expected)))
    return features


def _rare_words(segments: Segments) -> Flags:
    counts = segments.sequence.counts
    covered = np.cumsum(np.bincount(counts[segments.words]))
    rare: Flags = counts <= np.searchsorted(covered, _RARE_SHARE * len(segments.words))
    return rare


def _vote_of_similar_words(segments: Segments, vote: Floats) -> Floats:
    counts = segments.sequence.counts * segments.sequence.is_word
    by_count = np.argsort(-counts, kind="stable")
    compared = by_count[: min(_COMPARED_WORDS, np.count_nonzero(counts >= 2))]
    models = np.flatnonzero(counts[compared] >= 5)
    result = np.zeros(len(counts))
    if not len(models):
        return result
    rank = np.empty(len(counts), dtype=np.int64)
    rank[by_count] = np.arange(len(counts))
    columns = np.append(np.minimum(rank, _CONTEXT_WORDS), _CONTEXT_WORDS + 1)  # other, and edge
    rows, width = rank[segments.words], _CONTEXT_WORDS + 2
    used = rows < len(compared)
    halves = [
        np.bincount(rows[used] * width + columns[side[used]], minlength=len(compared) * width)
        for side in segments.sides
    ]
    profiles = np.sqrt(
        np.hstack([each.reshape(-1, width) for each in halves]) / counts[compared, None]
    )
    profiles -= profiles.mean(axis=0)
    profiles /= np.linalg.norm(profiles, axis=1, keepdims=True) + 1e-9
    cosines = profiles @ profiles[models].T
    cosines[models, np.arange(len(models))] = 0
    nearest = np.argsort(-cosines, axis=1, kind="stable")[:, :_NEAREST]
    weights = np.maximum(np.take_along_axis(cosines, nearest, axis=1), 0) ** 2
    verdicts = logistic(10 * (vote[compared[models]] - 0.45))[nearest]
    result[compared] = (weights * verdicts).sum(axis=1) / (weights.sum(axis=1) + 0.3)
    return result
