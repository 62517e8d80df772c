"""Where the user is in the window, and the ways back to where they were."""

from collections import deque
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from harrisgui.views.session.current import CurrentProject

WayBack = Callable[[], object]
_PLACES_KEPT = 100


class Navigation(QObject):
    trail_changed = Signal(bool)  # whether there is a place to go back to

    def __init__(self, current: CurrentProject) -> None:
        super().__init__(current)
        self._current = current
        self.picked: str | None = None  # the word that the other tabs should show
        self.locate: Callable[[], WayBack] = lambda: lambda: None  # set by what holds the tabs
        self.trail: deque[WayBack] = deque(maxlen=_PLACES_KEPT)
        self._is_returning = False

    def whereabouts(self) -> WayBack:
        way_back = self.locate()

        def go_back() -> None:
            self.picked, self._is_returning = None, True
            try:
                way_back()
            finally:
                self._is_returning = False

        return go_back

    def leave(self) -> None:
        """The user is about to jump, and Back should return to where they are."""
        if not self._is_returning:
            self.trail.append(self.whereabouts())
            self.trail_changed.emit(True)

    def go_back(self) -> None:
        if self.trail:
            self.trail.pop()()
            self.trail_changed.emit(bool(self.trail))
        else:
            self._current.said.emit("There is nowhere to go back to.")
