"""An analysis as it is typed, `ev-ler-de house-PL-LOC`, and the morphs that would complete it."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from harrisgui.corpus.interlinear.discontinuous import placed
from harrisgui.corpus.interlinear.glossed import INFIX, MARKS, REDUPLICANT, UNKNOWN, Analysis, Morph
from harrisgui.corpus.interlinear.leipzig import Misaligned, pieces_of, read_hyphenated, with_stem
from harrisgui.corpus.text import fold, normalize
from harrisgui.project.review.draft import checked_form
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_JOINT = pattern_of(f"[{MARKS}]")
_OWN_HYPHEN = "\0"  # stands for a hyphen that cuts nothing
_OFFERED = 12
_PERHAPS_A_STEM = 0.4  # a morph that is new


class Completion(NamedTuple):
    morph: Morph
    text: str
    cursor: int


def typed_analysis(analysis: Analysis | None, form: str) -> str:
    morphs, gloss = analysis.lines if analysis else ("", UNKNOWN)
    return f"{(morphs or fold(form)).replace(' ', '_')} {gloss}"


def _keeping_hyphens(line: str, word: str, count: int) -> str:
    """The word's own hyphen need be no cut: `kupu-kupu-nya butterfly-3SG` has two morphs."""
    parts = _JOINT.split(line)
    own = [
        at
        for at, joint in enumerate(_JOINT.finditer(line))
        if joint[0] == "-" and fold(f"{parts[at]}-{parts[at + 1]}") in word
    ]
    if len(parts) - len(own) != count:
        return line
    joints = (_OWN_HYPHEN if at in own else each for at, each in enumerate(_JOINT.findall(line)))
    return "".join(part + joint for part, joint in zip(parts, [*joints, ""], strict=True))


class KnownMorphs:
    def __init__(self, morphs: Sequence[Morph]) -> None:
        """The commonest first."""
        self._inner = [each for each in morphs if each.type in (INFIX, REDUPLICANT)]
        self._morphs = [each for each in morphs if each.type not in (INFIX, REDUPLICANT)]
        self._by_form: dict[str, list[Morph]] = defaultdict(list)
        for each in self._morphs:
            self._by_form[each.bare].append(each)

    def _like(self, morph: Morph) -> list[Morph]:
        return [each for each in self._by_form.get(morph.bare, ()) if each.label == morph.label]

    def _share(self, morph: Morph) -> float:
        alike = self._like(morph)
        return sum(each.is_stem for each in alike) / len(alike) if alike else _PERHAPS_A_STEM

    def read(self, typed: str, word: str = "") -> Analysis:
        morphs, _, glosses = checked_form(typed).partition(" ")
        morphs = morphs.replace("_", " ")
        if len(pieces_of(morphs)) > len(pieces_of(glosses)):
            morphs = _keeping_hyphens(morphs, fold(word), len(pieces_of(glosses)))
        try:
            cut = read_hyphenated(morphs, glosses)
        except Misaligned as error:
            raise Misaligned(str(error).replace(_OWN_HYPHEN, "-")) from None
        cut = tuple(each._replace(form=each.form.replace(_OWN_HYPHEN, "-")) for each in cut)
        read = with_stem(cut, self._share)
        if not any(each.gloss for each in read):
            raise HarrisError("type the morphs, a space, and a gloss for each: dog-s dog-PL")
        return placed(word, Analysis(tuple(map(self._as_known, read))))

    def _as_known(self, morph: Morph) -> Morph:
        """With the entry and the part of speech that it has in other words."""
        alike = (
            [e for e in self._inner if e.type == morph.type] if morph.type else self._like(morph)
        )
        same = (each for each in alike if (each.form, each.label) == (morph.form, morph.label))
        return next(same, morph)._replace(within=morph.within)

    def completions(
        self, typed: str, cursor: int, suggested: Sequence[str] = ()
    ) -> list[Completion]:
        """For the morph or the gloss at the cursor. Each sets both, and fills in other glosses.
        `suggested` are glosses for a stem that come before those of other morphs."""
        line, _, gloss_line = typed.partition(" ")
        forms, labels = pieces_of(normalize(line)), pieces_of(gloss_line.strip())
        is_gloss = cursor > len(line)
        at = min(len(_JOINT.findall(typed[(len(line) + 1) * is_gloss : cursor])), len(forms) - 1)
        if is_gloss:
            begun = fold("".join(labels[at : at + 1])).strip(UNKNOWN)
            own = self._by_form.get(forms[at], [])
            others = (e._replace(form=forms[at]) for e in self._morphs if begun)
            new = (Morph(forms[at], each) for each in suggested if begun or not own)
            found = (
                e for some in (own, new, others) for e in some if fold(e.label).startswith(begun)
            )
        else:
            begun = fold(forms[at])
            longer = (e for e in self._morphs if fold(e.bare).startswith(begun))
            found = (e for some in (self._by_form.get(forms[at], []), longer) for e in some)
        offered: dict[tuple[str, str], Morph] = {}
        for each in islice(found, 20 * _OFFERED):
            offered.setdefault((each.bare, each.label), each)
        glosses = [self._gloss(form, labels, len(forms), n) for n, form in enumerate(forms)]
        joints = ["", *_JOINT.findall(line)]

        def completed(morph: Morph) -> Completion:
            lines = [
                [
                    joint + (new if n == at else old)
                    for n, (joint, old) in enumerate(zip(joints, own, strict=True))
                ]
                for own, new in ((forms, morph.bare.replace(" ", "_")), (glosses, morph.label))
            ]
            first, second = map("".join, lines)
            reached = len("".join(lines[is_gloss][: at + 1])) + (len(first) + 1) * is_gloss
            return Completion(morph, f"{first} {second}", reached)

        return list(map(completed, islice(offered.values(), _OFFERED)))

    def _gloss(self, form: str, labels: Sequence[str], count: int, at: int) -> str:
        """The one that was typed for it, if that can be told, or else its commonest."""
        if len(labels) == count and labels[at].strip(UNKNOWN):
            return labels[at]
        known = [each.label for each in self._by_form.get(form, ())]
        return next(iter([each for each in known if each in labels] + known), UNKNOWN)
