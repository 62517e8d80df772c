import re
import shutil
import sqlite3
from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.headwords import headword_of
from harrisgui.lexicon.model.records import record_of
from harrisgui.lexicon.storage import replay, schema
from harrisgui.project.exchange.texts.removing import removed_texts
from harrisgui.project.review.editing import add_entry, judge_entries
from harrisgui.project.review.history import history_of
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from helpers import FIXTURES, ROOT, edit, judge, make_project, statuses, words_of


def execute(path, sql):
    with closing(sqlite3.connect(path)) as db, db:
        return db.execute(sql).fetchall()


def reopened(project, reviewer="first"):
    return Project.open(project.file.path, reviewer)


def test_undo_and_redo_survive_a_restart(tmp_path):
    project = judge(judge(make_project(tmp_path), "accepted", "茶树", "茶叶"), "rejected", "茶叶")
    project = reopened(project)
    assert project.undoable.description == "reject “茶叶”"
    project = reopened(reopened(project.reverse("undo")).reverse("undo"))
    assert (statuses(project), project.undoable) == ({}, None)
    assert project.redoable.description == "accept 2 words"
    project = project.reverse("redo")
    assert statuses(reopened(project)) == {"茶树": "accepted", "茶叶": "accepted"}
    assert judge(project, "accepted", "山上").redoable is None


@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(
            st.sampled_from(["accepted", "rejected", "unwanted", "undecided", "undo", "redo"]),
            st.sampled_from("ab"),
        ),
        max_size=12,
    )
)
def test_the_lexicon_follows_a_plain_stack_and_can_be_rebuilt(tmp_path_factory, actions):
    project = make_project(tmp_path_factory.mktemp("project"))
    done, undone = [{}], []
    for action, form in actions:
        if action == "undo":
            undone += [done.pop()] if len(done) > 1 else []
        elif action == "redo":
            done += [undone.pop()] if undone else []
        else:
            done, undone = [*done, {**done[-1], form: action}], []
        reverses = action in ("undo", "redo")
        project = project.reverse(action) if reverses else judge(project, action, form)
        assert statuses(project) == {f: s for f, s in done[-1].items() if s != "undecided"}
    with project.file.writing() as db:
        replay.rebuild(db)
    assert reopened(project).lexicon.entries == project.lexicon.entries


def test_the_log_cannot_be_rewritten(tmp_path):
    project = judge(make_project(tmp_path), "accepted", "茶树")
    for sql in ("DELETE FROM events", "UPDATE steps SET reviewer = ''", "DELETE FROM documents"):
        with pytest.raises(sqlite3.IntegrityError):
            execute(project.file.path, sql)


def test_two_windows_see_each_other(tmp_path):
    one = make_project(tmp_path)
    other = reopened(one)
    one, other = judge(one, "accepted", "茶树"), judge(other, "rejected", "的茶")
    assert statuses(one.refreshed()) == statuses(other) == {"茶树": "accepted", "的茶": "rejected"}
    assert other.refreshed() is other


def test_reviewers_dispute_and_settle(tmp_path):
    first = judge(make_project(tmp_path), "accepted", "茶树")
    second = judge(reopened(first, "second"), "rejected", "茶树")
    assert statuses(second) == {"茶树": "disputed"}
    settled = judge(second, "rejected", "茶树")
    assert statuses(settled) == {"茶树": "rejected"}
    assert statuses(settled.reverse("undo")) == {"茶树": "disputed"}


def test_an_undo_leaves_a_colleagues_work(tmp_path):
    first = judge(make_project(tmp_path), "accepted", "茶树")
    edit(reopened(first, "second"), "茶树", "gloss", "tea bush")
    entry = first.refreshed().reverse("undo").lexicon.find("茶树")
    assert (entry.status, entry.gloss) == ("undecided", "tea bush")


def test_an_entry_keeps_its_identity_and_history(tmp_path):
    project = judge(make_project(tmp_path), "accepted", "Statsfeind")
    identifier = project.lexicon.find("Statsfeind").id
    project = edit(project, "Statsfeind", "form", "Staatsfeind")
    typed = {
        "parts": "Staat + -s- + Feind",
        "morphs": "Staat + s + feind",
        "classes": "a; b",
        "label": "P",
    }
    for column, text in typed.items():
        project = edit(project, "Staatsfeind", column, text)
    entry = project.lexicon.find("Staatsfeind")
    record = record_of(entry, project.lexicon)._asdict()
    assert record | typed | {"id": identifier} == record
    assert entry.parsed("split")[1]["entry"] == project.lexicon.find("Feind").id
    assert history_of(project, entry)[-1][0] == "entered as “Statsfeind”"
    assert judge(project, "accepted", "Statsfeind").lexicon.find("Statsfeind").id != identifier
    project = project.decide(judge_entries(project, [entry], None))
    assert "Staatsfeind" not in statuses(project)


