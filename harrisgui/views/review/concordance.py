"""Keyword in context, for any number of occurrences."""

from collections.abc import Hashable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QPainter
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.concordance import NOWHERE, ORDERS, Occurrences, context, sort_occurrences
from harrisgui.views.session import Session
from harrisgui.views.table import DrawnTable
from harrisgui.views.widgets import (
    NO_INDEX,
    STRETCH,
    Align,
    Choice,
    Index,
    Role,
    column,
    counted,
    label,
    plain,
    row,
)

_REACH = 90  # characters on either side: more than any window shows


class _Lines(QAbstractTableModel):
    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.session = session
        self.occurrences = NOWHERE

    def show(self, occurrences: Occurrences) -> None:
        self.beginResetModel()
        self.occurrences = occurrences
        self.endResetModel()

    def offsets(self, at: int) -> tuple[int, int]:
        return int(self.occurrences.starts[at]), int(self.occurrences.ends[at])

    def parts(self, at: int) -> tuple[str, str, str]:
        corpus = self.session.project.corpus
        start, end = self.offsets(at)
        earlier, later = (" ".join(side.split()) for side in context(corpus, start, end, _REACH))
        return earlier, corpus.text[start : min(end, start + _REACH)], later

    def rowCount(self, parent: Index = NO_INDEX) -> int:
        return len(self.occurrences)

    def columnCount(self, parent: Index = NO_INDEX) -> int:
        return 1

    def data(self, index: Index, role: int = 0) -> Any:
        if role == Role.ToolTipRole:
            return plain(self.session.project.corpus.describe(self.offsets(index.row())[0]))
        return " ".join(self.parts(index.row())) if role == Role.DisplayRole else None


class _LineTable(DrawnTable):
    def __init__(self, lines: _Lines) -> None:
        super().__init__("Concordance", lines.session.look, row_height=1.12)
        self._lines = lines
        self.setModel(lines)

    def row_content(self, at: int) -> Hashable:
        return self._lines.offsets(at)

    def paint_row(self, painter: QPainter, at: int, area: QRectF) -> None:
        look = self.look
        earlier, keyword, later = self._lines.parts(at)
        line = area.adjusted(16, 0, -8, 0)
        corpus = self._lines.session.project.corpus
        if len(corpus.documents) > 1:
            width = min(area.width() * 0.2, 150)
            painter.setFont(look.small_font())
            painter.setPen(QColor(look.theme.muted))
            name = painter.fontMetrics().elidedText(
                corpus.name_at(self._lines.offsets(at)[0]),
                Qt.TextElideMode.ElideMiddle,
                int(width) - 8,
            )
            painter.drawText(line, Align.AlignLeft | Align.AlignAbsolute | Align.AlignVCenter, name)
            line.setLeft(line.left() + width)
        bold = look.text_font(0.95, bold=True)
        half = min(QFontMetricsF(bold).horizontalAdvance(keyword), line.width() * 0.6) / 2 + 7
        side = line.width() / 2 + half
        left, right = line.adjusted(0, 0, -side, 0), line.adjusted(side, 0, 0, 0)
        middle = line.adjusted(left.width(), 0, -right.width(), 0)
        cells = [(left, Align.AlignRight), (right, Align.AlignLeft)]
        if look.right_to_left:  # what came before is on the right
            cells.reverse()
        direction = Qt.LayoutDirection
        painter.setLayoutDirection(
            direction.RightToLeft if look.right_to_left else direction.LeftToRight
        )
        painter.setFont(look.text_font(0.95))
        painter.setPen(QColor(look.theme.muted))
        # Shaping is slow, so none is spent on text that cannot fit.
        reach = int(
            left.width() / painter.fontMetrics().height() * (2 if keyword >= "\u2e80" else 5)
        )
        texts = (earlier[-reach:], later[:reach])
        elisions = (Qt.TextElideMode.ElideLeft, Qt.TextElideMode.ElideRight)
        for (cell, align), text, elision in zip(cells, texts, elisions, strict=True):
            shown = painter.fontMetrics().elidedText(text, elision, int(cell.width()))
            painter.drawText(cell, align | Align.AlignAbsolute | Align.AlignVCenter, shown)
        painter.setFont(bold)
        painter.setPen(QColor(look.theme.ink))
        painter.drawText(middle, Align.AlignCenter, keyword)


class Concordance(QWidget):
    visited = Signal(int, int)  # the span of the current line

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._found = NOWHERE
        self.lines = _Lines(session, self)
        self.title = label("Concordance", "heading", "Every occurrence, with its context")
        self.order = Choice("Concordance order", ORDERS, role="quiet")
        self.order.on_change(lambda: self.show_occurrences(self._found, self.current()))
        self.table = _LineTable(self.lines)
        self.table.setSelectionMode(DrawnTable.SelectionMode.SingleSelection)
        self.table.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.table.horizontalHeader().hide()
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.set_hint("Select a word to see where it occurs.")
        self.table.selectionModel().currentRowChanged.connect(self._visit)
        self.table.clicked.connect(self._visit)
        self._head = row(self.title, STRETCH, self.order, margins=(16, 8, 12, 2))
        self.setLayout(column(self._head, self.table, gap=2))

    def offer(self, control: QWidget) -> None:
        self._head.insertWidget(2, control)

    def current(self) -> int | None:
        """The offset of the current line's keyword."""
        at = self.table.currentIndex().row()
        return self.lines.offsets(at)[0] if at >= 0 else None

    def step(self, lines: int) -> None:
        if count := self.lines.rowCount():
            self.table.go_to((self.table.currentIndex().row() + lines) % count)

    def show_occurrences(
        self,
        found: Occurrences,
        at: int | None = None,
        quietly: bool = False,
        title: str = "Concordance",
    ) -> None:
        """Make the line at offset `at` current, or the first; `quietly`, it is visited only if
        it is another than before."""
        self._found = found
        corpus, order = self._session.project.corpus, self.order.value

        def show(ordered: Occurrences) -> None:
            scroll, line = self.table.verticalScrollBar().value(), self.table.currentIndex().row()
            span = self.lines.offsets(line) if line >= 0 else None
            self.lines.show(ordered)
            note = "" if found.are_tokens or not found else ", none as a word"
            self.title.setText(f"{title}  ·  {counted(len(found), 'occurrence')}{note}")
            self.table.set_hint("This form does not occur in the corpus.")
            if found is NOWHERE:
                self.title.setText("Concordance")
                self.table.set_hint("Select a word to see where it occurs.")
            if found:
                line = 0 if at is None else int(abs(ordered.starts - at).argmin())
                stays = quietly and self.lines.offsets(line) == span
                self.blockSignals(stays)
                self.table.go_to(line)
                self.blockSignals(False)
                if stays:
                    self.table.verticalScrollBar().setValue(scroll)

        if order == "corpus":
            self._session.jobs.cancel(self)
            show(found)
        else:
            self._session.jobs.start(
                self,
                lambda _: sort_occurrences(corpus, found, order),
                show,
                meanwhile=None if quietly else lambda: self.lines.show(NOWHERE),
            )

    def _visit(self, index: Index) -> None:
        if index.isValid():
            self.visited.emit(*self.lines.offsets(index.row()))
