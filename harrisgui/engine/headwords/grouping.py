"""The groups of forms, from the prior and the decisions in force."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from harrisgui.engine.headwords.answers import Answers, Given, answers_of
from harrisgui.engine.headwords.clustering import cluster
from harrisgui.engine.headwords.naming import names_of
from harrisgui.engine.headwords.stems import cited_by_stems, seeded, words_by_stem
from harrisgui.engine.headwords.survey import Survey
from harrisgui.engine.learning.asking import doubt_of, most_instructive
from harrisgui.engine.learning.correction import fit_labels
from harrisgui.engine.learning.features import Keyed, take
from harrisgui.engine.weights import logistic
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import Progress, silent

# A form that was left out of a reviewed paradigm may only have been overlooked. So it counts as
# part of a "no", and can still be proposed for it, against these odds.
_LEFT_OUT_WEIGHT, _LEFT_OUT_ODDS = 0.6, -1.5
# The pairs of one paradigm share its oddities. So the more words a feature bears on, the more
# paradigms it takes to move it.
_OF_AFFIXES = 0.3
_CAUTION = {"alternation": 0, "units": 1, "prior": 1, "side": 1, "dictionary": 1}
_IRREGULAR = 0.9  # the probability of a pair that only the dictionary relates
_LEAST_DOUBT = 0.02


@dataclass(frozen=True, eq=False)
class Grouping:
    survey: Survey
    given: Given
    answers: Answers
    probability: Floats  # for each pair, that it is one lexeme
    groups: Ints  # for each word
    names: list[str]  # for each group

    @cached_property
    def members(self) -> list[list[int]]:
        """Each group's words, the commonest first."""
        found: list[list[int]] = [[] for _ in self.names]
        order = np.argsort(-self.survey.words.counts, kind="stable")
        for word, group in zip(order.tolist(), self.groups[order].tolist(), strict=True):
            found[group].append(word)
        return found

    @cached_property
    def belonging(self) -> Floats:
        """For each word, its mean probability with the others of its group; if it stands alone,
        the probability that its best partner is none."""
        survey, size = self.survey, len(self.groups)
        inside = self.groups[survey.one] == self.groups[survey.other]
        total, known, best = np.zeros(size), np.zeros(size), np.zeros(size)
        for words in (survey.one, survey.other):
            total += np.bincount(words[inside], self.probability[inside], size)
            known += np.bincount(words[inside], minlength=size)
            np.maximum.at(best, words, self.probability)
        is_alone = np.bincount(self.groups)[self.groups] == 1
        found = np.where(known, total / np.maximum(known, 1), _IRREGULAR)
        for own in words_by_stem(survey.words, self.given.stems).values():
            found[own] = np.maximum(found[own], _IRREGULAR * (len(own) > 1))
        return np.where(self.answers.named >= 0, 1, np.where(is_alone, 1 - best, found))


def group_words(
    survey: Survey, given: Given | None = None, progress: Progress = silent
) -> Grouping:
    given = given or Given()
    answers = answers_of(survey, given)
    probability = _learn(survey, answers)
    progress(0.5)
    named, count = answers.named, len(answers.names)
    seeds = np.where(named >= 0, named, count + np.arange(len(named)))
    kin = words_by_stem(survey.words, given.stems)
    seeds = seeded(seeds, kin, answers)
    irregular, apart = survey.irregular_pairs, answers.apart
    one, other = np.hstack([[survey.one, survey.other], irregular, apart])
    is_settled = answers.in_whole[irregular].any(axis=0)
    links = [probability, _IRREGULAR * ~is_settled, np.full(apart.shape[1], -np.inf)]
    found = cluster(seeds, count, one, other, np.concatenate(links))
    groups = np.unique(found, return_inverse=True)[1]
    progress(0.8)
    names = names_of(survey, answers, groups)
    if kin:
        names = cited_by_stems(names, groups, kin, answers, survey.words)
    return Grouping(survey, given, answers, probability, groups, names)


def _learn(survey: Survey, answers: Answers) -> Floats:
    if not (answers.names or answers.refused) or not len(survey.prior):
        return logistic(survey.prior)
    one, other, size = survey.one, survey.other, len(survey.words)
    first, second = answers.named[one], answers.named[other]
    is_answered = (first >= 0) & (second >= 0)
    same = is_answered & (first == second)
    for a, b in (answers.apart, answers.apart[::-1]):
        is_answered |= np.isin(one * size + other, a * size + b)
    left_out = ~is_answered & (answers.in_whole[one] | answers.in_whole[other])
    rows = np.flatnonzero(is_answered | left_out)
    # A paradigm of n forms has n² pairs, but not so much more to teach.
    sizes = np.append(np.bincount(answers.named + 1, minlength=len(answers.names) + 1)[1:], 1)
    weights = 2 / np.sqrt(np.maximum(sizes[first[rows]], sizes[second[rows]]))
    weights *= np.where(left_out[rows], _LEFT_OUT_WEIGHT, 1)
    columns = {
        name: replace(column, scale=column.scale * answers.trust ** _CAUTION.get(name, _OF_AFFIXES))
        for name, column in take(survey.columns, rows).items()
    }
    correction = fit_labels(columns, survey.prior[rows], same[rows], weights)
    scores = survey.prior + correction.of(survey.columns) + _LEFT_OUT_ODDS * left_out
    return np.where(is_answered, same, logistic(scores))


def instructive_groups(grouping: Grouping, reviewed: Flags, count: int) -> Ints:
    """The groups that are not `reviewed`, those that would teach most first."""
    survey, groups = grouping.survey, grouping.groups
    doubt = doubt_of(grouping.probability)
    is_taught = reviewed[groups[survey.one]] | reviewed[groups[survey.other]]
    rows = np.flatnonzero((doubt > _LEAST_DOUBT) | (is_taught & (survey.prior > -3)))
    first, second = groups[survey.one[rows]], groups[survey.other[rows]]
    rows, items = np.append(rows, rows[first != second]), np.append(first, second[first != second])
    order = np.argsort(items, kind="stable")
    rows, items = rows[order], items[order]
    keyed = {
        name: column
        for name, column in survey.columns.items()
        if isinstance(column, Keyed) and name not in ("side", "dictionary")
    }
    costs = np.ones(len(reviewed))
    return most_instructive(take(keyed, rows), doubt[rows], items, costs, reviewed, count)[0]
