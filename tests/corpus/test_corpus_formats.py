"""Transcripts, tagged text and tables, on small model-written files."""

import random
from contextlib import suppress

import openpyxl
import pytest

from harrisgui.corpus.readers.formats.toolbox import parse_fields
from harrisgui.corpus.readers.lists.word_lists import read_words
from harrisgui.corpus.readers.registry import TEXT_FORMATS
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.runtime.errors import HarrisError
from helpers import TEXTS, sample, shared

FIRST, SECOND = "simba analala mtini", "ndege wanaimba asubuhi"
SAID = f"{FIRST}\n{SECOND}"
ENGLISH = ["the lion is asleep in the big old tree", "the birds are singing in the morning"]


def text_of(path, **options):
    return "\n".join(each.text for each in read_sources([path], **options).documents)


def textgrid(tiers, long=False):
    def values():
        yield from [("xmin", 0), ("xmax", 9), ("tiers?", "<exists>"), ("size", len(tiers))]
        for name, items in tiers.items():
            yield from [("item [1]: class", '"IntervalTier"'), ("name", f'"{name}"')]
            yield from [("xmin", 0), ("xmax", 9), ("intervals: size", len(items))]
            for start, end, text in items:
                yield from [("intervals [1]: xmin", start), ("xmax", end), ("text", f'"{text}"')]

    lines = (f"{name} = " * long + str(value) for name, value in values())
    return 'File type = "ooTextFile"\nObject class = "TextGrid"\n\n' + "\n".join(lines)


def elan(*tiers):
    """A tier is its name, attributes and values: (start, text), or text under a parent."""
    slots = "".join(f'<TIME_SLOT TIME_SLOT_ID="t{n}" TIME_VALUE="{n}000"/>' for n in range(30))
    parts = []
    for name, attributes, values in tiers:
        parts.append(f'<TIER TIER_ID="{name}" ')
        parts += [*(f'{key}="{value}" ' for key, value in attributes.items()), ">"]
        for n, value in enumerate(values):
            if isinstance(value, str):
                kind, link = "REF", f'ANNOTATION_REF="{attributes["PARENT_REF"]}{n}"'
            else:
                start, value = value
                kind, link = "ALIGNABLE", f'TIME_SLOT_REF1="t{start}" TIME_SLOT_REF2="t{start + 1}"'
            parts.append(
                f'<ANNOTATION><{kind}_ANNOTATION ANNOTATION_ID="{name}{n}" {link}>'
                f"<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE></{kind}_ANNOTATION></ANNOTATION>"
            )
        parts.append("</TIER>")
    return (
        f"<ANNOTATION_DOCUMENT><TIME_ORDER>{slots}</TIME_ORDER>"
        f"{''.join(parts)}</ANNOTATION_DOCUMENT>"
    )


def under(parent, **more):
    return {"PARENT_REF": parent, **more}


