"""What a tier or a marker may hold, and what its name says of that."""

from functools import lru_cache
from typing import NamedTuple

from harrisgui.corpus.writing.languages import language_tag
from harrisgui.runtime.patterns import pattern_of

TEXT, WORDS, MORPHS, GLOSS, POS, LEXEME, TYPE = [
    "text",
    "words",
    "morphs",
    "gloss",
    "pos",
    "lexeme",
    "type",
]
WORD_GLOSS, WORD_POS, STATUS = "word-gloss", "word-pos", "status"
TRANSLATION, REFERENCE, SPEAKER, TIME, NOTE = [
    "translation",
    "reference",
    "speaker",
    "time",
    "note",
]
TITLES = {
    TEXT: "Text",
    WORDS: "Words",
    MORPHS: "Morphs",
    GLOSS: "Glosses",
    TRANSLATION: "Translation",
    POS: "Parts of speech",
    LEXEME: "Headwords",
    TYPE: "Morph types",
    WORD_GLOSS: "Word glosses",
    WORD_POS: "Word classes",
    STATUS: "Approved or guess",
    REFERENCE: "Reference",
    SPEAKER: "Speaker",
    TIME: "Time",
    NOTE: "Other",
}
IN_A_LANGUAGE = (TEXT, GLOSS, WORD_GLOSS, TRANSLATION)
APPROVED, GUESS = "approved", "guess"
NOTHING = "***"  # as Toolbox fills a place that it has no analysis for
NATIONAL, REGIONAL = "qaa-x-national", "qaa-x-regional"  # as Toolbox's \gn and \gr are in
_NAMES = {
    STATUS: r"st|status",
    TYPE: r"type",
    LEXEME: r"cf|lx|lexemes?|lemmas?",
    POS: r"ps|p|pos|msa|rx",
    GLOSS: r"g|gl?[enr]|gl|gls|glos\w*|глосс\w*",
    TRANSLATION: r"l|f|f[tenr]\w?|t[fn]|tr|free|transl(?!it)\w*|trad\w*|übersetzung|перевод",
    MORPHS: r"m|m[bdor]|mph|mor|morph\w*|morf\w*|морф\w*",
}
_FURTHER_NAMES = {
    WORD_GLOSS: r"wg[enr]?",
    REFERENCE: r"ref|rf|id|block|segnum|reference",
    SPEAKER: r"sp|spkr?|speaker|who|participant",
    TIME: r"begin|start|end",
    WORDS: r"w|wd|wrd|words?|mots?|tokens?|palabras?|wort|wörter",
}
_NOTE_NAME = pattern_of(
    r"n[tq]|not[ae]s?|com|cmt|comm?ent\w*|remarks?|lit|literal|ipa|ph|pho|phon\w*|syll\w*|tones?"
    r"|gestures?|gaze|title|date|dt|hn|variant"
)
_PATTERNS = {role: pattern_of(pattern) for role, pattern in _NAMES.items()}
_FURTHER_PATTERNS = {role: pattern_of(pattern) for role, pattern in _FURTHER_NAMES.items()}
_NAME_PART = pattern_of(r"\p{Lu}?\p{Ll}+|\p{Lu}{2,}(?!\p{Ll})")
# As ELAN names the tiers of a FieldWorks text, and as we name ours.
_ITEM_NAME = pattern_of(
    r"(?:.*[_ -])?(phrase|word|morph)-(txt|gls|cf|msa|pos|type|status|segnum|lit|note|hn|punct)"
    r"(?:-([a-zA-Z]{2,3}(?:-[a-zA-Z0-9]{1,12})*))?(?:@.*)?"
)
_ITEMS = {
    "phrase": {"txt": TEXT, "gls": TRANSLATION, "segnum": REFERENCE},
    "word": {"txt": WORDS, "gls": WORD_GLOSS, "pos": WORD_POS, "status": STATUS},
    "morph": {"txt": MORPHS, "gls": GLOSS, "cf": LEXEME, "msa": POS, "type": TYPE},
}
_TOOLBOX_ENDING = pattern_of(r"(?:w?g|gl|ft?|t)([enr])")
# Nearly any two or three letters are some language's code, so only these count in a name.
_CODE = pattern_of(
    r"en|eng|fr|fra|fre|es|spa|pt|por|ru|rus|de|deu|ger|id|ind|ms|zh|zho|cmn|ar|ara|hi|hin|ne|nep"
    r"|sw|swa|swh|tr|tur|it|ita|nl|nld|ja|jpn|ko|kor|th|tha|vi|vie|fa|fas|he|heb|am|amh|tl|tgl|bis"
    r"|my|mya|km|khm|lao|pl|pol|cs|ces|fi|fin|hu|hun|sv|swe|nor|dan|uk|ukr|ur|urd|bn|tpi"
)


class Role(NamedTuple):
    kind: str
    language: str = ""

    def __str__(self) -> str:
        return f"{self.kind}:{self.language}" if self.language else self.kind


def kind_of(role: str) -> str:
    return role.partition(":")[0]


def _parts(name: str) -> list[str]:
    return [each.lower() for each in _NAME_PART.findall(name.partition("@")[0])]


def role_of(name: str) -> str:
    """Which part of an analysis a tier's or a marker's name says that it holds; empty if none."""
    parts = _parts(name)
    return next((role for role, own in _PATTERNS.items() if any(map(own.fullmatch, parts))), "")


def item_role(name: str) -> Role | None:
    """Of a name such as A_morph-gls-en."""
    if not (item := _ITEM_NAME.fullmatch(name)):
        return None
    language = "" if item[3] in (None, "qaa", "und") else item[3]
    return Role(_ITEMS[item[1]].get(item[2], NOTE), language)


@lru_cache(maxsize=5_000)
def named_role(name: str) -> Role:
    """All that a name says. Its kind is empty if it says none."""
    if item := item_role(name):
        return item
    parts = _parts(name)
    language, spent = _language_in(parts)
    parts = [each for each in parts if each not in spent]
    further = [role for role, own in _FURTHER_PATTERNS.items() if any(map(own.fullmatch, parts))]
    kind = role_of(" ".join(parts))
    if any(map(_NOTE_NAME.fullmatch, parts)):
        return Role(NOTE)
    if "speech" in parts and "of" in parts:
        return Role(POS)
    if kind in (GLOSS, TRANSLATION) and WORDS in further:
        return Role(WORD_GLOSS, language)
    if not kind and language and not further:
        return Role(TRANSLATION, language)
    return Role(kind or next(iter(further), ""), language)


def _language_in(parts: list[str]) -> tuple[str, list[str]]:
    """With the parts that name it. Alone, `id` is a reference and `tr` a translation."""
    if parts[-2:] == ["tok", "pisin"]:
        return "tpi", parts[-2:]
    for part in parts[::-1]:
        is_code = _CODE.fullmatch(part) and (part not in ("id", "tr") or role_of(parts[0]))
        if is_code and (part != parts[0] or part != "tr"):
            return language_tag(part), [part]
        is_name = len(part) > 3 and not role_of(part) and not part.startswith(("text", "word"))
        if is_name and len(tag := language_tag(part.title())) == 2:
            return tag, [part]
    return "", []


def toolbox_language(name: str) -> str:
    """By the last letter of \\ge, \\gn or \\fr, which is only a custom."""
    endings = (found[1] for each in _parts(name) if (found := _TOOLBOX_ENDING.fullmatch(each)))
    return {"e": "en", "n": NATIONAL, "r": REGIONAL}.get(next(endings, ""), "")
