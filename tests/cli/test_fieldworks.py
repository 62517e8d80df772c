"""Texts from FieldWorks, and the lexicon and texts that go to it. All are model-written."""

import re

import pytest
from lxml import etree

from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.lexicon.model.articles import article_of, written
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.morphs.analysis import FACTORIZED
from harrisgui.project.review.draft import UNPROMPTED
from harrisgui.project.review.morphs import choose_morphs
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from helpers import edit, shared

LANGUAGES = ("--language", "fi", "--gloss-language", "en")
MARKS = {
    **dict.fromkeys(["bound root", "bound stem"], "*{}"),
    "prefix": "{}-",
    "suffix": "-{}",
    "infix": "-{}-",
    "proclitic": "{}=",
    "enclitic": "={}",
}


def items(text):
    """`txt:fi:talo gls:en:house`, with _ for a space."""
    fields = (each.replace("_", " ").split(":") for each in text.split())
    return "".join('<item type="{}" lang="{}">{}</item>'.format(*each) for each in fields)


def word(own, **morphs):
    inner = "".join(
        f'<morph type="{kind.replace("_", " ")}">{items(each)}</morph>'
        for kind, each in morphs.items()
    )
    return f"<word>{items(own)}<morphemes>{inner}</morphemes></word>"


def flextext(*phrases, after=""):
    """Each phrase is its attributes, its items and its words."""
    inner = "".join(
        f"<phrase {attributes}><words>{''.join(words)}</words>{items(own)}</phrase>"
        for attributes, own, *words in phrases
    )
    paragraphs = f"<paragraphs><paragraph><phrases>{inner}</phrases></paragraph></paragraphs>"
    return f"<document><interlinear-text>{paragraphs}{after}</interlinear-text></document>"


GUID = "12345678-0000-4000-8000-000000000001"
MARKED = flextext(
    (
        f'guid="{GUID}" speaker="Aino" media-file="b" begin-time-offset="5" end-time-offset="80"',
        "segnum:en:1.1 gls:en:The_horses_too. gls:sv:Hästarna_också.",
        word(
            "txt:fi:hevosetkin txt:fi-fonipa:heʋosetkin",
            bound_root="txt:fi:*hevose cf:fi:*hevose gls:en:horse gls:sv:häst",
            suffix="txt:fi:-t cf:fi:-t gls:en:PL gls:sv:PLUR",
            enclitic="txt:fi:=kin cf:fi:=kin gls:en:=too gls:sv:=också",
        ),
    ),
    (
        'speaker="Eero" media-file="a" begin-time-offset="0" end-time-offset="40"',
        "segnum:en:1.2 gls:en:He_ate.",
        word("txt:fi:söi", stem="txt:fi:söi cf:fi:syö gls:en:eat glsAppend:en:.PST"),
    ),
    after='<media-files><media guid="a" location="a.wav"/><media guid="b" location="b.wav"/>'
    "</media-files>",
)


def imported(run, tmp_path, text, *before):
    run("new", project := tmp_path / "p.harris", text)
    for each in (*before, text):
        run("import", project, each)
    return project


def articles(project):
    entries = Project.open(project).lexicon.entries.values()
    return {written(each): article_of(each) for each in entries}


def glosses(run, project):
    return [(row["morphs"], row["gloss"]) for row in run("interlinear", project).rows]


def exported(run, project, *options):
    folder = project.with_name("out")
    told = run("export", project, folder, "--format", "fieldworks", *options).err
    return etree.parse(folder / "1-lexicon.lift"), etree.parse(folder / "2-texts.flextext"), told


