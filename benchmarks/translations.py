"""Glosses from the translations with nothing glossed, beside two word aligners."""

import importlib.util
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import mean

import numpy as np

from benchmarks.measure import print_table
from fitting import meanings
from fitting.translations import (
    FOLDS,
    LANGUAGES,
    Text,
    english,
    gloss_parts,
    sentences_of,
    text_of,
    without,
)
from harrisgui.corpus.interlinear.glossed import Word
from harrisgui.corpus.text import fold
from harrisgui.engine.headwords.grouping import group_words
from harrisgui.engine.headwords.meanings import with_meanings
from harrisgui.engine.translations.linker import Linker
from harrisgui.engine.translations.links import sums
from harrisgui.engine.translations.suggestion import least_likely
from harrisgui.runtime.arrays import before

Offered = dict[int, list[str]]  # by word, the likeliest first


def is_content(word: Word) -> bool:
    return any(map(str.islower, gloss_parts(word)))


def is_right(gloss: str, word: Word) -> bool:
    """Whether it is a part of the word's own gloss, or such a part's lemma."""
    parts = [fold(each) for each in gloss_parts(word)]
    return fold(gloss) in [*parts, *(fold(english().lemmas.get(each, each)) for each in parts)]


def _ordered(text: Text, words: Sequence[int], lemmas: Sequence[int]) -> Offered:
    offered = defaultdict(list)
    for word, lemma in zip(words, lemmas, strict=True):
        offered[int(word)].append(text.links.terms.spellings[lemma])
    return offered


def _model_one(text: Text) -> Offered:
    """IBM model 1, in which each word of a line gives lemmas of its translation, or none does."""
    links, terms = text.links, text.links.terms
    table, of_none = np.ones(len(links.pairs)), np.ones(len(terms.keys))
    for _ in range(10):
        totals = sums(links.term, table[links.pair], len(terms.lines)) + of_none[terms.lemmas]
        shares = table[links.pair] / totals[links.term]
        counts = sums(links.pair, shares * terms.times[links.term], len(table))
        table = counts / sums(links.pair_forms, counts, links.size)[links.pair_forms]
        of_none = sums(terms.lemmas, terms.times * of_none[terms.lemmas] / totals, len(of_none))
        of_none /= of_none.sum()
    order = np.lexsort((-shares, links.word))
    return _ordered(text, links.word[order], links.lemma[order])


def _eflomal(text: Text) -> Offered:
    """On the same lemmas, and words by their first five letters. A word's own links come first,
    in both directions, and then those of its other occurrences."""
    from eflomal import Aligner

    words, terms = text.links.words, text.links.terms
    sources, targets = defaultdict(list), defaultdict(list)
    for at, line in enumerate(words.lines.tolist()):
        sources[line].append(at)
    for line, lemma in zip(terms.lines.tolist(), terms.lemmas.tolist(), strict=True):
        targets[line].append(lemma)
    stems = [words.forms[each][:5].replace(" ", "_") for each in words.numbers]
    own, by_stem = defaultdict(Counter), defaultdict(Counter)
    with tempfile.TemporaryDirectory() as folder:
        paths = [str(Path(folder, each)) for each in ("forward", "reverse")]
        Aligner().align(
            [" ".join(stems[at] for at in sources[line]) for line in targets],
            [" ".join(map(str, each)) for each in targets.values()],
            links_filename_fwd=paths[0],
            links_filename_rev=paths[1],
        )
        for path in paths:
            for line, found in zip(targets, Path(path).read_text().splitlines(), strict=True):
                for source, target in (map(int, each.split("-")) for each in found.split()):
                    word, lemma = sources[line][source], targets[line][target]
                    own[word][lemma] += 1
                    by_stem[stems[word]][lemma] += 1
    return {
        at: [
            terms.spellings[lemma]
            for lemma in sorted(seen, key=lambda e: -(seen[e] / seen.total() + 0.3 * own[at][e]))
        ]
        for at, stem in enumerate(stems)
        if (seen := by_stem[stem])
    }


def _ours(code: str, has_dictionary: bool = True) -> tuple[Offered, Offered]:
    """All the suggestions, and those that stand in a guess."""
    text = text_of(code, has_dictionary)
    words, lemmas, chances, _ = Linker(text.links, without(code)).ranked({})
    likely = chances >= np.array([least_likely(e, 0) for e in text.links.terms.generality])[lemmas]
    likely &= words != before(words, -1)
    return _ordered(text, words, lemmas), _ordered(text, words[likely], lemmas[likely])


def _headwords(code: str, is_translated: bool) -> float:
    """The F of each word's group against its lexeme, as B-cubed has it."""
    survey, suggested, lexemes = meanings.gathered(code)
    if is_translated:
        weights = meanings.fit(next(each for each in FOLDS if code in each))
        survey = with_meanings(survey, suggested, weights)
    groups = group_words(survey).groups
    _, both, counts = np.unique(groups * len(groups) + lexemes, False, True, True)
    precision, recall = ((counts[both] / np.bincount(e)[e]).mean() for e in (groups, lexemes))
    return float(2 * precision * recall / (precision + recall))


def main() -> None:
    gold = {code: [w for each in sentences_of(code) for w in each.words] for code in LANGUAGES}
    ours = {code: _ours(code) for code in LANGUAGES}
    others: dict[str, Callable[[str], Offered]] = {
        "harrisgui, with no lemmas or frequencies": lambda code: _ours(code, False)[0],
        "IBM model 1": lambda code: _model_one(text_of(code)),
    }
    if importlib.util.find_spec("eflomal"):
        others["eflomal"] = lambda code: _eflomal(text_of(code))
    systems = {"harrisgui": {code: own[0] for code, own in ours.items()}}
    systems |= {name: {code: run(code) for code in LANGUAGES} for name, run in others.items()}

    def row(title: str, score: Callable[[str], float]) -> list[object]:
        scores = [100.0 * score(code) for code in LANGUAGES]
        return [title, *scores, mean(scores)]

    def among(most: int, found: dict[str, Offered]) -> Callable[[str], float]:
        return lambda code: mean(
            any(is_right(each, word) for each in found[code].get(at, [])[:most])
            for at, word in enumerate(gold[code])
            if is_content(word)
        )

    header = ["", *LANGUAGES, "Mean"]
    for most, title in {1: "first suggestion", 3: "first three suggestions"}.items():
        rows = (row(name, among(most, found)) for name, found in systems.items())
        print_table(f"Content words with the right gloss in the {title}, in percent", header, rows)

    def precision(code: str) -> float:
        return mean(is_right(own[0], gold[code][at]) for at, own in ours[code][1].items())

    rows = [row("Of all words", lambda e: len(ours[e][1]) / len(gold[e])), row("Right", precision)]
    print_table("Suggestions that stand in a guess, in percent", header, rows)
    titles = {"Without the translations": False, "With them": True}
    rows = [row(title, partial(_headwords, is_translated=own)) for title, own in titles.items()]
    print_table("Headwords, unaided: B-cubed F", header, rows)
