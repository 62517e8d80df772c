"""The files that an export for ELAN makes, and those that it does not replace."""

import pytest

from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.project.exchange.elan_files import own_name
from harrisgui.project.store.project import Project
from helpers import FIXTURES, correct

STORY = (FIXTURES / "story.eaf").read_text(encoding="utf-8")


@pytest.fixture
def project(run, write, tmp_path):
    write("texts/story.eaf", STORY)
    write("texts/2023/story.eaf", STORY.replace("kedi", "köpek"))
    write("texts/Story.txt", "kuş uçtu\n")
    run("new", tmp_path / "p.harris", tmp_path / "texts")
    return tmp_path / "p.harris"


def files_in(folder):
    found = filter(lambda each: each.is_file(), folder.rglob("*"))
    return {each.relative_to(folder).as_posix(): each.read_text(encoding="utf-8") for each in found}


def test_in_a_folder_each_text_has_its_own_name(run, project, tmp_path):
    for _ in range(2):
        assert "in 3 files" in run("export", project, tmp_path / "out", "--format", "elan").err
    files = files_in(tmp_path / "out")
    assert sorted(map(str.lower, files)) == ["2023/story.eaf", "story-2.eaf", "story.eaf"]
    assert "köpek" in files["2023/story.eaf"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("a/B.EAF", "a/B.EAF"),
        ("../../a.txt", "a.eaf"),
        ("C:\\a.flextext: Who?", "C_/a.flextext_ Who_.eaf"),
        ("/take 1.2", "take 1.2.eaf"),
        ("..", "text.eaf"),
    ],
)
def test_a_name_leads_out_of_no_folder(name, expected):
    assert str(own_name(name)) == expected


@pytest.mark.parametrize(
    ("out", "edited"),
    [
        (["a.eaf"], "a.eaf"),
        (["a.eaf"], "a-2.eaf"),
        (["a", "--format", "elan"], "a/2023/story.eaf"),
        (["a", "--format", "cldf"], "a/entries.csv"),
        (["a.dic"], "a.aff"),
    ],
)
def test_an_export_that_has_been_edited_is_replaced_only_by_force(
    run, project, tmp_path, out, edited
):
    (folder := tmp_path / "out").mkdir()
    command = ("export", project, folder / out[0], *out[1:])
    run(*command)
    run(*command, "--language", "tr")
    with (folder / edited).open("a") as file:
        file.write("<!-- mine -->")
    before = files_in(folder)
    assert f"{(folder / edited).name}: this file has been changed" in run(*command, fails=True).err
    assert files_in(folder) == before
    run(*command, "--force")
    assert "mine" not in files_in(folder)[edited]


def test_an_elan_file_that_is_not_ours_is_not_replaced(run, write, project):
    assert "not known as an export" in run("export", project, write("b.eaf", STORY), fails=True).err


def test_the_sources_are_replaced_only_by_force_and_all_are_counted(run, project, tmp_path):
    command = ("export", project, tmp_path / "texts", "--format", "elan")
    before, told = files_in(tmp_path / "texts"), run(*command, fails=True).err
    assert "the corpus comes from this file" in told
    assert "more of your files" in told
    assert files_in(tmp_path / "texts") == before
    run(*command, "--force")
    assert "update the text first" in run(*command, fails=True).err
    run("update", project), run("import", project, tmp_path / "texts")
    assert "the corpus comes from this file" in run(*command, fails=True).err


def test_the_users_file_comes_back_with_glosses_that_are_read_again(run, write, project, tmp_path):
    write("texts/story.wav", b"")
    table = "form\tstatus\tkind\tvalue\nevler\taccepted\tgloss\tev-ler house-PL\n"
    run("decide", project, write("d.tsv", table))
    run("export", project, tmp_path / "out", "--format", "elan", "--language", "tr")
    files = files_in(tmp_path / "out")
    assert "<!-- checked twice -->" in files["story.eaf"]
    assert 'RELATIVE_MEDIA_URL="../texts/story.wav"' in files["story.eaf"]
    assert 'TIER_ID="A_phrase-txt-tr"' in files["Story-2.eaf"]
    first = read_glossed(tmp_path / "out" / "story.eaf").sentences[0]
    assert (first.text, first.translation) == ("evler geldi.", "houses came")
    assert first.words[0].analysis.lines == ("ev-ler", "house-PL")


def test_a_line_that_is_glossed_in_pieces_goes_back_whole(run, write, tmp_path):
    line = "kedi,uyudu " * 400
    write("texts/story.eaf", STORY.replace("evler geldi.", line))
    run("new", tmp_path / "p.harris", tmp_path / "texts")
    assert "left out" not in run("export", tmp_path / "p.harris", tmp_path / "out.eaf").err
    assert f">{line}<" in (tmp_path / "out.eaf").read_text(encoding="utf-8")


def test_corrections_go_back_into_the_file_though_it_has_left_the_computer(run, write, tmp_path):
    run("new", path := tmp_path / "p.harris", source := write("story.eaf", STORY))
    correct(Project.open(path), 1, "evler yandı.")
    source.unlink()
    run("export", path, out := tmp_path / "out.eaf")
    written = out.read_text(encoding="utf-8")
    assert ">evler yandı.<" in written
    assert "<!-- checked twice -->" in written
