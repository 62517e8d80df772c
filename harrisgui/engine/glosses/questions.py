"""Which words to ask about: those whose glosses would mend most guesses in the text."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from heapq import heapify, heappop, heappush

import numpy as np

from harrisgui.engine.glosses.glosser import Glosser
from harrisgui.engine.glosses.shapes import plain, shapes_of
from harrisgui.runtime.arrays import Floats, Ints

_MOST_COMPOSED = 600  # of the commonest words; a rarer one is judged by its cuts alone
_MOST_WEIGHED, _MOST_PLACED = 5000, 300
_STEM_LETTERS = 4
# The chance that a morph, once glossed in one word, is found and right in another.
_STEM_CARRIES, _AFFIX_CARRIES = 0.4, 0.2
_RIGHT_IF_KNOWN = 0.6  # the chance that a word is guessed rightly, if all its morphs are known

_Piece = tuple[int, str]  # -1 before the stem, 0 for the stem and 1 after it; and its letters


def most_informative(
    glosser: Glosser,
    counts: Mapping[str, int],
    cut: Callable[[str], Sequence[str]],
    suggested: Callable[[str], float] = lambda _: 0.0,
) -> list[str]:
    """`counts` has the occurrences of each word that are still guesses. A word is worth those of
    its own that are wrong, and a share of the other words that wait for one of its morphs.
    `suggested` is the chance that the translations give a new word its whole gloss."""
    keys = sorted(counts, key=counts.__getitem__, reverse=True)
    weighed, known = keys[:_MOST_WEIGHED], _known_pieces(glosser)
    best = dict(zip(weighed, glosser.likeliest(weighed[:_MOST_COMPOSED]), strict=False))
    wrong, lacks = dict[str, float](), dict[str, list[_Piece]]()
    waiting = defaultdict[_Piece, float](float)

    def share(key: str) -> float:
        """What one of its morphs is worth to it: little, while others are lacking too."""
        return counts[key] / len(lacks[key]) ** 2

    for key in weighed:
        guess = best.get(key)
        if key in glosser.seen or (guess and not guess.analysis.has_gaps):
            wrong[key], lacks[key] = 1 - (guess.probability if guess else 1), []
            continue
        lacks[key] = [each for each in dict.fromkeys(_pieces(cut(key))) if each not in known]
        wrong[key] = 1 - suggested(key) if guess else 1 if lacks[key] else 1 - _RIGHT_IF_KNOWN
        for piece in lacks[key]:
            waiting[piece] += share(key)

    def worth(key: str) -> float:
        total = counts[key] * wrong[key]
        for piece in lacks[key]:
            others = max(waiting[piece] - share(key), 0)
            total += others * (_AFFIX_CARRIES if piece[0] else _STEM_CARRIES)
        return total

    # Once a word is asked about, its morphs add nothing to the worth of a later one.
    heap, placed = [(-worth(key), at, key) for at, key in enumerate(weighed)], list[str]()
    heapify(heap)
    while heap and len(placed) < _MOST_PLACED:
        earlier, at, key = heappop(heap)
        if (now := -worth(key)) > earlier:
            heappush(heap, (now, at, key))
            continue
        placed.append(key)
        for piece in lacks[key]:
            waiting[piece] = 0
    return placed + [key for _, _, key in sorted(heap)] + keys[_MOST_WEIGHED:]


def typicality(keys: Ints, spellings: Sequence[str]) -> Floats:
    """For each word of a text, how like its neighbours are to those that it usually has. An answer
    that is to hold everywhere is best given at such a place, where the word has its usual sense."""
    scores = np.zeros(len(keys))
    for part in (slice(None), slice(2), slice(-2, None)):
        numbers: dict[str, int] = {}
        own = np.array([numbers.setdefault(e[part], len(numbers)) for e in spellings], np.int64)
        for step in (-1, 1):
            pairs = keys.astype(np.int64) << 32 | np.roll(own[keys], step)
            _, which, times = np.unique(pairs, return_inverse=True, return_counts=True)
            scores += np.log(times)[which]
    return scores


def _pieces(shapes: Sequence[str], stem: int | None = None) -> list[_Piece]:
    """The longest is taken for the stem. Its first letters stand for it, as its end may vary."""
    if stem is None:
        stem = shapes.index(max(shapes, key=len)) if shapes else 0
    return [
        (0, plain(each)[:_STEM_LETTERS]) if at == stem else (1 if at > stem else -1, plain(each))
        for at, each in enumerate(shapes)
    ]


def _known_pieces(glosser: Glosser) -> set[_Piece]:
    known = {
        (0, plain(each.bare)[:_STEM_LETTERS])
        if each.is_stem
        else (-1 if each.is_prefix else 1, plain(each.bare))
        for each in glosser.composer.commonest_first()
    }
    for key, analyses in glosser.seen.items():
        for morphs in (each.morphs for each in analyses if each.morphs):
            stem = next((at for at, each in enumerate(morphs) if each.is_stem), 0)
            known.update(_pieces(shapes_of(key, morphs), stem))
    return known