def linked(lift, text):
    """For each approved morph that has a gloss: itself, and the entry and sense that FieldWorks'
    importer would give it, or None."""
    entries = {}
    for entry in lift.iterfind("entry"):
        pattern = MARKS.get(entry.xpath("string(trait[@name='morph-type']/@value)"), "{}")
        for form in entry.iterfind("lexical-unit/form"):
            lexeme = form.findtext("text")
            lexeme = lexeme if pattern == "{}" else pattern.format(lexeme.strip("-=*"))
            entries.setdefault((form.get("lang"), lexeme), []).append(entry)
    path = "//word/morphemes[@analysisStatus='humanApproved']/morph[item/@type='gls']"
    for morph in text.xpath(path):
        assert morph.xpath("../../item[@type='gls']")
        said = {each.get("type"): (each.get("lang"), each.text) for each in morph}  # the last
        alike, number = entries.get(said.get("cf"), []), said.get("hn", ("", "0"))[1]
        alike = [each for each in alike if each.get("order", "0") == number] or alike
        senses = [
            sense
            for entry in alike
            for sense in entry.iterfind("sense")
            if said["gls"] in [(e.get("lang"), e.findtext("text")) for e in sense.iterfind("gloss")]
        ]
        yield said, senses[0] if senses else None


def test_lines_keep_their_references_speakers_times_recordings_and_translations(write):
    first, second = read_glossed(write("a.flextext", MARKED)).sentences
    assert (first.reference, first.speaker, first.times) == ("1.1", "Aino", (5, 80))
    assert (first.recording, second.recording) == ("b.wav", "a.wav")
    assert first.translation == "The horses too."
    assert first.fields == (("gls", "sv", "Hästarna också."),)


@pytest.mark.parametrize("tiers", [[], ["gls-sv"], ["txt", "gls-en"]])
def test_the_lines_are_the_text_whichever_tiers_are_read(write, tiers):
    (document,) = read_sources([write("a.flextext", MARKED)], tiers=tiers).documents
    assert [each.text for each in document.glossed().sentences] == document.text.split("\n")


def test_the_user_picks_the_main_language_of_the_glosses(run, write, tmp_path):
    run("new", project := tmp_path / "p.harris", path := write("a.flextext", MARKED))
    run("import", project, path, "--gloss-language", "sv")
    assert glosses(run, project)[0][1] == "häst-PLUR=också"
    phrase = exported(run, project)[1].find(".//phrase")
    assert {each.get("lang"): each.text for each in phrase.iterfind("item[@type='gls']")} == {
        "sv": "Hästarna också.",
        "en": "The horses too.",
    }


def test_stars_and_equals_signs_are_marks_and_a_variant_adds_to_its_gloss(run, write, tmp_path):
    project = imported(run, tmp_path, write("a.flextext", MARKED))
    assert glosses(run, project) == [("hevose-t=kin", "horse-PL=too"), ("söi", "eat.PST")]
    assert {form: (each.gloss, each.variants) for form, each in articles(project).items()} == {
        "hevose": ("horse", ()),
        "-t": ("PL", ()),
        "=kin": ("too", ()),
        "syö": ("eat", ()),
    }
    edit(Project.open(project), "syö", "gloss", "dine")
    assert glosses(run, project)[1][1] == "dine.PST"
    lift, text, _ = exported(run, project)
    found = [(said["cf"][1], sense.findtext("gloss/text")) for said, sense in linked(lift, text)]
    assert found == [("*hevose", "horse"), ("-t", "PL"), ("=kin", "too"), ("syö", "dine")]
    assert text.xpath("//item[@type='glsAppend']/text()") == [".PST"]


def test_an_export_has_the_guids_recordings_and_languages(run, write, tmp_path):
    _, text, _ = exported(run, imported(run, tmp_path, write("a.flextext", MARKED)))
    media = {each.get("guid"): each.get("location") for each in text.iter("media")}
    assert [media[each] for each in text.xpath("//phrase/@media-file")] == ["b.wav", "a.wav"]
    assert text.xpath("//phrase/@guid")[0] == GUID
    assert text.xpath("//item[@type='segnum']/text()") == ["1.1", "1.2"]
    declared = {each.get("lang"): bool(each.get("vernacular")) for each in text.iter("language")}
    assert declared == {"fi": True, "fi-fonipa": True, "en": False, "sv": False}


