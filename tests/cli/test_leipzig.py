"""Infixes, reduplication, clitics and brackets, in a few words of model-written Ilocano."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from harrisgui.corpus.interlinear.discontinuous import placed
from harrisgui.corpus.interlinear.glossed import Analysis, Field, Morph
from harrisgui.corpus.interlinear.leipzig import with_stems
from harrisgui.engine.glosses.shapes import shapes_of
from harrisgui.lexicon.model.articles import article_of, written
from harrisgui.lexicon.model.glossed_files import analysis_value, read_analysis
from harrisgui.project.review.morphs import morphs_of
from harrisgui.project.review.typed_glosses import KnownMorphs, typed_analysis
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from helpers import edit

TEXT = r"""\ref 1
\tx Gumatang ti ubing.
\mb g<um>atang [ti ubing]NP
\ge <AV>buy [ART child]

\ref 2
\tx Agbasbasa isuna.
\mb ag-bas~basa isuna
\ge AV-PROG~read 3[SG]

\ref 3
\tx Dakkelen daytoy.
\mb [dakkel=en [daytoy]]
\ge [big=already [this[SG]]]
"""
WORDS = [
    ("Gumatang", "g<um>atang", "<AV>buy"),
    ("ti", "ti", "ART"),
    ("ubing", "ubing", "child"),
    ("Agbasbasa", "ag-bas~basa", "AV-PROG~read"),
    ("isuna", "isuna", "3[SG]"),
    ("Dakkelen", "dakkel=en", "big=already"),
    ("daytoy", "daytoy", "this[SG]"),
]


def words(run, *source):
    return [(row["form"], row["morphs"], row["gloss"]) for row in run("interlinear", *source).rows]


def variants(project):
    entries = Project.open(project).lexicon.entries.values()
    return {written(each): article_of(each).variants for each in entries}


@pytest.fixture
def project(run, write, tmp_path):
    run("new", path := tmp_path / "p.harris", text := write("a.txt", TEXT))
    run("import", path, text)
    return path


def test_the_marks_are_shown_and_are_no_part_of_any_entry(run, project):
    assert words(run, project) == WORDS
    stems = ["gatang", "ti", "ubing", "basa", "isuna", "dakkel", "daytoy"]
    assert variants(project) == dict.fromkeys([*stems, "-um-", "ag-", "RED-", "=en"], ())


@pytest.mark.parametrize("ending", ["flextext", "eaf", "tbt"])
def test_the_marks_come_back_from_an_export(run, project, tmp_path, ending):
    run("export", project, out := tmp_path / f"out.{ending}")
    run("new", again := tmp_path / "again.harris", out)
    run("import", again, out)
    assert words(run, again) == WORDS
    assert variants(again) == variants(project)


def test_examples_for_a_paper_have_the_marks(run, project, tmp_path):
    run("export", project, tmp_path / "a.html")
    page = etree.HTML((tmp_path / "a.html").read_bytes())
    cells = {"".join(each.itertext()) for each in page.iter("td")}
    assert {"g<um>atang", "<av>buy", "ag-bas~basa", "av-prog~read", "dakkel=en"} <= cells
    run("export", project, tmp_path / "a.tex")
    source = (tmp_path / "a.tex").read_text(encoding="utf-8")
    assert r"\textless{}\textsc{av}\textgreater{}buy" in source
    assert r"ag-bas\textasciitilde{}basa" in source


def test_infixes_and_reduplicants_follow_their_senses(run, project):
    opened = Project.open(project)
    for form, gloss in (("-um-", "AF"), ("RED-", "CONT")):
        opened = edit(opened, opened.lexicon.spelt(form)[0], "gloss", gloss)
    assert {"<AF>buy", "AV-CONT~read"} <= {gloss for *_, gloss in words(run, project)}


def test_a_guess_finds_an_infix_and_takes_only_a_copy_for_a_reduplicant(run, project, write):
    run("add", project, write("new.txt", "bumasa gatang agbasgatang\n"))
    infixed, bare, unlike = words(run, project)[-3:]
    assert infixed[1:] == ("b<um>asa", "<AV>read")
    assert bare[1:] == ("gatang", "buy")
    assert "~" not in unlike[1]


@pytest.mark.parametrize(
    ("typed", "forms"),
    [
        ("g<in><um>atang <PST><AV>buy", "-in- -um- gatang"),
        ("g<um>at~gatang <AV>PROG~buy", "-um- gat- gatang"),
        ("rel<n>qu-o leave<PRS>-1SG", "relqu -n- -o"),
        ("<um>ay <AV>come", "-um- ay"),
        ("lalaki~ki man~DIM", "lalaki -ki"),
        ("ni=bal~balay=da OBL=PL~house=3PL", "ni= bal- balay =da"),
        ("ma~ hand", "ma~"),
        ("ma~no hand", "ma~no"),
        ("kita-ka see-1SG>2SG", "kita -ka"),
        ("ligu <M>look", "ligu"),
    ],
)
def test_a_typed_analysis_is_taken_apart_kept_and_shown_as_it_was_typed(typed, forms):
    analysis = KnownMorphs([]).read(typed)
    assert " ".join(each.form for each in analysis.morphs) == forms
    assert typed_analysis(read_analysis(analysis_value(analysis)), "") == typed


@pytest.mark.parametrize("gloss", ["<PST>CAUS-{}", "CAUS<PST>-{}"])
def test_a_guess_glosses_an_infix_on_the_side_that_the_texts_do(run, write, gloss):
    lines = ["\\t pinagatang basa", "\\m p<in>a-gatang basa", f"\\g {gloss.format('buy')} read"]
    found = words(run, write("a.txt", "\n".join(lines)), write("b.txt", "pinabasa"))
    assert found[-1][1:] == ("p<in>a-basa", gloss.format("read"))


def test_the_entry_of_the_reduplicants_teaches_no_prefix(project):
    entries = Project.open(project).lexicon.entries.values()
    assert {morph.form for each in entries for morph in morphs_of(each)} == {"ag", "en"}


_PIECES = st.lists(st.sampled_from([*"<>~[]-=ab?", "<um>", "PL", "go", "ka"]), max_size=7)


@settings(max_examples=300)
@given(_PIECES.map("".join), _PIECES.map("".join))
def test_no_mixture_of_marks_loses_a_letter(morphs, glosses):
    try:
        analysis = KnownMorphs([]).read(f"{morphs} {glosses}", word := letters(morphs))
    except HarrisError:
        return
    assert letters(analysis.morph_line) == word
    assert len(shapes_of(word, analysis.morphs)) == len(analysis.morphs)


def letters(text):
    return "".join(filter(str.islower, text))


def test_glosses_in_a_second_language_are_parted_and_joined_alike():
    spanish = Field("gls", "es", "[<VA>PR~comprar")
    whole = Morph("[g<um>at~gatang", "[<AV>PROG~buy", fields=(spanish,))
    (parted,) = with_stems([Analysis((whole,))]).values()
    assert [each.item("gls", "es") for each in parted.morphs] == ["VA", "PR", "comprar"]
    assert [each.item("gls", "es") for each in parted.written] == ["<VA>PR~comprar"]


def test_a_known_infix_takes_its_place_in_the_word_that_is_typed():
    known = KnownMorphs(KnownMorphs([]).read("g<um>atang <AV>buy").morphs)
    assert known.read("tr<um>abaho <AV>work").morph_line == "tr<um>abaho"


def test_decide_takes_the_marks(run, write, tmp_path):
    run("new", project := tmp_path / "p.harris", write("a.txt", "sumurat balbalay\n"))
    rows = ["sumurat\ts<um>urat <AV>write", "balbalay\tbal~balay PL~house"]
    table = "form\tvalue\tkind\tstatus\n" + "".join(f"{each}\tgloss\taccepted\n" for each in rows)
    run("decide", project, write("d.tsv", table))
    assert [each[1] for each in words(run, project)] == ["s<um>urat", "bal~balay"]
    assert variants(project) == dict.fromkeys(["-um-", "surat", "RED-", "balay"], ())


def test_marks_in_columns_of_their_own(run, write):
    lines = [
        "\\tx sumurat     balbalay",
        "\\mb <um> surat  bal~ balay",
        "\\ge <AV> write  PL~  house",
    ]
    assert words(run, write("a.txt", "\\ref 1\n" + "\n".join(lines))) == [
        ("sumurat", "s<um>urat", "<AV>write"),
        ("balbalay", "bal~balay", "PL~house"),
    ]


def test_analyses_of_earlier_releases_are_shown_by_the_rules():
    infix = {"form": "-um-", "gloss": "AV", "type": "infix"}
    stored = read_analysis({"morphs": [infix, {"form": "surat", "gloss": "write"}]})
    assert placed("Sumurat", stored).lines == ("s<um>urat", "<AV>write")
    whole = read_analysis({"morphs": [{"form": "bal~balay", "gloss": "PL~house"}]})
    assert placed("balbalay", whole).lines == ("bal~balay", "PL~house")


def test_a_morph_with_two_hyphens_is_no_infix_where_it_stands_between_others():
    analysis = Analysis((Morph("hand", "hand"), Morph("-s-", "LNK"), Morph("werk", "work")))
    assert placed("handswerk", analysis).morph_line == "hand-s-werk"


def test_a_word_with_a_hyphen_of_its_own(run, write):
    found = words(run, write("a.txt", "labi-labi ada\nlaki-laki ada\nlaki ada labi-labi\n"))
    assert {morphs for form, morphs, _ in found if form == "labi-labi"} == {"labi-labi"}
    typed = KnownMorphs([]).read("labi-labi-nya turtle-3SG", "Labi-labinya")
    assert [each.form for each in typed.morphs] == ["labi-labi", "-nya"]
    with pytest.raises(HarrisError, match="“labi-labi-nya” has 3 morphs"):
        KnownMorphs([]).read("labi-labi-nya turtle", "labi-labinya")
