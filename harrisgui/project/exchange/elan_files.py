"""Which ELAN files an export makes, and under which names."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import count
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.lexicon.formats.interlinear.elan import has_time_line, write_elan
from harrisgui.lexicon.formats.interlinear.elan_amending import amend_elan
from harrisgui.lexicon.formats.interlinear.elan_media import relink
from harrisgui.lexicon.storage.log import now
from harrisgui.project.store.guard import Guard
from harrisgui.runtime.progress import Progress

SUFFIX = ".eaf"
_NOT_IN_A_NAME = re.compile(r'[<>:"|?*\x00-\x1f]')
_ENDING = re.compile(r"\.[A-Za-z][A-Za-z0-9]{1,7}$")
_LONGEST_NAME = 240  # bytes, which leaves room for a number and the ending


class OwnFile(NamedTuple):
    """The ELAN file that a text came from."""

    name: str  # with its subfolders, if any
    source: str
    as_read: Sequence[Sentence]
    folder: Path | None = None  # where it lies, if that is known: its relative links start there
    places: Mapping[int, str] = {}  # of the text's lines as they are now, which count from 0


class Outgoing(NamedTuple):
    name: str  # the document's
    text: GlossedText
    own: OwnFile | None


def own_name(name: str) -> PurePosixPath:
    """For the ELAN file of a text with this name. It leads out of no folder."""
    parts = [_NOT_IN_A_NAME.sub("_", each) for each in re.split(r"[/\\]", name) if each.strip(". ")]
    *folders, last = parts or ["text"]
    suffix = last[-len(SUFFIX) :] if last.lower().endswith(SUFFIX) else SUFFIX
    stem = _ENDING.sub("", last).encode()[:_LONGEST_NAME].decode(errors="ignore")
    return PurePosixPath(*folders, stem + suffix)


def write_elan_files(
    texts: Sequence[Outgoing], path: Path, guard: Guard, progress: Progress
) -> str:
    """Says how many files there are, and what had no place in them."""
    is_folder = os.path.isdir(path) or not (path.suffix or os.path.exists(path))
    files = dict(_by_own_names(texts) if is_folder else _numbered(texts, path))
    with guard.writing(path, is_folder, is_edited_elsewhere=True) as aside:
        for done, (name, some) in enumerate(files.items()):
            progress(done / len(files))
            target, final = (
                each / name if is_folder else each.parent / name for each in (aside, path)
            )
            target.parent.mkdir(parents=True, exist_ok=True)
            with target.open("w", encoding="utf-8", newline="\n") as file:
                file.writelines(_written(some, final.parent))
    told = f" in {len(files):,} {'' if is_folder else 'numbered '}files" * (len(files) > 1)
    unplaced = sum(not line.place for each in texts if each.own for line in each.text.sentences)
    return told + f" (lines left out, since they have no annotation: {unplaced:,})" * bool(unplaced)


def _written(texts: Sequence[Outgoing], folder: Path) -> Iterator[str]:
    if own := texts[0].own:
        text = texts[0].text._replace(title=own.name)
        yield amend_elan(
            own.source, text, own.as_read, partial(relink, origin=own.folder, folder=folder)
        )
        return
    new = [each.text._replace(media=tuple(map(dict, each.text.media))) for each in texts]
    for link in (link for each in new for link in each.media):
        relink(link, None, folder)
    yield from (f"{line}\n" for line in write_elan(new, now()))


def _numbered(texts: Sequence[Outgoing], path: Path) -> Iterator[tuple[str, list[Outgoing]]]:
    """A file has one time line. So a text with times needs its own, and the others share one."""
    timed = [[each] for each in texts if each.own or has_time_line(each.text)]
    rest = [each for each in texts if not (each.own or has_time_line(each.text))]
    for number, some in enumerate(timed + [rest] * bool(rest), 1):
        yield f"{path.stem}{f'-{number}' * (number > 1)}{path.suffix}", some


def _by_own_names(texts: Sequence[Outgoing]) -> Iterator[tuple[str, list[Outgoing]]]:
    """The user's own files choose first. Names that differ only in case clash on most disks."""
    ordered = sorted(texts, key=lambda each: (not each.own, not each.name.lower().endswith(SUFFIX)))
    names = [own_name((each.own or each).name) for each in ordered]
    wished, given = {str(each).casefold() for each in names}, set[str]()
    for name, text in zip(names, ordered, strict=True):
        if str(name).casefold() in given:
            name = _unlike(name, wished)
            wished.add(str(name).casefold())
        given.add(str(name).casefold())
        yield str(name), [text]


def _unlike(name: PurePosixPath, taken: set[str]) -> PurePosixPath:
    others = (name.with_stem(f"{name.stem}-{number}") for number in count(2))
    return next(each for each in others if str(each).casefold() not in taken)
