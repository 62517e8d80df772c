"""A second copy of a project's log, on this computer, in case the file loses some or vanishes.

It is a text file that is only added to. A line is the UUID of a document or a step, a tab, and its
rows as JSON: `{table: [columns, rows]}`. So a write costs little, and a crash can tear only a line.
"""

from __future__ import annotations

import json
import os
import threading
import weakref
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from harrisgui.lexicon.model.entries import Revision
from harrisgui.lexicon.storage import log
from harrisgui.lexicon.storage.documents import last_document
from harrisgui.lexicon.storage.events import encode
from harrisgui.lexicon.storage.schema import LOGGED, add_rows

if TYPE_CHECKING:
    from sqlite_utils import Database

_WHOLE = b"]}\t.\n"  # how a line ends that was written to the end
_PIECE = 1 << 16
_STEP, _ALIAS = b'{"steps"', b'{"same_documents"'

_Rows = tuple[list[str], list[list[Any]]]  # the columns, and the rows


class Journal:
    """Shared by all the snapshots of an open project, and by their threads."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = threading.RLock()
        self._ids: set[str] = set()
        self._steps: set[str] = set()
        self._aliases: set[str] = set()  # a text that was lost and added again is a text too
        self._read_up_to = 0
        self._kept_up_to = Revision()
        self._unwritten: list[bytes] = []
        self._held: BinaryIO | None = None  # open, so that it can be read even once it is deleted

    @property
    def is_on_disk(self) -> bool:
        """Whether all that it holds would outlive the program."""
        return bool(self._steps) and not self._unwritten and self.path.is_file()

    def steps(self) -> set[str]:
        with self._lock:
            self._catch_up()
            return set(self._steps)

    def missing_from(self, db: Database) -> int:
        """How many of its steps the file lacks."""
        return len(self.steps() - {row[0] for row in db.execute("SELECT id FROM steps")})

    def news_of(self, db: Database) -> tuple[Revision, list[bytes]]:
        """What the file has besides. It is for `keep`, once the transaction has been committed."""
        with self._lock:
            self._catch_up()
            since = self._kept_up_to.position if log.holds(db, self._kept_up_to) else 0
            steps = db.execute("SELECT id FROM steps WHERE position > ? ORDER BY position", [since])
            new = [step for (step,) in steps if step not in self._ids]
            lines = []
            has_texts = last_document(db) not in self._ids  # there can be very many to look at
            was_merged = log.revision(db).generation != self._kept_up_to.generation
            for table in ("documents", "same_documents") if has_texts or was_merged else ():
                ids = [each for (each,) in db.execute(f"SELECT id FROM {table} ORDER BY rowid")]
                known = self._ids if table == "documents" else self._aliases
                lines += [_line(db, each, {table: "id"}) for each in ids if each not in known]
            lines += [_line(db, step, {"steps": "id", "events": "step"}) for step in new]
            return log.revision(db), lines

    def keep(self, news: tuple[Revision, list[bytes]]) -> None:
        """What cannot be written is held in memory, and tried again with the next."""
        with self._lock:
            self._kept_up_to, lines = news
            for line in lines:
                self._note(line)
            self._unwritten += lines
            if self._unwritten:
                with suppress(OSError):
                    self.path.parent.mkdir(parents=True, exist_ok=True)
                    with self.path.open("ab") as file:  # a torn line must not spoil the next
                        file.write(b"".join([b"\n", *self._unwritten]))
                    self._unwritten = []
                    self._catch_up()

    def pour_into(self, db: Database) -> None:
        """Fill an empty project's log."""
        seen = set()
        with self._lock:
            self._catch_up()
            lines = [*self._lines(), *self._unwritten]
        kept: dict[str, list[_Rows]] = {table: [] for table in LOGGED}
        for line in lines:
            identifier, _, rest = line.partition(b"\t")
            with suppress(ValueError):  # damaged since it was written
                for table, rows in json.loads(rest.rpartition(b"\t")[0]).items():
                    if (identifier, table) not in seen:  # two programs may each have kept it
                        seen.add((identifier, table))
                        kept[table].append(rows)
        kept["documents"], kept["same_documents"] = _each_text_once(
            kept["documents"], kept["same_documents"]
        )
        for table, some in kept.items():
            for columns, rows in some:
                add_rows(db, table, rows, columns)

    def begin_anew(self) -> None:
        with self._lock:
            self.path.write_bytes(b"")
            self._unwritten = []
            self._forget()

    def replace_by(self, db: Database) -> None:
        """In the same file, so that no program that has it open keeps what it held."""
        with self._lock:
            if self.path.exists():
                self.begin_anew()
            self._unwritten = []
            self._forget()
            self.keep(self.news_of(db))

    def _forget(self) -> None:
        self._ids, self._steps, self._read_up_to, self._kept_up_to = set(), set(), 0, Revision()
        self._aliases = set()
        for line in self._unwritten:
            self._note(line)

    def _catch_up(self) -> None:
        """With what other windows and commands have added."""
        if self._held and not self.path.exists():  # someone has cleared the folder
            self._unwritten[:0] = self._lines()
            self._held.close()
            self._held, self._read_up_to = None, 0
        with suppress(OSError):
            if self._held is None:
                self._held = self.path.open("rb", _PIECE)
                weakref.finalize(self, self._held.close)
            if self.path.stat().st_size < self._read_up_to:  # another program has begun anew
                self._forget()
            self._skim(self._held)

    def _skim(self, file: BinaryIO) -> None:
        """In pieces, since a line can hold a whole corpus. One that is still being written is read
        again the next time."""
        _seek(file, self._read_up_to)
        while beginning := file.readline(_PIECE):
            end = beginning
            while not end.endswith(b"\n") and (more := file.readline(_PIECE)):
                end = end[-len(_WHOLE) :] + more
            if not end.endswith(b"\n"):
                break
            self._read_up_to = file.tell()
            if end.endswith(_WHOLE):
                self._note(beginning)

    def _lines(self) -> Iterator[bytes]:
        """The whole ones."""
        if self._held:
            _seek(self._held, 0)
            yield from (line for line in self._held if line.endswith(_WHOLE))

    def _note(self, line: bytes) -> None:
        identifier, _, rest = line[:200].partition(b"\t")
        self._ids.add(key := identifier.decode(errors="replace"))
        if rest.startswith(_STEP):
            self._steps.add(key)
        elif rest.startswith(_ALIAS):
            self._aliases.add(key)


