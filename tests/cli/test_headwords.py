"""An invented language, whose nouns take endings or prefixes, and derive other nouns in -mur."""

import random

import pytest

from harrisgui.project.store.project import Project
from helpers import make_project, statuses

ENDINGS, DERIVED = ("", "ta", "lin", "kso"), "mur"


def stems(count=60):
    draw = random.Random(1).choice
    syllables = [c + v for c in "bdfghjprsvz" for v in "aeiou"]
    return sorted({"".join(draw(syllables) for _ in range(3)) for _ in range(count)})


def invented(at_front=False):
    forms = [stem + ending for stem in stems() for ending in (*ENDINGS, DERIVED)]
    words = [form[::-1] if at_front else form for form in forms] * 2
    random.Random(2).shuffle(words)
    return "\n".join(" ".join(words[at : at + 8]) + "." for at in range(0, len(words), 8))


def headwords(run, source, *options):
    return {row["form"]: row["headword"] for row in run("words", source, *options).rows}


@pytest.fixture
def decide(run, write):
    def decide(path, *rows, fails=False):
        lines = "".join(f"{form}\theadword\t{status}\t{value}\n" for form, status, value in rows)
        table = write("answers.tsv", "form\tkind\tstatus\tvalue\n" + lines)
        return run("decide", path, table, fails=fails)

    return decide


@pytest.mark.parametrize("at_front", [False, True])
def test_batches_of_answers_teach_inflection_from_derivation(run, decide, tmp_path, at_front):
    path = make_project(tmp_path, invented(at_front)).file.path
    step, asked = -1 if at_front else 1, []
    lemma = {(s + e)[::step]: s[::step] for s in stems() for e in ENDINGS}
    lemma |= {(s + DERIVED)[::step]: (s + DERIVED)[::step] for s in stems()}
    for _ in range(2):
        found, rows = headwords(run, path), []
        for row in run("queue", path, "--about", "headwords", "--top", 4).rows:
            assert (row["kind"], row["proposal"]) == ("headword", found[row["form"]])
            asked.append(row["form"])
            right = lemma[row["form"]]
            rows += [(form, "accepted", right) for form in lemma if lemma[form] == right]
            wrong = [f for f in lemma if found[f] == row["proposal"] and lemma[f] != right]
            rows += [(form, "rejected", right) for form in wrong]
        decide(path, *rows)
    assert len(set(asked)) == 8
    found = headwords(run, path)
    assert sum(found[form] == lemma[form] for form in lemma) >= 0.97 * len(lemma)


def test_answers_about_single_forms_do_not_break_up_the_other_paradigms(run, decide, tmp_path):
    path = make_project(tmp_path, invented()).file.path
    decide(path, *((stem + "ta", "accepted", stem) for stem in stems()[:9]))
    found = headwords(run, path)
    assert sum(found[stem + "lin"] == stem for stem in stems()) >= 0.95 * len(stems())


def test_a_headword_need_not_occur_and_leaves_with_its_last_form(run, decide, tmp_path):
    path = make_project(tmp_path, "We went home. Home was far. They left the lefts.").file.path
    decide(
        path,
        ("went", "accepted", "goo"),
        ("left", "accepted", "leave"),
        ("lefts", "accepted", "left"),
    )
    found = headwords(run, path)
    assert [found[form] for form in ("went", "left", "lefts", "far")] == [
        "goo",
        "leave",
        "left",
        "far",
    ]
    assert found["Home"] == found["home"] == "home"
    decide(path, ("went", "accepted", "go"), ("Home", "rejected", "home"))
    assert headwords(run, path)["Home"] == "Home"
    known = statuses(Project.open(path, "first"))
    assert (known["go"], "goo" in known) == ("accepted", False)
    decide(path, ("went", "rejected", "go"))
    assert headwords(run, path)["went"] == "went"
    assert "line 2" in decide(path, ("far", "accepted", ""), fails=True).err


def test_a_dictionary_relates_irregular_forms_until_the_user_objects(run, decide, tmp_path):
    path = make_project(tmp_path, "He went. She goes. Two mice ran.", language="en").file.path
    found = headwords(run, path)
    assert [found[form] for form in ("went", "goes", "mice")] == ["go", "go", "mouse"]
    decide(path, ("went", "rejected", "go"), ("mice", "rejected", "mouse"))
    found = headwords(run, path)
    assert [found[form] for form in ("went", "goes", "mice")] == ["went", "go", "mice"]


@pytest.mark.parametrize("text", ["1 2 3 ...", "a", "word", "word words"])
def test_next_to_no_text(run, decide, tmp_path, text):
    path = make_project(tmp_path, text, spacing="spaced").file.path
    decide(path, ("absent", "accepted", "other"), ("word", "rejected", "words"))
    asked = run("queue", path, "--about", "headwords").column("form")
    assert sorted(asked) == sorted(headwords(run, path))
