"""Tells an elided word (l'eau) from a contraction (don't) and a glottal stop (ha'a)."""

from collections import defaultdict

import numpy as np

from harrisgui.corpus.interning import intern
from harrisgui.corpus.text import Corpus, fold
from harrisgui.runtime.arrays import Flags, Ints

# Taken for elided before a vowel, until the text has enough cases to show otherwise.
_ROMANCE = frozenset(["c", "d", "j", "l", "m", "n", "s", "qu", "jusqu", "lorsqu", "puisqu"])
_VOWELS = "aeiouyhàâéèêëíìîïóòôúùûœ"
_ENOUGH_TO_REFUTE = 20
_ENOUGH_TO_PROVE = 4
_SHORTEST_HOST = 3  # shorter rests (s, ll, ve) are the clitics themselves


def elisions(
    corpus: Corpus, apostrophes: Ints, word_starts: Ints, word_ends: Ints, glottal_stops: bool
) -> Flags:
    """Which word-internal apostrophes end a word of their own.

    An elided word leans on many different hosts, which occur without it too.
    """
    words = np.searchsorted(word_starts, apostrophes, side="right") - 1
    _, firsts = intern(corpus.folded_codes, word_starts, word_ends)
    text = corpus.text
    free = {
        fold(text[start:end])
        for start, end in zip(word_starts[firsts].tolist(), word_ends[firsts].tolist(), strict=True)
    }
    longest = 64  # keeps an endless run of letters and apostrophes linear
    cases = [
        (fold(text[max(start, at - longest) : at]), fold(text[at + 1 : min(end, at + longest)]))
        for start, at, end in zip(
            word_starts[words].tolist(),
            apostrophes.tolist(),
            word_ends[words].tolist(),
            strict=True,
        )
    ]
    hosts: dict[str, set[str]] = defaultdict(set)
    for clitic, host in cases:
        hosts[clitic].add(host)

    proven, presumed = set(), set()
    for clitic, seen in hosts.items():
        attested = sum(len(host) >= _SHORTEST_HOST and host in free for host in seen)
        if attested >= max(_ENOUGH_TO_PROVE, len(seen) / 3):
            proven.add(clitic)
        if clitic in _ROMANCE and (len(seen) < _ENOUGH_TO_REFUTE or attested > len(seen) / 20):
            presumed.add(clitic)
    # In a text whose other apostrophes are letters, c'a and s'a are most likely ejectives.
    fitting = sum(host[:1] in _VOWELS for clitic in presumed for host in hosts[clitic])
    is_doubtful = glottal_stops or 3 * fitting < sum(map(len, hosts.values()))
    if is_doubtful and not proven & _ROMANCE:
        presumed.clear()
    if proven & _ROMANCE:
        presumed.add("t")  # an ejective in many orthographies, so it needs the others' support
    return np.array(
        [clitic in proven or (clitic in presumed and host[0] in _VOWELS) for clitic, host in cases],
        dtype=bool,
    )