def _each_text_once(
    documents: list[_Rows], aliases: list[_Rows]
) -> tuple[list[_Rows], list[_Rows]]:
    """A text that was lost and added again is here under two UUIDs. The first of them serves."""
    groups: dict[str, set[str]] = {}
    for _, rows in aliases:
        for one, other in rows:
            group = groups.get(one, {one}) | groups.get(other, {other})
            groups |= dict.fromkeys(group, group)
    firsts, same = [], dict[str, str]()
    for columns, rows in documents:
        if (key := rows[0][0]) not in same:
            firsts.append((columns, rows))
            same.update((other, key) for other in sorted(groups.get(key, ())) if other != key)
    return firsts, [(LOGGED["same_documents"], [list(pair) for pair in same.items()])]


def _seek(file: BinaryIO, place: int) -> None:
    file.seek(0, os.SEEK_END)  # which drops what was buffered
    file.seek(place)


def _line(db: Database, identifier: str, key_of: dict[str, str]) -> bytes:
    pieces: list[bytes] = []  # joined once, since they can be very long
    for table, key in key_of.items():
        rows, in_order = ", ".join(LOGGED[table]), f"FROM {table} WHERE {key} = ? ORDER BY rowid"
        # SQLite writes the JSON sooner than Python, and without holding up the window.
        as_json = f"CAST(json_group_array(json_array({rows})) AS BLOB)"
        query = f"SELECT {as_json} FROM (SELECT * {in_order})"
        (written,) = db.execute(query, [identifier]).fetchone()
        opening = "], " if pieces else f"{identifier}\t{{"
        pieces += [f'{opening}"{table}": [{encode(LOGGED[table])}, '.encode(), written]
    return b"".join([*pieces, _WHOLE])
