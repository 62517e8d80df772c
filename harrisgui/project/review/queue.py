"""What a review queue holds, and how it is filtered and kept still under the user's hands."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeVar

import regex

from harrisgui.corpus.search.query import TOO_SLOW, compiled, without_stalling
from harrisgui.corpus.text import fold, normalize
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Entry
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of
from harrisgui.runtime.progress import Progress, silent

INFORMATIVE = {"informative": "Most informative first"}  # an order that several queues offer
_Row = TypeVar("_Row")
_PATTERN_SECONDS = 3.0
_GRAPHEME = pattern_of(r"\X")


class Item(NamedTuple):
    """One thing to review. Two items with the same `key` are the same thing."""

    form: str
    frequency: int = 0
    confidence: float | None = None
    proposal: str = ""  # what the analysis says of the form, in a few characters
    kind: str = ""  # tells apart the items of one queue that share a form
    identity: str = ""  # of an item whose form is only a title, and may change

    @property
    def key(self) -> tuple[str, str]:
        return self.identity or self.form, self.kind


@dataclass(frozen=True)
class Filter:
    text: str = ""
    is_pattern: bool = False
    status: str = ""
    shortest: int = 0
    longest: int = 0  # 0 sets no limit
    least_count: int = 0
    confidence: tuple[float, float] | None = None  # the least and the greatest, of items

    def keep(
        self,
        rows: Iterable[_Row],
        text: Callable[[_Row], str],
        form: Callable[[_Row], str],
        count: Callable[[_Row], int],
        status: Callable[[_Row], str],
    ) -> list[_Row]:
        kept = list(rows)
        if self.least_count:
            kept = [row for row in kept if count(row) >= self.least_count]
        if self.status:
            kept = [row for row in kept if status(row) == self.status]
        if self.text:
            matches = self._matcher()
            kept = [row for row in kept if matches(text(row))]
        if self.shortest or self.longest:
            lengths = range(self.shortest, (self.longest or 1_000_000) + 1)
            kept = [row for row in kept if length_of(form(row)) in lengths]
        return kept

    def _matcher(self) -> Callable[[str], object]:
        wanted = normalize(self.text)
        if not self.is_pattern:
            wanted = fold(wanted)
            return lambda text: wanted in fold(text)
        pattern = compiled(wanted, regex.MULTILINE)
        deadline = time.monotonic() + _PATTERN_SECONDS

        def matches(text: str) -> object:
            if (left := deadline - time.monotonic()) <= 0:
                raise HarrisError(TOO_SLOW)
            return without_stalling(pattern.search, text, left)

        return matches


def length_of(form: str) -> int:
    """In graphemes."""
    return len(form) if form.isalpha() else len(_GRAPHEME.findall(form))


def arrange(
    items: Sequence[Item],
    wanted: Filter,
    status_of: Callable[[Item], str],
    pinned: Sequence[Item] = (),
    progress: Progress = silent,
) -> list[Item]:
    """The items that pass, after the `pinned` ones, which keep their rows and get new figures."""
    rows = wanted.keep(
        items,
        lambda item: item.form,
        lambda item: item.form,
        lambda item: item.frequency,
        status_of,
    )
    if wanted.confidence:
        low, high = wanted.confidence
        # As it is shown: to two places.
        rows = [
            item
            for item in rows
            if item.confidence is not None and low <= round(item.confidence, 2) <= high
        ]
    progress(0.5)
    if not pinned:
        return rows
    keys = {item.key for item in pinned}
    fresh = {key: item for item in items if (key := item.key) in keys}
    return [
        *(fresh.get(item.key) or _unlisted(item) for item in pinned),
        *(item for item in rows if item.key not in keys),
    ]


def _unlisted(item: Item) -> Item:
    """What the analysis proposed is gone; a word that the user brought in keeps its count."""
    was_proposed = item.confidence is not None or item.identity or item.kind
    return item._replace(frequency=0, confidence=None) if was_proposed else item


def surest_or_most_doubtful(items: Iterable[Item], order: str) -> list[Item]:
    """For queues whose confidence is the probability of their proposal."""

    def score(item: Item) -> float:
        sure = item.confidence or 0
        if order in INFORMATIVE:
            return item.frequency * min(sure, 1 - sure)
        return item.frequency if order == "count" else sure**4 * math.log1p(item.frequency + 0.5)

    return sorted(items, key=score, reverse=True)


class Scored(Protocol):
    @property
    def score(self) -> float: ...


def probabilities(analyses: Sequence[Scored]) -> list[float]:
    """The softmax of their scores."""
    best = max((each.score for each in analyses), default=0)
    odds = [math.exp(each.score - best) for each in analyses]
    return [each / sum(odds) for each in odds]


def analysis_status(entry: Entry | None, question: str) -> str:
    """Of a split or of morphs, where an empty list is a refusal."""
    if entry and entry.disputes(question):
        return Status.DISPUTED
    answer = getattr(entry, question, "")
    return Status.REJECTED if answer == "[]" else Status.ACCEPTED if answer else Status.UNDECIDED
