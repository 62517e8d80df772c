import pytest

from harrisgui.project.store.project import Project

TOOLBOX = "\\ref a.1\n\\tx simba analala\n\\ft the lion sleeps\n"


def test_what_was_read_is_said_and_another_marker_can_be_chosen(run, write):
    path = write("a.txt", TOOLBOX)
    output = run("segment", path)
    assert output.out == "simba analala\n"
    assert output.err.splitlines()[:2] == [
        f"harrisgui: {path}: read as Toolbox text, from the marker \\tx",
        "harrisgui: roles: \\ref=reference, \\ft=translation:en; --role changes one",
    ]
    assert "--marker picks others" in run("segment", write("b.txt", "\\tx simba\n\\nt 1\n")).err
    for option in ("--tier", "--marker", "--column"):
        assert run("segment", path, option, "ft").out == "the lion sleeps\n"
    assert "\\ref, \\tx, \\ft" in run("segment", path, "--marker", "tz", fails=True).err


@pytest.mark.parametrize("options", [("--read-as", "plain"), ("--read-as", "PLAIN")])
def test_new_and_add_take_a_format(run, write, tmp_path, options):
    run("new", project := tmp_path / "a.harris", write("a.txt", TOOLBOX), *options)
    run("add", project, write("b.txt", TOOLBOX * 2), *options)
    texts = [each.text + "\n" for each in Project.open(project).corpus.documents]
    assert texts == [TOOLBOX, TOOLBOX * 2]
    assert "change nothing" in run("segment", project, "--tier", "ft").err


def test_a_damaged_file_names_the_way_to_go_on(run, write):
    path = write("a.txt", ("mąż śpiewał piosenkę\n" * 4).encode() + b"ko\xffniec")
    assert "use --encoding auto:replace" in run("segment", path, fails=True).err
    output = run("segment", path, "--encoding", "auto:replace")
    assert "mąż śpiewał" in output.out
    assert "the first on line 5" in output.err
