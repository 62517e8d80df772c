"""Counts the things that one side of an error has and the other lacks."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace

from harrisgui.corpus.interlinear.glossed import UNKNOWN
from harrisgui.project.evaluation.sections import COMMONEST, Section, counts_chart
from harrisgui.project.evaluation.sides import Error, Sides

Surplus = tuple[Iterable[str], Iterable[str]]  # of the found side, and of the gold's
_MOST_ROWS = 500


def differing_parts(error: Error) -> Surplus:
    found, gold = Counter(error.found), Counter(error.gold)
    del found[UNKNOWN], gold[UNKNOWN]
    return found - gold, gold - found


def tally(
    blank: Section,
    sides: Sides,
    surplus: Callable[[Error], Surplus],
    unit: str,
    by_occurrence: bool = True,
) -> Section:
    """Fills in a section whose columns name the thing, and its count on each side."""
    counts: dict[str, list[int]] = defaultdict(lambda: [0, 0])
    errors: dict[str, list[int]] = defaultdict(list)
    for at, error in enumerate(sides.errors):
        for side, things in enumerate(surplus(error)):
            for each in things:
                counts[each][side] += sides.counts[at] if by_occurrence else 1
                errors[each].append(at)
    ranked = sorted(counts, key=lambda each: (-sum(counts[each]), each))[:_MOST_ROWS]
    rows = [[each, *counts[each], sides.commonest(errors[each])] for each in ranked]
    thing, *names = blank.columns
    return replace(
        blank,
        columns=[*blank.columns, COMMONEST],
        rows=rows,
        cases=lambda row: sides.cases(errors[ranked[row]]),
        chart=counts_chart(rows, names, unit, thing),
    )
