"""The choices that a segmentation depends on, and what a segmenter hands back."""

from dataclasses import dataclass, field

import numpy as np

from harrisgui.runtime.arrays import Flags, Floats, Ints

RULES = {"adapted": "Adapted to the corpus", "paper": "Exactly as in the paper"}


@dataclass(frozen=True)
class SegmentationSettings:
    """None leaves a choice to the method."""

    method: str = "default"
    order: int | None = None  # units of context
    backoff: bool = False  # from a context seen once to a shorter one
    rule: str = "adapted"  # of Huang & Powers, as are the two thresholds
    entropy_threshold: float | None = None
    pmi_threshold: float | None = None


@dataclass(frozen=True)
class Boundaries:
    """One value for each gap."""

    cuts: Flags
    probability: Floats
    ruled: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))  # changed by rules


def at_edges(edges: Flags) -> Boundaries:
    """Cuts at the clause edges alone, for a segmenter to add to."""
    return Boundaries(edges.copy(), edges.astype(np.float32))
