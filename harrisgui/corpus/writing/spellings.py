"""Undoes the differences between spellings that come only from how they were typed."""

import re  # twice as quick as regex on the short strings of a lexicon
import unicodedata
from collections.abc import Callable
from functools import cache

from harrisgui.corpus.text import fold, normalize
from harrisgui.runtime.patterns import pattern_of

APOSTROPHES = "'’‘‛`´′＇ʼʻʹꞌꞋ׳՚᾽᾿"
TSHEGS = "་༌"
# Zero-width space, Ethiopic word space, and the dots of runic and other inscriptions.
WORD_SEPARATORS = "\u200b፡᛫⸱\u2800\U00010100\U0001039f\U000103d0\U0001091f"
NON_JOINER = "\u200c"
# Soft hyphens, direction marks, word joiners, and the strokes that only stretch a word.
_LAYOUT = (
    "\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u061c\u070f\u1806\u200e\u200f\u202a-\u202e"
    "\u2060-\u206f\ufeff\u0640\u07fa\u180a"
)
# These pick a shape for the letters beside them, so a headword keeps them.
_SHAPING = "\u034f\u17b4\u17b5\u180b-\u180f\ufe00-\ufe0f\U000e0100-\U000e01ef"
_ARMENIAN_INTONATION = "՛՜՞"  # punctuation, though it stands over a word's stressed vowel
_UNWRITTEN = re.compile(f"[{_LAYOUT}{_ARMENIAN_INTONATION}]")

_LOOK_ALIKES = {
    "'": APOSTROPHES,
    '"': "״”“″",
    "-": "‐‑־֊－",
    ":": "ː꞉",
    " ": WORD_SEPARATORS + "\xa0\u202f",
    "·": "‧•∙",
    "g": "ɡ",
    "ə": "ǝ",
    "Ə": "Ǝ",
    "ș": "ş",
    "Ș": "Ş",
    "ț": "ţ",
    "Ț": "Ţ",
    "\u0361": "\u035c",  # the tie bar, above or below
    "І": "Ӏӏ",  # palochka
    "ك": "ک",
    "ي": "ی",
    "هٔ": "ۀ",
    "וו": "װ",
    "וי": "ױ",
    "יי": "ײ",
    "ൗ": "ൌ",
    "་": "༌",
    **dict(zip("٠١٢٣٤٥٦٧٨٩", "۰۱۲۳۴۵۶۷۸۹", strict=True)),
}
# Where Unicode's compatibility mappings are only typography. Elsewhere they would lose a
# contrast, as between tʰ and th.
_TYPOGRAPHIC = (
    "µĲ-ĳĿ-ŀſǄ-ǌǱ-ǳϐϕϖϰϱϵևໜໝ\u2e9f\u2ef3\u2f00-\u2fd5\ufb00-\ufdf9\ufe70-\ufefc"
    "０-９Ａ-Ｚａ-ｚ％．ｦ-ﾟ\U0001d400-\U0001d7ff"
)
# Each looks like the letter after its sign, and keyboards offer both.
_SEQUENCES = dict(
    pair.split("=")
    for script in (
        "अा=आ अो=ओ अौ=औ अॉ=ऑ आे=ओ आै=औ एे=ऐ ाे=ो ाै=ौ ाॅ=ॉ र्\u200d=ऱ्",
        "অা=আ ত্\u200d=ৎ",
        "ਅਾ=ਆ ਅੈ=ਐ ਅੌ=ਔ ੲਿ=ਇ ੲੀ=ਈ ੲੇ=ਏ ੳੁ=ਉ ੳੂ=ਊ ੳੋ=ਓ",
        "અા=આ અે=એ અૈ=ઐ અો=ઓ અૌ=ઔ આે=ઓ આૈ=ઔ ાે=ો ાૈ=ૌ",
        "ଅା=ଆ ଏୗ=ଐ ଓୗ=ଔ",
        "ஶ்ரீ=ஸ்ரீ ఒౕ=ఓ ఒౌ=ఔ ಒೌ=ಔ",
        "ണ്\u200d=ൺ ന്\u200d=ൻ ര്\u200d=ർ ല്\u200d=ൽ ള്\u200d=ൾ ക്\u200d=ൿ ൻ്റ=ന്റ",
        "ഇൗ=ഈ ഉൗ=ഊ എെ=ഐ ഒാ=ഓ ഒൗ=ഔ െെ=ൈ",
        "අා=ආ අැ=ඇ අෑ=ඈ එ්=ඒ ඔ්=ඕ",
        "เเ=แ ํา=ำ ເເ=ແ ໍາ=ຳ",
        "្ដ=្ត េា=ោ េី=ើ",
        "ုိ=ို ံု=ုံ စျ=ဈ",
    )
    for pair in script.split()
)
_SEQUENCE = re.compile("|".join(_SEQUENCES))
# Letters of the Arabic script that never join the next, so that a non-joiner does not show.
_NOT_JOINING = "ء-إاةد-زوٱ-ٷڈ-ڙۀۃ-ۋۍۏے-ە"
_ARABIC, _ARABIC_VOWELS = "ؠ-يٮ-ۓەۺ-ۿݐ-ݿ", "\u064b-\u065f"
_JOINERS = re.compile("[\u200c\u200d]")
_VISIBLE_NON_JOINER = re.compile(
    f"((?![{_NOT_JOINING}])[{_ARABIC}][{_ARABIC_VOWELS}]*\u200c)[\u200c\u200d]*(?=[{_ARABIC}])"
    "|[\u200c\u200d]"
)
_JOINER_AT_EDGE = re.compile("^[\u200c\u200d]+|(?<![्্്්])[\u200c\u200d]+$")
# A colon for the visarga, which looks like one and lies 3 after the start of each script's block.
TYPED_VISARGA = ":(?<=[ऀ-ॣঀ-ৣઁ-ૣ]:)(?=[अ-हঅ-হઅ-હ])"
_TYPED_VISARGA = re.compile(TYPED_VISARGA)
_BRAHMIC = re.compile("[\u0900-\u109f\u1780-\u17ff]")
_REORDERINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("([่-๋່-໋])([ัิ-ืັິ-ືົ])", r"\2\1"),  # a tone mark typed before its vowel
        ("[ํ]([่-๋])า|ำ([่-๋])", r"\1\2ำ"),
        ("[ໍ]([່-໋])າ|ຳ([່-໋])", r"\1\2ຳ"),
        ("(្រ)(្[ក-យល-អ])", r"\2\1"),
        ("([ា-ៅ])((?:្[ក-អ]){1,2})", r"\2\1"),  # a vowel typed before a subscript
        ("(?<![၀-၉])၀(?=[က-ဿ])(?<=[က-ဿ]၀)|(?<![၀-၉])၀(?=[ါ-ှ])", "ဝ"),  # zero for wa
        ("([ँं़ु-ै्ัิ-ฺ็-์ັິ-ຼ່-ໍិ-ួំ់ိ-ူံ့်])\\1+", r"\1"),  # a mark struck twice
        ("་+( |$)", r"\1"),  # dictionaries end a word with a tsheg, and texts need not
    )
]
_NEEDS_REORDERING = re.compile("[\u0e00-\u109f\u1780-\u17ff]|([\u0901-\u094d])\\1")
_HEBREW = re.compile("[א-ת]")
_PASHTO = frozenset("ټځڅډړږښګڼۍ")
_TYPED_IN_WORD = re.compile(r"\w['’‘`]\w")
_WORD = pattern_of(r"[\p{L}\p{M}]+")
_BROKEN = pattern_of(r"(?<![\p{L}\p{M}])[\p{L}\p{M}]++(?:\u200b[\p{L}\p{M}]++)+")
_SPACES = re.compile("  +")

