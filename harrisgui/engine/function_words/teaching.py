"""The default model, and how the user's labels teach it.

A type is scored twice: by its own evidence, and again with what the first round came to believe
of its kin. Each occurrence then moves that score by its place, so that a homograph can get both
labels. Each of the three stages is a prior with a correction.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from harrisgui.engine.function_words import features, likeness
from harrisgui.engine.function_words.segments import Segments
from harrisgui.engine.function_words.tiling import V, tile
from harrisgui.engine.learning.asking import most_instructive
from harrisgui.engine.learning.correction import fit_labels
from harrisgui.engine.learning.features import Columns, Dense, Keyed, key_of, take
from harrisgui.engine.weights import Features, Weights, logistic, weighted_sum
from harrisgui.runtime.arrays import Flags, Floats, Ints

# The scales of the corrections; docs/methods/function-words.md says what they were chosen on.
_INTERCEPT, _NEIGHBOURS, _AFFIX, _MEASURES, _KIN = 1.5, 2.0, 0.5, 0.25, 0.6
_SAME_WORD, _SAME_NEIGHBOUR, _LIKE_NEIGHBOUR = 1.0, 2.0, 1.0
_OCCURRENCE_WORTH = 0.3  # of a label for its type: one that is singled out is often an exception
_KIN_HALF_TRUSTED = 10  # labels. Without any, beliefs about kin only spread the errors.
_MENDED_IN_A_REVIEW = 3  # labels against the prior, for each that confirms it, at the very most
_UNMENDED_WORTH, _MOST_UNMENDED = 8.0, 1000
_DOUBT_EMPHASIS = 1.3  # a doubtful word teaches more than its own errors say
_BATCH = 100  # questions that are chosen not to repeat each other


@dataclass(frozen=True)
class GivenLabels:
    """The user's. True is v."""

    forms: Mapping[str, bool] = field(default_factory=dict)  # in lower case
    tokens: Mapping[int, bool] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Survey:
    """All that the text says of its words. No label changes it, so relearning keeps it."""

    segments: Segments

    @cached_property
    def tiled_v(self) -> Flags:
        """By a tiling that ignores case."""
        segments, words = self.segments, self.segments.words
        tiling = tile(segments.lengths[words], segments.sequence.counts[words], segments.opens)
        is_v: Flags = tiling.labels == V
        return is_v

    @cached_property
    def similar(self) -> likeness.SimilarWords:
        return likeness.similar_words(self.segments)

    @cached_property
    def affixes(self) -> tuple[Ints, Ints]:
        return likeness.affixes(self.segments.sequence.forms)

    @cached_property
    def type_features(self) -> Features:
        return features.type_features(self.segments, self.tiled_v, self.similar)

    @cached_property
    def columns(self) -> Columns:
        habits = features.habit_features(self.segments, self.tiled_v)
        measures = np.column_stack([*self.type_features.values(), *habits.values()])
        # Frequent words weigh more, as they do among the labelled ones.
        weights = self.segments.counts**0.65
        measures -= np.average(measures, axis=0, weights=weights)
        measures /= np.sqrt(np.average(measures**2, axis=0, weights=weights) + 1e-6)
        return {
            "intercept": Dense(np.ones(len(measures)), _INTERCEPT),
            "neighbours": Dense(likeness.context_vectors(self.segments), _NEIGHBOURS),
            "measures": Dense(measures, _MEASURES),
            "beginning": Keyed(self.affixes[0], _AFFIX),
            "ending": Keyed(self.affixes[1], _AFFIX),
        }

    def kin_features(self, probability: Floats) -> Features:
        return features.kin_features(self.segments, self.similar, self.affixes, probability)

    def types_labelled(self, given: GivenLabels) -> dict[int, bool]:
        forms = enumerate(self.segments.sequence.forms) if given.forms else ()
        counts = self.segments.counts
        return {
            word: given.forms[each] for word, each in forms if each in given.forms and counts[word]
        }

    def occurrences_labelled(self, given: GivenLabels) -> dict[int, bool]:
        tokens, labelled = self.segments.tokens, sorted(given.tokens)
        places = np.minimum(np.searchsorted(tokens, labelled), len(tokens) - 1).tolist()
        pairs = zip(places, labelled, strict=True)
        return {at: given.tokens[token] for at, token in pairs if tokens[at] == token}


