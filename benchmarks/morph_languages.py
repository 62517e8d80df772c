"""The cuts of running text and of bare lists, in every language that has gold morphs.

The prior is fitted without the language.
"""

from collections.abc import Callable, Iterable
from statistics import mean

from benchmarks.measure import print_table
from benchmarks.morph_learning import learning_curve
from fitting.morph_gold import LANGUAGES, LISTS, TEXTS, running_text
from fitting.morphs import fit_without
from harrisgui.engine.analogy.morphs import THRESHOLD, learn_morphs
from harrisgui.engine.analogy.prior import morph_prior
from harrisgui.engine.analogy.word_list import cuts_of, pieces_of
from harrisgui.engine.evaluation.words import boundary_score


def in_text(name: str) -> list[float]:
    gold = running_text(name)
    analysis = learn_morphs(morph_prior(gold.words, fit_without(name), counts=gold.counts))
    cuts, sure = (
        dict(zip(gold.words.forms, each, strict=True)) for each in analysis.best_cuts(THRESHOLD)
    )
    whole = [word for word, parts in gold.running if len(parts) == 1]
    found = [pieces_of(word, cuts[word]) for word in gold.morphs]
    shares = (
        len(whole) / len(gold.running),
        mean(cuts[word] == cuts_of(parts) for word, parts in gold.running),
        mean(sure[word] for word, _ in gold.running),
        mean(cuts[word] != 0 for word in whole),
        boundary_score(found, gold.morphs.values()).f,
    )
    return [100.0 * share for share in shares]


def in_list(name: str) -> list[float]:
    curve = learning_curve(name, 100)
    return [curve[reviewed] for reviewed in (0, 25, 100)]


def with_mean(measure: Callable[[str], list[float]], names: Iterable[str]) -> list[list[object]]:
    rows = {LANGUAGES[name]: measure(name) for name in names}
    rows["Mean"] = list(map(mean, zip(*rows.values(), strict=True)))
    return [[title, *figures] for title, figures in rows.items()]


def main() -> None:
    header = ["Text", "Right if never cut", "Cut rightly", "Mean confidence"]
    header += ["Words of one morph that are cut", "Boundary F by type"]
    print_table("Running words, %", header, with_mean(in_text, TEXTS))
    header = ["List", "Unaided", "After 25 words", "After 100"]
    print_table("Boundary F", header, with_mean(in_list, LISTS))
