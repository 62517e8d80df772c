"""One page of the error analysis: its note, its table and its chart."""

from collections.abc import Hashable, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from harrisgui.project.evaluation.checks import CHECKS_PAGE
from harrisgui.project.evaluation.patterns import PATTERNS
from harrisgui.project.evaluation.sections import Section
from harrisgui.views.review.plot_saving import save_button
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.error_analysis.chart import SectionChart
from harrisgui.views.tabs.error_analysis.figures import FigureTable, row_key
from harrisgui.views.widgets.controls import (
    STRETCH,
    Choice,
    button,
    column,
    counted,
    draft_field,
    field,
    growing,
    label,
    plain,
    row,
)

_FOLLOW = "Make the decision that mends the selected errors. Undo takes it back."
_RULE = "It holds in later texts too. Analysis ▸ Rules and single places lists and removes rules."
_MEND = "Change it as the row shows. Undo takes it back."
_FEW_ROWS = 8  # which need no filter
_MOST_FOR_TABLE = 0.56  # of the width, beside a chart


class PagePanel(QWidget):
    row_changed = Signal()
    mend_wanted = Signal()
    dismiss_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.section: Section | None = None
        self._views: Sequence[Section] = []
        self._empty = ""
        self._sought: Hashable = None  # a row that an undo is about to bring back
        self.title = label(role="heading")
        self.view = Choice("View", {})
        self.note = label(role="muted", wrap=True)
        self.count = label(role="muted")
        self.filter = field("Filter", "Filter the rows  /", "Show only rows that hold this text")
        self.filter.setClearButtonEnabled(True)
        self.category = draft_field(
            "Your category", "Your category  N", "Tags the selected rows when you press Enter"
        )
        for each in (self.filter, self.category):
            each.setFixedWidth(170)
        self.mend = button(
            "Follow the gold  A",
            self.mend_wanted.emit,
            "accept",
            _FOLLOW,
        )
        self.dismiss = button("It is meant  R", self.dismiss_wanted.emit)
        self.table = FigureTable(session.look)
        self.chart = SectionChart(session.look)
        self.save = save_button(session, self.chart, "link")
        tools = (self.count, self.filter, self.category, self.mend, self.dismiss, self.save)
        self.setLayout(
            column(
                row(self.title, self.view, STRETCH, *tools, margins=(16, 8, 12, 2)),
                row(self.note, margins=(16, 0, 12, 6)),
                row(growing(self.table, 9), growing(self.chart), margins=(8, 0, 4, 0)),
                gap=0,
            )
        )
        self.view.on_change(self._show_view)
        self.filter.textChanged.connect(self._show_rows)
        self.filter.returnPressed.connect(self.table.setFocus)
        self.chart.row_picked.connect(self._pick)
        self.table.selectionModel().currentRowChanged.connect(self._follow_row)

    def showEvent(self, event: QShowEvent) -> None:
        """The heading keeps its height, whether or not that button stands beside it."""
        self.title.setMinimumHeight(self.mend.sizeHint().height())

    def show_page(self, views: Sequence[Section], empty: str = "") -> None:
        """The sections of one page; if there are none, `empty` says why."""
        is_same = bool(views and self.section and views[0].page == self.section.page)
        chosen = self.section.view if self.section and is_same else None
        self._views, self._empty = views, empty
        self.view.offer({each.view: each.view for each in views})
        self.view.display(chosen)
        self._show_view()

    def step(self) -> None:
        """On to the row after the selected ones."""
        if rows := self.table.selected_rows():
            self.table.go_to(min(rows[-1] + 1, self.table.rows.rowCount() - 1))

    def seek(self, key: Hashable) -> None:
        """Go to this row, now or as soon as it is there again."""
        rows = self.section.rows if self.section else []
        at = next((at for at, row in enumerate(rows) if row_key(row) == key), None)
        self._sought = key if at is None else None
        if at is not None:
            self._pick(at)

    def begin_filter(self) -> None:
        if self.section:
            self.filter.show()
            self.filter.setFocus()
            self.filter.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            if self.filter.hasFocus():
                self.filter.clear()
            self.table.setFocus()
            self._follow_row()
        elif event.key() == Qt.Key.Key_Down and self.filter.hasFocus():
            self.table.setFocus()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_width()

    def _show_view(self) -> None:
        earlier = self.section
        section = self.section = self._views[self.view.currentIndex()] if self._views else None
        stays = bool(
            section and earlier and (section.page, section.view) == (earlier.page, earlier.view)
        )
        if not stays:
            self._sought = None
            self.filter.clear()
        has_rows = bool(section and section.rows)
        has_chart = bool(section and section.chart and has_rows)
        title = " · ".join(filter(None, section.page)) if section else ""
        self.title.setText(title)
        self.note.setText(section.note + _hint(section) if section else "")
        self.view.setVisible(bool(section and section.view))
        self.category.setVisible(bool(section and section.taggable))
        is_rule = bool(section and section.title == PATTERNS)
        self.mend.setText("Make it a rule  A" if is_rule else "Follow the gold  A")
        self.mend.setToolTip(plain(_RULE if is_rule else _FOLLOW))
        if section and section.page == CHECKS_PAGE:
            self.mend.setText("Mend  A")
            self.mend.setToolTip(plain(_MEND))
            self.dismiss.setText("It is meant  R" if section.mend else "Check it again  R")
        self.dismiss.setVisible(bool(section and section.dismiss and has_rows))
        self.mend.setVisible(bool(section and section.mend and has_rows))
        self.filter.setVisible(
            bool((section and len(section.rows) > _FEW_ROWS) or self.filter.text())
        )
        for each in (self.chart, self.save):
            each.setVisible(has_chart)
        self.chart.show_section(section if has_chart else None)
        self._show_rows(stays=stays)
        if stays and self._sought:
            self.seek(self._sought)

    def _show_rows(self, _: str = "", stays: bool = False) -> None:
        """If it `stays`, so does the current row, or else its place."""
        table, section, wanted = self.table, self.section, self.filter.text()
        at, scroll = table.currentIndex().row(), table.verticalScrollBar().value()
        old = table.current
        key = row_key(table.rows.section.rows[old]) if stays and old is not None else None
        table.show_section(section, wanted)
        table.set_hint(
            f"No row holds “{wanted}”." if wanted else "There are none." if section else self._empty
        )
        total, shown = len(section.rows) if section else 0, table.rows.shown
        self.count.setText(f"{len(shown):,} of {total:,}" if wanted else counted(total, "row"))
        self.count.setVisible(not self.filter.isHidden())
        self._share_width()
        if section and shown:
            same = (place for place, row in enumerate(shown) if row_key(section.rows[row]) == key)
            table.verticalScrollBar().setValue(scroll if key else 0)
            table.go_to(next(same, min(at, len(shown) - 1)) if key else 0)
        else:
            self._follow_row()

    def _share_width(self) -> None:
        width = min(max(self.table.needed_width + 24, 330), int(_MOST_FOR_TABLE * self.width()))
        self.table.setMaximumWidth(self.maximumWidth() if self.chart.isHidden() else width)

    def _pick(self, at: int) -> None:
        if at not in self.table.rows.shown:
            self.filter.clear()
        self.table.pick(at)

    def _follow_row(self) -> None:
        section, at = self.section, self.table.current
        is_typing = self.category.hasFocus() and self.category.isModified()
        if section and section.taggable and at is not None and not is_typing:
            self.category.setText(section.rows[at][-1])
        self.row_changed.emit()


def _hint(section: Section) -> str:
    return " A click in the chart stops the Words queue there." * bool(section.ranking)
