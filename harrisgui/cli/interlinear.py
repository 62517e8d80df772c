"""`interlinear`, and what the other commands say about glossed files."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import click
import numpy as np

from harrisgui.cli.output import notify, progress_bar, write_table
from harrisgui.cli.scope import scope_options, with_line_details, within
from harrisgui.cli.source import PATH, load_source, text_options
from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.corpus.readers.roles import APPROVED, GUESS
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import GLOSSED_FILES
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.analyses.glosses.arrival import told_of
from harrisgui.project.analyses.glosses.glossing import Glossing
from harrisgui.project.analyses.glosses.steps import (
    import_glossed,
    waiting_files,
)
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.analyses.translations.analysis import SUGGESTIONS
from harrisgui.project.store.project import Project, is_project
from harrisgui.runtime.batches import batched
from harrisgui.runtime.progress import Progress, stage

_COLUMNS = "line form morphs gloss status offset document speaker start end translation suggestions"


@click.command()
@click.argument("source", type=PATH, nargs=-1, required=True)
@scope_options
@text_options
def interlinear(
    source: tuple[Path, ...], documents: tuple[str, ...], speakers: tuple[str, ...], **options: Any
) -> None:
    """Print each word with its morphs and gloss, approved or guessed."""
    loaded = load_source(source, **options)
    if is_project(source[0]):
        mention_waiting(loaded.lexicon)
    else:
        loaded = with_line_details(loaded)
        _list_problems([kept.file for kept in loaded.result(GLOSSED_FILES)])
    loaded = within(loaded, documents, speakers)

    def rows(glossing: Glossing, progress: Progress) -> Iterator[Sequence[object]]:
        suggestions = loaded.result(SUGGESTIONS)
        lines = glossing.lines(progress, loaded.result(CHOSEN))
        for words in batched((word, line.sentence) for line in lines for word in line.words):
            places = loaded.places(np.array([each.start for each, _ in words], dtype=np.int64))
            for (word, sentence), (document, number, offset) in zip(words, places, strict=True):
                details = sentence.speaker, *(sentence.times or ("", "")), sentence.translation
                status = GUESS if word.is_guess else APPROVED
                offered = " | ".join(each.gloss for each in suggestions.at(word.start, word.form))
                yield number, word.form, *word.lines, status, offset, document, *details, offered

    with progress_bar("Glossing") as progress:
        glossing = loaded.result(GLOSSES, stage(progress, 0, 0.2)).glossing
        write_table(
            _COLUMNS.split(),
            rows(glossing, stage(progress, 0.2, 1)),
        )


def mention_waiting(lexicon: Lexicon) -> None:
    if files := waiting_files(lexicon):
        names = files[0].name + f" and {len(files) - 1:,} more" * (len(files) > 1)
        notify(f"the glosses in {names} are not used until `harrisgui import` takes them in")


def take_in(project: Project, files: Sequence[GlossedFile]) -> None:
    project = project.decide(import_glossed(project, files))
    _list_problems(files)
    notify(told_of(files, project))


def _list_problems(files: Sequence[GlossedFile]) -> None:
    for file in files:
        notify(*(f"{file.name}, {each}; those glosses are left out" for each in file.problems))
