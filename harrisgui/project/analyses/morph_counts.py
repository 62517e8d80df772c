"""Where an entry occurs. A morph occurs wherever the words that hold it do."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from harrisgui.corpus.concordance import Occurrences, find_in_words, find_occurrences
from harrisgui.corpus.phrases import are_phrases_indexed, find_phrase, index_phrases
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.lexicon.decisions import Question
from harrisgui.lexicon.entries import WORD, Entry, Lexicon
from harrisgui.progress import Progress, silent
from harrisgui.project.analyses.analogies import AnalogyAnalysis, factorize_corpus
from harrisgui.project.review.morphs import allomorphs_of, may_be_stem, morphs_of
from harrisgui.project.store.settings import Settings


class Held(NamedTuple):
    forms: list[str]  # the words that hold a morph, the commonest first
    occurrences: int


Holders = Mapping[str, Held]  # by the entry's id
NO_HOLDERS: Holders = MappingProxyType({})


def morph_holders(
    tokens: Tokens, settings: Settings, lexicon: Lexicon, progress: Progress = silent
) -> Holders:
    """In a lexicon that has morphs, a word that never stands alone is counted as a stem."""
    entries = lexicon.entries.values()
    if any(is_phrase(entry, tokens) for entry in entries):
        index_phrases(tokens)
    wanted = {entry.id: morphs for entry in entries if (morphs := morphs_of(entry))}
    if not wanted:
        return NO_HOLDERS
    for entry in entries:
        if may_be_stem(entry) and not count_of(entry, tokens, NO_HOLDERS):
            wanted[entry.id] = [Morph(fold(entry.form), "stem")]
    factorized = factorize_corpus(tokens, settings, lexicon, progress)
    analysis, words = factorized.analysis, factorized.inventory.words
    holders = {}
    for identifier, (morph, *others) in wanted.items():
        forms = words.get(morph, [])
        for other in others:  # the second half of a circumfix
            forms = list(filter(set(words.get(other, ())).__contains__, forms))
        if shapes := allomorphs_of(lexicon.entries[identifier]):
            every = {*forms, *(form for each in shapes for form in words.get(each, ()))}
            forms = sorted(every, key=lambda form: (-analysis.counts[form], form))
        count = sum(analysis.counts[form] for form in forms)
        holders[identifier] = Held(spellings_of(analysis, forms), count)
    return holders


def spellings_of(analysis: AnalogyAnalysis, forms: list[str]) -> list[str]:
    return [each for form in forms for each in (form, *analysis.variants.get(form, ()))]


def count_of(entry: Entry, tokens: Tokens | None, holders: Holders) -> int:
    if entry.id in holders:
        return holders[entry.id].occurrences
    if tokens and is_phrase(entry, tokens):
        return len(find_phrase(tokens, entry.form))
    return tokens.count(entry.form) if tokens and entry.morph_type == WORD else 0


def is_phrase(entry: Entry, tokens: Tokens) -> bool:
    """Several words that the text does not have as one token. Without spaces, only a judgement
    about terms or headwords tells them from a word that the text lacks."""
    is_judged = entry.answer(Question.TERM) is not None or bool(entry.answer(Question.HEADWORD))
    may_be_one = entry.morph_type == WORD and (is_judged or " " in entry.form)
    return may_be_one and tokens.type_of(entry.form) is None


def is_counted(entry: Entry, tokens: Tokens, holders: Holders) -> bool:
    """Whether `count_of` has its answer at hand, as it has once `morph_holders` has run."""
    if entry.id in holders:
        return True
    return not morphs_of(entry) and (are_phrases_indexed(tokens) or not is_phrase(entry, tokens))


def example_type(entry: Entry, tokens: Tokens, holders: Holders) -> int | None:
    """The word whose first occurrence illustrates an entry."""
    if entry.id in holders:
        return next(map(tokens.type_of, holders[entry.id].forms), None)
    return tokens.type_of(entry.form) if entry.morph_type == WORD else None


def occurrences_of(entry: Entry, tokens: Tokens, holders: Holders) -> Occurrences:
    if entry.id in holders:
        return find_in_words(tokens, holders[entry.id].forms)
    if is_phrase(entry, tokens):
        return find_phrase(tokens, entry.form)
    if entry.morph_type == WORD:
        return find_occurrences(tokens, entry.form)
    return find_in_words(tokens, [])
