"""How much commoner each word is in the corpus than in the language at large."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from harrisgui.engine.headwords.vocabulary import Vocabulary
from harrisgui.runtime.arrays import Floats

# Added to both shares, so that a rare word is not key merely for being absent elsewhere.
_FLOOR = 1e-5


@dataclass(frozen=True, eq=False)
class Reference:
    """General language, or a corpus that stands for it."""

    shares: Mapping[str, float]  # by case-folded word
    size: int | None = None  # in words, if it is a corpus


def general_shares(words: Vocabulary, reference: Reference) -> Floats:
    def share(key: str) -> float:
        # Frequency lists fold ß to ss, and count l' without its apostrophe.
        spellings = (key, key.casefold(), key.casefold().rstrip("'"))
        return next(filter(None, map(reference.shares.get, spellings)), 0.0)

    shares = np.fromiter(map(share, words.keys), float, len(words))
    # A small reference lacks most words by chance alone.
    return np.asarray(shares + (0.3 / reference.size if reference.size else 0))


def keyness(own: Floats, general: Floats) -> Floats:
    """From the two shares of each word."""
    return np.asarray(np.log((own + _FLOOR) / (general + _FLOOR)))