TWO_SPEAKERS = {
    "Juma": [(0, 2, FIRST), (2, 9, "")],
    "Asha": [(0, 3, "<p:>"), (3, 5, SECOND)],
    "eng": [(0, 2, ENGLISH[0]), (3, 5, ENGLISH[1])],
    "x": [(n / 10, n / 10 + 0.1, sound) for n, sound in enumerate("simbaanalalamtini")],
}
WORDS = f"{FIRST} sil {SECOND}".split()
FILES = {
    "toolbox.txt": "\\_sh v3.0  400  Text\n\n\\id hadithi\n\\ref h.01\n\\tx simba  analala\n"
    "\\mb simba a- na- lala\n\\ge lion 3SG- PRS- sleep\n\n\\tx mtini\n\\mb mti -ni\n"
    "\\ge tree -LOC\n"
    f"\\ft {ENGLISH[0]}\n\n\\ref h.02\n\\tx ndege wanaimba\nasubuhi\n\\ft {ENGLISH[1]}\n",
    "letters.txt": f"\\t {FIRST}\n\\m simba a-na-lala mti-ni\n\\l {ENGLISH[0]}\n\n\\t {SECOND}\n",
    "own-markers.sfm": f"\\n 1\n\\aa {ENGLISH[0]}\n\\bb {FIRST}\n\\cc lion 3SG-sleep tree-LOC\n\n"
    f"\\n 2\n\\aa {ENGLISH[1]}\n\\bb {SECOND}\n",
    "speakers.tbt": f"\\block 1\n\\ELANBegin 0.5\n\\tx@A {FIRST}\n\\block 2\n\\tx@B {SECOND}\n",
    "long.TextGrid": textgrid(TWO_SPEAKERS, long=True),
    "short.TextGrid": textgrid(TWO_SPEAKERS),
    "aligned.TextGrid": textgrid(
        {
            "phones": TWO_SPEAKERS["x"],
            "words": [(n / 2, n / 2 + 0.5, w) for n, w in enumerate(WORDS)],
        }
    ),
    "in-time.TextGrid": '"Praat chronological TextGrid text file"\n0 9 ! Time domain.\n2\n'
    f'"IntervalTier" "a" 0 9\n"TextTier" "b" 0 9\n! a:\n1 0 2\n"{FIRST}"\n2 1 "H*"\n'
    f'1 3 5 "{SECOND}"',
    "talk.cha": "@UTF8\n@Begin\n@Comment:\ta long\n\tremark\n*CHI:\t&-uh <simba@s:swa> [>] (.) "
    "a(na)la:la\n\tmtini [: mti] xxx \x15100_900\x15\n%mor:\tn|simba\n\tv|lala\n*MOT:\t0 .\n"
    "*MOT:\t+< ndege 0wa &=laughs wanaimba [* m] asubuhi [+ IMP] \x151000_1900\x15\n@End\n",
    "book.usfm": "\\id MRK a draft\n\\h Marko\n\\toc1 Marko\n\\c 1\n\\r (Luka 3)\n"
    "\\p \\v 1 \\w simba|"
    'lemma="x"\\w* \\nd ana\\nd*lala\\f + \\fr 1:1 \\ft Au \\+nd la\\+nd*.\\f*\nmtini\n\\q1\n'
    "\\v 2-3 "
    '\\va 4\\va* \\x - \\xo 1:2 \\xt Mt 1\\x*\\zaln-s |x-a="b"\\*ndege\\zaln-e\\* wanaimba~asubuhi'
    '\\fig picha|src="a.png"\\fig*',
    "preface.txt": "Told by Juma\n" * 6 + f"\\tx {FIRST}\n\\ft {ENGLISH[0]}\n\\tx {SECOND}\n",
    "speakers.txt": f"\\ref 1\n\\tx_A {FIRST}\n\\ft_A {ENGLISH[0]}\n\\ref 2\n\\tx_B {SECOND}\n",
    "one-line.sfm": f"\\c 1 \\v 1 {FIRST} \\v 2 {SECOND}",
    "overlap.cha": f"@Begin\n*A:\t⌈2 simba ⌉2 ana~lala mtini\n*B:\t{SECOND}",
    "deaf.srt": f"1\n00:00:01,000 --> 00:00:02,000\n[music]\nJUMA: {FIRST}\n\n2\n"
    f"00:00:03,000 --> 00:00:04,000\n♪ {{i}}{SECOND}{{/i}} ♪\n- (LAUGHS)",
    "video.sbv": f"0:00:01.000,0:00:02.000\n{FIRST}\n\n0:00:03.000,0:00:04.000\n{SECOND}\n",
    "small-tags.txt": "word\tpos\nsimba\tn\nanalala\tv\nmtini\tn\n\n"
    "ndege\tn\nwanaimba\tv\nasubuhi\tadv",
    "mecab.txt": "".join(
        "".join(f"{word}\t名詞,一般,*\n" for word in line.split()) + "EOS\n"
        for line in (FIRST, SECOND)
    ),
    "hashes.txt": "[ simba#NN ] analala#VV mtini#NN\n=====\nndege#NN wanaimba#VV asubuhi#AD",
    "angles.txt": "simba<N> analala<V> mtini<N>\nndege<N> wanaimba<V> asubuhi<ADV>",
    "morphs.txt": "simba/NNG ana/XP+lala/VV mti/NNG+ni/JKB\nndege/名詞 wanaimba/動詞 asubuhi/MAG",
    "exported.txt": "".join(
        f"{tier}\tJuma\t00:00:0{at}.000\t00:00:0{at}.900\t{said}\n"
        for tier, lines in (("ft@A", ENGLISH), ("tx@A", (FIRST, SECOND)))
        for at, said in enumerate(lines)
    ),
    "original.csv": f"id,text_en,original\n1,{ENGLISH[0]},{FIRST}\n2,{ENGLISH[1]},{SECOND}\n",
    "bnc.xml": f"<bncDoc><teiHeader>no</teiHeader><p>{FIRST}</p><p>{SECOND}</p></bncDoc>",
    "film.srt": "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<i>simba analala</i>\nmtini\n\n2\n"
    f'00:00:03,000 --> 00:00:04,000 X1:1\n<font color="red">{SECOND}</font>\n',
    "film.vtt": "WEBVTT\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nopening\n00:01.000 --> "
    "00:02.000 align:start\n<v Juma>simba&nbsp;analala <c.loud>mtini</c>\n\nNOTE check\nthis\n\n"
    f"next\n00:03.000 --> 00:04.000\n{SECOND}",
    "rolling.vtt": "WEBVTT\n\n00:00.000 --> 00:02.000\n \nsimba<00:00:00.500><c>"
    " analala mtini</c>\n\n"
    f"00:02.000 --> 00:02.010\n{FIRST}\n \n\n00:02.010 --> 00:04.000\n{FIRST}\n{SECOND}\n",
    "words.vrt": '<?xml version="1.0"?>\n<text id="a">\n<s>\nsimba\tN\nana\tAUX\n<g/>\nlala\tV\n'
    "mtini\tN\n</s>\n<s>\nndege\tN\nwanaimba\tV\nasubuhi\tADV\n</s>\n</text>\n",
    "bare.vert": "\n".join(["<s>", *FIRST.split(), "</s>", "<s>", *SECOND.split(), "</s>"]),
    "numbered.conll": "1 simba NN\n2 analala VB\n3 mtini NN\n\n1 ndege NN\n2 wanaimba VB\n"
    "3 asubuhi RB",
    "underscores.txt": "simba_N analala_V mtini_LOC\nndege_N wanaimba_V asubuhi_ADV",
    "slashes.txt": "19980101-01-001-001/m [simba/n analala/v]nt mtini/s\n"
    "ndege/n wanaimba/v asubuhi/t",
    "lemmas.txt": "simba|N|simba analala|V|lala mtini|N|mti\n"
    "ndege|N|ndege wanaimba|V|imba asubuhi|N|a",
    "named.csv": f'id;Translation;Text\n1;"{ENGLISH[0]}; yes";{FIRST}\n2;{ENGLISH[1]};{SECOND}\n',
    "languages.csv": f"No,English,Kiswahili\n1,{ENGLISH[0]},{FIRST}\n2,{ENGLISH[1]},{SECOND}\n",
    "headless.tsv": f"a.1\tJuma\t{FIRST}\t{ENGLISH[0]}\na.2\tAsha\t{SECOND}\t{ENGLISH[1]}\n",
    "titled.csv": f"Hadithi za jioni,,\n,,\nnamba,nani,maneno\n1,A,{FIRST}\n2,B,{SECOND}\n",
    "under-references.eaf": elan(
        ("a", {}, [(0, "hadithi_001"), (2, "hadithi_002")]),
        ("b", under("a"), ENGLISH),
        ("c", under("a"), [FIRST, SECOND]),
        ("d", under("c"), ["simba a-na-lala mti-ni", "ndege wa-na-imba asubuhi"]),
        ("e", under("c"), ["lion 3SG-PRS-sleep tree-LOC", "bird 3PL-PRS-sing morning"]),
    ),
    "named-after-people.eaf": elan(
        ("Juma", {}, [(0, FIRST)]),
        ("Asha", {}, [(2, SECOND)]),
        ("Kiingereza", {}, [(0, ENGLISH[0]), (2, ENGLISH[1])]),
        ("misc", {}, [(5, "the tape is noisy here and a dog is barking")]),
    ),
    "from-fieldworks.eaf": elan(
        *(
            tier
            for who, start, said in (("A", 0, FIRST), ("M", 2, SECOND))
            for own in [{"PARTICIPANT": who}]
            for tier in (
                (f"{who}_phrase-segnum-en", own, [(start, "1")]),
                (f"{who}_phrase-gls-sw", under(f"{who}_phrase-segnum-en", **own), [said[::-1] * 2]),
                (f"{who}_phrase-txt-en", under(f"{who}_phrase-segnum-en", **own), [said]),
            )
        )
    ),
    "edition.xml": "<TEI><text><sp><speaker>Juma</speaker><p><w>simba</w><w><m>ana</m><m>"
    "lala</m></w>"
    "<w>mtini</w></p></sp><p>nde-\n <fw>7</fw> <lb break='no'/> ge <app> <rdg>wanaimba</rdg>"
    " <rdg>no"
    "</rdg></app> asu<choice>\n<sic>no</sic>\n<corr>bu</corr>\n</choice>hi</p></text></TEI>",
}


