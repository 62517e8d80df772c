"""Counts the decisions that follow a change of the text, imported glosses among them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from harrisgui.corpus.versions.revising import Revising
from harrisgui.lexicon.model.decisions import Question, Subject
from harrisgui.lexicon.model.entries import Answer
from harrisgui.lexicon.model.glossed_files import word_value
from harrisgui.project.analyses.glosses.aligned_files import AlignedFiles
from harrisgui.project.review.corrections import count_carried
from harrisgui.project.review.span_decisions import OldPlaces, SpanDecision
from harrisgui.project.store.project import Project
from harrisgui.runtime.batches import paced

_MOST_LISTED = 200


class Following(NamedTuple):
    carried: int
    left: int
    places: list[SpanDecision]  # of the first that are left


def following(
    project: Project, aligned: AlignedFiles | None, revisings: Mapping[str, Revising]
) -> Following:
    corpus, answers = project.corpus, dict(project.lexicon.answers)
    for extent, word in paced(aligned.words.items() if aligned and revisings else ()):
        if (
            word.analysis
            and not word.is_guess
            and (span := corpus.span(*extent)).document in revisings
        ):
            imported = {str(Question.ANALYSIS): Answer(word_value(word), False, "", "")}
            subject = Subject.of_span(span)
            answers[subject] = imported | dict(answers.get(subject, {}))
    lexicon = replace(project.lexicon, answers=answers)
    carried, left = count_carried(lexicon, revisings)
    old = OldPlaces(project)
    places = [old.described(*each, answers[each[0]][each[1]]) for each in left[:_MOST_LISTED]]
    return Following(carried, len(left), places)
