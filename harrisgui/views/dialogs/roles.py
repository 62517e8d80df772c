"""What each tier is taken for, open to correction, and one sentence as it will be read."""

import html
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QTextEdit, QWidget

from harrisgui.corpus.interlinear.glossed import Field, GlossedFile, Sentence, Word
from harrisgui.corpus.readers.choices import AUTOMATIC, Choices
from harrisgui.corpus.readers.glossed.files import RolesRead
from harrisgui.corpus.readers.roles import (
    GLOSS,
    IN_A_LANGUAGE,
    NATIONAL,
    REGIONAL,
    TEXT,
    TITLES,
    TRANSLATION,
    Role,
)
from harrisgui.corpus.readers.source_files import glossed_files
from harrisgui.corpus.writing.languages import language_name, language_tag
from harrisgui.project.exchange.texts.sources import options_of
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.dialogs.language import LanguageField
from harrisgui.views.session.jobs import Jobs
from harrisgui.views.widgets.controls import (
    STRETCH,
    Choice,
    button,
    column,
    counted,
    described,
    frame,
    growing,
    label,
    plain,
    row,
)

_UNNAMED = {NATIONAL: "national", REGIONAL: "regional"}
_WORDS_SHOWN, _LINES_TRIED = 40, 200
_TIER, _ROLE, _LANGUAGE = range(3)


