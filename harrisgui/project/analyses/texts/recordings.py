"""Finds the recording of a line on this computer."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path, PureWindowsPath
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from harrisgui.corpus.interlinear.glossed import GlossedText
from harrisgui.lexicon.model.texts import reading_of
from harrisgui.project.analyses.glosses.aligned_files import AlignedFiles
from harrisgui.project.store.project import Project
from harrisgui.project.store.source_paths import KnownPaths, remember_paths
from harrisgui.runtime.errors import HarrisError

SOUND_ENDINGS = (".wav", ".mp3", ".flac")
_RECORDING = "recording of "


class Recording(NamedTuple):
    """The stretch that holds one line, in milliseconds."""

    key: str  # under which this computer remembers the file
    name: str  # as the text gives it
    path: Path | None
    start: int
    end: int


def recording_at(project: Project, aligned: AlignedFiles, offset: int) -> Recording:
    corpus = project.corpus
    index, sentence = (
        corpus.line_of(offset)[0],
        aligned.sentence_at(corpus, offset, project.lexicon),
    )
    if not sentence.times:
        raise HarrisError("this line has no times, so there is nothing to hear")
    document, known = corpus.documents[index], KnownPaths(project.file)
    links = _links(aligned.texts.get(index, GlossedText("", ())), sentence.recording)
    named = [
        _local(link[key])
        for link in links
        for key in ("RELATIVE_MEDIA_URL", "MEDIA_URL")
        if link.get(key)
    ]
    stored = next(text for text in project.texts if text.id == document.id)
    sources = known.candidates(document.id, reading_of(stored, project.lexicon).path)
    stems = dict.fromkeys(PureWindowsPath(each).stem for each in [*named, stored.name])
    key = f"{_RECORDING}{document.id} {sentence.recording}"
    chosen = (path for own, path in known.own.items() if own.startswith(_RECORDING))
    folders = dict.fromkeys(map(os.path.dirname, [*sources, str(project.file.path), *chosen]))

    def candidates() -> Iterator[str]:
        yield from known.candidates(key)
        for folder in folders:
            yield from (os.path.join(folder, e) for e in named if e.lower().endswith(SOUND_ENDINGS))
            for stem in stems:
                endings = (*SOUND_ENDINGS, *map(str.upper, SOUND_ENDINGS))
                yield from (os.path.join(folder, stem + ending) for ending in endings)

    found = next(filter(os.path.isfile, candidates()), None)
    origin = links[0].get("TIME_ORIGIN", "") if links else ""
    start, end = (time + (int(origin) if origin.isdecimal() else 0) for time in sentence.times)
    name = PureWindowsPath(named[0]).name if named else ""
    return Recording(key, name, Path(found) if found else None, start, end)


def remember_recording(project: Project, recording: Recording, path: Path) -> None:
    """The other recordings are then looked for in its folder too."""
    remember_paths(project.file, {recording.key: path})


def _links(text: GlossedText, own: str) -> list[Mapping[str, str]]:
    """Sound comes before video."""
    links = [link for link in text.media if own in ("", link.get("MEDIA_URL"))]
    links.sort(key=lambda link: not link.get("MEDIA_URL", "").lower().endswith(SOUND_ENDINGS))
    return [*links] or [{"MEDIA_URL": own}] * bool(own)


def _local(link: str) -> str:
    """Of a link to another computer only the file's name, since nothing is ever fetched."""
    link = link.replace("\\", "/")
    try:
        parts = urlsplit(link)
    except ValueError:
        return link.rpartition("/")[2]
    path = unquote(parts.path) if len(parts.scheme) > 1 else link
    if parts.netloc not in ("", "localhost") or path.startswith("//"):
        return path.rpartition("/")[2]
    return path[1:] if path[2:3] == ":" and path.startswith("/") else path
