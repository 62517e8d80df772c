"""The theme, the text's font and its zoom, which every view follows."""

import unicodedata
from collections import Counter

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import QApplication, QWidget

from harrisgui.corpus.writing.scripts import Class, class_of, runs_right_to_left, sample
from harrisgui.views.widgets.preferences import Preferences
from harrisgui.views.widgets.theme import DARK, LIGHT, apply_theme

THEMES = {"system": "Follow the system", "light": "Light", "dark": "Dark"}
_ZOOM_STEP = 1.12
_ZOOM_LEVELS = range(-4, 10)
# One character has different shapes in each of these, so the fallback cannot be left to chance.
_HAN_FONTS = {
    "ja": ["Noto Sans CJK JP", "Hiragino Sans", "Yu Gothic UI"],
    "zh-Hant": ["Noto Sans CJK TC", "PingFang TC", "Microsoft JhengHei UI"],
    "zh-Hans": ["Noto Sans CJK SC", "PingFang SC", "Microsoft YaHei UI"],
}


class Look(QObject):
    changed = Signal()

    def __init__(self, preferences: Preferences, window: QWidget, theme: str | None = None) -> None:
        super().__init__(window)
        self._window = window
        self._preferences = preferences
        self.choice = theme or preferences.get("theme", "system")
        self.family = preferences.get("font", "")
        self.right_to_left = False
        self._zoom = preferences.get("zoom", 0)
        self._fallbacks: list[str] = []
        self.theme = LIGHT
        QApplication.styleHints().colorSchemeChanged.connect(self._apply)
        self._apply()

    def choose_theme(self, choice: str) -> None:
        self.choice = choice
        self._preferences.update(theme=choice)
        self._apply()

    def choose_family(self, family: str) -> None:
        self.family = family
        self._preferences.update(font=family)
        self.changed.emit()

    def zoom(self, steps: int | None) -> None:
        """None goes back to the normal size."""
        level = 0 if steps is None else self._zoom + steps
        if level in _ZOOM_LEVELS or steps is None:
            self._zoom = level
            self._preferences.update(zoom=level)
            self.changed.emit()

    def text_font(self, scale: float = 1.0, bold: bool = False) -> QFont:
        """The font of corpus text; `scale` 1 is that of the lists."""
        font = QFont(QApplication.font())
        font.setFamilies([self.family or font.family(), *self._fallbacks])
        zoom = _ZOOM_STEP ** (self._zoom if self._zoom in _ZOOM_LEVELS else 0)
        font.setPointSizeF(font.pointSizeF() * 1.2 * scale * zoom)
        font.setBold(bold)
        return font

    def small_font(self) -> QFont:
        font = QApplication.font()
        font.setPointSizeF(font.pointSizeF() * 0.85)
        return font

    def adapt_to(self, text: str) -> str | None:
        """Suit the fonts to a corpus. Returns a message if its script has no font."""
        passage = sample(text)
        counts = Counter(passage)
        self.right_to_left = runs_right_to_left(passage)
        classes = {class_of(character) for character in counts}
        traditional = sum(counts[c] for c in "們這個來說國為") > sum(
            counts[c] for c in "们这个来说国为"
        )
        variety = "ja" if Class.HIRAGANA in classes else "zh-Hant" if traditional else "zh-Hans"
        self._fallbacks = _HAN_FONTS[variety] if Class.HAN in classes else []
        self.changed.emit()
        metrics = QFontMetrics(self.text_font())
        for letter in [c for c, _ in counts.most_common(60) if c.isalpha()][:12]:
            if not metrics.inFontUcs4(ord(letter)):
                script = unicodedata.name(letter, "unknown").split()[0]
                script = "CJK" if class_of(letter) in _CJK else script.title()
                return (
                    f"No installed font has the {script} letters of this text. Install “Noto Sans "
                    f"{script}”, which is free, or pick a font under View ▸ Text font."
                )
        return None

    def _apply(self) -> None:
        system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        dark = self.choice == "dark" or (self.choice != "light" and system_is_dark)
        self.theme = DARK if dark else LIGHT
        apply_theme(self._window, self.theme)
        self.changed.emit()


_CJK = (Class.HAN, Class.HIRAGANA, Class.KATAKANA)
