"""Asks for the details of a change, and says how many words it touches before it is made."""

from collections.abc import Callable

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.senses.glosses import rename_label
from harrisgui.project.analyses.senses.planning import Planned
from harrisgui.project.review.draft import Draft
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import Choice, counted, field, label

_WHILE_TYPING_MS = 150


class ChangeDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent, title, verb)
        self._session = session
        self._plan: Callable[[], Callable[[Draft], Planned]] | None = None
        self._planned: tuple[Project, Callable[[Draft], Planned], Planned] | None = None
        self.nouns = "approved word", "approved words"
        self.then: Callable[[], object] = lambda: None
        self.effect = label(wrap=True)
        self.effect.setMinimumSize(440, 2 * self.fontMetrics().lineSpacing() + 4)

    def ask(
        self, advice: str, plan: Callable[[], Callable[[Draft], Planned]], *fields: QWidget
    ) -> None:
        """`plan` reads the fields, and what it gives runs in a worker."""
        self._plan = plan
        told = label(advice, "muted", wrap=True)
        self.fill(label(self.windowTitle(), "heading"), told, form(*fields), self.effect)
        for each in fields:
            if isinstance(each, QLineEdit):
                each.textChanged.connect(self._outdate)
            elif isinstance(each, Choice):
                each.on_change(self._outdate)
            elif isinstance(each, QCheckBox):
                each.toggled.connect(self._outdate)
        (fields[0] if fields else self.cancel).setFocus()
        self._count()
        self.open()

    def confirm(self) -> None:
        """Nothing is changed before its count has been shown."""
        if not self._planned:
            return
        (project, build, planned), session, then = self._planned, self._session, self.then

        def step(now: Project) -> Step:
            is_same = now.lexicon is project.lexicon and now.corpus is project.corpus
            return planned.step if is_same else build(Draft(now, inputs=session.inputs)).step

        def saved() -> None:
            session.say_saved()
            then()

        self.accept()
        session.decide(step, len(planned.step.decisions), saved)

    def done(self, result: int) -> None:
        self._session.jobs.cancel(self)
        self._session.jobs.cancel((self, "typing"))
        super().done(result)

    def _outdate(self) -> None:
        self._session.jobs.cancel(self)
        self._show(None)
        self._session.jobs.after((self, "typing"), _WHILE_TYPING_MS, self._count)

    def _count(self) -> None:
        assert self._plan
        project, inputs, build = self._session.project, self._session.inputs, self._plan()

        def work(_: object) -> Planned | str:
            try:
                return build(Draft(project, inputs=inputs))
            except HarrisError as error:
                return str(error)

        def arrived(found: Planned | str) -> None:
            if isinstance(found, str):
                self._show(None, f"{found[0].upper()}{found[1:]}.")
            elif not found.step.decisions:
                self._show(None, f"This would change nothing. {found.warning}")
            else:
                words = counted(found.words, *self.nouns) if found.words else f"no {self.nouns[0]}"
                told = [f"This changes {words}.", found.warning, "One Undo takes it back."]
                self._show((project, build, found), " ".join(filter(None, told)))

        self._show(None)
        self._session.jobs.start(self, work, arrived)

    def _show(
        self,
        planned: tuple[Project, Callable[[Draft], Planned], Planned] | None,
        text: str = "Counting…",
    ) -> None:
        self._planned = planned
        self.effect.setText(text)
        self.ok.setEnabled(planned is not None)


def ask_to_rename(session: Session, parent: QWidget, gloss: str) -> None:
    dialog = ChangeDialog(session, parent, "Rename a gloss everywhere", "Rename")
    old, new = field("Label"), field("Becomes")
    old.setText(gloss)

    def plan() -> Callable[[Draft], Planned]:
        texts = old.text(), new.text()
        return lambda draft: rename_label(draft, *texts)

    advice = "In the lexicon and in every text. PL is also renamed inside ABS.PL and 3PL."
    dialog.ask(advice, plan, old, new)
    old.selectAll()
