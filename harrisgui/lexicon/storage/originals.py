"""What an entry was in the dictionary that it came from, so that it can go back whole.

The texts stay in the log until an export needs them. The lexicon in memory holds an `Origin`,
which is enough to tell whether the entry has changed since.
"""

from __future__ import annotations

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from hashlib import blake2b
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from harrisgui.lexicon.model.articles import FIRST, MAIN, Article, Sense
from harrisgui.lexicon.model.decisions import Question, Subject
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.morph_types import marked
from harrisgui.lexicon.storage.events import AMONG, NULL, encode
from harrisgui.lexicon.storage.identity import identify

if TYPE_CHECKING:
    from sqlite_utils import Database

LIFT, TOOLBOX = "lift", "sfm"
DICTIONARY = "dictionary"  # the kind of subject that has a frame
# Beside its article, what an export writes back of an imported entry.
COLUMNS = ("form", "status", "label", "parts", "morphs", "classes", "note")


class Origin(NamedTuple):
    fingerprint: str
    gloss_language: str = ""  # the main one; without it, the project's
    guid: str = ""  # in the file, if that is not the entry's UUID


class Original(NamedTuple):
    file: str
    text: str
    origin: Origin
    language: str = ""  # of the form, where the entry has several
    keys: Sequence[str] = (FIRST,)  # ours for the senses of `text`, in its order
    renamed: Mapping[str, str] = {}  # ours for the gloss languages of `text`, where they differ
    parts: str = ""  # which `text` has only as links
    parent: str = ""  # the UUID of the entry that has this as a subentry

    def value(self) -> dict[str, Any]:
        usual = self._field_defaults
        return {name: each for name, each in self._asdict().items() if each != usual.get(name)}

    def adopt(self, article: Article) -> Article:
        """An article read from `text`, under our keys and languages."""

        def ours(texts: Mapping[str, str]) -> Mapping[str, str]:
            if len(texts) < 2:
                return {self.renamed.get(tag, tag): text for tag, text in texts.items()}
            return dict(sorted((self.renamed.get(tag, tag), text) for tag, text in texts.items()))

        senses = (
            Sense(key, each.pos, ours(each.glosses), ours(each.definitions), each.examples)
            for key, each in zip(self.keys, article.senses, strict=True)
        )
        return Article(*article[:-1], tuple(senses))


class Frame(NamedTuple):
    """All of a dictionary's file that is no entry."""

    text: str
    # The entries' UUIDs in the file's order; in a list of its own, the text of one not taken in.
    order: Sequence[str | list[str]] = ()
    renamed: Mapping[str, str] = {}
    encoding: str = "utf-8"
    line_end: str = "\n"


def origin_of(entry: Entry, format: str) -> Origin | None:
    found = is_imported(entry, format) and json.loads(entry.more).get(Question.SOURCE + format)
    return Origin(*found) if found else None


def is_imported(entry: Entry, format: str = "") -> bool:
    return bool(entry.more) and f'"{Question.SOURCE}{format}' in entry.more


def gloss_language_of(entry: Entry) -> str:
    """That of its main glosses, if it is not simply the project's."""
    origin = origin_of(entry, LIFT)
    return origin.gloss_language if origin else MAIN


def fingerprint(cells: Sequence[str], article: Article) -> str:
    """`cells` are those of COLUMNS."""
    told = [marked(cells[0], article.type), *cells[1:], *article[:3], *article.variants]
    for key, pos, glosses, definitions, examples in article.senses:
        told += (
            "\1",
            key,
            pos,
            *chain(*glosses.items(), "\2", *definitions.items(), "\3", *(e[:3] for e in examples)),
        )
    return blake2b("\0".join(told).encode(), digest_size=6).hexdigest()


def read_originals(db: Database, format: str, ids: Collection[str]) -> dict[str, Original]:
    """By the entries' UUIDs."""
    same = dict(db.execute("SELECT id, same_as FROM aliases"))
    keys = [*ids, *(other for other, own in same.items() if own in ids)]
    question, found, several = Question.SOURCE + format, dict[str, Any](), set[Subject]()
    for key, value in _in_force(db, keys, question):
        if found.setdefault(own := same.get(key, key), value) is not value:
            several.add(Subject.entry(own))
    with_keys = [key for key, value in found.items() if "keys" in value]
    several.update(map(Subject.entry, _worked_on_later(db, with_keys, same)))
    # The latest may be one that a colleague has since updated, and a sense may have joined theirs.
    for known in identify(db, several):
        if known.subject in several and (voices := known.answers.get(question)):
            found[known.subject.key] = json.loads(voices[-1].value)
    return {
        key: Original(**value)._replace(origin=Origin(*value["origin"]))
        for key, value in found.items()
    }


def _worked_on_later(db: Database, keys: list[str], same: Mapping[str, str]) -> set[str]:
    """Those of these entries that more than one step has had to do with."""
    rows = db.execute(
        f"""SELECT subject FROM events WHERE subject {AMONG}
            GROUP BY subject HAVING min(step) != max(step)""",
        [encode(keys)],
    )
    return {key for (key,) in rows} | {*same.values()}.intersection(keys)


def read_frames(db: Database, format: str, names: Collection[str]) -> list[Frame]:
    """The latest first."""
    found = _in_force(db, list(names), Question.FRAME + format)
    latest: dict[str, Frame] = {}
    for name, value in reversed(list(found)):
        latest.setdefault(name, Frame(**value))
    return list(latest.values())


def _in_force(db: Database, keys: list[str], question: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each subject's values in force, the one that stands last."""
    steps = db.execute("SELECT id FROM steps_in_force ORDER BY clock, id")
    places = {step: place for place, (step,) in enumerate(steps)}
    rows = db.execute(
        f"""SELECT step, subject, value FROM events
            WHERE subject {AMONG} AND question = ? AND value != ?""",
        [encode(keys), question, NULL],
    )
    in_force = sorted((row for row in rows if row[0] in places), key=lambda row: places[row[0]])
    return ((subject, json.loads(value)) for _, subject, value in in_force)
