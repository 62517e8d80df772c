"""The field in which a language is picked by its name."""

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QListView, QStyledItemDelegate

from harrisgui.corpus.writing.languages import find_languages, language_name, language_tag
from harrisgui.runtime.files import resource
from harrisgui.views.widgets.controls import described

_ARROW = 9  # pixels, as in a drop-down list
_TIP = "Picks the dictionary and the rules for capitals, and names the language in exports"


class LanguageField(QLineEdit):
    """A language that is in no list can be typed, and is kept as it is."""

    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        described(self, "Language", _TIP)
        self.setPlaceholderText("optional: type its name or code")
        self._found = QStringListModel(self)
        self._list = QCompleter(self._found, self)
        self._list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._list.setMaxVisibleItems(10)
        popup = QListView(uniformItemSizes=True)
        self._list.setPopup(popup)
        popup.setParent(self, popup.windowFlags())  # for the window's style sheet
        popup.setObjectName("suggestions")
        popup.setItemDelegate(QStyledItemDelegate(popup))  # the stock one ignores the style sheet
        self._list.setWidget(self)
        self._list.activated[str].connect(self._take)  # type: ignore[index]
        arrow = QIcon(str(resource("icons", "down.svg"))).pixmap(_ARROW, _ARROW)
        show_all = self.addAction(QIcon(arrow), QLineEdit.ActionPosition.TrailingPosition)
        show_all.setText("List the languages")
        show_all.triggered.connect(lambda: self._offer(""))
        self.textEdited.connect(self._offer)
        self.editingFinished.connect(self._finish)

    @property
    def value(self) -> str:
        return language_tag(self.text()) or self.text().strip()

    def display(self, language: str) -> None:
        self.setText(language_name(language))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self._list.popup()
        is_listing = popup is not None and popup.isVisible()
        if is_listing and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab):
            event.ignore()  # the list takes these, and the dialog must not
        elif event.key() == Qt.Key.Key_Down and not is_listing:
            self._offer(self.text())
        else:
            super().keyPressEvent(event)

    def _offer(self, typed: str) -> None:
        self._found.setStringList(find_languages(typed))
        self._list.complete()
        if (popup := self._list.popup()) and typed.strip():
            popup.setCurrentIndex(self._list.completionModel().index(0, 0))
        elif popup:
            popup.setCurrentIndex(self._list.completionModel().index(-1, 0))

    def _take(self, name: str) -> None:
        self.setText(name)
        self._finish()

    def _finish(self) -> None:
        self.display(self.value)
        self.chosen.emit()