@pytest.mark.parametrize("name", FILES)
def test_only_what_was_said_is_read_whatever_the_file_is_called(write, name):
    reading = read_sources([write(name, FILES[name])])
    assert reading.documents[0].text == SAID
    assert f"{name}: read as " in reading.notices[0]
    assert reading.by_line
    if name not in ("languages.csv", "titled.csv"):  # by commas alone, these could be prose
        windows = FILES[name].replace("\n", "\r\n")
        assert text_of(write("unnamed.txt", windows, "utf-16")) == SAID
    assert text_of(write(name, FILES[name]), read_as="plain") == FILES[name].removesuffix("\n")


@pytest.mark.parametrize(
    ("name", "tier", "expected"),
    [
        ("toolbox.txt", "ft", "\n".join(ENGLISH)),
        ("toolbox.txt", "\\mb", "simba a- na- lala mti -ni"),
        ("long.TextGrid", "Asha", SECOND),
        ("talk.cha", "MOT", SECOND),
        ("talk.cha", "%mor", "n|simba v|lala"),
        ("book.usfm", "notes", "Au la."),
        ("words.vrt", "2", "N AUXV N\nN V ADV"),
        ("languages.csv", "english", "\n".join(ENGLISH)),
    ],
)
def test_another_tier_can_be_chosen(write, name, tier, expected):
    assert text_of(write(name, FILES[name]), tiers=[tier]) == expected


