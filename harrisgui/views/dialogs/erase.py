"""Asks before texts are erased for good, and erases them."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from harrisgui.lexicon.model.texts import StoredText
from harrisgui.project.review.draft import named
from harrisgui.project.store import disk_cache
from harrisgui.project.store.erasing import OUT_OF_REACH, erase
from harrisgui.views.dialogs.question import ask
from harrisgui.views.session.session import Session
from harrisgui.views.session.writer import MANY

_WHAT_GOES = (
    "This cannot be undone. The text, its translations, the decisions about its lines and the "
    "examples that quote it leave the project, its journal, its backups and the cache. Entries "
    "stay."
)


def ask_to_erase(session: Session, parent: QWidget, texts: Sequence[StoredText]) -> None:
    ids, what = [text.id for text in texts], named([text.name for text in texts], "texts")

    def done() -> None:
        # An analysis that was running may have filled it again.
        session.jobs.start(
            "cache", lambda _: disk_cache.clear(), lambda _: session.said.emit("Erased.")
        )

    def go_on() -> None:
        session.writer.write(lambda project, patience: erase(project, ids, patience), MANY, done)

    ask(parent, f"Erase {what} for good?", f"{_WHAT_GOES}\n\n{OUT_OF_REACH}", "Erase", go_on)
