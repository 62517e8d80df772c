"""Which form a group is cited by: the user's choice, the dictionary's, or its plainest form."""

from collections import Counter, defaultdict

import numpy as np

from harrisgui.engine.headwords.answers import Answers
from harrisgui.engine.headwords.survey import Survey
from harrisgui.engine.headwords.vocabulary import Vocabulary
from harrisgui.engine.learning.correction import choice_loss, fit
from harrisgui.engine.learning.features import Dense, Keyed, take
from harrisgui.engine.strings import Strings
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.giving_way import give_way

_PER_LETTER, _PER_LOG_COUNT = -1.0, 0.4


def names_of(survey: Survey, answers: Answers, groups: Ints) -> list[str]:
    """No two are alike."""
    words = survey.words
    if not len(words):
        return []
    order = np.lexsort((-_fitness(words, answers), groups))
    best = order[np.searchsorted(groups[order], np.arange(groups.max() + 1))].tolist()
    names = [words.form(word) for word in best]

    lemmas: dict[int, Counter[str]] = defaultdict(Counter)
    for word, group in zip(order.tolist(), groups[order].tolist(), strict=True):
        if lemma := survey.lemmas[word]:
            lemmas[group][lemma] += 1
    taken = set(map(words.key, answers.names))
    refused = {(int(groups[word]), key) for word, keys in answers.refused.items() for key in keys}
    for group in sorted(lemmas, key=lambda group: -lemmas[group].total()):
        give_way()
        lemma = lemmas[group].most_common(1)[0][0]
        key, word = words.key(lemma), words.number(lemma)
        is_free = key not in taken and (word is None or groups[word] == group)
        if is_free and (group, key) not in refused:
            names[group] = lemma if word is None else words.form(word)
            taken.add(key)

    for word in np.flatnonzero(answers.named >= 0).tolist():
        names[groups[word]] = answers.names[answers.named[word]]
    return names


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