def test_infixes_and_circumfixes_give_a_dictionary_no_variants(run, write, tmp_path):
    entries = "".join(
        f'<entry id="{form}"><lexical-unit><form lang="ilo"><text>{form}</text></form>'
        f'</lexical-unit><sense><gloss lang="en"><text>{gloss}</text></gloss></sense></entry>'
        for form, gloss in (("gatang", "buy"), ("-in-", "PST"))
    )
    infix, stem = "txt:ilo:-in- cf:ilo:-in- gls:en:PST", "txt:ilo:gatang cf:ilo:gatang gls:en:buy"
    words = [
        word("txt:ilo:Ginatang", infix=infix, stem=stem),
        word("txt:ilo:paggatangan", circumfix="txt:ilo:pag-_-an gls:en:LOC", stem=stem),
    ]
    dictionary = write("a.lift", f'<lift version="0.13">{entries}</lift>')
    project = imported(run, tmp_path, write("a.flextext", flextext(("", "", *words))), dictionary)
    assert glosses(run, project) == [("g<in>atang", "<PST>buy"), ("pag-gatang-an", "LOC-buy-LOC")]
    assert {form: each.variants for form, each in articles(project).items()} == dict.fromkeys(
        ["gatang", "-in-", "pag- -an"], ()
    )
    assert [sense is not None for _, sense in linked(*exported(run, project)[:2])] == [True] * 5


def test_homographs_with_one_gloss_keep_their_numbers(run, write, tmp_path):
    words = [word("txt:fi:kuusi", stem=f"txt:fi:kuusi hn:fi:{n} gls:en:N") for n in (2, 1)]
    project = imported(run, tmp_path, write("a.flextext", flextext(("", "", *words))))
    senses = [sense for _, sense in linked(*exported(run, project)[:2])]
    assert [each.getparent().get("order") for each in senses] == ["2", "1"]


TOOLBOX = r"""\t Talossa lelelut lähtee
\m talo-ssa le~lelu-t lähte-e
\g house-INE DIM~toy-PL go.out-3SG
"""


def test_glosses_from_toolbox_name_their_entries_and_senses_to_the_letter(run, write, tmp_path):
    dictionary = "\\lx lähte\n\\hm 1\n\\ge spring\n\n\\lx lähte\n\\hm 2\n\\ps v\n\\ge go out\n"
    project = imported(run, tmp_path, write("a.txt", TOOLBOX), write("d.sfm", dictionary))
    lift, text, told = exported(run, project, *LANGUAGES)
    found = list(linked(lift, text))
    assert all(sense is not None for _, sense in found)
    lexemes = ["talo", "-ssa", "RED-", "lelu", "-t", "lähte", "-e"]
    assert [said["cf"][1] for said, _ in found] == lexemes
    assert [found[5][0][each][1] for each in ("hn", "gls", "msa")] == ["2", "go out", "v"]
    assert told.index("1-lexicon.lift") < told.index("first") < told.index("2-texts.flextext")
    assert "leave out" not in told


def test_the_export_says_which_glosses_will_not_arrive(run, write, tmp_path):
    dictionary = write("d.sfm", "\\lx talo\n\\ge building\n")
    *_, told = exported(run, imported(run, tmp_path, write("a.txt", TOOLBOX), dictionary))
    assert "will leave out: 1, such as talo “house”" in told


def test_guids_differ_and_stay_when_a_text_is_added(run, write, tmp_path):
    run("new", project := tmp_path / "p.harris", write("b.txt", "no niin\nno niin\nhei\n"))
    before = exported(run, project, *LANGUAGES)[1].xpath("//@guid")
    run("add", project, write("a.txt", "no niin\n"))
    after = exported(run, project, *LANGUAGES)[1].xpath("//@guid")
    assert (len(before), len(set(after))) == (4, 6)
    assert set(before) < set(after)


def test_a_file_of_the_user_in_the_folder_is_not_replaced(run, write, tmp_path):
    project, own = imported(run, tmp_path, write("a.txt", TOOLBOX)), write("o/1-lexicon.lift", "x")
    run("export", project, own.parent, "--format", "fieldworks", *LANGUAGES, fails=True)
    assert [each.read_text() for each in own.parent.iterdir()] == ["x"]


