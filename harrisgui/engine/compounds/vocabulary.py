"""Every word that is known, from a dictionary, general frequencies and the corpus."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from harrisgui.corpus.dictionaries import Dictionary
from harrisgui.engine.compounds.rules import key_of
from harrisgui.engine.strings import HashIndex, Strings
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import Progress

_FLOOR = 1e-8  # the frequency that counts as 0 on the Zipf scale
_SMALL_CORPUS = 300_000  # added to the corpus's size, so that one occurrence never means much
_LONGEST = 80


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """Each array has a last row for the unknown word, which index -1 finds."""

    spellings: str  # one a line
    ends: Ints
    index: HashIndex
    lemma: Ints  # a word's own number, unless the dictionary has it as an inflected form
    in_dictionary: Flags  # as a lemma
    also_inflected: Flags  # a lemma that the dictionary has as a form of another, too
    capitalised: Flags
    general: Floats  # relative frequencies, summed by lemma
    corpus: Floats
    zipf: Floats
    kind: str  # what it is made of, which picks the weights

    def __len__(self) -> int:
        return len(self.ends)

    def spelling(self, word: int) -> str:
        return self.spellings[self.ends[word - 1] + 1 if word else 0 : self.ends[word]]

    def keys(self) -> list[str]:
        return key_of(self.spellings).split("\n")[:-1]

    def find(self, words: Iterable[str]) -> Ints:
        return self.index.find(Strings([key_of(word) for word in words]).hashes)

    def extended(self, lemmas: Iterable[str]) -> "Vocabulary":
        """With these as dictionary words."""
        spellings = list({key_of(each): each for each in lemmas}.values())
        found = self.find(spellings)
        new = [each for each, word in zip(spellings, found.tolist(), strict=True) if word < 0]
        strings, size = Strings([key_of(each) for each in new]), len(self)

        def longer(column: np.ndarray, added: object) -> np.ndarray:
            return np.concatenate(
                [column[:-1], np.full(len(new), added, column.dtype), column[-1:]]
            )

        lemma, in_dictionary = longer(self.lemma, 0), longer(self.in_dictionary, True)
        own = np.append(found[found >= 0], size + np.arange(len(new)))
        lemma[own], in_dictionary[own] = own, True
        return Vocabulary(
            self.spellings + "".join(f"{each}\n" for each in new),
            np.append(self.ends, len(self.spellings) + strings.ends),
            HashIndex.of(np.append(self.index.keys, strings.hashes)) if new else self.index,
            lemma,
            in_dictionary,
            longer(self.also_inflected, False),
            longer(self.capitalised, False),
            longer(self.general, 0),
            longer(self.corpus, 0),
            longer(self.zipf, 2),
            self.kind,
        )


def build_vocabulary(
    dictionary: Dictionary, corpus: Mapping[str, int], progress: Progress
) -> Vocabulary:
    numbers: dict[str, int] = {}
    spellings: list[str] = []
    lemma: list[int] = []
    # Where case is all that differs, the noun of a language that capitalises nouns speaks.
    nouns = sum(each[0].isupper() for each in dictionary.lemmas) > len(dictionary.lemmas) / 2
    for spelling in dictionary.lemmas:
        if len(spelling) <= _LONGEST:
            word = numbers.setdefault(key_of(spelling), len(numbers))
            if word == len(spellings):
                spellings.append(spelling)
                lemma.append(word)
            elif spelling.istitle() if nouns else spelling.islower():
                spellings[word] = spelling
    listed = len(spellings)
    inflected = dictionary.inflected

    def number(form: str) -> int:
        key = key_of(form)
        if (word := numbers.get(key)) is None:
            word = numbers[key] = len(spellings)
            found = inflected.get(form) or inflected.get(form.title()) or inflected.get(key)
            spellings.append(form)
            lemma.append(numbers.get(key_of(found), word) if found else word)
        return word

    def usable(forms: Iterable[str]) -> list[str]:
        return [
            form
            for form in forms
            if len(form) <= _LONGEST and (form.isalpha() or not form.isascii())
        ]

    progress(0.3)
    forms = usable(sorted(corpus, key=lambda form: -corpus[form]))
    in_corpus = np.array([number(form) for form in forms], dtype=np.int64)
    progress(0.4)
    for form in usable(dictionary.frequencies):
        number(form)
    progress(0.8)
    lemmas = np.array([*lemma, -1], dtype=np.int32)
    lemmas = lemmas[lemmas]
    frequencies = dictionary.frequencies
    own = np.array([frequencies.get(each.casefold(), 0.0) for each in spellings])
    counts = np.array([corpus[form] for form in forms], dtype=float)
    general = np.bincount(lemmas[:-1], own, len(lemmas))[lemmas]
    counted = np.bincount(lemmas[in_corpus], counts, len(lemmas))[lemmas]
    zipf = np.log10(1 + (general + counted / (counts.sum() + _SMALL_CORPUS)) / _FLOOR)
    also_inflected = np.zeros(len(lemmas), dtype=bool)
    also_inflected[:listed] = [
        inflected.get(each, each).lower() != each.lower() for each in spellings[:listed]
    ]
    strings = Strings(list(numbers))
    return Vocabulary(
        "\n".join([*spellings, ""]),
        strings.ends,
        HashIndex.of(strings.hashes),
        lemmas,
        np.arange(len(lemmas)) < listed,
        also_inflected,
        np.array([each[0].isupper() for each in spellings] + [False]),
        general.astype(np.float32),
        (counted / max(counts.sum(), 1)).astype(np.float32),
        zipf.astype(np.float32),
        "frequencies"
        if frequencies
        else "dictionary"
        if listed > len(forms) / 4 + 1000
        else "corpus",
    )
