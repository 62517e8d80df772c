"""The corpus's likely compounds, each with its best split."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harrisgui.engine.compounds.ranker import Splitter, is_hyphenated
from harrisgui.engine.compounds.rules import key_of
from harrisgui.engine.compounds.splits import Split
from harrisgui.engine.compounds.tables import HEAD
from harrisgui.engine.compounds.teaching import instructive_words
from harrisgui.lexicon.model.decisions import PLUS, Question
from harrisgui.project.analyses.compounds.splitter import SPLITTER, TaughtSplitter
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.editing import Part
from harrisgui.project.review.queue import probabilities
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress, silent

_LEAST_PROBABILITY = 0.15  # of being a compound, for a place in the queue
_LEAST_TO_ASK = 0.002  # and for a question: a prior that seldom splits must be told so
_MOST_WEIGHED = 4000  # of the most doubtful words, for the choice of questions
_SHORTEST_WORD = 2


@dataclass(frozen=True, eq=False)
class Compounds:
    """The corpus's longer words, each with its best split if it may well have one."""

    splitter: Splitter
    decided: frozenset[str]
    forms: list[str]
    numbers: dict[str, int]  # by form
    # For each word:
    counts: Ints
    probability: Floats  # of that split, or 0
    rather_whole: Flags
    firsts: Ints  # word i has the parts firsts[i]..firsts[i + 1]
    # For each part:
    lemmas: list[str]
    links: list[str]

    @cached_property
    def likely(self) -> Ints:
        return np.flatnonzero(self.probability >= _LEAST_PROBABILITY)

    def parts(self, word: int) -> list[Part]:
        own = slice(self.firsts[word], self.firsts[word + 1])
        return list(map(Part, self.lemmas[own], self.links[own]))

    def best(self, word: int) -> str:
        return PLUS.join(self.lemmas[self.firsts[word] : self.firsts[word + 1]])

    def verdict(self, word: int) -> str:
        """Its first analysis, which may be the word as it is."""
        return self.forms[word] if self.rather_whole[word] else self.best(word) or self.forms[word]

    @cached_property
    def questions(self) -> list[int]:
        """The undecided words, each in its commonest spelling, those first that teach most."""
        settled, forms = set(map(key_of, self.decided)), self.forms
        split = np.flatnonzero(self.probability)
        split = split[
            np.lexsort((self.probability[split] < _LEAST_PROBABILITY, self.counts[split]))
        ]
        spellings = {key_of(forms[at]): at for at in split.tolist() if not is_hyphenated(forms[at])}
        waiting = np.array([at for key, at in spellings.items() if key not in settled], dtype=int)
        doubtful = waiting[np.argsort(abs(self.probability[waiting] - 0.5), kind="stable")].tolist()
        weighed = [forms[at] for at in doubtful[:_MOST_WEIGHED]]
        order = instructive_words(self.splitter, weighed, sorted(self.decided)[:_MOST_WEIGHED])
        return [doubtful[at] for at in order.tolist()] + list(doubtful[_MOST_WEIGHED:])

    def family(self, lemma: str, role: int) -> list[tuple[str, int]]:
        """Those with this MODIFIER or HEAD and their counts, the most frequent first."""
        key, words = (
            key_of(lemma),
            self.likely[np.argsort(-self.counts[self.likely], kind="stable")],
        )
        parts = self.firsts[words + 1] - 1 if role == HEAD else self.firsts[words]
        return [
            (self.forms[word], int(self.counts[word]))
            for word, part in paced(zip(words.tolist(), parts.tolist(), strict=True))
            if key_of(self.lemmas[part]) == key
        ]


class CompoundAnalyser(Analyser[Compounds]):
    title = "Finding compounds"
    questions = (Question.SPLIT,)
    needs = (SPLITTER,)

    def run(
        self, inputs: Inputs, lessons: None, earlier: Compounds | None, progress: Progress
    ) -> Compounds:
        counts = inputs.result(TOKENS).word_counts()
        return find_compounds(inputs.result(SPLITTER), counts, progress)

    def changes(self, old: Compounds, new: Compounds, near: int) -> Changes:
        return changed_splits(old, new)


COMPOUNDS = CompoundAnalyser()


def find_compounds(
    learnt: TaughtSplitter, counts: Mapping[str, int], progress: Progress = silent
) -> Compounds:
    forms = [form for form in counts if len(form) > _SHORTEST_WORD and form[0].isalpha()]
    probability, rather_whole = np.zeros(len(forms)), np.zeros(len(forms), dtype=bool)
    sizes, lemmas, links = np.zeros(len(forms) + 1, dtype=np.int64), list[str](), list[str]()
    for word, splits in enumerate(learnt.splitter.ranking(forms, 2, progress=progress)):
        for split, share in zip(splits, probabilities(splits), strict=True):
            if not split.is_whole and share >= _LEAST_TO_ASK and not probability[word]:
                probability[word], rather_whole[word] = share, splits[0].is_whole
                sizes[word + 1] = len(split.pieces)
                lemmas += split.lemmas
                links += [part.link for part in parts_in(split)]
    return Compounds(
        learnt.splitter,
        learnt.decided,
        forms,
        {form: number for number, form in enumerate(forms)},
        np.fromiter(map(counts.__getitem__, forms), np.int64, len(forms)),
        probability,
        rather_whole,
        np.cumsum(sizes),
        lemmas,
        links,
    )


def parts_in(split: Split) -> list[Part]:
    """None for a word that is left whole."""
    *modifiers, head = split.pieces
    parts = [Part(piece.lemma, piece.link) for piece in modifiers]
    return [*parts, Part(head.lemma)] if parts else []


def changed_splits(old: Compounds, new: Compounds) -> Changes:
    """The words, other than the decided ones, whose first analysis is now another."""
    if old.forms != new.forms:
        return Changes()
    decided, words = old.decided | new.decided, np.flatnonzero(old.probability + new.probability)
    changed = [
        (-int(new.counts[word]), Change(new.forms[word], before, after))
        for word in paced(words.tolist())
        if (before := old.verdict(word)) != (after := new.verdict(word))
        and key_of(before) != key_of(after)
        and new.forms[word] not in decided
    ]
    return Changes(len(changed), [change for _, change in sorted(changed)[:MOST_LISTED]])
