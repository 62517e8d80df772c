"""The project's settings."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QLayout, QWidget

from harrisgui.corpus.text import Corpus
from harrisgui.corpus.writing.orthography import NUMBERS, SPACINGS, UNITS, Orthography
from harrisgui.corpus.writing.roles import SETTING_OF, Role, with_role
from harrisgui.engine.segmentation.curves import MAX_ORDER
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.settings import RULES
from harrisgui.project.analyses.words.preview import character_uses, doubts_of
from harrisgui.project.store.settings import Settings
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.characters import CharacterList
from harrisgui.views.dialogs.language import LanguageField
from harrisgui.views.dialogs.left_out import LeftOutFields
from harrisgui.views.session.jobs import Jobs
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import (
    STRETCH,
    Choice,
    column,
    described,
    field,
    label,
    number,
    row,
)
from harrisgui.views.widgets.look import Look

_LOWEST_THRESHOLD = -10.0


class WritingFields(QObject):
    """What the preview of a new corpus asks too."""

    changed = Signal()

    def __init__(self, parent: QObject, look: Look, jobs: Jobs) -> None:
        super().__init__(parent)
        self.spacing = Choice("Writing", SPACINGS, "Without spaces, the analysis finds the words")
        self.unit = Choice("Unit", UNITS, "What the statistics count, and the gaps lie between")
        self.language = LanguageField()
        self.characters = CharacterList(look)
        self._jobs, self._orthography = jobs, Orthography()
        self._corpus: Corpus | None = None
        self.spacing.on_change(self._change)
        self.unit.on_change(self._change)
        self.characters.role_chosen.connect(self._give_role)

    def show(self, corpus: Corpus, settings: Settings) -> None:
        self._corpus, self._orthography = corpus, settings.orthography
        self.unit.display(settings.orthography.unit)
        self.spacing.display(settings.orthography.spacing)
        self._change()

    def values(self) -> dict[str, Any]:
        return {
            "spacing": self.spacing.value,
            "unit": self.unit.value,
            "language": self.language.value,
            **{name: getattr(self._orthography, name) for name in SETTING_OF.values()},
        }

    def _give_role(self, character: str, role: Role | None) -> None:
        self._orthography = with_role(self._orthography, character, role)
        self._change()

    def _change(self) -> None:
        self._fit_unit()
        if corpus := self._corpus:
            orthography = replace(self._orthography, spacing=self.spacing.value)
            self._jobs.start(
                self, lambda _: character_uses(corpus, orthography), self.characters.show_uses
            )
        self.changed.emit()

    def _fit_unit(self) -> None:
        self.unit.setEnabled(self.spacing.value != "unspaced")
        if not self.unit.isEnabled():
            self.unit.display("letter")


class SettingsDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, "Project settings", "Apply")
        self._session = session
        orthography, segmentation = session.settings.orthography, session.settings.segmentation
        self.writing = WritingFields(self, session.look, session.jobs)
        self.writing.show(session.project.corpus, session.settings)
        self.writing.language.display(session.settings.language)
        self.writing.spacing.on_change(self._doubt)
        self._doubt()
        self.multigraphs = field("Multigraphs", "such as ng tʃ", "Groups that count as one letter")
        self.multigraphs.setText(" ".join(orthography.multigraphs))
        self.numbers = Choice("Numbers", NUMBERS)
        self.numbers.display(orthography.numbers)
        self.fold_case = _check("Capitals and small letters are the same", orthography.fold_case)
        self.left_out = LeftOutFields(session.jobs, session.project.corpus, orthography.left_out)
        self.finished.connect(self.left_out.cancel)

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
            self.multigraphs,
            self.numbers,
            self.fold_case,
        )
        words = form(self.method, self.order, self.backoff, self.rule, self.entropy, self.pmi)
        if (first := text.labelForField(writing.language)) and (
            widest := words.labelForField(self.pmi)
        ):
            first.setMinimumWidth(widest.sizeHint().width())  # so that the two forms line up
        self.fill(
            row(
                column(
                    label("The text", "heading"),
                    text,
                    8,
                    label("Finding words", "heading"),
                    words,
                    self.summary,
                    STRETCH,
                ),
                column(characters_heading(), writing.characters, 8, self.left_out),
                gap=24,
            ),
            label("Your decisions are kept, and Undo brings the old settings back.", "muted"),
        )
        self._fit_method()

    def _doubt(self) -> None:
        session, spacing = self._session, self.writing.spacing.value
        corpus, chosen = session.project.corpus, session.settings.changed(spacing=spacing)
        session.jobs.start(
            self, lambda _: doubts_of(corpus, chosen.orthography), self.problem.setText
        )

    def confirm(self) -> None:
        self.left_out.when_sound(self._apply)

    def _apply(self) -> None:
        self._session.change_settings(
            **self.writing.values(),
            multigraphs=self.multigraphs.text().replace(",", " ").split(),
            numbers=self.numbers.value,
            fold_case=self.fold_case.isChecked(),
            left_out=self.left_out.value,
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


def characters_heading() -> QLayout:
    told = "A click makes one a letter, or no letter.\nA right click offers every role."
    return column(label("Characters", "heading"), label(told, "muted"), gap=2)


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
