"""Turns a table of decisions into one step."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any

from harrisgui.corpus.readers.files.tables import Row, Table
from harrisgui.lexicon.formats.incoming import Dictionary, Termbase
from harrisgui.lexicon.model.decisions import VERDICTS, WITH_THE_CLASS, Question, Status, Step
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.morph_types import MORPH_TYPES, WORD, kind_of
from harrisgui.lexicon.model.records import AS_A_PART
from harrisgui.project.analyses.queues import QUEUES, queue_named
from harrisgui.project.analyses.senses.entries import decide_same
from harrisgui.project.exchange.dictionary import dictionary_step
from harrisgui.project.exchange.termbase import termbase_step
from harrisgui.project.review.draft import Draft, checked_form, named
from harrisgui.project.review.editing import set_classes, set_column
from harrisgui.project.review.morphs import morphs_of
from harrisgui.project.review.queue import Queue, Verdict
from harrisgui.project.review.senses import ARTICLE_COLUMNS
from harrisgui.project.review.typed_morphs import marked_affixes
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError

_ATTRIBUTES = {"label", "parts", "morphs", "classes", "note", "headword", "tags", *ARTICLE_COLUMNS}
_ABOUT_ENTRIES = {*_ATTRIBUTES, "morph_type"}
REQUIRED_COLUMNS = ("form", "status")
# What an export of all entries holds besides decisions.
_NO_DECISION = (Status.UNDECIDED, Status.DISPUTED)
SAME = "same"  # the one kind of row that no queue asks about
_QUEUE_OF = {kind: name for name, listed in QUEUES.items() for kind in listed.kinds}


def table_step(project: Project, table: Table, settles: bool = False) -> tuple[Step, int]:
    """The step, and how many rows it decides. Any bad row refuses the whole table."""
    draft = Draft(project, settles)
    count = _apply(draft, table, may_respell=False)
    return draft.step(f"apply the decisions of {table.path.name}"), count


def import_step(
    project: Project, table: Table, gloss_language: str = "", national_language: str = ""
) -> Step:
    """An entry that comes back from another program may have been respelt there."""
    if isinstance(table, Dictionary):
        return dictionary_step(project, table, gloss_language, national_language)
    if isinstance(table, Termbase):
        return termbase_step(project, table)
    draft = Draft(project, settles=False)
    _apply(draft, table, may_respell=True)
    return draft.step(f"import {table.path.name}", is_import=True)


def _apply(draft: Draft, table: Table, may_respell: bool) -> int:
    decided: dict[tuple[str, ...], tuple[Status, int]] = {}
    row = None

    def check(what: tuple[str, ...], form: str, status: Status) -> None:
        assert row
        earlier, line = decided.setdefault(what, (status, row.line))
        if earlier != status:
            raise HarrisError(f"{named([form])} is {status} here, but {earlier} on line {line}")

    def verdicts(kind: str, rows: Sequence[Row]) -> Iterator[Verdict]:
        nonlocal row
        further = _queue_of(kind).further_columns if kind in _QUEUE_OF else {}
        for row in rows:
            other = row["value"] * (kind == Question.SPELLING)  # a form may be in several pairs
            check((row["form"], kind, other), row["form"], status := _status(row["status"], kind))
            # Tables of lines have always been taken with whatever other columns they have.
            lost = sorted(filter(row.__getitem__, _ABOUT_ENTRIES.difference(further)))
            if kind != Question.LINE and lost:
                raise HarrisError(f"a row of the kind “{kind}” cannot fill the column “{lost[0]}”")
            yield (verdict := Verdict(row["form"], status, row["value"]))
            for column in filter(row.__getitem__, further):
                further[column](draft, verdict, row[column])

    try:
        # All entries first, so that one keeps its UUID though an earlier row has it as a part.
        entries, others = [], defaultdict(list)
        for row in table.rows:
            if (kind := _kind(row["kind"])) != SAME and kind in _queue_of(kind).entry_kinds:
                entries.append((row, kind, _entry(draft, row, may_respell)))
            else:
                others[kind].append(row)
        same = others.pop(SAME, [])
        count = sum(
            _queue_of(kind).decide_rows(draft, draft.inputs, verdicts(kind, rows))
            for kind, rows in others.items()
        )
        decided.clear()
        for row, kind, entry in entries:  # a cut follows the types that any row states
            if row["status"].lower() != Status.ACCEPTED:
                continue
            if kind == Question.MORPHS:
                draft.stated.update(marked_affixes(entry.form, row["value"]))
            elif kind == WORD:
                draft.stated.update(morphs_of(entry))
        for row, kind, entry in entries:
            status, value = _status(row["status"], kind), row["value"]
            if may_respell and _is_unchosen(row, entry) and status == Status.ACCEPTED:
                if row["only_as"] == AS_A_PART and entry.status == Status.UNDECIDED:
                    draft.answer(entry, Question.PART, True)
            elif status not in _NO_DECISION:
                check((entry.id, kind, value), entry.form, status)
                _queue_of(kind).entry_kinds[kind](draft, entry, status, value)
            for column, text in row.cells.items():
                if column == "classes" and text and row["only_as"] and status in _NO_DECISION:
                    set_classes(draft, entry, text, WITH_THE_CLASS)
                elif text and column in _ATTRIBUTES and not _says_nothing(row, column):
                    set_column(draft, entry, column, text, bare_links=False)
        count += len(decided)
        count += decide_same(draft, verdicts(SAME, same))
    except HarrisError as error:
        assert row
        raise table.error(row, error) from error
    return count


def _is_unchosen(row: Row, entry: Entry) -> bool:
    """An export's parts and class members are no more chosen when they come back."""
    if not (only_as := row["only_as"]):
        return False
    is_incidental = only_as == AS_A_PART or bool(row["classes"])
    return is_incidental and entry.status in (Status.UNDECIDED, Status.ACCEPTED)


