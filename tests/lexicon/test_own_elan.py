"""The user's ELAN file comes back as it was, but for corrections and our tiers."""

import unicodedata

import pympi
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from harrisgui.corpus.interlinear.glossed import Analysis, GlossedText, Sentence, Word
from harrisgui.corpus.interlinear.leipzig import read_hyphenated
from harrisgui.lexicon.formats.interlinear.elan import write_elan
from harrisgui.lexicon.formats.interlinear.elan_amending import amend_elan
from harrisgui.lexicon.formats.interlinear.elan_corrections import corrected
from harrisgui.lexicon.formats.interlinear.elan_media import relink
from harrisgui.runtime.errors import HarrisError
from helpers import FIXTURES, shared

STORY = (FIXTURES / "story.eaf").read_text(encoding="utf-8")
AS_READ = [
    Sentence("evler geldi.", translation="houses came", place="a1"),
    Sentence("kedi uyudu", place="a2"),
]


def word(morphs, glosses, is_guess=False):
    pieces = tuple(each._replace(type="") for each in read_hyphenated(morphs, glosses))
    return Word(morphs.replace("-", ""), Analysis(pieces), is_guess)


FIRST = AS_READ[0]._replace(words=(word("ev-ler", "house-PL"), word("gel-di", "come-PST", True)))


def amended(*sentences, source=STORY, as_read=AS_READ, language="tr"):
    text = GlossedText("story.eaf", sentences, language=language, gloss_language="en")
    result = amend_elan(source, text, as_read)
    assert amend_elan(result, text, as_read) == result
    root = etree.fromstring(result.encode())
    ids = root.xpath("//@ANNOTATION_ID")
    assert len(set(ids)) == len(ids)
    assert set(root.xpath("//@ANNOTATION_REF | //@PREVIOUS_ANNOTATION")) <= set(ids)
    assert int(root.findtext("HEADER/PROPERTY[@NAME='lastUsedAnnotationId']")) >= max(
        int(each[1:]) for each in ids
    )
    return result


def tiers(text):
    root = etree.fromstring(text.encode())
    return {
        each.get("TIER_ID"): each.xpath(".//ANNOTATION_VALUE/text()") for each in root.iter("TIER")
    }


def theirs(text, original):
    """Every node in its order, without ours."""
    root = etree.fromstring(text.encode())
    for each in root.xpath(
        "*[@*[starts-with(., 'harrisgui-')]] | */*[@NAME='lastUsedAnnotationId']"
    ):
        each.getparent().remove(each)
    for each in root.findall("CONSTRAINT"):
        if f'STEREOTYPE="{each.get("STEREOTYPE")}"' not in original:
            root.remove(each)
    return [
        (each.tag, dict(each.attrib), None if len(each) else each.text)
        for each in root.xpath("//* | //comment()")
    ]


def with_note(text, parent, under, note="loan?"):
    """As if the user had hung a tier under one of ours, and had taken our type for it."""
    root = etree.fromstring(text.encode())
    (name,) = root.xpath(f"TIER[@TIER_ID='{parent}']/*/*[*='{under}']/@ANNOTATION_ID")
    tier = f"""<TIER TIER_ID="notes" LINGUISTIC_TYPE_REF="harrisgui-item" PARENT_REF="{parent}">
        <ANNOTATION><REF_ANNOTATION ANNOTATION_ID="a5" ANNOTATION_REF="{name}">
        <ANNOTATION_VALUE>{note}</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION></TIER>"""
    root.findall("TIER")[-1].addnext(etree.fromstring(tier))
    return etree.tostring(root, encoding="unicode")


