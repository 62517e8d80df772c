"""The functions for notebooks and scripts: the only public module. See docs/python.md."""

import os
from collections.abc import Iterable
from pathlib import Path

from harrisgui.corpus.text import Corpus, Document, normalize
from harrisgui.corpus.tokens import Tokens, segmented_lines
from harrisgui.engine.analogy.morphs import THRESHOLD, analyse_morphs
from harrisgui.engine.analogy.word_list import WordList, pieces_of
from harrisgui.engine.function_words.labelling import label_words
from harrisgui.engine.function_words.tiling import SIGNS
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.compounds.splitter import (
    compound_lessons,
    rules_of,
    taught_splitter,
)
from harrisgui.project.analyses.compounds.tables import dictionary_notice, tables_for
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.exchange.selection import Usage
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import detect_settings
from harrisgui.runtime.errors import HarrisError

__all__ = ["HarrisError", "factorize", "label", "read_lexicon", "segment", "split"]


def segment(text: str, *, method: str = "default") -> list[list[str]]:
    """The tokens of each line."""
    if method not in METHODS:
        raise HarrisError(f"“{method}” is no method; the methods are {', '.join(METHODS)}")
    lines = "".join(segmented_lines(_tokens(text, method))).split("\n")[:-1]
    return [line.split() for line in lines]


def label(text: str) -> list[tuple[str, str]]:
    """Each token with `v` (function word), `P` (content word) or `-`."""
    tokens = _tokens(text)
    labels, text = label_words(tokens).by_token().tolist(), tokens.units.corpus.text
    spans = zip(tokens.starts.tolist(), tokens.ends.tolist(), labels, strict=True)
    return [(text[start:end], SIGNS[each]) for start, end, each in spans]


def split(words: Iterable[str], *, language: str = "") -> dict[str, list[str]]:
    """The lemmas of each word's best split. With no dictionary, the words are the evidence."""
    forms = _forms(words)
    counts = dict.fromkeys(forms.values(), 1) if dictionary_notice(language, False) else {}
    analyser = taught_splitter(
        tables_for(language, counts),
        rules_of(language, Lexicon()),
        compound_lessons(Lexicon()),
        None,
    )
    ranked = analyser.rank(list(forms.values()), 1, False)
    return {word: splits[0].lemmas for word, splits in zip(forms, ranked, strict=True)}


def factorize(words: Iterable[str], *, language: str = "") -> dict[str, list[str]]:
    """The morphs of each word, as the analogies among these words suggest them."""
    forms = _forms(words)
    every = WordList.of(forms.values())
    cuts = analyse_morphs(every, language=language).best_cuts(THRESHOLD)[0]
    return {
        word: [form] if (number := every.number(form)) is None else pieces_of(form, cuts[number])
        for word, form in forms.items()
    }


def read_lexicon(path: str | os.PathLike[str]) -> list[dict[str, str | int]]:
    """Every entry of a project, under the columns of an exported table."""
    project = Project.open(Path(path))
    entries = sorted(project.lexicon.entries.values(), key=lambda each: (each.form, each.homograph))
    return [record._asdict() for record in map(Usage.of(Inputs.of(project)).record, entries)]


def _tokens(text: str, method: str = "default") -> Tokens:
    if not (text := normalize(text).removesuffix("\n")).strip():
        raise HarrisError("the text is empty")
    settings = detect_settings(text).changed(method=method)
    return Inputs(Corpus([Document("text", text)]), settings).result(TOKENS)


def _forms(words: Iterable[str]) -> dict[str, str]:
    if isinstance(words, str):
        raise HarrisError("give a list of words, not one string")
    return {word: form for word in words if (form := normalize(word).strip())}
