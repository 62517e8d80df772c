"""A result that a tab computes in the background, again whenever its inputs change."""

from collections.abc import Callable
from typing import Generic, TypeVar

from harrisgui.runtime.progress import Progress
from harrisgui.views.session.session import Session

_Result = TypeVar("_Result")


class Derived(Generic[_Result]):
    def __init__(
        self,
        session: Session,
        title: str,
        arrived: Callable[[], object],
        failed: Callable[[str], object] | None = None,
    ) -> None:
        self._session, self._title, self._arrived = session, title, arrived
        self._failed = failed or session.give_up
        self.result: _Result | None = None  # the last one, which stays while the next is made
        self._had: object = None
        self._wanted: object = None

    @property
    def is_current(self) -> bool:
        return self._had == self._wanted

    def update(self, inputs: object, work: Callable[[Progress], _Result]) -> None:
        """`inputs` is all that `work` depends on."""
        session = self._session
        if inputs == self._wanted and session.jobs.is_running(self):
            return
        self._wanted = inputs
        if self.is_current:
            session.jobs.cancel(self)
            return

        def done(result: _Result) -> None:
            session.leftovers.add(self.result)
            self.result, self._had = result, inputs
            self._arrived()

        session.jobs.start(self, work, done, self._title, self._failed)

    def clear(self) -> None:
        self._session.jobs.cancel(self)
        self.result = self._had = self._wanted = None
