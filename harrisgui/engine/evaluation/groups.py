"""Scores of a grouping of words, such as forms under headwords."""

from collections import Counter
from collections.abc import Hashable, Sequence


def b_cubed(found: Sequence[Hashable], gold: Sequence[Hashable]) -> tuple[float, float, float]:
    """Precision, recall and F of the company that each word keeps, whatever a group's name."""
    if not found:
        return 0.0, 0.0, 0.0
    shared, ours, theirs = Counter(zip(found, gold, strict=True)), Counter(found), Counter(gold)
    precision = sum(size**2 / ours[own] for (own, _), size in shared.items()) / len(found)
    recall = sum(size**2 / theirs[own] for (_, own), size in shared.items()) / len(found)
    return precision, recall, 2 * precision * recall / (precision + recall)
