"""Decides what a file that is to be imported is, and whether taking it in would be absurd."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.corpus.readers.choices import Choices
from harrisgui.corpus.readers.files.tables import Table
from harrisgui.corpus.readers.glossed.files import RolesRead
from harrisgui.corpus.readers.registry import (
    BinaryFormat,
    Format,
    open_file,
)
from harrisgui.corpus.readers.source_files import glossed_files
from harrisgui.corpus.writing.languages import language_code, language_name
from harrisgui.corpus.writing.scripts import sample
from harrisgui.lexicon.formats import registry
from harrisgui.lexicon.formats.incoming import Dictionary, Termbase, WordList
from harrisgui.lexicon.formats.tbx.reading import read_tbx
from harrisgui.lexicon.storage.originals import LIFT, TOOLBOX
from harrisgui.project.exchange.export import languages_of
from harrisgui.project.exchange.segmented import Segmented, read_segmented
from harrisgui.project.exchange.termbase import likeliest_language, without_heading_capitals
from harrisgui.project.exchange.texts.sources import options_of
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_CODE = pattern_of(r"\\[A-Za-z_]")
_NO_LANGUAGE = pattern_of(r"|und|mis|mul|zxx|x|q[a-t][a-z]")
_ADD_IT = "a text is added to the corpus, not imported"
_SAMPLED_FORMS, _SHOWN = 300, 40
_DICTIONARIES = {LIFT: "a LIFT dictionary", TOOLBOX: "a Toolbox dictionary"}


@dataclass(frozen=True)
class Recognised:
    found: list[GlossedFile] | Segmented | Table
    told: str = ""  # what it is taken for
    doubt: str = ""  # why it should not come in unless the user insists
    roles: RolesRead = field(default_factory=RolesRead)  # of a glossed text's tiers


def recognise(
    project: Project,
    path: Path,
    encoding: str | None = None,
    tiers: Sequence[str] = (),
    language: str = "",
    gloss_language: str = "",
    is_segmented: bool = False,
    roles: Mapping[str, str] | None = None,
    national_language: str = "",
) -> Recognised:
    """By its content first. The languages are those that the user has named."""
    main, read = gloss_language or project.settings.gloss_language, RolesRead()
    choices = Choices(roles or {}, main, national_language)
    earlier = options_of(project)
    glossed = [] if is_segmented else glossed_files(path, encoding, tiers, choices, read, earlier)
    read.check(choices.roles, path)
    if glossed:
        found = {each.gloss_language for file in glossed for each in file.texts} - {""}
        codes = set(map(language_code, found))
        if gloss_language and codes and language_code(gloss_language) not in codes:
            has = f"the tiers are {read}" if read.roles else f"most are in {min(found)}"
            raise HarrisError(f"{path}: no glosses are in “{gloss_language}”; {has}")
        return Recognised(glossed, f"{path}: read as glossed text", roles=read)
    name = None if is_segmented else registry.format_of_content(path)
    text_format = None if name or is_segmented else _text_format(path, encoding)
    if not name and (segmented := read_segmented(project, path, encoding, is_segmented)):
        return Recognised(segmented, f"{path}: read as a segmented text")
    is_a_text = f"{path}: this is {text_format.title}; {_ADD_IT}" if text_format else ""
    try:
        table = read_lexicon(project, path, encoding, language, gloss_language)
    except HarrisError as error:
        if is_a_text and registry.format_for(path) in (None, "txt"):
            raise HarrisError(is_a_text) from error
        raise
    if isinstance(table, Dictionary | Termbase):
        title = "a termbase" if isinstance(table, Termbase) else _DICTIONARIES[table.format]
        doubt = "" if language else _other_language(project, table)
    else:
        title, doubt = "a word list", _no_words(table) or is_a_text
    return Recognised(table, f"{path}: read as {title}", doubt)


def languages_read(table: Table) -> list[str]:
    if not isinstance(table, Dictionary | Termbase) or not table.languages:
        return []
    own, *others = table.languages
    glosses = table.gloss_languages[: 1 if isinstance(table, Termbase) else None]
    more = f" (the file also has {', '.join(others)})" * bool(others)
    return [f"forms are in {own}{more}, and glosses in {', '.join(glosses) or 'no language'}"]


def _text_format(path: Path, encoding: str | None) -> Format | None:
    """A format that holds running text, and never a list."""
    try:
        opened = open_file(path, encoding, None)
    except HarrisError:
        return None  # the reader of lists knows more encodings, and says what is wrong
    if opened.may_be_a_list:
        return None
    if isinstance(found := opened.format, BinaryFormat):
        raise HarrisError(
            f"{path}: this is {found.title}; save a word list as plain text, and add a text to "
            "the corpus"
        )
    return found


def read_lexicon(
    project: Project, path: Path, encoding: str | None, language: str, gloss_language: str
) -> Table:
    """In the languages that the user has named, or else the project's."""
    forms, glosses = languages_of(project.settings)
    forms, glosses = language or forms, gloss_language or glosses
    table = registry.read(path, encoding, forms, glosses)
    if not isinstance(table, Dictionary | Termbase) or not table.languages:
        return table
    if language and language_code(table.languages[0]) != language_code(language):
        has = ", ".join(table.languages)
        raise HarrisError(f"{path}: no form is in “{language}”; the file has {has}")
    if isinstance(table, Dictionary):
        return table
    if not forms and (best := likeliest_language(table, project.corpus.text)) != table.languages[0]:
        table = read_tbx(path, encoding, best, glosses)
    return without_heading_capitals(table, project.corpus.text)


def _some(forms: Sequence[str]) -> Sequence[str]:
    return forms[:: len(forms) // _SAMPLED_FORMS + 1]


def _no_words(table: Table) -> str:
    forms = _some([row["form"] for row in table.rows])
    codes = [each for each in forms if _CODE.match(each)]
    if 4 * len(codes) > len(forms):
        return f"{table.path}: this holds backslash codes, such as {_quoted(codes[0])}, not words"
    if isinstance(table, WordList) and table.sentence:
        example = _quoted(table.sentence)
        return f"{table.path}: this holds sentences, such as {example}, not words; {_ADD_IT}"
    return ""


def _quoted(text: str) -> str:
    text = " ".join(text.split())
    return f"“{text}”" if len(text) <= _SHOWN else f"“{text[:_SHOWN]}…”"


def _other_language(project: Project, table: Dictionary | Termbase) -> str:
    """By the tags where both have one. A file that names none is known by its script."""
    ours, theirs = languages_of(project.settings)[0], next(iter(table.languages), "")
    if _NO_LANGUAGE.fullmatch(language_code(ours)):
        return ""
    own = f"and the project is in {language_name(ours)}"
    if not _NO_LANGUAGE.fullmatch(language_code(theirs)):
        if language_code(theirs) in map(language_code, (ours, project.settings.language)):
            return ""
        return f"{table.path}: its forms are in {language_name(theirs)}, {own}"
    scripts = _scripts("".join(_some([row["form"] for row in table.rows])))
    if scripts and scripts.isdisjoint(_scripts(sample(project.corpus.text))):
        example = _quoted(table.rows[0]["form"])
        return f"{table.path}: its forms, such as {example}, are in another script, {own}"
    return ""


def _scripts(text: str) -> set[str]:
    """A letter's name begins with that of its script."""
    return {unicodedata.name(each, "").partition(" ")[0] for each in set(text) if each.isalpha()}
