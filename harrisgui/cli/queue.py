"""`queue`, and the table of what it can ask about."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import progress_bar, write_table
from harrisgui.cli.source import PATH, Source, load_source, text_options
from harrisgui.project.analyses.function_words.analysis import label_questions, likelier_label
from harrisgui.project.analyses.words.analysis import informative_items
from harrisgui.project.analyses.words.lines import LINE, as_cut, informative_line_items, line_of

# The form, the kind under which `decide` takes the answer, the count and the proposal.
QueueRow = tuple[str, str, int, str]


def _words(source: Source, top: int) -> Iterator[QueueRow]:
    for item in informative_items(source.words(), source.lexicon):
        yield item.form, item.proposal or "word", item.frequency, item.form


def _labels(source: Source, top: int) -> Iterator[QueueRow]:
    for item in label_questions(source.tokens(), source.settings, source.lexicon):
        yield item.form, "label", item.frequency, likelier_label(item)


def _morphs(source: Source, top: int) -> Iterator[QueueRow]:
    from harrisgui.project.analyses.morphs.analysis import morph_questions

    for item in morph_questions(source.tokens(), source.settings, source.lexicon):
        yield item.form, "morphs", item.frequency, item.proposal


def _compounds(source: Source, top: int) -> Iterator[QueueRow]:
    from harrisgui.project.analyses.compounds.analysis import compound_questions

    with progress_bar("Finding compounds") as progress:
        items = compound_questions(source.tokens(), source.settings, source.lexicon, progress)
    for item in items:
        yield item.form, "split", item.frequency, item.proposal


def _headwords(source: Source, top: int) -> Iterator[QueueRow]:
    from harrisgui.project.analyses.headwords.analysis import analyse_headwords, open_paradigms

    found = analyse_headwords(source.tokens(), source.settings, source.lexicon)
    for each in open_paradigms(found, top):
        yield found.form_to_ask(each), "headword", each.total, each.headword


def _lines(source: Source, top: int) -> Iterator[QueueRow]:
    words = source.words()
    for item in informative_line_items(words, source.lexicon, top):
        yield item.form, LINE, item.frequency, as_cut(words.tokens, line_of(source.corpus, item))


# Each gives the undecided items, best first. The first `top` make a batch that does not repeat
# itself, and any after those are not read.
ABOUT: dict[str, Callable[[Source, int], Iterable[QueueRow]]] = {
    "words": _words,
    "lines": _lines,
    "labels": _labels,
    "morphs": _morphs,
    "compounds": _compounds,
    "headwords": _headwords,
}


@click.command()
@click.argument("project", type=PATH)
@click.option("--about", type=click.Choice(list(ABOUT)), default="words", show_default=True)
@click.option("--top", type=click.IntRange(0), default=50, show_default=True)
@text_options
def queue(project: Path, about: str, top: int, **settings: Any) -> None:
    """Print the undecided items that would teach an analysis most."""
    rows = ABOUT[about](load_source([project], **settings), top)
    write_table(["form", "kind", "count", "proposal"], islice(rows, top))
