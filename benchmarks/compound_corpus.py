"""The compound paper's ablations on the gold words that occur in its kind of corpus."""

from collections.abc import Iterator

from benchmarks.compounds import ABLATIONS, lemma_scores
from benchmarks.measure import print_table
from fitting.compounds import corpus_counts, splitter_for
from fitting.data import lines_of
from harrisgui.engine.compounds.clouet_daille import Ingredients, PaperSplitter

_FURTHER = {
    "+ large rules, exact matches only": Ingredients("large", 1, "none"),
    "… and the corpus": Ingredients("large", 1),
}


def gold_in_corpus(language: str) -> list[tuple[str, list[str], int]]:
    seen = {word.lower() for word in corpus_counts(language, "frequencies")}
    rows = (line.split("\t") for line in lines_of("compounds", f"{language}.tsv")[1:])
    return [
        (word, parts.split(" + "), int(cut)) for word, parts, cut in rows if word.lower() in seen
    ]


def column(language: str) -> Iterator[str]:
    gold, splitter = gold_in_corpus(language), splitter_for(language, "frequencies")
    yield str(len(gold))
    rows = [(each, printed[language == "ru"]) for each, *printed in ABLATIONS.values()]
    for ingredients, figures in [*rows, *((each, "") for each in _FURTHER.values())]:
        if figures is None:
            yield ""
            continue
        paper = PaperSplitter(splitter.tables.vocabulary, splitter.rules, ingredients)
        ranked = [paper.rank(word, force=True) for word, _, _ in gold]
        yield lemma_scores(ranked, gold) + (f" ({figures})" if figures else "")


def main() -> None:
    print_table(
        "The paper's method on words of the corpus: lemmas at top 1 / 5 (and the paper's figures)",
        ["", "German", "Russian"],
        zip(["Gold words", *ABLATIONS, *_FURTHER], column("de"), column("ru"), strict=True),
    )
