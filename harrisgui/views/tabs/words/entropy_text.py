"""The running text with the curves over its gaps, and the clicks and drags that correct it."""

import math
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QApplication

from harrisgui.engine.segmentation.curves import Curves, branching
from harrisgui.project.analyses.words.analysis import WordAnalysis, decided_cuts
from harrisgui.runtime.arrays import Ints, locate
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.words.curve_styles import CURVES
from harrisgui.views.text.flow import Row
from harrisgui.views.text.view import Hit, TextView
from harrisgui.views.widgets.controls import Align

_STRONGEST_TINT = 0.42
_SLACK = 2  # pixels by which a click among the curves may miss a band
_AXIS_SAMPLE = 4000


@dataclass(frozen=True)
class RowGaps:
    """The gaps of one row. The gap at which a line wraps ends one row and starts the next."""

    gaps: Ints
    xs: list[float]
    curves: Curves


class EntropyText(TextView):
    gap_clicked = Signal(int)
    span_dragged = Signal(int, int)
    right_margin = 14

    def __init__(self, session: Session) -> None:
        self._gaps: dict[int, RowGaps] = {}
        self._make_room(for_gaps=True)
        super().__init__(session, "Text with entropy curves")
        self.shown: list[str] = []
        self._low, self._high = 0, 1
        self._drawn: tuple[object, list[str]] = (None, [])
        self._decided: dict[int, bool] = {}
        self._hovered: int | None = None
        self._pressed: tuple[QPointF, int | None] | None = None
        self._dragged: tuple[int, int] | None = None
        self.viewport().setMouseTracking(True)
        session.words_changed.connect(self._renew)
        session.lexicon_changed.connect(self._read_decided)
        self._read_decided()

    def show_curves(self, names: list[str]) -> None:
        self.shown = names
        self._renew()

    def show_gaps(self, are_shown: bool) -> None:
        """Without them it is plain text, in which words can still be clicked and dragged over."""
        if are_shown != self.has_gaps:
            self._make_room(are_shown)
            self.lay_out()

    def _make_room(self, for_gaps: bool) -> None:
        self.has_gaps = self.airy = for_gaps
        self.scale, self.word_room, self.left_margin = (1.4, 0.4, 38) if for_gaps else (1.1, 0, 16)
        self.above, self.below = (2.5, 0.55) if for_gaps else (0.1, 0.1)

    def lay_out(self) -> None:
        self._gaps.clear()
        super().lay_out()

    def gaps_of(self, row: Row, words: WordAnalysis) -> RowGaps:
        if row.start not in self._gaps:
            if len(self._gaps) > 500:
                self._gaps.clear()
            units = words.tokens.units
            first = locate(units.starts, row.start)
            gaps = np.arange(first, min(locate(units.starts, row.end) + 1, len(units)))
            gaps = gaps[[units.may_join(gap) for gap in gaps.tolist()]] if len(gaps) else gaps
            gaps = gaps[units.starts[gaps] <= row.end]
            ends, starts = units.ends[gaps - 1].tolist(), units.starts[gaps].tolist()
            xs = [(row.x(end) + row.x(start)) / 2 for end, start in zip(ends, starts, strict=True)]
            self._gaps[row.start] = RowGaps(gaps, xs, words.segmenter.curves(gaps))
        return self._gaps[row.start]

    def points(self, found: RowGaps, name: str) -> list[list[QPointF]]:
        """A curve's points in one row, as one run for each clause."""
        floor, height = self.text_top - 3, self.text_top - 10
        scale = height / (self._high - self._low)
        pairs = zip(found.xs, getattr(found.curves, name).tolist(), strict=True)
        return [
            [
                QPointF(x, floor - min(max((value - self._low) * scale, 0), height + 5))
                for x, value in run
            ]
            for undefined, run in groupby(pairs, lambda pair: math.isnan(pair[1]))
            if not undefined
        ]

    def paint_pointer(self, painter: QPainter, row: Row) -> None:
        theme, words = self.look.theme, self.session.words
        if self._dragged and self._dragged[0] < row.end and self._dragged[1] > row.start:
            painter.setPen(QColor(theme.accent))
            painter.setBrush(QColor(theme.selection))
            painter.drawRoundedRect(self.box(row, *self._dragged), 4, 4)
        if words is None or self._hovered is None:
            return
        if self._hovered in (found := self.gaps_of(row, words)).gaps.tolist():
            x = found.xs[found.gaps.tolist().index(self._hovered)]
            painter.setPen(QPen(QColor(theme.accent), 1))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(QRectF(x - 3.5, 5, 7, self.text_bottom - 4), 2, 2)

    def paint_under(self, painter: QPainter, row: Row) -> None:
        theme, words = self.look.theme, self.session.words
        if words is None or not self.has_gaps:
            return
        found = self.gaps_of(row, words)
        self._paint_axis(painter)
        self._paint_gaps(painter, found, words)
        for name in self.shown:
            for run in self.points(found, name):
                CURVES[name].paint(painter, theme, run)

    def tip_at(self, hit: Hit) -> str | None:
        words, gap = self.session.words, self._gap_at(hit, anywhere=True)
        if words is None or gap is None:
            return None
        segmenter, units = words.segmenter, words.tokens.units
        lines = [f"{units.text(gap - 1, gap)} | {units.text(gap, gap + 1)}"]
        if units.edges[gap]:
            lines.append("A space, punctuation or a fixed token: always a boundary")
        else:
            lines.append(f"boundary probability\t{words.segmentation.probability[gap]:.2f}")
            at = segmenter.curves(np.array([gap]))
            lines += [
                f"{each.title}\t{getattr(at, name)[0]:.2f} bits" for name, each in CURVES.items()
            ]
            after = branching(segmenter.ngrams, gap, segmenter.order, segmenter.settings.backoff)
            likeliest = ",  ".join(f"{unit} {count:,}" for unit, count in after.likeliest)
            lines += ["", f"After “{after.context}” ({after.count:,}×) comes:", likeliest]
        if (decided := self._decided.get(int(units.starts[gap]))) is not None:
            action = f"You {'forced' if decided else 'forbade'} this cut. Its band takes that back."
        else:
            verb = "forbid" if words.segmentation.cuts[gap] else "force"
            action = f"Click the gap's band, above the letters, to {verb} a cut here."
        return "\n".join([*lines, "", action]).replace("\t", ":  ")

    def click(self, hit: Hit) -> None:
        if (gap := self._gap_at(hit)) is None:
            super().click(hit)
        else:
            self.gap_clicked.emit(gap)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed = (event.position(), self._nearest_gap(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, words = event.position(), self.session.words
        if self._pressed and words:
            origin, anchor = self._pressed
            far = (point - origin).manhattanLength() >= QApplication.startDragDistance()
            if far or self._dragged:
                self._dragged = self._span_between(words, anchor, self._nearest_gap(point))
        hit = self.hit(point)
        hovered = self._gap_at(hit) if hit and not self._dragged else None
        if hovered != self._hovered or self._pressed:
            self._hovered = hovered
            shape = Qt.CursorShape
            self.viewport().setCursor(shape.ArrowCursor if hovered is None else shape.SplitHCursor)
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, dragged, self._pressed, self._dragged = self._pressed, self._dragged, None, None
        self.viewport().update()
        if dragged:
            self.span_dragged.emit(*dragged)
        elif pressed:
            moved = (event.position() - pressed[0]).manhattanLength()
            if moved < QApplication.startDragDistance():
                super().mouseReleaseEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click of a double one must not take back the first."""

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None
        self.viewport().update()

    def _span_between(
        self, words: WordAnalysis, one: int | None, other: int | None
    ) -> tuple[int, int] | None:
        if one is None or other is None or one == other:
            return None
        units, first, stop = words.tokens.units, min(one, other), max(one, other)
        if not all(map(units.may_join, range(first + 1, stop))):
            return None
        return int(units.starts[first]), int(units.ends[stop - 1])

    def _nearest_gap(self, point: QPointF) -> int | None:
        """Any gap, those at a line's ends included."""
        hit, words = self.hit(point), self.session.words
        if hit is None or words is None:
            return None
        row, units = hit.row, words.tokens.units
        first, stop = locate(units.starts, row.start), locate(units.starts, row.end)
        xs = [row.x(int(offset)) for offset in (*units.starts[first:stop], row.end)]
        return first + int(np.abs(np.array(xs) - hit.x).argmin())

    def _gap_at(self, hit: Hit, anywhere: bool = False) -> int | None:
        """The gap whose own band is under the pointer. Among the letters a band counts only where
        it is seen between two words, so that a click on a word can do nothing but select it."""
        words = self.session.words
        if not (words and self.has_gaps and (found := self.gaps_of(hit.row, words)).xs):
            return None
        distances = np.abs(np.array(found.xs) - hit.x)
        gap, reach = int(found.gaps[distances.argmin()]), self._band_width(found) / 2
        if anywhere:
            reach = self.em * 0.8
        elif hit.y < self.text_top:
            reach += _SLACK
        elif words.tokens.units.orthography.words_are_given or not words.segmentation.cuts[gap]:
            return None
        return gap if distances.min() <= reach else None

    def _band_width(self, found: RowGaps) -> float:
        pitch = abs(found.xs[-1] - found.xs[0]) / len(found.xs) if len(found.xs) > 1 else self.em
        return min(max(pitch * 0.2, 2.5), self.em * 0.28)

    def _paint_axis(self, painter: QPainter) -> None:
        floor, height = self.text_top - 3, self.text_top - 10
        zero = round(floor + self._low * height / (self._high - self._low)) + 0.5
        painter.setPen(QColor(self.look.theme.rule))
        painter.drawLine(QPointF(-8, zero), QPointF(self.flow.width, zero))
        painter.setPen(QColor(self.look.theme.muted))
        painter.setFont(self.look.small_font())
        for value, y in ((0, zero), (self._high, floor - height)):
            painter.drawText(
                QRectF(-38, y - 8, 24, 16), Align.AlignRight | Align.AlignVCenter, str(value)
            )

    def _paint_gaps(self, painter: QPainter, found: RowGaps, words: WordAnalysis) -> None:
        theme, units = self.look.theme, words.tokens.units
        width = self._band_width(found)
        given = units.orthography.words_are_given
        strengths = words.segmentation.probability[found.gaps]
        if given:  # a space speaks for itself
            strengths[units.edges[found.gaps]] = 0
        painter.setPen(QPen(QColor(theme.ink), 1.5))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        colour, bottom = QColor(theme.boundary), self.text_bottom
        offsets = units.starts[found.gaps].tolist()
        for offset, x, strength in zip(offsets, found.xs, strengths.tolist(), strict=True):
            decided = self._decided.get(offset)
            if (strength := strength if decided is None else decided) > 0.02:
                colour.setAlphaF(_STRONGEST_TINT * strength)
                painter.fillRect(round(x - width / 2), 6, round(width), bottom - 6, colour)
            if decided:
                painter.drawLine(QPointF(x, self.text_top + 2), QPointF(x, bottom + 4))
            elif decided is not None:  # a tie, as phoneticians write it
                painter.drawArc(
                    QRectF(x - self.em * 0.4, bottom - 8, self.em * 0.8, 12), 180 * 16, 180 * 16
                )

    def _renew(self) -> None:
        words = self.session.words
        drawn = (words.segmenter if words else None, self.shown)
        if drawn[0] is not self._drawn[0] or drawn[1] != self._drawn[1]:
            self._drawn = drawn
            self._gaps.clear()
            if words and (size := len(words.tokens.units)):
                sample = words.segmenter.curves(np.arange(0, size, size // _AXIS_SAMPLE + 1))
                values = np.concatenate([[0, 1], *(getattr(sample, name) for name in self.shown)])
                self._low = math.floor(min(np.nanpercentile(values, 0.5), 0))
                self._high = math.ceil(max(np.nanpercentile(values, 99.5), 1))
        self.repaint_evidence()

    def _read_decided(self) -> None:
        decided = decided_cuts(self.session.project.corpus, self.session.lexicon)
        if decided != self._decided:
            self._decided = decided
            self.repaint_evidence()
