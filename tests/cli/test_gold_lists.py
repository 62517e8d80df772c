"""A list of words or terms as the gold, and the charts of the command's report."""

import os
import subprocess
import sys

import pytest

from helpers import sample

TEXT = "wind turbine\n" + "The wind turbine has a rotor blade. A Rotor turns in the wind.\n" * 4
LIST = ["wind turbine", "rotor", "rotor blade", "blade", "tur", "gear box"]


def metrics(output):
    rows = (line.split("\t") for line in output.out.splitlines()[1:])
    return {name: float(value) for name, value in rows}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("terms.txt", "\n".join(LIST)),
        ("terms.txt", "\r\n".join([*LIST, "", "ROTOR"])),
        ("terms.csv", "id,form,gloss\n" + "".join(f"{n},{e},a b\n" for n, e in enumerate(LIST))),
    ],
)
def test_a_list_judges_the_words_and_the_terms(run, write, name, content):
    output = run("evaluate", write("c.txt", TEXT), "--gold", write(name, content))
    found = metrics(output)
    assert "is read as a list" in output.err
    assert found["gold_entries_left_out"] == 2  # “tur” is only inside a word
    assert (found["word_list_precision"], found["word_list_recall"]) == pytest.approx(
        (2 / 9, 1), abs=1e-6
    )
    assert found["term_recall"] > 0.5
    assert "word_f" not in found


def test_capitals_do_not_hide_an_entry(run, write):
    corpus = write("c.txt", "The BEM theory holds in the Baltic Sea.")
    found = metrics(run("evaluate", corpus, "--gold", write("g.txt", "bem\nbaltic sea\nTHEORY")))
    assert found["gold_entries_left_out"] == 0


def test_a_list_of_unspaced_words(run, write):
    corpus, gold = write("c.txt", sample("zh")[:2000]), write("g.txt", "的\n是\n龘龘\n。")
    found = metrics(run("evaluate", corpus, "--gold", gold))
    assert (found["gold_entries_left_out"], found["word_list_recall"]) == (2, 1)


def test_another_tools_list_is_scored_in_its_order(run, write):
    files = write("c.txt", TEXT), "--gold", write("g.txt", "\n".join(LIST))
    found = metrics(run("evaluate", *files, "--system", write("s.txt", "rotor\nthe\nrotor blade")))
    assert (found["term_precision"], found["term_recall"]) == pytest.approx((2 / 3, 0.5), abs=1e-6)
    assert found["term_average_precision"] == pytest.approx((1 + 2 / 3) / 4, abs=1e-6)


@pytest.mark.parametrize(
    "gold",
    [
        "我 来\n你 来\n他们 来",
        "我\n来\n你\n来\n他们\n来",  # a word to a line
        "我 来\n你 来\n别 的\n没 有\n不 在\n他们",  # mostly of another text
    ],
)
def test_short_sentences_are_no_list(run, write, gold):
    corpus = write("c.txt", "我来\n你来\n他们来")
    found = metrics(run("evaluate", corpus, "--gold", write("g.txt", gold), "--unspaced"))
    assert "word_f" in found
    assert "word_list_f" not in found


def test_sentences_that_are_only_parts_of_lines_are_no_list(run, write):
    gold = write("g.txt", "a b c d e f g\nh i j k l m n")
    corpus = write("c.txt", "a b c d e f g x\nh i j k l m n y")
    assert "no line" in run("evaluate", corpus, "--gold", gold, fails=True).err


@pytest.mark.parametrize("has_qt", [True, False])
def test_the_report_has_its_charts_if_qt_can_be_loaded(write, tmp_path, has_qt):
    files = (
        write("c.txt", sample("zh")[:3000]),
        "--against",
        "nvbe",
        "--report",
        tmp_path / "r.html",
    )
    program = "import sys; sys.modules['PySide6'] = None; " * (not has_qt)
    program += "from harrisgui.__main__ import main; main()"
    screenless = {k: v for k, v in os.environ.items() if "DISPLAY" not in k and "QT_" not in k}
    done = subprocess.run(
        [sys.executable, "-c", program, "evaluate", *files],
        capture_output=True,
        encoding="utf-8",
        env=screenless,
        check=True,
    )
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "word_f" in done.stdout
    assert "<table>" in page
    assert ("data:image/png" in page) == has_qt
    assert ("no charts" in done.stderr) != has_qt
