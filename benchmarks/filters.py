"""The Lexicon tab's filters on 200,000 entries: from the filter to its rows, in their order."""

import gc
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import print_table
from fitting.data import lines_of
from harrisgui.corpus.text import Document
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.headwords import forms_by_headword
from harrisgui.project.exchange.listing import Lister, View
from harrisgui.project.exchange.selection import Usage
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.editing import set_column
from harrisgui.project.review.entry_filters import CHANGED, OWN, EntryFilter
from harrisgui.project.review.filters import Filter
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import detect_settings

VIEWS = {
    "Worked on here": View(EntryFilter(origin=OWN)),
    "From one import": View(EntryFilter(origin="list.txt")),
    "New or changed": View(EntryFilter(origin=CHANGED)),
    "Reviewer": View(EntryFilter(reviewer="first")),
    "Date": View(EntryFilter(since="week")),
    "Tagged": View(EntryFilter(tags=("loan",))),
    "Not tagged": View(EntryFilter(without_tags=("loan",))),
    "Terms": View(EntryFilter(terms_only=True)),
    "No gloss": View(EntryFilter(without_gloss=True)),
    "Kind": View(EntryFilter(morph_type="word")),
    "Status": View(rows=Filter(status=Status.ACCEPTED)),
    "Text": View(rows=Filter("e")),
    "Pattern": View(rows=Filter("^on.*heid$", True)),
    "Length": View(rows=Filter(shortest=5)),
    "Count": View(rows=Filter(least_count=1)),
    "By headword": View(by_headword=True),
}


def large_project(folder: Path) -> Project:
    """Half of the imported entries have a gloss, and a second reviewer has worked on 5,000."""
    words = lines_of("morphology", "nl-words.txt")
    forms, text = [*words, *(f"{word}qq" for word in words)][:200_000], " ".join(words[:20_000])
    path = folder / "large.harris"
    project = Project.create(path, [Document("text", text)], detect_settings(text), "first")
    draft = Draft(project)
    for at, form in enumerate(forms):
        draft.set_status(entry := draft.entry(form), Status.ACCEPTED)
        if at % 2:
            question = Question.DEFINITION + ":" if at % 4 == 1 else Question.GLOSS
            draft.answer(entry, question, f"the meaning of {form}")
    project = project.decide(draft.step("import list.txt", is_import=True)).reviewed_by("second")
    draft = Draft(project)
    for at in range(0, len(forms), 40):
        set_column(draft, entry := draft.entry(forms[at]), "tags", "loan")
        set_column(draft, entry, "headword", forms[at + 1])
        draft.answer(entry, Question.TERM, True)
    return project.decide(draft.step("review"))


def timed(work: Callable[[], object]) -> list[str]:
    wall, processor = time.perf_counter(), time.process_time()
    work()
    return [f"{time.perf_counter() - wall:.2f} s", f"{time.process_time() - processor:.2f} s"]


def rows(project: Project) -> Iterator[list[object]]:
    lister, usage, lexicon = Lister(), Usage.of(Inputs.of(project)), project.lexicon

    def listed(view: View) -> list[str]:
        forms = forms_by_headword(lexicon) if view.by_headword else {}
        own = Usage(lexicon, usage.index, usage.holders, forms, view.by_headword)
        return lister.in_order(project, own, view, lister.passing(project, own, view))

    yield ["Opening the tab", "", *timed(partial(listed, View(is_first=True)))]
    yield ["Then, in the background", "", *timed(partial(lister.prepare, project, usage, View()))]
    for name, view in VIEWS.items():
        seconds = timed(partial(listed, view))
        yield [name, f"{len(listed(view)):,}", *seconds]


def main() -> None:
    gc.disable()  # as in the program
    with tempfile.TemporaryDirectory() as folder:
        project = large_project(Path(folder))
        title = f"Filters on {len(project.lexicon.entries):,} entries"
        print_table(title, ["", "Rows", "Time", "Processor"], rows(project))
    gc.enable()
