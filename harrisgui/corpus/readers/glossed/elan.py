"""Reads ELAN's utterances, with the words, morphs, glosses and translations that belong to them."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import Field, GlossedText, Sentence, Word, trimmed
from harrisgui.corpus.interlinear.leipzig import Misaligned
from harrisgui.corpus.readers.choices import Choices
from harrisgui.corpus.readers.content import Content, text_of
from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.corpus.readers.formats.elan import Annotation, ElanTier, Tree, parse_elan
from harrisgui.corpus.readers.glossed.baseline import baseline, is_left_open
from harrisgui.corpus.readers.glossed.cells import Cell
from harrisgui.corpus.readers.glossed.judging import Held, judged
from harrisgui.corpus.readers.glossed.languages import keyed, translated, with_languages
from harrisgui.corpus.readers.glossed.tiers import (
    OF_MORPHS,
    OF_WORDS,
    analysed,
    cells_of,
    grouped,
    in_text,
    told_problems,
    with_word_items,
    words_of,
)
from harrisgui.corpus.readers.roles import (
    GLOSS,
    MORPHS,
    NOTE,
    REFERENCE,
    SPEAKER,
    TEXT,
    TRANSLATION,
    WORD_GLOSS,
    WORDS,
    Role,
    item_role,
    kind_of,
)
from harrisgui.corpus.readers.transcription import Tier, choose
from harrisgui.corpus.versions.comparing import common_items

OUR_TYPES = "harrisgui-"  # how the linguistic types begin of the tiers that our export adds
_MOST = 0.5  # of an independent tier's annotations, or of a time that two of them share


class _Item(NamedTuple):
    value: str
    path: tuple[str, ...]  # its annotation in each of its tier's levels
    id: str


_Items = Mapping[str, Sequence[_Item]]  # by tier


def read_elan(
    text: str, name: object, wanted: Sequence[str], choices: Choices | None = None
) -> Content:
    root, choices = parse_xml(text, name), choices or Choices()
    tree = Tree(parse_elan(root, name))
    told = choices.roles_of(tree.tiers)
    typed = (e.name for e in tree.tiers.values() if e.linguistic_type.startswith(OUR_TYPES))
    ours = {name: role for name in typed if (role := item_role(name))}
    read, warnings = choose(list(map(_described, tree.tiers.values())), wanted, ours | told)
    said = [name for name in tree.tiers if read[name]]
    speakers = _speakers(tree, said, ours)
    if is_left_open(wanted, told):
        found_in = ([e for e in own if e.name not in ours] for own in speakers.values())
        spelt = {baseline(own[0], own[1:], told)[0].name for own in found_in if own}
        if spelt and spelt != set(said):
            read, warnings = {name: name in spelt for name in read}, []
            said = [name for name in tree.tiers if read[name]]
            speakers = _speakers(tree, said, ours)
    kinds, tiers = dict.fromkeys(tree.tiers, NOTE), list[Held]()
    for own, *others in speakers.values():
        found = judged(own, [each for each in others if each.name not in ours], told)
        kinds |= {name: kind for name, kind in found.items() if kinds[name] == NOTE}
        tiers += [own, *others]
    kinds |= {name: role.kind for name, role in (ours | told).items() if role.kind != TEXT}
    tiers.sort(key=lambda each: each.name not in ours)
    roles, main = with_languages(tiers, kinds | dict.fromkeys(said, TEXT), told, choices)
    lines = sorted(
        ((speaker, line) for speaker in speakers for line in speaker.lines),
        key=lambda each: each[1].annotation.start,
    )
    media = tuple(dict(each.attrib) for each in root.iter("MEDIA_DESCRIPTOR"))

    def texts() -> list[GlossedText]:
        readers = {each: each.reader(roles, main, ours) for each in speakers}
        sentences = tuple(readers[speaker].sentence(line) for speaker, line in lines)
        spoken = [roles[each].language for each in said] + [
            role.language for name in tree.tiers if (role := item_role(name)) and role.kind == WORDS
        ]
        return [GlossedText("", sentences, media, (), next(filter(None, spoken), ""), main)]

    whole = "\n".join(line.text for _, line in lines)
    return Content([("", whole)], read, warnings, texts, roles, told)


def _speakers(
    tree: Tree, said: Sequence[str], ours: Mapping[str, Role]
) -> dict["_Speaker", list[Held]]:
    """Each with what its tiers hold."""
    speakers = [_Speaker(tree, name, said) for name in said]
    _attach_independent_tiers(tree, speakers)
    return {each: each.held(ours) for each in speakers}


def _described(tier: ElanTier) -> Tier:
    filled = [each for each in tier.annotations if each.value]
    return Tier(
        tier.name,
        [each.value for each in filled],
        [(each.start, each.end) for each in filled],
        tier.participant,
        tier.linguistic_type,
        tier.parent,
        tier.has_vocabulary,
    )


class _Line(NamedTuple):
    annotation: Annotation
    text: str
    items: dict[str, list[_Item]]


class _Speaker:
    """A tier of text, and the tiers that belong with it."""

    def __init__(self, tree: Tree, text: str, said: Sequence[str]) -> None:
        self.tree, self.text, self.top = tree, text, tree.line_tier(text)
        above = (tree.tiers[each].participant for each in tree.ancestry(text))
        self.name = next(filter(None, above), "") or text.partition("@")[2]
        # Two speakers' tiers may depend on one tier of references.
        others = {each for each in said if each not in tree.ancestry(text)}
        self.levels: dict[str, tuple[str, ...]] = {}
        self._foreign = {name for name in tree.tiers if self._is_foreign(name, others)}
        self.lines: list[_Line] = []
        for each in tree.tiers[self.top].annotations:
            items = self.gather(each, self.top, defaultdict(list))
            if line := text_of([_value(items, text)]):
                self.lines.append(_Line(each, line, items))

    def _is_foreign(self, name: str, others: set[str]) -> bool:
        if name in self.tree.ancestry(self.text):
            return False
        own, speaker = self.text.partition("@")[2], name.partition("@")[2]
        is_anothers = speaker != own and any(each.endswith(f"@{speaker}") for each in others)
        return is_anothers or (name in others and self.text not in self.tree.ancestry(name))

    def gather(
        self,
        annotation: Annotation,
        tier: str,
        items: dict[str, list[_Item]],
        levels: tuple[str, ...] = (),
        path: tuple[str, ...] = (),
    ) -> dict[str, list[_Item]]:
        """Adds it to a line's items, with all that depends on it."""
        self.levels[tier] = levels
        items[tier].append(_Item(annotation.value, path, annotation.id))
        for name, child in self.tree.children.get((tier, annotation.id), ()):
            if name not in self._foreign and name != self.top:
                step = self.tree.divides(name) and bool(levels or name not in self.tree.undivided)
                self.gather(child, name, items, levels + (name,) * step, path + (child.id,) * step)
        return items

    def held(self, ours: Mapping[str, Role]) -> list[Held]:
        """The text first."""
        values: dict[str, dict[int, list[str]]] = {self.text: {}}
        values |= {name: {} for name in self.tree.tiers if name in self.levels}
        for number, line in enumerate(self.lines):
            for name, items in line.items.items():
                if own := [each.value for each in items if each.value]:
                    values[name][number] = own
        above = self.tree.ancestry(self.text)
        return [
            Held(
                name,
                own,
                self.levels.get(name, ()),
                self.name,
                self.tree.tiers[name].language,
                name in above,
                "" if name in ours else self.text,
            )
            for name, own in values.items()
        ]

    def reader(self, roles: Mapping[str, Role], main: str, ours: Mapping[str, Role]) -> "_Reader":
        names = [name for name in self.tree.tiers if name in self.levels and name != self.text]
        layers = [[name for name in names if (name in ours) == own] for own in (True, False)]
        return _Reader(self, roles, main, layers)


