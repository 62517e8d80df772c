import pytest

from harrisgui.project.review.editing import add_entry
from harrisgui.project.store.project import Project
from helpers import TEXTS, statuses

FORMS = ["-ung", "=ka", "+PL", "007", "null", "TRUE", '"a", b', "a\\t", '="x"', "@" + "y" * 300]


@pytest.fixture
def project(run, write, tmp_path):
    run("new", tmp_path / "p.harris", write("text.txt", TEXTS["zh"]))
    return tmp_path / "p.harris"


def test_new_never_overwrites(run, project, tmp_path):
    content = project.read_bytes()
    assert "already exists" in run("new", project, tmp_path / "text.txt", fails=True).err
    assert "destroy" in run("export", project, project, "--format", "txt", fails=True).err
    assert project.read_bytes() == content


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_a_table_as_a_spreadsheet_saves_it(run, write, project, tmp_path, delimiter):
    table = (
        "My list;\r\n\r\n Form ;STATUS\r\n茶树;Accepted\r\n;\r\n的茶;REJECTED \r\nNA;accepted\r\n"
    )
    run("decide", project, write("d.csv", table.replace(";", delimiter), "utf-8-sig"))
    run("export", project, tmp_path / "out.txt")
    assert (tmp_path / "out.txt").read_text(encoding="utf-8") == "NA\n茶树\n"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("b,maybe", "maybe"),
        (",accepted", "empty"),
        ("a,rejected", "line 2"),
        ('"b,accepted', "quotation"),
        ("b,accepted,c", "more cells"),
    ],
)
def test_one_bad_row_refuses_the_table(run, write, project, row, cause):
    message = run(
        "decide", project, write("d.csv", f"form,status\na,accepted\n{row}\n"), fails=True
    )
    assert "d.csv: line 3" in message.err
    assert cause in message.err
    assert statuses(Project.open(project)) == {}


@pytest.mark.parametrize("suffix", ["csv", "tsv"])
def test_forms_come_back_unchanged(run, project, tmp_path, suffix):
    opened = Project.open(project)
    for form in [*FORMS, "null"]:
        opened = opened.decide(add_entry(opened, form))
    out, other = tmp_path / f"out.{suffix}", tmp_path / "other.harris"
    run("export", project, out)
    run("new", other, tmp_path / "text.txt")
    run("decide", other, out)
    entries = Project.open(other).lexicon.entries.values()
    assert sorted(entry.form for entry in entries) == sorted([*FORMS, "null"])
    if suffix == "csv":
        assert out.read_bytes().startswith(b"\xef\xbb\xbfform,")
        assert '"=""-ung"""' in out.read_text(encoding="utf-8")


def test_homographs_need_an_id(run, write, project):
    opened = Project.open(project)
    for _ in range(2):
        opened = opened.decide(add_entry(opened, "bank"))
    assert (
        "id" in run("decide", project, write("d.csv", "form,status\nbank,rejected"), fails=True).err
    )
    second = opened.lexicon.homographs("bank")[1]
    run("decide", project, write("d.csv", f"form,status,id\nbank,rejected,{second.id}"))
    found = Project.open(project).lexicon.homographs("bank")
    assert [entry.status for entry in found] == ["accepted", "rejected"]


def test_a_projects_decisions_apply(run, write, project):
    run("decide", project, write("d.csv", "form,status,kind\n山上的茶树,accepted,join"))
    assert "山上的茶树" in run("segment", project).out.split()


def test_a_disputed_entry_is_not_exported_until_it_is_settled(run, write, project, tmp_path):
    no, yes = (
        write("no.csv", "form,status\na,rejected"),
        write("yes.csv", "form,status\na,accepted"),
    )
    run("decide", project, no, "--reviewer", "first")
    for options, exported in (([], ""), (["--settle"], "a\n")):
        run("decide", project, yes, "--reviewer", "second", *options)
        run("export", project, tmp_path / "out.txt")
        assert (tmp_path / "out.txt").read_text() == exported
