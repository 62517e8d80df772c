"""Puts first the analogies that a reader would take for morphology, and last those of chance."""

import numpy as np

from harrisgui.engine.analogy.morphs import MorphAnalysis
from harrisgui.engine.analogy.verify import Analogies
from harrisgui.engine.weights import logistic
from harrisgui.runtime.arrays import Floats, Ints

_BY_CHANCE = 0.6  # how much less often a word that is one letter longer fits by chance
_LONG = 7  # letters: longer words are no more convincing, and are slower to read
_UNJUDGED = 0.3  # stands for the other words' cuts in an analogy of a higher degree


def most_convincing(
    morphs: MorphAnalysis, word: str, cuts: int, analogies: Analogies, among: Ints
) -> Ints:
    """Orders `among` by a low degree, no short word, and other words that are cut alike."""
    shortest = morphs.prior.strings.lengths[analogies.triples[among]].min(axis=1)
    degrees = analogies.degrees[among]
    alike = np.where(degrees == 2, _cut_alike(morphs, word, cuts, analogies)[among], _UNJUDGED)
    not_by_chance = 1 - _BY_CHANCE ** (np.minimum(shortest, _LONG) - 1)
    scores = alike * not_by_chance**2 / np.maximum(degrees - 1, 1)
    return among[np.argsort(-scores, kind="stable")]


def _cut_alike(morphs: MorphAnalysis, word: str, cuts: int, analogies: Analogies) -> Floats:
    """For each analogy of degree 2, how likely y and z are to be cut where it cuts them."""
    alike, strings = np.zeros(len(analogies)), morphs.prior.strings
    if (t := morphs.words.number(word)) is None:
        return alike + _UNJUDGED
    theirs = analogies.t_cuts
    fits = (analogies.degrees[analogies.owners] == 2) & (np.bitwise_count(theirs) == 1)
    if cuts:
        fits &= theirs & np.uint64(cuts) != 0
    owners, left = analogies.owners[fits], np.log2(theirs[fits]).astype(np.int64)
    beginnings, right = strings.prefixes[strings.starts[t] + left], strings.lengths[t] - left
    least = np.ones(len(owners))
    for others in analogies.triples[owners, 1:].T:
        starts, ends = strings.starts[others], strings.ends[others]
        shared = np.minimum(starts + left, ends)
        places = np.where(strings.prefixes[shared] == beginnings, shared, ends - right)
        likely = np.where(morphs.prior.inner[places], logistic(morphs.scores[places]), 1)
        least = np.minimum(least, likely)
    np.maximum.at(alike, owners, least)
    return alike
