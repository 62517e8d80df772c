"""One text to read, line by line, with its speakers, times and translations."""

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QKeyEvent, QMouseEvent, QPainter

from harrisgui.views.session.session import Session
from harrisgui.views.text.flow import Flow, Row
from harrisgui.views.text.view import Hit, TextView
from harrisgui.views.widgets.controls import Align

_NUMBERS, _SPEAKERS = 58, 110  # pixels
_LINE_KEYS = {Qt.Key.Key_Up.value: -1, Qt.Key.Key_Down.value: 1}
_WRAPPED = Align.AlignLeft | Qt.TextFlag.TextWordWrap
_LONGEST_TRANSLATION = 1500


class Reader(TextView):
    text_wanted = Signal(int)  # an offset in another text
    double_clicked = Signal()

    scale = 1.15
    above = below = 0.15
    marks_verdicts = False

    def __init__(self, session: Session) -> None:
        self.document = ""  # its UUID
        super().__init__(session, "The text")
        session.details.arrived.connect(self.lay_out)
        session.lexicon_changed.connect(self.repaint_evidence)
        self.clicked.connect(self._select)

    def show_text(self, document: str) -> None:
        if document != self.document:
            self.document, self.current = document, None
            self.lay_out()
            self.position = self.flow.first, 0

    def make_flow(self) -> Flow:
        corpus, details = self.session.project.corpus, self.session.details.result
        index = corpus.index_of(self.document)
        if details:  # until they are known again, the lines stay where they are
            lines = details.texts[index].sentences if index in details.texts else ()
            is_spoken = any(line.speaker or line.times for line in lines)
            self.left_margin = _NUMBERS + _SPEAKERS * is_spoken
        flow = super().make_flow()
        flow.first = 0 if index is None else int(corpus.document_starts[index])
        self.viewport().setVisible(index is not None)  # or another text's first line would show
        flow.last = flow.first + (0 if index is None else len(corpus.documents[index].text))
        self._italic = self.look.text_font(0.88)
        self._italic.setItalic(True)
        return flow

    def go_to(self, offset: int) -> None:
        self.text_wanted.emit(offset)
        self._select(offset)

    def height_of(self, row: Row) -> int:
        if not (translation := self._translation_under(row)):
            return self.row_height
        metrics = QFontMetrics(self._italic)
        size = metrics.boundingRect(0, 0, int(self.flow.width), 0, _WRAPPED, translation)
        return self.row_height + size.height() + self.em // 2

    def paint_under(self, painter: QPainter, row: Row) -> None:
        corpus, theme = self.flow.corpus, self.look.theme
        if translation := self._translation_under(row):
            painter.setFont(self._italic)
            painter.setPen(QColor(theme.muted))
            area = QRectF(0, self.text_bottom, self.flow.width, self.height_of(row))
            side = Align.AlignRight if row.block.right_to_left else Align.AlignLeft
            painter.drawText(area, side | Qt.TextFlag.TextWordWrap, translation)
        if row.start != corpus.line_around(row.start)[0]:
            return
        line, height = self.session.sentence_at(row.start), self.text_bottom - self.text_top
        painter.setFont(self.look.small_font())
        painter.setPen(QColor(theme.faint))
        place = QRectF(-self.left_margin, self.text_top, _NUMBERS - 14, height)
        painter.drawText(
            place, Align.AlignRight | Align.AlignVCenter, f"{corpus.line_of(row.start)[1]:,}"
        )
        if self.left_margin > _NUMBERS:
            painter.setPen(QColor(theme.muted))
            minutes, seconds = divmod(line.times[0] // 1000, 60) if line.times else (0, 0)
            told = f"{minutes}:{seconds:02}  " * bool(line.times) + line.speaker
            shown = painter.fontMetrics().elidedText(
                told, Qt.TextElideMode.ElideRight, _SPEAKERS - 10
            )
            painter.drawText(
                QRectF(-_SPEAKERS, self.text_top, _SPEAKERS, height), Align.AlignVCenter, shown
            )

    def tip_at(self, hit: Hit) -> str | None:
        line = self.session.sentence_at(hit.row.start)
        times = "–".join(f"{time / 1000:.1f}" for time in line.times or ()) + " s" * bool(
            line.times
        )
        others = (
            f"{field.language}: {field.text[:120]}" for field in line.fields if field.kind == "gls"
        )
        head = "  ·  ".join(filter(None, [line.reference, line.speaker, times]))
        return "\n".join([head, *others]).strip()

    def click(self, hit: Hit) -> None:
        offset = hit.row.offset_at(hit.x)
        self._select(hit.row.start if offset is None else offset)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.current:
            self.double_clicked.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Up and Down go from line to line."""
        if not (step := _LINE_KEYS.get(event.key())):
            return super().keyPressEvent(event)
        start, end = self.flow.corpus.line_around(here := self.place())
        if self.current and self.current[0] == here:
            other = self.flow.row_at(end) if step > 0 else self.flow.before(self.flow.row_at(start))
            here = self.flow.corpus.line_around(other.start)[0] if other else here
        return self._select(here)

    def _select(self, offset: int) -> None:
        """The word there, or until the words are known a letter."""
        if not self.flow.first <= offset < self.flow.last:
            return
        tokens = self.session.words.tokens if self.session.words else None
        if tokens and (token := tokens.at(offset)) is not None:
            self.show_span(int(tokens.starts[token]), int(tokens.ends[token]))
        else:
            self.show_span(offset, offset + 1)

    def _translation_under(self, row: Row) -> str:
        is_last = row.end >= self.flow.corpus.line_around(row.start)[1]
        return (
            self.session.sentence_at(row.start).translation[:_LONGEST_TRANSLATION]
            if is_last
            else ""
        )
