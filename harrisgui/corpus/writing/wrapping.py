"""Finds lines that were broken at a margin, and joins them into their paragraphs."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise

from harrisgui.corpus.text import Document, fold, normalize
from harrisgui.corpus.writing.scripts import Class, class_of, main_class
from harrisgui.corpus.writing.spacing import has_word_spaces
from harrisgui.corpus.writing.spellings import TSHEGS, WORD_SEPARATORS
from harrisgui.runtime.patterns import pattern_of
from harrisgui.runtime.progress import Progress, silent

_LINES_READ, _DOCUMENTS_READ = 600, 50  # enough to tell
_MARGINS = range(20, 161)  # in columns; pages are no narrower or wider
_FULL, _VERY_FULL = 0.7, 0.88  # shares of the margin
_LEAST_BREAKS, _LEAST_UNPUNCTUATED = 2, 8
_LINES_PER_SENTENCE = 12  # at most, where sentences are marked at all
_INDENT = 2  # more spaces than the line before, and a paragraph begins
# A dot before a small letter or a digit, or in Thai, belongs to a syllable or an abbreviation.
_SENTENCE_END = pattern_of(
    r"(?!\.[\p{Ll}\d]|(?<=\p{Thai} ?)\.)[\p{Sentence_Terminal}།…][\p{Pe}\p{Pf}\"']*\s*"
)
_ENDS_SENTENCE = pattern_of(r"(?r)[\p{Sentence_Terminal}།…:：][\p{Pe}\p{Pf}\"']*$")
_ENDS_IN_WORD = pattern_of(rf"(?r)[\p{{L}}\p{{M}}\d{TSHEGS}{WORD_SEPARATORS}][-‐\xad¬]?$")
_BROKEN_WORD = pattern_of(r"(?r)([\p{L}\p{M}]+)([-‐\xad¬])$")
_HYPHEN_AT_END = pattern_of(r"[-‐][^\S\n]*\n")
_WORD = pattern_of(r"[\p{L}\p{M}]+")
_HYPHENATED = pattern_of(r"(?<![\p{L}\p{M}])([\p{L}\p{M}]++)[-‐](?=( ?[\p{L}\p{M}]+))")
_LIST_ITEM = pattern_of(r"(?:[-•*–—]|\d{1,3}[.)])\s")


def looks_wrapped(documents: Sequence[Document]) -> bool:
    step = len(documents) // _DOCUMENTS_READ + 1
    return any(_is_wrapped(document.text) for document in documents[::step])


JOINED = "join_lines"  # among the options that a file was read with


def join_lines(documents: Sequence[Document], progress: Progress = silent) -> list[Document]:
    """A document that does not look wrapped keeps the line ends after its sentences."""
    whole = "\n".join(document.text for document in documents)
    needs_space = partial(_needs_space, spaced=has_word_spaces(whole), main=main_class(whole))
    hyphens = _Hyphens(documents, progress)
    joined = []
    for done, document in enumerate(documents):
        progress(done / len(documents))
        file = document.file and document.file._replace(
            options={**document.file.options, JOINED: True}
        )
        joined.append(
            replace(document, text=_joined(document.text, needs_space, hyphens), file=file)
        )
    return joined


def _width(line: str) -> int:
    if line.isascii() or len(line) > 2 * _MARGINS.stop:  # too long for its width to matter
        return len(line)
    return sum(map(_columns, line))


@cache
def _columns(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Cf"):
        return 0
    return 1 + (unicodedata.east_asian_width(character) in "WF")


def _some_lines(text: str) -> list[tuple[str, int]]:
    """Those from the middle, past any front matter, with their widths."""
    reach = _LINES_READ * _MARGINS.stop // 4
    start = text.rfind("\n", 0, max(len(text) // 2 - reach, 0)) + 1
    lines = text[start : start + 2 * reach].split("\n")[:_LINES_READ]
    return [(line.strip(), _width(line.rstrip())) for line in lines]


def _margin(lines: list[tuple[str, int]]) -> int:
    widths = sorted(width for _, width in lines if width)
    return widths[len(widths) * 19 // 20] if widths else 0


def _is_wrapped(text: str) -> bool:
    """Many lines run up to one margin and stop in mid-sentence."""
    lines = _some_lines(text)
    margin = _margin(lines)
    if margin not in _MARGINS or sum("\t" in line for line, _ in lines) > len(lines) / 2:
        return False
    followed = [(*line, later) for line, (later, _) in pairwise(lines) if line[0] and later]
    broken = [
        width
        for line, width, later in followed
        if width >= _FULL * margin and _ENDS_IN_WORD.search(line) and not later[0].isupper()
    ]
    if len(broken) < max(_LEAST_BREAKS, 0.35 * len(followed)):
        return False
    at_ends = sum(bool(_ENDS_SENTENCE.search(line)) for line, _ in lines)
    inside = sum(
        each.end() < len(line) for line, _ in lines for each in _SENTENCE_END.finditer(line)
    )
    if inside > len(followed) / _LINES_PER_SENTENCE:
        return inside >= at_ends / 2
    # With no sentences to go by, as in Thai, only a straight margin tells. Verse has one too,
    # but its lines are short or end its sentences.
    straight = sum(width >= _VERY_FULL * margin for width in broken)
    return margin >= 2 * _MARGINS.start and straight >= max(
        _LEAST_UNPUNCTUATED, 0.6 * len(followed)
    )


class _Hyphens:
    """Decides, from the rest of the corpus, what a hyphen at the end of a line was."""

    def __init__(self, documents: Sequence[Document], progress: Progress) -> None:
        self._words, self._pairs = Counter[str](), Counter[tuple[str, str]]()
        is_needed = any(_HYPHEN_AT_END.search(document.text) for document in documents)
        for document in documents if is_needed else ():
            for line in fold(document.text).split("\n"):
                progress(0)
                self._words.update(_WORD.findall(line))
                self._pairs.update(_HYPHENATED.findall(line))
        self._seconds = Counter(second for _, second in self._pairs)
        self._firsts = Counter(first for first, _ in self._pairs)

    def between(self, first: str, hyphen: str, second: str) -> str:
        if hyphen not in "-‐":
            return ""
        is_name = second[0].isupper() != first[-1].isupper()
        first, second = fold(first), fold(second)
        solid, hyphenated = self._words[first + second], self._pairs[first, second]
        if solid or hyphenated:
            return hyphen * (hyphenated > solid)
        if self._seconds[f" {second}"] > 1:  # as in "Wind- und Sonnenenergie"
            return f"{hyphen} "
        # Each of the two has been counted once, as a word of its own line.
        are_words = self._words[first] > 1 and self._words[second] > 1
        takes_hyphens = self._firsts[first] + self._seconds[second] > 1
        return hyphen * (is_name or (are_words and takes_hyphens))


def _joined(text: str, needs_space: Callable[[str, str], bool], hyphens: _Hyphens) -> str:
    margin, is_wrapped = _margin(_some_lines(text)), _is_wrapped(text)
    lines = text.split("\n")
    pieces, piece = [], lines[0]
    for line, later in pairwise(lines):
        if not _runs_on(line.rstrip(), later, margin, is_wrapped):
            pieces += [piece, "\n"]
            piece = later
            continue
        piece, later = piece.rstrip(), later.lstrip()
        if (broken := _BROKEN_WORD.search(piece)) and (rest := _WORD.match(later)):
            pieces += [piece[:-1], hyphens.between(broken[1], broken[2], rest[0])]
        else:
            pieces += [piece, " " * (not broken and needs_space(piece[-1], later[0]))]
        piece = later
    return normalize("".join([*pieces, piece]))


def _runs_on(line: str, later: str, margin: int, is_wrapped: bool) -> bool:
    start = later.lstrip()
    indent = len(later) - len(start) - (len(line) - len(line.lstrip()))
    if not line or not start or _LIST_ITEM.match(start):
        return False
    # A paragraph's last line has room for the next word.
    word = start.split()[0] if class_of(start[0]) == Class.ALPHABETIC else start[:2]
    is_full = _width(f"{line} {word}") >= _VERY_FULL * margin
    if _ENDS_SENTENCE.search(line):
        return is_wrapped and indent < 1 and is_full
    is_full |= _width(line) >= _FULL * margin
    return start[0].islower() or (indent < _INDENT and is_full)


def _needs_space(last: str, first: str, spaced: bool, main: Class) -> bool:
    if last in TSHEGS + WORD_SEPARATORS:
        return False
    # Latin words keep their space inside a Chinese text.
    return spaced or class_of(last) == class_of(first) == Class.ALPHABETIC != main
