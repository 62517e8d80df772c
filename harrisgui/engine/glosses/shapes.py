"""How each morph of an analysis is written in its word: t-ekahma-se in tokahmase."""

import unicodedata
from functools import lru_cache
from itertools import accumulate, pairwise

from rapidfuzz.distance import Levenshtein

from harrisgui.corpus.interlinear.glossed import MARKS, Morph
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
    """They add up to the word, and some may be empty. A letter between two goes to the affix."""
    if len(morphs) == 1:
        return (word,)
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


def is_close(word: str, morphs: tuple[Morph, ...]) -> bool:
    """Whether the shapes can be trusted, as they cannot be of go-PST in went."""
    spelt = plain("".join(map(_spelling, morphs)))
    return Levenshtein.distance(spelt, plain(word)) <= min(_MOST_EDITS, len(word) // 2)
