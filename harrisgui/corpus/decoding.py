"""From bytes to stored text. Every reader of a user's file comes through here."""

import codecs
from dataclasses import dataclass
from pathlib import Path

import regex

from harrisgui import limits
from harrisgui.corpus.text import normalize
from harrisgui.errors import HarrisError, file_error

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16 (little-endian)",
    "utf-16-be": "UTF-16 (big-endian)",
    "gb18030": "GB18030 (Simplified Chinese)",
    "big5hkscs": "Big5 (Traditional Chinese)",
    "shift_jis": "Shift-JIS (Japanese)",
    "euc_jp": "EUC-JP (Japanese)",
    "cp949": "EUC-KR (Korean)",
    "cp874": "TIS-620 (Thai)",
    "cp1250": "Windows-1250 (Central European)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp1252": "Windows-1252 (Western European)",
    "cp1253": "Windows-1253 (Greek)",
    "cp1254": "Windows-1254 (Turkish)",
    "cp1255": "Windows-1255 (Hebrew)",
    "cp1256": "Windows-1256 (Arabic)",
    "koi8-r": "KOI8-R (Russian)",
    "mac-roman": "Mac Roman (Western European)",
}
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
_CONTROL = regex.compile(r"[\x00-\x08\x0e-\x1a\x7f]")
_FIRST_NON_ASCII = regex.compile(rb"[\x80-\xff\x00]")
_SAMPLE_BYTES = 60_000
_CLEAR_LEAD = 1.2  # a guess is doubtful unless it beats every other reading by this factor
_LEAST_EVIDENCE = 4  # or if it rests on fewer non-ASCII bytes than this


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    guessed: bool = False
    rival: str | None = None  # another encoding that is nearly as likely

    def notices(self, name: object) -> list[str]:
        if not self.guessed:
            return []
        doubt = f", but it could be {encoding_title(self.rival)}" if self.rival else ""
        return [f"{name}: read as {encoding_title(self.encoding)}, which is a guess{doubt}"]


def encoding_title(encoding: str) -> str:
    return ENCODINGS.get(encoding, encoding)


def read_bytes(path: Path) -> bytes:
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
    """A byte-order mark decides, then `encoding`, then a guess. Nothing is ever replaced."""
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise HarrisError(f"{name}: this is {kind}, not plain text; save it as text first")
    marked = next((codec for mark, codec in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if chosen := marked or encoding:
        decoded = Decoded(_strictly(data, name, chosen), chosen)
    else:
        decoded = _guess(data, name)
    text = decoded.text.rstrip("\x1a")  # DOS ended files with this
    if _has_control_characters(text):
        raise _not_text(name)
    return Decoded(normalize(text), decoded.encoding, decoded.guessed, decoded.rival)


def _has_control_characters(text: str) -> bool:
    sample = text[:_SAMPLE_BYTES]
    return "\0" in text or len(_CONTROL.findall(sample)) > 1 + len(sample) / 50


def _not_text(name: object) -> HarrisError:
    return HarrisError(f"{name}: this is a binary file, not text")


def _strictly(data: bytes, name: object, encoding: str) -> str:
    try:
        canonical = codecs.lookup(encoding).name
        for variant in _FAMILIES.get("big5hkscs" if canonical == "big5" else canonical, ()):
            try:
                return data.decode(variant)
            except UnicodeDecodeError:
                continue
        text = data.decode(encoding)
        text.encode()  # a few codecs let lone surrogates through
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "ignore").count("\n") + 1
        raise HarrisError(
            f"{name}: line {line} is not valid {encoding_title(encoding)}; the file is damaged "
            "there, or has another encoding"
        ) from error
    except (LookupError, UnicodeError) as error:
        raise HarrisError(f"{name}: “{encoding}” is not a known text encoding") from error
    return text


def _guess(data: bytes, name: object) -> Decoded:
    if wide := _alphabetic_utf16(data):
        return Decoded(_strictly(data, name, wide), wide, guessed=True)
    if b"\0" not in data:
        try:
            return Decoded(data.decode(), "utf-8")
        except UnicodeDecodeError:
            if _is_mostly_utf8(data):  # any other reading would garble all the rest
                _strictly(data, name, "utf-8")

    import chardet

    first = _FIRST_NON_ASCII.search(data)
    start = max(first.start() - 1000, 0) // 2 * 2 if first else 0
    sample = data[start : start + _SAMPLE_BYTES]
    if b"\0" not in sample and len(sample) == _SAMPLE_BYTES:  # do not end inside a character
        sample = sample[: max(sample.rfind(b"\n"), sample.rfind(b" ")) + 1] or sample
    ours = {codecs.lookup(_DETECTOR_NAMES.get(each, each)).name: each for each in ENCODINGS}
    guesses = chardet.detect_all(
        sample, ignore_threshold=True, compat_names=False, include_encodings=list(ours)
    )
    best: Decoded | None = None
    lead = 0.0
    for guess in guesses:
        encoding = ours.get(codecs.lookup(guess["encoding"] or "ascii").name)
        if encoding is None:
            continue
        try:
            text = _strictly(data, name, encoding)
        except HarrisError:
            if best is None and encoding != "utf-8" and len(sample) > 200:
                raise  # a well-founded guess that fails further on means damage
            continue
        if best is None:
            best, lead = Decoded(text, encoding, guessed=True), guess["confidence"]
        elif text != best.text:
            scant = sum(byte > 127 for byte in sample) < _LEAST_EVIDENCE
            doubtful = scant or guess["confidence"] * _CLEAR_LEAD > lead
            return Decoded(best.text, best.encoding, True, encoding if doubtful else None)
    if best is None:
        raise _not_text(name)
    return best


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
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    return sound >= 8 and sound > 4 * broken
