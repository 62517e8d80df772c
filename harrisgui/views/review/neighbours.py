"""Bars of what most often stands before and after a word."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QMenu, QWidget

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.corpus.search.neighbours import Neighbours, neighbours
from harrisgui.runtime.progress import Progress
from harrisgui.views.review.queue_table import paint_bar
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import Align, described

_PREFERENCE = "neighbours by association"
_HEADING = 22  # pixels
_HIGHEST_LOG_DICE = 14


class NeighbourBars(QWidget):
    chosen = Signal(object, str)  # the occurrences beside one neighbour, and a title for them

    def __init__(self, session: Session, most: int = 5) -> None:
        super().__init__()
        tip = (
            "A word has many different neighbours on both sides; a fragment has few on one.\n"
            "Click a bar to see only its lines, or a heading to order them by association "
            "(logDice),\n"
            "which favours the words that seldom stand anywhere else."
        )
        described(self, "Neighbours", tip)
        self._session, self._look, self._most = session, session.look, most
        self._found = NOWHERE
        self.sides: tuple[Neighbours, ...] = ()
        self.bars: list[tuple[QRectF, Occurrences, str]] = []  # as last drawn
        self.setMinimumSize(240, 60)
        self.setMouseTracking(True)

    def show_beside(self, found: Occurrences, quietly: bool = False) -> None:
        """`quietly`, the old bars stay until the new ones have been counted."""
        self._found, words, most = found, self._session.words, self._most
        by_association = self._session.preferences.get(_PREFERENCE, False)
        if not (words and found):
            self._session.jobs.cancel(self)
            return self.show_sides(())

        def count(progress: Progress) -> tuple[Neighbours, ...]:
            both = ("before", "after")
            return tuple(
                neighbours(words.tokens, found, side, most, by_association) for side in both
            )

        blank = None if quietly else lambda: self.show_sides(())
        return self._session.jobs.start(self, count, self.show_sides, meanwhile=blank)

    def order_by(self, association: bool) -> None:
        self._session.preferences.update(**{_PREFERENCE: association})
        self.show_beside(self._found, quietly=True)

    def show_sides(self, sides: tuple[Neighbours, ...]) -> None:
        self.sides, self.bars = sides, []
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        shape = Qt.CursorShape
        is_on_a_bar = self._bar_at(event.position()) or event.position().y() < _HEADING
        self.setCursor(shape.PointingHandCursor if is_on_a_bar else shape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if bar := self._bar_at(event.position()):
            self.chosen.emit(*bar)
        elif self.sides and event.position().y() < _HEADING:
            menu = QMenu(self)
            menu.aboutToHide.connect(menu.deleteLater)
            menu.addAction("The commonest first", lambda: self.order_by(False))
            menu.addAction("The most associated first (logDice)", lambda: self.order_by(True))
            menu.popup(event.globalPosition().toPoint())

    def _bar_at(self, point: QPointF) -> tuple[Occurrences, str] | None:
        return next(
            ((some, title) for area, some, title in self.bars if area.contains(point)), None
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, width = self._look.theme, self.width() / 2 - 10
        most = max((count for side in self.sides for _, count in side.commonest), default=1)
        columns = [("Before", theme.orange, 0.0), ("After", theme.blue, width + 20)]
        font = self._look.text_font(0.9)
        metrics = QFontMetricsF(font)
        height = metrics.height() * 1.05
        left = Align.AlignLeft | Align.AlignAbsolute | Align.AlignVCenter
        self.bars = []
        with QPainter(self) as painter:
            for side, (title, colour, x) in zip(self.sides, columns, strict=False):
                x = width + 20 - x if self._look.right_to_left else x
                painter.setFont(self.font())
                painter.setPen(QColor(theme.muted))
                scores = side.association
                told = f"{side.different:,} different" if scores is None else "by logDice"
                painter.drawText(QRectF(x, 0, width, _HEADING), left, f"{title}: {told} ▾")
                widest = max(
                    (metrics.horizontalAdvance(text) for text, _ in side.commonest), default=0
                )
                indent = min(widest + 2, width * 0.5)
                figures = (
                    painter.fontMetrics().horizontalAdvance("14.0" if scores else f"{most:,}") + 8
                )
                shown = side.commonest[: int((self.height() - 24) // height)]
                for place, (text, count) in enumerate(shown):
                    line = QRectF(x, 24 + place * height, width, height)
                    self.bars.append((line, side.lines[place], f"“{text[:20]}” {title.lower()}"))
                    painter.setFont(font)
                    painter.setPen(QColor(theme.ink))
                    painter.drawText(
                        line, left, metrics.elidedText(text, Qt.TextElideMode.ElideRight, indent)
                    )
                    painter.setFont(self.font())
                    painter.setPen(QColor(theme.muted))
                    figure = f"{scores[place]:.1f}" if scores else f"{count:,}"
                    painter.drawText(line, Align.AlignRight | Align.AlignVCenter, figure)
                    room = width - indent - 8 - figures
                    track = QRectF(x + indent + 8, line.center().y() - 5, room, 10)
                    share = scores[place] / _HIGHEST_LOG_DICE if scores else count / most
                    paint_bar(painter, track, max(share, 0.04), colour)
