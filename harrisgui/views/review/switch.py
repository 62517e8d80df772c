"""Chooses among the queues of one tab."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QTabBar

from harrisgui.views.widgets.controls import described


class Switch(QTabBar):
    def __init__(self, titles: Iterable[str]) -> None:
        super().__init__()
        described(self, "Queue", "What the queue asks about. Q goes to the next.")
        self.setObjectName("switch")
        self.setDrawBase(False)
        self.setUsesScrollButtons(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for title in titles:
            self.addTab(title)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
