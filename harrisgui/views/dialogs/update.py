"""Shows what has changed in the texts' files, before it is taken in."""

from collections.abc import Collection
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from harrisgui.corpus.versions.merging import Conflict
from harrisgui.corpus.versions.revising import Revising
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, AlignedFiles
from harrisgui.project.analyses.glosses.carrying import following
from harrisgui.project.exchange.texts.updating import Intake, intake_step, revisings, tier_changes
from harrisgui.project.review.corrections import words_compared
from harrisgui.project.store.project import Project
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.dialogs.differences import Differences, differences_html
from harrisgui.views.session.session import Session
from harrisgui.views.session.writer import MANY
from harrisgui.views.widgets.controls import counted, described, growing, label
from harrisgui.views.widgets.theme import Theme
from harrisgui.views.widgets.virtual_table import TextTable

_SHOWN = 160  # characters of a line in conflict


class _Preview(NamedTuple):
    revised: dict[str, Revising]
    summary: str
    differences: str
    left: list[tuple[str, str, str]]


class UpdateDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget, intake: Intake) -> None:
        super().__init__(parent, "Update the texts", "Take the changes in")
        self._session, self._intake = session, intake
        self._revised: dict[str, Revising] = {}
        changed = [each.document.name for each in intake.changed]
        what = changed[0] if len(changed) == 1 else counted(len(changed), "text")
        heading = label(f"Changes in {what}" if changed else "Changes in the files", "heading")
        self.summary = label("Comparing…", wrap=True)
        self.differences = Differences(session.look)
        self.conflicts = described(QListWidget(), "Corrections to keep")
        self.conflicts.setProperty("framed", True)
        self.conflicts.setWordWrap(True)
        for update, conflict in intake.conflicts:
            theirs = conflict.theirs[:_SHOWN] or "(no such line)"
            item = QListWidgetItem(
                f"{update.document.name}, line {conflict.line + 1:,}\n"
                f"Yours: {conflict.ours[:_SHOWN]}\nIn the file: {theirs}"
            )
            item.setCheckState(
                Qt.CheckState.Checked if conflict.theirs else Qt.CheckState.Unchecked
            )
            self.conflicts.addItem(item)
        asking = label(
            "The file has changed words that were also corrected here. Tick where yours should "
            "stay.",
            "heading",
            wrap=True,
        )
        self.left_title = label(
            "These decisions were about words that change, and stay behind", "heading"
        )
        self.left = TextTable(
            "Decisions that stay behind", session.look, {"Text": 0, "Decision": 260, "Where": 170}
        )
        self.left.setProperty("framed", True)
        parts = (asking, growing(self.conflicts, 2), self.left_title, growing(self.left, 2))
        self.fill(heading, self.summary, growing(self.differences, 3), *parts)
        for part in parts:
            part.setVisible(bool(intake.conflicts) and part in parts[:2])
        self.conflicts.itemChanged.connect(self._preview)
        self.resize(900, 600)
        self._preview()

    def confirm(self) -> None:
        self.accept()
        take_in(self._session, self._intake, self._revised)

    def _preview(self) -> None:
        project, intake, theme = self._session.project, self._intake, self._session.look.theme
        inputs = self._session.inputs
        ticked = (
            self.conflicts.item(at).checkState() == Qt.CheckState.Checked
            for at in range(self.conflicts.count())
        )
        kept = {
            conflict
            for (_, conflict), is_kept in zip(intake.conflicts, ticked, strict=True)
            if is_kept
        }

        def show(found: _Preview) -> None:
            self._revised = found.revised
            self.summary.setText(found.summary)
            self.differences.setHtml(found.differences)
            self.differences.setVisible(bool(found.differences))
            self.left.show_rows(found.left)
            for part in (self.left_title, self.left):
                part.setVisible(bool(found.left))
            self.ok.setEnabled(True)

        self.ok.setEnabled(False)
        self._session.jobs.start(
            self,
            lambda _: _previewed(project, inputs.result(ALIGNED_FILES), intake, kept, theme),
            show,
            failed=self.problem.setText,
        )


def take_in(session: Session, intake: Intake, revised: dict[str, Revising] | None = None) -> None:
    before = session.project.undoable

    def tell() -> None:
        if session.project.undoable != before:
            session.say_saved()
        elif left_out := intake.matches.left_out:
            session.said.emit(
                f"{left_out[0]} was removed or erased, and stays out. Add the file itself to have "
                "it back."
            )
        else:
            session.said.emit("The texts are as their files are.")

    session.decide(lambda now: intake_step(now, intake, revised or {}), MANY, tell)


def _previewed(
    project: Project,
    aligned: AlignedFiles,
    intake: Intake,
    kept: Collection[Conflict],
    theme: Theme,
) -> _Preview:
    revised, matches = revisings(project, intake, kept), intake.matches
    carried, left, places = following(project, aligned, revised)
    names = {each.text.id: each.document.name for each in intake.updates}
    rows = [
        (f"{names[text]}, " * (len(revised) > 1) + f"line {each.line + 1:,}", each.old, each.new)
        for text, revising in revised.items()
        for each in revising.differences
    ]
    others = sum(each.has_other_news for each in intake.updates if not each.merging)
    counts = {
        "Lines that change": len(rows),
        "Texts with other translations, glosses, speakers or times": others,
        "New texts": len(matches.new),
        "Texts that their file no longer has": len(matches.gone),
        "Files that cannot be read, and stay as they were": len(set(matches.problems.values())),
        "Decisions that follow their words": carried,
        "Decisions that stay behind": left,
    }
    summary = "".join(f"{what}: {count:,}.  " for what, count in counts.items() if count)
    words = words_compared(project.settings.orthography)
    rows += [
        (f"{names[text]}, " * (len(intake.changed) > 1) + f"line {line + 1:,}, {tier}", old, new)
        for text, line, tier, old, new in tier_changes(project, intake)
    ]
    return _Preview(
        revised,
        f"{summary}One Undo takes it all back.",
        differences_html(rows, len(rows), words, theme) if rows else "",
        [(each.text, each.decision, each.where) for each in places],
    )
