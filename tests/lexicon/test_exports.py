import shutil
import subprocess
import warnings

import conllu
import pycldf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.lexicon.formats import registry
from harrisgui.lexicon.model.records import record_of
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.export import Request, export
from harrisgui.project.exchange.selection import Selection
from harrisgui.project.review.editing import add_entry, edit_entry
from harrisgui.runtime.errors import HarrisError
from helpers import TEXTS, judge, make_project, shared

awkward = (
    st.lists(
        st.sampled_from(
            [
                *"-=+@\"',;\\/<>&|#%_ 7é茶𠮷ع\u0301",
                "null",
                "TRUE",
                "007",
                "\\t",
                "\\lx ",
                '="',
                "1/2",
            ]
        ),
        min_size=1,
        max_size=5,
    )
    .map("".join)
    .filter(str.strip)
)


def records(project):
    found = (
        record_of(entry, project.lexicon)._replace(reviewer="")
        for entry in project.lexicon.entries.values()
    )
    return sorted(found)


def edit(project, entry, **columns):
    for column, text in columns.items():
        project = project.decide(
            edit_entry(project, project.lexicon.entries[entry.id], column, text)
        )
    return project


@pytest.fixture
def rich(tmp_path):
    project = judge(
        make_project(tmp_path, language="zh"),
        "accepted",
        "山上的茶树",
        "去年的",
        "-ung",
        "=ka",
        "km/h",
        "a<&>b",
    )
    project = project.decide(add_entry(project, "-ung"))
    columns = {
        "label": "P",
        "pos": "n",
        "gloss": "a <b> bush",
        "note": "x",
        "parts": "山上 + -的- + 茶树",
        "classes": "k",
    }
    return edit(project, project.lexicon.find("山上的茶树"), **columns)


def written(project, name, path, **selection):
    export(project, None, Request(name, Selection(**selection)), path)
    return path


@pytest.mark.slow
@settings(max_examples=12)
@given(
    st.lists(
        st.tuples(
            awkward,
            awkward,
            st.sampled_from(["accepted", "rejected", "unwanted"]),
            st.sampled_from(["word", "stem", "suffix"]),
        ),
        min_size=1,
        max_size=4,
    )
)
def test_export_then_import_gives_the_same_entries(tmp_path_factory, entries):
    folder = tmp_path_factory.mktemp("trip")
    project = make_project(folder, "a b")
    for form, text, status, morph_type in [*entries, entries[0]]:
        before = set(project.lexicon.entries)
        project = project.decide(add_entry(project, form))
        (entry,) = (each for key, each in project.lexicon.entries.items() if key not in before)
        project = edit(
            project,
            entry,
            gloss=text,
            pos=text,
            note=text,
            label="v",
            status=status,
            morph_type=morph_type,
        )
    project = edit(project, entry, parts="Staat + -s- + Feind", classes="a; b")
    for name in ("csv", "tsv", "xlsx", "json", "lift", "sfm", "txt"):
        path = written(project, name, folder / f"out.{name}", status="")
        other = make_project(folder, "a b", name=name)
        other = other.decide(import_step(other, registry.read(path)))
        if name == "txt":
            assert {each.form for each in records(other)} == {
                each.form for each in records(project)
            } or "\\lx" in path.read_text("utf-8")
        elif name in ("lift", "sfm"):  # whatever stands in a dictionary counts as chosen
            assert records(other) == [each._replace(only_as="") for each in records(project)], name
        else:
            assert records(other) == records(project), name


@pytest.mark.parametrize(
    ("name", "schema"), [("lift", "lift/lift-0.13.rng"), ("tei", "tei/TEILex0.rng")]
)
def test_xml_fits_its_schema(rich, tmp_path, name, schema):
    grammar = etree.RelaxNG(file=str(shared("formats", schema)))
    for status in ("accepted", "disputed"):
        grammar.assertValid(etree.parse(written(rich, name, tmp_path / "out", status=status)))


