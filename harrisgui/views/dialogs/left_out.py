"""Chooses what is no language, and shows what that would leave out."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from harrisgui.corpus.text import Corpus
from harrisgui.corpus.writing.left_out import READY
from harrisgui.project.analyses.words.preview import LeftOutSummary, summarize_left_out
from harrisgui.views.session.jobs import Jobs
from harrisgui.views.widgets.controls import (
    ElidedLabel,
    column,
    counted,
    described,
    field,
    label,
    restyle,
)

_TYPING_MS = 250
_UNSAID = "What you leave out stays in the text, and counts as no word."


class LeftOutFields(QWidget):
    def __init__(self, jobs: Jobs, corpus: Corpus, patterns: Sequence[str]) -> None:
        super().__init__()
        self._jobs, self._corpus, self._stored = jobs, corpus, list(patterns)
        self._checked: list[str] | None = None
        self._waiting: Callable[[], object] | None = None
        self.boxes = {title: described(QCheckBox(title), title) for title in READY}
        grid = QGridLayout()
        for place, (title, box) in enumerate(self.boxes.items()):
            box.setChecked(READY[title] in patterns)
            box.toggled.connect(self._count)
            grid.addWidget(box, place // 2, place % 2)
        self._own = [each for each in patterns if each not in READY.values()]
        tip = "A regular expression, which is tried on each line. Put | between several."
        self.pattern = field("Your own pattern", r"Your own pattern, such as \bxxx\b|#\w+", tip)
        self.pattern.setText("|".join(self._own))
        self.pattern.textChanged.connect(self._type)
        self.count, self.examples = label(role="muted", wrap=True), ElidedLabel("muted")
        heading = label("Leave out what is not language", "heading")
        self.setLayout(column(heading, grid, self.pattern, self.count, self.examples, gap=5))
        self._count()

    @property
    def value(self) -> list[str]:
        typed = self.pattern.text()
        own = self._own if typed == "|".join(self._own) else [typed] * bool(typed.strip())
        chosen = [READY[title] for title, box in self.boxes.items() if box.isChecked()] + own
        return self._stored if set(chosen) == set(self._stored) else chosen

    def when_sound(self, act: Callable[[], object]) -> None:
        """Act once the patterns have been tried on the whole text, unless one fails."""
        if not self.value or self.value == self._checked:
            act()
        else:
            self._count()
            self._waiting = act

    def cancel(self) -> None:
        self._jobs.cancel(self)

    def _type(self) -> None:
        self._waiting = None
        self._jobs.after(self, _TYPING_MS, self._count)

    def _count(self) -> None:
        corpus, patterns, self._waiting = self._corpus, self.value, None
        if not patterns:
            self.cancel()
            self._say(_UNSAID)
            return

        def show(found: LeftOutSummary) -> None:
            self._checked, places = patterns, counted(found.places, "place")
            told = f"{places}, {found.share:.1%} of the text, such as:"
            self._say(told if found.places else "Nothing in the text matches.", found.examples)
            if self._waiting:
                self._waiting()

        self._jobs.start(
            self,
            lambda progress: summarize_left_out(corpus, patterns, progress),
            show,
            failed=lambda problem: self._say(problem, role="problem"),
            meanwhile=lambda: self._say("Counting…"),
        )

    def _say(self, told: str, examples: Sequence[str] = (), role: str = "muted") -> None:
        self.count.setText(told)
        restyle(self.count, "role", role)
        self.examples.setText("  ·  ".join(examples))
