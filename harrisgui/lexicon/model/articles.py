"""What a dictionary says about an entry: its senses, pronunciation and variants.

Each field is a question of its own, so reviewers who edit different fields of an entry, or who
each add a sense, merge without a loss. A sense is known by a key that stays when it is moved. The
key of the sense that an entry begins with is empty, and its questions are `pos` and `gloss`.
"""

import json
import zlib
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from harrisgui.corpus.text import normalize
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.morph_types import kind_of, marked, usual_type

FIRST = ""  # a sense's key
MAIN = ""  # stands for the entry's main gloss language
LIST_SEPARATOR = "; "
_OTHER_DIGIT = str.maketrans("0123456789abcdef", "fedcba9876543210")
_IMPORTED = f'{{"{Question.SOURCE}'
_OF_A_SENSE = (
    Question.SENSE,
    Question.SENSE_POS,
    Question.SENSE_GLOSS,
    Question.DEFINITION,
    Question.EXAMPLE,
    Question.TRANSLATION,
)


class Example(NamedTuple):
    key: str  # examples are in the order of their keys
    text: str
    translation: str = ""
    source: str = ""  # where the corpus has it, which is looked up and never stored

    @property
    def place(self) -> int:
        return int(self.key[:-8])


class Sense(NamedTuple):
    key: str = FIRST
    pos: str = ""
    glosses: Mapping[str, str] = {}  # by language, in the order of the tags
    definitions: Mapping[str, str] = {}
    examples: tuple[Example, ...] = ()

    @property
    def is_empty(self) -> bool:
        return not any(self[1:])

    @property
    def gloss(self) -> str:
        """In the main language if it can be, and a definition if there is no gloss."""
        if main := self.glosses.get(MAIN) or self.definitions.get(MAIN):
            return main
        return next(iter((self.glosses or self.definitions).values()), "")


class Article(NamedTuple):
    type: str = "stem"  # as FieldWorks names it
    citation: str = ""
    pronunciation: str = ""
    variants: tuple[str, ...] = ()  # other shapes of the form, allomorphs among them
    senses: tuple[Sense, ...] = ()

    @property
    def pos(self) -> str:
        return joined(dict.fromkeys(each.pos for each in self.senses))

    @property
    def gloss(self) -> str:
        return joined(each.gloss for each in self.senses)

    @property
    def example(self) -> str:
        return next((example.text for each in self.senses for example in each.examples), "")

    def sense(self, key: str) -> Sense:
        return next((each for each in self.senses if each.key == key), Sense(key))

    def with_sense(self, sense: Sense) -> "Article":
        """In place of the one with its key, or else as the last."""
        senses = {each.key: each for each in self.senses} | {sense.key: sense}
        return self._replace(senses=tuple(senses.values()))


def tidy(text: str) -> str:
    return " ".join(normalize(text).split()) if text else text


def joined(texts: Iterable[str]) -> str:
    return LIST_SEPARATOR.join(filter(None, texts))


def shared_out(text: str, earlier: Sequence[str]) -> list[str]:
    """What each of the texts that were shown as one is now that the user has edited them."""
    pieces = text.split(LIST_SEPARATOR) if text else []
    sizes = [each.count(LIST_SEPARATOR) + 1 for each in earlier]
    if len(pieces) == sum(sizes):
        ends = zip(accumulate(sizes), sizes, strict=True)
        return [joined(pieces[end - size : end]) for end, size in ends]
    now, changed = [""] * len(earlier), []
    for at, each in enumerate(earlier):
        own = each.split(LIST_SEPARATOR)
        places = (start for start in range(len(pieces)) if pieces[start:][: len(own)] == own)
        if (start := next(places, None)) is None:
            changed.append(at)
        else:
            now[at], pieces[start : start + len(own)] = each, []
    if earlier:
        at = changed[0] if changed else -1
        now[at] = joined([now[at], *pieces])
    return now


def example_at(place: int, text: str, translation: str = "") -> Example:
    """Two reviewers who add an example in one place get one key only if it is one example."""
    return Example(f"{place:03}{zlib.crc32(text.encode()):08x}", text, translation)


def sense_id(entry_id: str, key: str) -> str:
    """A UUID that is the same in every export, and never the entry's."""
    return key or entry_id[:24] + entry_id[24:].translate(_OTHER_DIGIT)


def type_of(entry: Entry) -> str:
    chosen = entry.answer(Question.TYPE) if f'"{Question.TYPE}"' in entry.more else None
    return _fitting(chosen, entry)


