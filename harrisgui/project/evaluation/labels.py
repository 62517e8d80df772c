"""The v/P labels against parts of speech, or against the user's own labels."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from harrisgui.engine.evaluation.labels import LabelScore, label_score
from harrisgui.engine.function_words.labelling import METHODS
from harrisgui.engine.function_words.tiling import SIGNS
from harrisgui.lexicon.model.decisions import Question, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.function_words.analysis import (
    final_labels,
    known_labels,
    labels_given,
)
from harrisgui.project.evaluation.items import Answers, ItemScorer, items_by_token, one_by_one
from harrisgui.project.evaluation.scorer import Trial
from harrisgui.project.evaluation.sections import Findings, shares
from harrisgui.project.evaluation.sides import Error
from harrisgui.project.review.draft import Draft
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.progress import Progress

_ANSWERS: Answers = [() if sign == "-" else (sign,) for sign in SIGNS]


class LabelScorer(ItemScorer):
    title, headline, measure = "Function words", "F", "F of the label v"
    metric, items, queue = "v_f", "occurrences", "labels"
    note = (
        "Precision, recall and F are those of the label v, for a function word. Labelled is the "
        "share of words that got v or P at all."
    )

    def __init__(self, trial: Trial, gold: Ints) -> None:
        """`gold` has a label for each token, or UNDETERMINED."""
        self._judged = np.flatnonzero(gold).tolist()
        forms, items = items_by_token(trial.tokens, self._judged)
        super().__init__(trial, forms, self._answers(gold), items)

    def analyse(self, lexicon: Lexicon, progress: Progress, method: str = "") -> Answers:
        inputs = self.trial.under(lexicon)
        if method:
            inputs = replace(inputs, settings=inputs.settings.changed(label_method=method))
        labelling = inputs.result(self.analyser, progress)
        return self._answers(final_labels(labelling, lexicon))

    def by_method(self, findings: Findings, progress: Progress) -> dict[str, Answers]:
        return {
            title: self.unaided
            if method == self.trial.settings.label_method
            else self.trial.remember(
                (self.title, method),
                self.inputs(),
                partial(self.analyse, Lexicon(), progress, method),
            )
            for method, title in METHODS.items()
        }

    def measured(self, found: Answers, gold: Answers) -> dict[str, float]:
        score = _scored(found, gold)
        return {"Labelled": score.determination, **shares(score.v)}

    def decided(self) -> Iterable[bool]:
        tokens, lexicon = self.trial.tokens, self.trial.lexicon
        words, places = known_labels(tokens, lexicon), labels_given(tokens, lexicon).tokens
        return (f in words or at in places for f, at in zip(self.forms, self._judged, strict=True))

    def describe(self, findings: Findings, progress: Progress) -> None:
        score = _scored(self.now, self.gold)
        findings.metrics["v_determination"] = score.determination
        findings.add_score("v", score.v)
        note = (
            "v is a function word, P a content word, and ? no label. “In the gold” counts all "
            "its labels for the word."
        )
        findings.sections.append(
            self.errors_section(note, one_by_one(self._correct), **{"In the gold": self._tally})
        )

    def _correct(self, draft: Draft, error: int) -> None:
        """The word gets its usual label, and an exception is labelled where it stands."""
        form, _, (label,) = self.sides.errors[error]
        tokens, corpus = self.trial.tokens, draft.project.corpus
        is_usual = self._in_gold[form, label] >= max(self._in_gold[form, each] for each in "vP")
        if is_usual:
            draft.answer(draft.entry(form), Question.LABEL, label)
        for at in self.tokens_of(error):
            place = Subject.of_span(corpus.span(int(tokens.starts[at]), int(tokens.ends[at])))
            if not is_usual or draft.lexicon.value(place, Question.LABEL):
                draft.answer_about(place, Question.LABEL, label)

    @cached_property
    def _in_gold(self) -> Counter[tuple[str, str]]:
        return Counter((form, gold[0]) for form, gold in zip(self.forms, self.gold, strict=True))

    def _tally(self, error: Error) -> str:
        counts = {label: self._in_gold[error.form, label] for label in "vP"}
        return ", ".join(f"{count:,} {label}" for label, count in counts.items() if count)

    def _answers(self, labels: Ints) -> Answers:
        return [_ANSWERS[each] for each in labels[self._judged].tolist()]


def _scored(found: Answers, gold: Answers) -> LabelScore:
    return label_score(*(np.array(list(map(_ANSWERS.index, each))) for each in (found, gold)))
