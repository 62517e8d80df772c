"""No command replaces a project, a corpus's source or a companion file of the user's."""

import shutil
import subprocess
import sys

import pytest

from harrisgui.project.store.project import Project
from helpers import statuses

TEXT = "An apple a day. Apple pie and apple tea.\n"


@pytest.fixture
def project(run, write, tmp_path):
    run("new", tmp_path / "p.harris", write("corpus.txt", TEXT), "--fold-case")
    run("import", tmp_path / "p.harris", write("list.txt", "Apple\ntea\n"))
    return tmp_path / "p.harris"


@pytest.mark.parametrize("name", ["p.harris", "copy.db", "corpus.txt"])
@pytest.mark.parametrize("command", ["export", "report"])
def test_a_project_or_a_source_is_refused(run, project, tmp_path, command, name):
    shutil.copy(project, tmp_path / "copy.db")
    target = tmp_path / name
    before = target.read_bytes()
    arguments = {
        "export": ("export", project, target, "--format", "txt"),
        "report": ("evaluate", project, "--against", "nvbe", "--report", target),
    }
    assert "--force" in run(*arguments[command], fails=True).err
    assert target.read_bytes() == before


@pytest.mark.parametrize("arguments", [["p.harris"], ["corpus.txt", "p.harris"]])
def test_a_screenshot_is_refused_too(project, tmp_path, arguments):
    target, *opened = (tmp_path / each for each in arguments)
    before = target.read_bytes()
    command = [sys.executable, "-m", "harrisgui", "--screenshot", target, *opened]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=200, check=False)
    assert (ended.returncode, target.read_bytes()) == (1, before)
    assert "--force" in ended.stderr


def test_a_source_is_known_after_its_folder_has_moved(run, project, tmp_path):
    (tmp_path / "moved").mkdir()
    source = shutil.copy(tmp_path / "corpus.txt", tmp_path / "moved")
    assert "corpus comes from" in run("export", project, source, fails=True).err


def test_the_users_own_affix_file_is_replaced_only_by_force(run, write, project, tmp_path):
    rules = write("own.aff", "SFX S Y 1\nSFX S 0 s .\n")
    assert "own.aff" in run("export", project, tmp_path / "own.dic", fails=True).err
    assert "SFX" in rules.read_text()
    assert not (tmp_path / "own.dic").exists()
    run("export", project, tmp_path / "own.dic", "--force")
    assert "SFX" not in rules.read_text()


def test_even_by_force_a_project_is_not_destroyed(run, project, tmp_path):
    before = statuses(Project.open(project))
    run("export", project, project, "--format", "txt", "--force")
    assert statuses(Project.open(tmp_path / "p (replaced).harris")) == before


@pytest.mark.parametrize(
    "out", [["a.txt"], ["a.dic"], ["a.lift"], ["a.xlsx"], ["a", "--format", "cldf"]]
)
def test_an_earlier_export_is_replaced(run, write, project, tmp_path, out):
    run("export", project, tmp_path / out[0], *out[1:])
    run("import", project, write("more.txt", "pie\n"))
    assert "wrote 3" in run("export", project, tmp_path / out[0], *out[1:]).err


def test_an_import_says_how_many_answers_it_changes(run, write, project):
    run("decide", project, write("no.tsv", "form\tstatus\napple\trejected\ntea\trejected\n"))
    assert set(statuses(Project.open(project)).values()) == {"rejected"}  # Apple too
    words = write("list.txt", "Apple\ntea\npie\n")
    assert "kept, though the file differs: 2" in run("import", project, words, "--keep").err
    assert sorted(statuses(Project.open(project)).values()) == ["accepted", "rejected", "rejected"]
    assert "changed (--keep spares them): 2" in run("import", project, words).err
    assert set(statuses(Project.open(project)).values()) == {"accepted"}
