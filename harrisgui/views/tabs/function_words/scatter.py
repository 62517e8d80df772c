"""Length against frequency: function words are short and frequent."""

import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Signal

from harrisgui.project.review.filters import length_of
from harrisgui.project.review.items import Item
from harrisgui.views.review.plot import Plot
from harrisgui.views.widgets.controls import plain
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.theme import Theme, tint

_LONGEST = 20


class Scatter(Plot):
    chosen = Signal(str)

    def __init__(self, look: Look) -> None:
        super().__init__(look, "Length against frequency")
        self.items: Sequence[Item] = ()
        self._current: Item | None = None
        self._ring: Any = None
        self.view.setMouseEnabled(x=False, y=False)
        self.setMinimumWidth(220)

    def show_items(self, items: Sequence[Item]) -> None:
        self.items = items
        self.redraw()

    def mark(self, item: Item | None) -> None:
        self._current = item
        if self._ring is not None:
            self._ring.setData(pos=[_position(item)] if item and item.frequency else [])

    def draw(self, theme: Theme) -> None:
        for name, colour, symbol in (("P", theme.blue, "o"), ("v", theme.orange, "t")):
            items = [each for each in self.items if ((each.confidence or 0) > 0.5) == (name == "v")]
            points = pg.ScatterPlotItem(
                pos=[_position(each) for each in items],
                data=[each.form for each in items],
                name=name,
                symbol=symbol,
                size=8 if name == "v" else 6,
                pen=None,
                brush=tint(colour, 0.6),
                hoverable=True,
                tip=lambda x, y, data: plain(data),
            )
            points.sigClicked.connect(lambda _, found, event: self.chosen.emit(found[0].data()))
            self.item.addItem(points)
        self._ring = pg.ScatterPlotItem(size=15, pen=pg.mkPen(theme.ink, width=2), brush=None)
        self.item.addItem(self._ring)
        self.mark(self._current)
        self.item.getAxis("bottom").setTicks(
            [[(each, str(each)) for each in range(2, _LONGEST + 1, 2)]]
        )
        self.name_axes("letters", "count")
        self.item.getAxis("left").setTicks([[(power, f"{10**power:,}") for power in range(8)]])


def _position(item: Item) -> tuple[float, float]:
    """Words of one length are spread a little, each always to the same place."""
    spread = zlib.crc32(item.form.encode()) % 100 / 170 - 0.3
    return min(length_of(item.form), _LONGEST) + spread, float(np.log10(item.frequency))
