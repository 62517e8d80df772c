"""Glossed text through the commands, in a few sentences of model-written Swahili."""

import pympi
import pytest
from lxml import etree

from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.lexicon.model.articles import article_of, written
from harrisgui.project.exchange.selection import Usage
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from helpers import edit, shared

GLOSSED = r"""\t Mtoto anasoma kitabu.
\m m-toto a-na-soma ki-tabu
\g CL1-child 3SG-PRS-read CL7-book
\l The child is reading a book.

\t Watoto walipika chakula , mwalimu alisoma .
\m wa-toto wa-li-pika ki-akula , m-alimu a-li-soma .
\g CL2-child 3PL-PST-cook CL7-food , CL1-teacher 3SG-PST-read .
\l The children cooked food, and the teacher read.

\t Mama anapika.
\m mama a-na-pika
\g mother 3SG-PRS-cook
\l Mother is cooking.
"""
NEW = "Mama anapika.\n\nWatoto wanasoma kitabu, mwalimu analala.\nMama alipika chakula.\n"
GUESSES = [
    ("1", "Mama", "mama", "mother"),
    ("1", "anapika", "a-na-pika", "3SG-PRS-cook"),
    ("3", "Watoto", "wa-toto", "CL2-child"),
    ("3", "wanasoma", "wa-na-soma", "3PL-PRS-read"),
    ("3", "kitabu", "ki-tabu", "CL7-book"),
    ("3", "mwalimu", "m-alimu", "CL1-teacher"),
    ("3", "analala", "a-na-lala", "3SG-PRS-?"),
    ("4", "Mama", "mama", "mother"),
    ("4", "alipika", "a-li-pika", "3SG-PST-cook"),
    ("4", "chakula", "ki-akula", "CL7-food"),
]


@pytest.fixture
def files(write, tmp_path):
    return tmp_path / "p.harris", write("old.txt", GLOSSED), write("new.txt", NEW)


@pytest.fixture
def glossed(run, files):
    project, old, _ = files
    run("new", *files)
    run("import", project, old)
    return project


def rows(output, status):
    found = [line.split("\t") for line in output.out.splitlines()[1:]]
    return [tuple(each[:4]) for each in found if each[4] == status]


def analyses(path):
    return [
        (word.form, word.analysis and word.analysis.lines, word.is_guess)
        for sentence in read_glossed(path).sentences
        for word in sentence.words
    ]


@pytest.mark.parametrize(
    ("commands", "approved"),
    [
        ("new old new, import old", 10),
        ("new new old, import old, import old", 10),
        ("new old, import old, add new", 10),
        ("new new, import old", 0),
        ("new new, import old, add old", 10),
        ("new new, import folder", 0),
        ("new bare new, import old", 10),
    ],
)
def test_a_new_text_is_glossed_however_the_files_are_combined(
    run, files, write, commands, approved
):
    project, old, new = files
    bare = "\n".join(line[3:] for line in GLOSSED.splitlines() if line.startswith("\\t"))
    paths = {"old": old, "new": new, "bare": write("bare.txt", bare.replace(" ,", ","))}
    paths["folder"] = write("texts/old.txt", GLOSSED).parent
    for command, *names in map(str.split, commands.split(", ")):
        run(command, project, *map(paths.get, names))
    output = run("interlinear", project)
    assert rows(output, "guess") == GUESSES
    assert len(rows(output, "approved")) == approved


@pytest.mark.parametrize("options", [[], ["--tokenized"]])
def test_the_glossed_words_show_which_signs_are_letters(run, write, tmp_path, options):
    old = write("old.txt", "\\t 'ana ba:ki ng'\n\\m 'a-na ba:ki ng'\n\\g 3SG-have rest cow\n")
    run("new", tmp_path / "p.harris", write("new.txt", "(Ba:ki), ng' 'ana!"), *options)
    run("import", tmp_path / "p.harris", old)
    found = rows(run("interlinear", tmp_path / "p.harris"), "guess")
    assert [each[1::2] for each in found] == [
        ("Ba:ki", "rest"),
        ("ng'", "cow"),
        ("'ana", "3SG-have"),
    ]


def test_files_are_glossed_without_a_project(run, files):
    output = run("interlinear", *files[1:])
    assert rows(output, "guess") == GUESSES
    lines = [each.rpartition("\t") for each in output.out.splitlines()[:3:2]]
    assert [last.split(" | ")[0] for _, _, last in lines] == ["suggestions", "read"]
    assert [first for first, _, _ in lines] == [
        "line\tform\tmorphs\tgloss\tstatus\toffset\tdocument\tspeaker\tstart\tend\ttranslation",
        "1\tanasoma\ta-na-soma\t3SG-PRS-read\tapproved\t6\told.txt\t\t\t\tThe child is reading a "
        "book.",
    ]