def test_what_is_left_out_is_named_once_for_a_folder(write):
    write("texts/a.txt", FILES["toolbox.txt"])
    folder = write("texts/b.txt", FILES["toolbox.txt"]).parent
    assert read_sources([folder]).notices == [
        "2 files: read as Toolbox text, from the marker \\tx; not used: the marker \\id"
    ]


def test_toolbox_fields_keep_their_columns_and_each_text_is_a_document(write):
    assert parse_fields(FILES["toolbox.txt"])[3].value == "simba  analala"
    path = write("a.txt", FILES["toolbox.txt"] + "\\id pili\n\\ref p.01\n\\tx basi\n")
    assert [each.name for each in read_sources([path]).documents] == [
        "a.txt: hadithi",
        "a.txt: pili",
    ]


@pytest.mark.parametrize(
    ("tiers", "expected"),
    [
        (  # the speech is in English, and the translation is not
            [("a", {}, [(0, ENGLISH[0])]), ("b", under("a"), [f"{FIRST} {FIRST}"])],
            ENGLISH[0],
        ),
        # a listener who only ever talks at the same time
        (
            [("tx@A", {}, [(0, FIRST), (1, SECOND)]), ("tx@B", {}, [(1, "ee")])],
            f"{SAID}\nee",
        ),
        (  # an interviewer in another language
            [
                ("a", {"PARTICIPANT": "A"}, [(0, FIRST), (1, SECOND)]),
                ("b", {"PARTICIPANT": "B"}, [(3, ENGLISH[0])]),
            ],
            f"{SAID}\n{ENGLISH[0]}",
        ),
        (
            [("a", {}, [(0, "ma33"), (1, "ti55")]), ("b", under("a"), ["mother", "tree"])],
            "ma33\nti55",
        ),
        (  # morphs, of which few have a break, come first
            [
                ("a", {}, [(0, "simba ana-lala mtini huko leo")]),
                ("b", {}, [(0, "simba analala mtini huko leo")]),
            ],
            "simba analala mtini huko leo",
        ),
    ],
)
def test_elan_speakers(write, tiers, expected):
    assert text_of(write("a.eaf", elan(*tiers))) == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<w>a</w><pc>(</pc><w>b</w><pc>)</pc><pc>,</pc><w>c</w>", "a (b), c"),
        ("<w>I </w><w>do</w><w>n't </w><w>know</w><c>.</c>", "I don't know."),
        ("<w join='right'>l'</w>\n<w>eau</w>\n<pc join='left'>.</pc>", "l'eau."),
        ("<w>春天</w><w>到</w><pc>。</pc><w>茶</w>", "春天到。茶"),
        ("<app><rdg>a</rdg><rdgGrp><lem>b</lem><rdg>c</rdg></rdgGrp></app>", "b"),
        ("a <app><lem/><rdg>b</rdg></app> <choice><seg>c</seg><seg>d</seg></choice>", "a c"),
        ("<abbr>Dr</abbr> <choice><orig>olde</orig><reg>old</reg></choice><lb/>man", "Dr old man"),
        ("<s>One.</s><s>Two<pause/>three.</s>", "One. Two three."),
        ("gov-<lb/>\n ern a well-<lb/>known, well-known", "govern a well-known, well-known"),
        ("<w part='I'>gov</w><lb/><w part='F'>ern</w><num>3</num><w>x</w>", "govern 3 x"),
        ('<w>a</w><pc>"</pc><w>b</w><pc>"</pc><w>c</w>', 'a "b" c'),
        ("春天<lb/>到", "春天到"),
        ("སློབ་\n<lb/>གྲྭ", "སློབ་གྲྭ"),
        ("<w>gov<lb/>ern</w><ref type='noteAnchor'>1</ref>", "govern"),
        ("<line>one</line><line>two</line>", "one\ntwo"),
        ("<w>\n <m>un</m>\n <m>do</m>\n</w><w>it</w>", "undo it"),
    ],
)
def test_tei(write, body, expected):
    assert text_of(write("a.xml", f"<TEI><text><p>{body}</p></text></TEI>")) == expected


