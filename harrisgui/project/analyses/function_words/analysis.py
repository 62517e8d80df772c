"""v/P labels in a project: the analysis, and the user's labels laid over it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from harrisgui.corpus.text import Corpus, fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.function_words.labelling import Labelling, label_words
from harrisgui.engine.function_words.teaching import GivenLabels, instructive_types
from harrisgui.engine.function_words.tiling import SIGNS, V
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.editing import LABELS
from harrisgui.project.review.queue import INFORMATIVE, Item
from harrisgui.project.review.span_decisions import token_at
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import Progress, silent

ORDERS = {"default": "Function words first", **INFORMATIVE, "count": "Count"}
_LABEL_OF: dict[str, str] = {Status.ACCEPTED: "v", Status.REJECTED: "P"}


def type_labels(lexicon: Lexicon) -> list[tuple[str, str, str]]:
    """The form, UUID and label of each word that has one."""
    return sorted((each.form, each.id, each.label) for each in lexicon.words() if each.label)


def known_labels(tokens: Tokens, lexicon: Lexicon) -> dict[str, bool]:
    """Whether each labelled type is v. A label holds for every spelling, and *the*'s for *The*."""
    folded = tokens.units.orthography.folded
    known = {folded(form): label == "v" for form, _, label in type_labels(lexicon)}
    forms = tokens.forms if known else []
    return {form: known[key] for form in forms if (key := folded(form)) in known}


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


def labels_given(tokens: Tokens, lexicon: Lexicon) -> GivenLabels:
    places = occurrence_labels(tokens.corpus, lexicon).items()
    found = ((token_at(tokens, *span), label == "v") for span, label in places)
    lower = tokens.units.orthography.lower
    return GivenLabels(
        {lower(form): is_v for form, is_v in known_labels(tokens, lexicon).items()},
        {at: is_v for at, is_v in found if at is not None},
    )


def learn_labels(
    tokens: Tokens,
    method: str,
    lexicon: Lexicon,
    progress: Progress = silent,
    earlier: Labelling | None = None,
) -> Labelling:
    return label_words(tokens, method, labels_given(tokens, lexicon), progress, earlier=earlier)


def final_labels(labelling: Labelling, lexicon: Lexicon) -> Ints:
    """For each token. The user's label for an occurrence beats theirs for its type."""
    tokens, labels = labelling.tokens, labelling.by_token()
    if known := known_labels(tokens, lexicon):
        forms = (decided_label(lexicon, form) if form in known else "" for form in tokens.forms)
        decided = np.array([SIGNS.index(label or "-") for label in forms], dtype=np.int8)[
            tokens.types
        ]
        labels = np.where(decided, decided, labels)
    for span, label in occurrence_labels(tokens.corpus, lexicon).items():
        if (token := token_at(tokens, *span)) is not None:
            labels[token] = SIGNS.index(label)
    return labels


def label_items(labelling: Labelling, order: str) -> list[Item]:
    tokens = labelling.tokens
    expected = _by_form(labelling, labelling.probability)
    if order in INFORMATIVE:
        scores: Ints | Floats = -_places_in_asking(labelling)
    else:
        scores = tokens.counts if order == "count" else expected * (expected / tokens.counts) ** 3
    ranked = np.argsort(-scores, kind="stable")
    ranked = ranked[tokens.is_word[ranked]]
    figures = (
        each[ranked].tolist()
        for each in (tokens.counts, expected / tokens.counts, _guesses(labelling))
    )
    return list(map(Item, (tokens.forms[each] for each in ranked.tolist()), *figures))


def label_questions(tokens: Tokens, settings: Settings, lexicon: Lexicon) -> list[Item]:
    """The unlabelled words, those that would teach most first."""
    items = label_items(learn_labels(tokens, settings.label_method, lexicon), "informative")
    return [item for item in items if not decided_label(lexicon, item.form)]


def changed_labels(old: Labelling, new: Labelling) -> Changes:
    """The words, other than the labelled ones, that now have another label in most places."""
    if old.tokens is not new.tokens or old.method != new.method:
        return Changes(needs_form=True)
    tokens, segments = new.tokens, new.segments
    was_v, is_v = (_by_form(each, each.labels == V) > tokens.counts / 2 for each in (old, new))
    decided = [word for each in (old, new) for word in each.survey.types_labelled(each.given)]
    changed = np.flatnonzero((was_v != is_v) & ~np.isin(segments.sequence.word_of_type, decided))
    listed = changed[np.argsort(-tokens.counts[changed], kind="stable")][:MOST_LISTED].tolist()
    return Changes(
        len(changed),
        [Change(tokens.forms[each], *("Pv" if is_v[each] else "vP")) for each in listed],
        needs_form=True,
    )


def _by_form(labelling: Labelling, values: Floats | Flags) -> Floats:
    tokens = labelling.tokens
    return np.bincount(tokens.types[labelling.segments.tokens], values, len(tokens.forms)) * 1.0


def _guesses(labelling: Labelling) -> NDArray[np.str_]:
    as_v = _by_form(labelling, labelling.labels == V)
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


def label_status(lexicon: Lexicon, form: str) -> str:
    """As an answer to "is it a function word?"."""
    if (entry := lexicon.find(form)) and entry.disputes(Question.LABEL):
        return Status.DISPUTED
    return {"v": Status.ACCEPTED, "P": Status.REJECTED}.get(
        decided_label(lexicon, form), Status.UNDECIDED
    )


def likelier_label(item: Item) -> str:
    """One of the two, though the word be given both."""
    if item.proposal in LABELS:
        return item.proposal
    return "v" if (item.confidence or 0) > 0.5 else "P"


def keeps_guess(item: Item, status: Status) -> bool | None:
    """Whether the label is the one that was thought likelier. None if there is no such pair."""
    if item.confidence is None or status not in _LABEL_OF:
        return None
    return likelier_label(item) == _LABEL_OF[status]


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
