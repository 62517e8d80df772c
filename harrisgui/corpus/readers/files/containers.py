"""Opens XML and office files safely: no entities, no network, and within the limits."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from html.entities import html5
from pathlib import Path
from typing import Any

import regex

from harrisgui.corpus.readers.files.decoding import Decoded, decode, named_encoding, read_bytes
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_DECLARED = pattern_of(rb"""(?i)(?:<\?xml[^>]*encoding|<meta[^>]*charset)\s*=\s*["']?([\w-]+)""")
_DECLARATION = pattern_of(r"\A\s*<\?xml[^>]*\?>")
_ROOT = pattern_of(r"\s*+(?:<(?:\?[^>]*|!--.*?--|!(?!--)[^>]*)>\s*+)*+<(?:\w+:)?([\w.-]+)", regex.S)
_ZIP_PARTS = {
    "word/document.xml": "docx",
    "xl/workbook.xml": "xlsx",
    "META-INF/container.xml": "epub",
}
_ODT = b"application/vnd.oasis.opendocument.text"


def read_markup(path: Path, encoding: str | None) -> Decoded:
    return decode_markup(read_bytes(path), path, encoding)


def decode_markup(data: bytes, name: object, encoding: str | None = None) -> Decoded:
    """In the encoding that it declares, unless it has since been saved in another."""
    if not named_encoding(encoding) and (declared := _DECLARED.search(data[:2000])):
        # Pages that say Latin-1 use Windows' quotation marks, and browsers expect it.
        own = regex.sub(r"(?i)^(iso-8859-1|latin-?1)$", "cp1252", declared[1].decode())
        for each in ("utf-8", own, declared[1].decode()):
            try:
                return decode(data, name, each)
            except HarrisError:
                continue
    return decode(data, name, encoding)


def root_of(head: str) -> str:
    """The name of the first element, if the text begins as XML does."""
    return root[1] if (root := _ROOT.match(head)) else ""


def archive_kind(data: bytes) -> str | None:
    """docx, xlsx, odt or epub, by what is inside."""
    if not data.startswith(b"PK\x03\x04"):
        return None
    with suppress(HarrisError), office_file(data, "") as file, zipfile.ZipFile(file) as archive:
        parts = archive.namelist()
        if "mimetype" in parts and archive.read("mimetype").startswith(_ODT):
            return "odt"
        return next((kind for part, kind in _ZIP_PARTS.items() if part in parts), None)
    return None


def parse_xml(text: str, name: object, whole: bool = False) -> Any:
    """The root, with namespaces taken off the tags and comments dropped, unless it is `whole`."""
    from lxml import etree

    if regex.search(r"<!ENTITY\s", text[:100_000]):
        raise HarrisError(f"{name}: XML that declares its own entities is not read")
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=not whole, remove_pis=not whole
    )
    try:
        root: Any = etree.fromstring(_DECLARATION.sub("", text), parser)
    except (etree.XMLSyntaxError, ValueError) as error:
        too_deep = "depth" in str(error).lower()  # the parser's own limit
        cause = (
            f"the XML is over the limit of {limits.DEPTH} levels"
            if too_deep
            else f"the XML is damaged: {error}"
        )
        raise HarrisError(f"{name}: {cause}") from error
    for entity in root.iter(etree.Entity):  # of a DTD, which is never fetched
        if (character := html5.get(f"{entity.name};")) is None:
            raise HarrisError(f"{name}: the entity {entity.text} is not known; replace it")
        entity.tail = character + (entity.tail or "")
    etree.strip_elements(root, etree.Entity, with_tail=False)
    for element in () if whole else root.iter("{*}*"):
        if element.tag[0] == "{":
            element.tag = element.tag.rpartition("}")[2]
    return root


@contextmanager
def office_file(content: bytes, path: object) -> Iterator[io.BytesIO]:
    """Whatever a library raises on a damaged file becomes our own error."""
    data = io.BytesIO(content)
    try:
        with zipfile.ZipFile(data) as archive:
            size = sum(each.file_size for each in archive.infolist())
        if size > limits.UNPACKED_BYTES:
            raise HarrisError(
                f"{path}: unpacked, it is over the limit of {limits.UNPACKED_BYTES:,} bytes"
            )
        yield data
    except (HarrisError, MemoryError):
        raise
    except Exception as error:
        kind = Path(str(path)).suffix or "office"
        raise HarrisError(f"{path}: this is not a sound {kind} file ({error})") from error
