"""Links the morphs of analyses to the lexicon's entries and senses.

A morph in a text has a name, made of its form and the gloss that it was given. An entry's `link`
leads from that name to a sense, and texts show the gloss that this sense has now. So a sense is
reworded, merged or moved without touching a word of the texts.
"""

import uuid
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache, partial
from itertools import count, repeat
from weakref import WeakKeyDictionary

from harrisgui.corpus.interlinear.discontinuous import placed
from harrisgui.corpus.interlinear.glossed import (
    CIRCUMFIX,
    COPY,
    INFIX,
    REDUPLICANT,
    UNKNOWN,
    Analysis,
    Morph,
    Word,
)
from harrisgui.corpus.interlinear.leipzig import is_meaning
from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.inventory import is_morph
from harrisgui.engine.glosses.shapes import certain_shapes, plain
from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.lexicon.model.articles import (
    MAIN,
    Article,
    Sense,
    article_of,
    pos_and_gloss,
    written,
)
from harrisgui.lexicon.model.decisions import Question, Status, Subject
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.glossed_files import analysis_value, read_analysis
from harrisgui.lexicon.model.morph_types import FIELDWORKS_TYPES, WORD, bare, kind_of, type_shown_by
from harrisgui.lexicon.storage.originals import is_imported
from harrisgui.project.review.draft import Draft, checked_form
from harrisgui.project.review.senses import change_article
from harrisgui.runtime import limits

_article_of = lru_cache(maxsize=50_000)(article_of)
_NO_MORPH_TYPE = {"stem": WORD}  # a text does not say whether a stem is bound
_SENSES = uuid.UUID("6f1d3c52-7a0e-4b8f-9c41-2e5d8a7b3f10")  # the namespace of their keys
_MOST_RECUTS = 12  # of one morph; two reviewers' re-cuts might lead in a circle


def fieldworks_type(morph: Morph) -> str:
    return morph.type if morph.type in FIELDWORKS_TYPES else type_shown_by(morph.form)


def as_listed(morph: Morph) -> Morph:
    """As the lexicon has it. All the reduplicants on one side of their bases are one entry."""
    if morph.fields:
        morph = morph._replace(gloss=morph.sense_gloss)
    if morph.type != REDUPLICANT:
        return morph
    if is_meaning(morph.gloss):  # the second half of an echo compound
        return morph._replace(form=morph.bare, type="")
    return morph._replace(form=morph.form.replace(morph.bare, COPY), lexeme="", type="")


def _glosses(sense: Sense) -> set[str]:
    return {Morph("-", each).label for each in (sense.gloss, *sense.glosses.values())}


def link_name(morph: Morph) -> str:
    listed = as_listed(morph)
    return morph.link or f"{listed.lexeme or listed.form}\t{listed.gloss}"


def links_of(entry: Entry) -> dict[str, str]:
    """The key of the sense that each name leads to."""
    return _mentions(entry)[1] if Question.LINK in entry.more else {}


def _subject(morph: Morph) -> Subject:
    return Subject("morph", f"{morph.form}\t{link_name(morph)}")


def unglossed(morph: Morph) -> Morph:
    return Morph(morph.form, type=morph.type, within=morph.within)


def replace_everywhere(draft: Draft, morph: Morph, others: Iterable[Morph]) -> None:
    """In every analysis that has it, even one that a colleague approves meanwhile."""
    draft.answer_about(_subject(morph), Question.BECOMES, analysis_value(Analysis(tuple(others))))


def namesakes(lexicon: Lexicon, morph: Morph) -> list[Entry]:
    """The entries that are spelt as it is, and are of its kind."""
    return [each for each in _spelt_like(lexicon, morph) if _is_alike(each, morph)]


def _spelt_like(lexicon: Lexicon, morph: Morph) -> list[Entry]:
    form = morph.lexeme or morph.form
    spellings = [bare(form), form, fold(bare(form))]
    if not morph.gloss:  # as a cut has it, which knows neither capitals nor clitics
        spellings += [bare(form).capitalize(), form.replace("-", "=")]
    named = [entry for each in dict.fromkeys(spellings) for entry in lexicon.spelt(each)]
    if number := _homograph(morph):  # homographs may share a gloss
        named.sort(key=lambda each: (each.homograph or 1) == number, reverse=True)
    return named


