"""Where two segmentations of one text differ."""

import numpy as np

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.corpus.tokens import Tokens


def changed_places(old: Tokens, new: Tokens) -> Occurrences:
    """Each stretch, between two cuts that both make, inside which they differ."""
    cuts = np.zeros((2, len(new.corpus.text) + 1), dtype=bool)
    cuts[0, old.starts] = cuts[1, new.starts] = True
    common = np.append(np.flatnonzero(cuts[0, new.starts]), len(new))
    changed = np.flatnonzero(cuts[0] != cuts[1]).astype(new.starts.dtype)
    stretches = np.unique(new.starts[common[:-1]].searchsorted(changed))
    return Occurrences(new.starts[common[stretches - 1]], new.ends[common[stretches] - 1])
