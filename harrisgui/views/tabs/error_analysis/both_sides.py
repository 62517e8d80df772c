"""Draws an error as `found → gold`, each side in its colour."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter
from rapidfuzz.distance import Prefix

from harrisgui.project.evaluation.sections import Side
from harrisgui.project.evaluation.sides import ARROW, Pair
from harrisgui.views.widgets.controls import Align
from harrisgui.views.widgets.theme import Theme

_LEFT = Align.AlignLeft | Align.AlignAbsolute | Align.AlignVCenter


def colour_of(side: Side, theme: Theme) -> str:
    return {Side.FOUND: theme.blue, Side.GOLD: theme.orange}.get(side, theme.muted)


def width_of(pair: Pair, metrics: QFontMetricsF) -> int:
    return int(sum(map(metrics.horizontalAdvance, (*pair, ARROW)))) + 2


def paint_pair(painter: QPainter, area: QRectF, pair: Pair, theme: Theme) -> None:
    """In the painter's font. Where room is short, what the sides begin with goes first."""
    metrics = QFontMetricsF(painter.font())
    if width_of(pair, metrics) > area.width():
        if same := pair.found.rfind("-", 0, Prefix.similarity(*pair)) + 1:
            pair = Pair(*(f"…{side[same - 1 :]}" for side in pair))
        room = area.width() - metrics.horizontalAdvance(ARROW)
        least = max(room / 2, room - min(map(metrics.horizontalAdvance, pair)))
        pair = Pair(
            *(metrics.elidedText(side, Qt.TextElideMode.ElideRight, least) for side in pair)
        )
    x = area.left()
    for text, side in ((pair.found, Side.FOUND), (ARROW, Side.NEITHER), (pair.gold, Side.GOLD)):
        width = metrics.horizontalAdvance(text)
        painter.setPen(QColor(colour_of(side, theme)))
        painter.drawText(QRectF(x, area.top(), width + 2, area.height()), _LEFT, text)
        x += width
