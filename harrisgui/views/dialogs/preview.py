"""Shows texts as they were read, with all that was detected open to correction."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor, QFont, QTextBlockFormat, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QCheckBox, QLayout, QPlainTextEdit, QTextEdit, QWidget

from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.corpus.readers.source_files import Reading
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.writing.wrapping import join_lines, looks_wrapped
from harrisgui.project.analyses.words.preview import Opening, cut_opening
from harrisgui.project.store.settings import Settings, detect_settings
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.reading import ReadingChoices
from harrisgui.views.session.jobs import Jobs
from harrisgui.views.widgets.controls import (
    STRETCH,
    column,
    counted,
    described,
    frame,
    growing,
    label,
    row,
)
from harrisgui.views.widgets.look import Look

_SHOWN = 1500  # characters
_NOTICES_SHOWN = 200
_WIDE = 1040  # with a pane beside the text
_LINE_HEIGHT = 130  # per cent, so that the tints of two lines do not touch


class _Read(NamedTuple):
    reading: Reading
    corpus: Corpus
    detected: Settings
    is_wrapped: bool
    example: GlossedFile | None


class PreviewDialog(Dialog):
    confirmed = Signal(object)  # the Reading

    def __init__(
        self,
        parent: QWidget,
        paths: Sequence[Path],
        look: Look,
        jobs: Jobs,
        title: str,
        verb: str,
        settings: Settings | None = None,
    ) -> None:
        """`settings` are those of the project that the texts will join."""
        super().__init__(parent, title, verb)
        self.paths, self.jobs, self._look, self._settings = paths, jobs, look, settings
        self.reading: Reading | None = None
        self._last: _Read | None = None
        self._start = 0  # of the document that is shown
        self.summary = label("Reading…", "heading")
        self.caption = label(role="muted")
        self.text = described(QTextEdit(readOnly=True), "Preview of the text")
        self.text.setObjectName("preview")
        self.text.setFont(look.text_font())
        self.join = described(QCheckBox("Join the lines"), "Join the lines")
        self.join.toggled.connect(lambda _: self._read())
        said = label("The lines look wrapped, so words may be broken at their ends.", wrap=True)
        self.wrapped = frame(row(growing(said), self.join, margins=(12, 8)), "banner")
        self.wrapped.hide()
        self.doubts = label(wrap=True)
        self._doubted = frame(row(growing(self.doubts), margins=(12, 8)), "banner")
        self._doubted.hide()
        self.choices = ReadingChoices(self, settings.gloss_language if settings else "")
        self.choices.changed.connect(self._read)
        self.notices = described(QPlainTextEdit(readOnly=True), "Notices")
        self.notices.setFixedHeight(72)
        self.notices.hide()
        self.accepted.connect(lambda: self.reading and self.reading.roles.remember())
        self.finished.connect(lambda _: jobs.cancel(self))
        self.finished.connect(lambda _: jobs.cancel(self.text))

    def begin(
        self,
        encoding: str | None = None,
        above: Sequence[QWidget] = (),
        fields: Sequence[QWidget] = (),
        aside: QLayout | None = None,
    ) -> None:
        main = column(
            row(self.summary, STRETCH, self.caption),
            self.wrapped,
            self._doubted,
            growing(frame(row(growing(self.text), self.choices.beside))),
            self.choices.roles.example,
            self.notices,
            form(self.choices.fields, *fields),
        )
        # The roles have the dialog's whole height, but for a quarter that is left to the rest.
        roles = self.choices.roles.tiers
        side = frame(column(growing(roles, 3), growing(frame(aside)))) if aside else roles
        sides = row(growing(frame(main)), side, gap=20)
        self.fill(*above, growing(frame(sides)))
        self.resize(_WIDE if aside else 760, 640)
        self.choices.preset(encoding)
        self._read()
        self.open()

    def confirm(self) -> None:
        if self.reading:
            self.confirmed.emit(self.reading)
            self.accept()

    def show_detected(self, corpus: Corpus, settings: Settings) -> None:
        """A subclass may ask about them first."""
        self.show_cut(self._settings or settings)

    def show_cut(self, settings: Settings) -> None:
        if self.reading and self._last:
            corpus, start = self._last.corpus, self._start
            self.caption.setText("cutting…")
            self.jobs.start(
                self.text,
                lambda progress: cut_opening(corpus, settings, start, _SHOWN, progress),
                self._show_pieces,
                failed=self.problem.setText,
            )

    def refuse(self, message: str) -> None:
        self.problem.setText(self.choices.explain(message))
        self.ok.setEnabled(self.reading is not None)
        if self.reading is None:
            self.summary.setText("Nothing was read")
            self.text.clear()
            self.caption.clear()
            self.notices.clear()
            self.wrapped.hide()
            self._doubted.hide()

    def _read(self) -> None:
        read_files, joining = self.choices.reader(self.paths), self.join.isChecked()

        def read(progress: Progress) -> _Read:
            reading = read_files(progress)
            is_wrapped = not reading.by_line and looks_wrapped(reading.documents)
            if joining and is_wrapped:
                reading = replace(reading, documents=join_lines(reading.documents, progress))
            corpus = Corpus(reading.documents)
            readers = (each.glossed for each in reading.documents if each.glossed)
            first = next(readers, None) if reading.roles.roles else None
            example = first() if first else None
            return _Read(reading, corpus, detect_settings(corpus.text), is_wrapped, example)

        self.reading = None
        self.ok.setEnabled(False)
        self.jobs.cancel(self.text)
        self.jobs.start(self, read, self._show, "Reading", self.refuse)

    def _show(self, read: _Read) -> None:
        self.reading, self._last = read.reading, read
        documents = self.reading.documents
        what = documents[0].name if len(documents) == 1 else counted(len(documents), "document")
        self.summary.setText(f"{what}  ·  {counted(read.corpus.size, 'character')}")
        self.wrapped.setVisible(read.is_wrapped)
        # Show a file whose encoding was guessed, if there is one: that is what needs checking.
        shown = next((i for i, each in enumerate(documents) if each.encoding != "utf-8"), 0)
        self._start = int(read.corpus.document_starts[shown])
        self.text.setCurrentCharFormat(QTextCharFormat())
        self.text.setPlainText(documents[shown].text[:_SHOWN])
        notices = self.choices.show(self.reading, read.example)[:_NOTICES_SHOWN]
        if self.reading.roles.roles:
            self.resize(max(self.width(), _WIDE), self.height())
        self.notices.setPlainText("\n".join(notices))
        self.notices.setVisible(bool(notices))
        doubt = "Does the text read correctly? If not, choose another encoding."
        self.problem.setText(doubt if self.reading.doubtful else "")
        self.show_detected(read.corpus, read.detected)
        self.ok.setEnabled(True)

    def _show_pieces(self, opening: Opening) -> None:
        """Each word on a tint of its own."""
        word, other, theme = QTextCharFormat(), QTextCharFormat(), self._look.theme
        word.setBackground(QColor(theme.selection))
        other.setForeground(QColor(theme.muted))
        gap, lines = QTextCharFormat(), QTextBlockFormat()
        gap.setFontLetterSpacingType(QFont.SpacingType.AbsoluteSpacing)
        gap.setFontLetterSpacing(5)
        lines.setLineHeight(_LINE_HEIGHT, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
        scrolled = self.text.verticalScrollBar().value()
        self.text.clear()
        cursor = QTextCursor(self.text.document())
        cursor.beginEditBlock()
        cursor.setBlockFormat(lines)
        for piece in opening.pieces:
            if piece.text != "\n" and not cursor.atBlockStart():
                cursor.insertText(" ", gap)
            cursor.insertText(piece.text, word if piece.is_word else other)
        cursor.endEditBlock()
        self.text.moveCursor(QTextCursor.MoveOperation.Start)
        self.text.verticalScrollBar().setValue(scrolled)
        self.doubts.setText(opening.doubts)
        self._doubted.setVisible(bool(opening.doubts))
        self.caption.setText(
            "roughly as it will be cut" if opening.is_draft else "as it will be cut"
        )
