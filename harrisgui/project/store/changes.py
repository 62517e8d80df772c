"""What one round of relearning changed, beyond the items that were decided on."""

from collections.abc import Sequence
from typing import NamedTuple

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences

MOST_LISTED = 200


class Change(NamedTuple):
    form: str  # the word that it leads to
    before: str
    after: str
    offset: int | None = None  # of its place in the corpus, if it is about one


class Changes(NamedTuple):
    total: int = 0
    listed: Sequence[Change] = ()  # at most MOST_LISTED, those that matter most first
    noun: str = "word"  # what `total` counts
    needs_form: bool = False  # a label does not say whose it is, as a word's morphs do
    places: Occurrences = NOWHERE  # all of them, where the changes are in the text
