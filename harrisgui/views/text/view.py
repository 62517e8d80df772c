"""The scrolling view of the running text. A tab draws its evidence by overriding a few hooks."""

from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, QSignalBlocker, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFocusEvent,
    QFontInfo,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QAbstractSlider, QFrame, QToolTip

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.lexicon.model.decisions import VERDICTS, Status
from harrisgui.project.analyses.words.queue import word_status
from harrisgui.runtime.arrays import locate
from harrisgui.views.session.session import Session
from harrisgui.views.text.flow import Flow, Row
from harrisgui.views.text.place_bar import GoToDialog, PlaceBar
from harrisgui.views.widgets.controls import described, plain
from harrisgui.views.widgets.theme import tint
from harrisgui.views.widgets.virtual_table import blank_picture

_Action = QAbstractSlider.SliderAction
_WHEEL_NOTCH = 120
_Key = Qt.Key
_STEPS = {_Key.Key_Left.value: -1, _Key.Key_Right.value: 1}


@dataclass(frozen=True)
class Hit:
    """A point in a row, from the row's top left corner."""

    row: Row
    x: float
    y: float


class TextView(QAbstractScrollArea):
    """The scroll position is an offset in the corpus, so nothing above it needs a layout."""

    clicked = Signal(int)  # the offset of the character
    menu_wanted = Signal(object, list)  # the offset under the pointer, and no actions of its own
    left = Signal()  # the keys should go back to the list
    marks_verdicts = True
    scale = 1.3
    airy = False  # whether letters are set apart
    word_room = 0.0  # added to each space, in ems
    above, below = 0.35, 0.35  # room for evidence, in ems
    left_margin, right_margin = 20, 16

    def __init__(self, session: Session, name: str) -> None:
        super().__init__()
        described(self, name)
        self.session, self.look = session, session.look
        self.current: tuple[int, int] | None = None
        self._is_current_in_view = False
        self._others = NOWHERE
        self._pictures: dict[int, QPixmap] = {}
        self._top = 0
        self._shift = 0.0  # how much of the top row is scrolled out
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._verdicts: dict[int, list[tuple[int, int, bool]]] = {}  # by row
        self.bar = PlaceBar(self, session, self.ask_where_to_go)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().actionTriggered.connect(self._step)
        self.verticalScrollBar().sliderPressed.connect(session.navigation.leave)
        self.verticalScrollBar().valueChanged.connect(self._jump)
        self.look.changed.connect(self.lay_out)
        session.corpus_changed.connect(self._follow_corpus)
        session.lexicon_changed.connect(self._forget_verdicts)
        session.words_changed.connect(self._forget_verdicts)
        self.lay_out()

    @property
    def position(self) -> tuple[int, float]:
        return self._top, self._shift

    @position.setter
    def position(self, position: tuple[int, float]) -> None:
        self._top, self._shift = position
        self._moved()

    def paint_under(self, painter: QPainter, row: Row) -> None:
        """Draw a row's evidence. The painter's origin is the row's top left corner."""

    def paint_pointer(self, painter: QPainter, row: Row) -> None:
        """Draw what follows the mouse."""

    def repaint_evidence(self) -> None:
        self._pictures = {}
        self.viewport().update()

    def tip_at(self, hit: Hit) -> str | None:
        return None

    def click(self, hit: Hit) -> None:
        if (offset := hit.row.offset_at(hit.x)) is not None:
            self.session.navigation.leave()
            self.clicked.emit(offset)

    def ask_where_to_go(self) -> None:
        dialog = GoToDialog(self, self.flow.corpus, self.place())

        def go() -> None:
            self.session.navigation.leave()
            self.go_to(dialog.offset)
            self.setFocus()

        dialog.accepted.connect(go)
        dialog.open()

    def go_to(self, offset: int) -> None:
        self.position = offset, 0

    def make_flow(self) -> Flow:
        font = self.look.text_font(self.scale)
        font.setWordSpacing(self.word_room * self.em)
        width = max(self.viewport().width() - self.left_margin - self.right_margin, 4 * self.em)
        return Flow(self.session.project.corpus, font, width, self.look.right_to_left, self.airy)

    def height_of(self, row: Row) -> int:
        return self.row_height

    def lay_out(self) -> None:
        """A word that was in view stays so."""
        stays = self.current if self._is_current_in_view else None
        self.em = QFontInfo(self.look.text_font(self.scale)).pixelSize()
        self.text_top = round(self.above * self.em)
        self.text_bottom = self.text_top + round(1.55 * self.em)
        self.baseline = self.text_top + round(1.13 * self.em)
        self.row_height = self.text_bottom + round(self.below * self.em)
        self.flow = self.make_flow()
        self._shift, self._pictures, self._verdicts = 0, {}, {}
        self._moved()
        if stays:
            self.show_span(*stays)

    def rows(self) -> Iterator[tuple[Row, float]]:
        """The rows in view, each with its top."""
        row: Row | None = self.flow.row_at(self._top)
        top = 6 - self._shift
        while row and top < self.viewport().height():
            yield row, top
            top, row = top + self.height_of(row), self.flow.after(row)

    def mark(self, occurrences: Occurrences, keep_current: bool = False) -> None:
        """Tint these places, which are in corpus order."""
        self._others, self.current = occurrences, self.current if keep_current else None
        self._show_place()

    def show_span(self, start: int, end: int) -> None:
        """Highlight a span, and scroll only if it is not in full view."""
        self.current = (start, end)
        height = self.viewport().height()
        if not any(
            row.start <= start < row.end and top >= 0 and top + self.height_of(row) <= height
            for row, top in self.rows()
        ):
            self._top, self._shift = start, 0
            self.scroll_by(-self.row_height * max((height // self.row_height - 1) // 2, 0))
        self._show_place()

    def scroll_by(self, pixels: float) -> None:
        row, shift = self.flow.row_at(self._top), self._shift + pixels
        while shift >= self.height_of(row) and (later := self.flow.after(row)):
            row, shift = later, shift - self.height_of(row)
        while shift < 0 and (earlier := self.flow.before(row)):
            row, shift = earlier, shift + self.height_of(earlier)
        self._top, self._shift = row.start, max(shift, 0) if self.flow.after(row) else 0
        self._moved()

    def hit(self, point: QPointF) -> Hit | None:
        for row, top in self.rows():
            if top <= point.y() < top + self.height_of(row):
                return Hit(row, point.x() - self.left_margin, point.y() - top)
        return None

    def area_of(self, offset: int) -> QRect:
        """Of the row that holds an offset, or else of the first, in the viewport."""
        rows = list(self.rows())
        top = next((top for row, top in rows if row.start <= offset <= row.end), rows[0][1])
        height = self.text_bottom - self.text_top
        return QRect(0, round(top) + self.text_top, self.viewport().width(), height)

    def box(self, row: Row, start: int, end: int) -> QRectF:
        left, right = row.extent(start, end)
        return QRectF(left, self.text_top + 1, right - left, self.text_bottom - self.text_top - 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        earlier, self._pictures = self._pictures, {}
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(self.look.theme.paper))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for row, top in self.rows():
                picture = self._pictures[row.start] = earlier.get(row.start) or self._picture(row)
                painter.save()
                painter.translate(self.left_margin, round(top))
                self._paint_marks(painter, row)
                self.paint_pointer(painter, row)
                painter.drawPixmap(-self.left_margin, 0, picture)
                self._paint_verdicts(painter, row)
                painter.restore()
            if self.hasFocus():
                painter.fillRect(0, 0, 3, self.height(), QColor(self.look.theme.accent))

    def _picture(self, row: Row) -> QPixmap:
        """A row's text and evidence, drawn once and then only copied as the view scrolls."""
        picture = blank_picture(self, self.viewport().width(), self.height_of(row) + self.em // 2)
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.left_margin, 0)
            self.paint_under(painter, row)
            painter.setPen(QColor(self.look.theme.ink))
            row.draw(painter, self.baseline)
        return picture

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.setViewportMargins(0, 0, 0, self.bar.sizeHint().height())  # now that it is styled
        area = self.viewport().geometry()
        self.bar.setGeometry(0, area.bottom() + 1, area.width(), self.height() - area.height())
        self.lay_out()

    def event(self, event: QEvent) -> bool:
        is_offered = event.type() == QEvent.Type.ShortcutOverride
        if is_offered and isinstance(event, QKeyEvent) and self._step_of(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Left and Right go from word to word, and the other arrows scroll."""
        ends = {_Key.Key_Home.value: 0, _Key.Key_End.value: len(self.flow.corpus.text)}
        if step := self._step_of(event):
            self._go_to_next_word(step)
        elif event.key() in ends:
            self.session.navigation.leave()
            self.position = ends[event.key()], 0
        elif event.key() == _Key.Key_Escape:
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.viewport().update()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() != event.Reason.Mouse:
            self.menu_wanted.emit(self.current and self.current[0], [])
        elif hit := self.hit(QPointF(event.pos())):
            self.menu_wanted.emit(hit.row.offset_at(hit.x), [])

    def wheelEvent(self, event: QWheelEvent) -> None:
        notches = event.angleDelta().y() / _WHEEL_NOTCH
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            if notches:
                self.look.zoom(1 if notches > 0 else -1)
        else:
            self.scroll_by(-(event.pixelDelta().y() or notches * max(self.row_height, 90)))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (hit := self.hit(event.position())):
            self.click(hit)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            hit = self.hit(QPointF(event.pos()))
            tip = self.tip_at(hit) if hit else None
            QToolTip.showText(event.globalPos(), plain(tip) if tip else "", self)
            return True
        return super().viewportEvent(event)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        """The scroll bar counts characters, not pixels."""

    def _paint_marks(self, painter: QPainter, row: Row) -> None:
        theme, others = self.look.theme, self._others
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(tint(theme.highlight, 0.6))
        for i in range(locate(others.ends, row.start + 1), locate(others.starts, row.end)):
            painter.drawRoundedRect(self.box(row, int(others.starts[i]), int(others.ends[i])), 4, 4)
        if self.current and self.current[0] < row.end and self.current[1] > row.start:
            painter.setPen(QColor(theme.highlight_edge))
            painter.setBrush(QColor(theme.highlight))
            painter.drawRoundedRect(self.box(row, *self.current), 4, 4)

    def _paint_verdicts(self, painter: QPainter, row: Row) -> None:
        """A line under an accepted word, and dots under a rejected one."""
        words, theme = self.session.words, self.look.theme
        if not (words and self.marks_verdicts):
            return
        if row.start not in self._verdicts:
            tokens, lexicon = words.tokens, self.session.lexicon
            seen = range(locate(tokens.ends, row.start + 1), locate(tokens.starts, row.end))
            statuses = ((at, word_status(lexicon, tokens.forms[tokens.types[at]])) for at in seen)
            self._verdicts[row.start] = [
                (int(tokens.starts[at]), int(tokens.ends[at]), status == Status.ACCEPTED)
                for at, status in statuses
                if status in VERDICTS
            ]
        for start, end, is_accepted in self._verdicts[row.start]:
            style = Qt.PenStyle.SolidLine if is_accepted else Qt.PenStyle.DotLine
            painter.setPen(
                QPen(QColor(theme.accepted if is_accepted else theme.rejected), 2, style)
            )
            box = self.box(row, start, end).adjusted(4, 0, -4, -1)
            painter.drawLine(box.bottomLeft(), box.bottomRight())

    def _follow_corpus(self) -> None:
        """The same lines stay in view."""
        old, corpus = self.flow.corpus, self.session.project.corpus
        self._top, self._others = corpus.follow(old, self._top), NOWHERE
        self.current = self.current and corpus.find(old.span(*self.current))
        self.lay_out()

    def _forget_verdicts(self) -> None:
        self._verdicts = {}
        self.viewport().update()

    def _step_of(self, event: QKeyEvent) -> int:
        is_bare = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        return _STEPS.get(event.key(), 0) * is_bare * (-1 if self.look.right_to_left else 1)

    def _go_to_next_word(self, step: int) -> None:
        if not (words := self.session.words):
            return
        tokens, origin = words.tokens, self.place()
        is_past = step > 0 and self._is_current_in_view
        at = locate(tokens.starts, origin + is_past) - (step < 0)
        while 0 <= at < len(tokens) and not tokens.is_word[tokens.types[at]]:
            at += step
        if 0 <= at < len(tokens):
            self.show_span(int(tokens.starts[at]), int(tokens.ends[at]))
            self.clicked.emit(int(tokens.starts[at]))

    def place(self) -> int:
        """The highlighted word's, or the first row's if that word is out of sight."""
        if self.current and self._is_current_in_view:
            return self.current[0]
        return self.flow.row_at(self._top).start

    def _show_place(self) -> None:
        start = self.current[0] if self.current else -1
        self._is_current_in_view = any(row.start <= start < row.end for row, _ in self.rows())
        self.bar.place.setText(self.flow.corpus.describe(self.place()))
        self.viewport().update()

    def _moved(self) -> None:
        bar = self.verticalScrollBar()
        with QSignalBlocker(bar):
            bar.setRange(self.flow.first, max(self.flow.last - 1, self.flow.first))
            bar.setPageStep(int(self.flow.width / self.em * self.height() / self.row_height))
            bar.setValue(self._top)
        self._show_place()

    def _jump(self, offset: int) -> None:
        self._top, self._shift = offset, 0
        self._show_place()

    def _step(self, action: int) -> None:
        page = max(self.viewport().height() // self.row_height, 1)
        rows = {
            _Action.SliderSingleStepAdd.value: 1,
            _Action.SliderSingleStepSub.value: -1,
            _Action.SliderPageStepAdd.value: page,
            _Action.SliderPageStepSub.value: -page,
        }.get(action)
        if rows:
            self.scroll_by(rows * self.row_height)
