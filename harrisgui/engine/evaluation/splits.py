"""Scores of compound splits and of morph boundaries."""

from collections.abc import Iterable, Sequence


def comparable(parts: Iterable[str]) -> list[str]:
    """Case, ß and ё are not held against a split."""
    return [part.casefold().replace("ё", "е") for part in parts]


def gold_rank(ranked: Iterable[Sequence[str]], gold: Sequence[str]) -> int | None:
    """From 1."""
    wanted = comparable(gold)
    return next((rank for rank, parts in enumerate(ranked, 1) if comparable(parts) == wanted), None)


def share_within(ranks: Sequence[int | None], top: int) -> float:
    return sum(rank is not None and rank <= top for rank in ranks) / max(len(ranks), 1)
