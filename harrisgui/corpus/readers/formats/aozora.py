"""The notation of Aozora Bunko, for Japanese: readings in 《》, and notes in ［＃］."""

from collections.abc import Sequence
from contextlib import suppress

import regex

from harrisgui.corpus.readers.content import Content
from harrisgui.corpus.text import normalize
from harrisgui.runtime.patterns import pattern_of

_KANA_READING = pattern_of(r"(?<=[\p{Han}々〆ヶ])《[\p{Hiragana}\p{Katakana}ー・]+》")
_READING = pattern_of(r"[｜|]([^｜|《》\n]+)《[^《》\n]*》|(?<=[\p{L}\p{N}\p{M}※〕])《[^《》\n]*》")
_NOTE = pattern_of(r"(※)?(［＃(?:[^［］\n]++|［[^［］\n]*+］)*+］)")
_LEGEND = pattern_of(r"(?m)^-{5,}\n+[【《]テキスト中に現れる記号について[】》]\n(?:.*\n)*?-{5,}$")
_COLOPHON = pattern_of(r"(?ms)^底本[：:].*")
_JIS_CODE = pattern_of(r"(?<![\d-])([12])-(\d\d?)-(\d\d?)(?![\d-])")
_CODE_POINT = pattern_of(r"U\+([2-9A-CF][\dA-F]{3}|[23][\dA-F]{4})(?![\dA-F])")
_NEARLY_ALL = 0.8


def is_aozora(text: str) -> bool:
    """Chinese has the titles of books in 《》, and Japanese may have a quotation."""
    if "［＃" in text and _NOTE.search(text):
        return True
    pairs = text.count("《")
    return bool(pairs) and len(_KANA_READING.findall(text)) > _NEARLY_ALL * pairs


def read_aozora(text: str, name: object, wanted: Sequence[str]) -> Content:
    text = _LEGEND.sub(lambda found: "\n" * found[0].count("\n"), text)
    text = _READING.sub(r"\1", _NOTE.sub(_character, _COLOPHON.sub("", text)))
    return Content([("", normalize(text).rstrip("\n"))])


def _character(note: regex.Match[str]) -> str:
    """※ stands for a character that Shift-JIS lacks, and the note after it may give its code."""
    if not note[1]:
        return ""
    if code := _CODE_POINT.search(note[2]):
        return chr(int(code[1], 16))
    if code := _JIS_CODE.search(note[2]):
        plane, row, cell = map(int, code.groups())
        with suppress(ValueError):
            return (b"\x8f" * (plane - 1) + bytes([0xA0 + row, 0xA0 + cell])).decode("euc_jis_2004")
    return note[1]
