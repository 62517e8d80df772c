"""Shows which earlier answers an import would change, before it does."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from harrisgui.project.exchange.overruling import Overruled
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.widgets.controls import button, counted, growing, label
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.virtual_table import TextTable


class OverrulingDialog(Dialog):
    chosen = Signal(bool)  # whether the earlier answers are to stay

    def __init__(self, parent: QWidget, look: Look, name: str, rows: Sequence[Overruled]) -> None:
        super().__init__(parent, "Import", "Import, and keep my answers")
        self.table = TextTable(
            "Answers that would change",
            look,
            {"Form": 170, "What": 130, "Now": 0, "In the file": 0},
        )
        self.table.show_rows([each[:4] for each in rows])
        self.heading = label(
            f"{name} would change {counted(len(rows), 'earlier answer')}", "heading"
        )
        self.overrule = button("Import, and change them", lambda: self._choose(False))
        told = "Whichever you choose, all else in the file is imported, and Undo takes it back."
        told += "\nA colleague's verdict is never replaced: the entry becomes disputed instead."
        self.fill(self.heading, growing(self.table), label(told, "muted"), others=[self.overrule])
        self.resize(760, 440)

    def confirm(self) -> None:
        self._choose(True)

    def _choose(self, keep: bool) -> None:
        self.accept()
        self.chosen.emit(keep)
