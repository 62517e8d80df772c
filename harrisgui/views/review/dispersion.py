"""A small plot of where in the corpus some occurrences fall."""

import numpy as np
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import described

_BINS = 60
_SAMPLE = 50_000


class Dispersion(QWidget):
    clicked = Signal(int)  # an offset

    def __init__(self, session: Session) -> None:
        super().__init__()
        tip = "Where these lines fall, from the start of the corpus to its end. A click goes there."
        described(self, "Dispersion", tip)
        self._session = session
        self.counts = np.zeros(_BINS, dtype=np.int64)
        self._current: int | None = None
        self.setFixedHeight(20)
        self.setMaximumWidth(_BINS * 3)
        self.setMinimumWidth(_BINS)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_occurrences(self, found: Occurrences) -> None:
        starts = found.starts[:: len(found) // _SAMPLE + 1].astype(np.int64)
        self.counts = np.bincount(starts * _BINS // self._size, minlength=_BINS)
        self.mark(None)

    def mark(self, offset: int | None) -> None:
        self._current = None if offset is None else offset * _BINS // self._size
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (most := int(self.counts.max())):
            return
        theme, step, floor = self._session.look.theme, self.width() / _BINS, self.height() - 3
        starts = self._session.project.corpus.document_starts
        with QPainter(self) as painter:
            painter.fillRect(0, floor, self.width(), 1, QColor(theme.border))
            for start in starts[1:].tolist() if len(starts) <= _BINS // 2 else ():
                painter.fillRect(start * self.width() // self._size, floor, 1, 3, theme.faint)
            for at, count in enumerate(self.counts.tolist()):
                if count:
                    height = max(count / most * floor, 3)
                    bar = QRectF(at * step, floor - height, max(step - 1, 1), height)
                    painter.fillRect(bar, QColor(theme.ink if at == self._current else theme.faint))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.clicked.emit(int(event.position().x() / self.width() * self._size))

    @property
    def _size(self) -> int:
        return len(self._session.project.corpus.text) + 1