class MorphEntries:
    """The lexicon as the analyses of words see it."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self._followed: dict[Analysis, Analysis] = {}
        self._morphs: dict[Morph, tuple[Morph, ...]] = {}
        self._found: dict[Morph, tuple[Entry, Sense | None] | None] = {}

    @cached_property
    def _by_variant(self) -> dict[str, list[Entry]]:
        found = defaultdict(list)
        for entry in self.lexicon.entries.values():
            for variant in _mentions(entry)[0] if Question.VARIANT in entry.more else ():
                found[variant].append(entry)
        return found

    @cached_property
    def _linking(self) -> dict[str, list[Entry]]:
        found = defaultdict(list)
        for entry in sorted(e for e in self.lexicon.entries.values() if Question.LINK in e.more):
            for name in links_of(entry):
                found[name].append(entry)
        return found

    def _target(self, morph: Morph) -> tuple[Entry, Sense] | None:
        name = link_name(morph)

        def entries() -> Iterator[Entry]:
            # Most often the link is on a namesake, and the lexicon need not be searched.
            yield from _spelt_like(self.lexicon, as_listed(morph))
            yield from self._linking.get(name, ())

        for entry in entries():
            if (key := links_of(entry).get(name)) is not None:
                return entry, _article_of(entry).sense(key)
        return None

    def find(self, morph: Morph) -> tuple[Entry, Sense | None] | None:
        """Its entry, by its form or as an allomorph; and the sense, if one has its gloss."""
        if morph not in self._found:
            self._found[morph] = self._find(morph) if morph.bare else None
        return self._found[morph]

    def _find(self, morph: Morph) -> tuple[Entry, Sense | None] | None:
        if morph.gloss and (target := self._target(morph)):
            return target
        morph = as_listed(morph)
        form, named = bare(morph.lexeme or morph.form), namesakes(self.lexicon, morph)
        varied = [each for each in self._by_variant.get(fold(form), ()) if _is_alike(each, morph)]
        if not morph.gloss:
            best = min(named or varied, key=precedence, default=None)
            return (best, None) if best else None
        for entry in named + varied:
            for sense in _article_of(entry).senses:
                if morph.label in _glosses(sense):
                    return entry, sense
        named = [e for e in named if bare(e.form) == form or not _article_of(e).gloss]
        if number := _homograph(morph):
            named = [each for each in named if (each.homograph or 1) == number]
        return (min(named, key=lambda each: each.homograph), None) if named else None

    def pos(self, morph: Morph) -> str:
        """Its sense's part of speech, or else the one that its file gave it."""
        _, sense = self.find(morph) or (None, None)
        return (sense.pos if sense else "") or morph.pos

    def followed(self, analysis: Analysis) -> Analysis:
        """As the lexicon now has its morphs, which may have been reworded or re-cut."""
        if (found := self._followed.get(analysis)) is None:
            morphs = tuple(each for morph in analysis.morphs for each in self._follow(morph))
            found = analysis
            if morphs != analysis.morphs:
                gloss = "" if analysis.gloss == analysis.gloss_line else analysis.gloss
                found = analysis._replace(morphs=morphs, gloss=gloss)
            self._followed[analysis] = found
        return analysis if found == analysis else found

    def _follow(self, morph: Morph, depth: int = 0) -> tuple[Morph, ...]:
        if not morph.gloss:
            return (morph,)
        if (found := self._morphs.get(morph)) is None:
            others = self.lexicon.value(_subject(morph), Question.BECOMES)
            if others and depth < _MOST_RECUTS:
                pieces = read_analysis(others).morphs
                if len(pieces) == 1:
                    pieces = (pieces[0]._replace(within=morph.within),)
                found = tuple(each for own in pieces for each in self._follow(own, depth + 1))
            else:
                target = self._target(morph)
                found = (in_sense(morph, target[1]) if target else morph,)
            self._morphs[morph] = found
        return found

    def meant(self, morph: Morph) -> Morph:
        """One that is approved now means what it says, even if its gloss once meant something
        that has since been reworded. It then gets a name of its own."""
        plain_name, named = link_name(morph._replace(link="")), morph
        for number in count(2):
            first, *others = self._follow(named)
            if not others and first.label in (morph.label, UNKNOWN):
                break
            named = morph._replace(link=f"{plain_name}\t{number}")
        return named

    def listed(self) -> dict[Morph, list[str]]:
        """Each sense as a morph, with the shapes that it may have."""
        entries = (each for each in self.lexicon.entries.values() if each.gloss or each.more)
        return {
            morph: shapes
            for entry in entries
            if entry.status != Status.REJECTED
            for morph, shapes in _as_morphs(entry)
        }


