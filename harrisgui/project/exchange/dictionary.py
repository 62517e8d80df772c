"""Takes in a LIFT or Toolbox file, keeping each entry's own text for the way back.

A file that comes in again is compared with the one before, so only what was changed over there is
changed here, and the edits that the user has made meanwhile stay.
"""

import re
import uuid
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from hashlib import blake2b
from typing import Any, NamedTuple

from harrisgui.corpus.readers.roles import NATIONAL
from harrisgui.lexicon.formats.incoming import Dictionary, Lexeme
from harrisgui.lexicon.formats.registry import reread
from harrisgui.lexicon.model.articles import (
    FIRST,
    MAIN,
    Article,
    Sense,
    answers_of,
    article_of,
    sense_id,
)
from harrisgui.lexicon.model.decisions import (
    PLUS,
    SETTINGS,
    Question,
    Status,
    Step,
    Subject,
)
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.morph_types import WORD, marked
from harrisgui.lexicon.model.records import record_of
from harrisgui.lexicon.storage.originals import (
    COLUMNS,
    DICTIONARY,
    LIFT,
    Origin,
    Original,
    fingerprint,
    origin_of,
)
from harrisgui.project.exchange.overruling import UPDATED
from harrisgui.project.review.draft import Draft, checked_form
from harrisgui.project.review.editing import set_column
from harrisgui.project.review.morph_entries import links_of
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError

_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_QUESTIONS = {
    "form": (Question.FORM,),
    "status": (Question.WORD, Question.WANTED, Question.JOIN),
    "label": (Question.LABEL,),
    "parts": (Question.SPLIT,),
    "morphs": (Question.MORPHS,),
    "note": (Question.NOTE,),
}
_STATUSES = frozenset(Status)
_NO_DECISION = (Status.UNDECIDED, Status.DISPUTED)
_NO_ORIGIN = Origin("")


class Version(NamedTuple):
    """An entry as a file had it, or as the project has."""

    cells: Mapping[str, str]
    answers: Mapping[str, Any]


_NOTHING = Version({}, {})


def dictionary_step(
    project: Project, dictionary: Dictionary, gloss_language: str = "", national_language: str = ""
) -> Step:
    """The languages are those that the user has picked, if they were asked."""
    taking = _Import(project, dictionary, gloss_language, national_language)
    for lexeme in taking.lexemes:
        try:
            taking.take(lexeme)
        except HarrisError as error:
            raise dictionary.error(lexeme, error) from error
    return taking.step()


def _uuid_of(lexeme: Lexeme, meaning: str, is_taken: Callable[[str], bool]) -> str:
    """For an entry or a sense that the file gives none. It is the same in every project that takes
    the file in, and another for a namesake from another dictionary. Like a guid, it has the version
    of a drawn UUID, since it stands for more than a form."""
    key = "\0".join((lexeme["form"], lexeme["morph_type"], lexeme["homograph"], meaning))
    while True:
        key = str(uuid.UUID(bytes=blake2b(key.encode(), digest_size=16).digest(), version=4))
        if not is_taken(key):
            return key


def _linked_senses(entry: Entry) -> Iterator[tuple[str, Sense]]:
    """Those that texts have used. One that was removed and returns takes its key again, as it
    would if a colleague glossed a word with it."""
    for name, key in links_of(entry).items():
        if key != FIRST:
            yield key, Sense(key, glosses={MAIN: name.split("\t")[1]})


