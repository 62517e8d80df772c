"""The running text with v or P under each word."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from harrisgui.engine.function_words.labelling import Labelling
from harrisgui.engine.function_words.tiling import SIGNS
from harrisgui.project.analyses.function_words.analysis import decided_label, occurrence_labels
from harrisgui.runtime.arrays import locate
from harrisgui.views.session.session import Session
from harrisgui.views.text.flow import Row
from harrisgui.views.text.view import Hit, TextView
from harrisgui.views.widgets.controls import Align

MEANINGS = {"v": "v: a function word", "P": "P: a content word", "-": "undetermined"}


class LabelledText(TextView):
    marks_verdicts = False  # the line under a word shows its label here
    scale = 1.2
    word_room = 0.2
    above, below = 0.3, 1.05

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Text with v and P labels")
        self.labelling: Labelling | None = None
        session.lexicon_changed.connect(self._read_decisions)
        self._read_decisions()

    def show_labels(self, labelling: Labelling | None) -> None:
        self.labelling = labelling
        self.repaint_evidence()

    def word_at(self, offset: int) -> int | None:
        """Its number among the occurrences of words."""
        if self.labelling is None or (token := self.labelling.tokens.at(offset)) is None:
            return None
        words = self.labelling.segments.tokens
        word = locate(words, token)
        return word if word < len(words) and words[word] == token else None

    def label_of(self, word: int) -> tuple[str, bool]:
        """With whether it is the user's."""
        assert self.labelling
        tokens, token = self.labelling.tokens, int(self.labelling.segments.tokens[word])
        own = self._own.get((int(tokens.starts[token]), int(tokens.ends[token])))
        own = own or decided_label(self.session.lexicon, tokens.text(token))
        return own or SIGNS[self.labelling.labels[word]], bool(own)

    def paint_under(self, painter: QPainter, row: Row) -> None:
        if self.labelling is None:
            return
        theme, tokens, words = (
            self.look.theme,
            self.labelling.tokens,
            self.labelling.segments.tokens,
        )
        bounds = (locate(tokens.ends, row.start + 1), locate(tokens.starts, row.end))
        for word in range(*(locate(words, each) for each in bounds)):
            box = self.box(row, int(tokens.starts[words[word]]), int(tokens.ends[words[word]]))
            label, is_own = self.label_of(word)
            colour = QColor({"v": theme.orange, "P": theme.blue}.get(label, theme.faint))
            painter.setPen(QPen(colour, 2 if label == "v" else 1))
            y = box.bottom() + 0.5
            painter.drawLine(QPointF(box.left() + 2, y), QPointF(box.right() - 2, y))
            size = self.em * 0.9
            badge = QRectF(box.center().x() - size / 2, y + 2, size, size)
            if is_own:
                painter.setBrush(colour)
                painter.drawRoundedRect(badge.adjusted(1, 1, -1, -1), 3, 3)
                painter.setPen(QColor(theme.paper))
            painter.setFont(self.look.text_font(0.75, bold=label == "v" or is_own))
            painter.drawText(badge.adjusted(-4, -4, 4, 4), Align.AlignCenter, label)

    def tip_at(self, hit: Hit) -> str | None:
        offset = hit.row.offset_at(hit.x)
        if self.labelling is None or offset is None or (word := self.word_at(offset)) is None:
            return None
        label, is_own = self.label_of(word)
        why = (
            "your label" if is_own else f"probability of v: {self.labelling.probability[word]:.2f}"
        )
        return f"{MEANINGS[label]}\n{why}"

    def _read_decisions(self) -> None:
        self._own = occurrence_labels(self.session.project.corpus, self.session.lexicon)
        self.repaint_evidence()
