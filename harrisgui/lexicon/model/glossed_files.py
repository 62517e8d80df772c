"""Glossed files and single analyses, as the project file keeps them.

A file is kept whole, as one answer, and is laid over the corpus whenever that is read. So it
makes no difference whether its text is added before it, after it, or never.
"""

import json
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial, reduce
from hashlib import blake2b
from itertools import count
from typing import Any

from harrisgui.corpus.interlinear.glossed import (
    Analysis,
    Field,
    GlossedFile,
    GlossedText,
    Morph,
    Sentence,
    Word,
)
from harrisgui.corpus.interlinear.merging import merge_files
from harrisgui.corpus.text import Document
from harrisgui.lexicon.model.decisions import Decision, Question, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.texts import is_removed

INTERLINEAR = "interlinear"  # the kind of subject that a glossed file is
Value = dict[str, Any]


@dataclass(frozen=True)
class Kept:
    key: str
    digest: str
    imported: int  # its place among the imports, from 1; until then its analyses are not used
    documents: tuple[str | None, ...]  # that each text is about, if known; None for a removed one
    value: Value = field(compare=False, repr=False)

    @property
    def name(self) -> str:
        return str(self.value["name"])

    @property
    def has_analyses(self) -> bool:
        return bool(self.value["analyses"])

    @cached_property
    def file(self) -> GlossedFile:
        """Without the texts that have been removed. Slow for a long one."""
        file = read_file(self.value)
        pairs = zip(file.texts, self.documents, strict=True)
        texts = (text._replace(document=own) for text, own in pairs if own is not None)
        return file._replace(texts=tuple(texts))


def _value(record: Any, **instead: Any) -> Value:
    return {name: each for name, each in (record._asdict() | instead).items() if each}


def _read(kind: Any, value: Mapping[str, Any], **instead: Any) -> Any:
    fields = {"fields": tuple(Field(*each) for each in value.get("fields", ()))}
    return kind(**{**value, **fields, **instead})


def analysis_value(analysis: Analysis) -> Value:
    morphs = [_value(each) | {"form": each.form} for each in analysis.morphs]
    return _value(analysis, morphs=morphs)


def read_analysis(value: Mapping[str, Any]) -> Analysis:
    morphs = tuple(_read(Morph, each) for each in value.get("morphs", ()))
    analysis: Analysis = _read(Analysis, value, morphs=morphs)
    return analysis


def word_value(word: Word) -> Value:
    """One's own decision on an occurrence. With no analysis, it is to stay unglossed."""
    analysis = word.analysis and analysis_value(word.analysis)
    return _value(word, analysis=analysis)


def read_word(value: Mapping[str, Any]) -> Word:
    analysis = read_analysis(value["analysis"]) if "analysis" in value else None
    return Word(value["form"], analysis, value.get("is_guess", False))


def file_value(file: GlossedFile) -> Value:
    numbers: dict[Analysis, int] = {}

    def word(own: Word) -> list[object]:
        number, *others = (
            each and numbers.setdefault(each, len(numbers))
            for each in (own.analysis, own.rival, own.beneath)
        )
        more = [own.is_guess, *others] if own.rival or own.beneath else [True] * own.is_guess
        return [own.form, number, *more]

    def text(own: GlossedText) -> Value:
        sentences = [_value(each, words=list(map(word, each.words))) for each in own.sentences]
        return _value(own, sentences=sentences, document="")

    value: Value = {"texts": list(map(text, file.texts))}
    value["analyses"] = list(map(analysis_value, numbers))
    digest = blake2b(json.dumps(value).encode(), digest_size=12).hexdigest()
    for told, own in zip(value["texts"], file.texts, strict=True):  # the digest is the file's own
        told |= {"document": own.document} if own.document else {}
    return {"name": file.name, "digest": digest, **value}


def read_file(value: Value) -> GlossedFile:
    analyses = {None: None} | dict(enumerate(map(read_analysis, value["analyses"])))

    def sentence(own: Value) -> Sentence:
        words = (
            Word(form, analyses[at], any(more[:1]), *map(analyses.__getitem__, more[1:]))
            for form, at, *more in own.get("words", ())
        )
        times = tuple(own["times"]) if "times" in own else None
        found: Sentence = _read(Sentence, own, words=tuple(words), times=times)
        return found

    texts = (
        _read(
            GlossedText,
            each,
            title=each.get("title", ""),
            sentences=tuple(map(sentence, each["sentences"])),
            media=tuple(each.get("media", ())),
        )
        for each in value["texts"]
    )
    return GlossedFile(value["name"], tuple(texts))


def merged_value(base: Value | None, versions: Sequence[Value]) -> Value:
    """Of versions that were taken in side by side, in different copies of the project."""
    first, *others = map(read_file, versions)
    return file_value(
        reduce(partial(merge_files, read_file(base) if base else None), others, first)
    )


def kept_files(lexicon: Lexicon) -> list[Kept]:
    """In the order in which they overrule each other: the latest import is the last."""
    files = []
    for file, (value, *_) in lexicon.answered(INTERLINEAR, Question.GLOSSED_FILE):
        named = (text.get("document", "") for text in value["texts"])
        documents = tuple(
            None if is_removed(each, lexicon) else lexicon.aliases.get(each, each) for each in named
        )
        if any(each is not None for each in documents):
            imported = lexicon.value(file, Question.IMPORTED) or 0
            files.append(Kept(file.key, value["digest"], imported, documents, value))
    return sorted(files, key=lambda kept: (kept.imported, kept.key))


def taken_keys(lexicon: Lexicon) -> set[str]:
    return {file.key for file, _ in lexicon.answered(INTERLINEAR, Question.GLOSSED_FILE)}


def unused_key(name: str, taken: Collection[str]) -> str:
    keys = (f"{name} ({number})" if number > 1 else name for number in count(1))
    return next(each for each in keys if each not in taken)


def glossed_files_of(documents: Iterable[Document]) -> Iterator[GlossedFile]:
    """What the files of documents that were just read say beside their text."""
    by_reader: dict[Callable[[], GlossedFile | None], list[Document]] = defaultdict(list)
    for document in documents:
        if document.glossed:
            by_reader[document.glossed].append(document)
    for read, own in by_reader.items():
        if (file := read()) and any(any(sentence[1:]) for sentence in file.sentences):
            ids = defaultdict(list)
            for document in reversed(own):
                ids[document.text].append(document.id)
            wholes = ("\n".join(each.text for each in text.sentences) for text in file.texts)
            texts = (
                text._replace(document=ids[whole].pop()) if ids[whole] else text
                for text, whole in zip(file.texts, wholes, strict=True)
            )
            bound = tuple(texts)  # a text that was left out leaves nothing behind
            yield file._replace(texts=tuple(each for each in bound if each.document) or bound)


def keeping_glossed(documents: Iterable[Document]) -> list[Decision]:
    """For a new project."""
    keys: set[str] = set()
    decisions = []
    for file in glossed_files_of(documents):
        keys.add(key := unused_key(file.name, keys))
        decisions.append(
            Decision(Subject(INTERLINEAR, key), Question.GLOSSED_FILE, file_value(file))
        )
    return decisions
