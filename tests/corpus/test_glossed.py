"""The ways in which files line up words, morphs and glosses."""

import pytest

from harrisgui.corpus.readers.glossed.files import read_glossed

WORDS = [
    ("çocuklar", [("çocuk", "child"), ("-lar", "PL")]),
    ("geldi", [("gel", "come"), ("-di", "PST"), ("=mi", "Q")]),
]


def words_in(path):
    return [
        (word.form, word.analysis and [each[:2] for each in word.analysis.morphs])
        for sentence in read_glossed(path).sentences
        for word in sentence.words
    ]


@pytest.mark.parametrize(
    "tiers",
    [
        "\\tx çocuklar geldi?\n\\mb çocuk-lar gel-di=mi\n\\ge child-PL come-PST=Q",
        "\\tx çocuklar geldi ?\n\\mb çocuk-lar gel-di=mi ?\n\\ge child-PL come-PST=Q ?",
        "\\tx çocuklar geldi ?\n\\mb çocuk-lar gel-di=mi\n\\ge child-PL come-PST=Q",
        "\\tx çocuklar geldi?\n\\mb çocuk-lar gel-di=mi?\n\\ge child-PL come-PST=Q?",
        "\\tx çocuklar geldi?\n\\mb çocuk -lar gel -di =mi\n\\ge child -PL come -PST =Q",
        "\\tx çocuklar geldi?\n\\mb çocuk - lar gel - di = mi\n\\ge child - PL come - PST = Q",
        "\\tx çocuklar   geldi?\n\\mb çocuk -lar gel  -di  =mi\n\\ge child  -PL  come -PST =Q",
        "\\tx çocuklar   geldi?\n\\mb çocuk -lar gel  -di  =mi\n\\ge child -PL  come -PST =Q",
        "\\tx çocuklar\n\\mb çocuk -lar\n\\ge child -PL\n\n"
        "\\tx geldi?\n\\mb gel -di =mi\n\\ge come -PST =Q",
        "\\tx çocuklar\ngeldi?\n\\mb çocuk-lar\ngel-di=mi\n\\ge child-PL\ncome-PST=Q",
    ],
)
def test_toolbox_layouts(write, tiers):
    path = write("a.txt", f"\\ref 1\n{tiers}\n\\ft Did the children\ncome?\n")
    assert words_in(path) == WORDS
    (sentence,) = read_glossed(path).sentences
    assert sentence.translation == "Did the children come?"


def test_columns_tell_compounds_gaps_and_glosses_with_spaces(write):
    lines = ["\\ref 1", "\\tx hanımeli  ve   dün", "\\mb hanım eli ve   dün"]
    path = write("a.txt", "\n".join([*lines, "\\ge lady  arm      last day"]))
    assert words_in(path) == [
        ("hanımeli", [("hanım", "lady"), ("eli", "arm")]),
        ("ve", [("ve", "")]),
        ("dün", [("dün", "last day")]),
    ]


def elan(*tiers):
    """Each tier is its name, its parent, whether it divides, and each parent's values."""
    xml, above = "", {}
    for name, parent, divides, groups in tiers:
        xml += f'<TIER TIER_ID="{name}" LINGUISTIC_TYPE_REF="{"part" if divides else "one"}"'
        xml += f' PARENT_REF="{parent}">' if parent else ' PARTICIPANT="Ayşe">'
        above[name] = []
        for owner, values in zip(above.get(parent, [None]), groups, strict=True):
            for at, value in enumerate(values.split("|")):
                tag = "REF_ANNOTATION" if parent else "ALIGNABLE_ANNOTATION"
                refs = (
                    f'ANNOTATION_REF="{owner}"'
                    if parent
                    else 'TIME_SLOT_REF1="a" TIME_SLOT_REF2="b"'
                )
                refs += f' PREVIOUS_ANNOTATION="{above[name][-1]}"' if at else ""
                above[name].append(f"{name}{len(above[name])}")
                xml += f'<ANNOTATION><{tag} ANNOTATION_ID="{above[name][-1]}" {refs}>'
                xml += f"<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE></{tag}></ANNOTATION>"
        xml += "</TIER>"
    return (
        '<ANNOTATION_DOCUMENT><TIME_ORDER><TIME_SLOT TIME_SLOT_ID="a" TIME_VALUE="500"/>'
        f'<TIME_SLOT TIME_SLOT_ID="b" TIME_VALUE="900"/></TIME_ORDER>{xml}'
        '<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="part" CONSTRAINTS="Symbolic_Subdivision"/>'
        "</ANNOTATION_DOCUMENT>"
    )


TX, MORPHS = ("tx", "ref", False, ["çocuklar geldi?"]), ["çocuk|-lar", "gel|-di|=mi"]
GLOSSES = ["child", "-PL", "come", "-PST", "=Q"]


@pytest.mark.parametrize(
    "tiers",
    [
        [
            TX,
            ("wd", "tx", True, ["çocuklar|geldi"]),
            ("mb", "wd", True, MORPHS),
            ("ge", "mb", False, GLOSSES),
        ],
        [
            TX,
            ("a", "ref", True, ["çocuklar|geldi"]),
            ("b", "a", True, MORPHS),
            ("c", "b", False, GLOSSES),
        ],
        [
            ("tx", "ref", True, ["çocuklar|geldi?"]),
            ("mb", "tx", True, MORPHS),
            ("ge", "mb", False, GLOSSES),
        ],
        [TX, ("mb", "tx", True, ["|".join(MORPHS)]), ("ge", "mb", False, GLOSSES)],
        [
            TX,
            ("morphs", "tx", False, ["çocuk-lar gel-di=mi"]),
            ("gloss", "tx", False, ["child-PL come-PST=Q"]),
        ],
        [
            TX,
            ("words", "tx", True, ["çocuklar|geldi"]),
            ("mb", "words", False, ["çocuk-lar", "gel-di=mi"]),
            ("ge", "mb", False, ["child-PL", "come-PST=Q"]),
        ],
    ],
)
def test_elan_layouts(write, tiers):
    translation = ("ft", "ref", False, ["Did the children come?"])
    path = write("a.eaf", elan(("ref", None, False, ["a.001"]), *tiers, translation))
    assert words_in(path) == WORDS
    (sentence,) = read_glossed(path).sentences
    assert sentence[2:5] == ("Did the children come?", "Ayşe", (500, 900))


def test_a_lexicon_is_no_glossed_text(write):
    assert read_glossed(write("a.sfm", "\\lx ev\n\\ge house\n\n\\lx su\n\\ge water\n")) is None
