"""What a sense means to a reader, and the words under which a reversal index lists it."""

import re

from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.articles import Sense, joined

_BETWEEN_MEANINGS = re.compile(r"(?:[;；؛、，،|]|,\s)(?![^(]*\))")
_JOINED_WORDS = re.compile(r"[^\W\d_]{2,}([._][^\W\d_]+)+|[^\W\d_]([._][^\W\d_]{2,})+")
_ABBREVIATION = re.compile(r"^[$\d]|\b[A-Z]{2,}\b")  # as 3sg or PL, which only a linguist reads
_LONGEST_DEFINITION = 3, 30  # words and characters, of one that serves as a gloss


def languages_of(sense: Sense) -> list[str]:
    return list(dict.fromkeys([*sense.glosses, *sense.definitions]))


def meaning(sense: Sense, language: str) -> str:
    """The definition, after the glosses that add something to it."""
    glosses, definition = _glosses(sense, language), sense.definitions.get(language, "")
    if not definition:
        whole = sense.glosses.get(language, "")
        return whole if all(each in whole for each in glosses) else joined(glosses)
    said = set(re.findall(r"\w+", fold(definition)))
    adding = (each for each in glosses if not said.issuperset(re.findall(r"\w+", fold(each))))
    return joined([*(each for each in adding if not _ABBREVIATION.search(each)), definition])


def index_words(sense: Sense, language: str) -> list[str]:
    """Its glosses, or for want of plain ones, the short parts of its definition."""
    glosses = _glosses(sense, language)
    if plain := [each for each in glosses if not _ABBREVIATION.search(each)]:
        return plain
    if not (definition := sense.definitions.get(language)):
        return glosses
    # Commas divide a list of equivalents, and not a phrase.
    lists = (_parts(each.strip().removesuffix(".")) for each in definition.split(";"))
    return [each for parts in lists if all(map(_is_short, parts)) for each in parts]


def _is_short(text: str) -> bool:
    words, characters = _LONGEST_DEFINITION
    return len(text) <= characters and text.count(" ") < words


def _parts(text: str) -> list[str]:
    return [part for each in _BETWEEN_MEANINGS.split(text) if (part := each.strip())]


def _glosses(sense: Sense, language: str) -> list[str]:
    """An interlinear text needs `go.out`, where a reader wants `go out`."""
    return [
        re.sub("[._]", " ", each)
        if _JOINED_WORDS.fullmatch(each) and not _ABBREVIATION.search(each)
        else each
        for each in _parts(sense.glosses.get(language, ""))
    ]
