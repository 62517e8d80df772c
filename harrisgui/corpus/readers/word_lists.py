"""Lists of words: one a line, the first column of a table, or a Hunspell dictionary."""

from pathlib import Path

import regex

from harrisgui import limits
from harrisgui.corpus.decoding import read_bytes, read_text
from harrisgui.corpus.tables import read_first_column
from harrisgui.errors import HarrisError

_HUNSPELL_WORD = regex.compile(r"(?:\\/|[^/\t])+?(?=/|\t| +\w\w:|$)")
_HUNSPELL_ENCODING = regex.compile(
    rb"^(?:\xef\xbb\xbf)?SET\s+(?:microsoft-)?(\S+)", regex.MULTILINE
)


def read_words(path: Path, encoding: str | None = None) -> tuple[list[str], list[str]]:
    """The words in order, and any notices about the file."""
    read = _read_hunspell if path.suffix.lower() == ".dic" else read_first_column
    words, notices = read(path, encoding)
    if not words:
        raise HarrisError(f"{path}: the file holds no words")
    if len(longest := max(words, key=len)) > limits.FORM_CHARACTERS:
        limit = f"{limits.FORM_CHARACTERS:,} characters"
        raise HarrisError(f"{path}: “{longest[:20]}…” is over the limit of {limit} for a word")
    return words, notices


def _read_hunspell(path: Path, encoding: str | None) -> tuple[list[str], list[str]]:
    affixes = path.with_suffix(".aff")
    if (
        not encoding
        and affixes.is_file()
        and (named := _HUNSPELL_ENCODING.search(read_bytes(affixes)))
    ):
        encoding = named[1].decode("ascii", "ignore")
    decoded = read_text(path, encoding)
    lines = [line for line in decoded.text.split("\n") if line.strip() and line[0] not in "#\t"]
    if lines and lines[0].split()[0].isdecimal():
        del lines[0]
    found = (_HUNSPELL_WORD.match(line.strip()) for line in lines)
    return [each[0].replace("\\/", "/") for each in found if each], decoded.notices(path)
