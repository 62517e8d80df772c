"""A section is a table, perhaps a chart, and for each row the way to its cases in the text."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple, TypeVar

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.engine.evaluation.words import Score
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.evaluation.sides import Cases
from harrisgui.project.store.project import Project
from harrisgui.runtime.arrays import Floats, Ints

_Key = TypeVar("_Key", bound=Hashable)
Numbers = Sequence[float] | Floats | Ints
Mend = Callable[[Project, Sequence[int]], Step]
BOTH_SIDES = "Found → gold"
COMMONEST = "Commonest error"


class Side(Enum):
    """Each has one colour, in every chart, table and text."""

    FOUND = auto()
    GOLD = auto()
    NEITHER = auto()


class Series(NamedTuple):
    name: str
    values: Numbers
    side: Side = Side.NEITHER


@dataclass(frozen=True)
class Chart:
    """Point i of each series belongs to row i of the table."""

    kind: str  # lines, log-log, contours; bars for named rows, and columns for ordered ones
    x_title: str
    y_title: str
    series: Sequence[Series] = ()
    x: Numbers = ()
    y: Numbers = ()  # of contours, as is `heights`
    heights: Floats | None = None
    cut_off: int = 0  # where a line marks it


@dataclass(frozen=True)
class Section:
    group: str
    title: str
    note: str  # true on paper too: what can be clicked or pressed is for the window to say
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    cases: Callable[[int], Cases] | None = None  # of a row
    chart: Chart | None = None
    view: str = ""  # tells apart the sections that share a title, and so a page
    mend: Mend | None = None  # the errors of these rows
    dismiss: Mend | None = None  # says that these rows are meant, or takes that back
    taggable: str = ""  # the kind of error in its rows, if the user can give them categories
    ranking: str = ""  # whose cut-off the chart sets
    is_summary: bool = False  # its rows are the groups of the other sections
    lists_errors: bool = False  # one in each row, as an analysis has them

    @property
    def page(self) -> tuple[str, str]:
        return self.group, self.title

    def is_number(self, column: int) -> bool:
        return bool(self.rows) and isinstance(self.rows[0][column], int | float | None)

    @property
    def full_title(self) -> str:
        return f"{self.title}: {self.view[0].lower()}{self.view[1:]}" if self.view else self.title


@dataclass
class Findings:
    metrics: dict[str, float | int] = field(default_factory=dict)
    sections: list[Section] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def add_score(self, name: str, score: Score) -> None:
        self.metrics |= {
            f"{name}_{each}": getattr(score, each) for each in ("precision", "recall", "f")
        }


def cell_text(value: object) -> str:
    if isinstance(value, int | float):
        return f"{value:,.{int(isinstance(value, float))}f}"
    return "–" if value is None else str(value)


def shares(score: Score, of: str = "") -> dict[str, float]:
    names = [f"{of} {each}" for each in "PRF"] if of else ["Precision", "Recall", "F"]
    return dict(zip(names, (score.precision, score.recall, score.f), strict=True))


def grouped(keys: Iterable[_Key]) -> list[tuple[_Key, list[int]]]:
    """The places of each key, the most frequent key first."""
    groups: dict[_Key, list[int]] = defaultdict(list)
    for at, key in enumerate(keys):
        groups[key].append(at)
    return sorted(groups.items(), key=lambda group: -len(group[1]))


def counts_chart(rows: Sequence[Sequence[Any]], names: Sequence[str], x: str, y: str) -> Chart:
    """Of rows that begin with a name, a count on the found side and one on the gold side."""
    series = [
        Series(name, [row[at] for row in rows], side)
        for at, name, side in zip((1, 2), names, (Side.FOUND, Side.GOLD), strict=True)
    ]
    return Chart("bars", x, y, series)


def texts_of(text: str, spans: Occurrences) -> list[str]:
    return [
        text[start:end]
        for start, end in zip(spans.starts.tolist(), spans.ends.tolist(), strict=True)
    ]
