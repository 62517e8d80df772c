"""Picks the analyses that a reference can judge, and sums up how they did."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from harrisgui.corpus.readers.gold import Gold
from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import cut_tokens
from harrisgui.engine.evaluation.alignment import Reference, align, reference_of
from harrisgui.engine.evaluation.labels import gold_label
from harrisgui.engine.function_words.tiling import SIGNS
from harrisgui.engine.segmentation.candidates import find_candidates
from harrisgui.engine.segmentation.guidance import obey, place, set_gaps
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.settings import Boundaries
from harrisgui.project.analyses.compounds.splitter import compound_lessons
from harrisgui.project.analyses.function_words.analysis import decided_label
from harrisgui.project.analyses.headwords.analysis import given_headwords
from harrisgui.project.analyses.morphs.analysis import DECIDED_MORPHS
from harrisgui.project.analyses.words.analysis import WORDS, WordAnalysis, on_words
from harrisgui.project.analyses.words.offering import dictionary_of
from harrisgui.project.evaluation.classes import class_scorer
from harrisgui.project.evaluation.compounds import CompoundScorer
from harrisgui.project.evaluation.glosses import gloss_scorers
from harrisgui.project.evaluation.gold_lists import GoldList, as_list
from harrisgui.project.evaluation.golds import KeptGold, kept_outputs
from harrisgui.project.evaluation.headwords import HeadwordScorer, headword_scorer
from harrisgui.project.evaluation.interlinear import gold_sentences
from harrisgui.project.evaluation.labels import LabelScorer
from harrisgui.project.evaluation.lists import TermScorer, WordListScorer
from harrisgui.project.evaluation.morphs import MorphScorer, morph_scorer
from harrisgui.project.evaluation.patterns import Pattern
from harrisgui.project.evaluation.scorer import (
    FLATTERED,
    TAUGHT,
    UNAIDED,
    UNDECIDED_TAUGHT,
    UNDECIDED_UNAIDED,
    Scorer,
    Trial,
    without_decisions,
)
from harrisgui.project.evaluation.sections import COMMONEST, Findings, Section
from harrisgui.project.evaluation.sides import Cases
from harrisgui.project.evaluation.tools import ToolOutput
from harrisgui.project.evaluation.words import WordScorer, by_method
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress, silent, stage

DECISIONS = "decisions"
STAND_INS = {DECISIONS: "Your decisions", **{name: each.title for name, each in METHODS.items()}}
SUMMARY, LEFT_OUT = "Summary", "Lines left out"
_UNIVERSAL_TAGS = {"NOUN", "VERB", "ADP", "DET", "PRON"}
_SHOWN = 40  # characters of a line that is left out
_Scorers = Iterator[Scorer[Any] | None]


@dataclass
class Evaluation(Findings):
    title: str = ""
    scorers: list[Scorer[Any]] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # each line that is not scored, and why


class Beside(NamedTuple):
    """What is held against the gold besides our own analyses."""

    tools: Sequence[Gold] = ()
    judges_a_tool: bool = False  # the first, in the place of our own analyses
    known: frozenset[str] | None = None  # a dictionary's keys, if not the project's own


def evaluate(
    inputs: Inputs, against: Gold | str, progress: Progress = silent, beside: Beside | None = None
) -> Evaluation:
    """`against` is a gold standard, or one of STAND_INS. The `inputs` are `on_words`."""
    evaluation, note = _begun(inputs, against, beside or Beside(), stage(progress, 0, 0.2))
    for done, scorer in enumerate(evaluation.scorers):
        share = 0.8 / len(evaluation.scorers)
        scorer.evaluate(evaluation, stage(progress, 0.2 + done * share, 0.2 + (done + 1) * share))
    if evaluation.scorers:
        evaluation.sections.insert(0, _summary(evaluation.scorers, note))
    return evaluation


def error_patterns(
    inputs: Inputs, against: Gold | str, beside: Beside, progress: Progress = silent
) -> tuple[Evaluation, list[Pattern]]:
    """Only those, with an evaluation that has no more than its notices."""
    evaluation, patterns = _begun(inputs, against, beside, stage(progress, 0, 0.3))[0], []
    for scorer in evaluation.scorers:
        if scorer.has_patterns:
            result = scorer.current(stage(progress, 0.3, 1))
            patterns += scorer.patterns(result, scorer.sides_of(result))
    return evaluation, patterns


def _begun(
    inputs: Inputs, against: Gold | str, beside: Beside, early: Progress
) -> tuple[Evaluation, str]:
    """With its scorers, and a note for its summary."""
    evaluation = Evaluation(title=against.name if isinstance(against, Gold) else STAND_INS[against])
    trial, known = Trial(inputs, against), beside.known
    tokens = trial.tokens

    def placed(output: Gold) -> ToolOutput:
        sentences = gold_sentences(output.glossed) if output.glossed else output.sentences
        found = trial.remember(
            (Beside, output.name),
            (output, tokens.corpus, tokens.units.skipped),
            lambda: align(tokens.corpus, sentences, tokens.units.skipped) if sentences else None,
        )
        if found and (listed := as_list(output, found, tokens)):
            return ToolOutput(output, None, tokens, listed)
        if found and (missing := len(found.unmatched_corpus)):
            evaluation.notices.append(
                f"lines that {output.name} lacks, which count as wrong: {missing:,}"
            )
        return ToolOutput(output, found if found and len(found.spans) else None, tokens)

    tools, known = (
        list(map(placed, beside.tools)),
        dictionary_of(inputs) if known is None else known,
    )
    trial = Trial(inputs, against, True, tools, beside.judges_a_tool, known)
    if against == DECISIONS:
        scorers = _against_decisions(trial, early)
        note = "What each analysis says unaided, held against your corrections of it."
    elif isinstance(against, str):
        scorers = _against_method(trial, against, early)
        note = (
            f"How far the words agree with those of {evaluation.title}, which stands in for gold."
        )
    else:
        scorers = _against_gold(trial, against, evaluation, early)
        note = "Every analysis that this gold standard can judge."
    evaluation.scorers = list(filter(None, scorers))
    for tool in tools:
        if not any(tool.name in scorer.tools for scorer in evaluation.scorers):
            told = f"{tool.name}: nothing in it can be held against {evaluation.title}"
            if beside.judges_a_tool:
                raise HarrisError(told)
            evaluation.notices.append(told)
    if beside.judges_a_tool:
        evaluation.scorers = [each for each in evaluation.scorers if tools[0].name in each.tools]
        note = f"The scores of {tools[0].name}."
    elif against == inputs.settings.segmentation.method:
        evaluation.notices.append("this is the project's own method, so only your decisions differ")
    return evaluation, note


class EvaluationAnalyser(Analyser[Evaluation]):
    title = "Comparing"
    needs = (WORDS,)

    def __init__(self, reference: KeptGold | str) -> None:
        self.reference = reference

    def lessons(self, inputs: Inputs) -> object:
        """The categories that the user gives to errors change no figure."""
        answers = inputs.lexicon.answers
        taught = {subject: own for subject, own in answers.items() if subject.kind != "error"}
        return self.reference, inputs.settings, inputs.lexicon.entries, taught

    def run(
        self, inputs: Inputs, lessons: object, earlier: object, progress: Progress
    ) -> Evaluation:
        tools = [
            inputs.results.remember((KeptGold, each.title), each, each.read)
            for each in kept_outputs(inputs.lexicon)
        ]
        kept = self.reference
        gold = kept if isinstance(kept, str) else inputs.results.remember(KeptGold, kept, kept.read)
        return evaluate(inputs, gold, progress, Beside(tools if kept != DECISIONS else ()))


def _summary(scorers: Sequence[Scorer[Any]], note: str) -> Section:
    scores, note = ["Score"], f"{note} Scores are in percent."
    if any(each.is_taught for each in scorers):
        scores, note = [UNAIDED, TAUGHT, UNDECIDED_UNAIDED, UNDECIDED_TAUGHT], f"{note} {FLATTERED}"
        if any(each.standing.undecided_taught is None for each in scorers):
            note += " A dash means that your decisions change nothing, or leave nothing undecided."
    note = " ".join(filter(None, [note, *(each.caveat for each in scorers)]))
    rows = [
        [
            each.title,
            each.measure,
            f"{each.size():,} {each.items}",
            *(None if share is None else 100.0 * share for share in each.standing[: len(scores)]),
            each.sides.commonest(each.sides.ranked[:1]),
        ]
        for each in scorers
    ]
    columns = ["Analysis", "Measure", "Judged on", *scores, COMMONEST]
    return Section(
        "", SUMMARY, note, columns, rows, lambda row: scorers[row].sides.cases(), is_summary=True
    )


def _against_gold(trial: Trial, gold: Gold, evaluation: Evaluation, progress: Progress) -> _Scorers:
    tokens, corpus = trial.tokens, trial.tokens.corpus
    if gold.parts:
        parts = {word: tuple(each) for word, each in gold.parts.items()}
        yield MorphScorer(trial, parts) if gold.are_morphs else CompoundScorer(trial, parts)
        return
    skipped, glossed = tokens.units.skipped, gold.glossed
    reference = trial.remember(
        "reference",
        (corpus, skipped),
        lambda: align(corpus, gold_sentences(glossed) if glossed else gold.sentences, skipped),
    )
    if listed := as_list(gold, reference, tokens):
        _add_left_out(evaluation, listed)
        scorers = WordListScorer(trial, listed), TermScorer(trial, listed)
        yield from (each for each in scorers if each.size())
        return
    if not len(reference.spans):
        raise HarrisError(f"{gold.name}: no line of this gold standard matches the corpus")
    _add_mismatches(evaluation, corpus, reference, "sentence" if glossed else "line")
    yield WordScorer(trial, reference)
    if not glossed and not reference.tags() and not any(each.lemma for each in reference.tokens):
        return
    shared = reference.by_token(tokens)
    tags = {
        token: tag
        for token, each in shared.items()
        if each.words and (tag := each.words[0][1]) not in ("", "_", "PUNCT")
    }
    if _UNIVERSAL_TAGS.intersection(tags.values()):
        labels = np.zeros(len(tokens), dtype=np.int8)
        labels[list(shared)] = list(map(gold_label, shared.values()))
        yield LabelScorer(trial, labels) if labels.any() else None
    yield class_scorer(trial, tags, progress) if tags else None
    yield headword_scorer(trial, shared)
    if glossed:
        if problems := len(glossed.problems):
            evaluation.notices.append(f"gold sentences whose tiers do not line up: {problems:,}")
        yield morph_scorer(trial, shared)
        yield from gloss_scorers(trial, glossed, shared)


def _add_left_out(evaluation: Evaluation, listed: GoldList) -> None:
    rows, scored = list(listed.left_out.items()), len(listed.forms)
    evaluation.metrics["gold_entries_left_out"] = len(rows)
    evaluation.notices.append(
        f"the gold is read as a list; {scored:,} of its {scored + len(rows):,} entries are scored"
    )
    if rows:
        note, columns = (
            "No analysis could offer these, so they count in no score.",
            ["Entry", "Problem"],
        )
        evaluation.sections.append(Section("", "Entries left out", note, columns, rows))


def _add_mismatches(
    evaluation: Evaluation, corpus: Corpus, reference: Reference, unit: str
) -> None:
    gold, own = reference.unmatched_gold, reference.unmatched_corpus
    evaluation.metrics |= {"gold_lines_left_out": len(gold), "corpus_lines_left_out": len(own)}
    rows = [
        [f"{evaluation.title}, {unit} {line:,}", text, "is not in the corpus"]
        for line, text in gold
    ]
    rows += [
        [corpus.describe(start), corpus.text[start:end][:_SHOWN], "is not in the gold"]
        for start, end in own
    ]
    evaluation.left_out = [f"{where} {why}, and is not scored: {text}" for where, text, why in rows]

    def cases(row: int) -> Cases:
        if row < len(gold):
            return Cases(NOWHERE)
        return Cases(Occurrences(*np.array([own[row - len(gold)]]).T))

    if rows:
        note = "The gold and the corpus differ here, so these lines are left out of every score."
        columns = ["Where", "Text", "Problem"]
        evaluation.sections.append(Section("", LEFT_OUT, note, columns, rows, cases))


def _against_method(trial: Trial, method: str, progress: Progress) -> _Scorers:
    inputs = trial.tokens.corpus, trial.settings.orthography, trial.settings.segmentation
    other = trial.remember("reference", inputs, lambda: by_method(trial.words, method, progress))
    yield WordScorer(trial, reference_of(other.tokens))


def _against_decisions(given: Trial, progress: Progress) -> _Scorers:
    """What the analyses say unaided, against the same with the user's corrections."""
    words, tokens, lexicon = given.words, given.tokens, given.lexicon
    # The reference changes with each decision, so no earlier result can serve.
    trial = Trial(given.under(without_decisions(lexicon)), object(), may_mend=False)
    unaided = by_method(words, trial.settings.segmentation.method, progress)
    if unaided is not words.segmentation and not trial.settings.orthography.words_are_given:
        units = unaided.tokens.units
        placed = place(units, words.segmentation.guidance)
        corrected = obey(Boundaries(unaided.cuts, unaided.probability), placed)
        set_gaps(corrected, placed.forced, cut=True)
        set_gaps(corrected, placed.forbidden, cut=False)
        own = replace(
            trial, inputs=on_words(trial.inputs, WordAnalysis(unaided, find_candidates(unaided)))
        )
        yield WordScorer(own, reference_of(cut_tokens(units, corrected.cuts)))
    signs = (decided_label(lexicon, form) or "-" for form in tokens.forms)
    labels = np.array(list(map(SIGNS.index, signs)), dtype=np.int8)[tokens.types]
    yield LabelScorer(trial, labels) if labels.any() else None
    if splits := dict(sorted(compound_lessons(lexicon).splits)):
        yield CompoundScorer(trial, splits)
    if morphs := given.inputs.result(DECIDED_MORPHS):
        yield MorphScorer(trial, {word: tuple(each) for word, each in morphs.items()})
    if headwords := given_headwords(lexicon).headwords:
        yield HeadwordScorer(trial, {form: (each,) for form, each in headwords.items()})
