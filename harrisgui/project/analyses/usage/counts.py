"""Where an entry occurs. A morph occurs wherever the words that hold it do."""

from collections import defaultdict
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.corpus.interlinear.leipzig import pieces_of
from harrisgui.corpus.search.concordance import Occurrences, find_in_words, find_occurrences, joined
from harrisgui.corpus.search.index import TokenIndex
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.analyses.morphs.analysis import FACTORIZED, Factorized
from harrisgui.project.analyses.texts.chosen import CHOSEN_INDEX
from harrisgui.project.analyses.usage.glossed_uses import (
    GlossedUses,
    glossed_uses,
    occurrences_at,
    tokens_at,
)
from harrisgui.project.analyses.words.analysis import INDEX
from harrisgui.project.review.morphs import allomorphs_of, is_free_stem, may_be_stem, morphs_of
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import count_each
from harrisgui.runtime.progress import Progress


class Held(NamedTuple):
    forms: list[str]  # the words that hold a morph, the commonest first
    occurrences: int
    approved: list[Extent] | None = None  # the words whose approved glosses have it
    glossed: list[Extent] | None = None  # all approved words, where `forms` have no say
    senses: Mapping[str, list[Extent]] = {}  # the approved words of each sense, by its key


Holders = Mapping[str, Held]  # by the entry's id
NO_HOLDERS: Holders = MappingProxyType({})


class HolderAnalyser(Analyser[Holders]):
    title = "Counting morphs"
    needs = (CHOSEN_INDEX,)

    def lessons(self, inputs: Inputs) -> tuple[Lexicon, Settings]:
        return inputs.lexicon, inputs.settings

    def run(self, inputs: Inputs, lessons: object, earlier: object, progress: Progress) -> Holders:
        return _morph_holders(inputs, progress)


HOLDERS = HolderAnalyser()


def _morph_holders(inputs: Inputs, progress: Progress) -> Holders:
    """In a lexicon that has morphs, a word that never stands alone is counted as a stem."""
    index, lexicon = inputs.result(CHOSEN_INDEX), inputs.lexicon
    entries, tokens = lexicon.entries.values(), index.tokens
    if not index.has_phrases and any(is_phrase(entry, tokens) for entry in entries):
        index.phrases()
    wanted = {entry.id: morphs for entry in entries if (morphs := morphs_of(entry))}
    for entry in filter(is_free_stem, entries):
        if not (entry.word or entry.answer(Question.HEADS)):  # it is there only as a morph
            wanted[entry.id] = [Morph(fold(entry.form), "stem")]
    uses = glossed_uses(inputs)
    if not (wanted or uses.by_entry):
        return {}
    for entry in entries:
        if may_be_stem(entry) and not count_of(entry, index, NO_HOLDERS):
            wanted[entry.id] = [Morph(fold(entry.form), "stem")]
    factorized = inputs.result(FACTORIZED, progress)
    analysis, words = factorized.analysis, _words_by_morph(factorized)
    counts = analysis.counts
    if index is not inputs.result(INDEX):
        counts = {form: sum(map(tokens.count, analysis.spellings([form]))) for form in counts}
    holders = _by_glosses(tokens, uses, words) if uses.by_entry else {}
    for identifier, (morph, *others) in wanted.items():
        if identifier in holders:
            continue
        forms = words.get(morph, [])
        for other in others:  # the second half of a circumfix
            forms = list(filter(set(words.get(other, ())).__contains__, forms))
        if shapes := allomorphs_of(lexicon.entries[identifier]):
            every = {*forms, *(form for each in shapes for form in words.get(each, ()))}
            forms = sorted(every, key=lambda form: (-analysis.counts[form], form))
        count = sum(counts[form] for form in forms)
        holders[identifier] = Held(analysis.spellings(forms), count)
    return holders


