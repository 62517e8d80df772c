"""Is this a term?"""

from collections.abc import Iterator, Sequence
from typing import ClassVar

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.engine.weights import logistic
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.headwords import kept_apart_from
from harrisgui.lexicon.model.records import OF_TERMS
from harrisgui.project.analyses.headwords.analysis import Paradigm
from harrisgui.project.analyses.headwords.queue import BETWEEN_FORMS, as_proposed
from harrisgui.project.analyses.headwords.steps import ChosenParadigm, accept_paradigm
from harrisgui.project.analyses.terms.analysis import TERMS, Terms
from harrisgui.project.analyses.terms.evidence import figures_of_term
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.headwords import reopen_headword, set_headword
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import Asking, Proposals, Queue
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.progress import Progress, reported

_KIND, _METHOD = "term", "keyness"


def _term(draft: Draft, entry: Entry, status: Status, value: str) -> None:
    draft.answer(entry, Question.TERM, status == Status.ACCEPTED)
    if value and status == Status.ACCEPTED:
        set_headword(draft, entry, value)


class TermQueue(Queue[Terms, ChosenParadigm | None]):
    analyser = TERMS
    orders: ClassVar = {"default": "Best terms first", "phrases": "Phrases first", "count": "Count"}
    questions = TERMS.questions
    figure_names = OF_TERMS
    entry_kinds: ClassVar = {_KIND: _term}

    def items(self, found: Terms, inputs: Inputs, order: str, progress: Progress) -> Items:
        """The candidates, and then the decided terms that are none."""
        groups, keys = found.groups, np.zeros(len(found.groups))
        if order == "count":
            keys[:] = [
                -found.term(at).paradigm.total for at in reported(range(len(keys)), progress)
            ]
        elif order == "phrases":
            keys[:] = list(map(found.headwords.paradigms.__contains__, groups.names))

        def number_of(item: Item) -> int | None:
            paradigm = found.paradigm_of(item.identity or item.form)
            return groups.numbers.get(paradigm.headword) if paradigm else None

        def item_at(number: int) -> Item:
            return term_item(found, found.term(number).paradigm)

        decided = (e.form for e in inputs.lexicon.words() if e.answer(Question.TERM) is not None)
        paradigms = filter(None, map(found.paradigm_of, sorted(decided)))
        others = {one.headword: one for one in paradigms if one.headword not in groups.numbers}
        items = Items(np.argsort(keys, kind="stable"), item_at, number_of)
        return items.followed_by(Items.of([term_item(found, one) for one in others.values()]))

    def status(self, lexicon: Lexicon, item: Item) -> str:
        """A form that joins a term later does not reopen it. A termbase may list a headword
        that the corpus has only other forms of."""
        found = filter(None, map(lexicon.find, [item.form, *item.proposal.split(BETWEEN_FORMS)]))
        entries = [entry for entry in found if item.form not in kept_apart_from(entry)]
        if any(entry.disputes(Question.TERM) for entry in entries):
            return Status.DISPUTED
        answers = [entry.answer(Question.TERM) for entry in entries]
        if True in answers:
            return Status.ACCEPTED
        return Status.REJECTED if False in answers else Status.UNDECIDED

    def proposal(self, found: Terms, lexicon: Lexicon, item: Item) -> ChosenParadigm | None:
        return as_proposed(found.paradigm_of(item.identity or item.form), item)

    def occurrences(self, found: Terms, inputs: Inputs, item: Item) -> Occurrences:
        return found.index.find_any(item.proposal.split(BETWEEN_FORMS))

    def step(
        self,
        project: Project,
        found: Terms,
        proposals: Proposals[ChosenParadigm | None],
        status: Status,
    ) -> Step:
        """To accept a term is to accept its forms too. To reject it says nothing of them."""
        draft, terms = Draft(project), [term for _, term in proposals if term]
        is_term = None if status == Status.UNDECIDED else status == Status.ACCEPTED
        for term in terms:
            name, proposed = term.headword, term.proposed
            if is_term:
                accept_paradigm(draft, term, counted=False)
            elif self.status(draft.lexicon, term_item(found, proposed)) == Status.ACCEPTED:
                reopen_headword(draft, proposed.headword, proposed.forms)
            shown = Shown(_METHOD, term.confidence, is_term)
            for form in dict.fromkeys([name, *proposed.forms, *term.forms, proposed.headword]):
                entry = draft.entry(form)
                value = is_term if form == name or form in term.forms else None
                if value != draft.value(entry, Question.TERM) or entry.disputes(Question.TERM):
                    draft.answer(entry, Question.TERM, value, shown)
                    shown = shown._replace(kept=None)
        verbs = {Status.ACCEPTED: "take {} as a term", Status.REJECTED: "leave {} out of the terms"}
        what = named([term.headword for term in terms], "terms")
        return draft.step(verbs.get(status, "reopen {}").format(what))

    def ask(self, found: Terms, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in self.open_items(found, inputs, "default"):
            yield Asking(item.identity, _KIND, item.frequency, item.form)

    def figures(self, found: Terms, row: Asking) -> Sequence[object]:
        return figures_of_term(found, found.paradigm_of(row.form))

    def method(self, found: Terms, settings: Settings) -> object:
        return found.tokens.units.orthography, found.comparison.title


def term_item(found: Terms, paradigm: Paradigm) -> Item:
    name, forms, total = paradigm
    number = found.groups.numbers.get(name)
    best = None if number is None else found.order[found.groups.rows(number)[0]]
    sure = None if best is None else float(logistic(np.array(found.scores[best])))
    return Item(name, total, sure, BETWEEN_FORMS.join(forms), _KIND, paradigm.example)
