"""`errors`, patterns as rules, and other tools' outputs."""

import random

import pytest

from harrisgui.engine.segmentation.gap_rules import EDGE, KIND, SCRIPT, WHOLE, Rule
from harrisgui.project.review.gap_rules import rule_worded, worded
from harrisgui.project.review.span_decisions import span_decisions, take_back_span_decisions
from harrisgui.project.store.project import Project
from helpers import make_project

DRAW = random.Random(1)
WORDS = ["茶叶", "爷爷", "山上", "时候", "已经", "没有", "自己", "可以"]
GOLD = [
    [*DRAW.sample(WORDS, 2), f"{1900 + at}年", *DRAW.sample(WORDS, 2), "。"] for at in range(90)
]
GOLD += [["茶叶", "5", "年", "。"]]
YEARS = "join a number + “年”"


def spaced(lines):
    return "\n".join(map(" ".join, lines))


def metrics(output):
    return dict(zip(output.column("metric"), map(float, output.column("value")), strict=True))


@pytest.fixture
def files(write, tmp_path):
    return make_project(tmp_path, spaced(GOLD).replace(" ", "")).file.path, write(
        "g.txt", spaced(GOLD)
    )


def decide(run, write, project, *rows):
    run("decide", project, write("d.tsv", "\n".join(["form\tstatus\tkind", *map("\t".join, rows)])))


def test_a_pattern_counts_what_it_mends_and_spoils_and_its_rule_does_just_that(run, write, files):
    project, gold = files
    first = run("errors", project, "--gold", gold).rows[0]
    assert [first[each] for each in ("pattern", "kind", "wrong", "right")] == [
        YEARS,
        "over-cut",
        "90",
        "1",
    ]
    before = run("segment", project).out
    decide(run, write, project, (YEARS, "accepted", "pattern"))
    assert run("segment", project).out == before.replace(" 年", "年")
    assert YEARS not in run("errors", project, "--gold", gold).column("pattern")
    run("add", project, write("later.txt", "爷爷2024年没有茶叶。"))
    assert "2024年" in run("segment", project).out.split()


def test_a_rule_yields_to_a_word_and_to_a_line_and_can_be_taken_back(run, write, files):
    project, _ = files
    rules = [(YEARS, "accepted", "pattern"), ("cut one character | “叶”", "accepted", "pattern")]
    decide(run, write, project, *rules)
    assert "茶叶" not in run("segment", project).out.split()
    decide(run, write, project, ("1901年", "rejected", "word"), ("茶叶", "accepted", "word"))
    run("import", project, write("line.txt", spaced(GOLD[-1:]) + "\n" + spaced(GOLD[:1])))
    words = run("segment", project).out.split()
    assert {"1901", "5", "1902年", "茶叶"} <= set(words)
    opened = Project.open(project)
    listed = [each for each in span_decisions(opened, None) if each.text == YEARS]
    opened.decide(take_back_span_decisions(opened, listed))
    assert "1950" in run("segment", project).out.split()


@pytest.mark.parametrize(
    "rule",
    [
        Rule(True, (EDGE, "们"), (EDGE, "的")),
        Rule(False, (WHOLE, "…"), (WHOLE, "”")),
        Rule(False, (SCRIPT, "one han"), (KIND, "several")),
        Rule(True, (WHOLE, "+"), (WHOLE, "|")),
    ],
)
def test_a_rule_is_read_back_from_its_wording(rule):
    assert rule_worded(worded(rule)) == rule


def test_what_is_no_pattern_is_refused(run, write, files):
    table = write("d.tsv", "form\tstatus\tkind\njoin a verb + “了”\taccepted\tpattern")
    assert "is no pattern" in run("decide", files[0], table, fails=True).err


def test_another_tools_output_is_scored_and_has_patterns_of_its_own(run, write, files, tmp_path):
    project, gold = files
    tool = write("tool.txt", spaced(GOLD).replace("爷爷", "爷 爷"))
    known = write(
        "known.txt",
        "\n".join([*set(WORDS) - {"爷爷", "茶叶"}, "。", "5", "年", *(e[2] for e in GOLD)]),
    )
    found = metrics(run("evaluate", project, "--gold", gold, "--system", tool, "--known", known))
    total, cut, tea = sum(map(len, GOLD)), spaced(GOLD).count("爷爷"), spaced(GOLD).count("茶叶")
    assert found["word_recall"] == pytest.approx((total - cut) / total, abs=1e-4)
    assert found["word_precision"] == pytest.approx((total - cut) / (total + cut), abs=1e-4)
    assert found["oov_recall"] == pytest.approx(tea / (tea + cut), abs=1e-4)
    assert found["word_f_difference"] == pytest.approx(
        found["word_f"] - found["word_f_default"], abs=1e-4
    )
    assert (
        0
        < found["word_f_difference_low"]
        < found["word_f_difference"]
        < found["word_f_difference_high"]
    )
    rows = run("errors", project, "--gold", gold, "--system", tool).rows
    assert [(row["pattern"], row["wrong"]) for row in rows] == [("join “爷” + “爷”", str(cut))]
    other = write("other.txt", "a wholly different text")
    assert (
        "nothing in it"
        in run("evaluate", project, "--gold", gold, "--system", other, fails=True).err
    )


def test_a_method_is_not_scored_against_itself(run, files):
    assert {"word_f_default", "word_f_nvbe"} & metrics(
        run("evaluate", files[0], "--against", "nvbe")
    ).keys() == {"word_f_default"}


def test_confused_affixes_and_labels_are_patterns(run, write):
    def glossed(*words):
        return "\n\n".join(f"\\t {m.replace('-', '')}\n\\m {m}\n\\g {g}" for m, g in words)

    rest = [("ev-de", "house-LOC"), ("kedi-ler", "cat-PL")]
    gold = write(
        "gold.txt",
        glossed(
            ("yol-da", "road-LOC"),
            ("oda-da", "room-LOC"),
            ("adada", "island"),
            ("kapı-ya", "door-DAT"),
            ("masa-ya", "table-DAT"),
            *rest,
        ),
    )
    tool = write(
        "tool.txt",
        glossed(
            ("yolda", "road"),
            ("odada", "room"),
            ("adada", "island"),
            ("kapı-ya", "door-LOC"),
            ("masa-ya", "table-LOC"),
            *rest,
        ),
    )
    found = {
        row["pattern"]: (row["wrong"], row["right"])
        for row in run("errors", gold, "--system", tool).rows
    }
    assert found == {
        "“-da” is not cut off": ("2", "1"),
        "“LOC” for “DAT”": ("2", "1"),
        "“LOC” is missed": ("2", "0"),
    }
    assert metrics(run("evaluate", gold, "--system", tool))["gloss_accuracy"] == pytest.approx(
        3 / 7, abs=1e-4
    )
