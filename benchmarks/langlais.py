"""Tables 2, 5 and 6 and figure 1 of Langlais's paper, on our word lists."""

from collections import Counter
from statistics import mean

from benchmarks.measure import print_table
from fitting.morph_gold import gold_morphs, word_list
from harrisgui.engine.analogy.langlais import factors_of, rank_factorizations
from harrisgui.engine.analogy.search import build_index, find_analogies
from harrisgui.engine.analogy.word_list import WordList, cuts_of, pieces_of

LISTS = ("en-lemmas", "cs", "mn")
RANKS = (100, 1000)
_TESTED = 1000  # gold words, searched against the rest of the list


def study(name: str) -> tuple[list[object], list[object], list[list[object]]]:
    gold = dict(list(gold_morphs(name).items())[:_TESTED])
    index = build_index(WordList.of(form for form in word_list(name).forms if form not in gold))
    sizes, choices, ranks = [], [], []
    lists: dict[str, Counter[str]] = {
        title: Counter()
        for title in ("Factors, degree ≤ 3", "Factors, all degrees", "First factorizations")
    }
    for word, parts in gold.items():
        found = find_analogies(index, word)
        ranked = [each.cuts for each in rank_factorizations(found)]
        sizes.append(len(found))
        if len(parts) > 1:
            choices.append(len(ranked))
            ranks.append(ranked.index(cuts_of(parts)) + 1 if cuts_of(parts) in ranked else 0)
        firsts = pieces_of(word, ranked[0]) if ranked else []
        for counts, more in zip(
            lists.values(),
            (factors_of(index, word, found, 3), factors_of(index, word, found), firsts),
            strict=True,
        ):
            counts.update(more)
    morphs = {morph for parts in gold_morphs(name).values() for morph in parts}
    curves = []
    for title, counts in lists.items():
        hits = [sum(form in morphs for form, _ in counts.most_common(k)) for k in RANKS]
        curves.append(
            [
                name,
                title,
                *(
                    f"{100 * hit / k:.0f} / {100 * hit / len(morphs):.0f}"
                    for hit, k in zip(hits, RANKS, strict=True)
                ),
            ]
        )
    return (
        [name, f"{sum(sizes):,}", f"{mean(sizes):,.0f}", f"{max(sizes):,}", sizes.count(0)],
        [
            name,
            len(ranks),
            100.0 * mean(map(bool, ranks)),
            float(mean(choices)),
            float(mean(filter(None, ranks))),
        ],
        curves,
    )


def main() -> None:
    sizes, segmentations, curves = zip(*map(study, LISTS), strict=True)
    print_table("Table 2", ["List", "Analogies", "Mean", "Most", "Words with none"], sizes)
    print_table(
        "Table 5",
        ["List", "Complex words", "Gold found, %", "Factorizations", "Rank of the gold"],
        segmentations,
    )
    header = ["List", "Morph list", *(f"k = {k:,}" for k in RANKS)]
    print_table(
        "Figure 1 and table 6: precision / recall at rank k, %",
        header,
        (row for each in curves for row in each),
    )
