"""Gathers entries for an export, with their counts and an example of each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from harrisgui.corpus.writing.languages import language_tag as tag_of_name
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.lift.writing import UNLISTED
from harrisgui.lexicon.formats.markup import language_tag
from harrisgui.lexicon.formats.registry import FORMATS, Format, format_for
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.headwords import has_terms
from harrisgui.lexicon.model.records import OF_TERMS, Record, filled_columns, record_of
from harrisgui.lexicon.storage.originals import LIFT, TOOLBOX, gloss_language_of, is_imported
from harrisgui.project.analyses.terms.evidence import with_term_figures
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.exchange.annotated import CORPUS_FORMATS, CorpusFormat
from harrisgui.project.exchange.fieldworks import FIELDWORKS, LEXICON_FILE, TEXTS_FILE
from harrisgui.project.exchange.interlinear import (
    FLEXTEXT,
    GLOSSED_FORMATS,
    GlossedFormat,
    export_glossed,
)
from harrisgui.project.exchange.listing import Lister, View
from harrisgui.project.exchange.queue_rows import Ranking, queue_rows
from harrisgui.project.exchange.selection import ORDERS as ORDERS
from harrisgui.project.exchange.selection import WITH_SENSES, Usage, select
from harrisgui.project.exchange.selection import Selection as Selection
from harrisgui.project.exchange.texts.own_files import OwnFiles
from harrisgui.project.review.entry_filters import CHANGED, OWN
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.origins import Origins
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.batches import paced
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, silent, stage

ALL_FORMATS: dict[str, Format | CorpusFormat | GlossedFormat] = {
    **FORMATS,
    **CORPUS_FORMATS,
    **GLOSSED_FORMATS,
    FIELDWORKS: replace(
        FORMATS[LIFT], title="Lexicon and glossed text, for FieldWorks", suffixes=("",)
    ),
}
ROUND_TRIP = (LIFT, TOOLBOX)  # the formats whose entries go back as they came


@dataclass(frozen=True)
class Request:
    """All that the user asks of an export."""

    format: str
    selection: Selection = field(default_factory=Selection)
    columns: Sequence[str] = Record._fields
    view: View | None = None  # its rows are chosen among, and not the whole lexicon
    language: str = ""  # if not the project's, as for the next
    gloss_language: str = ""
    # If given, only the columns that hold something go out, and those that are ticked here.
    ticks: Mapping[str, bool] | None = None
    ranking: Ranking | None = None  # a queue goes out, and not the lexicon


def languages_of(settings: Settings) -> tuple[str, str]:
    """The tags of the forms and of the glosses; empty for one that is not known."""
    own = settings.writing_system or tag_of_name(settings.language)
    return language_tag(own, ""), language_tag(settings.gloss_language, "")


def format_of(path: Path) -> str:
    others = CORPUS_FORMATS | GLOSSED_FORMATS
    named = (name for name, each in others.items() if path.suffix.lower() in each.suffixes)
    if name := format_for(path) or (path.suffix and next(named, None)):
        return name
    raise HarrisError(
        f"{path}: the ending names no format; the formats are {', '.join(ALL_FORMATS)}"
    )


def export(
    project: Project,
    inputs: Inputs | None,
    request: Request,
    path: Path,
    progress: Progress = silent,
    guard: Guard | None = None,
) -> str:
    """Write the file, and say what it holds. The project's `inputs` may have results."""
    inputs, guard = inputs or Inputs.of(project), guard or Guard(project.corpus.documents)
    guard.check(path)  # before the wait
    inputs.result(TOKENS, stage(progress, 0, 0.3))
    if request.ranking:
        rows = queue_rows(inputs, request.ranking, stage(progress, 0.3, 0.9))
        with guard.writing(path) as aside:
            FORMATS[request.format].write(aside, rows)
        return f"{len(rows.rows):,} {'row' if len(rows.rows) == 1 else 'rows'}"
    if request.format == FIELDWORKS:
        return _for_fieldworks(project, inputs, request, path, stage(progress, 0.3, 1), guard)
    if glossed := GLOSSED_FORMATS.get(request.format):
        forms, glosses = languages_of(project.settings)
        languages = request.language or forms, request.gloss_language or glosses
        rest = stage(progress, 0.3, 1)
        return export_glossed(inputs, glossed, languages, path, guard, rest, OwnFiles(project).of)
    if request.format in CORPUS_FORMATS:
        with (
            guard.writing(path) as temporary,
            temporary.open("w", encoding="utf-8", newline="\n") as file,
        ):
            file.writelines(CORPUS_FORMATS[request.format].pieces(inputs, stage(progress, 0.3, 1)))
        return "the corpus"
    usage = Usage.of(inputs, is_by_headword(request), stage(progress, 0.3, 0.4))
    offered = offered_entries(project, usage, request, Lister())
    entries, chosen = chosen_entries(project, usage, request, offered), FORMATS[request.format]
    gathered = _gather(project, entries, usage, request, stage(progress, 0.4, 0.7))
    if chosen.columns is None and set(OF_TERMS).intersection(gathered.columns):
        records = with_term_figures(gathered.records, inputs, stage(progress, 0.7, 0.9))
        gathered = replace(gathered, records=records)
    with guard.writing(path, chosen.is_folder) as aside:
        chosen.write(aside, gathered)
    return f"{len(entries):,} {'entry' if len(entries) == 1 else 'entries'}"


