import pytest
from hypothesis import given
from hypothesis import strategies as st

from harrisgui.corpus import user_patterns
from harrisgui.corpus.writing import left_out
from harrisgui.corpus.writing.left_out import READY, find_left_out
from harrisgui.corpus.writing.orthography import SPACINGS, UNITS
from harrisgui.runtime.errors import HarrisError
from helpers import analyse, make_project

TALK = "Ana: the tea [she laughs] is good\nBo: Ana picks the tea[cough]. she laughs\n"
PATTERNS = ("--leave-out", r"\[.*?\]", "--leave-out", r"^\w+(?=:)")


@pytest.mark.parametrize(
    ("choice", "text", "expected"),
    [
        (0, "a [b c] d [e\nf] 【笑】", ["[b c]", "【笑】"]),
        (1, "a ((b)) (c (d) e) (f", ["((b))", "(c (d) e)"]),
        (2, "a {b}{c} d", ["{b}{c}"]),
        (3, "a <b> c", ["<b>"]),
        (
            4,
            "ANA: a\n3 Speaker 2: b\n*CHI:\tc\nhe said: d\nta:ma e\n甲：好",
            ["ANA:", "Speaker 2:", "*CHI:", "甲："],
        ),
        (5, "12 a 13\n 3:16 b\n(4a) c\n5th d\n7. e", ["12", "3:16", "(4a)", "7."]),
    ],
)
def test_the_ready_choices(choice, text, expected):
    found = find_left_out(text, [list(READY.values())[choice]])
    assert [
        text[start:end] for start, end in zip(found.starts, found.ends, strict=True)
    ] == expected


@pytest.mark.parametrize("spacing", ["spaced", "tokenized"])
def test_a_word_counts_only_where_it_is_not_left_out(spacing):
    text = "\u200f" + TALK.replace("Ana: ", "\nAna ")
    tokens = analyse(text, spacing=spacing, left_out=[r"\[.*?\]", r"^\w+:?"]).tokens
    counts = {"the": 2, "tea": 2, "is": 1, "good": 1, "Ana": 1, "picks": 1, "she": 1, "laughs": 1}
    assert tokens.word_counts() == counts
    assert tokens.count("Ana") == 1


@given(
    st.text("ab茶山1[] .-'\n\xad\u0301", max_size=30),
    *(st.sampled_from(list(each)) for each in (SPACINGS, UNITS)),
)
def test_no_word_holds_what_is_left_out_and_no_text_is_lost(text, spacing, unit):
    tokens = analyse(text, spacing=spacing, unit=unit, left_out=[r"\[.*?\]", "b", "山1"]).tokens
    spelt = [tokens.text(at) for at in range(len(tokens))]
    assert not any("b" in each for at, each in enumerate(spelt) if tokens.is_word[tokens.types[at]])
    assert [c for c in "".join(spelt) if c.isalnum()] == list(
        filter(str.isalnum, tokens.corpus.text)
    )


def test_a_project_keeps_its_patterns_for_every_command(run, write, tmp_path):
    project = tmp_path / "p.harris"
    run("new", project, write("talk.txt", TALK * 6), *PATTERNS)
    for command in ("words", "candidates", "terms", "interlinear"):
        out = run(command, project).out
        assert "tea" in out
        assert "cough" not in out
        assert "Bo" not in out
    assert "[cough]" in run("segment", project).out
    assert len(run("search", project, "cough").rows) == 6
    assert "cough" in run("words", project, "--leave-out", "").out


def test_a_word_that_a_file_has_glossed_is_left_out_too(run, write, tmp_path):
    project, file = (
        tmp_path / "p.harris",
        write("a.txt", "\\ref 1\n\\tx ev xxx\n\\mb ev xxx\n\\ge house what\n"),
    )
    run("new", project, file, "--leave-out", "xxx")
    run("import", project, file)
    out = run("interlinear", project).out
    assert "house" in out
    assert "what" not in out


def test_a_broken_pattern_makes_no_project(run, write, tmp_path):
    told = run("new", tmp_path / "p.harris", write("a.txt", TALK), "--leave-out", "[a", fails=True)
    assert "“[a” cannot be left out" in told.err
    assert not (tmp_path / "p.harris").exists()


def test_a_project_whose_pattern_is_too_slow_says_so_and_can_be_read(run, tmp_path, monkeypatch):
    monkeypatch.setattr(user_patterns, "_PATIENCE", 0.01)
    make_project(tmp_path, "the tea " + "a" * 60 + "!", left_out=[r"(a|aa)+$"])
    assert "takes too long" in run("words", tmp_path / "test.harris", fails=True).err
    assert "tea" in run("words", tmp_path / "test.harris", "--leave-out", "").out


def test_a_pattern_has_a_limit_of_time_for_all_lines_together(monkeypatch):
    monkeypatch.setattr(left_out, "_SECONDS", -1)
    with pytest.raises(HarrisError, match="takes too long"):
        find_left_out(TALK, ["a"])
