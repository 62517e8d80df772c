"""Under a text: which document and line is in view, and the ways to another place."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QWidget

from harrisgui.corpus.text import Corpus
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import Choice, ElidedLabel, button, growing, number, row


class PlaceBar(QFrame):
    def __init__(self, parent: QWidget, session: Session, go_to: Callable[[], object]) -> None:
        super().__init__(parent)
        self.setObjectName("placeBar")
        self.place = growing(ElidedLabel("muted"))
        tip = "To where you were before (Alt+Left)"
        self.back = button("‹ Back", session.navigation.go_back, "link", tip)
        self.back.setEnabled(bool(session.navigation.trail))
        session.navigation.trail_changed.connect(self.back.setEnabled)
        elsewhere = button("Go to…", go_to, "link", "Another document or line (Ctrl+G)")
        self.setLayout(row(self.place, self.back, elsewhere, margins=(16, 0, 2, 0), gap=2))


class GoToDialog(Dialog):
    def __init__(self, parent: QWidget, corpus: Corpus, offset: int) -> None:
        super().__init__(parent, "Go to", "Go")
        self._corpus = corpus
        self.document = Choice("Document", dict(enumerate(each.name for each in corpus.documents)))
        self.document.setSizeAdjustPolicy(
            Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.document.setMinimumContentsLength(30)
        self.line = number("Line", 1, 1)
        document, line = corpus.line_of(offset)
        self.document.choose(document)
        self.document.on_change(self._limit_lines)
        self._limit_lines()
        self.line.setValue(line)
        self.fill(form(self.document, self.line))
        self.line.setFocus()
        self.line.selectAll()

    @property
    def offset(self) -> int:
        self.line.interpretText()
        return self._corpus.start_of_line(self.document.value, self.line.value())

    def _limit_lines(self) -> None:
        count = self._corpus.count_lines(self.document.value)
        self.line.setMaximum(count)
        self.line.setValue(1)
        self.line.setSuffix(f" of {count:,}")
