import textwrap

import pytest

from harrisgui.corpus.text import Document
from harrisgui.corpus.writing.wrapping import join_lines, looks_wrapped
from helpers import TEXTS, sample


def joined(text):
    return join_lines([Document("text", text)])[0].text


@pytest.mark.parametrize(("language", "width"), [("en", 72), ("de", 50), ("zh", 20)])
def test_wrapped_paragraphs_come_back(language, width):
    paragraphs = sample(language).split("\n")
    lines = (textwrap.fill(each, width, break_on_hyphens=False) for each in paragraphs)
    text = "\n\n".join(lines)
    assert looks_wrapped([Document("text", text)])
    assert joined(text).split("\n\n") == paragraphs


def test_thai_is_told_by_its_margin():
    text = TEXTS["th"].replace("\n", "") * 12
    wrapped = "\n".join(textwrap.wrap(text, 61))
    assert looks_wrapped([Document("text", wrapped)])
    assert joined(wrapped) == text


@pytest.mark.parametrize(
    "text",
    [
        *TEXTS.values(),
        *map(sample, ["en", "de", "zh"]),
        "The hill is green and wide\nThe leaves are wet with rain\nWe pick them side by side\n" * 4,
        "and then we went up the hill\nshe had the baskets\nit was raining all that morning\n" * 4,
        "ko.la mi.na ta.ka se.lo\nna.mi ko.la du.ra pe.ni\nta.ka",
        "leaf\nhill\nbasket\nrain",
    ],
)
def test_lines_that_end_of_themselves_are_not_wrapped(text):
    assert not looks_wrapped([Document("text", text)])


def test_the_corpus_decides_about_a_hyphen():
    text = (
        "Title\nThe tea-house stands by the harvest. A well-made tea-\n"
        "house lasts long, and it is always full after the har-\n"
        "vest, when pickers come down the hill from the Anglo-\n"
        "Indian estates and the far side of the long moun\xad\ntain.\n- an item"
    )
    assert joined(text) == (
        "Title\nThe tea-house stands by the harvest. A well-made tea-house lasts long, and it is "
        "always full after the harvest, when pickers come down the hill from the Anglo-Indian "
        "estates and the far side of the long mountain.\n- an item"
    )
