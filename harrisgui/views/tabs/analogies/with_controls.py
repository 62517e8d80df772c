"""What the queues of words and of morphs share: the settings of the analysis, and the solver."""

from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QMenu, QSlider, QWidget

from harrisgui.corpus.readers.lists.word_lists import read_words
from harrisgui.engine.analogy.morphs import METHODS, THRESHOLD
from harrisgui.engine.analogy.word_list import WordList
from harrisgui.project.review.own_files import DICTIONARY, keep_file, own_file
from harrisgui.views.dialogs.files import ask_for_file
from harrisgui.views.dialogs.sheet import with_sheet
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.analogies.solver import Solver
from harrisgui.views.widgets.controls import (
    button,
    column,
    described,
    frame,
    growing,
    label,
    tool_strip,
)

_Found = TypeVar("_Found")
_Proposal = TypeVar("_Proposal")
_STEPS = 10  # of the slider, to one unit of the threshold


class ViewWithControls(QueueView[_Found, _Proposal]):
    queue_width = 360

    def __init__(self, session: Session, evidence: QWidget) -> None:
        super().__init__(session)
        self.solver = Solver(session)
        self.granularity = described(
            QSlider(Qt.Orientation.Horizontal), "Granularity", "Further right gives more cuts"
        )
        self.granularity.setRange(-4 * _STEPS, 4 * _STEPS)
        self.granularity.setFixedWidth(110)
        self.granularity.setTracking(False)
        self.granularity.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.automatic = button(
            "Auto", self._toggle_automatic, tip="Let the granularity follow your decisions"
        )
        self.automatic.setCheckable(True)
        sources = button(
            "Search in", lambda: None, tip="The words among which analogies are sought"
        )
        sources.setProperty("menu", True)
        sources.setMenu(self._source_menu())
        method = self.setting_choice("morph_method", "Method", METHODS)
        strip = tool_strip(
            sources,
            self.notice,
            label("Granularity", "muted"),
            self.granularity,
            self.automatic,
            method,
        )
        self.assemble(frame(column(strip, growing(evidence), gap=0)), self.solver)
        self.granularity.valueChanged.connect(
            lambda value: session.change_settings(threshold=-value / _STEPS)
        )
        session.lexicon_changed.connect(self._show_controls)
        self._show_controls()

    def take_over(self, left: QueueView[Any, Any]) -> None:
        super().take_over(left)
        if isinstance(left, ViewWithControls):
            self.solver.words = left.solver.words
            for term, typed in zip(self.solver.terms, left.solver.terms, strict=True):
                term.setText(typed.text())

    def show_words(self, words: WordList) -> None:
        self.solver.words = words
        self.show_notice(f"{len(words.forms):,} words are searched")

    def _show_controls(self) -> None:
        settings = self.session.settings
        self.automatic.setChecked(settings.threshold is None)
        if not self.granularity.isSliderDown():
            threshold = THRESHOLD if settings.threshold is None else settings.threshold
            with QSignalBlocker(self.granularity):
                self.granularity.setValue(round(-threshold * _STEPS))
        for setting, action in self._sources.items():
            action.setChecked(getattr(settings, setting))
        self._sources["search_dictionary"].setEnabled(bool(settings.language))
        has_words = bool(own_file(self.session.lexicon, DICTIONARY))
        self._sources["search_own_words"].setEnabled(has_words)

    def _toggle_automatic(self) -> None:
        self.session.change_settings(
            threshold=None if self.automatic.isChecked() else -self.granularity.value() / _STEPS
        )

    def _source_menu(self) -> QMenu:
        menu = QMenu(self)
        titles = {
            "search_dictionary": "The language's dictionary too",
            "search_own_words": "Your word list too",
        }
        self._sources = {setting: menu.addAction(title) for setting, title in titles.items()}
        for setting, action in self._sources.items():
            action.setCheckable(True)
            action.triggered.connect(
                lambda on, setting=setting: self.session.change_settings(**{setting: on})
            )
        menu.addAction("Choose a word list…", self.choose_words)
        return menu

    def choose_words(self) -> None:
        def keep(read: tuple[list[str], list[str]]) -> None:
            self.session.said.emit(" ".join(read[1]))
            self.session.decide(
                lambda now: keep_file(now, DICTIONARY, "\n".join(read[0])), len(read[0]) // 200
            )
            self.session.change_settings(search_own_words=True)

        def read(path: Path) -> None:
            self.session.jobs.start((self, "list"), lambda _: read_words(path), keep, "Reading")

        if path := ask_for_file(self, self.session.preferences, "Your word list"):
            with_sheet(self, self.session.jobs, path, read)
