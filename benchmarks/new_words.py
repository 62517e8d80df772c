"""The words that a dictionary lacks: how many of them head the queue."""

from collections import Counter

import numpy as np
import regex

from benchmarks.measure import print_table
from fitting.data import PEOPLES_DAILY, SEGMENTED
from fitting.new_words import beside_a_dictionary, fit
from harrisgui.engine.segmentation.candidates import RANKINGS
from harrisgui.engine.segmentation.new_words import NewWords, chances
from harrisgui.engine.weights import Weights

_OWN_SCRIPT = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}ー\p{Thai}]+")


def asked(found: NewWords, new: Counter[str], weights: Weights | None, batch: int) -> list[str]:
    """The first 500, when the ranking learns after each batch of answers."""
    judged, forms = dict[str, bool](), list[str]()
    while len(forms) < 500:
        scores = RANKINGS["default"].score(found.counts, chances(found, judged, weights))
        order = np.argsort(-scores, kind="stable").tolist()
        for at in [at for at in order if found.keys[at] not in judged][:batch]:
            judged[found.keys[at]] = found.forms[at] in new
            forms.append(found.forms[at])
    return forms


def row(name: str) -> list[object]:
    found, new = beside_a_dictionary(name, 0.8)
    weights = fit([each for each in SEGMENTED if each != name]) if name in SEGMENTED else None
    recurring = {form for form, count in new.items() if count >= 3 and _OWN_SCRIPT.fullmatch(form)}
    figures = []
    for batch in (500, 50):
        forms = asked(found, new, weights, batch)
        figures.append(100 * len(recurring.intersection(forms)) / len(recurring))
        figures.append(sum(form in new for form in forms[:300]) / 3)
    return [name, len(recurring), *figures]


def main() -> None:
    header = ["Corpus", "New words seen 3 times", "In the first 500, %", "Right of 300, %"]
    print_table(
        "The last fifth of a corpus, with the words of the rest as its dictionary",
        [*header, "Learning: in the first 500", "Learning: right of 300"],
        map(row, [PEOPLES_DAILY, *SEGMENTED]),
    )
