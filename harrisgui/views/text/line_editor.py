"""Corrects a line of the text where it is shown."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QTextCursor, QTextOption
from PySide6.QtWidgets import QApplication, QPlainTextEdit, QWidget
from shiboken6 import isValid

from harrisgui.corpus.search.concordance import context
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.glosses.carrying import following
from harrisgui.project.review.corrections import (
    LineCorrection,
    correct_lines,
    correction_at,
    revisings_of,
)
from harrisgui.project.store.project import Project
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import described

_REACH = 600  # characters on either side, of an endless line
_MOST_ROWS = 8
_KEYS = "Correct the line. Enter saves it, and Esc leaves it as it was."
_STAYS_OPEN = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)


class LineEditor(QPlainTextEdit):
    """It lies over `area` of the `page`, and what is typed is saved when it is left."""

    def __init__(self, session: Session, page: QWidget, area: QRect, offset: int) -> None:
        super().__init__(page)
        self._session, self._area, self._corpus = session, area, session.project.corpus
        self._offset, self._had_focus, self._is_done = offset, QApplication.focusWidget(), False
        earlier, later = context(self._corpus, offset, offset, _REACH)
        start, end = self._corpus.line_around(offset)
        text = self._corpus.text
        self._around = text[start : offset - len(earlier)], text[offset + len(later) : end]
        described(self, "The line's text").setProperty("draft", True)
        self.setFont(session.look.text_font(1.15))
        self.setTabChangesFocus(True)
        option = QTextOption(self.document().defaultTextOption())
        direction = Qt.LayoutDirection
        self.setLayoutDirection(
            direction.RightToLeft if session.look.right_to_left else direction.LeftToRight
        )
        option.setTextDirection(direction.LayoutDirectionAuto)
        self.document().setDefaultTextOption(option)
        self.setPlainText(earlier + later)
        self.document().setModified(False)
        cursor = QTextCursor(self.document())
        cursor.setPosition(len(earlier.encode("utf-16-le")) // 2)
        self.setTextCursor(cursor)
        self.setGeometry(area)
        self.show()
        self._fit()
        self.setFocus()
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        session.said.emit(_KEYS)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            self.finish(saves=event.key() != Qt.Key.Key_Escape)
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in _STAYS_OPEN:
            self._had_focus = None
            self.finish()

    def finish(self, saves: bool = True) -> None:
        if self._is_done:
            return
        self._is_done = True
        if self._had_focus and isValid(self._had_focus):
            self._had_focus.setFocus()
        self.hide()
        self.deleteLater()
        if saves and self.document().isModified():
            # The plain text would have lost its no-break spaces.
            typed = self.document().toRawText().replace("\u2029", " ")
            _save(
                self._session, correction_at(self._corpus, self._offset, typed.join(self._around))
            )
        else:
            self._session.said.emit("")

    def _fit(self) -> None:
        rows = min(max(round(self.document().size().height()), 1), _MOST_ROWS)
        policy = Qt.ScrollBarPolicy  # a fallback font's lines may be higher than the font's own
        self.setVerticalScrollBarPolicy(
            policy.ScrollBarAlwaysOff if rows < _MOST_ROWS else policy.ScrollBarAsNeeded
        )
        row = self.document().firstBlock().layout().lineAt(0)
        spacing = max(round(row.height()) if row.isValid() else 0, self.fontMetrics().lineSpacing())
        height, page = rows * spacing + 18, self.parentWidget()
        assert page
        # It grows upwards, and leaves the translation under the line in view.
        top = min(self._area.bottom() + 2 - spacing - 18, page.height() - height)
        self.setGeometry(self._area.left() + 8, max(top, 0), self._area.width() - 16, height)


def _save(session: Session, correction: LineCorrection) -> None:
    before: list[Project] = []
    aligned = session.details.result

    def build(project: Project) -> Step:
        before[:] = [project]
        return correct_lines(project, [correction])

    def tell(left: int) -> None:
        if left:
            session.said.emit(f"Saved. Glosses and other decisions that stay behind: {left:,}.")

    def saved() -> None:
        old = before[0]
        if session.project is not old:
            session.say_saved()
            session.jobs.start(
                "left by a correction",
                lambda _: following(old, aligned, revisings_of(old, [correction])).left,
                tell,
            )

    session.decide(build, then=saved)
