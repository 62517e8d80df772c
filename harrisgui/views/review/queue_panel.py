"""The left side of a review tab: filter, order and queue, kept still while results refresh."""

from collections.abc import Callable
from functools import partial
from itertools import chain
from operator import attrgetter
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.review.filters import passing
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import OPEN, Queue
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.filter_bar import FilterBar
from harrisgui.views.review.queue_table import CONFIDENCE, COUNT, FORM, PROPOSAL, QueueTable
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import Choice, column, counted, growing, label

ItemSource = Callable[[str, Progress], Items]
"""Runs in a worker, and gives the items in the named order."""

_NO_MATCH = "No row of this list matches the filter. Ctrl+F searches the text itself."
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

    def __init__(self, session: Session, queue: Queue[Any, Any]) -> None:
        super().__init__()
        self._session, self._queue = session, queue
        self._source: ItemSource | None = None
        self._empty_hint = ""
        self._method: object = None
        self._sorted_by: tuple[int, bool] | None = None  # a column, and whether reversed
        self._rearranging = False
        self._left_at: Item | None = None  # when the rows went, as they do for a new text
        self._first_open: int | None = None  # the row that was, when the rows were arranged
        self._on_arrival: Callable[[], object] | None = None  # instead of keeping the current item
        self._guest: tuple[Item, int | None] | None = None  # a row that was brought, and from where
        self._ran_out = False
        self.stands_still: Callable[[Item], bool] = lambda item: False  # the current one, as it is
        self._afresh_for: Lexicon | None = None
        self.order = Choice("Queue order", queue.orders, "The order of the queue")
        self.order.setSizeAdjustPolicy(
            Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.order.setMinimumContentsLength(14)
        self.order.setEnabled(len(queue.orders) > 1)
        self.tally = label(role="muted", tip="The rows that pass the filter")
        self.filter = FilterBar(growing(self.order), self.tally)
        self.table = QueueTable(session.look, lambda item: queue.status(session.lexicon, item))
        self.model = self.table.queue
        self.model.has_note = lambda item: bool(queue.note(session.lexicon, item))
        self.box = column(self.filter, growing(self.table), gap=0)
        self.setLayout(self.box)
        self.setFocusProxy(self.table)
        self.order.on_change(lambda: self._sort_by(None))
        self.filter.changed.connect(self._rearrange)
        self.filter.left.connect(self.table.setFocus)
        self.table.horizontalHeader().sectionClicked.connect(self._sort_by)
        self.table.selectionModel().currentRowChanged.connect(self._move)
        session.lexicon_changed.connect(self.table.viewport().update)

    def supply(self, source: ItemSource | None, hint: str, method: object = None) -> None:
        """New results. While `method` is the same, the rows down to the last in view stay put."""
        self._source, self._empty_hint = source, hint
        self._rearranging |= method != self._method
        self._method = method
        if self._afresh_for is self._session.lexicon:
            self._rearranging, self._on_arrival = True, self._go_to_first_open
        if source is None:
            self._left_at, self._guest = self.table.current or self._left_at, None
            self._session.jobs.cancel(self)
            self.model.reset(Items.of())
            self.tally.clear()
            self.table.set_hint(hint)
            self.moved.emit()
        self._arrange()

    def start_afresh(self) -> None:
        """Until the user moves or decides, new results begin at their first open row."""
        self._afresh_for = self._session.lexicon

    @property
    def has_source(self) -> bool:
        return self._source is not None

    @property
    def is_settled(self) -> bool:
        """Whether the rows are the ones that will stay."""
        return self.has_source and not (self._rearranging and self._session.jobs.is_running(self))

    def selection(self) -> list[Item]:
        """What a key decides. The current item is among them."""
        return [self.model.items[at] for at in self.table.selected_rows()]

    def is_open(self, item: Item) -> bool:
        undecided = self.model.status_of(item) in OPEN
        return undecided and item.key not in self.model.saving

    def advance(self, past_decided: bool) -> None:
        """After a decision, to the next open row, though that lie above."""
        items, current = self.model.items, self.table.currentIndex().row()
        after = max([current, *self.table.selected_rows()]) + 1
        rows = chain(range(after, len(items)), range(current if past_decided else 0))
        at = next((at for at in rows if not past_decided or self.is_open(items[at])), None)
        if at is None and after < len(items):
            at = after
        if at is not None:
            self.table.scrollTo(self.model.index(min(at + 3, len(items) - 1), FORM))
            self.table.go_to(at)
        elif items:
            self.table.go_to(current)
            self._ran_out = past_decided
            told = "No other row here is undecided." if past_decided else "That is the last row."
            self._session.said.emit(told)

    def reveal(self, form: str, proposal: str = "") -> None:
        """Make a form current, giving it a row if the queue has none for it."""
        self._afresh_for = None
        if not self.is_settled or not (words := self._session.words):
            self._on_arrival = partial(self.reveal, form, proposal)
            return
        tokens, entry, items = words.tokens, self._session.lexicon.find(form), self.model.items
        word = tokens.type_of(form)
        spellings = (form, word is not None and tokens.forms[word], entry and entry.form)
        rows = (items.row_of(Item(spelling)) for spelling in spellings if spelling)
        listed = next((items[at] for at in rows if at is not None), None)
        self._bring(listed or Item(form, tokens.count(form), None, proposal))

    def return_to(self, item: Item) -> None:
        self._afresh_for = None
        if not self.is_settled:
            self._on_arrival = partial(self.return_to, item)
        elif (at := self.model.items.row_of(item)) is None:
            self._bring(item)
        else:
            self.table.go_to(at)
            self.table.show_current()

    def dismiss(self, item: Item) -> None:
        """An open row leaves, until a new result lists it further down."""
        at = self.model.items.row_of(item)
        if at is not None and at != self.table.currentIndex().row() and self.is_open(item):
            with QSignalBlocker(self):
                self.model.take(at)

    def _bring(self, item: Item) -> None:
        """A row that is out of sight comes to the user, who so keeps their place in the queue."""
        model, table = self.model, self.table
        at = model.items.row_of(item)
        if at is None or not (
            table.current is None or table.rowAt(0) <= at <= table.last_row_seen()
        ):
            place = max(table.currentIndex().row(), 0)
            with QSignalBlocker(self):
                earlier, self._guest = self._guest, (item, at)
                if at is not None:
                    model.take(at)
                    place -= at < place
                model.insert(place, item)
                table.go_to(place)
                self._send_home(earlier)
            table.show_current()
            self.moved.emit()
        else:
            table.go_to(at)

    def _send_home(self, guest: tuple[Item, int | None] | None) -> None:
        """One that was only looked at must not stand between the user and the next candidate."""
        at = self.model.items.row_of(guest[0]) if guest and self.is_open(guest[0]) else None
        if guest and at is not None and at != self.table.currentIndex().row():
            item = self.model.take(at)
            if guest[1] is not None:
                self.model.insert(min(guest[1], len(self.model.items)), item)

    def _sort_by(self, column: int | None) -> None:
        again = self._sorted_by == (column, False)
        self._sorted_by = (column, again) if column in _COLUMN_KEYS and column else None
        header = self.table.horizontalHeader()
        header.setSortIndicatorShown(self._sorted_by is not None)
        if self._sorted_by:
            is_rising = (self._sorted_by[0] in (FORM, PROPOSAL)) != again
            order = Qt.SortOrder.AscendingOrder if is_rising else Qt.SortOrder.DescendingOrder
            header.setSortIndicator(self._sorted_by[0], order)
        self._rearrange()
        self.table.setFocus()

    def _rearrange(self) -> None:
        self._rearranging = True
        self._on_arrival = self._go_to_first_open
        self._arrange()

    def _arrange(self) -> None:
        if (source := self._source) is None:
            return
        self._rearranging |= not self.model.items
        keep = 0 if self._rearranging else self.table.last_row_in_use() + 1 + _SPARE_ROWS
        shown = self.model.items
        order, wanted, sorted_by = self.order.value, self.filter.wanted, self._sorted_by
        status_of = partial(self._queue.status, self._session.lexicon)

        def work(progress: Progress) -> tuple[Items, int, int | None]:
            items = every = source(order, progress)
            progress(0.5)
            if sorted_by:
                keys = list(map(_COLUMN_KEYS[sorted_by[0]], items))
                rows = sorted(range(len(keys)), key=keys.__getitem__, reverse=sorted_by[1])
                items = items.in_rows(rows)
            items = passing(items, wanted, status_of).after(shown[:keep])
            progress(0.9)
            open_rows = (at for at, item in enumerate(items) if status_of(item) in OPEN)
            return items, len(every), None if keep else next(open_rows, None)

        def arrived(result: tuple[Items, int, int | None]) -> None:
            items, total, self._first_open = result
            self.filter.complain()
            filtered = wanted != type(wanted)()
            self.table.set_hint(_NO_MATCH if filtered else self._empty_hint)
            self.tally.setText(
                f"{len(items):,} of {max(total, len(items)):,}"
                if filtered
                else counted(total, "row")
            )
            if self._rearranging:
                self._start_over(items)
            elif self.model.items is not shown or self.table.last_row_in_use() >= keep:
                self._arrange()  # the user has moved on beyond the pinned rows
            else:
                if (current := self.table.current) and self.stands_still(current):
                    at = self.table.currentIndex().row()
                    items = items.without(at).with_item(at, current)
                self.model.renew(items)
                self.table.viewport().update()
                self.renewed.emit()
                if self._ran_out and any(map(self.is_open, items)):
                    self._ran_out = False
                    self._session.said.emit("That decision has brought up new rows, below.")

        self._session.jobs.start(self, work, arrived, failed=self.filter.complain)

    def _move(self) -> None:
        self._ran_out = False
        if not self.signalsBlocked():
            self._afresh_for = None
        self.moved.emit()

    def _start_over(self, items: Items) -> None:
        then, self._on_arrival, self._rearranging, self._guest = self._on_arrival, None, False, None
        current, self._left_at = self.table.current or self._left_at, None
        bar = self.table.verticalScrollBar()
        rows_above = max(self.table.currentIndex().row() - bar.value(), 0)
        with QSignalBlocker(self):  # the panels hear only of where it ends
            self.model.reset(items)
            if current and (at := self.model.items.row_of(current)) is not None:
                self.table.go_to(at)
                bar.setValue(at - rows_above)
                self.table.show_current()
            else:
                self._go_to_first_open()
            if then:
                then()
        self.moved.emit()

    def _go_to_first_open(self) -> None:
        if items := self.model.items:
            rows = range(len(items) if self._first_open is None else self._first_open, len(items))
            self.table.go_to(next((at for at in rows if self.is_open(items[at])), 0))
            self.table.scrollTo(self.table.currentIndex(), self.table.ScrollHint.PositionAtCenter)