def _for_fieldworks(
    project: Project, inputs: Inputs, request: Request, path: Path, progress: Progress, guard: Guard
) -> str:
    """Both files name the same languages, or FieldWorks would link no morph to its entry."""
    forms, glosses = languages_of(project.settings)
    request = replace(
        request,
        language=request.language or forms or UNLISTED,
        gloss_language=request.gloss_language or glosses or "en",
    )
    with guard.writing(path, is_folder=True) as aside:
        entries, words = (
            export(project, inputs, replace(request, format=format), aside / name, own)
            for format, name, own in (
                (LIFT, LEXICON_FILE, stage(progress, 0, 0.3)),
                (FLEXTEXT, TEXTS_FILE, stage(progress, 0.3, 1)),
            )
        )
    return f"{LEXICON_FILE} with {entries}, to be imported first, and {TEXTS_FILE} with {words}"


def _gather(
    project: Project, entries: Sequence[Entry], usage: Usage, request: Request, progress: Progress
) -> Export:
    lexicon, format = project.lexicon, request.format
    records, articles, examples = [], {}, {}
    for done, entry in enumerate(entries):
        if done % 2000 == 0:
            progress(done / len(entries))
        articles[entry.id] = article = article_of(entry)
        shown = examples[entry.id] = usage.examples(entry, article) if format in WITH_SENSES else {}
        first = next((each.text for some in shown.values() for each in some), "")
        records.append(usage.record(entry, article, first))
    parts = {
        each.id: [
            lexicon.aliases.get(part["entry"], part["entry"]) for part in each.parsed("split")
        ]
        for each in entries
        if each.split
    }
    language, gloss_language = languages_of(project.settings)
    gathered = Export(
        records,
        columns_of(request, entries, usage),
        request.language or language,
        project.name,
        request.gloss_language or gloss_language or "en",
        parts,
        {
            each.id: usage.counted_forms(each)
            for each in entries
            if usage.by_headword or each.id in usage.forms
        },
        articles,
        {each.id: own for each in entries if (own := gloss_language_of(each))},
        alphabet=project.settings.collation,
        imported={each.id for each in entries if is_imported(each)},
        examples=examples,
    )
    if format not in ROUND_TRIP:
        return gathered
    imported = {each.id for each in lexicon.entries.values() if is_imported(each, format)}
    return replace(
        gathered,
        times={each.id: each.time for each in entries},
        sources=project.originals(format, imported),
        frames=project.frames(format),
        is_whole=not request.selection.changed_only and imported <= articles.keys(),
    )


def is_by_headword(request: Request) -> bool:
    return request.selection.by_headword or FORMATS[request.format].by_headword


def offered_entries(
    project: Project, usage: Usage, request: Request, lister: Lister
) -> list[Entry]:
    """Those that the selection and the format choose among."""
    if not (view := request.view):
        return list(project.lexicon.entries.values())
    return lister.rows(project, replace(usage, by_headword=view.by_headword), view)


def chosen_entries(
    project: Project, usage: Usage, request: Request, offered: Sequence[Entry]
) -> list[Entry]:
    taken = filter(FORMATS[request.format].takes, offered)
    selection = request.selection
    if selection.changed_only and request.format not in ROUND_TRIP:
        own = project.worked_on()  # there is no original to compare with, so the log says
        taken = filter(lambda entry: entry.id in own, taken)
    if FORMATS[request.format].is_for_terms and has_terms(project.lexicon):
        selection = replace(selection, terms_only=True)
    kept = selection.keep(taken, project.lexicon, partial(Origins().updated, project))
    chosen = select(kept, selection, request.format, usage, project.settings.collation)
    origin = (request.view.entries if request.view else selection).origin
    if request.format == TOOLBOX and (selection.changed_only or origin in (OWN, CHANGED)):
        return _whole_records(project, chosen, selection.status)
    return chosen


def columns_of(request: Request, entries: Sequence[Entry], usage: Usage) -> Sequence[str]:
    if request.ticks is None or FORMATS[request.format].columns:
        return request.columns
    filled = {"form"}
    if counted := next(filter(usage.count, paced(entries)), None):
        filled |= filled_columns(usage.record(counted))
    for entry in paced(entries):
        filled |= filled_columns(record_of(entry, usage.lexicon))
    if any(each.id in usage.forms for each in entries):
        filled.add("forms")
    if any(Question.TERM in each.more and each.answer(Question.TERM) for each in entries):
        filled.update(OF_TERMS)
    return [name for name in request.columns if request.ticks.get(name, name in filled)]


def _whole_records(project: Project, chosen: list[Entry], status: str) -> list[Entry]:
    """Toolbox replaces a record with all its subentries, so they go together."""
    entries = project.lexicon.entries
    imported = {each.id for each in entries.values() if is_imported(each, TOOLBOX)}
    record = {key: each.parent or key for key, each in project.originals(TOOLBOX, imported).items()}
    ids = {each.id for each in chosen}
    wanted = {record[key] for key in ids & imported}
    kin = (entries[key] for key, own in record.items() if own in wanted and key not in ids)
    return chosen + [each for each in kin if status in ("", each.status)]
