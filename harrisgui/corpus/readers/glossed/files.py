"""Tells an interlinear file from any other, and reads it."""

from collections.abc import Callable, Collection, Sequence
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import (
    APOSTROPHES,
    GlossedFile,
    GlossedText,
    Word,
    trimmed,
)
from harrisgui.corpus.interlinear.leipzig import with_stems
from harrisgui.corpus.readers.content import file_name, tier_key
from harrisgui.corpus.readers.glossed import elan, flextext, toolbox
from harrisgui.corpus.readers.registry import (
    TEXT_FORMATS,
    BinaryFormat,
    Format,
    Opened,
    open_file,
    opened_text,
)
from harrisgui.runtime.errors import HarrisError

_Reader = Callable[[str, Path, Collection[str]], list[GlossedText]]
_READERS = {"elan": elan, "flextext": flextext, "toolbox": toolbox}
READERS: dict[Format | BinaryFormat, _Reader] = {
    TEXT_FORMATS[name]: module.read_texts for name, module in _READERS.items()
}


def read_glossed(
    path: Path, encoding: str | None = None, tiers: Sequence[str] = ()
) -> GlossedFile | None:
    """None if it is something else, such as a lexicon. `tiers` hold the text itself."""
    try:
        opened = open_file(path, encoding, None)
    except HarrisError:
        return None  # whatever reads it next says what is wrong
    if opened.format not in READERS:
        return None
    found = opened.read(tiers).tiers
    if unknown := [each for each in tiers if tier_key(each) not in map(tier_key, found)]:
        raise HarrisError(f"{path}: there is no tier “{unknown[0]}”; it has {', '.join(found)}")
    return glossed_in(opened, [name for name, is_read in found.items() if is_read])


def glossed_in_text(text: str, path: Path) -> GlossedFile | None:
    """`read_glossed` for a file that has been decoded already."""
    opened = opened_text(text, path)
    if opened.format not in READERS:
        return None
    return glossed_in(opened, [name for name, is_read in opened.read(()).tiers.items() if is_read])


def glossed_in(opened: Opened, read: Collection[str]) -> GlossedFile | None:
    texts = READERS[opened.format](opened.decoded.text, opened.path, read)
    if not (texts := [each for each in texts if each.sentences]):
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
