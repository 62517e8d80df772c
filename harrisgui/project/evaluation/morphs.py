"""The cuts inside words against gold morphs."""

from collections.abc import Iterable, Mapping
from statistics import mean

from harrisgui.corpus.readers.formats.treebank import GoldToken
from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.word_list import pieces_of
from harrisgui.engine.evaluation.splits import comparable, gold_rank
from harrisgui.engine.evaluation.words import boundary_score
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.morphs.analysis import DECIDED_MORPHS, Factorized, MorphAnalyser
from harrisgui.project.analyses.morphs.lessons import non_words
from harrisgui.project.evaluation.interlinear import morphs_by_word
from harrisgui.project.evaluation.items import Answers, ItemScorer, items_by_form, one_by_one
from harrisgui.project.evaluation.patterns import Pattern, morph_marks, patterns_section
from harrisgui.project.evaluation.scorer import Trial, without_decisions
from harrisgui.project.evaluation.sections import Findings, shares
from harrisgui.project.evaluation.sides import Parts, Sides
from harrisgui.project.evaluation.tools import ToolOutput
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.runtime.progress import Progress

_RANKED = 20


class MorphScorer(ItemScorer):
    title, headline, measure = "Morphs", "Cut F", "F of the cuts inside words"
    metric, items = "morph_boundary_f", "different words"
    queue = "morphs"
    has_patterns = True
    note = "P is the share of the cuts made that the gold has, and R of the gold's that were made."
    are_pieces = True

    def __init__(self, trial: Trial, gold: Mapping[str, Parts], remark: str = "") -> None:
        forms = list(gold)
        super().__init__(trial, forms, list(gold.values()), items_by_form(trial.tokens, forms))
        self.note = f"{self.note} {remark}".strip()

    def inputs(self) -> object:
        return super().inputs(), own_file(self.trial.lexicon, DICTIONARY)

    def lessons(self, lexicon: Lexicon) -> object:
        return super().lessons(lexicon), non_words(lexicon)

    def count_decided(self, lexicon: Lexicon, logged: int) -> int:
        return len(self.trial.under(lexicon).result(DECIDED_MORPHS))

    def analyse(self, lexicon: Lexicon, progress: Progress) -> Answers:
        factorized = self._factorized(lexicon, progress)
        return [tuple(factorized.pieces_of(form)) for form in self.forms]

    def is_right(self, found: Parts, gold: Parts) -> bool:
        return found == gold or comparable(found) == comparable(gold)

    def measured(self, found: Answers, gold: Answers) -> dict[str, float]:
        whole = sum(map(self.is_right, found, gold)) / len(gold)
        return {**shares(boundary_score(found, gold), "Cut"), "Words wholly right": whole}

    def decided(self) -> Iterable[bool]:
        decided = set(map(fold, self.trial.inputs.result(DECIDED_MORPHS)))
        return (fold(form) in decided for form in self.forms)

    def result_of(self, tool: ToolOutput) -> Answers | None:
        return self.by_form(tool.output.parts or morphs_by_word(tool.tokens, tool.by_token)[0])

    def counted(self, found: Parts, gold: Parts) -> tuple[int, int, int]:
        score = boundary_score([found], [gold])
        return score.right, score.found, score.gold

    def patterns(self, result: Answers, sides: Sides) -> list[Pattern]:
        return self.patterns_of(result, map(morph_marks, result, self.gold))

    def describe_tool(self, findings: Findings) -> None:
        findings.add_score("morph_boundary", boundary_score(self.now, self.gold))

    def describe(self, findings: Findings, progress: Progress) -> None:
        ranks = self.trial.remember("morph ranks", self.inputs(), lambda: self._ranks(progress))
        listed = list(filter(None, ranks.values()))
        findings.add_score("morph_boundary", boundary_score(self.unaided, self.gold))
        findings.metrics |= {
            "morph_gold_found": len(listed) / len(ranks),
            "morph_gold_rank": float(mean(listed or [0])),
        }
        note = (
            f"Unaided, the gold is among a word's first {_RANKED} analyses for "
            f"{len(listed) / len(ranks):.1%} of the words. The rank is its place among them."
        )
        about = "In how many different words the opposite would be right, and in how many wrong."
        findings.sections += [
            patterns_section(self.title, about, self.patterns(self.now, self.sides), self.sides),
            self.errors_section(
                note, one_by_one(self._correct), **{"Unaided rank": lambda error: ranks[error.form]}
            ),
            self.parts_section(
                "morph",
                "In how many different words a morph was wrongly cut out, or missed.",
                False,
            ),
        ]

    def _correct(self, draft: Draft, error: int) -> None:
        form, _, gold = self.sides.errors[error]
        draft.answer(draft.entry(form), Question.MORPHS, list(gold) if len(gold) > 1 else [])

    def _factorized(self, lexicon: Lexicon, progress: Progress) -> Factorized:
        return self.trial.under(lexicon).result(MorphAnalyser(self.forms), progress)

    def _ranks(self, progress: Progress) -> dict[str, int | None]:
        found, ranks = self._factorized(without_decisions(self.trial.lexicon), progress), {}
        for done, (form, gold) in enumerate(zip(self.forms, self.gold, strict=True)):
            progress(done / len(self.forms))
            number = found.analysis.words.number(form)
            ranked = [] if number is None else found.morphs.rank(number, found.threshold, _RANKED)
            ranks[form] = gold_rank(
                [pieces_of(form, each.cuts) for each in ranked] or [[form]], gold
            )
        return ranks


def morph_scorer(trial: Trial, gold: Mapping[int, GoldToken]) -> MorphScorer | None:
    words, left_out = morphs_by_word(trial.tokens, gold)
    if not any(len(each) > 1 for each in words.values()):
        return None
    remark = "Each word has its commonest analysis, laid over its spelling."
    if left_out:
        remark += f" Left out, since their morphs are spelt too differently: {left_out:,} words."
    return MorphScorer(trial, words, remark)
