"""Markdown, with each line's text on the line that it has in the file."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

from harrisgui.corpus.readers.content import Content
from harrisgui.corpus.readers.formats.html_in_text import without_html
from harrisgui.corpus.readers.formats.plain import read_plain
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

# Each after a piece of it, which is much quicker to look for.
_SIGNS = {
    "# ": pattern_of(r"(?m)^#{1,6} \S"),
    "```": pattern_of(r"(?m)^```"),
    "](": pattern_of(r"\]\([^()\s]*[./][^()\s]*\)"),
    "**": pattern_of(r"\*\*\w[^*\n]*\*\*"),
}
_DEPTH = 100
_FRONT_MATTER = pattern_of(r"\A(---|\+\+\+)\n[\w-]+ ?[:=].*\n(?:.*\n)*?(?:\1|\.\.\.)(?=\n|\Z)")
# Footnotes' marks, a task's box and a heading's anchor, which are not in CommonMark.
_EXTENSIONS = pattern_of(r"(?m)^\[\^[\w-]+\]: *|\[\^[\w-]+\]|(?<=[-*+] )\[[ xX]\] | \{#[\w-]+\}$")


def is_markdown(head: str) -> bool:
    """Plain text may well have one kind of sign, such as lines that begin with #."""
    return sum(piece in head and bool(sign.search(head)) for piece, sign in _SIGNS.items()) > 1


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    # To its HTML, s<um>ulat would hold a tag. And what is indented is mostly an example, not code.
    return MarkdownIt("js-default", {"html": False, "maxNesting": _DEPTH}).disable("code")


def read_markdown(text: str, name: object, wanted: Sequence[str]) -> Content:
    text = _FRONT_MATTER.sub(lambda found: "\n" * found[0].count("\n"), text)
    lines: list[list[str]] = [[] for _ in range(text.count("\n") + 1)]
    for block in _parser().parse(_EXTENSIONS.sub("", text)):
        if block.level >= _DEPTH - 1:  # the parser would drop what is deeper
            raise HarrisError(f"{name}: the Markdown is over the limit of {_DEPTH} levels")
        if block.children and block.map:
            for at, line in enumerate("".join(_pieces(block.children)).split("\n"), block.map[0]):
                lines[min(at, len(lines) - 1)].append(line)  # a table's row has several
    return read_plain(without_html("\n".join(map(" ".join, lines))).rstrip("\n"), "", wanted)


def _pieces(tokens: Sequence["Token"]) -> Iterator[str]:
    is_address = False
    for token in tokens:
        if token.markup == "autolink":
            is_address = token.type == "link_open"
        elif token.type in ("softbreak", "hardbreak"):
            yield "\n"
        elif token.type in ("text", "code_inline") and not is_address:
            yield token.content.replace("\n", " ")
