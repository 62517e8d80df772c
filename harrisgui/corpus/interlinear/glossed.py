"""Interlinear text: sentences whose words are cut into morphs and glossed."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

import regex

from harrisgui.corpus.text import fold
from harrisgui.runtime.patterns import pattern_of

MARKS = "-="  # of an affix and of a clitic
UNKNOWN = "?"  # stands for a gloss that is missing
INFIX, CIRCUMFIX = "infix", "circumfix"
REDUPLICANT = "reduplicant"  # a type that FieldWorks lacks; its hyphen is on the side of its base
COPY = "RED"  # the form of a reduplicant's entry, since its shape is that of each base
PREPENDED, APPENDED = "glsPrepend", "glsAppend"  # what a variant adds to the gloss of its sense
GAP = "<>"  # where an infix stands in its host
APOSTROPHES = "'’"
_EDGE = r"[[\p{P}\p{Z}<>|+]--[%s]]+"
_NOT_IN_A_GLOSS = pattern_of(r"[-=\s]+")


Extent = tuple[int, int]
_Word = TypeVar("_Word")


class Field(NamedTuple):
    """What a file says beside that which is analysed here. It is kept for the way back."""

    kind: str
    language: str
    text: str


class Morph(NamedTuple):
    form: str  # with the marks of an affix or a clitic, as in `t-`, `-se` and `=ka`
    gloss: str = ""
    lexeme: str = ""  # the form of its entry, if the file names one
    type: str = ""  # FieldWorks' morph type, if the file names one
    pos: str = ""
    fields: tuple[Field, ...] = ()
    within: str = ""  # of an infix: its host with a gap for it, as in `s<>ulat`
    link: str = ""  # the name by which it points to its sense, if not its form and its gloss

    @property
    def bare(self) -> str:
        return self.form.strip(MARKS)

    @property
    def is_stem(self) -> bool:
        return self.form == self.bare

    @property
    def is_prefix(self) -> bool:
        """Or a proclitic, as `is_suffix` holds of an enclitic."""
        return bool(self.bare) and self.form[-1] in MARKS and self.form[0] not in MARKS

    @property
    def is_suffix(self) -> bool:
        return bool(self.bare) and self.form[0] in MARKS and self.form[-1] not in MARKS

    @property
    def label(self) -> str:
        """The gloss by the Leipzig rules, where a hyphen or a space would be a boundary."""
        return _label(self.gloss) or UNKNOWN * bool(self.bare)

    @property
    def sense_gloss(self) -> str:
        """`go`, of a variant that is glossed `go.PST`."""
        gloss = self.gloss
        for kind, _, text in self.fields:
            if kind in (PREPENDED, APPENDED):
                gloss = gloss.removeprefix(text) if kind == PREPENDED else gloss.removesuffix(text)
        return gloss

    def item(self, kind: str, language: str | None = None) -> str:
        found = (e.text for e in self.fields if e.kind == kind and language in (None, e.language))
        return next(found, "")


@lru_cache(maxsize=50_000)
def _label(gloss: str) -> str:
    return _NOT_IN_A_GLOSS.sub(".", gloss.strip(MARKS + " "))


def host_of(morphs: Sequence[Morph], at: int) -> int | None:
    """The morph that this infix stands in: the nearest that it names, or else the nearest stem."""
    named = morphs[at].within.replace(GAP, "")
    return min(
        (n for n, each in enumerate(morphs) if each.type != INFIX),
        key=lambda n: (morphs[n].bare != named, not morphs[n].is_stem, abs(n - at), -n),
        default=None,
    )


def _with_infixes(morphs: Sequence[Morph]) -> list[Morph]:
    hosts = {at: host_of(morphs, at) for at, each in enumerate(morphs) if each.type == INFIX}
    found = []
    for at, host in enumerate(morphs):
        if own := [n for n in hosts if hosts[n] == at]:
            letters, before, after = [*host.bare, ""], "", ""
            for n in reversed(own):
                infix, place = morphs[n], 0 if n < at else len(host.bare)
                if infix.within.replace(GAP, "") == host.bare:
                    place = infix.within.find(GAP)
                letters[place] = f"<{infix.bare}>{letters[place]}"
                label = f"<{infix.label}>"
                before, after = (label + before, after) if n < at else (before, label + after)
            form = host.form.replace(host.bare, "".join(letters), 1)
            host = host._replace(form=form, gloss=before + host.label + after)
        found += [host] * (hosts.get(at) is None)
    return found


def _with_reduplicants(morphs: Sequence[Morph]) -> list[Morph]:
    def joined(first: Morph, second: Morph, base: Morph) -> Morph:
        form = base.form.replace(base.bare, f"{first.bare}~{second.bare}", 1)
        return base._replace(form=form, gloss=f"{first.label}~{second.label}")

    found: list[Morph] = []
    for each in morphs:
        if found and each.type == REDUPLICANT and each.is_suffix:
            found[-1] = joined(found[-1], each, found[-1])
        elif found and found[-1].type == REDUPLICANT and found[-1].is_prefix:
            found[-1] = joined(found[-1], each, each)
        else:
            found.append(each)
    return found


def _written(morphs: Sequence[Morph]) -> list[Morph]:
    return _with_reduplicants(_with_infixes(morphs))


def in_each_language(
    change: Callable[[Sequence[Morph]], list[Morph]], morphs: Sequence[Morph]
) -> list[Morph]:
    """Joins or parts the morphs, and their further glosses in the same way as the main ones."""
    found = change(morphs)
    for tag in dict.fromkeys(e.language for own in morphs for e in own.fields if e.kind == "gls"):
        theirs = change([each._replace(gloss=each.item("gls", tag)) for each in morphs])
        if [each.form for each in theirs] != [each.form for each in found]:
            continue
        for at, (own, other) in enumerate(zip(found, theirs, strict=True)):
            fields = [each for each in own.fields if each[:2] != ("gls", tag)]
            fields += [Field("gls", tag, other.gloss)] * bool(other.gloss)
            found[at] = own._replace(fields=tuple(fields))
    return found


class Analysis(NamedTuple):
    morphs: tuple[Morph, ...] = ()
    gloss: str = ""  # of the word as a whole, if the file has one
    pos: str = ""
    fields: tuple[Field, ...] = ()

    @property
    def is_glossed(self) -> bool:
        for each in self.morphs:  # no generator: this is asked of every word, several times
            if each.gloss:
                return True
        return bool(self.gloss)

    @property
    def has_gaps(self) -> bool:
        return UNKNOWN in (each.label for each in self.morphs) and not self.gloss

    @property
    def written(self) -> Sequence[Morph]:
        """What stands between the hyphens: `s<um>ulat` and `bi~bili` are one morph each here."""
        for each in self.morphs:
            if each.type in (INFIX, REDUPLICANT):
                return in_each_language(_written, self.morphs)
        return self.morphs

    @property
    def joints(self) -> list[str]:
        """The sign before each of the written morphs; none before the first."""
        return _joints(self.written)

    @property
    def morph_line(self) -> str:
        return self.lines[0]

    @property
    def gloss_line(self) -> str:
        return self.lines[1]

    @property
    def lines(self) -> tuple[str, str]:
        """What two analyses share if they are the same to a reader."""
        return _lines(self)


@lru_cache(maxsize=50_000)
def _spelt(morph: Morph) -> tuple[str, str, bool]:
    """Its letters, its label, and whether it may be a clitic."""
    return morph.bare, morph.label, "=" in morph.form or morph.type == "clitic"


@lru_cache(maxsize=50_000)
def _lines(analysis: Analysis) -> tuple[str, str]:
    if not (written := analysis.written):
        return "", ".".join(analysis.gloss.split())
    forms, labels, clitics = zip(*map(_spelt, written), strict=True)
    if any(clitics):
        joints = _joints(written)
        morphs, glosses = ("".join(map(str.__add__, joints, each)) for each in (forms, labels))
    else:
        morphs, glosses = "-".join(forms), "-".join(labels)
    if analysis.gloss and not any(each.gloss for each in analysis.morphs):
        glosses = ".".join(analysis.gloss.split())
    return morphs, glosses


def _joints(morphs: Sequence[Morph]) -> list[str]:
    return [""] * bool(morphs) + [
        "=" if "=" in one.form[-1:] + two.form[:1] or "clitic" in (one.type, two.type) else "-"
        for one, two in pairwise(morphs)
    ]


class Word(NamedTuple):
    form: str
    analysis: Analysis | None = None
    is_guess: bool = False
    rival: Analysis | None = None  # that a colleague's version of the file has instead
    beneath: Analysis | None = None  # that the user's own ELAN tiers have, where ours differ


class Sentence(NamedTuple):
    text: str
    words: tuple[Word, ...] = ()  # without punctuation; none if the file does not tell them apart
    translation: str = ""
    speaker: str = ""
    times: tuple[int, int] | None = None  # in milliseconds
    fields: tuple[Field, ...] = ()
    problem: str = ""  # where it is and why, if its tiers do not line up
    paragraph: int = 0  # from 1, if the file has paragraphs
    reference: str = ""  # its name or number in the file
    recording: str = ""  # a URL or a path, if its text has several
    place: str = ""  # by which an export finds it in the file: in ELAN, its annotations' ids
    guid: str = ""  # by which FieldWorks knows it

    @property
    def main_translation(self) -> str:
        """Empty if the one that is shown only stands in, and is kept under its own language."""
        is_repeated = any(e.kind == "gls" and e.text == self.translation for e in self.fields)
        return "" if is_repeated else self.translation


class GlossedText(NamedTuple):
    title: str
    sentences: tuple[Sentence, ...]
    media: tuple[dict[str, str], ...] = ()  # each as the attributes of ELAN's MEDIA_DESCRIPTOR
    fields: tuple[Field, ...] = ()
    language: str = ""
    gloss_language: str = ""
    guid: str = ""  # by which FieldWorks knows it
    document: str = ""  # the UUID of the project's text that this is about, if that is known


class GlossedFile(NamedTuple):
    name: str
    texts: tuple[GlossedText, ...]

    @property
    def sentences(self) -> list[Sentence]:
        return [each for text in self.texts for each in text.sentences]

    @property
    def analysed(self) -> list[Word]:
        return [word for each in self.sentences for word in each.words if word.analysis]

    @property
    def problems(self) -> list[str]:
        return [each.problem for each in self.sentences if each.problem]


def located(words: Iterable[Word], text: str) -> list[tuple[Extent, Word]]:
    """Those of the words that stand in the text, in their order and whatever their case."""
    found, folded, at = [], fold(text), 0
    for word in words:
        if (start := folded.find(fold(word.form), at)) >= 0:
            at = start + len(word.form)
            found.append(((start, at), word))
    return found


def touching(text: str, words: Sequence[tuple[Extent, _Word]]) -> list[tuple[str, _Word | None]]:
    """Each word with the punctuation that touches it, and the punctuation that stands alone."""
    columns: list[tuple[str, _Word | None]] = []
    reached = 0
    for (start, end), word in [*words, ((len(text), len(text)), None)]:
        between, marks = text[reached:start], text[reached:start].split()
        if marks and columns and not between[0].isspace():
            columns[-1] = columns[-1][0] + marks.pop(0), columns[-1][1]
        opening = marks.pop() if word and marks and not between[-1].isspace() else ""
        columns += [(each, None) for each in marks]
        columns += [(opening + text[start:end], word)] if word else []
        reached = end
    return columns


def trimmed(word: str, first: str = APOSTROPHES, last: str = APOSTROPHES) -> str:
    """Without the punctuation around it, but for the signs that may be its first or last letter."""
    return word if word.isalpha() else _edges(first, last).sub("", word)


@lru_cache
def _edges(first: str, last: str) -> regex.Pattern[str]:
    return regex.compile(f"(?V1)^{_EDGE % (first or 'a')}|(?<=.){_EDGE % (last or 'a')}$")


def is_punctuation(token: str) -> bool:
    return not token.isalpha() and not any(map(str.isalnum, token))
