"""A word that is analysed in two ways, one of them rare."""

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import partial

from harrisgui.corpus.text import fold
from harrisgui.project.analyses.checks.slips import Kind, Slip, share, times
from harrisgui.project.analyses.checks.tally import Reading, Tally, shown

RARE, _RATIO = 2, 3  # the most uses of the rare one, and how much commoner the other is


def rare_analyses(tally: Tally) -> Iterator[Slip]:
    """A difference that other words show too is likelier to be the language's own."""
    pairs = [(own[0], other) for own in tally.words.values() for other in own[1:]]
    attested = Counter[Hashable]()
    for usual, other in pairs:
        attested[_difference(usual, other)] += other.count
    for usual, rare in pairs:
        is_rare = rare.places and rare.count <= RARE and usual.count >= _RATIO * rare.count
        if is_rare and not usual.analysis.has_gaps:
            ways = len(tally.words[rare.key]) - 1
            evidence = usual.count / (rare.count * attested[_difference(usual, rare)] * ways)
            yield Slip(
                Kind.TWO_WAYS,
                rare.form,
                shown(rare.analysis),
                shown(usual.analysis),
                f"{times(rare.count)}, against {times(usual.count)}",
                0.97 * share(evidence, 3),
                rare.places,
                rare.about,
                partial(rare.regloss, usual.analysis),
            )


def _difference(*readings: Reading) -> Hashable:
    one, other = (
        frozenset((fold(e.form), e.label) for e in each.analysis.morphs) for each in readings
    )
    return one ^ other or readings[0].key
