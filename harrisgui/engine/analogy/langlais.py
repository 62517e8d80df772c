"""Langlais (2009): a word's factorizations by how many analogies give them, and two lists of
morphs that follow from that."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from harrisgui.engine.analogy.search import AnalogyIndex, build_index, find_analogies
from harrisgui.engine.analogy.verify import Analogies
from harrisgui.engine.analogy.word_list import WordList, pieces_of
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.progress import Progress, silent

SAMPLE = 5000


class Factorization(NamedTuple):
    cuts: int
    score: float


def rank_factorizations(analogies: Analogies) -> list[Factorization]:
    """An analogy may leave the word in one piece, which is no factorization of it."""
    cuts, inverse = np.unique(analogies.t_cuts, return_inverse=True)
    counts = np.round(np.bincount(inverse, analogies.shares), 6)
    found = map(Factorization, cuts.tolist(), counts.tolist())
    return sorted(
        (each for each in found if each.cuts),
        key=lambda each: (-each.score, each.cuts.bit_count()),
    )


def supporting(analogies: Analogies, cuts: int, exactly: bool) -> Ints:
    """The analogies that cut the word so; unless `exactly`, also those with some of its cuts."""
    theirs, wanted = analogies.t_cuts, np.uint64(cuts)
    fits = theirs == wanted if exactly else (theirs != 0) & (theirs & ~wanted == 0)
    return np.unique(analogies.owners[fits])


def weakest_support(analogies: Analogies, cuts: int) -> int:
    """Of the analogies that make no other cuts than these, how many make the rarest of them."""
    fits = analogies.t_cuts & ~np.uint64(cuts) == 0
    owners, theirs = analogies.owners[fits], analogies.t_cuts[fits]
    bits = (np.uint64(1 << at) for at in range(cuts.bit_length()) if cuts >> at & 1)
    return min(int(np.count_nonzero(np.bincount(owners[theirs & bit != 0]))) for bit in bits)


def held_out(words: WordList, size: int = SAMPLE) -> tuple[list[str], AnalogyIndex]:
    """A fixed sample and an index of the rest, as in the paper. A short list is searched whole."""
    if not size or len(words.forms) < 2 * size:
        return words.forms, build_index(words)
    chosen = set(np.random.default_rng(0).permutation(len(words.forms))[:size].tolist())
    rest = WordList.of(form for number, form in enumerate(words.forms) if number not in chosen)
    return [words.forms[number] for number in sorted(chosen)], build_index(rest)


def factorize_sample(
    words: WordList,
    size: int = SAMPLE,
    max_degree: int | None = None,
    all_factors: bool = False,
    progress: Progress = silent,
) -> tuple[dict[str, list[str]], Counter[str]]:
    """Each sampled word's first factorization (section 4.3), and with `all_factors` how often
    each factor is in any analogy (section 4.2)."""
    sample, index = held_out(words, size)
    firsts, factors = {}, Counter[str]()
    for done, word in enumerate(sample):
        progress(done / len(sample))
        analogies = find_analogies(index, word, max_degree)
        if ranked := rank_factorizations(analogies):
            firsts[word] = pieces_of(word, ranked[0].cuts)
        if all_factors:
            factors.update(factors_of(index, word, analogies))
    return firsts, factors


def factors_of(
    index: AnalogyIndex, word: str, analogies: Analogies, max_degree: int = 255
) -> Counter[str]:
    """In each analogy's first minimal factorization. Those of y and z are those of x and t."""
    kept = analogies.degrees <= max_degree
    t_cuts = analogies.t_cuts[np.unique(analogies.owners, return_index=True)[1]]
    cut_words = Counter(
        zip(
            map(index.words.forms.__getitem__, analogies.triples[kept, 0].tolist()),
            analogies.x_cuts[kept].tolist(),
            strict=True,
        )
    )
    cut_words.update((word, cuts) for cuts in t_cuts[kept].tolist())
    factors: Counter[str] = Counter()
    for (form, cuts), count in cut_words.items():
        for factor in pieces_of(form.lower(), cuts):
            factors[factor] += count
    return factors
