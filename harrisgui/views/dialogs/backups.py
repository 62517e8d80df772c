"""Lists the automatic backups, and opens one as a project of its own."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from harrisgui.project.store.backups import list_backups
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.widgets.controls import growing, label
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.virtual_table import TextTable


class BackupsDialog(Dialog):
    chosen = Signal(object)

    def __init__(self, parent: QWidget, look: Look) -> None:
        super().__init__(parent, "Restore a backup", "Restore")
        self._backups = list_backups()
        self.table = TextTable("Backups", look, {"Project": 0, "Saved": 170})
        rows = [(each.name, f"{each.time:%Y-%m-%d %H:%M}") for each in self._backups]
        self.table.show_rows(
            rows, "There are none yet. One is made whenever you work on a project."
        )
        self.table.go_to(0)
        told = (
            "A backup opens as a new project, so nothing is overwritten. You can merge it into "
            "another."
        )
        self.fill(label(told, "muted", wrap=True), growing(self.table))
        self.ok.setEnabled(bool(rows))
        self.resize(560, 380)

    def confirm(self) -> None:
        self.chosen.emit(self._backups[self.table.currentIndex().row()])
        self.accept()
