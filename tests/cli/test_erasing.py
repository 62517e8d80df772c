"""An erased text is in no byte that this computer keeps, and does not come back."""

import shutil
from pathlib import Path

import pytest

from harrisgui.project.evaluation.golds import keep_gold
from harrisgui.project.review import senses
from harrisgui.project.store import disk_cache
from harrisgui.project.store.backups import back_up, list_backups
from harrisgui.project.store.erasing import awaiting_erasure
from harrisgui.project.store.project import Project
from helpers import FIXTURES, correct, edit, judge

SECRET, SAID, RETYPED = "gizli sözler söyledim", "I told hidden things", "gizli sözler fısıldadım"
TEXT = f"""\\ref 1
\\tx {SECRET}
\\mb gizli söz-ler söyle-di-m
\\ge secret word-PL say-PST-1SG
\\ft {SAID}

\\ref 2
\\tx kimse bunu bilmesin
\\ft Let nobody know

\\ref 3
\\tx herkes eve gitti
\\ft All went home
"""
OTHER = "herkes eve gitti\nyağmur bütün gece yağdı\n"
TRACES = (SECRET, SAID, RETYPED, "kimse bunu", "nobody know", "private.txt")


def with_example(project, form, text):
    change = senses.with_example("", None, text)
    return project.decide(senses.edit_article(project, project.lexicon.find(form), "add", change))


@pytest.fixture
def project(run, write, tmp_path):
    """It quotes the text wherever it can."""
    path, file = tmp_path / "work/p.harris", write("corpus/private.txt", TEXT)
    path.parent.mkdir()
    run("new", path, write("corpus/other.txt", OTHER))
    run("add", path, file), run("import", path, file)
    run(
        "decide",
        path,
        write("lines.tsv", f"form\tkind\tstatus\tvalue\n{SECRET}\tline\taccepted\t{SECRET}\n"),
    )
    opened = judge(Project.open(path), "accepted", "kimse", "herkes")
    opened = with_example(opened, "kimse", "kimse bunu bilmesin")
    opened = with_example(opened, "herkes", "herkes eve gitti")
    opened = edit(opened, "gizli", "note", f"As in “{SECRET.capitalize()}!”, said softly")
    opened = opened.decide(keep_gold(opened, "gold.txt", "kimse/N bunu/P bilmesin/V\n"))
    back_up(correct(opened, 1, RETYPED, 1).file)
    run("export", path, lift := tmp_path / "out.lift"), run("import", path, lift)
    disk_cache.store("words", SECRET)
    return path


def traces_in(*folders, traces=TRACES):
    files = (file for folder in folders for file in folder.rglob("*") if file.is_file())
    return {
        (file.name, each) for file in files for each in traces if each.encode() in file.read_bytes()
    }


def names(path):
    return [each.name for each in Project.open(path).corpus.documents]


def test_nothing_of_the_text_is_left_and_all_else_is(run, project, home, tmp_path):
    assert {name for name, _ in traces_in(project.parent, home)} >= {"p.harris", "steps.journal"}
    assert "cannot reach other copies" in run("remove", project, "private.txt", "--erase").err
    assert traces_in(project.parent, home) == set()
    assert not list(home.rglob("*.npz"))
    opened = Project.open(project)
    assert (names(project), opened.lost) == (["other.txt"], 0)
    assert opened.lexicon.find("gizli").note == "As in “[erased]!”, said softly"
    assert "herkes eve gitti" in opened.lexicon.find("herkes").more
    assert [names(each.path) for each in list_backups()] == [["other.txt"]]
    while opened.undoable:
        opened = opened.reverse("undo")
    assert names(project) == ["other.txt"]
    run("export", project, tmp_path / "again.lift")


def test_a_merge_with_an_older_copy_does_not_bring_it_back(
    run, project, home, tmp_path, monkeypatch
):
    older = Path(shutil.copy(project, tmp_path / "older.harris"))
    with monkeypatch.context() as theirs:
        theirs.setenv("HARRISGUI_HOME", str(tmp_path / "their home"))
        opened = with_example(judge(Project.open(older), "accepted", "bunu"), "bunu", SECRET)
        correct(opened, 2, "kimse bunu duymasın", 1)
    run("remove", project, "private.txt", "--erase")
    run("merge", project, older)
    assert traces_in(project.parent, home) == set()
    assert Project.open(project).lexicon.find("bunu").status == "accepted"
    assert "has been erased in the other copy" in run("merge", older, project).err
    assert names(older) == ["other.txt"]
    assert [each.name for each in awaiting_erasure(Project.open(older))] == ["private.txt"]
    run("remove", older, "private.txt", "--erase")
    assert SECRET.encode() not in older.read_bytes()


def test_nor_does_a_project_that_was_made_apart(run, project, home, tmp_path):
    run("new", apart := tmp_path / "apart.harris", tmp_path / "corpus")
    run("remove", project, "private.txt", "--erase")
    run("merge", project, apart)
    assert traces_in(project.parent) == set()


def test_nor_an_older_file_that_a_sync_program_puts_back(run, project, home):
    older = project.read_bytes()
    run("remove", project, "private.txt", "--erase")
    project.write_bytes(older)
    run("recover", project)
    assert traces_in(project.parent, home) == set()
    project.unlink()
    run("recover", project)
    assert (names(project), traces_in(project.parent, home)) == (["other.txt"], set())


def test_nor_its_folder_but_naming_the_file_does(run, project, tmp_path):
    run("remove", project, "private.txt", "--erase")
    run("add", project, tmp_path / "corpus")
    assert names(project) == ["other.txt"]
    run("add", project, tmp_path / "corpus/private.txt")
    assert names(project) == ["other.txt", "private.txt"]


def test_removing_takes_its_examples_out_of_the_dictionary(run, project, tmp_path):
    run("remove", project, "private.txt")
    run("export", project, out := tmp_path / "after.lift")
    written = out.read_text(encoding="utf-8")
    assert ("kimse bunu" in written, "herkes eve gitti" in written) == (False, True)


def test_a_project_of_an_earlier_release_keeps_no_copy_of_it(run, tmp_path, home):
    (tmp_path / "work").mkdir()
    path = Path(shutil.copy(FIXTURES / "format-2-glossed.harris", tmp_path / "work"))
    document = Project.open(path).corpus.documents[0]
    lines = [line for line in document.text.split("\n") if " " in line]
    assert traces_in(path.parent, traces=lines)
    run("remove", path, document.name, "--erase")
    assert traces_in(path.parent, home, traces=lines) == set()
