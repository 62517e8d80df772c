from lxml import etree

from helpers import judge, make_project

LIFT = (
    '<lift version="0.13"><entry><lexical-unit><form lang="swh"><text>maji</text></form>'
    '</lexical-unit><sense><gloss lang="fr"><text>eau</text></gloss></sense></entry></lift>'
)


def languages(path):
    return etree.parse(path).xpath("//entry/lexical-unit/form/@lang")


def test_lift_is_never_marked_undetermined(run, tmp_path):
    project = judge(make_project(tmp_path, "maji moto"), "accepted", "moto").file.path
    out = tmp_path / "out.lift"
    assert "give --language" in run("export", project, out).err
    assert languages(out) == ["qaa"]
    run("export", project, out, "--language", "Swahili")
    assert languages(out) == ["sw"]


def test_an_export_has_all_entries_or_the_changed_ones(run, write, tmp_path):
    project = judge(make_project(tmp_path, "maji moto"), "accepted", "moto").file.path
    out = tmp_path / "out.lift"
    assert (
        "forms are in swh, and glosses in fr" in run("import", project, write("a.lift", LIFT)).err
    )
    assert "not known" not in run("export", project, out).err
    assert languages(out) == ["swh", "swh"]
    run("export", project, out, "--changed")
    assert etree.parse(out).xpath("//lexical-unit//text/text()") == ["moto"]


def test_the_words_that_a_list_lacked_are_exported_alone(run, write, tmp_path):
    path = judge(make_project(tmp_path, "maji moto chai"), "accepted", "moto").file.path
    run("import", path, write("list.txt", "maji\nchai\nkahawa\n"))
    run("decide", path, write("label.csv", "form,status,kind,value\nchai,accepted,label,P\n"))
    run("export", path, out := tmp_path / "new.csv", "--changed", "--columns", "form")
    assert out.read_text(encoding="utf-8-sig").split() == ["form", "chai", "moto"]


def test_a_phrase_keeps_its_count_and_example_beside_morphs(run, write, tmp_path):
    path = make_project(tmp_path, "The wind farm opened.\nA wind farm turns.").file.path
    rows = "wind farm,accepted,term,word\ned,accepted,word,suffix"
    run("decide", path, write("decided.csv", f"form,status,kind,morph_type\n{rows}\n"))
    run("export", path, out := tmp_path / "terms.csv", "--terms", "--columns", "count,example")
    form, count, example = out.read_text(encoding="utf-8-sig").splitlines()[1].split(",")
    assert (form, count) == ("wind farm", "2") and form in example
