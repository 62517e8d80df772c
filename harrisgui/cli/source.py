"""SOURCE, the argument that is a corpus file, a folder or a project, and its options."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

import click

from harrisgui.cli.opening import open_project
from harrisgui.cli.output import notify, progress_bar
from harrisgui.corpus.readers.choices import read_role
from harrisgui.corpus.readers.glossed.files import RolesRead
from harrisgui.corpus.readers.lists.word_lists import read_words
from harrisgui.corpus.readers.registry import TEXT_FORMATS
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.corpus.text import Corpus, Document
from harrisgui.corpus.writing.doubts import doubts_about
from harrisgui.corpus.writing.languages import language_tag, similar_languages
from harrisgui.corpus.writing.orthography import NUMBERS, UNITS
from harrisgui.corpus.writing.roles import SETTING_OF, Role, with_role
from harrisgui.corpus.writing.scripts import Class, main_class
from harrisgui.corpus.writing.wrapping import join_lines, looks_wrapped
from harrisgui.engine.segmentation.curves import MAX_ORDER
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.settings import RULES
from harrisgui.project.store.project import is_project
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings, detect_settings
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.kernel import load_ahead

_Result = TypeVar("_Result")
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
reviewer_option = click.option(
    "--reviewer", type=text, default="", help="A name, if not that of this computer's reviewer."
)
force_option = click.option(
    "--force", is_flag=True, help="Replace even a project, a corpus or a file that is not ours."
)
tier_option = click.option(
    "--tier",
    "--marker",
    "--column",
    "tiers",
    type=text,
    multiple=True,
    help="The tier, marker or column that holds the text; may be repeated.",
)


def _roles(context: click.Context, option: click.Parameter, given: Sequence[str]) -> dict[str, str]:
    roles = {}
    for each in given:
        tier, _, role = each.rpartition("=")
        if not tier:
            raise click.BadParameter(f"“{each}” is not like ge=gloss:en")
        roles[tier] = str(read_role(role))
    return roles


role_option = click.option(
    "--role",
    "roles",
    metavar="TIER=ROLE[:LANGUAGE]",
    type=text,
    multiple=True,
    callback=_roles,
    help="What a tier, marker or column holds, such as gn=gloss:id; may be repeated, and is "
    "remembered for files with the same tiers.",
)
read_as_option = click.option(
    "--read-as",
    type=click.Choice(list(TEXT_FORMATS), case_sensitive=False),
    help="The files' format, if the guess is wrong; plain keeps every code and tag.",
)
join_option = click.option(
    "--join-lines", is_flag=True, help="Join lines that were wrapped, and the words they broke."
)
_ROLE_OPTIONS = {
    Role.LETTER: "Characters that are letters in this orthography.",
    Role.DISTINCT_LETTER: "Letters that differ from their look-alikes.",
    Role.JOINER: "Signs that belong to a word between two letters.",
    Role.PUNCTUATION: "Characters that are never part of a word.",
    Role.BOUNDARY: "Characters that divide words as a space does.",
    Role.SYLLABLE_MARK: "Characters that divide syllables.",
    Role.IGNORED: "Characters that count for nothing; U+0301 names one.",
}
reading_options = options(encoding_option, read_as_option, tier_option, role_option, join_option)
text_options = options(
    reading_options,
    click.option(
        "--language", type=text, help="A name or a code; picks the dictionary and the capitals."
    ),
    click.option("--unspaced", is_flag=True, help="The text has no spaces between words."),
    click.option("--spaced", is_flag=True, help="The text has spaces between words."),
    click.option("--tokenized", is_flag=True, help="White space is the only token boundary."),
    click.option("--unit", type=click.Choice(list(UNITS)), help="What the statistics count."),
    *(
        click.option(f"--{SETTING_OF[role].replace('_', '-')}", type=text, help=told)
        for role, told in _ROLE_OPTIONS.items()
    ),
    click.option(
        "--multigraphs", type=text, help="Letter groups that are one unit, between commas."
    ),
    click.option("--fold-case/--keep-case", default=None, help="Whether case tells forms apart."),
    click.option("--numbers", type=click.Choice(list(NUMBERS)), help="How digits are treated."),
    click.option(
        "--leave-out",
        "left_out",
        metavar="PATTERN",
        type=text,
        multiple=True,
        help="A regular expression whose matches are no words; may be repeated.",
    ),
)
segmenter_options = options(
    click.option("--method", type=click.Choice(list(METHODS)), help="The segmenter."),
    click.option("--order", type=click.IntRange(1, MAX_ORDER), help="Units of context."),
    click.option("--backoff/--no-backoff", default=None, help="Shorten a context seen once."),
    click.option("--rule", type=click.Choice(list(RULES)), help="Of Huang & Powers."),
    click.option("--entropy-threshold", type=float, help="Of Huang & Powers, in bits."),
    click.option("--pmi-threshold", type=float, help="Of Huang & Powers, in bits."),
)


@dataclass(frozen=True, eq=False)
class Source(Inputs):
    def found(self, analyser: Analyser[_Result]) -> _Result:
        """Its result, with a progress bar."""
        load_ahead()
        with progress_bar(analyser.title) as progress:
            return self.result(analyser, progress)

    def places(self, offsets: Ints) -> Iterator[tuple[str, int, int]]:
        """The document, line and offset in the line of each."""
        documents, lines, columns = (each.tolist() for each in self.corpus.places(offsets))
        names = [document.name for document in self.corpus.documents]
        return zip(map(names.__getitem__, documents), lines, columns, strict=True)


def settle_roles(read: RolesRead) -> None:
    """Says what the tiers were taken for, and remembers what the user chose."""
    read.remember()
    if told := str(read):
        notify(f"roles: {told}; --role changes one")


def load_documents(
    paths: Sequence[Path],
    encoding: str | None,
    tiers: Sequence[str],
    join: bool = False,
    read_as: str | None = None,
    roles: Mapping[str, str] | None = None,
) -> list[Document]:
    with progress_bar("Reading") as progress:
        reading = read_sources(paths, encoding, progress, tiers, read_as, roles)
    notify(*reading.notices)
    settle_roles(reading.roles)
    if reading.doubtful:
        notify("if the text looks wrong, name its encoding with --encoding")
    if not tiers and not all(reading.tiers.values()) and not str(reading.roles):
        option = reading.part if reading.part in ("marker", "column") else "tier"
        notify(f"--{option} picks others, and --read-as plain takes the whole file as it stands")
    if join:
        return join_lines(reading.documents)
    if not reading.by_line and looks_wrapped(reading.documents):
        notify(
            "the lines look wrapped, so words may be broken at their ends; --join-lines joins them"
        )
    return reading.documents


def load_source(
    paths: Sequence[Path], encoding: str | None = None, tiers: Sequence[str] = (), **given: Any
) -> Source:
    """Options override a project's settings for this run, and are not saved."""
    join, read_as = given.pop("join_lines", False), given.pop("read_as", None)
    roles = given.pop("roles", None)
    if len(paths) == 1 and is_project(paths[0]):
        if join:
            raise HarrisError(
                f"{paths[0]}: a project's lines stay as they are; join lines with new or add"
            )
        if tiers or read_as or roles:
            notify(
                "a project's texts have been read already, so --tier, --role and --read-as change "
                "nothing here"
            )
        project = open_project(paths[0])
        return Source(project.corpus, _overridden(project.settings, given), project.lexicon)
    corpus = Corpus(load_documents(paths, encoding, tiers, join, read_as, roles))
    settings = _overridden(detect_settings(corpus.text), given)
    is_surprising = not given.get("unspaced") and main_class(corpus.text) == Class.ALPHABETIC
    if settings.orthography.spacing == "unspaced" and is_surprising:
        notify("the text seems to have no spaces between its words; if it has, say --spaced")
    notify(*doubts_about(corpus.text, settings.orthography))
    return Source(corpus, settings)


def _overridden(settings: Settings, given: dict[str, Any]) -> Settings:
    values = {name: value for name, value in given.items() if value not in (None, ())}
    spacings = [name for name in ("unspaced", "spaced", "tokenized") if values.pop(name, False)]
    if len(spacings) > 1:
        raise click.UsageError(f"--{spacings[0]} and --{spacings[1]} cannot both be true")
    if spacings:
        values["spacing"] = spacings[0]
    if "multigraphs" in values:
        values["multigraphs"] = values["multigraphs"].replace(",", " ").split()
    if language := values.get("language"):
        values["language"] = language_tag(language) or language
        if not language_tag(language):
            near = "".join(f"; did you mean {each}?" for each in similar_languages(language))
            notify(f"“{language}” is no known language's name or code, and is kept as it is{near}")
    settings = settings.changed(**values)
    orthography = settings.orthography
    for role, name in SETTING_OF.items():  # over any role that the project has for them
        if name in values:
            orthography = with_role(orthography, getattr(settings.orthography, name), role)
    return replace(settings, orthography=orthography)


def load_words(path: Path, encoding: str | None) -> list[str]:
    words, notices = read_words(path, encoding)
    notify(*notices)
    return words
