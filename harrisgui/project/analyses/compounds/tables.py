"""The words that the splitter knows: the corpus's, a dictionary's and the user's own."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from harrisgui.corpus.dictionaries import Dictionary, languages, load_dictionary, suggest_language
from harrisgui.corpus.text import Corpus, Document
from harrisgui.corpus.writing.languages import language_code
from harrisgui.engine.compounds.tables import Tables, build_tables
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime import batches
from harrisgui.runtime.progress import Progress, silent, stage

_WORTH_CACHING = 20_000  # words


def dictionary_notice(language: str, has_own_words: bool) -> str | None:
    if has_own_words or language_code(language) in languages():
        return None
    cause = f"there is no dictionary for “{language}”" if language else "no language is named"
    return f"{cause}, so only the corpus is used"


class DictionaryAdvice(NamedTuple):
    notice: str | None
    likely_language: str  # if none is named


class AdviceAnalyser(Analyser[DictionaryAdvice]):
    title = "Reading the dictionary"
    setting_names = ("language",)

    def lessons(self, inputs: Inputs) -> bool:
        return bool(own_file(inputs.lexicon, DICTIONARY))

    def run(
        self, inputs: Inputs, lessons: bool, earlier: object, progress: Progress
    ) -> DictionaryAdvice:
        language = inputs.settings.language
        likely = "" if language else suggest_language(inputs.corpus.text)
        return DictionaryAdvice(dictionary_notice(language, lessons), likely)


DICTIONARY_ADVICE = AdviceAnalyser()


class TableAnalyser(Analyser[Tables]):
    """The words that the splitter knows. Without `counts`, the corpus's are counted. A user's
    `own_words`, one a line, take the place of the list in the project."""

    title = "Reading the dictionary"
    setting_names = ("language",)

    def __init__(self, counts: Mapping[str, int] | None = None, own_words: str = "") -> None:
        self._counts, self._own_words = counts, own_words
        self.needs = (TOKENS,) if counts is None else ()

    def lessons(self, inputs: Inputs) -> tuple[str, object]:
        return self._own_words or own_file(inputs.lexicon, DICTIONARY), self._counts

    def disk_key(self, inputs: Inputs) -> object:
        own_words, counts = self.lessons(inputs)[0], self._counted(inputs)
        is_small = len(counts) + own_words.count("\n") < _WORTH_CACHING
        if is_small and language_code(inputs.settings.language) not in languages():
            return None
        return batches.digest(chain([own_words], counts.items()))

    def run(
        self,
        inputs: Inputs,
        lessons: tuple[str, object],
        earlier: Tables | None,
        progress: Progress,
    ) -> Tables:
        if earlier and self.disk_key(inputs):
            return earlier
        code, known = language_code(inputs.settings.language), Dictionary()
        if code in languages():
            known = load_dictionary(code, progress=stage(progress, 0, 0.4))
        known = replace(known, lemmas=known.lemmas + list(filter(None, lessons[0].split("\n"))))
        return build_tables(known, self._counted(inputs), stage(progress, 0.4, 1))

    def _counted(self, inputs: Inputs) -> Mapping[str, int]:
        return inputs.result(TOKENS).word_counts() if self._counts is None else self._counts


TABLES = TableAnalyser()


def tables_for(
    language: str, counts: Mapping[str, int], own_words: str = "", progress: Progress = silent
) -> Tables:
    """For a list of words, where there may be no corpus."""
    inputs = Inputs(Corpus([Document("", "")]), Settings(language=language))
    return inputs.result(TableAnalyser(counts, own_words), progress)
