"""ELAN's dependent tiers: words, morphs, glosses and translations under each utterance."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from harrisgui.corpus.interlinear.glossed import (
    Analysis,
    Field,
    GlossedText,
    Sentence,
    Word,
    is_punctuation,
)
from harrisgui.corpus.interlinear.leipzig import Misaligned
from harrisgui.corpus.readers.content import Content, text_of
from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.corpus.readers.formats import elan
from harrisgui.corpus.readers.formats.elan import Annotation, ElanTier, holds_words, parse_elan
from harrisgui.corpus.readers.glossed.tiers import (
    GLOSS,
    GUESS,
    MORPHS,
    POS,
    STATUS,
    TEXT,
    TRANSLATION,
    Cell,
    analysis_of,
    role_of,
    words_of,
)

_ASSOCIATION = "Symbolic_Association"


def read_elan(text: str, name: object, wanted: Sequence[str]) -> Content:
    content = elan.read_elan(text, name, wanted)
    read = [tier for tier, is_read in content.tiers.items() if is_read]
    return replace(content, lines=lambda: read_texts(text, name, read))


def read_texts(text: str, name: object, read: Collection[str]) -> list[GlossedText]:
    root = parse_xml(text, name)
    tree = _Tree(parse_elan(root, name))
    said = [
        each for tier in tree.tiers if tier in read for each in _Speaker(tree, tier).sentences()
    ]
    media = tuple(dict(each.attrib) for each in root.iter("MEDIA_DESCRIPTOR"))
    return [GlossedText("", tuple(sorted(said, key=lambda each: (each.times or (0,))[0])), media)]


class _Tree:
    def __init__(self, tiers: Sequence[ElanTier]) -> None:
        self.tiers = {each.name: each for each in tiers}
        self._children: dict[tuple[str, str], list[Annotation]] = defaultdict(list)
        for tier in tiers:
            if parent := self.tiers.get(tier.parent or ""):
                above = sorted(parent.annotations, key=lambda each: each.start)
                starts = [each.start for each in above]
                for each in tier.annotations if above else ():
                    owner = each.parent or above[max(bisect_right(starts, each.start) - 1, 0)].id
                    self._children[owner, tier.name].append(each)

    def ancestry(self, name: str) -> list[str]:
        """The tier, its parent, and so on."""
        names = [name]
        while (parent := self.tiers[names[-1]].parent) in self.tiers and parent not in names:
            names.append(parent or "")
        return names

    def divides(self, name: str) -> bool:
        """Whether an annotation of its parent may have several of this tier's."""
        tier = self.tiers[name]
        if tier.constraint or tier.parent not in self.tiers:
            return tier.constraint not in ("", _ASSOCIATION)
        owners = [each.parent for each in tier.annotations]
        return len(set(owners)) < len(owners)

    def level(self, name: str) -> str:
        """The highest tier whose annotations go one to one with this one's."""
        names = self.ancestry(name)
        return next(filter(self.divides, names), names[-1])

    def under(self, annotation: Annotation, own: str, name: str) -> list[Annotation]:
        """The annotations of the tier `name` below one of the tier `own`."""
        names, found = self.ancestry(name), [annotation]
        for tier in reversed(names[: names.index(own)]):
            found = [child for each in found for child in self._children.get((each.id, tier), ())]
        return found

    def value(self, annotation: Annotation, own: str, name: str) -> str:
        return text_of([" ".join(each.value for each in self.under(annotation, own, name))])


