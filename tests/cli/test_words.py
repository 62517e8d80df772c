import os
import subprocess
import sys

import pytest

from harrisgui.cli.main import COMMANDS
from helpers import ROOT, TEXTS, sample


def test_segment_keeps_every_line(run, write):
    lines = run("segment", write("a.txt", "\nHe left.\n\n  She came, too \n")).out
    assert lines == "\nHe left .\n\nShe came , too\n"


def test_gaps_point_into_the_stored_lines(run, write, tmp_path):
    write("texts/a.txt", "山水")
    write("texts/b.txt", "\n𠮷田，㐀村")
    rows = run("gaps", tmp_path / "texts").rows
    places = [(row["document"], row["line"], row["offset"]) for row in rows]
    assert places == [("a.txt", "1", "1"), ("b.txt", "2", "1"), ("b.txt", "2", "4")]


def test_candidates(run, write):
    output = run("candidates", write("a.txt", sample("zh")), "--rank", "frequency", "--top", 20)
    counts = [int(count) for count in output.column("count")]
    assert (len(counts), output.rows[0]["form"]) == (20, "的")
    assert counts == sorted(counts, reverse=True)


def test_a_guessed_encoding_is_announced(run, write):
    guessed = run("segment", write("old.txt", TEXTS["zh"], "gb18030"))
    assert guessed.out == run("segment", write("new.txt", TEXTS["zh"])).out
    assert "GB18030" in guessed.err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \r\n", "empty"),
        (bytes(range(256)) * 8, "binary"),
        (None, "no such file"),
    ],
)
def test_bad_files_get_one_line_and_change_nothing(run, write, tmp_path, content, cause):
    path = tmp_path / "bad.txt" if content is None else write("bad.txt", content)
    for command in (["segment"], ["gaps"], ["candidates"], ["new", tmp_path / "p.harris"]):
        message = run(*command, path, fails=True).err
        assert "bad.txt" in message
        assert cause in message
    assert [each.name for each in tmp_path.iterdir() if each != path] == []


def test_mistyped_commands_and_options(run):
    assert "did you mean “segment”" in run("segmnet", "a.txt", fails=True).err
    assert "magistry" in run("segment", "a.txt", "--method", "x", fails=True).err


def program(*arguments, **environment):
    unset = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    env = {name: value for name, value in os.environ.items() if name not in unset} | environment
    command = [sys.executable, "-m", "harrisgui", *map(str, arguments)]
    return subprocess.run(command, env=env, capture_output=True, encoding="utf-8", timeout=200)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
@pytest.mark.parametrize("environment", [{}, {"QT_QPA_PLATFORM": "absent"}])
def test_without_a_display_qt_does_not_abort(environment):
    result = program(**environment)
    assert (result.returncode, result.stderr.count("\n")) == (1, 1)
    assert "--screenshot" in result.stderr


def test_a_screenshot_needs_no_display_and_leaves_nothing_behind(tmp_path, home):
    result = program("--sample", "zh", "--screenshot", tmp_path / "a.png")
    assert (result.returncode, result.stderr) == (0, "")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert not (home / "data").exists()


def test_every_command_is_documented():
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    assert [command for command in COMMANDS if f"`{command} " not in manual] == []
