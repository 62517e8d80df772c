import getpass

from harrisgui.project.store.project import Project
from harrisgui.project.store.reviewers import rename
from helpers import judge, make_project, statuses


def test_two_people_with_one_login_undo_only_their_own_steps(tmp_path, monkeypatch):
    monkeypatch.setattr(getpass, "getuser", lambda: "user")
    mine = judge(make_project(tmp_path, reviewer=""), "accepted", "mine")
    monkeypatch.setenv("HARRISGUI_HOME", str(tmp_path / "another computer"))
    theirs = Project.open(mine.file.path)
    assert (theirs.reviewer.name, theirs.undoable) == (mine.reviewer.name, None)
    judge(theirs, "accepted", "theirs")
    assert statuses(mine.refreshed().reverse("undo")) == {"theirs": "accepted"}


def test_naming_yourself_later_keeps_your_history(tmp_path):
    path = judge(make_project(tmp_path, reviewer=""), "accepted", "a").file.path
    rename("named")
    project = judge(Project.open(path), "rejected", "a")
    assert (project.reviewer.name, statuses(project)) == ("named", {"a": "rejected"})
    assert statuses(project.reverse("undo").reverse("undo")) == {}


def test_someone_else_at_this_computer_has_a_history_of_their_own(tmp_path):
    rename("first")
    path = judge(make_project(tmp_path, reviewer=""), "accepted", "a").file.path
    rename("second", is_someone_else=True)
    assert statuses(judge(Project.open(path), "rejected", "a")) == {"a": "disputed"}
    rename("first")
    assert statuses(Project.open(path).reverse("undo")) == {"a": "rejected"}
