"""A step that changes approved words, with how many it touches."""

from collections.abc import Iterable
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import Analysis, Extent, Word
from harrisgui.lexicon.model.articles import Article, Sense, article_of, joined, written
from harrisgui.lexicon.model.decisions import Question, Step, Subject
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.glossed_files import word_value
from harrisgui.project.analyses.glosses.approved import APPROVED
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.morph_entries import link_name, link_to_sense, links_of
from harrisgui.project.review.senses import change_article
from harrisgui.runtime.errors import HarrisError


class Planned(NamedTuple):
    step: Step
    words: int  # the approved occurrences that it changes
    warning: str = ""


def title_of(entry: Entry) -> str:
    """A homograph has its number."""
    return written(entry) + (f" {entry.homograph}" if entry.homograph else "")


class Plan:
    """Adds to a draft, and keeps count of the words."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.approved = draft, draft.inputs.result(APPROVED)
        self.touched: set[Extent] = set()

    def done(self, description: str, warning: str = "") -> Planned:
        return Planned(self.draft.step(description), len(self.touched), warning)

    def article(self, entry: Entry) -> Article:
        return self.draft.articles.get(entry.id) or article_of(entry)

    def sense(self, entry: Entry, key: str) -> Sense:
        for each in self.article(entry).senses:
            if each.key == key:
                return each
        raise HarrisError(f"{named([title_of(entry)])} has no such sense")

    def set_senses(self, entry: Entry, senses: Iterable[Sense]) -> None:
        own = tuple(senses)
        change_article(self.draft, entry, lambda article: article._replace(senses=own))

    def drop_sense(self, entry: Entry, key: str) -> None:
        """With the links that still lead to it, which would keep it there."""
        for name in links_of(entry):
            if self.draft.value(entry, Question.LINK + name) == key:
                self.draft.answer(entry, Question.LINK + name, None)
        self.set_senses(entry, (each for each in self.article(entry).senses if each.key != key))

    def hand_over(self, entry: Entry, key: str, heir: Entry, heir_key: str) -> None:
        """The words that have one sense get another, which may be the same one reworded."""
        draft, use = self.draft, self.approved.use(entry.id, key)
        self.touched.update(use.places)
        names = {name for name, own in links_of(entry).items() if own == key}
        for name in sorted(names.union(map(link_name, use.morphs))):
            if heir.id != entry.id:
                draft.answer(entry, Question.LINK + name, None)
            link_to_sense(draft, heir, name, heir_key)

    def set_word(self, extent: Extent, analysis: Analysis, is_guess: bool = False) -> None:
        corpus = self.draft.project.corpus
        word = word_value(Word(corpus.text[slice(*extent)], analysis, is_guess))
        self.draft.answer_about(Subject.of_span(corpus.span(*extent)), Question.ANALYSIS, word)
        self.touched.add(extent)

    def forget_cut(self, form: str) -> None:
        """One that was made in Analogies would outlive the glosses, in the word's guesses."""
        if (entry := self.draft.lexicon.find(form)) and entry.morphs:
            self.draft.answer(entry, Question.MORPHS, None)


def fused(kept: Sense, other: Sense) -> Sense:
    """One keeps its glosses and part of speech, and gains what it lacks."""
    definitions = {
        tag: joined(dict.fromkeys(own.definitions.get(tag, "") for own in (kept, other)))
        for tag in sorted({*kept.definitions, *other.definitions})
    }
    had = {each.text for each in kept.examples}
    examples = sorted([*kept.examples, *(e for e in other.examples if e.text not in had)])
    glosses = dict(sorted({**other.glosses, **kept.glosses}.items()))
    return Sense(kept.key, kept.pos or other.pos, glosses, definitions, tuple(examples))
