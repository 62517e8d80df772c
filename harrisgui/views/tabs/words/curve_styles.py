"""The curves that can be drawn, each with a line and a marker of its own as well as a colour."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from harrisgui.views.widgets.theme import Theme


@dataclass(frozen=True)
class CurveStyle:
    title: str
    meaning: str
    colour: str  # a field of Theme
    line: Qt.PenStyle
    square: bool

    def pen(self, theme: Theme, width: float = 1.4) -> QPen:
        return QPen(QColor(getattr(theme, self.colour)), width, self.line)

    def paint(self, painter: QPainter, theme: Theme, points: list[QPointF]) -> None:
        pen = self.pen(theme)
        painter.setPen(pen)
        painter.drawPolyline(points)
        cap = Qt.PenCapStyle.SquareCap if self.square else Qt.PenCapStyle.RoundCap
        painter.setPen(QPen(pen.color(), 4.4, Qt.PenStyle.SolidLine, cap))
        painter.drawPoints(QPolygonF(points))


# By the names of the fields of Curves.
CURVES = {
    "entropy_ahead": CurveStyle(
        "entropy ahead",
        "How unsure the next unit is, given those before the gap. High where a word ends.",
        "blue",
        Qt.PenStyle.SolidLine,
        False,
    ),
    "entropy_behind": CurveStyle(
        "entropy behind",
        "How unsure the previous unit is, given those after the gap. High where a word starts.",
        "orange",
        Qt.PenStyle.DashLine,
        False,
    ),
    "variation": CurveStyle(
        "variation",
        "The entropy ahead, less that at the gap before. A rise suggests a boundary.",
        "purple",
        Qt.PenStyle.DashDotLine,
        True,
    ),
    "pmi": CurveStyle(
        "mutual information",
        "How much more often the two units meet than chance would have it. Low at a boundary.",
        "muted",
        Qt.PenStyle.DotLine,
        True,
    ),
}