class _Import:
    def __init__(self, project: Project, dictionary: Dictionary, main: str, national: str) -> None:
        self.draft, self.dictionary = Draft(project, settles=False), dictionary
        self.lexicon, self.format = project.lexicon, dictionary.format
        self.file = dictionary.path.name
        self.lexemes = [each for each in dictionary.lexemes if each["form"]]
        self.origins = {
            entry.id: origin
            for entry in self.lexicon.entries.values()
            if (origin := origin_of(entry, self.format))
        }
        self.sources = project.originals(self.format, self.origins)
        self.main = main or project.settings.gloss_language
        self.renamed: Mapping[str, str] = {}
        if self.format == LIFT:
            self.main = self.main or next(iter(dictionary.gloss_languages), "")
        elif national:
            self.renamed = {NATIONAL: national}
        elif frames := project.frames(self.format):
            self.renamed = frames[0].renamed
        self.entries = self._entries()
        self.named = {each.name: each for each in self.lexemes if each.name}
        if any(each.parts for each in self.lexemes):  # a link may lead to one of an entry's senses
            senses = ((sense.key, each) for each in self.lexemes for sense in each.article.senses)
            self.named = {key: each for key, each in senses if key} | self.named
        self.sense_keys = {key for each in self.sources.values() for key in each.keys}
        self.followed: set[tuple[str, str]] = set()

    def step(self) -> Step:
        draft, dictionary, settings = self.draft, self.dictionary, self.draft.project.settings
        order = [
            self.entries[id(each)].id if each["form"] else [each.text]
            for each in dictionary.lexemes
        ]
        frame = dictionary.frame._replace(order=order, renamed=self.renamed)
        subject = Subject(DICTIONARY, dictionary.path.name)
        draft.answer_about(subject, Question.FRAME + self.format, frame._asdict())
        if self.main and not settings.gloss_language:
            draft.answer_about(SETTINGS, "gloss_language", self.main)
        if dictionary.languages and dictionary.languages[0] != settings.writing_system:
            draft.answer_about(SETTINGS, "writing_system", dictionary.languages[0])
        step = draft.step(f"import {dictionary.path.name}", is_import=True)
        if not self.followed:
            return step
        decisions = [
            each._replace(method=UPDATED)
            if (each.subject.key, each.question) in self.followed
            else each
            for each in step.decisions
        ]
        return replace(step, decisions=decisions)

    def _entries(self) -> dict[int, Entry]:
        """For each lexeme an entry of its own: the one with its guid or its very text, else a
        namesake that no other guid claims, else a new one."""
        lexicon = self.lexicon
        by_guid = {origin.guid: key for key, origin in self.origins.items() if origin.guid}
        by_text = defaultdict(list)
        for key, source in self.sources.items():
            by_text[source.text.strip()].append(key)
        entries: dict[int, Entry] = {}
        claimed: set[str] = set()

        def claim(lexeme: Lexeme, candidates: Sequence[Entry | None]) -> None:
            for entry in candidates:
                if entry and entry.id not in claimed and id(lexeme) not in entries:
                    entries[id(lexeme)] = entry
                    claimed.add(entry.id)

        if lexicon.entries:
            for each in self.lexemes:
                keys = [*by_text.get(each.text.strip(), ()), by_guid.get(each["id"]), each["id"]]
                claim(each, [lexicon.entry(key) for key in keys if key])
            # Two Toolbox files, one of nouns and one of verbs, may well share a form.
            book = {self.file, *(self.sources[key].file for key in claimed & self.sources.keys())}
            for is_exact in (True, False):
                for each in self.lexemes:
                    if id(each) not in entries:
                        claim(each, self._namesakes(each, is_exact, book))
        numbers: dict[tuple[str, str], set[int]] = {}
        for each in self.lexemes:
            if id(each) not in entries:
                try:
                    entries[id(each)] = self._new_entry(each, numbers)
                except HarrisError as error:
                    raise self.dictionary.error(each, error) from error
        return entries

    def _namesakes(self, lexeme: Lexeme, is_exact: bool, book: set[str]) -> list[Entry]:
        """`book` has the names under which this dictionary has come in."""
        form, kind, number = lexeme["form"], lexeme["morph_type"], int(lexeme["homograph"])
        found = self.lexicon.homographs(form, kind)
        if not found and kind != WORD and marked(form, lexeme.article.type) == form:
            found = self.lexicon.homographs(form)  # `-ni` may have been entered as a word
        if is_exact:
            found = [each for each in found if (each.form, each.homograph) == (form, number)]
        may_be_its_own = is_exact and not (self.format == LIFT and lexeme["id"])
        return [
            each
            for each in found
            if each.id not in self.origins
            or (may_be_its_own and self.sources[each.id].file in book)
            or (may_be_its_own and article_of(each).gloss == lexeme["gloss"])
        ]

    def _new_entry(self, lexeme: Lexeme, numbers: dict[tuple[str, str], set[int]]) -> Entry:
        form, kind = checked_form(lexeme["form"]), lexeme["morph_type"]
        key = (self.lexicon.key_of(form, kind), kind)
        if (taken := numbers.get(key)) is None:
            taken = numbers[key] = {each.homograph for each in self.lexicon.homographs(form, kind)}
        if (number := int(lexeme["homograph"])) in taken:
            number = max(*taken, 1) + 1
        taken.add(number)
        wanted = lexeme["id"].lower()
        if self.lexicon.entry(wanted) or not _UUID.fullmatch(wanted):
            wanted = _uuid_of(lexeme, lexeme["gloss"], self.draft.is_taken)
        return self.draft.new_entry(form, kind, number, wanted)

    def take(self, lexeme: Lexeme) -> None:
        entry = self.entries[id(lexeme)]
        earlier, parts = self.sources.get(entry.id), self._parts(lexeme)
        cells = {name: lexeme.cells.get(name, "") for name in COLUMNS}
        if parts and not cells["parts"]:
            cells["parts"] = PLUS.join(each["form"] for each in parts)
        language = next(iter(self.dictionary.languages), "")
        main = earlier.origin.gloss_language if earlier else self.main * (self.format == LIFT)
        renamed = {main: MAIN} if main else self.renamed
        parent = self.named.get(lexeme.parent)
        parent_id = self.entries[id(parent)].id if parent else ""
        read_as = earlier and (
            earlier.language,
            earlier.renamed,
            earlier.parent,
            earlier.text.strip(),
        )
        is_as_before = read_as == (language, renamed, parent_id, lexeme.text.strip())
        if is_as_before and not entry.disputes(Question.SOURCE + self.format):
            return
        was = reread(self.format, earlier) if earlier else None
        ours = article_of(entry)
        keys = self._sense_keys(entry, lexeme, ours, earlier, was)
        source = Original("", lexeme.text, _NO_ORIGIN, language, tuple(keys), renamed)
        article = source.adopt(lexeme.article)
        theirs = Version(cells, answers_of(article, cells["form"]))
        if earlier and was:
            old = {name: was[name] for name in (*COLUMNS, "morph_type")} | {"parts": earlier.parts}
            base = Version(old, answers_of(earlier.adopt(was.article), was["form"]))
        elif not (entry.pos or entry.gloss):
            base = _NOTHING
        else:  # a release ran an entry's senses together, and that is no edit of the user's
            shown = ((Question.POS, entry.pos), (Question.GLOSS, entry.gloss))
            base = Version({}, {name: own for name, own in shown if own and own == lexeme[name]})
        self._take_columns(entry, lexeme, base, theirs, parts)
        self._take_article(entry, ours, article, base, theirs)
        guid = lexeme["id"] if lexeme["id"] != entry.id else ""
        origin = Origin(fingerprint(list(cells.values()), article), main, guid)
        source = Original(self.file, lexeme.text, origin, *source[3:6], cells["parts"], parent_id)
        self.draft.answer(entry, Question.SOURCE + self.format, source.value())

    def _parts(self, lexeme: Lexeme) -> list[Lexeme]:
        parts = [self.named[name] for name in lexeme.parts if name in self.named]
        return parts if len(lexeme.parts) == len(parts) > 1 else []

    def _take_columns(
        self, entry: Entry, lexeme: Lexeme, base: Version, theirs: Version, parts: list[Lexeme]
    ) -> None:
        draft, is_there = self.draft, entry.id in self.lexicon.entries
        ours = record_of(entry, self.lexicon) if base.cells else None
        for name, text in theirs.cells.items():
            if ours and getattr(ours, name) == base.cells[name]:
                self.followed.update((entry.id, each) for each in _QUESTIONS.get(name, ()))
            if name == "form":
                if is_there:
                    self._respell(entry, lexeme, base)
            elif text == base.cells.get(name, ""):
                continue
            elif name == "status":
                if text not in _STATUSES:
                    raise HarrisError(f"the status “{text}” is neither “accepted” nor “rejected”")
                if text not in _NO_DECISION:
                    draft.set_status(entry, Status(text))
            elif name == "parts" and parts and not lexeme["parts"]:
                draft.answer(entry, Question.SPLIT, self._split(parts))
            else:
                set_column(draft, entry, name, text, bare_links=False)

    def _respell(self, entry: Entry, lexeme: Lexeme, base: Version) -> None:
        form, kind, type = lexeme["form"], lexeme["morph_type"], lexeme.article.type
        if form == base.cells.get("form") or marked(entry.form, type) == marked(form, type):
            form = entry.form
        if kind == base.cells.get("morph_type"):
            kind = entry.morph_type
        self.draft.respell(entry, form, kind)

    def _split(self, parts: list[Lexeme]) -> list[dict[str, Any]]:
        """By the file's links, which tell homographs apart."""
        return [
            {
                "lemma": each["form"],
                "link": "",
                "entry": self.entries[id(each)].id,
                "head": place == len(parts),
            }
            for place, each in enumerate(parts, 1)
        ]

    def _take_article(
        self, entry: Entry, ours: Article, article: Article, base: Version, theirs: Version
    ) -> None:
        now = answers_of(ours, entry.form) if entry.id in self.lexicon.entries else {}
        changes = dict.fromkeys(base.answers) | dict(theirs.answers)
        for question, value in base.answers.items():
            if changes[question] == value:
                del changes[question]
        if now:
            changes |= (twice := self._returned_examples(ours, article, theirs))
            self.followed.update((entry.id, each) for each in twice)
        for question, value in changes.items():
            if value != now.get(question):
                self.draft.answer(entry, question, value)
                if question in now and now[question] == base.answers.get(question):
                    self.followed.add((entry.id, question))

    def _returned_examples(
        self, ours: Article, article: Article, theirs: Version
    ) -> dict[str, None]:
        """An example of ours that the file has under another key would be there twice."""
        twice: dict[str, None] = {}
        for sense in ours.senses:
            texts = {each.text for each in article.sense(sense.key).examples}
            for each in sense.examples:
                own = f"{sense.key}:{each.key}"
                if each.text in texts and Question.EXAMPLE + own not in theirs.answers:
                    twice |= dict.fromkeys([Question.EXAMPLE + own, Question.TRANSLATION + own])
        return twice

    def _sense_keys(
        self,
        entry: Entry,
        lexeme: Lexeme,
        ours: Article,
        earlier: Original | None,
        was: Lexeme | None,
    ) -> list[str]:
        """A sense stays the same one however it has moved: by its id, or else by its gloss."""
        senses = lexeme.article.senses
        if len(senses) == 1 and not earlier and not entry.more:
            return [FIRST]
        old = list(zip(earlier.keys, was.article.senses, strict=True)) if earlier and was else []
        by_id = {sense_id(entry.id, each.key): each.key for each in ours.senses}
        by_id |= {each.key: key for key, each in old if each.key}
        known = [*((key, each) for key, each in old if not each.key)]
        known += [(each.key, each) for each in ours.senses if each.key not in dict(old)]
        had = {*dict(old), *dict(known)}
        known += [each for each in _linked_senses(entry) if each[0] not in had]
        keys: dict[int, str] = {}

        def give(place: int, candidates: Sequence[str | None]) -> None:
            free = (each for each in candidates if each is not None and each not in keys.values())
            if place not in keys and (key := next(free, None)) is not None:
                keys[place] = key

        for place, each in enumerate(senses):
            give(place, [by_id.get(each.key)])
        for place, each in enumerate(senses):
            give(place, [key for key, other in known if other.gloss == each.gloss])
        for place, each in enumerate(senses):
            unnamed = [key for key, other in old if not other.key]
            own = each.key if _UUID.fullmatch(each.key) and each.key != entry.id else None
            give(place, [*unnamed, None if old else FIRST, own])
            if place not in keys:
                keys[place] = _uuid_of(
                    lexeme, f"sense {each.key or each.gloss}", self.sense_keys.__contains__
                )
                self.sense_keys.add(keys[place])
        return [keys[place] for place in range(len(senses))]
