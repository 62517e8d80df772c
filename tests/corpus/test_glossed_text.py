"""Which tier is the text, tables of glossed sentences, and morphs that were left stale.

The sentences are model-written."""

import openpyxl
import pytest
from tiers import ONE, OWN, PARTS, analyses, eaf, roles_in

from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.corpus.readers.source_files import read_sources

SAID = ["Kuşlar bahçede öttü.", "Balık yüzdü."]
CUT = ["kuş-lar bahçe-de öt-tü", "balık yüz-dü"]
GLOSSED = ["bird-PL garden-LOC sing-PST", "fish swim-PST"]
FREE = ["The birds sang in the garden.", "The fish swam."]
READ = [
    (word.strip("."), *rest)
    for word, *rest in zip(*(" ".join(each).split() for each in (SAID, CUT, GLOSSED)), strict=True)
]
MADE = "kuşlar bahçede öttü\nbalık yüzdü"


def toolbox(**lines):
    records = zip(*lines.values(), strict=True)
    return "".join(
        f"\\ref {at}\n" + "".join(f"\\{m} {v}\n" for m, v in zip(lines, own, strict=True))
        for at, own in enumerate(records)
    )


def table(write, name, **columns):
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    path = write(name, "\n".join(("," if "csv" in name else "\t").join(row) for row in rows))
    if name.endswith("xlsx"):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    return path


def text_in(path):
    return read_sources([path]).documents[0].text


def approved(run, path, *options):
    run("new", project := path.with_name("p.harris"), path, *options)
    return run("import", project, path).err


@pytest.mark.parametrize(
    "free", [FREE, ["Ndege waliimba bustanini jana.", "Samaki yule aliogelea."]]
)
@pytest.mark.parametrize("parent", ["A", "B"])
def test_the_text_is_what_the_morphs_spell(write, free, parent):
    morphs = ("C", parent, PARTS, [each.replace(" ", "|") for each in CUT])
    glosses = ("D", "C", ONE, " ".join(GLOSSED).split())
    path = write("a.eaf", eaf(("A", 0, OWN, free), ("B", "A", ONE, SAID), morphs, glosses))
    assert analyses(file := read_glossed(path)) == READ
    assert [each.translation for each in file.sentences] == free


def test_the_text_is_what_the_words_spell(write):
    words = ("C", "B", PARTS, ["Kuşlar|bahçede|öttü", "Balık|yüzdü"])
    path = write("a.eaf", eaf(("A", 0, OWN, FREE), ("B", "A", ONE, SAID), words))
    assert text_in(path) == "\n".join(SAID)


def test_a_transliteration_does_not_replace_the_text(write):
    said = ["Кушлар бахчеде отту.", "Балык юзду."]
    assert text_in(write("a.txt", toolbox(tx=said, zz=SAID, mb=CUT, ge=GLOSSED))) == "\n".join(said)


@pytest.mark.parametrize(
    "lines",
    [
        {"mb": CUT, "ge": GLOSSED, "ft": FREE},
        {"mb": CUT, "ge": GLOSSED},
        {"aa": CUT, "bb": GLOSSED, "cc": FREE},
        {
            "mb": ["kuş  -lar bahçe  -de  öt   -tü", "balık yüz  -dü"],
            "ge": ["bird -PL  garden -LOC sing -PST", "fish  swim -PST"],
            "ft": FREE,
        },
    ],
)
def test_a_text_is_made_from_morphs(run, write, lines):
    path = write("a.txt", toolbox(**lines))
    assert text_in(path) == MADE
    assert analyses(read_glossed(path)) == [(form.lower(), *rest) for form, *rest in READ]
    assert "approved: 5 of 5" in approved(run, path)


def test_import_reads_a_file_as_the_project_did(run, write):
    path = write("a.txt", toolbox(tx=SAID, mb=CUT, ge=GLOSSED, ft=FREE))
    assert "approved: 5 of 5" in approved(run, path, "--marker", "mb")
    copy = write("elsewhere/b.txt", path.read_bytes())
    assert "approved: 5 of 5" in run("import", path.with_name("p.harris"), copy).err


