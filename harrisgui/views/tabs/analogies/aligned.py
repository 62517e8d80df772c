"""Analogies as four aligned rows, factor by factor. Only those in view are factorized."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractListModel, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QResizeEvent

from harrisgui.engine.analogy.proportion import aligned
from harrisgui.engine.analogy.verify import Analogies
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.runtime.arrays import Ints
from harrisgui.views.widgets.controls import NO_INDEX, Align, Index, Role
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.theme import tint
from harrisgui.views.widgets.virtual_table import DrawnTable

_SCALE = 0.88


class _Rows(QAbstractListModel):
    def __init__(self, parent: "AlignedAnalogies") -> None:
        super().__init__(parent)
        self.count, self._view = 0, parent

    def rowCount(self, parent: Index = NO_INDEX) -> int:
        return self.count

    def data(self, index: Index, role: int = 0) -> Any:
        if role != Role.AccessibleTextRole:
            return None
        return "; ".join(
            "{} : {} :: {} : {}".format(*self._view.words_of(each))
            for each in self._view.in_row(index.row())
        )


class AlignedAnalogies(DrawnTable):
    def __init__(self, look: Look) -> None:
        super().__init__("Analogies", look, row_height=4.5)
        self.shown: Ints = np.zeros(0, dtype=np.int64)
        self._word, self._cuts, self._across = "", 0, 1
        self._source: tuple[WordList, Analogies] | None = None
        self._rows = _Rows(self)
        self.setModel(self._rows)
        self.setSelectionMode(DrawnTable.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setVerticalScrollMode(DrawnTable.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)

    def show_analogies(
        self,
        source: tuple[WordList, Analogies] | None,
        word: str,
        cuts: int,
        shown: Ints,
        hint: str,
    ) -> None:
        self._source, self._word, self._cuts, self.shown = source, word, cuts, shown
        self.set_hint(hint)
        self._arrange()

    def in_row(self, at: int) -> list[int]:
        found: list[int] = self.shown[at * self._across : (at + 1) * self._across].tolist()
        return found

    def words_of(self, analogy: int) -> list[str]:
        assert self._source
        words, analogies = self._source
        return [*(words.forms[each] for each in analogies.triples[analogy]), self._word]

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._fitting() != self._across:
            self._arrange()

    def row_content(self, at: int) -> Hashable:
        return at

    def paint_row(self, painter: QPainter, at: int, area: QRectF) -> None:
        theme, width = self.look.theme, (area.width() - 8) / self._across
        line = (area.height() - 14) / 4
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for place, analogy in enumerate(self.in_row(at)):
            columns = aligned(self.words_of(analogy), self._cuts)
            painter.setFont(self.look.text_font(_SCALE))
            widths = [
                max(painter.fontMetrics().horizontalAdvance(each or "·") for each in factors) + 8
                for factors, _ in columns
            ]
            x, squeeze = 8 + place * width, min((width - 20) / (sum(widths) + 2 * len(widths)), 1)
            cells = list(zip(columns, widths, strict=True))
            for (factors, crossed), natural in cells[::-1] if self.look.right_to_left else cells:
                for row, factor in enumerate(factors):
                    cell = QRectF(x, 7 + row * line, natural * squeeze, line - 1)
                    is_of_t = row == 3 or row == (1 if crossed else 2)
                    painter.setPen(Qt.PenStyle.NoPen)
                    painter.setBrush(
                        tint(theme.orange if crossed else theme.blue, 0.22 if is_of_t else 0.07)
                    )
                    painter.drawRoundedRect(cell, 3, 3)
                    painter.setPen(QColor(theme.ink if factor else theme.muted))
                    shown = painter.fontMetrics().elidedText(
                        factor or "·", Qt.TextElideMode.ElideMiddle, int(cell.width()) + 2
                    )
                    painter.drawText(cell, Align.AlignCenter, shown)
                x += (natural + 2) * squeeze

    def _fitting(self) -> int:
        needed = QFontMetrics(self.look.text_font(_SCALE)).horizontalAdvance(self._word) * 1.5 + 80
        return max(int(self.viewport().width() // needed), 1)

    def _arrange(self) -> None:
        self._across = self._fitting()
        self._rows.beginResetModel()
        self._rows.count = -(-len(self.shown) // self._across)
        self._rows.endResetModel()
        self._forget()
