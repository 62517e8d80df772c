"""FieldWorks' morph types, the broad kinds that they fall under, and the hyphens that show them."""

from typing import NamedTuple

WORD = "word"
MORPH_TYPES = (WORD, "prefix", "stem", "suffix", "affix")  # the last is any other affix
_MARKS = "-=~*"


class _Type(NamedTuple):
    kind: str
    before: str = ""
    after: str = ""


FIELDWORKS_TYPES = {
    "stem": _Type(WORD),
    "root": _Type(WORD),
    "phrase": _Type(WORD),
    "discontiguous phrase": _Type(WORD),
    "particle": _Type(WORD),
    "clitic": _Type(WORD),
    "bound stem": _Type("stem"),
    "bound root": _Type("stem"),
    "prefix": _Type("prefix", "", "-"),
    "proclitic": _Type("prefix", "", "="),
    "suffix": _Type("suffix", "-"),
    "enclitic": _Type("suffix", "="),
    "infix": _Type("affix", "-", "-"),
    "circumfix": _Type("affix"),
    "simulfix": _Type("affix", "=", "="),
    "suprafix": _Type("affix", "~", "~"),
    "prefixing interfix": _Type("affix", "", "-"),
    "infixing interfix": _Type("affix", "-", "-"),
    "suffixing interfix": _Type("affix", "-"),
}
_UNKNOWN = _Type(WORD)
_USUAL = {own.kind: name for name, own in reversed(FIELDWORKS_TYPES.items())}
_BY_MARKS = {own[1:]: name for name, own in reversed(FIELDWORKS_TYPES.items())}


def kind_of(fieldworks_type: str) -> str:
    return FIELDWORKS_TYPES.get(fieldworks_type, _UNKNOWN).kind


def usual_type(form: str, kind: str) -> str:
    """FieldWorks calls an ordinary word a stem."""
    return "phrase" if kind == WORD and " " in form else _USUAL[kind]


def type_shown_by(form: str) -> str:
    """`-ni` is a suffix, and `ka=` a proclitic."""
    marks = tuple(each if each in ("-", "=") else "" for each in (form[:1], form[-1:]))
    if any(marks) and bare(form) != form and marks in _BY_MARKS:
        return _BY_MARKS[marks]
    return usual_type(form, WORD)


def bare(form: str) -> str:
    return form.strip(_MARKS + " ") or form


def starred(form: str, fieldworks_type: str) -> str:
    """As FieldWorks' texts have a bound root or stem: `*ev`."""
    return "*" + form.removeprefix("*") if kind_of(fieldworks_type) == "stem" else form


def marked(form: str, fieldworks_type: str) -> str:
    """With the hyphens of its type, unless it was written with its own."""
    _, before, after = FIELDWORKS_TYPES.get(fieldworks_type, _UNKNOWN)
    return f"{before}{form}{after}" if (before or after) and form.strip(_MARKS) == form else form
