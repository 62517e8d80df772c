import re

import pytest

from harrisgui import api
from helpers import ROOT, sample


def test_segment_keeps_the_lines_and_finds_words():
    lines = api.segment(sample("zh"))
    assert ["".join(line) for line in lines] == [
        "".join(line.split()) for line in sample("zh").splitlines()
    ]
    assert sum(len(word) == 2 for line in lines for word in line) > 1000


def test_label():
    assert {label for form, label in api.label(sample("en")) if form == "the"} == {"v"}


@pytest.mark.slow
def test_split():
    assert api.split(["Staatsfeind", "Haus"], language="de") == {
        "Staatsfeind": ["Staat", "Feind"],
        "Haus": ["Haus"],
    }


def test_factorize():
    words = re.findall("[a-z]+", sample("en"))
    found = api.factorize(words)
    assert all("".join(found[word]) == word for word in words)
    assert sum(parts[1:] == ["ing"] for parts in found.values()) > 5


def test_read_lexicon(tmp_path):
    copy = tmp_path / "a.harris"
    copy.write_bytes((ROOT / "tests" / "fixtures" / "format-1.harris").read_bytes())
    assert {"accepted", "rejected"} <= {entry["status"] for entry in api.read_lexicon(str(copy))}


@pytest.mark.parametrize(
    "call",
    [
        lambda: api.segment(" "),
        lambda: api.segment("a", method="absent"),
        lambda: api.split("word"),
        lambda: api.read_lexicon("absent.harris"),
    ],
)
def test_bad_input_gets_our_error(call):
    with pytest.raises(api.HarrisError):
        call()


def test_no_words():
    assert api.split([]) == api.factorize([]) == {}


def test_every_public_name_is_in_the_docs():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in api.__all__ if f"`{name}" not in page] == []