def _attach_independent_tiers(tree: Tree, speakers: Sequence[_Speaker]) -> None:
    """A tier that does not hang on them belongs to the lines whose times it has, or nearly has."""
    above = {name for each in speakers for name in tree.ancestry(each.text)}
    lines = [(speaker, line) for speaker in speakers for line in speaker.lines]
    lines.sort(key=lambda each: each[1].annotation.start)
    starts = [line.annotation.start for _, line in lines]

    def best(tier: ElanTier, own: Annotation) -> Iterator[tuple[float, float, int]]:
        """How much of the annotation, and of both, lies in the line; and which line that is."""
        who = tier.participant or tier.name.partition("@")[2]
        is_known = any(each.name == who for each in speakers)
        last, found = bisect_right(starts, own.end), []
        for at in range(max(bisect_right(starts, own.start) - 2 * len(speakers), 0), last):
            speaker, (line, *_) = lines[at]
            shared = min(own.end, line.end) - max(own.start, line.start)
            if shared > 0 and not (who and is_known and speaker.name != who):
                both = max(own.end, line.end) - min(own.start, line.start)
                found.append((shared / (own.end - own.start), shared / both, at))
        yield from [each for each in sorted(found)[-1:] if each[0] > _MOST or each[1] > _MOST]

    for name in sorted(tree.tiers, key=lambda each: len(tree.ancestry(each))):
        tier, is_taken = tree.tiers[name], any(name in each.levels for each in speakers)
        if is_taken or name in above or any(each.parent for each in tier.annotations):
            continue
        annotations = sorted(tier.annotations, key=lambda each: each.start)
        places = [(each, *place) for each in annotations for place in best(tier, each)]
        if len(places) < _MOST * len(annotations):
            continue
        is_in_step = sum(both > _MOST for _, _, both, _ in places) >= _MOST * len(places)
        divides = not is_in_step or len(places) > 1.3 * len({at for *_, at in places})
        for each, _, _, at in places:
            speaker, line = lines[at]
            speaker.gather(each, name, line.items, (name,) * divides, (each.id,) * divides)


