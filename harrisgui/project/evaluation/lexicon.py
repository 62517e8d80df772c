"""The induced lexicon against the gold one: the figures and tables of Magistry & Sagot."""

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import partial
from itertools import combinations

import numpy as np

from harrisgui.engine.evaluation.alignment import Reference
from harrisgui.engine.evaluation.disagreements import Comparison
from harrisgui.engine.evaluation.lexicons import cut_offs, f_by_cut_offs, jaccard, papers_size
from harrisgui.engine.segmentation.candidates import RANKINGS, rank
from harrisgui.project.analyses.words import WordAnalysis
from harrisgui.project.evaluation.sections import (
    Chart,
    Evaluation,
    Section,
    cases_at,
    cases_where,
    grouped,
    texts_of,
)
from harrisgui.project.review.queue import length_of

_LONGEST, _TAGS, _FARTHEST = 12, 16, 10


def add_lexicons(
    evaluation: Evaluation,
    words: WordAnalysis,
    reference: Reference,
    comparison: Comparison,
    cut_off: int,
) -> None:
    text = words.tokens.corpus.text
    found_forms, gold_forms = texts_of(text, comparison.found), texts_of(text, comparison.gold)
    found, gold = (
        Counter(
            {form: count for form, count in Counter(forms).items() if any(map(str.isalpha, form))}
        )
        for forms in (found_forms, gold_forms)
    )
    candidates = words.candidates
    ranked = {
        name: [
            form
            for at in rank(candidates, name)[0].tolist()
            if (form := candidates.forms[at]) in found
        ]
        for name in RANKINGS
    }
    if not ranked["default"] or not gold:
        return
    by_count = [form for form, _ in gold.most_common()]
    kept, contours = {}, []
    for name, forms in ranked.items():
        scores, sizes = f_by_cut_offs(forms, by_count), cut_offs(len(forms))
        wrong: dict[Hashable, int] = {form: at for at, form in enumerate(forms) if form not in gold}
        title = RANKINGS[name].title
        kept[title] = set(forms[: cut_off or papers_size(scores, len(forms))])
        rows = [
            [
                int(size),
                int(cut_offs(len(gold))[row.argmax()]),
                100 * float(row.max()),
                100 * float(row.max() / (2 - row.max())),
            ]
            for size, row in zip(sizes, scores, strict=True)
        ]
        contours.append(
            Section(
                f"Cut-off: {title.lower()}",
                (
                    "F and Jaccard (J) of the two lexicons, each cut off at some size. Click "
                    "to set the cut-off."
                ),
                ["Induced", "Best gold size", "F", "Jaccard"],
                rows,
                [
                    cases_where(comparison.found, found_forms, partial(_is_before, wrong, size))
                    for size in sizes.tolist()
                ],
                Chart(
                    "contours",
                    "size of the induced lexicon",
                    "size of the gold lexicon",
                    x=sizes,
                    y=cut_offs(len(gold)),
                    heights=scores,
                ),
                ranking=name,
            )
        )
    shared = len(found.keys() & gold.keys())
    evaluation.metrics |= {
        "lexicon_f": 2 * shared / (len(found) + len(gold)),
        "lexicon_jaccard": jaccard(found.keys(), gold.keys()),
    }
    covered = {title: sum(gold[form] for form in forms) for title, forms in kept.items()}
    pairs = list(combinations(kept, 2))
    evaluation.sections += [
        *contours,
        Section(
            "Lexicons",
            "At your cut-off."
            if cut_off
            else "Each ranking's largest lexicon that keeps an F of 0.6, or else its best one.",
            ["Ranking", "Size", "Validated", "Occurrences covered", "Coverage, %", "Characters"],
            [
                [
                    title,
                    len(forms),
                    len(forms & gold.keys()),
                    covered[title],
                    100 * covered[title] / gold.total(),
                    len(set("".join(forms))),
                ]
                for title, forms in kept.items()
            ],
            [
                cases_where(comparison.found, found_forms, (forms - gold.keys()).__contains__)
                for forms in kept.values()
            ],
        ),
        Section(
            "Rankings compared",
            (
                "Jaccard's index between the validated forms of two rankings. The cases are in "
                "only one of them."
            ),
            ["Ranking", "Other ranking", "Jaccard, %"],
            [[a, b, 100 * jaccard(kept[a] & gold.keys(), kept[b] & gold.keys())] for a, b in pairs],
            [
                cases_where(comparison.gold, gold_forms, (kept[a] ^ kept[b]).__contains__)
                for a, b in pairs
            ],
        ),
        *_distributions(comparison, found_forms, found, gold),
        *_by_part_of_speech(reference, comparison, gold_forms),
        *_by_distance(words, reference, comparison),
    ]


