"""Bracketed trees, in Penn style and in Sinica style."""

from collections.abc import Iterator
from itertools import pairwise

import regex

from harrisgui.corpus.readers.formats.treebank import GoldSentence, GoldToken
from harrisgui.runtime import limits
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

SINICA = pattern_of(r"\s*#\d+:\d*\.?\[\d+\]\s*")
_SINICA_TAIL = pattern_of(r"\)#\s*([^()]*?)\s*(?:\(\w*\))?\s*$")
_ESCAPES = {"-LRB-": "(", "-RRB-": ")", "-LCB-": "{", "-RCB-": "}", "-LSB-": "[", "-RSB-": "]"}
_Leaf = tuple[str, str, tuple[int, ...]]  # a word, its tag, and the nodes above it


def read_trees(text: str, name: object) -> list[GoldSentence]:
    read = _sinica if SINICA.match(text) else _penn
    return [_sentence(line, leaves) for line, leaves in read(text, name) if leaves]


def _sentence(line: int, leaves: list[_Leaf]) -> GoldSentence:
    """The distance across a gap is 1 between sisters, and 1 more for each bracket in it."""
    from rapidfuzz.distance import Prefix  # every command loads this module, and few need that

    tokens = [GoldToken(word, ((word, tag),)) for word, tag, _ in leaves]
    paths = pairwise(path for _, _, path in leaves)
    return GoldSentence(
        line, tokens, [len(a) + len(b) - 2 * Prefix.similarity(a, b) + 1 for a, b in paths]
    )


def _step(path: list[int], node: int, bracket: str, where: str) -> None:
    if bracket == "(":
        path.append(node)
        if len(path) > limits.DEPTH:
            raise HarrisError(f"{where}: the tree is over the limit of {limits.DEPTH} levels")
    elif path:
        path.pop()
    else:
        raise HarrisError(f"{where}: a bracket is closed that was never opened")


def _sinica(text: str, name: object) -> Iterator[tuple[int, list[_Leaf]]]:
    for number, line in enumerate(text.split("\n"), 1):
        where, path, leaves = f"{name}: line {number}", list[int](), list[_Leaf]()
        head, tail = SINICA.match(line), _SINICA_TAIL.search(line)
        body = line[head.end() if head else 0 : tail.start() + 1 if tail else len(line)]
        for node, match in enumerate(regex.finditer(r"([^()|]*)([()|]|$)", body)):
            if match[2] != "(" and match[1].strip():
                *labels, word = match[1].strip().split(":")
                leaves.append((word or ":", labels[-1] if labels else "", tuple(path)))
            if match[2] in ("(", ")"):
                _step(path, node, match[2], where)
        if path:
            raise HarrisError(f"{where}: a bracket is never closed")
        yield number, leaves + [(mark, "PUNCT", ()) for mark in (tail[1].split() if tail else ())]


def _penn(text: str, name: object) -> Iterator[tuple[int, list[_Leaf]]]:
    path, leaves, atoms, first, node = list[int](), list[_Leaf](), list[str](), 1, 0
    for number, line in enumerate(text.split("\n"), 1):
        for token in regex.findall(r"[()]|[^()\s]+", line):
            node, first = node + 1, first if path else number
            if token not in ("(", ")"):
                atoms.append(token)
                continue
            _step(path, node, token, f"{name}: line {number}")
            if token == ")" and atoms and atoms[0] != "-NONE-":
                leaves += [(_ESCAPES.get(word, word), atoms[0], tuple(path)) for word in atoms[1:]]
            atoms = []
            if not path:
                yield first, leaves
                leaves = []
    if path:
        raise HarrisError(f"{name}: line {first}: a bracket is never closed")
