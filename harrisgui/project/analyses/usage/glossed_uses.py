"""Which entries the approved glosses use, and where."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cache
from itertools import compress

import numpy as np

from harrisgui.corpus.interlinear.glossed import Extent, Morph
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy import lessons
from harrisgui.engine.glosses.shapes import is_close, shapes_of
from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, own_words
from harrisgui.project.analyses.glosses.approved import approved_analyses
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.review.morph_entries import MorphEntries
from harrisgui.project.review.morphs import read_morph
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.arrays import Ints, ranges


@dataclass
class Use:
    places: list[Extent] = field(default_factory=list)  # of approved words
    words: list[str] = field(default_factory=list)  # folded; their commonest analysis has it
    shapes: list[lessons.Morph] = field(default_factory=list)  # more often its than another's


@dataclass(frozen=True)
class GlossedUses:
    by_entry: dict[str, Use]
    places: list[Extent]  # of all approved words
    words: frozenset[str]  # all that have an approved analysis, folded


def glossed_uses(inputs: Inputs) -> GlossedUses:
    entries, analyses = MorphEntries(inputs.lexicon), approved_analyses(inputs)
    uses: dict[str, Use] = defaultdict(Use)

    @cache
    def id_of(morph: Morph) -> str:
        found = entries.find(morph) if morph.bare else None
        return found[0].id if found else ""

    places = []
    given = inputs.result(ALIGNED_FILES).words | own_words(inputs.corpus, inputs.lexicon)
    is_chosen = inputs.result(CHOSEN).holds(np.array([start for start, _ in given], dtype=np.int64))
    for extent, word in compress(given.items(), is_chosen.tolist()):
        if (analysis := lesson_in(word)) and analysis.morphs:
            places.append(extent)
            for each in set(map(id_of, analysis.morphs)):
                uses[each].places.append(extent)
    owners: dict[lessons.Morph, Counter[str]] = defaultdict(Counter)
    glossed = {form: each for form, (_, each) in analyses.items() if each.is_glossed}
    for form, analysis in glossed.items():
        morphs = analysis.morphs
        for each in set(map(id_of, morphs)):
            uses[each].words.append(form)
        shapes = shapes_of(form, morphs) if is_close(form, morphs) else ()
        for morph, shape in zip(morphs, shapes, strict=False):
            if shape and morph.bare:
                owners[lessons.Morph(fold(shape), read_morph(morph.form).type)][id_of(morph)] += 1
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
