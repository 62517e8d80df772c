"""The cuts that the user has made in words, which every guess of those words keeps."""

from collections.abc import Callable, Sequence

from harrisgui.corpus.interlinear.glossed import MARKS, Analysis, Morph
from harrisgui.corpus.interlinear.leipzig import UNTOLD, with_stem
from harrisgui.engine.glosses.shapes import is_close, plain, shapes_of
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.review.morph_entries import MorphEntries

_PERHAPS_A_STEM = 0.4  # a piece that the lexicon lacks, or has both as a stem and as an affix


def decided_cuts(lexicon: Lexicon, key: Callable[[str], str]) -> dict[str, list[str]]:
    """By each word's key. One that is to stay whole has one piece."""
    cuts: dict[str, list[str]] = {}
    entries = (each for each in lexicon.words() if each.morphs and each.status != Status.REJECTED)
    for entry in sorted(entries, key=lambda each: (each.form, each.homograph)):
        pieces = (each.strip(MARKS + " ") for each in entry.parsed("morphs") or [entry.form])
        cut = [key(each) for each in pieces if each]
        if plain("".join(cut)).replace(" ", "") == plain(key(entry.form)).replace(" ", ""):
            cuts.setdefault(key(entry.form), cut)  # unless it has been respelt since
    return cuts


def keeps_cut(word: str, analysis: Analysis, cut: Sequence[str]) -> bool:
    """A morph with no shape needs no cut, and nor does `go-PST` in *went*."""
    if not analysis.morphs or not is_close(word, analysis.morphs):
        return len(cut) == 1
    shapes = (plain(each).strip() for each in shapes_of(word, analysis.morphs))
    return list(filter(None, shapes)) == list(map(plain, cut))


def as_morphs(pieces: Sequence[str], entries: MorphEntries) -> tuple[Morph, ...]:
    """The lexicon tells which piece is the stem, and otherwise the longest is."""

    def share(morph: Morph) -> float:
        at = morphs.index(morph)
        forms = [f"-{morph.bare}"] * (at > 0) + [f"{morph.bare}-"] * (at < len(pieces) - 1)
        is_affix = any(entries.find(Morph(each)) for each in forms)
        is_stem = bool(entries.find(Morph(morph.bare)))
        return _PERHAPS_A_STEM if is_stem == is_affix else float(is_stem)

    morphs = [Morph("-" * bool(at) + each, type=UNTOLD) for at, each in enumerate(pieces)]
    return with_stem(morphs, share)