def probability_of_v(survey: Survey, given: GivenLabels, weights: Mapping[str, Weights]) -> Floats:
    """For each occurrence."""
    by_type = type_scores(survey, given, weights)
    evidence = features.occurrence_features(survey.segments, survey.tiled_v, by_type)
    scores = weighted_sum(evidence, weights["occurrence"])
    if labelled := survey.occurrences_labelled(given):
        segments, places = survey.segments, np.array(list(labelled))
        columns = _place_columns(segments, by_type, places)
        correction = fit_labels(columns, scores[places], np.array(list(labelled.values())))
        reached = np.flatnonzero(np.isin(segments.words, segments.words[places]))
        scores[reached] += correction.of(_place_columns(segments, by_type, reached))
    return logistic(scores)


def type_scores(survey: Survey, given: GivenLabels, weights: Mapping[str, Weights]) -> Floats:
    alone = weighted_sum(survey.type_features, weights["type"])
    types, places = survey.types_labelled(given), survey.occurrences_labelled(given)
    if not types and not places:
        return alone
    words = survey.segments.words
    singles = [(words[at], is_v) for at, is_v in places.items() if words[at] not in types]
    rows, labels = np.array([*types.items(), *singles], dtype=int).T
    worth = np.where(np.arange(len(rows)) < len(types), 1, _OCCURRENCE_WORTH)
    trust = worth.sum() / (worth.sum() + _KIN_HALF_TRUSTED)
    unmended, their_worth = _left_unmended(survey, alone, rows, labels > 0, worth)
    rows, worth = np.append(rows, unmended), np.append(worth, their_worth)
    labels = np.append(labels, alone[unmended] > 0)

    def corrected(prior: Floats, more: Columns) -> Floats:
        columns = {**survey.columns, **more}
        return prior + fit_labels(take(columns, rows), prior[rows], labels > 0, worth).of(columns)

    believed = logistic(corrected(alone, {}))
    believed[list(types)] = list(types.values())
    kin = survey.kin_features(believed)
    prior = alone + trust * (weighted_sum({"type": alone, **kin}, weights["kin"]) - alone)
    return corrected(prior, {"kin": Dense(np.column_stack(list(kin.values())), _KIN)})


def _left_unmended(
    survey: Survey, prior: Floats, rows: Ints, is_v: Flags, worth: Floats
) -> tuple[Ints, Floats]:
    """Someone who labels only errors would teach that the prior is always wrong. Then the
    frequent types that they left alone count as confirmed. Returns them, with their worth."""
    is_mended = (prior[rows] > 0) != is_v
    surplus = worth[is_mended].sum() - _MENDED_IN_A_REVIEW * worth[~is_mended].sum()
    counts = survey.segments.counts.copy()
    counts[rows] = 0
    frequent = np.argsort(-counts, kind="stable")[: _MOST_UNMENDED * bool(surplus > 0)]
    frequent = frequent[counts[frequent] > 0]
    weights = np.sqrt(counts[frequent])
    return frequent, _UNMENDED_WORTH * surplus * weights / max(weights.sum(), 1)


def instructive_types(survey: Survey, probability: Floats, given: GivenLabels) -> Ints:
    """The unlabelled types, by the errors that are expected in them and in words spelt alike."""
    segments = survey.segments
    reviewed = segments.counts == 0
    reviewed[list(survey.types_labelled(given))] = True
    # Two and three letters: one says too little of a word, and four are seldom shared.
    columns = {str(side): Keyed(keys[:, 1:3]) for side, keys in enumerate(survey.affixes)}
    columns["any word"] = Keyed(np.ones(segments.edge, dtype=int))
    # A label for the type cannot mend a homograph, so doubt about its places does not count.
    share = segments.total(probability) / np.maximum(segments.counts, 1)
    errors = segments.counts * np.minimum(share, 1 - share) ** _DOUBT_EMPHASIS
    types = np.arange(segments.edge)
    return most_instructive(columns, errors, types, np.ones(len(types)), reviewed, _BATCH)[0]


def _place_columns(segments: Segments, type_scores: Floats, places: Ints) -> Columns:
    words = segments.words[places]
    kinds = np.append(type_scores > 0, 2)  # P, v, or the segment's end
    columns = {"word": Keyed(key_of(words), _SAME_WORD)}
    for name, side in zip(("left", "right"), segments.sides, strict=True):
        columns[f"{name} word"] = Keyed(key_of(words, side[places]), _SAME_NEIGHBOUR)
        columns[f"{name} label"] = Keyed(key_of(words, kinds[side[places]]), _LIKE_NEIGHBOUR)
    return columns
