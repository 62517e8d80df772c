"""The kinds of `decide` whose rows are not about one entry."""

import pytest

from harrisgui.lexicon.model.decisions import Question
from harrisgui.project.analyses.classes.analysis import CLASSES
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from helpers import make_project, sample

TEXT = "evler yolda\nkedi evler yol"


@pytest.fixture
def decide(tmp_path, run, write):
    def decide(text, *rows, fails=False):
        path = make_project(tmp_path, text).file.path
        told = run(
            "decide",
            path,
            write("d.csv", "\n".join(["form,kind,status,value,note,gloss", *rows])),
            fails=fails,
        )
        return told.err if fails else Project.open(path)

    return decide


def test_a_gloss_holds_for_every_open_occurrence(decide):
    project = decide(TEXT, "evler,gloss,accepted,ev-ler house-PL", "kedi,gloss,rejected,")
    lines = Inputs.of(project).result(GLOSSES).glossing.lines()
    assert [
        (w.form, w.status, w.lines[1]) for line in lines for w in line.words if not w.is_guess
    ] == [
        ("evler", "accepted", "house-PL"),
        ("kedi", "rejected", ""),
        ("evler", "accepted", "house-PL"),
    ]


def test_a_morph_takes_a_gloss_that_then_stands_in_the_guesses(decide):
    project = decide(TEXT, "ev,morph,accepted,,,house", "-ler,morph,accepted,,,PL")
    lines = Inputs.of(project).result(GLOSSES).glossing.lines()
    assert [w.lines for e in lines for w in e.words if w.form == "evler"] == [
        ("ev-ler", "house-PL")
    ] * 2


def test_a_glossed_stem_stands_in_a_guess_though_the_affix_beside_it_is_unknown(decide):
    stems, endings = ("walk", "jump", "kick", "look", "play"), ("", "er", "ers", "ing", "s")
    text = " ".join(stem + each for stem in stems for each in endings)
    rows = ["walk,morph,accepted,,,go; march", "-s,morph,accepted,,,PL", "-er,morph,accepted,"]
    project = decide(text, *rows)
    lines = Inputs.of(project).result(GLOSSES).glossing.lines()
    glosses = {word.form: word.lines[1] for line in lines for word in line.words}
    assert glosses["walkers"] in ("go-?-PL", "march-?-PL")


def test_a_morph_has_the_type_that_its_hyphens_or_its_value_give(decide):
    project = decide(TEXT, "ler,morph,accepted,Suffix", "ev,morph,accepted,", "ke-,morph,rejected,")
    assert {(e.form, e.morph_type, e.status) for e in project.lexicon.entries.values()} == {
        ("ler", "suffix", "accepted"),
        ("ev", "stem", "accepted"),
        ("ke", "prefix", "rejected"),
    }


def test_a_class_gets_the_name_and_the_words_of_its_row(decide):
    project = decide(sample("en"), "articles,members,accepted,the a an")
    first = next(iter(Inputs.of(project).result(CLASSES).by_id.values()))
    assert (first.name, set(first.members)) == ("articles", {"the", "a", "an"})


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (["köpek,gloss,accepted,köpek dog"], "line 2: the corpus has no word “köpek”"),
        (["kedi,gloss,accepted,"], "line 2: the column “value” must give the morphs"),
        (
            ["kedi,gloss,accepted,kedi cat", "kedi,gloss,accepted,kedi dog"],
            "line 3: “kedi” is glossed",
        ),
        (["-ler,morph,accepted,", "-ler,morph,rejected,"], "line 3: “-ler” is rejected here"),
        (["-ler,morph,accepted,", "-Ler,morph,rejected,"], "line 3: “-Ler” is rejected here"),
        (["-ler,morph,accepted,prefix"], "line 2: “-ler” is written as a suffix"),
        (["-ler,morph,rejected,,,PL"], "line 2: “-ler” is rejected, so it cannot have a gloss"),
        (["-ler,morph,accepted,,,PL", "ler,morph,accepted,suffix,,3"], "line 3: “-ler” is glossed"),
        (["-um-,morph,accepted,"], "line 2: “-um-” is no prefix, stem or suffix"),
        (["ler,morph,accepted,plural"], "line 2: the type “plural” is not one of"),
        (["ler,morph,accepted,,a note"], "line 2: a row of the kind “morph” cannot fill"),
        (['N,members,accepted,"kedi, yol"'], "line 2: the corpus has no word “kedi,”"),
        (["N,members,accepted,kedi", "N,members,accepted,yol"], "line 3: the class “N” has a row"),
        (["-,morph,accepted,"], "line 2: a form cannot be empty"),
        (["nouns,members,rejected,"], "line 2: there is no class “nouns”"),
    ],
)
def test_a_bad_row_is_named_and_refuses_the_table(decide, tmp_path, rows, cause):
    assert cause in decide(TEXT, *rows, "yol,word,accepted,", fails=True)
    assert not Project.open(tmp_path / "test.harris").lexicon.entries


def test_a_named_class_is_meant_though_another_has_the_rows_words(decide, run, write):
    project = decide(TEXT, "N,members,accepted,kedi yol", "M,members,accepted,yolda")
    run(
        "decide",
        project.file.path,
        write("e.csv", "form,kind,status,value\nN,members,rejected,yolda"),
    )
    names = project.refreshed().lexicon.answered("class", Question.NAME)
    assert [name.value for _, name in names] == ["M"]


def test_a_gloss_for_a_word_with_no_guess_left_is_not_counted(decide, run, write):
    project = decide(TEXT, "kedi,gloss,accepted,kedi cat")
    again = write("e.csv", "form,kind,status,value\nkedi,gloss,accepted,kedi dog")
    assert "decisions applied: 0" in run("decide", project.file.path, again).err
