"""The key to the curves and to the tint of the gaps."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from harrisgui.views.tabs.words.curve_styles import CURVES
from harrisgui.views.widgets.controls import Align, described, plain
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.theme import tint

_TINT = "boundary probability: How likely a word is to end at the gap. The deeper, the surer."


class Legend(QWidget):
    def __init__(self, look: Look) -> None:
        super().__init__()
        described(self, "Key to the curves")
        self._look = look
        self._shown: list[str] = []

    def show_curves(self, names: list[str]) -> None:
        self._shown = names
        meanings = [f"{CURVES[name].title}: {CURVES[name].meaning}" for name in names]
        self.setToolTip(plain("\n".join([*meanings, _TINT])))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        """What does not fit is left out whole; the tooltip has it all."""
        theme, middle, x = self._look.theme, self.height() / 2, 0.0
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for name in [*self._shown, None]:
                title = CURVES[name].title if name else "boundary probability"
                width = self.fontMetrics().horizontalAdvance(title)
                if x + 32 + width > self.width():
                    break
                if name:
                    ends = [QPointF(x + 3, middle), QPointF(x + 25, middle)]
                    CURVES[name].paint(painter, theme, ends)
                else:
                    shade = QLinearGradient(x, 0, x + 26, 0)
                    shade.setStops(
                        [(0, tint(theme.boundary, 0.05)), (1, tint(theme.boundary, 0.5))]
                    )
                    painter.fillRect(QRectF(x, middle - 6, 26, 12), shade)
                painter.setPen(QColor(theme.muted))
                painter.drawText(
                    QRectF(x + 32, 0, width + 4, self.height()), Align.AlignVCenter, title
                )
                x += width + 46
