"""What kind of character each one is, and what that says about a text's writing system."""

from collections import Counter
from enum import IntEnum
from functools import cache, lru_cache

from harrisgui.runtime.patterns import pattern_of


class Class(IntEnum):
    """Classes of character. The letters come last, from ALPHABETIC on."""

    SPACE = 0
    PUNCTUATION = 1
    DIGIT = 2
    ALPHABETIC = 3  # of any script that puts spaces between words
    KATAKANA = 4
    HIRAGANA = 5
    HAN = 6
    SOUTHEAST_ASIAN = 7  # Thai, Lao, Khmer, Myanmar and their unspaced neighbours
    TIBETAN = 8


_PATTERNS = [
    (Class.DIGIT, r"[\p{Nd}\u0600-\u0605]"),  # with the Arabic signs that span a number
    # Text copied from a PDF has radicals in place of the characters that look like them.
    (Class.HAN, r"(?=[\p{L}\p{Nl}])[\p{Han}\p{Yi}\p{Ideographic}]|[○\p{Radical}]"),
    (Class.HAN, "[ヵヶ]"),  # they look like katakana, but stand for 箇
    (Class.DIGIT, r"\p{N}"),
    # Unicode has these as symbols, but they spell words: in Burmese, Sindhi and Braille.
    (Class.SOUTHEAST_ASIAN, "[၌-၏႞႟]"),
    (Class.ALPHABETIC, r"[۽۾\u2801-\u28ff]"),
    # Repetition and abbreviation marks stand alone; private-use characters are field letters.
    (Class.PUNCTUATION, r"[^\p{L}\p{M}\p{Co}\p{Cn}]|[ๆໆៗฯຯ]"),
    (Class.TIBETAN, r"\p{Tibetan}"),
    (Class.KATAKANA, r"[\p{Katakana}ーｰﾞﾟ]"),
    (Class.HIRAGANA, r"\p{Hiragana}"),
    (Class.SOUTHEAST_ASIAN, r"[\p{Line_Break=SA}\p{Javanese}\p{Balinese}]"),
]
_CLASS = pattern_of("|".join(f"({pattern})" for _, pattern in _PATTERNS))
_RIGHT_TO_LEFT = pattern_of(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}]")
_LETTER = pattern_of(r"\p{L}")
# A Latin name set into a script without spaces says nothing about the text's own script.
_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Line_Break=SA}，。、]"
_EMBEDDED = pattern_of(rf"(?<={_UNSPACED})[!-~]++|(?<![!-~])[!-~]++(?={_UNSPACED})")
_SAMPLE = 20_000  # characters enough to tell a writing system


@cache
def class_of(character: str) -> Class:
    if character.isspace():
        return Class.SPACE
    if "一" <= character <= "鿿":  # a text has thousands of these, so they are spared the pattern
        return Class.HAN
    match = _CLASS.match(character)
    return _PATTERNS[match.lastindex - 1][0] if match and match.lastindex else Class.ALPHABETIC


def sample(text: str, size: int = _SAMPLE) -> str:
    """Passages from all over the text, so that a preface cannot speak for the whole."""
    if len(text) <= size:
        return text
    passages = 40
    step = len(text) // passages
    return "\n".join(text[at : at + size // passages] for at in range(0, len(text), step))


def main_class(text: str) -> Class:
    """ALPHABETIC, SOUTHEAST_ASIAN, TIBETAN, KATAKANA, or HAN for Chinese and ordinary Japanese."""
    return _main_class(sample(text))


@lru_cache(maxsize=4)  # each step of reading a text asks
def _main_class(passage: str) -> Class:
    counts = Counter[Class]()
    for character, count in Counter(_EMBEDDED.sub("", passage)).items():
        counts[class_of(character)] += count
    # A character or kana says about as much as two or three letters.
    han = 2.5 * (counts[Class.HAN] + counts[Class.HIRAGANA])
    weights = {
        Class.ALPHABETIC: float(counts[Class.ALPHABETIC]),
        Class.HAN: han,
        Class.SOUTHEAST_ASIAN: counts[Class.SOUTHEAST_ASIAN],
        Class.TIBETAN: counts[Class.TIBETAN],
        Class.KATAKANA: counts[Class.KATAKANA] / 2,
    }
    return max(weights, key=weights.__getitem__)


def runs_right_to_left(text: str, default: bool = False) -> bool:
    """Whether most of the letters belong to a right-to-left script."""
    passage = sample(text)
    if not _LETTER.search(passage):
        return default
    # Each match would let another thread take the GIL.
    found = len(_RIGHT_TO_LEFT.findall(passage, concurrent=False))
    return bool(found) and 2 * found > len(_LETTER.findall(passage, concurrent=False))
