"""Analogies and morphs in a project."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from operator import ne
from threading import Lock
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from harrisgui.corpus.dictionaries import load_dictionary
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy.inventory import MorphInventory
from harrisgui.engine.analogy.lessons import Lessons
from harrisgui.engine.analogy.morphs import THRESHOLD, MorphAnalysis, learn_morphs
from harrisgui.engine.analogy.prior import MorphPrior, morph_prior, weights_for
from harrisgui.engine.analogy.search import AnalogyIndex, build_index
from harrisgui.engine.analogy.word_list import WordList, cuts_of, pieces_of
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.morphs.lessons import decided_morphs, lessons_of, non_words
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.project.review.queue import INFORMATIVE, Item, surest_or_most_doubtful
from harrisgui.project.review.typed_morphs import typed_morphs
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.progress import Progress, silent, stage

ORDERS = {**INFORMATIVE, "default": "Best first", "count": "Count"}


class _Sources(NamedTuple):
    """All that the word list and its prior depend on, beside the corpus."""

    language: str
    search_dictionary: bool
    own_words: str
    outside: tuple[str, ...]  # words that are analysed, though the corpus lacks them
    rejected: frozenset[str]


@dataclass(frozen=True, eq=False)
class AnalogyAnalysis:
    """The part that decisions about morphs leave as it is. The corpus's words come first."""

    sources: _Sources
    counts: dict[str, int]  # of the corpus's words, by their forms in the word list
    variants: dict[str, list[str]]  # a form's other spellings, which differ in case
    prior: MorphPrior

    @property
    def words(self) -> WordList:
        return self.prior.words

    @cached_property
    def index(self) -> AnalogyIndex:
        return build_index(self.words)

    @cached_property
    def free(self) -> frozenset[str]:
        return frozenset(map(fold, self.words.forms))


@dataclass(frozen=True, eq=False)
class Factorized:
    """The corpus's words, each with the user's analysis or else its best one."""

    analysis: AnalogyAnalysis
    decided: dict[str, list[str]]
    lessons: Lessons
    morphs: MorphAnalysis
    threshold: float
    cuts: list[int]  # of each word of the list
    sure: list[float]  # the probability that they are all right
    pieces: dict[str, list[str]]
    inventory: MorphInventory

    def pieces_of(self, form: str) -> list[str]:
        """Of any spelling. A word that was not analysed is left whole."""
        number = self.analysis.words.number(form)
        return self.decided.get(form) or pieces_of(form, 0 if number is None else self.cuts[number])

    @cached_property
    def items(self) -> list[Item]:
        proposals = [PLUS.join(each) if len(each) > 1 else "" for each in self.pieces.values()]
        return list(map(Item, self.pieces, self.analysis.counts.values(), self.sure, proposals))

    @cached_property
    def questions(self) -> list[Item]:
        """The undecided words, those that would teach most first."""
        askable = np.arange(len(self.cuts)) < len(self.items)
        return [self.items[each] for each in self.morphs.questions(askable).tolist()]


# So that the tabs and the exports share one analysis, for as long as the tokens live.
_latest: WeakKeyDictionary[Tokens, Factorized] = WeakKeyDictionary()
_one_at_a_time = Lock()


def factorize_corpus(
    tokens: Tokens,
    settings: Settings,
    lexicon: Lexicon,
    progress: Progress = silent,
    also: Iterable[str] = (),
) -> Factorized:
    """With the decisions in force. The words of `also` are analysed beside the corpus's."""
    with _one_at_a_time:
        _latest[tokens] = _factorize(tokens, settings, lexicon, tuple(also), progress)
        return _latest[tokens]


def _factorize(
    tokens: Tokens, settings: Settings, lexicon: Lexicon, also: tuple[str, ...], progress: Progress
) -> Factorized:
    decided = decided_morphs(tokens, lexicon)
    lessons = lessons_of(decided, lexicon)
    sources = _Sources(
        settings.language,
        settings.search_dictionary,
        own_file(lexicon, DICTIONARY) if settings.search_own_words else "",
        tuple(sorted({form for form in (*decided, *also) if tokens.type_of(form) is None})),
        non_words(lexicon),
    )
    threshold = THRESHOLD if settings.threshold is None else settings.threshold
    earlier = _latest.get(tokens)
    if earlier and earlier.analysis.sources == sources:
        analysis = earlier.analysis
    else:
        analysis, earlier = _analyse(tokens, sources, stage(progress, 0, 0.7)), None
        progress = stage(progress, 0.7, 1)
    if earlier and (earlier.lessons, earlier.decided) == (lessons, decided):
        if earlier.threshold == threshold:
            return earlier
        morphs = earlier.morphs
    else:
        morphs = learn_morphs(analysis.prior, lessons, stage(progress, 0, 0.7))
    cuts, sure = morphs.best_cuts(threshold)
    for number, given in morphs.reviewed.cuts.items():
        cuts[number] = given
    pieces = _cut_words(analysis, cuts, earlier)
    pieces |= {form: given for form, given in decided.items() if form in pieces}
    progress(0.85)
    inventory = MorphInventory(pieces, analysis.free, lessons)
    return Factorized(analysis, decided, lessons, morphs, threshold, cuts, sure, pieces, inventory)