_OF_DRAFTS = WeakKeyDictionary[Draft, MorphEntries]()


def entries_of(draft: Draft) -> MorphEntries:
    """One for all the rows of a table, since it may have to search the lexicon."""
    if draft not in _OF_DRAFTS:
        _OF_DRAFTS[draft] = MorphEntries(draft.lexicon)
    return _OF_DRAFTS[draft]


def precedence(entry: Entry) -> tuple[bool, bool, int]:
    """Among the entries that a piece of a word may stand for."""
    return entry.status == Status.REJECTED, entry.morph_type == WORD, entry.homograph


def in_sense(morph: Morph, sense: Sense) -> Morph:
    """With that sense's glosses, and still under the name that it had."""
    listed = as_listed(morph)
    if listed.gloss == sense.gloss or listed.label in _glosses(sense):
        return morph
    fields = (
        each._replace(text=sense.glosses.get(each.language, each.text))
        if each.kind == "gls" and each.language
        else each
        for each in morph.fields
    )
    gloss = morph.gloss.replace(listed.gloss, sense.gloss, 1)
    return morph._replace(gloss=gloss, fields=tuple(fields), link=link_name(morph))


@lru_cache(maxsize=50_000)
def _mentions(entry: Entry) -> tuple[list[str], dict[str, str]]:
    more = entry.parsed("more")
    variants = (each for each in more if each.startswith(Question.VARIANT))
    links = (each for each in more if each.startswith(Question.LINK))
    return (
        [fold(bare(each.removeprefix(Question.VARIANT))) for each in variants],
        {each.removeprefix(Question.LINK): more[each] for each in links},
    )


@lru_cache(maxsize=50_000)
def _as_morphs(entry: Entry) -> list[tuple[Morph, list[str]]]:
    article, form = _article_of(entry), written(entry)
    shapes = [fold(bare(each)) for each in (form, *article.variants) if " " not in each]
    own_type = INFIX * (article.type == INFIX)
    if (entry.morph_type == "affix" and not own_type) or form in (f"{COPY}-", f"-{COPY}"):
        return []
    senses = (each for each in article.senses if each.gloss)
    return [(Morph(form, each.gloss, type=own_type, pos=each.pos), shapes) for each in senses]


def _homograph(morph: Morph) -> int:
    number = morph.item("hn")
    return int(number) if number.isdecimal() and len(number) < 5 else 0


def _is_alike(entry: Entry, morph: Morph) -> bool:
    """A stem is no affix, and a prefix no suffix. A circumfix shows in a word as both."""
    kind = entry.morph_type if entry.morph_type != WORD else kind_of(type_shown_by(entry.form))
    own = kind_of(fieldworks_type(morph))
    is_clitic = "clitic" in _article_of(entry).type + fieldworks_type(morph)
    if entry.form == morph.lexeme and kind == "affix" and own != WORD:
        return True
    kind, own = (_NO_MORPH_TYPE.get(each, each) for each in (kind, own))
    return kind == own or (is_clitic and WORD in (kind, own))


def _shapes(words: Iterable[Word]) -> dict[Morph, dict[str, None]]:
    """Each glossed morph, with the ways it is written."""
    shapes: dict[Morph, dict[str, None]] = {}
    for form, analysis in dict.fromkeys((fold(each.form), lesson_in(each)) for each in words):
        morphs = placed(form, analysis).morphs if analysis else ()
        for morph, shape in zip(morphs, certain_shapes(form, morphs) or repeat(""), strict=False):
            if morph.gloss and is_morph(morph.bare) and len(morph.form) < limits.FORM_CHARACTERS:
                ways = [morph.bare] * bool(morph.lexeme) + [shape.strip("-")]
                # A copy, a half and a variant with a meaning of its own are no allomorphs.
                if morph.type in (REDUPLICANT, CIRCUMFIX) or morph.sense_gloss != morph.gloss:
                    ways = []
                shapes.setdefault(as_listed(morph), {}).update(dict.fromkeys(filter(plain, ways)))
    return shapes


