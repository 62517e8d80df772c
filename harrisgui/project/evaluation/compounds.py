"""The splits of compounds against gold lemmas."""

from collections.abc import Iterable, Mapping

from harrisgui.corpus.text import fold
from harrisgui.engine.evaluation.splits import comparable, gold_rank, share_within
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.compounds.splitter import (
    SPLITTER,
    CompoundLessons,
    compound_lessons,
    rules_text,
)
from harrisgui.project.analyses.compounds.tables import dictionary_notice
from harrisgui.project.evaluation.items import Answers, ItemScorer, items_by_form, one_by_one
from harrisgui.project.evaluation.scorer import Trial, without_decisions
from harrisgui.project.evaluation.sections import Findings
from harrisgui.project.evaluation.sides import Parts
from harrisgui.project.evaluation.tools import ToolOutput
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.editing import Part, set_split
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.runtime.progress import Progress, stage

_RANKED = 5


class CompoundScorer(ItemScorer):
    title, headline, measure = "Compounds", "First split right", "First split right"
    metric, items, queue = "compound_top_1", "different words", "compounds"
    note = "A gold compound is split by force. Case, ß and ё are not held against a split."
    between = PLUS

    def __init__(self, trial: Trial, gold: Mapping[str, Parts]) -> None:
        forms = list(gold)
        super().__init__(trial, forms, list(gold.values()), items_by_form(trial.tokens, forms))
        self._own_words = own_file(trial.lexicon, DICTIONARY)
        self._rules = rules_text(trial.settings.language, trial.lexicon)

    def inputs(self) -> object:
        return super().inputs(), self._own_words, self._rules

    def lessons(self, lexicon: Lexicon) -> object:
        return compound_lessons(lexicon)

    def analyse(self, lexicon: Lexicon, progress: Progress) -> Answers:
        ranked = self._ranked(lexicon, progress)
        decided = {fold(word): parts for word, parts in compound_lessons(lexicon).splits}
        return [decided.get(fold(form)) or ranked[form][0] for form in self.forms]

    def is_right(self, found: Parts, gold: Parts) -> bool:
        return comparable(found) == comparable(gold)

    def measured(self, found: Answers, gold: Answers) -> dict[str, float]:
        return {self.headline: sum(map(self.is_right, found, gold)) / len(gold)}

    def decided(self) -> Iterable[bool]:
        decided = {fold(word) for word, _ in compound_lessons(self.trial.lexicon).splits}
        return (fold(form) in decided for form in self.forms)

    def result_of(self, tool: ToolOutput) -> Answers | None:
        return self.by_form(tool.output.parts)

    def describe(self, findings: Findings, progress: Progress) -> None:
        notice = dictionary_notice(self.trial.settings.language, bool(self._own_words))
        findings.notices += filter(None, [notice])
        ranked = self._ranked(without_decisions(self.trial.lexicon), progress)
        ranks = {
            f: gold_rank(ranked[f], gold) for f, gold in zip(self.forms, self.gold, strict=True)
        }
        first, listed = (share_within(list(ranks.values()), each) for each in (1, _RANKED))
        findings.metrics |= {"compound_top_1": first, "compound_top_5": listed}
        note = (
            f"Unaided, the gold is among a word's first {_RANKED} splits for {listed:.1%} of the "
            "words. The rank is its place among them."
        )
        findings.sections.append(
            self.errors_section(
                note, one_by_one(self._correct), **{"Unaided rank": lambda error: ranks[error.form]}
            )
        )

    def _correct(self, draft: Draft, error: int) -> None:
        form, _, gold = self.sides.errors[error]
        set_split(draft, draft.entry(form), list(map(Part, gold)) if len(gold) > 1 else [])

    def _ranked(self, lexicon: Lexicon, progress: Progress) -> dict[str, list[Parts]]:
        trial, evidence = self.trial, compound_lessons(lexicon)

        def rank() -> dict[str, list[Parts]]:
            analyser = trial.under(lexicon).result(SPLITTER, stage(progress, 0, 0.7))
            ranked = {}
            for force in (True, False):  # a gold compound is split by force, as in the paper
                pairs = zip(self.forms, self.gold, strict=True)
                words = [word for word, parts in pairs if (len(parts) > 1) == force]
                found = analyser.rank(words, _RANKED, force, progress=stage(progress, 0.7, 1))
                for word, splits in zip(words, found, strict=True):
                    ranked[word] = [tuple(each.lemmas) for each in splits]
            return ranked

        name = ("splits", evidence == CompoundLessons())
        return trial.remember(name, (self.inputs(), evidence), rank)