_LATIN, _CYRILLIC_OR_GREEK = re.compile("[A-Za-zÀ-ʯ1]"), re.compile("[Ͱ-ԯ]")
_RUN_OF_LETTERS = re.compile(r"(?:[^\W\d_]|(?<=[кптцчхгКПТЦЧХГ])1(?!\d))+")
_LATIN_TWINS, _CYRILLIC_TWINS = (
    "aceijopsxyëïæəABCEHIJKMOPSTXYËÏÆ",
    "асеіјорѕхуёїӕәАВСЕНІЈКМОРЅТХУЁЇӔ",
)
_LATIN_CAPITALS, _GREEK_CAPITALS = "ABEHIKMNOPTXYZ", "ΑΒΕΗΙΚΜΝΟΡΤΧΥΖ"
# For each alphabet: its own letters, and the strays from others that pass for them.
_ALPHABETS = [
    (re.compile("[Ѐ-ԯ]"), str.maketrans(_LATIN_TWINS + "l1", _CYRILLIC_TWINS + "ІІ")),
    (
        re.compile("[A-Za-zÀ-ʯ]"),
        str.maketrans(
            _CYRILLIC_TWINS + _GREEK_CAPITALS + "οεγ", _LATIN_TWINS + _LATIN_CAPITALS + "oɛɣ"
        ),
    ),
    (re.compile("[Ͱ-Ͽἀ-ῼ]"), str.maketrans(_LATIN_CAPITALS + "oó", _GREEK_CAPITALS + "οό")),
]


