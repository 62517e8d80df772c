"""The project's settings."""

from typing import Any

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QWidget

from harrisgui.corpus.orthography import NUMBERS, SPACINGS, UNITS
from harrisgui.engine.segmentation.curves import MAX_ORDER
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.settings import RULES
from harrisgui.project.store.settings import Settings
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.session import Session
from harrisgui.views.widgets import STRETCH, Choice, column, described, field, label, number, row

_LOWEST_THRESHOLD = -10.0


class WritingFields:
    """What the preview of a new corpus asks too."""

    def __init__(self) -> None:
        self.spacing = Choice("Writing", SPACINGS, "Without spaces, the analysis finds the words")
        self.unit = Choice("Unit", UNITS, "What the statistics count, and the gaps lie between")
        self.language = field("Language", "optional: a code such as zh, de or tpi")
        self.spacing.on_change(self._fit_unit)

    def show(self, settings: Settings) -> None:
        self.unit.display(settings.orthography.unit)
        self.spacing.display(settings.orthography.spacing)
        self.language.setText(settings.language)
        self._fit_unit()

    def values(self) -> dict[str, Any]:
        language = self.language.text().strip()
        return {"spacing": self.spacing.value, "unit": self.unit.value, "language": language}

    def _fit_unit(self) -> None:
        self.unit.setEnabled(self.spacing.value != "unspaced")
        if not self.unit.isEnabled():
            self.unit.display("letter")


class SettingsDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, "Project settings", "Apply")
        self._session = session
        orthography, segmentation = session.settings.orthography, session.settings.segmentation
        self.writing = WritingFields()
        self.writing.show(session.settings)
        self.extra_letters = field(
            "Extra letters", "such as ' or 12345", "Signs that are letters here"
        )
        self.extra_letters.setText(orthography.extra_letters)
        self.multigraphs = field("Multigraphs", "such as ng tʃ", "Groups that count as one letter")
        self.multigraphs.setText(" ".join(orthography.multigraphs))
        self.numbers = Choice("Numbers", NUMBERS)
        self.numbers.display(orthography.numbers)
        self.fold_case = _check("Capitals and small letters are the same", orthography.fold_case)

        self.method = Choice("Method", {name: each.title for name, each in METHODS.items()})
        self.method.display(segmentation.method)
        self.method.on_change(self._fit_method)
        self.order = number("Context", 0, MAX_ORDER, "automatic", "Units beside a gap that count")
        self.order.setValue(segmentation.order or 0)
        self.backoff = _check("Shorten a context that is seen only once", segmentation.backoff)
        self.rule = Choice("Rule", RULES, "For Huang & Powers")
        self.rule.display(segmentation.rule)
        self.entropy = _threshold("Entropy threshold", segmentation.entropy_threshold)
        self.pmi = _threshold("Mutual information threshold", segmentation.pmi_threshold)
        self.summary = label(role="muted", wrap=True)
        writing = self.writing
        text = form(
            writing.language,
            writing.spacing,
            writing.unit,
            self.extra_letters,
            self.multigraphs,
            self.numbers,
            self.fold_case,
        )
        words = form(self.method, self.order, self.backoff, self.rule, self.entropy, self.pmi)
        self.fill(
            row(
                column(label("The text", "heading"), text, STRETCH),
                column(label("Finding words", "heading"), words, self.summary, STRETCH),
                gap=32,
            ),
            label("Your decisions are kept, and Undo brings the old settings back.", "muted"),
        )
        self._fit_method()

    def confirm(self) -> None:
        self._session.change_settings(
            **self.writing.values(),
            extra_letters=self.extra_letters.text(),
            multigraphs=self.multigraphs.text().replace(",", " ").split(),
            numbers=self.numbers.value,
            fold_case=self.fold_case.isChecked(),
            method=self.method.value,
            order=self.order.value() or None,
            backoff=self.backoff.isChecked(),
            rule=self.rule.value,
            entropy_threshold=_given(self.entropy),
            pmi_threshold=_given(self.pmi),
        )
        self.accept()

    def _fit_method(self) -> None:
        self.summary.setText(f"{METHODS[self.method.value].summary}.")
        for each in (self.rule, self.entropy, self.pmi):
            each.setEnabled(self.method.value == "huang-powers")


def _check(title: str, checked: bool) -> QCheckBox:
    box = described(QCheckBox(title), title)
    box.setChecked(checked)
    return box


def _threshold(name: str, value: float | None) -> QDoubleSpinBox:
    box = described(QDoubleSpinBox(), name, "For Huang & Powers, in bits")
    box.setRange(_LOWEST_THRESHOLD, 40)
    box.setSingleStep(0.5)
    box.setSpecialValueText("automatic")
    box.setValue(_LOWEST_THRESHOLD if value is None else value)
    return box


def _given(box: QDoubleSpinBox) -> float | None:
    return None if box.value() == _LOWEST_THRESHOLD else box.value()
