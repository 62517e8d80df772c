"""How likely each pair is one word: a prior that knows no answers, and a correction from them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harrisgui.engine.headwords.vocabulary import Vocabulary
from harrisgui.engine.learning.correction import fit_labels
from harrisgui.engine.learning.features import ABSENT, Dense, Keyed, key_of
from harrisgui.engine.spellings.features import Edits, edits_of, pair_features
from harrisgui.engine.spellings.pairs import Pairs, near_pairs
from harrisgui.engine.strings import HashIndex
from harrisgui.engine.weights import Weights, network, shipped
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.progress import Progress, silent, stage

Answers = Mapping[tuple[str, str], bool]  # by the keys of two words, whether they are one
_SURE = 2.0  # log odds, above which the prior grows only by its logarithm
_EDIT_SCALE, _PLACE_SCALE, _UNIT_SCALE = 1.0, 0.7, 0.25


@dataclass(frozen=True, eq=False)
class Survey:
    words: Vocabulary
    pairs: Pairs
    changes: Ints  # for each pair, a key of its edits, whichever way they go
    prior: Floats  # the log odds that it is one word
    edits: Mapping[str, Keyed]
    units: Floats  # the prior's hidden ones

    @cached_property
    def _index(self) -> HashIndex:
        return HashIndex.of(unordered_keys(self.pairs.rarer, self.pairs.other))

    def find(self, pairs: Iterable[tuple[str, str]]) -> Ints:
        """The number of each pair of forms, in either order; -1 if it is none of these."""
        numbers = [-1 if (n := self.words.number(e)) is None else n for own in pairs for e in own]
        return self._index.find(unordered_keys(*np.array(numbers, dtype=np.int64).reshape(-1, 2).T))


def survey_of(
    words: Vocabulary, weights: Mapping[str, Weights] | None = None, progress: Progress = silent
) -> Survey:
    pairs = near_pairs(words.keys, words.counts, stage(progress, 0, 0.5))
    if not len(pairs):
        return Survey(words, pairs, np.zeros(0, np.uint64), np.zeros(0), {}, np.zeros((0, 0)))
    edits = edits_of(pairs)
    prior, units = network(pair_features(words, pairs, edits), weights or shipped("spellings"))
    # One refusal of a pair that seemed certain must not outweigh many that were accepted.
    prior = np.minimum(prior, _SURE) + np.log1p(np.maximum(prior - _SURE, 0))
    return Survey(words, pairs, edits.changes, prior, _edit_columns(edits), units)


def learnt_scores(survey: Survey, answers: Answers) -> Floats:
    """The log odds of each pair."""
    if not answers or not len(survey.pairs):
        return survey.prior
    answered = sorted(answers)
    rows, labels = survey.find(answered), np.array([answers[each] for each in answered])
    # A spelling that has been corrected out of the texts still teaches its edits.
    kept, gone = rows[rows >= 0], np.flatnonzero(rows < 0)
    pairs, near = pairs_between([answered[each] for each in gone])
    columns: dict[str, Keyed | Dense] = {
        name: Keyed(np.vstack([survey.edits[name].values[kept], own.values]), own.scale)
        for name, own in _edit_columns(edits_of(pairs)).items()
    }
    columns["units"] = Dense(np.pad(survey.units[kept], ((0, len(near)), (0, 0))), _UNIT_SCALE)
    prior = np.pad(survey.prior[kept], (0, len(near)))
    learnt = fit_labels(columns, prior, np.append(labels[rows >= 0], labels[gone[near]]))
    first, second = (
        learnt.of({name: Keyed(column.values[:, at]) for name, column in survey.edits.items()})
        for at in range(2)
    )
    # An edit that does not matter is no excuse for another one beside it.
    is_mixed = survey.edits["edit"].values[:, 1] != ABSENT
    excuse = is_mixed * np.maximum(np.maximum(first, second), 0)
    of_units = learnt.of({"units": Dense(survey.units)})
    return np.asarray(survey.prior + first + second - excuse + of_units)


def pairs_between(forms: list[tuple[str, str]]) -> tuple[Pairs, Ints]:
    """Those of some pairs of keys that are near, with the edits from the first to the second; and
    the place of each in the list."""
    words = [word for first, second in forms for word in (second, first)]
    pairs = near_pairs(words, np.ones(len(words), int), apart=np.arange(len(words)) // 2)
    return pairs, pairs.rarer // 2


def _edit_columns(edits: Edits) -> dict[str, Keyed]:
    def once(keys: Ints, scale: float = _EDIT_SCALE) -> Keyed:
        keys = keys.astype(np.uint64)
        keys[keys[:, 0] == keys[:, 1], 1] = ABSENT
        return Keyed(keys, scale)

    place = 1 + edits.at_start + 2 * edits.at_end
    return {
        "edit": once(edits.keys),
        "edit after": once(key_of(edits.keys, edits.before)),
        "edit before": once(key_of(edits.keys, edits.after)),
        "edit in place": once(key_of(edits.keys, place)),
        "place": once(place, _PLACE_SCALE),  # so that a few inflections speak against the rest
    }


def unordered_keys(one: Ints, other: Ints) -> Ints:
    return key_of(np.minimum(one, other), np.maximum(one, other))
