"""Virtual tables in the program's own style."""

from collections.abc import Hashable

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from harrisgui.views.look import Look
from harrisgui.views.widgets import Align, described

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
        theme, width, height = self.look.theme, self.viewport().width(), self.rowHeight(0)
        first, selection = max(self.rowAt(event.rect().top()), 0), self.selectionModel()
        stop = min(first + event.rect().height() // height + 2, self.model().rowCount())
        if len(self._pictures) > _PICTURES_KEPT:
            self._pictures = {}
        with QPainter(self.viewport()) as painter:
            for at in range(first, stop):
                top, content = self.rowViewportPosition(at), self.row_content(at)
                if selection.isSelected(self.model().index(at, 0)):
                    painter.fillRect(0, top, width, height, QColor(theme.selection))
                    painter.fillRect(0, top, 3, height, QColor(theme.accent))
                if content not in self._pictures:
                    picture = self._pictures[content] = blank_picture(self, width, height)
                    with QPainter(picture) as row_painter:
                        self.paint_row(row_painter, at, QRectF(0, 0, width, height))
                painter.drawPixmap(0, top, self._pictures[content])

    def _forget(self) -> None:
        self._pictures = {}
        self.viewport().update()

    def _follow_look(self) -> None:
        super()._follow_look()
        self._forget()
