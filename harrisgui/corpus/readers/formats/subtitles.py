"""SubRip and WebVTT subtitles: a line for each cue."""

import html
from collections.abc import Iterator, Sequence

import regex

from harrisgui.corpus.readers.content import Content, content_of, picked
from harrisgui.corpus.readers.formats.markup import unwrapped
from harrisgui.runtime.patterns import pattern_of

_TIME = r"\d{1,3}:\d\d?(?::\d\d?)?(?:[,.:]\d{1,3})?"
_YOUTUBE = r"\d:\d\d:\d\d\.\d{3},\d:\d\d:\d\d\.\d{3}"
_TIMES = pattern_of(rf"[ \t]*{_TIME}[ \t]*--?>[ \t]*{_TIME}|{_YOUTUBE}")
_START = pattern_of(
    rf"\s*+(?:WEBVTT(?:\s|$)|{_YOUTUBE}"
    rf"|(?:\d+[ \t]*\n\s*+)?{_TIME}[ \t]*-->[ \t]*{_TIME})"
)
_NO_CUE = pattern_of(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
_TAG = pattern_of(
    r"(?i)<r[tp](?:[.\s][^<>]*)?>(?:(?!</?(?:r[tp]|ruby)\b).)*"
    r"|</?(?:[ibusc]|v|font|ruby|r[tpb]|lang|span)(?:[.\s][^<>]*)?>|<[\d:.]+>|\{\\[^{}]*\}"
    r"|\{/?[ibu]\}"
)
# For those who cannot hear: [music], (LAUGHS), and JUMA: before a line that is not in capitals.
_NOT_SAID = pattern_of(
    r"\[[^\[\]]*\]|\(\p{Lu}[\p{Lu} ]+\)|[♪♫]"
    r"|(?<=^[-–> ]{0,3})\p{Lu}[\p{Lu}\d ]{1,20}:(?= .*\p{Ll})",
    regex.MULTILINE,
)
_BREAK = pattern_of(r"(?i:<br ?/?>)|\\[Nh]")
_ENTITY = pattern_of(r"&#?\w{1,8};")
_WORD_TIME = pattern_of(r"<\d\d:[\d:.]+><c>")
_OTHER_SCRIPT = pattern_of(r"(?!\p{Latin}|\p{Common})\p{L}")
_NEARLY_ALL = 0.8


def is_subtitles(head: str) -> bool:
    return bool(_START.match(head))


def read_subtitles(text: str, name: object, wanted: Sequence[str]) -> Content:
    # Automatic captions roll: each line is shown again above the next.
    rolls, last, said = bool(_WORD_TIME.search(text)), "", []
    for cue in _cues(text):
        lines = [line for each in cue if (line := _TAG.sub("", _BREAK.sub(" ", each)).strip())]
        fresh = lines[1:] if rolls and lines[:1] == [last] else lines
        last = lines[-1] if lines else last
        spoken = _NOT_SAID.sub("", "\n".join(fresh))
        spoken = _ENTITY.sub(lambda each: html.unescape(each[0]), spoken)
        said.append([each for each in spoken.split("\n") if each.strip("-–> ")])
    said = list(filter(None, said))
    pairs = [own for own in said if _is_latin(own[0]) != _is_latin(own[-1])]
    if len(pairs) <= max(_NEARLY_ALL * len(said), 1):
        return content_of(unwrapped("\n".join(own)) for own in said)
    # Each cue has its translation, in another script.
    read = picked(["upper", "lower"], wanted, ["upper"])
    upper_is_latin = 2 * sum(_is_latin(own[0]) for own in pairs) > len(pairs)
    is_read = {upper_is_latin: read["upper"], not upper_is_latin: read["lower"]}
    kept = ([each for each in own if is_read[_is_latin(each)]] for own in said)
    return content_of((unwrapped("\n".join(own)) for own in kept), read)


def _is_latin(line: str) -> bool:
    return not _OTHER_SCRIPT.search(line)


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
