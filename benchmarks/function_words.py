"""The quality of the v/P labels, beside a published stop list."""

from collections.abc import Iterator

import numpy as np
import stopwordsiso

from benchmarks.measure import print_table
from fitting.function_words import TREEBANKS, fit, labelled
from harrisgui.engine.evaluation.labels import label_score
from harrisgui.engine.function_words.labelling import label_words
from harrisgui.engine.function_words.tiling import P, V
from harrisgui.runtime.arrays import Ints

TEXTS = {name: (name,) for name in (*TREEBANKS, "zh-gsdsimp")} | {"en, fr and de mixed": TREEBANKS}
PAPER = {"en-ewt": (90.8, 92.6, 78.2), "fr-gsd": (94.2, 96.3, 85.8), "de-gsd": (92.8, 90.8, 88.7)}


def labellings(names: tuple[str, ...]) -> dict[str, Ints | None]:
    tokens = labelled(*names)[0]
    stop_list = stopwordsiso.stopwords([name[:2] for name in names])
    others = [name for name in TREEBANKS if name not in names]
    return {
        "Default": label_words(tokens).by_token(),
        "Default, language left out": label_words(tokens, weights=fit(others)).by_token()
        if others
        else None,
        "Tiling": label_words(tokens, "vergne").by_token(),
        "Tiling, rule as stated": label_words(tokens, "vergne-strict").by_token(),
        "stopwordsiso": np.array([V if form.lower() in stop_list else P for form in tokens.forms])[
            tokens.types
        ],
    }


def homographs_right(names: tuple[str, ...], found: Ints) -> float:
    """Of the occurrences whose gold label is the rarer one for their form."""
    tokens, gold = labelled(*names)
    words = tokens.sequence.words
    lean = np.bincount(words, (gold == V).astype(int) - (gold == P))[words]
    minority = ((gold == V) & (lean < 0)) | ((gold == P) & (lean > 0))
    return 100 * float(np.mean(found[minority] == gold[minority]))


def paper_rows() -> Iterator[list[object]]:
    for name, printed in PAPER.items():
        tokens, gold = labelled(name, words=12_000)
        score = label_score(label_words(tokens, "vergne").by_token(), gold)
        ours = (score.determination, score.v.precision, score.v.recall)
        yield [
            name,
            *(f"{100 * own:.1f} ({theirs})" for own, theirs in zip(ours, printed, strict=True)),
        ]


def main() -> None:
    found = {title: labellings(names) for title, names in TEXTS.items()}
    measures = {
        "F of v": lambda names, labels: 100 * label_score(labels, labelled(*names)[1]).v.f,
        "Homographs right, %": homographs_right,
    }
    for heading, measure in measures.items():
        rows = (
            [
                method,
                *(
                    "" if (labels := found[title][method]) is None else measure(names, labels)
                    for title, names in TEXTS.items()
                ),
            ]
            for method in found["en-ewt"]
        )
        print_table(heading, ["Method", *TEXTS], rows)
    header = ["Text", "Determination", "Precision", "Recall"]
    print_table("The tiling on 12,000 words (and the paper's figure)", header, paper_rows())
