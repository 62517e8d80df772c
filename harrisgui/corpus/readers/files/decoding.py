"""From bytes to stored text. Every reader of a user's file comes through here."""

import codecs
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from harrisgui.corpus.text import normalize
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError, file_error
from harrisgui.runtime.files import PROJECT_SUFFIX, is_database
from harrisgui.runtime.patterns import pattern_of

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16 (little-endian)",
    "utf-16-be": "UTF-16 (big-endian)",
    "gb18030": "GB18030 (Simplified Chinese)",
    "big5hkscs": "Big5 (Traditional Chinese)",
    "shift_jis": "Shift-JIS (Japanese)",
    "euc_jp": "EUC-JP (Japanese)",
    "iso2022_jp": "ISO-2022-JP (Japanese)",
    "cp949": "EUC-KR (Korean)",
    "cp874": "TIS-620 (Thai)",
    "cp1250": "Windows-1250 (Central European)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp1252": "Windows-1252 (Western European)",
    "cp1253": "Windows-1253 (Greek)",
    "cp1254": "Windows-1254 (Turkish)",
    "cp1255": "Windows-1255 (Hebrew)",
    "cp1256": "Windows-1256 (Arabic)",
    "cp1257": "Windows-1257 (Baltic)",
    "iso8859-1": "ISO-8859-1 (Western European)",
    "iso8859-2": "ISO-8859-2 (Central European)",
    "iso8859-3": "ISO-8859-3 (Maltese, Esperanto)",
    "iso8859-4": "ISO-8859-4 (Baltic)",
    "iso8859-5": "ISO-8859-5 (Cyrillic)",
    "iso8859-6": "ISO-8859-6 (Arabic)",
    "iso8859-7": "ISO-8859-7 (Greek)",
    "iso8859-8": "ISO-8859-8 (Hebrew)",
    "iso8859-9": "ISO-8859-9 (Turkish)",
    "iso8859-10": "ISO-8859-10 (Nordic)",
    "iso8859-13": "ISO-8859-13 (Baltic)",
    "iso8859-14": "ISO-8859-14 (Celtic)",
    "iso8859-15": "ISO-8859-15 (Western European)",
    "iso8859-16": "ISO-8859-16 (Romanian)",
    "koi8-r": "KOI8-R (Russian)",
    "koi8-u": "KOI8-U (Ukrainian)",
    "cp866": "DOS 866 (Cyrillic)",
    "mac-cyrillic": "Mac Cyrillic",
    "mac-roman": "Mac Roman (Western European)",
}
AUTOMATIC = "auto"
REPLACE = ":replace"  # after an encoding's name: damaged bytes become U+FFFD
HOW_TO_GO_ON = "to go on with \ufffd in place of the damage, "
# Few files ever had these, so they must fit clearly better than a common encoding.
_RARE = {"iso8859-3", "iso8859-4", "iso8859-10", "iso8859-14", "iso8859-16"}
_RARE |= {"koi8-u", "cp866", "mac-roman", "mac-cyrillic"}
_RARE_WEIGHT = 0.9
# Vendors' variants of one encoding, tried in turn; the detector knows each family by one name.
_FAMILIES = {
    "big5hkscs": ("cp950", "big5hkscs"),
    "shift_jis": ("shift_jis", "cp932", "shift_jis_2004"),
    "euc_jp": ("euc_jp", "euc_jis_2004"),
}
_DETECTOR_NAMES = {"shift_jis": "cp932", "euc_jp": "euc_jis_2004"}
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (b"\x84\x31\x95\x33", "gb18030"),
]
_SIGNATURES = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an old Word or Excel file",
    b"{\\rtf": "an RTF document",
    b"SQLite format 3\0": "a database",
}
_CONTROL = pattern_of(r"[\x00-\x08\x0e-\x14\x16-\x1a\x7f]")  # CHAT marks times with \x15
# ISO-8859 takes any byte, but no text has the controls that it makes of these.
_NEVER_IN_ISO = pattern_of(rb"[\x80-\x9f]")
_JAPANESE_SHIFT = pattern_of(rb"\x1b\$[B@]")
_FIRST_NON_ASCII = pattern_of(rb"[\x80-\xff\x00]")
_SAMPLE_BYTES = 60_000
_CLEAR_LEAD = 1.2  # a guess is doubtful unless it beats every other reading by this factor
_LEAST_EVIDENCE = 4  # or if it rests on fewer non-ASCII bytes than this
_DAMAGED_SHARE = 0.05  # of the bytes beyond ASCII; with more, the encoding is another
_FEW_DAMAGED = 8  # places; more are few only beside four times as many sound characters


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    guessed: bool = False
    rival: str | None = None  # another encoding that is nearly as likely
    remarks: tuple[str, ...] = ()  # on what was replaced or left out

    def notices(self, name: object) -> list[str]:
        doubt = f", but it could be {encoding_title(self.rival)}" if self.rival else ""
        guess = f"read as {encoding_title(self.encoding)}, which is a guess{doubt}"
        return [f"{name}: {each}" for each in (*[guess] * self.guessed, *self.remarks)]


