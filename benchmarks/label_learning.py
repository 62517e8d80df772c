"""How the v/P labels gain from a simulated reviewer, and how quickly they follow a label.

The reviewer takes the head of the queue, and gives each word its commoner gold label.
"""

import time
from collections.abc import Iterator
from statistics import mean, median

import numpy as np

from benchmarks.measure import print_table
from benchmarks.points import record_curves
from benchmarks.reviewer import asked_by
from fitting.data import PEOPLES_DAILY, gold_words, tokenized
from fitting.function_words import TREEBANKS, fit, labelled
from harrisgui.corpus.text import fold
from harrisgui.engine.evaluation.labels import label_score
from harrisgui.engine.function_words.labelling import Labelling, label_words
from harrisgui.engine.function_words.teaching import GivenLabels
from harrisgui.engine.function_words.tiling import P, V
from harrisgui.project.analyses.function_words.analysis import changed_labels
from harrisgui.project.analyses.function_words.queue import label_items

UNSEEN = ("eu-bdt", "fi-tdt", "tr-boun", "wo-wtb", "id-gsd", "zh-gsdsimp")  # by the prior
BATCH, CHECKPOINTS = 25, (0, 25, 50, 100, 200)


def next_words(labelling: Labelling, count: int) -> list[str]:
    queue = dict.fromkeys(fold(row.form) for row in asked_by("labels", labelling, count))
    return [form for form in queue if form not in labelling.given.forms][:count]


def learning_curve(name: str) -> Iterator[tuple[float, ...]]:
    """F of v: in the whole text, the reviewer's labels in force; on the other words; and on those
    same words unaided."""
    tokens, gold = labelled(name)
    weights = fit([each for each in TREEBANKS if each != name]) if name in TREEBANKS else None
    forms, words = np.unique([fold(form) for form in tokens.forms], return_inverse=True)
    words, numbers = words[tokens.types], {form: at for at, form in enumerate(forms.tolist())}
    is_v = np.bincount(words, (gold == V).astype(int) - (gold == P)) > 0
    current = unaided = label_words(tokens, weights=weights)
    given: dict[str, bool] = {}
    for made in range(0, CHECKPOINTS[-1] + 1, BATCH):
        if made in CHECKPOINTS:
            rest, found = ~np.isin(words, [numbers[form] for form in given]), current.by_token()
            scores = (
                label_score(np.where(rest, found, np.where(is_v[words], V, P)), gold),
                label_score(found[rest], gold[rest]),
                label_score(unaided.by_token()[rest], gold[rest]),
            )
            yield tuple(100 * each.v.f for each in scores)
        given = given | {form: bool(is_v[numbers[form]]) for form in next_words(current, BATCH)}
        current = label_words(tokens, given=GivenLabels(given), weights=weights, earlier=current)


def seconds_to_follow() -> float:
    """With 500 labels in force, as the window does it."""
    old = label_words(tokenized(gold_words(PEOPLES_DAILY)))
    given = GivenLabels({form: len(form) == 1 for form in next_words(old, 500)})
    times = []
    for _ in range(5):
        start, new = time.perf_counter(), label_words(old.tokens, given=given, earlier=old)
        changed_labels(old, new)
        label_items(new, "informative")
        times.append(time.perf_counter() - start)
    return median(times)


def main() -> None:
    curves = {name: list(learning_curve(name)) for name in (*UNSEEN, *TREEBANKS)}
    titles = ("in the whole text", "on the words not reviewed", "on those same words, unaided")
    for at, title in enumerate(titles):
        scores = {name: [point[at] for point in curve] for name, curve in curves.items()}
        means = [mean(each) for each in zip(*(scores[name] for name in UNSEEN), strict=True)]
        rows = [[name, *each] for name, each in scores.items()]
        rows.insert(len(UNSEEN), ["Mean of those six", *means])
        print_table(f"F of v after so many labels, {title}", ["", *map(str, CHECKPOINTS)], rows)
    whole_text = {name[:2]: [point[0] for point in curves[name]] for name in UNSEEN}
    record_curves(
        "labels",
        {name: dict(zip(CHECKPOINTS, each, strict=True)) for name, each in whole_text.items()},
    )
    row = ["People's Daily, 1.84M characters", f"{seconds_to_follow():.2f} s"]
    print_table("Labelling again after a decision", ["", "Median of 5"], [row])
