"""The treebanks that a corpus was read from, kept so that it can be its own gold standard."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace

from harrisgui.corpus.text import Document
from harrisgui.lexicon.model.decisions import Decision, Question, Subject
from harrisgui.lexicon.model.entries import Lexicon

_TREEBANK = "treebank "  # then a digest, so that two files of one name stay apart, and the name
_MOST_KEPT = 20_000_000  # characters; more would slow every opening of the project


def keeping_treebanks(documents: Iterable[Document]) -> list[Decision]:
    decisions, size = [], 0
    for each in documents:
        if each.treebank and size + len(each.treebank) <= _MOST_KEPT:
            size += len(each.treebank)
            digest = hashlib.sha256(each.treebank.encode(errors="replace")).hexdigest()[:12]
            subject = Subject("file", f"{_TREEBANK}{digest} {each.name}")
            decisions.append(Decision(subject, Question.TEXT, each.treebank))
    return decisions


def kept_treebanks(lexicon: Lexicon) -> list[tuple[str, str]]:
    """The name and the text of each."""
    return sorted(
        (subject.key.split(" ", 2)[2], answer.value)
        for subject, answer in lexicon.answered("file", Question.TEXT)
        if subject.key.startswith(_TREEBANK)
    )


def replacing_treebank(document: Document, name: str, lexicon: Lexicon) -> list[Decision]:
    """For the text of that name, whose file has been read again."""
    new = keeping_treebanks([replace(document, name=name)])
    old = (
        Decision(subject, Question.TEXT, None)
        for subject, _ in lexicon.answered("file", Question.TEXT)
        if new and subject.key.startswith(_TREEBANK) and subject.key.split(" ", 2)[2] == name
    )
    return [*old, *new]
