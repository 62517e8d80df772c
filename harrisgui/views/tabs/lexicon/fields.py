"""The entry pane's fields, which read as plain text until they are typed in."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import (
    QEvent,
    QMargins,
    QObject,
    QRect,
    QStringListModel,
    Qt,
    Signal,
)
from PySide6.QtGui import QFocusEvent, QFont, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QCompleter, QLabel, QLineEdit, QWidget

from harrisgui.lexicon.model.decisions import Step
from harrisgui.lexicon.model.entries import Entry
from harrisgui.project.store.project import Project
from harrisgui.views.widgets.controls import Align, growing, label, row

Edit = Callable[[Project, Entry], Step]
_LONGEST_TITLE = "Part of speech   "
_PADDING, _MOST_LINES = QMargins(8, 4, 8, 4), 8
_WRAPPED = Align.AlignLeft | Align.AlignAbsolute | Qt.TextFlag.TextWordWrap
_Key, _Held = Qt.Key, Qt.KeyboardModifier
_MOVES: dict[int, int] = {
    **dict.fromkeys([_Key.Key_Return, _Key.Key_Enter, _Key.Key_Down, _Key.Key_Tab], 1),
    **dict.fromkeys([_Key.Key_Up, _Key.Key_Backtab], -1),
}
_PAGES: dict[int, int] = {_Key.Key_PageDown: 1, _Key.Key_PageUp: -1}


class Content(NamedTuple):
    title: str
    text: str
    edit: Callable[[str], Edit]
    hint: str = ""
    is_vernacular: bool = False


def titled_row(title: QLabel, *parts: QWidget) -> QWidget:
    title.setFixedWidth(title.fontMetrics().horizontalAdvance(_LONGEST_TITLE))
    title.setAlignment(Align.AlignLeft | Align.AlignTop)
    title.setContentsMargins(0, 5, 0, 0)
    made = QWidget()
    made.setLayout(row(title, *parts, gap=2))
    return made


class PaneKeys(QObject):
    """The keys that lead from a field to another, to another entry, or back to the table."""

    moved = Signal(int)
    paged = Signal(int)
    left = Signal()

    def take(self, event: QKeyEvent) -> bool:
        if event.key() in _MOVES:
            is_back = event.modifiers() & _Held.ShiftModifier
            self.moved.emit(-1 if is_back else _MOVES[event.key()])
        elif event.key() in _PAGES:
            self.paged.emit(_PAGES[event.key()])
        elif event.key() == _Key.Key_Escape:
            self.left.emit()
        else:
            return False
        return True


class Field(QLineEdit):
    """What is typed belongs to the entry that was shown when the typing began."""

    edited = Signal(str, object)  # an entry's UUID, and an Edit
    entered = Signal()

    def __init__(self, keys: PaneKeys) -> None:
        super().__init__()
        self._keys = keys
        self.setProperty("draft", True)
        self.setProperty("role", "inline")
        self.setAlignment(Align.AlignLeft | Align.AlignAbsolute | Align.AlignVCenter)
        self.title = label(role="muted")
        self.row = titled_row(self.title, growing(self))
        self._entry = ""
        self._content: Content | None = None
        self._wraps = False
        self._is_typed = False  # Qt's own flag is cleared by a completion
        self.textEdited.connect(self._note_typing)

    def display(self, entry: str, content: Content, font: QFont) -> None:
        if self._is_typed and entry == self._entry:
            return
        self.save()
        is_other = entry != self._entry
        self._entry, self._content = entry, content
        self.title.setText(content.title)
        self.setAccessibleName(content.title)
        self.setPlaceholderText(content.hint)
        self.setFont(font)
        if content.text != self.text() or is_other:
            self.setText(content.text)
            self.setCursorPosition(0)
            if self.hasFocus():
                self.selectAll()
        self._fit()

    def save(self) -> None:
        if self._is_typed and self._content:
            self._is_typed = False
            self.setModified(False)
            self.edited.emit(self._entry, self._content.edit(self.text()))

    def complete_from(self, words: QStringListModel) -> None:
        if not self.completer():
            completer = QCompleter(words, self)
            completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
            self.setCompleter(completer)

    def event(self, event: QEvent) -> bool:
        # Here, because Tab never reaches keyPressEvent.
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() == _Key.Key_Escape and self._is_typed and self._content:
                self._is_typed = False
                self.setText(self._content.text)
            if self._keys.take(event):
                return True
        return super().event(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.entered.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.save()
            self.setCursorPosition(0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._wraps or self.hasFocus():
            super().paintEvent(event)
            return
        colours = self.palette()
        with QPainter(self) as painter:
            painter.setPen((colours.text() if self.text() else colours.placeholderText()).color())
            area = self.rect().marginsRemoved(_PADDING)
            painter.drawText(area, _WRAPPED, self.text() or self.placeholderText())

    def _fit(self) -> None:
        """A sentence is shown whole, on as many lines as it takes."""
        metrics, text = self.fontMetrics(), self.text() or self.placeholderText()
        area = QRect(0, 0, self.width(), 0).marginsRemoved(_PADDING)
        self._wraps = metrics.horizontalAdvance(text) > area.width() > 0
        lines = metrics.boundingRect(area, _WRAPPED, text).height() if self._wraps else 0
        lines = min(lines, _MOST_LINES * metrics.lineSpacing())
        self.setFixedHeight(max(lines + 2 * _PADDING.top(), self.sizeHint().height()))

    def _note_typing(self) -> None:
        self._is_typed = True
