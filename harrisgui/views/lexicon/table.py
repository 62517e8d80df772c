"""The lexicon's table, where a clicked text cell takes typing as a spreadsheet's does."""

from PySide6.QtCore import QEvent, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from harrisgui.views.lexicon.model import CellEditors, column_of
from harrisgui.views.look import Look
from harrisgui.views.table import Table

_TEXT_COLUMNS = [column_of(each) for each in ("pos", "gloss", "note")]


class LexiconTable(Table):
    def __init__(self, look: Look) -> None:
        self._clicked_column = -1
        super().__init__("Lexicon", look)
        self.setItemDelegate(CellEditors(self))
        triggers = Table.EditTrigger
        self.setEditTriggers(triggers.DoubleClicked | triggers.EditKeyPressed)
        self.pressed.connect(self._note_column)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self._is_typing(event):
            event.accept()  # or the letters of a gloss would accept and reject entries
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_typing(event):
            self.edit(self.currentIndex())
            if isinstance(editor := self.indexWidget(self.currentIndex()), QLineEdit):
                editor.insert(event.text())
        else:
            super().keyPressEvent(event)

    def _is_typing(self, event: QEvent) -> bool:
        commanding = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
        return (
            isinstance(event, QKeyEvent)
            and not event.modifiers() & commanding
            and bool(event.text())
            and event.text().isprintable()
            and self._clicked_column in _TEXT_COLUMNS
            and self._clicked_column == self.currentIndex().column()
        )

    def _note_column(self, index: QModelIndex) -> None:
        self._clicked_column = index.column()
