"""Lights up the words of a translation that stand for a word of the text."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QTextLayout

from harrisgui.corpus.interlinear.glossed import Extent

_CONTEXT = 12  # characters before a lit word that would be out of view


def paint_lit(
    painter: QPainter, font: QFont, text: str, lit: Sequence[Extent], origin: QPointF, colour: str
) -> None:
    """Behind a text that is drawn from `origin`, on its baseline."""
    layout = QTextLayout(text, font)
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    painter.save()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    for extent in lit:
        # Qt counts in UTF-16.
        units = (len(text[:at].encode("utf-16-le", "surrogatepass")) // 2 for at in extent)
        left, right = sorted(line.cursorToX(at)[0] for at in units)  # type: ignore[index]
        box = QRectF(left - 2, -line.ascent(), right - left + 5, line.height())
        painter.drawRoundedRect(box.translated(origin), 3, 3)
    painter.restore()


def around_lit(
    text: str, lit: Sequence[Extent], font: QFont, width: float
) -> tuple[str, list[Extent]]:
    """As much of the text as fits, with the first lit word in view."""
    metrics = QFontMetricsF(font)
    if lit and lit[0][0] > _CONTEXT and metrics.horizontalAdvance(text[: lit[0][1] + 2]) > width:
        start = text.find(" ", lit[0][0] - _CONTEXT, lit[0][0]) + 1 or lit[0][0]
        text, lit = f"…{text[start:]}", [(a - start + 1, b - start + 1) for a, b in lit]
    shown = metrics.elidedText(text[:300], Qt.TextElideMode.ElideRight, width)
    return shown, [(start, min(end, len(shown))) for start, end in lit if start < len(shown) - 1]
