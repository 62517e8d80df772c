"""What `import` takes a file for."""

import pytest
from lxml import etree

from harrisgui.lexicon.model.decisions import Question
from harrisgui.project.exchange.export import languages_of
from harrisgui.project.store.project import Project
from helpers import make_project, shared, statuses

STORY = "simba analala mtini\nndege wanaimba asubuhi"
TOOLBOX = "\\_sh v3.0 400 MDF 4.0\n\n\\lx simba\n\\ge lion\n\\xv Simba analala.\n\n\\lx ndege\n"
WIND = (
    "The rotor blade turns. A rotor blade is long, and the rotor blade bends.\n"
    "The nacelle holds the gearbox. The gearbox is in the nacelle.\n"
    "Two towers stand here. The towers are tall.\n"
) * 3


def lift(holder, language, *forms):
    form = f'<entry><{holder}><form lang="{language}"><text>{{}}</text></form></{holder}></entry>'
    return f'<lift version="0.13">{"".join(map(form.format, forms))}</lift>'


@pytest.fixture
def project(tmp_path):
    return make_project(tmp_path, STORY, language="sw").file.path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("name", ["a.dic", "a.csv", "a.xml", "a.json", "a"])
@pytest.mark.parametrize(
    ("content", "title"),
    [(TOOLBOX, "Toolbox"), (lift("lexical-unit", "swh", "simba", "ndege"), "LIFT")],
    ids=["toolbox", "lift"],
)
def test_content_comes_before_the_ending(run, write, project, name, content, title, encoding):
    told = run("import", project, write(name, content, encoding)).err
    assert f"{name}: read as a {title} dictionary" in told
    assert statuses(Project.open(project)) == {"simba": "accepted", "ndege": "accepted"}


def test_a_dictionary_of_citation_forms_has_their_language(run, write, tmp_path):
    path = make_project(tmp_path, "ndox mi").file.path
    assert (
        "forms are in wo"
        in run("import", path, write("a.lift", lift("citation", "wo", "ndox"))).err
    )
    assert languages_of(Project.open(path).settings)[0] == "wo"


ABSURD = {
    "a.csv": (
        "sentence,translation\nMbwa anabweka.,The dog barks.\nPaka analia.,A cat cries.",
        "sentences",
    ),
    "b.csv": ("Mbwa anabweka sana.,The dog barks.\nPaka analia?,A cat cries?", "sentences"),
    "c.csv": ("text,english\nmbwa anabweka sana,dog\npaka analia sana,cat", "sentences"),
    "d.csv": ("id,speaker,text\n1,Juma,Mbwa anabweka.\n2,Juma,Paka analia.", "sentences"),
    "e.txt": ("mbwa yule mkubwa anabweka sana usiku\npaka yule mdogo analia sana leo", "sentences"),
    "f.txt": ("春天到了。\n村里的人去采茶。", "sentences"),
    "g.json": ('["Mbwa anabweka.", "Paka analia."]', "sentences"),
    "h.dic": ("\\le\n\\ps\nmbwa\npaka\nmti\nmaji\nmoto", "backslash codes"),
    "i.srt": ("1\n00:00:01,000 --> 00:00:02,000\nmbwa", "subtitles"),
    "j.lift": (lift("lexical-unit", "wo", "ndox"), "in Wolof (wo), and the project is in Swahili"),
    "l.csv": ("id,speaker,text\n1,A,mbwa anabweka sana\n2,B,paka analia", "sentences"),
    "m.txt": ("Mbwa_NN anabweka_VB sana_RB ._.\nPaka_NN analia_VB leo_RB ._.", "tagged text"),
    "n.vrt": ("<s>\nmbwa\tN\nanabweka\tV\n</s>", "vertical text"),
    "k.sfm": ("\\lx вода\n\\ge water", "another script"),
}


@pytest.mark.parametrize("name", ABSURD)
def test_an_absurd_import_is_refused_until_it_is_forced(run, write, project, name):
    content, cause = ABSURD[name]
    refusal = run("import", project, write(name, content), fails=True).err
    assert cause in refusal and name in refusal and "--force" in refusal
    assert not statuses(Project.open(project))
    run("import", project, write(name, content), "--force")
    assert statuses(Project.open(project))


