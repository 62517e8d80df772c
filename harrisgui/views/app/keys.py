"""Says whose a key is: the field's that has the focus, or the window's commands'."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QWidget
from shiboken6 import isValid

# Controls that use Enter, Space or letters themselves, whatever those mean in the queue.
_KEEP_THEIR_KEYS = ("QLineEdit", "QAbstractSpinBox", "QComboBox", "QPlainTextEdit")
_PRESSING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)
_EXPORT = QKeySequence("Ctrl+E")
_COMMANDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier


class FieldKeys(QObject):
    """It watches only the widget with the focus: a filter on all events would slow the window."""

    def __init__(self, window: QWidget, undo_and_redo: Sequence[QAction]) -> None:
        super().__init__(window)
        self._window, self._reversals = window, undo_and_redo
        self._watched: QWidget | None = None
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        keys = QKeySequence(event.keyCombination())
        if any(keys in each.shortcuts() for each in self._reversals):
            # A field would take these for itself, though it may have nothing to take back.
            is_typed_in = watched.property("modified") or watched.inherits("QPlainTextEdit")
            event.setAccepted(bool(watched.property("draft") and is_typed_in))
            return True
        if keys == _EXPORT:  # on Linux a field would go to its end
            event.ignore()
            return True
        typing = bool(event.text()) and not event.modifiers() & _COMMANDING
        pressing = event.key() in _PRESSING_KEYS
        if ((typing or pressing) and any(map(watched.inherits, _KEEP_THEIR_KEYS))) or (
            pressing and watched.inherits("QAbstractButton")
        ):
            event.accept()
            return True
        return False

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        if self._watched and isValid(self._watched):
            self._watched.removeEventFilter(self)
        self._watched = None
        if new is None or not self._is_inside(window := new.window()):
            return
        if window is not self._window:
            if window.isModal() and not window.property("decides"):
                return
            window.addActions(self._reversals)
        self._watched = new
        new.installEventFilter(self)

    def _is_inside(self, widget: QWidget | None) -> bool:
        while widget and widget is not self._window:
            widget = widget.parentWidget()
        return widget is not None
