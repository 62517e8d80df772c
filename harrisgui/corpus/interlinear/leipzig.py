"""Reads morphs and glosses that are written by the Leipzig rules."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from harrisgui.corpus.interlinear.glossed import (
    GAP,
    INFIX,
    MARKS,
    REDUPLICANT,
    UNKNOWN,
    Analysis,
    Morph,
    in_each_language,
)
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_JOINT = pattern_of(f"([{MARKS}])")
_NO_GLOSS = pattern_of(r"\?|\*+")  # Toolbox writes *** where it found none
_LEXICAL = pattern_of(r"^\P{N}*(\p{Ll}{2}|\p{Lo})|^I$")
_INFIX = pattern_of(r"<([^<>]+)>")
_BRACKETED = pattern_of(r"(\[(?:[^\[\]]|(?1))*\])")
_STRAY_BRACKETS = pattern_of(r"^\[+|\]+(?:_?\p{Lu}+)?$")  # with a label, as in `bahay]NP`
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
    return gloss in ("", UNKNOWN) or bool(_LEXICAL.search(_INFIX.sub("", gloss)))


def with_stem(morphs: Sequence[Morph], share: Callable[[Morph], float]) -> tuple[Morph, ...]:
    """Move each sign to the affix that it belongs to. `share` is how often a morph is a stem."""
    morphs = _without_brackets(morphs)
    scores = [
        (2 * share(each) + is_lexical(each.gloss) if _may_be_stem(each) else -1, len(each.bare))
        for each in morphs
    ]
    stem, marked = scores.index(max(scores)), []
    for at, each in enumerate(morphs):
        joint = morphs[at + (at < stem)].form[:1]
        is_compounded = joint == "-" and scores[at][0] > 2
        form = each.bare + joint if at < stem else joint + each.bare
        form = each.bare if at == stem or is_compounded else form
        marked.append(each._replace(form=form, type=""))
    return _taken_apart(marked)


def _may_be_stem(morph: Morph) -> bool:
    return bool(morph.bare) and not _INFIX.fullmatch(morph.bare)


def _without_brackets(morphs: Sequence[Morph]) -> tuple[Morph, ...]:
    return tuple(in_each_language(lambda own: list(map(_unbracketed, own)), morphs))


def _unbracketed(morph: Morph) -> Morph:
    """Brackets around a constituent are no part of its morphs; those of `that[SG]` stay."""

    def paired(text: str) -> str:
        pieces = _BRACKETED.split(text)
        pieces[0] = pieces[0].lstrip("[")
        pieces[-1] = _STRAY_BRACKETS.sub("", pieces[-1])
        return "".join(pieces)

    if not any(each in morph.form + morph.gloss for each in "[]"):
        return morph
    form, gloss = paired(morph.bare), paired(morph.gloss)
    while whole := _BRACKETED.match(form):
        if not _STRAY_BRACKETS.fullmatch(form[whole.end() - 1 :]):
            break
        form = whole[0][1:-1]
        own = _BRACKETED.match(gloss)
        if own and _STRAY_BRACKETS.fullmatch(gloss[own.end() - 1 :]):
            gloss = own[0][1:-1]
    if not form.strip(MARKS):
        return morph
    return morph._replace(form=morph.form.replace(morph.bare, form), gloss=read_gloss(gloss))


def _taken_apart(morphs: Sequence[Morph]) -> tuple[Morph, ...]:
    """The reverse of `Analysis.written`."""
    if len(morphs) == 1 and not _may_be_stem(morphs[0]):  # as `<unclear>` is no infix
        return tuple(morphs)

    def parts(own: Sequence[Morph]) -> list[Morph]:
        return [part for each in own for copy in _copies(each) for part in _infixes(copy)]

    return tuple(in_each_language(parts, morphs))


def _copies(morph: Morph) -> list[Morph]:
    """A tilde that the gloss lacks is a letter, or part of one."""
    forms, glosses = morph.bare.split("~"), morph.gloss.split("~")
    if len(forms) == 1 or len(forms) != len(glosses):
        return [morph]
    if len(forms) == 2 and not all(forms):  # in a column of its own, as `bi~` over `IPFV~`
        form = "-".join(forms)
        return [morph._replace(form=form, gloss=read_gloss("".join(glosses)), type=REDUPLICANT)]
    if not all(forms):
        return [morph]
    glosses = list(map(read_gloss, glosses))
    base = max(
        range(len(forms)),
        key=lambda at: (is_meaning(glosses[at]), len(_INFIX.sub("", forms[at]))),
    )
    return [
        morph._replace(form=morph.form.replace(morph.bare, form), gloss=gloss)
        if at == base
        else Morph(f"{form}-" if at < base else f"-{form}", gloss, type=REDUPLICANT)
        for at, (form, gloss) in enumerate(zip(forms, glosses, strict=True))
    ]


def is_meaning(gloss: str) -> bool:
    """Whether it may gloss the base of a reduplication."""
    return is_lexical(gloss) and not gloss.lower().startswith("redup")


def _infixes(morph: Morph) -> list[Morph]:
    """Each comes before its host or after it, as its gloss does."""
    if "<" not in morph.form:
        return [morph]
    forms, glosses = _INFIX.split(morph.bare), _INFIX.split(morph.gloss)
    host, infixes = "".join(forms[::2]), forms[1::2]
    if not host and len(infixes) == 1:  # apart from its host
        return [morph._replace(form=f"-{infixes[0]}-", gloss=morph.gloss.strip(GAP), type=INFIX)]
    if not host or not infixes:
        return [morph]
    if len(glosses) == 1:
        glosses = [""] * (len(forms) - 1) + glosses
    if len(glosses) != len(forms):
        return [morph]
    gloss = read_gloss(".".join(filter(None, glosses[::2])))
    parts, place = [], 0
    for at in range(1, len(forms), 2):
        within = "".join([*forms[:at:2], GAP, *forms[at + 1 :: 2]])
        parts.append(Morph(f"-{forms[at]}-", read_gloss(glosses[at]), type=INFIX, within=within))
        place += not any(glosses[:at:2])
    parts.insert(place, morph._replace(form=morph.form.replace(morph.bare, host), gloss=gloss))
    return parts


def with_stems(analyses: Iterable[Analysis]) -> dict[Analysis, Analysis]:
    """A hyphen does not say on which side the stem is. Stems are what few words share."""
    distinct = {each: _without_brackets(each.morphs) for each in dict.fromkeys(analyses)}
    words = Counter((each.bare, each.gloss) for own in distinct.values() for each in own)

    def spread(morph: Morph) -> tuple[bool, float, int]:
        rarer = _RARER_IF_LEXICAL if is_lexical(morph.gloss) else 1
        return not morph.bare, words[morph.bare, morph.gloss] / rarer, -len(morph.bare)

    rarest = (min(own, key=spread) for own in distinct.values() if own)
    stems = Counter((each.bare, each.gloss) for each in rarest)

    def share(morph: Morph) -> float:
        return stems[morph.bare, morph.gloss] / (words[morph.bare, morph.gloss] or 1)

    def told(morphs: tuple[Morph, ...]) -> tuple[Morph, ...]:
        return with_stem(morphs, share) if morphs[0].type == UNTOLD else _taken_apart(morphs)

    return {each: each._replace(morphs=told(own)) for each, own in distinct.items() if own}
