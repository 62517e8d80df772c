"""A row of the entry pane that leads to other entries."""

from collections.abc import Callable, Sequence
from functools import partial

from harrisgui.lexicon.model.entries import Entry
from harrisgui.views.tabs.lexicon.fields import titled_row
from harrisgui.views.tabs.lexicon.model import shown_form
from harrisgui.views.widgets.controls import STRETCH, button, frame, growing, label, row

_LETTERS = 32  # in all, or the pane would grow wider


class EntryLinks:
    def __init__(self, title: str, visit: Callable[[str], object]) -> None:
        self._visit, self._links = visit, row(STRETCH, gap=0, margins=(0, 3, 0, 0))
        self.row = titled_row(label(title, "muted"), growing(frame(self._links)))

    def show_entries(self, entries: Sequence[Entry]) -> None:
        links = self._links
        while links.count() > 1 and (old := links.takeAt(0)) and (link := old.widget()):
            link.hide()
            link.deleteLater()
        for at, entry in enumerate(entries):
            form, room = shown_form(entry), _LETTERS // min(len(entries), 2)
            title = form if len(form) <= room else f"{form[: room - 1]}…"
            visit = partial(self._visit, entry.id)
            links.insertWidget(at, button(title, visit, "link", f"Go to the entry “{form}”"))
        self.row.setVisible(bool(entries))
