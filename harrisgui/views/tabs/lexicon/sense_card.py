"""One sense in the entry pane."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QPushButton

from harrisgui.lexicon.model.articles import Example
from harrisgui.views.tabs.lexicon.contents import Place
from harrisgui.views.tabs.lexicon.fields import Content, Field, titled_row
from harrisgui.views.widgets.controls import STRETCH, button, column, growing, label, row


class SenseCard(QFrame):
    """Its fields are kept from one entry to the next, so the focus stays where it is."""

    moved = Signal(int)
    removed = Signal()
    menu_wanted = Signal()
    words_wanted = Signal()

    def __init__(self, number: int, new_field: Callable[[], Field]) -> None:
        super().__init__()
        self.setObjectName("sense")
        self.key = ""
        self.fields: dict[Place, Field] = {}  # those that are shown, in their order
        self._made: dict[Place, Field] = {}
        self._new_field = new_field
        self._up = _tool("↑", "Move this sense up", "Ctrl+Shift+Up", lambda: self.moved.emit(-1))
        self._down = _tool("↓", "Move it down", "Ctrl+Shift+Down", lambda: self.moved.emit(1))
        self._remove = _tool("×", "Remove this sense", "Ctrl+Shift+Backspace", self.removed.emit)
        self.more = _tool("⋯", "Merge, split or re-cut", "Ctrl+Shift+M", self.menu_wanted.emit)
        self.words = button(
            "", self.words_wanted.emit, "link", "Show only these in the concordance"
        )
        self.words.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._quoted = label(role="muted", wrap=True)
        self._quoted.setContentsMargins(8, 0, 0, 2)
        self._quoted_row = titled_row(label(), growing(self._quoted))
        title = label(f"Sense {number}", "heading")
        head = row(
            title, 6, self.words, STRETCH, self._up, self._down, self.more, self._remove, gap=0
        )
        self._rows = column(head, self._quoted_row, margins=(10, 6, 6, 6), gap=1)
        self.setLayout(self._rows)

    def show_use(self, words: int | None, usual: Example | None) -> None:
        """`words` is None for an entry that no approved gloss has."""
        self.words.setVisible(words is not None)
        self.words.setEnabled(bool(words))
        self.words.setText(f"{words or 0:,} approved")
        said = [usual.translation and f"‘{usual.translation}’", usual.source] if usual else []
        self._quoted.setText("\n".join(filter(None, said)))
        self._quoted_row.setVisible(bool(usual))

    def arrange(self, contents: Mapping[Place, Content], place: int, total: int) -> None:
        """`total` is 0 for the blank sense of an entry that has none."""
        self._up.setVisible(total > 1)
        self._down.setVisible(total > 1)
        self._up.setEnabled(place > 0)
        self._down.setEnabled(place < total - 1)
        self._remove.setEnabled(total > 0)
        if list(contents) == list(self.fields):
            return
        for each in contents.keys() - self._made.keys():
            self._made[each] = self._new_field()
        earlier, self.fields = self.fields, {each: self._made[each] for each in contents}
        for at, field in enumerate(self.fields.values(), 1):
            self._rows.removeWidget(field.row)
            self._rows.insertWidget(at, field.row)
            field.row.show()
        for each in earlier.keys() - contents.keys():
            earlier[each].row.hide()


def _tool(sign: str, name: str, keys: str, act: Callable[[], object]) -> QPushButton:
    made = button(sign, act, "link", f"{name} ({keys})")
    made.setAccessibleName(name)
    made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return made
