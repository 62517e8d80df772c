"""SubRip and WebVTT subtitles: a line for each cue."""

import html
from collections.abc import Iterator, Sequence
from pathlib import Path

import regex

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.corpus.readers.content import Content, picked
from harrisgui.corpus.readers.formats.markup import unwrapped
from harrisgui.corpus.readers.lines import (
    content_of_lines,
    media_of,
    milliseconds,
    recording_beside,
    times_of,
    translations,
)
from harrisgui.runtime.patterns import pattern_of

_TIME = r"(?P<time>\d{1,3}:\d\d?(?::\d\d?)?(?:[,.:]\d{1,3})?)"
_YOUTUBE = r"(?P<time>\d:\d\d:\d\d\.\d{3}),(?P<time>\d:\d\d:\d\d\.\d{3})"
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
    r"|(?<=^[-–> ]{0,3})(\p{Lu}[\p{Lu}\d ]{1,20}):(?= .*\p{Ll})",
    regex.MULTILINE,
)
_VOICE = pattern_of(r"<v(?:\.[^\s<>]*)?\s([^<>]*)>")
_BREAK = pattern_of(r"(?i:<br ?/?>)|\\[Nh]")
_ENTITY = pattern_of(r"&#?\w{1,8};")
_WORD_TIME = pattern_of(r"<\d\d:[\d:.]+><c>")
_OTHER_SCRIPT = pattern_of(r"(?!\p{Latin}|\p{Common})\p{L}")
_NEARLY_ALL = 0.8


def is_subtitles(head: str) -> bool:
    return bool(_START.match(head))


def read_subtitles(text: str, path: Path, wanted: Sequence[str]) -> Content:
    said = list(_turns(text))
    pairs = [own for _, own in said if _is_latin(own[0]) != _is_latin(own[-1])]
    read, is_read = {}, {True: True, False: True}
    if len(pairs) > max(_NEARLY_ALL * len(said), 1):  # each has its translation, in another script
        read = picked(["upper", "lower"], wanted, ["upper"])
        upper_is_latin = 2 * sum(_is_latin(own[0]) for own in pairs) > len(pairs)
        is_read = {upper_is_latin: read["upper"], not upper_is_latin: read["lower"]}

    def part(lines: Sequence[str], is_text: bool) -> str:
        return unwrapped("\n".join(each for each in lines if is_read[_is_latin(each)] == is_text))

    texts = [part(own, True) for _, own in said]

    def described() -> GlossedText:
        sentences = (
            turn._replace(text=line, fields=translations([("", part(own, False))]))
            for line, (turn, own) in zip(texts, said, strict=True)
        )
        # Those of film.mp4 may be film.sw.srt.
        recording = recording_beside(path, path.stem, Path(path.stem).stem)
        return GlossedText("", tuple(sentences), media_of(recording))

    return content_of_lines(texts, described, read)


def _is_latin(line: str) -> bool:
    return not _OTHER_SCRIPT.search(line)


def _turns(text: str) -> Iterator[tuple[Sentence, list[str]]]:
    """What is known of each voice's part of each cue, and its lines."""
    # Automatic captions roll: each line is shown again above the next.
    rolls, last = bool(_WORD_TIME.search(text)), ""
    for known, cue in _cues(text):
        for voice, own in _by_voice("\n".join(cue)):
            lines = [line for each in own if (line := _TAG.sub("", _BREAK.sub(" ", each)).strip())]
            fresh = "\n".join(lines[1:] if rolls and lines[:1] == [last] else lines)
            last = lines[-1] if lines else last
            names = dict.fromkeys(filter(None, _NOT_SAID.findall(fresh)))
            spoken = _unescaped(_NOT_SAID.sub("", fresh))
            if kept := [each for each in spoken.split("\n") if each.strip("-–> ")]:
                yield known._replace(speaker=voice or ", ".join(names)), kept


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda each: html.unescape(each[0]), text)


def _by_voice(cue: str) -> Iterator[tuple[str, list[str]]]:
    voice, start = "", 0
    for tag in _VOICE.finditer(cue):
        name = " ".join(_unescaped(tag[1]).split())
        if voice and name != voice:
            yield voice, cue[start : tag.start()].split("\n")
            start = tag.start()
        voice = name
    yield voice, cue[start:].split("\n")


def _cues(text: str) -> Iterator[tuple[Sentence, list[str]]]:
    """Each with its name and times."""
    is_vtt = text.lstrip().startswith("WEBVTT")
    lines = text.split("\n")
    known, cue, name = Sentence(""), list[str](), ""
    in_cue, after_blank = False, True
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        if times := _TIMES.match(line):
            yield known, cue
            span = times_of(*map(milliseconds, times.captures("time")))
            known, cue, name, in_cue = Sentence("", times=span, reference=name), [], "", True
        elif is_vtt and after_blank and _NO_CUE.match(line):
            in_cue = False
        elif (line.strip().isdecimal() or (is_vtt and after_blank)) and _TIMES.match(following):
            name = line.strip()
        elif in_cue:
            cue.append(line)
        after_blank = not line.strip()
    yield known, cue
