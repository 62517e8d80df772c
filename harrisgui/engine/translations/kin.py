"""Words that share a substring, and so perhaps a stem, and the lemmas that go with it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.batches import paced
from harrisgui.runtime.kernel import kernel

_SHORTEST, _LONGEST = 3, 9  # a word's edges count as letters
_LONGEST_WORD = 40
_EDGE = "\n"


class Support(NamedTuple):
    """For each pair of a form and a lemma, from the best substring that other forms have too."""

    dice: Floats
    rate: Floats  # how much of those words the lemma takes
    reverse: Floats  # how much of the lemma they take
    forms: Floats  # how many of those forms go with the lemma
    by_forms: Floats  # the best share of the forms, however often each occurs
    letters: Floats
    substrings: Ints  # -1 if there is none
    favourites: Ints  # for each substring, the lemma that goes best with it


class Kin:
    def __init__(self, forms: Sequence[str], counts: Floats) -> None:
        """`counts` are of the occurrences that have a translation."""
        self._forms, holders = forms, defaultdict[str, list[int]](list)
        for number, form in paced(enumerate(forms)):
            word = f"{_EDGE}{form[:_LONGEST_WORD]}{_EDGE}"
            for each in dict.fromkeys(
                word[start : start + size]
                for size in range(_SHORTEST, _LONGEST + 1)
                for start in range(len(word) - size + 1)
            ):
                holders[each].append(number)
        # Of those that the same words have, the longest says most.
        longest: dict[tuple[int, ...], str] = {}
        for each, own in paced(holders.items()):
            if len(own) > 1 and len(each) > len(longest.get(key := tuple(own), "")):
                longest[key] = each
        self._strings = list(longest.values())
        sizes = np.array([len(own) for own in longest], dtype=np.int64)
        self._letters = np.array([len(each) for each in self._strings], dtype=np.int64)
        words = np.array([each for own in longest for each in own], dtype=np.int64)
        numbers = np.repeat(np.arange(len(longest)), sizes)
        self._of_form = numbers[np.argsort(words, kind="stable")]
        self._firsts = np.append(0, np.cumsum(np.bincount(words, minlength=len(forms))))
        self._counts = counts.astype(np.float64)
        self._sizes = np.bincount(numbers[counts[words] > 0], minlength=len(longest))
        self._totals = np.bincount(numbers, counts[words], len(longest)).astype(np.float64)

    def support(self, forms: Ints, lemmas: Ints, weights: Floats, lemma_counts: Floats) -> Support:
        """The pairs are in the order of their lemmas, each with the sum of its links' weights."""
        found, best, favourites = _support(
            forms.astype(np.int64),
            lemmas.astype(np.int64),
            weights.astype(np.float64),
            lemma_counts.astype(np.float64),
            self._counts,
            self._firsts,
            self._of_form,
            self._totals,
            self._sizes,
        )
        letters = np.append(self._letters, 0).astype(np.float32)[best]
        return Support(found[0], found[1], found[2], found[3], found[4], letters, best, favourites)

    def favoured(self, favourites: Ints) -> tuple[Ints, Ints]:
        """Forms, each with a lemma that goes with one of its substrings."""
        forms = np.repeat(np.arange(len(self._forms)), np.diff(self._firsts))
        lemmas = favourites[self._of_form]
        return forms[lemmas >= 0], lemmas[lemmas >= 0]

    def extent(self, form: int, substring: int) -> Extent:
        word, part = self._forms[form], self._strings[substring]
        start = f"{_EDGE}{word[:_LONGEST_WORD]}{_EDGE}".find(part) - 1
        return max(start, 0), min(start + len(part), len(word))


@kernel
def _support(
    forms: Ints,
    lemmas: Ints,
    weights: Floats,
    lemma_counts: Floats,
    counts: Floats,
    firsts: Ints,
    of_form: Ints,
    totals: Floats,
    sizes: Ints,
) -> tuple[Floats, Ints, Ints]:
    found, best = np.zeros((5, len(forms)), np.float32), np.full(len(forms), -1, np.int32)
    sums, shares = np.zeros(len(totals)), np.zeros(len(totals))
    favourites, records = np.full(len(totals), -1, np.int32), np.full(len(totals), 0.1)
    start = 0
    while start < len(forms):
        end, lemma = start, lemmas[start]
        while end < len(forms) and lemmas[end] == lemma:
            form = forms[end]
            for each in of_form[firsts[form] : firsts[form + 1]]:
                sums[each] += weights[end]
                shares[each] += weights[end] / max(counts[form], 1)
            end += 1
        for pair in range(start, end):
            form, own = forms[pair], weights[pair]
            rest = max(lemma_counts[lemma] - own, 0.0)
            for each in of_form[firsts[form] : firsts[form + 1]]:
                share = shares[each] / (sizes[each] + 0.5)
                if share > records[each]:
                    records[each], favourites[each] = share, lemma
                others = sums[each] - own
                if others < 1e-4:
                    continue
                words = max(totals[each] - counts[form], others)
                kin = max(shares[each] - own / max(counts[form], 1), 0.0)
                found[4, pair] = max(found[4, pair], kin / max(sizes[each], kin + 1))
                dice = 2 * others / (words + rest + 1)
                if dice > found[0, pair]:
                    best[pair] = each
                    found[0, pair], found[1, pair] = dice, others / (words + 0.5)
                    found[2, pair], found[3, pair] = min(others / (rest + 0.5), 1.5), kin
        for form in forms[start:end]:
            for each in of_form[firsts[form] : firsts[form + 1]]:
                sums[each] = shares[each] = 0
        start = end
    return found, best, favourites
