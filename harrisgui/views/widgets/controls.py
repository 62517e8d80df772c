"""Small builders that keep every label plain text and give every control a name."""

import html
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QStandardItemModel, QTextOption, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QSizePolicy,
    QSpinBox,
    QSplitter,
    QStyledItemDelegate,
    QWidget,
)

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


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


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


class ElidedLabel(QLabel):
    """Takes the room that is left, and ends in … if that is too little."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        described(self, "", role=role)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def paintEvent(self, event: QPaintEvent) -> None:
        shown = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideRight, self.width()
        )
        with QPainter(self) as painter:
            painter.setPen(self.palette().color(self.foregroundRole()))
            left = Align.AlignLeft | Align.AlignAbsolute | Align.AlignVCenter
            option = QTextOption(left)
            option.setTextDirection(Qt.LayoutDirection.LayoutDirectionAuto)  # … ends Arabic too
            option.setWrapMode(QTextOption.WrapMode.NoWrap)
            painter.drawText(self.rect(), shown, option)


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


def draft_field(name: str, placeholder: str = "", tip: str = "") -> QLineEdit:
    """Its text is going to be saved, and until then Undo takes back the typing."""
    made = field(name, placeholder, tip)
    made.setProperty("draft", True)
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

    def offer_groups(self, groups: Mapping[str, Mapping[Any, str]]) -> None:
        """Each under a heading, which cannot be chosen."""
        titles: dict[Any, str] = {}
        for heading, own in groups.items():
            titles |= {(None, heading): heading, **own}
        self.offer(titles)
        model, font = self.model(), self.font()
        assert isinstance(model, QStandardItemModel)
        font.setBold(True)
        for heading in groups:
            item = model.item(self._values.index((None, heading)))
            item.setEnabled(False)
            item.setFont(font)
        self.display(self._values[1])
        self.view().setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """A turn of the wheel in passing must not change a setting."""
        event.ignore()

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


def titled(title: str, *parts: _Part, beside: tuple[_Part, ...] = ()) -> QFrame:
    """A pane under its heading."""
    head = row(label(title, "heading"), STRETCH, *beside, margins=(8, 0, 4, 0))
    return frame(column(head, *parts, margins=(8, 10, 4, 0), gap=4))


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
