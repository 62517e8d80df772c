"""What the window asks of a tab."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame

from harrisgui.views.session import Session


class Tab(QFrame):
    """An action of `actions.py` is enabled on the tabs that have a method of its name."""

    menu_wanted = Signal()  # the user asked for the current word's context menu
    export_wanted = Signal()
    place_wanted = Signal(str, int)  # a form, and the offset of one of its occurrences

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("page")
        self.session = session
        self.look = session.look
        self._stale = True

    def outdate(self) -> None:
        """Refresh now if the tab is in view, and otherwise when it next is."""
        self._stale = not self.isVisible()
        if not self._stale:
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self.outdate()

    def offer_menu_on(self, widget: QFrame) -> None:
        widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        widget.customContextMenuRequested.connect(self.menu_wanted)

    def finish_typing(self) -> None:
        """Save what is in a field; the project is about to close."""

    def refresh(self) -> None:
        raise NotImplementedError

    def current_form(self) -> str | None:
        raise NotImplementedError

    def reveal(self, form: str) -> None:
        """Show a word that was picked in another tab."""
        raise NotImplementedError