def _words_by_morph(factorized: Factorized) -> Mapping[Morph, list[str]]:
    """A word's own hyphen is a cut too, wherever the analysis has left it: *he'ih-noohow* has
    the prefix or the stem *he'ih*."""
    words, more = factorized.inventory.words, defaultdict(list)
    for word, pieces in factorized.pieces.items():
        if "-" in word or "=" in word:
            parts = [part for each in pieces for part in pieces_of(fold(each)) if part]
            for at, part in enumerate(parts):
                is_set_off = part not in map(fold, pieces) or part in pieces_of(fold(word))
                kinds = ["stem", *["prefix"] * (at < len(parts) - 1), *["suffix"] * (at > 0)]
                for kind in kinds if is_set_off else ():
                    more[Morph(part, kind)].append(word)
    return {**words} | {
        m: list(dict.fromkeys([*words.get(m, ()), *own])) for m, own in more.items()
    }


def _by_glosses(
    tokens: Tokens, uses: GlossedUses, words: Mapping[Morph, list[str]]
) -> dict[str, Held]:
    """An approved word is as it was glossed, another occurrence of it as it most often was, and
    only a word that was never glossed as the morph analysis cuts it."""
    taken = count_each(tokens.types[tokens_at(tokens, uses.places)], len(tokens.forms))
    left, spellings = {}, defaultdict(list)
    for form, count in zip(tokens.forms, (tokens.counts - taken).tolist(), strict=True):
        if count:
            left[form] = count
            spellings[fold(form)].append(form)
    holders = {}
    glossed = {fold(tokens.spelling_of(word)) for word in uses.words}
    for identifier, use in uses.by_entry.items():
        cut = {fold(word) for shape in use.shapes for word in words.get(shape, ())} - glossed
        own = {fold(tokens.spelling_of(word)) for word in use.words}
        forms = [form for word in (*own, *cut) for form in spellings.get(word, ())]
        forms.sort(key=lambda form: (-left[form], form))
        count = len(use.places) + sum(map(left.__getitem__, forms))
        holders[identifier] = Held(forms, count, use.places, uses.places, use.senses)
    return holders


def count_of(entry: Entry, index: TokenIndex | None, holders: Holders) -> int:
    if entry.id in holders:
        return holders[entry.id].occurrences
    if index and is_phrase(entry, index.tokens):
        return len(index.find(entry.form))
    return index.tokens.count(entry.form) if index and entry.morph_type == WORD else 0


def is_phrase(entry: Entry, tokens: Tokens) -> bool:
    """Several words that the text does not have as one token. Without spaces, only a judgement
    about terms or headwords tells them from a word that the text lacks."""
    if entry.morph_type != WORD or tokens.type_of(entry.form) is not None:
        return False
    if " " in entry.form:
        return True
    return entry.answer(Question.TERM) is not None or bool(entry.answer(Question.HEADWORD))


def is_counted(entry: Entry, index: TokenIndex, holders: Holders) -> bool:
    """Whether `count_of` has its answer at hand, as it has once `HOLDERS` has run."""
    if entry.id in holders:
        return True
    return not morphs_of(entry) and (index.has_phrases or not is_phrase(entry, index.tokens))


def example_of(entry: Entry, index: TokenIndex, holders: Holders) -> Extent | None:
    """The occurrence whose sentence illustrates it best."""
    held, tokens = holders.get(entry.id), index.tokens
    if held and held.approved:
        return index.examples.best(occurrences_at(held.approved))
    forms = held.forms if held else [entry.form] * (entry.morph_type == WORD)
    if (word := next(map(tokens.type_of, filter(tokens.count, forms)), None)) is not None:
        return index.examples.place_of(word)
    if is_phrase(entry, tokens) and len(found := index.find(entry.form)):
        return index.examples.best(found)
    return None


def occurrences_of(entry: Entry, index: TokenIndex, holders: Holders) -> Occurrences:
    tokens = index.tokens
    if held := holders.get(entry.id):
        found = find_in_words(tokens, held.forms)
        if not held.glossed:
            return found
        taken = np.isin(found.starts, tokens.starts[tokens_at(tokens, held.glossed)])
        found = joined([found[~taken], occurrences_at(held.approved or [])])
        return found[found.starts.argsort()]
    if is_phrase(entry, tokens):
        return index.find(entry.form)
    if entry.morph_type == WORD:
        return find_occurrences(tokens, entry.form)
    return find_in_words(tokens, [])
