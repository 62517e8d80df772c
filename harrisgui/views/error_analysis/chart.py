"""Draws a section's chart. A click on it picks the row that it stands for."""

import html
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal

from harrisgui.project.evaluation.sections import Chart, Section
from harrisgui.views.plot import Plot
from harrisgui.views.session import Session
from harrisgui.views.theme import Theme, tint

_LEVELS = np.arange(0.1, 1, 0.1)


class SectionChart(Plot):
    row_picked = Signal(int)

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Chart")
        self.section: Section | None = None
        self.view.setMouseEnabled(x=False, y=False)
        self.view.scene().sigMouseClicked.connect(self._clicked)
        self.setMinimumWidth(260)

    def show_section(self, section: Section | None) -> None:
        self.section = section
        self.view.setAccessibleName(section.title.replace(":", "") if section else "Chart")
        self.redraw()

    def draw(self, theme: Theme) -> None:
        if self.section is None or (chart := self.section.chart) is None:
            return
        self.name_axes(chart.x_title, chart.y_title)
        for side in ("left", "bottom"):
            powers = [[(power, f"{10**power:,}") for power in range(9)]]
            self.item.getAxis(side).setTicks(powers if chart.kind == "log-log" else None)
        if chart.kind == "bars":
            self._draw_bars(chart, [str(row[0]) for row in self.section.rows], theme)
        elif chart.kind == "contours":
            self._draw_contours(chart, theme)
        else:
            styles = zip(
                (theme.blue, theme.orange),
                "ot",
                (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine),
                strict=True,
            )
            for (name, values), (colour, symbol, line) in zip(
                chart.series.items(), styles, strict=False
            ):
                y = np.log10(values) if chart.kind == "log-log" else np.array(values)
                pen = pg.mkPen(colour, width=1.6, style=line)
                self.item.plot(
                    self._xs(chart),
                    y,
                    name=name,
                    pen=pen,
                    symbol=symbol,
                    symbolSize=6,
                    symbolBrush=colour,
                    symbolPen=None,
                )
        self.item.autoRange()

    def _draw_bars(self, chart: Chart, titles: list[str], theme: Theme) -> None:
        xs, width = self._xs(chart), 0.8 / len(chart.series)
        for at, (name, values) in enumerate(chart.series.items()):
            colour = (theme.blue, theme.orange)[at % 2]
            fill = tint(colour, 1 if at < 2 else 0.3)  # the later pair is hollow
            x = xs - 0.4 + width * (at + 0.5)
            self.item.addItem(
                pg.BarGraphItem(
                    x=x,
                    height=np.array(values),
                    width=width * 0.85,
                    brush=fill,
                    pen=colour,
                    name=html.escape(name),
                )
            )
        self.item.getAxis("bottom").setTicks(
            [
                [
                    (x, title[: 10 if len(xs) < 8 else 4])
                    for x, title in zip(xs.tolist(), titles, strict=False)
                ]
            ]
        )

    def _draw_contours(self, chart: Chart, theme: Theme) -> None:
        assert chart.heights is not None
        for level in _LEVELS:
            lines = (
                pg.isocurve(chart.heights, level, connected=True)
                if min(chart.heights.shape) > 1
                else []
            )
            for line in sorted(lines, key=lambda line: max(x - y for x, y in line)):
                x, y = (
                    np.interp(each - 0.5, range(len(axis)), axis)
                    for each, axis in zip(np.array(line).T, (chart.x, chart.y), strict=True)
                )
                self.item.plot(x, y, pen=pg.mkPen(tint(theme.blue, 0.25 + 0.75 * level), width=1.5))
            if lines:
                name = pg.TextItem(
                    f"F {level:.1f}  J {level / (2 - level):.2f}",
                    theme.muted,
                    anchor=(0.5, 0.5),
                    fill=tint(theme.paper, 0.8),
                )
                name.setFont(self.session.look.small_font())
                at = int(
                    np.argmin(
                        np.abs(x / chart.x[-1] - (0.35 + 0.55 * level)) + 0.3 * y / chart.y[-1]
                    )
                )
                name.setPos(x[at], y[at])
                self.item.addItem(name, ignoreBounds=True)
        self.item.plot([0, chart.x[-1]], [0, chart.y[-1]], pen=None)
        if cut_off := self.session.settings.cut_off:
            self.item.plot(
                [cut_off] * 2,
                [0, chart.y[-1]],
                pen=pg.mkPen(theme.orange, width=2, style=Qt.PenStyle.DashLine),
                name="cut-off",
            )

    @staticmethod
    def _xs(chart: Chart) -> Any:
        if chart.kind == "bars":
            return np.arange(len(next(iter(chart.series.values()))))
        return np.log10(chart.x) if chart.kind == "log-log" else np.array(chart.x)

    def _clicked(self, event: Any) -> None:
        if self.section and (chart := self.section.chart) and len(xs := self._xs(chart)):
            x = self.item.getViewBox().mapSceneToView(event.scenePos()).x()
            self.row_picked.emit(int(np.abs(xs - x).argmin()))
