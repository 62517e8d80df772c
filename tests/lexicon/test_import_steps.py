"""The log knows an import by its mark, and by its wording only if an earlier release made it."""

import shutil
from dataclasses import replace

import pytest

from harrisgui.lexicon.formats.registry import read
from harrisgui.lexicon.storage import log
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.overruling import sparing
from harrisgui.project.store.project import Project
from helpers import judge, make_project


@pytest.fixture
def project(tmp_path):
    return judge(make_project(tmp_path, "maji moto chai"), "accepted", "moto")


@pytest.fixture
def step(project, write):
    return import_step(project, read(write("list.txt", "maji\nchai\n")))


def worked_on(project):
    return {project.lexicon.entries[key].form for key in project.worked_on()}


@pytest.mark.parametrize(
    ("name", "content"), [("list.txt", "maji\nchai\n"), ("a.sfm", "\\lx maji\n\\ge water\n")]
)
def test_an_import_is_known_however_it_is_worded(project, write, name, content):
    step = import_step(project, read(write(name, content)))
    project = project.decide(replace(step, description="take in a file"))
    assert worked_on(project) == {"moto"}
    assert worked_on(project.reverse("undo").reverse("redo")) == {"moto"}


def test_a_step_is_no_import_for_being_worded_like_one(project, step):
    project = project.decide(replace(step, description="import duties", is_import=False))
    assert worked_on(project) == {"maji", "moto", "chai"}


def test_an_import_of_an_earlier_release_is_known_by_its_wording(project, step, monkeypatch):
    monkeypatch.setattr(log, "_import_mark", lambda step_id, step: [])
    assert worked_on(project.decide(replace(step, description="import list.txt"))) == {"moto"}


def test_an_import_stays_one_when_answers_are_spared_and_after_a_merge(project, step, tmp_path):
    theirs = Project.open(shutil.copy(project.file.path, tmp_path / "theirs.harris"), "second")
    theirs.decide(sparing(replace(step, description="take in a file"), []))
    merged, _ = project.merge(theirs.file.path)
    assert (len(merged.lexicon.entries), worked_on(merged)) == (3, {"moto"})