class RoleChoices(QObject):
    """`tiers` and `example` are the two widgets to lay out."""

    changed = Signal()

    def __init__(self, parent: QObject, gloss_language: str = "") -> None:
        super().__init__(parent)
        self.given: dict[str, str] = {}
        self.gloss_language = gloss_language
        self._roles: dict[str, Role] = {}
        self.kinds: dict[str, Choice] = {}
        self.languages: dict[str, LanguageField] = {}
        self.table = described(QTableWidget(0, 3), "Tiers")
        self.table.setProperty("framed", True)
        self.table.setHorizontalHeaderLabels(["Tier", "Holds", "Language"])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.table.verticalHeader().hide()
        self.table.setShowGrid(False)
        self.table.setWordWrap(False)
        self.table.setTabKeyNavigation(False)
        self.table.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.main = Choice("Main language", {}, "Its glosses are shown, and the others are kept")
        self.main.on_change(self._choose_main)
        self._main_row = frame(row(label("Main language", "muted"), self.main))
        self.afresh = button("Guess again", self._guess_again, "link", "Forget the chosen roles")
        below = row(self._main_row, STRETCH, self.afresh)
        self.tiers = frame(column(growing(self.table), below, gap=4))
        self.example = described(QTextEdit(readOnly=True), "A sentence as it will be read")
        self.example.setObjectName("preview")
        self.example.setLineWrapMode(QTextEdit.LineWrapMode.NoWrap)

    @property
    def choices(self) -> Choices:
        return Choices(dict(self.given), self.gloss_language)

    def show(self, read: RolesRead, file: GlossedFile | None) -> None:
        if list(read.roles) != list(self._roles):  # the same tiers keep the keyboard its place
            self._list(read.roles)
        self._roles = dict(read.roles)
        for at, (name, role) in enumerate(read.roles.items()):
            self.kinds[name].display(role.kind)
            if role.kind in IN_A_LANGUAGE and name not in self.languages:
                self.languages[name] = LanguageField()
                described(self.languages[name], f"Language of {name}", "A name or a code")
                self.languages[name].chosen.connect(partial(self._name_language, name))
                self.table.setCellWidget(at, _LANGUAGE, self.languages[name])
            if role.kind in IN_A_LANGUAGE:
                self.languages[name].display(_named(role.language))
                self.languages[name].setCursorPosition(0)
                self.languages[name].setPlaceholderText(_UNNAMED.get(role.language, "not known"))
            elif self.languages.pop(name, None):
                self.table.removeCellWidget(at, _LANGUAGE)
        glosses, translations = (
            [role.language for role in read.roles.values() if role.kind == kind]
            for kind in (GLOSS, TRANSLATION)
        )
        self.main.offer({tag: _title(tag) for tag in glosses or translations})
        self.main.display(file.texts[0].gloss_language if file else "")
        self._main_row.setVisible(self.main.count() > 1)
        self.afresh.setVisible(bool(read.chosen))
        self.example.setHtml(_example(file.sentences) if file else "")

    def _list(self, names: Iterable[str]) -> None:
        self.table.setRowCount(0)
        self.kinds, self.languages = {}, {}
        for at, name in enumerate(names):
            self.table.insertRow(at)
            for place, item in ((_TIER, QTableWidgetItem(name)), (_LANGUAGE, QTableWidgetItem())):
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                item.setToolTip(plain(name))
                self.table.setItem(at, place, item)
            self.kinds[name] = Choice(f"Role of {name}", TITLES)
            self.kinds[name].setSizeAdjustPolicy(  # or it would shrink within its cell
                Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            self.kinds[name].on_change(partial(self._choose_kind, name))
            self.table.setCellWidget(at, _ROLE, self.kinds[name])

    def _choose_kind(self, name: str) -> None:
        kind, earlier = self.kinds[name].value, self._roles[name]
        if kind == TEXT:  # in addition to those that are read already
            self._keep_the_text()
        language = Role(*self.given.get(name, "").split(":", 1)).language
        self.given[name] = str(Role(kind, language if kind in IN_A_LANGUAGE else ""))
        self._roles[name] = earlier._replace(kind=kind)
        self.changed.emit()

    def _name_language(self, name: str) -> None:
        if name not in self.languages:
            return
        language, earlier = self.languages[name].value, self._roles[name]
        if language != _named(earlier.language) and language_tag(language) == language:
            if earlier.kind == TEXT:
                self._keep_the_text()
            self._roles[name] = earlier._replace(language=language)
            self.given[name] = str(self._roles[name])
            self.changed.emit()

    def _keep_the_text(self) -> None:
        for name, role in self._roles.items():
            if role.kind == TEXT and not self.given.get(name, "").startswith(TEXT):
                self.given[name] = str(role)

    def _choose_main(self) -> None:
        self.gloss_language = self.main.value
        self.changed.emit()

    def _guess_again(self) -> None:
        self.given = dict.fromkeys(self._roles, AUTOMATIC)
        self.changed.emit()


def _named(tag: str) -> str:
    return "" if tag.startswith("qaa-x-") else tag


def _title(tag: str) -> str:
    return (
        language_name(_named(tag)) or _UNNAMED.get(tag, tag.removeprefix("qaa-x-")) or "not known"
    )


def _further(fields: Iterable[Field]) -> dict[str, str]:
    return {each.language: each.text for each in fields if each.kind == "gls"}


def _lines_of(word: Word) -> dict[str | int, str]:
    """Its form, morphs and gloss, and then its further glosses by their language."""
    if not word.analysis:
        return {0: word.form}
    morphs = [_further(each.fields) for each in word.analysis.morphs]
    lines: dict[str | int, str] = dict(enumerate([word.form, *word.analysis.lines]))
    lines |= _further(word.analysis.fields).items()
    for tag in (tag for each in morphs for tag in each):
        lines[tag] = "-".join(each.get(tag, "?") for each in morphs)
    return lines


def _example(sentences: Sequence[Sentence]) -> str:
    """The first that has glosses, or else morphs, or else a translation."""

    def merit(sentence: Sentence) -> tuple[bool, bool, bool]:
        analyses = [each.analysis for each in sentence.words if each.analysis]
        return any(e.is_glossed for e in analyses), bool(analyses), bool(sentence.translation)

    glossed = [each for each in sentences if each.words]
    sentence = max((glossed or sentences)[:_LINES_TRIED], key=merit)
    words = [_lines_of(each) for each in sentence.words[:_WORDS_SHOWN]] or [{0: sentence.text}]
    rows = (
        "".join(f"<td>{html.escape(each.get(line, ''))}&nbsp;&nbsp;&nbsp;</td>" for each in words)
        for line in dict.fromkeys(line for each in words for line in each)
    )
    table = "".join(f"<tr>{each}</tr>" for each in rows)
    translations = dict.fromkeys([sentence.translation, *_further(sentence.fields).values()])
    said = " &nbsp; ".join(f"‘{html.escape(each)}’" for each in translations if each)
    return f"<table cellspacing='0' style='white-space:pre'>{table}</table><div>{said}</div>"


class GlossedPreview(Dialog):
    """Before a glossed text is imported."""

    confirmed = Signal(object)  # the files

    def __init__(self, parent: QWidget, jobs: Jobs, path: Path, project: Project) -> None:
        super().__init__(parent, "Import a glossed text", "Import")
        self._jobs, self._path, self._earlier = jobs, path, options_of(project)
        self._found: tuple[list[GlossedFile], RolesRead] | None = None
        self.summary = label(path.name, "heading")
        self.roles = RoleChoices(self, project.settings.gloss_language)
        self.roles.changed.connect(self._read)
        self.roles.example.setFixedHeight(140)
        caption = label("A sentence as it will be read", "muted")
        self.fill(self.summary, growing(self.roles.tiers), caption, self.roles.example)
        self.resize(680, 600)
        self.finished.connect(lambda _: jobs.cancel(self))

    def show_read(self, found: tuple[list[GlossedFile], RolesRead]) -> None:
        self._found, (files, read) = found, found
        self.roles.show(read, files[0])
        words = counted(sum(len(each.analysed) for each in files), "analysed word")
        self.summary.setText(f"{self._path.name}  ·  {words}")
        problems = sum(len(each.problems) for each in files)
        self.problem.setText(f"Not lined up: {counted(problems, 'sentence')}" * bool(problems))
        self.ok.setEnabled(True)

    def confirm(self) -> None:
        if self._found:
            self._found[1].remember()
            self.confirmed.emit(self._found[0])
            self.accept()

    def _read(self) -> None:
        path, choices, earlier = self._path, self.roles.choices, self._earlier

        def read(progress: Progress) -> tuple[list[GlossedFile], RolesRead]:
            roles = RolesRead()
            if files := glossed_files(path, choices=choices, roles=roles, earlier=earlier):
                return files, roles
            raise HarrisError("Choose the tier that holds the text.")

        self._found = None
        self.ok.setEnabled(False)
        self._jobs.start(self, read, self.show_read, "Reading", self.problem.setText)
