"""The quality and speed of the compound splitters, beside CharSplit."""

import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import mean, median

from benchmarks.measure import print_table, run_python
from fitting.compounds import (
    LANGUAGES,
    NO_DICTIONARY,
    derived_words,
    fit,
    gold_splits,
    simple_words,
    splitter_for,
)
from fitting.data import DATA, SCRATCH
from harrisgui.engine.compounds.clouet_daille import Ingredients, PaperSplitter
from harrisgui.engine.compounds.ranker import Splitter
from harrisgui.engine.compounds.splits import Split
from harrisgui.engine.evaluation.splits import gold_rank, share_within

_PAPER_ROWS = 300  # it takes a tenth of a second for each
ABLATIONS = {
    "Dictionary": (Ingredients("none", 1, "none"), "57 / 57", "35 / 35"),
    "+ small rules, similarity": (Ingredients("small", 0.7, "none"), "91 / 94", "62 / 68"),
    "+ large rules, similarity": (Ingredients("large", 0.7, "none"), None, "78 / 80"),
    "+ small rules, similarity, corpus": (Ingredients("small"), "91 / 95", "72 / 81"),
    "+ large rules, similarity, corpus": (Ingredients(), None, "82 / 91"),
    "… by specificity": (Ingredients(weighting="specificity"), "", ""),
    "… without neoclassical elements": (Ingredients(neoclassical=False), None, ""),
}


def lemma_scores(ranked: list[list[Split]], gold: Sequence[tuple[str, list[str], int]]) -> str:
    ranks = [
        gold_rank((each.lemmas for each in splits), parts)
        for splits, (_, parts, _) in zip(ranked, gold, strict=True)
    ]
    return " / ".join(f"{100 * share_within(ranks, top):.1f}" for top in (1, 5))


def quality(language: str, splitter: Splitter) -> list[object]:
    gold = gold_splits(language, False)
    words = [word for word, _, _ in gold]
    ranked = splitter.rank(words, force=True)
    cuts = mean(
        len(splits[0].pieces[0].surface) == cut
        for splits, (*_, cut) in zip(ranked, gold, strict=True)
    )

    def split_share(words: list[str]) -> float | str:
        return (
            100.0 * mean(not splits[0].is_whole for splits in splitter.rank(words, 1))
            if words
            else ""
        )

    unsplit = (simple_words(language, False), derived_words(language, False))
    lemmas = "" if language == "fi" else lemma_scores(ranked, gold)
    return [lemmas, 100.0 * cuts, split_share(words), *map(split_share, unsplit)]


def default_rows() -> Iterator[list[object]]:
    for kind, languages in (LANGUAGES | {"corpus": NO_DICTIONARY["corpus"]}).items():
        for language in languages:
            splitter = splitter_for(language, kind)
            yield [language, kind, *quality(language, splitter)]
            if kind == "frequencies":
                weights = fit(kind, [each for each in languages if each != language])
                yield [
                    "… left out of the fit",
                    "",
                    *quality(language, replace(splitter, weights=weights)),
                ]


def paper_rows() -> Iterator[list[object]]:
    seconds = []
    for title, (ingredients, *printed) in ABLATIONS.items():
        cells = []
        for language, figures in zip(("de", "ru"), printed, strict=True):
            if figures is None:
                cells.append("")
                continue
            splitter, gold = (
                splitter_for(language, "frequencies"),
                gold_splits(language, False)[:_PAPER_ROWS],
            )
            paper, ranked = (
                PaperSplitter(splitter.tables.vocabulary, splitter.rules, ingredients),
                [],
            )
            for word, _, _ in gold:
                start = time.perf_counter()
                ranked.append(paper.rank(word, force=True))
                seconds += [time.perf_counter() - start] * (ingredients.similarity < 1)
            cells.append(lemma_scores(ranked, gold) + (f" ({figures})" if figures else ""))
        yield [title, *cells]
    yield [
        "One word: median, 95%",
        f"{1000 * median(seconds):.0f} ms",
        f"{1000 * sorted(seconds)[int(0.95 * len(seconds))]:.0f} ms",
    ]


def speed_rows() -> Iterator[list[object]]:
    from split_words import Splitter as CharSplit

    gold, splitter = gold_splits("de", False), splitter_for("de", "frequencies")
    words, peer = [word for word, _, _ in gold], CharSplit()
    runs = {
        "Default, best split": lambda: splitter.rank(words, 1),
        "Default, five splits": lambda: splitter.rank(words),
        "Default, five splits with their trees": lambda: splitter.with_trees(splitter.rank(words)),
        "CharSplit": lambda: [peer.split_compound(word) for word in words],
    }
    for title, run in runs.items():
        run()
        start = time.perf_counter()
        run()
        yield [title, f"{len(words) / (time.perf_counter() - start):,.0f} words a second"]
    right = mean(len(word) - len(peer.split_compound(word)[0][2]) == cut for word, _, cut in gold)
    yield ["CharSplit's German cut", f"{100 * right:.1f}%"]
    one = SCRATCH / "one-word.txt"
    one.write_text("Windkraft\n", encoding="utf-8")
    for language in ("de", "ru"):
        corpus = DATA / "compounds" / f"{language}-wind-energy.txt"
        command = ("-m", "harrisgui", "split", one, "--language", language, "--corpus", corpus)
        with tempfile.TemporaryDirectory() as home:
            yield [f"{language}: `split`, building the tables", run_python(*command, home=home)]
            yield [f"{language}: `split`, from the cache", run_python(*command, home=home)]


def main() -> None:
    header = [
        "Language",
        "Vocabulary",
        "Lemmas, top 1 / 5",
        "Cut",
        "Compounds split",
        "Simple words split",
        "Derived words split",
    ]
    print_table("The default splitter, %", header, default_rows())
    print_table("Speed", ["", "Measured"], speed_rows())
    print_table(
        "The paper's method: lemmas at top 1 / 5 (and the paper's figures)",
        ["", "German", "Russian"],
        paper_rows(),
    )
