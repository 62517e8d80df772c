"""Tells an interlinear file from any other, and reads it."""

from collections.abc import Sequence
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import (
    APOSTROPHES,
    GlossedFile,
    GlossedText,
    Word,
    trimmed,
)
from harrisgui.corpus.interlinear.leipzig import with_stems
from harrisgui.corpus.readers.content import Content, file_name, tier_key
from harrisgui.corpus.readers.registry import (
    INTERLINEAR,
    TEXT_FORMATS,
    Opened,
    open_file,
    opened_text,
)
from harrisgui.runtime.errors import HarrisError


def read_glossed(
    path: Path, encoding: str | None = None, tiers: Sequence[str] = ()
) -> GlossedFile | None:
    """None if it is something else, such as a lexicon. `tiers` hold the text itself."""
    try:
        opened = open_file(path, encoding, None)
    except HarrisError:
        return None  # whatever reads it next says what is wrong
    return _if_interlinear(opened, tiers)


def glossed_in_text(text: str, path: Path) -> GlossedFile | None:
    """`read_glossed` for a file that has been decoded already."""
    return _if_interlinear(opened_text(text, path), ())


def _if_interlinear(opened: Opened, tiers: Sequence[str]) -> GlossedFile | None:
    """Other formats have lines too, but are interlinear only if their words are analysed."""
    is_interlinear = opened.format in INTERLINEAR
    try:
        content = opened.read(tiers)
    except HarrisError:
        if is_interlinear:
            raise
        return None
    file = glossed_in(opened, content)
    if not is_interlinear and not (file and file.analysed):
        return None
    if unknown := [each for each in tiers if tier_key(each) not in map(tier_key, content.tiers)]:
        found = ", ".join(content.tiers)
        raise HarrisError(f"{opened.path}: there is no tier “{unknown[0]}”; it has {found}")
    return file


def glossed_in(opened: Opened, content: Content) -> GlossedFile | None:
    texts = content.lines() if content.lines else []
    if not any(each.sentences for each in texts):
        return None
    file = GlossedFile(file_name(opened.path.name), tuple(texts))
    return file if opened.format is TEXT_FORMATS["flextext"] else _tidied(file)


def _tidied(file: GlossedFile) -> GlossedFile:
    """With stems told from affixes, and words without their punctuation."""
    analyses = list(dict.fromkeys(each.analysis for each in file.analysed if each.analysis))
    stems = with_stems(analyses)
    lines = [each.morph_line or " " for each in analyses]
    # An apostrophe at the edge of a word is a letter if it is one in the morphs.
    first, last = (APOSTROPHES * any(each[at] in APOSTROPHES for each in lines) for at in (0, -1))

    def tidy(word: Word) -> Word:
        analysis = word.analysis and stems.get(word.analysis, word.analysis)
        return Word(trimmed(word.form, first, last) or word.form, analysis, word.is_guess)

    def tidy_text(text: GlossedText) -> GlossedText:
        sentences = (each._replace(words=tuple(map(tidy, each.words))) for each in text.sentences)
        return text._replace(sentences=tuple(sentences))

    return file._replace(texts=tuple(map(tidy_text, file.texts)))
