"""Searches the text, its translations or its glosses."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.corpus.search.query import Query, search
from harrisgui.corpus.text import Corpus, Document
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.lexicon.model.decisions import Question
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES
from harrisgui.project.analyses.glosses.approved import APPROVED
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress, silent

TEXT = "text"
TIERS = {TEXT: "In the text", "translation": "In the translations", "gloss": "In the glosses"}


class Hits(NamedTuple):
    places: Occurrences  # in the corpus: the string, the glossed word or the translated line
    searched: Corpus  # the corpus, or a line for each translation or gloss
    matches: Occurrences  # in that, one for each place

    @property
    def distinct_places(self) -> Occurrences:
        if self.places is self.matches:
            return self.places
        return self.places[np.unique(self.places.starts, return_index=True)[1]]


def search_tier(inputs: Inputs, query: Query, tier: str, progress: Progress = silent) -> Hits:
    """In the chosen lines, in the order of the text."""
    corpus, chosen = inputs.corpus, inputs.result(CHOSEN)
    if tier == TEXT:
        found = chosen.among(search(corpus, inputs.settings.orthography, query, progress))
        return Hits(found, corpus, found)
    said = sorted(_glosses(inputs) if tier == "gloss" else _translations(inputs))
    searched = Corpus([Document(tier, "\n".join(text for _, text in said))])
    if not (matches := search(searched, Orthography("spaced"), query, progress)):
        return Hits(NOWHERE, searched, NOWHERE)
    extents = np.array([extent for extent, _ in said], dtype=np.int32)
    starts, ends = extents[searched.line_starts.searchsorted(matches.starts, "right") - 1].T
    is_chosen = chosen.holds(starts)
    return Hits(Occurrences(starts, ends)[is_chosen], searched, matches[is_chosen])


def _translations(inputs: Inputs) -> Iterator[tuple[Extent, str]]:
    """In every language."""
    corpus, sentences = inputs.corpus, inputs.result(ALIGNED_FILES).sentences
    typed = dict(inputs.lexicon.placed(corpus, Question.FREE_TRANSLATION))
    yield from ((extent, answer.value) for extent, answer in typed.items())
    for start, sentence in paced(sentences.items()):
        extent = corpus.line_around(start)
        others = (field.text for field in sentence.fields if field.kind == "gls")
        for text in filter(None, [sentence.translation * (extent not in typed), *others]):
            yield extent, " ".join(text.split())


def _glosses(inputs: Inputs) -> Iterator[tuple[Extent, str]]:
    """Those that have been approved."""
    for extent, (_, analysis) in paced(inputs.result(APPROVED).words.items()):
        if analysis.is_glossed:
            yield extent, analysis.gloss_line
