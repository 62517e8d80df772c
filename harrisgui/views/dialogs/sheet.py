"""Asks which sheet of a workbook holds the words."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from harrisgui.corpus.readers.files.workbooks import join_sheet
from harrisgui.corpus.readers.lists.word_lists import sheets_of
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.session.jobs import Jobs
from harrisgui.views.widgets.controls import Choice, label


class SheetDialog(Dialog):
    def __init__(
        self, parent: QWidget, path: Path, titles: list[str], read: Callable[[Path], object]
    ) -> None:
        super().__init__(parent, path.name, "Read this sheet")
        self.sheet = Choice("Sheet", {each: each for each in titles})
        self.fill(label("Which sheet holds the words?", "heading"), form(self.sheet))
        self.accepted.connect(lambda: read(join_sheet(path, self.sheet.value)))


def with_sheet(parent: QWidget, jobs: Jobs, path: Path, read: Callable[[Path], object]) -> None:
    """Reads at once, unless the file has several sheets."""

    def ask(titles: list[str]) -> None:
        if len(titles) > 1:
            SheetDialog(parent, path, titles, read).open()
        else:
            read(path)

    if path.suffix.lower() == ".xlsx":
        jobs.start(
            (parent, "sheets"), lambda _: sheets_of(path), ask, "Reading", lambda _: read(path)
        )
    else:
        read(path)
