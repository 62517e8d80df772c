"""Chooses the format and the columns of an export, with a preview. The Lexicon's view says which
entries go out."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QTableWidget, QTableWidgetItem, QWidget

from harrisgui.lexicon.formats.registry import FORMATS
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.records import Record
from harrisgui.lexicon.storage.originals import LIFT
from harrisgui.project.analyses.queues import QUEUES, queue_named
from harrisgui.project.exchange.elan_files import own_name
from harrisgui.project.exchange.export import ALL_FORMATS, Request, languages_of
from harrisgui.project.exchange.fieldworks import FIELDWORKS
from harrisgui.project.exchange.interlinear import ELAN, FLEXTEXT
from harrisgui.project.exchange.listing import Lister, View
from harrisgui.project.exchange.preview import GROUPS, Preview, preview
from harrisgui.project.exchange.queue_rows import QUEUE_FORMATS, Ranking
from harrisgui.project.exchange.selection import AS_GIVEN, Selection
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import unused_path
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.exporting import last_export, run_export
from harrisgui.views.dialogs.files import ask_for_folder, ask_where_to_save
from harrisgui.views.dialogs.languages import (
    FORMS,
    GLOSSES,
    language_field,
    remember_languages,
    tag_in,
)
from harrisgui.views.dialogs.scope import scope_in_words
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import (
    STRETCH,
    Align,
    Choice,
    button,
    column,
    counted,
    described,
    frame,
    growing,
    label,
    row,
)

QUEUE = "queue "  # before a format's name, in the list
_COLUMN_WIDTH = 200
_TITLES = {
    "pos": "part of speech",
    "morph_type": "kind",
    "label": "v/P label",
    "fieldworks_type": "morph type",
    "only_as": "only as",
}


def _formats(ranking: Ranking | None) -> dict[str, Mapping[str, str]]:
    groups: dict[str, Mapping[str, str]] = {}
    if ranking:
        title = QUEUES[ranking.queue].title
        groups["This queue, as it is ranked"] = {
            QUEUE + name: f"The queue {title}: {FORMATS[name].title}" for name in QUEUE_FORMATS
        }
    for heading, names in GROUPS.items():
        groups[heading] = {name: ALL_FORMATS[name].title for name in names}
    return groups


class ExportDialog(Dialog):
    lexicon_wanted = Signal()

    def __init__(
        self, session: Session, parent: QWidget, view: View, ranking: Ranking | None = None
    ) -> None:
        """`ranking` is that of the queue which the user comes from."""
        super().__init__(parent, "Export", "Export…")
        self._session, self._view, self._ranking, self._lister = session, view, ranking, Lister()
        last = last_export(session)
        self._ticks = dict(last[0].ticks or {}) if last else {}
        self.format = Choice("Format", {})
        self.format.offer_groups(_formats(ranking))
        self.format.display("csv")
        self.format.display(session.preferences.get("export format", ""))
        forms, glosses = languages_of(session.settings)
        self.language = language_field(FORMS, forms)
        self.gloss_language = language_field(GLOSSES, glosses)
        self.columns = {
            name: described(QCheckBox(_TITLES.get(name, name)), name) for name in Record._fields
        }
        grid = QGridLayout()
        grid.setContentsMargins(0, 4, 0, 0)
        for place, (name, box) in enumerate(self.columns.items()):
            box.toggled.connect(partial(self._tick, name))
            grid.addWidget(box, place // 3, place % 3)
        self.columns["form"].setEnabled(False)
        self.column_boxes = described(frame(grid), "Columns", "At first, those that hold something")
        self.count = label(role="heading", wrap=True)
        self.source = growing(label(role="muted", wrap=True))
        self.others = button("Choose in the Lexicon", self._go_to_lexicon, "link")
        self.accepted_only = described(
            QCheckBox(),
            "Leave out those that I have not accepted",
            "Entries of another status, and those that came in only as a part or with a class",
        )
        self.accepted_only.setChecked(True)
        self.accepted_only.hide()
        self.remark = label(wrap=True)
        self.table = described(QTableWidget(), "Preview")
        self.table.setProperty("framed", True)
        self.table.setShowGrid(False)
        self.table.setWordWrap(False)
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.verticalHeader().hide()
        self.table.horizontalHeader().setDefaultAlignment(Align.AlignLeft)
        self._fields = form(self.format, self.language, self.gloss_language, self.column_boxes)
        told = (self.count, row(self.source, self.others), self.accepted_only, self.remark)
        left = frame(column(self._fields, STRETCH))
        left.setMinimumWidth(440)
        self.fill(row(left, growing(frame(column(*told, growing(self.table), gap=4))), gap=24))
        self.format.on_change(self._follow_format)
        self.accepted_only.toggled.connect(self._preview)
        for each in (self.language, self.gloss_language):
            each.textChanged.connect(self.problem.clear)
        session.words_changed.connect(self._preview)
        self.finished.connect(self._cancel_jobs)
        self.resize(1100, 520)
        self._follow_format()

    def confirm(self) -> None:
        if self._languages() is None:
            return
        session, request = self._session, self._request()
        format, documents = request.format, session.project.corpus.documents
        about = f" {request.ranking.queue}" if request.ranking else ""
        name = session.project.name + about + ALL_FORMATS[format].suffixes[0]
        if format == ELAN and len(documents) == 1:
            name = own_name(documents[0].name).name
        # FieldWorks takes in all of a LIFT file's folder.
        if format in ("cldf", LIFT, FIELDWORKS):
            parent = ask_for_folder(self, session.preferences, "Where to make the export's folder")
            if parent:
                folder = unused_path(parent, f"{session.project.name} {format.upper()}")
                self.export_to(folder / name if format == LIFT else folder)
        elif format == ELAN and len(documents) > 1:
            told = "A folder for the ELAN files, each under its text’s name"
            if chosen := ask_for_folder(self, session.preferences, told):
                self.export_to(chosen)
        elif path := ask_where_to_save(self, session.preferences, "Export", name):
            self.export_to(path)

    def export_to(self, path: Path) -> None:
        if (languages := self._languages()) is None:
            return
        request = replace(self._request(), language=languages[0], gloss_language=languages[1])
        if not request.ranking:
            self._session.preferences.update(**{"export format": request.format})

        def done() -> None:
            if all(languages):
                remember_languages(self._session, *languages)
            self.accept()

        def failed(message: str) -> None:
            self.problem.setText(f"Nothing was exported. {message}")
            self.ok.setEnabled(True)

        self.ok.setEnabled(False)
        run_export(self._session, self, request, path, done, failed)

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
        self.others.setVisible(format is not None)
        self.problem.clear()
        self._preview()

    def _tick(self, name: str, is_on: bool) -> None:
        self._ticks[name] = is_on
        self._preview()

    def _go_to_lexicon(self) -> None:
        self.reject()
        self.lexicon_wanted.emit()

    def _cancel_jobs(self) -> None:
        self._session.jobs.cancel(self)
        self._session.jobs.cancel(self.table)

    def _request(self) -> Request:
        name, view, is_strict = self.format.value, self._view, self.accepted_only.isChecked()
        selection = Selection(
            status=Status.ACCEPTED if is_strict and not view.rows.status else "",
            order=AS_GIVEN,
            chosen_only=is_strict,
            by_headword=view.by_headword,
        )
        request = Request(name.removeprefix(QUEUE), selection, view=view, ticks=dict(self._ticks))
        return replace(request, ranking=self._ranking) if name.startswith(QUEUE) else request

    def _preview(self) -> None:
        session, request, lister = self._session, self._request(), self._lister
        project, inputs = session.project, session.inputs if session.words else None
        session.jobs.start(
            self.table,
            lambda progress: preview(project, inputs, request, lister, progress),
            partial(self._show, request),
            failed=self.problem.setText,
        )

    def _show(self, request: Request, found: Preview) -> None:
        self._tell(request, found)
        for name, box in self.columns.items():
            with QSignalBlocker(box):
                box.setChecked(name in found.columns)
        self.table.setRowCount(len(found.rows))
        self.table.setColumnCount(len(found.columns))
        self.table.setHorizontalHeaderLabels(list(found.columns))
        for at, cells in enumerate(found.rows):
            for place, cell in enumerate(cells):
                self.table.setItem(at, place, QTableWidgetItem(str(cell)))
        widest = max(self.table.viewport().width() // len(found.columns), _COLUMN_WIDTH)
        self.table.horizontalHeader().setMaximumSectionSize(widest)
        self.table.resizeColumnsToContents()

    def _tell(self, request: Request, found: Preview) -> None:
        chosen, source = scope_in_words(self._session), ""
        if ranking := request.ranking:
            count = counted(found.size, "undecided row")
            order = queue_named(ranking.queue).orders.get(ranking.order, "")
            source = "; ".join([order, *ranking.wanted.in_words()])
        elif view := found.view:
            count = counted(found.size, "entry", "entries")
            count += f", with the counts and examples of {chosen} only" * bool(chosen)
            limits = "; ".join(view.in_words()) or "all entries"
            source = f"The Lexicon shows {found.shown:,}: {limits}."
        else:
            count = counted(found.size, "line") + f", of {chosen} only" * bool(chosen)
        self.count.setText(count)
        self.accepted_only.setText(f"{self.accepted_only.accessibleName()}: {found.unaccepted:,}")
        self.accepted_only.setVisible(bool(found.unaccepted))
        for each, text in ((self.source, source), (self.remark, found.remark)):
            each.setText(text)
            each.setVisible(bool(text))
