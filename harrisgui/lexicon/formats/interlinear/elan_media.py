"""Keeps an ELAN file's relative links true when it is written to another folder."""

import os
import re
from collections.abc import MutableMapping
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

_SCHEME = re.compile(r"^file:(?://(?=/))?(?:/(?=[A-Za-z]:))?")


def relink(link: MutableMapping[str, str], origin: Path | None, folder: Path) -> None:
    """`origin` is the folder that the file came from. A link stays as it is if it holds from
    `folder` too, or if its file is nowhere to be found."""
    key = "LINK_URL" if "LINK_URL" in link else "MEDIA_URL"
    relative, absolute = (_readings(link.get(each, "")) for each in (f"RELATIVE_{key}", key))
    nearby = [*relative, *(Path(each.name) for each in absolute)]
    if any(os.path.isfile(os.path.abspath(folder / each)) for each in relative or nearby):
        return
    places = [origin / each for each in nearby] if origin else []
    places += filter(Path.is_absolute, absolute if relative else ())
    if found := next(filter(os.path.isfile, places), None):
        with suppress(ValueError):  # on another drive
            way = Path(os.path.relpath(found, folder)).as_posix()
            if way.isprintable():
                link[f"RELATIVE_{key}"] = way if way.startswith("../") else f"./{way}"


def _readings(url: str) -> list[Path]:
    """With and without its escapes. None on another computer, which would be asked for it."""
    paths = (_SCHEME.sub("", each.replace("\\", "/")) for each in (url, unquote(url)))
    return [Path(each) for each in paths if each and not each.startswith("//")]
