"""Lines as they are cut, the steps that approve them, and what relearning changed in them."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from harrisgui.corpus.interning import intern
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import Corpus
from harrisgui.corpus.tokens import Tokens
from harrisgui.corpus.units import Kind, Units, find_units
from harrisgui.engine.segmentation.changes import changed_places
from harrisgui.engine.segmentation.line_questions import passages
from harrisgui.engine.segmentation.opening import inside_units
from harrisgui.engine.segmentation.segmenter import Segmentation
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.project.review.draft import Draft, Shown, named
from harrisgui.project.review.lines import (
    Line,
    LineDraft,
    line_between,
    word_starts,
)
from harrisgui.project.store.changes import MOST_LISTED, Change, Changes
from harrisgui.project.store.project import Project
from harrisgui.runtime import limits
from harrisgui.runtime.arrays import Ints, locate
from harrisgui.runtime.patterns import pattern_of

_GRAPHEME = pattern_of(r"\X")
_VERBS = {
    Status.ACCEPTED: "approve {}",
    Status.REJECTED: "leave out {}",
    Status.UNDECIDED: "reopen {}",
}


def line_at(tokens: Tokens, offset: int) -> Line | None:
    """The line, or the part of a very long one, that holds an offset."""
    start, end = tokens.corpus.line_around(offset)
    if end - start <= limits.FORM_CHARACTERS:
        return line_between(tokens.corpus, start, end)
    every, units = passages(tokens.units), tokens.units
    at = max(locate(units.starts[every.firsts], offset + 1) - 1, 0)
    return (
        _lines(tokens, every.firsts[at : at + 1], every.stops[at : at + 1])[0]
        if len(units)
        else None
    )


def cuts_in(tokens: Tokens, line: Line) -> frozenset[int]:
    """The offsets at which its words start, but for the first."""
    inside = slice(locate(tokens.ends, line.start + 1) + 1, locate(tokens.starts, line.end))
    return frozenset(tokens.starts[inside].tolist())


def inside_fixed_words(units: Units, line: Line) -> list[int]:
    """Where an approved line may cut a number or a foreign word, though the analysis would not."""
    own = np.arange(locate(units.starts, line.start), locate(units.starts, line.end))
    fixed = own[np.isin(units.kinds[own], [Kind.FIXED_WORD, Kind.NUMBER])]
    spans = zip(units.starts[fixed].tolist(), units.ends[fixed].tolist(), strict=True)
    letters = (each for span in spans for each in _GRAPHEME.finditer(units.corpus.text, *span))
    return [each.start() for each in letters if each.start() > each.pos]


def unmade_cuts(project: Project, step: Step) -> list[str]:
    """A notice, if the lines that a step approved are cut inside what counts as one letter."""
    corpus, starts = project.corpus, list[int]()
    for each in step.decisions:
        if each.question == Question.LINE and each.value:
            starts += word_starts(
                corpus.text, Line(*corpus.offsets(each.subject.span())), each.value
            )
    if not starts:
        return []
    units = find_units(corpus, project.settings.orthography)
    offsets, holders = inside_units(units, starts)
    free = np.flatnonzero(units.symbols[holders] >= 0)
    if not len(free):
        return []
    unit, at = int(holders[free[0]]), int(offsets[free[0]])
    example = f"{corpus.text[units.starts[unit] : at]}|{corpus.text[at : units.ends[unit]]}"
    return [
        f"cuts inside what the settings take for one letter are kept, but not made: "
        f"{len(free):,}, such as “{example}” ({corpus.describe(at)})"
    ]


def words_between(corpus: Corpus, line: Line, cuts: frozenset[int]) -> list[str]:
    bounds = pairwise([line.start, *sorted(cuts), line.end])
    return [corpus.text[slice(*line_between(corpus, *each))].strip() for each in bounds]


def as_cut(tokens: Tokens, line: Line) -> str:
    """As `segment` prints it."""
    words = words_between(tokens.corpus, line, cuts_in(tokens, line))
    return " ".join("_".join(word.split()) for word in words)


def judge_lines(
    project: Project, lines: Sequence[tuple[Line, frozenset[int], Shown]], status: Status
) -> Step:
    """Each with its cuts. The answer is given for every line with the same text."""
    draft, corpus = Draft(project), project.corpus
    drafted, texts = LineDraft(draft), [corpus.text[slice(*line)] for line, _, _ in lines]
    for (line, cuts, shown), text in zip(lines, texts, strict=True):
        alike = dict.fromkeys([line, *drafted.finder.exactly(text)])
        if status == Status.ACCEPTED:
            drafted.approve(alike, words_between(corpus, line, cuts), shown)
        else:
            drafted.answer(alike, [] if status == Status.REJECTED else None)
    return draft.step(_VERBS[status].format(named(texts, "lines")))


def word_changes(old: Segmentation, new: Segmentation) -> Changes:
    """The places that changed outside approved lines, and the commonest changes among them."""
    places, tokens = changed_places(old.tokens, new.tokens), new.tokens
    approved = np.array(new.guidance.approved, dtype=places.starts.dtype)
    outside = approved.searchsorted(places.starts, "right") % 2 == 0
    starts, ends = places.starts[outside], places.ends[outside]
    kinds, firsts = intern(tokens.corpus.codes, starts, ends)
    listed = []
    for first in firsts[np.argsort(-np.bincount(kinds), kind="stable")[:MOST_LISTED]].tolist():
        line = Line(int(starts[first]), int(ends[first]))
        form = tokens.forms[tokens.types[locate(tokens.starts, line.start)]]
        listed.append(Change(form, as_cut(old.tokens, line), as_cut(tokens, line), line.start))
    return Changes(len(starts), listed, "place", places=Occurrences(starts, ends))


def _lines(tokens: Tokens, firsts: Ints, stops: Ints) -> list[Line]:
    starts, ends = tokens.units.starts[firsts].tolist(), tokens.units.ends[stops - 1].tolist()
    return [line_between(tokens.corpus, *each) for each in zip(starts, ends, strict=True)]
