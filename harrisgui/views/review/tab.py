"""A tab of the window that holds some queues, and shows one of them at a time."""

from importlib import import_module
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QStackedWidget

from harrisgui.project.analyses.queues import QUEUES, queues_of
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.review.switch import Switch
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import row


class ReviewTab(QStackedWidget):
    """A queue's view is loaded when it is first chosen: `tabs/words/lines.py` has `LinesView`."""

    page_made = Signal(object)
    page_changed = Signal()

    def __init__(self, session: Session, name: str) -> None:
        super().__init__()
        self._session, self._name = session, name
        self.queues = queues_of(name)
        self.views: dict[str, QueueView[Any, Any]] = {}
        self._preference = f"queue {name} {session.project.file.id}"

    @property
    def page(self) -> QueueView[Any, Any]:
        view = self.currentWidget()
        assert isinstance(view, QueueView)
        return view

    def open(self, suitable: str) -> None:
        """On the queue that the user last chose in this project, or else on one that suits it."""
        last = self._session.preferences.get(self._preference, "")
        self._show(next(name for name in (last, suitable, *self.queues) if name in self.queues))

    def choose(self, queue: str) -> None:
        if queue != self.page.name:
            left = self.page
            left.finish_typing()
            self._show(queue)
            self.page.take_over(left)
            self.page.setFocus()
            self._session.preferences.update(**{self._preference: queue})
            self.page_changed.emit()

    def choose_next(self) -> None:
        self.choose(self.queues[(self.queues.index(self.page.name) + 1) % len(self.queues)])

    def reveal(self, form: str) -> None:
        self.choose(self.queues[0])
        self.page.reveal(form)

    def _show(self, queue: str) -> None:
        self._session.jobs.make_way()
        if queue not in self.views:
            module = import_module(f"harrisgui.views.tabs.{self._name}.{queue}")
            make = getattr(module, f"{queue.title().replace('_', '')}View")
            view = self.views[queue] = make(self._session)
            view.word_wanted.connect(self.reveal)
            if len(self.queues) > 1:
                view.panel.box.insertLayout(0, row(self._switch(queue), margins=(11, 9, 11, 0)))
            self.page_made.emit(view)
            self.addWidget(view)
        self.setCurrentWidget(self.views[queue])

    def _switch(self, queue: str) -> Switch:
        """Each view has its own, which always stands on that view's queue."""
        switch, own = Switch(QUEUES[name].title for name in self.queues), self.queues.index(queue)
        switch.setCurrentIndex(own)

        def leave(at: int) -> None:
            self.choose(self.queues[at])
            with QSignalBlocker(switch):
                switch.setCurrentIndex(own)

        switch.currentChanged.connect(leave)
        return switch
