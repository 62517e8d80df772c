"""What each character does in a text: by Unicode, by what the text shows, or by choice."""

import unicodedata
from dataclasses import replace
from enum import IntEnum
from functools import cache

import regex

from harrisgui.corpus.text import Corpus
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.corpus.writing.quotes import QUOTES, writes_glottal_stops
from harrisgui.corpus.writing.scripts import Class, class_of, main_class, sample
from harrisgui.corpus.writing.spacing import has_word_spaces, separates_with_colons
from harrisgui.corpus.writing.spellings import TSHEGS, WORD_SEPARATORS
from harrisgui.runtime.patterns import pattern_of


class Role(IntEnum):
    LETTER = 0
    DISTINCT_LETTER = 1  # never counted with the characters that look like it
    DIGIT = 2
    JOINER = 3  # part of the word between two letters, and punctuation elsewhere
    PUNCTUATION = 4
    BOUNDARY = 5
    SYLLABLE_MARK = 6
    IGNORED = 7


# The roles that a user can give, and the settings that hold their characters.
SETTING_OF = {
    Role.LETTER: "extra_letters",
    Role.DISTINCT_LETTER: "distinct_letters",
    Role.JOINER: "joiners",
    Role.PUNCTUATION: "punctuation",
    Role.BOUNDARY: "boundaries",
    Role.SYLLABLE_MARK: "syllable_marks",
    Role.IGNORED: "ignored",
}
_SIGNS = [
    (Role.BOUNDARY, f"[{WORD_SEPARATORS}]"),
    (Role.SYLLABLE_MARK, f"[{TSHEGS}]"),
    (Role.IGNORED, r"[\p{Default_Ignorable_Code_Point}\p{Cc}\u0640\u070f\u07fa\u1806\u180a]"),
    # Tone letters, geresh, Armenian marks over vowels; abbreviation signs; Greek elision.
    (
        Role.LETTER,
        r"(?![\p{L}\p{N}\p{So}])\p{Word_Break=ALetter}|[\u02d8-\u02dd\ua700-\ua707॰૰᾽᾿⁼]",
    ),
    (
        Role.JOINER,
        rf"(?![:：﹕︓・･])[\p{{Word_Break=MidLetter}}\p{{Hyphen}}\p{{Pc}}־᐀=⸗⁻{QUOTES}]",
    ),
]
_SIGN = pattern_of("|".join(f"({pattern})" for _, pattern in _SIGNS))
_EVIDENCE = 200_000  # characters enough to tell how a sign is used
# What field orthographies type for length, glottal stops, clicks, schwa and tone.
_STAND_INS = ":·?!|@^*#$&↓↑"
_TONES_BEFORE_WORDS = "-="  # in Dan and other languages of Côte d'Ivoire
_WORDS_PER_TONE = 15
_LEAST_CASES = 3
_WORDS_PER_LETTER = 50  # a sign that is rarer inside words than this is not one of their letters
_PHONETIC = frozenset("ˈˌː˥˦˧˨˩")
_CODE = pattern_of(r"[Uu]\+(10[0-9A-Fa-f]{4}|[0-9A-Fa-f]{4,5}),?")


def roles_of(corpus: Corpus, orthography: Orthography) -> dict[str, Role]:
    """The role of each character of the corpus."""
    roles = usual_roles(corpus, orthography)
    return roles | {each: role for each, role in chosen_roles(orthography).items() if each in roles}


def usual_roles(corpus: Corpus, orthography: Orthography) -> dict[str, Role]:
    """Their roles, had the user chosen none."""
    roles = {each: _unicode_role(each) for each in corpus.characters}
    if orthography.spacing == "tokenized":
        hidden = (Role.BOUNDARY, Role.SYLLABLE_MARK, Role.IGNORED)
        roles |= {c: Role.JOINER for c, role in roles.items() if role in hidden and not c.isspace()}
    else:
        roles |= {c: role for c, role in _shown_roles(corpus, orthography).items() if c in roles}
    if orthography.numbers == "letters":
        roles |= {each: Role.LETTER for each, role in roles.items() if role == Role.DIGIT}
    return roles


