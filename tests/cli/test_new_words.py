"""The words that a dictionary lacks head the queue."""

import random

import pytest

from harrisgui.project.analyses.terms.analysis import TERMS
from harrisgui.project.analyses.terms.evidence import evidence_for
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from helpers import judge, make_project, statuses

DRAW = random.Random(3)
LETTERS = [chr(0x4E00 + 7 * at) for at in range(500)]
LISTED = sorted({"".join(DRAW.sample(LETTERS, 2)) for _ in range(1300)})
NEW = ["".join(DRAW.sample(LETTERS, 2)) for _ in range(8)]
HIDDEN = LISTED[0] + LETTERS[-1]  # which the dictionary cuts in two
NAMES = ["王" + "".join(DRAW.sample(LETTERS, 2)) for _ in range(30)]


@pytest.fixture
def project(run, write, tmp_path):
    draw, words = (
        random.Random(4),
        LISTED[1:] * 8 + [*NEW, *NAMES] * 12 + [HIDDEN] * 25 + [LISTED[0], LETTERS[-1]] * 40,
    )
    draw.shuffle(words)
    text = "。\n".join("".join(words[at : at + 9]) for at in range(0, len(words), 9))
    path = make_project(tmp_path, text).file.path
    run("import", path, write("list.txt", "\n".join([*LISTED, LETTERS[-1]])))
    return path


def test_a_word_that_the_dictionary_cuts_in_two_is_offered_and_can_be_accepted(run, write, project):
    assert HIDDEN not in run("segment", project).out.split()
    asked = run("queue", project, "--top", 40)
    assert {HIDDEN, *NEW} <= set(asked.column("form"))
    assert asked.column("form") == run("candidates", project, "--top", 40).column("form")
    kind = asked.column("kind")[asked.column("form").index(HIDDEN)]
    run("decide", project, write("a.tsv", f"form\tstatus\tkind\n{HIDDEN}\taccepted\t{kind}"))
    assert run("segment", project).out.split().count(HIDDEN) >= 25
    assert HIDDEN not in run("queue", project, "--top", 500).column("form")


def test_the_order_learns_from_the_answers(run, write, project):
    def confidence():
        found = run("candidates", project)
        sure = dict(zip(found.column("form"), map(float, found.column("confidence")), strict=True))
        return sum(map(sure.get, NAMES[10:])) / 20, sum(map(sure.get, NEW[4:])) / 4

    names, new = confidence()
    rows = [f"{name}\trejected" for name in NAMES[:10]] + [f"{word}\taccepted" for word in NEW[:4]]
    run("decide", project, write("a.tsv", "\n".join(["form\tstatus", *rows])))
    assert confidence()[0] < 0.7 * names
    assert confidence()[1] > 0.8 * new


def test_keeping_a_class_accepts_none_of_its_words(run, write, tmp_path):
    text = "the cat sleeps\nthe dog sleeps\nthe hen eats"
    path, other = (make_project(tmp_path, text, name).file.path for name in "ab")
    header = "form\tstatus\tkind\tvalue\n"
    run("decide", path, write("a.tsv", header + "animals\taccepted\tmembers\tcat dog"))
    run("decide", path, write("b.tsv", header + "hen\taccepted\tclass\tanimals"))
    expected = {"cat": "undecided", "dog": "undecided", "hen": "accepted"}
    assert statuses(Project.open(path)) == expected
    assert run("classes", path).column("class").count("animals") == 3
    run("export", path, table := tmp_path / "all.csv", "--status", "all")
    run("import", other, table)
    assert statuses(Project.open(other)) == expected


def test_terms_have_their_keyness_and_their_number_of_texts(run, write, tmp_path):
    texts = [
        write(f"{at}.txt", f"The rotor blade turns. The {word} is the {word}.")
        for at, word in enumerate(["nacelle", "year"])
    ]
    found = run("terms", *texts, "--language", "en")
    rows = dict(
        zip(
            found.column("form"),
            zip(found.column("keyness"), found.column("texts"), strict=True),
            strict=True,
        )
    )
    assert (rows["rotor"][1], rows["nacelle"][1]) == ("2", "1")
    assert float(rows["nacelle"][0]) == pytest.approx(2 / 18 / 1e-5, rel=0.1)
    assert float(rows["year"][0]) < 200
    run("new", path := tmp_path / "p.harris", *texts, "--language", "en")
    run("decide", path, write("d.tsv", "form\tstatus\tkind\nrotor\taccepted\tterm"))
    run("export", path, table := tmp_path / "terms.csv", "--columns", "form,keyness,texts")
    form, keyness, count = table.read_text("utf-8").splitlines()[1].split(",")
    assert (form, float(keyness), count) == (
        "rotor",
        pytest.approx(float(rows["rotor"][0]), abs=0.1),
        "2",
    )


def test_a_longer_term_that_is_no_word_is_no_evidence(tmp_path):
    project = make_project(
        tmp_path, "wind turbine blade, wind turbine.\nwind turbine blade\n" * 3, language="en"
    )

    def longer(project):
        found = Inputs.of(project).result(TERMS)
        return dict(evidence_for(found, found.paradigm_of("wind turbine")).longer)

    assert "wind turbine blade" in longer(project)
    assert "wind turbine blade" not in longer(judge(project, "rejected", "wind turbine blade"))
