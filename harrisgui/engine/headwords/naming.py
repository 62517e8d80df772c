"""Which form a group is cited by: the user's choice, the dictionary's, or its plainest form."""

from collections.abc import Iterator, Sequence

import numpy as np

from harrisgui.corpus.interning import number_keys
from harrisgui.engine.headwords.answers import Answers
from harrisgui.engine.headwords.survey import Survey
from harrisgui.engine.headwords.vocabulary import Vocabulary
from harrisgui.engine.learning.correction import choice_loss, fit
from harrisgui.engine.learning.features import Dense, Keyed, take
from harrisgui.engine.strings import Strings
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.batches import paced

_PER_LETTER, _PER_LOG_COUNT = -1.0, 0.4


def names_of(survey: Survey, answers: Answers, groups: Ints) -> list[str]:
    """No two are alike."""
    words = survey.words
    if not len(words):
        return []
    order = np.lexsort((-_fitness(words, answers), groups))
    best = order[np.searchsorted(groups[order], np.arange(groups.max() + 1))].tolist()
    names = [words.form(word) for word in best]

    taken = set(map(words.key, answers.names))
    refused = {(int(groups[word]), key) for word, keys in answers.refused.items() for key in keys}
    for group, lemma in paced(_commonest_lemmas(survey.lemmas, order, groups)):
        key, word = words.key(lemma), words.number(lemma)
        is_free = key not in taken and (word is None or groups[word] == group)
        if is_free and (group, key) not in refused:
            names[group] = lemma if word is None else words.form(word)
            taken.add(key)

    for word in np.flatnonzero(answers.named >= 0).tolist():
        names[groups[word]] = answers.names[answers.named[word]]
    return names


def _commonest_lemmas(
    lemmas: Sequence[str], order: Ints, groups: Ints
) -> Iterator[tuple[int, str]]:
    """Of each group that has any, those with most first. Of equals, the first in `order` wins."""
    known = order[np.array(list(map(bool, lemmas)), dtype=bool)[order]]
    pairs = groups[known].astype(np.int64) * len(lemmas) + number_keys(lemmas)[known]
    _, firsts, counts = np.unique(pairs, return_index=True, return_counts=True)
    words = known[firsts]
    words = words[np.lexsort((firsts, -counts, groups[words]))]
    best = words[np.unique(groups[words], return_index=True)[1]]
    totals = np.bincount(groups[known])[groups[best]]
    for word in best[np.argsort(-totals, kind="stable")].tolist():
        yield int(groups[word]), lemmas[word]


def _fitness(words: Vocabulary, answers: Answers) -> Floats:
    """To be a headword. The ones that the user chose show how a headword begins and ends."""
    strings = Strings(words.keys)
    plainness = np.column_stack([strings.lengths, np.log(words.counts)])
    fitness = plainness @ [_PER_LETTER, _PER_LOG_COUNT]
    for word, keys in answers.refused.items():
        fitness[word] -= 1000 * (words.keys[word] in keys)
    heads = [words.number(name) for name in answers.names]
    right = [w for n, w in enumerate(heads) if w is not None and answers.named[w] == n]
    rows = np.flatnonzero(np.isin(answers.named, answers.named[right]))
    if len(rows) == len(right):
        return np.asarray(fitness)
    starts, ends, reach = strings.starts[:, None], strings.ends[:, None], np.arange(1, 4)
    scale = answers.trust**0.3
    columns: dict[str, Keyed | Dense] = {
        "start": Keyed(strings.between(starts, np.minimum(starts + reach, ends)), scale),
        "end": Keyed(strings.between(np.maximum(ends - reach, starts), ends), scale),
        "plainness": Dense(plainness, 0.2 * answers.trust),
    }
    choices = np.unique(answers.named[rows], return_inverse=True)[1]
    loss = choice_loss(fitness[rows], choices, np.isin(rows, right))
    return np.asarray(fitness + fit(take(columns, rows), loss).of(columns))
