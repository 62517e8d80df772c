"""A gloss label that is used once, beside a common one like it."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import groupby

from rapidfuzz import process
from rapidfuzz.distance import OSA

from harrisgui.corpus.interlinear.glossed import UNKNOWN, Morph
from harrisgui.corpus.interlinear.leipzig import is_lexical
from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Step
from harrisgui.lexicon.model.entries import Entry
from harrisgui.project.analyses.checks.slips import Kind, Slip, share, times
from harrisgui.project.analyses.checks.tally import Tally
from harrisgui.project.analyses.senses.glosses import rename_label, renaming
from harrisgui.project.review.draft import Draft
from harrisgui.runtime.batches import paced

_COMMON = 3  # uses
_SHORTEST = 3  # letters; most shorter labels are one letter away from another


def labels_in(gloss: str) -> list[str]:
    """`go.out.PST.3SG` has `go.out`, `PST` and `3SG`."""
    labels: list[str] = []
    for is_word, group in groupby(gloss.replace(".", " ").split(), is_lexical):
        parts = list(group)
        labels += [".".join(parts)] if is_word else parts
    return labels


def rare_labels(tally: Tally) -> Iterator[Slip]:
    counts, holders = Counter[str](), dict[str, Morph]()
    for morph, count in paced(tally.morphs.items()):
        for label in labels_in(morph.gloss):
            counts[label] += count
            holders[label] = morph
    common = sorted(label for label, count in counts.items() if count >= _COMMON)
    folded, glosses = list(map(fold, common)), _glosses(tally)
    for label in paced([each for each, count in counts.items() if count == 1 and each != UNKNOWN]):
        near = process.extract(fold(label), folded, scorer=OSA.distance, score_cutoff=1, limit=None)
        morph, rivals = holders[label], [common[at] for _, _, at in near]
        weighed = [(*_weighed(tally, morph, label, each, counts[each]), each) for each in rivals]
        weight, reason, rival = max(weighed, default=(0, "", ""))
        if weight and _stands_alone(label, glosses):
            places, mend = tally.places_of(morph), partial(_rename, label, rival)
            yield Slip(Kind.LABEL, morph.form, label, rival, reason, weight, places, (label,), mend)


def _weighed(tally: Tally, morph: Morph, label: str, rival: str, count: int) -> tuple[float, str]:
    """`cat` is no slip for `car`, nor `1DU` for `2DU`, unless one morph has both."""
    glossed = tally.glosses[fold(morph.form)]
    if same := sum(own for gloss, own in glossed.items() if rival in labels_in(gloss)):
        return 0.8 + 0.2 * share(same, 3), f"used once; this morph is {rival} {times(same)}"
    reason = f"used once, and {rival} {times(count)}"
    if fold(label) == fold(rival):
        return (0.3 if label.istitle() or rival.istitle() else 0.8) * share(count, 3), reason
    is_other_person = label.lstrip("1234") == rival.lstrip("1234")
    if is_lexical(rival) or is_other_person or min(len(label), len(rival)) < _SHORTEST:
        return 0, ""
    return 0.6 * share(count, 10), reason


def _glosses(tally: Tally) -> dict[str, set[str]]:
    """In the texts and in the lexicon, each with its spellings."""
    entries = tally.approved.entries.lexicon.entries.values()
    senses = (e for entry in paced(entries) if entry.gloss or entry.more for e in _senses(entry))
    found = defaultdict(set)
    for gloss in (*(each.gloss for each in tally.morphs), *senses):
        found[Morph("-", gloss).label].add(gloss)
    return found


def _senses(entry: Entry) -> list[str]:
    return [gloss for sense in article_of(entry).senses for gloss in sense.glosses.values()]


def _stands_alone(label: str, glosses: dict[str, set[str]]) -> bool:
    """Otherwise it is in use after all, as `DU` is in `1DU`, and the mend would spoil those."""
    renamed = renaming(label, "")
    holding = (own for name, own in glosses.items() if label in name)
    return sum(any(renamed(each) != each for each in own) for own in holding) == 1


def _rename(old: str, new: str, draft: Draft) -> Step:
    return rename_label(draft, old, new).step
