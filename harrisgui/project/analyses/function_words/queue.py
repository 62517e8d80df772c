"""Is this a function word? To accept is to label it v, and to reject is to label it P."""

from collections.abc import Iterator
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from harrisgui.corpus.search.concordance import Occurrences, find_occurrences
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.function_words.labelling import Labelling
from harrisgui.engine.function_words.teaching import instructive_types
from harrisgui.engine.function_words.tiling import V
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.analyses.function_words.analysis import LABELLING, decided_label, sum_by_form
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.editing import LABELS, checked_label
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import INFORMATIVE, Asking, Proposals, Queue
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Floats, Ints
from harrisgui.runtime.progress import Progress

_LABEL_OF: dict[str, str] = {Status.ACCEPTED: "v", Status.REJECTED: "P"}


def _label(draft: Draft, entry: Entry, status: Status, value: str) -> None:
    """To reject one label is to give the other."""
    is_v = (checked_label(value or "v") == "v") == (status == Status.ACCEPTED)
    draft.answer(entry, Question.LABEL, "v" if is_v else "P")


class LabelQueue(Queue[Labelling, str]):
    analyser = LABELLING
    orders: ClassVar = {"default": "Function words first", **INFORMATIVE, "count": "Count"}
    questions = (Question.LABEL,)
    entry_kinds: ClassVar = {"label": _label}

    def items(self, found: Labelling, inputs: Inputs, order: str, progress: Progress) -> Items:
        return label_items(found, order)

    def status(self, lexicon: Lexicon, item: Item) -> str:
        if (entry := lexicon.find(item.form)) and entry.disputes(Question.LABEL):
            return Status.DISPUTED
        statuses = {"v": Status.ACCEPTED, "P": Status.REJECTED}
        return statuses.get(decided_label(lexicon, item.form), Status.UNDECIDED)

    def proposal(self, found: Labelling, lexicon: Lexicon, item: Item) -> str:
        return likelier_label(item)

    def occurrences(self, found: Labelling, inputs: Inputs, item: Item) -> Occurrences:
        return find_occurrences(found.tokens, item.form)

    def step(
        self, project: Project, found: Labelling, proposals: Proposals[str], status: Status
    ) -> Step:
        draft, label = Draft(project), _LABEL_OF.get(status)
        for item, guess in proposals:
            kept = guess == label if label and item.confidence is not None else None
            shown = Shown(project.settings.label_method, item.confidence, kept)
            draft.answer(draft.entry(item.form), Question.LABEL, label, shown)
        what = named([item.form for item, _ in proposals])
        return draft.step(f"label {what} {label}" if label else f"take back the label of {what}")

    def ask(self, found: Labelling, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in label_items(found, "informative"):
            if not decided_label(inputs.lexicon, item.form):
                yield Asking(item.form, "label", item.frequency, likelier_label(item))

    def method(self, found: Labelling, settings: Settings) -> object:
        return found.method


def label_items(labelling: Labelling, order: str) -> Items:
    tokens = labelling.tokens
    expected = sum_by_form(labelling, labelling.probability)
    if order in INFORMATIVE:
        scores: Ints | Floats = -_places_in_asking(labelling)
    else:
        scores = tokens.counts if order == "count" else expected * (expected / tokens.counts) ** 3
    ranked, guesses = np.argsort(-scores, kind="stable"), _guesses(labelling)

    def item_at(word: int) -> Item:
        count = int(tokens.counts[word])
        return Item(tokens.forms[word], count, float(expected[word] / count), str(guesses[word]))

    def number_of(item: Item) -> int | None:
        word = tokens.type_of(item.form)
        return word if word is not None and tokens.is_word[word] else None

    return Items(ranked[tokens.is_word[ranked]], item_at, number_of)


def likelier_label(item: Item) -> str:
    """One of the two, though the word be given both."""
    if item.proposal in LABELS:
        return item.proposal
    return "v" if (item.confidence or 0) > 0.5 else "P"


def _guesses(labelling: Labelling) -> NDArray[np.str_]:
    as_v = sum_by_form(labelling, labelling.labels == V)
    return np.where(as_v == 0, "P", np.where(as_v == labelling.tokens.counts, "v", "v/P"))


def _places_in_asking(labelling: Labelling) -> Ints:
    """For each form. Where case is kept apart, a word is asked about in one spelling first."""
    tokens, sequence = labelling.tokens, labelling.segments.sequence
    asked = instructive_types(labelling.survey, labelling.probability, labelling.given)
    place = np.full(len(sequence.forms), len(asked))
    place[asked] = np.arange(len(asked))
    is_lower = [form == fold(form) for form in tokens.forms]
    preferred = np.lexsort((-tokens.counts, np.logical_not(is_lower)))
    is_variant = np.ones(len(preferred), dtype=bool)
    is_variant[preferred[np.unique(sequence.word_of_type[preferred], return_index=True)[1]]] = False
    places: Ints = place[sequence.word_of_type] + is_variant * len(place)
    return places


def label_occurrence(project: Project, tokens: Tokens, token: int, label: str) -> Step:
    """Giving the same label again takes it back."""
    subject = Subject.of_span(
        project.corpus.span(int(tokens.starts[token]), int(tokens.ends[token]))
    )
    again = project.lexicon.value(subject, Question.LABEL) == label
    draft, what = Draft(project), named([tokens.text(token)])
    draft.answer_about(subject, Question.LABEL, None if again else label)
    return draft.step(
        f"take back the label of one {what}" if again else f"label one {what} {label}"
    )
