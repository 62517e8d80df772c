"""While an analysis is typed, the list of analyses offers the morphs that would complete it."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from harrisgui.project.review.typed_glosses import Completion, KnownMorphs
from harrisgui.views.review.choices import Choices, RankedRow

_STEPS = {Qt.Key.Key_Up.value: -1, Qt.Key.Key_Down.value: 1}


class Completer(QObject):
    def __init__(self, choices: Choices) -> None:
        super().__init__(choices)
        self._choices = choices
        self.known: KnownMorphs | None = None  # while something is being typed
        self.suggested: Sequence[str] = ()  # glosses from the translations
        self._offered: list[Completion] = []

    def attach(self, editor: QLineEdit) -> None:
        self._editor = editor
        editor.installEventFilter(self)
        editor.textChanged.connect(self.offer)
        editor.cursorPositionChanged.connect(self.offer)

    def offer(self) -> None:
        if self.known:
            self._offered = self.known.completions(
                self._editor.text(), self._editor.cursorPosition(), self.suggested
            )
            rows = [
                RankedRow([(each.morph.form, False)], "", each.morph.gloss, has_key=False)
                for each in self._offered
            ]
            self._choices.show_analyses(rows, "The lexicon has no such morph; it will be added.")

    def take(self, at: int) -> None:
        if 0 <= at < len(self._offered):
            _, text, cursor = self._offered[at]
            self._editor.setText(text)
            self._editor.setCursorPosition(cursor)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if self.known and isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            at = self._choices.currentIndex().row()
            if event.key() == Qt.Key.Key_Tab:
                self.take(at)
                return True
            if event.key() in _STEPS and self._offered:
                self._choices.go_to((at + _STEPS[event.key()]) % len(self._offered))
                return True
        return False
