"""`merge` and `evaluate`."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from harrisgui.cli.opening import open_project
from harrisgui.cli.output import notify, progress_bar, write_table
from harrisgui.cli.source import PATH, force_option, load_source, segmenter_options, text_options
from harrisgui.corpus.readers.files.tables import read_as_text
from harrisgui.corpus.readers.gold import Gold, parse_gold
from harrisgui.project.analyses.words.analysis import WORDS, on_words
from harrisgui.project.evaluation import evaluate as evaluating
from harrisgui.project.evaluation.categories import with_categories
from harrisgui.project.evaluation.golds import own_gold
from harrisgui.project.evaluation.report import write_report
from harrisgui.project.exchange.texts.merging import contested_words, merge_copy
from harrisgui.project.review.span_decisions import disputed_lines
from harrisgui.project.store.erasing import awaiting_erasure
from harrisgui.project.store.guard import Guard

_NOTICES_SHOWN = 200


@click.command()
@click.argument("project", type=PATH)
@click.argument("other", type=PATH)
def merge(project: Path, other: Path) -> None:
    """Take in the decisions of a colleague's copy, and print how far you agree."""
    merged, agreement = merge_copy(open_project(project), other)
    for line in disputed_lines(merged):
        notify(
            f"{line.where} is disputed: {line.reviewer} has "
            f"{f'“{line.text}”' if line.text else 'taken it out'}"
        )
    for word in contested_words(merged):
        glosses = (each.gloss_line for each in (word.analysis, word.rival) if each)
        notify(f"“{word.form}” is disputed: the two copies' files have {' and '.join(glosses)}")
    for text in awaiting_erasure(merged):
        notify(
            f"“{text.name}” has been erased in the other copy, and is removed here; `harrisgui "
            "remove --erase` erases it"
        )
    figures = asdict(agreement)
    if count := figures.pop("side_by_side"):
        notify(
            f"wordings that differ are kept side by side, with “ | ” between them, in {count:,} of "
            "the glosses, notes and other fields"
        )
    write_table(
        ["metric", "value"],
        ((name, "nan" if value is None else value) for name, value in figures.items()),
    )


@click.command()
@click.argument("source", type=PATH)
@click.option(
    "--gold",
    type=PATH,
    help="Spaced text, CoNLL-U, trees, interlinear text, or a table of splits or morphs.",
)
@click.option(
    "--against", type=click.Choice(list(evaluating.STAND_INS)), help="Instead of a gold file."
)
@click.option("--report", type=PATH, help="Also write all the tables as an HTML page.")
@force_option
@segmenter_options
@text_options
def evaluate(
    source: Path,
    gold: Path | None,
    against: str | None,
    report: Path | None,
    force: bool,
    **settings: Any,
) -> None:
    """Score the analyses against a gold standard. Shares run from 0 to 1.

    With no --gold, a treebank or an interlinear text is its own gold standard.
    """
    if gold and against:
        raise click.UsageError("give either --gold or --against")
    loaded = load_source([source], **settings)
    reference: Gold | str = against or ""
    if gold:
        decoded = read_as_text(gold, settings["encoding"])
        notify(*decoded.notices(gold))
        reference = parse_gold(decoded.text, gold)
    elif not against:
        if not (own := own_gold(loaded.corpus.documents, loaded.lexicon)):
            raise click.UsageError("give either --gold or --against: this has no gold of its own")
        reference = own
    inputs = on_words(loaded, loaded.found(WORDS))
    with progress_bar("Comparing") as progress:
        found = evaluating.evaluate(inputs, reference, progress)
    notify(*found.notices, *found.left_out[:_NOTICES_SHOWN])
    if len(found.left_out) > _NOTICES_SHOWN:
        notify(f"and {len(found.left_out) - _NOTICES_SHOWN:,} more lines differ")
    if taught := [each.title.lower() for each in found.scorers if each.is_taught]:
        notify(
            f"the project's decisions bear on the {', '.join(taught)}; the metrics that end in "
            "undecided_taught leave the decided items out"
        )
    if report:
        sections, title = (
            with_categories(found.sections, loaded.lexicon),
            f"{source.stem} against {found.title}",
        )
        guard = Guard(loaded.corpus.documents, [gold] if gold else [], force)
        write_report(
            report, guard, title, sections, loaded.corpus, loaded.settings, loaded.lexicon, {}
        )
    write_table(["metric", "value"], found.metrics.items())
