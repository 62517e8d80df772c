"""Chooses among the queues of one tab."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QTabBar

from harrisgui.views.widgets.controls import described


class Switch(QTabBar):
    def __init__(self, titles: Mapping[Any, str]) -> None:
        super().__init__()
        described(self, "Queue", "What the queue asks about. Q goes to the next.")
        self.setObjectName("switch")
        self.setDrawBase(False)
        self.setUsesScrollButtons(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._values = list(titles)
        for title in titles.values():
            self.addTab(title)

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()]

    def choose(self, value: object) -> None:
        if value in self._values:
            self.setCurrentIndex(self._values.index(value))

    def choose_next(self) -> None:
        self.setCurrentIndex((self.currentIndex() + 1) % self.count())

    def on_change(self, act: Callable[[], object]) -> None:
        self.currentChanged.connect(lambda _: act())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
