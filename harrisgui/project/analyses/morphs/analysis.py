"""Analogies and morphs in a project."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from operator import ne
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.dictionaries import load_dictionary
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy.inventory import MorphInventory
from harrisgui.engine.analogy.lessons import Lessons
from harrisgui.engine.analogy.morphs import THRESHOLD, MorphAnalysis, learn_morphs
from harrisgui.engine.analogy.prior import MorphPrior, morph_prior, weights_for
from harrisgui.engine.analogy.search import AnalogyIndex, build_index
from harrisgui.engine.analogy.word_list import WordList, pieces_of
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.morphs.lessons import decided_morphs, morph_lessons, non_words
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.project.review.typed_morphs import typed_morphs
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress, stage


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

    def spellings(self, forms: Iterable[str]) -> list[str]:
        return [spelt for form in forms for spelt in (form, *self.variants.get(form, ()))]


@dataclass(frozen=True, eq=False)
class Factorized:
    """The corpus's words, each with the user's analysis or else its best one."""

    analysis: AnalogyAnalysis
    decided: dict[str, list[str]]
    lessons: Lessons
    morphs: MorphAnalysis
    threshold: float
    cuts: list[int]  # of each word of the list
    sure: Floats  # the probability that they are all right
    pieces: dict[str, list[str]]
    inventory: MorphInventory

    def pieces_of(self, form: str) -> list[str]:
        """Of any spelling. A word that was not analysed is left whole."""
        number = self.analysis.words.number(form)
        return self.decided.get(form) or pieces_of(form, 0 if number is None else self.cuts[number])

    def confidence(self, word: int, cuts: int) -> float:
        """The one figure that the queue and the evidence show for these cuts of a listed word."""
        return self.morphs.probability(word, cuts, self.threshold)

    @cached_property
    def questions(self) -> Ints:
        """The corpus's undecided words, those that would teach most first."""
        return self.morphs.questions(np.arange(len(self.cuts)) < len(self.pieces))


class DecidedMorphs(Analyser[dict[str, list[str]]]):
    """Both the word list and the learning need them, and finding them takes a while."""

    title = "Reading your morphs"
    needs = (TOKENS,)

    def lessons(self, inputs: Inputs) -> Lexicon:
        return inputs.lexicon

    def run(
        self, inputs: Inputs, lessons: Lexicon, earlier: object, progress: Progress
    ) -> dict[str, list[str]]:
        return decided_morphs(inputs)


DECIDED_MORPHS = DecidedMorphs()


class AnalogyAnalyser(Analyser[AnalogyAnalysis]):
    title = "Finding morphs"
    setting_names = ("language", "search_dictionary")
    needs = (TOKENS,)

    def __init__(self, also: Sequence[str] = ()) -> None:
        self._also = also

    def lessons(self, inputs: Inputs) -> _Sources:
        tokens, settings, lexicon = inputs.result(TOKENS), inputs.settings, inputs.lexicon
        forms = (*inputs.result(DECIDED_MORPHS), *self._also)
        return _Sources(
            settings.language,
            settings.search_dictionary,
            own_file(lexicon, DICTIONARY) if settings.search_own_words else "",
            tuple(sorted({form for form in forms if tokens.type_of(form) is None})),
            non_words(lexicon),
        )

    def run(
        self, inputs: Inputs, lessons: _Sources, earlier: object, progress: Progress
    ) -> AnalogyAnalysis:
        return _analyse(inputs.result(TOKENS), lessons, progress)


class _Teaching(NamedTuple):
    decided: dict[str, list[str]]
    lessons: Lessons
    threshold: float


class MorphAnalyser(Analyser[Factorized]):
    title = AnalogyAnalyser.title
    questions = (Question.MORPHS, Question.ANALYSIS, Question.IMPORTED)

    def __init__(self, also: Sequence[str] = ()) -> None:
        """The words of `also` are analysed beside the corpus's."""
        self.analogies = AnalogyAnalyser(also)
        self.needs = (self.analogies,)

    def lessons(self, inputs: Inputs) -> _Teaching:
        decided, threshold = inputs.result(DECIDED_MORPHS), inputs.settings.threshold
        taught = morph_lessons(decided, inputs.lexicon)
        return _Teaching(decided, taught, THRESHOLD if threshold is None else threshold)

    def run(
        self, inputs: Inputs, lessons: _Teaching, earlier: Factorized | None, progress: Progress
    ) -> Factorized:
        return _factorize(inputs.result(self.analogies), lessons, earlier, progress)

    def changes(self, old: Factorized, new: Factorized, near: int) -> Changes:
        return changed_morphs(old, new)


FACTORIZED = MorphAnalyser()


def _factorize(
    analysis: AnalogyAnalysis, teaching: _Teaching, earlier: Factorized | None, progress: Progress
) -> Factorized:
    decided, lessons, threshold = teaching
    if earlier and earlier.analysis is not analysis:
        earlier = None
    if earlier and (earlier.lessons, earlier.decided) == (lessons, decided):
        morphs = earlier.morphs
    else:
        morphs = learn_morphs(analysis.prior, lessons, stage(progress, 0, 0.7))
    cuts, sure = morphs.best_cuts(threshold)
    for number, given in morphs.reviewed.cuts.items():
        if cuts[number] != given:
            cuts[number], sure[number] = given, morphs.probability(number, given, threshold)
    pieces = _cut_words(analysis, cuts, earlier)
    pieces |= {form: given for form, given in decided.items() if form in pieces}
    progress(0.85)
    inventory = MorphInventory(pieces, analysis.free, lessons)
    return Factorized(
        analysis, decided, lessons, morphs, threshold, cuts, np.array(sure), pieces, inventory
    )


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
    in_text = np.array([counts.get(form, 0) for form in words.forms], dtype=np.int64)
    prior = morph_prior(words, weights_for(sources.language), stage(progress, 0.35, 1), in_text)
    return AnalogyAnalysis(counts, variants, prior)


def changed_morphs(old: Factorized, new: Factorized) -> Changes:
    """The words, other than the decided ones, that are now cut otherwise; the commonest first."""
    if old.analysis is not new.analysis:
        return Changes()
    decided = old.morphs.reviewed.cuts.keys() | new.morphs.reviewed.cuts.keys()
    differ = compress(enumerate(new.pieces), map(ne, old.cuts, new.cuts))
    forms = [form for number, form in paced(differ) if number not in decided]
    listed = [
        Change(form, typed_morphs(old.pieces[form]), typed_morphs(new.pieces[form]))
        for form in forms[:MOST_LISTED]
    ]
    return Changes(len(forms), listed)
