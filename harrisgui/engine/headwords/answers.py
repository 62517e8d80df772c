"""The user's answers about headwords, and what they say of each pair of words."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from harrisgui.engine.headwords.survey import Survey
from harrisgui.runtime.arrays import Flags, Floats, Ints

# If so many of the headwords came with several answers, a lone answer is a whole paradigm too.
_MOSTLY_WHOLE = 0.3
_HALF_TRUST = 20  # headwords


class Stem(NamedTuple):
    key: str  # the same for all the words that have it
    form: str = ""
    is_citable: bool = False  # as a headword, even if the corpus never has it alone


@dataclass(frozen=True)
class Given:
    headwords: Mapping[str, str] = field(default_factory=dict)  # by form
    apart: frozenset[tuple[str, str]] = frozenset()  # a form, and a headword that is not its own
    stems: Mapping[str, Stem] = field(default_factory=dict)  # by form, from its analysis


@dataclass(frozen=True, eq=False)
class Answers:
    names: list[str]  # of the headwords given
    is_whole: Flags  # for each: it was reviewed as a paradigm, and not by a single form
    named: Ints  # for each word, its headword's number, or -1
    apart: Ints  # two rows of words that are not one lexeme
    refused: dict[int, set[str]]  # by word, the keys of the headwords that are not its own

    @property
    def trust(self) -> float:
        """Rises from 0 towards 1 with the number of headwords that were answered about."""
        lessons = max(len(self.names), len(set().union(*self.refused.values())))
        return lessons / (lessons + _HALF_TRUST)

    @property
    def in_whole(self) -> Flags:
        """For each word."""
        return np.append(self.is_whole, False)[self.named]


def answers_of(survey: Survey, given: Given) -> Answers:
    words, tokens = survey.words, survey.words.tokens
    headwords = {
        form: name for form, name in given.headwords.items() if words.number(form) is not None
    }
    names = {words.key(name): name for name in sorted(headwords.values())}
    numbers = {key: number for number, key in enumerate(names)}
    named = np.full(len(words), -1)
    # Of two spellings with different headwords, the preferred or commoner speaks for the word.
    for form in sorted(headwords, key=lambda e: (tokens.is_preferred(e), tokens.count(e), e)):
        named[words.number(form)] = numbers[words.key(headwords[form])]
    answered = Counter(named[named >= 0].tolist())

    refused: dict[int, set[str]] = {}
    for form, name in given.apart:
        word, key = words.number(form), words.key(name)
        is_about_case = form != name and words.key(form) == key
        if word is not None and named[word] != numbers.get(key) and not is_about_case:
            refused.setdefault(word, set()).add(key)
    answered.update(numbers.get(key, -1) for keys in refused.values() for key in keys)
    for key, number in numbers.items():  # a headword that occurs is one of its own forms
        word = words.number(key)
        if word is not None and named[word] < 0 and key not in refused.get(word, ()):
            named[word] = number

    def words_of(key: str) -> list[int]:
        if key in numbers:
            return np.flatnonzero(named == numbers[key]).tolist()
        word = words.number(key)
        if word is None:
            return survey.by_lemma.get(key, [])
        return [word] if named[word] < 0 else []

    apart = sorted(
        (word, other) for word, keys in refused.items() for key in keys for other in words_of(key)
    )
    several = np.array([answered[number] > 1 for number in range(len(names))], dtype=bool)
    is_covered = _coverage(survey, named, [*refused], len(names)) >= 0.5
    is_whole = is_covered & (several | ((several & is_covered).sum() > _MOSTLY_WHOLE * len(names)))
    pairs = np.array(apart, dtype=np.int64).reshape(-1, 2).T
    return Answers(list(names.values()), is_whole, named, pairs, refused)


def _coverage(survey: Survey, named: Ints, refusing: list[int], count: int) -> Floats:
    """For each headword, the share of its forms' likely partners that have an answer too."""
    is_answered = named >= 0
    is_answered[refusing] = True
    likely = survey.prior > 0
    pairs = np.array([survey.one[likely], survey.other[likely]])
    headword, partner = named[pairs].ravel() + 1, pairs[::-1].ravel()
    answered = np.bincount(headword, is_answered[partner], count + 1)
    return ((answered + 1) / (np.bincount(headword, minlength=count + 1) + 1))[1:]
