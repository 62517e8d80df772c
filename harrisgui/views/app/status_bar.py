"""The status bar: how far the review has come, whether it is saved, and what is running."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar, QWidget

from harrisgui.project.analyses.glosses.progress import (
    GLOSS_PROGRESS,
    GlossProgress,
    approved_share,
)
from harrisgui.project.review.progress import ReviewProgress, percent, reviewed
from harrisgui.views.session.jobs import Jobs
from harrisgui.views.session.scheduler import Watch
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import (
    button,
    counted,
    described,
    frame,
    growing,
    label,
    restyle,
    row,
)

_TICK_MS = 120
_MESSAGE_MS = 6000
_AFTER_THE_NEXT_ITEM_MS = 100


class StatusBar(QStatusBar):
    def __init__(self, opening: Jobs) -> None:
        super().__init__()
        self._opening = opening
        self._session: Session | None = None
        self._reviewed = ReviewProgress()
        self._approved: float | None = None  # in a text that is being glossed
        self._guesses: Watch[GlossProgress | None] | None = None
        # The guesses are counted only while a page that has to do with them is in view.
        self._no_viewer = QWidget(self, visible=False)
        self.figures = label(role="muted")
        self.saved = label(role="muted")
        self.message = growing(label(role="muted"))
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.activity = label(role="muted")
        self.progress = described(QProgressBar(textVisible=False), "Progress")
        self.progress.setFixedWidth(130)
        self.cancel = button("Cancel", self._stop, "link")
        self._busy = frame(row(self.activity, self.progress, self.cancel))
        self._busy.hide()
        whole = frame(
            row(
                self.figures, self.saved, 24, self.message, self._busy, margins=(12, 0, 4, 0), gap=0
            )
        )
        whole.setFixedHeight(self.fontMetrics().height() + 8)
        self.addWidget(whole, 1)
        self.setSizeGripEnabled(False)
        self._forget = QTimer(self, singleShot=True, interval=_MESSAGE_MS)
        self._forget.timeout.connect(self.message.clear)
        # On a timer, so that a job of a few milliseconds makes nothing flicker.
        self._tick = QTimer(self, interval=_TICK_MS)
        self._tick.timeout.connect(self.refresh)
        self._tick.start()

    def follow(self, session: Session | None) -> None:
        self._session, self._reviewed = session, ReviewProgress()
        self._approved = self._guesses = None
        self.message.clear()
        if session:
            self._guesses = session.scheduler.watch(GLOSS_PROGRESS, self._no_viewer)
            session.said.connect(self.say)
            session.state_changed.connect(self._show_saved)
            session.lexicon_changed.connect(self._count_soon)
            session.words_changed.connect(self._count_soon)
            self._count_soon()
        self.refresh()

    def say(self, text: str) -> None:
        self.message.setText(text)
        self._forget.start()

    def refresh(self) -> None:
        session = self._session
        job = self._opening.shown() or (session.jobs.shown() if session else None)
        self._busy.setVisible(job is not None)
        if job:
            self.activity.setText(job.title)
            self.progress.setValue(round(100 * job.share))
            self.cancel.setEnabled(job.cancellable)
        self.figures.setText(self._figures(session) if session else "")
        self._show_saved()

    def _figures(self, session: Session) -> str:
        figures = [f"{session.project.corpus.size:,} characters"]
        if session.words and self._approved is None:
            figures.append(f"{len(session.words.candidates.forms):,} candidates")
        if session.scheduler.halted:
            figures.append("analysis stopped (F5 runs it)")
        accepted, coverage = self._reviewed
        figures.append(f"{accepted:,} accepted")
        if self._approved is not None and (watch := self._guesses):
            is_fresh = watch.is_current or any(each.isVisible() for each in watch.viewers)
            counted_last = (is_fresh and watch.result) or GlossProgress(0)
            figures.append(str(counted_last._replace(approved=self._approved)))
        elif coverage:
            figures.append(f"reviewed words cover {percent(coverage)} of the text")
        return "  ·  ".join([*figures, ""])

    def _count_soon(self) -> None:
        if (session := self._session) is None:
            return

        def arrived(counts: tuple[ReviewProgress, float | None]) -> None:
            self._reviewed, self._approved = counts
            self.refresh()

        def count() -> None:
            lexicon, tokens = session.lexicon, session.words.tokens if session.words else None
            inputs = session.inputs
            session.jobs.start(
                self,
                lambda _: (reviewed(lexicon, tokens), approved_share(inputs) if tokens else None),
                arrived,
            )

        session.jobs.after(self, _AFTER_THE_NEXT_ITEM_MS, count)

    def _show_saved(self) -> None:
        session = self._session
        trouble = _trouble(session) if session else ""
        self.saved.setText(
            ("saving…" if session.writer.saving else trouble or "saved") if session else ""
        )
        restyle(self.saved, "role", "problem" if trouble else "muted")

    def _stop(self) -> None:
        self._opening.stop()
        if self._session:
            self._session.jobs.stop()


def _trouble(session: Session) -> str:
    if session.file_watcher.gone:
        return "no file to save to"
    if session.project.lost:
        return f"{counted(session.project.lost, 'step')} missing from the file"
    return (
        f"{counted(len(session.writer.unsaved), 'change')} not saved"
        if session.writer.unsaved
        else ""
    )
