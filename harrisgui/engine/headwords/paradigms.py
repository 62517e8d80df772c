"""The evidence for a group: the forms that nearly joined it, and words that inflect like it."""

from collections.abc import Sequence

import numpy as np

from harrisgui.engine.headwords.grouping import Grouping

_LEAST_NEAR = 0.06


def near_misses(grouping: Grouping, words: Sequence[int], most: int) -> list[tuple[int, float]]:
    """Other words, with the probability of their best pair with one of these."""
    survey, best = grouping.survey, np.zeros(len(grouping.groups))
    is_member = np.zeros(len(best), dtype=bool)
    is_member[list(words)] = True
    for own, other in ((survey.one, survey.other), (survey.other, survey.one)):
        rows = np.flatnonzero(is_member[own] & ~is_member[other])
        np.maximum.at(best, other[rows], grouping.probability[rows])
    near = np.flatnonzero(best > _LEAST_NEAR)
    near = near[np.argsort(-best[near], kind="stable")][:most]
    return list(zip(near.tolist(), best[near].tolist(), strict=True))


def parallels(
    grouping: Grouping, base: int, words: Sequence[int], most: int
) -> list[dict[int, int]]:
    """For other stems, the word that is to them as each of `words` is to `base`."""
    survey, groups = grouping.survey, grouping.groups
    if not len(survey.one):
        return []
    alternations, merit = survey.columns["alternation"].values, np.zeros(len(groups))
    analogues = {}
    for own, other in ((survey.one, survey.other), (survey.other, survey.one)):
        for row in np.flatnonzero(own == base).tolist():
            if other[row] in words:
                alike = np.flatnonzero(alternations == alternations[row])
                analogues[int(other[row])] = own[alike], other[alike]
                is_member = groups[other[row]] == groups[base]
                merit[own[alike]] += (0.1 + grouping.probability[alike]) * (1 if is_member else 0.3)
    merit[groups == groups[base]] = 0
    # Of stems that share as many forms, the commoner are the ones that a reader knows.
    known = np.flatnonzero(merit)
    best = known[np.argsort(-merit[known] * np.log(survey.words.counts[known] + 20) ** 0.5)][:most]
    return [
        {base: stem}
        | {
            word: int(others[owns == stem][0])
            for word, (owns, others) in analogues.items()
            if stem in owns
        }
        for stem in best.tolist()
    ]
