"""Plain text, with a warning if it looks like markup that has no reader here."""

from collections.abc import Sequence
from pathlib import Path

import regex

from harrisgui.corpus.readers.content import Content
from harrisgui.runtime.patterns import pattern_of

_HEAD = 8_000
_ENDINGS = {".md": "Markdown", ".tex": "LaTeX", ".json": "JSON", ".jsonl": "JSON", ".rst": "markup"}
# Each with how often its sign must occur, since prose may mention one.
_MARKUP = [
    (title, pattern_of(sign, regex.MULTILINE), least)
    for title, sign, least in (
        ("LaTeX", r"\\(?:documentclass|usepackage|begin|(?:sub)?section|chapter)[\[{]", 1),
        ("LaTeX", r"\\[a-z]{2,20}\{", 3),
        ("JSON", r'\A\s*+(?:\[\s*+)?\{\s*+"[^"\n]*"\s*:|\A\s*+\[\s*+"[^"\n]*"\s*,', 1),
        ("SubStation subtitles", r"^\[Script Info\]|^Dialogue: \d", 1),
        ("a Praat file", r'\AFile type = "oo', 1),
        ("wiki markup", r"\[\[[^\[\]\n]+\]\]|\{\{\w|^==+[^=\n]+==+$|'''\w", 3),
        ("Markdown", r"^#{1,6} \S|^```|\]\([^()\s]*[./][^()\s]*\)|\*\*\w[^*\n]*\*\*", 2),
        ("XML or HTML", r"</[A-Za-z][\w:]*>|<\w+ [\w:-]+=[\"']|<br ?/?>", 2),
        ("XML or HTML", r"&(?:amp|quot|nbsp|[lg]t|[a-z](?:acute|grave|uml)|#x?[\da-f]{2,5});", 2),
        ("SGML", r"^<[A-Za-z]\w*(?: \w+=[^<>\n]*)?>|<w [A-Z][\w-]+>", 2),
        ("a text with backslash codes", r"^\\[a-z]\w* ", 2),
        ("subtitles", r"^\{\d+\}\{\d*\}|^\[\d\d:\d\d(?:\.\d+)?\]", 2),
        ("subtitles", r"^[\d:,.]+ --> \d", 1),
        ("an analyser's output", r'^"<[^<>\n]+>"$|\^[^\s^$/]+/[^\s^$]*>\$', 2),
        ("tagged text", r"[\p{Ll}\p{Lo}\p{M}][_/\\#|]\p{Lu}[\p{Lu}\d]{1,5}(?!\S)", 4),
        (
            "glossed examples",
            r"\b[123](?:SG|PL)\b|\p{Ll}[-.=](?:PST|PRS|PL|ERG|ACC|NOM)\b",
            2,
        ),
        ("a transcript with times", r"^\W?\d\d?:\d\d(?::\d\d|[.,]\d\d)", 3),
        ("a table", r"^[^\t\n]*[^\s]\t+\S.*\n[^\t\n]*[^\s]\t+\S", 1),
    )
]
# At the start of most lines: utt_001, MAT 1:2 or a speaker's name.
_LABEL = pattern_of(r"[A-Za-z][\w.-]{0,40}\d\d[ |]|(?:\w{1,12} )?\d+:\d+ |\p{Lu}[\w ]{0,15}: ")
_MOST = 0.7
# UTF-8 that was once opened as Windows-1252, and saved so.
_GARBLED = pattern_of("Ã[\xa1-\xbf]|â€|[ÐÑ][\xb0-\xbf][ÐÑ]|à[¤-»][\xa1-\xbf]")


def read_plain(text: str, name: object, wanted: Sequence[str]) -> Content:
    return Content([("", text.removesuffix("\n"))], warnings=markup_warnings(text, name))


def markup_warnings(text: str, name: object) -> list[str]:
    head = text[:_HEAD]
    found = (title for title, sign, least in _MARKUP if len(sign.findall(head)) >= least)
    title = _ENDINGS.get(Path(str(name)).suffix.lower()) or next(found, None)
    lines = [line for line in head.split("\n") if line.strip()]
    if not title and sum(bool(_LABEL.match(line)) for line in lines) > max(_MOST * len(lines), 2):
        title = "a text with a reference or a speaker before each line"
    warning = f"this looks like {title}, and is read as it stands, with any codes counted as text"
    warnings = [warning] if title else []
    if len(garbled := _GARBLED.findall(head)) > 1:
        warnings.append(
            f"letters such as “{garbled[0]}” look garbled by a wrong encoding before the file was "
            "saved; use the original if you can"
        )
    return warnings