class _Speaker:
    """A tier of text, and the tiers that belong with it."""

    def __init__(self, tree: _Tree, text: str) -> None:
        self.tree, self.text = tree, text
        tier = tree.tiers[text]
        values = [each.value for each in tier.annotations if each.value]
        is_of_words = tree.divides(text) and holds_words(values)
        self.top = tree.level(tier.parent or text if is_of_words else text)
        self.kin = [
            name
            for name, each in tree.tiers.items()
            if self.top in tree.ancestry(name) and name != text and each.annotations
        ]
        self.morphs = self._morph_tier()
        parts = [name for name in (text, *self.kin) if name != self.top and tree.divides(name)]
        above = tree.ancestry(self.morphs) if self.morphs else parts[::-1]
        named = (name for name in reversed(above) if name in parts and name != self.morphs)
        self.words = next(named, "")
        if self.words and not self.morphs and GLOSS not in self._roles_at(self.words):
            self.words = ""
        self.of_sentence = self._roles_at(self.top)
        self.of_word = self._roles_at(self.words) if self.words else {}
        self.is_divided = bool(self.morphs and tree.divides(self.morphs))
        self.of_morph = self._roles_at(self.morphs) if self.is_divided else {}
        if self.is_divided:
            unnamed = [each for each in self._at(self.morphs) if each not in self.of_morph.values()]
            if unnamed:
                self.of_morph.setdefault(GLOSS, unnamed[0])
            self.of_morph[MORPHS] = self.morphs
        # FieldWorks calls the translation of a phrase its gloss.
        gloss = self.of_sentence.get(GLOSS, "")
        if gloss and (self.words or self.is_divided or "phrase" in gloss.lower()):
            self.of_sentence.setdefault(TRANSLATION, self.of_sentence.pop(GLOSS))

    def _morph_tier(self) -> str:
        """By its name, or else as what divides the words."""
        tree = self.tree
        named = [name for name in self.kin if role_of(name) == MORPHS]
        deep = [
            name
            for name in self.kin
            if tree.divides(name)
            and sum(map(tree.divides, tree.ancestry(name)[: tree.ancestry(name).index(self.top)]))
            == 2
            and self._at(name)
        ]
        return next(iter(named + deep), "")

    def _at(self, level: str) -> list[str]:
        return [name for name in self.kin if name != level and self.tree.level(name) == level]

    def _roles_at(self, level: str) -> dict[str, str]:
        return {role: name for name in reversed(self._at(level)) if (role := role_of(name))}

    def sentences(self) -> Iterator[Sentence]:
        tree, top = self.tree, self.top
        tiers = (tree.tiers[each] for each in tree.ancestry(self.text))
        speaker = next((each.participant for each in tiers if each.participant), "")
        others = [
            name
            for name in (top, *self._at(top))
            if name != self.text and name not in self.of_sentence.values()
        ]
        for each in tree.tiers[top].annotations:
            if not (text := tree.value(each, top, self.text)):
                continue
            said = self._cell(each, top, self.of_sentence)
            fields = (Field(name, "", tree.value(each, top, name)) for name in others)
            sentence = Sentence(
                text,
                translation=said.pop(TRANSLATION, ""),
                speaker=speaker or self.text.partition("@")[2],
                times=(each.start, each.end),
                fields=tuple(field for field in fields if field.text),
            )
            try:
                yield sentence._replace(words=tuple(self._words(each, said | {TEXT: text})))
            except Misaligned as error:
                yield sentence._replace(problem=f"at {each.start / 1000:.1f} s: {error}")

    def _cell(self, annotation: Annotation, own: str, tiers: Mapping[str, str]) -> Cell:
        return {role: self.tree.value(annotation, own, name) for role, name in tiers.items()}

    def _morphs(self, annotation: Annotation, own: str) -> list[Cell]:
        morphs = self.tree.under(annotation, own, self.morphs) if self.is_divided else []
        return [self._cell(each, self.morphs, self.of_morph) for each in morphs if each.value]

    def _words(self, utterance: Annotation, said: Cell) -> list[Word]:
        if not self.words:
            cells = self._morphs(utterance, self.top)
            return words_of(
                said
                | {
                    role: " ".join(".".join(each[role].split()) or "***" for each in cells)
                    for role in (self.of_morph if cells else ())
                }
            )
        words = []
        for each in self.tree.under(utterance, self.top, self.words):
            if not is_punctuation(form := text_of([each.value])):
                own = self._cell(each, self.words, self.of_word)
                analysis: Analysis | None
                if cells := self._morphs(each, self.words):
                    analysis = analysis_of(form, cells) or Analysis()
                    analysis = analysis._replace(gloss=own.get(GLOSS, ""), pos=own.get(POS, ""))
                else:
                    analysis = analysis_of(form, [own])
                words.append(Word(form, analysis, own.get(STATUS) == GUESS))
        return words