def test_a_dtds_entities_are_read_or_refused_but_never_dropped(write):
    page = '<!DOCTYPE TEI SYSTEM "tei.dtd"><TEI><text><p>th&{};!</p></text></TEI>'
    assert text_of(write("a.xml", page.format("eacute"))) == "thé!"
    with pytest.raises(HarrisError, match="&own; is not known"):
        text_of(write("a.xml", page.format("own")))


def test_elan_words_under_a_reference_make_a_line_in_their_own_order(write):
    def word(name, previous, value):
        link = f'PREVIOUS_ANNOTATION="{previous}"' * bool(previous)
        return (
            f'<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="{name}" ANNOTATION_REF="ref0" {link}>'
            f"<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>"
        )

    words = word("c", "b", "mtini") + word("a", "", "simba") + word("b", "a", "analala")
    content = elan(("ref", {}, [(0, "1")]), ("gls", under("ref"), ENGLISH[:1])).replace(
        "</ANNOTATION_DOC", f'<TIER TIER_ID="w" PARENT_REF="ref">{words}</TIER></ANNOTATION_DOC'
    )
    assert text_of(write("a.eaf", content)) == FIRST


def test_a_file_with_no_transcription_says_so(write):
    assert "nothing looks like" in read_sources([write("a.csv", "speaker,text\nJuma,")]).notices[1]
    content = elan(("ref", {}, [(0, "a.1"), (1, "a.2")]), ("ft", under("ref"), ENGLISH))
    assert (
        "nothing looks like a transcription" in read_sources([write("a.eaf", content)]).notices[1]
    )


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.txt", "\\tx ee\n\\ft yes, he said\n" * 4, "ee\nee\nee\nee"),
        ("a.txt", "\\tx ka-PST a=DEF\n\\ft he went", "ka-PST a=DEF"),
        ("a.csv", "speaker,text\nJuma Ali Hassan,ee\nAsha Omari Said,la", "ee\nla"),
        ("a.csv", f"Kiswahili\n{SAID}", SAID),
        ("a.tsv", f"n\t{FIRST}\nv\t{SECOND}\nn\tmti huu", f"{SAID}\nmti huu"),
        ("a.txt", "Title\nA_DT dog_NN\nIt_PRP barks_VBZ", "Title\nA dog\nIt barks"),
        ("a.txt", "चाय_N_NN पीता_V_VM है_V_VAUX", "चाय पीता है"),
        ("a.txt", "春 O\n天 O\n\n北 B-LOC\n京 I-LOC", "春天\n北京"),
        ("a.usfm", "\\v 1 春天\n到", "春天到"),
        ("a.usfm", "\\c1\n\\v1 simba\n\\tr \\tc1-2 mti \\ref Mk 1|MRK 1\\ref*", "simba\nmti"),
        ("a.usfm", "\\v 1 \\vp 1a\\vp* simba \\vp 2 \\wj analala\\wj*", "simba analala"),
        ("a.cha", "*CHI:\t⁑si⁑mba ⤇ana#lala ((coughs)) mtiἩni+//.", f"{FIRST} ."),
        ("a.srt", "1\n0:01 --> 0:02\n[a door\nslams] simba\\hanalala", "simba analala"),
        ("a.vrt", '<s n="a > b">\n1\tw1\tsimba\tN\n1\tw2\tanalala\tV\n</s>', "simba analala"),
        ("a.tsv", "#Text=a b.\n1-1\t0-1\ta\tDT\n1-2\t2-3\tb\tNN\n1-3\t3-4\t.\t.", "a b ."),
        ("a.sfm", "\\id GLO\n\\h Maneno\n\\p \\k simba\\k* analala", "simba analala"),
        ("a.txt", "simba_noun analala_verb mtini_noun", FIRST),
        (
            "a.html",
            '<p>mti<sup><a href="#n">1</a></sup> m<sup>2</sup><a href="#n">[2]</a>',
            "mti m2",
        ),
        (
            "a.TextGrid",
            textgrid({"A": [(0, 2, "simba <laugh> (0.5) (silaha)"), (2, 4, "sil")]}),
            "simba (silaha)",
        ),
    ],
)
def test_awkward_files(write, name, content, expected):
    assert text_of(write(name, content)) == expected


