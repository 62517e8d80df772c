"""A large step is written, kept and read in pieces. Here the pieces are tiny."""

import uuid

import pytest

from harrisgui.lexicon.formats.registry import read
from harrisgui.lexicon.model.decisions import Status
from harrisgui.lexicon.storage import replay
from harrisgui.lexicon.storage.journal import Journal
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.review.draft import Draft
from harrisgui.project.store.project import Project
from helpers import judge, make_project

_TABLE = "form,status,gloss,classes\n" + "".join(
    f"w{n % 37},{'rejected' if n % 5 == 0 else 'accepted'},{'a “b” c' * (n % 3)},{'K' * (n == 7)}\n"
    for n in range(40)
)


@pytest.fixture
def imported(tmp_path, write, monkeypatch):
    for name in ("log._PART", "schema._ROWS_AT_ONCE", "updates._STRETCH"):
        monkeypatch.setattr(f"harrisgui.lexicon.storage.{name}", 3)
    project = judge(make_project(tmp_path), "rejected", "w9")
    return project.decide(import_step(project, read(write("list.csv", _TABLE))))


def test_the_entries_are_those_of_the_log_and_are_read_whole(imported):
    with imported.file.writing() as db:
        written = set(db.execute("SELECT * FROM entries"))
        (repeated,) = db.execute("SELECT count(*) - count(DISTINCT id) FROM events").fetchone()
        replay.rebuild(db)
        assert set(db.execute("SELECT * FROM entries")) == written
    lexicon = Project.open(imported.file.path).lexicon
    assert (len(written), repeated) == (40, 0)
    assert set(lexicon.entries.values()) == written
    assert sorted(each.homograph for each in lexicon.homographs("w1")) == [0, 2]


@pytest.mark.parametrize("piece", range(200, 208))
def test_a_long_line_of_the_journal_counts_once_it_is_whole(imported, tmp_path, monkeypatch, piece):
    monkeypatch.setattr("harrisgui.lexicon.storage.journal._PIECE", piece)
    whole, path = imported.journal.path.read_bytes(), tmp_path / "copy"
    path.write_bytes(whole[:-2])
    journal = Journal(path)
    assert journal.steps() == imported.journal.steps() - {imported.undoable.id}
    with path.open("ab") as file:
        file.write(whole[-2:])
    assert journal.steps() == imported.journal.steps()


def test_a_new_entry_with_the_name_of_an_old_one_is_as_the_log_says(imported):
    draft = Draft(imported)
    draft.set_status(
        draft.new_entry("w9", "word", 0, str(uuid.UUID(int=7, version=4))), Status.ACCEPTED
    )
    with imported.decide(draft.step("a namesake")).file.writing() as db:
        written = set(db.execute("SELECT * FROM entries"))
        replay.rebuild(db)
        assert set(db.execute("SELECT * FROM entries")) == written
