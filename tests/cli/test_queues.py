"""The kinds of `decide` whose rows are not about one entry."""

import pytest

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
            write("d.csv", "\n".join(["form,kind,status,value", *rows])),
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


def test_a_morph_has_the_type_that_its_hyphens_give(decide):
    project = decide(TEXT, "-ler,morph,accepted,", "ev,morph,accepted,", "ke-,morph,rejected,")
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
        (["-,morph,accepted,"], "line 2: a form cannot be empty"),
        (["nouns,members,rejected,"], "line 2: there is no class “nouns”"),
    ],
)
def test_a_bad_row_is_named_and_refuses_the_table(decide, tmp_path, rows, cause):
    assert cause in decide(TEXT, *rows, "yol,word,accepted,", fails=True)
    assert not Project.open(tmp_path / "test.harris").lexicon.entries
