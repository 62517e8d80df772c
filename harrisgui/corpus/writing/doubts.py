"""What a user should be told about a text, because it may be read otherwise than was meant."""

from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.corpus.writing.scripts import Class, main_class, sample
from harrisgui.corpus.writing.spacing import has_word_spaces
from harrisgui.runtime.patterns import pattern_of

_LETTER = pattern_of(r"[\p{L}\p{M}]")
# Longer than the words of these scripts are.
_CLAUSE = pattern_of(r"[\p{Han}\p{Hiragana}]{7,}|\p{Line_Break=SA}{20,}|[ཀ-ྼ་]{20,}")
_SHARE_IN_CLAUSES = 0.1  # of the letters
_MYANMAR = pattern_of("[က-႟]+")
# Zawgyi stores these two signs where they are seen, before their consonant.
_ZAWGYI_START = "ေျ"
_LEAST_ZAWGYI, _SHARE_OF_ZAWGYI = 2, 0.05


def misfit(text: str, orthography: Orthography) -> list[str]:
    """For a choice of word spaces that was not made from this text."""
    if orthography.spacing == "tokenized":
        return []
    spaced = has_word_spaces(text)
    if spaced == (orthography.spacing == "spaced"):
        return []
    if spaced:
        return ["the text seems to mark its words, but is read as unspaced, so they may be cut up"]
    return ["the text seems to have no word spaces, but is read as spaced, so no words are sought"]


def doubts_about(text: str, orthography: Orthography) -> list[str]:
    passage, doubts = sample(text), []
    if orthography.spacing == "spaced" and main_class(text) == Class.ALPHABETIC:
        in_clauses = sum(map(len, _CLAUSE.findall(passage)))
        if in_clauses > _SHARE_IN_CLAUSES * len(_LETTER.findall(passage)):
            doubts.append(
                "part of the text is in a script without word spaces, and each of its clauses "
                "will count as one word unless the text is read as unspaced"
            )
    stretches = _MYANMAR.findall(passage)
    misplaced = sum(each[0] in _ZAWGYI_START for each in stretches)
    if misplaced >= max(_LEAST_ZAWGYI, _SHARE_OF_ZAWGYI * len(stretches)):
        doubts.append(
            "the text seems to be typed for the font Zawgyi, so its syllables will be cut "
            "wrongly; convert it to Unicode first"
        )
    return doubts
