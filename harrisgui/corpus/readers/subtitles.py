"""SubRip and WebVTT subtitles: a line for each cue."""

import html
from collections.abc import Iterator, Sequence

import regex

from harrisgui.corpus.readers.content import Content, content_of
from harrisgui.corpus.readers.markup import unwrapped

_TIME = r"\d{1,3}:\d\d?(?::\d\d?)?(?:[,.:]\d{1,3})?"
_YOUTUBE = r"\d:\d\d:\d\d\.\d{3},\d:\d\d:\d\d\.\d{3}"
_TIMES = regex.compile(rf"[ \t]*{_TIME}[ \t]*--?>[ \t]*{_TIME}|{_YOUTUBE}")
_START = regex.compile(
    rf"\s*+(?:WEBVTT(?:\s|$)|{_YOUTUBE}"
    rf"|(?:\d+[ \t]*\n\s*+)?{_TIME}[ \t]*-->[ \t]*{_TIME})"
)
_NO_CUE = regex.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
_TAG = regex.compile(
    r"(?i)<rt>[^<]*|</?(?:[ibusc]|v|font|ruby|rt|lang|span)(?:[.\s][^<>]*)?>|<[\d:.]+>|\{\\[^{}]*\}"
    r"|\{/?[ibu]\}"
)
# For those who cannot hear: [music], (LAUGHS), and JUMA: before a line that is not in capitals.
_NOT_SAID = regex.compile(
    r"\[[^\[\]]*\]|\(\p{Lu}[\p{Lu} ]+\)|[♪♫]|(?<=^[-–> ]{0,3})\p{Lu}[\p{Lu}\d ]{1,20}:(?= .*\p{Ll})"
)
_BREAK = regex.compile(r"(?i:<br ?/?>)|\\N")
_ENTITY = regex.compile(r"&#?\w{1,8};")
_WORD_TIME = regex.compile(r"<\d\d:[\d:.]+><c>")


def is_subtitles(head: str) -> bool:
    return bool(_START.match(head))


def read_subtitles(text: str, name: object, wanted: Sequence[str]) -> Content:
    # Automatic captions roll: each line is shown again above the next.
    rolls, last, said = bool(_WORD_TIME.search(text)), "", []
    for cue in _cues(text):
        lines = [line for each in cue if (line := _TAG.sub("", _BREAK.sub(" ", each)).strip())]
        fresh = lines[1:] if rolls and lines[:1] == [last] else lines
        last = lines[-1] if lines else last
        spoken = (_NOT_SAID.sub("", each) for each in fresh)
        whole = unwrapped("\n".join(each for each in spoken if each.strip("-–> ")))
        said.append(_ENTITY.sub(lambda each: html.unescape(each[0]), whole))
    return content_of(said)


def _cues(text: str) -> Iterator[list[str]]:
    is_vtt = text.lstrip().startswith("WEBVTT")
    lines = text.split("\n")
    cue: list[str] = []
    in_cue, after_blank = False, True
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        if _TIMES.match(line):
            yield cue
            cue, in_cue = [], True
        elif is_vtt and after_blank and _NO_CUE.match(line):
            in_cue = False
        elif in_cue:
            names_next = (line.strip().isdecimal() or (is_vtt and after_blank)) and _TIMES.match(
                following
            )
            cue += [] if names_next else [line]
        after_blank = not line.strip()
    yield cue
