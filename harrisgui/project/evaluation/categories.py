"""The user's own categories of error, counted as in tables 3 and 4 of Magistry & Sagot."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from harrisgui.corpus.search.concordance import joined
from harrisgui.lexicon.model.decisions import Question, Step, Subject
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.evaluation.sections import Section, counts_chart
from harrisgui.project.evaluation.sides import Cases
from harrisgui.project.evaluation.word_errors import SIDE_TITLES, SIDES, WORD_GROUP
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.store.project import Project


def with_categories(sections: list[Section], lexicon: Lexicon) -> list[Section]:
    """With the categories filled in, and with their own section if there are any."""
    tagged = {
        each.key: answer.value for each, answer in lexicon.answered("error", Question.CATEGORY)
    }
    members: dict[str, list[tuple[Section, int]]] = defaultdict(list)
    result, last = list[Section](), 0
    for section in sections:
        if section.taggable and tagged:
            last, rows = len(result), list(section.rows)
            for at, row in enumerate(rows):
                if category := tagged.get(f"{section.taggable}:{row[0]}"):
                    rows[at] = [*row[:-1], category]
                    members[category].append((section, at))
            section = replace(section, rows=rows)
        result.append(section)
    if members:
        result.insert(last + 1, _counted(members))
    return result


def _counted(members: dict[str, list[tuple[Section, int]]]) -> Section:
    names = sorted(members, key=lambda name: -len(members[name]))
    rows = [
        [name, *(sum(each.taggable == side for each, _ in members[name]) for side in SIDES)]
        for name in names
    ]

    def cases(row: int) -> Cases:
        found = [each.cases(at) for each, at in members[names[row]] if each.cases]
        spans = joined([each.spans for each in found])
        return Cases(spans[np.unique(spans.starts, return_index=True)[1]], found[0].sides)

    chart = counts_chart(rows, SIDE_TITLES, "Different forms", "Category")
    note = "The different forms that you have put in each category."
    return Section(
        WORD_GROUP, "Your categories", note, ["Category", *SIDE_TITLES], rows, cases, chart
    )


def tag_errors(project: Project, side: str, forms: list[str], category: str) -> Step:
    draft = Draft(project)
    for form in forms:
        draft.answer_about(
            Subject("error", f"{side}:{form}"), Question.CATEGORY, category.strip() or None
        )
    return draft.step(f"tag {named(forms, 'errors')}")
