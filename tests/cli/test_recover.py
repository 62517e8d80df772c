"""What a sync program, or a slip in a file manager, does to a project."""

import pytest

from harrisgui.project.store.backups import list_backups
from harrisgui.project.store.project import Project
from harrisgui.project.store.recovery import restore
from helpers import judge, make_project, statuses

WHOLE = dict.fromkeys("abc", "accepted")


@pytest.fixture
def path(tmp_path):
    """A project of three steps, over which its copy after the first has been put."""
    project = judge(make_project(tmp_path), "accepted", "a")
    older = project.file.path.read_bytes()
    judge(judge(project, "accepted", "b"), "accepted", "c")
    project.file.path.write_bytes(older)
    return project.file.path


def test_lost_steps_are_told_of_and_put_back_beside_newer_ones(run, write, path):
    told = run("decide", path, write("new.tsv", "form\tstatus\nd\trejected\n")).err
    assert "has lost 2 steps" in told
    run("recover", path)
    project = Project.open(path)
    assert (statuses(project), project.lost) == (WHOLE | {"d": "rejected"}, 0)
    assert "lost nothing" in run("recover", path).err


def test_the_whole_project_is_saved_elsewhere_and_the_file_is_left(run, path, tmp_path):
    before = path.read_bytes()
    run("recover", path, "--to", tmp_path / "whole.harris")
    assert statuses(Project.open(tmp_path / "whole.harris")) == WHOLE
    run("recover", path, "--to", path, fails=True)
    assert path.read_bytes() == before


def test_steps_that_are_left_out_become_a_backup(run, path):
    run("recover", path, "--leave-out")
    project = Project.open(path)
    assert (statuses(project), project.lost) == ({"a": "accepted"}, 0)
    assert statuses(restore(list_backups()[0])) == WHOLE


def test_a_deleted_project_is_made_again(run, path):
    text = Project.open(path).corpus.text
    path.unlink()
    assert "harrisgui recover" in run("queue", path, fails=True).err
    run("recover", path)
    project = Project.open(path)
    assert (statuses(project), project.corpus.text) == (WHOLE, text)


def test_a_ruined_file_is_left_and_the_way_out_is_named(run, path, tmp_path):
    path.write_bytes(b"")
    assert "--to" in run("recover", path, fails=True).err
    run("recover", path, "--to", tmp_path / "whole.harris")
    assert statuses(Project.open(tmp_path / "whole.harris")) == WHOLE


def test_a_text_that_was_lost_and_added_again_is_there_once(run, write, tmp_path):
    run("new", path := tmp_path / "p.harris", write("a.txt", "bir iki"))
    older, more = path.read_bytes(), write("b.txt", "üç dört")
    run("add", path, more)
    path.write_bytes(older)
    run("add", path, more)
    run("recover", path)
    path.unlink()
    run("recover", path)
    assert run("texts", path).column("document") == ["a.txt", "b.txt"]


def test_a_renamed_project_has_a_journal_once_anything_has_read_it(run, write, tmp_path):
    run("new", path := tmp_path / "p.harris", write("a.txt", "bir iki"))
    run("words", path := path.rename(tmp_path / "renamed.harris"))
    path.unlink()
    run("recover", path)
    assert run("texts", path).column("document") == ["a.txt"]


def test_a_project_whose_name_another_has_taken_can_still_be_had(run, write, tmp_path):
    run("new", path := tmp_path / "p.harris", write("a.txt", "bir iki"))
    path.unlink()
    run("new", path, write("b.txt", "üç dört"))
    assert "another project was at" in run("recover", path).err
    run("recover", path, "--earlier", "--to", tmp_path / "old.harris")
    assert run("texts", tmp_path / "old.harris").column("document") == ["a.txt"]
