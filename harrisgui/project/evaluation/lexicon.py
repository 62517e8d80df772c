"""The induced lexicon against the gold one: the figures and tables of Magistry & Sagot."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import combinations

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.engine.evaluation.alignment import Reference
from harrisgui.engine.evaluation.disagreements import Comparison
from harrisgui.engine.evaluation.lexicons import cut_offs, f_by_cut_offs, jaccard, papers_size
from harrisgui.engine.segmentation.candidates import RANKINGS, rank
from harrisgui.project.evaluation.scorer import Trial
from harrisgui.project.evaluation.sections import (
    COMMONEST,
    Chart,
    Findings,
    Section,
    Series,
    Side,
    grouped,
    texts_of,
)
from harrisgui.project.evaluation.sides import Cases, Sides
from harrisgui.project.evaluation.word_errors import LONGEST, length_title
from harrisgui.project.review.filters import length_of

_GROUP = "Word list"
_FARTHEST = 10
_ZIPF_POINTS = 40


class _Words:
    """One side's tokens, and its lexicon: the forms that hold a letter."""

    def __init__(self, text: str, spans: Occurrences, sides: Sides) -> None:
        self._spans, self._sides, self.forms = spans, sides, texts_of(text, spans)
        counts = Counter(self.forms).items()
        self.counts = Counter({form: n for form, n in counts if any(map(str.isalpha, form))})

    def cases(self, forms: Collection[str]) -> Cases:
        wanted = np.fromiter(map(set(forms).__contains__, self.forms), bool, len(self.forms))
        return Cases(self._spans[wanted], self._sides)


def word_list_sections(
    findings: Findings, trial: Trial, reference: Reference, comparison: Comparison, sides: Sides
) -> Iterator[Section]:
    text = trial.tokens.corpus.text
    found, gold = (_Words(text, each, sides) for each in (comparison.found, comparison.gold))
    if not found.counts or not gold.counts:
        return
    shared = len(found.counts.keys() & gold.counts.keys())
    findings.metrics |= {
        "lexicon_f": 2 * shared / (len(found.counts) + len(gold.counts)),
        "lexicon_jaccard": jaccard(found.counts.keys(), gold.counts.keys()),
    }
    # Where the spaces give the words, both lists are nearly one, and no ranking has a say.
    if not trial.settings.orthography.words_are_given:
        yield from [
            *_rankings(trial, found, gold),
            _zipf(found, gold),
            *_lengths(found, gold),
            *_by_part_of_speech(reference, comparison, gold.forms, sides),
            *_by_distance(trial, reference, comparison, sides),
        ]


