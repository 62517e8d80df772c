"""Links the morphs of analyses to the lexicon's entries and senses."""

import uuid
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache, partial
from itertools import repeat

from harrisgui.corpus.interlinear.discontinuous import placed
from harrisgui.corpus.interlinear.glossed import (
    CIRCUMFIX,
    COPY,
    INFIX,
    REDUPLICANT,
    Analysis,
    Morph,
    Word,
)
from harrisgui.corpus.interlinear.leipzig import is_meaning
from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.inventory import is_morph
from harrisgui.engine.glosses.shapes import certain_shapes, plain
from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.lexicon.model.articles import FIRST, MAIN, Article, Sense, article_of, written
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.morph_types import FIELDWORKS_TYPES, WORD, bare, kind_of, type_shown_by
from harrisgui.lexicon.storage.originals import is_imported
from harrisgui.project.review.draft import Draft, checked_form
from harrisgui.project.review.senses import change_article
from harrisgui.runtime import limits

_article_of = lru_cache(maxsize=50_000)(article_of)
_NO_MORPH_TYPE = {"stem": WORD}  # a text does not say whether a stem is bound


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


def _link(morph: Morph) -> str:
    return f"{Question.LINK}{morph.lexeme or morph.form}\t{morph.gloss}"


class MorphEntries:
    """The lexicon as the glosses of a text see it."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._followed: dict[Analysis, Analysis] = {}

    @cached_property
    def _by_variant(self) -> dict[str, list[Entry]]:
        found = defaultdict(list)
        for entry in self._lexicon.entries.values():
            for variant in _mentions(entry)[0] if entry.more else ():
                found[variant].append(entry)
        return found

    @cached_property
    def _linked(self) -> dict[str, tuple[Entry, str]]:
        return _links_of(self._lexicon.entries.values())

    def find(self, morph: Morph) -> tuple[Entry, Sense | None] | None:
        """Its entry, by its form or as an allomorph; and the sense, if one has its gloss."""
        morph = as_listed(morph)
        form, link, number = morph.lexeme or morph.form, _link(morph), _homograph(morph)
        spellings = dict.fromkeys([bare(form), form, fold(bare(form))])
        named = [entry for each in spellings for entry in self._lexicon.spelt(each)]
        if number:  # homographs may share a gloss
            named.sort(key=lambda each: (each.homograph or 1) == number, reverse=True)
        # Most often the link is on a namesake, and the lexicon need not be searched.
        if linked := _links_of(reversed(named)).get(link) or self._linked.get(link):
            entry, key = linked
            if (sense := _article_of(entry).sense(key)).gloss:
                return entry, sense
        named = [each for each in named if _is_alike(each, morph)]
        varied = [e for e in self._by_variant.get(fold(bare(form)), ()) if _is_alike(e, morph)]
        for entry in named + varied:
            for sense in _article_of(entry).senses:
                if morph.label in _glosses(sense):
                    return entry, sense
        named = [e for e in named if bare(e.form) == bare(form) or not e.gloss]
        if number:
            named = [each for each in named if (each.homograph or 1) == number]
        return (min(named, key=lambda each: each.homograph), None) if named else None

    def followed(self, analysis: Analysis) -> Analysis:
        """With the glosses that its senses have now, since one may have been reworded."""
        if (found := self._followed.get(analysis)) is None:
            morphs = tuple(map(self._follow, analysis.morphs))
            found = analysis if morphs == analysis.morphs else analysis._replace(morphs=morphs)
            self._followed[analysis] = found
        return found

    def _follow(self, morph: Morph) -> Morph:
        listed = as_listed(morph)
        if not (linked := self._linked.get(_link(listed))):
            return morph
        sense = _article_of(linked[0]).sense(linked[1])
        if not sense.gloss or listed.gloss == sense.gloss or listed.label in _glosses(sense):
            return morph
        return morph._replace(gloss=morph.gloss.replace(listed.gloss, sense.gloss, 1))

    def listed(self) -> dict[Morph, list[str]]:
        """Each sense as a morph, with the shapes that it may have."""
        entries = (each for each in self._lexicon.entries.values() if each.gloss or each.more)
        return {
            morph: shapes
            for entry in entries
            if entry.status != Status.REJECTED
            for morph, shapes in _as_morphs(entry)
        }


def _links_of(entries: Iterable[Entry]) -> dict[str, tuple[Entry, str]]:
    return {link: (each, key) for each in entries if each.more for link, key in _mentions(each)[1]}


@lru_cache(maxsize=50_000)
def _mentions(entry: Entry) -> tuple[list[str], list[tuple[str, str]]]:
    more = entry.parsed("more")
    variants = (each for each in more if each.startswith(Question.VARIANT))
    return (
        [fold(bare(each.removeprefix(Question.VARIANT))) for each in variants],
        [(each, key) for each, key in more.items() if each.startswith(Question.LINK)],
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
    known, made = MorphEntries(draft.lexicon), dict[tuple[str, str, int], Entry]()
    for morph, shapes in _shapes(words).items():
        entry, sense = known.find(morph) or (_new_entry(draft, morph, made), None)
        if entry.status == Status.REJECTED:
            continue
        article = draft.articles.get(entry.id) or article_of(entry)
        sense = sense or next((e for e in article.senses if morph.label in _glosses(e)), None)
        if not sense and not (is_imported(entry) and article.gloss):
            sense = _new_sense(entry, article, morph)
        change_article(draft, entry, partial(_with_morph, entry, sense, morph, shapes))
        if sense and entry.answer(_link(morph)) != sense.key:
            draft.answer(entry, _link(morph), sense.key)
        if not entry.word and entry.status in (Status.UNDECIDED, Status.ACCEPTED):
            draft.answer(entry, Question.WORD, Status.ACCEPTED)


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


def _new_sense(entry: Entry, article: Article, morph: Morph) -> Sense:
    """In the place of one that has no gloss, if there is one."""
    key = str(uuid.uuid5(uuid.UUID(entry.id), morph.gloss)) if article.senses else FIRST
    sense = next((each for each in article.senses if not each.gloss), Sense(key))
    if sense.key == key and article.sense(key).gloss:  # it had this gloss, and was reworded
        sense = Sense(str(uuid.uuid4()))
    further = {tag: text for kind, tag, text in sorted(morph.fields) if kind == "gls" and tag}
    return sense._replace(pos=sense.pos or morph.pos, glosses={MAIN: morph.gloss, **further})


def _with_morph(
    entry: Entry, sense: Sense | None, morph: Morph, shapes: Mapping[str, None], article: Article
) -> Article:
    def allomorphs() -> Iterator[str]:
        known = {fold(bare(each)) for each in (entry.form, *article.variants)}
        for shape in shapes:
            if fold(shape) not in known:
                known.add(fold(shape))
                yield morph.form.replace(morph.bare, shape) if entry.morph_type != WORD else shape

    article = article._replace(variants=(*article.variants, *allomorphs()))
    return article.with_sense(sense) if sense and not article.sense(sense.key).gloss else article
