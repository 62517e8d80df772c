"""Tells an interlinear file from any other, and reads it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import (
    APOSTROPHES,
    GlossedFile,
    GlossedText,
    Word,
    trimmed,
)
from harrisgui.corpus.interlinear.leipzig import with_stems
from harrisgui.corpus.readers.choices import Choices, is_called, remember
from harrisgui.corpus.readers.content import Content, file_name, tier_key
from harrisgui.corpus.readers.formats.columns import holds_examples
from harrisgui.corpus.readers.glossed.cells import unquoted
from harrisgui.corpus.readers.glossed.stale import without_stale
from harrisgui.corpus.readers.registry import (
    INTERLINEAR,
    TABLES,
    TEXT_FORMATS,
    Opened,
    open_file,
    opened_text,
)
from harrisgui.corpus.readers.roles import NOTE, TEXT, Role
from harrisgui.runtime.errors import HarrisError

_ROLES_TOLD = 20


@dataclass
class RolesRead:
    """What the tiers of some files were taken for."""

    roles: dict[str, Role] = field(default_factory=dict)
    chosen: dict[str, Role] = field(default_factory=dict)  # by the user, now or earlier
    _by_tiers: dict[tuple[str, ...], Mapping[str, Role]] = field(default_factory=dict)

    def take(self, content: Content) -> None:
        # A tier that is empty in one file may have its role in another.
        self.roles |= {
            e: own for e, own in content.roles.items() if own.kind != NOTE or e not in self.roles
        }
        self.chosen |= content.chosen
        if content.roles:
            self._by_tiers[tuple(content.roles)] = content.chosen

    def check(self, given: Iterable[str], path: Path) -> None:
        for called in given:
            if not self.roles:
                raise HarrisError(
                    f"{path}: only the tiers of ELAN and Toolbox texts, and the columns of a "
                    "table, have roles"
                )
            if not any(is_called(name, called) for name in self.roles):
                found = ", ".join(self.roles)
                raise HarrisError(f"{path}: there is no tier “{called}”; it has {found}")

    def remember(self) -> None:
        for names, chosen in self._by_tiers.items():
            remember(names, chosen)

    def __str__(self) -> str:
        """As --role takes them. Empty if no tier is more than text or a note."""
        told = [
            f"{name}={role}" + " (your choice)" * (name in self.chosen)
            for name, role in self.roles.items()
            if role.kind not in (TEXT, NOTE) or name in self.chosen
        ]
        more = len(told) - _ROLES_TOLD
        return ", ".join(told[:_ROLES_TOLD]) + f" and {more:,} more" * (more > 0)


def read_glossed(
    path: Path,
    encoding: str | None = None,
    tiers: Sequence[str] = (),
    choices: Choices | None = None,
    roles: RolesRead | None = None,
) -> GlossedFile | None:
    """None if it is something else, such as a lexicon. `tiers` hold the text itself, and `roles`
    is told what the others were taken for."""
    try:
        opened = open_file(path, encoding, None)
    except HarrisError:
        return None  # whatever reads it next says what is wrong
    return _if_interlinear(opened, tiers, choices, roles or RolesRead())


def glossed_in_text(text: str, path: Path) -> GlossedFile | None:
    """`read_glossed` for a file that has been decoded already."""
    return _if_interlinear(opened_text(text, path), (), None, RolesRead())


def _if_interlinear(
    opened: Opened, tiers: Sequence[str], choices: Choices | None, roles: RolesRead
) -> GlossedFile | None:
    """Other formats have lines too, but are interlinear only if their words are analysed."""
    if not opened.may_be_glossed:
        return None
    is_interlinear = opened.format in INTERLINEAR
    try:
        content = opened.read(tiers, choices)
    except HarrisError:
        if is_interlinear:
            raise
        return None
    if opened.format in TABLES and not holds_examples(content):
        return None
    file = glossed_in(opened, content)
    if not (is_interlinear or content.chosen or (file and file.analysed)):
        return None
    if unknown := [each for each in tiers if tier_key(each) not in map(tier_key, content.tiers)]:
        found = ", ".join(content.tiers)
        raise HarrisError(f"{opened.path}: there is no tier “{unknown[0]}”; it has {found}")
    roles.take(content)
    return file


def glossed_in(opened: Opened, content: Content) -> GlossedFile | None:
    texts = content.lines() if content.lines else []
    if not any(each.sentences for each in texts):
        return None
    file = GlossedFile(file_name(opened.path.name), tuple(texts))
    return file if opened.format is TEXT_FORMATS["flextext"] else without_stale(_tidied(file))


def _tidied(file: GlossedFile) -> GlossedFile:
    """With stems told from affixes, and words without their punctuation."""
    every = (own for each in file.analysed for own in (each.analysis, each.beneath))
    analyses = list(dict.fromkeys(filter(None, every)))
    stems = with_stems(analyses)
    lines = [each.morph_line or " " for each in analyses]
    # An apostrophe at the edge of a word is a letter if it is one in the morphs.
    first, last = (APOSTROPHES * any(each[at] in APOSTROPHES for each in lines) for at in (0, -1))
    accents = "".join(sign for sign in "`´" if not any(sign in each for each in lines))

    def tidy(word: Word) -> Word:
        analysis = word.analysis and stems.get(word.analysis, word.analysis)
        form = word.form
        if not form.isalpha():
            spelt = analysis.morph_line if analysis else ""
            form = form if "''" in spelt else unquoted(form)
            form = trimmed(trimmed(form, first, last).strip(accents), first, last)
        beneath = word.beneath and stems.get(word.beneath, word.beneath)
        return Word(form or word.form, analysis, word.is_guess, beneath=beneath)

    def tidy_text(text: GlossedText) -> GlossedText:
        sentences = (each._replace(words=tuple(map(tidy, each.words))) for each in text.sentences)
        return text._replace(sentences=tuple(sentences))

    return file._replace(texts=tuple(map(tidy_text, file.texts)))
