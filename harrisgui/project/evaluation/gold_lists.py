"""Tells a list of words or terms from a segmented text, and finds its entries in the corpus."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from harrisgui.corpus.readers.gold import Gold
from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.search.matching import find_forms
from harrisgui.corpus.tokens import Tokens
from harrisgui.corpus.units import find_units
from harrisgui.engine.evaluation.alignment import Reference
from harrisgui.project.analyses.terms.analysis import term_key
from harrisgui.project.evaluation.sections import texts_of
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.errors import HarrisError


@dataclass(frozen=True, eq=False)
class GoldList:
    forms: list[str]  # that the corpus has, as it spells them, in the list's order
    left_out: dict[str, str]  # the other entries, and why
    places: Occurrences  # in corpus order; they may overlap
    form_of: Ints  # for each place

    def places_of(self, forms: Iterable[int]) -> Occurrences:
        return self.places[np.isin(self.form_of, list(forms))]


def as_list(gold: Gold, aligned: Reference, tokens: Tokens) -> GoldList | None:
    """It is one if more of its lines stand inside the corpus's lines than match them whole."""
    matched = len(gold.sentences) - len(aligned.unmatched_gold)
    if not gold.plain or matched >= len(aligned.unmatched_gold):
        return None
    try:
        entries = gold.entries()
    except HarrisError:
        if matched:
            return None
        raise
    found = _placed(entries, tokens)
    return found if len(found.forms) > 2 * matched else None


def _placed(entries: Sequence[str], tokens: Tokens) -> GoldList:
    units, orthography, by_key = tokens.units, tokens.units.orthography, dict[str, str]()
    left_out = dict[str, str]()
    for form in entries:
        if any(map(str.isalpha, form)):
            by_key.setdefault(term_key(tokens, form), form)
        else:
            left_out[form] = "holds no letter"
    if not orthography.fold_case:
        units = find_units(tokens.corpus, replace(orthography, fold_case=True))
    matches = find_forms(units, list(by_key))
    starts, ends = units.starts[matches.firsts], units.ends[matches.stops - 1]
    kept = np.lexsort((-ends, starts))
    if orthography.spacing != "unspaced":
        kept = kept[np.isin(starts[kept], tokens.starts) & np.isin(ends[kept], tokens.ends)]
    places = Occurrences(starts[kept], ends[kept])
    present, form_of = np.unique(matches.forms[kept], return_inverse=True)
    listed, spelt = list(by_key.values()), dict[int, str]()
    written = zip(matches.forms[kept].tolist(), texts_of(tokens.corpus.text, places), strict=True)
    for (at, text), _ in Counter(written).most_common():
        if at not in spelt or text == listed[at]:
            spelt[at] = " ".join(text.split())
    left_out |= {form: "is not in the corpus" for at, form in enumerate(listed) if at not in spelt}
    return GoldList([spelt[at] for at in present.tolist()], left_out, places, form_of)
