from helpers import sample


def test_labels_classes_and_a_stop_list(run, write, tmp_path):
    project = tmp_path / "p.harris"
    run("new", project, write("bees.txt", sample("en")))
    table = "form,status,kind,value\nthe,accepted,label,P\nhoney,accepted,label,v"
    table += "\nwax,accepted,class,goods"
    before = {(row["form"], row["label"]) for row in run("label", project).rows}
    assert {("the", "v"), ("honey", "P"), (".", "-")} <= before
    run("decide", project, write("d.csv", table))
    after = {(row["form"], row["label"]) for row in run("label", project).rows}
    assert {pair for pair in after if pair[0] in ("the", "The", "honey")} == {
        ("the", "P"),
        ("The", "P"),
        ("honey", "v"),
    }
    classes = run("classes", project, "--classes", 12)
    assert next(row["class"] for row in classes.rows if row["form"] == "wax") == "goods"
    assert len(set(classes.column("class"))) == 13
    assert classes.out == run("classes", project, "--classes", 12).out
    run("export", project, tmp_path / "stop.txt", "--format", "stoplist")
    assert (tmp_path / "stop.txt").read_text() == "honey\n"
