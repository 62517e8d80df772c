"""The roles that the user gives to tiers, which are remembered for files with the same tiers."""

import json
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from harrisgui.corpus.readers.content import tier_key
from harrisgui.corpus.readers.roles import TITLES, Role
from harrisgui.corpus.text import digest_of
from harrisgui.corpus.writing.languages import language_tag
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import make_folder, replacing, user_folder

AUTOMATIC = "auto"  # in the place of a role, it takes back one that is remembered
_ALSO = {
    "morph": "morphs",
    "word": "words",
    "glosses": "gloss",
    "other": "note",
    "ref": "reference",
}


def read_role(told: str) -> Role:
    """From `gloss` or `gloss:id`."""
    kind, _, language = (each.strip() for each in told.partition(":"))
    kind = _ALSO.get(kind.lower(), kind.lower())
    if kind not in (*TITLES, AUTOMATIC):
        raise HarrisError(f"“{kind}” is no role; the roles are {', '.join([*TITLES, AUTOMATIC])}")
    if language and not language_tag(language):
        raise HarrisError(f"“{language}” is no language's name or code, such as Swahili or sw")
    return Role(kind, language_tag(language))


def without_speaker(name: str) -> str:
    return tier_key(name.partition("@")[0])


def is_called(name: str, called: str) -> bool:
    """`ge` stands for `ge@A` and `ge@B`."""
    return tier_key(called) in (tier_key(name), without_speaker(name))


@dataclass(frozen=True)
class Choices:
    roles: Mapping[str, str] = field(default_factory=dict)  # by tier, as `read_role` reads them
    gloss_language: str = ""  # of the main glosses, where there are several
    national_language: str = ""

    def roles_of(self, names: Collection[str]) -> dict[str, Role]:
        """Those that are given now, over those that are remembered."""
        found: dict[str, Role] = {}
        for roles in (_remembered(names), self.roles):
            # What is said of one speaker's tier stands above what is said of all.
            for called in sorted(roles, key=lambda each: "@" in each):
                own = [called] if called in names else [e for e in names if is_called(e, called)]
                found |= dict.fromkeys(own, read_role(roles[called]))
        return {name: role for name, role in found.items() if role.kind != AUTOMATIC}


def _file_for(names: Collection[str]) -> Path:
    tiers = json.dumps(sorted(set(map(without_speaker, names))))
    return user_folder("config") / "tiers" / f"{digest_of(tiers.encode())}.json"


def _remembered(names: Collection[str]) -> dict[str, str]:
    try:
        kept = json.loads(_file_for(names).read_bytes())
        return {name: str(read_role(role)) for name, role in kept.items()}
    except (OSError, ValueError, AttributeError, HarrisError):
        return {}  # the tiers are then judged afresh


def remember(names: Collection[str], roles: Mapping[str, Role]) -> None:
    """A role that all speakers' tiers of one name share holds for any other speaker too."""
    kept = {}
    for name, role in roles.items():
        alike = (each for each in names if is_called(each, without_speaker(name)))
        is_shared = all(roles.get(each) == role for each in alike)
        kept[without_speaker(name) if is_shared else name] = str(role)
    if kept != _remembered(names):
        with suppress(HarrisError):  # the file is read all the same
            make_folder((path := _file_for(names)).parent)
            with replacing(path, durable=False) as aside:
                aside.write_text(json.dumps(kept), encoding="utf-8")
