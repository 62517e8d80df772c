"""Replaces a spelling everywhere, after a look at the lines."""

from itertools import compress

import numpy as np
from PySide6.QtWidgets import QCheckBox, QWidget

from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES
from harrisgui.project.analyses.glosses.carrying import following
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.review.corrections import (
    LineCorrection,
    correct_lines,
    replacements,
    revisings_of,
    words_compared,
)
from harrisgui.project.review.draft import named
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.differences import MOST_SHOWN, Differences, differences_html
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import counted, described, field, growing, label

_AFTER_TYPING_MS = 150


class ReplaceDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget, spelling: str = "") -> None:
        super().__init__(parent, "Replace a spelling", "Replace")
        self._session = session
        self._corrections: list[LineCorrection] = []
        self.spelling, self.replacement = field("Replace"), field("With")
        self.whole_words = described(QCheckBox("Only as a whole word"), "Only as a whole word")
        is_spaced = session.settings.orthography.spacing != "unspaced"
        self.whole_words.setChecked(is_spaced)
        self.whole_words.setEnabled(is_spaced)
        self.summary, self.differences = label(wrap=True), Differences(session.look)
        for each in (self.spelling, self.replacement):
            each.setFont(session.look.text_font())
            each.setText(spelling)
            each.textChanged.connect(self._preview_soon)
        self.whole_words.toggled.connect(self._preview_soon)
        fields = form(self.spelling, self.replacement, self.whole_words)
        self.fill(fields, self.summary, growing(self.differences))
        (self.replacement if spelling else self.spelling).setFocus()
        self.resize(820, 540)
        self._preview_soon()

    def confirm(self) -> None:
        corrections = self._corrections
        told = f"replace {named([self.spelling.text()])} with {named([self.replacement.text()])}"
        session = self._session
        self.accept()
        session.decide(
            lambda now: correct_lines(now, corrections, told), len(corrections), session.say_saved
        )

    def _preview_soon(self) -> None:
        self.ok.setEnabled(False)  # what is replaced is what has been shown
        self._session.jobs.after(self, _AFTER_TYPING_MS, self._preview)

    def _preview(self) -> None:
        project, inputs, theme = (
            self._session.project,
            self._session.inputs,
            self._session.look.theme,
        )
        corpus, orthography = project.corpus, project.settings.orthography
        old, new, whole_words = (
            self.spelling.text(),
            self.replacement.text(),
            self.whole_words.isChecked(),
        )

        def work(progress: Progress) -> tuple[list[LineCorrection], str, str]:
            if not old.strip() or old == new:
                return [], "Type the spelling that is wrong, and the one that is right.", ""
            found, chosen = (
                replacements(corpus, orthography, old, new, whole_words, progress),
                inputs.result(CHOSEN),
            )
            is_chosen = chosen.holds(np.array([start for start, _ in found], dtype=np.int64))
            found = list(compress(found, is_chosen))
            corrections = [correction for _, correction in found]
            left = following(
                project, inputs.result(ALIGNED_FILES), revisings_of(project, corrections)
            ).left
            summary = (
                f"It is in {counted(len(found), 'line' if chosen.are_all else 'chosen line')}."
            )
            summary += f" Decisions about these words, which would stay behind: {left:,}." * bool(
                left
            )
            summary += " The files themselves are not changed." * bool(found)
            rows = [
                (corpus.describe(start), each.old, each.new) for start, each in found[:MOST_SHOWN]
            ]
            return (
                corrections,
                summary,
                differences_html(rows, len(found), words_compared(orthography), theme),
            )

        def show(result: tuple[list[LineCorrection], str, str]) -> None:
            self._corrections, summary, differences = result
            self.summary.setText(summary)
            self.differences.setHtml(differences)
            self.ok.setEnabled(bool(self._corrections))

        self._session.jobs.start(self, work, show, failed=self.problem.setText)
