import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harrisgui.corpus.search.query import Query, search
from harrisgui.corpus.text import Corpus, Document, normalize
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Cancelled

# With astral characters, and marks that compose and that do not.
LETTERS = "ae𠮷𐐷\u0301\u0331野. "


def spans(text, *query, **options):
    corpus = Corpus(Document(str(at), each) for at, each in enumerate(text.split("\f")))
    found = search(corpus, Orthography(), Query(*query, **options))
    return list(zip(found.starts.tolist(), found.ends.tolist(), strict=True))


@given(st.text(LETTERS + "\n\f", max_size=60), st.text(LETTERS, min_size=1, max_size=3))
def test_a_string_is_found_where_a_plain_scan_finds_it(text, typed):
    text, wanted = normalize(text), normalize(typed)
    starts = [at for at in range(len(text)) if text.startswith(wanted, at)]
    assert spans(text, typed) == [(at, at + len(wanted)) for at in starts]


@given(
    st.text(LETTERS + "\n", max_size=60),
    st.sampled_from(["a.", "𠮷+", "^.", ".$", "[^e]+", r"(.)\1", "a*", r"\s\S", "\u0331"]),
)
def test_a_pattern_is_found_where_a_scan_of_each_line_finds_it(text, pattern):
    expected, start = [], 0
    for line in (text := normalize(text)).split("\n"):
        expected += [
            (start + m.start(), start + m.end()) for m in re.finditer(pattern, line) if m[0]
        ]
        start += len(line) + 1
    assert spans(text, pattern, is_pattern=True) == expected


def test_a_string_is_found_across_the_pieces_in_which_the_text_is_scanned(monkeypatch):
    monkeypatch.setattr("harrisgui.corpus.search.query._AT_ONCE", 4)
    assert spans("abc" * 4, "cab") == [(2, 5), (5, 8), (8, 11)]


def test_a_loose_search_ignores_capitals_and_ways_of_typing():
    assert spans("L’eau, l'eau", "l'EAU", is_exact=False) == [(0, 5), (7, 12)]
    assert spans("L’eau, l'eau", "l'eau") == [(7, 12)]


def test_a_pattern_can_be_cancelled():
    def cancel(share):
        if share > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        search(Corpus([Document("", "tea\n" * 9)]), Orthography(), Query("x", True), cancel)


@pytest.mark.parametrize(
    ("pattern", "cause"), [("(a", "not a whole"), ("(a|aa)+$", "too long"), ("a{9999}", "repeats")]
)
def test_a_bad_pattern_is_named(monkeypatch, pattern, cause):
    monkeypatch.setattr("harrisgui.corpus.user_patterns._PATIENCE", 0.05)
    with pytest.raises(HarrisError, match=cause):
        spans("a" * 60 + "b", pattern, is_pattern=True)
