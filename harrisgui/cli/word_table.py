"""`words`: all that is known of each word of a corpus."""

from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import write_table
from harrisgui.cli.source import PATH, load_source, text_options
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.project.analyses.function_words.analysis import LABELLING, decided_label
from harrisgui.project.analyses.function_words.queue import label_items, likelier_label
from harrisgui.project.analyses.headwords.analysis import HEADWORDS
from harrisgui.project.analyses.morphs.analysis import FACTORIZED


@click.command()
@click.argument("source", type=PATH, nargs=-1, required=True)
@text_options
def words(source: tuple[Path, ...], **options: Any) -> None:
    """Print each word with its headword, morphs and label, the commonest first."""
    loaded = load_source(source, **options)
    factorized, labelling = loaded.found(FACTORIZED), loaded.found(LABELLING)
    headwords, lexicon = loaded.found(HEADWORDS), loaded.lexicon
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
