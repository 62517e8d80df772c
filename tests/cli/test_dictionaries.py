from lxml import etree

from helpers import judge, make_project

LIFT = (
    '<lift version="0.13"><entry><lexical-unit><form lang="swh"><text>maji</text></form>'
    '</lexical-unit><sense><gloss lang="fr"><text>eau</text></gloss></sense></entry></lift>'
)


def languages(path):
    return etree.parse(path).xpath("//entry/lexical-unit/form/@lang")


def test_lift_is_never_marked_undetermined(cli, tmp_path):
    project = judge(make_project(tmp_path, "maji moto"), "accepted", "moto").file.path
    out = tmp_path / "out.lift"
    assert "give --language" in cli("export", project, out).err
    assert languages(out) == ["qaa"]
    cli("export", project, out, "--language", "Swahili")
    assert languages(out) == ["sw"]


def test_an_export_has_all_entries_or_the_changed_ones(cli, write, tmp_path):
    project = judge(make_project(tmp_path, "maji moto"), "accepted", "moto").file.path
    out = tmp_path / "out.lift"
    assert (
        "forms are in swh, and glosses in fr" in cli("import", project, write("a.lift", LIFT)).err
    )
    assert "not known" not in cli("export", project, out).err
    assert languages(out) == ["swh", "swh"]
    cli("export", project, out, "--changed")
    assert etree.parse(out).xpath("//lexical-unit//text/text()") == ["moto"]
