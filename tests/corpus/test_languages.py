import pytest

from harrisgui.corpus import dictionaries
from harrisgui.corpus.writing.languages import (
    find_languages,
    language_code,
    language_name,
    language_tag,
)


@pytest.mark.parametrize(
    ("typed", "tag", "code"),
    [
        ("deu", "de", "de"),
        ("ger", "de", "de"),
        (" DE_at", "de-AT", "de"),
        ("German", "de", "de"),
        ("Français", "fr", "fr"),
        ("Swahili", "sw", "sw"),
        ("swh", "swh", "sw"),
        ("cmn-hant", "cmn-Hant", "zh"),
        ("nob", "nb", "nb"),
        ("tgl", "tl", "tl"),
        ("Natugu", "ntu", "ntu"),
        ("Tok Pisin (tpi)", "tpi", "tpi"),
        ("Mon", "mnw", "mnw"),
        ("mon", "mn", "mn"),
        ("qaa-x-hill", "qaa-x-hill", "qaa"),
        ("Upper Valley", "", "upper valley"),
        ("", "", ""),
    ],
)
def test_names_and_codes(typed, tag, code):
    assert (language_tag(typed), language_code(typed)) == (tag, code)
    assert language_tag(language_name(typed)) == tag


@pytest.mark.parametrize("language", ["deu", "swh", "no", "nor", "hr", "srp", "fil", "pes", "zsm"])
def test_a_dictionary_is_found(language):
    assert language_code(language) in dictionaries.languages()


@pytest.mark.parametrize(("language", "word"), [("no", "ikke"), ("hrv", "nije"), ("tl", "ang")])
def test_frequencies_are_found(language, word):
    assert dictionaries.general_frequencies(language_code(language))[word] > 0.001


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("germ", "German (de)"),
        ("deu", "German (de)"),
        ("natug", "Natügu (ntu)"),
        ("ddo", "Dido (ddo)"),
    ],
)
def test_the_likeliest_language_is_listed_first(typed, first):
    assert find_languages(typed)[0] == first
