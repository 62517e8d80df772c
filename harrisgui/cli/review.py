"""`merge`."""

from dataclasses import asdict
from pathlib import Path

import click

from harrisgui.cli.opening import open_project
from harrisgui.cli.output import notify, write_table
from harrisgui.cli.source import PATH
from harrisgui.project.exchange.texts.merging import contested_words, merge_copy
from harrisgui.project.review.span_decisions import disputed_lines
from harrisgui.project.store.erasing import awaiting_erasure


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
