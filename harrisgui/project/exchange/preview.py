"""What an export would hold, and why that differs from what the Lexicon shows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from harrisgui.corpus.search.scope import ALL_LINES
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.registry import FORMATS, WEB_PAGE
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.headwords import forms_by_headword
from harrisgui.lexicon.model.records import only_as
from harrisgui.lexicon.storage.originals import LIFT, TOOLBOX, is_imported
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.exchange.annotated import CORPUS_FORMATS, segmented_text
from harrisgui.project.exchange.export import (
    Request,
    chosen_entries,
    columns_of,
    is_by_headword,
    offered_entries,
)
from harrisgui.project.exchange.fieldworks import FIELDWORKS
from harrisgui.project.exchange.interlinear import GLOSSED_FORMATS, preview_glossed
from harrisgui.project.exchange.listing import Lister, View
from harrisgui.project.exchange.queue_rows import QueueRows, queue_rows
from harrisgui.project.exchange.selection import Usage, alphabetical, without_variants
from harrisgui.project.review.entry_filters import CHANGED, ORIGINS, OWN
from harrisgui.project.review.queue import ASKED_COLUMNS
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.progress import Progress, silent

GROUPS = {
    "Tables and lists": ("xlsx", "csv", "tsv", "json", "txt", "stoplist"),
    "Dictionaries": (WEB_PAGE, LIFT, FIELDWORKS, TOOLBOX, "tei", "cldf"),
    "For translation and language tools": ("tbx", "jieba", "hunspell"),
    "Texts": (*GLOSSED_FORMATS, *CORPUS_FORMATS),
}
_PREVIEWED = 40
_LEXEMES = "A dictionary lists stems and affixes, and not the words that are only made of them."
_WORDS = "This format takes only words, and no morphs."
_NARROWER = {
    "stoplist": "A stop list takes only the words labelled v.",
    "tbx": "A termbase takes words under their headwords, and only terms once you have marked any.",
    "jieba": _WORDS,
    "hunspell": _WORDS,
    TOOLBOX: f"{_LEXEMES} A changed record goes with all its subentries.",
}


class Preview(NamedTuple):
    size: int
    columns: Sequence[str]
    rows: list[list[str | int]]  # the first
    view: View | None = None  # of which the rest tells
    shown: int = 0
    unaccepted: int = 0  # of those shown
    remark: str = ""  # what the format does to them


def preview(
    project: Project,
    inputs: Inputs | None,
    request: Request,
    lister: Lister | None = None,
    progress: Progress = silent,
) -> Preview:
    """There are no `inputs` until the words have been found."""
    if request.ranking:
        found = (
            queue_rows(inputs, request.ranking, progress)
            if inputs
            else QueueRows((), ASKED_COLUMNS)
        )
        return Preview(len(found.rows), found.columns, found.cells()[:_PREVIEWED])
    if request.format == FIELDWORKS:
        request = replace(request, format=LIFT)
    if request.format in FORMATS:
        return _of_entries(project, inputs, request, lister or Lister())
    if inputs and request.format in GLOSSED_FORMATS:
        return Preview(*preview_glossed(inputs, _PREVIEWED))
    text = "".join(islice(segmented_text(inputs), _PREVIEWED)) if inputs else ""
    lines = (inputs.result(CHOSEN) if inputs else ALL_LINES).holds(project.corpus.line_starts)
    first = text.split("\n", _PREVIEWED)[:_PREVIEWED]
    return Preview(int(lines.sum()), ["text"], [[line[:300]] for line in first])


def _of_entries(
    project: Project, inputs: Inputs | None, request: Request, lister: Lister
) -> Preview:
    by_headword, lexicon = is_by_headword(request), project.lexicon
    if inputs:
        usage = Usage.of(inputs, by_headword)
    else:
        usage = Usage(lexicon, forms=forms_by_headword(lexicon), by_headword=by_headword)
    view = request.view and lister.settled(project, request.view)
    request = replace(request, view=view)
    shown = offered_entries(project, usage, request, lister)
    entries = chosen_entries(project, usage, request, shown)
    if request.format == WEB_PAGE:
        entries = alphabetical(entries, project.settings.collation)
    columns = FORMATS[request.format].columns or columns_of(request, entries, usage)
    rows = Export(list(map(usage.record, entries[:_PREVIEWED])), columns).cells()
    if not view:
        return Preview(len(entries), columns, rows)
    status = view.rows.status or Status.ACCEPTED
    accepted = [each for each in shown if each.status == status and not only_as(each)]
    expected = accepted if request.selection.chosen_only else shown
    remark = _remark(request.format, view, usage, expected, entries)
    return Preview(
        len(entries), columns, rows, view, len(shown), len(shown) - len(accepted), remark
    )


def _remark(
    format: str, view: View, usage: Usage, expected: list[Entry], entries: Sequence[Entry]
) -> str:
    remarks, size = [], len(expected)
    if usage.index and usage.index.tokens.preferred:
        expected = without_variants(expected, usage.lexicon, usage.index.tokens)
    if len(expected) < size:
        remarks.append("Of the spellings of one word, only the preferred one goes out.")
    if {each.id for each in expected} != {each.id for each in entries}:
        remarks.append(_NARROWER.get(format, _LEXEMES))
    is_broad = view.entries.origin not in (OWN, CHANGED)
    if format == LIFT and is_broad and any(is_imported(each, LIFT) for each in entries):
        remarks.append(
            "An import into FieldWorks cannot be undone. To give it no more than it needs, show "
            f"“{ORIGINS[CHANGED]}” in the Lexicon."
        )
    return " ".join(remarks)
