"""Texts whose words have known lemmas."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache

import numpy as np

from fitting.data import lines_of, tokenized
from harrisgui.corpus.dictionaries import load_dictionary
from harrisgui.engine.headwords.vocabulary import Vocabulary, vocabulary_of
from harrisgui.runtime.arrays import Flags, Ints

TREEBANKS = {
    "eu": "eu-bdt",
    "fi": "fi-tdt",
    "tr": "tr-boun",
    "de": "de-gsd",
    "en": "en-ewt",
    "fr": "fr-gsd",
    "wo": "wo-wtb",
    "id": "id-gsd",
    "zh": "zh-gsdsimp",
}
GLOSSED = ("nyb", "ntu", "lez", "ddo")
Lines = list[list[tuple[str, str]]]  # each token with its lemma, or with "" if that is unknown


@dataclass(frozen=True, eq=False)
class Lemmatised:
    words: Vocabulary
    lemmas: list[str]  # each word's commonest

    @property
    def is_known(self) -> Flags:
        return np.array([bool(lemma) for lemma in self.lemmas])

    @property
    def groups(self) -> Ints:
        return np.unique(self.lemmas, return_inverse=True)[1]


@cache
def lemmatised(language: str, share: float = 1.0) -> Lemmatised:
    lines = lemmatised_lines(language)
    lines = lines[: int(len(lines) * share)]
    words = vocabulary_of(tokenized([[form for form, _ in line] for line in lines]))
    votes: dict[int | None, Counter[str]] = defaultdict(Counter)
    for (form, lemma), count in Counter(token for line in lines for token in line).items():
        if lemma:
            votes[words.number(form)][lemma.lower()] += count
    best = (votes[word].most_common(1) for word in range(len(words)))
    return Lemmatised(words, [each[0][0] if each else "" for each in best])


@cache
def lemmatised_lines(language: str) -> Lines:
    if language in TREEBANKS:
        return _treebank(TREEBANKS[language])
    if language in GLOSSED:
        return _glossed(language)
    return _zulu() if language == "zu" else _by_dictionary(language)


def _treebank(name: str) -> Lines:
    lines: Lines = [[]]
    for line in lines_of("treebanks", f"{name}.conllu"):
        cells = line.split("\t")
        if not line:
            lines.append([])
        elif cells[0].isdigit():
            lines[-1].append((cells[1], "" if cells[2] == "_" else cells[2].replace("#", "")))
    return lines


def _glossed(language: str) -> Lines:
    """A word's lemma is the gloss of its stem, with its first letter to tell synonyms apart."""
    lines, tiers = [], {}
    for line in lines_of("interlinear", f"{language}-train.txt"):
        tiers[line[:2]] = line[3:].split()
        if line.startswith("\\g") and len({len(tiers[f"\\{each}"]) for each in "tmg"}) == 1:
            words = zip(tiers["\\t"], tiers["\\m"], tiers["\\g"], strict=True)
            lines.append(
                [(form.strip('.,!?:;"«»“”') or form, _stem(*rest)) for form, *rest in words]
            )
    return lines


def _stem(morphs: str, glosses: str) -> str:
    glossed = zip(morphs.lower().split("-"), glosses.split("-"), strict=False)
    stems = [f"{morph[:1]}:{gloss}" for morph, gloss in glossed if gloss != gloss.upper()]
    return "+".join(stems) or morphs


def _zulu() -> Lines:
    """A list with no text. The longest morph, or the last of those, stands in for the lemma."""
    rows = (line.split("\t") for line in lines_of("morphology", "zu-gold.tsv")[1:])
    return [[(word, max(parts.split(" + ")[::-1], key=len))] for word, parts, *_ in rows]


def _by_dictionary(language: str) -> Lines:
    """The wind-energy text, with simplemma's lemmas."""
    lemma = load_dictionary(language, frequencies=False).inflected
    lines = lines_of("compounds", f"{language}-wind-energy.txt")
    tokens = (re.findall(r"\w+(?:-\w+)*|\S", line) for line in lines)
    return [[(t, lemma.get(t.lower()) or lemma.get(t) or "") for t in line] for line in tokens]


def b_cubed(found: Ints, gold: Ints) -> tuple[float, float, float]:
    """Precision, recall and F, in percent."""
    both = np.unique(found * (gold.max() + 1) + gold, return_inverse=True)[1]
    shared = np.bincount(both)[both]
    precision, recall = (100 * np.mean(shared / np.bincount(each)[each]) for each in (found, gold))
    return float(precision), float(recall), float(2 * precision * recall / (precision + recall))
