"""Why one occurrence has its label: the figures that the tiling compared, and what they suggest."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from harrisgui.engine.function_words.labelling import Labelling
from harrisgui.engine.function_words.tiling import (
    LONGEST_V,
    SIGNS,
    UNDETERMINED,
    Match,
    P,
    V,
    trace,
)
from harrisgui.views.widgets.controls import Align, described, plain
from harrisgui.views.widgets.look import Look

_REACH = 2  # words on each side
_ROWS = ("length", "count", "suggest")
_NAMES = {V: "a function word", P: "a content word", UNDETERMINED: "undetermined"}
_TIP = (
    "Vergne's tiling looks for patterns such as PvP, in which every v is shorter than every P,\n"
    "and more frequent than the threshold: the geometric mean of the least and greatest count.\n"
    "^ and $ mark a pattern that touches punctuation or the end of a line."
)


class Reasons(QWidget):
    def __init__(self, look: Look) -> None:
        super().__init__()
        described(self, "Why this label", _TIP)
        self._look = look
        self.columns: list[tuple[str, ...]] = []
        self.verdict = ""
        self._own = 0
        self.setMinimumSize(320, 120)

    def explain(self, labelling: Labelling | None, word: int | None) -> None:
        self.columns, self.verdict = [], ""
        self.update()
        if labelling is None or word is None:
            return
        segments, first, stop = labelling.segments, word, word + 1
        while first > word - _REACH and not segments.opens[first]:
            first -= 1
        while stop <= word + _REACH and stop < len(segments.opens) and not segments.opens[stop]:
            stop += 1
        self._own = word - first
        self.columns = [
            (
                labelling.tokens.text(int(segments.tokens[each])),
                str(segments.lengths[segments.words[each]]),
                f"{labelling.counts[each]:,}",
                SIGNS[labelling.tiling.labels[each]],
            )
            for each in range(first, stop)
        ]
        found = trace(labelling.tiling, labelling.counts, max(word - 4, 0), word + 1)
        matches = [each for each in found if each.stop > word]
        self.verdict = _verdict(labelling, word, matches)
        patterns = [
            f"Here: {each.pattern}, with a threshold of {each.threshold:,.1f} occurrences."
            for each in matches
        ]
        self.setToolTip(plain("\n".join([_TIP, *patterns])))

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.columns:
            return
        theme, line = self._look.theme, self.fontMetrics().height() + 1
        indent = max(map(self.fontMetrics().horizontalAdvance, _ROWS)) + 4
        width = min((self.width() - indent) / len(self.columns), 100)
        with QPainter(self) as painter:
            painter.setPen(QColor(theme.muted))
            for at, title in enumerate(_ROWS, 1):
                painter.drawText(QRectF(0, 4 + at * line, indent, line), Align.AlignVCenter, title)
            rest = QRectF(0, 8 + 4 * line, self.width(), self.height())
            painter.drawText(rest, Qt.TextFlag.TextWordWrap, self.verdict)
            painter.setPen(QColor(theme.ink))
            for place, cells in enumerate(self.columns):
                left = indent + width * (
                    len(self.columns) - 1 - place if self._look.right_to_left else place
                )
                if place == self._own:
                    painter.fillRect(QRectF(left, 0, width, 4 * line + 5), QColor(theme.highlight))
                for at, text in enumerate(cells):
                    painter.setFont(self.font() if at else self._look.text_font(0.85))
                    shown = painter.fontMetrics().elidedText(
                        text, Qt.TextElideMode.ElideRight, int(width) - 2
                    )
                    painter.drawText(
                        QRectF(left, 4 + at * line if at else 0, width, line + 4 * (not at)),
                        Align.AlignCenter,
                        shown,
                    )


def _verdict(labelling: Labelling, word: int, matches: list[Match]) -> str:
    segments, tiled, label = labelling.segments, labelling.tiling.labels, labelling.labels[word]
    claim = _NAMES[label].capitalize()
    if labelling.method == "default":
        chance = labelling.probability[word]
        claim = f"{min(max(chance, 1 - chance), 0.99):.0%} likely {_NAMES[label]}"
    if segments.lengths[segments.words[word]] > LONGEST_V:
        reason = f"it has over {LONGEST_V} letters"
    elif matches:
        unlike = (at for at in range(matches[0].start, matches[0].stop) if tiled[at] != tiled[word])
        others = " and ".join(
            f"“{labelling.tokens.text(int(segments.tokens[at]))}”" for at in unlike
        )
        traits = "short and frequent" if tiled[word] == V else "long and rare"
        reason = f"here it is {traits} beside {others}"
    elif label == UNDETERMINED:
        reason = "it does not stand out from its neighbours"
    else:
        return f"{claim}, by its use elsewhere: here it does not stand out."
    if tiled[word] == label:
        return f"{claim}: {reason}."
    return f"{claim} by its use elsewhere, though {reason}."
