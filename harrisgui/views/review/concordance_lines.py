"""The concordance's virtual table: a keyword in its context on each row."""

import textwrap
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QObject, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QLinearGradient, QMouseEvent, QPainter

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.corpus.search.concordance import NOWHERE, Occurrences, context
from harrisgui.runtime.arrays import locate
from harrisgui.views.review.lit_words import around_lit, paint_lit
from harrisgui.views.session.session import Session
from harrisgui.views.text.flow import Row, single_row
from harrisgui.views.widgets.controls import NO_INDEX, Align, Index, Role, plain
from harrisgui.views.widgets.theme import tint
from harrisgui.views.widgets.virtual_table import DrawnTable

_REACH = 90  # characters on either side: more than any window shows
_FADE = 28  # pixels


class Remarks(NamedTuple):
    """A column after the lines. Each remark is found by the offset of its line's keyword."""

    width: int
    paint: Callable[[QPainter, int, QRectF], None]
    text: Callable[[int], str]


class ConcordanceLines(QAbstractTableModel):
    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.session = session
        self.occurrences = NOWHERE
        self.remarks: Remarks | None = None
        self.shows_translations = False
        # Where a translation has the keyword, from the keyword's offsets and that translation.
        self.find_lit: Callable[[int, int, str], Sequence[Extent]] = lambda *_: ()

    def show(self, occurrences: Occurrences) -> None:
        self.beginResetModel()
        self.occurrences = occurrences
        self.endResetModel()

    def offsets(self, at: int) -> tuple[int, int]:
        return int(self.occurrences.starts[at]), int(self.occurrences.ends[at])

    def translation(self, at: int) -> str | None:
        """None unless they are shown."""
        if self.remarks or not self.shows_translations:
            return None
        return self.session.sentence_at(self.offsets(at)[0]).translation

    def lit(self, at: int) -> tuple[Extent, ...]:
        translation = self.translation(at)
        return tuple(self.find_lit(*self.offsets(at), translation)) if translation else ()

    def cuts(self, at: int) -> tuple[int, ...]:
        """Where the words begin and end that the keyword overlaps, if the analysis has cut it
        otherwise than as one word."""
        words, (start, end) = self.session.words, self.offsets(at)
        # Remarks may be about another analysis than the one in force.
        if words is None or self.remarks or words.tokens.units.orthography.words_are_given:
            return ()
        tokens = words.tokens
        overlapped = slice(locate(tokens.ends, start + 1), locate(tokens.starts, end))
        cuts = sorted({*tokens.starts[overlapped][:_REACH], *tokens.ends[overlapped][:_REACH]})
        return () if cuts == [start, end] else tuple(map(int, cuts))

    def rowCount(self, parent: Index = NO_INDEX) -> int:
        return len(self.occurrences)

    def columnCount(self, parent: Index = NO_INDEX) -> int:
        return 1

    def data(self, index: Index, role: int = 0) -> Any:
        corpus = self.session.project.corpus
        if role not in (Role.ToolTipRole, Role.DisplayRole):
            return None
        start, end = self.offsets(index.row())
        remark = f"\n{self.remarks.text(start)}".rstrip() if self.remarks else ""
        if role == Role.ToolTipRole:
            line = self.session.sentence_at(start)
            place = "  ·  ".join(
                filter(None, [corpus.describe(start), line.speaker, line.reference])
            )
            return plain(f"{place}{remark}\n{textwrap.fill(line.translation, 90)}".rstrip())
        earlier, later = context(corpus, start, end, _REACH)
        return f"{earlier} {corpus.text[start : min(end, start + _REACH)]} {later}{remark}"


