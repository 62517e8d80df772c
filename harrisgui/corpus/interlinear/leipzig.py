"""Reads morphs and glosses that are written with hyphens, as in the Leipzig rules."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from harrisgui.corpus.interlinear.glossed import MARKS, UNKNOWN, Analysis, Morph
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_JOINT = pattern_of(f"([{MARKS}])")
_NO_GLOSS = pattern_of(r"\?|\*+")  # Toolbox writes *** where it found none
_LEXICAL = pattern_of(r"^\P{N}*(\p{Ll}{2}|\p{Lo})|^I$")
_RARER_IF_LEXICAL = 8
UNTOLD = "?"  # the type of a morph that may yet prove a prefix, a stem or a suffix


class Misaligned(HarrisError):
    """The tiers of a sentence or of a word do not line up."""


def pieces_of(line: str) -> list[str]:
    return _JOINT.split(line)[::2]


def read_gloss(gloss: str) -> str:
    return "" if _NO_GLOSS.fullmatch(gloss) else gloss


def read_hyphenated(morphs: str, glosses: str) -> tuple[Morph, ...]:
    """Each morph but the first bears the sign before it, until `with_stem` tells the stem."""
    parts = ["", *_JOINT.split(morphs)]
    labels = pieces_of(glosses) if glosses else [""] * (len(parts) // 2)
    if 2 * len(labels) != len(parts):
        count = len(parts) // 2
        raise Misaligned(
            f"“{morphs}” has {count} morph{'s' * (count > 1)}, and “{glosses}” has "
            f"{len(labels)} gloss{'es' * (len(labels) > 1)}"
        )
    return tuple(
        Morph(joint + form, read_gloss(label), type=UNTOLD)
        for joint, form, label in zip(parts[::2], parts[1::2], labels, strict=True)
    )


def is_lexical(gloss: str) -> bool:
    """Grammatical glosses are in capitals, or begin with a person."""
    return gloss in ("", UNKNOWN) or bool(_LEXICAL.search(gloss))


def with_stem(morphs: Sequence[Morph], share: Callable[[Morph], float]) -> tuple[Morph, ...]:
    """Move each sign to the affix that it belongs to. `share` is how often a morph is a stem."""
    scores = [
        (2 * share(each) + is_lexical(each.gloss) if each.bare else -1, len(each.bare))
        for each in morphs
    ]
    stem, marked = scores.index(max(scores)), []
    for at, each in enumerate(morphs):
        joint = morphs[at + (at < stem)].form[:1]
        is_compounded = joint == "-" and scores[at][0] > 2
        form = each.bare + joint if at < stem else joint + each.bare
        form = each.bare if at == stem or is_compounded else form
        marked.append(each._replace(form=form, type=""))
    return tuple(marked)


def with_stems(analyses: Iterable[Analysis]) -> dict[Analysis, Analysis]:
    """A hyphen does not say on which side the stem is. Stems are what few words share."""
    distinct = list(dict.fromkeys(analyses))
    words = Counter((each.bare, each.gloss) for analysis in distinct for each in analysis.morphs)

    def spread(morph: Morph) -> tuple[bool, float, int]:
        rarer = _RARER_IF_LEXICAL if is_lexical(morph.gloss) else 1
        return not morph.bare, words[morph.bare, morph.gloss] / rarer, -len(morph.bare)

    rarest = (min(each.morphs, key=spread) for each in distinct if each.morphs)
    stems = Counter((each.bare, each.gloss) for each in rarest)

    def share(morph: Morph) -> float:
        return stems[morph.bare, morph.gloss] / words[morph.bare, morph.gloss]

    return {
        each: each._replace(morphs=with_stem(each.morphs, share))
        for each in distinct
        if each.morphs and each.morphs[0].type == UNTOLD
    }
