"""The word list and the terms, as rankings, against a plain list of words or terms."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.search.index import TokenIndex
from harrisgui.engine.evaluation.lexicons import cut_offs
from harrisgui.engine.evaluation.words import Score
from harrisgui.engine.segmentation.candidates import rank
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.analyses.terms.analysis import TERMS, term_key
from harrisgui.project.analyses.words.analysis import AS_WRITTEN, relearnt
from harrisgui.project.evaluation.gold_lists import GoldList
from harrisgui.project.evaluation.scorer import Scorer, Trial
from harrisgui.project.evaluation.sections import Chart, Findings, Section, Series, Side, shares
from harrisgui.project.evaluation.sides import Cases, Error, Sides
from harrisgui.project.evaluation.tools import ToolOutput
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.store.project import Project
from harrisgui.runtime.arrays import Flags
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress

_FIRST = (10, 50, 100, 200, 500, 1000)
_AVERAGE = "Average precision"


class Ranking(NamedTuple):
    """What is offered, the best first."""

    offers: Sequence[Sequence[str]]  # the forms of each, and first the one that names it
    counts: Sequence[int]
    finder: TokenIndex


@dataclass(frozen=True, eq=False)
class Judged:
    ranking: Ranking
    is_right: Flags  # for each offer
    is_decided: Flags  # for each offer
    missed: list[int]  # of the list's forms


class ListScorer(Scorer[Judged]):
    """An offer is right if the list has any of its forms, and those then count as one entry."""

    prefix: str  # of its metrics
    noun: str

    def __init__(self, trial: Trial, gold: GoldList) -> None:
        super().__init__(trial)
        self.gold, self._key = gold, partial(term_key, trial.tokens)
        self._keys = {self._key(f): at for at, f in enumerate(gold.forms) if self.can_offer(f)}
        self._counts = np.bincount(gold.form_of).tolist()

    @abstractmethod
    def ranking(self, lexicon: Lexicon, progress: Progress) -> Ranking: ...

    @abstractmethod
    def verdict(self, entry: Entry) -> bool | None: ...

    @abstractmethod
    def decide(self, draft: Draft, entry: Entry, is_one: bool) -> None: ...

    def can_offer(self, form: str) -> bool:
        return True

    def inputs(self) -> object:
        return super().inputs(), self.trial.settings.ranking, self._decided

    def analyse(self, lexicon: Lexicon, progress: Progress) -> Judged:
        """What the user has accepted comes first, and what they have rejected is not offered."""
        offers, counts, index = self.ranking(lexicon, progress)
        verdicts = self._verdicts(lexicon)
        if not verdicts:
            return self._judged(Ranking(offers, counts, index))
        offered, rows = set[str](), dict[bool | None, list[tuple[Sequence[str], int]]]()
        for forms, count in paced(zip(offers, counts, strict=True)):
            offered.update(keys := list(map(self._key, forms)))
            verdict = max((verdicts[key] for key in keys if key in verdicts), default=None)
            rows.setdefault(verdict, []).append((forms, count))
        accepted = {self._key(e.form): e.form for e in lexicon.words() if self.verdict(e)}
        added = [f for key, f in accepted.items() if key in verdicts and key not in offered]
        found = [([form], count) for form in added if (count := len(index.find(form)))]
        kept = [*rows.get(True, []), *found, *rows.get(None, [])]
        return self._judged(Ranking([each for each, _ in kept], [n for _, n in kept], index))

    def result_of(self, tool: ToolOutput) -> Judged | None:
        if not (listed := tool.listed):
            return None
        counts = np.bincount(listed.form_of).tolist()
        kept = [at for at, form in enumerate(listed.forms) if self.can_offer(form)]
        offers = [[listed.forms[at]] for at in kept]
        return self._judged(Ranking(offers, [counts[at] for at in kept], TokenIndex(tool.tokens)))

    def size(self, undecided: bool = False) -> int:
        return len(self._keys.keys() - self._decided if undecided else self._keys)

    def figures(self, result: Judged, undecided: bool = False) -> dict[str, float]:
        is_right = result.is_right[~result.is_decided] if undecided else result.is_right
        ranks = np.flatnonzero(is_right) + 1
        wanted = len(ranks) + len(self._missed(result, undecided))
        average = float((np.arange(1, len(ranks) + 1) / ranks).sum()) / max(wanted, 1)
        return shares(Score(len(ranks), len(is_right), wanted)) | {_AVERAGE: average}

    def sides_of(self, result: Judged, undecided: bool = False) -> Sides:
        """The entries that are missed. Where they overlap, the first has the place."""
        missed, gold = self._missed(result, undecided), self.gold
        own = np.flatnonzero(np.isin(gold.form_of, missed))
        reached = np.maximum.accumulate(np.append(0, gold.places.ends[own]))[:-1]
        own = own[gold.places.starts[own] >= reached]
        forms, error_of = np.unique(gold.form_of[own], return_inverse=True)
        names = (gold.forms[at] for at in forms.tolist())
        return Sides([Error(e, ("not offered",), (e,)) for e in names], gold.places[own], error_of)

    def describe(self, findings: Findings, progress: Progress) -> None:
        self.describe_tool(findings)
        findings.sections += [self._cut_offs(), self._missed_section(), self._wrong_section()]

    def describe_tool(self, findings: Findings) -> None:
        for name, share in self.figures(self.now).items():
            findings.metrics[f"{self.prefix}_{name.lower().replace(' ', '_')}"] = share
        for size in (each for each in _FIRST if each <= len(self.now.is_right)):
            findings.metrics[f"{self.prefix}_precision_at_{size}"] = self._first(size).precision

    @cached_property
    def _decided(self) -> frozenset[str]:
        return frozenset(self._verdicts(self.trial.lexicon))

    def _verdicts(self, lexicon: Lexicon) -> dict[str, bool]:
        given = ((entry.form, self.verdict(entry)) for entry in lexicon.words())
        kept = [(each, f) for f, each in given if each is not None and self.can_offer(f)]
        return {self._key(form): each for each, form in sorted(kept)}  # an acceptance wins

    def _judged(self, ranking: Ranking) -> Judged:
        keys = [set(map(self._key, forms)) for forms in paced(ranking.offers)]
        is_right, is_decided = (
            np.array([not wanted.isdisjoint(each) for each in keys], dtype=bool)
            for wanted in (frozenset(self._keys), self._decided)
        )
        offered = set[str]().union(*keys)
        missed = [at for key, at in self._keys.items() if key not in offered]
        return Judged(ranking, is_right, is_decided, missed)

    def _missed(self, result: Judged, undecided: bool) -> list[int]:
        forms, left_out = self.gold.forms, self._decided if undecided else ()
        return [at for at in result.missed if self._key(forms[at]) not in left_out]

    def _first(self, size: int) -> Score:
        is_right = self.now.is_right
        return Score(int(is_right[:size].sum()), size, int(is_right.sum()) + len(self.now.missed))

    def _places(self, offers: Iterable[int]) -> Occurrences:
        ranking = self.now.ranking
        return ranking.finder.find_any(form for at in offers for form in ranking.offers[at])

    def _cut_offs(self) -> Section:
        total = len(self.now.is_right)
        sizes = sorted(each for each in {*_FIRST, *cut_offs(total).tolist()} if 0 < each <= total)
        figures = [shares(self._first(size)) for size in sizes]
        sides = {"Precision": Side.FOUND, "Recall": Side.GOLD, "F": Side.NEITHER}
        series = [Series(n, [100 * each[n] for each in figures], of) for n, of in sides.items()]

        def newly_wrong(row: int) -> Cases:
            added = range(sizes[row - 1] if row else 0, sizes[row])
            return Cases(self._places(at for at in added if not self.now.is_right[at]))

        return Section(
            self.title,
            "Cut-off",
            "The scores of the first so many candidates. The cases are the wrong ones that a row "
            "adds to the row above.",
            ["Candidates", *sides],
            [list(row) for row in zip(sizes, *(each.values for each in series), strict=True)],
            newly_wrong,
            Chart("lines", "Candidates kept", "Score, %", series, sizes),
        )

    def _missed_section(self) -> Section:
        missed = sorted(self.now.missed, key=lambda at: -self._counts[at])
        return self._errors(
            "Missed",
            "The list has these, and so has the text, but they are not offered.",
            ["Count"],
            [[self.gold.forms[at], self._counts[at]] for at in missed],
            lambda row: Cases(self.gold.places_of([missed[row]])),
            are_wanted=True,
        )

    def _wrong_section(self) -> Section:
        wrong, (offers, counts, _) = np.flatnonzero(~self.now.is_right).tolist(), self.now.ranking
        return self._errors(
            "Wrongly offered",
            "The list lacks these. Those near the top cost most, unless it is the list that has "
            "overlooked them.",
            ["Rank", "Count"],
            [[offers[at][0], at + 1, counts[at]] for at in wrong],
            lambda row: Cases(self._places([wrong[row]])),
            are_wanted=False,
        )

    def _errors(
        self,
        title: str,
        note: str,
        columns: list[str],
        rows: list[list[object]],
        cases: Callable[[int], Cases],
        are_wanted: bool,
    ) -> Section:
        def mend(project: Project, chosen: Sequence[int]) -> Step:
            draft, forms = Draft(project), [str(rows[at][0]) for at in chosen]
            for form in forms:
                self.decide(draft, draft.entry(form), are_wanted)
            return draft.step(f"follow the gold on {named(forms)}")

        columns = [self.noun, *columns]
        return Section(self.title, title, note, columns, rows, cases, mend=mend, lists_errors=True)


class WordListScorer(ListScorer):
    title, headline, measure = "Word list", "F", "F of the whole list"
    prefix, metric, items, queue, noun = "word_list", "word_list_f", "words", "words", "Word"
    note = (
        "The different words that were found, against the entries that the text has. Average "
        "precision is high if the right ones come first."
    )

    def can_offer(self, form: str) -> bool:
        """Where the spaces give the words, a phrase is none."""
        tokens = self.trial.tokens
        return not tokens.units.orthography.words_are_given or " " not in form

    def lessons(self, lexicon: Lexicon) -> object:
        return AS_WRITTEN.lessons(self.trial.under(lexicon)), self._verdicts(lexicon)

    def ranking(self, lexicon: Lexicon, progress: Progress) -> Ranking:
        words = relearnt(self.trial.words, AS_WRITTEN.lessons(self.trial.under(lexicon)), progress)
        found, offers, counts = words.candidates, dict[str, list[str]](), dict[str, int]()
        for at in paced(rank(found, self.trial.settings.ranking)[0].tolist()):
            offers.setdefault(key := self._key(found.forms[at]), []).append(found.forms[at])
            counts[key] = counts.get(key, 0) + int(found.counts[at])
        return Ranking(list(offers.values()), list(counts.values()), TokenIndex(words.tokens))

    def verdict(self, entry: Entry) -> bool | None:
        is_settled = entry.status in (Status.ACCEPTED, Status.REJECTED)
        return entry.status == Status.ACCEPTED if is_settled else None

    def decide(self, draft: Draft, entry: Entry, is_one: bool) -> None:
        draft.set_status(entry, Status.ACCEPTED if is_one else Status.REJECTED)


class TermScorer(ListScorer):
    title, headline, measure = "Terms", _AVERAGE, _AVERAGE
    prefix, metric, items, queue, noun = "term", "term_average_precision", "terms", "terms", "Term"
    note = (
        "A term is right if the list has any of its forms. Nearly every word is a candidate, so "
        "what matters is their order: average precision is high if the right ones come first."
    )

    def lessons(self, lexicon: Lexicon) -> object:
        return [each.lessons(self.trial.under(lexicon)) for each in (TERMS, *TERMS.needs)]

    def ranking(self, lexicon: Lexicon, progress: Progress) -> Ranking:
        found = self.trial.under(lexicon).result(TERMS, progress)
        terms = [each.paradigm for each in paced(found.terms.values())]
        offers = [list(dict.fromkeys([each.headword, *each.forms])) for each in terms]
        return Ranking(offers, [each.total for each in terms], found.index)

    def verdict(self, entry: Entry) -> bool | None:
        answer: bool | None = entry.answer(Question.TERM)
        return answer

    def decide(self, draft: Draft, entry: Entry, is_one: bool) -> None:
        draft.answer(entry, Question.TERM, is_one)
