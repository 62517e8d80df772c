"""SOURCE, the argument that is a corpus file, a folder or a project, and its options."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import click

from harrisgui.arrays import Ints
from harrisgui.cli.opening import open_project
from harrisgui.cli.output import notify, progress_bar
from harrisgui.corpus.orthography import NUMBERS, UNITS
from harrisgui.corpus.readers.sources import read_sources
from harrisgui.corpus.readers.word_lists import read_words
from harrisgui.corpus.text import Corpus, Document
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.segmentation.curves import MAX_ORDER
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.settings import RULES
from harrisgui.lexicon.entries import Lexicon
from harrisgui.project.analyses.words import WordAnalysis, analyse_words, find_tokens
from harrisgui.project.store.project import is_project
from harrisgui.project.store.settings import Settings, detect_settings

_Command = TypeVar("_Command", bound=Callable[..., Any])
# Our own readers say what is wrong with a path, in one line.
PATH = click.Path(path_type=Path, readable=False)


def text(argument: str) -> str:
    """An argument's type. In an ASCII locale, Python leaves UTF-8 bytes undecoded."""
    return argument.encode(errors="surrogateescape").decode()


def options(*decorators: Callable[[Any], Any]) -> Callable[[_Command], _Command]:
    def decorate(command: _Command) -> _Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


encoding_option = click.option("--encoding", help="The files' encoding, if the guess is wrong.")
force_option = click.option(
    "--force", is_flag=True, help="Replace even a project, a corpus or a file that is not ours."
)
tier_option = click.option(
    "--tier", "tiers", type=text, multiple=True, help="A tier of ELAN files; may be repeated."
)
text_options = options(
    encoding_option,
    tier_option,
    click.option("--unspaced", is_flag=True, help="The text has no spaces between words."),
    click.option("--spaced", is_flag=True, help="The text has spaces between words."),
    click.option("--tokenized", is_flag=True, help="White space is the only token boundary."),
    click.option("--unit", type=click.Choice(list(UNITS)), help="What the statistics count."),
    click.option(
        "--extra-letters", type=text, help="Characters that are letters in this orthography."
    ),
    click.option(
        "--multigraphs", type=text, help="Letter groups that are one unit, between commas."
    ),
    click.option("--fold-case/--keep-case", default=None, help="Whether case tells forms apart."),
    click.option("--numbers", type=click.Choice(list(NUMBERS)), help="How digits are treated."),
)
segmenter_options = options(
    click.option("--method", type=click.Choice(list(METHODS)), help="The segmenter."),
    click.option("--order", type=click.IntRange(1, MAX_ORDER), help="Units of context."),
    click.option("--backoff/--no-backoff", default=None, help="Shorten a context seen once."),
    click.option("--rule", type=click.Choice(list(RULES)), help="Of Huang & Powers."),
    click.option("--entropy-threshold", type=float, help="Of Huang & Powers, in bits."),
    click.option("--pmi-threshold", type=float, help="Of Huang & Powers, in bits."),
)


@dataclass(frozen=True)
class Source:
    corpus: Corpus
    settings: Settings
    lexicon: Lexicon

    def words(self) -> WordAnalysis:
        with progress_bar("Finding words") as progress:
            return analyse_words(self.corpus, self.settings, self.lexicon, progress=progress)

    def tokens(self) -> Tokens:
        with progress_bar("Finding words") as progress:
            return find_tokens(self.corpus, self.settings, self.lexicon, progress)

    def places(self, offsets: Ints) -> Iterator[tuple[str, int, int]]:
        """The document, line and offset in the line of each."""
        documents, lines, columns = (each.tolist() for each in self.corpus.places(offsets))
        names = [document.name for document in self.corpus.documents]
        return zip(map(names.__getitem__, documents), lines, columns, strict=True)


def load_documents(
    paths: Sequence[Path], encoding: str | None, tiers: Sequence[str]
) -> list[Document]:
    with progress_bar("Reading") as progress:
        reading = read_sources(paths, encoding, progress, tiers)
    notify(*reading.notices)
    if reading.doubtful:
        notify("if the text looks wrong, name its encoding with --encoding")
    if not tiers and not all(reading.tiers.values()):
        read = ", ".join(tier for tier, was_read in reading.tiers.items() if was_read)
        notify(f"of the tiers {', '.join(reading.tiers)}, this read {read}; --tier picks others")
    return reading.documents


def load_source(
    paths: Sequence[Path], encoding: str | None = None, tiers: Sequence[str] = (), **given: Any
) -> Source:
    """Options override a project's settings for this run, and are not saved."""
    if len(paths) == 1 and is_project(paths[0]):
        project = open_project(paths[0])
        return Source(project.corpus, _overridden(project.settings, given), project.lexicon)
    corpus = Corpus(load_documents(paths, encoding, tiers))
    return Source(corpus, _overridden(detect_settings(corpus.text), given), Lexicon())


def _overridden(settings: Settings, given: dict[str, Any]) -> Settings:
    values = {name: value for name, value in given.items() if value is not None}
    spacings = [name for name in ("unspaced", "spaced", "tokenized") if values.pop(name, False)]
    if len(spacings) > 1:
        raise click.UsageError(f"--{spacings[0]} and --{spacings[1]} cannot both be true")
    if spacings:
        values["spacing"] = spacings[0]
    if "multigraphs" in values:
        values["multigraphs"] = values["multigraphs"].replace(",", " ").split()
    return settings.changed(**values)


def load_words(path: Path, encoding: str | None) -> list[str]:
    words, notices = read_words(path, encoding)
    notify(*notices)
    return words
