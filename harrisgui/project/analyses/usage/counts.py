"""Where an entry occurs. A morph occurs wherever the words that hold it do."""

from collections import defaultdict
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.corpus.search.concordance import Occurrences, find_in_words, find_occurrences, joined
from harrisgui.corpus.search.examples import examples_in
from harrisgui.corpus.search.phrases import are_phrases_indexed, find_phrase, index_phrases
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.analyses.morphs.analysis import AnalogyAnalysis, Factorized, factorize_corpus
from harrisgui.project.analyses.usage.glossed_uses import (
    GlossedUses,
    glossed_uses,
    occurrences_at,
    tokens_at,
)
from harrisgui.project.review.morphs import allomorphs_of, may_be_stem, morphs_of
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import count_each
from harrisgui.runtime.progress import Progress, silent


class Held(NamedTuple):
    forms: list[str]  # the words that hold a morph, the commonest first
    occurrences: int
    approved: list[Extent] | None = None  # the words whose approved glosses have it
    glossed: list[Extent] | None = None  # all approved words, where `forms` have no say


Holders = Mapping[str, Held]  # by the entry's id
NO_HOLDERS: Holders = MappingProxyType({})


def morph_holders(
    tokens: Tokens, settings: Settings, lexicon: Lexicon, progress: Progress = silent
) -> Holders:
    """In a lexicon that has morphs, a word that never stands alone is counted as a stem."""
    entries = lexicon.entries.values()
    if not are_phrases_indexed(tokens) and any(is_phrase(entry, tokens) for entry in entries):
        index_phrases(tokens)
    wanted = {entry.id: morphs for entry in entries if (morphs := morphs_of(entry))}
    uses = glossed_uses(tokens, lexicon)
    if not (wanted or uses.by_entry):
        return NO_HOLDERS
    for entry in entries:
        if may_be_stem(entry) and not count_of(entry, tokens, NO_HOLDERS):
            wanted[entry.id] = [Morph(fold(entry.form), "stem")]
    factorized = factorize_corpus(tokens, settings, lexicon, progress)
    analysis, words = factorized.analysis, factorized.inventory.words
    holders = _by_glosses(tokens, uses, factorized) if uses.by_entry else {}
    for identifier, (morph, *others) in wanted.items():
        if identifier in holders:
            continue
        forms = words.get(morph, [])
        for other in others:  # the second half of a circumfix
            forms = list(filter(set(words.get(other, ())).__contains__, forms))
        if shapes := allomorphs_of(lexicon.entries[identifier]):
            every = {*forms, *(form for each in shapes for form in words.get(each, ()))}
            forms = sorted(every, key=lambda form: (-analysis.counts[form], form))
        count = sum(analysis.counts[form] for form in forms)
        holders[identifier] = Held(spellings_of(analysis, forms), count)
    return holders


def _by_glosses(tokens: Tokens, uses: GlossedUses, factorized: Factorized) -> dict[str, Held]:
    """An approved word is as it was glossed, another occurrence of it as it most often was, and
    only a word that was never glossed as the morph analysis cuts it."""
    taken = count_each(tokens.types[tokens_at(tokens, uses.places)], len(tokens.forms))
    left, spellings = {}, defaultdict(list)
    for form, count in zip(tokens.forms, (tokens.counts - taken).tolist(), strict=True):
        if count:
            left[form] = count
            spellings[fold(form)].append(form)
    holders, words = {}, factorized.inventory.words
    for identifier, use in uses.by_entry.items():
        cut = {fold(word) for shape in use.shapes for word in words.get(shape, ())} - uses.words
        forms = [form for word in (*use.words, *cut) for form in spellings.get(word, ())]
        forms.sort(key=lambda form: (-left[form], form))
        count = len(use.places) + sum(map(left.__getitem__, forms))
        holders[identifier] = Held(forms, count, use.places, uses.places)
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
    if entry.morph_type != WORD or tokens.type_of(entry.form) is not None:
        return False
    if " " in entry.form:
        return True
    return entry.answer(Question.TERM) is not None or bool(entry.answer(Question.HEADWORD))


def is_counted(entry: Entry, tokens: Tokens, holders: Holders) -> bool:
    """Whether `count_of` has its answer at hand, as it has once `morph_holders` has run."""
    if entry.id in holders:
        return True
    return not morphs_of(entry) and (are_phrases_indexed(tokens) or not is_phrase(entry, tokens))


def example_of(entry: Entry, tokens: Tokens, holders: Holders) -> str:
    held = holders.get(entry.id)
    if held and held.approved:
        return examples_in(tokens).among(occurrences_at(held.approved))
    forms = held.forms if held else [entry.form] * (entry.morph_type == WORD)
    if (word := next(map(tokens.type_of, forms), None)) is not None:
        return examples_in(tokens).of(word)
    if is_phrase(entry, tokens) and len(found := find_phrase(tokens, entry.form)):
        return examples_in(tokens).among(found)
    return ""


def occurrences_of(entry: Entry, tokens: Tokens, holders: Holders) -> Occurrences:
    if held := holders.get(entry.id):
        found = find_in_words(tokens, held.forms)
        if not held.glossed:
            return found
        taken = np.isin(found.starts, tokens.starts[tokens_at(tokens, held.glossed)])
        found = joined([found[~taken], occurrences_at(held.approved or [])])
        return found[found.starts.argsort()]
    if is_phrase(entry, tokens):
        return find_phrase(tokens, entry.form)
    if entry.morph_type == WORD:
        return find_occurrences(tokens, entry.form)
    return find_in_words(tokens, [])
