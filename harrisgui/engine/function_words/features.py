"""The evidence that a word is a function word. None of it belongs to any one language."""

import numpy as np

from harrisgui.engine.function_words.likeness import SimilarWords
from harrisgui.engine.function_words.segments import Segments
from harrisgui.engine.learning.features import ABSENT
from harrisgui.engine.strings import group
from harrisgui.engine.weights import Features, logistic
from harrisgui.runtime.arrays import Flags, Floats, Ints, after

_SIDES = ("left", "right")
_RARE_SHARE = 0.3
_SMALL_FAMILY = 4  # words; a smaller one says less than the family of a shorter affix


def type_features(segments: Segments, tiled_v: Flags, similar: SimilarWords) -> Features:
    """A type's vote is how often the tiling calls it v."""
    counts, words = segments.sequence.counts, segments.words
    vote = segments.total(tiled_v) / (counts + 1)
    inner = ~segments.opens
    capitals = segments.total(inner & segments.sequence.capitalised[segments.tokens])
    features = {
        "frequency": np.log1p(counts * 10_000 / len(words)),
        "length": np.log(segments.lengths / segments.lengths[words].mean()),
        "capitals": capitals / (segments.total(inner) + 1),
        "similar words": similar.mean(logistic(10 * (vote - 0.45))),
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


def habit_features(segments: Segments, tiled_v: Flags) -> Features:
    """What tells v from P in one language and not in the next, so that only labels weigh it."""
    counts = segments.sequence.counts
    features = {
        "tiled v": segments.total(tiled_v) / (counts + 1),
        "opens segments": segments.total(segments.opens) / (counts + 1),
        "rarity": 1 / np.maximum(counts, 1),
    }
    for side, name in enumerate(_SIDES):
        variety = 1 / segments.pair_counts[side]
        frequency = np.log(np.append(counts, counts[segments.words].mean()))[segments.sides[side]]
        for what, values in (("variety", variety), ("frequency", frequency)):
            features[f"{name} {what}"] = segments.total(values - values.mean()) / (counts + 2)
    return features


def kin_features(
    segments: Segments, similar: SimilarWords, affixes: tuple[Ints, Ints], probability: Floats
) -> Features:
    """What is believed of the other words that are spelt like a type, or used like it.

    Through these a label reaches the rare words, which have little evidence of their own.
    """
    counts, words = segments.sequence.counts, segments.words

    def centred(values: Floats) -> Floats:
        deviation: Floats = values - values[words].mean()
        return deviation

    share = float(probability[words].mean())
    features = {"used alike": centred(_log_odds(similar.mean(probability, share)))}
    for name, keys in zip(("begin alike", "end alike"), affixes, strict=True):
        family = _share_in_family(keys, segments.sequence.is_word, probability)
        features[name] = centred(_log_odds(family))
    for side, name in enumerate(_SIDES):
        odds = _slot_odds(segments, side, probability)
        features[f"{name} slots"] = segments.total(odds - odds.mean()) / (counts + 1)
        beside = np.append(probability - share, 0)[segments.sides[side]]
        features[f"{name} company"] = 4 * segments.total(beside) / (counts + 2)
    return features


def occurrence_features(segments: Segments, tiled_v: Flags, type_scores: Floats) -> Features:
    """The type's score, and how this place differs from the type's usual ones."""
    counts, words = segments.sequence.counts, segments.words
    probability = logistic(type_scores)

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
        features[f"{name} slot"] = unusual(_slot_odds(segments, side, probability))
    return features


def _slot_odds(segments: Segments, side: int, probability: Floats) -> Floats:
    """For each occurrence, the log odds that another word with this neighbour is v."""
    peers, function_peers = segments.among_peers(side, probability)
    return _log_odds((function_peers + 2 * probability[segments.words].mean()) / (peers + 2))


def _share_in_family(keys: Ints, is_word: Flags, probability: Floats) -> Floats:
    """The share of v among the other words with the same affix, the longest counting most."""
    own = probability * is_word
    share = np.full(len(own), own.sum() / is_word.sum())
    for affix in keys.T:
        families = group(np.ascontiguousarray(affix))[1]
        relatives = np.bincount(families, is_word)[families] - is_word
        found = np.bincount(families, own)[families] - own + _SMALL_FAMILY * share
        share = np.where(affix == ABSENT, share, found / (relatives + _SMALL_FAMILY))
    return share


def _log_odds(share: Floats) -> Floats:
    held = np.clip(share, 0.01, 0.99)
    odds: Floats = np.log(held / (1 - held))
    return odds


def _rare_words(segments: Segments) -> Flags:
    counts = segments.sequence.counts
    covered = np.cumsum(np.bincount(counts[segments.words]))
    rare: Flags = counts <= np.searchsorted(covered, _RARE_SHARE * len(segments.words))
    return rare
