"""The queue's virtual table: its model, and how a row is drawn."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from harrisgui.lexicon.decisions import Status
from harrisgui.project.queue import Item
from harrisgui.views.look import Look
from harrisgui.views.review.status import MEANINGS, SIGNS, status_colour
from harrisgui.views.widgets import NO_INDEX, Align, Index, Role, Table, plain

SIGN, FORM, PROPOSAL, COUNT, CONFIDENCE = range(5)


class QueueModel(QAbstractTableModel):
    def __init__(self, status_of: Callable[[Item], str], parent: QObject) -> None:
        super().__init__(parent)
        self.items: list[Item] = []
        self.status_of = status_of
        self.titles = ["", "Form", "", "Count", "Confidence"]
        self.tips = ["Your decision", "", "", "Occurrences in the corpus", ""]
        self.full_bar = 1.0

    def reset(self, items: list[Item]) -> None:
        self.beginResetModel()
        self.items = items
        self.endResetModel()

    def renew(self, items: list[Item]) -> None:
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
        self.items = [*self.items[:at], item, *self.items[at:]]
        self.endInsertRows()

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
            return plain(f"{item.form}  {item.proposal}\n{MEANINGS[self.status_of(item)]}")
        if role not in (Role.DisplayRole, Role.AccessibleTextRole):
            return None
        if index.column() == SIGN:
            return (SIGNS if role == Role.DisplayRole else MEANINGS)[self.status_of(item)]
        confidence = "" if item.confidence is None else f"{item.confidence:.2f}"
        return (item.form, item.proposal, f"{item.frequency:,}", confidence)[index.column() - 1]


class _RowPainter(QStyledItemDelegate):
    def __init__(self, table: "QueueTable") -> None:
        super().__init__(table)
        self._look, self._model = table.look, table.queue

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, column = self._look.theme, index.column()
        item = self._model.items[index.row()]
        status = self._model.status_of(item)
        cell = QRectF(option.rect)
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(cell, QColor(theme.selection))
            if column == SIGN:
                painter.fillRect(QRectF(0, cell.top(), 3, cell.height()), QColor(theme.accent))
        text, inner = self._model.data(index, Role.DisplayRole), cell.adjusted(8, 0, -8, 0)
        gone = status in (Status.REJECTED, Status.UNWANTED) or not item.frequency
        painter.setPen(
            QColor(theme.muted if gone or column in (PROPOSAL, CONFIDENCE) else theme.ink)
        )
        align = Align.AlignLeft if column in (FORM, PROPOSAL) else Align.AlignRight
        if column == SIGN:
            painter.setPen(status_colour(status, theme))
            align, inner = Align.AlignHCenter, cell.adjusted(6, 0, 0, 0)
        if column <= PROPOSAL:
            painter.setFont(self._look.text_font(0.88 if column == PROPOSAL else 1))
            text = painter.fontMetrics().elidedText(
                text, Qt.TextElideMode.ElideRight, int(inner.width())
            )
        painter.drawText(inner, align | Align.AlignAbsolute | Align.AlignVCenter, text)
        if column == CONFIDENCE and item.confidence is not None:
            room = inner.width() - painter.fontMetrics().horizontalAdvance("00.00")
            track = QRectF(inner.left(), inner.center().y() - 3, room, 6)
            share = min(max(item.confidence / self._model.full_bar, 0), 1)
            paint_bar(painter, track, share, theme.accent, theme.rule)
        painter.restore()


def paint_bar(painter: QPainter, track: QRectF, share: float, colour: str, rest: str = "") -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    for width, fill in ((track.width(), rest), (track.width() * share, colour)):
        if fill:
            painter.setBrush(QColor(fill))
            painter.drawRoundedRect(QRectF(track.x(), track.y(), width, track.height()), 3, 3)


class QueueTable(Table):
    def __init__(self, look: Look, status_of: Callable[[Item], str]) -> None:
        super().__init__("Review queue", look)
        self.queue = QueueModel(status_of, self)
        self.setModel(self.queue)
        self.setItemDelegate(_RowPainter(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.horizontalHeader()
        header.setMinimumSectionSize(20)
        header.setSectionResizeMode(FORM, QHeaderView.ResizeMode.Stretch)
        digit = self.fontMetrics().horizontalAdvance("0")
        for column, width in ((SIGN, 30), (COUNT, 16 + 7 * digit), (CONFIDENCE, 16 + 12 * digit)):
            header.resizeSection(column, width)
        self.hideColumn(PROPOSAL)

    @property
    def current(self) -> Item | None:
        at = self.currentIndex().row()
        return self.queue.items[at] if at >= 0 else None

    def last_row_in_use(self) -> int:
        """The last that is seen, selected or current."""
        seen = self.rowAt(self.viewport().height() - 1)
        selected = self.selected_rows()[-1:]
        return max(
            seen if seen >= 0 else len(self.queue.items), self.currentIndex().row(), *selected
        )