@pytest.mark.parametrize("name", ["a.csv", "a.tsv", "a.xlsx"])
@pytest.mark.parametrize("header", ["Sentence Morphemes Gloss Translation", "No Ek Anlam Çeviri"])
def test_columns_are_judged_by_what_they_hold(run, write, name, header):
    names = header.replace("No", "Text").split()
    columns = dict(zip(names, (SAID, CUT, GLOSSED, FREE), strict=True))
    path = table(write, name, Speaker=["Ali", "Ece"], **dict(reversed(columns.items())))
    assert analyses(file := read_glossed(path)) == READ
    assert [(e.speaker, e.translation) for e in file.sentences] == [
        ("Ali", FREE[0]),
        ("Ece", FREE[1]),
    ]
    assert "approved: 5 of 5" in approved(run, path)


def test_a_table_may_have_only_morphs_and_takes_roles(write):
    path = table(write, "a.csv", Morphemes=CUT, Gloss=GLOSSED, English=FREE, By=["Ali", "Ece"])
    assert text_in(path) == MADE
    roles = {"by": "speaker", "Gloss": "gloss:fr"}
    assert roles_in(path, roles=roles)["Gloss"] == "gloss:fr"
    assert read_sources([path], roles=roles).documents[0].glossed().sentences[1].speaker == "Ece"


def test_a_list_of_words_or_phrases_is_no_glossed_text(write):
    words, morphs, glosses = zip(*READ, strict=True)
    assert not read_glossed(table(write, "a.csv", Word=words, Morphemes=morphs, Gloss=glosses))
    assert not read_glossed(table(write, "b.csv", Phrase=SAID, Gloss=["birdsong", "a swim"]))
    assert not read_glossed(table(write, "c.csv", form=SAID, morphs=CUT, gloss=GLOSSED))


@pytest.mark.parametrize(
    ("said", "morphs", "kept"),
    [
        ("Arılar eve döndü", "kuş-lar dağ-a uç-tu", ""),
        ("Kuşlar eve döndü", "kuş-lar dağ-a uç-tu", "Kuşlar"),
        ("Dağa kuşlar uçtu", "kuş-lar dağ-a uç-tu", "kuşlar uçtu"),
        ("Uçtu dağa kuşlar", "kuş-lar dağ-a uç-tu", "dağa"),
        ("Geldi", "öt-tü", ""),
        ("Birds went home", "bird-s go-ed home", "Birds went home"),
        ("Went", "go-ed", "Went"),
        ("Mice went", "mouse-PL go-PST", "Mice went"),
        ("Птицы пели", "ptic-y pe-li", "Птицы пели"),
    ],
)
@pytest.mark.parametrize("name", ["a.txt", "a.eaf"])
def test_stale_morphs_are_reported(write, name, said, morphs, kept):
    cut = [*CUT, morphs]
    glosses = [*GLOSSED, " ".join("thing" + "-PL" * ("-" in e) for e in morphs.split())]
    content = toolbox(tx=[*SAID, said], mb=cut, ge=glosses)
    if name == "a.eaf":
        content = eaf(
            ("tx", 0, OWN, [*SAID, said]),
            ("wd", "tx", PARTS, [each.replace("-", "").replace(" ", "|") for each in cut]),
            ("mb", "wd", ONE, " ".join(cut).split()),
            ("ge", "mb", ONE, " ".join(glosses).split()),
        )
    file = read_glossed(write(name, content))
    assert " ".join(each.form for each in file.analysed[5:]).lower() == kept.lower()
    assert len(file.problems) == (kept != said)


def test_morphs_that_seldom_spell_their_words_are_not_stale(write):
    said = ["Arılar eve döndü.", "Kedi geldi."]
    assert len(read_glossed(write("a.txt", toolbox(tx=said, mb=CUT, ge=GLOSSED))).analysed) == 5