@pytest.mark.parametrize(
    ("name", "content", "count"),
    [
        ("a.txt", "kick the bucket\nby and large\nonce in a blue moon\nas a matter of fact", 4),
        ("a.txt", "z. B.\net al.\nu. a. m.\netc.", 4),
        ("a.txt", "画蛇添足\n中华人民共和国\n一石二鸟", 3),
        ("a.txt", "asante\nhabari gani?\nkaribu\nkwa heri", 4),
        ("a.csv", "word,sentence\nmbwa,Mbwa anabweka.\npaka,Paka analia.", 2),
        ("a.csv", "Kiswahili,English,Sentence\nmbwa,dog,Mbwa anabweka.\npaka,cat,Paka analia.", 2),
        ("a.tsv", "form\tstatus\nHaraka haraka haina baraka.\taccepted", 1),
        ("a.txt", "mbwa/NN\npaka/NN\nmti/NN\nsoma/VB\nlala/VB", 5),
    ],
    ids=range(8),
)
def test_a_list_may_have_phrases_and_examples(run, write, project, name, content, count):
    assert "read as a word list" in run("import", project, write(name, content)).err
    assert len(statuses(Project.open(project))) == count


def test_a_document_is_refused_by_name(run, write, project):
    path = write("a.txt", r"{\rtf1\ansi simba\par ndege}")
    assert "this is RTF" in run("import", project, path, "--force", fails=True).err


def termbase(root, entry, section, term, fact):
    def concept(english, german, status="preferredTerm-admn-sts"):
        facts = fact("partOfSpeech", "noun") + fact("administrativeStatus", status)
        return (
            f'<{entry}><{section} xml:lang="de">{term(f"<term>{german}</term>")}</{section}>'
            f'<{section} xml:lang="en-GB">{fact("definition", f"a {english}, defined")}'
            f"{term(f'<term>{english}</term>{facts}')}</{section}></{entry}>"
        )

    concepts = [
        concept("Rotor blade", "Rotorblatt"),
        concept("tower", "Turm"),
        concept("tower", "Mast"),
        concept("windmill", "Windmühle", "deprecatedTerm-admn-sts"),
    ]
    return (
        f'<{root} xml:lang="de"><text><body>{"".join(concepts)}</body></text></{root.split()[0]}>'
    )


TYPED = '<termNote type="{}">{}</termNote>'.format
V3 = 'tbx xmlns="urn:iso:std:iso:30042:ed-2" xmlns:b="http://www.tbxinfo.net/ns/basic"'
TERMBASES = {
    "tig": termbase("martif", "termEntry", "langSet", "<tig>{}</tig>".format, TYPED),
    "ntig": termbase(
        "martif", "termEntry", "langSet", "<ntig><termGrp>{}</termGrp></ntig>".format, TYPED
    ),
    "dca": termbase(V3, "conceptEntry", "langSec", "<termSec>{}</termSec>".format, TYPED),
    "dct": termbase(
        V3, "conceptEntry", "langSec", "<termSec>{}</termSec>".format, "<b:{0}>{1}</b:{0}>".format
    ),
}


@pytest.mark.parametrize("style", TERMBASES)
def test_a_termbase_gives_the_terms_of_the_corpus_language(run, write, tmp_path, style):
    path = make_project(tmp_path, WIND).file.path
    told = run("import", path, write("terms.xml", TERMBASES[style])).err
    assert "read as a termbase" in told and "forms are in en-GB" in told and "no terms: 1" in told
    entries = Project.open(path).lexicon.entries.values()
    assert {each.form: (each.gloss, each.answer(Question.TERM)) for each in entries} == {
        "rotor blade": ("Rotorblatt", True),
        "tower": ("Turm; Mast", True),
        "windmill": ("Windmühle", False),
    }
    assert {(each.pos, each.note) for each in entries} >= {("noun", "a tower, defined")}


def test_the_terms_that_are_left_to_review_are_those_that_the_termbase_lacks(run, write, tmp_path):
    path = make_project(tmp_path, WIND, language="en").file.path

    def waiting():
        return set(run("queue", path, "--about", "terms", "--top", 500).column("form"))

    assert {"rotor blade", "towers", "nacelle", "gearbox"} <= waiting()
    run("import", path, write("a.tbx", TERMBASES["tig"]))
    assert waiting() & {"rotor blade", "towers", "nacelle", "gearbox"} == {"nacelle", "gearbox"}
    assert "rotor blade turns" in run("segment", path).out
    assert statuses(Project.open(path))["rotor blade"] == "accepted"


def test_our_termbase_is_valid_by_the_dtd_that_it_names_and_comes_back(run, write, tmp_path):
    first, second = (make_project(tmp_path, WIND, name, language="en").file.path for name in "ab")
    run("import", first, write("a.tbx", TERMBASES["dct"]))
    run("export", first, out := tmp_path / "out.tbx")
    run("import", second, out)
    entries = Project.open(second).lexicon.entries.values()
    assert {each.form: each.gloss for each in entries} == {
        "rotor blade": "Rotorblatt",
        "tower": "Turm; Mast",
    }
    tree = etree.parse(out)
    assert tree.docinfo.system_url == "TBXBasiccoreStructV02.dtd"
    etree.DTD(shared("formats", "tbx", tree.docinfo.system_url)).assertValid(tree)
