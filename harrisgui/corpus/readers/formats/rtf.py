"""Rich Text Format. A byte's meaning depends on the font that it is set in."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from harrisgui.corpus.readers.content import Content, content_of
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError

_TOKEN = re.compile(
    rb"\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([\da-fA-F]{2})|\\(.)|([{}])|([^\\{}\r\n]+)", re.DOTALL
)
_SKIPPED = frozenset(
    b"* fonttbl colortbl stylesheet info pict object header headerl headerr headerf footer footerl "
    b"footerr footerf footnote annotation fldinst listtext pntext xe tc nonshppict upr "
    b"listtable listoverridetable revtbl filetbl pntxta pntxtb sp shprslt".split()
)
_SIGNS = {
    **dict.fromkeys(b"par line sect page row cell nestcell column".split(), "\n"),
    **dict.fromkeys((b"\n", b"\r"), "\n"),
    **dict.fromkeys(b"tab emspace enspace qmspace ~".split(), " "),
    **dict(zip(b"emdash endash bullet lquote rquote".split(), "—–•‘’", strict=True)),
    **dict(
        zip(b"ldblquote rdblquote _ zwj zwnj zwbo".split(), "“”-\u200d\u200c\u200b", strict=True)
    ),
}
_CODE_PAGES = {0: 1252, 77: 10000, 128: 932, 129: 949, 130: 1361, 134: 936, 136: 950, 161: 1253}
_CODE_PAGES |= {238: 1250, 254: 437, 255: 850}
_CODE_PAGES |= {162: 1254, 163: 1258, 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874}
_CODE_PAGES |= {78: 932, 79: 949, 80: 936, 81: 950, 85: 10006, 86: 10081, 88: 10029, 89: 10007}
_SYMBOL = _CODE_PAGES[2] = 42  # no encoding: only the font knows what it draws
_CODECS = {10000: "mac-roman", 10006: "mac-greek", 10007: "mac-cyrillic", 10029: "mac-latin2"}
_CODECS |= {10081: "mac-turkish", 65001: "utf-8", _SYMBOL: "latin-1"}
_DOCUMENT_PAGES = {b"mac": 10000, b"pc": 437, b"pca": 850}
_FEW_UNDEFINED = 3  # or one in a hundred: more show that the code page is wrong


@dataclass
class _Group:
    font: int | None = None
    fallbacks: int = 1  # characters after each \u, for readers that know no Unicode
    skipped: bool = False
    hidden: bool = False
    deleted: bool = False
    boxed: bool = False


def read_rtf(data: bytes, name: object, wanted: Sequence[str]) -> Content:
    pieces: list[str] = []
    run, run_page = bytearray(), 0  # a character may be two bytes, each written on its own
    symbols = 0
    unfit = f"{name}: some characters fit no encoding that the RTF names; save it as docx or text"
    try:
        for piece, page in chain(_boxes_apart(_pieces(data, name)), [("", 0)]):
            if run and page != run_page:
                pieces.append(run.decode(_CODECS.get(run_page, f"cp{run_page}"), "replace"))
                run.clear()
            if isinstance(piece, str):
                pieces.append(piece)
            else:
                run += piece
                symbols += len(piece.strip()) * (page == _SYMBOL)
            run_page = page
        # Beyond the first plane, a character is written as its two halves.
        text = "".join(pieces).encode("utf-16", "surrogatepass").decode("utf-16")
    except (UnicodeError, LookupError) as error:
        raise HarrisError(unfit) from error
    undefined = text.count("\ufffd")
    if undefined > max(_FEW_UNDEFINED, len(text) / 100):
        raise HarrisError(unfit)
    counts = {
        "characters in a symbol or legacy font, which may stand for others": symbols,
        "bytes that their encoding does not define, shown as \ufffd": undefined,
    }
    warnings = [f"{what}: {count:,}" for what, count in counts.items() if count]
    return content_of(text.replace("\0", "").split("\n"), warnings=warnings)


def _tokens(data: bytes) -> Iterator[tuple[bytes, int | None, bytes]]:
    """A control word and its number, or else text."""
    at = 0
    while token := _TOKEN.search(data, at):
        at = token.end()
        word, number, code, sign, brace, text = token.groups()
        if word == b"bin":
            at += max(int(number or 0), 0)
        elif sign in (b"\\", b"{", b"}"):
            yield b"", None, sign
        elif code or text:
            yield b"", None, text or bytes([int(code, 16)])
        else:
            yield word or sign or brace, int(number) if number else None, b""


def _boxes_apart(
    pieces: Iterable[tuple[str | bytes, int, bool]],
) -> Iterator[tuple[str | bytes, int]]:
    """A text box is anchored within a paragraph, even within a word, so it is put after that."""
    waiting: list[tuple[str | bytes, int]] = []
    for piece, page, is_boxed in chain(pieces, [("\n", 0, False)]):
        if is_boxed:
            waiting.append((piece, page))
            continue
        yield piece, page
        if piece == "\n" and waiting:
            yield from [*waiting, ("\n", 0)]
            waiting = []


def _pieces(data: bytes, name: object) -> Iterator[tuple[str | bytes, int, bool]]:
    """Text, or bytes with their code page; and whether it is in a text box."""
    groups, pages = [_Group()], dict[int | None, int]()
    page, default_font, to_skip = 1252, None, 0
    for word, number, text in _tokens(data):
        group = groups[-1]
        is_shown = not (group.skipped or group.hidden or group.deleted)
        if text:
            text, to_skip = text[to_skip:], max(to_skip - len(text), 0)
            if text and is_shown:
                font = default_font if group.font is None else group.font
                yield text, pages.get(font, page), group.boxed
            continue
        to_skip = 0
        if word == b"{":
            groups.append(replace(group))
            if len(groups) > limits.DEPTH:
                raise HarrisError(f"{name}: the RTF is over the limit of {limits.DEPTH} levels")
        elif word == b"}":
            groups.pop()
            if len(groups) <= 1:
                return
        elif word in _SKIPPED:
            group.skipped = True
        elif word == b"ud" and len(groups) > 2:  # in \upr, the same text again in Unicode
            group.skipped = groups[-3].skipped
        elif word in (b"shpinst", b"do") and len(groups) > 1:  # a drawing may hold a text box
            group.skipped = groups[-2].skipped
        elif word in (b"shptxt", b"dptxbxtext"):
            group.boxed = True
            yield "\n", 0, True
        elif word == b"u" and number is not None:
            to_skip = group.fallbacks
            yield chr(number % 0x10000) * is_shown, 0, group.boxed
        elif word in _SIGNS:
            yield _SIGNS[word] * is_shown, 0, group.boxed
        elif word == b"uc":
            group.fallbacks = max(number or 0, 0)
        elif word == b"f":
            group.font = number
        elif word == b"plain":
            group.font, group.hidden, group.deleted = None, False, False
        elif word == b"v":
            group.hidden = number != 0
        elif word == b"deleted":
            group.deleted = number != 0
        elif word == b"fcharset" and number in _CODE_PAGES:
            pages[group.font] = _CODE_PAGES[number]
        elif word == b"cpg" and number:
            pages[group.font] = number
        elif word == b"deff":
            default_font = number
        elif word == b"ansicpg" or word in _DOCUMENT_PAGES:
            page = _DOCUMENT_PAGES.get(word, number) or page
    raise HarrisError(f"{name}: the RTF ends too early")
