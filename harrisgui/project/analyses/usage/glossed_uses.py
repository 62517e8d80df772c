"""Which entries the approved glosses use, and where."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import compress

import numpy as np

from harrisgui.corpus.interlinear.glossed import MARKS, Extent, Morph
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy import lessons
from harrisgui.engine.glosses.shapes import is_close, shapes_of
from harrisgui.project.analyses.glosses.approved import APPROVED
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.review.morphs import read_morph
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.arrays import Ints, ranges
from harrisgui.runtime.batches import paced


@dataclass
class Use:
    places: list[Extent] = field(default_factory=list)  # of approved words
    senses: dict[str, list[Extent]] = field(default_factory=dict)  # the same, by sense
    words: list[str] = field(default_factory=list)  # folded; their commonest analysis has it
    shapes: list[lessons.Morph] = field(default_factory=list)  # more often its than another's


@dataclass(frozen=True)
class GlossedUses:
    by_entry: dict[str, Use]
    places: list[Extent]  # of all approved words
    words: frozenset[str]  # all that have an approved analysis, folded


def glossed_uses(inputs: Inputs) -> GlossedUses:
    approved, chosen = inputs.result(APPROVED), inputs.result(CHOSEN)
    entries, analyses = approved.entries, approved.by_form
    uses: dict[str, Use] = defaultdict(Use)

    def id_of(morph: Morph) -> str:
        return found[0].id if (found := entries.find(morph)) else ""

    every = [
        extent
        for analysis, own in approved.places.items()
        if analysis.morphs and analysis.is_glossed
        for extent in own
    ]
    is_chosen = chosen.holds(np.array([start for start, _ in every], dtype=np.int64))
    places = sorted(compress(every, is_chosen.tolist()))
    holds = set(places).__contains__
    for identifier, senses in paced(approved.uses.items()):
        uses[identifier].places = list(filter(holds, approved.places_of(identifier)))
        uses[identifier].senses = {
            key: sorted(filter(holds, use.places)) for key, use in senses.items() if key is not None
        }
    owners: dict[lessons.Morph, Counter[str]] = defaultdict(Counter)
    glossed = {form: each for form, (_, each) in analyses.items() if each.is_glossed}
    for form, analysis in glossed.items():
        morphs = analysis.morphs
        for each in set(map(id_of, morphs)):
            uses[each].words.append(form)
        shapes = shapes_of(form, morphs) if is_close(form, morphs) else ()
        for morph, shape in zip(morphs, shapes, strict=False):
            if shape and morph.bare:
                owners[lessons.Morph(fold(shape).strip(MARKS), read_morph(morph.form).type)][
                    id_of(morph)
                ] += 1
    for written, counts in owners.items():
        uses[counts.most_common(1)[0][0]].shapes.append(written)
    uses.pop("", None)
    return GlossedUses(dict(uses), places, frozenset(glossed))


def occurrences_at(places: list[Extent]) -> Occurrences:
    starts, ends = np.array(sorted(places), dtype=np.int32).reshape(-1, 2).T
    return Occurrences(starts, ends)


def tokens_at(tokens: Tokens, places: list[Extent]) -> Ints:
    """Those that these words touch. A gloss may take several tokens for one word."""
    found = occurrences_at(places)
    firsts = tokens.ends.searchsorted(found.starts, "right")
    return np.unique(ranges(firsts, np.maximum(tokens.starts.searchsorted(found.ends), firsts)))
