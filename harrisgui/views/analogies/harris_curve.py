"""Harris's curves over the letters of one word."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from harrisgui.engine.analogy.morphs import MorphAnalysis
from harrisgui.engine.analogy.word_list import letters_of
from harrisgui.views.look import Look
from harrisgui.views.theme import tint
from harrisgui.views.widgets import Align, described
from harrisgui.views.words.curve_styles import CURVES

_TIP = (
    "Among all the words: how unsure the next letter is after this beginning (solid),\n"
    "and the previous letter before this ending (dashed). A peak suggests a boundary."
)


class HarrisCurve(QWidget):
    def __init__(self, look: Look) -> None:
        super().__init__()
        described(self, "Harris curve", _TIP)
        self._look = look
        self.letters: list[str] = []
        self.curves: dict[str, list[float]] = {}
        self.cuts = 0
        self.setFixedHeight(84)

    def show_word(self, analysis: MorphAnalysis | None, word: str, cuts: int) -> None:
        number = analysis.words.number(word) if analysis else None
        self.letters, self.cuts = [], cuts
        if analysis and number is not None:
            self.letters = letters_of(word)
            self.curves = {
                name: getattr(analysis, name)[analysis.places(number)].tolist()
                for name in ("entropy_ahead", "entropy_behind")
            }
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.letters:
            return
        theme, size, floor = self._look.theme, len(self.letters), self.height() - 30
        step = min((self.width() - 48) / size, 30)
        xs = [
            32 + step * (size - gap if self._look.right_to_left else gap) for gap in range(size + 1)
        ]
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for gap in range(1, size):
                if self.cuts >> gap & 1:
                    painter.fillRect(
                        QRectF(xs[gap] - 2, 4, 4, self.height() - 8), tint(theme.boundary, 0.42)
                    )
            highest = max(
                1.0, *(value for each in self.curves.values() for value in each[1:size]), 1.0
            )
            painter.setPen(QColor(theme.rule))
            painter.drawLine(QPointF(28, floor), QPointF(max(xs) + 4, floor))
            painter.setPen(QColor(theme.muted))
            painter.setFont(self._look.small_font())
            for text, y in (("0", floor), (f"{highest:.0f}", 9)):
                painter.drawText(
                    QRectF(0, y - 8, 22, 16), Align.AlignRight | Align.AlignVCenter, text
                )
            for name, values in self.curves.items():
                CURVES[name].paint(
                    painter,
                    theme,
                    [
                        QPointF(xs[gap], floor - (floor - 9) * values[gap] / highest)
                        for gap in range(1, size)
                    ],
                )
            painter.setPen(QColor(theme.ink))
            painter.setFont(self._look.text_font())
            for at, letter in enumerate(self.letters):
                painter.drawText(
                    QRectF((xs[at] + xs[at + 1]) / 2 - 20, floor, 40, 28), Align.AlignCenter, letter
                )
