"""Picks the sections that a reference allows."""

from functools import partial

import numpy as np

from harrisgui.corpus.concordance import Occurrences
from harrisgui.corpus.readers.gold import Gold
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
from harrisgui.project.analyses.function_words import decided_label
from harrisgui.project.analyses.morph_lessons import decided_morphs
from harrisgui.project.analyses.words import WordAnalysis
from harrisgui.project.evaluation import grammar
from harrisgui.project.evaluation.lexicon import add_lexicons
from harrisgui.project.evaluation.sections import Evaluation, Section
from harrisgui.project.evaluation.words import add_scores, by_method, compared, error_sections
from harrisgui.project.store.settings import Settings

DECISIONS = "decisions"
STAND_INS = {DECISIONS: "Your decisions", **{name: each.title for name, each in METHODS.items()}}
_UNIVERSAL_TAGS = {"NOUN", "VERB", "ADP", "DET", "PRON"}


def evaluate(
    words: WordAnalysis,
    against: Gold | str,
    settings: Settings,
    lexicon: Lexicon,
    progress: Progress = silent,
) -> Evaluation:
    """`against` is a gold standard, or one of STAND_INS."""
    evaluation = Evaluation(against.name if isinstance(against, Gold) else STAND_INS[against])
    tokens = words.tokens
    if against == DECISIONS:
        _against_decisions(evaluation, words, settings, lexicon, progress)
    elif isinstance(against, str):
        reference = reference_of(by_method(words, against, stage(progress, 0, 0.2)).tokens)
        _add_words(evaluation, words, reference, settings, stage(progress, 0.2, 1))
    elif against.are_morphs:
        grammar.add_morphs(evaluation, tokens, against.parts, settings, progress)
    elif against.parts:
        grammar.add_splits(evaluation, tokens, against.parts, settings, lexicon, progress)
    else:
        reference = align(tokens.corpus, against.sentences, tokens.units.skipped)
        if not len(reference.spans):
            raise HarrisError(f"{against.name}: no line of this gold standard matches the corpus")
        _add_mismatches(evaluation, words, reference)
        _add_words(evaluation, words, reference, settings, stage(progress, 0.1, 0.7))
        _add_tags(evaluation, words, reference, settings, lexicon, stage(progress, 0.7, 1))
    return evaluation


def _add_words(
    evaluation: Evaluation,
    words: WordAnalysis,
    reference: Reference,
    settings: Settings,
    progress: Progress,
) -> None:
    comparison = compared(words.tokens, reference)
    evaluation.wrong, evaluation.missed = (
        comparison.found[~comparison.found_is_right],
        comparison.gold[~comparison.gold_is_found],
    )
    add_scores(evaluation, words, reference, comparison, stage(progress, 0, 0.6))
    evaluation.sections += error_sections(words.tokens.corpus.text, reference, comparison)
    progress(0.8)
    add_lexicons(evaluation, words, reference, comparison, settings.cut_off)


def _add_mismatches(evaluation: Evaluation, words: WordAnalysis, reference: Reference) -> None:
    corpus, gold, own = words.tokens.corpus, reference.unmatched_gold, reference.unmatched_corpus
    evaluation.metrics |= {"gold_lines_left_out": len(gold), "corpus_lines_left_out": len(own)}
    rows = [
        [f"{evaluation.title}, line {line:,}", text, "is not in the corpus"] for line, text in gold
    ]
    rows += [
        [corpus.describe(start), corpus.text[start : min(end, start + 40)], "is not in the gold"]
        for start, end in own
    ]
    if rows:
        evaluation.notices += [
            f"{where} {cause}, and is not scored: {text}" for where, text, cause in rows
        ]
        spans = np.array(own, dtype=np.int64).reshape(-1, 2)
        parts = [spans[:0]] * len(gold) + [spans[at : at + 1] for at in range(len(own))]
        note = "The gold and the corpus differ here, so these lines are left out of every score."
        cases = [partial(Occurrences, each[:, 0], each[:, 1]) for each in parts]
        evaluation.sections.append(
            Section("Lines that differ", note, ["Where", "Text", "Problem"], rows, cases)
        )


def _add_tags(
    evaluation: Evaluation,
    words: WordAnalysis,
    reference: Reference,
    settings: Settings,
    lexicon: Lexicon,
    progress: Progress,
) -> None:
    """On the tokens that the gold has too."""
    tokens = words.tokens
    at = np.minimum(tokens.starts.searchsorted(reference.spans.starts), len(tokens) - 1)
    same = (tokens.starts[at] == reference.spans.starts) & (tokens.ends[at] == reference.spans.ends)
    gold = {int(at[each]): reference.tokens[each] for each in np.flatnonzero(same).tolist()}
    tags = {
        token: tag
        for token, each in gold.items()
        if each.words and (tag := each.words[0][1]) not in ("", "_", "PUNCT")
    }
    if _UNIVERSAL_TAGS.intersection(tags.values()):
        labels = np.zeros(len(tokens), dtype=np.int8)
        labels[list(gold)] = list(map(gold_label, gold.values()))
        grammar.add_labels(evaluation, tokens, labels, settings, lexicon)
    if tags:
        grammar.add_classes(evaluation, tokens, tags, settings, progress)


def _against_decisions(
    evaluation: Evaluation,
    words: WordAnalysis,
    settings: Settings,
    lexicon: Lexicon,
    progress: Progress,
) -> None:
    """What the analyses say unaided, against the same with the user's corrections."""
    tokens, units = words.tokens, words.tokens.units
    unaided = by_method(words, settings.segmentation.method, stage(progress, 0, 0.2))
    if unaided is not words.segmentation and not units.orthography.words_are_given:
        placed = place(units, words.segmentation.guidance)
        corrected = obey(Boundaries(unaided.cuts, unaided.probability), placed)
        set_gaps(corrected, placed.forced, cut=True)
        set_gaps(corrected, placed.forbidden, cut=False)
        reference = reference_of(cut_tokens(units, corrected.cuts))
        _add_words(
            evaluation,
            WordAnalysis(unaided, find_candidates(unaided)),
            reference,
            settings,
            stage(progress, 0.2, 0.5),
        )
    labels = np.array(
        [SIGNS.index(decided_label(lexicon, form) or "-") for form in tokens.forms], dtype=np.int8
    )
    grammar.add_labels(evaluation, tokens, labels[tokens.types], settings, Lexicon())
    splits = {
        each.form: [part["lemma"] for part in each.parsed("split")] or [each.form]
        for each in lexicon.words()
        if each.split
    }
    if splits:
        grammar.add_splits(evaluation, tokens, splits, settings, lexicon, stage(progress, 0.5, 0.8))
    if morphs := decided_morphs(tokens, lexicon):
        grammar.add_morphs(evaluation, tokens, morphs, settings, stage(progress, 0.8, 1))
