"""A row's cases, in the concordance and in the text, with both sides of each error."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetricsF, QPainter
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.search.concordance import NOWHERE
from harrisgui.project.evaluation.sides import Cases, Sides
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.concordance_lines import Remarks
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.error_analysis.both_sides import paint_pair, width_of
from harrisgui.views.tabs.error_analysis.marked_text import KEY, MarkedText
from harrisgui.views.widgets.controls import column, label, splitter, titled

_MEASURED = 30  # lines whose errors set the width of their column
_ALWAYS_FITS = 200  # pixels; a rare longer error is shortened
_SCALE = 0.92


class CasesPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.text = MarkedText(session)
        self.concordance = Concordance(session)
        key = label("above: found  ·  below: gold", "muted", KEY)
        text = titled("In the text", self.text, beside=(key,))
        panes = splitter("error cases", False, (self.concordance, 640, True), (text, 420, True))
        self.setLayout(column(panes))
        self.concordance.visited.connect(self.text.show_span)

    def look_up(self, find: Callable[[], Cases] | None) -> None:
        if find:
            self._session.jobs.start(self, lambda _: find(), self._show)
        else:
            self._session.jobs.cancel(self)
            self._show(Cases(NOWHERE))
            self.concordance.table.set_hint("Select a row to see its cases.")

    def _show(self, cases: Cases) -> None:
        spans, sides, others, self.concordance.names = cases
        self.text.show_sides(sides)
        self.text.mark(spans)
        self.concordance.table.show_remarks(self._remarks(cases, sides) if sides else None)
        self.concordance.show_occurrences(spans, title="Cases", others=others)
        self.concordance.table.set_hint("This row has no cases in the corpus.")

    def _remarks(self, cases: Cases, sides: Sides) -> Remarks:
        metrics = QFontMetricsF(self._session.look.text_font(_SCALE))
        pairs = filter(None, map(sides.pair_at, cases.spans.starts[:_MEASURED].tolist()))
        widths = sorted(width_of(pair, metrics) for pair in pairs) or [0]
        width = max(widths[len(widths) * 9 // 10], min(widths[-1] + 16, _ALWAYS_FITS))
        return Remarks(width, partial(self._paint, sides), lambda at: str(sides.pair_at(at) or ""))

    def _paint(self, sides: Sides, painter: QPainter, offset: int, area: QRectF) -> None:
        if pair := sides.pair_at(offset):
            painter.setFont(self._session.look.text_font(_SCALE))
            paint_pair(painter, area, pair, self._session.look.theme)
