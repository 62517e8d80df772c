"""A section's table, which fills its pane and can be filtered."""

import textwrap
from collections.abc import Hashable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QResizeEvent

from harrisgui.corpus.text import fold, normalize
from harrisgui.project.evaluation.sections import Section, cell_text
from harrisgui.project.evaluation.sides import Pair
from harrisgui.views.tabs.error_analysis.both_sides import paint_pair, width_of
from harrisgui.views.widgets.controls import NO_INDEX, Align, Index, Role, plain
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.virtual_table import DrawnTable

_MEASURED = 80  # rows that set the columns' widths
_PADDING = 8
_TITLE_LINE = 15  # characters
_NO_CUTS = str.maketrans("", "", "|-")
_NOTHING = Section("", "", "", [], [])


def row_key(row: Sequence[Any]) -> Hashable:
    """What a row is known by when its figures change."""
    return row[0], row[1] if isinstance(row[1], Pair) else None


class _Rows(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.section = _NOTHING
        self.shown: Sequence[int] = []  # the section's rows that pass the filter

    def title(self, column: int) -> str:
        title = self.section.columns[column]
        return textwrap.fill(title, _TITLE_LINE) if self.section.is_number(column) else title

    def rowCount(self, parent: Index = NO_INDEX) -> int:
        return len(self.shown)

    def columnCount(self, parent: Index = NO_INDEX) -> int:
        return len(self.section.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= self.columnCount():
            return None
        if role == Role.TextAlignmentRole:
            side = Align.AlignRight if self.section.is_number(section) else Align.AlignLeft
            return side | Align.AlignBottom
        return self.title(section) if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        text = cell_text(self.section.rows[self.shown[index.row()]][index.column()])
        return text if role == Role.DisplayRole else plain(text) if len(text) > 12 else None


class FigureTable(DrawnTable):
    def __init__(self, look: Look) -> None:
        self._needed: list[int] = []
        super().__init__("Figures", look, row_height=1.15)
        self.rows = _Rows(self)
        self.mended: set[Hashable] = set()  # rows that stay until the next comparison arrives
        self.setModel(self.rows)
        self.horizontalHeader().setMinimumSectionSize(20)
        self.horizontalHeader().setSectionsClickable(False)
        look.changed.connect(self._measure)

    @property
    def current(self) -> int | None:
        """The section's row."""
        at = self.currentIndex().row()
        return self.rows.shown[at] if 0 <= at < len(self.rows.shown) else None

    @property
    def needed_width(self) -> int:
        return sum(self._needed) + self.verticalScrollBar().sizeHint().width()

    def selected(self) -> list[int]:
        return [self.rows.shown[at] for at in self.selected_rows()]

    def pick(self, row: int) -> None:
        if row in self.rows.shown:
            self.go_to(self.rows.shown.index(row))

    def show_section(self, section: Section | None, wanted: str = "") -> None:
        """The rows that hold the `wanted` text, with or without their cuts."""
        section, wanted = section or _NOTHING, fold(normalize(wanted).strip())

        def holds(row: Sequence[Any]) -> bool:
            text = fold("\t".join(str(each) for each in row if isinstance(each, str | Pair)))
            return wanted in text or wanted in text.translate(_NO_CUTS) or wanted == str(row[0])

        self._needed = []  # the reset may resize the table
        self.rows.beginResetModel()
        self.rows.section = section
        self.rows.shown = [at for at, row in enumerate(section.rows) if not wanted or holds(row)]
        self.rows.endResetModel()
        self._measure()

    def row_content(self, at: int) -> Hashable:
        row = self.rows.section.rows[self.rows.shown[at]]
        return tuple(row), row_key(row) in self.mended

    def paint_row(self, painter: QPainter, at: int, area: QRectF) -> None:
        section, theme = self.rows.section, self.look.theme
        row = section.rows[self.rows.shown[at]]
        painter.setOpacity(0.35 if row_key(row) in self.mended else 1)
        for column, value in enumerate(row):
            left, width = self.columnViewportPosition(column), self.columnWidth(column)
            cell = QRectF(left + _PADDING, 0, width - 2 * _PADDING, area.height())
            painter.setFont(self._font(column, value))
            if isinstance(value, Pair):
                paint_pair(painter, cell, value, theme)
                continue
            side = Align.AlignRight if section.is_number(column) else Align.AlignLeft
            text = QFontMetricsF(painter.font()).elidedText(
                cell_text(value), Qt.TextElideMode.ElideRight, cell.width() + 1
            )
            painter.setPen(QColor(theme.ink))
            painter.drawText(cell, side | Align.AlignAbsolute | Align.AlignVCenter, text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fill()

    def _font(self, column: int, value: object) -> QFont:
        is_text = isinstance(value, Pair) or (column == 0 and isinstance(value, str))
        return self.look.text_font(0.92) if is_text else self.font()

    def _measure(self) -> None:
        def width(column: int, value: object) -> float:
            metrics = QFontMetricsF(self._font(column, value))
            if isinstance(value, Pair):
                return width_of(value, metrics)
            return metrics.horizontalAdvance(cell_text(value))

        section = self.rows.section
        self._needed = []
        for column in range(len(section.columns)):
            titles = map(self.fontMetrics().horizontalAdvance, self.rows.title(column).split("\n"))
            cells = (width(column, row[column]) for row in section.rows[:_MEASURED])
            self._needed.append(int(max([*titles, *cells])) + 2 * _PADDING + 4)
        self._fill()
        self._forget()

    def _fill(self) -> None:
        """Spare room is shared out, and the widest columns give up what is lacking."""
        room, widths = self.viewport().width(), self._needed
        if not widths:
            return
        most = max(widths)
        while most > 40 and sum(min(each, most) for each in widths) > room:
            most -= 2
        widths = [min(each, most) for each in widths]
        spare = max(room - sum(widths), 0)
        # Beyond a little air, it goes to the last text, so that figures stay near their rows.
        is_text_last = not self.rows.section.is_number(len(widths) - 1)
        share = min(spare // len(widths), 44 if is_text_last else room)
        widths = [each + share for each in widths]
        widths[-1] += spare - share * len(widths)
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)
