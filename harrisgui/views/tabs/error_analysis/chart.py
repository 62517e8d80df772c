"""Draws a section's chart. A click on it picks the row that it stands for."""

import html
from itertools import cycle
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QResizeEvent

from harrisgui.project.evaluation.sections import Chart, Section, Series, Side
from harrisgui.views.review.plot import Plot
from harrisgui.views.tabs.error_analysis.both_sides import colour_of
from harrisgui.views.tabs.error_analysis.chart_key import SYMBOL_SIZE, ChartKey, Sample
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.theme import Theme, tint

_LEVELS = np.arange(0.1, 1, 0.1)
_Line = Qt.PenStyle
_LINES = (_Line.SolidLine, _Line.DashLine, _Line.DotLine, _Line.DashDotLine, _Line.SolidLine)
_SYMBOLS = ("o", "t1", "s", "d", "t")
_MOST_BARS, _MOST_MARKED, _LONGEST_NAME = 17, 12, 150
_AROUND_BARS = 5  # lines of text that the legend and the axis take


class SectionChart(Plot):
    row_picked = Signal(int)

    def __init__(self, look: Look) -> None:
        super().__init__(look, "Chart")
        self.section: Section | None = None
        self.key = ChartKey()
        self.key.setParentItem(self.item)
        self.legend.hide()
        self.item.hideButtons()
        self.view.setMouseEnabled(x=False, y=False)
        self.view.scene().sigMouseClicked.connect(self._clicked)
        self.setMinimumWidth(300)

    def show_section(self, section: Section | None) -> None:
        self.section = section
        self.view.setAccessibleName(section.full_title.replace(":", ",") if section else "Chart")
        self.redraw()

    def printed_height(self, width: int) -> int:
        if (section := self.section) and section.chart and section.chart.kind == "bars":
            bars = min(len(section.rows), _MOST_BARS)
            return int(self.fontMetrics().height() * (_AROUND_BARS + 1 + 1.4 * max(bars, 6)))
        return super().printed_height(width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.redraw()

    def draw(self, theme: Theme) -> None:
        if self.section is None or (chart := self.section.chart) is None:
            return
        self._rule = theme.rule
        titles = [_named(row[0]) for row in self.section.rows[:_MOST_BARS]]
        self.item.invertY(chart.kind == "bars")
        if chart.kind in ("bars", "columns"):
            drawn = self._draw_bars(chart, titles, theme)
        elif chart.kind == "contours":
            drawn = self._draw_contours(chart, theme)
        else:
            drawn = self._draw_lines(chart, theme)
        if chart.cut_off:
            pen = pg.mkPen(theme.ink, width=1.2, style=_Line.DashLine)
            self.item.addItem(pg.InfiniteLine(chart.cut_off, pen=pen), ignoreBounds=True)
            drawn.append(Sample(f"Cut-off at {chart.cut_off:,}", pen))
        self._name_axes(chart, theme)
        self._add_key(drawn if len(drawn) > 1 or not chart.series else [], theme)

    def _colours(self, chart: Chart, theme: Theme) -> list[str]:
        others = cycle((theme.purple, theme.accepted, theme.ink, theme.rejected, theme.faint))
        return [
            next(others) if each.side == Side.NEITHER else colour_of(each.side, theme)
            for each in chart.series
        ]

    def _draw_bars(self, chart: Chart, titles: list[str], theme: Theme) -> list[Sample]:
        """Names stand beside bars that lie down, so that they have room."""
        metrics, lie = self.fontMetrics(), chart.kind == "bars"
        if lie:
            titles = titles[: max(int(self.height() / metrics.height()) - _AROUND_BARS, 3)]
        places, width, drawn = np.arange(len(titles)), 0.76 / len(chart.series), []
        pairs = zip(chart.series, self._colours(chart, theme), strict=True)
        for at, (series, colour) in enumerate(pairs):
            middles, sizes = (
                places - 0.38 + width * (at + 0.5),
                np.array(series.values[: len(titles)]),
            )
            # The gold's bars are paler, so that the two differ in grey too.
            fill = _paler(colour, theme) if series.side == Side.GOLD else QColor(colour)
            shape = (
                {"y": middles, "height": width * 0.8, "x0": 0, "width": sizes}
                if lie
                else {"x": middles, "width": width * 0.86, "height": sizes}
            )
            self.item.addItem(pg.BarGraphItem(**shape, brush=fill, pen=colour))
            drawn.append(Sample(series.name, pg.mkPen(colour), fill=fill))
        names = [
            metrics.elidedText(each, Qt.TextElideMode.ElideRight, _LONGEST_NAME) for each in titles
        ]
        top = max(max(each.values[: len(titles)]) for each in chart.series)
        along, across = ("bottom", "left") if lie else ("left", "bottom")
        self._set_ticks(across, list(enumerate(names)), (-0.6, len(titles) - 0.4), grid=False)
        self._count_along(along, 0, top, whole=isinstance(top, int))
        return drawn

    def _draw_lines(self, chart: Chart, theme: Theme) -> list[Sample]:
        xs, drawn = self._xs(chart), []
        values = [self._ys(chart, each) for each in chart.series]
        styles = zip(
            chart.series, values, self._colours(chart, theme), _LINES, _SYMBOLS, strict=False
        )
        for at, (series, ys, colour, line, symbol) in enumerate(styles):
            pen = pg.mkPen(colour, width=1.8, style=line)
            marks = {
                "symbol": symbol,
                "symbolSize": SYMBOL_SIZE,
                "symbolBrush": colour,
                "symbolPen": None,
            }
            every = len(xs) // _MOST_MARKED + 1
            self.item.plot(xs, ys, pen=pen)
            self.item.plot(xs[at % every :: every], ys[at % every :: every], pen=None, **marks)
            drawn.append(Sample(series.name, pen, symbol))
        low, high = float(np.min(values)), float(np.max(values))
        if chart.kind == "log-log":
            powers = [(power, f"{10**power:,}") for power in range(9)]
            self._set_ticks("bottom", powers, (-0.08, max(xs[-1], 1) + 0.08))
            self._set_ticks("left", powers, (-0.08, max(high, 1) + 0.12))
        else:
            self._count_along("bottom", 0, xs[-1], whole=True, air=0.015)
            self._count_along("left", low - (low == high > 0), high + (high == 0), air=0.03)
        return drawn

    def _draw_contours(self, chart: Chart, theme: Theme) -> list[Sample]:
        assert chart.heights is not None
        size = np.array([chart.x[-1], chart.y[-1]])
        named = list[Any]()
        for level in _LEVELS[::-1] if min(chart.heights.shape) > 1 else ():
            points = []
            for line in pg.isocurve(chart.heights, level, connected=True):
                x, y = (
                    np.interp(each - 0.5, range(len(axis)), axis)
                    for each, axis in zip(np.array(line).T, (chart.x, chart.y), strict=True)
                )
                self.item.plot(
                    x, y, pen=pg.mkPen(tint(theme.purple, 0.45 + 0.55 * level), width=1.5)
                )
                points.append(np.column_stack([x, y]) / size)
            both = np.concatenate(points or [np.zeros((0, 2))])
            is_above = both[:, 1] > both[:, 0]
            for branch in (both[is_above], both[~is_above]):
                if (place := _clear_place(branch, named)) is None:
                    continue
                named.append(place)
                name = pg.TextItem(
                    f"{100 * level:.0f}", theme.ink, anchor=(0.5, 0.5), fill=theme.paper
                )
                name.setFont(self.look.small_font())
                name.setPos(*place * size)
                name.setZValue(1)
                self.item.addItem(name, ignoreBounds=True)
        self._count_along("bottom", 0, size[0], whole=True, grid=False)
        self._count_along("left", 0, size[1], whole=True, grid=False)
        return [Sample("F, %", pg.mkPen(theme.purple, width=1.5))]

    def _count_along(
        self,
        side: str,
        low: float,
        high: float,
        whole: bool = False,
        air: float = 0,
        grid: bool = True,
    ) -> None:
        """At round numbers, as many as have room."""
        metrics = self.fontMetrics()
        room = self.height() / (3.2 * metrics.height())
        if side == "bottom":
            room = (self.width() - _LONGEST_NAME) / metrics.horizontalAdvance(f"{high:,.0f}000")
        rough = max(high - low, 1 if whole else 1e-3) / np.clip(room, 2, 8)
        power = 10.0 ** np.floor(np.log10(rough))
        step = max(next(each * power for each in (1, 2, 5, 10) if each * power >= rough), whole)
        if air and side == "left":
            low, high = np.floor(low / step) * step, np.ceil(high / step) * step
        digits = max(0, -int(np.floor(np.log10(step))))
        values = np.arange(np.ceil(low / step - 1e-6), np.floor(high * 1.03 / step) + 1) * step
        ticks = [(each, f"{each + 0:,.{digits}f}") for each in values.tolist()]
        reach = max(high - low, step)
        self._set_ticks(side, ticks, (low - air * reach, low + 1.04 * reach), grid)

    def _set_ticks(
        self, side: str, ticks: list[tuple[Any, str]], seen: tuple[float, float], grid: bool = True
    ) -> None:
        axis, metrics = self.item.getAxis(side), self.fontMetrics()
        ticks = [each for each in ticks if seen[0] <= each[0] <= seen[1]]
        axis.setTicks([ticks])
        for at, _ in ticks if grid else ():  # an axis's own grid would cost it its end labels
            rule = pg.InfiniteLine(at, 0 if side == "left" else 90, pg.mkPen(self._rule))
            rule.setZValue(-1)
            self.item.addItem(rule, ignoreBounds=True)
        axis.setStyle(tickFont=self.font(), tickLength=4, hideOverlappingLabels=False)
        # Left to itself, an axis finds its size only after it has been drawn once.
        if side == "left":
            widest = max((metrics.horizontalAdvance(text) for _, text in ticks), default=0)
            axis.setWidth(widest + metrics.height() + 24)
            self.item.setYRange(*seen, padding=0)
        else:
            axis.setHeight(2 * metrics.height() + 12)
            self.item.setXRange(*seen, padding=0)

    def _name_axes(self, chart: Chart, theme: Theme) -> None:
        style = {"color": theme.ink, "font-size": f"{self.font().pointSizeF()}pt"}
        for side, title in (("bottom", chart.x_title), ("left", chart.y_title)):
            self.item.getAxis(side).setLabel(html.escape(title), **style)

    def _add_key(self, drawn: list[Sample], theme: Theme) -> None:
        left = min(self.item.getAxis("left").maximumWidth() + 6, self.width() / 4)
        height = self.key.arrange(drawn, left, self.width() - 20, self.font(), theme.ink)
        self.item.layout.setContentsMargins(6, height + 8, 18, 4)

    @staticmethod
    def _xs(chart: Chart) -> Any:
        if chart.kind in ("bars", "columns"):
            return np.arange(len(chart.series[0].values))
        return np.log10(chart.x) if chart.kind == "log-log" else np.array(chart.x)

    @staticmethod
    def _ys(chart: Chart, series: Series) -> Any:
        return np.log10(series.values) if chart.kind == "log-log" else np.array(series.values)

    def _clicked(self, event: Any) -> None:
        box = self.item.getViewBox()
        if (
            self.section
            and (chart := self.section.chart)
            and event.button() == Qt.MouseButton.LeftButton
            and box.sceneBoundingRect().contains(event.scenePos())
        ):
            point = box.mapSceneToView(event.scenePos())
            along = point.y() if chart.kind == "bars" else point.x()
            self.row_picked.emit(int(np.abs(self._xs(chart) - along).argmin()))


def _paler(colour: str, theme: Theme) -> QColor:
    """But opaque, so that no grid line shows through."""
    own, paper = (np.array(QColor(each).getRgbF()) for each in (colour, theme.paper))
    return QColor.fromRgbF(*(0.55 * own + 0.45 * paper))


def _named(cell: object) -> str:
    """A lone full stop would pass for a speck."""
    name = str(cell)
    return f"“{name}”" if len(name) == 1 and not name.isalnum() else name


def _clear_place(points: Any, taken: list[Any]) -> Any:
    """Of points in the unit square, the one farthest from the edges and from other labels."""
    room = np.minimum(points, 1 - points).min(axis=1) * 2.5
    for place in taken:
        room = np.minimum(room, np.abs(points - place).max(axis=1))
    return points[room.argmax()] if room.max(initial=0) > 0.07 else None
