"""The checks as a page of the error analysis. It needs no gold."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.checks.analysis import Checks
from harrisgui.project.analyses.checks.slips import Slip, mark_meant
from harrisgui.project.evaluation.sections import Section
from harrisgui.project.evaluation.sides import Cases, Pair
from harrisgui.project.review.draft import Draft
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError

CHECKS_PAGE = ("", "Checks")
OPEN, MEANT = "Likely slips", "Marked as meant"
_COLUMNS = ("Form", "Now → mended", "Kind", "Why")
_NOTES = {
    OPEN: "Likely slips in your own work and in what you have imported, the likeliest first.",
    MEANT: "You or another reviewer said that these are meant, so they are not asked again.",
}


def check_sections(checks: Checks) -> list[Section]:
    return [
        Section(
            *CHECKS_PAGE,
            _NOTES[view],
            _COLUMNS,
            [[e.form, Pair(e.now, e.mended), str(e.kind), e.reason] for e in slips],
            cases=partial(_cases, slips),
            view=view,
            mend=partial(_mend, slips) if view == OPEN else None,
            dismiss=partial(_mark, slips, view == OPEN),
        )
        for view, slips in ((OPEN, checks.open), (MEANT, checks.meant))
    ]


def _cases(slips: Sequence[Slip], at: int) -> Cases:
    places = np.array(sorted(slips[at].places), dtype=np.int64).reshape(-1, 2)
    return Cases(Occurrences(places[:, 0], places[:, 1]))


def _mend(slips: Sequence[Slip], project: Project, rows: Sequence[int]) -> Step:
    if len(rows) != 1:
        raise HarrisError("checks are mended one at a time, since a mend may change the others")
    return slips[rows[0]].mend(Draft(project))


def _mark(slips: Sequence[Slip], is_meant: bool, project: Project, rows: Sequence[int]) -> Step:
    return mark_meant(project, [slips[at] for at in rows], is_meant)
