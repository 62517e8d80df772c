"""The morph analysis on English, Czech and Mongolian, its speed, and the analogy search's."""

import random
import time
from collections.abc import Iterator
from dataclasses import replace
from statistics import median

import numpy as np

from benchmarks.measure import print_table, run_python
from benchmarks.morph_learning import boundary_f, learning_curve, morfessor_f
from fitting.data import DATA, lines_of
from fitting.morph_gold import gold_morphs, word_list
from fitting.morphs import TAILORED, fit_tailored
from harrisgui.corpus.text import Corpus, Document, normalize
from harrisgui.engine.analogy.morphs import analyse_morphs, learn_morphs
from harrisgui.engine.analogy.prior import morph_prior
from harrisgui.engine.analogy.search import build_index, find_analogies
from harrisgui.lexicon.model.entries import Entry, Lexicon, Revision, Update
from harrisgui.lexicon.storage.events import encode
from harrisgui.project.analyses.morphs.analysis import FACTORIZED, changed_morphs
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import detect_settings

_REVIEWED = 500


def quality(language: str, name: str) -> list[object]:
    words, curve = word_list(name), learning_curve(name, 100)
    on_half = learn_morphs(morph_prior(words, fit_tailored(language, step=2)))
    return [
        name,
        boundary_f(name, analyse_morphs(words, language=language)),
        boundary_f(name, on_half, list(gold_morphs(name))[::2]),
        boundary_f(name, analyse_morphs(words)),
        *(curve[each] for each in (0, 25, 100)),
        morfessor_f(name),
    ]


def stems_of_compounds() -> list[object]:
    """Both parts of a compound are stems."""
    text = normalize("\n".join(lines_of("compounds", "de-wind-energy.txt")))
    factorized = _inputs(text).result(FACTORIZED)
    rows = (line.split("\t") for line in lines_of("compounds", "de.tsv")[1:])
    parts = [
        (word[: int(at)], word[int(at) :]) for word, _, at in rows if word in factorized.pieces
    ]
    types = [morph.type for each in parts for morph in factorized.inventory.typed(each)]
    return [len(parts), 100 * types.count("stem") / len(types)]


def _inputs(text: str) -> Inputs:
    return Inputs(Corpus([Document("text", text)]), detect_settings(text))


def seconds_to_relearn(size: int) -> list[object]:
    """From the lexicon to every word's morphs and what changed; and then the queue's order."""
    forms = word_list("nl").forms
    text = "\n".join(random.Random(0).sample(forms, min(size, len(forms))))
    inputs = _inputs(text)
    inputs = replace(inputs, given={TOKENS: inputs.result(TOKENS)})
    old = inputs.result(FACTORIZED)
    # The list has no gold: the proposals without their first cut stand in for corrections.
    entries = [
        Entry(form, form, status="accepted", morphs=encode(["".join(own[:2]), *own[2:]]))
        for form in (old.analysis.words.forms[word] for word in old.questions[: _REVIEWED + 5])
        for own in [old.pieces[form]]
    ]
    times = []
    for count in range(_REVIEWED, len(entries)):
        known = {entry.id: entry for entry in entries[:count]}
        lexicon = Lexicon().updated(Update(Revision(count), True, known, {}, {}))
        start, new = time.perf_counter(), replace(inputs, lexicon=lexicon).result(FACTORIZED)
        changed_morphs(old, new)
        relearnt, old = time.perf_counter(), new
        assert len(new.questions)
        times.append((relearnt - start, time.perf_counter() - start))
    return [f"{size:,}", *(f"{median(each):.2f} s" for each in zip(*times, strict=True))]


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
    header = ["Words", "Relearning", "… and ordering the queue"]
    print_table(f"With {_REVIEWED} reviewed", header, map(seconds_to_relearn, (10_000, 115_000)))
    print_table("German compounds", ["Compounds", "Parts typed as stems"], [stems_of_compounds()])
    header = ["List", "Language named", "… on unseen words", "Not named", "Language left out"]
    rows = (quality(language, name) for language, names in TAILORED.items() for name in names)
    print_table("Boundary F", [*header, "… after 25", "… after 100", "Morfessor Baseline"], rows)
