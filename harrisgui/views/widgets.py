"""Small builders that keep every label plain text and give every control a name."""

import html
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHeaderView,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QSplitter,
    QStyledItemDelegate,
    QTableView,
    QWidget,
)

from harrisgui.views.look import Look

Index = QModelIndex | QPersistentModelIndex
NO_INDEX = QModelIndex()
Align = Qt.AlignmentFlag
Role = Qt.ItemDataRole
STRETCH = None
_Widget = TypeVar("_Widget", bound=QWidget)
_Part = QWidget | QLayout | int | None  # a number is a space, and None a stretch


def plain(text: str) -> str:
    """For a tooltip, which Qt would otherwise read as markup if it looked like it."""
    return f"<p style='white-space:pre'>{html.escape(text)}</p>"


def literal(text: str) -> str:
    """For a menu or a button, where & would mark a shortcut."""
    return text.replace("&", "&&")


def described(widget: _Widget, name: str, tip: str = "", role: str = "") -> _Widget:
    widget.setAccessibleName(name)
    if tip:
        widget.setToolTip(plain(tip))
    if role:
        widget.setProperty("role", role)
    return widget


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet selects on."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def label(text: str = "", role: str = "", tip: str = "", wrap: bool = False) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    made.setAlignment(Align.AlignLeft | Align.AlignAbsolute | Align.AlignVCenter)
    return described(made, "", tip, role)


def button(text: str, act: Callable[[], object], role: str = "", tip: str = "") -> QPushButton:
    made = described(QPushButton(literal(text)), text, tip, role)
    made.setAutoDefault(False)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keys with the queue
    made.clicked.connect(lambda: act())
    return made


def field(name: str, placeholder: str = "", tip: str = "") -> QLineEdit:
    made = described(QLineEdit(), name, tip)
    made.setPlaceholderText(placeholder)
    return made


def number(name: str, low: int, high: int, lowest_means: str = "", tip: str = "") -> QSpinBox:
    made = described(QSpinBox(), name, tip)
    made.setRange(low, high)
    made.setSpecialValueText(lowest_means)
    made.setKeyboardTracking(False)
    return made


class Choice(QComboBox):
    """A drop-down list of titled values."""

    def __init__(self, name: str, titles: Mapping[Any, str], tip: str = "", role: str = "") -> None:
        super().__init__()
        described(self, name, tip, role)
        self.setItemDelegate(QStyledItemDelegate(self))  # the stock one ignores the style sheet
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setMaxVisibleItems(20)
        self.offer(titles)

    def offer(self, titles: Mapping[Any, str]) -> None:
        with QSignalBlocker(self):
            self.clear()
            self._values = list(titles)
            self.addItems(list(titles.values()))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()]

    def choose(self, value: object) -> None:
        """As the user would, signal and all."""
        if value in self._values:
            self.setCurrentIndex(self._values.index(value))

    def display(self, value: object) -> None:
        with QSignalBlocker(self):
            self.choose(value)

    def on_change(self, act: Callable[[], object]) -> None:
        self.currentIndexChanged.connect(lambda _: act())


def _box(
    direction: QBoxLayout.Direction, parts: tuple[_Part, ...], margins: tuple[int, ...], gap: int
) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(*(margins * 4)[:4])
    layout.setSpacing(gap)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, int):
            layout.addSpacing(part)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part, part.property("stretch") or 0)
    return layout


def row(*parts: _Part, margins: tuple[int, ...] = (0,), gap: int = 8) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, parts, margins, gap)


def column(*parts: _Part, margins: tuple[int, ...] = (0,), gap: int = 8) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, margins, gap)


def growing(widget: _Widget, share: int = 1) -> _Widget:
    """Marks the part of a row or column that takes the spare room."""
    widget.setProperty("stretch", share)
    return widget


def frame(layout: QLayout, name: str = "") -> QFrame:
    made = QFrame()
    made.setObjectName(name)
    made.setLayout(layout)
    return made


def tool_strip(*parts: _Part) -> QFrame:
    return frame(row(*parts, margins=(16, 9, 12, 9)), "toolStrip")


def splitter(name: str, vertical: bool, *panes: tuple[QWidget, int, bool]) -> QSplitter:
    """Panes with their first size, and whether they grow. The window remembers it by its name."""
    made = QSplitter(Qt.Orientation.Vertical if vertical else Qt.Orientation.Horizontal)
    made.setObjectName(name)
    made.setHandleWidth(1)
    made.setChildrenCollapsible(False)
    for index, (pane, _, grows) in enumerate(panes):
        made.addWidget(pane)
        made.setStretchFactor(index, int(grows))
    made.setSizes([size for _, size, _ in panes])
    return made


def paint_hint(widget: QWidget, text: str, look: Look) -> None:
    """What an empty view says in its middle."""
    with QPainter(widget) as painter:
        painter.setPen(QColor(look.theme.muted))
        area = widget.rect().adjusted(24, 0, -24, 0)
        painter.drawText(area, Align.AlignCenter | Qt.TextFlag.TextWordWrap, text)


class Table(QTableView):
    """A virtual table of whole rows of one height, which says what to do when it is empty."""

    def __init__(self, name: str, look: Look, row_height: float = 1.4) -> None:
        super().__init__()
        described(self, name)
        self.look = look
        self._hint = ""
        self._row_height = row_height
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setDefaultAlignment(Align.AlignLeft | Align.AlignVCenter)
        look.changed.connect(self._follow_look)
        self._follow_look()

    def set_hint(self, text: str) -> None:
        self._hint = text
        self.viewport().update()

    def selected_rows(self) -> list[int]:
        selection = self.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        return sorted({at for span in spans for at in range(span.top(), span.bottom() + 1)})

    def go_to(self, at: int) -> None:
        model = self.selectionModel()
        flags = model.SelectionFlag.ClearAndSelect | model.SelectionFlag.Rows
        model.setCurrentIndex(self.model().index(at, max(self.currentIndex().column(), 0)), flags)

    def keyboardSearch(self, search: str) -> None:
        """Letters are commands here, and must not jump to a row."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.model().rowCount():
            paint_hint(self.viewport(), self._hint, self.look)

    def _follow_look(self) -> None:
        pixels = self.look.text_font().pointSizeF() * self.logicalDpiY() / 72
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(round(pixels * 1.36 * self._row_height))
        self.viewport().update()
