"""What the morph analysis learns from a simulated reviewer, beside Morfessor and a letter CRF.

The prior is fitted without the language. The reviewer follows the queue in batches, gives each
word its gold morphs, and passes over words that have none. Reviewed words are not scored.
"""

import random
import tempfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from statistics import mean

import numpy as np

from benchmarks.measure import print_table
from benchmarks.points import record_curves
from fitting.morph_gold import FIELD_LANGUAGES, gold_morphs, word_list
from fitting.morphs import fit_without, language_of
from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.inventory import MorphInventory
from harrisgui.engine.analogy.lessons import Lessons, Morph
from harrisgui.engine.analogy.morphs import THRESHOLD, MorphAnalysis, learn_morphs
from harrisgui.engine.analogy.prior import MorphPrior, morph_prior
from harrisgui.engine.analogy.word_list import letters_of, pieces_of
from harrisgui.engine.evaluation.words import boundary_score

BATCH, CHECKPOINTS, LISTED_WORDS = 25, (0, 25, 50, 100, 200, 300), 300


@cache
def held_out_prior(name: str) -> MorphPrior:
    return morph_prior(word_list(name), fit_without(language_of(name)))


def f_of(name: str, found: Mapping[str, Sequence[str]], seen: Collection[str] = ()) -> float:
    gold = {word: parts for word, parts in gold_morphs(name).items() if word not in seen}
    return 100 * boundary_score([found[word] for word in gold], gold.values()).f


def boundary_f(name: str, analysis: MorphAnalysis, seen: Collection[str] = ()) -> float:
    cuts, number = analysis.best_cuts(THRESHOLD)[0], analysis.words.number
    found = {word: pieces_of(word, cuts[number(word)]) for word in gold_morphs(name)}
    return f_of(name, found, set(seen))


def learning_curve(name: str, last: int = CHECKPOINTS[-1]) -> dict[int, float]:
    prior, gold = held_out_prior(name), gold_morphs(name)
    by_number = {prior.words.number(word): word for word in gold}
    askable = np.isin(np.arange(len(prior.words.forms)), list(by_number))
    seen, curve = [], {}
    while len(seen) <= last:
        analysis = learn_morphs(prior, Lessons({fold(word): gold[word] for word in seen}))
        if len(seen) in CHECKPOINTS:
            curve[len(seen)] = boundary_f(name, analysis, seen)
        seen += [by_number[each] for each in analysis.questions(askable)[:BATCH].tolist()]
    return curve


def random_words(name: str, count: int) -> dict[str, list[str]]:
    return dict(random.Random(0).sample(sorted(gold_morphs(name).items()), count))


def from_a_list(name: str, with_types: bool) -> float:
    """The morphs of random words, as bare forms or typed by the program's own rule."""
    words = random_words(name, LISTED_WORDS)
    if with_types:
        inventory = MorphInventory(gold_morphs(name), frozenset())
        morphs = (morph for parts in words.values() for morph in inventory.typed(parts))
        lessons = Lessons(accepted=frozenset[Morph](morphs))
    else:
        lessons = Lessons(words=frozenset(fold(part) for each in words.values() for part in each))
    return boundary_f(name, learn_morphs(held_out_prior(name), lessons), words)


def morfessor_f(name: str) -> float:
    import morfessor

    random.seed(0)
    morfessor.utils.show_progress_bar = False
    peer = morfessor.BaselineModel()
    peer.load_data((1, form) for form in word_list(name).forms)
    peer.train_batch()
    return f_of(name, {word: peer.viterbi_segment(word)[0] for word in gold_morphs(name)})


def letter_crf_f(name: str, count: int) -> float:
    """Tags each letter as a morph's beginning, middle, end or whole, by the strings around it."""
    import pycrfsuite

    def features(word: str) -> Iterator[list[str]]:
        letters = ["<", *letters_of(word), ">"]
        for at in range(1, len(letters) - 1):
            lefts = ("L" + "".join(letters[max(at - size, 0) : at]) for size in range(1, 6))
            rights = ("R" + "".join(letters[at : at + size]) for size in range(1, 6))
            yield ["bias", *dict.fromkeys([*lefts, *rights])]

    words = random_words(name, count)
    trainer = pycrfsuite.Trainer(params={"c2": 0.1}, verbose=False)
    for word, parts in words.items():
        sizes = [len(letters_of(part)) for part in parts]
        tags = "".join("S" if size == 1 else f"B{'M' * (size - 2)}E" for size in sizes)
        if len(tags) == len(letters_of(word)):
            trainer.append(list(features(word)), list(tags))
    with tempfile.TemporaryDirectory() as folder:
        trainer.train(f"{folder}/model")
        (tagger := pycrfsuite.Tagger()).open(f"{folder}/model")
        found = {}
        for word in gold_morphs(name):
            tags = tagger.tag(list(features(word)))
            found[word] = pieces_of(word, sum(1 << at for at, t in enumerate(tags) if t in "BS"))
    return f_of(name, found, words)


def rows() -> Iterator[tuple[str, list[float]]]:
    curves = {name: learning_curve(name) for name in FIELD_LANGUAGES}
    record_curves("morphs", {FIELD_LANGUAGES[name]: curve for name, curve in curves.items()})
    for count in CHECKPOINTS:
        title = f"After {count} reviewed words" if count else "Unaided"
        yield title, [curve[count] for curve in curves.values()]
    for title, with_types in (("bare forms", False), ("with types", True)):
        yield f"From a list of morphs, {title}", [from_a_list(name, with_types) for name in curves]
    yield "Morfessor Baseline, unaided", list(map(morfessor_f, curves))
    for count in (100, 300):
        yield f"A letter CRF on {count} random words", [letter_crf_f(n, count) for n in curves]


def main() -> None:
    header = ["", *FIELD_LANGUAGES.values(), "Mean"]
    print_table("Boundary F", header, ([title, *each, mean(each)] for title, each in rows()))
