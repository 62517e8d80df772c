"""Precision, recall and F of a segmentation."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise


@dataclass(frozen=True)
class Score:
    right: int
    found: int
    gold: int

    @property
    def precision(self) -> float:
        return self.right / self.found if self.found else 0.0

    @property
    def recall(self) -> float:
        return self.right / self.gold if self.gold else 0.0

    @property
    def f(self) -> float:
        return 2 * self.right / (self.found + self.gold) if self.right else 0.0


def word_score(found: Iterable[Sequence[str]], gold: Iterable[Sequence[str]]) -> Score:
    """Lines of tokens, paired in order. A word is right if both its ends are, and none between."""
    right = found_count = gold_count = 0
    for found_line, gold_line in zip(found, gold, strict=True):
        right += len(_spans(found_line) & _spans(gold_line))
        found_count += len(found_line)
        gold_count += len(gold_line)
    return Score(right, found_count, gold_count)


def _spans(tokens: Sequence[str]) -> set[tuple[int, int]]:
    return set(pairwise(accumulate(map(len, tokens), initial=0)))