def _cut_words(
    analysis: AnalogyAnalysis, cuts: list[int], earlier: Factorized | None
) -> dict[str, list[str]]:
    """A decision leaves most words as they were."""
    if earlier is None:
        return dict(zip(analysis.counts, map(pieces_of, analysis.counts, cuts), strict=True))
    return earlier.pieces | {
        form: pieces_of(form, new)
        for form, old, new in zip(analysis.counts, earlier.cuts, cuts, strict=False)
        if old != new or form in earlier.decided
    }


def _analyse(tokens: Tokens, sources: _Sources, progress: Progress) -> AnalogyAnalysis:
    """The list is the corpus's words, with the user's list and a language's dictionary."""
    found, key = tokens.word_counts(), tokens.units.orthography.key
    own = sorted(found, key=lambda form: -found[form])
    others = [*sources.outside, *sources.own_words.splitlines()]
    if sources.language and sources.search_dictionary:
        others += load_dictionary(sources.language, False, stage(progress, 0, 0.3)).lemmas
    if left_out := set(map(key, sources.rejected)):
        own, others = ([f for f in each if key(f) not in left_out] for each in (own, others))
    words = WordList.of([*own, *others])
    counts: dict[str, int] = {}
    variants: dict[str, list[str]] = {}
    for form in own:
        if (number := words.number(form)) is not None:
            listed = words.forms[number]
            counts[listed] = counts.get(listed, 0) + found[form]
            if form != listed:
                variants.setdefault(listed, []).append(form)
    progress(0.35)
    prior = morph_prior(words, weights_for(sources.language), stage(progress, 0.35, 1))
    return AnalogyAnalysis(sources, counts, variants, prior)


def factorization_items(factorized: Factorized, order: str) -> list[Item]:
    if order in INFORMATIVE:
        items, reviewed = factorized.items, factorized.morphs.reviewed.cuts
        return [*factorized.questions, *(items[each] for each in reviewed if each < len(items))]
    items = surest_or_most_doubtful(factorized.items, order)
    return sorted(items, key=lambda item: not item.proposal) if order == "default" else items


def morph_questions(
    tokens: Tokens, settings: Settings, lexicon: Lexicon, progress: Progress = silent
) -> list[Item]:
    """The undecided words, best first. One that seems to have no parts is its own proposal."""
    questions = factorize_corpus(tokens, settings, lexicon, progress).questions
    return [
        item if item.proposal else item._replace(proposal=item.form)
        for item in questions
        if not ((entry := lexicon.find(item.form)) and entry.morphs)
    ]


def morph_items(inventory: MorphInventory, counts: dict[str, int]) -> list[Item]:
    """Those in most words first. A morph occurs as often as the words that hold it."""
    return [
        Item(
            morph.form,
            sum(counts.get(word, 0) for word in inventory.words.get(morph, ())),
            proposal=morph.type,
            kind=morph.type,
        )
        for morph, _ in inventory.ranked()
    ]


def changed_morphs(old: Factorized, new: Factorized) -> Changes:
    """The words, other than the decided ones, that are now cut otherwise; the commonest first."""
    if old.analysis is not new.analysis:
        return Changes()
    decided = old.morphs.reviewed.cuts.keys() | new.morphs.reviewed.cuts.keys()
    differ = compress(enumerate(new.pieces), map(ne, old.cuts, new.cuts))
    forms = [form for number, form in differ if number not in decided]
    listed = [
        Change(form, typed_morphs(old.pieces[form]), typed_morphs(new.pieces[form]))
        for form in forms[:MOST_LISTED]
    ]
    return Changes(len(forms), listed)


def is_kept(factorized: Factorized, form: str, pieces: list[str]) -> bool | None:
    """Whether these morphs are the ones proposed. A decided word has no proposal."""
    number = factorized.analysis.words.number(form)
    if number is None or number in factorized.morphs.reviewed.cuts:
        return None
    return cuts_of(pieces) == factorized.cuts[number]
