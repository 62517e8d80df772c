"""Virtual tables in the program's own style."""

import textwrap
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QItemSelectionModel, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from harrisgui.views.widgets.controls import NO_INDEX, Align, Index, Role, described, plain
from harrisgui.views.widgets.look import Look

_PICTURES_KEPT = 150


def blank_picture(widget: QWidget, width: int, height: int) -> QPixmap:
    """Transparent, and as fine as the widget's screen."""
    picture = QPixmap(QSize(width, height) * widget.devicePixelRatioF())
    picture.setDevicePixelRatio(widget.devicePixelRatioF())
    picture.fill(Qt.GlobalColor.transparent)
    return picture


def paint_hint(widget: QWidget, text: str, look: Look) -> None:
    """What an empty view says in its middle."""
    with QPainter(widget) as painter:
        painter.setPen(QColor(look.theme.muted))
        area = widget.rect().adjusted(24, 0, -24, 0)
        painter.drawText(area, Align.AlignCenter | Qt.TextFlag.TextWordWrap, text)


class Table(QTableView):
    """A virtual table of whole rows of one height, which says what to do when it is empty."""

    def __init__(self, name: str, look: Look, row_height: float = 1.4) -> None:
        super().__init__()
        described(self, name)
        self.look = look
        self._hint = ""
        self._follows_current = True  # until the user scrolls away from it
        self._row_height = row_height
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setDefaultAlignment(Align.AlignLeft | Align.AlignVCenter)
        self.verticalScrollBar().actionTriggered.connect(self._let_go)
        look.changed.connect(self._follow_look)
        self._follow_look()

    def set_hint(self, text: str) -> None:
        self._hint = text
        self.viewport().update()

    def selected_rows(self) -> list[int]:
        selection = self.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        return sorted({at for span in spans for at in range(span.top(), span.bottom() + 1)})

    def go_to(self, at: int) -> None:
        model = self.selectionModel()
        flags = model.SelectionFlag.ClearAndSelect | model.SelectionFlag.Rows
        model.setCurrentIndex(self.model().index(at, max(self.currentIndex().column(), 0)), flags)

    def show_current(self) -> None:
        self._follows_current = True
        if self.currentIndex().isValid():
            sideways = self.horizontalScrollBar().value()
            self.scrollTo(self.currentIndex())
            self.horizontalScrollBar().setValue(sideways)

    def currentChanged(self, current: Index, previous: Index) -> None:
        self._follows_current = True
        super().currentChanged(current, previous)

    def updateGeometries(self) -> None:
        super().updateGeometries()
        if self._follows_current and self.viewport().height() > self.rowHeight(0):
            self.show_current()

    def selectionCommand(
        self, index: Index, event: QEvent | None = None
    ) -> QItemSelectionModel.SelectionFlag:
        """Qt lets Ctrl move the cursor and leave the selection behind, which makes two of them."""
        if (
            isinstance(event, QKeyEvent)
            and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        ):
            flags = QItemSelectionModel.SelectionFlag
            by_rows = self.selectionBehavior() == QTableView.SelectionBehavior.SelectRows
            return flags.ClearAndSelect | (flags.Rows if by_rows else flags.NoUpdate)
        return super().selectionCommand(index, event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        ends = {Qt.Key.Key_Home.value: 0, Qt.Key.Key_End.value: self.model().rowCount() - 1}
        by_rows = self.selectionBehavior() == QTableView.SelectionBehavior.SelectRows
        if by_rows and event.key() in ends and not event.modifiers():
            self.go_to(ends[event.key()])
        else:
            super().keyPressEvent(event)
        self._select_current()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._select_current()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._select_current()

    def _select_current(self) -> None:
        """The current row is always among the selected, though a click has taken it out."""
        model, current = self.selectionModel(), self.currentIndex()
        if current.isValid() and not model.isSelected(current):
            selection = model.selection()
            if selection.count():
                nearest = min(
                    (
                        corner
                        for span in map(selection.at, range(selection.count()))
                        for corner in ((span.top(), span.left()), (span.bottom(), span.left()))
                    ),
                    key=lambda corner: abs(corner[0] - current.row()),
                )
                model.setCurrentIndex(self.model().index(*nearest), model.SelectionFlag.NoUpdate)
            else:
                self.go_to(current.row())

    def _let_go(self) -> None:
        self._follows_current = False

    def keyboardSearch(self, search: str) -> None:
        """Letters are commands here, and must not jump to a row."""

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.model().rowCount():
            self._paint_rows(event)
        else:
            paint_hint(self.viewport(), self._hint, self.look)

    def _paint_rows(self, event: QPaintEvent) -> None:
        super().paintEvent(event)

    def _follow_look(self) -> None:
        pixels = self.look.text_font().pointSizeF() * self.logicalDpiY() / 72
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(round(pixels * 1.36 * self._row_height))
        if self.verticalScrollMode() == QTableView.ScrollMode.ScrollPerItem:
            # Qt keeps the offset in pixels, which is now that of another row.
            self.verticalHeader().setOffsetToSectionPosition(self.verticalScrollBar().value())
        self.viewport().update()


class DrawnTable(Table):
    """Draws each row whole and keeps its picture: a delegate in Python is too slow for the loop."""

    def __init__(self, name: str, look: Look, row_height: float = 1.4) -> None:
        self._pictures: dict[Hashable, QPixmap] = {}
        super().__init__(name, look, row_height)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.horizontalHeader().sectionResized.connect(self._forget)

    def row_content(self, at: int) -> Hashable:
        """All that the row's picture depends on."""
        raise NotImplementedError

    def paint_row(self, painter: QPainter, at: int, area: QRectF) -> None:
        raise NotImplementedError

    def _paint_rows(self, event: QPaintEvent) -> None:
        self.horizontalHeader().length()  # applies any column widths that are pending
        height = self.rowHeight(0)
        first = max(self.rowAt(event.rect().top()), 0)
        stop = min(first + event.rect().height() // height + 2, self.model().rowCount())
        if len(self._pictures) > _PICTURES_KEPT:
            self._pictures = {}
        with QPainter(self.viewport()) as painter:
            for at in range(first, stop):
                self.draw_row(painter, at, self.rowViewportPosition(at))

    def draw_row(self, painter: QPainter, at: int, top: int) -> None:
        theme, width, height = self.look.theme, self.viewport().width(), self.rowHeight(0)
        if self.selectionModel().isSelected(self.model().index(at, 0)):
            painter.fillRect(0, top, width, height, QColor(theme.selection))
        if at == self.currentIndex().row():
            painter.fillRect(0, top, 3, height, QColor(theme.accent))
        if (picture := self._pictures.get(content := self.row_content(at))) is None:
            picture = self._pictures[content] = blank_picture(self, width, height)
            with QPainter(picture) as row_painter:
                self.paint_row(row_painter, at, QRectF(0, 0, width, height))
        painter.drawPixmap(0, top, picture)

    def _forget(self) -> None:
        self._pictures = {}
        self.viewport().update()

    def _follow_look(self) -> None:
        super()._follow_look()
        self._forget()


class _TextRows(QAbstractTableModel):
    def __init__(self, titles: Sequence[str], look: Look, parent: QWidget) -> None:
        super().__init__(parent)
        self.titles = list(titles)
        self.rows: Sequence[Sequence[object]] = []
        self.corpus_columns: Collection[int] = ()
        self._look = look

    def rowCount(self, parent: Index = NO_INDEX) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = NO_INDEX) -> int:
        return len(self.titles)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        if role == Role.TextAlignmentRole and self.rows:
            return self.data(self.index(0, section), role)
        return self.titles[section] if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> Any:
        value = self.rows[index.row()][index.column()]
        if role == Role.TextAlignmentRole:
            return (
                Align.AlignRight if isinstance(value, int | float) else Align.AlignLeft
            ) | Align.AlignVCenter
        if role == Role.FontRole and index.column() in self.corpus_columns:
            return self._look.text_font(0.92)
        if role == Role.ToolTipRole and isinstance(value, str) and len(value) > 20:
            return plain(textwrap.fill(value, 90))
        if role != Role.DisplayRole:
            return None
        return (
            f"{value:,}"
            if isinstance(value, int)
            else f"{value:.1f}"
            if isinstance(value, float)
            else value
        )


class TextTable(Table):
    """Rows of plain values. A column of width 0 stretches."""

    def __init__(
        self,
        name: str,
        look: Look,
        columns: Mapping[str, int],
        corpus_columns: Collection[int] = (0,),
    ) -> None:
        super().__init__(name, look, row_height=1.2)
        self._rows = _TextRows(list(columns), look, self)
        self._rows.corpus_columns = corpus_columns
        self.setModel(self._rows)
        self.set_columns(columns)

    @property
    def rows(self) -> Sequence[Sequence[object]]:
        return self._rows.rows

    def set_columns(self, columns: Mapping[str, int]) -> None:
        self._rows.beginResetModel()
        self._rows.titles, self._rows.rows = list(columns), []
        self._rows.endResetModel()
        header = self.horizontalHeader()
        for at, width in enumerate(columns.values()):
            header.setSectionResizeMode(
                at, header.ResizeMode.Interactive if width else header.ResizeMode.Stretch
            )
            header.resizeSection(at, width)

    def renew_rows(self, rows: Sequence[Sequence[object]]) -> None:
        """As many as before, so that the selection stays."""
        self._rows.rows = rows
        self.viewport().update()

    def show_rows(self, rows: Sequence[Sequence[object]], hint: str = "") -> None:
        self._rows.beginResetModel()
        self._rows.rows = rows
        self._rows.endResetModel()
        self.set_hint(hint)
