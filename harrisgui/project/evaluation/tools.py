"""Other tools' outputs, held against the gold beside ours and against each other."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.readers.formats.treebank import GoldToken
from harrisgui.corpus.readers.gold import Gold
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.evaluation.alignment import Reference
from harrisgui.project.evaluation.gold_lists import GoldList
from harrisgui.project.evaluation.sections import Section
from harrisgui.project.evaluation.sides import Cases, Sides
from harrisgui.runtime.arrays import Flags, Floats, Ints

_RESAMPLES, _MOST_BLOCKS = 1000, 2000


@dataclass(frozen=True, eq=False)
class ToolOutput:
    output: Gold
    reference: Reference | None  # its words in the corpus, unless it is a table
    tokens: Tokens
    listed: GoldList | None = None  # if it is a list of words or terms, the best first

    @property
    def name(self) -> str:
        return self.output.name

    @cached_property
    def by_token(self) -> dict[int, GoldToken]:
        return self.reference.by_token(self.tokens) if self.reference else {}


class Outcome(NamedTuple):
    """How one analysis did. Its score is twice what is right, over what was found and wanted."""

    counts: Ints  # [line or word]: right, found, gold
    is_right: Flags  # for each of `places`
    places: Occurrences


def differences(
    outcomes: Mapping[str, Outcome],
) -> dict[tuple[str, str], tuple[float, float, float]]:
    """For each two: how far the first is ahead, with the ends of its 95% interval.

    Both are scored on the same resamples of the lines, or of runs of them in a long text.
    """
    size = len(next(iter(outcomes.values())).counts)
    starts = np.unique(np.linspace(0, size, _MOST_BLOCKS, endpoint=False).astype(int))
    drawn = np.random.default_rng(0).multinomial(
        len(starts), [1 / len(starts)] * len(starts), _RESAMPLES
    )
    times = np.vstack([np.ones(len(starts)), drawn])

    def scores(outcome: Outcome) -> Floats:
        right, found, gold = (times @ np.add.reduceat(outcome.counts, starts)).T
        return np.asarray(2 * right / np.maximum(found + gold, 1))

    of = {name: scores(outcome) for name, outcome in outcomes.items()}
    ahead = {(a, b): of[a] - of[b] for a, b in combinations(outcomes, 2)}
    ends = {pair: np.percentile(each[1:], [2.5, 97.5]).tolist() for pair, each in ahead.items()}
    return {pair: (float(ahead[pair][0]), low, high) for pair, (low, high) in ends.items()}


def comparison_section(
    group: str, measure: str, outcomes: Mapping[str, Outcome], sides_of: Callable[[str], Sides]
) -> Section:
    found = differences(outcomes)
    pairs: Sequence[tuple[str, str]] = list(found)

    def only(one: str, other: str) -> Occurrences:
        return outcomes[one].places[outcomes[one].is_right & ~outcomes[other].is_right]

    def cases(row: int) -> Cases:
        a, b = pairs[row]
        names = "only the first has", "only the second has"
        return Cases(only(a, b), sides_of(b), only(b, a), names, sides_of(a))

    return Section(
        group,
        "Comparison",
        f"{measure}: how many points the first is ahead. Where the interval holds 0, the "
        "difference "
        "may be chance. It is a 95% bootstrap interval.",
        [
            "First against second",
            "Difference",
            "Interval from",
            "Interval to",
            "Only the first is right",
            "Only the second is right",
        ],
        [
            [
                f"{a} against {b}",
                *(100 * each for each in found[a, b]),
                len(only(a, b)),
                len(only(b, a)),
            ]
            for a, b in pairs
        ],
        cases,
    )
