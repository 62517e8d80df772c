"""Scores of v/P labels and of word classes, against parts of speech."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.readers.formats.treebank import GoldToken
from harrisgui.engine.evaluation.words import Score
from harrisgui.engine.function_words.tiling import UNDETERMINED, P, V
from harrisgui.runtime.arrays import Ints

_CONTENT = {"NOUN", "PROPN", "ADJ", "VERB", "ADV"}
_UNSCORED = {"PUNCT", "SYM", "X", "_", ""}


def gold_label(token: GoldToken) -> int:
    """UNDETERMINED for a token that is not scored."""
    tags = {tag for _, tag in token.words}
    if tags <= _UNSCORED or not any(map(str.isalpha, token.form)):
        return UNDETERMINED
    return P if tags & _CONTENT else V


@dataclass(frozen=True)
class LabelScore:
    v: Score
    determination: float


def label_score(found: Ints, gold: Ints) -> LabelScore:
    found, gold = found[gold != UNDETERMINED], gold[gold != UNDETERMINED]
    right = int(np.sum((found == V) & (gold == V)))
    score = Score(right, int(np.sum(found == V)), int(np.sum(gold == V)))
    return LabelScore(score, np.count_nonzero(found) / max(len(found), 1))


def purity(members: Iterable[tuple[Hashable, str]]) -> float:
    """Of pairs of a class and a tag, the share with their class's commonest tag.

    Over tokens, this is many-to-one accuracy.
    """
    tags: dict[Hashable, Counter[str]] = defaultdict(Counter)
    for word_class, tag in members:
        tags[word_class][tag] += 1
    total = sum(each.total() for each in tags.values())
    return sum(max(each.values()) for each in tags.values()) / max(total, 1)
