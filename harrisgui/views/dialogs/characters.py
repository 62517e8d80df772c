"""The corpus's characters under their roles. A click changes one; its menu has every role."""

import unicodedata
from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFontMetrics,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPen,
)
from PySide6.QtWidgets import (
    QListView,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from harrisgui.corpus.writing.roles import SETTING_OF, Role
from harrisgui.corpus.writing.scripts import Class, class_of
from harrisgui.project.analyses.words.preview import CharacterUse
from harrisgui.views.widgets.controls import Align, Index, counted, described, plain
from harrisgui.views.widgets.look import Look

# For each role: its heading, and what the menu says.
_TITLES = {
    Role.JOINER: ("Inside words", "Part of a word between letters, else punctuation"),
    Role.BOUNDARY: ("Between words", "Divides words, as a space does"),
    Role.SYLLABLE_MARK: ("Between syllables", "Divides syllables"),
    Role.IGNORED: ("Ignored", "Ignored: counts for nothing"),
    Role.PUNCTUATION: ("Punctuation", "Punctuation"),
    Role.DISTINCT_LETTER: (
        "Letters apart from their look-alikes",
        "Letter, apart from look-alikes",
    ),
    Role.LETTER: ("Letters", "Letter"),
    Role.DIGIT: ("Digits", "Digit"),
}
_INVISIBLE = {
    "\xad": "SHY", "\u200b": "ZWSP", "\u200c": "ZWNJ", "\u200d": "ZWJ", "\u200e": "LRM",
    "\u200f": "RLM", "\u2060": "WJ", "\u180e": "MVS",
}  # fmt: skip
_WIDTH, _MARGINS = 300, 30  # the scroll bar included
_MOST_OF_A_ROLE = 120  # Chinese has thousands of letters
_USE = Qt.ItemDataRole.UserRole


class CharacterList(QListWidget):
    role_chosen = Signal(str, object)  # the character; its Role, or None for the usual one

    def __init__(self, look: Look) -> None:
        super().__init__()
        described(self, "Characters by role")
        self.setProperty("framed", True)
        self.setFixedWidth(_WIDTH)
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setSpacing(2)
        self.setMouseTracking(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setViewportMargins(4, 2, 0, 2)
        self._look, self._uses = look, dict[str, CharacterUse]()
        self.setItemDelegate(_Keycaps(self, look))
        self.itemClicked.connect(self._toggle)

    def show_uses(self, uses: Sequence[CharacterUse]) -> None:
        current = self.currentItem().data(_USE) if self.currentItem() else None
        self._uses, scrolled = (
            {use.character: use for use in uses},
            self.verticalScrollBar().value(),
        )
        self.clear()
        for role, (heading, _) in _TITLES.items():
            found = sorted((use for use in uses if use.role == role), key=_is_everyday_letter)
            if len(found) > _MOST_OF_A_ROLE:
                heading += f": {_MOST_OF_A_ROLE} of {len(found):,}"
            if found:
                item = QListWidgetItem(heading, self)
                item.setFlags(Qt.ItemFlag.NoItemFlags)
                item.setSizeHint(QSize(self.width() - _MARGINS, self.fontMetrics().height() + 8))
            for use in sorted(found[:_MOST_OF_A_ROLE], key=_in_order):
                self._add(use, use.character == current)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def menu_for(self, character: str) -> QMenu:
        use, menu = self._uses[character], QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(_described(use)).setEnabled(False)
        menu.addSeparator()
        for role in sorted({*SETTING_OF, use.usual}):
            action = menu.addAction(_TITLES[role][1] + "  (automatic)" * (role == use.usual))
            action.setCheckable(True)
            action.setChecked(role == use.role)
            chosen = None if role == use.usual else role
            action.triggered.connect(lambda _, to=chosen: self.role_chosen.emit(character, to))
        return menu

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        is_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        if item := self.itemAt(event.pos()) if is_mouse else self.currentItem():
            self._ask(item)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self.currentItem():
            self._ask(self.currentItem())
        else:
            super().keyPressEvent(event)

    def _add(self, use: CharacterUse, is_current: bool) -> None:
        item = QListWidgetItem(_visible(use.character), self)
        is_named = item.text().isascii() and len(item.text()) > 1
        font = self._look.small_font() if is_named else self._look.text_font()
        font.setBold(use.role != use.usual)
        side = QFontMetrics(self._look.text_font()).height() + 6
        item.setFont(font)
        item.setSizeHint(
            QSize(max(side, QFontMetrics(font).horizontalAdvance(item.text()) + 10), side)
        )
        item.setData(_USE, use.character)
        item.setData(Qt.ItemDataRole.AccessibleTextRole, _described(use))
        after = _after_a_click(use)
        told = _TITLES[use.usual if after is None else after][1]
        item.setToolTip(plain(f"{_described(use)}\nA click makes it: {told}"))
        if is_current:
            self.setCurrentItem(item)

    def _toggle(self, item: QListWidgetItem) -> None:
        if use := self._uses.get(item.data(_USE)):
            self.role_chosen.emit(use.character, _after_a_click(use))

    def _ask(self, item: QListWidgetItem) -> None:
        if character := item.data(_USE):
            below = self.viewport().mapToGlobal(self.visualItemRect(item).bottomLeft())
            self.menu_for(character).popup(below)


class _Keycaps(QStyledItemDelegate):
    """One whose role the user has chosen is bold, in a coloured frame."""

    def __init__(self, parent: QListWidget, look: Look) -> None:
        super().__init__(parent)
        self._look = look

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, font = self._look.theme, index.data(Qt.ItemDataRole.FontRole)
        painter.save()
        if font is None:
            painter.setPen(QColor(theme.muted))
            painter.drawText(option.rect, Align.AlignLeft | Align.AlignBottom, index.data())
        else:
            active = option.state & (
                QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_HasFocus
            )
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme.accent if font.bold() or active else theme.rule)))
            painter.setBrush(QColor(theme.selection if active else theme.window))
            painter.drawRoundedRect(option.rect.toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 5, 5)
            painter.setPen(QColor(theme.ink))
            painter.setFont(font)
            painter.drawText(option.rect, Align.AlignCenter, index.data())
        painter.restore()


def _after_a_click(use: CharacterUse) -> Role | None:
    """A sign becomes a letter, a letter punctuation, and one that was changed goes back."""
    if use.role != use.usual:
        return None
    return Role.PUNCTUATION if use.role in (Role.LETTER, Role.DISTINCT_LETTER) else Role.LETTER


def _is_everyday_letter(use: CharacterUse) -> bool:
    """The others come first, since they are what needs checking."""
    return use.role == use.usual and class_of(use.character) >= Class.ALPHABETIC


def _in_order(use: CharacterUse) -> tuple[bool, str]:
    return _is_everyday_letter(use), unicodedata.normalize("NFD", use.character).swapcase()


def _visible(character: str) -> str:
    category = unicodedata.category(character)
    if category in ("Cc", "Cf") or "SELECTOR" in unicodedata.name(character, ""):
        return _INVISIBLE.get(character, f"U+{ord(character):04X}")
    # A Tibetan mark is drawn with a dotted circle of its own.
    needs_base = category[0] == "M" and class_of(character) != Class.TIBETAN
    return "◌" * needs_base + character


def _described(use: CharacterUse) -> str:
    name = unicodedata.name(use.character, "").capitalize()
    return f"U+{ord(use.character):04X} {name}  ·  {counted(use.frequency, 'time')}"
