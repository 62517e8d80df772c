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