def test_our_tiers_are_added_and_all_else_stays():
    result = amended(FIRST, Sentence("from nowhere"))
    assert theirs(result, STORY) == theirs(STORY, STORY)
    assert {name: own for name, own in tiers(result).items() if name not in tiers(STORY)} == {
        "tx@Ana_word-txt-tr": ["evler", "geldi", "."],
        "tx@Ana_word-status": ["approved", "guess"],
        "tx@Ana_morph-txt-tr": ["ev", "-ler", "gel", "-di"],
        "tx@Ana_morph-gls-en": ["house", "PL", "come", "PST"],
    }
    assert 'ANNOTATION_ID="a41"' in result
    assert 'ANNOTATION_ID="a40"' not in result  # ELAN has used that


@pytest.mark.parametrize(
    ("parts", "tier"),
    [
        (("formats", "eaf", "tabasaran-naz.eaf"), "utterance"),
        (("formats", "eaf", "fables.eaf"), "Story"),
        (("inputs", "glossed", "elan-many-tiers.eaf"), "tx"),
        (None, "tx@Ana"),
    ],
)
def test_real_files_come_back_whole_and_valid(tmp_path, parts, tier):
    schema = etree.XMLSchema(file=str(shared("formats", "eaf", "EAFv3.0.xsd")))
    source = shared(*parts).read_text(encoding="utf-8") if parts else STORY
    as_read = [
        Sentence(" ".join(each[0].text.split()), place=each.get("ANNOTATION_ID"))
        for each in etree.fromstring(source.encode()).iterfind(f"TIER[@TIER_ID='{tier}']/*/*")
        if each[0].text
    ]
    ours = [
        each._replace(
            words=tuple(word(form, "x") for form in each.text.split() if form.isalpha()),
            translation="<new> & better",
        )
        for each in as_read
    ]
    result = amended(*ours, source=source, as_read=as_read)
    assert theirs(result, source) == theirs(source, source)
    schema.assertValid(etree.fromstring(result.encode()))
    if "SchemaLocation" not in source:  # pympi cannot read such a source either
        return
    (tmp_path / "out.eaf").write_text(result, encoding="utf-8")
    read = pympi.Eaf(str(tmp_path / "out.eaf"), suppress_version_warning=True)
    assert len(read.tiers[f"{tier}_morph-gls-en"][1]) == sum(len(each.words) for each in ours)
    assert len(read.tiers[f"{tier}_phrase-gls-en"][1]) == len(ours)


def test_a_correction_and_a_new_translation():
    result = tiers(amended(FIRST, AS_READ[1]._replace(text="kediler uyudu", translation="cats")))
    assert result["tx@Ana"] == ["evler geldi.", "kediler\n uyudu "]
    assert result["tx@Ana_phrase-gls-en"] == ["cats"]
    assert result["ft@Ana"] == ["houses came"]


def test_a_line_that_was_split_stays_one_annotation():
    halves = (AS_READ[1]._replace(text=each) for each in ("kedi", "uyudu"))
    assert tiers(amended(*halves))["tx@Ana"] == tiers(STORY)["tx@Ana"]


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("evler geldi", ["evler", "geldi"]),
        ("ev ler geldi", ["ev ler", "geldi"]),
        ("o evler de gelmedi", ["o evler", "de gelmedi"]),
        ("geldim", ["", "geldim"]),
        ("evlergeldi", ["evlergeldi", ""]),
    ],
)
def test_a_correction_is_shared_out_among_the_annotations_of_words(line, values):
    assert corrected(["evler", "geldi"], line) == values


def test_each_word_hangs_under_its_own_annotation():
    as_read = Sentence("evler geldi", place="a7 a8")
    ours = as_read._replace(text="evler gel di", words=(FIRST.words[0], Word("gel"), Word("di")))
    root = etree.fromstring(amended(ours, as_read=[as_read]).encode())
    assert root.xpath("TIER[@TIER_ID='wd']//ANNOTATION_VALUE/text()") == ["evler", "gel di"]
    assert root.xpath("TIER[@TIER_ID='wd_word-txt-tr']//@ANNOTATION_REF") == ["a7", "a8", "a8"]


