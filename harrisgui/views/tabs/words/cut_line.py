"""One line as a row of words, with a caret that goes from gap to gap."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFontInfo,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
    QTextLayout,
    QTextOption,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from harrisgui.corpus.writing.scripts import runs_right_to_left
from harrisgui.project.review.lines import Line
from harrisgui.views.widgets.controls import described
from harrisgui.views.widgets.look import Look

_MARGIN = 16
_PADDING, _APART, _BOX, _ROW = 0.2, 0.42, 1.6, 2.25  # in ems
_MOST_ROWS = 3  # which leaves a whole line of text under it, in a window 720 pixels high


@dataclass
class CutLine:
    """All numbers are offsets in the corpus."""

    line: Line
    text: str
    gaps: list[int]  # where a cut can be made or taken away
    doubtful: frozenset[int]
    proposed: frozenset[int]
    cuts: frozenset[int]
    caret: int
    is_submitted: bool = False

    @property
    def words(self) -> list[Line]:
        return [
            Line(*each) for each in pairwise([self.line.start, *sorted(self.cuts), self.line.end])
        ]

    @property
    def word_at_caret(self) -> Line:
        """At a cut, the one that follows."""
        word = next((each for each in self.words if self.caret < each.end), self.words[-1])
        return Line(word.start, word.start + len(self.between(*word).rstrip()))

    def between(self, start: int, end: int) -> str:
        return self.text[start - self.line.start : end - self.line.start]


@dataclass(frozen=True)
class _Chip:
    """A word, or as much of one as fits a row."""

    span: Line
    text: str
    layout: QTextLayout
    box: QRectF

    def x(self, offset: int) -> float:
        # Qt counts UTF-16 units.
        at = len(self.text[: offset - self.span.start].encode("utf-16-le")) // 2
        line = self.layout.lineAt(0)
        return float(self.origin.x() + line.cursorToX(at)[0])  # type: ignore[index]

    @property
    def origin(self) -> QPointF:
        return self.box.center() - self.layout.lineAt(0).naturalTextRect().center()


class CutLineView(QAbstractScrollArea):
    gap_clicked = Signal(int)

    def __init__(self, look: Look) -> None:
        super().__init__()
        described(self, "The line as it is cut")
        self._look = look
        self.shown: CutLine | None = None
        self.right_to_left = False
        self._chips: list[_Chip] = []
        self._places: dict[int, QPointF] = {}  # of each gap, at the top of its row
        self._hovered: int | None = None
        self._em = 1
        self._has_shown_end = False
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the keys stay with the queue
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setMouseTracking(True)
        look.changed.connect(self._lay_out)
        self.verticalScrollBar().valueChanged.connect(self._note_end)
        self._lay_out()

    def show_line(self, shown: CutLine | None) -> None:
        if not (shown and self.shown and shown.line == self.shown.line):
            self.verticalScrollBar().setValue(0)
            self._has_shown_end = False
        self.shown, self._hovered = shown, None
        self._lay_out()
        self.show_caret()
        words = [shown.between(*each).strip() for each in shown.words] if shown else []
        self.setAccessibleDescription(" ".join(words))

    def show_more(self) -> bool:
        """Turn to the next rows of a line whose end has not been in view. False if it has."""
        bar = self.verticalScrollBar()
        if self._has_shown_end or bar.value() == bar.maximum():
            return False
        bar.setValue(bar.value() + _MOST_ROWS * round(_ROW * self._em))
        return True

    def _note_end(self, scrolled: int) -> None:
        self._has_shown_end |= 0 < scrolled == self.verticalScrollBar().maximum()

    def show_caret(self) -> None:
        if self.shown and (place := self._places.get(self.shown.caret)):
            bar, lowest = self.verticalScrollBar(), place.y() + _ROW * self._em
            least = round(lowest - self.viewport().height())
            bar.setValue(min(max(bar.value(), least), round(place.y() - _MARGIN / 2)))
        self.viewport().update()

    def point_of(self, gap: int) -> QPointF:
        return self._places[gap] + QPointF(
            0, _BOX * self._em / 2 - self.verticalScrollBar().value()
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, shown, em = self._look.theme, self.shown, self._em
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(theme.paper))
            if shown is None:
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(0, -self.verticalScrollBar().value())
            proposed = set(pairwise([shown.line.start, *sorted(shown.proposed), shown.line.end]))
            corrected = [each for each in shown.words if each not in proposed]
            for chip in self._chips:
                is_corrected = any(start <= chip.span.start < end for start, end in corrected)
                painter.setPen(QColor(theme.accent if is_corrected else theme.border))
                painter.setBrush(QColor(theme.selection if is_corrected else theme.window))
                painter.drawRoundedRect(chip.box.adjusted(0.5, 0.5, -0.5, -0.5), 5, 5)
                painter.setPen(QColor(theme.ink))
                chip.layout.draw(painter, chip.origin)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.orange))
            for gap in shown.doubtful - (shown.cuts ^ shown.proposed):
                painter.drawEllipse(self._places[gap] + QPointF(0, (_BOX + 0.27) * em), 2.5, 2.5)
            for at, colour in ((self._hovered, theme.faint), (shown.caret, theme.accent)):
                if at is not None and (top := self._places.get(at)):
                    painter.setPen(QPen(QColor(colour), 2.5, c=Qt.PenCapStyle.RoundCap))
                    painter.drawLine(top - QPointF(0, 3), top + QPointF(0, _BOX * em + 1))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if (hovered := self._gap_at(event.position())) != self._hovered:
            self._hovered = hovered
            self.viewport().update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        gap = self._gap_at(event.position())
        if event.button() == Qt.MouseButton.LeftButton and gap is not None:
            self.gap_clicked.emit(gap)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click of a double one must not take back the first."""

    def leaveEvent(self, event: object) -> None:
        self._hovered = None
        self.viewport().update()

    def _gap_at(self, point: QPointF) -> int | None:
        away = {gap: point - self.point_of(gap) for gap in self._places}
        near = {
            gap: abs(each.x())
            for gap, each in away.items()
            if abs(each.y()) < _ROW * self._em / 2 and abs(each.x()) < 0.7 * self._em
        }
        return min(near, key=near.__getitem__, default=None)

    def _lay_out(self) -> None:
        em = self._em = QFontInfo(self._look.text_font(1.4)).pixelSize()
        width, shown = max(self.viewport().width() - 2 * _MARGIN, 4 * em), self.shown
        self._chips, self._places, x, y = [], {}, 0.0, _MARGIN / 2
        if shown:
            self.right_to_left = runs_right_to_left(shown.text, self._look.right_to_left)
            for span, text, layout in (
                p for w in shown.words for p in self._pieces(shown, w, width)
            ):
                size = round(layout.lineAt(0).naturalTextWidth() + 2 * _PADDING * em)
                if x and x + size > width:
                    x, y = 0, y + round(_ROW * em)
                left = _MARGIN + (width - x - size if self.right_to_left else x)
                chip = _Chip(span, text, layout, QRectF(left, y, size, round(_BOX * em)))
                before = _MARGIN + (width - x if self.right_to_left else x)
                before += _APART * em / 2 * (1 if self.right_to_left else -1)
                own = slice(bisect_left(shown.gaps, span.start), bisect_left(shown.gaps, span.end))
                for gap in shown.gaps[own]:
                    self._places[gap] = QPointF(before if gap == span.start else chip.x(gap), y)
                self._chips.append(chip)
                x += size + round(_APART * em)
        needed = round(y + _ROW * em)
        # It only ever grows, so that the text below does not jump with every line.
        most = round(_MARGIN / 2 + _MOST_ROWS * round(_ROW * em))
        least = round(_MARGIN / 2 + 2 * round(_ROW * em))
        wanted = max(needed if self.isVisible() else 0, self.minimumHeight(), least)
        self.setFixedHeight(min(wanted, most))
        bar = self.verticalScrollBar()
        bar.setRange(0, max(needed - self.height() - 2, 0))
        bar.setPageStep(self.height())
        bar.setSingleStep(em)
        self.viewport().update()

    def _pieces(
        self, shown: CutLine, word: Line, width: float
    ) -> Iterator[tuple[Line, str, QTextLayout]]:
        text = shown.between(*word).rstrip()
        layout = QTextLayout(text, self._look.text_font(1.4))
        option = QTextOption(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute)
        direction = Qt.LayoutDirection
        option.setTextDirection(
            direction.RightToLeft if self.right_to_left else direction.LeftToRight
        )
        option.setWrapMode(QTextOption.WrapMode.NoWrap)
        layout.setTextOption(option)
        layout.setCacheEnabled(True)
        layout.beginLayout()
        layout.createLine()
        layout.endLayout()
        inner = shown.gaps[bisect_right(shown.gaps, word.start) : bisect_left(shown.gaps, word.end)]
        if inner and layout.lineAt(0).naturalTextWidth() + 2 * _PADDING * self._em > width:
            middle = inner[len(inner) // 2]
            for half in (Line(word.start, middle), Line(middle, word.end)):
                yield from self._pieces(shown, half, width)
        else:
            yield word, text, layout
