"""What a reader of a corpus file is asked, and what it answers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from harrisgui.corpus.interlinear.glossed import GlossedText
from harrisgui.corpus.readers.roles import Role
from harrisgui.corpus.text import normalize
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError


@dataclass(frozen=True)
class Content:
    texts: list[tuple[str, str]]  # each with its title, if the file holds several
    tiers: dict[str, bool] = field(default_factory=dict)  # and whether each was read
    warnings: Sequence[str] = ()
    # What the format knows of its lines: one for each of `texts`, with a sentence for each line.
    lines: Callable[[], list[GlossedText]] | None = None
    roles: Mapping[str, Role] = field(default_factory=dict)  # of the tiers, if they have any
    chosen: Mapping[str, Role] = field(default_factory=dict)  # those that the user gave


def text_of(lines: Iterable[str]) -> str:
    """Each line with single spaces, and none empty."""
    return normalize("\n".join(filter(None, (" ".join(line.split()) for line in lines))))


def file_name(name: str) -> str:
    """A file's name need not be valid text."""
    return normalize(name.encode(errors="backslashreplace").decode())


def content_of(
    lines: Iterable[str], tiers: dict[str, bool] | None = None, warnings: Sequence[str] = ()
) -> Content:
    return Content([("", text_of(lines))], tiers or {}, warnings)


def tier_key(name: str) -> str:
    """A shell eats the backslash of \\tx, and a header's case is anybody's guess."""
    return normalize(name).strip().lstrip("\\*%").casefold()


def picked(names: Iterable[str], wanted: Sequence[str], default: Iterable[str]) -> dict[str, bool]:
    """For each tier, whether it is read: those wanted, or else those that the reader suggests."""
    tiers = dict.fromkeys(names, False)
    if not wanted:
        return tiers | dict.fromkeys(filter(tiers.__contains__, default), True)
    loosely = {tier_key(each) for each in wanted if each not in tiers}
    return {name: name in wanted or tier_key(name) in loosely for name in tiers}


def check_tier_count(count: int, name: object) -> None:
    if count > limits.TIERS:
        limit = f"{limits.TIERS:,} tiers, markers or columns"
        raise HarrisError(f"{name}: the file is over the limit of {limit}")