def test_subtitles_in_two_scripts_are_read_without_their_translation(write):
    cues = ["春天到了\nSpring has come", "茶\n好喝\nGood tea"]
    path = write("a.srt", "".join(f"0:01 --> 0:02\n{each}\n\n" for each in cues))
    assert text_of(path) == "春天到了\n茶好喝"
    assert text_of(path, tiers=["lower"]) == "Spring has come\nGood tea"


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("utt_01 simba\nutt_02 ndege\nutt_03 mti", "a reference or a speaker"),
        ("Juma: simba\nAsha: ndege\nJuma: mti", "a reference or a speaker"),
        ("th&eacute; &amp; caf&#233;", "HTML"),
        ("<w AT0>The <w NN1>dog", "SGML"),
        ("By Juma\n\n1\n00:00:01,000 --> 00:00:02,000\nsimba", "subtitles"),
        ("thé et café".encode().decode("cp1252"), "garbled"),
    ],
)
def test_what_is_no_plain_text_is_never_read_without_a_word(write, text, told):
    assert told in read_sources([write("a.txt", text)]).notices[0]


def test_a_binary_textgrid_names_the_way_on(write):
    with pytest.raises(HarrisError, match="save it as a text file"):
        text_of(write("a.TextGrid", b"ooBinaryFile\x08TextGrid\0\0"))


def test_numbers_and_foreign_words_in_flextext_keep_their_spaces(write):
    words = "".join(
        f'<word><item type="{"txt" if each.islower() else "punct"}">{each}</item></word>'
        for each in [
            "mwaka",
            "1990",
            ",",
            "huko",
            "New York",
            "(",
            "mjini",
            ")",
            "«OK»",
            *"—a-b„c“.",
        ]
    )
    phrase = f"<phrases><phrase><words>{words}</words></phrase></phrases>"
    path = write(
        "a.flextext", f"<document><interlinear-text>{phrase}</interlinear-text></document>"
    )
    assert text_of(path) == "mwaka 1990, huko New York (mjini) «OK» — a-b „c“."


