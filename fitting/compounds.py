"""Fits the default compound ranker, once for each kind of vocabulary.

The first 30% of each list is for fitting, and the next 1,000 rows for scoring.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import regex
from scipy.optimize import minimize

from fitting.common import ship
from fitting.data import DATA, lines_of, treebank
from harrisgui.corpus.dictionaries import Dictionary, load_dictionary
from harrisgui.engine.compounds.candidates import find_candidates
from harrisgui.engine.compounds.ranker import DERIVATION, Splitter
from harrisgui.engine.compounds.rules import Rules, parse_rules, shipped_rules
from harrisgui.engine.compounds.tables import build_tables
from harrisgui.engine.evaluation.splits import comparable
from harrisgui.engine.weights import Weights
from harrisgui.project.store.disk_cache import recall, store
from harrisgui.runtime.arrays import Flags, Floats, Ints

LANGUAGES = {
    "frequencies": ("de", "ru", "nl", "fi", "en"),
    "dictionary": ("de", "ru", "nl"),
    "corpus": ("de", "ru", "nl", "fi", "en"),
}
# With no dictionary, there may be a text and a rule file, a text with the listed words, or only
# those. One set of weights serves all three.
TEXT_AND_LIST, LIST_ALONE = "text and list", "list alone"
NO_DICTIONARY = {
    "corpus": ("de", "ru"),
    TEXT_AND_LIST: ("de", "ru", "fi", "en"),
    LIST_ALONE: ("de", "ru", "nl", "fi", "en"),
}
_TREEBANKS = {"en": "en-ewt", "fi": "fi-tdt"}
_PENALTY = 0.3
_SIMPLE_WEIGHT = 2.0  # a false split costs a linguist more than a missed one


def portion(rows: list[str], fitting: bool) -> list[str]:
    first = int(0.3 * len(rows))
    return rows[:first] if fitting else rows[first : first + 1000]


def gold_splits(language: str, fitting: bool) -> list[tuple[str, list[str], int]]:
    rows = (
        line.split("\t") for line in portion(lines_of("compounds", f"{language}.tsv")[1:], fitting)
    )
    return [(word, parts.split(" + "), int(cut)) for word, parts, cut in rows]


def simple_words(language: str, fitting: bool) -> list[str]:
    name = f"{language}-simple.txt"
    return (
        portion(lines_of("compounds", name), fitting)
        if (DATA / "compounds" / name).exists()
        else []
    )


def derived_words(language: str, fitting: bool) -> list[str]:
    path = Path(__file__).parent / "derived-words" / f"{language}.txt"
    return portion(path.read_text(encoding="utf-8").split(), fitting) if path.exists() else []


def corpus_counts(language: str, kind: str) -> Counter[str]:
    if language == "en" or (language == "fi" and kind in NO_DICTIONARY):
        sentences = treebank(_TREEBANKS[language])
        return Counter(token.form for each in sentences for token in each.tokens)
    if language not in ("de", "ru"):
        return Counter()
    return Counter(
        regex.findall(r"\p{L}+", "\n".join(lines_of("compounds", f"{language}-wind-energy.txt")))
    )


def listed_words(language: str) -> list[str]:
    """Compounds and simple words, with nothing to tell which is which."""
    return sorted(
        word
        for fitting in (True, False)
        for word in (
            *(word for word, _, _ in gold_splits(language, fitting)),
            *simple_words(language, fitting),
            *derived_words(language, fitting),
        )
    )


@cache
def splitter_for(language: str, kind: str) -> Splitter:
    if kind in (TEXT_AND_LIST, LIST_ALONE):
        text = corpus_counts(language, kind) if kind == TEXT_AND_LIST else Counter()
        return Splitter(build_tables(Dictionary(), text + Counter(listed_words(language))), Rules())

    if (tables := recall(key := ("fitting", language, kind))) is None:
        dictionary = (
            Dictionary() if kind == "corpus" else load_dictionary(language, kind == "frequencies")
        )
        store(key, tables := build_tables(dictionary, corpus_counts(language, kind)))
    rules = parse_rules(shipped_rules(language), language)
    return Splitter(tables.with_lemmas(rules.neoclassical), rules)


@dataclass(frozen=True)
class Choices:
    """Rows of features, of which each word picks one."""

    names: list[str]
    rows: Floats
    offsets: Floats
    words: Ints
    right: Flags
    weights: Floats  # for each word


@cache
def choices(language: str, kind: str) -> Choices:
    splitter, gold = splitter_for(language, kind), gold_splits(language, True)
    simple = simple_words(language, True) + derived_words(language, True)
    words = [word for word, _, _ in gold] + simple
    found = find_candidates(splitter.tables, splitter.rules, words)
    at_cut = np.array([cut for *_, cut in gold] + [-1] * len(simple))[found.words] == found.offsets
    right = np.zeros(len(at_cut), dtype=bool)
    for row in np.flatnonzero(at_cut):
        word, parts, _ = gold[found.words[row]]
        right[row] = comparable([splitter.readings(word, found, row)[0][0].lemma]) == comparable(
            parts[:1]
        )
    # Finnish gold has no lemmas, and elsewhere the right lemma may be out of reach.
    by_cut = (np.bincount(found.words, right, len(words)) == 0) | (language == "fi")
    right = np.where(by_cut[found.words], at_cut, right)
    splits, wholes = (
        np.column_stack(list(each.values())) for each in (found.features, found.whole_features)
    )
    rows = np.block(
        [
            [splits, np.zeros((len(splits), wholes.shape[1]))],
            [np.zeros((len(wholes), splits.shape[1])), wholes],
        ]
    )
    is_simple = np.arange(len(words)) >= len(gold)
    # A language with few rows should not be drowned by one with many.
    weights = np.where(
        is_simple, _SIMPLE_WEIGHT * (500 / max(len(simple), 1)) ** 0.5, (500 / len(gold)) ** 0.5
    )
    return Choices(
        [*found.features, *found.whole_features],
        rows,
        np.append(DERIVATION * found.is_derivation, np.zeros(len(words))),
        np.append(found.words, np.arange(len(words))),
        np.append(right, is_simple),
        weights,
    )


def fit(kind: str, languages: Sequence[str]) -> Weights:
    settings = NO_DICTIONARY if kind == "corpus" else {kind: languages}
    samples = [
        choices(language, setting)
        for setting, have_it in settings.items()
        for language in languages
        if language in have_it
    ]

    def loss(weights: Floats) -> tuple[float, Floats]:
        total, gradient = _PENALTY * weights @ weights, 2 * _PENALTY * weights
        for each in samples:
            odds = np.exp(np.clip(each.rows @ weights + each.offsets, -300, 300))
            every, good = np.bincount(each.words, odds), np.bincount(each.words, odds * each.right)
            counted = each.weights * (np.bincount(each.words, each.right) > 0)
            total += counted @ np.log(every / (good + 1e-300))
            shares = odds / every[each.words] - odds * each.right / (good + 1e-300)[each.words]
            gradient += (counted[each.words] * shares) @ each.rows
        return total, gradient

    best = minimize(loss, np.zeros(len(samples[0].names)), jac=True, method="L-BFGS-B").x
    return dict(zip(samples[0].names, np.round(best, 3).tolist(), strict=True))


if __name__ == "__main__":
    ship(
        "compounds",
        "The first 30% of gold lists from Wikidata (de), rucompoundsplitter (ru), Universal "
        "Dependencies (nl, fi) and SIGMORPHON 2022 (en), and of fitting/derived-words/",
        {kind: fit(kind, languages) for kind, languages in LANGUAGES.items()},
    )
