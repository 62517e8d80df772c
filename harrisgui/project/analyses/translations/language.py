"""Which language the translations are in, and what the program knows of it."""

from collections.abc import Sequence
from functools import lru_cache

from harrisgui.corpus import dictionaries
from harrisgui.corpus.text import Corpus, Document
from harrisgui.corpus.tokens import segmented_lines
from harrisgui.corpus.writing.scripts import sample
from harrisgui.engine.translations.terms import Language
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.patterns import pattern_of

_WORDS = pattern_of(r"\p{L}+")
_SCRIPTS = {"ja": pattern_of(r"[\p{Hiragana}\p{Katakana}]"), "zh": pattern_of(r"\p{Han}")}
_OF_THE_SCRIPT = 0.2  # the share of the characters that gives a language away


def language_code(translations: Sequence[str], gloss_language: str) -> str:
    """The glosses may be in another language than the translations, so the text decides."""
    text = sample("\n".join(translations))
    for code, script in _SCRIPTS.items():
        if len(script.findall(text)) > _OF_THE_SCRIPT * len(text):
            return code
    if code := dictionaries.suggest_language(text):
        return code
    words = _WORDS.findall(text.casefold())
    fitting = (e for e in (gloss_language, "en") if e and dictionaries.is_full_of(words, e))
    return next(fitting, "")


@lru_cache(maxsize=1)  # it takes a second, and each corrected line would want it again
def load_language(code: str) -> Language:
    if not code:
        return Language(cut=_segmented)
    frequencies = dictionaries.general_frequencies(code)
    return Language(dictionaries.lemmas_by_form(code), frequencies, _segmented)


def _segmented(runs: Sequence[str]) -> list[list[str]]:
    """As the program finds the words of any text that has no spaces."""
    if not runs:
        return []
    corpus = Corpus([Document("translations", "\n".join(runs))])
    tokens = Inputs(corpus, Settings().changed(spacing="unspaced")).result(TOKENS)
    lines = "".join(segmented_lines(tokens)).split("\n")
    cut = {line.replace(" ", ""): line.split() for line in lines}
    return [cut.get(run, [run]) for run in runs]
