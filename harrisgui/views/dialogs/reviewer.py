"""The name that a reviewer's decisions carry."""

from PySide6.QtWidgets import QCheckBox, QWidget

from harrisgui.project.store.reviewers import rename, reviewer_named
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.widgets.controls import described, field, label, literal


class ReviewerDialog(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Reviewer", "Use this name")
        current = reviewer_named().name
        self.name = field("Your name")
        self.name.setText(current)
        self.name.selectAll()
        self.someone_else = described(
            QCheckBox(literal(f"I am not “{current}”, but share this computer")), "Someone else"
        )
        told = "Colleagues see it beside your decisions. Under a new name, yours are still yours."
        self.fill(form(self.name, self.someone_else), label(told, "muted"))

    def confirm(self) -> None:
        try:
            rename(self.name.text(), self.someone_else.isChecked())
        except HarrisError as error:
            self.problem.setText(str(error))
        else:
            self.accept()
