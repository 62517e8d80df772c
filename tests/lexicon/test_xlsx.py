import subprocess
import sys

import openpyxl
import pytest
from openpyxl.utils.escape import unescape

from harrisgui.lexicon.formats import xlsx
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.model.records import Record
from harrisgui.runtime.errors import HarrisError


@pytest.fixture
def sheet_of(tmp_path):
    def sheet_of(records, columns=("form", "gloss", "count")):
        xlsx.write_xlsx(path := tmp_path / "out.xlsx", Export(records, columns))
        return openpyxl.load_workbook(path)["Lexicon"]

    return sheet_of


def test_text_stays_text_and_a_count_is_a_number(sheet_of):
    forms = ["=1+1", "#N/A", "007", "TRUE", " a\tb\r\nc ", "\x00\x1f\uffff", "_x0041_", "<&>𠮷"]
    rows = list(sheet_of([Record(form, count=at) for at, form in enumerate(forms)]).rows)[1:]
    assert [unescape(form.value) for form, _, _ in rows] == forms
    assert {(form.data_type, form.number_format) for form, _, _ in rows} == {("s", "@")}
    assert [(gloss.value, count.value, count.number_format) for _, gloss, count in rows] == [
        (None, at, "General") for at in range(len(forms))
    ]


def test_columns_go_on_past_z_under_a_frozen_heading(sheet_of):
    sheet = sheet_of([Record("chai", gloss="tea")], ["form"] * 27 + ["gloss"])
    assert (sheet["AB1"].value, sheet["AB2"].value) == ("gloss", "tea")
    assert (sheet["AB1"].font.bold, sheet["AB2"].font.bold) == (True, False)
    assert (sheet.freeze_panes, sheet.column_dimensions["AB"].width) == ("B2", 15)


@pytest.mark.parametrize("gloss", ["a" * 32_768, "\x01" * 5_000], ids=["long", "long once escaped"])
def test_a_text_is_never_cut_short(sheet_of, gloss):
    assert len(sheet_of([Record("chai", gloss="a" * 32_767)])["B2"].value) == 32_767
    with pytest.raises(HarrisError, match="“chai” does not fit"):
        sheet_of([Record("chai", gloss=gloss)])


def test_too_many_rows_are_refused(sheet_of, monkeypatch):
    monkeypatch.setattr(xlsx, "_MOST_ROWS", 3)
    with pytest.raises(HarrisError, match="“c” does not fit"):
        sheet_of([Record(form) for form in "abc"])


@pytest.mark.skipif(sys.platform == "win32", reason="needs resource limits")
def test_a_full_disk_is_named(tmp_path):
    program = """
import resource
from harrisgui.lexicon.formats.xlsx import Export, HarrisError, write_xlsx
from harrisgui.lexicon.model.records import Record

resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))
try:
    write_xlsx("out.xlsx", Export([Record("chai")] * 1_000))
except HarrisError as error:
    print(error)
"""
    command = [sys.executable, "-B", "-c", program]
    ended = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert ("is full" in ended.stdout, ended.stderr) == (True, "")
