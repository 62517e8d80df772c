"""The detail plot of the sentence that the user is at."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QDialog, QWidget

from harrisgui.corpus.search.concordance import sentence_around
from harrisgui.runtime.arrays import locate
from harrisgui.views.review.plot import Plot
from harrisgui.views.review.plot_saving import save_button
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.words.curve_styles import CURVES
from harrisgui.views.widgets.controls import STRETCH, column, growing, label, row
from harrisgui.views.widgets.theme import Theme, tint

_LEGEND_COLUMN = 190  # pixels


class SentencePlot(Plot):
    def __init__(self, session: Session) -> None:
        super().__init__(session.look, "Entropy curves")
        self.session = session
        self.span = (0, 0)
        self._widest_letter = 0
        self.shown: list[str] = []
        self.view.setMouseEnabled(x=True, y=False)

    def least_width(self) -> int:
        low, high = self.item.viewRange()[0]
        return int(self.item.getAxis("left").width() + (high - low) * self._widest_letter)

    def draw(self, theme: Theme) -> None:
        if (words := self.session.words) is None:
            return
        look, units = self.session.look, words.tokens.units
        start, end = sentence_around(units.corpus, *self.span)
        first, stop = locate(units.starts, start), locate(units.starts, end)
        gaps = np.arange(first, stop + 1)
        curves = words.segmenter.curves(gaps)
        values = np.concatenate([[0, 1], *(getattr(curves, name) for name in self.shown)])
        low, high = float(np.nanmin(values)), float(np.nanmax(values)) * 1.05
        shades = [
            tint(theme.boundary, 0.4 * float(p)) for p in words.segmentation.probability[gaps]
        ]
        bands = pg.BarGraphItem(
            x=gaps, y0=low, y1=high, width=0.2, brushes=shades, pen=pg.mkPen(None)
        )
        self.item.addItem(bands)
        self.legend.setColumnCount(max(self.width() // _LEGEND_COLUMN, 1))
        for name in self.shown:
            style = CURVES[name]
            pen = style.pen(theme, 1.6)
            pen.setCosmetic(True)
            self.item.plot(
                gaps,
                getattr(curves, name).astype(float),
                name=style.title,
                connect="finite",
                pen=pen,
                symbol="s" if style.square else "o",
                symbolSize=6,
                symbolBrush=pen.color(),
                symbolPen=None,
            )
        axis = self.item.getAxis("bottom")
        letters = {unit + 0.5: units.text(unit, unit + 1) for unit in range(first, stop)}
        widths = map(QFontMetrics(look.text_font()).horizontalAdvance, letters.values())
        self._widest_letter = max(widths, default=0)
        axis.setTicks([list(letters.items())])
        axis.setStyle(tickFont=look.text_font(), tickLength=0, tickTextOffset=6)
        axis.setTextPen(theme.ink)
        axis.setHeight(look.text_font().pointSizeF() * 3)
        self.item.setLabel("left", "bits")
        self.item.invertX(look.right_to_left)
        self.item.setRange(
            xRange=(first, stop), yRange=(low, high + (high - low) * 0.12), padding=0.01
        )


class DetailWindow(QDialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Detail plot")
        self.plot = SentencePlot(session)
        advice = label("Scroll to zoom and drag to move. The plot follows the selection.", "muted")
        buttons = row(advice, STRETCH, save_button(session, self.plot))
        self.setLayout(column(growing(self.plot), buttons, margins=(14,)))
        self.resize(1100, 380)

    def follow(self, span: tuple[int, int], shown: list[str]) -> None:
        self.plot.span, self.plot.shown = span, shown
        self.plot.redraw()
