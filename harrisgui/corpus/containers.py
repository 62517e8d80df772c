"""Opens XML and office files safely: no entities, no network, and within the limits."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import regex

from harrisgui import limits
from harrisgui.corpus.decoding import Decoded, decode, read_bytes
from harrisgui.errors import HarrisError

_DECLARED = regex.compile(rb"""(?i)(?:<\?xml[^>]*encoding|<meta[^>]*charset)\s*=\s*["']?([\w-]+)""")
_DECLARATION = regex.compile(r"\A\s*<\?xml[^>]*\?>")


def read_markup(path: Path, encoding: str | None) -> Decoded:
    """In the encoding that it declares, unless it has since been saved in another."""
    data = read_bytes(path)
    if not encoding and (declared := _DECLARED.search(data[:2000])):
        for each in ("utf-8", declared[1].decode()):
            try:
                return decode(data, path, each)
            except HarrisError:
                continue
    return decode(data, path, encoding)


def parse_xml(text: str, name: object) -> Any:
    """The root, with namespaces taken off the tags."""
    from lxml import etree

    if regex.search(r"<!ENTITY\s", text[:100_000]):
        raise HarrisError(f"{name}: XML that declares its own entities is not read")
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(_DECLARATION.sub("", text), parser)
    except (etree.XMLSyntaxError, ValueError) as error:
        too_deep = "depth" in str(error).lower()  # the parser's own limit
        cause = (
            f"the XML is over the limit of {limits.DEPTH} levels"
            if too_deep
            else f"the XML is damaged: {error}"
        )
        raise HarrisError(f"{name}: {cause}") from error
    for element in root.iter("{*}*"):
        if element.tag[0] == "{":
            element.tag = element.tag.rpartition("}")[2]
    return root


@contextmanager
def office_file(path: Path) -> Iterator[io.BytesIO]:
    """Whatever a library raises on a damaged file becomes our own error."""
    data = io.BytesIO(read_bytes(path))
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
        raise HarrisError(f"{path}: this is not a sound {path.suffix} file ({error})") from error
