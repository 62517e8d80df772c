"""Gathers entries for an export, with their counts and an example of each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from harrisgui.corpus.concordance import sentence_around
from harrisgui.corpus.languages import language_tag
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens, segmented_lines
from harrisgui.errors import HarrisError
from harrisgui.lexicon.decisions import Status
from harrisgui.lexicon.entries import Entry, Lexicon
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.table import (
    FORMATS,
    Format,
    format_for,
)
from harrisgui.lexicon.records import Record, record_of
from harrisgui.progress import Progress, silent, stage
from harrisgui.project.analyses.morph_counts import (
    NO_HOLDERS,
    Holders,
    count_of,
    example_type,
    morph_holders,
)
from harrisgui.project.analyses.words import WordAnalysis, analyse_words, find_tokens
from harrisgui.project.exchange.annotated import CORPUS_FORMATS, CorpusFormat
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.project import Project

ALL_FORMATS: dict[str, Format | CorpusFormat] = {**FORMATS, **CORPUS_FORMATS}
_PREVIEWED = 40
ORDERS = {"form": "By form", "count": "Most frequent first", "time": "In the order decided"}


@dataclass(frozen=True)
class Selection:
    """Which entries go out, and in what order. An empty field sets no limit."""

    status: str = Status.ACCEPTED
    morph_type: str = ""
    least_count: int = 0
    order: str = "form"  # one of ORDERS, or else as given


@dataclass(frozen=True)
class Request:
    """All that the user asks of an export."""

    format: str
    selection: Selection = field(default_factory=Selection)
    columns: Sequence[str] = Record._fields
    entries: Sequence[Entry] | None = None  # to choose among, if not the whole lexicon


def format_of(path: Path) -> str:
    if name := format_for(path) or ("conllu" if path.suffix.lower() == ".conllu" else None):
        return name
    raise HarrisError(
        f"{path}: the ending names no format; the formats are {', '.join(ALL_FORMATS)}"
    )


def export(
    project: Project,
    words: WordAnalysis | None,
    request: Request,
    path: Path,
    progress: Progress = silent,
    guard: Guard | None = None,
) -> str:
    """Write the file, and say what it holds. `words` saves analysing again."""
    corpus, lexicon = project.corpus, project.lexicon
    guard = guard or Guard(corpus.documents)
    guard.check(path)  # before the wait
    if words:
        tokens = analyse_words(
            corpus, project.settings, lexicon, words, stage(progress, 0, 0.3)
        ).tokens
    else:
        tokens = find_tokens(corpus, project.settings, lexicon, stage(progress, 0, 0.3))
    if request.format in CORPUS_FORMATS:
        with (
            guard.writing(path) as temporary,
            temporary.open("w", encoding="utf-8", newline="\n") as file,
        ):
            file.writelines(
                CORPUS_FORMATS[request.format].pieces(project, tokens, stage(progress, 0.3, 1))
            )
        return "the corpus"
    holders = morph_holders(tokens, project.settings, lexicon, stage(progress, 0.3, 0.5))
    entries = _chosen(project, tokens, holders, request)
    records = records_of(entries, lexicon, tokens, holders, stage(progress, 0.5, 0.7))
    parts = {
        each.id: [
            lexicon.aliases.get(part["entry"], part["entry"]) for part in each.parsed("split")
        ]
        for each in entries
        if each.split
    }
    chosen = FORMATS[request.format]
    with guard.writing(path, chosen.is_folder, chosen.wrote) as aside:
        language = language_tag(project.settings.language) or project.settings.language
        chosen.write(aside, Export(records, request.columns, language, project.name, parts))
    return f"{len(records):,} {'entry' if len(records) == 1 else 'entries'}"


def preview(
    project: Project, words: WordAnalysis | None, request: Request
) -> tuple[int, Sequence[str], list[list[str | int]]]:
    """How many entries would go out, under which columns, and the first rows."""
    tokens = words.tokens if words else None
    if request.format in CORPUS_FORMATS:
        text = next(segmented_lines(tokens)) if tokens else ""
        return (
            len(project.corpus.line_starts),
            ["text"],
            [[line[:300]] for line in text.split("\n")[:_PREVIEWED]],
        )
    holders = morph_holders(tokens, project.settings, project.lexicon) if tokens else NO_HOLDERS
    entries = _chosen(project, tokens, holders, request)
    columns = FORMATS[request.format].columns or request.columns
    records = records_of(entries[:_PREVIEWED], project.lexicon, tokens, holders)
    return len(entries), columns, Export(records, columns).cells()


def _chosen(
    project: Project, tokens: Tokens | None, holders: Holders, request: Request
) -> list[Entry]:
    entries = project.lexicon.entries.values() if request.entries is None else request.entries
    return select(
        filter(FORMATS[request.format].takes, entries), tokens, holders, request.selection
    )


def select(
    entries: Iterable[Entry], tokens: Tokens | None, holders: Holders, selection: Selection
) -> list[Entry]:
    chosen = [
        entry
        for entry in entries
        if selection.status in ("", entry.status) and selection.morph_type in ("", entry.morph_type)
    ]
    if selection.least_count:
        chosen = [
            entry for entry in chosen if count_of(entry, tokens, holders) >= selection.least_count
        ]
    if selection.order in ORDERS:
        chosen.sort(
            key=lambda entry: (fold(entry.form), entry.form, entry.morph_type, entry.homograph)
        )
    if selection.order == "count":
        chosen.sort(key=lambda entry: -count_of(entry, tokens, holders))
    elif selection.order == "time":
        chosen.sort(key=lambda entry: entry.time)
    return chosen


def records_of(
    entries: Iterable[Entry],
    lexicon: Lexicon,
    tokens: Tokens | None,
    holders: Holders,
    progress: Progress = silent,
) -> list[Record]:
    """Without `tokens`, counts are 0 and examples are empty."""
    entries = list(entries)
    if tokens is None:
        return [record_of(entry, lexicon) for entry in entries]
    firsts = np.zeros(len(tokens.forms), dtype=np.int64)
    firsts[tokens.types[::-1]] = np.arange(len(tokens))[::-1]
    records = []
    for done, entry in enumerate(entries):
        if done % 2000 == 0:
            progress(done / len(entries))
        word = example_type(entry, tokens, holders)
        if word is None:
            records.append(record_of(entry, lexicon))
        else:
            example = _sentence_of(tokens, int(firsts[word]))
            records.append(record_of(entry, lexicon, count_of(entry, tokens, holders), example))
    return records


def _sentence_of(tokens: Tokens, token: int) -> str:
    start, end = sentence_around(tokens.corpus, int(tokens.starts[token]), int(tokens.ends[token]))
    return " ".join(tokens.corpus.text[start:end].split())
