"""Whether a text has spaces between its words, whatever its script."""

from itertools import pairwise
from statistics import fmean, median, pstdev

from harrisgui.corpus.writing.scripts import Class, class_of, main_class, sample
from harrisgui.corpus.writing.spellings import TSHEGS, WORD_SEPARATORS
from harrisgui.runtime.patterns import pattern_of

# For each kind of script: the mean length that words stay below in any language, and a length
# that few of them pass. Tibetan is measured in syllables.
_WORD_LENGTHS = {
    Class.ALPHABETIC: (22.0, 40),
    Class.SOUTHEAST_ASIAN: (8.0, 18),
    Class.TIBETAN: (2.2, 4),
    Class.HAN: (3.5, 8),
    Class.KATAKANA: (6.0, 12),
}
_MOST_IN_LONG_WORDS = 0.3  # of the letters
_SYLLABLE_BLOCK = pattern_of(r"[\p{Hangul}\p{Ethiopic}]")  # each says as much as two letters
_SYLLABLE = pattern_of(f"[^{TSHEGS}]+")
_SEPARATOR = pattern_of(f"[{WORD_SEPARATORS}]")
_ETHIOPIC_COLON = pattern_of(r":(?<=\p{Ethiopic}:)\p{Ethiopic}")
_PUNCTUATED = pattern_of(r"[\p{L}\p{M}]\p{Terminal_Punctuation}")
_TONE_DIGIT = pattern_of(r"\p{N}(?<=\p{Ll}\p{N}{1,2})")  # as long as a letter
_OUTLIER, _LONGEST_WORD = 5, 64
_LEAST_LIST, _LEAST_SORTED = 3, 15  # lines
# Mean lengths in letters: that of running words stays below the first, and of listed ones below
# the second.
_SHORTEST_UTTERANCES, _LONGEST_LISTED = 9.0, 18.0
_SPREAD_OF_UTTERANCES = 0.45  # of their mean length
_LONG_WORD, _SOME = 25, 0.05


def has_word_spaces(text: str) -> bool:
    main, passage = main_class(text), _SEPARATOR.sub(" ", sample(text))
    if separates_with_colons(passage):
        return True
    own = {main, Class.HIRAGANA, Class.KATAKANA} if main == Class.HAN else {main}
    if main == Class.ALPHABETIC:
        passage = _TONE_DIGIT.sub("a", passage)
    others = {ord(c): None for c in set(passage) if class_of(c) not in own and not c.isspace()}
    if main == Class.TIBETAN:
        others = {code: None for code in others if chr(code) not in TSHEGS}
    lines = [words for line in passage.translate(others).split("\n") if (words := line.split())]
    lengths = [_length(word, main) for words in lines for word in words]
    if not sum(lengths):
        return True
    if main == Class.ALPHABETIC and _OUTLIER * median(lengths) < max(lengths) <= _LONGEST_WORD:
        lengths.remove(max(lengths))  # one giant says nothing about a short list
    usual, longest = _WORD_LENGTHS[main]
    mean = fmean(lengths)
    in_long_words = sum(length for length in lengths if length > longest) / sum(lengths)
    if mean > usual or in_long_words > _MOST_IN_LONG_WORDS:
        return False
    if len(lengths) >= 1.5 * len(lines):
        return True
    # About one stretch a line: a word list, or short sentences without spaces.
    are_sentences = 2 * len(_PUNCTUATED.findall(passage)) >= len(lines)
    if main != Class.ALPHABETIC:  # lines of one length are verse
        return not are_sentences and len(lines) >= _LEAST_LIST and len(set(lengths)) > 1
    if mean <= _LONGEST_LISTED and fmean(len(words) > 1 for words in lines) > 2 * _SOME:
        return True  # a list of terms
    return not _are_utterances(passage.split(), lengths, are_sentences)


def _are_utterances(stretches: list[str], lengths: list[int], punctuated: bool) -> bool:
    """They vary more in length than a list's words, and some recur or are too long for a word."""
    mean = fmean(lengths)
    if mean < _SHORTEST_UTTERANCES:
        return False
    recurring = 1 - len(set(stretches)) / len(stretches)
    if len(stretches) >= _LEAST_SORTED and recurring < 0.5 and _is_sorted(stretches):
        return False
    overlong = fmean(length > _LONG_WORD for length in lengths)
    varied = pstdev(lengths) > _SPREAD_OF_UTTERANCES * mean
    return punctuated or mean > _LONGEST_LISTED or (varied and max(recurring, overlong) > _SOME)


def separates_with_colons(passage: str) -> bool:
    """Whether the Ethiopic word space is typed as a colon."""
    return len(_ETHIOPIC_COLON.findall(passage)) > passage.count(" ")


def _length(word: str, main: Class) -> int:
    if main == Class.TIBETAN:
        return len(_SYLLABLE.findall(word))
    is_syllabic = main == Class.ALPHABETIC and _SYLLABLE_BLOCK.match(word)
    return 2 * len(word) if is_syllabic else len(word)


def _is_sorted(words: list[str]) -> bool:
    """Roughly, since each language has an order of its own."""
    starts = [word[:4].lower() for word in words]
    return 5 * sum(a > b for a, b in pairwise(starts)) < len(words)
