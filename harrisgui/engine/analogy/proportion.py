"""Definition 2 of Langlais (2009), and the solving of x : y :: z : ?

Four words are an analogy if they can be cut into n factors each, empty ones allowed, so that in
every column (y, z) is (x, t), which we call straight, or (t, x), crossed. The least such n is
the degree.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from harrisgui.engine.analogy.word_list import Alphabet, check_length, cuts_of
from harrisgui.runtime.progress import Progress, silent

_HIGHEST_SOLVED = 8
_KEPT = 500  # partial solutions at each place, which bounds the work on long words


class Column(NamedTuple):
    x: str
    t: str
    crossed: bool

    @property
    def factors(self) -> tuple[str, str, str, str]:
        """Of x, y, z and t."""
        return (
            (self.x, self.t, self.x, self.t) if self.crossed else (self.x, self.x, self.t, self.t)
        )


class Solution(NamedTuple):
    word: str
    degree: int
    factorizations: int


def minimal_factorizations(x: str, y: str, z: str, t: str) -> Iterator[tuple[Column, ...]]:
    """None, if the words are no analogy. Each has as many columns as the degree."""
    if Counter(x + t) != Counter(y + z):
        return

    def steps(i: int, j: int, k: int, crossed: bool) -> Iterator[tuple[int, int, int]]:
        """From places in x, t and y, over one column that is not empty; the longest first."""
        rests = (y[k:], z[i + j - k :])
        with_x, with_t = rests[::-1] if crossed else rests
        for a in range(Prefix.similarity(x[i:], with_x), -1, -1):
            for b in range(Prefix.similarity(t[j:], with_t), -1 if a else 0, -1):
                yield i + a, j + b, k + (b if crossed else a)

    impossible = len(x) + len(t) + 1

    @cache
    def needed(i: int, j: int, k: int, crossed: bool) -> int:
        if (i, j) == (len(x), len(t)):
            return 0
        return 1 + min(
            (needed(*each, not crossed) for each in steps(i, j, k, crossed)), default=impossible
        )

    def paths(i: int, j: int, k: int, crossed: bool) -> Iterator[tuple[Column, ...]]:
        if (left := needed(i, j, k, crossed)) == 0:
            yield ()
        for each in steps(i, j, k, crossed):
            if needed(*each, not crossed) == left - 1:
                column = Column(x[i : each[0]], t[j : each[1]], crossed)
                yield from ((column, *rest) for rest in paths(*each, not crossed))

    least = min(needed(0, 0, 0, False), needed(0, 0, 0, True))
    for crossed in (False, True):
        if needed(0, 0, 0, crossed) == least < impossible:
            yield from paths(0, 0, 0, crossed)


def degree(x: str, y: str, z: str, t: str) -> int | None:
    return next(map(len, minimal_factorizations(x, y, z, t)), None)


def aligned(words: Sequence[str], cuts: int) -> list[tuple[list[str], bool]]:
    """An analogy's columns, each with whether it is crossed, cut as near to `cuts` as may be."""
    alphabet = Alphabet()

    def distance(columns: tuple[Column, ...]) -> tuple[int, int]:
        own = cuts_of(each.t for each in columns)
        return (own & ~cuts).bit_count(), (own ^ cuts).bit_count()

    best = min(islice(minimal_factorizations(*map(alphabet.encode, words)), _KEPT), key=distance)
    return [([alphabet.decode(factor) for factor in each.factors], each.crossed) for each in best]


def solve_words(x: str, y: str, z: str, progress: Progress = silent) -> list[Solution]:
    """By whole letters, and with case ignored only if nothing else gives a solution."""
    for word in (x, y, z):
        check_length(word)
    for alphabet in (Alphabet(fold_case=False), Alphabet()):
        if solutions := solve(alphabet.encode(x), alphabet.encode(y), alphabet.encode(z), progress):
            break
    return [each._replace(word=alphabet.decode(each.word)) for each in solutions]


def solve(x: str, y: str, z: str, progress: Progress = silent) -> list[Solution]:
    """Those of the least degree and of the next; among equals, those with more factorizations."""
    if Counter(x) - Counter(y + z):
        return []

    @cache
    def endings(i: int, j: int, k: int, crossed: bool, columns: int) -> Counter[str]:
        """From places in x, y and z: how t may end in exactly so many columns."""
        progress(0.5)
        copied, free = (z[k:], y[j:]) if crossed else (y[j:], z[k:])
        if columns == 1:
            return Counter([free] if x[i:] == copied and (free or copied) else [])
        found: Counter[str] = Counter()
        for a in range(Prefix.similarity(x[i:], copied) + 1):
            for b in range(0 if a else 1, len(free) + 1):
                places = (i + a, j + b, k + a) if crossed else (i + a, j + a, k + b)
                for ending, ways in endings(*places, not crossed, columns - 1).items():
                    found[free[:b] + ending] += ways
        return Counter(dict(found.most_common(_KEPT)))

    solutions: dict[str, Solution] = {}
    for columns in range(1, _HIGHEST_SOLVED + 1):
        is_last = bool(solutions)
        for word, ways in (
            endings(0, 0, 0, False, columns) + endings(0, 0, 0, True, columns)
        ).items():
            solutions.setdefault(word, Solution(word, columns, ways))
        if is_last:
            break
    return sorted(
        solutions.values(), key=lambda each: (each.degree, -each.factorizations, each.word)
    )