class _Damaged(HarrisError):
    """With what can be saved, if only a few bytes are bad."""

    def __init__(self, cause: str, saved: Decoded | None) -> None:
        super().__init__(cause)
        self.saved = saved


def encoding_title(encoding: str) -> str:
    return ENCODINGS.get(encoding, encoding)


def read_bytes(path: Path) -> bytes:
    if path.suffix.lower() == PROJECT_SUFFIX and is_database(path):  # which must not be opened so
        raise HarrisError(f"{path}: this is a project's database, not a text or a list")
    try:
        with path.open("rb") as file:
            too_large = path.stat().st_size > limits.FILE_BYTES
            data = b"" if too_large else file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise file_error(path, error) from error
    if too_large or len(data) > limits.FILE_BYTES:
        raise HarrisError(f"{path}: the file is over the limit of {limits.FILE_BYTES:,} bytes")
    return data


def read_text(path: Path, encoding: str | None = None) -> Decoded:
    return decode(read_bytes(path), path, encoding)


def decode(data: bytes, name: object, encoding: str | None = None) -> Decoded:
    """A byte-order mark decides, then `encoding`, then a guess. Nothing is replaced unasked."""
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise HarrisError(f"{name}: this is {kind}, not plain text; save it as text first")
    marked = next((codec for mark, codec in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    named = named_encoding(encoding)
    chosen = marked or named
    try:
        decoded = Decoded(_strictly(data, name, chosen), chosen) if chosen else _guess(data, name)
        if 0 < decoded.text.count("\0") <= _FEW_DAMAGED:
            raise _damage(decoded.text.replace("\0", "\ufffd"), decoded.encoding, name)
    except _Damaged as damage:
        if damage.saved is None:
            raise
        if not (encoding or "").endswith(REPLACE):
            option = f"--encoding {named or AUTOMATIC}{REPLACE}"
            raise HarrisError(f"{damage}; {HOW_TO_GO_ON}use {option}") from damage
        decoded = replace(damage.saved, guessed=not chosen and damage.saved.encoding != "utf-8")
    text = decoded.text.rstrip("\x1a")  # DOS ended files with this
    if _has_control_characters(text):
        raise _not_text(name)
    return replace(decoded, text=normalize(text))


def named_encoding(encoding: str | None) -> str | None:
    """The encoding alone, or None if it is left to us."""
    named = (encoding or "").removesuffix(REPLACE)
    return None if named in ("", AUTOMATIC) else named


def with_encoding(wish: str | None, encoding: str) -> str:
    """`encoding`, with damage treated as in `wish`."""
    return encoding + REPLACE * (wish or "").endswith(REPLACE)


def _damage(mended: str, encoding: str, name: object) -> HarrisError:
    """`mended` has U+FFFD for what could not be read."""
    count, line = mended.count("\ufffd"), mended.count("\n", 0, mended.find("\ufffd")) + 1
    sound = len(mended) - len(mended.encode("ascii", "ignore")) - count
    is_few = (count <= _FEW_DAMAGED and 4 * count < len(mended)) or sound > 4 * count
    remark = f"damaged places now marked \ufffd: {count:,}, the first on line {line}"
    return _Damaged(
        f"{name}: line {line} is not valid {encoding_title(encoding)}; the file is damaged there, "
        "or has another encoding",
        Decoded(mended, encoding, remarks=(remark,)) if is_few else None,
    )


def _has_control_characters(text: str) -> bool:
    sample = text[:_SAMPLE_BYTES]
    return "\0" in text or len(_CONTROL.findall(sample)) > 1 + len(sample) / 50


def _not_text(name: object) -> HarrisError:
    return HarrisError(f"{name}: this is a binary file, not text")


def _strictly(data: bytes, name: object, encoding: str) -> str:
    try:
        canonical = codecs.lookup(encoding).name
        canonical = "big5hkscs" if canonical == "big5" else canonical
        for variant in _FAMILIES.get(canonical, ()):
            try:
                return data.decode(variant)
            except UnicodeDecodeError:
                continue
        text = data.decode(encoding)
        text.encode()  # a few codecs let lone surrogates through
    except UnicodeDecodeError as error:
        widest = _FAMILIES.get(canonical, (encoding,))
        try:
            readings = [data.decode(each, "replace").replace("\0", "\ufffd") for each in widest]
        except UnicodeError:  # a codec that cannot go on
            readings = ["\ufffd"]
        raise _damage(
            min(readings, key=lambda each: each.count("\ufffd")), encoding, name
        ) from error
    except (LookupError, UnicodeError) as error:
        raise HarrisError(f"{name}: “{encoding}” is not a known text encoding") from error
    return text


def _guess(data: bytes, name: object) -> Decoded:
    if wide := _alphabetic_utf16(data):
        return Decoded(_strictly(data, name, wide), wide, guessed=True)
    if data.isascii() and _JAPANESE_SHIFT.search(data):  # which would pass for UTF-8
        return Decoded(_strictly(data, name, "iso2022_jp"), "iso2022_jp", guessed=True)
    if data.count(0) <= min(_FEW_DAMAGED, len(data) / 20):
        try:
            return Decoded(data.decode(), "utf-8")
        except UnicodeDecodeError:
            if _is_mostly_utf8(data):  # any other reading would garble all the rest
                _strictly(data, name, "utf-8")

    first = _FIRST_NON_ASCII.search(data)
    start = max(first.start() - 1000, 0) // 2 * 2 if first else 0
    sample = data[start : start + _SAMPLE_BYTES]
    if b"\0" not in sample and len(sample) == _SAMPLE_BYTES:  # do not end inside a character
        sample = sample[: max(sample.rfind(b"\n"), sample.rfind(b" ")) + 1] or sample
    unfit = "iso" if _NEVER_IN_ISO.search(data) else "iso2022"
    weighed = _likelihoods(sample, [each for each in ENCODINGS if not each.startswith(unfit)])
    _refuse_if_damaged(data, sample, name, weighed[0][0] if weighed else 0)
    best: Decoded | None = None
    lead = 0.0
    for confidence, encoding in weighed:
        try:
            text = _strictly(data, name, encoding)
        except HarrisError:
            if best is None and encoding != "utf-8" and len(sample) > 200:
                raise  # a well-founded guess that fails further on means damage
            continue
        if best is None:
            best, lead = Decoded(text, encoding, guessed=True), confidence
        elif text != best.text:
            scant = sum(byte > 127 for byte in sample) < _LEAST_EVIDENCE
            doubtful = scant or confidence * _CLEAR_LEAD > lead
            return Decoded(best.text, best.encoding, True, encoding if doubtful else None)
    if best is None:
        if weighed and weighed[0][1] == "utf-8" and b"\0" not in data:  # cut inside a character
            _strictly(data, name, "utf-8")
        raise _not_text(name)
    return best


def _likelihoods(sample: bytes, encodings: Iterable[str]) -> list[tuple[float, str]]:
    """Of those encodings in which the sample is valid, the likeliest first."""
    import chardet

    ours = {codecs.lookup(_DETECTOR_NAMES.get(each, each)).name: each for each in encodings}
    with warnings.catch_warnings(action="ignore"):  # that none of them fits
        guesses = chardet.detect_all(
            sample, ignore_threshold=True, compat_names=False, include_encodings=list(ours)
        )
    weighed = [
        (guess["confidence"] * (_RARE_WEIGHT if encoding in _RARE else 1), encoding)
        for guess in guesses
        if (encoding := ours.get(codecs.lookup(guess["encoding"] or "ascii").name))
    ]
    return sorted(weighed, key=lambda each: -each[0])


def _refuse_if_damaged(data: bytes, sample: bytes, name: object, lead: float) -> None:
    """One bad byte hides the right encoding from the detector, and another garbles all the rest."""
    non_ascii = len(sample) - len(sample.decode("ascii", "ignore"))
    alternatives = []
    for encoding in (each for each in ENCODINGS if not each.startswith(("utf", "iso"))):
        codec = _DETECTOR_NAMES.get(encoding, encoding)
        mended = sample.decode(codec, "ignore").encode(codec, "ignore")
        if 0 < len(sample) - len(mended) < non_ascii * _DAMAGED_SHARE:
            alternatives += _likelihoods(mended, [encoding])
    if alternatives and max(alternatives)[0] > lead * _CLEAR_LEAD:
        _strictly(data, name, max(alternatives)[1])


def _alphabetic_utf16(data: bytes) -> str | None:
    """Without a byte-order mark, every other byte of an alphabet names one of a few blocks."""
    sample = data[:_SAMPLE_BYTES]
    if len(data) % 2 or not _has_control_characters(sample.decode("latin-1")):
        return None
    for encoding, high in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if len(set(high)) <= 8 and max(high) <= 0x21:
            text = sample.decode(encoding)
            if "".join(text.split()).isprintable():
                return encoding
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    text = data[: 20 * _SAMPLE_BYTES].decode(errors="replace")
    broken = text.count("\ufffd")
    # The bytes that rightly continue a character; in another encoding few do so by chance.
    sound = len(text.encode()) - len(text) - 2 * broken
    return sound > 0 and sound >= 2 * broken
