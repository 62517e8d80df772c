"""Languages by name and by code, and the BCP 47 tags that they are kept as."""

import difflib
import json
import unicodedata
from functools import cache
from importlib import resources

import regex

from harrisgui.runtime.patterns import pattern_of

_TAG = pattern_of(r"([a-z]{2,3})((?:-[a-z0-9]{1,8})*)")
_QUALIFIER = pattern_of(r"\s*\((?:macrolanguage|individual language|[^)]*\d[^)]*)\)")
_NAMED_TAG = pattern_of(r".*\(([\w-]+)\)")
_DOTLESS_I = frozenset(["tr", "az", "azb", "crh", "gag", "tt", "kk", "zza", "diq", "kiu"])
# Everyday names that the registry lacks, and what the best-known languages call themselves.
_OTHER_NAMES = {
    "ar": "العربية", "az": "Azərbaycanca", "bg": "български", "ca": "català", "cmn": "Mandarin",
    "cs": "čeština", "cy": "Cymraeg", "da": "dansk", "ddo": "Tsez",
    "de": "Deutsch", "el": "Greek,Ελληνικά",
    "es": "español", "et": "eesti", "eu": "euskara", "fa": "Farsi,فارسی", "fi": "suomi",
    "fr": "français", "ga": "Gaeilge", "he": "עברית", "hi": "हिन्दी", "hr": "hrvatski",
    "hu": "magyar", "id": "Bahasa Indonesia", "is": "íslenska", "it": "italiano", "ja": "日本語",
    "ko": "한국어", "lt": "lietuvių", "lv": "latviešu", "nl": "Nederlands", "no": "norsk",
    "pl": "polski", "pt": "português", "ro": "română", "ru": "русский", "sk": "slovenčina",
    "sl": "Slovene,slovenščina", "sr": "srpski,српски", "sv": "svenska", "sw": "Kiswahili",
    "th": "ไทย", "tr": "Türkçe", "uk": "українська", "vi": "Tiếng Việt", "yue": "Cantonese",
    "zh": "中文",
}  # fmt: skip


@cache
def language_tag(language: str) -> str:
    """The tag for a code or a name: `de` for `deu`, `German` and `Deutsch`. Empty if unknown."""
    typed = language.strip()
    if not typed:
        return ""
    plain = _plain(typed)
    match = _TAG.fullmatch(plain.replace("_", "-"))
    # Mon is a language, and mon is the code of Mongolian.
    may_be_name = not match or (len(match[1]) > 2 and typed[:3].istitle())
    if may_be_name and (tag := _tags_by_name().get(plain)):
        return tag
    if match:
        return _shortest(match[1]) + _cased(match[2])
    if named := _NAMED_TAG.fullmatch(typed):  # as the list shows it
        return language_tag(named[1] if named[1][:2].islower() else typed.rpartition("(")[0])
    return ""


@cache
def language_code(language: str) -> str:
    """The code that dictionaries and rules go by: `de` for `de-AT` or `German`, `sw` for `swh`."""
    code = regex.split(r"[-_]", language_tag(language) or language.strip().lower())[0]
    if len(code) != 3:
        return code
    from langcodes.data_dicts import NORMALIZED_MACROLANGUAGES

    return str(NORMALIZED_MACROLANGUAGES.get(code, code))


def language_name(language: str) -> str:
    """`German (de-AT)`; a language that is not known stays as it was typed."""
    tag = language_tag(language)
    names = language_names().get(tag.partition("-")[0]) if tag else None
    return f"{names[0]} ({tag})" if names else tag or language


def find_languages(typed: str) -> list[str]:
    """Those that may be meant, likeliest first, as `language_name` shows them; all, for nothing."""
    wanted, exact = _plain(typed.strip()), language_tag(typed)
    found = [
        (name != wanted, not name.startswith(wanted), bool(wanted) and len(tag), name, shown)
        for name, tag, shown in _every_name()
        if wanted in name
    ]
    # While a name is being typed, its first letters are often some other language's code.
    first = [language_name(exact)] if language_name(exact) != exact else []
    names = [shown for *_, shown in sorted(found)]
    is_begun = any(not unlike and length == 2 for _, unlike, length, *_ in found)
    if is_begun and len(wanted) == 3 and len(exact) == 3:
        return list(dict.fromkeys([*names[:1], *first, *names]))
    return list(dict.fromkeys([*first, *names]))


def similar_languages(typed: str) -> list[str]:
    """The one that a misspelt name is nearest to, if any is near."""
    near = difflib.get_close_matches(_plain(typed), _tags_by_name(), 1, 0.8)
    return [language_name(_tags_by_name()[name]) for name in near]


def has_dotless_i(language: str) -> bool:
    return language_code(language) in _DOTLESS_I


@cache
def language_names() -> dict[str, list[str]]:
    """The names of every language in the IANA registry, by tag; the usual English one first."""
    registry = resources.files("language_tags").joinpath("data/json/registry.json")
    return {
        record["Subtag"]: [_QUALIFIER.sub("", name) for name in record["Description"]]
        + (_OTHER_NAMES[record["Subtag"]].split(",") if record["Subtag"] in _OTHER_NAMES else [])
        for record in json.loads(registry.read_bytes())
        if record["Type"] == "language"
        and "Deprecated" not in record
        and record.get("Scope") not in ("private-use", "special")
    }


def _plain(name: str) -> str:
    if name.isascii():
        return name.lower()
    letters = unicodedata.normalize("NFD", name.casefold())
    return "".join(each for each in letters if not "\u0300" <= each <= "\u036f")


@cache
def _every_name() -> list[tuple[str, str, str]]:
    """Each in plain letters, with its tag and as it is listed."""
    names = language_names().items()
    return [(_plain(name), tag, f"{name} ({tag})") for tag, each in names for name in each]


@cache
def _tags_by_name() -> dict[str, str]:
    """Of two languages with one name, the one with the shorter tag, which is the better known."""
    longest_first = sorted(_every_name(), key=lambda each: -len(each[1]))
    return {name: tag for name, tag, _ in longest_first}


def _shortest(code: str) -> str:
    """BCP 47 wants two letters where ISO 639 has them, and today's code for a withdrawn one."""
    if len(code) == 2:
        return {"iw": "he", "in": "id", "ji": "yi", "mo": "ro"}.get(code, code)
    from langcodes.data_dicts import LANGUAGE_ALPHA3, LANGUAGE_ALPHA3_BIBLIOGRAPHIC

    for table in (LANGUAGE_ALPHA3, LANGUAGE_ALPHA3_BIBLIOGRAPHIC):
        for short, long in table.items():
            if long == code and len(short) == 2:
                return _shortest(short)
    return code


def _cased(subtags: str) -> str:
    """`-Latn-RS`; the private part, after `x`, stays in small letters."""
    public, x, private = subtags.partition("-x-")
    cased = (
        {2: each.upper(), 4: each.title()}.get(len(each), each) if each.isalpha() else each
        for each in public.split("-")
    )
    return "-".join(cased) + x + private
