"""Patterns of error: what the first twenty gain as rules, and how long finding them takes."""

import time
from dataclasses import replace
from pathlib import Path

from benchmarks.measure import print_table
from fitting.data import PEOPLES_DAILY, SEGMENTED, Lines, found_words, gold_words, raw
from harrisgui.corpus.readers.gold import Gold, parse_gold
from harrisgui.corpus.text import Corpus, Document
from harrisgui.engine.evaluation.words import word_score
from harrisgui.project.analyses.words.analysis import WORDS, on_words, relearnt
from harrisgui.project.evaluation.evaluate import Beside, error_patterns
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import detect_settings

_RULES = 20


def as_gold(lines: Lines) -> Gold:
    return parse_gold("\n".join(map(" ".join, lines)), Path("gold.txt"))


def row(name: str) -> list[object]:
    gold = gold_words(name)
    inputs = Inputs(Corpus([Document("text", raw(gold))]), detect_settings(raw(gold)))
    words, half = inputs.result(WORDS), len(gold) // 2
    figures, seconds = [], []
    for chosen_on, scored in (
        (as_gold(gold), slice(None)),
        (as_gold(gold[:half]), slice(half, None)),
    ):
        for _ in range(2):  # the gold is laid over the text only once
            begun = time.process_time()
            patterns = error_patterns(on_words(inputs, words), chosen_on, Beside())[1]
            seconds.append(time.process_time() - begun)
        rules = frozenset(each.rule for each in patterns[:_RULES] if each.rule)
        ruled = relearnt(words, replace(words.segmentation.guidance, rules=rules))
        figures += [
            100 * word_score(found_words(e)[scored], gold[scored]).f for e in (words, ruled)
        ]
    return [name, *figures, *seconds[:2]]


def main() -> None:
    print_table(
        f"Word F with the first {_RULES} patterns as rules",
        [
            "Corpus",
            "Unaided",
            "With them",
            "Second half, unaided",
            "With those of the first",
            "CPU seconds",
            "After a decision",
        ],
        map(row, [*SEGMENTED, PEOPLES_DAILY]),
    )