def _fitting(chosen: str | None, entry: Entry) -> str:
    fits = chosen and kind_of(chosen) == entry.morph_type
    return chosen if chosen and fits else usual_type(entry.form, entry.morph_type)


def written(entry: Entry) -> str:
    """The form, with an affix's hyphens."""
    return marked(entry.form, type_of(entry))


def article_of(entry: Entry) -> Article:
    is_only_imported = entry.more.startswith(_IMPORTED) and entry.more.count('": ') == 1
    if not entry.more or is_only_imported:  # as most entries of a large lexicon are
        glosses = {MAIN: entry.gloss} if entry.gloss else {}
        only = (Sense(FIRST, entry.pos, glosses),) if glosses or entry.pos else ()
        return Article(usual_type(entry.form, entry.morph_type), senses=only)
    more = json.loads(entry.more)
    senses: dict[str, dict[str, dict[str, Any]]] = defaultdict(dict)
    variants = []
    if entry.pos:
        senses[FIRST][Question.SENSE_POS] = {"": entry.pos}
    if entry.gloss:
        senses[FIRST][Question.SENSE_GLOSS] = {MAIN: entry.gloss}
    for question, value in more.items():
        name, colon, rest = question.partition(":")
        if name + colon == Question.VARIANT:
            variants.append((value, rest))
        elif name + colon in _OF_A_SENSE:
            key, _, which = rest.partition(":")
            senses[key].setdefault(name + colon, {})[which] = value
    for link in sorted(each for each in more if each.startswith(Question.LINK)):
        # Texts point to it, so it stays, though a colleague or a dictionary has taken it out.
        if not {Question.SENSE_GLOSS, Question.DEFINITION} & senses[more[link]].keys():
            senses[more[link]][Question.SENSE_GLOSS] = {MAIN: link.split("\t")[1]}
    order = sorted(senses, key=lambda key: (senses[key].get(Question.SENSE, {}).get("", 0), key))
    return Article(
        _fitting(more.get(Question.TYPE), entry),
        more.get(Question.CITATION, ""),
        more.get(Question.PRONUNCIATION, ""),
        tuple(form for _, form in sorted(variants)),
        tuple(_sense(key, senses[key]) for key in order),
    )


def _sense(key: str, fields: dict[str, dict[str, Any]]) -> Sense:
    texts, translations = fields.get(Question.EXAMPLE, {}), fields.get(Question.TRANSLATION, {})
    return Sense(
        key,
        fields.get(Question.SENSE_POS, {}).get("", ""),
        fields.get(Question.SENSE_GLOSS, {}),
        fields.get(Question.DEFINITION, {}),
        tuple(
            Example(each, texts.get(each, ""), translations.get(each, ""))
            for each in sorted(texts.keys() | translations.keys())
        ),
    )


def pos_and_gloss(key: str) -> tuple[str, str]:
    """The questions for a sense's part of speech and its main gloss."""
    if key == FIRST:
        return Question.POS, Question.GLOSS
    return Question.SENSE_POS + key, f"{Question.SENSE_GLOSS}{key}:{MAIN}"


def sense_asked(question: str) -> str | None:
    """The key of the sense that a question is about."""
    name, colon, rest = question.partition(":")
    if name + colon in _OF_A_SENSE:
        return rest.partition(":")[0]
    return FIRST if question in pos_and_gloss(FIRST) else None


def answers_of(article: Article, form: str) -> dict[str, Any]:
    """The answers that `article_of` would make this of."""
    answers: dict[str, Any] = {
        Question.CITATION: article.citation,
        Question.PRONUNCIATION: article.pronunciation,
    }
    if article.type != usual_type(form, kind_of(article.type)):
        answers[Question.TYPE] = article.type
    for place, variant in enumerate(article.variants, 1):
        answers[Question.VARIANT + variant] = place
    for place, sense in enumerate(article.senses, 1):
        key = sense.key
        if key or place > 1 or sense.is_empty:
            answers[Question.SENSE + key] = place
        answers[Question.SENSE_POS + key if key else Question.POS] = sense.pos
        for language, text in sense.glosses.items():
            own = f"{Question.SENSE_GLOSS}{key}:{language}"
            answers[own if key or language else Question.GLOSS] = text
        for language, text in sense.definitions.items():
            answers[f"{Question.DEFINITION}{key}:{language}"] = text
        for example in sense.examples:
            answers[f"{Question.EXAMPLE}{key}:{example.key}"] = example.text
            answers[f"{Question.TRANSLATION}{key}:{example.key}"] = example.translation
    return {question: value for question, value in answers.items() if value}
