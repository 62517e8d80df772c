"""Chooses the texts and speakers that are counted, searched and exported."""

from collections.abc import Collection, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QWidget

from harrisgui.corpus.search.scope import Scope
from harrisgui.project.analyses.texts.chosen import speakers_of
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import (
    STRETCH,
    button,
    column,
    counted,
    described,
    field,
    growing,
    label,
    row,
)

_ADVICE = (
    "Concordances, the search, the lexicon's counts and every export then have only these lines. "
    "The analyses and their queues go on learning from all."
)
_MOST_NAMED = 3


class Checklist(QFrame):
    def __init__(
        self, name: str, titles: Mapping[str, str], ticked: Collection[str] | None
    ) -> None:
        super().__init__()
        self._keys, self.list = list(titles), described(QListWidget(), name)
        self.list.setProperty("framed", True)
        self.list.setUniformItemSizes(True)
        for key, title in titles.items():
            item = QListWidgetItem(title, self.list)
            item.setCheckState(_state(ticked is None or key in ticked))
        self.filter = field(f"Filter the {name.lower()}", "Filter")
        self.filter.textChanged.connect(self._narrow)
        every = button("All", lambda: self._tick(True), "link", "Tick all that are shown")
        none = button("None", lambda: self._tick(False), "link", "Untick all that are shown")
        head = row(label(name, "heading"), STRETCH, every, none, gap=0)
        self.setLayout(column(head, self.filter, growing(self.list), gap=6))

    @property
    def ticked(self) -> frozenset[str] | None:
        """None if all are."""
        states = (self.list.item(at).checkState() for at in range(len(self._keys)))
        keys = frozenset(
            key for key, own in zip(self._keys, states, strict=True) if own == _state(True)
        )
        return None if len(keys) == len(self._keys) else keys

    def _narrow(self, text: str) -> None:
        for item in map(self.list.item, range(len(self._keys))):
            item.setHidden(text.casefold() not in item.text().casefold())

    def _tick(self, is_ticked: bool) -> None:
        for item in map(self.list.item, range(len(self._keys))):
            if not item.isHidden():
                item.setCheckState(_state(is_ticked))


class ScopeDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, "Choose texts and speakers", "Choose")
        self._session, scope, details = session, session.scope, session.details.result
        names = {each.id: each.name for each in session.project.corpus.documents}
        said = speakers_of(details) if details else {}
        speakers = {name: f"{name}  ({counted(lines, 'line')})" for name, lines in said.items()}
        self.texts = growing(Checklist("Texts", names, scope.documents), 3)
        self.speakers = growing(Checklist("Speakers", speakers, scope.speakers), 2)
        self.fill(label(_ADVICE, "muted", wrap=True), row(self.texts, self.speakers, gap=18))
        self.speakers.setVisible(bool(speakers))
        self.resize(720, 460)

    def confirm(self) -> None:
        scope = Scope(self.texts.ticked, self.speakers.ticked)
        if frozenset() in (scope.documents, scope.speakers):
            self.problem.setText(
                f"Tick at least one {'speaker' if scope.documents != frozenset() else 'text'}."
            )
        else:
            self.accept()
            self._session.choose(scope)


def scope_in_words(session: Session) -> str:
    """Such as `the lines of Ayşe in 2 texts`; empty for the whole corpus."""
    scope, documents = session.scope, session.project.corpus.documents
    told = []
    if scope.documents is not None:
        names = [each.name for each in documents if each.id in scope.documents]
        told.append(names[0] if len(names) == 1 else counted(len(names), "text"))
    if speakers := sorted(scope.speakers or ()):
        who = ", ".join(speakers) if len(speakers) <= _MOST_NAMED else f"{len(speakers):,} speakers"
        told.append(f"the lines of {who}")
    return " in ".join(reversed(told))


def _state(is_ticked: bool) -> Qt.CheckState:
    return Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked
