"""The segmentation's scores and errors."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from harrisgui.corpus.concordance import Occurrences, joined
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.evaluation.alignment import Reference
from harrisgui.engine.evaluation.disagreements import KINDS, Comparison, compare
from harrisgui.engine.segmentation.guidance import Guidance
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.segmenter import Segmentation, segment
from harrisgui.lexicon.decisions import Question, Step, Subject
from harrisgui.lexicon.entries import Lexicon
from harrisgui.progress import Progress, stage
from harrisgui.project.analyses.words import WordAnalysis
from harrisgui.project.evaluation.sections import (
    Cases,
    Chart,
    Evaluation,
    Section,
    cases_at,
    grouped,
    percentages,
    texts_of,
)
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.queue import length_of
from harrisgui.project.store.project import Project

SIDES = ("false positive", "false negative")
_NOTES = {
    "kind": (
        "Over-cut: a gold word was cut up. Under-cut: gold words were run together. Crossing: both."
    ),
    "length": "In letters or characters.",
    "shared unit": (
        "Errors that hold the same letter or character, which is often a frequent function word."
    ),
    "gold part of speech": "For a false positive, the tags of the gold words that it touches.",
}
_MOST_GROUPS = 500


def compared(tokens: Tokens, reference: Reference) -> Comparison:
    found = Occurrences(tokens.starts, tokens.ends)[reference.within(tokens)]
    return compare(found, reference.spans, tokens.corpus.line_starts)


def by_method(words: WordAnalysis, method: str, progress: Progress) -> Segmentation:
    """Without the user's decisions."""
    segmenter = words.segmenter
    if method != segmenter.settings.method:
        settings = replace(segmenter.settings, method=method)
        model = METHODS[method].fit(segmenter.ngrams, settings, stage(progress, 0, 0.7))
        segmenter = replace(segmenter, settings=settings, model=model)
    elif words.segmentation.guidance == Guidance():
        return words.segmentation
    return segment(segmenter, Guidance(), stage(progress, 0.7, 1))


def add_scores(
    evaluation: Evaluation,
    words: WordAnalysis,
    reference: Reference,
    comparison: Comparison,
    progress: Progress,
) -> None:
    evaluation.add_score("word", comparison.words)
    evaluation.add_score("boundary", comparison.boundaries)
    results = {}
    if words.tokens.units.orthography.words_are_given:
        results["The spaces"] = comparison
    else:
        if words.segmentation.guidance != Guidance():
            results["With your decisions"] = comparison
        for done, (name, method) in enumerate(METHODS.items()):
            other = by_method(
                words, name, stage(progress, done / len(METHODS), (done + 1) / len(METHODS))
            )
            results[method.title] = compared(other.tokens, reference)
            evaluation.metrics[f"word_f_{name}"] = results[method.title].words.f
    evaluation.sections.append(
        Section(
            "Scores",
            (
                "Precision: how much of what was found is right. Recall: how much of the gold "
                "was found. F balances them."
            ),
            ["Method", "Word P", "Word R", "Word F", "Boundary P", "Boundary R", "Boundary F"],
            [
                [title, *percentages(each.words), *percentages(each.boundaries)]
                for title, each in results.items()
            ],
            [
                cases_at(each.found, np.flatnonzero(~each.found_is_right).tolist())
                for each in results.values()
            ],
        )
    )


def error_sections(text: str, reference: Reference, comparison: Comparison) -> Iterator[Section]:
    gold, tags = (
        comparison.gold,
        ["+".join(tag for _, tag in each.words) for each in reference.tokens],
    )
    errors = (comparison.found[~comparison.found_is_right], gold[~comparison.gold_is_found])
    keys: dict[str, list[tuple[Hashable, int]]] = {name: [] for name in _NOTES}
    for side, spans, offset in zip(SIDES, errors, (0, len(errors[0])), strict=True):
        forms, kinds = (
            texts_of(text, spans),
            [KINDS[each] for each in comparison.kinds(side == SIDES[0])],
        )
        groups = grouped(forms)
        yield Section(
            f"{side.capitalize()}s",
            "Found, but not in the gold." if side == SIDES[0] else "In the gold, but not found.",
            ["Form", "Count", "Mostly", "Your category"],
            [
                [form, len(places), grouped(kinds[at] for at in places)[0][0], ""]
                for form, places in groups
            ],
            [cases_at(spans, places) for _, places in groups],
            taggable=side,
        )
        touched = zip(
            gold.ends.searchsorted(spans.starts, "right").tolist(),
            gold.starts.searchsorted(spans.ends).tolist(),
            strict=True,
        )
        for at, (form, kind, (first, stop)) in enumerate(
            zip(forms, kinds, touched, strict=True), offset
        ):
            keys["kind"].append((kind, at))
            keys["length"].append((str(length_of(form)), at))
            keys["shared unit"] += [(letter, at) for letter in dict.fromkeys(form)]
            keys["gold part of speech"] += [(" ".join(tags[first:stop]), at)] * bool(
                tags and tags[0]
            )
    both = joined(errors)
    for name, pairs in keys.items():
        rows, cases = [], []
        for key, members in grouped(key for key, _ in pairs)[:_MOST_GROUPS]:
            places = sorted((pairs[each][1] for each in members), key=both.starts.__getitem__)
            positives = sum(at < len(errors[0]) for at in places)
            rows.append([key, positives, len(places) - positives])
            cases.append(cases_at(both, places))
        if rows:
            yield _counts_section(f"Errors by {name}", _NOTES[name], name.capitalize(), rows, cases)


def _counts_section(
    title: str, note: str, column: str, rows: list[list[Any]], cases: list[Cases]
) -> Section:
    names = [f"{side.capitalize()}s" for side in SIDES]
    series = {name: [row[at] for row in rows[:12]] for at, name in enumerate(names, 1)}
    return Section(title, note, [column, *names], rows, cases, Chart("bars", "", "count", series))


def with_categories(sections: list[Section], lexicon: Lexicon) -> list[Section]:
    """With the user's categories filled in, and counted as in the paper's tables 3 and 4."""
    tagged = {
        subject.key: answer.value
        for subject, answer in lexicon.answered("error", Question.CATEGORY)
    }
    members: dict[str, list[tuple[str, Cases]]] = {}
    result, last = list[Section](), None
    for section in sections:
        if section.taggable:
            last, rows = len(result), list(section.rows)
            for at, row in enumerate(rows if tagged else ()):
                if category := tagged.get(f"{section.taggable}:{row[0]}"):
                    rows[at] = [*row[:-1], category]
                    members.setdefault(category, []).append((section.taggable, section.cases[at]))
            section = replace(section, rows=rows)
        result.append(section)
    if last is not None:
        ranked = sorted(members.items(), key=lambda each: -len(each[1]))
        counts = [
            [name, *(sum(side == each for each, _ in found) for side in SIDES)]
            for name, found in ranked
        ]
        cases: list[Cases] = [
            partial(_together, [each for _, each in found]) for _, found in ranked
        ]
        note = (
            "Different forms in each category. Tag them under False positives and False negatives."
        )
        result.insert(last + 1, _counts_section("Your categories", note, "Category", counts, cases))
    return result


def _together(cases: list[Cases]) -> Occurrences:
    spans = joined([each() for each in cases])
    return spans[np.argsort(spans.starts, kind="stable")]


def tag_errors(project: Project, side: str, forms: list[str], category: str) -> Step:
    draft = Draft(project)
    for form in forms:
        draft.answer_about(
            Subject("error", f"{side}:{form}"), Question.CATEGORY, category.strip() or None
        )
    return draft.step(f"tag {named(forms, 'errors')}")
