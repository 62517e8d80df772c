"""Concordance lines as a table: for the `search` command, the clipboard and a spreadsheet."""

import csv
from collections.abc import Iterator
from pathlib import Path

from harrisgui.corpus.readers.files.cells import guard
from harrisgui.corpus.search.concordance import Occurrences, are_tokens, context
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens
from harrisgui.project.analyses.texts.searching import Hits
from harrisgui.runtime.progress import Progress, silent

COLUMNS = ("line", "offset", "left", "match", "right", "word", "document")
WIDTH = 40
_AT_ONCE = 5000
Row = tuple[int, int, str, str, str, str, str]


def concordance_rows(
    corpus: Corpus,
    tokens: Tokens | None,
    found: Occurrences,
    width: int = WIDTH,
    progress: Progress = silent,
) -> Iterator[Row]:
    for first in range(0, len(found), _AT_ONCE):
        progress(first / len(found))
        some = found[first : first + _AT_ONCE]
        places = (each.tolist() for each in (*corpus.places(some.starts), some.starts, some.ends))
        words = are_tokens(tokens, some).tolist() if tokens else [None] * len(some)
        for document, line, offset, start, end, is_word in zip(*places, words, strict=True):
            left, right = context(corpus, start, end, width)
            verdict = "" if is_word is None else "yes" if is_word else "no"
            name = corpus.documents[document].name
            yield line, offset, left, corpus.text[start:end], right, verdict, name


def rows_of_hits(corpus: Corpus, hits: Hits, width: int) -> Iterator[tuple[object, ...]]:
    """The context is that in the translation or gloss. After it comes what that belongs to."""
    places = concordance_rows(corpus, None, hits.places, 0)
    matches = concordance_rows(hits.searched, None, hits.matches, width)
    for (line, offset, _, text, _, word, name), match in zip(places, matches, strict=True):
        yield line, offset, *match[2:5], word, name, text


def as_text(rows: Iterator[Row]) -> str:
    """For pasting into a paper or a table. No cell begins as a formula does."""
    lines = []
    for line, _, left, match, right, _, name in rows:
        cells = (f"{name}, line {line}", left, match, right)
        lines.append("\t".join(_inert(" ".join(cell.split())) for cell in cells))
    return "\n".join(lines)


def write_concordance(path: Path, rows: Iterator[Row]) -> None:
    # Without the byte-order mark Excel reads the file in the system's code page.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        writer.writerows(
            [guard(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
        )


def _inert(cell: str) -> str:
    return f" {cell}" if cell.startswith(("=", "+", "-", "@", '"')) else cell