def _rankings(trial: Trial, found: _Words, gold: _Words) -> Iterator[Section]:
    candidates, cut_off = trial.words.candidates, trial.settings.cut_off
    ranked = {
        name: [
            form
            for at in rank(candidates, name)[0].tolist()
            if (form := candidates.forms[at]) in found.counts
        ]
        for name in RANKINGS
    }
    if not (total := len(ranked["default"])):
        return
    by_count = [form for form, _ in gold.counts.most_common()]
    scores = {name: f_by_cut_offs(forms, by_count) for name, forms in ranked.items()}
    sizes, gold_sizes = cut_offs(total).tolist(), cut_offs(len(by_count)).tolist()

    def false_words(name: str, row: int) -> Cases:
        return found.cases(set(ranked[name][: sizes[row]]) - gold.counts.keys())

    curves = [
        Series(RANKINGS[name].title, (100 * each.max(axis=1)).tolist())
        for name, each in scores.items()
    ]
    yield Section(
        _GROUP,
        "Cut-off",
        "How well the first so many candidates match the gold's most frequent words: F, at the "
        "number of gold words that suits them best. The cases are the candidates that it lacks.",
        ["Words", *(each.name for each in curves)],
        [list(row) for row in zip(sizes, *(each.values for each in curves), strict=True)],
        partial(false_words, trial.settings.ranking),
        Chart("lines", "Candidates kept", "F, %", curves, sizes, cut_off=cut_off),
        "All rankings",
        ranking=trial.settings.ranking,
    )
    for name, heights in scores.items():
        yield Section(
            _GROUP,
            "Cut-off",
            "Lines of equal F, as both lists are cut off at some size. Jaccard's index is "
            "F / (2 − F), so the same lines show it.",
            ["Words", "Best gold size", "F", "Jaccard"],
            [
                [size, gold_sizes[row.argmax()], 100 * float(f), 100 * float(f / (2 - f))]
                for size, row, f in zip(sizes, heights, heights.max(axis=1), strict=True)
            ],
            partial(false_words, name),
            Chart(
                "contours",
                "Candidates kept",
                "Gold words kept",
                (),
                sizes,
                gold_sizes,
                heights,
                cut_off,
            ),
            RANKINGS[name].title,
            ranking=name,
        )
    kept = {name: cut_off or papers_size(each, total) for name, each in scores.items()}
    note = "Each ranking's largest list that keeps an F of 60%, or else its best one."
    if min(kept.values()) >= total:
        kept = dict.fromkeys(kept, (total + 3) // 4)
        note = "Each ranking's first quarter, since their whole lists hold the same words."
    elif cut_off:
        note = "Each ranking's list at your cut-off."
    lists = {RANKINGS[name].title: set(ranked[name][:size]) for name, size in kept.items()}
    if len(set(map(frozenset, lists.values()))) > 1:
        yield from _compared(lists, note, found, gold)


def _compared(
    lists: dict[str, set[str]], note: str, found: _Words, gold: _Words
) -> Iterator[Section]:
    words, kept = gold.counts.keys(), list(lists.values())
    yield Section(
        _GROUP,
        "Rankings",
        f"{note} Coverage is the share of the gold's running words that it holds. The cases are "
        "its words that the gold lacks.",
        ["Ranking", "Words", "In the gold", "Precision, %", "Coverage, %", "Different characters"],
        [
            [
                title,
                len(forms),
                len(forms & words),
                100 * len(forms & words) / len(forms),
                100 * sum(gold.counts[form] for form in forms) / gold.counts.total(),
                len(set("".join(forms))),
            ]
            for title, forms in lists.items()
        ],
        lambda row: found.cases(kept[row] - words),
        view="Their lists",
    )
    pairs = list(combinations(lists, 2))
    yield Section(
        _GROUP,
        "Rankings",
        f"{note} Jaccard's index is the gold words that both lists hold, over those that either "
        "does. The cases are in only one.",
        ["Ranking", "Other ranking", "Jaccard, %"],
        [[a, b, 100 * jaccard(lists[a] & words, lists[b] & words)] for a, b in pairs],
        lambda row: gold.cases(lists[pairs[row][0]] ^ lists[pairs[row][1]]),
        view="Their overlap",
    )


def _both(found: Sequence[float], gold: Sequence[float]) -> list[Series]:
    return [Series("Found", found, Side.FOUND), Series("Gold", gold, Side.GOLD)]


def _zipf(found: _Words, gold: _Words) -> Section:
    ours, theirs = found.counts.most_common(), gold.counts.most_common()
    last = min(len(ours), len(theirs))
    ranks = np.unique(np.geomspace(1, last, _ZIPF_POINTS).astype(int)).tolist()
    series = _both(*([each[at - 1][1] for at in ranks] for each in (ours, theirs)))
    return Section(
        _GROUP,
        "Zipf curves",
        "Each word's count against its rank. A sound word list lies close to the gold.",
        ["Rank", "Found", "Count", "Gold", "Gold count"],
        [[at, *ours[at - 1], *theirs[at - 1]] for at in ranks],
        lambda row: found.cases([ours[ranks[row] - 1][0]]),
        Chart("log-log", "Rank", "Occurrences", series, ranks),
    )


def _lengths(found: _Words, gold: _Words) -> Iterator[Section]:
    length = {form: min(length_of(form), LONGEST) for form in (*found.counts, *gold.counts)}
    lengths = list(range(min(length.values()), max(length.values()) + 1))

    def shares(counts: Counter[str], by_count: bool) -> list[float]:
        weights = list(counts.values()) if by_count else None
        totals = np.bincount([length[form] for form in counts], weights, LONGEST + 1)
        return [100 * float(totals[each] / totals.sum()) for each in lengths]

    for unit, by_count in (("different words", False), ("occurrences", True)):
        ours, theirs = shares(found.counts, by_count), shares(gold.counts, by_count)
        yield Section(
            _GROUP,
            "Word lengths",
            f"In letters or characters, as a share of all {unit}.",
            ["Length", "Found, %", "Gold, %"],
            list(zip(map(length_title, lengths), ours, theirs, strict=True)),
            lambda row: found.cases([f for f in found.counts if length[f] == lengths[row]]),
            Chart("columns", "Length", f"Share of {unit}, %", _both(ours, theirs)),
            unit.capitalize(),
        )


def _by_part_of_speech(
    reference: Reference, comparison: Comparison, forms: list[str], sides: Sides
) -> Iterator[Section]:
    if not (tags := reference.tags()):
        return
    # Sinica's hundreds of tags nest by prefix.
    groups = grouped(
        tags if len(set(tags)) < 60 else (tag if tag == "PUNCT" else tag[:2] for tag in tags)
    )
    right = comparison.gold_is_found.tolist()
    for unit, key in (("occurrences", int), ("different words", forms.__getitem__)):
        tallies = [
            (tag, len(set(map(key, words))), len({key(at) for at in words if right[at]}), words)
            for tag, words in groups
        ]
        tallies.sort(key=lambda each: -each[1])
        stretches = [
            np.unique(
                sides.spans.ends.searchsorted(
                    comparison.gold.starts[[at for at in words if not right[at]]], "right"
                )
            )
            for *_, words in tallies
        ]
        series = [
            Series("Found", [found for _, _, found, _ in tallies], Side.FOUND),
            Series("In the gold", [total for _, total, _, _ in tallies], Side.GOLD),
        ]
        yield Section(
            _GROUP,
            "Parts of speech",
            f"How many of the gold's {unit} were found, for each tag. The cases are those missed.",
            ["Tag", "In the gold", "Found, %", COMMONEST],
            [
                [tag, total, 100 * found / total, sides.commonest(sides.error_of[own].tolist())]
                for (tag, total, found, _), own in zip(tallies, stretches, strict=True)
            ],
            [Cases(sides.spans[own], sides) for own in stretches].__getitem__,
            Chart("bars", unit.capitalize(), "Part of speech", series),
            unit.capitalize(),
        )


def _by_distance(
    trial: Trial, reference: Reference, comparison: Comparison, sides: Sides
) -> Iterator[Section]:
    if not any(reference.distances):
        return
    units, starts = trial.tokens.units, comparison.gold.starts
    variation = trial.words.segmenter.curves(units.starts.searchsorted(starts)).variation
    distances = np.minimum(reference.distances, _FARTHEST) * (
        np.isin(starts, comparison.found.starts) & ~np.isnan(variation)
    )
    values = np.unique(distances[distances > 0]).tolist()
    places = [np.flatnonzero(distances == each) for each in values]
    series = [
        Series(name, [float(np.percentile(variation[each], at)) for each in places])
        for name, at in (("Median", 50), ("70th percentile", 70))
    ]
    yield Section(
        _GROUP,
        "Entropy and syntax",
        "The variation of entropy at the boundaries that both sides have, by distance in the "
        "tree: 1 between sisters, and 1 more for each bracket.",
        ["Distance", "Boundaries", *(each.name for each in series)],
        [
            [value, len(each), f"{a:.2f}", f"{b:.2f}"]
            for value, each, a, b in zip(values, places, *(s.values for s in series), strict=True)
        ],
        lambda row: Cases(comparison.gold[places[row]], sides),
        Chart("lines", "Distance in the tree", "Variation of entropy, bits", series, values),
    )
