"""What the user can do with the current line of any tab: correct it, and hear it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QPoint, QRect
from PySide6.QtWidgets import QWidget

from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES
from harrisgui.project.analyses.texts.recordings import Recording, recording_at, remember_recording
from harrisgui.runtime.progress import Progress
from harrisgui.runtime.sound import Player, read_stretch
from harrisgui.views.dialogs.files import ask_for_file
from harrisgui.views.dialogs.replace import ReplaceDialog
from harrisgui.views.review.concordance import Concordance
from harrisgui.views.review.page import Page
from harrisgui.views.session.session import Session
from harrisgui.views.text.line_editor import LineEditor
from harrisgui.views.text.view import TextView
from harrisgui.views.widgets.actions import Offers

Panel = TextView | Concordance


class LineActions(QObject):
    def __init__(self, session: Session, owner: QWidget, page: Callable[[], Page]) -> None:
        super().__init__(owner)
        self._session, self._owner, self._page = session, owner, page
        self.player = Player()
        self._asked_for: set[str] = set()  # recordings

    def offers(self) -> Offers:
        return {
            "correct_line": partial(self._on_current, self.correct),
            "hear_line": partial(self._on_current, lambda _, offset: self.hear(offset)),
            "find_recording": partial(
                self._on_current, lambda _, offset: self.hear(offset, asks=True)
            ),
            "replace_spelling": lambda: self.replace(self._page().current_form() or ""),
            "toggle_translations": self.toggle_translations,
        }

    def entries_for(
        self, panel: Panel, offset: int | None
    ) -> list[tuple[str, Callable[[], object]]]:
        """Of a context menu."""
        if offset is None:
            return []
        entries: Offers = {"Correct this line": partial(self.correct, panel, offset)}
        if self._session.sentence_at(offset).times:
            entries["Hear this line"] = partial(self.hear, offset)
        tokens = self._session.words.tokens if self._session.words else None
        if tokens and (token := tokens.at(offset)) is not None:
            entries["Replace this spelling everywhere…"] = partial(self.replace, tokens.text(token))
        return list(entries.items())

    def correct(self, panel: Panel, offset: int) -> None:
        page, view = self._page(), panel.table if isinstance(panel, Concordance) else panel
        if isinstance(panel, Concordance):
            area = panel.table.visualRect(panel.table.currentIndex())
        else:
            area = panel.area_of(offset)
        corner = view.viewport().mapTo(page, QPoint(area.left(), max(area.top(), 0)))
        LineEditor(self._session, page, QRect(corner, area.size()), offset)

    def finish_typing(self) -> None:
        for editor in self._owner.findChildren(LineEditor):
            editor.finish()

    def replace(self, spelling: str) -> None:
        ReplaceDialog(self._session, self._owner, spelling).open()

    def toggle_translations(self) -> None:
        for concordance in self._page().findChildren(Concordance)[:1]:
            concordance.toggle_translations()

    def hear(self, offset: int, asks: bool = False) -> None:
        """While it plays, the same key stops it."""
        session, project, inputs = self._session, self._session.project, self._session.inputs
        if self.player.is_playing and not asks:
            return self.player.stop()

        def find(progress: Progress) -> Recording:
            return recording_at(project, inputs.result(ALIGNED_FILES, progress), offset)

        def found(recording: Recording) -> None:
            if recording.path and not asks:
                self._play(recording, recording.path)
            elif asks or recording.key not in self._asked_for:
                self._ask_for(recording)
            else:
                session.said.emit(
                    "The recording is missing. Texts ▸ Find the recording asks for it again."
                )

        return session.jobs.start(self, find, found, failed=self._notice)

    def _ask_for(self, recording: Recording) -> None:
        self._asked_for.add(recording.key)
        title = f"Where is the recording {recording.name or 'of this text'}?"
        if path := ask_for_file(self._owner, self._session.preferences, title):
            self._play(recording, path, is_new=True)

    def _play(self, recording: Recording, path: Path, is_new: bool = False) -> None:
        project = self._session.project

        def play(progress: Progress) -> None:
            stretch = read_stretch(path, recording.start, recording.end)
            if is_new:  # only once it has proved to be one
                remember_recording(project, recording, path)
            progress(1)
            self.player.play(stretch)

        told = f"Playing {path.name}. H stops it."
        self._session.jobs.start(
            self, play, lambda _: self._session.said.emit(told), failed=self._notice
        )

    def _notice(self, cause: str) -> None:
        self._session.said.emit(f"Nothing was played: {cause}.")

    def _on_current(self, act: Callable[[Panel, int], object]) -> None:
        """The line is that of the panel with the keys, or else the one highlighted in the text."""
        page = self._page()
        lines = [
            each
            for each in page.findChildren(Concordance)
            if each.isVisible() and each.current_span()
        ]
        texts = [each for each in page.findChildren(TextView) if each.isVisible()]
        focused = [each for each in lines if each.table.hasFocus()]
        highlighted = [
            each
            for each in texts
            if each.hasFocus() or (each.current and each.place() == each.current[0])
        ]
        panels: list[Panel] = [*focused, *highlighted, *lines, *texts]
        if not panels or not self._session.project.corpus.text.strip():
            self._session.said.emit("No line of the text is shown here.")
        elif isinstance(panel := panels[0], Concordance):
            panel.table.show_current()
            act(panel, panel.current() or 0)
        else:
            act(panel, panel.place())