@pytest.mark.parametrize("least_count", [0, 1])
def test_lift_has_unique_guids_and_no_dangling_parts(rich, tmp_path, least_count):
    root = etree.parse(written(rich, "lift", tmp_path / "out.lift", least_count=least_count))
    guids, refs = root.xpath("//entry/@guid"), root.xpath("//relation/@ref")
    assert len(set(guids)) == len(guids) > 0
    assert set(refs) <= set(root.xpath("//entry/@id"))
    assert least_count or len(refs) == 2


def test_cldf_is_valid(rich, tmp_path):
    dataset = pycldf.Dataset.from_metadata(
        written(rich, "cldf", tmp_path / "out") / "Dictionary-metadata.json"
    )
    assert dataset.validate()
    assert len(list(dataset["EntryTable"])) == len(rich.lexicon.entries)


def test_jieba_keeps_the_words_whole(rich, tmp_path):
    with warnings.catch_warnings(action="ignore"):
        import jieba

        segmenter = jieba.Tokenizer()
        segmenter.tmp_dir = str(tmp_path)
        with written(rich, "jieba", tmp_path / "out.txt").open("rb") as file:
            segmenter.load_userdict(file)
        assert {"山上的茶树", "去年的"} <= set(segmenter.cut(TEXTS["zh"]))


@pytest.mark.skipif(not shutil.which("hunspell"), reason="needs hunspell")
def test_hunspell_accepts_the_words(tmp_path):
    project = judge(make_project(tmp_path), "accepted", "Tür", "km/h", "ha'a", "ветер")
    written(project, "hunspell", tmp_path / "out.dic")
    command = ["hunspell", "-i", "utf-8", "-d", str(tmp_path / "out"), "-l"]
    checked = subprocess.run(
        command, input="Tür km/h ha'a ветер wrong", capture_output=True, encoding="utf-8"
    )
    assert checked.stdout.split() == ["wrong"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("name", ["csv", "xlsx"])
def test_a_spreadsheet_shows_forms_as_typed(tmp_path, name):
    forms = ["+PL", "-ung", "007", "1/2", "=ka", "true"]
    path = written(
        judge(make_project(tmp_path), "accepted", *forms), name, tmp_path / f"out.{name}"
    )
    profile = f"-env:UserInstallation={(tmp_path / 'office').as_uri()}"
    subprocess.run(
        [
            "soffice",
            profile,
            "--headless",
            "--convert-to",
            "csv",
            "--outdir",
            tmp_path / "shown",
            path,
        ],
        check=True,
        capture_output=True,
    )
    assert [
        line.split(",")[0] for line in (tmp_path / "shown" / "out.csv").read_text().splitlines()[1:]
    ] == forms


def test_the_annotated_corpus(rich, tmp_path):
    path = written(rich, "conllu", tmp_path / "out.conllu")
    misc = {
        token["form"]: token["misc"]
        for sentence in conllu.parse(path.read_text("utf-8"))
        for token in sentence
    }
    assert misc["山上的茶树"] == {
        "Label": "P",
        "Class": "k",
        "Parts": "山上+-的-+茶树",
        "SpaceAfter": "No",
    }
    assert read_sources([path]).documents[0].text == TEXTS["zh"]


def test_a_failed_export_leaves_the_old_file(rich, tmp_path):
    content = written(rich, "lift", tmp_path / "out.lift").read_bytes()
    with pytest.raises(HarrisError, match="control character"):
        written(judge(rich, "accepted", "z\x01"), "lift", tmp_path / "out.lift")
    assert (tmp_path / "out.lift").read_bytes() == content
    assert not list(tmp_path.glob(".harrisgui*"))


@pytest.mark.parametrize(
    ("file", "count"),
    [("lift/apalai.lift", 136), ("lift/AllFLExFields.lift", 2), ("sfm/daakaka.sfm", 2167)],
)
def test_real_lexicons_import_with_every_entry_in_one_step(tmp_path, file, count):
    project, entries = make_project(tmp_path), registry.read(shared("formats", file))
    once = project.decide(import_step(project, entries))
    assert len(once.lexicon.entries) == count
    assert len(once.decide(import_step(once, entries)).lexicon.entries) == count
    assert not once.refreshed().reverse("undo").reverse("undo").lexicon.entries