def _value(items: _Items, name: str) -> str:
    return text_of([" ".join(each.value for each in items.get(name, ()))])


def _over(ours: list[Word], theirs: Sequence[Word]) -> list[Word]:
    """What we only guessed does not hide what the user's own tiers say."""
    forms = ([trimmed(each.form) for each in words] for words in (ours, theirs))
    for at, other in common_items(*forms):
        own, beneath = ours[at], theirs[other].analysis
        if beneath and beneath.is_glossed and not theirs[other].is_guess:
            if own.is_guess or not own.analysis:
                ours[at] = Word(own.form, beneath)
            elif own.analysis.lines != beneath.lines:
                ours[at] = own._replace(beneath=beneath)
    return ours


class _Reader:
    """Makes sentences of one speaker's lines. Our own tiers are a layer above the user's."""

    def __init__(
        self, speaker: _Speaker, roles: Mapping[str, Role], main: str, layers: Sequence[list[str]]
    ) -> None:
        self.speaker, self.levels, self.roles, self.main = speaker, speaker.levels, roles, main
        self.layers, self.keys = layers, [keyed(roles, names, main) for names in layers]

    def sentence(self, line: _Line) -> Sentence:
        value, theirs = partial(_value, line.items), self.keys[-1]
        notes = (
            Field(name, "", value(name))
            for name in self.layers[-1]
            if self.roles[name].kind == NOTE and not self.levels[name]
        )
        sentence = Sentence(
            line.text,
            speaker=value(theirs.get(SPEAKER, "")) or self.speaker.name,
            times=(line.annotation.start, line.annotation.end),
            fields=tuple(each for each in notes if each.text),
            reference=value(theirs.get(REFERENCE, "")),
            place=" ".join(each.id for each in line.items[self.speaker.text] if each.value),
        )
        ours, own = (
            [(self.roles[e].language, value(e)) for e in names if self.roles[e].kind == TRANSLATION]
            for names in self.layers
        )
        replaced = {language for language, text in ours if text}
        replaced |= {""} if self.main in replaced else set()
        own = [each for each in own if each[0] not in replaced]
        sentence = translated(sentence, ours + own, self.main)
        is_ours = bool(value(self.keys[0].get(WORDS, "")))
        problems: list[str] = []
        try:
            words = self._words(line, self.keys[0] if is_ours else theirs, problems)
        except Misaligned as error:
            words, problems = [], [str(error)]
        with suppress(Misaligned):
            words = _over(words, self._words(line, theirs, [])) if is_ours else words
        problem = told_problems(f"at {line.annotation.start / 1000:.1f} s", problems)
        return sentence._replace(words=tuple(words), problem=problem)

    def _words(self, line: _Line, keys: Mapping[str, str], problems: list[str]) -> list[Word]:
        items, levels = line.items, self.levels
        leading = keys.get(MORPHS) or keys.get(GLOSS) or keys.get(WORD_GLOSS)
        if not leading:
            return []
        words = keys.get(WORDS, self.speaker.text)
        tiers = {key: name for key, name in keys.items() if kind_of(key) in OF_MORPHS + OF_WORDS}
        if not levels[leading]:
            said = {key: _value(items, name) for key, name in tiers.items()}
            return words_of(said | {TEXT: line.text}, problems)
        if levels[words] and levels[words][-1] in levels[leading]:
            return self._under_words(line, words, tiers, problems)
        if not (cells := self._cells(items, tiers, 0)):
            return []
        of_words = {
            key: [each.value for each in items.get(name, ())]
            for key, name in tiers.items()
            if kind_of(key) in OF_WORDS
        }
        return analysed(
            with_word_items(grouped(line.text, cells, problems), of_words), False, problems
        )

    def _under_words(
        self, line: _Line, words: str, tiers: Mapping[str, str], problems: list[str]
    ) -> list[Word]:
        levels, depth = self.levels, len(self.levels[words])
        under: dict[tuple[str, ...], dict[str, list[_Item]]] = defaultdict(
            lambda: defaultdict(list)
        )
        forms = line.items.get(words, [])
        for name in tiers.values():
            own = line.items.get(name, [])
            if levels[name][:depth] != levels[words]:  # beside the words, with a value for each
                values = (
                    [e.value for e in own] if levels[name] else _value(line.items, name).split()
                )
                pairs = zip(values, forms, strict=True) if len(values) == len(forms) else ()
                own = [_Item(value, word.path, "") for value, word in pairs]
            for each in own:
                under[each.path[:depth]][name].append(each)
        groups = []
        for word in forms:
            items = under[word.path]
            whole = {key: said for key, name in tiers.items() if (said := _value(items, name))}
            cells = self._cells(items, tiers, depth) if MORPHS in whole else []
            of_word = {key: own for key, own in whole.items() if kind_of(key) in OF_WORDS}
            first = cells[0] | of_word if cells else whole
            groups.append((text_of([word.value]), [first, *cells[1:]]))
        are_morphs = MORPHS in tiers and len(levels[tiers[MORPHS]]) > depth
        return analysed(in_text(line.text, groups, problems), are_morphs, problems)

    def _cells(self, items: _Items, tiers: Mapping[str, str], depth: int) -> list[Cell]:
        """The morphs of a word or a line. A tier that does not hang on them is paired by count."""
        key = MORPHS if MORPHS in tiers else GLOSS if GLOSS in tiers else WORD_GLOSS
        own, columns = self.levels[tiers[key]], {}
        morphs = [each for each in items.get(tiers[key], ()) if each.value]
        for role, name in tiers.items():
            if kind_of(role) in OF_WORDS and role != key:
                continue
            if self.levels[name][: len(own)] == own or len(own) == depth:
                values = defaultdict(list)
                for each in items.get(name, ()):
                    values[each.path[: len(own)]].append(each.value)
                columns[role] = [text_of([" ".join(values[each.path])]) for each in morphs]
            elif len(found := items.get(name, ())) == 1 < len(morphs):
                columns[role] = _value(items, name).split()
            else:
                columns[role] = [text_of([each.value]) for each in found]
        return cells_of({GLOSS if role == WORD_GLOSS else role: v for role, v in columns.items()})
