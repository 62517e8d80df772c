"""Bars of what most often stands before and after a word."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.search.concordance import Neighbours, Occurrences
from harrisgui.views.review.queue_table import paint_bar
from harrisgui.views.widgets.controls import Align, described
from harrisgui.views.widgets.look import Look


class NeighbourBars(QWidget):
    chosen = Signal(object, str)  # the occurrences beside one neighbour, and a title for them

    def __init__(self, look: Look) -> None:
        super().__init__()
        tip = (
            "A word has many different neighbours on both sides; a fragment has few on one.\n"
            "Click a bar to see only its lines."
        )
        described(self, "Neighbours", tip)
        self._look = look
        self.sides: tuple[Neighbours, ...] = ()
        self.bars: list[tuple[QRectF, Occurrences, str]] = []  # as last drawn
        self.setMinimumSize(240, 60)
        self.setMouseTracking(True)

    def show_sides(self, sides: tuple[Neighbours, ...]) -> None:
        self.sides, self.bars = sides, []
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        shape = Qt.CursorShape
        is_on_a_bar = self._bar_at(event.position())
        self.setCursor(shape.PointingHandCursor if is_on_a_bar else shape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if bar := self._bar_at(event.position()):
            self.chosen.emit(*bar)

    def _bar_at(self, point: QPointF) -> tuple[Occurrences, str] | None:
        return next(
            ((some, title) for area, some, title in self.bars if area.contains(point)), None
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, width = self._look.theme, self.width() / 2 - 10
        most = max((count for side in self.sides for _, count in side.commonest), default=1)
        columns = [("Before", theme.orange, 0.0), ("After", theme.blue, width + 20)]
        font = self._look.text_font(0.9)
        metrics = QFontMetricsF(font)
        height = metrics.height() * 1.05
        left = Align.AlignLeft | Align.AlignAbsolute | Align.AlignVCenter
        self.bars = []
        with QPainter(self) as painter:
            for side, (title, colour, x) in zip(self.sides, columns, strict=False):
                x = width + 20 - x if self._look.right_to_left else x
                painter.setFont(self.font())
                painter.setPen(QColor(theme.muted))
                painter.drawText(
                    QRectF(x, 0, width, 22), left, f"{title}: {side.different:,} different"
                )
                widest = max(
                    (metrics.horizontalAdvance(text) for text, _ in side.commonest), default=0
                )
                indent = min(widest + 2, width * 0.5)
                figures = painter.fontMetrics().horizontalAdvance(f"{most:,}") + 8
                shown = side.commonest[: int((self.height() - 24) // height)]
                for place, (text, count) in enumerate(shown):
                    line = QRectF(x, 24 + place * height, width, height)
                    self.bars.append((line, side.lines[place], f"“{text[:20]}” {title.lower()}"))
                    painter.setFont(font)
                    painter.setPen(QColor(theme.ink))
                    painter.drawText(
                        line, left, metrics.elidedText(text, Qt.TextElideMode.ElideRight, indent)
                    )
                    painter.setFont(self.font())
                    painter.setPen(QColor(theme.muted))
                    painter.drawText(line, Align.AlignRight | Align.AlignVCenter, f"{count:,}")
                    room = width - indent - 8 - figures
                    track = QRectF(x + indent + 8, line.center().y() - 5, room, 10)
                    paint_bar(painter, track, max(count / most, 0.04), colour)
