"""The two or three things that suit this corpus now, each with its progress."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QProgressBar

from harrisgui.project.analyses.texts.overview import MOST_STEPS, NextStep
from harrisgui.views.widgets.controls import (
    STRETCH,
    button,
    column,
    described,
    frame,
    label,
    literal,
    row,
)


class NextSteps(QFrame):
    chosen = Signal(str)  # a queue, or the export

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("footStrip")
        self.steps: Sequence[NextStep] = ()
        self.links = [button("", partial(self._choose, at), "link") for at in range(MOST_STEPS)]
        self._figures = [label(role="muted") for _ in self.links]
        self._bars = [described(QProgressBar(textVisible=False), "Progress") for _ in self.links]
        self._rows = [
            frame(row(link, STRETCH, figure, bar))
            for link, figure, bar in zip(self.links, self._figures, self._bars, strict=True)
        ]
        for bar in self._bars:
            bar.setFixedWidth(70)
        heading = row(label("What to do next", "heading"), margins=(6, 0))
        self.setLayout(column(heading, *self._rows, margins=(10, 12, 16, 14), gap=6))
        self.show_steps(())

    def show_steps(self, steps: Sequence[NextStep]) -> None:
        self.steps = steps
        self.setVisible(bool(steps))
        for at, line in enumerate(self._rows):
            line.setVisible(at < len(steps))
        for step, link, figure, bar in zip(
            steps, self.links, self._figures, self._bars, strict=False
        ):
            link.setText(literal(step.title))
            link.setAccessibleName(step.title)
            figure.setText(step.progress)
            bar.setVisible(step.share is not None)
            bar.setValue(int(100 * (step.share or 0)))

    def _choose(self, at: int) -> None:
        self.chosen.emit(self.steps[at].queue)
