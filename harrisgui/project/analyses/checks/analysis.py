"""Runs all the checks, and ranks what they find together."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.checks.entries import duplicates, glossed_entries, unused_senses
from harrisgui.project.analyses.checks.labels import rare_labels
from harrisgui.project.analyses.checks.lines import cut_words
from harrisgui.project.analyses.checks.parts import unlikely_morphs, unlikely_splits
from harrisgui.project.analyses.checks.readings import rare_analyses
from harrisgui.project.analyses.checks.slips import Kind, Slip
from harrisgui.project.analyses.checks.tally import Tally
from harrisgui.project.analyses.checks.unlikely import unlikely_glosses, unlikely_labels
from harrisgui.project.analyses.glosses.approved import APPROVED
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.store.results import Analyser, Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.progress import Progress, stage

_Lessons = tuple[Lexicon, Settings, Tokens | None]


class Checks(NamedTuple):
    """The likeliest slip comes first."""

    open: list[Slip]
    meant: list[Slip]


class CheckAnalyser(Analyser[Checks]):
    title = "Checking"
    needs = (APPROVED,)

    def lessons(self, inputs: Inputs) -> _Lessons:
        """Only labels, splits and morphs need the words, which may take long to find."""
        has_answers = any(
            each.label or each.split or each.morphs for each in inputs.lexicon.words()
        )
        return inputs.lexicon, inputs.settings, inputs.result(TOKENS) if has_answers else None

    def run(self, inputs: Inputs, lessons: _Lessons, earlier: object, progress: Progress) -> Checks:
        (lexicon, settings, tokens), approved = lessons, inputs.result(APPROVED)
        tally = Tally(approved, settings.orthography.folded)
        progress(0.2)
        entries = glossed_entries(approved)
        progress(0.3)
        of_glosses = [
            *rare_labels(tally),
            *duplicates(entries, approved),
            *rare_analyses(tally),
            *unlikely_glosses(tally, stage(progress, 0.4, 0.6)),
        ]
        others = [*unused_senses(entries, approved), *cut_words(inputs)]
        if tokens:
            others += unlikely_labels(tokens, lexicon, stage(progress, 0.6, 0.7))
            others += unlikely_splits(inputs, stage(progress, 0.7, 0.8))
            others += unlikely_morphs(inputs, stage(progress, 0.8, 1))
        checks = Checks([], [])
        for group in [*_by_word(of_glosses), *([each] for each in others)]:
            if meant := [each for each in group if each.is_meant(lexicon)]:
                checks.meant.extend(meant)
            else:
                checks.open.append(_clearest(group))
        for slips in checks:
            slips.sort(key=lambda each: (-each.weight, each.kind, each.about))
        return checks


CHECKS = CheckAnalyser()


def _by_word(slips: Iterable[Slip]) -> Iterable[list[Slip]]:
    """A mistyped label also makes a rare analysis, and is one slip."""
    groups: dict[Hashable, list[Slip]] = defaultdict(list)
    for slip in slips:
        groups[tuple(sorted(slip.places)) or slip.subject].append(slip)
    return groups.values()


def _clearest(group: list[Slip]) -> Slip:
    """The mend of a likely label or duplicate leaves no stray sense or entry behind."""
    likeliest = max(group, key=lambda each: each.weight)
    causes = (e for e in group if e.kind in (Kind.LABEL, Kind.DUPLICATE) and e.weight > 0.5)
    return next(causes, likeliest)._replace(weight=likeliest.weight)