class LineTable(DrawnTable):
    leaving = Signal()  # a click is about to make another line current

    def __init__(self, lines: ConcordanceLines) -> None:
        super().__init__("Concordance", lines.session.look, row_height=1.12)
        self._lines = lines
        self.setModel(lines)
        lines.session.corpus_changed.connect(self._forget)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)

    def show_remarks(self, remarks: Remarks | None) -> None:
        self._lines.remarks = remarks
        self._forget()

    def offset_at(self, point: QPoint) -> int | None:
        """Of the character under a point of the viewport."""
        if (at := self.rowAt(point.y())) < 0 or point.x() < self._margin():
            return None
        row, shift = self._laid_out(at)
        return row.offset_at(point.x() - shift)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.rowAt(int(event.position().y())) not in (-1, self.currentIndex().row()):
            self.leaving.emit()
        super().mousePressEvent(event)

    def row_content(self, at: int) -> Hashable:
        return (
            self._lines.offsets(at),
            self._lines.cuts(at),
            self._margin(),
            self._lines.translation(at),
            self._lines.lit(at),
        )

    def paint_row(self, painter: QPainter, at: int, area: QRectF) -> None:
        theme, (start, end) = self.look.theme, self._lines.offsets(at)
        row, shift = self._laid_out(at)
        left, right = row.extent(start, end)
        keyword = QRectF(left, 2, right - left, area.height() - 4)
        baseline = area.center().y() + (row.line.ascent() - row.line.descent()) / 2
        cuts = self._lines.cuts(at)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(round(shift), 0)
        painter.setPen(QColor(theme.muted))
        row.draw(painter, baseline)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(theme.highlight))
        painter.drawRoundedRect(keyword, 3, 3)
        painter.setClipRect(keyword.adjusted(0, -2, 0, 2))
        painter.setPen(QColor(theme.ink))
        row.draw(painter, baseline)
        painter.setClipping(False)
        for cut in cuts:
            if row.start <= cut <= row.end:
                painter.fillRect(
                    round(row.x(cut)) - 1, 3, 2, int(area.height()) - 6, theme.accepted
                )
        painter.restore()
        text_area = area.adjusted(0, 0, -self._remarks_width(), 0)
        self._fade_out(painter, area, text_area.width())
        if remarks := self._lines.remarks:
            remarks.paint(painter, start, area.adjusted(text_area.width() + 6, 0, -6, 0))
        elif translation := self._lines.translation(at):
            self._paint_translation(
                painter,
                translation,
                self._lines.lit(at),
                area.adjusted(text_area.width() + 6, 0, -6, 0),
            )
        self._paint_place(painter, start, QRectF(12, 0, self._margin() - 12, area.height()))

    def _laid_out(self, at: int) -> tuple[Row, float]:
        """A line, and how far it is moved so that its keyword stands in the middle."""
        corpus, (start, end) = self._lines.session.project.corpus, self._lines.offsets(at)
        font, margin = self.look.text_font(0.95), self._margin()
        width = self.viewport().width() - margin - self._remarks_width()
        # Shaping is slow, so none is spent on text that cannot fit.
        is_square = corpus.text[start : start + 1] >= "\u2e80"
        reach = int(width / self.rowHeight(0) * (0.9 if is_square else 2.2))
        end = min(end, start + reach)
        earlier, later = context(corpus, start, end, reach)
        span = start - len(earlier), end + len(later)
        row = single_row(corpus, font, self.look.right_to_left, *span)
        return row, margin + width / 2 - sum(row.extent(start, end)) / 2

    def _margin(self) -> int:
        """The room for a line's place."""
        corpus = self._lines.session.project.corpus
        number = 16 + self.fontMetrics().horizontalAdvance(f"{len(corpus.line_starts):,}")
        return number + (len(corpus.documents) > 1) * min(self.viewport().width() // 6, 130)

    def _remarks_width(self) -> int:
        remarks = self._lines.remarks
        if not remarks:
            return self._lines.shows_translations * self.viewport().width() * 2 // 5
        return min(remarks.width + 12, self.viewport().width() // 2)

    def _paint_translation(
        self, painter: QPainter, text: str, lit: Sequence[Extent], cell: QRectF
    ) -> None:
        font = self.look.text_font(0.82)
        font.setItalic(True)
        painter.setFont(font)
        painter.setPen(QColor(self.look.theme.muted))
        shown, lit = around_lit(text.replace("\n", " "), lit, font, cell.width())
        metrics = painter.fontMetrics()
        origin = QPointF(
            cell.left(), round(cell.center().y() + (metrics.ascent() - metrics.descent()) / 2)
        )
        paint_lit(painter, font, shown, lit, origin, self.look.theme.highlight)
        painter.drawText(origin, shown)

    def _fade_out(self, painter: QPainter, area: QRectF, width: float) -> None:
        """The context runs out at both sides."""
        margin = self._margin()
        fade = QLinearGradient(0, 0, width, 0)
        for x, opacity in ((margin, 0), (margin + _FADE, 1), (width - _FADE, 1), (width - 4, 0)):
            fade.setColorAt(min(max(x / width, 0), 1), tint("black", opacity))
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationIn)
        painter.fillRect(QRectF(0, 0, margin + _FADE, area.height()), fade)
        painter.fillRect(QRectF(width - _FADE, 0, area.width(), area.height()), fade)
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceOver)

    def _paint_place(self, painter: QPainter, offset: int, cell: QRectF) -> None:
        corpus = self._lines.session.project.corpus
        document, line = corpus.line_of(offset)
        painter.setFont(self.look.small_font())
        painter.setPen(QColor(self.look.theme.muted))
        middle, number = Align.AlignAbsolute | Align.AlignVCenter, f"{line:,}"
        painter.drawText(cell.adjusted(0, 0, -6, 0), Align.AlignRight | middle, number)
        if len(corpus.documents) > 1:
            metrics = painter.fontMetrics()
            room = int(cell.width()) - metrics.horizontalAdvance(number) - 12
            name = corpus.documents[document].name
            shown = metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, room)
            painter.drawText(cell, Align.AlignLeft | middle, shown)
