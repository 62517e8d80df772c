"""Asks before something large or lasting is done."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.review.draft import VERBS
from harrisgui.project.store.guard import Guard
from harrisgui.runtime.errors import Precious
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import counted, field, label

_Result = TypeVar("_Result")
_A_SCREENFUL = 40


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


def ask_for_text(
    parent: QWidget, title: str, name: str, verb: str, take: Callable[[str], object]
) -> None:
    dialog, typed = Dialog(parent, title, verb), field(name)
    typed.setMinimumWidth(280)
    dialog.fill(form(typed))
    dialog.ok.setEnabled(False)
    typed.textChanged.connect(lambda text: dialog.ok.setEnabled(bool(text.strip())))
    dialog.accepted.connect(lambda: take(typed.text().strip()))
    typed.setFocus()
    dialog.open()


def ask_to_accept_all(parent: QWidget, count: int, accept: Callable[[], object]) -> None:
    rows = counted(count, "undecided row")
    told = "This takes in the rows that are scrolled out of sight. One Undo takes it all back."
    ask(parent, f"Accept {rows}?", told, f"Accept {count:,}", accept)


def if_meant(parent: QWidget, status: Status | None, count: int, act: Callable[[], object]) -> None:
    """Ask first if more rows are selected than can have been seen. None is their removal."""
    if count <= _A_SCREENFUL:
        act()
    else:
        title = (VERBS[status] if status else "remove {}").format(f"{count:,} selected rows")
        ask(parent, f"{title[0].upper()}{title[1:]}?", "One Undo takes it all back.", "Go on", act)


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
