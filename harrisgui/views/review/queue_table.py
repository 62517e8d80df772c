"""The queue's virtual table: its model, and how a row is drawn."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QObject, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QTextOption
from PySide6.QtWidgets import QHeaderView

from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.review.items import Item, Items
from harrisgui.views.review.status import MEANINGS, SIGNS, status_colour
from harrisgui.views.widgets.controls import NO_INDEX, Align, Index, Role, plain
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.virtual_table import DrawnTable

SIGN, FORM, PROPOSAL, COUNT, CONFIDENCE = range(5)
_SMALLEST = 0.68  # of the usual size


class Columns(NamedTuple):
    """Their titles. One that has none is hidden."""

    form: str
    proposal: str = ""
    proposal_width: int = 0
    confidence: str = ""
    confidence_tip: str = ""


class QueueModel(QAbstractTableModel):
    def __init__(self, status_of: Callable[[Item], str], parent: QObject) -> None:
        super().__init__(parent)
        self.items = Items.of()
        self.status_of = status_of
        self.titles = ["", "Form", "", "Count", "Confidence"]
        self.tips = ["Your decision", "", "", "Occurrences in the corpus", ""]
        self.full_bar = 1.0
        self.saving: set[tuple[str, str]] = set()  # decided, but not yet on the disk
        self.skipped: set[tuple[str, str]] = set()
        self.has_note: Callable[[Item], bool] = lambda item: False
        self.signs, self.meanings = SIGNS, MEANINGS

    def reset(self, items: Items) -> None:
        self.beginResetModel()
        self.items = items
        self.endResetModel()

    def renew(self, items: Items) -> None:
        """Change the rows in place, so that the selection and the scroll position stay."""
        old, new = len(self.items), len(items)
        if new > old:
            self.beginInsertRows(NO_INDEX, old, new - 1)
        elif new < old:
            self.beginRemoveRows(NO_INDEX, new, old - 1)
        self.items = items
        if new > old:
            self.endInsertRows()
        elif new < old:
            self.endRemoveRows()

    def insert(self, at: int, item: Item) -> None:
        self.beginInsertRows(NO_INDEX, at, at)
        self.items = self.items.with_item(at, item)
        self.endInsertRows()

    def take(self, at: int) -> Item:
        self.beginRemoveRows(NO_INDEX, at, at)
        item, self.items = self.items[at], self.items.without(at)
        self.endRemoveRows()
        return item

    def sign_of(self, item: Item) -> str:
        if item.key in self.saving:
            return "…"
        return self.signs[self.status_of(item)] or "↷" * (item.key in self.skipped)

    def meaning_of(self, item: Item) -> str:
        meaning = "skipped" if self.sign_of(item) == "↷" else self.meanings[self.status_of(item)]
        return meaning + ", with a note" * self.has_note(item)

    def rowCount(self, parent: Index = NO_INDEX) -> int:
        return len(self.items)

    def columnCount(self, parent: Index = NO_INDEX) -> int:
        return len(self.titles)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        if role == Role.ToolTipRole and self.tips[section]:
            return plain(self.tips[section])
        if role == Role.TextAlignmentRole and section == COUNT:
            return Align.AlignRight | Align.AlignVCenter
        return self.titles[section] if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> Any:
        item = self.items[index.row()]
        if role == Role.ToolTipRole:
            return plain(f"{item.form}  {item.proposal}\n{self.meaning_of(item)}")
        if role not in (Role.DisplayRole, Role.AccessibleTextRole):
            return None
        if index.column() == SIGN:
            return self.sign_of(item) if role == Role.DisplayRole else self.meaning_of(item)
        confidence = "" if item.confidence is None else f"{item.confidence:.2f}"
        return (item.form, item.proposal, f"{item.frequency:,}", confidence)[index.column() - 1]


def paint_bar(painter: QPainter, track: QRectF, share: float, colour: str, rest: str = "") -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    for width, fill in ((track.width(), rest), (track.width() * share, colour)):
        if fill:
            painter.setBrush(QColor(fill))
            painter.drawRoundedRect(QRectF(track.x(), track.y(), width, track.height()), 3, 3)


class QueueTable(DrawnTable):
    def __init__(self, look: Look, status_of: Callable[[Item], str]) -> None:
        super().__init__("Review queue", look)
        self.queue = QueueModel(status_of, self)
        self.holds_sentences = False  # which are known by their beginning, and need not be whole
        self.setModel(self.queue)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.horizontalHeader()
        header.setMinimumSectionSize(20)
        header.setSectionResizeMode(FORM, QHeaderView.ResizeMode.Stretch)
        digit = self.fontMetrics().horizontalAdvance("0")
        for column, width in ((SIGN, 30), (COUNT, 16 + 7 * digit), (CONFIDENCE, 16 + 12 * digit)):
            header.resizeSection(column, width)

    @property
    def current(self) -> Item | None:
        at = self.currentIndex().row()
        return self.queue.items[at] if at >= 0 else None

    def use_columns(self, columns: Columns) -> None:
        titles = self.queue.titles
        titles[FORM], titles[PROPOSAL], width, titles[CONFIDENCE], tip = columns
        self.queue.tips[CONFIDENCE] = tip
        self.setColumnHidden(PROPOSAL, not columns.proposal)
        self.setColumnHidden(CONFIDENCE, not columns.confidence)
        self.horizontalHeader().resizeSection(PROPOSAL, width)

    def pinned_top(self) -> int | None:
        """Where the current row stays, at an edge, while the user scrolls away from it."""
        if (at := self.currentIndex().row()) < 0:
            return None
        top, lowest = self.rowViewportPosition(at), self.viewport().height() - self.rowHeight(0)
        return None if 0 <= top <= lowest else min(max(top, 0), lowest)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.viewport().update()  # a pinned row does not move with the others

    def mousePressEvent(self, event: QMouseEvent) -> None:
        top = self.pinned_top()
        if top is not None and 0 <= event.position().y() - top < self.rowHeight(0):
            self.show_current()
        else:
            super().mousePressEvent(event)

    def _paint_rows(self, event: QPaintEvent) -> None:
        super()._paint_rows(event)
        if (top := self.pinned_top()) is not None:
            with QPainter(self.viewport()) as painter:
                self.draw_row(painter, self.currentIndex().row(), top)
                edge = top - 1 if top else self.rowHeight(0)
                painter.fillRect(0, edge, self.width(), 1, QColor(self.look.theme.accent))

    def row_content(self, at: int) -> Hashable:
        queue, item = self.queue, self.queue.items[at]
        status = queue.status_of(item)  # once, since a large paradigm's takes a while
        marks = item.key in queue.saving, item.key in queue.skipped, queue.has_note(item)
        return item, status, queue.signs[status], marks, queue.full_bar

    def paint_row(self, painter: QPainter, at: int, area: QRectF) -> None:
        theme, item = self.look.theme, self.queue.items[at]
        status = self.queue.status_of(item)
        gone = self.queue.signs[status] in (SIGNS[Status.REJECTED], SIGNS[Status.UNWANTED])
        for column in range(CONFIDENCE + 1):
            if self.isColumnHidden(column):
                continue
            left, width = self.columnViewportPosition(column), self.columnWidth(column)
            cell = QRectF(left + 8, 0, width - 16, area.height())
            text = self.queue.data(self.queue.index(at, column), Role.DisplayRole)
            painter.setPen(
                QColor(
                    theme.muted
                    if gone
                    or not (item.frequency or item.proposal)
                    or column in (PROPOSAL, CONFIDENCE)
                    else theme.ink
                )
            )
            align = Align.AlignLeft if column in (FORM, PROPOSAL) else Align.AlignRight
            if column == SIGN:
                labels = {"v": QColor(theme.orange), "P": QColor(theme.blue)}  # as in the text
                painter.setPen(labels.get(text) or status_colour(status, theme))
                align, cell = Align.AlignHCenter, cell.adjusted(-2, 0, 8, 0)
            if column == FORM and self.queue.has_note(item):
                self._paint_note(painter, cell)
                cell.setRight(cell.right() - 14)
            if column == FORM and not item.proposal and not self.isColumnHidden(PROPOSAL):
                cell.setRight(
                    cell.right() + self.columnWidth(PROPOSAL) * (not self.queue.has_note(item))
                )
            align |= Align.AlignAbsolute | Align.AlignVCenter
            if column == FORM and self.holds_sentences:
                self._paint_beginning(painter, cell, text)
            elif column in (FORM, PROPOSAL):
                self._paint_whole(painter, cell, align, text, 0.88 if column == PROPOSAL else 1)
            else:
                painter.setFont(self.look.text_font() if column == SIGN else self.font())
                painter.drawText(cell, align, text)
            if column == CONFIDENCE and item.confidence is not None:
                room = cell.width() - painter.fontMetrics().horizontalAdvance("00.00")
                share = min(max(item.confidence / self.queue.full_bar, 0), 1)
                track = QRectF(cell.left(), cell.center().y() - 3, room, 6)
                paint_bar(painter, track, share, theme.accent, theme.rule)

    def _paint_beginning(self, painter: QPainter, cell: QRectF, text: str) -> None:
        painter.setFont(self.look.text_font(0.92))
        text = painter.fontMetrics().elidedText(
            text, Qt.TextElideMode.ElideRight, int(cell.width())
        )
        option = QTextOption(Align.AlignLeading | Align.AlignVCenter)
        option.setWrapMode(QTextOption.WrapMode.NoWrap)
        if self.look.right_to_left:
            option.setTextDirection(Qt.LayoutDirection.RightToLeft)
        painter.drawText(cell, text, option)

    def _paint_whole(
        self, painter: QPainter, cell: QRectF, align: Qt.AlignmentFlag, text: str, scale: float
    ) -> None:
        """A long form is set smaller, and then on two lines, before any of it is left out."""
        painter.setFont(self.look.text_font(scale))
        if (needed := painter.fontMetrics().horizontalAdvance(text)) <= cell.width():
            painter.drawText(cell, align, text)
            return
        fitting = scale * cell.width() / needed * 0.96
        painter.setFont(self.look.text_font(max(fitting, _SMALLEST)))
        room = int(cell.width() * 1.9)
        text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, room)
        option = QTextOption(align)
        metrics, modes = painter.fontMetrics(), QTextOption.WrapMode
        by_words = metrics.boundingRect(cell.toRect(), Qt.TextFlag.TextWordWrap, text)
        fits = by_words.width() <= cell.width() and by_words.height() < 2.5 * metrics.height()
        option.setWrapMode(modes.WordWrap if fits else modes.WrapAnywhere)
        painter.drawText(cell, text, option)

    def _paint_note(self, painter: QPainter, cell: QRectF) -> None:
        """A few lines of writing."""
        for top, width in ((-4, 9), (-1, 9), (2, 6)):
            line = QRectF(cell.right() - 9, round(cell.center().y()) + top, width, 1.5)
            painter.fillRect(line, QColor(self.look.theme.orange))

    def last_row_seen(self) -> int:
        seen = self.rowAt(self.viewport().height() - 1)
        return seen if seen >= 0 else len(self.queue.items)

    def last_row_in_use(self) -> int:
        """The last that is seen, selected or current."""
        return max(self.last_row_seen(), self.currentIndex().row(), *self.selected_rows()[-1:])
