"""Finds where infixes and circumfixes stand in a word, since a list of morphs does not say."""

from collections.abc import Sequence
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from harrisgui.corpus.interlinear.glossed import CIRCUMFIX, GAP, INFIX, Analysis, Morph
from harrisgui.corpus.text import fold
from harrisgui.runtime.patterns import pattern_of

_HALVES = pattern_of(r"([^-\s.…]+)-?(?:\s*(?:\.\.\.|…)\s*|\s+)-?([^-\s.…]+)")
_LONGEST_WORD = 80


def placed(word: str, analysis: Analysis) -> Analysis:
    """With each infix in its host, and the halves of a circumfix on either side of the stem."""
    if not any(map(_is_unplaced, analysis.morphs)) or len(word) > _LONGEST_WORD:
        return analysis
    return analysis._replace(morphs=_placed(fold(word), analysis.morphs))


def _is_unplaced(morph: Morph) -> bool:
    if morph.type == CIRCUMFIX:
        return morph.is_stem
    has_hyphens = morph.form[:1] == morph.form[-1:] == "-" and bool(morph.bare)
    return not morph.within and (morph.type == INFIX or (has_hyphens and not morph.type))


@lru_cache(maxsize=20_000)
def _placed(word: str, morphs: tuple[Morph, ...]) -> tuple[Morph, ...]:
    found = list(morphs)
    for morph in morphs:
        if morph.type == CIRCUMFIX and (halves := _HALVES.fullmatch(morph.form)):
            found = _around(word, found, found.index(morph), halves[1], halves[2])
    for at, morph in enumerate(found):
        if morph.type != CIRCUMFIX and _is_unplaced(morph):
            found[at] = _inside(word, found, at)
    return tuple(found)


def _distance(word: str, morphs: Sequence[Morph]) -> int:
    spelt = "".join(each.bare for each in Analysis(tuple(morphs)).written)
    return Levenshtein.distance(fold(spelt).replace("<", "").replace(">", ""), word)


def _around(word: str, morphs: list[Morph], at: int, first: str, second: str) -> list[Morph]:
    others, lexeme = morphs[:at] + morphs[at + 1 :], morphs[at].lexeme or morphs[at].form
    one, two = (morphs[at]._replace(form=e, lexeme=lexeme) for e in (f"{first}-", f"-{second}"))
    orders = (
        [*others[:start], one, *others[start:end], two, *others[end:]]
        for start in range(len(others))
        for end in range(start + 1, len(others) + 1)
        if any(each.is_stem for each in others[start:end])
    )
    return min(orders, key=lambda each: _distance(word, each), default=morphs)


def _inside(word: str, morphs: list[Morph], at: int) -> Morph:
    """It stays as it is unless the word is spelt better with it inside another morph."""
    later = [each for each in morphs[at + 1 :] if each.type != INFIX or each.within]

    def distance(infix: Morph) -> int:
        return _distance(word, [*morphs[:at], infix, *later])

    inside = (
        morphs[at]._replace(type=INFIX, within=host.bare[:place] + GAP + host.bare[place:])
        for host in morphs
        if host.type != INFIX and not _is_unplaced(host) and len(host.bare) < _LONGEST_WORD
        for place in range(1, len(host.bare))
    )
    return min([morphs[at], *inside], key=distance)
