"""Whole glosses on the test files of SIGMORPHON 2023, through the commands' own code."""

import tempfile
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from statistics import mean

import numpy as np

from benchmarks.measure import print_table
from fitting.data import DATA
from fitting.glosses import LANGUAGES, fit, sentences_of
from harrisgui.corpus.interlinear.glossed import Sentence, Word, located
from harrisgui.corpus.readers.source_files import glossed_files
from harrisgui.corpus.text import Document, fold
from harrisgui.engine.glosses.glosser import FEATURES
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.analyses.glosses.steps import import_glossed
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import detect_settings


def _gloss(word: Word) -> str:
    return fold(word.analysis.gloss_line) if word.analysis else ""


def _repeating(known: Sequence[Sentence], asked: Sequence[Sentence]) -> float:
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for word in (word for each in known for word in each.words):
        seen[fold(word.form)][_gloss(word)] += 1
    commonest = {form: own.most_common(1)[0][0] for form, own in seen.items()}
    words = [word for each in asked for word in each.words]
    return 100 * mean(commonest.get(fold(each.form)) == _gloss(each) for each in words)


def _glossing(language: str, folder: Path) -> tuple[float, float]:
    """With the shipped weights, and with those of the other three languages. The project holds
    the test file's bare text, with no translation."""
    asked = sentences_of(language, "test")
    text = "\n".join(each.text for each in asked)
    project = Project.create(folder / language, [Document("test", text)], detect_settings(text))
    files = glossed_files(DATA / "interlinear" / f"{language}-train.txt")
    project = project.decide(import_glossed(project, files))
    scores = []
    for weights in (None, fit([each for each in LANGUAGES if each != language])):
        glossing, right = Inputs.of(project).result(GLOSSES).glossing, []
        if weights:
            glossing.glosser.weights = np.array([weights[name] for name in FEATURES])
        for sentence, line in zip(asked, glossing.lines(), strict=True):
            found = {each.start - line.start: fold(each.lines[1]) for each in line.words}
            gold = located(sentence.words, sentence.text)
            right += [found.get(start) == _gloss(word) for (start, _), word in gold]
        scores.append(100 * mean(right))
    return scores[0], scores[1]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        repeated = [
            _repeating(sentences_of(each, "train"), sentences_of(each, "test"))
            for each in LANGUAGES
        ]
        shipped, held_out = zip(*(_glossing(each, folder) for each in LANGUAGES), strict=True)
        rows = {
            "Repeating the word's commonest gloss": repeated,
            "harrisgui": shipped,
            "harrisgui, with the language left out of the fit": held_out,
        }
        print_table(
            "Words whose whole gloss is right, in percent",
            ["", *LANGUAGES.values(), "Mean"],
            ([title, *scores, mean(scores)] for title, scores in rows.items()),
        )
