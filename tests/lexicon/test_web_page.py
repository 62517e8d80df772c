import pytest
from lxml import html

from harrisgui.corpus.writing.alphabets import Alphabet
from harrisgui.lexicon.formats import registry
from harrisgui.lexicon.formats.reversal import index_words, meaning
from harrisgui.lexicon.model.articles import Sense
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.export import Request, export, format_of
from helpers import TEXTS, edit, judge, make_project, shared

BOOK = """\\lx chai
\\va chay
\\ps n
\\ge tea
\\gn ti
\\nt ask again
\\xv Chai ni tamu.
\\xe Tea is sweet.
\\sn 2
\\ge breakfast

\\lx cuma
\\ge iron

\\lx pik
\\lc kupika
\\ge cook; brew.tea
"""


def page_of(project, tmp_path):
    export(project, None, Request("dictionary"), tmp_path / "out.html")
    return html.parse(tmp_path / "out.html").getroot()


def lines(page, part):
    return [" ".join(each.text_content().split()) for each in page.xpath(f"//*[@id='{part}']//p")]


def with_file(project, path):
    return project.decide(import_step(project, registry.read(path)))


def test_entries_and_indexes_are_in_the_alphabet_and_hold_no_working_notes(tmp_path, write):
    project = make_project(tmp_path, "Hii ni cuma kizuri sana.", alphabet="a c ch k")
    project = judge(with_file(project, write("a.sfm", BOOK)), "rejected", "sana")
    page = page_of(project, tmp_path)
    assert lines(page, "p0") == [
        "cuma iron",
        "chai (chay) n 1 tea nat. ti Chai ni tamu. Tea is sweet. 2 breakfast",
        "chay chai",
        "kupika (pik) cook; brew tea",
    ]
    assert page.xpath("//*[@id='p0']//h3/text()") == ["C", "Ch", "K"]
    assert lines(page, "p1") == [
        "breakfast chai",
        "brew tea kupika",
        "cook kupika",
        "iron cuma",
        "tea chai",
    ]
    assert lines(page, "p2") == ["ti chai"]
    assert {each[1:] for each in page.xpath("//@href")} <= set(page.xpath("//@id"))
    assert not page.xpath("//@src | //link")
    assert "accepted" not in page.text_content() and "ask again" not in page.text_content()


def test_the_users_text_stays_text_in_a_page_that_runs_leftward(tmp_path):
    marked_up = '</bdi><script>go("&amp")</script>'
    project = judge(
        make_project(tmp_path, TEXTS["ar"], "a&lt;"), "accepted", "الشاي", "الجبل", "<i>"
    )
    for column in ("gloss", "pos", "pronunciation"):
        project = edit(project, "الجبل", column, marked_up)
    page = page_of(project, tmp_path)
    assert (page.get("dir"), page.xpath("//article/@dir")) == ("rtl", ["rtl", "ltr"])
    assert page.findtext(".//title") == "a&lt;"
    assert (len(page.xpath("//script")), page.xpath("//i")) == (1, [])
    assert lines(page, "p0")[1].count(marked_up) == 3
    assert TEXTS["ar"].split("\n")[0] in lines(page, "p0")[1]


@pytest.mark.parametrize(
    ("gloss", "definition", "read", "indexed"),
    [
        ("go.out", "", "go out", ["go out"]),
        ("mother.PERT", "", "mother.PERT", ["mother.PERT"]),
        (
            "hit (a drum, a ball), beat",
            "",
            "hit (a drum, a ball), beat",
            ["hit (a drum, a ball)", "beat"],
        ),
        ("liana", "a liana of the coast", "a liana of the coast", ["liana"]),
        ("house", "a place to live in", "house; a place to live in", ["house"]),
        ("3PL", "they, them", "they, them", ["they", "them"]),
        ("", "a tree that grows tall, and red", "a tree that grows tall, and red", []),
    ],
)
def test_what_a_sense_means_to_a_reader(gloss, definition, read, indexed):
    sense = Sense("", "", {"en": gloss}, {"en": definition})
    assert (meaning(sense, "en"), index_words(sense, "en")) == (read, indexed)


def test_initials():
    assert Alphabet(language="tr").initials(["ip", "Işık", "-çe", "3", "?"]) == [
        "İ",
        "I",
        "Ç",
        "0–9",
        "",
    ]
    assert Alphabet().initials(["Äpfel", "أكل", "가방", "고기"]) == ["A", "ا", "ᄀ", "ᄀ"]


def test_the_ending_alone_still_means_glossed_examples(tmp_path):
    assert format_of(tmp_path / "a.html") == "html"


@pytest.mark.parametrize("name", ["lift/apalai.lift", "sfm/daakaka.sfm"])
def test_a_real_dictionary_has_every_entry(tmp_path, name):
    project = with_file(make_project(tmp_path, "a b"), shared("formats", name))
    assert len(page_of(project, tmp_path).xpath("//section/p[@id]")) == len(project.lexicon.entries)