def test_a_decomposed_file_stays_so():
    old, new = (unicodedata.normalize("NFD", each) for each in ("çay içti", "çay içmiş"))
    assert corrected([old], "çay içmiş") == [new]


@given(
    st.lists(st.text("abc \n", max_size=7), min_size=1, max_size=4), st.text("abc ", max_size=14)
)
def test_the_annotations_spell_the_corrected_line(values, line):
    assert " ".join(corrected(values, line)).split() == line.split()
    assert corrected(values, " ".join(values)) == values


def test_our_tiers_are_updated_and_the_users_below_them_keep_their_words():
    source = with_note(amended(FIRST), "tx@Ana_morph-txt-tr", "-ler")
    words = (Word("o"), word("ev-ler", "home-PL"), word("gel-me-di", "come-NEG-PST"))
    ours = FIRST._replace(text="o evler gelmedi", words=words)
    result = amended(ours, source=source, language="az")
    assert tiers(result).keys() == tiers(source).keys()
    assert tiers(result)["tx@Ana_word-txt-tr"] == ["o", "evler", "gelmedi"]
    assert tiers(result)["tx@Ana_morph-gls-en"] == ["home", "PL", "come", "NEG", "PST"]
    noted = "//*[@ANNOTATION_ID=//TIER[@TIER_ID='notes']//@ANNOTATION_REF]/*/text()"
    assert etree.fromstring(result.encode()).xpath(noted) == ["-ler"]


def test_an_annotation_of_the_users_never_loses_its_morph():
    recut = FIRST._replace(words=(word("evl-er", "a-b"), FIRST.words[1]))
    with pytest.raises(HarrisError, match=r"story.eaf: your tier “notes” has “loan\?” on “-ler”"):
        amended(recut, source=with_note(amended(FIRST), "tx@Ana_morph-txt-tr", "-ler"))
    result = amended(recut, source=with_note(amended(FIRST), "tx@Ana_morph-txt-tr", "-ler", ""))
    assert tiers(result)["tx@Ana_morph-txt-tr"] == ["evl", "-er", "gel", "-di"]


def test_a_guess_replaces_a_guess_and_nothing_approved():
    guesses = FIRST._replace(words=(word("evler", "a", True), word("geldi", "b", True)))
    assert tiers(amended(guesses, source=amended(FIRST)))["tx@Ana_morph-gls-en"] == [
        "house",
        "PL",
        "b",
    ]


def test_a_tier_of_the_users_with_one_of_our_names_is_left_alone():
    source = STORY.replace('"ft@Ana"', '"tx@Ana_word-status"')
    result = tiers(amended(FIRST, source=source))
    assert result["tx@Ana_word-status"] == ["houses came"]
    assert result["tx@Ana 2_word-status"] == ["approved", "guess"]


def test_a_file_that_we_made_is_updated_too():
    text = GlossedText("a", (FIRST,), language="tr", gloss_language="en")
    source = "\n".join(write_elan([text], "2020-01-01T00:00:00Z"))
    assert tiers(amended(FIRST, source=source)) == tiers(source)


def test_a_relative_link_follows_the_recording(tmp_path, write):
    recording = write("talks/sound/a b.wav", b"")
    link = {"MEDIA_URL": "file:///gone/a.wav", "RELATIVE_MEDIA_URL": "./sound/a%20b.wav"}
    for origin, folder in ((None, "out"), (tmp_path / "talks", "talks")):
        relink(link, origin, tmp_path / folder)
        assert link["RELATIVE_MEDIA_URL"] == "./sound/a%20b.wav"
    relink(link, tmp_path / "talks", tmp_path / "out")
    assert link["RELATIVE_MEDIA_URL"] == "../talks/sound/a b.wav"
    link["MEDIA_URL"] = recording.as_uri()
    relink(link, None, tmp_path)
    assert link["RELATIVE_MEDIA_URL"] == "./talks/sound/a b.wav"
