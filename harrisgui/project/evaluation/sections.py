"""A section is a table, perhaps a chart, and for each row the way to its cases in the text."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from harrisgui.arrays import Floats, Ints
from harrisgui.corpus.concordance import Occurrences
from harrisgui.engine.evaluation.words import Score

_Key = TypeVar("_Key", bound=Hashable)
Cases = Callable[[], Occurrences]
Numbers = Sequence[float] | Floats | Ints


@dataclass(frozen=True)
class Chart:
    """Point i of each series belongs to row i of the table."""

    kind: str  # lines, log-log, bars or contours
    x_title: str
    y_title: str
    series: Mapping[str, Numbers] = field(default_factory=dict)
    x: Numbers = ()
    y: Numbers = ()  # of contours, as is `heights`
    heights: Floats | None = None


@dataclass(frozen=True)
class Section:
    title: str
    note: str
    columns: Sequence[str]
    rows: Sequence[Sequence[object]]
    cases: Sequence[Cases] = ()
    chart: Chart | None = None
    taggable: str = ""  # the kind of error in its rows, if the user can give them categories
    ranking: str = ""  # whose cut-off a click on the chart sets


@dataclass
class Evaluation:
    title: str
    metrics: dict[str, float | int] = field(default_factory=dict)
    sections: list[Section] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    wrong: Occurrences | None = None  # the words found that the reference lacks
    missed: Occurrences | None = None

    def add_score(self, name: str, score: Score) -> None:
        self.metrics |= {
            f"{name}_{each}": getattr(score, each) for each in ("precision", "recall", "f")
        }


def percentages(score: Score) -> list[float]:
    return [100.0 * score.precision, 100.0 * score.recall, 100.0 * score.f]


def grouped(keys: Iterable[_Key]) -> list[tuple[_Key, list[int]]]:
    """The places of each key, the most frequent key first."""
    groups: dict[_Key, list[int]] = defaultdict(list)
    for at, key in enumerate(keys):
        groups[key].append(at)
    return sorted(groups.items(), key=lambda group: -len(group[1]))


def cases_at(spans: Occurrences, places: Sequence[int]) -> Cases:
    return lambda: spans[np.array(places, dtype=np.int64)]


def cases_where(
    spans: Occurrences, keys: Sequence[Hashable], wanted: Callable[[Hashable], bool]
) -> Cases:
    return lambda: spans[np.fromiter(map(wanted, keys), dtype=bool, count=len(keys))]


def texts_of(text: str, spans: Occurrences) -> list[str]:
    return [
        text[start:end]
        for start, end in zip(spans.starts.tolist(), spans.ends.tolist(), strict=True)
    ]