def tidy(form: str) -> str:
    """A spelling fit for a headword: without what belongs to its place on the page."""
    if form.isalpha() and "\u0640" not in form:
        return form
    return normalize(_JOINER_AT_EDGE.sub("", _UNWRITTEN.sub("", form))) or form


def contrasts_in(passage: str) -> str:
    """The look-alikes that are different letters in this text."""
    is_pashto = len(_PASHTO.intersection(passage)) > 2  # where ی and ي are different endings
    # Whoever types both of these, and never a plain apostrophe for either, means two sounds.
    is_careful = all(passage.count(each) > 2 for each in "ʻʼ") and not _TYPED_IN_WORD.search(
        passage
    )
    return "ی" * is_pashto + "ʻ" * is_careful


def strays_in(passage: str) -> str:
    """The zero-width space, if here it only offers a place to break a word, as on web pages."""
    broken = [fold(each).split("\u200b") for each in _BROKEN.findall(passage)]
    if not broken or len(broken) > passage.count(" ") / 2:
        return ""
    words = set(_WORD.findall(fold(_BROKEN.sub(" ", passage))))
    whole = sum("".join(parts) in words for parts in broken)
    return "\u200b" * (whole > sum(map(words.issuperset, broken)))


@cache
def speller(
    fold_case: bool, dotless_i: bool, ignored: str, boundaries: str, distinct: str
) -> Callable[[str], str]:
    """The function that gives all spellings of a form one string."""
    table: dict[int, str] = {
        **_plain_characters(),
        **{ord(each): "" for each in ignored},
        **{ord(each): " " for each in boundaries},
    }
    for each in distinct:
        table.pop(ord(each), None)
    ranges = f"{_LAYOUT}{_SHAPING}{_TYPOGRAPHIC}"
    singles = set(table) - {ord(each) for each in _listed(ranges)}
    has_variant = re.compile(f"[{ranges}{re.escape(''.join(map(chr, singles)))}]").search
    needs_care = re.compile("[\u0370-\u052fא-ת\u0900-\u109f\u1780-\u17ff\u200c\u200d]").search
    ignores_marks = any(map(unicodedata.combining, ignored))

    def key(form: str) -> str:
        if ignores_marks:
            form = normalize(unicodedata.normalize("NFD", form).translate(table))
        if has_variant(form):
            form = normalize(_SPACES.sub(" ", form.translate(table)).strip(" "))
        if not form.isascii() and needs_care(form):
            form = _plain_sequences(form, mend_alphabets=set(distinct).isdisjoint(form))
        if not fold_case:
            return form
        return fold(form.replace("I", "ı") if dotless_i else form)

    return key


def _listed(ranges: str) -> list[str]:
    """The characters of a character class."""
    return [
        chr(code)
        for first, last in re.findall("(.)(?:-(.))?", ranges)
        for code in range(ord(first), ord(last or first) + 1)
    ]


@cache
def _plain_characters() -> dict[int, str]:
    table = {ord(each): plain for plain, alike in _LOOK_ALIKES.items() for each in alike}
    del table[ord("'")]
    table |= {ord(each): "" for each in _listed(_LAYOUT + _SHAPING + _ARMENIAN_INTONATION)}
    return table | {
        ord(each): unicodedata.normalize("NFKC", each).lstrip().translate(table)
        for each in _listed(_TYPOGRAPHIC)
    }


def _plain_sequences(form: str, mend_alphabets: bool) -> str:
    if _BRAHMIC.search(form):
        if ":" in form:
            form = _TYPED_VISARGA.sub(lambda at: chr(ord(at.string[at.end()]) & ~0x7F | 3), form)
        for _ in range(2):  # three signs may stand for one letter
            form, found = _SEQUENCE.subn(lambda match: _SEQUENCES[match[0]], form)
            if not found:
                break
        if _NEEDS_REORDERING.search(form):
            for pattern, replacement in _REORDERINGS:
                if pattern.search(form):
                    form = pattern.sub(replacement, form)
    if "''" in form and _HEBREW.search(form):
        form = form.replace("''", '"')
    if _JOINERS.search(form):
        form = normalize(_VISIBLE_NON_JOINER.sub(r"\1", form))
    if mend_alphabets and _LATIN.search(form) and _CYRILLIC_OR_GREEK.search(form):
        form = _RUN_OF_LETTERS.sub(_in_one_alphabet, form)
    return form


def _in_one_alphabet(match: re.Match[str]) -> str:
    """A word with strays from another keyboard layout, if all of them have twins in its own."""
    word = match[0]
    for own, twins in sorted(_ALPHABETS, key=lambda each: -len(each[0].findall(word))):
        if own.search(word) and not own.sub("", mended := word.translate(twins)):
            return mended
    return word
