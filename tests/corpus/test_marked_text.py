"""Plain text with marks in it: Markdown, HTML's tags, and Aozora's notation."""

import pytest

from harrisgui.corpus.readers.source_files import read_sources


def read(write, text, name="a.txt", **options):
    reading = read_sources([write(name, text)], **options)
    return reading.documents[0].text, " ".join(reading.notices)


WITH_HTML = {
    "Leo\n<p>Yu<strong>po</strong>.<br>Ndege</p>\n\nwapo": "Leo\nYupo. Ndege\n\nwapo",
    "<p>Simba.</p>\nNdege wapo.\nPaka <i>yupo</i>.": "Simba.\nNdege wapo.\nPaka yupo.",
    "Simba analala.<P>Ndege wapo.\n<p>\nPaka": "Simba analala. Ndege wapo.\n\nPaka",
    "moja <br> mbili <br> tatu <br> nne": "moja mbili tatu nne",
    'Soma <a href="a.html?b=1&c=2"\n class=x>hapa</a> <img src=a.png>leo': "Soma \nhapa leo",
    "a<script>\nif (b<c) d()\n</script> e<!-- f\ng --> h": "a\n\n e\n h",
    "Cafe&#x301; &amp; th&eacute;&nbsp;R&D; &lt;b&gt;&#10;": "Café & thé R&D; <b> ",
    "Habari &lt;p&gt;Simba &amp;quot;yupo&amp;quot;&lt;/p&gt;": 'Habari Simba "yupo"',
    "A <b> in <em>bold</em>, <p> too: s<um>ulat": "A <b> in bold, <p> too: s<um>ulat",
    "simba analala\n" * 900 + "ndege<br/>wapo": "simba analala\n" * 900 + "ndege wapo",
}


@pytest.mark.parametrize("text", WITH_HTML, ids=range(len(WITH_HTML)))
def test_html_is_taken_out_and_lines_stay(write, text):
    found, notices = read(write, text)
    assert found == WITH_HTML[text]
    assert "left out the tags" in notices
    assert read(write, text, read_as="plain")[0] == text


@pytest.mark.parametrize(
    "text",
    [
        "Nag s<um>ulat siya, at b<in>ili, t<em>ulak, g<ol>ak ka<li>ma.",
        "well <laugh> I think <a bit louder> that <<p> softly> so",
        "If a < b and b > c, or a<b and c>d, then <3.",
        "The letters <b> and <p> differ, as <br> and <tr> do. <p> is voiceless.",
        "It is written <p>.\n<p> stands for /p/.\nThe cluster <br> is rare.",
        "Alphabet\n<b> As in bin\n<p> As in spin",
        "AT&T; R&D; fish & chips; &um; a&b",
        "# first\nsimba\n# second\n1. ndege",
        "他读了《红楼梦》和《西游记》。",
        "映画《となりのトトロ》と《七人の侍》を見た。",
    ],
    ids=range(10),
)
def test_a_writers_own_signs_stay(write, text):
    found, notices = read(write, text)
    assert found == text
    assert "left out" not in notices


MARKDOWN = [
    ("---", ""),
    ("title: Hadithi", ""),
    ("---", ""),
    ("# Simba {#simba}", "Simba"),
    ("", ""),
    ("**Simba** ana*lala* [mtini](a.html)[^1],", "Simba analala mtini,"),
    ("s<um>ulat `*ev` &amp; <b>ndege</b>![picha](b.png)<https://a.org>", "s<um>ulat *ev & ndege"),
    ("", ""),
    ("```", ""),
    ("print(1)", ""),
    ("```", ""),
    ("> 1. moja", "moja"),
    ("> 2. mbili", "mbili"),
    ("", ""),
    ("| paka | mbwa |", "paka mbwa"),
    ("|---|---|", ""),
    ("| tatu | nne |", "tatu nne"),
    ("", ""),
    ("    *kitab and *ev", "*kitab and *ev"),
    ("", ""),
    ("[^1]: Mti", "Mti"),
]


@pytest.mark.parametrize("name", ["a.md", "a.txt"])
def test_markdown_keeps_its_text_on_its_lines(write, name):
    text, expected = ("\n".join(each) for each in zip(*MARKDOWN, strict=True))
    found, notices = read(write, text, name)
    assert found == expected
    assert "read as Markdown" in notices
    assert read(write, text, name, read_as="plain")[0] == text


def test_aozora_loses_its_readings_and_notes(write):
    legend = "-------\n【テキスト中に現れる記号について】\n《》：ルビ\n-------\n"
    body = (
        "［＃２字下げ］猫《ねこ》が｜古い家《ふるいいえ》にいる［＃「いる」に傍点］。\n"
        "※［＃「木＋世」、第3水準1-85-56］と※［＃「口＋世」、U+546D、3-2］と※［＃不明］"
    )
    found, notices = read(write, f"猫\n{legend}{body}\n\n底本：「猫」\n入力：誰か\n")
    assert found == "猫\n\n\n\n\n猫が古い家にいる。\n枻と呭と※"
    assert "left out the readings" in notices
    assert read(write, "猫《ねこ》が庭《にわ》にいる。")[0] == "猫が庭にいる。"
