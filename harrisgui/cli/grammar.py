"""`label` and `classes`."""

from collections import defaultdict
from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import notify, write_table
from harrisgui.cli.source import PATH, load_source, text_options
from harrisgui.corpus.text import fold
from harrisgui.engine.function_words import labelling
from harrisgui.engine.function_words.tiling import SIGNS
from harrisgui.engine.word_classes.classes import METHODS, MOST_CLASSES
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.classes.analysis import INDUCED_CLASSES, all_classes, class_status
from harrisgui.project.analyses.function_words.analysis import LABELLING, final_labels
from harrisgui.project.analyses.words.analysis import TOKENS


@click.command()
@click.argument("source", type=PATH)
@click.option("--method", "label_method", type=click.Choice(list(labelling.METHODS)))
@text_options
def label(source: Path, **settings: Any) -> None:
    """Label each token v (function word), P (content word) or - (neither, or undetermined)."""
    loaded = load_source([source], **settings)
    tokens = loaded.found(TOKENS)
    found = loaded.found(LABELLING)
    notify(*filter(None, [found.notice]))
    text, labels = loaded.corpus.text, final_labels(found, loaded.lexicon).tolist()
    spans = zip(tokens.starts.tolist(), tokens.ends.tolist(), strict=True)
    write_table(
        ["line", "form", "label", "offset", "document"],
        (
            (line, text[start:end], SIGNS[each], offset, document)
            for (document, line, offset), (start, end), each in zip(
                loaded.places(tokens.starts), spans, labels, strict=True
            )
        ),
    )


@click.command()
@click.argument("source", type=PATH)
@click.option("--method", "class_method", type=click.Choice(list(METHODS)))
@click.option(
    "--classes", "class_count", type=click.IntRange(1, MOST_CLASSES), help="50 unless told."
)
@text_options
def classes(source: Path, **settings: Any) -> None:
    """Print each form with each of its classes, the main one first."""
    loaded = load_source([source], **settings)
    tokens = loaded.found(TOKENS)
    analysis = loaded.found(INDUCED_CLASSES)
    notify(*filter(None, [analysis.notice]))
    numbers = {each.id: number for number, each in enumerate(analysis.induced, 1)}
    memberships: dict[str, list[object]] = defaultdict(list)
    for each in all_classes(analysis, loaded.lexicon):
        if class_status(loaded.lexicon, each.id) != Status.REJECTED:
            for form in each.members:
                memberships[fold(form)].append(each.name or numbers[each.id])
    forms = (tokens.forms[each] for each in (-tokens.counts).argsort(kind="stable").tolist())
    write_table(
        ["form", "class"], ((form, name) for form in forms for name in memberships[fold(form)])
    )
