"""The glossed examples of a LaTeX file, as the packages gb4e, linguex and ExPex write them."""

import unicodedata
from collections.abc import Sequence
from difflib import SequenceMatcher

import regex

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.corpus.readers.content import Content
from harrisgui.corpus.readers.glossed.examples import Example, content_of_examples
from harrisgui.corpus.readers.glossed.spelling import unsegmented
from harrisgui.corpus.readers.lines import translations
from harrisgui.corpus.readers.roles import GLOSS, MORPHS
from harrisgui.runtime.patterns import pattern_of

_COMMENT = pattern_of(r"(?<!\\)%.*")
_NEXT = r"\\(?:end|ex[a-z]?|ea|z|zl|(?:ex|[a-f])g?\.|gll+|glt|begin|sn|item)(?![a-z])"
_LINE = rf"\s*+(?P<line>(?:(?!{_NEXT})\\[^\\]|[^\\\n]|\n(?![ \t]*\n)){{0,2000}}+)\\\\"
_FREE = rf"[ \t]*+(?P<free>(?:(?!{_NEXT}|\\\\|\n[ \t]*\n).)*+)"
_SLASHED = r"(?P<line>(?:(?!//|\\gl[abc]\b).){0,2000}+)//"
_OPTIONS = r"(?:\[[^\[\]]*\])?"
_EXAMPLE = pattern_of(
    r"(?:\\(?:ex|ea)(?![a-z.])(?P<above>(?:(?!\\gl|\\e[xan]).){0,999}+))?"
    rf"\\gl(?:ll{_LINE}|l)(?![a-z]){_LINE}{_LINE}(?:\s*+\\(?:glt|trans)(?![a-z]){_FREE})?"
    rf"|\\(?:ex|[a-f])g\.{_LINE}{_LINE}\s?(?:\s*+\\glt)?{_FREE}"
    rf"|\\gla{_OPTIONS}\s{_SLASHED}\s*+\\glb{_OPTIONS}{_SLASHED}"
    rf"(?:\s*+\\glc{_OPTIONS}{_SLASHED})?(?:\s*+\\glft(?P<free>.{{0,2000}}?)//)?",
    regex.DOTALL,
)
_START = pattern_of(r"\\(?:gll+|gla|(?:ex|[a-f])g\.)(?![a-z])")
_ACCENTS = dict(
    zip(
        "`'^~=u.\"rHvdckb",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0331",
        strict=True,
    )
)
_ACCENTED = pattern_of(
    r"""\\(?|([`'^~=."])|([urHvdckb])(?=[ {]) ?)(?|\{\\?(\p{L})\}|\\(i)\b ?|(\p{L}))"""
)
_SIGNS = {
    "i": "ı", "o": "ø", "O": "Ø", "ae": "æ", "oe": "œ", "aa": "å", "ss": "ß", "l": "ł", "ng": "ŋ",
    "dots": "…", "ldots": "…", "emptyset": "∅", "varnothing": "∅", "textless": "<",
    "textgreater": ">", "textasciitilde": "~", "sim": "~", "textasciicircum": "^",
    "textbackslash": "\\", "First": "1", "Second": "2", "Third": "3",
}  # fmt: skip
_STYLES = pattern_of(
    r"text(?:it|bf|rm|up|sl|normal)|emph|uline|it|bf|em|rm|itshape|bfseries|upshape"
)
_GROUP = r"(?P<group>\{(?:[^{}]++|(?&group))*+\})"
_ASIDE = pattern_of(
    r"\\(?:label|footnote|hfill|jambox|langinfo|il|is|cite[a-z]*|hspace)(?![a-z])\*?"
    rf"{_OPTIONS}{_OPTIONS}{_GROUP}*"
)
_SMALL_CAPITALS = pattern_of(r"\\textsc\{([^{}\\]*)\}|\{\\sc(?:shape)? ([^{}\\]*)\}")
_COMMAND = pattern_of(r"\\([A-Za-z]+)(?:\{\})?|\\(.)|[{}$]|(~)", regex.DOTALL)
_WORD = pattern_of(rf"(?:{_GROUP}|\\.|[^\s\\])++")
_QUOTED = pattern_of(r"^[`‘“\"']+(.*?)['’”\"]+(\.?)$")
_ALIKE = 0.7


def has_examples(text: str) -> bool:
    return "\\" in text and bool(_START.search(text) and _EXAMPLE.search(_COMMENT.sub("", text)))


def read_latex(text: str, name: object, wanted: Sequence[str]) -> Content:
    text, unknown = _COMMENT.sub("", text), dict[str, None]()

    def words(line: str) -> list[str]:
        line = _ACCENTED.sub(_accented, _ASIDE.sub("", line))
        line = _SMALL_CAPITALS.sub(
            lambda found: f"{{{(found[1] or found[2] or '').upper()}}}", line
        )
        return [_COMMAND.sub(sign, each[0]).strip() for each in _WORD.finditer(line)]

    def sign(found: regex.Match[str]) -> str:
        command, escaped, tie = found.groups()
        if not command:
            return " " if tie else "" if escaped in (None, "-", "/", ",") else escaped
        if command in _SIGNS or _STYLES.fullmatch(command):
            return _SIGNS.get(command, "")
        if command.istitle():  # as \Pl, of the package leipzig
            return command.upper()
        unknown[f"\\{command}"] = None
        return ""

    examples: list[Example] = []
    number, reached = 1, 0
    for found in _EXAMPLE.finditer(text):
        number, reached = number + text.count("\n", reached, found.start()), found.start()
        *first, morphs, glosses = map(words, found.captures("line"))
        said = " ".join(first[0]) if first else unsegmented(morphs)
        above = " ".join(words((found["above"] or "").replace("\\\\", "")))
        if SequenceMatcher(None, above.lower(), said.lower(), False).ratio() > _ALIKE:
            said = above  # which may also be a heading, such as the language's name
        free = _QUOTED.sub(r"\1\2", " ".join(filter(None, words(found["free"] or ""))))
        sentence = Sentence(said, fields=translations([("", free)]))
        examples.append((sentence, f"line {number:,}", {MORPHS: morphs, GLOSS: glosses}))
    warnings = [f"commands that are not known are dropped: {' '.join(unknown)}"] * bool(unknown)
    if (missed := len(_START.findall(text)) - len(examples)) > 0:
        warnings.append(f"examples whose lines cannot be told apart are left out: {missed:,}")
    return content_of_examples([(GlossedText("", ()), examples)], None, warnings)


def _accented(found: regex.Match[str]) -> str:
    return unicodedata.normalize("NFC", found[2] + _ACCENTS[found[1]])