def _is_before(ranks: dict[Hashable, int], size: int, form: Hashable) -> bool:
    return ranks.get(form, size) < size


def _distributions(
    comparison: Comparison, found_forms: list[str], found: Counter[str], gold: Counter[str]
) -> Iterator[Section]:
    ours, theirs = found.most_common(), gold.most_common()
    ranks = np.unique(np.geomspace(1, min(len(ours), len(theirs)), 40).astype(int)).tolist()
    rows = [[at, *ours[at - 1], *theirs[at - 1]] for at in ranks]
    series = {
        "induced": [ours[at - 1][1] for at in ranks],
        "gold": [theirs[at - 1][1] for at in ranks],
    }
    yield Section(
        "Zipf curves",
        "Count against rank. A sound lexicon lies close to the gold.",
        ["Rank", "Induced", "Count", "Gold", "Gold count"],
        rows,
        [cases_where(comparison.found, found_forms, ours[at - 1][0].__eq__) for at in ranks],
        Chart("log-log", "rank", "count", series, ranks),
    )
    length = {form: min(length_of(form), _LONGEST) for form in (*found, *gold)}
    lengths, shares = sorted(set(length.values())), {}
    for unit, by_count in (("types", False), ("occurrences", True)):
        for name, counts in (("induced", found), ("gold", gold)):
            weights = list(counts.values()) if by_count else None
            totals = np.bincount([length[form] for form in counts], weights, _LONGEST + 1)
            shares[f"{name} {unit}"] = (100 * totals / totals.sum())[lengths].tolist()
    yield Section(
        "Word lengths",
        "As a share of all types, and of all occurrences.",
        ["Length", *(name.capitalize() for name in shares)],
        [
            [f"{each}{'+' * (each == _LONGEST)}", *figures]
            for each, *figures in zip(lengths, *shares.values(), strict=True)
        ],
        [
            cases_where(
                comparison.found,
                found_forms,
                {form for form in found if length[form] == each}.__contains__,
            )
            for each in lengths
        ],
        Chart("bars", "length", "%", shares),
    )


def _by_part_of_speech(
    reference: Reference, comparison: Comparison, forms: list[str]
) -> Iterator[Section]:
    tags = [each.words[0][1] if each.words else "" for each in reference.tokens]
    if not any(tags):
        return
    # Sinica's hundreds of tags nest by prefix.
    groups = grouped(
        tags if len(set(tags)) < 60 else (tag if tag == "PUNCT" else tag[:2] for tag in tags)
    )
    right, figures = comparison.gold_is_found, []
    for _, places in groups:
        hits = [at for at in places if right[at]]
        figures.append(
            [
                len(places),
                len(hits),
                len({forms[at] for at in places}),
                len({forms[at] for at in hits}),
            ]
        )
    shares = 100 * np.array(figures) / np.maximum(np.sum(figures, axis=0), 1)
    names = ["gold occurrences", "found occurrences", "gold types", "found types"]
    yield Section(
        "Parts of speech",
        (
            "Each tag's share of the gold words, and of those that were found. The cases are "
            "those missed."
        ),
        ["Tag", *map(str.capitalize, names)],
        [[tag, *row] for (tag, _), row in zip(groups, shares.tolist(), strict=True)],
        [cases_at(comparison.gold, [at for at in places if not right[at]]) for _, places in groups],
        Chart("bars", "", "%", dict(zip(names, shares[:_TAGS].T, strict=True))),
    )


def _by_distance(
    words: WordAnalysis, reference: Reference, comparison: Comparison
) -> Iterator[Section]:
    if not any(reference.distances):
        return
    units, starts = words.tokens.units, comparison.gold.starts
    variation = words.segmenter.curves(units.starts.searchsorted(starts)).variation
    distances = np.minimum(reference.distances, _FARTHEST) * (
        np.isin(starts, comparison.found.starts) & ~np.isnan(variation)
    )
    values = np.unique(distances[distances > 0]).tolist()
    places = [np.flatnonzero(distances == each).tolist() for each in values]
    series = {
        name: [float(np.percentile(variation[each], at)) for each in places]
        for name, at in (("median", 50), ("70th percentile", 70))
    }
    yield Section(
        "Entropy and syntax",
        (
            "Variation at the boundaries that both have, by distance in the tree: 1 between "
            "sisters, and 1 more for each bracket."
        ),
        ["Distance", "Boundaries", "Median", "70th percentile"],
        [
            [value, len(each), f"{a:.2f}", f"{b:.2f}"]
            for value, each, a, b in zip(values, places, *series.values(), strict=True)
        ],
        [cases_at(comparison.gold, each) for each in places],
        Chart("lines", "distance in the tree", "entropy variation, bits", series, values),
    )
