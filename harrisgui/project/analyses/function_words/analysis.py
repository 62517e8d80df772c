"""v/P labels in a project: the analysis, and the user's labels laid over it."""

import numpy as np

from harrisgui.corpus.text import Corpus, fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.function_words.labelling import Labelling, label_words
from harrisgui.engine.function_words.teaching import GivenLabels
from harrisgui.engine.function_words.tiling import SIGNS, V
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.span_decisions import token_at
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.arrays import Flags, Floats, Ints
from harrisgui.runtime.progress import Progress


def type_labels(lexicon: Lexicon) -> list[tuple[str, str, str]]:
    """The form, UUID and label of each word that has one."""
    return sorted((each.form, each.id, each.label) for each in lexicon.words() if each.label)


def known_labels(tokens: Tokens, lexicon: Lexicon) -> dict[str, bool]:
    """Whether each labelled type is v. A label holds for every spelling, and *the*'s for *The*."""
    folded = tokens.units.orthography.folded
    labels = sorted(type_labels(lexicon), key=lambda each: tokens.is_preferred(each[0]))
    known = {folded(tokens.spelling_of(form)): label == "v" for form, _, label in labels}
    forms = tokens.forms if known else []
    return {form: known[key] for form in forms if (key := folded(form)) in known}


def decided_label(lexicon: Lexicon, form: str) -> str:
    for spelling in (form, fold(form)):
        if (entry := lexicon.find(spelling)) and entry.label:
            return entry.label
    return ""


def occurrence_labels(corpus: Corpus, lexicon: Lexicon) -> dict[tuple[int, int], str]:
    answers = lexicon.placed(corpus, Question.LABEL)
    return {offsets: each.value for offsets, each in answers if not each.disputed}


def labels_given(tokens: Tokens, lexicon: Lexicon) -> GivenLabels:
    places = occurrence_labels(tokens.corpus, lexicon).items()
    found = ((token_at(tokens, *span), label == "v") for span, label in places)
    lower = tokens.units.orthography.lower
    return GivenLabels(
        {lower(form): is_v for form, is_v in known_labels(tokens, lexicon).items()},
        {at: is_v for at, is_v in found if at is not None},
    )


class LabelAnalyser(Analyser[Labelling]):
    title = "Labelling"
    setting_names = ("label_method",)
    questions = (Question.LABEL,)
    needs = (TOKENS,)

    def lessons(self, inputs: Inputs) -> GivenLabels:
        return labels_given(inputs.result(TOKENS), inputs.lexicon)

    def run(
        self, inputs: Inputs, lessons: GivenLabels, earlier: Labelling | None, progress: Progress
    ) -> Labelling:
        tokens, method = inputs.result(TOKENS), inputs.settings.label_method
        return label_words(tokens, method, lessons, progress, earlier=earlier)

    def changes(self, old: Labelling, new: Labelling, near: int) -> Changes:
        return changed_labels(old, new)


LABELLING = LabelAnalyser()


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


def changed_labels(old: Labelling, new: Labelling) -> Changes:
    """The words, other than the labelled ones, that now have another label in most places."""
    if old.tokens is not new.tokens or old.method != new.method:
        return Changes(needs_form=True)
    tokens, segments = new.tokens, new.segments
    was_v, is_v = (
        sum_by_form(labelling, labelling.labels == V) > tokens.counts / 2
        for labelling in (old, new)
    )
    decided = [
        word
        for labelling in (old, new)
        for word in labelling.survey.types_labelled(labelling.given)
    ]
    changed = np.flatnonzero((was_v != is_v) & ~np.isin(segments.sequence.word_of_type, decided))
    listed = changed[np.argsort(-tokens.counts[changed], kind="stable")][:MOST_LISTED].tolist()
    return Changes(
        len(changed),
        [Change(tokens.forms[word], *("Pv" if is_v[word] else "vP")) for word in listed],
        needs_form=True,
    )


def sum_by_form(labelling: Labelling, values: Floats | Flags) -> Floats:
    tokens = labelling.tokens
    return np.bincount(tokens.types[labelling.segments.tokens], values, len(tokens.forms)) * 1.0
