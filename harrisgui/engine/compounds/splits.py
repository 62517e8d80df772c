"""A split, whichever method made it."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from harrisgui.engine.compounds.rules import key_of, without_diacritic

_LONGEST_LINK = 3


class Piece(NamedTuple):
    lemma: str
    surface: str  # as it stands in the word, its linking element included

    @property
    def link(self) -> str:
        """What the surface has where it stops agreeing with the lemma: the s of *Staats*."""
        surface, lemma = ("".join(map(without_diacritic, key_of(each))) for each in self[::-1])
        rest = self.surface[Prefix.similarity(surface, lemma) :]
        return rest.lower() if len(rest) <= _LONGEST_LINK and rest != self.surface else ""


class Split(NamedTuple):
    """A single piece is the word left whole."""

    pieces: tuple[Piece, ...]
    score: float
    reasons: Mapping[str, float] = MappingProxyType({})  # they add up to the score
    tree: str = ""

    @property
    def lemmas(self) -> list[str]:
        return [piece.lemma for piece in self.pieces]

    @property
    def is_whole(self) -> bool:
        return len(self.pieces) == 1


def bracketed(parts: Sequence[str]) -> str:
    """`(Wind + Kraft) + Anlage`."""
    return " + ".join(f"({part})" if " + " in part else part for part in parts)


def cased_like(word: str, part: str) -> str:
    """For a part that no dictionary spells: a capital if the word has one."""
    return part[:1].upper() + part[1:].lower() if word[:1].isupper() else part
