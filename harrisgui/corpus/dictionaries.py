"""The lemma lists of simplemma and the frequencies of wordfreq, which come with the program."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import chain, islice, repeat

import regex

from harrisgui.corpus.writing.languages import language_code as language_code
from harrisgui.corpus.writing.scripts import sample
from harrisgui.runtime import batches
from harrisgui.runtime.progress import Progress, silent

_LEAST_FREQUENCY = 2e-8  # rarer "words" are mostly misprints
# Each library's own code for a language that it files under another.
_SERBO_CROATIAN = ("hr", "sr", "bs", "cnr", "sh", "hbs")
_ALIASES = {"no": "nb", "fil": "tl", "prs": "fa", **dict.fromkeys(_SERBO_CROATIAN, "hbs")}
_FREQUENCY_ALIASES = {"no": "nb", "tl": "fil", "prs": "fa", **dict.fromkeys(_SERBO_CROATIAN, "sh")}
_COMMON_WORDS, _COMMON_SHARE = 100, 0.2


@dataclass(frozen=True)
class Dictionary:
    lemmas: list[str] = field(default_factory=list)
    inflected: Mapping[str, str] = field(default_factory=dict)  # a form's lemma
    frequencies: Mapping[str, float] = field(default_factory=dict)  # in general use, case-folded


@cache
def languages() -> frozenset[str]:
    """Those that have a dictionary."""
    from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

    return SUPPORTED_LANGUAGES | frozenset(_ALIASES)


def load_dictionary(
    language: str, frequencies: bool = True, progress: Progress = silent
) -> Dictionary:
    """An empty one, for a language that has none."""
    code = language_code(language)
    if code not in languages():
        return Dictionary()
    inflected = lemmas_by_form(code)
    progress(0.4)
    lemmas = set()
    for done, form in enumerate(inflected):
        lemmas.add(inflected[form])
        if done % 100_000 == 0:
            progress(0.4 + 0.4 * done / len(inflected))
    words = batches.sort(filter(str.isalpha, lemmas))
    return Dictionary(words, inflected, general_frequencies(code) if frequencies else {})


def lemmas_by_form(language: str) -> Mapping[str, str]:
    from simplemma.strategies import DefaultDictionaryFactory

    if (code := language_code(language)) not in languages():
        return {}
    return DefaultDictionaryFactory(cache_max_size=0).get_dictionary(_ALIASES.get(code, code))


def general_frequencies(language: str) -> dict[str, float]:
    """Each case-folded word's share of general language, if that is known."""
    import wordfreq

    code = language_code(language)
    if (path := wordfreq.available_languages().get(_FREQUENCY_ALIASES.get(code, code))) is None:
        return {}
    bands = enumerate(wordfreq.read_cBpack(path))  # its other readers keep the list for good
    shares = ((wordfreq.cB_to_freq(-band), words) for band, words in bands)
    found: dict[str, float] = {}
    for share, words in shares:
        if share >= _LEAST_FREQUENCY:
            found.update(zip(words, repeat(share)))
    return found


def suggest_language(text: str) -> str:
    """The language whose commonest words fill the text, if there is such a one."""
    import chardet

    passage = sample(text)
    code = chardet.detect(passage.encode()).get("language") or ""
    return code if is_full_of(regex.findall(r"\w+", passage.casefold()), code) else ""


def is_full_of(words: Sequence[str], language: str) -> bool:
    """Whether so many are among the language's commonest as in a text in that language."""
    import wordfreq

    code = language_code(language)
    path = wordfreq.available_languages("small").get(_FREQUENCY_ALIASES.get(code, code))
    if path is None:
        return False
    common = set(islice(chain.from_iterable(wordfreq.read_cBpack(path)), _COMMON_WORDS))
    return sum(word in common for word in words) > _COMMON_SHARE * len(words)