def enter_morphs(draft: Draft, words: Iterable[Word]) -> None:
    """Link the approved morphs to their senses, adding those and the entries that are missing.

    An entry from a dictionary keeps its senses as they are, and only learns allomorphs."""
    known, made = entries_of(draft), dict[tuple[str, str, int], Entry]()
    for morph, shapes in _shapes(words).items():
        if others := draft.lexicon.value(_subject(morph), Question.BECOMES):
            if read_analysis(others).is_glossed:
                continue
            draft.answer_about(_subject(morph), Question.BECOMES, None)  # its entry comes back
        entry, sense = known.find(morph) or (_new_entry(draft, morph, made), None)
        if entry.status == Status.REJECTED:
            continue
        article = draft.articles.get(entry.id) or article_of(entry)
        sense = sense or next((e for e in article.senses if morph.label in _glosses(e)), None)
        if not sense and not (is_imported(entry) and article.gloss):
            sense = _new_sense(draft, entry, article, morph)
        change_article(draft, entry, partial(_with_allomorphs, entry, morph, shapes))
        link_to_sense(draft, entry, link_name(morph), sense.key if sense else None)
        if not entry.word and entry.status in (Status.UNDECIDED, Status.ACCEPTED):
            draft.answer(entry, Question.WORD, Status.ACCEPTED)


def link_to_sense(draft: Draft, entry: Entry, name: str, key: str | None) -> None:
    """The sense then stays, even if whoever entered it undoes that."""
    if draft.value(entry, link := Question.LINK + name) != key:
        draft.answer(entry, link, key)
    own = () if key is None else (Question.SENSE + key, *pos_and_gloss(key))
    draft.presume(entry, (Question.WORD, Question.TYPE, link, *own))


def _new_entry(draft: Draft, morph: Morph, made: dict[tuple[str, str, int], Entry]) -> Entry:
    form, morph_type = checked_form(morph.lexeme or morph.form), fieldworks_type(morph)
    if "..." in form or "…" in form:
        morph_type = CIRCUMFIX
    kind = kind_of(morph_type)
    key = (draft.lexicon.key_of(form, kind), kind, number := _homograph(morph))
    if key not in made:
        taken = {each.homograph for each in draft.lexicon.homographs(form, kind)}
        number = draft.next_homograph(form, kind) if number in taken else number
        entry = made[key] = draft.new_entry(form if kind == "affix" else bare(form), kind, number)
        change_article(draft, entry, lambda article: article._replace(type=morph_type))
    return made[key]


def _new_sense(draft: Draft, entry: Entry, article: Article, morph: Morph) -> Sense:
    """In the place of one that has no gloss, if there is one. Its key follows from the gloss, so
    two reviewers' senses are one if they agree, and two if they do not."""
    key = str(uuid.uuid5(_SENSES, f"{entry.homograph}\t{link_name(morph)}"))
    while article.sense(key).gloss:  # it had this gloss, and was reworded
        key = str(uuid.uuid5(_SENSES, key))
    old = next((each for each in article.senses if not each.gloss), Sense(key))
    further = {tag: text for kind, tag, text in sorted(morph.fields) if kind == "gls" and tag}
    new = old._replace(
        key=old.key if is_imported(entry) and old in article.senses else key,
        pos=old.pos or morph.pos,
        glosses={MAIN: morph.gloss, **further},
    )
    senses = tuple(new if each is old else each for each in article.senses)
    change_article(draft, entry, lambda own: own._replace(senses=senses).with_sense(new))
    return new


def _with_allomorphs(
    entry: Entry, morph: Morph, shapes: Mapping[str, None], article: Article
) -> Article:
    def allomorphs() -> Iterator[str]:
        known = {fold(bare(each)) for each in (entry.form, *article.variants)}
        for shape in shapes:
            if fold(shape) not in known:
                known.add(fold(shape))
                yield morph.form.replace(morph.bare, shape) if entry.morph_type != WORD else shape

    return article._replace(variants=(*article.variants, *allomorphs()))