@pytest.mark.parametrize("language", ["lez", "apy"])
def test_real_texts_are_valid_and_every_morph_finds_its_sense(run, tmp_path, language):
    files = [shared("interlinear", "lez-train.txt")]
    if language == "apy":
        files = [shared("formats", each, f"apalai.{each}") for each in ("flextext", "lift")]
    project = imported(run, tmp_path, *files)
    lift, text, _ = exported(run, project, "--language", language, "--gloss-language", "en")
    etree.RelaxNG(file=str(shared("formats", "lift", "lift-0.13.rng"))).assertValid(lift)
    schema = shared("formats", "flextext", "FlexInterlinear.xsd")
    etree.XMLSchema(file=str(schema)).assertValid(text)
    words = (each for each in read_glossed(files[0]).analysed if not each.is_guess)
    given = [each for own in words for each in own.analysis.morphs if each.gloss]
    found = list(linked(lift, text))
    assert len(found) == len(given) > 500
    for morph, (said, sense) in zip(given, found, strict=True):
        if morph.bare:
            assert sense is not None, said
            assert morph._replace(gloss=said["gls"][1]).label == morph.label
            shapes = sense.xpath("../*[self::lexical-unit or self::variant]/form/text/text()")
            wanted = (morph.lexeme or morph.form).strip("-=").lower()
            assert wanted in [each.strip("-=").lower() for each in shapes]
            assert morph.item("hn") in ("", sense.getparent().get("order"))


@pytest.fixture
def analysed(run, write, tmp_path):
    """Three words are cut as the window cuts them, and one by a table."""
    run("new", path := tmp_path / "p.harris", write("a.txt", "talossa talot kissat koirat\n"))
    project = Project.open(path)
    cuts = (["talo", "ssa"], ["talo", "t"], ["kissa", "t"])
    inventory = Inputs.of(project).result(FACTORIZED).inventory
    chosen = [("".join(each), each, UNPROMPTED) for each in cuts]
    project = project.decide(choose_morphs(project, inventory, chosen, Status.ACCEPTED))
    edit(project, "talot", "gloss", "village")
    table = write("d.tsv", "form\tvalue\tkind\tstatus\nkoirat\tkoira-t\tmorphs\taccepted\n")
    run("decide", path, table)
    return path


@pytest.mark.parametrize(
    ("name", "file", "headword"),
    [
        ("lift", "a.lift", "<lexical-unit><form[^>]*><text>([^<]*)"),
        ("sfm", "a.sfm", r"\\lx (.*)"),
        ("tei", "a.xml", "<orth>([^<]*)"),
        ("cldf", "a", r"(?m)^(?!ID,)[^,]*,[^,]*,([^,]*)"),
    ],
)
@pytest.mark.parametrize("options", [[], ["--chosen"]])
def test_a_dictionary_takes_stems_and_affixes_for_word_forms(
    run, analysed, name, file, headword, options
):
    run("export", analysed, out := analysed.with_name(file), "--format", name, *options)
    found = re.findall(headword, (out / "entries.csv" if out.is_dir() else out).read_text("utf-8"))
    assert {each.strip("-") for each in found} == {"talo", "kissa", "ssa", "t", "talot", "koira"}


def test_a_table_keeps_the_word_forms(run, analysed):
    run("export", analysed, out := analysed.with_name("a.tsv"), "--columns", "form")
    assert {"talossa", "kissat", "talo"} <= set(out.read_text("utf-8").split())


def test_a_word_that_was_glossed_with_an_affix_is_no_entry_either(run, write, tmp_path):
    project = imported(run, tmp_path, write("a.txt", TOOLBOX))
    run("decide", project, write("d.tsv", "form\tkind\tstatus\ntalossa\tword\taccepted\n"))
    forms = exported(run, project, *LANGUAGES)[0].xpath("//lexical-unit//text/text()")
    assert "talo" in forms
    assert "talossa" not in map(str.lower, forms)
