"""Whole glosses after 100 answers from the queue, each of which holds for every occurrence.

The simulated reviewer answers in batches, with the analyses that the texts' own linguists gave.
"""

import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate, islice, takewhile
from pathlib import Path
from statistics import mean

from benchmarks.measure import print_table
from fitting.data import DATA
from harrisgui.corpus.interlinear.glossed import Analysis, Sentence, Word, located
from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.corpus.text import Document, fold
from harrisgui.project.analyses.glosses.analysis import GLOSSES, GlossedCorpus
from harrisgui.project.analyses.glosses.queue import GlossQueue
from harrisgui.project.review.draft import Shown
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs, Results
from harrisgui.project.store.settings import detect_settings

TEXTS = ("lez", "ntu", "ddo", "atz", "dar", "erk", "kgv", "tab")
_MOST_WORDS, _ANSWERS, _BATCH = 12_000, 100, 25
_REVIEWERS = {  # whether they follow the queue, and whether they give the word's usual gloss
    "The commonest words, each with its usual gloss": (False, True),
    "Most informative first, each with its usual gloss": (True, True),
    "Most informative first, each with its gloss at the place shown": (True, False),
}


def _sentences(code: str) -> list[Sentence]:
    path = DATA / "interlinear" / "translated" / f"{code}.txt"
    file = read_glossed(path if path.exists() else DATA / "interlinear" / f"{code}-train.txt")
    assert file
    sentences = [each for each in file.sentences if each.words]
    sizes = accumulate(len(each.words) for each in sentences)
    return sentences[: len(list(takewhile(lambda size: size <= _MOST_WORDS, sizes)))]


def _asked(found: GlossedCorpus, inputs: Inputs, follows_queue: bool) -> Iterator[tuple[int, int]]:
    items = GlossQueue().open_items(found, inputs, "informative")
    return map(found.extent, items if follows_queue else sorted(items, key=lambda e: -e.frequency))


def _scores(code: str, folder: Path) -> Iterator[float]:
    """The project has the bare text, without its translations."""
    sentences, results = _sentences(code), Results()
    text = "\n".join(each.text for each in sentences)
    origins = accumulate((len(each.text) + 1 for each in sentences), initial=0)
    gold, usual = dict[int, Analysis](), defaultdict[str, Counter[Analysis]](Counter)
    for origin, sentence in zip(origins, sentences, strict=False):
        for (start, _), word in located(sentence.words, sentence.text):
            if word.analysis:
                gold[origin + start] = word.analysis
                usual[fold(word.form)][word.analysis] += 1
    for number, (follows_queue, is_usual) in enumerate(_REVIEWERS.values()):
        path, documents = folder / f"{code}{number}", [Document(code, text)]
        project = Project.create(path, documents, detect_settings(text))
        for _ in range(_ANSWERS // _BATCH if follows_queue else 1):
            inputs, answers = Inputs.of(project, results), []
            found = inputs.result(GLOSSES)
            asked = (each for each in _asked(found, inputs, follows_queue) if each[0] in gold)
            for start, end in islice(asked, _BATCH if follows_queue else _ANSWERS):
                form, analysis = project.corpus.text[start:end], gold[start]
                if is_usual and (own := usual[fold(form)]):
                    analysis = own.most_common(1)[0][0]
                answers.append((project.corpus.span(start, end), Word(form, analysis), Shown()))
            project = project.decide(GlossQueue(True).glossing_step(project, found, answers))
        lines = Inputs.of(project, results).result(GLOSSES).glossing.lines()
        shown = {word.start: fold(word.lines[1]) for line in lines for word in line.words}
        yield 100 * mean(shown.get(start) == fold(own.gloss_line) for start, own in gold.items())


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = zip(*(_scores(each, Path(folder)) for each in TEXTS), strict=True)
        print_table(
            f"Words whose whole gloss is right after {_ANSWERS} answers, in percent",
            ["", *TEXTS, "Mean"],
            ([title, *own, mean(own)] for title, own in zip(_REVIEWERS, rows, strict=True)),
        )
