"""The headwords against a treebank's lemmas."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from harrisgui.corpus.readers.formats.treebank import GoldToken
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.evaluation.groups import b_cubed
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.headwords.analysis import given_headwords
from harrisgui.project.evaluation.items import (
    Answers,
    ItemScorer,
    commonest_by_word,
    items_by_form,
    one_by_one,
)
from harrisgui.project.evaluation.scorer import Trial
from harrisgui.project.evaluation.sections import Findings
from harrisgui.project.evaluation.sides import Error, Parts
from harrisgui.project.evaluation.tools import Outcome, ToolOutput
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.headwords import set_headword
from harrisgui.runtime.progress import Progress

_LEAST_INFLECTED = 0.02  # of the words; below that, a gold has no paradigms to judge by


def _lemmas(tokens: Tokens, gold: Mapping[int, GoldToken]) -> dict[str, Parts]:
    """Treebanks mark the joints of a compound's lemma with #."""
    return commonest_by_word(
        tokens,
        (
            (at, (each.lemma.replace("#", "") or each.lemma,))
            for at, each in gold.items()
            if each.lemma
        ),
    )


def headword_scorer(trial: Trial, gold: Mapping[int, GoldToken]) -> "HeadwordScorer | None":
    lemmas = _lemmas(trial.tokens, gold)
    inflected = sum(fold(form) != fold(lemma) for form, (lemma,) in lemmas.items())
    return HeadwordScorer(trial, lemmas) if inflected > _LEAST_INFLECTED * len(lemmas) else None


class HeadwordScorer(ItemScorer):
    title, headline, measure = "Headwords", "Group F", "F of the groups of forms"
    metric, items, queue = "headword_f", "different words", "headwords"
    note = (
        "P is how many of the forms gathered with a word share its lemma, and R how many of its "
        "lemma's forms were gathered with it (B-cubed). A group can be right under another name."
    )

    def __init__(self, trial: Trial, gold: Mapping[str, Parts]) -> None:
        forms = list(gold)
        super().__init__(trial, forms, list(gold.values()), items_by_form(trial.tokens, forms))

    def analyse(self, lexicon: Lexicon, progress: Progress) -> Answers:
        found = self.trial.under(lexicon).result(self.analyser, progress).by_form
        return [(found.get(form, form),) for form in self.forms]

    def is_right(self, found: Parts, gold: Parts) -> bool:
        return fold(found[0]) == fold(gold[0])

    def measured(self, found: Answers, gold: Answers) -> dict[str, float]:
        groups = b_cubed(*([fold(name) for (name,) in each] for each in (found, gold)))
        named = sum(map(self.is_right, found, gold)) / len(gold)
        names = ("Group P", "Group R", "Group F", "Headword is the lemma")
        return dict(zip(names, (*groups, named), strict=True))

    def decided(self) -> Iterable[bool]:
        given = given_headwords(self.trial.lexicon)
        forms = (*given.headwords, *given.headwords.values(), *(form for form, _ in given.apart))
        decided = set(map(fold, forms))
        return (fold(form) in decided for form in self.forms)

    def result_of(self, tool: ToolOutput) -> Answers | None:
        return self.by_form(_lemmas(tool.tokens, tool.by_token))

    def outcome(self, result: Answers) -> Outcome | None:
        return None

    def describe(self, findings: Findings, progress: Progress) -> None:
        names = (f"headword_{each}" for each in ("precision", "recall", "f", "accuracy"))
        findings.metrics |= zip(names, self.figures(self.now).values(), strict=True)
        note = (
            "Words whose headword is not their commonest lemma. Mixed: its group holds forms of "
            "another lemma. Split: it lacks some of this one's. Misnamed: the group is right."
        )
        findings.sections.append(
            self.errors_section(note, one_by_one(self._correct), Kind=self._kind)
        )

    def _correct(self, draft: Draft, error: int) -> None:
        """The whole paradigm, since the analysis takes the decided forms for all there are."""
        (lemma,) = gold = self.sides.errors[error].gold
        for form, own in zip(self.forms, self.gold, strict=True):
            if own == gold and (entry := draft.entry(form)).status != Status.REJECTED:
                set_headword(draft, entry, lemma)

    def _kind(self, error: Error) -> str:
        lemmas_of, groups_of = self._company
        is_mixed = len(lemmas_of[fold(error.found[0])]) > 1
        is_split = len(groups_of[fold(error.gold[0])]) > 1
        return " and ".join(["mixed"] * is_mixed + ["split"] * is_split) or "misnamed"

    @cached_property
    def _company(self) -> tuple[dict[str, set[str]], dict[str, set[str]]]:
        lemmas_of, groups_of = defaultdict(set), defaultdict(set)
        for (found,), (lemma,) in zip(self.now, self.gold, strict=True):
            lemmas_of[fold(found)].add(fold(lemma))
            groups_of[fold(lemma)].add(fold(found))
        return lemmas_of, groups_of
