"""`words`: all that is known of each word of a corpus."""

from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import progress_bar, write_table
from harrisgui.cli.source import PATH, load_source, text_options
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.project.analyses.function_words.analysis import (
    decided_label,
    label_items,
    learn_labels,
    likelier_label,
)
from harrisgui.project.analyses.headwords.analysis import analyse_headwords
from harrisgui.project.analyses.morphs.analysis import factorize_corpus
from harrisgui.runtime.progress import stage


@click.command()
@click.argument("source", type=PATH, nargs=-1, required=True)
@text_options
def words(source: tuple[Path, ...], **options: Any) -> None:
    """Print each word with its headword, morphs and label, the commonest first."""
    loaded = load_source(source, **options)
    tokens, settings, lexicon = loaded.tokens(), loaded.settings, loaded.lexicon
    with progress_bar("Analysing words") as progress:
        factorized = factorize_corpus(tokens, settings, lexicon, stage(progress, 0, 0.5))
        labelling = learn_labels(tokens, settings.label_method, lexicon, stage(progress, 0.5, 0.7))
        headwords = analyse_headwords(tokens, settings, lexicon, progress=stage(progress, 0.7, 1))
    write_table(
        ["form", "count", "headword", "morphs", "label"],
        (
            (
                item.form,
                item.frequency,
                headwords.by_form[item.form],
                PLUS.join(factorized.pieces_of(item.form)),
                decided_label(lexicon, item.form) or likelier_label(item),
            )
            for item in label_items(labelling, "count")
        ),
    )
