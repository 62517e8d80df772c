"""Glossed files and single analyses, as the project file keeps them.

A file is kept whole, as one answer, and is laid over the corpus whenever that is read. So it
makes no difference whether its text is added before it, after it, or never.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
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
from harrisgui.corpus.text import Document
from harrisgui.lexicon.model.decisions import Decision, Question, Subject
from harrisgui.lexicon.model.entries import Lexicon

INTERLINEAR = "interlinear"  # the kind of subject that a glossed file is
Value = dict[str, Any]


@dataclass(frozen=True)
class Kept:
    key: str
    digest: str
    imported: int  # its place among the imports, from 1; until then its analyses are not used
    value: Value = field(compare=False, repr=False)

    @property
    def name(self) -> str:
        return str(self.value["name"])

    @property
    def has_analyses(self) -> bool:
        return bool(self.value["analyses"])

    @cached_property
    def file(self) -> GlossedFile:
        """Slow for a long one."""
        return _read_file(self.value)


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
        number = own.analysis and numbers.setdefault(own.analysis, len(numbers))
        return [own.form, number, *[True] * own.is_guess]

    def text(own: GlossedText) -> Value:
        sentences = [_value(each, words=list(map(word, each.words))) for each in own.sentences]
        return _value(own, sentences=sentences)

    value: Value = {"texts": list(map(text, file.texts))}
    value["analyses"] = list(map(analysis_value, numbers))
    digest = blake2b(json.dumps(value).encode(), digest_size=12).hexdigest()
    return {"name": file.name, "digest": digest, **value}


def _read_file(value: Value) -> GlossedFile:
    analyses = {None: None} | dict(enumerate(map(read_analysis, value["analyses"])))

    def sentence(own: Value) -> Sentence:
        words = (Word(form, analyses[at], bool(guess)) for form, at, *guess in own.get("words", ()))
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


def kept_files(lexicon: Lexicon) -> list[Kept]:
    """In the order in which they overrule each other: the latest import is the last."""
    files = [
        Kept(
            file.key, kept.value["digest"], lexicon.value(file, Question.IMPORTED) or 0, kept.value
        )
        for file, kept in lexicon.answered(INTERLINEAR, Question.GLOSSED_FILE)
    ]
    return sorted(files, key=lambda kept: (kept.imported, kept.key))


def unused_key(name: str, kept: Iterable[str]) -> str:
    taken = set(kept)
    keys = (f"{name} ({number})" if number > 1 else name for number in count(1))
    return next(each for each in keys if each not in taken)


def keeping_glossed(documents: Iterable[Document], lexicon: Lexicon) -> list[Decision]:
    """The decisions that keep what the files of new documents say beside their text."""
    readers = dict.fromkeys(each.glossed for each in documents if each.glossed)
    if not readers:
        return []
    digests, decisions = {each.key: each.digest for each in kept_files(lexicon)}, []
    for file in filter(None, (read() for read in readers)):
        if not any(any(each[1:]) for each in file.sentences):
            continue
        if (value := file_value(file))["digest"] not in digests.values():
            key = unused_key(file.name, digests) if file.name in digests else file.name
            digests[key] = value["digest"]
            decisions.append(Decision(Subject(INTERLINEAR, key), Question.GLOSSED_FILE, value))
    return decisions
