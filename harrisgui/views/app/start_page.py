"""What a user sees with no project open: Open, a drop target, the samples, recent projects."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QPushButton

from harrisgui.project.exchange.samples import SAMPLES
from harrisgui.views.widgets.controls import (
    STRETCH,
    Align,
    Role,
    button,
    column,
    described,
    frame,
    label,
    plain,
    row,
)
from harrisgui.views.widgets.look import Look


class StartPage(QFrame):
    files_wanted = Signal()
    folder_wanted = Signal()
    sample_chosen = Signal(str)
    project_chosen = Signal(object)

    def __init__(self, look: Look) -> None:
        super().__init__()
        self.setObjectName("start")
        self._look = look
        self.open_button = button("Open a text or project…", self.files_wanted.emit, "primary")
        invitation = label("Drop texts, a folder or a project here", "muted")
        invitation.setAlignment(Align.AlignCenter)
        buttons = row(
            STRETCH, self.open_button, button("Open a folder…", self.folder_wanted.emit), STRETCH
        )
        self.drop = frame(column(invitation, buttons, margins=(28,), gap=14), "drop")
        self.samples = {language: self._card(language) for language in SAMPLES}
        self.recent = described(QListWidget(), "Recent projects")
        self.recent.setProperty("framed", True)
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.recent.setStyleSheet("QListWidget::item { padding: 6px 10px; }")
        self.recent.itemClicked.connect(self._choose)
        self.recent.itemActivated.connect(self._choose)
        self._recent_part = frame(column(14, label("Recent projects", "heading"), self.recent))
        middle = frame(
            column(
                label("harrisgui", "title"),
                label(
                    "From a raw corpus, in any language, to a lexicon you have reviewed.", "muted"
                ),
                12,
                self.drop,
                self._recent_part,
                14,
                row(
                    label("Samples", "heading"),
                    label("model-written for this program", "muted"),
                    STRETCH,
                ),
                row(*self.samples.values(), gap=12),
            )
        )
        middle.setFixedWidth(780)
        self.setLayout(column(STRETCH, row(STRETCH, middle, STRETCH), STRETCH, margins=(12,)))

    def show_recent(self, paths: Sequence[Path]) -> None:
        self.recent.clear()
        for path in paths:
            item = QListWidgetItem(f"{path.stem}    ·    {path.parent}", self.recent)
            item.setData(Role.UserRole, str(path))
            item.setToolTip(plain(str(path)))
        self._recent_part.setVisible(bool(paths))
        self.recent.setCurrentRow(0)
        self.recent.setFixedHeight(
            min(len(paths), 4) * self.recent.sizeHintForRow(0) + 4 if paths else 0
        )
        self.setFocusProxy(self.recent if paths else self.open_button)

    def _card(self, language: str) -> QPushButton:
        sample = SAMPLES[language]
        card = button("", partial(self.sample_chosen.emit, language), "card")
        card.setAccessibleName(f"{sample.language_name} sample")
        taste = label(sample.taste)
        taste.setFont(self._look.text_font(1.6))
        taste.setFixedHeight(42)
        about = label(sample.subject, "muted", wrap=True)
        card.setLayout(
            column(
                taste,
                label(sample.language_name, "heading"),
                about,
                STRETCH,
                margins=(16, 12),
                gap=3,
            )
        )
        card.setMinimumHeight(128)
        return card

    def _choose(self, item: QListWidgetItem) -> None:
        self.project_chosen.emit(Path(item.data(Role.UserRole)))
