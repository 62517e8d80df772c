import unicodedata

import pytest

from harrisgui.corpus.readers.files.decoding import decode
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.runtime.errors import HarrisError
from helpers import TEXTS


@pytest.mark.parametrize(
    ("language", "encoding"),
    [
        *[("zh", each) for each in ("utf-8", "utf-8-sig", "utf-16", "utf-32", "gb18030")],
        *[(each, f"utf-16-{end}") for each in ("zh", "ru", "fr", "th") for end in ("le", "be")],
        *[("zh-Hant", each) for each in ("big5", "cp950", "big5hkscs")],
        *[("ja", each) for each in ("shift_jis", "cp932", "euc_jp")],
        ("th", "tis-620"),
        ("ru", "cp1251"),
        ("ru", "koi8-r"),
        ("cs", "cp1250"),
        ("fr", "cp1252"),
        ("ar", "cp1256"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_encoding_gives_the_same_text(language, encoding, line_end):
    decoded = decode(TEXTS[language].replace("\n", line_end).encode(encoding), "file")
    assert decoded.text == TEXTS[language]
    assert decoded.guessed == (encoding not in ("utf-8", "utf-8-sig", "utf-16", "utf-32"))


def test_hong_kong_characters_are_read():
    text = TEXTS["zh-Hant"] + "\n佢哋嘅茶葉好好。"
    assert decode(text.encode("big5hkscs"), "file").text == text


def test_text_is_composed_but_compatibility_ideographs_stay():
    text = "thé \ufa19"
    assert decode((unicodedata.normalize("NFD", "thé ") + "\ufa19").encode(), "file").text == text


def test_a_guess_on_little_evidence_names_its_rival():
    decoded = decode("señor".encode("cp1252"), "file")
    assert decoded.rival
    assert "could be" in decoded.notices("file")[0]


def test_damaged_utf8_is_refused_with_its_line():
    with pytest.raises(HarrisError, match=r"file: line 3 is not valid UTF-8"):
        decode(TEXTS["ru"].encode() + b"\n\xff\xfe tail", "file")


@pytest.mark.parametrize("encoding", ["utf-8", "no-such", "base64"])
def test_a_wrong_encoding_is_never_papered_over(encoding):
    with pytest.raises(HarrisError, match="file: "):
        decode(TEXTS["ru"].encode("cp1251"), "file", encoding)


def test_a_folder_opens_without_its_bad_files(write, tmp_path):
    write("texts/b.txt", TEXTS["ru"], "cp1251")
    write("texts/deeper/a.txt", TEXTS["zh"], "gb18030")
    write("texts/picture.png", b"\x89PNG\r\n\x1a\n" + bytes(range(256)) * 9)
    write("texts/.hidden", "not a document")
    reading = read_sources([tmp_path / "texts"])
    found = {each.name: each.text for each in reading.documents}
    assert found == {"b.txt": TEXTS["ru"], "deeper/a.txt": TEXTS["zh"]}
    assert len(reading.skipped) == 1
    assert "picture.png" in reading.skipped[0]


POLISH = "Na wzgórzu rosną świeże liście herbaty.\nKażdego ranka ludzie idą je zbierać i śpiewają."
LITHUANIAN = "Pavasarį ant kalvų auga nauji lapai.\nKiekvieną rytą žmonės eina rinkti arbatžolių."


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (POLISH, "iso8859-2"),
        (POLISH, "cp1250"),
        (LITHUANIAN, "cp1257"),
        (LITHUANIAN, "iso8859-4"),
        (TEXTS["ru"], "iso8859-5"),
        (TEXTS["ru"], "cp866"),
        ("Навесні на пагорбах її діти збирають свіже листя, і всі співають пісні.", "koi8-u"),
        ("春になると、山の茶畑に新しい葉が出ます。", "iso2022_jp"),
        (TEXTS["ar"], "iso8859-6"),
        ("Άνοιξη στο βουνό. Κάθε πρωί οι άνθρωποι μαζεύουν τα φύλλα του τσαγιού.", "iso8859-7"),
    ],
)
def test_iso_and_baltic_encodings(text, encoding):
    assert decode(text.encode(encoding), "file").text == text


@pytest.mark.parametrize(
    ("encoding", "damage"), [("utf-8", b"\xff"), ("utf-8", b"\0"), ("gb18030", b"\xff")]
)
def test_a_few_damaged_bytes_are_refused_with_the_way_to_go_on(encoding, damage):
    sound = "\n".join([TEXTS["zh"]] * 3)
    data = f"{sound}\n".encode(encoding) + damage + b" end"
    with pytest.raises(HarrisError, match=r"line 10 .* use --encoding auto:replace$"):
        decode(data, "file")
    decoded = decode(data, "file", "auto:replace")
    assert decoded.text == f"{sound}\n\ufffd end"
    assert decoded.notices("file")[-1].endswith("1, the first on line 10")


@pytest.mark.parametrize("text", ["thé, café, pâté", "the ﬁrst one", "un thé vert"])
def test_one_stray_byte_does_not_garble_a_short_text(text):
    with pytest.raises(HarrisError, match="not valid UTF-8"):
        decode(text.encode() + b" \xe9", "file")


def test_a_wrong_encoding_is_no_damage_to_read_past():
    with pytest.raises(HarrisError, match=r"another encoding$"):
        decode(TEXTS["ru"].encode("cp1251"), "file", "utf-8:replace")
