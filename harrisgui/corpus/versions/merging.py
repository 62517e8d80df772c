"""Joins the corrections made here with those made in the file since it was last read."""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, takewhile
from operator import itemgetter
from typing import NamedTuple

import regex

from harrisgui.corpus.versions.comparing import compare, in_rising_order


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Conflict(NamedTuple):
    """Both have changed the same words. The texts are whole lines."""

    edit: Edit  # which gives the file our wording
    line: int  # of the file, from 0
    ours: str
    theirs: str


@dataclass(frozen=True)
class Merging:
    theirs: str  # with a line end after its last line too
    corrections: Sequence[Edit] = ()
    conflicts: Sequence[Conflict] = ()

    def lines(self, ours_kept: Collection[Conflict] = ()) -> list[str]:
        """In any other conflict, the file has its way."""
        edits = [*self.corrections, *(each.edit for each in self.conflicts if each in ours_kept)]
        edits.sort(key=lambda edit: (edit.start, edit.start < edit.end, -edit.end))
        return _edited(self.theirs, 0, len(self.theirs), edits).removesuffix("\n").split("\n")


class _Kept(NamedTuple):
    old: int
    new: int
    length: int


def merge_texts(base: str, ours: str, theirs: str, words: regex.Pattern[str]) -> Merging:
    """`base` is the file as it was last read."""
    base, ours, theirs = (f"{text}\n" for text in (base, ours, theirs))
    if ours in (base, theirs):
        return Merging(theirs)
    kept = _kept_of(base, theirs, words)
    their_edits = list(_edits(base, theirs, kept))
    corrections, conflicts, shift = list[Edit](), [], 0
    for own, other in _overlapping(
        list(_edits(base, ours, _kept_of(base, ours, words))), their_edits
    ):
        start, end = min(e.start for e in own + other), max(e.end for e in own + other)
        new = _edited(base, start, end, other)
        moved = [_carried(edit, kept) for edit in own] if other else []
        if own and other and all(moved):
            corrections += filter(None, moved)
        elif own and (text := _edited(base, start, end, own)) != new:
            edit = Edit(start + shift, start + shift + len(new), text)
            if not other:
                corrections.append(edit)
            elif not (start == end and text in new):  # the file has gained that, and more
                conflicts.append(_conflict(theirs, edit))
        shift += len(new) - (end - start)
    return Merging(theirs, corrections, conflicts)


def _kept_of(old: str, new: str, words: regex.Pattern[str]) -> list[_Kept]:
    """In the order of the old text."""
    found = compare(old.split("\n")[:-1], new.split("\n")[:-1], words)
    olds, news = (
        list(accumulate((len(line) + 1 for line in lines), initial=0))
        for lines in (found.old, found.new)
    )
    kept = [_Kept(olds[was], news[at], len(found.new[at]) + 1) for at, was in found.same.items()]
    kept += [
        _Kept(olds[run.old_line] + run.old_start, news[run.new_line] + run.new_start, run.length)
        for run in found.runs
    ]
    return sorted(kept)


def _edits(old: str, new: str, kept: Sequence[_Kept]) -> Iterator[Edit]:
    """What was moved is taken out in one place and put in at another."""
    in_place = [kept[at] for at in in_rising_order([each.new for each in kept])]
    start = first = 0
    for end, last, length in [*in_place, _Kept(len(old), len(new), 0)]:
        if (was := old[start:end]) != (now := new[first:last]):
            lead = _shared_space(was, now)
            tail = _shared_space(was[lead:][::-1], now[lead:][::-1])
            yield Edit(start + lead, end - tail, now[lead : len(now) - tail])
        start, first = end + length, last + length


def _shared_space(one: str, other: str) -> int:
    pairs = zip(one, other, strict=False)
    return len(list(takewhile(lambda pair: pair[0] == pair[1] and pair[0].isspace(), pairs)))


def _overlapping(ours: list[Edit], theirs: list[Edit]) -> list[tuple[list[Edit], list[Edit]]]:
    """Both sides' edits, in groups that touch the same words."""
    groups: list[tuple[list[Edit], list[Edit]]] = []
    reach, last = -1, Edit(-1, -1, "")
    for edit, side in sorted([(e, 0) for e in ours] + [(e, 1) for e in theirs]):
        # What is put in before some words belongs with them, unless it is whole lines.
        leads_in = last.start == last.end == edit.start and (
            edit.start == edit.end or not last.text.endswith("\n")
        )
        if edit.start >= reach and not leads_in:
            groups.append(([], []))
        groups[-1][side].append(edit)
        reach, last = max(reach, edit.end), edit
    return groups


def _carried(edit: Edit, kept: Sequence[_Kept]) -> Edit | None:
    """To where the file has moved the words that it corrects."""
    if not (at := bisect_right(kept, edit.start, key=itemgetter(0))):
        return None
    old, new, length = kept[at - 1]
    if edit.end > old + length or edit.start >= old + length:
        return None
    return Edit(new + edit.start - old, new + edit.end - old, edit.text)


def _edited(text: str, start: int, end: int, edits: Sequence[Edit]) -> str:
    pieces = []
    for edit in edits:
        if edit.start >= start:  # otherwise it lies within the one before
            pieces += [text[start : edit.start], edit.text]
            start = edit.end
    return "".join([*pieces, text[start:end]])


def _conflict(theirs: str, edit: Edit) -> Conflict:
    first = theirs.rfind("\n", 0, edit.start) + 1
    is_whole_lines = first == edit.start and edit.text.endswith("\n")
    last = edit.end if is_whole_lines else max(theirs.find("\n", edit.end), edit.end)
    ours = _edited(theirs, first, last, [edit])
    return Conflict(edit, theirs.count("\n", 0, first), ours.strip(), theirs[first:last].strip())
