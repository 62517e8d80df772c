"""The left side of a review tab: filter, order and queue, kept still while results refresh."""

from collections.abc import Callable, Mapping
from functools import partial
from operator import attrgetter
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.decisions import Status
from harrisgui.lexicon.entries import Lexicon
from harrisgui.progress import Progress
from harrisgui.project.review.queue import Item, arrange
from harrisgui.views.review.filter_bar import FilterBar
from harrisgui.views.review.queue_table import CONFIDENCE, COUNT, FORM, PROPOSAL, QueueTable
from harrisgui.views.session import Session
from harrisgui.views.widgets import Choice, column, growing

ItemSource = Callable[[str], list[Item]]
"""Runs in a worker, and gives the items in the named order."""

_SPARE_ROWS = 5  # pinned below the visible ones, for the decisions made during a refresh
_COLUMN_KEYS: dict[int, Callable[[Item], Any]] = {
    FORM: lambda item: item.form.casefold(),
    PROPOSAL: attrgetter("proposal"),
    COUNT: lambda item: -item.frequency,
    CONFIDENCE: lambda item: -(item.confidence or 0),
}


class QueuePanel(QWidget):
    moved = Signal()  # another item is current
    renewed = Signal()  # the same one is, but the analysis has changed

    def __init__(
        self,
        session: Session,
        orders: Mapping[str, str],
        status_of: Callable[[Lexicon, Item], str],
    ) -> None:
        super().__init__()
        self._session, self._status_of = session, status_of
        self._source: ItemSource | None = None
        self._empty_hint = ""
        self._method: object = None
        self._sorted_by: tuple[int, bool] | None = None  # a column, and whether reversed
        self._rearranging = False
        self._wanted_form: str | None = None
        self.order = Choice("Queue order", orders, "The order of the queue")
        self.order.setSizeAdjustPolicy(
            Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.order.setMinimumContentsLength(14)
        self.filter = FilterBar(self.order)
        self.table = QueueTable(session.look, lambda item: status_of(session.lexicon, item))
        self.model = self.table.queue
        self.box = column(self.filter, growing(self.table), gap=0)
        self.setLayout(self.box)
        self.setFocusProxy(self.table)
        self.order.on_change(lambda: self._sort_by(None))
        self.filter.changed.connect(self._rearrange)
        self.filter.left.connect(self.table.setFocus)
        self.table.horizontalHeader().sectionClicked.connect(self._sort_by)
        self.table.selectionModel().currentRowChanged.connect(self.moved)
        session.lexicon_changed.connect(self.table.viewport().update)

    def supply(self, source: ItemSource | None, hint: str, method: object = None) -> None:
        """New results. While `method` is the same, the rows down to the last in view stay put."""
        self._source, self._empty_hint = source, hint
        self._rearranging |= method != self._method
        self._method = method
        if source is None:
            self._session.jobs.cancel(self)
            self.model.reset([])
            self.table.set_hint(hint)
            self.moved.emit()
        else:
            self._arrange()

    @property
    def has_source(self) -> bool:
        return self._source is not None

    @property
    def is_settled(self) -> bool:
        """Whether the rows are the ones that will stay."""
        return self.has_source and not (self._rearranging and self._session.jobs.is_running(self))

    def selection(self) -> list[Item]:
        chosen = [self.model.items[at] for at in self.table.selected_rows()]
        return chosen or ([self.table.current] if self.table.current else [])

    def is_open(self, item: Item) -> bool:
        return self.model.status_of(item) in (Status.UNDECIDED, Status.DISPUTED)

    def advance(self, past_decided: bool) -> None:
        items = self.model.items
        after = max([self.table.currentIndex().row(), *self.table.selected_rows()]) + 1
        rest = range(after, len(items))
        at = next((at for at in rest if not past_decided or self.is_open(items[at])), after)
        if at < len(items):
            self.table.scrollTo(self.model.index(min(at + 3, len(items) - 1), FORM))
            self.table.go_to(at)
        elif items:
            self._session.said.emit("That was the end of the queue.")

    def reveal(self, form: str, kind: str | None = None) -> None:
        """Make a form current, giving it a row if the queue has none for it."""
        if not self.is_settled:
            self._wanted_form = form
            return
        key = self._session.lexicon.key
        wanted = key(form)
        rows = (
            at
            for at, item in enumerate(self.model.items)
            if key(item.form) == wanted and kind in (None, item.kind)
        )
        if (at := next(rows, None)) is None:
            at = self.table.currentIndex().row() + 1
            words = self._session.words
            self.model.insert(
                at, Item(form, words.tokens.count(form) if words else 0, kind=kind or "")
            )
        self.table.go_to(at)

    def _sort_by(self, column: int | None) -> None:
        again = self._sorted_by == (column, False)
        self._sorted_by = (column, again) if column in _COLUMN_KEYS and column else None
        self._rearrange()
        self.table.setFocus()

    def _rearrange(self) -> None:
        self._rearranging = True
        self._wanted_form = ""  # start from the top
        self._arrange()

    def _arrange(self) -> None:
        if (source := self._source) is None:
            return
        self._rearranging |= not self.model.items
        keep = 0 if self._rearranging else self.table.last_row_in_use() + 1 + _SPARE_ROWS
        shown = self.model.items
        order, wanted, sorted_by = self.order.value, self.filter.wanted, self._sorted_by
        status_of = partial(self._status_of, self._session.lexicon)

        def work(progress: Progress) -> list[Item]:
            items = source(order)
            progress(0.5)
            if sorted_by:
                items = sorted(items, key=_COLUMN_KEYS[sorted_by[0]], reverse=sorted_by[1])
            return arrange(items, wanted, status_of, shown[:keep], progress)

        def arrived(items: list[Item]) -> None:
            self.filter.complain()
            filtered = wanted != type(wanted)()
            self.table.set_hint("Nothing matches the filter." if filtered else self._empty_hint)
            if self._rearranging:
                self._start_over(items)
            elif self.model.items is not shown or self.table.currentIndex().row() >= keep:
                self._arrange()  # the user has moved on beyond the pinned rows
            else:
                self.model.renew(items)
                self.table.viewport().update()
                self.renewed.emit()

        self._session.jobs.start(self, work, arrived, failed=self.filter.complain)

    def _start_over(self, items: list[Item]) -> None:
        wanted, self._wanted_form, self._rearranging = self._wanted_form, None, False
        current, bar = self.table.current, self.table.verticalScrollBar()
        rows_above = self.table.currentIndex().row() - bar.value()
        self.model.reset(items)
        stays = current if wanted is None else None
        at = (
            next((at for at, item in enumerate(items) if item.key == stays.key), None)
            if stays
            else None
        )
        if wanted:
            self.reveal(wanted)
        elif at is not None:
            self.table.go_to(at)
            bar.setValue(at - rows_above)
        elif items:
            at = next((at for at, item in enumerate(items) if self.is_open(item)), 0)
            self.table.go_to(at)
            self.table.scrollTo(self.table.currentIndex(), self.table.ScrollHint.PositionAtCenter)
        else:
            self.moved.emit()
