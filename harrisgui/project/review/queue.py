"""The interface of a review queue. `project/analyses/queues.py` lists those that implement it."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import ClassVar, Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import Corpus
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.items import Item, Items
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.progress import Progress, silent

INFORMATIVE = {"informative": "Most informative first"}  # an order that several queues offer
OPEN = (Status.UNDECIDED, Status.DISPUTED)
_Found = TypeVar("_Found")
_Proposal = TypeVar("_Proposal")


class Asking(NamedTuple):
    """A row that `queue` prints, and that `decide` takes back with a status."""

    form: str
    kind: str
    frequency: int
    proposal: str


ASKED_COLUMNS = ("form", "kind", "count", "proposal")


class EntryName(NamedTuple):
    form: str
    morph_type: str


class Verdict(NamedTuple):
    """A row of a table of decisions."""

    form: str
    status: Status
    value: str


Proposals = Sequence[tuple[Item, _Proposal]]
AnswerAboutEntry = Callable[[Draft, Entry, Status, str], None]


class Queue(ABC, Generic[_Found, _Proposal]):
    """Puts the result of an analysis to the user, item by item. It keeps nothing itself, and all
    its methods may run in a worker."""

    analyser: Analyser[_Found]
    orders: ClassVar[Mapping[str, str]]  # their titles; the window begins with the first
    questions: ClassVar[tuple[str, ...]]  # that its answers answer
    figure_names: ClassVar[tuple[str, ...]] = ()
    # What `decide` does with each of its kinds of row that is about an entry.
    entry_kinds: ClassVar[Mapping[str, AnswerAboutEntry]] = {}
    # And with a cell in each column that its other rows may fill, besides `value`.
    further_columns: ClassVar[Mapping[str, Callable[[Draft, Verdict, str], None]]] = {}

    @abstractmethod
    def items(self, found: _Found, inputs: Inputs, order: str, progress: Progress) -> Items: ...

    @abstractmethod
    def status(self, lexicon: Lexicon, item: Item) -> str: ...

    @abstractmethod
    def proposal(self, found: _Found, lexicon: Lexicon, item: Item) -> _Proposal:
        """What the analysis says of an item, which the user may change before they answer."""

    @abstractmethod
    def step(
        self, project: Project, found: _Found, proposals: Proposals[_Proposal], status: Status
    ) -> Step:
        """Accepts, rejects or reopens the items."""

    @abstractmethod
    def ask(self, found: _Found, inputs: Inputs, batch: int) -> Iterable[Asking]:
        """The open items, best first. The first `batch` of them do not repeat each other."""

    @abstractmethod
    def occurrences(self, found: _Found, inputs: Inputs, item: Item) -> Occurrences: ...

    def decide_rows(self, draft: Draft, inputs: Inputs, rows: Iterable[Verdict]) -> int:
        """For a kind of row that is not among the `entry_kinds`. Says how many it has decided."""
        raise NotImplementedError

    def figures(self, found: _Found, row: Asking) -> Sequence[object]:
        """Under `figure_names`, in an export of the queue."""
        return ()

    def size(self, items: Sequence[Item]) -> int:
        """About how many entries an answer to them writes."""
        return len(items)

    def is_gone(self, corpus: Corpus, item: Item) -> bool:
        """Whether an item is about a place whose words have since been changed."""
        return False

    def method(self, found: _Found, settings: Settings) -> object:
        """While this stays the same, a new result leaves the rows in view where they are."""
        return None

    def noted(self, lexicon: Lexicon, item: Item) -> Subject | EntryName:
        """What an item's note is about."""
        return EntryName(item.form, WORD)

    def note(self, lexicon: Lexicon, item: Item) -> str:
        if isinstance(about := self.noted(lexicon, item), Subject):
            return lexicon.value(about, Question.NOTE) or ""
        return entry.note if (entry := lexicon.find(*about)) else ""

    def note_step(self, project: Project, item: Item, text: str) -> Step:
        draft = Draft(project)
        if isinstance(about := self.noted(project.lexicon, item), Subject):
            draft.answer_about(about, Question.NOTE, text.strip() or None)
        else:
            draft.set_text(draft.entry(*about), Question.NOTE, text)
        return draft.step(f"note on {named([item.form])}")

    def answer(
        self,
        project: Project,
        found: _Found,
        items: Sequence[Item],
        status: Status,
        shown: Mapping[Item, _Proposal] | None = None,
    ) -> Step:
        """`shown` has the proposals that the user has seen, as they have left them."""
        shown = shown or {}
        proposals = [
            (item, shown[item] if item in shown else self.proposal(found, project.lexicon, item))
            for item in items
        ]
        return self.step(project, found, proposals, status)

    def open_items(self, found: _Found, inputs: Inputs, order: str) -> Iterable[Item]:
        items = self.items(found, inputs, order, silent)
        return (item for item in items if self.status(inputs.lexicon, item) in OPEN)


def surest_or_most_doubtful(counts: Ints, sure: Floats, order: str) -> Ints:
    """An order of items whose confidence is the probability of their proposal."""
    if order in INFORMATIVE:
        scores: Ints | Floats = counts * np.minimum(sure, 1 - sure)
    else:
        scores = counts if order == "count" else sure**4 * np.log1p(counts + 0.5)
    return np.argsort(-scores, kind="stable")


class Scored(Protocol):
    @property
    def score(self) -> float: ...


def probabilities(analyses: Sequence[Scored]) -> list[float]:
    """The softmax of their scores."""
    best = max((analysis.score for analysis in analyses), default=0)
    odds = [math.exp(analysis.score - best) for analysis in analyses]
    return [own / sum(odds) for own in odds]


def analysis_status(entry: Entry | None, question: str) -> str:
    """Of a split or of morphs, where an empty list is a refusal."""
    if entry and entry.disputes(question):
        return Status.DISPUTED
    answer = getattr(entry, question, "")
    return Status.REJECTED if answer == "[]" else Status.ACCEPTED if answer else Status.UNDECIDED
