import zipfile
from contextlib import suppress
from pathlib import Path

import docx
import pympi
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from harrisgui.corpus.readers.formats.treebank import read_conllu
from harrisgui.corpus.readers.formats.trees import read_trees
from harrisgui.corpus.readers.gold import parse_gold
from harrisgui.corpus.readers.lists.word_lists import read_words
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.corpus.text import Corpus, Document
from harrisgui.engine.compounds.rules import parse_rules
from harrisgui.engine.evaluation.alignment import align
from harrisgui.lexicon.formats.registry import read
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from helpers import make_project, shared

BLANK = "\t_" * 5
FLEX_WORDS = "".join(
    f'<word><item type="{kind}">{text}</item></word>'
    for kind, text in (("txt", "Thé"), ("txt", "du"), ("txt", "jour"), ("punct", "."))
)


def text_of(path, **options):
    return "\n".join(each.text for each in read_sources([path], **options).documents)


@pytest.mark.parametrize(
    ("name", "content", "encoding"),
    [
        (
            "a.html",
            (
                "<meta "
                "charset=latin1><title>no</title><script>no</script><p>Th&eacute;\n<b>du</b> "
                "jour.<p>Oui"
            ),
            "latin-1",
        ),
        (
            "a.xml",
            (
                "<TEI xmlns='x'><teiHeader>no</teiHeader><p>Thé<lb/>du<note>no</note> "
                "jour.</p><l>Oui</l></TEI>"
            ),
            "utf-16",
        ),
        (
            "a.flextext",
            f"<document><interlinear-text><phrases><phrase><words>{FLEX_WORDS}</words></phrase>"
            '<phrase><item type="txt">Oui</item></phrase></phrases></interlinear-text></document>',
            "utf-8-sig",
        ),
        (
            "a.conllu",
            f"1\tThé\t_\tX{BLANK}\t_\n2-3\tdu\t_\t_{BLANK}\t_\n2\tde\t_\tX{BLANK}\t_\n3\tle\t_\tX{BLANK}\t_\n"
            f"4\tjour\t_\tX{BLANK}\tSpaceAfter=No\n5\t.\t_\tX{BLANK}\t_\n\n1\tOui\t_\tX{BLANK}\t_",
            "utf-8",
        ),
    ],
)
def test_marked_up_corpora(write, name, content, encoding):
    assert text_of(write(name, content, encoding)) == "Thé du jour.\nOui"


def test_word_documents(tmp_path):
    document = docx.Document()
    document.add_paragraph("One ").add_run("two")
    document.add_table(1, 1).cell(0, 0).text = "three"
    document.save(tmp_path / "a.docx")
    assert text_of(tmp_path / "a.docx") == "One two\nthree"


def test_elan_tiers(tmp_path):
    eaf = pympi.Elan.Eaf()
    for tier, start, value in (
        ("tx@A", 500, "second words"),
        ("tx@B", 0, "first"),
        ("notes", 0, "hm"),
    ):
        eaf.add_tier(tier)
        eaf.add_annotation(tier, start, start + 100, value)
    eaf.to_file(str(tmp_path / "a.eaf"))
    assert text_of(tmp_path / "a.eaf") == "first\nsecond words"
    assert text_of(tmp_path / "a.eaf", tiers=["notes"]) == "hm"
    with pytest.raises(HarrisError, match="tx@A"):
        text_of(tmp_path / "a.eaf", tiers=["absent"])


def test_the_real_samples_are_read_in_full():
    eaf = shared("formats", "eaf", "fables.eaf")
    assert text_of(eaf, tiers=list(read_sources([eaf]).tiers)).count("\n") + 1 == 97
    assert len(text_of(shared("formats", "flextext", "apalai.flextext")).split("\n")) == 61


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.xml", "<a>" * 400 + "x" + "</a>" * 400, "256 levels"),
        ("a.html", "<div>" * 400 + "x", "256 levels"),
        ("a.mrg", "(A " * 400, "256 levels"),
        ("a.xml", '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', "entities"),
        ("a.eaf", "<a><b></a>", "damaged"),
        ("a.docx", "not a zip", "not a sound"),
    ],
)
def test_refusals(write, name, content, cause):
    with pytest.raises(HarrisError, match=cause):
        text_of(write(name, content))


@pytest.mark.parametrize("limit", ["UNPACKED_BYTES", "FILES", "CORPUS_CHARACTERS", "FILE_BYTES"])
def test_limits(write, tmp_path, monkeypatch, limit):
    monkeypatch.setattr(f"harrisgui.runtime.limits.{limit}", 1)
    paths = [write("texts/a.txt", "ab"), write("texts/b.txt", "cd")]
    with zipfile.ZipFile(tmp_path / "a.docx", "w") as archive:
        archive.writestr("a", "ab")
    with pytest.raises(HarrisError, match="over the limit of 1 "):
        text_of(tmp_path / "a.docx" if limit == "UNPACKED_BYTES" else paths[0].parent)


PIECES = [
    "\\lx ",
    "\\hm ",
    "\\zstatus ",
    "\\zparts ",
    "\\zmorphs ",
    "#1:1.[1] ",
    "[rules]",
    "[prefixes]",
    "form",
    "status",
    "word",
    "parts",
]
fuzz = st.lists(
    st.sampled_from([*PIECES, *'()|:#/"\\,;=+->\t\n\n  a茶1²', "\t_" * 9, "1-2", '="'])
    | st.text(max_size=2),
    max_size=25,
).map("".join)


@pytest.mark.slow
@settings(max_examples=400)
@given(fuzz)
def test_our_readers_answer_with_a_result_or_our_own_error(tmp_path_factory, text):
    folder = tmp_path_factory.getbasetemp()
    project = (
        make_project(folder, name="fuzz")
        if not (folder / "fuzz.harris").exists()
        else Project.open(folder / "fuzz.harris")
    )
    answers = []
    for reader in (read_trees, read_conllu, parse_rules):
        with suppress(HarrisError):
            answers.append(reader(text, "file"))
    with suppress(HarrisError):
        answers.append(
            align(Corpus([Document("t", "a茶1")]), parse_gold(text, Path("g.txt")).sentences)
        )
    for name, start in (
        ("a.sfm", ""),
        ("a.csv", "form,status\n"),
        ("a.tsv", ""),
        ("a.dic", ""),
        ("a.json", ""),
    ):
        (folder / name).write_bytes((start + text).encode())
        with suppress(HarrisError):
            answers.append(import_step(project, read(folder / name)))
        with suppress(HarrisError):
            answers.append(read_words(folder / name))
    assert None not in answers
