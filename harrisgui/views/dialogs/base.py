"""The frame that the dialogs share."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFormLayout, QLayout, QWidget

from harrisgui.views.widgets.controls import STRETCH, button, column, growing, label, row


class Dialog(QDialog):
    def __init__(self, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.problem = growing(label(role="problem", wrap=True), 20)
        self.ok = button(verb, self.confirm, "primary")
        self.ok.setDefault(True)
        self.cancel = button("Cancel", self.reject)

    def fill(self, *parts: QWidget | QLayout | int | None, others: Sequence[QWidget] = ()) -> None:
        buttons = row(self.problem, STRETCH, self.cancel, *others, self.ok)
        self.setLayout(column(*parts, 4, buttons, margins=(20, 18, 20, 16), gap=10))

    def confirm(self) -> None:
        self.accept()


def form(*fields: QWidget) -> QFormLayout:
    """Each field under its accessible name."""
    layout = QFormLayout()
    layout.setHorizontalSpacing(14)
    layout.setVerticalSpacing(7)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for each in fields:
        title = "" if each.inherits("QAbstractButton") else each.accessibleName()
        layout.addRow(label(title, "muted"), each)
    return layout