def test_glosses_are_unused_until_imported_and_after_an_undo(run, files):
    project, old, _ = files
    assert "until `harrisgui import`" in run("new", project, old).err
    before = run("interlinear", project).out
    assert "-child" not in before
    run("import", project, old)
    assert not Project.open(project).reverse("undo").lexicon.entries
    assert run("interlinear", project).out == before


def test_morphs_without_glosses_are_kept_and_glossed(run, files, write):
    project, old, _ = files
    cut = write("cut.txt", "\\t wanalala sana\n\\m wa-na-lal-a sana\n\\g\n\\l They sleep a lot.\n")
    run("new", project, cut)
    run("import", project, old)
    run("import", project, cut)
    assert rows(run("interlinear", project), "guess")[0][2:] == ("wa-na-lal-a", "3PL-PRS-?-?")


def test_a_word_that_does_not_line_up_is_listed_and_left_out(run, files, write):
    project, old, _ = files
    write("old.txt", GLOSSED.replace("3SG-PRS-cook", "3SG-cook").replace(" CL7-book", ""))
    run("new", project, old)
    told = run("import", project, old).err
    assert "old.txt, line 1: the morph line has 3 items, and the gloss line 2" in told
    assert "line 11: “a-na-pika” has 3 morphs, and “3SG-cook” has 2 glosses" in told
    assert "words now approved: 8 of 10; not approved: 2 where the tiers do not line up" in told
    assert [row[1] for row in rows(run("interlinear", project), "guess")] == ["kitabu", "anapika"]


def test_a_corrected_file_replaces_itself_and_a_namesake_does_not(run, glossed, write):
    run("import", glossed, write("old.txt", GLOSSED.replace("mother", "mum")))
    run(
        "import", glossed, write("other/old.txt", "\\t alilala\n\\m a-li-lala\n\\g 3SG-PST-sleep\n")
    )
    output = run("interlinear", glossed).out
    assert "\tmother\t" not in output
    assert "3SG-PRS-sleep" in output
    assert "CL2-child\tapproved" in output


def test_glosses_teach_the_morph_analysis_and_fill_the_lexicon(run, glossed):
    words = run("words", glossed).out
    assert "ch + akula" in words
    assert "wa + li + pika" in words
    entries = Project.open(glossed).lexicon.entries.values()
    articles = {written(each): article_of(each) for each in entries}
    assert articles["ki-"].variants == ("ch-",)
    assert [each.gloss for each in articles["wa-"].senses] == ["CL2", "3PL"]
    assert articles["toto"].gloss == "child"


def test_morphs_link_to_entries_and_follow_their_senses(run, files, write):
    project, old, _ = files
    run("new", *files)
    run("import", project, write("d.sfm", "\\lx toto\n\\ge child\n\n\\lx lala\n\\ge sleep\n"))
    run("import", project, old)
    opened = Project.open(project)
    (entry,) = opened.lexicon.spelt("toto")
    edit(opened, entry, "gloss", "kid")
    output = run("interlinear", project).out
    assert "CL1-kid\tapproved" in output
    assert "-child" not in output
    assert "3SG-PRS-sleep\tguess" in output


@pytest.mark.parametrize("ending", ["flextext", "eaf", "tbt"])
def test_an_export_comes_back_with_its_guesses_still_guesses(run, glossed, tmp_path, ending):
    out, again = tmp_path / f"out.{ending}", tmp_path / "again.harris"
    run("export", glossed, out)
    file = read_glossed(out)
    assert file.sentences[0].translation == "The child is reading a book."
    assert [each for each in analyses(out) if each[2]] == [
        (form, (morphs, gloss), True) for _, form, morphs, gloss in GUESSES
    ]
    run("new", again, out)
    run("import", again, out)
    before, after = run("interlinear", glossed), run("interlinear", again)
    for status in ("approved", "guess"):
        assert [row[1:] for row in rows(after, status)] == [row[1:] for row in rows(before, status)]


