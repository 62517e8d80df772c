"""The filter over a queue or the lexicon: text or pattern, status, length, count, confidence."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QWidget

from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.review.filters import Filter
from harrisgui.views.widgets.controls import (
    STRETCH,
    Choice,
    button,
    column,
    described,
    field,
    frame,
    growing,
    label,
    number,
    restyle,
    row,
)


class FilterBar(QWidget):
    changed = Signal()
    left = Signal()  # the keys should go back to the list

    def __init__(self, *beside: QWidget, wide: bool = False) -> None:
        super().__init__()
        self.text = field("Filter", "Filter this list  /", "Show only what contains this text")
        self.text.setClearButtonEnabled(True)
        self.text.setMinimumWidth(90)
        self.is_pattern = described(
            QCheckBox("Regular expression"), "Regular expression", "For example ^un or ung$"
        )
        self.status = Choice("Status", {"": "Any status"} | {each: each.title() for each in Status})
        self.shortest = number("Least length", 0, 99, "any")
        self.longest = number("Greatest length", 0, 99, "any")
        self.least_count = number("Least count", 0, 99_999, "any")
        self.least_sure, self.most_sure = (
            _confidence(f"{each} confidence") for each in ("Least", "Greatest")
        )
        self.problem = label(role="problem", wrap=True)
        self.problem.hide()
        self.more = button("⋯", self._toggle, tip="Filter by status, length, count and more")
        self.more.setAccessibleName("More filters")
        self.more.setCheckable(True)
        length = (label("Length", "muted"), self.shortest, label("to", "muted"), self.longest)
        count = (label("Count from", "muted"), self.least_count)
        sure = (label("Confidence", "muted"), self.least_sure, label("to", "muted"), self.most_sure)
        if wide:  # entries have no confidence
            self.more_rows = column(row(*length, 12, *count, 12, self.is_pattern, STRETCH), gap=6)
            self.first_row = row(growing(self.text), self.status, self.more, *beside)
        else:
            self.more_rows = column(
                row(self.status, STRETCH, self.is_pattern),
                row(length[0], STRETCH, *length[1:]),
                row(count[0], STRETCH, count[1]),
                row(sure[0], STRETCH, *sure[1:]),
                gap=6,
            )
            self.first_row = row(growing(self.text), self.more, gap=6)
        self._more = frame(self.more_rows)
        self._more.hide()
        last = [] if wide else [row(*beside)]
        self.setLayout(
            column(self.first_row, self._more, self.problem, *last, margins=(12, 9, 12, 6), gap=6)
        )
        for signal in (
            self.text.textChanged,
            self.is_pattern.toggled,
            self.status.currentIndexChanged,
            self.shortest.valueChanged,
            self.longest.valueChanged,
            self.least_count.valueChanged,
            self.least_sure.valueChanged,
            self.most_sure.valueChanged,
        ):
            signal.connect(self._changed)

    @property
    def wanted(self) -> Filter:
        least, most = self.least_sure.value(), self.most_sure.value()
        return Filter(
            self.text.text().strip(),
            self.is_pattern.isChecked(),
            self.status.value,
            self.shortest.value(),
            self.longest.value(),
            self.least_count.value(),
            (least or -math.inf, most or math.inf) if least or most else None,
        )

    def begin(self) -> None:
        self.text.setFocus()
        self.text.selectAll()

    def clear(self) -> None:
        self.text.clear()
        self.status.choose("")
        for box in (self.shortest, self.longest, self.least_count, self.least_sure, self.most_sure):
            box.setValue(0)

    def complain(self, problem: str = "") -> None:
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))
        restyle(self.text, "invalid", bool(problem))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.text.clear()
        if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Down):
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def _toggle(self) -> None:
        self._more.setVisible(self.more.isChecked())

    def _changed(self) -> None:
        # A filter that is folded away must still be seen to be on.
        self.more.setText("•⋯" if self._has_folded_limits() else "⋯")
        self.changed.emit()

    def _has_folded_limits(self) -> bool:
        return self.wanted != Filter(self.wanted.text)


def _confidence(name: str) -> QDoubleSpinBox:
    box = described(QDoubleSpinBox(), name)
    box.setRange(0, 99)  # some methods count it in bits
    box.setSingleStep(0.05)
    box.setSpecialValueText("any")
    box.setKeyboardTracking(False)
    return box
