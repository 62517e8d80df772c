"""What the window asks of a page: a tab, or one of the queues of a review tab."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame

from harrisgui.views.session.session import Session
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import Choice, ElidedLabel, growing, plain


class Page(QFrame):
    menu_wanted = Signal()  # the user asked for the current word's context menu
    action_wanted = Signal(str)  # one of `actions.py` that the workbench offers
    queue_wanted = Signal(str)
    place_wanted = Signal(str, int)  # a form, and the offset of one of its occurrences
    proposed = Signal(int, int)  # a span of the text, as a word

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("page")
        self.session = session
        self.look = session.look
        self._stale = True
        self._choices: dict[str, Choice] = {}
        self.notice = growing(ElidedLabel("muted"))
        session.state_changed.connect(self._show_choices)

    def offers(self) -> Offers:
        """The actions of `actions.py` that are enabled on this tab."""
        return {}

    def whereabouts(self) -> Callable[[], object]:
        """A way back to what the user is looking at now, for when they undo."""
        return lambda: None

    def outdate(self) -> None:
        """Refresh now if the tab is in view, and otherwise when it next is."""
        self._stale = not self.isVisible()
        if not self._stale:
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.session.scheduler.run_due()
        if self._stale:
            self.outdate()

    def setting_choice(
        self, setting: str, name: str, titles: Mapping[Any, str], tip: str = ""
    ) -> Choice:
        """A list that shows and changes one of the project's settings."""
        choice = Choice(name, titles, tip or name)
        self._choices[setting] = choice
        choice.on_change(lambda: self.session.change_settings(**{setting: choice.value}))
        self._show_choices()
        return choice

    def show_notice(self, notice: str | None) -> None:
        text = notice[0].upper() + notice[1:] if notice else ""
        self.notice.setText(text)
        self.notice.setToolTip(plain(text))

    def _show_choices(self) -> None:
        values = self.session.settings.flat() if not self.session.writer.saving else {}
        for setting in values.keys() & self._choices:
            self._choices[setting].display(values[setting])

    def offer_menu_on(self, widget: QFrame) -> None:
        widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        widget.customContextMenuRequested.connect(self.menu_wanted)

    def finish_typing(self) -> None:
        """Save what is in a field; the project is about to close."""

    def refresh(self) -> None:
        raise NotImplementedError

    def current_form(self) -> str | None:
        raise NotImplementedError

    def visit(self, form: str, offset: int) -> None:
        """Show a word at one of its occurrences."""
        self.reveal(form)

    def reveal(self, form: str) -> None:
        """Show a word that was picked in another tab."""
        raise NotImplementedError