def test_homographs(tmp_path):
    project = judge(make_project(tmp_path), "accepted", "bank")
    project = project.decide(add_entry(project, "bank"))
    assert [entry.homograph for entry in project.lexicon.homographs("bank")] == [0, 2]


def test_unwanted_is_not_rejected(tmp_path):
    project = make_project(tmp_path)
    before = words_of(project).tokens
    form = next(form for form in before.forms if len(form) > 1)
    assert words_of(judge(project, "unwanted", form)).tokens.count(form) == before.count(form)
    assert words_of(judge(project.refreshed(), "rejected", form)).tokens.count(form) == 0


@pytest.mark.parametrize(
    ("sql", "cause"),
    [
        ("PRAGMA user_version = 999", "newer release"),
        ("PRAGMA application_id = 7", "not a harrisgui"),
    ],
)
def test_files_that_are_not_ours_are_refused_untouched(tmp_path, sql, cause):
    path = make_project(tmp_path).file.path
    execute(path, sql)
    content = path.read_bytes()
    with pytest.raises(HarrisError, match=cause):
        Project.open(path)
    assert path.read_bytes() == content


def test_a_migration_keeps_a_copy(tmp_path, monkeypatch):
    path = judge(make_project(tmp_path), "accepted", "茶树").file.path
    monkeypatch.setattr(schema, "VERSION", schema.VERSION + 1)
    stamp = f"PRAGMA user_version = {schema.VERSION}"
    monkeypatch.setitem(schema.MIGRATIONS, "next", lambda db: db.execute(stamp))
    assert statuses(Project.open(path)) == {"茶树": "accepted"}
    assert execute(path, "PRAGMA user_version") == [(schema.VERSION,)]
    (copy,) = tmp_path.glob("*.format-*.harris")
    assert execute(copy, "PRAGMA user_version") == [(schema.VERSION - 1,)]


@pytest.mark.parametrize("version", range(1, schema.VERSION + 1))
def test_every_format_version_opens_whole(tmp_path, version):
    path = shutil.copy(FIXTURES / f"format-{version}.harris", tmp_path / "old.harris")
    project = Project.open(path, "first")
    assert statuses(project) == {
        "茶树": "accepted",
        "茶": "accepted",
        "树": "accepted",
        "的茶": "rejected",
        "今年": "unwanted",
        "山上": "disputed",
    }
    record = record_of(project.lexicon.find("茶树"), project.lexicon)
    assert record[3:10] == ("P", "茶 + 树", "茶 + 树", "plants", "noun", "tea bush", "a note")
    assert (project.settings.language, project.settings.orthography.numbers) == ("zh", "joined")
    assert words_of(project).segmentation.guidance.forced == {1}
    assert statuses(project.reverse("redo"))["春天"] == "accepted"


def test_format_2_keeps_senses_sources_headwords_lines_and_glosses(run, tmp_path):
    path = shutil.copy(FIXTURES / "format-2-glossed.harris", tmp_path / "old.harris")
    approved = [row for row in run("interlinear", path).rows if row["status"] == "approved"]
    assert [row["gloss"] for row in approved] == ["house-PL-LOC", "cat-PL", "exist"]
    run("export", path, tmp_path / "out.sfm")
    assert "\\sn 2\n\\ge sly person\n\\zz kept as it came" in (tmp_path / "out.sfm").read_text()
    lexicon = Project.open(path).lexicon
    assert headword_of(lexicon.find("kediler"), lexicon).form == "kedi"
    assert lexicon.find("evde").answer(Question.TERM) is True
    assert len(list(lexicon.answered("span", Question.LINE))) == 1


def test_format_3_keeps_corrections_updates_and_removals(tmp_path):
    project = Project.open(shutil.copy(FIXTURES / "format-3.harris", tmp_path / "old.harris"))
    assert [each.text for each in project.corpus.documents[1:]] == [
        "天亮了\n河边有一条大船\n船上坐着两个人"
    ]
    assert [each.name for each in removed_texts(project)] == ["removed.txt"]
    assert [bool(each.erased) for each in project.texts] == [False, False, False, True]


def test_the_manual_describes_every_question():
    page = (ROOT / "docs" / "project-file.md").read_text(encoding="utf-8")
    table = page.partition("## Subjects and questions")[2].partition("\n## ")[0]
    assert [each for each in Question if not re.search(f"`{each}[A-Z:]*`", table)] == []
