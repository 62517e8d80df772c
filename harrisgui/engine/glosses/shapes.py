"""How each morph of an analysis is written in its word: t-ekahma-se in tokahmase."""

import unicodedata
from functools import lru_cache
from itertools import accumulate, pairwise

from rapidfuzz.distance import Levenshtein

from harrisgui.corpus.interlinear.discontinuous import placed
from harrisgui.corpus.interlinear.glossed import GAP, INFIX, MARKS, Analysis, Morph, host_of
from harrisgui.corpus.text import fold

_MOST_EDITS = 2
_UNWRITTEN = str.maketrans("", "", "∅~")


@lru_cache(maxsize=200_000)
def plain(text: str) -> str:
    """Without accents, tones and hyphens, which the text and its morphs often mark differently."""
    letters = unicodedata.normalize("NFD", fold(text))
    return "".join(each for each in letters if not unicodedata.combining(each) and each != "-")


def _spelling(morph: Morph) -> str:
    return "" if morph.bare in ("0", "Ø") else morph.bare.translate(_UNWRITTEN)


@lru_cache(maxsize=200_000)
def shapes_of(word: str, morphs: tuple[Morph, ...]) -> tuple[str, ...]:
    """They add up to the word, and some may be empty. A letter between two goes to the affix.
    An infix is taken out of its host."""
    if len(morphs) == 1:
        return (word,)
    if _has_infix(word, morphs):
        return _around_infix(word, morphs)
    spellings = [plain(_spelling(each)) for each in morphs]
    places = [at for at, letter in enumerate(word) for _ in plain(letter)]
    lengths = list(map(len, spellings))
    # Where each letter of the morphs begins and ends in the word.
    begins, ends = [], []
    for edit in Levenshtein.opcodes("".join(spellings), plain(word)):
        is_written = edit.tag != "delete"
        for step in range(edit.src_end - edit.src_start):
            begins.append(edit.dest_start + step * is_written)
            ends.append(begins[-1] + is_written)
    cuts = [0]
    for morph, at in zip(morphs, accumulate(lengths[:-1]), strict=False):
        is_prefix = morph.form[-1:] in tuple(MARKS) and at < len(begins)
        cut = begins[at] if is_prefix else ends[at - 1] if at else 0
        cuts.append(max(places[cut] if cut < len(places) else len(word), cuts[-1]))
    return tuple(word[start:end] for start, end in pairwise([*cuts, len(word)]))


def _has_infix(word: str, morphs: tuple[Morph, ...]) -> bool:
    return any(each.type == INFIX for each in placed(word, Analysis(morphs)).morphs)


def _around_infix(word: str, morphs: tuple[Morph, ...]) -> tuple[str, ...]:
    inside = placed(word, Analysis(morphs)).morphs
    morphs = inside if len(inside) == len(morphs) else morphs
    at = next(n for n, each in enumerate(morphs) if each.type == INFIX or n == len(morphs) - 1)
    infix, others = fold(morphs[at].bare), morphs[:at] + morphs[at + 1 :]
    before = (each.bare for each in morphs[: host_of(morphs, at)] if each.type != INFIX)
    expected = len("".join(before)) + morphs[at].within.find(GAP)
    starts = (n for n in range(len(word)) if fold(word).startswith(infix, n))
    if (start := min(starts, key=lambda n: abs(n - expected), default=None)) is None:
        start, infix = 0, ""
    end = start + len(infix)
    shapes = shapes_of(word[:start] + word[end:], others)
    return (*shapes[:at], word[start:end], *shapes[at:])


def is_close(word: str, morphs: tuple[Morph, ...]) -> bool:
    """Whether the shapes can be trusted as cuts. Those of go-PST in went cannot, and no cut sets
    an infix apart."""
    spelt = plain("".join(map(_spelling, morphs)))
    is_near = Levenshtein.distance(spelt, plain(word)) <= min(_MOST_EDITS, len(word) // 2)
    return is_near and not _has_infix(word, morphs)


def certain_shapes(word: str, morphs: tuple[Morph, ...]) -> tuple[str, ...]:
    """None at all unless the word leaves no choice: one morph has what the others leave over.
    The y of araba-a in arabaya may be the stem's or the suffix's."""
    if not morphs or not is_close(word, morphs):
        return ()
    spellings, letters = [plain(_spelling(each)) for each in morphs], plain(word)
    ways = set()
    for at in range(len(morphs)):
        head, tail = "".join(spellings[:at]), "".join(spellings[at + 1 :])
        if letters.startswith(head) and (rest := letters.removeprefix(head)).endswith(tail):
            ways.add((*spellings[:at], rest.removesuffix(tail), *spellings[at + 1 :]))
    shapes = shapes_of(word, morphs)
    return shapes if ways == {tuple(map(plain, shapes))} else ()
