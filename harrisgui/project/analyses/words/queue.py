"""Is this a word?"""

from collections.abc import Iterable, Iterator
from typing import ClassVar

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences, find_occurrences
from harrisgui.engine.segmentation.candidates import RANKINGS, rank
from harrisgui.engine.segmentation.word_questions import informative_questions
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.analyses.words.analysis import WORDS, WordAnalysis
from harrisgui.project.analyses.words.offering import is_mostly_listed, offered
from harrisgui.project.analyses.words.steps import judge_words
from harrisgui.project.review.draft import Draft, Shown
from harrisgui.project.review.gap_rules import rule_worded, set_rule
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import INFORMATIVE, Asking, Proposals, Queue, Verdict
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress, silent

JOIN = "join"  # the proposal of an item that the analysis takes for two words


class WordQueue(Queue[WordAnalysis, bool]):
    """The proposal is whether two words are to be joined."""

    analyser = WORDS
    orders: ClassVar = {"default": "", **INFORMATIVE} | {
        name: ranking.title for name, ranking in RANKINGS.items()
    }
    questions = (Question.WORD, Question.JOIN)
    entry_kinds: ClassVar = {
        "word": lambda draft, entry, status, _: draft.set_status(entry, status),
        JOIN: lambda draft, entry, status, _: draft.set_join(entry, status),
        "wanted": lambda draft, entry, status, _: draft.answer(
            entry, Question.WANTED, status == Status.ACCEPTED
        ),
    }

    def items(self, found: WordAnalysis, inputs: Inputs, order: str, progress: Progress) -> Items:
        """The candidates, and then the decided words that are not among them."""
        tokens, lexicon = found.tokens, inputs.lexicon
        decided = {e.form for e in lexicon.words() if e.word or e.joined or e.disputed}
        if order in INFORMATIVE:
            items = _informative(found, inputs, progress)
            disputed = (entry.form for entry in lexicon.words() if entry.disputed)
            decided -= {form for form in disputed if items.row_of(Item(form)) is not None}
        else:
            items = _candidates(found, inputs, order, progress)
            types = ((form, tokens.type_of(form)) for form in decided)
            decided = {form for form, word in types if word is None or not tokens.is_word[word]}
        forms = sorted(decided)
        others = Items.of_forms(forms, lambda at: Item(forms[at], tokens.count(forms[at])))
        return items.followed_by(others)

    def status(self, lexicon: Lexicon, item: Item) -> str:
        return word_status(lexicon, item.form)

    def proposal(self, found: WordAnalysis, lexicon: Lexicon, item: Item) -> bool:
        return item.proposal == JOIN

    def occurrences(self, found: WordAnalysis, inputs: Inputs, item: Item) -> Occurrences:
        return find_occurrences(found.tokens, item.form)

    def step(
        self, project: Project, found: WordAnalysis, proposals: Proposals[bool], status: Status
    ) -> Step:
        method, words = project.settings.segmentation.method, []
        for item, is_join in proposals:
            # A proposal is kept if the answer leaves the text as it was cut.
            is_judged = status != Status.UNDECIDED and item.confidence is not None
            kept = (status == Status.ACCEPTED) != is_join if is_judged else None
            words.append((item.form, Shown(method, item.confidence, kept)))
        joins = {item.form for item, is_join in proposals if is_join}
        return judge_words(project, words, status, joins)

    def ask(self, found: WordAnalysis, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in _informative(found, inputs):
            yield Asking(item.form, item.proposal or "word", item.frequency, item.form)

    def decide_rows(self, draft: Draft, inputs: Inputs, rows: Iterable[Verdict]) -> int:
        """Patterns: one that is accepted becomes a rule, and one that is rejected is none."""
        verdicts = {rule_worded(row.form): row.status == Status.ACCEPTED for row in rows}
        for rule, holds in verdicts.items():
            set_rule(draft, rule, holds)
        return len(verdicts)

    def method(self, found: WordAnalysis, settings: Settings) -> object:
        orthography = found.tokens.units.orthography
        return orthography, found.segmenter.settings.method, settings.cut_off, settings.ranking


def word_status(lexicon: Lexicon, form: str) -> str:
    entry = lexicon.find(form)
    return entry.status if entry else Status.UNDECIDED


def _candidates(words: WordAnalysis, inputs: Inputs, ranking: str, progress: Progress) -> Items:
    found, settings = offered(words, inputs, ranking, progress), inputs.settings
    rows = np.arange(len(found.forms))
    if settings.cut_off:
        best = rank(words.candidates, settings.ranking)[0][: settings.cut_off]
        rows = rows[np.isin(found.types, words.candidates.types[best])]
    of_type = np.full(len(words.tokens.forms) + 1, -1)
    of_type[found.types] = np.arange(len(found.types))
    uncut = {found.forms[at]: at for at in np.flatnonzero(found.types < 0).tolist()}

    def number_of(item: Item) -> int | None:
        if (word := words.tokens.type_of(item.form)) is None:
            return uncut.get(item.form)
        return None if of_type[word] < 0 else int(of_type[word])

    def item_at(at: int) -> Item:
        figures = int(found.counts[at]), float(found.confidence[at])
        return Item(found.forms[at], *figures, JOIN * bool(found.types[at] < 0))

    return Items(rows, item_at, number_of)


def _informative(words: WordAnalysis, inputs: Inputs, progress: Progress = silent) -> Items:
    """The undecided words and joins that would teach most."""
    lexicon, is_unspaced = inputs.lexicon, words.tokens.units.orthography.spacing == "unspaced"
    if is_unspaced and is_mostly_listed(lexicon):  # then the new words are what is wanted
        items = _candidates(words, inputs, "default", progress)
        forms = [item.form for item in paced(items)]
    else:
        found = informative_questions(words.segmentation)

        def item_at(at: int) -> Item:
            figures = int(found.counts[at]), float(found.confidence[at])
            return Item(found.forms[at], *figures, JOIN * bool(found.is_join[at]))

        items, forms = Items.of_forms(found.forms, item_at), found.forms
    return items.in_rows(
        [at for at, form in enumerate(forms) if _is_unanswered(lexicon.find(form))]
    )


def _is_unanswered(entry: Entry | None) -> bool:
    if not entry or entry.status == Status.DISPUTED:
        return True
    return not (entry.word or entry.joined or entry.status == Status.UNWANTED)
