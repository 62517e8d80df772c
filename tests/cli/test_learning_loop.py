"""`new`, `queue`, `decide`, and the command that shows what was learnt."""

from itertools import product

from helpers import sample

HEADS = ["balka", "dormi", "finte", "gulpa", "hemri"]
STEMS = ["".join(each) for each in product(("tr", "pl", "sn", "kv"), "aeu", ("sk", "nd"))]
GOLD = {f"{stem}o{HEADS[at % 5]}": f"{stem}a + {HEADS[at % 5]}" for at, stem in enumerate(STEMS)}


def decide(run, write, project, rows):
    lines = ["form\tstatus\tkind\tvalue", *("\t".join(row) for row in rows)]
    run("decide", project, write("decisions.tsv", "\n".join(lines)))


def test_compounds_are_learnt_with_no_dictionary(run, write, tmp_path):
    project, words = tmp_path / "p.harris", write("words.txt", "\n".join(GOLD))
    run("new", project, write("text.txt", " ".join([*HEADS * 9, *GOLD])))

    def right():
        rows = run("split", words, "--corpus", project, "--top", 1).rows
        return {row["word"] for row in rows if row["parts"] == GOLD[row["word"]]}

    assert not right()
    asked = run("queue", project, "--about", "compounds", "--top", 8).rows
    assert len(asked) == 8
    assert all(row["kind"] == "split" and " + " in row["proposal"] for row in asked)
    answers = [(row["form"], "accepted", row["kind"], GOLD[row["form"]]) for row in asked]
    decide(run, write, project, answers)
    assert right() == GOLD.keys()
    waiting = run("queue", project, "--about", "compounds").column("form")
    assert waiting
    assert not {row["form"] for row in asked} & set(waiting)


def test_a_label_reaches_other_words_and_leaves_the_queue(run, write, tmp_path):
    project = tmp_path / "p.harris"
    run("new", project, write("bees.txt", sample("en")))
    asked = run("queue", project, "--about", "labels", "--top", 20).rows
    forms = {row["form"].lower() for row in asked}
    assert len(forms) == 20
    assert {(row["kind"], row["proposal"]) for row in asked} == {("label", "v"), ("label", "P")}

    def other_v():
        rows = run("label", project).rows
        return sum(row["label"] == "v" and row["form"].lower() not in forms for row in rows)

    before = other_v()
    decide(run, write, project, [(row["form"], "accepted", "label", "P") for row in asked])
    assert other_v() < before
    listed = run("words", project).rows
    assert {row["label"] for row in listed if row["form"].lower() in forms} == {"P"}
    waiting = run("queue", project, "--about", "labels", "--top", 5000).column("form")
    assert not forms & {form.lower() for form in waiting}


def test_a_text_with_no_words_has_nothing_to_ask(run, write, tmp_path):
    text = write("numbers.txt", "1 2 3 ...")
    for about in ("labels", "compounds"):
        assert run("queue", text, "--about", about).rows == []


def test_a_compound_is_asked_about_in_one_spelling(run, write):
    text = write("text.txt", "balka dormi " * 9 + "Dormibalka dormibalka dormibalka")
    asked = run("queue", text, "--about", "compounds").column("form")
    assert [form for form in asked if len(form) > 5] == ["dormibalka"]