def _says_nothing(row: Row, column: str) -> bool:
    """A form is its own headword until someone decides. And whoever changes the kind in a
    spreadsheet need not change the morph type to match."""
    if column == "headword":
        return row[column] == row["form"] or bool(row["kind"])
    return column == "fieldworks_type" and kind_of(row[column].lower()) != (
        row["morph_type"].lower() or WORD
    )


@cache
def _queue_of(kind: str) -> Queue[Any, Any]:
    return queue_named(_QUEUE_OF[kind])


@lru_cache(64)
def _kind(cell: str) -> str:
    kind = cell.lower() or WORD
    if kind not in _QUEUE_OF and kind != SAME:
        raise HarrisError(f"the kind “{cell}” is not one of {', '.join([*_QUEUE_OF, SAME])}")
    return kind


@lru_cache(64)
def _status(cell: str, kind: str) -> Status:
    status = cell.lower()
    if status not in VERDICTS and (kind != WORD or status not in list(Status)):
        found = f"the status “{cell}”" if status else "an empty status"
        raise HarrisError(f"{found} is neither “accepted” nor “rejected”")
    return Status(status)


def _entry(draft: Draft, row: Row, may_respell: bool) -> Entry:
    form, morph_type = checked_form(row["form"]), row["morph_type"].lower() or WORD
    if morph_type not in MORPH_TYPES:
        raise HarrisError(f"the morph type “{morph_type}” is not one of {', '.join(MORPH_TYPES)}")
    if (identifier := row["id"]) and (known := draft.lexicon.entry(identifier.lower())):
        if may_respell:
            draft.respell(known, form, morph_type)
        elif draft.lexicon.key(known.form) != draft.lexicon.key(form):
            raise HarrisError(f"that id belongs to “{known.form}”, not to “{form}”")
        return known
    entries = draft.lexicon.homographs(form, morph_type)
    if number := row["homograph"]:  # as in a table exported from another project
        if not (number.isdecimal() and len(number) < 6):
            raise HarrisError(f"the homograph number “{number}” is not a small whole number")
        numbered = entries and [entry for entry in entries if entry.homograph == int(number)]
        if not numbered:
            return draft.new_entry(form, morph_type, int(number), identifier)
        if len(numbered) < len(entries) or len(numbered) == 1:
            return next((each for each in numbered if each.form == form), numbered[0])
    if len({each.homograph for each in entries}) > 1:
        raise HarrisError(f"“{form}” has {len(entries)} entries; an “id” column must say which")
    return draft.entry(form, morph_type)
