"""`evaluate` and `errors`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from harrisgui.cli.output import notify, progress_bar, write_table
from harrisgui.cli.source import PATH, force_option, load_source, segmenter_options, text_options
from harrisgui.corpus.readers.files.tables import read_as_text
from harrisgui.corpus.readers.gold import Gold, parse_gold
from harrisgui.corpus.readers.lists.word_lists import read_words
from harrisgui.project.analyses.words.analysis import WORDS, on_words
from harrisgui.project.evaluation import evaluate as evaluating
from harrisgui.project.evaluation.categories import with_categories
from harrisgui.project.evaluation.golds import own_gold
from harrisgui.project.evaluation.report import write_report
from harrisgui.project.evaluation.sections import Section
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.errors import HarrisError

_NOTICES_SHOWN = 200
gold_option = click.option(
    "--gold",
    type=PATH,
    help="Spaced text, CoNLL-U, trees, interlinear text, a table of splits or morphs, or a list of "
    "words or terms.",
)
against_option = click.option(
    "--against", type=click.Choice(list(evaluating.STAND_INS)), help="Instead of a gold file."
)
system_option = click.option(
    "--system", "systems", type=PATH, multiple=True, help="Judge another tool's output instead."
)


@click.command()
@click.argument("source", type=PATH)
@gold_option
@against_option
@system_option
@click.option("--known", type=PATH, help="A word list; adds the recall of the words that it lacks.")
@click.option("--report", type=PATH, help="Also write all the tables and charts as an HTML page.")
@force_option
@segmenter_options
@text_options
@click.pass_obj
def evaluate(
    draw_charts: Callable[[Sequence[Section]], dict[int, bytes]],
    /,
    source: Path,
    gold: Path | None,
    against: str | None,
    systems: tuple[Path, ...],
    known: Path | None,
    report: Path | None,
    force: bool,
    **settings: Any,
) -> None:
    """Score the analyses against a gold standard. Shares run from 0 to 1.

    With no --gold, a treebank or an interlinear text is its own gold standard.
    """
    loaded, reference, beside = _compared(source, gold, against, systems, settings)
    if known:
        words, notices = read_words(known, settings["encoding"])
        notify(*notices)
        beside = beside._replace(known=frozenset(map(loaded.settings.orthography.key, words)))
    with progress_bar("Comparing") as progress:
        found = evaluating.evaluate(loaded, reference, progress, beside)
    _mention(found)
    if taught := [each.title.lower() for each in found.scorers if each.is_taught]:
        notify(
            f"the project's decisions bear on the {', '.join(taught)}; the metrics that end in "
            "undecided_taught leave the decided items out"
        )
    if report:
        sections, title = (
            with_categories(found.sections, loaded.lexicon),
            f"{systems[0].name if systems else source.stem} against {found.title}",
        )
        guard = Guard(loaded.corpus.documents, [*filter(None, [gold, known]), *systems], force)
        guard.check(report)
        try:
            pictures = draw_charts(sections)
        except HarrisError as error:
            pictures = {}
            notify(f"{report} has its tables but no charts: {error}")
        about = loaded.corpus, loaded.settings, loaded.lexicon
        write_report(report, guard, title, sections, *about, pictures)
    write_table(["metric", "value"], found.metrics.items())


@click.command()
@click.argument("source", type=PATH)
@gold_option
@against_option
@system_option
@segmenter_options
@text_options
def errors(
    source: Path, gold: Path | None, against: str | None, systems: tuple[Path, ...], **settings: Any
) -> None:
    """Print the patterns of error, the most worth mending first."""
    if len(systems) > 1:
        raise click.UsageError("give one --system")
    loaded, reference, beside = _compared(source, gold, against, systems, settings)
    with progress_bar("Comparing") as progress:
        found, patterns = evaluating.error_patterns(loaded, reference, beside, progress)
    _mention(found)
    rows = ((*each[:4], str(each.example)) for each in patterns)
    write_table(["pattern", "kind", "wrong", "right", "example"], rows)


def _compared(
    source: Path, gold: Path | None, against: str | None, systems: Sequence[Path], settings: Any
) -> tuple[Inputs, Gold | str, evaluating.Beside]:
    if gold and against:
        raise click.UsageError("give either --gold or --against")
    if systems and against == evaluating.DECISIONS:
        raise click.UsageError("--system needs a gold standard or a method to be held against")

    def read(path: Path) -> Gold:
        decoded = read_as_text(path, settings["encoding"])
        notify(*decoded.notices(path))
        return parse_gold(decoded.text, path)

    loaded = load_source([source], **settings)
    reference = read(gold) if gold else against or own_gold(loaded.corpus.documents, loaded.lexicon)
    if not reference:
        raise click.UsageError("give either --gold or --against: this has no gold of its own")
    are_alike = len({path.name for path in systems}) < len(systems)
    tools = [replace(read(path), name=str(path) if are_alike else path.name) for path in systems]
    return on_words(loaded, loaded.found(WORDS)), reference, evaluating.Beside(tools, bool(tools))


def _mention(found: evaluating.Evaluation) -> None:
    notify(*found.notices, *found.left_out[:_NOTICES_SHOWN])
    if len(found.left_out) > _NOTICES_SHOWN:
        notify(f"and {len(found.left_out) - _NOTICES_SHOWN:,} more lines differ")
