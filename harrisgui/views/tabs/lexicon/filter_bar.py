"""The filter over the lexicon: that of a queue, and what only entries have."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QWidget

from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.model.morph_types import MORPH_TYPES
from harrisgui.lexicon.model.tags import tags_among
from harrisgui.project.review.entry_filters import (
    CHANGED,
    ORIGINS,
    OWN,
    PERIODS,
    EntryFilter,
    dictionaries_in,
)
from harrisgui.project.store.origins import Origins
from harrisgui.views.review.filter_bar import FilterBar
from harrisgui.views.widgets.controls import STRETCH, Choice, described, row

_WIDEST = 250  # of a list that holds the user's own names


class Offered(NamedTuple):
    """What the lexicon has to filter by."""

    origins: Mapping[str, str]
    tags: Mapping[tuple[str, bool], str]  # with whether it is wanted
    reviewers: Mapping[str, str]


def offered_by(lexicon: Lexicon, origins: Origins) -> Offered:
    entries = lexicon.entries.values()
    tags, reviewers = tags_among(entries), sorted({each.reviewer for each in entries} - {""})
    ways = (OWN, CHANGED) if dictionaries_in(lexicon) else (OWN,)
    return Offered(
        {each: ORIGINS[each] for each in ways}
        | {"": "All entries"}
        | {name: f"From {name}" for name in origins.files},
        {("", True): "Any tags"}
        | {(tag, True): f"Tagged {tag}" for tag in tags}
        | {(tag, False): f"Not tagged {tag}" for tag in tags},
        {"": "Any reviewer"} | {each: f"By {each}" for each in reviewers},
    )


class EntryFilterBar(FilterBar):
    def __init__(self, *beside: QWidget) -> None:
        super().__init__(*beside, wide=True)
        first = offered_by(Lexicon(), Origins())
        self.origin = Choice("Origin", first.origins, "Your own work, or what an import brought")
        self.tag = Choice("Tag", first.tags, "The key # tags the current entry, here or in a queue")
        self.reviewer = Choice("Reviewer", first.reviewers, "Who changed the entry last")
        self.since = Choice("Date", {"": "Any date"} | PERIODS)
        self.kind = Choice("Kind", {"": "Any kind"} | {each: each.title() for each in MORPH_TYPES})
        self.terms_only, self.without_gloss, self.by_headword = self._options = [
            described(QCheckBox(name), name, tip)
            for name, tip in (
                ("Terms", "Those accepted in the queue of terms"),
                ("No gloss", "No sense has a gloss or a definition"),
                (
                    "By headword",
                    "One row for each headword, with its forms and their counts summed",
                ),
            )
        ]
        self._folded = (self.tag, self.reviewer, self.since, self.kind)
        self.first_row.insertWidget(1, self.origin)
        self.more_rows.insertLayout(0, row(*self._folded, 8, *self._options, STRETCH))
        for choice in (self.origin, *self._folded):
            choice.setMaximumWidth(_WIDEST)
            choice.on_change(self._changed)
        for option in self._options:
            option.toggled.connect(self._changed)
        self.setTabOrder(self.text, self.origin)
        order = (self.more, *self._folded, *self._options)
        for before, after in pairwise(order):
            self.setTabOrder(before, after)

    @property
    def entries(self) -> EntryFilter:
        tag, is_wanted = self.tag.value
        return EntryFilter(
            origin=self.origin.value,
            reviewer=self.reviewer.value,
            since=self.since.value,
            tags=(tag,) if tag and is_wanted else (),
            without_tags=() if is_wanted else (tag,),
            morph_type=self.kind.value,
            terms_only=self.terms_only.isChecked(),
            without_gloss=self.without_gloss.isChecked(),
        )

    def offer(self, offered: Offered) -> None:
        """What is chosen stays chosen, though no entry has it any longer."""
        lists: tuple[Mapping[Any, str], ...] = offered
        for choice, titles in zip((self.origin, self.tag, self.reviewer), lists, strict=True):
            chosen = choice.value
            titles = {**titles, chosen: choice.currentText()}
            if list(titles.values()) != [choice.itemText(at) for at in range(choice.count())]:
                choice.offer(titles)
                choice.display(chosen)

    def clear(self) -> None:
        with QSignalBlocker(self):
            super().clear()
            self.origin.display("")
            for choice in self._folded:
                choice.setCurrentIndex(0)
            for option in self._options:
                option.setChecked(False)
        self._changed()

    def _has_folded_limits(self) -> bool:
        is_on = [each.currentIndex() for each in self._folded]
        is_on += [each.isChecked() for each in self._options]
        return any(is_on) or super()._has_folded_limits()
