"""The text of a PDF, through PDFium."""

import threading
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing

import regex

from harrisgui.corpus.readers.content import Content, content_of
from harrisgui.corpus.readers.formats.markup import BROKEN, without_broken_words
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_PDFIUM = threading.Lock()  # it must never run in two threads at once
_UNREADABLE = pattern_of(r"[\p{Co}\ufffd\x00\x01\x03-\x08\x0e-\x1f]")
# The mark that ends a right-to-left line is leftmost on the page, and so comes first.
_STRAY_END = pattern_of(r"^([.,:;!?،؛؟]++)([\p{Bidi_Class=R}\p{Bidi_Class=AL}].*)")
_SHAPED = pattern_of(r"[\u0590-\u08ff\u0900-\u109f\u1780-\u17ff\ufb1d-\ufdff\ufe70-\ufefc]")
_NO_SPACES = pattern_of(
    r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Line_Break=SA}\p{Tibetan}\u3001-\u303f\uff01-\uff60ー]{2}"
)
_PAGE_NUMBER = pattern_of(r"[-–— ]*\d{1,4}(?: ?/ ?\d{1,4})?[-–— ]*")
_ENDS_SENTENCE = pattern_of(r"[\p{Sentence_Terminal}:][\p{Pe}\p{Pf}\"']?$")
_LEAST_REPEATS = 3  # pages on which a line must recur to be a running head
_FULL_LINE = 0.8  # of the usual length
_LEAST_MEASURE = 30  # characters; shorter lines are a list or verse


def read_pdf(data: bytes, name: object, wanted: Sequence[str]) -> Content:
    pages = [
        [
            _STRAY_END.sub(r"\2\1", line)
            for each in page.splitlines()
            if (line := " ".join(each.split()))
        ]
        for page in _pages(data, name)
    ]
    if not any(pages):
        raise HarrisError(
            f"{name}: this PDF holds no text, and is probably scanned; run it through OCR first"
        )
    lines, heads = _without_running_heads(pages)
    text = without_broken_words("\n".join(_paragraphs(lines)))
    warnings = [f"running heads are left out, such as “{each}”" for each in heads[:1]]
    if empty := [number for number, page in enumerate(pages, 1) if not page]:
        warnings.append(
            f"pages with no text, perhaps scanned: {len(empty):,}, the first being page {empty[0]}"
        )
    text, unreadable = _UNREADABLE.subn(lambda each: each[0] if each[0] > " " else "\ufffd", text)
    if unreadable:
        warnings.append(f"characters that the PDF's fonts do not name: {unreadable:,}")
    if _SHAPED.search(text):
        warnings.append(
            "a PDF often garbles the order or the marks of this script; check the text, and use "
            "the original document if there is one"
        )
    return content_of(text.split("\n"), warnings=warnings)


def _pages(data: bytes, name: object) -> list[str]:
    import pypdfium2

    pages, size = [], 0
    try:
        with _PDFIUM, closing(pypdfium2.PdfDocument(data)) as document:
            for number in range(len(document)):
                with closing(document[number]) as page, closing(page.get_textpage()) as text:
                    # PDFium marks a hyphen at a line's end in either way.
                    pages.append(text.get_text_range(errors="replace").replace("\x02", BROKEN))
                if (size := size + len(pages[-1]) + 1) > limits.CORPUS_CHARACTERS:
                    limit = f"{limits.CORPUS_CHARACTERS:,} characters"
                    raise HarrisError(f"{name}: the PDF is over the limit of {limit}")
    except pypdfium2.PdfiumError as error:
        if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD:
            raise HarrisError(f"{name}: this has a password; save it without one first") from error
        raise HarrisError(f"{name}: this is not a sound PDF ({error})") from error
    return pages


def _without_running_heads(pages: list[list[str]]) -> tuple[list[str], list[str]]:
    """The other lines, and those heads that are more than a page number."""

    def shape(line: str) -> str:
        return regex.sub(r"\d+", "", line).strip()

    counts = Counter(each for page in pages for each in set(map(shape, page[:2] + page[-2:])))
    least = max(_LEAST_REPEATS, len(pages) / 3)  # left and right pages may differ

    def is_furniture(line: str) -> bool:
        return counts[shape(line)] >= least or bool(_PAGE_NUMBER.fullmatch(line))

    lines, heads = [], []
    for page in pages:
        own = list(page)
        for edge in (0, 0, -1, -1):
            if len(own) > 1 and is_furniture(own[edge]):
                heads.append(own.pop(edge))
        lines += own
    return lines, [each for each in heads if not _PAGE_NUMBER.fullmatch(each)]


def _paragraphs(lines: list[str]) -> Iterator[str]:
    """A line that fills the measure goes on in the next, unless it ends a sentence."""

    def width(line: str) -> int:
        last = line.rpartition(BROKEN)[2]
        return len(last) + len(
            regex.findall(r"[\p{East_Asian_Width=W}\p{East_Asian_Width=F}]", last)
        )

    widths = list(map(width, lines))
    full = max(_FULL_LINE * sorted(widths)[len(widths) * 9 // 10], _LEAST_MEASURE)
    pieces: list[str] = []
    for line, own, following in zip(lines, widths, [*lines[1:], ""], strict=True):
        pieces.append(line)
        if not following or own < full or _ENDS_SENTENCE.search(line[-2:]):
            yield "".join(pieces)
            pieces = []
        elif not _NO_SPACES.fullmatch(line[-1] + following[0]):
            pieces.append(" ")
