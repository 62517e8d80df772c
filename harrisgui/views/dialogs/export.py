"""Chooses entries, columns, order and format for an export, with a preview."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QGridLayout, QTableWidget, QTableWidgetItem, QWidget

from harrisgui.lexicon.formats.registry import FORMATS
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.morph_types import MORPH_TYPES
from harrisgui.lexicon.model.records import Record
from harrisgui.lexicon.storage.originals import LIFT
from harrisgui.project.analyses.words.analysis import WORDS, on_words
from harrisgui.project.exchange.elan_files import own_name
from harrisgui.project.exchange.export import ALL_FORMATS, Request, export, languages_of, preview
from harrisgui.project.exchange.fieldworks import FIELDWORKS
from harrisgui.project.exchange.interlinear import ELAN, FLEXTEXT
from harrisgui.project.exchange.selection import ORDERS, Selection
from harrisgui.project.store.guard import Guard
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import make_folder, unused_path
from harrisgui.runtime.progress import Progress, stage
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.files import ask_for_folder, ask_where_to_save
from harrisgui.views.dialogs.languages import (
    FORMS,
    GLOSSES,
    language_field,
    remember_languages,
    tag_in,
)
from harrisgui.views.dialogs.question import save_file
from harrisgui.views.dialogs.scope import scope_in_words
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import (
    STRETCH,
    Align,
    Choice,
    column,
    counted,
    described,
    frame,
    growing,
    label,
    number,
    row,
)

_STATUSES = {Status.ACCEPTED: "Accepted", "": "Any status"} | {
    each: each.title() for each in Status
}
_COLUMN_WIDTH = 200
_TITLES = {
    "pos": "part of speech",
    "morph_type": "kind",
    "label": "v/P label",
    "fieldworks_type": "morph type",
    "only_as": "only as",
}


def _option(name: str, tip: str, is_on: bool = False) -> QCheckBox:
    made = described(QCheckBox(name), name, tip)
    made.setChecked(is_on)
    return made


class ExportDialog(Dialog):
    def __init__(
        self, session: Session, parent: QWidget, shown: Sequence[Entry] | None, status: str = ""
    ) -> None:
        """`shown` and `status` are those of the Lexicon tab, if the user comes from there."""
        super().__init__(parent, "Export", "Export…")
        self._session, self._shown = session, shown
        self.format = Choice("Format", {name: each.title for name, each in ALL_FORMATS.items()})
        self.format.display(session.preferences.get("export format", "csv"))
        scopes = {True: "Those shown in the Lexicon tab"} if shown is not None else {}
        self.scope = Choice("Entries", {**scopes, False: "The whole lexicon"})
        self.status = Choice("Status", _STATUSES)
        self.status.display(status or Status.ACCEPTED)
        self.kind = Choice("Kind", {"": "Any kind"} | {each: each.title() for each in MORPH_TYPES})
        self.least_count = number("Least count", 0, 99_999, "any")
        self.order = Choice("Order", ({"shown": "As shown"} if scopes else {}) | ORDERS)
        self.chosen_only = _option(
            "Only the entries that I chose",
            "Leave out those that came in only as a part of another word, or with a class",
            True,
        )
        self.changed_only = _option(
            "Only new and changed entries", "Leave out those that are as they were imported"
        )
        self.terms_only = _option("Only terms", "Those accepted in the queue of terms")
        self.by_headword = _option(
            "By headword, with its forms", "One entry for each headword, with the counts summed"
        )
        self._options = (self.chosen_only, self.changed_only, self.terms_only, self.by_headword)
        # By project, since another may have no terms.
        self._remembered = {
            f"export {name} {session.project.file.id}": option
            for name, option in (("terms", self.terms_only), ("headwords", self.by_headword))
        }
        for key, option in self._remembered.items():
            option.setChecked(session.preferences.get(key, False))
        forms, glosses = languages_of(session.settings)
        self.language = language_field(FORMS, forms)
        self.gloss_language = language_field(GLOSSES, glosses)
        self.columns = {
            name: described(QCheckBox(_TITLES.get(name, name)), name) for name in Record._fields
        }
        left_out = session.preferences.texts("columns left out")
        grid = QGridLayout()
        grid.setContentsMargins(0, 4, 0, 0)
        for place, (name, box) in enumerate(self.columns.items()):
            box.setChecked(name == "form" or name not in left_out)
            box.toggled.connect(self._preview)
            grid.addWidget(box, place // 3, place % 3)
        self.columns["form"].setEnabled(False)
        self.column_boxes = described(frame(grid), "Columns")
        self.count = label(role="heading")
        self.table = described(QTableWidget(), "Preview")
        self.table.setProperty("framed", True)
        self.table.setShowGrid(False)
        self.table.setWordWrap(False)
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.verticalHeader().hide()
        self.table.horizontalHeader().setDefaultAlignment(Align.AlignLeft)
        choices = (self.format, self.scope, self.status, self.kind)
        self._fields = fields = form(
            *choices,
            self.least_count,
            self.order,
            *self._options,
            self.language,
            self.gloss_language,
            self.column_boxes,
        )
        self.fill(
            row(column(fields, STRETCH), growing(frame(column(self.count, self.table))), gap=24)
        )
        self.format.on_change(self._follow_format)
        for choice in (*choices, self.order):
            choice.on_change(self._preview)
        for option in self._options:
            option.toggled.connect(self._preview)
        for each in (self.language, self.gloss_language):
            each.textChanged.connect(self.problem.clear)
        self.least_count.valueChanged.connect(self._preview)
        session.words_changed.connect(self._preview)
        self.finished.connect(self._cancel_jobs)
        self.resize(1100, 560)
        self._follow_format()
        self._preview()

    def confirm(self) -> None:
        if self._languages() is None:
            return
        name = self._session.project.name + ALL_FORMATS[self.format.value].suffixes[0]
        documents = self._session.project.corpus.documents
        if self.format.value == ELAN and len(documents) == 1:
            name = own_name(documents[0].name).name
        # FieldWorks takes in all of a LIFT file's folder.
        if self.format.value in ("cldf", LIFT, FIELDWORKS):
            parent = ask_for_folder(
                self, self._session.preferences, "Where to make the export's folder"
            )
            if parent:
                folder = unused_path(
                    parent, f"{self._session.project.name} {self.format.value.upper()}"
                )
                self.export_to(folder / name if self.format.value == LIFT else folder)
        elif self.format.value == ELAN and len(documents) > 1:
            told = "A folder for the ELAN files, each under its text’s name"
            if chosen := ask_for_folder(self, self._session.preferences, told):
                self.export_to(chosen)
        elif path := ask_where_to_save(self, self._session.preferences, "Export", name):
            self.export_to(path)

    def export_to(self, path: Path) -> None:
        if (languages := self._languages()) is None:
            return
        session = self._session
        request = replace(self._request(), language=languages[0], gloss_language=languages[1])
        project, inputs = session.project, session.scheduler.bare_inputs
        left_out = [name for name, box in self.columns.items() if not box.isChecked()]
        session.preferences.update(
            **{"export format": request.format, "columns left out": left_out},
            **{key: option.isChecked() for key, option in self._remembered.items()},
        )

        def work(guard: Guard, progress: Progress) -> str:
            make_folder(path.parent)
            # The words that the window shows may not know the latest decision yet.
            latest = on_words(inputs, inputs.result(WORDS, stage(progress, 0, 0.2)))
            return export(project, latest, request, path, stage(progress, 0.2, 1), guard)

        def done(what: str) -> None:
            if all(languages):
                remember_languages(session, *languages)
            session.said.emit(f"Exported {what} to {path}")
            self.accept()

        def failed(message: str) -> None:
            self.problem.setText(f"Nothing was exported. {message}")
            self.ok.setEnabled(True)

        self.ok.setEnabled(False)
        save_file(session, self, "Exporting", work, done, failed)

    def _languages(self) -> tuple[str, str] | None:
        """None if the format needs one that has not been given."""
        self.problem.clear()
        if not self._fields.isRowVisible(self.language):
            return "", ""
        try:
            return tag_in(self.language), tag_in(self.gloss_language)
        except HarrisError as error:
            self.problem.setText(str(error))
            return None

    def _follow_format(self) -> None:
        name = LIFT if self.format.value == FIELDWORKS else self.format.value
        format = FORMATS.get(name)
        names_languages = name == FLEXTEXT or bool(format and format.names_languages)
        for each in (self.language, self.gloss_language):
            self._fields.setRowVisible(each, names_languages)
        self._fields.setRowVisible(self.column_boxes, bool(format and format.columns is None))
        # An import into FieldWorks cannot be undone, so it should touch as little as it can.
        self.changed_only.setChecked(name == LIFT)
        self.problem.clear()

    def _cancel_jobs(self) -> None:
        self._session.jobs.cancel(self)
        self._session.jobs.cancel(self.table)

    def _request(self) -> Request:
        selection = Selection(
            self.status.value,
            self.kind.value,
            self.least_count.value(),
            self.order.value,
            chosen_only=self.chosen_only.isChecked(),
            changed_only=self.changed_only.isChecked(),
            terms_only=self.terms_only.isChecked(),
            by_headword=self.by_headword.isChecked(),
        )
        columns = tuple(name for name, box in self.columns.items() if box.isChecked())
        request = Request(self.format.value, selection, columns)
        return replace(request, entries=self._shown) if self.scope.value else request

    def _preview(self) -> None:
        project, request = self._session.project, self._request()
        inputs = self._session.inputs if self._session.words else None
        format = FORMATS.get(LIFT if request.format == FIELDWORKS else request.format)
        of_entries = format is not None
        choices = (self.scope, self.status, self.kind, self.least_count, self.order)
        for each in (*choices, *self._options):
            each.setEnabled(of_entries)
        for option in (self.terms_only, self.by_headword):  # a termbase leaves no choice
            self._fields.setRowVisible(option, not (format and format.is_for_terms))

        def show(result: tuple[int, Sequence[str], list[list[str | int]]]) -> None:
            count, columns, rows = result
            self.count.setText(
                counted(count, "entry", "entries") if of_entries else counted(count, "line")
            )
            if request.selection.changed_only:
                self.count.setText(f"{self.count.text()}, new or changed since the import")
            if chosen := scope_in_words(self._session):
                told = "with the counts and examples of" if of_entries else "of"
                self.count.setText(f"{self.count.text()}, {told} {chosen} only")
            self.table.setRowCount(len(rows))
            self.table.setColumnCount(len(columns))
            self.table.setHorizontalHeaderLabels(list(columns))
            for at, cells in enumerate(rows):
                for place, cell in enumerate(cells):
                    self.table.setItem(at, place, QTableWidgetItem(str(cell)))
            widest = max(self.table.viewport().width() // len(columns), _COLUMN_WIDTH)
            self.table.horizontalHeader().setMaximumSectionSize(widest)
            self.table.resizeColumnsToContents()

        self._session.jobs.start(self.table, lambda _: preview(project, inputs, request), show)
