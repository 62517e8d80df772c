"""`segment`, `gaps` and `candidates`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click
import numpy as np

from harrisgui.cli.output import progress_bar, write_table
from harrisgui.cli.source import PATH, load_source, segmenter_options, text_options
from harrisgui.corpus.tokens import spaced_lines
from harrisgui.engine.segmentation.candidates import RANKINGS, entropy_confidence
from harrisgui.project.analyses.words.analysis import WORDS, find_cuts
from harrisgui.project.analyses.words.offering import offered
from harrisgui.runtime.arrays import true_indices
from harrisgui.runtime.kernel import load_ahead

_GAPS_AT_ONCE = 100_000


@click.command()
@click.argument("source", type=PATH)
@segmenter_options
@text_options
def segment(source: Path, **settings: Any) -> None:
    """Print each line with one space between its tokens."""
    loaded = load_source([source], **settings)
    load_ahead()
    with progress_bar("Finding words") as progress:
        units, cuts = find_cuts(loaded, progress)
    sys.stdout.writelines(spaced_lines(units, true_indices(cuts)))


@click.command()
@click.argument("source", type=PATH)
@segmenter_options
@text_options
def gaps(source: Path, **settings: Any) -> None:
    """Print the figures at every gap inside a clause."""
    loaded = load_source([source], **settings)
    words = loaded.found(WORDS)
    units = words.tokens.units
    inside = np.flatnonzero(~units.edges)

    def rows() -> Iterator[tuple[object, ...]]:
        for first in range(0, len(inside), _GAPS_AT_ONCE):
            some = inside[first : first + _GAPS_AT_ONCE]
            at = words.segmenter.curves(some)
            figures = (at.entropy_ahead, at.entropy_behind, at.variation, at.pmi)
            table = np.column_stack([*figures, words.segmentation.probability[some]]).tolist()
            for place, values in zip(loaded.places(units.starts[some]), table, strict=True):
                yield (*place[1:], *values, place[0])

    columns = "line offset entropy_ahead entropy_behind variation pmi probability document"
    write_table(columns.split(), rows())


@click.command()
@click.argument("source", type=PATH)
@click.option("--rank", "ranking", type=click.Choice(list(RANKINGS)), default="default")
@click.option("--top", type=click.IntRange(0), help="Print only so many.")
@segmenter_options
@text_options
def candidates(source: Path, ranking: str, top: int | None, **settings: Any) -> None:
    """Print the words found, best first."""
    loaded = load_source([source], **settings)
    words = loaded.found(WORDS)
    found = offered(words, loaded, ranking)
    in_bits = entropy_confidence(words.segmentation).tolist()
    figures = (each[:top].tolist() for each in (found.counts, found.confidence, found.scores))
    entropies = ("" if word < 0 else in_bits[word] for word in found.types[:top].tolist())
    write_table(
        ["form", "count", "confidence", "score", "entropy_confidence"],
        zip(found.forms[:top], *figures, entropies, strict=True),
    )