def test_a_workbook_is_read_past_its_cover(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Stories told in the evening"])
    sheet = book.create_sheet("Data")
    for row in (["id", "text"], [1, FIRST], [2, SECOND]):
        sheet.append(row)
    sheet = book.create_sheet("More")
    for row in (["id", "text"], [3, "basi"]):
        sheet.append(row)
    book.save(path := tmp_path / "a.xlsx")
    assert text_of(path) == f"{SAID}\nbasi"
    assert text_of(path, tiers=["Sheet!1"]) == "Stories told in the evening"


@pytest.mark.parametrize(
    "text",
    [
        *TEXTS.values(),
        *map(sample, ("de", "en", "zh")),
        "\tIt rained.\n\tThe river rose.\n\tWe left.",
        "Yes, he said, and left.\nNo, she said, and stayed.",
        "Text, time and place matter.\nWell, so they say.",
        "and/or he/she his/her either/or",
        "file_name user_id max_size first_line",
        "km/h is a unit, and so is m/s.",
        "Type C:\\notes\\today to open it.\n\\n is a line break.",
        "1\nThe first chapter\n2\nThe second, at 10:30 --> 11:00",
        "*Note: this is starred.\nAnd this is not.",
        "@anna: hello\n@ben: hello to you",
        "<b>Bold</b> words start this story.",
        "(A long time ago) there was (a king).",
        "one\ntwo\nthree\n.\n",
        "Call Me\nThe End\n\nOh No\nGo On",
        "I AM\nWE GO\n\nOH NO\nSO BE",
    ],
)
def test_prose_is_never_taken_for_markup(write, text):
    reading = read_sources([write("a.txt", text)])
    assert (reading.documents[0].text, reading.notices) == (text.removesuffix("\n"), [])
    assert not reading.by_line


@pytest.mark.parametrize(
    "text", ["Yes, he said, and left.\nNo, she said, and stayed.", "Yes, he said.\nIt rained.\nNo."]
)
def test_a_csv_of_one_unquoted_column_keeps_its_commas(write, text):
    assert text_of(write("a.csv", text)) == text
    assert text_of(write("a.csv", f"text\n{text}")) == text


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("\\documentclass{article}\n\\begin{document}\n\\item a\n\\item b", "LaTeX"),
        ('[{"text": "simba"}]', "JSON"),
        ("# Title\n\nSee [this](a.html).", "Markdown"),
        ("== Title ==\n[[simba]] and [[ndege]]", "wiki"),
        ("{1}{25}simba\n{30}{50}ndege", "subtitles"),
        ("<SEG n=1>simba\n<SEG n=2>ndege", "SGML"),
        ("simba analala\nlion 3SG-sleep-PST", "glossed"),
        ("[Script Info]\nTitle: a", "SubStation"),
        ("<story><by>Juma</by><line>simba</line></story>", "XML"),
        ("<?xml version='1.0'?><story><by>Juma</by><line>simba</line></story>", "XML is not known"),
        (f"{FIRST}\t{ENGLISH[0]}\n{SECOND}\t{ENGLISH[1]}", "a table"),
    ],
)
def test_other_markup_gets_a_notice(write, text, kind):
    assert kind in read_sources([write("a.txt", text)]).notices[-1]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.TextGrid", FILES["long.TextGrid"][:-30], "ends too early"),
        ("a.TextGrid", FILES["long.TextGrid"].replace("simba", 'a "b'), "line 1[0-9]: .* damaged"),
        ("a.csv", "id,text,translation\n", "holds no text"),
        ("a.md", "a\n\n" + "> " * 120 + "b", "limit of 100 levels"),
        ("a.srt", "only prose", "read as subtitles, this holds no text"),
        ("a.csv", "id,text\n1,a b\n2,c d\n3,e, f\n", "line 4: there are more cells"),
        ("a.txt", "".join(f"\\m{n} a\n" * 2 for n in range(1001)) + "\\_sh", "1,000 tiers"),
    ],
    ids=range(7),
)
def test_refusals(write, name, content, cause):
    with pytest.raises(HarrisError, match=cause):
        read_sources([write(name, "\\_sh v3\n" * name.endswith("txt") + content)])


