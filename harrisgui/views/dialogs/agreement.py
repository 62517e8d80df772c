"""What a merge brought, and the way to its conflicts."""

from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.storage.merge import Agreement
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.widgets.controls import described, label

_KAPPA = "Agreement beyond what chance would give: 1 is perfect, and 0 is no better than chance."
_SIDE_BY_SIDE = " Two wordings of a gloss or a note are both shown, with “ | ” between them."


class AgreementDialog(Dialog):
    """Accepted if the user wants to go to the conflicts."""

    def __init__(self, parent: QWidget, name: str, agreement: Agreement) -> None:
        super().__init__(parent, "Merged", "Review the conflicts")
        self.figures = {
            "New decisions": f"{agreement.new_decisions:,}",
            "Decided by both": f"{agreement.shared_decisions:,}",
            "Agreement": "–" if agreement.agreement is None else f"{agreement.agreement:.0%}",
            "Cohen's kappa": "–" if agreement.kappa is None else f"{agreement.kappa:.2f}",
            "Conflicts": f"{agreement.conflicts:,}",
        }
        if agreement.side_by_side:
            self.figures["Wordings kept side by side"] = f"{agreement.side_by_side:,}"
        rows = (
            described(label(text), title, _KAPPA * ("kappa" in title))
            for title, text in self.figures.items()
        )
        told = (
            "Nobody's decision was overwritten. Where you differ, the entry is disputed until "
            "someone decides again."
        ) + _SIDE_BY_SIDE * bool(agreement.side_by_side)
        self.fill(
            label(f"{name} has been merged", "heading"),
            form(*rows),
            label(told, "muted", wrap=True),
        )
        self.cancel.setText("Close")
        self.ok.setEnabled(agreement.conflicts > 0)
