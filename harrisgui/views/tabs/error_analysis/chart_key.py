"""A chart's legend. It stands above the plot, where it can cover nothing, and wraps."""

from typing import NamedTuple

import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import drawSymbol
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

SYMBOL_SIZE = 7
_SAMPLE, _GAP, _BETWEEN = 26, 6, 16


class Sample(NamedTuple):
    name: str
    pen: QPen
    symbol: str = ""
    fill: QColor | None = None  # of a bar


class ChartKey(pg.GraphicsObject):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self._placed: list[tuple[Sample, QPointF]] = []
        self._area, self._font, self._ink = QRectF(), QFont(), QColor()

    def arrange(
        self, samples: list[Sample], left: float, right: float, font: QFont, ink: str
    ) -> float:
        """Returns the height that it takes."""
        metrics, x, y = QFontMetricsF(font), left, 0.0
        self.prepareGeometryChange()
        self._placed, self._font, self._ink = [], font, QColor(ink)
        for sample in samples:
            width = _width(sample) + _GAP + metrics.horizontalAdvance(sample.name)
            if x > left and x + width > right:
                x, y = left, y + metrics.height()
            self._placed.append((sample, QPointF(x, y + 2 + metrics.height() / 2)))
            x += width + _BETWEEN
        self._area = QRectF(0, 0, right, y + metrics.height() + 2 if samples else 0)
        self.update()
        return self._area.height()

    def boundingRect(self) -> QRectF:
        return self._area

    def paint(self, painter: QPainter, *_: object) -> None:
        metrics = QFontMetricsF(self._font)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._font)
        for sample, at in self._placed:
            width = _width(sample)
            painter.save()
            painter.translate(at)
            painter.setPen(self._ink)
            painter.drawText(QPointF(width + _GAP, metrics.capHeight() / 2), sample.name)
            pen = QPen(sample.pen)
            pen.setCosmetic(False)
            painter.setPen(pen)
            if sample.fill:
                painter.setBrush(sample.fill)
                painter.drawRect(QRectF(0, -width / 2, width, width))
            else:
                painter.drawLine(QLineF(0, 0, width, 0))
            if sample.symbol:
                painter.translate(width / 2, 0)
                outline = QPen(Qt.PenStyle.NoPen)
                drawSymbol(painter, sample.symbol, SYMBOL_SIZE, outline, sample.pen.brush())
            painter.restore()


def _width(sample: Sample) -> int:
    return 11 if sample.fill else _SAMPLE
