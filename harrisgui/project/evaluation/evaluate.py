"""Picks the analyses that a reference can judge, and sums up how they did."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from harrisgui.corpus.concordance import NOWHERE, Occurrences
from harrisgui.corpus.readers.gold import Gold
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import cut_tokens
from harrisgui.engine.evaluation.alignment import Reference, align, reference_of
from harrisgui.engine.evaluation.labels import gold_label
from harrisgui.engine.function_words.tiling import SIGNS
from harrisgui.engine.segmentation.candidates import find_candidates
from harrisgui.engine.segmentation.guidance import obey, place, set_gaps
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.settings import Boundaries
from harrisgui.errors import HarrisError
from harrisgui.lexicon.entries import Lexicon
from harrisgui.progress import Progress, silent, stage
from harrisgui.project.analyses.compounds import evidence_of
from harrisgui.project.analyses.function_words import decided_label
from harrisgui.project.analyses.headwords import given_headwords
from harrisgui.project.analyses.morph_lessons import decided_morphs
from harrisgui.project.analyses.words import WordAnalysis
from harrisgui.project.evaluation.classes import judge_classes
from harrisgui.project.evaluation.compounds import CompoundJudge
from harrisgui.project.evaluation.glosses import judge_glosses
from harrisgui.project.evaluation.headwords import HeadwordJudge, judge_headwords
from harrisgui.project.evaluation.interlinear import gold_sentences, judge_morphs
from harrisgui.project.evaluation.judge import (
    FLATTERED,
    TAUGHT,
    UNAIDED,
    UNDECIDED_TAUGHT,
    UNDECIDED_UNAIDED,
    Judge,
    Memo,
    Trial,
    without_decisions,
)
from harrisgui.project.evaluation.labels import LabelJudge
from harrisgui.project.evaluation.morphs import MorphJudge
from harrisgui.project.evaluation.sections import COMMONEST, Findings, Section
from harrisgui.project.evaluation.sides import Cases
from harrisgui.project.evaluation.words import WordJudge, by_method
from harrisgui.project.store.settings import Settings

DECISIONS = "decisions"
STAND_INS = {DECISIONS: "Your decisions", **{name: each.title for name, each in METHODS.items()}}
SUMMARY, LEFT_OUT = "Summary", "Lines left out"
_UNIVERSAL_TAGS = {"NOUN", "VERB", "ADP", "DET", "PRON"}
_SHOWN = 40  # characters of a line that is left out
_Judges = Iterator[Judge[Any] | None]


@dataclass
class Evaluation(Findings):
    title: str = ""
    judges: list[Judge[Any]] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # each line that is not scored, and why


def evaluate(
    words: WordAnalysis,
    against: Gold | str,
    settings: Settings,
    lexicon: Lexicon,
    progress: Progress = silent,
    memo: Memo | None = None,
) -> Evaluation:
    """`against` is a gold standard, or one of STAND_INS. A `memo` serves one of them only."""
    evaluation = Evaluation(title=against.name if isinstance(against, Gold) else STAND_INS[against])
    trial, early = Trial(words, settings, lexicon, memo or Memo()), stage(progress, 0, 0.2)
    if against == DECISIONS:
        judges = _against_decisions(trial, early)
        note = "What each analysis says unaided, held against your corrections of it."
    elif isinstance(against, str):
        judges = _against_method(trial, against, early)
        note = (
            f"How far the words agree with those of {evaluation.title}, which stands in for gold."
        )
    else:
        judges = _against_gold(trial, against, evaluation, early)
        note = "Every analysis that this gold standard can judge."
    evaluation.judges = list(filter(None, judges))
    for done, judge in enumerate(evaluation.judges):
        share = 0.8 / len(evaluation.judges)
        judge.hear(evaluation, stage(progress, 0.2 + done * share, 0.2 + (done + 1) * share))
    if evaluation.judges:
        evaluation.sections.insert(0, _summary(evaluation.judges, note))
    return evaluation


def _summary(judges: Sequence[Judge[Any]], note: str) -> Section:
    scores, note = ["Score"], f"{note} Scores are in percent."
    if any(each.is_taught for each in judges):
        scores, note = [UNAIDED, TAUGHT, UNDECIDED_UNAIDED, UNDECIDED_TAUGHT], f"{note} {FLATTERED}"
        if any(each.standing.undecided_taught is None for each in judges):
            note += " A dash means that your decisions change nothing, or leave nothing undecided."
    note = " ".join(filter(None, [note, *(each.caveat for each in judges)]))
    rows = [
        [
            each.title,
            each.measure,
            f"{each.size():,} {each.items}",
            *(None if share is None else 100.0 * share for share in each.standing[: len(scores)]),
            each.sides.commonest(each.sides.ranked[:1]),
        ]
        for each in judges
    ]
    columns = ["Analysis", "Measure", "Judged on", *scores, COMMONEST]
    return Section("", SUMMARY, note, columns, rows, lambda row: judges[row].sides.cases())


def _against_gold(trial: Trial, gold: Gold, evaluation: Evaluation, progress: Progress) -> _Judges:
    tokens, corpus = trial.tokens, trial.tokens.corpus
    if gold.parts:
        parts = {word: tuple(each) for word, each in gold.parts.items()}
        yield MorphJudge(trial, parts) if gold.are_morphs else CompoundJudge(trial, parts)
        return
    skipped, glossed = tokens.units.skipped, gold.glossed
    reference = trial.memo.get(
        "reference",
        (corpus, skipped),
        lambda: align(corpus, gold_sentences(glossed) if glossed else gold.sentences, skipped),
    )
    if not len(reference.spans):
        raise HarrisError(f"{gold.name}: no line of this gold standard matches the corpus")
    _add_mismatches(evaluation, corpus, reference, "sentence" if glossed else "line")
    yield WordJudge(trial, reference)
    shared = reference.by_token(tokens)
    tags = {
        token: tag
        for token, each in shared.items()
        if each.words and (tag := each.words[0][1]) not in ("", "_", "PUNCT")
    }
    if _UNIVERSAL_TAGS.intersection(tags.values()):
        labels = np.zeros(len(tokens), dtype=np.int8)
        labels[list(shared)] = list(map(gold_label, shared.values()))
        yield LabelJudge(trial, labels) if labels.any() else None
    yield judge_classes(trial, tags, progress) if tags else None
    yield judge_headwords(trial, shared)
    if glossed:
        if problems := len(glossed.problems):
            evaluation.notices.append(f"gold sentences whose tiers do not line up: {problems:,}")
        yield judge_morphs(trial, shared)
        yield from judge_glosses(trial, glossed, shared)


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


def _against_method(trial: Trial, method: str, progress: Progress) -> _Judges:
    inputs = trial.tokens.corpus, trial.settings.orthography, trial.settings.segmentation
    other = trial.memo.get("reference", inputs, lambda: by_method(trial.words, method, progress))
    yield WordJudge(trial, reference_of(other.tokens))


def _against_decisions(given: Trial, progress: Progress) -> _Judges:
    """What the analyses say unaided, against the same with the user's corrections."""
    words, tokens, lexicon = given.words, given.tokens, given.lexicon
    # The reference changes with each decision, so no earlier result can serve.
    trial = Trial(words, given.settings, without_decisions(lexicon), Memo(), may_mend=False)
    unaided = by_method(words, trial.settings.segmentation.method, progress)
    if unaided is not words.segmentation and not trial.settings.orthography.words_are_given:
        units = unaided.tokens.units
        placed = place(units, words.segmentation.guidance)
        corrected = obey(Boundaries(unaided.cuts, unaided.probability), placed)
        set_gaps(corrected, placed.forced, cut=True)
        set_gaps(corrected, placed.forbidden, cut=False)
        own = replace(trial, words=WordAnalysis(unaided, find_candidates(unaided)))
        yield WordJudge(own, reference_of(cut_tokens(units, corrected.cuts)))
    signs = (decided_label(lexicon, form) or "-" for form in tokens.forms)
    labels = np.array(list(map(SIGNS.index, signs)), dtype=np.int8)[tokens.types]
    yield LabelJudge(trial, labels) if labels.any() else None
    if splits := dict(sorted(evidence_of(lexicon).splits)):
        yield CompoundJudge(trial, splits)
    if morphs := decided_morphs(tokens, lexicon):
        yield MorphJudge(trial, {word: tuple(each) for word, each in morphs.items()})
    if headwords := given_headwords(lexicon).headwords:
        yield HeadwordJudge(trial, {form: (each,) for form, each in headwords.items()})
