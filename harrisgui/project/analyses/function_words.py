"""v/P labels in a project: the analysis, and the user's labels laid over it."""

from collections.abc import Sequence

import numpy as np

from harrisgui.arrays import Ints
from harrisgui.corpus.text import Corpus, fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.function_words.labelling import Labelling
from harrisgui.engine.function_words.tiling import SIGNS, V
from harrisgui.lexicon.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.entries import Lexicon
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.places import token_at
from harrisgui.project.review.queue import INFORMATIVE, Item
from harrisgui.project.store.project import Project

ORDERS = {"default": "Function words first", **INFORMATIVE, "count": "Count"}
_LABEL_OF: dict[str, str] = {Status.ACCEPTED: "v", Status.REJECTED: "P"}


def known_labels(lexicon: Lexicon) -> dict[str, bool]:
    """Whether each labelled form is v. A label given to *the* holds for *The*."""
    entries = sorted(
        (each for each in lexicon.words() if each.label), key=lambda each: (each.form, each.id)
    )
    return {fold(entry.form): entry.label == "v" for entry in entries}


def decided_label(lexicon: Lexicon, form: str) -> str:
    for spelling in (form, fold(form)):
        if (entry := lexicon.find(spelling)) and entry.label:
            return entry.label
    return ""


def occurrence_labels(corpus: Corpus, lexicon: Lexicon) -> dict[tuple[int, int], str]:
    answers = lexicon.answered("span", Question.LABEL)
    return {
        corpus.offsets(subject.span()): each.value for subject, each in answers if not each.disputed
    }


def final_labels(labelling: Labelling, lexicon: Lexicon) -> Ints:
    """For each token. The user's label for an occurrence beats theirs for its type."""
    tokens, labels = labelling.tokens, labelling.by_token()
    if known := known_labels(lexicon):
        forms = (
            decided_label(lexicon, form) if fold(form) in known else "" for form in tokens.forms
        )
        decided = np.array([SIGNS.index(label or "-") for label in forms], dtype=np.int8)[
            tokens.types
        ]
        labels = np.where(decided, decided, labels)
    for span, label in occurrence_labels(tokens.corpus, lexicon).items():
        if (token := token_at(tokens, *span)) is not None:
            labels[token] = SIGNS.index(label)
    return labels


def label_items(labelling: Labelling, order: str) -> list[Item]:
    tokens, probability = labelling.tokens, labelling.probability
    types, size = tokens.types[labelling.segments.tokens], len(tokens.forms)
    expected = np.bincount(types, probability, size)
    as_v = np.bincount(types, labelling.labels == V, size)
    doubt = np.bincount(types, np.minimum(probability, 1 - probability), size)
    likeliest = expected * (expected / tokens.counts) ** 3
    scores = {"default": likeliest, "count": tokens.counts}.get(order, doubt)
    ranked = np.argsort(-scores, kind="stable")
    ranked = ranked[tokens.is_word[ranked]]
    proposals = np.where(as_v == 0, "P", np.where(as_v == tokens.counts, "v", "v/P"))
    figures = (
        each[ranked].tolist() for each in (tokens.counts, expected / tokens.counts, proposals)
    )
    return list(map(Item, (tokens.forms[each] for each in ranked.tolist()), *figures))


def label_status(lexicon: Lexicon, form: str) -> str:
    """As an answer to "is it a function word?"."""
    if (entry := lexicon.find(form)) and entry.disputes(Question.LABEL):
        return Status.DISPUTED
    return {"v": Status.ACCEPTED, "P": Status.REJECTED}.get(
        decided_label(lexicon, form), Status.UNDECIDED
    )


def label_types(project: Project, words: Sequence[tuple[str, Shown]], status: Status) -> Step:
    draft, label = Draft(project), _LABEL_OF.get(status)
    for form, shown in words:
        draft.answer(draft.entry(form), Question.LABEL, label, shown)
    what = named([form for form, _ in words])
    return draft.step(f"label {what} {label}" if label else f"take back the label of {what}")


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