@pytest.mark.parametrize("language", ["ddo", "lez", "ntu", "nyb"])
def test_real_glossed_texts_give_their_text_lines(language):
    path = shared("interlinear", f"{language}-test.txt")
    assert text_of(path).count("\n") + 1 == ("\n" + path.read_text("utf-8")).count("\n\\t ")


RTF = (
    r"{\rtf1\ansi{\fonttbl{\f1\fcharset134 A;}}\uc1\u331?a {\f1\'b2\'e8}{\upr{a}{\*\ud b}}\bin1 x}"
)
SEEDS = FILES | {
    "a.rtf": RTF,
    "a.flextext": "<document><interlinear-text><phrases><phrase><words><word><item type='punct'>"
    "„</item></word><word><item type='txt'>a</item></word></words></phrase></phrases>"
    "</interlinear-text></document>",
    "a.aff": "SET UTF-8\nFLAG num\nAF 1\nAF 1,2\nNEEDAFFIX 1\nSFX 2 Y 1\nSFX 2 0 0/1 [^a]b",
    "a.md": "---\na: b\n---\n# A\n\n> 1. **b** [c](d.e) <p>f</p> &amp;\n\n|g|h|\n|-|-|\n|i|j|",
    "aozora.txt": "｜猫《ねこ》※［＃「木＋世」、第3水準1-85-56］※［＃U+546D］\n底本：猫",
    "gb4e.tex": "\\ex A b\n\\gll a-\\'{e} b\\\\ x-\\textsc{pl} {y z}\\\\\n\\glt `c'",
    "cldf.csv": "ID,Primary_Text,Analyzed_Word,Gloss,Start,End\n1,ab c,a-b\tc,x-Y\tz,1,2.5",
    "xigt.xml": '<xigt-corpus><igt><tier type="words"><item id="w">ab</item></tier><tier '
    'type="morphemes"><item id="m" segmentation="w[0:1]"/></tier></igt></xigt-corpus>',
    "list.txt": "# words\n1. simba 12 n\n2. ndege - bird\nmti, a, b",
}
STRAY = [*'\\<>"{}[]|*/_#@:,;.-\t\n 0²茶', "", "\n\n", "-1", "9" * 30, "1e999", "\\f ", "-->"]


@pytest.mark.parametrize("name", SEEDS)
def test_a_damaged_file_gives_text_or_our_own_error(write, name, rounds=40):
    chance = random.Random(name)
    for _ in range(rounds):
        content = SEEDS[name]
        for _ in range(chance.randint(1, 4)):
            start, other = (chance.randrange(len(content) + 1) for _ in "ab")
            piece = chance.choice([*STRAY, *[content[other : other + 20]] * 5])
            content = content[:start] + piece + content[start + chance.choice([0, 0, 1, 9, 999]) :]
        path = write(name, content)
        with suppress(HarrisError):
            assert all(read_words(write("a.dic", "2\nab/1\nb/2") if name == "a.aff" else path)[0])
        for read_as in (None, chance.choice(list(TEXT_FORMATS))):
            with suppress(HarrisError):
                documents = read_sources([path], read_as=read_as).documents
                assert "".join(each.text for each in documents).strip()
                if file := documents[0].glossed and documents[0].glossed():
                    lines = ("\n".join(e.text for e in text.sentences) for text in file.texts)
                    assert list(lines) == [each.text for each in documents]


def test_a_reading_with_a_class_is_no_part_of_a_cue(write):
    cue = "<ruby.big>猫<rt.small><i>ね</i>こ</rt></ruby>と<ruby>犬<rt>いぬ</ruby>だ"
    assert text_of(write("a.vtt", f"WEBVTT\n\n00:01.000 --> 00:02.000\n{cue}")) == "猫と犬だ"


def test_chat_loses_its_sign_of_uptake(write):
    assert text_of(write("a.cha", "@Begin\n*CHI:\tsimba≡ ≡ analala .")) == "simba analala ."
