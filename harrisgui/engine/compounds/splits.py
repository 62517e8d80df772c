"""A split, whichever method made it."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from types import MappingProxyType
from typing import NamedTuple

from harrisgui.engine.compounds.rules import key_of, without_diacritic

_LONGEST_LINK = 3


class Piece(NamedTuple):
    lemma: str
    surface: str  # as it stands in the word, its linking element included

    @property
    def link(self) -> str:
        """What the surface has where it stops agreeing with the lemma: the s of *Staats*."""
        rest = self.surface[_agreement(self.surface, self.lemma) :]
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
    def word(self) -> str:
        return "".join(piece.surface for piece in self.pieces)

    @property
    def is_whole(self) -> bool:
        return len(self.pieces) == 1


def laid_over(word: str, lemmas: Sequence[str]) -> Split:
    """The split into these lemmas, cut where the word agrees with them best."""
    pieces, rest = [], word
    for lemma, following in pairwise(lemmas):
        _, _, at = min(
            (
                -_agreement(rest[:at], lemma) - _agreement(rest[at:], following),
                abs(at - len(lemma)),
                at,
            )
            for at in range(1, max(len(rest), 2))
        )
        pieces.append(Piece(lemma, rest[:at]))
        rest = rest[at:]
    return Split((*pieces, Piece(lemmas[-1], rest)), 0.0, tree=bracketed(lemmas))


def _agreement(surface: str, lemma: str) -> int:
    """How many letters they begin alike with, diacritics aside."""
    from rapidfuzz.distance import Prefix  # every command loads this module, and few need that

    plain = ("".join(map(without_diacritic, key_of(each))) for each in (surface, lemma))
    return Prefix.similarity(*plain)


def bracketed(parts: Sequence[str]) -> str:
    """`(Wind + Kraft) + Anlage`."""
    return " + ".join(f"({part})" if " + " in part else part for part in parts)


def cased_like(word: str, part: str) -> str:
    """For a part that no dictionary spells: a capital if the word has one."""
    return part[:1].upper() + part[1:].lower() if word[:1].isupper() else part
