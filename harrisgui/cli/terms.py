"""`terms`."""

from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import notify, progress_bar, write_table
from harrisgui.cli.source import PATH, load_source, text_options
from harrisgui.project.analyses.terms.analysis import TermAnalyser, listed_forms
from harrisgui.project.analyses.terms.evidence import texts_with_each
from harrisgui.project.analyses.terms.reference import count_reference


@click.command()
@click.argument("source", type=PATH, nargs=-1, required=True)
@click.option("--reference", type=PATH, help="A corpus to compare with, not general language.")
@click.option("--top", type=click.IntRange(0), help="Print only so many.")
@text_options
def terms(
    source: tuple[Path, ...], reference: Path | None, top: int | None, **options: Any
) -> None:
    """Print the words and phrases that mark this corpus, the best first."""
    loaded, counted = load_source(source, **options), ""
    if reference:
        other = load_source([reference], options["encoding"], language=options["language"])
        with progress_bar("Counting the reference") as progress:
            counted = count_reference(reference.name, other.corpus, loaded.settings, progress)
    found = loaded.found(TermAnalyser(counted))
    notify(*filter(None, [found.comparison.notice]))
    counts, texts = found.candidates.phrases.counts, texts_with_each(found.candidates)
    keyness = found.candidates.keyness_of(found.candidates.phrases.words)
    write_table(
        ["form", "count", "score", "headword", "keyness", "texts"],
        (
            (
                found.spaced(each),
                int(counts[each]),
                float(found.scores[each]),
                found.spaced_name(each),
                "" if keyness is None else float(keyness[each]),
                int(texts[each]),
            )
            for each in listed_forms(found)[:top]
        ),
    )
