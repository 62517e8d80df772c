"""The imported sentences whose tiers do not line up."""

from collections.abc import Sequence

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.widgets.controls import described, growing, label


class ProblemsDialog(Dialog):
    def __init__(self, parent: QWidget, problems: Sequence[str]) -> None:
        super().__init__(parent, "Sentences that do not line up", "Close")
        self.listed = described(QPlainTextEdit("\n\n".join(problems), readOnly=True), "Sentences")
        advice = (
            "Glosses were left out here. Mend the file and import it again, or gloss the words."
        )
        self.fill(label(advice, wrap=True), growing(self.listed))
        self.cancel.hide()
        self.resize(720, 420)
