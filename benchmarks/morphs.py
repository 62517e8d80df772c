"""The quality of the morph analysis beside Morfessor, and the speed of the analogy search."""

import random
import time
from collections.abc import Iterator

import morfessor
import numpy as np

from benchmarks.measure import print_table, run_python
from fitting.data import DATA
from fitting.morphs import LISTS, fit, gold_morphs, word_list
from harrisgui.engine.analogy.morphs import THRESHOLD, MorphAnalysis, analyse_morphs
from harrisgui.engine.analogy.search import build_index, find_analogies
from harrisgui.engine.analogy.word_list import cuts_of, pieces_of
from harrisgui.engine.evaluation.words import boundary_score

_REVIEWED = 50


def boundary_f(name: str, analysis: MorphAnalysis, reviewed: int = 0) -> float:
    """On the words that were not reviewed."""
    words, gold = analysis.words, list(gold_morphs(name).items())
    decided = {words.number(word): cuts_of(parts) for word, parts in gold[:reviewed]}
    cuts = analysis.best_cuts(analysis.fit_threshold(decided) if reviewed else THRESHOLD)[0]
    found = [pieces_of(word, cuts[words.number(word)]) for word, _ in gold[reviewed:]]
    return 100 * boundary_score(found, [parts for _, parts in gold[reviewed:]]).f


def quality(name: str) -> list[object]:
    words, gold = word_list(name), gold_morphs(name)
    # The two English lists are one language.
    unseen = analyse_morphs(words, weights=fit([each for each in LISTS if each[:2] != name[:2]]))
    random.seed(0)
    start, peer = time.perf_counter(), morfessor.BaselineModel()
    morfessor.utils.show_progress_bar = False
    peer.load_data((1, form) for form in words.forms)
    peer.train_batch()
    theirs = 100 * boundary_score([peer.viterbi_segment(word)[0] for word in gold], gold.values()).f
    peer_cell = f"{theirs:.1f} ({time.perf_counter() - start:.0f} s)"
    return [
        name,
        boundary_f(name, analyse_morphs(words)),
        boundary_f(name, unseen),
        boundary_f(name, unseen, _REVIEWED),
        peer_cell,
    ]


def speeds() -> Iterator[list[object]]:
    words = word_list("nl")
    find_analogies(build_index(word_list("mn")), "гэр")  # loads the kernels
    start, index = time.perf_counter(), build_index(words)
    yield ["Index", f"{time.perf_counter() - start:.1f} s"]
    for title, degree in (("Analogies of degree 2", 2), ("All analogies", None)):
        seconds = []
        for word in random.Random(0).sample(words.forms, 300):
            start = time.perf_counter()
            find_analogies(index, word, degree)
            seconds.append(time.perf_counter() - start)
        yield [
            f"{title} of a word: median, 95%",
            "{:.0f} ms, {:.0f} ms".format(*1000 * np.percentile(seconds, [50, 95])),
        ]
    path = DATA / "morphology" / "nl-words.txt"
    run_python("-m", "harrisgui", "morphs", DATA / "morphology" / "mn-words.txt")  # compiles
    yield [
        "`factorize --top 1` of every word",
        run_python("-m", "harrisgui", "factorize", path, "--lexicon", path, "--top", 1),
    ]


def main() -> None:
    print_table("On 115,000 Dutch words", ["", "Measured"], speeds())
    header = [
        "List",
        "Default",
        "Language left out",
        f"… after {_REVIEWED} reviewed words",
        "Morfessor Baseline",
    ]
    print_table("Boundary F", header, map(quality, LISTS))