def test_examples_for_a_paper(run, glossed, tmp_path):
    run("export", glossed, tmp_path / "a.tex")
    assert (
        "\\gll mama a-na-pika \\\\\n       mother 3\\textsc{sg}-\\textsc{prs}-cook \\\\\n"
        "  \\glt `Mother is cooking.'"
    ) in (tmp_path / "a.tex").read_text(encoding="utf-8")
    run("export", glossed, tmp_path / "a.html")
    table = etree.HTML((tmp_path / "a.html").read_bytes()).find(".//table")
    assert [["".join(cell.itertext()) for cell in row] for row in table.iter("tr")] == [
        ["m-toto", "a-na-soma", "ki-tabu"],
        ["cl1-child", "3sg-prs-read", "cl7-book"],
    ]


def test_apalai_keeps_every_word_morph_gloss_and_translation(run, tmp_path):
    def said(path):
        """Each approved item by its place. The = before a clitic's gloss is no part of that."""
        phrases = list(etree.parse(path).iter("phrase"))
        return {
            (number, at, place, item.get("type"), item.get("lang"), item.text.strip("="))
            for number, phrase in enumerate(phrases)
            for at, word in enumerate([phrase, *phrase.xpath("words/word[item/@type='txt']")])
            for place, holder in enumerate([word, *word.iterfind("morphemes/morph")])
            for item in holder.xpath("item[not(ancestor-or-self::*[@analysisStatus='guess'])]")
            if item.text
        }

    source, project = shared("formats", "flextext", "apalai.flextext"), tmp_path / "p.harris"
    run("new", project, source)
    run("import", project, shared("formats", "lift", "apalai.lift"))
    entries = len(Project.open(project).lexicon.entries)
    assert "words now approved: " in run("import", project, source).err
    assert len(Project.open(project).lexicon.entries) <= entries + 3
    run("export", project, tmp_path / "out.flextext")
    before, after = said(source), said(tmp_path / "out.flextext")
    assert before <= after
    added = {(bool(at), bool(place), kind) for _, at, place, kind, *_ in after - before}
    assert added == {(0, 0, "txt"), (1, 0, "gls"), (1, 1, "cf"), (1, 1, "hn")}


def test_each_recording_goes_back_to_elan_with_its_times_speakers_and_media(run, files, tmp_path):
    source, project = shared("formats", "eaf", "fables.eaf"), files[0]
    run("new", project, source, files[1])
    run("import", project, files[1])
    run("export", project, tmp_path / "out.eaf")
    schema = etree.XMLSchema(file=str(shared("formats", "eaf", "EAFv3.0.xsd")))
    for name in ("out.eaf", "out-2.eaf"):
        schema.assertValid(etree.parse(tmp_path / name))
    old, new = (pympi.Eaf(str(each)) for each in (source, tmp_path / "out.eaf"))
    tier = "Story"
    spoken = old.get_annotation_data_for_tier(tier)
    assert new.get_annotation_data_for_tier(tier) == spoken
    assert new.get_parameters_for_tier(tier)["PARTICIPANT"] == "P001"
    assert new.media_descriptors[0]["MEDIA_URL"] == old.media_descriptors[0]["MEDIA_URL"]
    glosses = pympi.Eaf(str(tmp_path / "out-2.eaf")).get_annotation_data_for_tier("A_morph-gls-en")
    assert [each[2] for each in glosses[:2]] == ["CL1", "child"]


def test_an_entry_is_counted_and_illustrated_by_its_glosses(run, write, tmp_path):
    old = write(
        "old.txt",
        "\\t Kan roqa kan .\n\\m kan r-oq-a ka-n\n\\g dog IV-become-INF go-PST\n\n"
        "\\t A roqa oq uzin kan .\n\\m a r-oq-a oq uzi-no kan\n\\g bring IV-become-INF become"
        " boy-and dog\n",
    )
    path = tmp_path / "p.harris"
    run("new", path, old, write("new.txt", "roqa kan uzin\n"))
    run("import", path, old)
    project = Project.open(path)
    usage = Usage.of(Inputs.of(project))
    entries = {article_of(each).gloss: each for each in project.lexicon.entries.values()}
    wanted = {"become": 4, "bring": 1, "INF": 3, "dog": 3, "go": 1, "PST": 1, "and": 2}
    assert {gloss: usage.count(entries[gloss]) for gloss in wanted} == wanted
    assert {gloss: len(usage.occurrences(entries[gloss])) for gloss in wanted} == wanted
    assert usage.occurrences(entries["PST"]).starts.tolist() == [len("Kan roqa ")]
    assert usage.example(entries["PST"]).startswith("Kan roqa")
    assert usage.example(entries["and"]).startswith("A roqa")
