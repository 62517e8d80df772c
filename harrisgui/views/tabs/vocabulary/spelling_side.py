"""One of two spellings: its letters with the change marked, its count, and its lines."""

import html
from difflib import SequenceMatcher

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.runtime.patterns import pattern_of
from harrisgui.views.review.concordance_lines import ConcordanceLines, LineTable
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import ElidedLabel, button, column, growing, label, row

_LETTER = pattern_of(r"\X")


class SpellingSide(QWidget):
    chosen = Signal()
    visited = Signal(int)  # the offset of a line's word

    def __init__(self, session: Session, key: int) -> None:
        super().__init__()
        self._look = session.look
        self.form = ""
        self.word, self.about = label(), ElidedLabel("muted")
        self.word.setTextFormat(Qt.TextFormat.RichText)
        self.word.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.mark = label("✓ Preferred", "heading", "A counts both under this spelling")
        tip = f"← and → choose a spelling. {key} accepts the pair under this one at once."
        self.choose = button("Prefer this", self.chosen.emit, "link", tip)
        self.lines = ConcordanceLines(session, self)
        self.table = LineTable(self.lines)
        self.table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.table.clicked.connect(lambda at: self.visited.emit(self.lines.offsets(at.row())[0]))
        session.corpus_changed.connect(lambda: self.show_lines(NOWHERE))
        head = column(
            row(growing(self.word), self.mark, self.choose),
            self.about,
            margins=(16, 6, 12, 2),
            gap=0,
        )
        self.setLayout(column(head, growing(self.table), gap=2))

    def show_spelling(self, form: str, other: str, about: str, is_preferred: bool) -> None:
        self.form = form
        self.word.setFont(self._look.text_font(1.5))
        self.word.setText(_marked(form, other, self._look.theme.orange) or "&nbsp;")
        self.word.setAccessibleName(form)
        self.about.setText(about)
        self.mark.setVisible(bool(form) and is_preferred)
        self.choose.setVisible(bool(form) and not is_preferred)

    def show_lines(self, found: Occurrences) -> None:
        self.lines.show(found)
        self.table.set_hint("" if found is NOWHERE else "It does not occur in these lines.")


def _marked(form: str, other: str, colour: str) -> str:
    own, others = _LETTER.findall(form), _LETTER.findall(other)
    matcher = SequenceMatcher(None, list(map(str.lower, own)), list(map(str.lower, others)))
    pieces = []
    for action, start, end, _, _ in matcher.get_opcodes():
        text = html.escape("".join(own[start:end]))
        pieces.append(text if action == "equal" else f'<u style="color:{colour}">{text}</u>')
    return "".join(pieces)
