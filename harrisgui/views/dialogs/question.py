"""Asks before something large or lasting is done."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from harrisgui.errors import Precious
from harrisgui.progress import Progress
from harrisgui.project.store.guard import Guard
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.session import Session
from harrisgui.views.widgets import label

_Result = TypeVar("_Result")


class QuestionDialog(Dialog):
    def __init__(self, parent: QWidget, title: str, text: str, verb: str) -> None:
        super().__init__(parent, title, verb)
        self.text = label(text, wrap=True)
        self.text.setMinimumWidth(420)
        self.fill(label(title, "heading"), self.text)


def ask(
    parent: QWidget, title: str, text: str, verb: str, act: Callable[[], object]
) -> QuestionDialog:
    """Enter cancels: it is also the key that accepts words, and may still be under a finger."""
    dialog = QuestionDialog(parent, title, text, verb)
    dialog.ok.setDefault(False)
    dialog.cancel.setDefault(True)
    dialog.cancel.setFocus()
    dialog.accepted.connect(act)
    dialog.open()
    return dialog


def save_file(
    session: Session,
    parent: QWidget,
    title: str,
    write: Callable[[Guard, Progress], _Result],
    done: Callable[[_Result], object],
    failed: Callable[[str], object] | None = None,
    force: bool = False,
) -> None:
    """Write in a worker, and ask if that would replace something of the user's."""
    guard = Guard(session.project.corpus.documents, force=force)

    def work(progress: Progress) -> _Result | Precious:
        try:
            return write(guard, progress)
        except Precious as refusal:
            return refusal

    def arrived(result: _Result | Precious) -> None:
        if not isinstance(result, Precious):
            done(result)
            return
        question = ask(
            parent,
            "Replace this file?",
            f"{result}.",
            "Replace it",
            lambda: save_file(session, parent, title, write, done, failed, force=True),
        )
        if failed:
            question.rejected.connect(lambda: failed("Choose another name."))

    session.jobs.start(parent, work, arrived, title, failed)
