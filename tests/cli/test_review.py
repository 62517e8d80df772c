import shutil

import pytest

from harrisgui.project.review.editing import edit_entry
from harrisgui.project.store.project import Project
from helpers import judge, make_project, sample, segmented, statuses, words_of


def metrics(output):
    return {row["metric"]: float(row["value"]) for row in output.rows}


@pytest.mark.parametrize("name", ["second", "first"])
@pytest.mark.parametrize("is_copy", [True, False])
def test_merging_overwrites_nobody_and_twice_changes_nothing(run, tmp_path, name, is_copy):
    ours = make_project(tmp_path)
    path = (
        shutil.copy(ours.file.path, tmp_path / "b.harris")
        if is_copy
        else make_project(tmp_path, name="b", language="xx").file.path
    )
    ours = judge(judge(ours, "accepted", "a", "b", "mine"), "rejected", "c", "d")
    theirs = judge(
        judge(Project.open(path, name), "accepted", "a", "b", "c"), "rejected", "d", "theirs"
    )
    judge(theirs, "accepted", "undone").reverse("undo")
    for project, gloss in ((ours, "one"), (theirs, "two")):
        project.decide(edit_entry(project, project.lexicon.find("a"), "gloss", gloss))
    before = path.read_bytes()
    first = metrics(run("merge", ours.file.path, path))
    assert (first["shared_decisions"], first["agreement"], first["conflicts"]) == (4, 0.75, 1)
    assert name == "first" or first["kappa"] == 0.5
    merged = Project.open(ours.file.path, "first")
    assert statuses(merged) == {
        "a": "accepted",
        "b": "accepted",
        "mine": "accepted",
        "c": "disputed",
        "d": "rejected",
        "theirs": "rejected",
    }
    assert set(merged.lexicon.find("a").gloss.split(" | ")) == {"one", "two"}
    assert merged.settings == ours.settings
    content = ours.file.path.read_bytes()
    assert metrics(run("merge", ours.file.path, path)) == first | {"new_decisions": 0}
    assert (ours.file.path.read_bytes(), path.read_bytes()) == (content, before)
    judge(merged, "accepted", "c")
    run("merge", path, ours.file.path)
    assert statuses(Project.open(path))["c"] == "accepted"


def test_another_corpus_is_not_merged(run, tmp_path):
    paths = [make_project(tmp_path, text, name=text).file.path for text in ("one", "two")]
    assert "none of the same texts" in run("merge", *paths, fails=True).err


def test_the_queue_teaches_and_the_order_of_decisions_does_not_matter(run, write, tmp_path):
    one, other = (make_project(tmp_path, sample("zh"), name=name) for name in "ab")
    rows = run("queue", one.file.path, "--top", 60).rows
    assert {row["kind"] for row in rows} == {"word", "join"}
    lines = [
        f"{row['form']},{row['kind']},{('accepted', 'rejected')[at % 2]}"
        for at, row in enumerate(rows)
    ]
    run("decide", one.file.path, write("d.csv", "\n".join(["form,kind,status", *lines])))
    for half in (lines[30:], lines[:30]):
        run("decide", other.file.path, write("d.csv", "\n".join(["form,kind,status", *half])))
    assert not set(run("queue", one.file.path).column("form")) & {row["form"] for row in rows}
    assert (
        run("segment", one.file.path).out
        == run("segment", other.file.path).out
        != segmented(words_of(one)) + "\n"
    )


def test_evaluate_and_its_report(run, write, tmp_path):
    corpus = write("c.txt", "a <b> cd\nnot in the gold")
    gold = write("g.txt", "a < b > c d\nsomething else")
    output = run("evaluate", corpus, "--gold", gold, "--tokenized", "--report", tmp_path / "r.html")
    found = metrics(output)
    assert (found["word_precision"], found["word_recall"]) == pytest.approx(
        (1 / 3, 1 / 6), abs=1e-6
    )
    assert "g.txt, line 2" in output.err
    assert "c.txt, line 2" in output.err
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;" in page
    assert "<b>" not in page
    assert "no line" in run("evaluate", corpus, "--gold", write("x.txt", "x y"), fails=True).err


def test_evaluate_the_other_analyses(run, write):
    corpus = write("c.txt", sample("en"))
    morphs = metrics(
        run("evaluate", corpus, "--gold", write("m.tsv", "word\tparts\nbees\tbee + s\nthe\tthe"))
    )
    assert morphs["morph_gold_found"] == 1
    splits = write("s.tsv", "word\tparts\tcut\nhoneybee\thoney + bee\t5\nbeekeeper\tx + y\t3")
    assert metrics(run("evaluate", corpus, "--gold", splits))["compound_top_5"] == 0.5
    rows = "\n".join(
        f"{n}\t{word}\t_\t{tag}" + "\t_" * 6
        for n, (word, tag) in enumerate([("a", "DET"), ("beekeeper", "NOUN")] * 9, 1)
    )
    found = metrics(
        run("evaluate", write("t.txt", "a beekeeper " * 9), "--gold", write("g.conllu", rows))
    )
    assert (found["v_determination"], found["class_purity"], found["word_f"]) == (1, 1, 1)
