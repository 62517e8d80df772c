"""The dialog for what the splitter knows: language, the user's word list, rules, ingredients."""

from pathlib import Path

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from harrisgui.corpus.readers.lists.word_lists import read_words
from harrisgui.engine.compounds.clouet_daille import RULE_SETS, WEIGHTINGS
from harrisgui.engine.compounds.rules import Operation, parse_rules, shipped_rules
from harrisgui.engine.compounds.tables import Tables
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.compounds.splitter import rules_name, rules_text
from harrisgui.project.review.own_files import DICTIONARY, keep_file, own_file
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import settings_step
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.files import ask_for_file
from harrisgui.views.dialogs.language import LanguageField
from harrisgui.views.dialogs.sheet import with_sheet
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import (
    STRETCH,
    Choice,
    button,
    column,
    described,
    frame,
    growing,
    label,
    row,
)
from harrisgui.views.widgets.virtual_table import TextTable

_SIMILARITIES = {
    1.0: "Exact matches only",
    0.9: "0.9",
    0.8: "0.8",
    0.7: "0.7, as in the paper",
    0.6: "0.6",
}


class SourcesDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget, tables: Tables | None) -> None:
        super().__init__(parent, "Dictionary and rules", "Apply")
        self._session, settings = session, session.settings
        self._words = own_file(session.lexicon, DICTIONARY)
        self.language = LanguageField()
        self.language.display(settings.language)
        self.language.chosen.connect(self._show_rules)
        self.words = label()
        self._forget = button("Remove", lambda: self._take_words(([], [])), "link")
        own = frame(
            row(
                self.words,
                STRETCH,
                self._forget,
                button("Choose…", self.choose_words, tip="A word list, or a Hunspell .dic"),
            )
        )
        self.paper = {
            "rule_set": Choice("Rules", RULE_SETS),
            "similarity": Choice("Similarity", _SIMILARITIES),
            "weighting": Choice("Corpus", WEIGHTINGS),
            "neoclassical": Choice("Neoclassical", {True: "Used", False: "Not used"}),
        }
        for name, choice in self.paper.items():
            choice.display(getattr(settings.ingredients, name))
        self.learnt = TextTable("Learnt operations", session.look, {"Operation": 0, "Share, %": 80})
        learnt = sorted(tables.learnt if tables else (), key=lambda each: -each[3])
        self.learnt.show_rows(
            [(str(Operation(*each[:3])), 100 * each[3]) for each in learnt], "Not learnt yet."
        )
        self.rules = described(QPlainTextEdit(), "Rules")
        self.rules.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.rules.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        restore = button(
            "Restore the original",
            lambda: self.rules.setPlainText(shipped_rules(self.language.value)),
            "link",
        )
        left = column(
            form(self.language, described(own, "Your word list")),
            label("For Loginova Clouet & Daille", "heading"),
            form(*self.paper.values()),
            label("Learnt from the word list", "heading"),
            growing(self.learnt),
        )
        right = column(row(label("Rules and affixes", "heading"), STRETCH, restore), self.rules)
        self.fill(growing(frame(row(growing(frame(left), 2), growing(frame(right), 3), gap=24))))
        self.resize(980, 620)
        self._show_rules()
        self._take_words((self._words.splitlines(), []))

    def choose_words(self) -> None:
        def read(path: Path) -> None:
            self._session.jobs.start(
                self, lambda _: read_words(path), self._take_words, "Reading", self.problem.setText
            )

        if path := ask_for_file(self, self._session.preferences, "Your word list"):
            with_sheet(self, self._session.jobs, path, read)

    def confirm(self) -> None:
        language, text, words = self.language.value, self.rules.toPlainText(), self._words
        values = {name: choice.value for name, choice in self.paper.items()}
        try:
            parse_rules(text, "The rules")
        except HarrisError as error:
            self.problem.setText(str(error))
            return

        def build(project: Project) -> Step:
            steps = [
                settings_step(
                    project.settings.changed(language=language, **values), project.settings
                ),
                keep_file(
                    project, rules_name(language), "" if text == shipped_rules(language) else text
                ),
                keep_file(project, DICTIONARY, words),
            ]
            return Step(
                "change the dictionary and rules",
                [each for step in steps for each in step.decisions],
            )

        self._session.decide(build, len(words) // 2000)
        self.accept()

    def _show_rules(self) -> None:
        if not self.rules.document().isModified():
            self.rules.setPlainText(rules_text(self.language.value, self._session.lexicon))

    def _take_words(self, read: tuple[list[str], list[str]]) -> None:
        words, notices = read
        self._words = "\n".join(words)
        self.words.setText(f"{len(words):,} words" if words else "None")
        self._forget.setVisible(bool(words))
        self.problem.setText(" ".join(notices))
