"""The list of pages, under the headings of their groups."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from harrisgui.views.widgets.controls import described

Page = tuple[str, str]  # its group and its title


class Contents(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        described(self, "Pages")
        self.setStyleSheet(
            "QListWidget { padding-top: 6px; } QListWidget::item { padding: 3px 12px; }"
            "QListWidget::item:disabled { color: palette(placeholder-text); }"
        )
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._pages: list[Page | None] = []  # by row; None is a heading

    @property
    def page(self) -> Page | None:
        return self._pages[self.currentRow()] if self.currentRow() >= 0 else None

    def open(self, page: Page | None) -> None:
        if page and page in self._pages:
            self.setCurrentRow(self._pages.index(page))

    def offer(self, pages: Sequence[Page]) -> None:
        """The current page stays so, and nothing is signalled."""
        if list(pages) == [each for each in self._pages if each]:
            return
        current, last = self.page, ""
        with QSignalBlocker(self):
            self.clear()
            self._pages = []
            for group, title in pages:
                if group not in ("", last):
                    self._add_heading(last := group)
                self.addItem(f"   {title}" if group else title)
                self._pages.append((group, title))
            self.open(current if current in pages else next(iter(pages), None))

    def keyboardSearch(self, search: str) -> None:
        """Letters are commands here."""

    def _add_heading(self, group: str) -> None:
        heading, font = QListWidgetItem(group), self.font()
        font.setBold(True)
        heading.setFont(font)
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        self.addItem(heading)
        self._pages.append(None)
