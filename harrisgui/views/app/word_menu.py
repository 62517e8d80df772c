"""The context menu of a word in a text or a concordance."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.words.steps import judge_words
from harrisgui.project.review.draft import UNPROMPTED, named
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.registry import TABS
from harrisgui.views.widgets.controls import literal

Entries = Sequence[tuple[str, Callable[[], object]]]


def pop_up_for_word(
    session: Session,
    parent: QWidget,
    show_in: Callable[[str, str, int], object],
    offset: int | None,
    more: Entries = (),
) -> None:
    """`show_in` takes a tab's name, a form and an offset. `more` are the panel's own entries."""
    menu = QMenu(parent)
    menu.aboutToHide.connect(menu.deleteLater)
    tokens = session.words.tokens if session.words else None
    if tokens and offset is not None and (token := tokens.at(offset)) is not None:
        form, start = tokens.forms[tokens.types[token]], int(tokens.starts[token])
        word = literal(named([form]))

        def judge(status: Status) -> None:
            session.decide(
                lambda now: judge_words(now, [(form, UNPROMPTED)], status), then=session.say_saved
            )

        if tokens.is_word[tokens.types[token]]:
            menu.addAction(f"Accept {word} as a word", partial(judge, Status.ACCEPTED))
            menu.addAction(f"Reject {word}", partial(judge, Status.REJECTED))
            menu.addSeparator()
            tabs = menu.addMenu(f"Show {word} in")
            for name, title in TABS.items():
                tabs.addAction(title, partial(show_in, name, form, start))
        menu.addAction(f"Search the corpus for {word}", partial(show_in, "search", form, start))
        menu.addAction(f"Copy {word}", lambda: QApplication.clipboard().setText(form))
        menu.addSeparator()
    for title, act in more:
        menu.addAction(title, act)
    if menu.actions():
        menu.popup(QCursor.pos())
    else:
        menu.deleteLater()
