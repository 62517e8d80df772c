"""Precision, recall and F of a segmentation."""

from collections.abc import Callable, Iterable, Sequence, Set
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
    return _score(found, gold, _spans)


def boundary_score(found: Iterable[Sequence[str]], gold: Iterable[Sequence[str]]) -> Score:
    """Of the cuts inside each line or word."""
    return _score(found, gold, lambda tokens: set(accumulate(map(len, tokens[:-1]))))


def _score(
    found: Iterable[Sequence[str]],
    gold: Iterable[Sequence[str]],
    marks: Callable[[Sequence[str]], Set[object]],
) -> Score:
    pairs = [(marks(ours), marks(theirs)) for ours, theirs in zip(found, gold, strict=True)]
    return Score(
        *(
            sum(map(len, each))
            for each in ([a & b for a, b in pairs], [a for a, _ in pairs], [b for _, b in pairs])
        )
    )


def _spans(tokens: Sequence[str]) -> set[tuple[int, int]]:
    return set(pairwise(accumulate(map(len, tokens), initial=0)))
