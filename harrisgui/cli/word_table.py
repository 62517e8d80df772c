"""`words`: all that is known of each word of a corpus."""

from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import write_table
from harrisgui.cli.scope import scope_options, within
from harrisgui.cli.source import PATH, load_source, text_options
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.project.analyses.function_words.analysis import LABELLING, decided_label
from harrisgui.project.analyses.function_words.queue import label_items, likelier_label
from harrisgui.project.analyses.headwords.analysis import HEADWORDS
from harrisgui.project.analyses.morphs.analysis import FACTORIZED
from harrisgui.project.analyses.texts.chosen import CHOSEN_INDEX


@click.command()
@click.argument("source", type=PATH, nargs=-1, required=True)
@scope_options
@text_options
def words(
    source: tuple[Path, ...], documents: tuple[str, ...], speakers: tuple[str, ...], **options: Any
) -> None:
    """Print each word with its headword, morphs and label, the commonest first."""
    loaded = within(load_source(source, **options), documents, speakers)
    factorized, labelling = loaded.found(FACTORIZED), loaded.found(LABELLING)
    headwords, lexicon = loaded.found(HEADWORDS), loaded.lexicon
    items = list(label_items(labelling, "count"))
    if documents or speakers:
        sequence = loaded.result(CHOSEN_INDEX).tokens.sequence
        counts = dict(zip(sequence.keys, sequence.counts.tolist(), strict=True))
        folded = loaded.settings.orthography.folded
        recounted = (item._replace(frequency=counts[folded(item.form)]) for item in items)
        items = sorted(
            (item for item in recounted if item.frequency), key=lambda item: -item.frequency
        )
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
            for item in items
        ),
    )
