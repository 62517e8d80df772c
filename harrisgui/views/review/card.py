"""The current item: its form and status, a field to edit the proposal, and its note."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from harrisgui.project.review.items import Item
from harrisgui.views.widgets.controls import (
    ElidedLabel,
    column,
    draft_field,
    growing,
    label,
    plain,
    restyle,
    row,
)
from harrisgui.views.widgets.look import Look

_STEPS = {Qt.Key.Key_Up.value: -1, Qt.Key.Key_Down.value: 1}


class Card(QWidget):
    noted = Signal(str)  # about the item that is still shown
    left = Signal()
    edit_ended = Signal()

    def __init__(self, look: Look, details: QWidget) -> None:
        super().__init__()
        self._look = look
        self.item: Item | None = None
        self._saved_note = ""
        self._submit: Callable[[str], object] | None = None
        self._alternatives: list[str] = []
        self.form = ElidedLabel()
        self.status = label(role="muted")
        self.editor = draft_field("Edit the proposal")
        self.editor.hide()
        self.editor.editingFinished.connect(self._leave_editor)
        self.advice = label(role="muted", wrap=True)
        self.advice.hide()
        self.note = draft_field("Note", "Note  N", "Saved when you press Enter or move on")
        self.note.editingFinished.connect(self.save_note)
        head = row(growing(self.form), growing(self.editor), self.status)
        self.setLayout(
            column(head, self.advice, growing(details), self.note, margins=(16, 8, 14, 12), gap=4)
        )
        look.changed.connect(self._follow_look)
        self._follow_look()
        self.show_item(None, "", "")

    def show_item(self, item: Item | None, status: str, note: str) -> None:
        is_another = (item and item.key) != (self.item and self.item.key)
        if is_another:
            self.save_note()
            self.end_edit()
        if is_another or not self.note.isModified():
            self.note.setText(note)
        self.item, self._saved_note = item, note
        self.note.setEnabled(item is not None)
        self.form.setText(item.form[:200] if item else "")
        self.form.setToolTip(plain(self.form.text()))
        self.status.setText(status)

    def save_note(self) -> None:
        typed = self.note.isModified()
        self.note.setModified(False)
        if typed and self.item and self.note.text() != self._saved_note:
            self.noted.emit(self.note.text())

    def begin_edit(
        self,
        text: str,
        advice: str,
        submit: Callable[[str], object],
        alternatives: Sequence[str] = (),
    ) -> None:
        """`submit` gets the text on Enter, and calls `end_edit` or `refuse`. Up and Down go
        through the `alternatives`."""
        self._submit, self._alternatives = submit, list(alternatives)
        self.form.hide()
        self.status.hide()
        self.editor.setText(text)
        self.editor.show()
        self.editor.setFocus()
        self._advise(f"{advice} Enter saves; Esc cancels.", "muted")

    def submit_edit(self) -> bool:
        """False if nothing is being edited."""
        if submit := self._submit:
            submit(self.editor.text())
        return submit is not None

    def refuse(self, problem: str) -> None:
        self._advise(problem[0].upper() + problem[1:], "problem")

    def end_edit(self) -> None:
        if self._submit:
            self._submit = None
            if self.editor.hasFocus():
                self.left.emit()
            self.editor.hide()
            self.advice.hide()
            self.form.show()
            self.status.show()
            self.edit_ended.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editing = self._submit if self.focusWidget() is self.editor else None
        if not isinstance(self.focusWidget(), QLineEdit):
            super().keyPressEvent(event)
        elif event.key() == Qt.Key.Key_Escape:
            self.note.setText(self._saved_note)
            self.end_edit()
            self.left.emit()
        elif editing and self._alternatives and event.key() in _STEPS:
            texts, typed = self._alternatives, self.editor.text()
            at = texts.index(typed) + _STEPS[event.key()] if typed in texts else 0
            self.editor.setText(texts[at % len(texts)])
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif editing:
            editing(self.editor.text())
        elif self.focusWidget() is self.note:
            self.left.emit()

    def _leave_editor(self) -> None:
        if not self.editor.hasFocus() and self.isActiveWindow():
            self.end_edit()

    def _advise(self, text: str, role: str) -> None:
        self.advice.setText(text)
        restyle(self.advice, "role", role)
        self.advice.show()

    def _follow_look(self) -> None:
        self.form.setFont(self._look.text_font(1.35, bold=True))
        self.editor.setFont(self._look.text_font())