def chosen_roles(orthography: Orthography) -> dict[str, Role]:
    chosen = {
        each: role
        for role, name in SETTING_OF.items()
        for each in getattr(orthography, name)
        if not each.isspace()
    }
    for one, other in ("'’", "’'"):  # word processors change the one into the other
        if chosen.get(one, Role.DISTINCT_LETTER) != Role.DISTINCT_LETTER:
            chosen.setdefault(other, chosen[one])
    return chosen


def with_role(orthography: Orthography, characters: str, role: Role | None) -> Orthography:
    """None hands the characters back to their usual roles."""
    cleared = characters + "'’" * (role is None and characters in ("'", "’"))
    lists = {
        name: "".join(each for each in getattr(orthography, name) if each not in cleared)
        + characters * (role == listed)
        for listed, name in SETTING_OF.items()
    }
    return replace(orthography, **lists)  # type: ignore[arg-type]


def characters_in(typed: str) -> str:
    """The characters that a user has listed, where `U+200B` names one that cannot be typed."""
    named = _CODE.sub(lambda match: chr(int(match[1], 16)), typed)
    return "".join(
        each
        for each in dict.fromkeys(named)
        if not each.isspace() and unicodedata.category(each) != "Cs"
    )


@cache
def _unicode_role(character: str) -> Role:
    kind = class_of(character)
    if kind == Class.SPACE:
        return Role.BOUNDARY
    if kind != Class.HAN and (match := _SIGN.match(character)) and match.lastindex:
        return _SIGNS[match.lastindex - 1][0]
    return {Class.PUNCTUATION: Role.PUNCTUATION, Class.DIGIT: Role.DIGIT}.get(kind, Role.LETTER)


def _shown_roles(corpus: Corpus, orthography: Orthography) -> dict[str, Role]:
    present, main = set(corpus.characters), main_class(corpus.text)
    spaced = orthography.spacing == "spaced"
    if main == Class.TIBETAN and spaced and not has_word_spaces(corpus.text):
        return dict.fromkeys(TSHEGS, Role.BOUNDARY)  # or else a whole clause would be a word
    if main != Class.ALPHABETIC:  # where words are induced, these signs hold none together
        signs = (each for each in present.difference(QUOTES) if _unicode_role(each) == Role.JOINER)
        return {} if spaced else dict.fromkeys(signs, Role.PUNCTUATION)
    passage = sample(corpus.text, _EVIDENCE)
    if separates_with_colons(passage):
        return {":": Role.BOUNDARY}
    shown = {}
    if '"' in present and regex.search(r'\p{Hebrew}"\p{Hebrew}', passage):
        shown['"'] = Role.JOINER
    if not spaced:
        return shown | dict.fromkeys("'’", Role.LETTER)
    words = len(passage.split())
    if present.intersection(QUOTES) and writes_glottal_stops(passage):
        shown |= dict.fromkeys(QUOTES, Role.LETTER)
    if 2 * _inside_words(",", passage) > passage.count(","):  # then no sign has a space after it
        return shown
    for sign in present.intersection("~+." if present & _PHONETIC else "~+"):
        if 2 * _inside_words(sign, passage) > passage.count(sign):
            shown[sign] = Role.JOINER
    for sign in present.intersection(_STAND_INS):
        cases = _inside_words(sign, passage)
        opening = len(regex.findall(rf"(?<!\S){regex.escape(sign)}{{1,2}}\p{{L}}", passage))
        if sign in "!?↓↑":
            cases += opening
        elif sign == "|":  # inside words only, it divides columns
            cases = opening
        enough = max(_LEAST_CASES, words / _WORDS_PER_LETTER, passage.count(sign) / 3)
        if cases >= enough:
            shown[sign] = Role.LETTER
    for sign in present.intersection(_TONES_BEFORE_WORDS):
        opening = len(regex.findall(rf"{sign}(?<=\p{{L}} .)\p{{L}}", passage))
        if opening >= max(_LEAST_CASES, words / _WORDS_PER_TONE):
            shown[sign] = Role.LETTER
    return shown


def _inside_words(sign: str, passage: str) -> int:
    """How often a sign stands between letters, and no new sentence seems to begin after it."""
    sign = regex.escape(sign)
    return len(
        regex.findall(rf"{sign}(?<=[\p{{Ll}}\p{{M}}\p{{Lm}}˥-˩].)[\p{{Ll}}\p{{Lm}}]", passage)
    )
