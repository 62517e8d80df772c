"""What a format knows of each line beside its text: who said it, when, and what it means."""

import os
import unicodedata
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath

from harrisgui.corpus.interlinear.glossed import Field, GlossedText, Sentence
from harrisgui.corpus.readers.content import Content, content_of, file_name, text_of
from harrisgui.corpus.readers.glossed.languages import translated
from harrisgui.corpus.readers.roles import TRANSLATION, named_role
from harrisgui.corpus.readers.transcription import Tier, name_says, translation_language
from harrisgui.runtime.patterns import pattern_of

# Sound before video, since it is to be played.
MEDIA_TYPES = {
    ".wav": "audio/x-wav",
    ".flac": "audio/flac",
    ".mp3": "audio/mpeg",
    ".ogg": "audio/ogg",
    ".m4a": "audio/mp4",
    ".aiff": "audio/x-aiff",
    ".mp4": "video/mp4",
    ".mov": "video/quicktime",
    ".webm": "video/webm",
    ".mkv": "video/x-matroska",
}
_TIME = pattern_of(r"(?:(?:(\d{1,3}):)?(\d{1,4}):)?(\d{1,9})(?:[.,:](\d+))?")
_NAME_PART = pattern_of(r"[^\W_]+")
_ABSOLUTE = pattern_of(r"[A-Za-z]+:|[/\\]")
_SLACK = 0.1  # seconds, by which two boundaries set by hand may differ
_SAMPLE = 200


def content_of_lines(
    lines: Iterable[str],
    described: Callable[[], GlossedText],
    tiers: dict[str, bool] | None = None,
    warnings: Sequence[str] = (),
) -> Content:
    """`described` gives the same lines as sentences, for `gathered`."""

    def texts() -> list[GlossedText]:
        text = described()
        tidied = (each._replace(text=text_of([each.text])) for each in text.sentences)
        return [gathered(text._replace(sentences=tuple(each for each in tidied if each.text)))]

    return replace(content_of(lines, tiers, warnings), lines=texts)


def translations(texts: Iterable[tuple[str, str]]) -> tuple[Field, ...]:
    """From languages and texts."""
    return tuple(Field("gls", tag, own) for tag, text in texts if (own := text_of([text])))


def gathered(text: GlossedText) -> GlossedText:
    """Sentences come with all translations among their fields, and each with its recording. The
    commonest language becomes the main one, and a recording that they share becomes the text's."""
    found = [own for each in text.sentences for own in each.fields if own.kind == "gls"]
    unnamed = translation_language([each.text for each in found if not each.language][:_SAMPLE])
    languages = Counter(each.language or unnamed for each in found)
    main = max(languages, key=languages.__getitem__, default="")
    recordings = list(dict.fromkeys(each.recording for each in text.sentences if each.recording))
    is_shared = len(recordings) == 1

    def gather(sentence: Sentence) -> Sentence:
        if is_shared:
            sentence = sentence._replace(recording="")
        if not sentence.fields:
            return sentence
        own = [(e.language or unnamed, e.text) for e in sentence.fields if e.kind == "gls"]
        others = tuple(each for each in sentence.fields if each.kind != "gls")
        return translated(sentence._replace(fields=others), own, main)

    return text._replace(
        sentences=tuple(map(gather, text.sentences)),
        media=text.media or media_of(recordings[0] if is_shared else ""),
        gloss_language=main,
    )


def media_of(recording: str) -> tuple[dict[str, str], ...]:
    """It is a URL, or a path from the text's folder."""
    if not recording:
        return ()
    kind = MEDIA_TYPES.get(PurePosixPath(recording).suffix.lower(), "unknown")
    relative = "./" * (not recording.startswith(("./", "../"))) + recording
    own = {} if _ABSOLUTE.match(recording) else {"RELATIVE_MEDIA_URL": relative}
    return ({"MEDIA_URL": recording, **own, "MIME_TYPE": kind},)


def recording_beside(path: Path, *stems: str) -> str:
    """The first of these names that a recording in the file's folder has; empty if none."""
    endings = (own for ending in MEDIA_TYPES for own in (ending, ending.upper()))
    names = (stem + ending for ending in endings for stem in stems)
    return file_name(next((each for each in names if os.path.isfile(path.parent / each)), ""))


def milliseconds(time: str) -> int | None:
    """From seconds, with any minutes and hours before them."""
    if not (found := _TIME.fullmatch(unicodedata.normalize("NFKC", time).strip())):
        return None
    hours, minutes, seconds = (int(each or 0) for each in found.groups()[:3])
    return round(1000 * (3600 * hours + 60 * minutes + seconds + float(f"0.{found[4] or 0}")))


def times_of(start: int | None, end: int | None) -> tuple[int, int] | None:
    return None if start is None or end is None or not 0 <= start < end else (start, end)


def language_of_translations(name: str, values: Sequence[str]) -> str | None:
    """None if the tier or column holds something else, and empty if the language is not known."""
    role = named_role(name)
    if role.kind == TRANSLATION:
        return role.language or translation_language(values[:_SAMPLE])
    return None if role.kind or name_says(name) else translation_language(values[:_SAMPLE]) or None


def timed_sentences(tiers: Sequence[Tier], read: Mapping[str, bool]) -> tuple[Sentence, ...]:
    """In the order spoken. A translation is what another tier has at the same times."""
    spoken = [each for each in tiers if read[each.name]]
    speakers = _speakers(spoken)
    translating = [
        (each, language, sorted(zip(each.spans, each.values, strict=True)))
        for each in tiers
        if not (read[each.name] or each.labels_only)
        and (language := language_of_translations(each.name, each.values)) is not None
    ]
    said = []
    for tier, speaker in zip(spoken, speakers, strict=True):
        others = set(speakers) - {speaker, ""}
        own = [each for each in translating if others.isdisjoint(_names_in(each[0]))]
        for span, value in zip(tier.spans, tier.values, strict=True):
            fields = translations((tag, " ".join(_within(span, items))) for _, tag, items in own)
            times = times_of(*(round(1000 * max(min(each, 1e9), 0)) for each in span))
            said.append((span[0], Sentence(value, speaker=speaker, times=times, fields=fields)))
    return tuple(sentence for _, sentence in sorted(said, key=lambda each: each[0]))


def _within(
    span: tuple[float, float], items: Sequence[tuple[tuple[float, float], str]]
) -> Iterator[str]:
    """Those that lie in the span, and fill most of it."""
    first, last = (
        bisect_left(items, time, key=lambda item: item[0][0])
        for time in (span[0] - _SLACK, span[1])
    )
    inside = [each for each in items[first:last] if each[0][1] <= span[1] + _SLACK]
    if 2 * sum(end - start for (start, end), _ in inside) > span[1] - span[0]:
        yield from (value for _, value in inside)


def _names_in(tier: Tier) -> list[str]:
    return [tier.speaker, tier.name.partition("@")[2], *_NAME_PART.findall(tier.name)]


def _speakers(tiers: Sequence[Tier]) -> list[str]:
    """Where the file names none, several tiers are named after their speakers: tx A, tx B."""

    def speaker(tier: Tier) -> str:
        if own := tier.speaker or tier.name.partition("@")[2]:
            return own
        parts = _NAME_PART.findall(tier.name) if len(tiers) > 1 else []
        return " ".join(each for each in parts if len(each) == 1 or not name_says(each))

    return list(map(speaker, tiers))
