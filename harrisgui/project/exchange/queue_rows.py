"""Exports the open items of a queue, in the rows that `queue` prints."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from harrisgui.corpus.text import fold
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.model.morph_types import bare
from harrisgui.project.analyses.queues import QUEUES, queue_named
from harrisgui.project.review.filters import Filter, passing
from harrisgui.project.review.items import Item
from harrisgui.project.review.queue import ASKED_COLUMNS, OPEN, Asking
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress, stage

QUEUE_FORMATS = ("xlsx", "csv", "tsv")
_BATCH = 50  # as for `queue`


@dataclass(frozen=True)
class Ranking:
    queue: str
    order: str = ""  # one of the queue's, if not the one that `queue` prints
    wanted: Filter = field(default_factory=Filter)


@dataclass(frozen=True)
class QueueRows(Export):
    """For the writers of tables."""

    rows: Sequence[Sequence[Any]] = ()

    def cells(self) -> list[list[str | int]]:
        return [list(row) for row in self.rows]


def queue_rows(inputs: Inputs, ranking: Ranking, progress: Progress) -> QueueRows:
    queue = queue_named(ranking.queue)
    found = inputs.result(queue.analyser, stage(progress, 0, 0.6))
    rows = list(paced(queue.ask(found, inputs, _BATCH)))
    if ranking.order in queue.orders:
        items = queue.items(found, inputs, ranking.order, stage(progress, 0.8, 1))
        status_of = partial(queue.status, inputs.lexicon)
        shown = paced(passing(items, ranking.wanted, status_of))
        open_items = [each for each in shown if status_of(each) in OPEN]
        rows = _as_listed(rows, open_items, QUEUES[ranking.queue].kinds[0])
    cells = [(*row, *queue.figures(found, row)) for row in paced(rows)]
    return QueueRows((), (*ASKED_COLUMNS, *queue.figure_names), rows=cells)


def _as_listed(rows: Sequence[Asking], items: Sequence[Item], kind: str) -> list[Asking]:
    """A row for each form of the window's list, in its order."""
    exact, alike = defaultdict(list), defaultdict(list)
    for row in rows:
        # The window lists an affix without its hyphens, and a group of forms by its headword.
        name = row.proposal if row.kind in ("headword", "term") else row.form
        exact[bare(name) if row.kind == "morph" else name].append(row)
        alike[fold(name)].append(row)
    listed: dict[Asking, None] = {}
    for item in items:
        own = exact.get(item.form) or alike.get(fold(item.form), [])
        own = [row for row in own if row.proposal == item.kind] or own
        listed |= dict.fromkeys(own or [Asking(item.form, kind, item.frequency, item.proposal)])
    return list(listed)
