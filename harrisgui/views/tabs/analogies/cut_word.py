"""The word itself, whose cuts are set by click or key, under Harris's curves."""

from itertools import accumulate

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.text import Corpus, Document
from harrisgui.engine.analogy.morphs import MorphAnalysis
from harrisgui.engine.analogy.word_list import letters_of
from harrisgui.views.tabs.words.curve_styles import CURVES
from harrisgui.views.text.flow import Flow, Row
from harrisgui.views.widgets.controls import Align, described
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.theme import tint

_TIP = (
    "Click between two letters to make a cut or take it away. Or move there with ← and →,\n"
    "and press the hyphen or the full stop.\n\n"
    "The curves say, for all the words, how unsure the next letter is after this beginning\n"
    "(solid), and the previous letter before this ending (dashed). A peak suggests a boundary."
)
_SCALE = 2.3  # of the letters, if the word fits
_LEFT, _RIGHT, _TOP, _FLOOR = 36, 12, 8, 44
_UNWRAPPED = 100_000
_REACH = 24  # pixels from a gap, within which a click is on it


class CutWord(QWidget):
    """A gap is named by the number of letters before it."""

    toggled = Signal(int)

    def __init__(self, look: Look) -> None:
        super().__init__()
        described(self, "The word and its cuts", _TIP)
        self._look = look
        self.word, self.cuts = "", 0
        self.curves: dict[str, list[float]] = {}
        self.caret: int | None = None  # the gap that the keys are at
        self._hovered: int | None = None
        self.setMouseTracking(True)
        look.changed.connect(self._follow_look)
        self._follow_look()

    def show_word(self, analysis: MorphAnalysis | None, word: str, cuts: int) -> None:
        if word != self.word:
            self.caret = None
        self.word, self.cuts, self.curves = word, cuts, {}
        if analysis and (number := analysis.words.number(word)) is not None:
            self.curves = {
                name: getattr(analysis.prior, name)[analysis.prior.places(number)].tolist()
                for name in ("entropy_ahead", "entropy_behind")
            }
        self.update()

    def move_caret(self, step: int) -> None:
        """1 is to the right on the screen. It comes in, and goes round, at the word's ends."""
        if (gaps := len(letters_of(self.word)) - 1) > 0:
            step = -step if self._laid_out()[0].block.right_to_left else step
            start = self.caret or (0 if step > 0 else 1)
            self.caret = (start - 1 + step) % gaps + 1
            self.update()

    def toggle(self) -> None:
        if self.caret:
            self.toggled.emit(self.caret)
        else:
            self.move_caret(1)

    def gap_places(self) -> list[float]:
        """The x of each gap, the word's ends included."""
        return self._laid_out()[1]

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (gap := self._gap_at(event)):
            self.caret = gap
            self.toggled.emit(gap)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hovered = self._gap_at(event)
        shapes = Qt.CursorShape
        self.setCursor(shapes.PointingHandCursor if self._hovered else shapes.ArrowCursor)
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.word:
            return
        theme, (row, xs) = self._look.theme, self._laid_out()
        bottom = self.height() - 10
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for gap, x in enumerate(xs[1:-1], 1):
                bar = QRectF(x - 2, _TOP, 4, bottom - _TOP)
                if self.cuts >> gap & 1:
                    painter.fillRect(bar, tint(theme.boundary, 0.7))
                elif gap == self._hovered:
                    painter.fillRect(bar, tint(theme.boundary, 0.22))
                if gap == self.caret:
                    painter.setPen(QPen(QColor(theme.accent), 2))
                    painter.drawPolyline(
                        [QPointF(x + dx, bottom + dy) for dx, dy in ((-5, 8), (0, 2), (5, 8))]
                    )
            self._paint_curves(painter, xs)
            painter.setPen(QColor(theme.ink))
            painter.translate(_LEFT - row.line.naturalTextRect().left(), 0)
            row.draw(painter, (_FLOOR + bottom + row.line.ascent() - row.line.descent()) / 2)

    def _paint_curves(self, painter: QPainter, xs: list[float]) -> None:
        theme = self._look.theme
        highest = max([1.0, *(value for each in self.curves.values() for value in each[1:-1])])
        painter.setPen(QColor(theme.rule))
        painter.drawLine(QPointF(_LEFT - 6, _FLOOR), QPointF(max(xs) + 4, _FLOOR))
        painter.setPen(QColor(theme.muted))
        painter.setFont(self._look.small_font())
        for text, y in (("0", _FLOOR), (f"{highest:.0f}", _TOP)):
            painter.drawText(QRectF(0, y - 8, 24, 16), Align.AlignRight | Align.AlignVCenter, text)
        for name, values in self.curves.items():
            points = zip(xs[1:-1], values[1:-1], strict=False)
            CURVES[name].paint(
                painter,
                theme,
                [QPointF(x, _FLOOR - (_FLOOR - _TOP) * y / highest) for x, y in points],
            )

    def _laid_out(self) -> tuple[Row, list[float]]:
        """In one piece, so that cursive and Indic letters keep their shapes."""
        look, corpus = self._look, Corpus([Document("", self.word)])

        def row_at(scale: float) -> Row:
            font = look.text_font(scale)
            return Flow(corpus, font, _UNWRAPPED, look.right_to_left, airy=True).row_at(0)

        row, room = row_at(_SCALE), max(self.width() - _LEFT - _RIGHT, 50)
        if (width := row.line.naturalTextWidth()) > room:
            row = row_at(0.95 * _SCALE * room / width)
        shift = _LEFT - row.line.naturalTextRect().left()
        offsets = accumulate(map(len, letters_of(self.word)), initial=0)
        return row, [row.x(each) + shift for each in offsets]

    def _gap_at(self, event: QMouseEvent) -> int | None:
        xs = self.gap_places()[1:-1] if self.word else []
        near = ((abs(x - event.position().x()), gap) for gap, x in enumerate(xs, 1))
        distance, gap = min(near, default=(_REACH, 0))
        return gap if distance < _REACH else None

    def _follow_look(self) -> None:
        self.setFixedHeight(
            _FLOOR + 14 + round(QFontMetricsF(self._look.text_font(_SCALE)).height())
        )
