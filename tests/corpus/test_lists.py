"""Word lists and lexicons as people and other programs write them. The files are model-written."""

import openpyxl
import pytest

from harrisgui.corpus.readers.files.tables import read_table
from harrisgui.corpus.readers.lists.word_lists import read_words
from harrisgui.lexicon.formats.registry import read
from harrisgui.runtime.errors import HarrisError

WORDS = ["simba", "ndege mkubwa", "mti"]


def entries(path, *columns):
    return [tuple(row[each] for each in ("form", *columns)) for row in read(path).rows]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.txt", "simba 12\nndege mkubwa 7\nmti 1"),
        ("a.txt", "   12 simba\n    7 ndege mkubwa\n    1 mti"),
        ("a.txt", "1. simba 12\n2. ndege mkubwa 7\n3. mti 1"),
        ("a.txt", "1 1,200 simba n\n2 7 ndege mkubwa n\n3 1 mti n"),
        ("a.txt", "simba 12 nz\nndege mkubwa 7\nmti n"),
        ("a.txt", "simba: 12 0.6%\nndege mkubwa: 7 0.35%\nmti: 1 0.05%"),
        ("a.txt", "simba (n.)\nndege mkubwa (n.)\nmti (n.)"),
        ("a.txt", "simba/NN\nndege mkubwa/NN\nmti/NN"),
        ("a.txt", "simba,12\nndege mkubwa,7\nmti,1"),
        ("a.txt", "word count\nsimba 12\nndege mkubwa 7\nmti 1"),
        (
            "a.txt",
            "#Word Types: 3\n#Word Tokens: 20\n1\t12\tsimba\t\n2\t7\tndege mkubwa\n3\t1\tmti",
        ),
        ("a.txt", "# Animals, mostly\n#\nsimba  # a lion\n\n// more\nndege mkubwa\nmti"),
        ("a.txt", " | A stop list\nsimba   | lion\nndege mkubwa\nmti"),
        ("a.txt", "Type\tRank\tFreq\nsimba\t1\t12\nndege mkubwa\t2\t7\nmti\t3\t1"),
        ("a.csv", "1,simba,12\n2,ndege mkubwa,7\n3,mti,1"),
        ("a.csv", "Namba;Neno\n1;simba\n2;ndege mkubwa\n3;mti"),
        ("a.csv", "English,Kiswahili\nlion,simba\nbig bird,ndege mkubwa\ntree,mti"),
        ("a.csv", "My list,\n\nType,Lexical unit\nroot,simba\nphrase,ndege mkubwa\nroot,mti"),
        ("a.txt", "simba 1,234,567\nndege mkubwa 7\nmti 1,200"),
        ("a.txt", "simba - lion\nndege mkubwa - big bird\nmti = tree"),
        ("a.txt", "simba;n;lion\nndege mkubwa;n;big bird\nmti;n;tree"),
        ("a.txt", "n\tsimba\nn\tndege mkubwa\nn\tmti"),
        ("a.txt", "• simba\n• ndege mkubwa\n• mti"),
        ("a.txt", "simba 名詞\nndege mkubwa 名詞\nmti 名詞"),
        ("a.txt", "Type\tHeadword\tFreq\nsimba\t\t12\nndege mkubwa\t\t7\nmti\t\t1"),
        ("a.csv", "corpus,tales\nItem,Frequency\nsimba,12\nndege mkubwa,7\nmti,1"),
        ("a.csv", "Kiswahili,Kiingereza\nsimba,lion\nndege mkubwa,big bird\nmti,tree"),
        ("a.csv", "```csv\nword,count\nsimba,12\nndege mkubwa,7\nmti,1\n```"),
        ("a.txt", "#animals\nsimba\nndege mkubwa\n//plants\nmti"),
        ("a.txt", "simba # lion\nndege mkubwa\nmti"),
        ("a.txt", "12 simba nn1 4\n7 ndege mkubwa unc 2\n1 mti nn1-vvb 1"),
        ("a.txt", "simba_NN1\nndege mkubwa_NN2\nmti_PRF"),
        ("a.txt", "simba NN\nndege mkubwa APPRART\nmti NN"),
        ("a.tsv", "# count\tword\n12\tsimba\n7\tndege mkubwa\n1\tmti"),
    ],
)
def test_only_the_words_are_read_and_the_rest_is_named(write, name, content):
    words, notices = read_words(path := write(name, content))
    assert words == WORDS
    assert "left out" in notices[-1]
    assert entries(path) == [(each,) for each in WORDS]


@pytest.mark.parametrize(
    "words",
    [
        ["Windows 10", "tea", "4 x 4", "cup"],
        ["007", "12", "1990"],
        ["give up", "look in", "run at"],
        ["word", "#", "%", "//", "C#"],
        ["#tea", "#time", "cup"],
        ["ni3 hao3", "lao3 shi1"],
        ["km/h", "and/or", "m/s"],
        ["well, yes", "no, thanks"],
        ["take a break", "have a go", "take part in"],
        ["vitamin A", "plan B"],
        ["чай ли", "茶 叶"],
    ],
)
def test_entries_that_only_look_annotated_stay_whole(write, words):
    assert read_words(write("a.txt", "\n".join(words))) == (words, [])


def test_a_jieba_dictionary_may_have_counts_tags_both_or_neither(write):
    path = write("a.txt", "茶树 5\n山上 2 s\n新叶 3 n\n春天\n村里 s\nN95 口罩 20")
    assert read_words(path)[0] == ["茶树", "山上", "新叶", "春天", "村里", "N95 口罩"]


@pytest.mark.parametrize(
    "content",
    ["simba n lion\nlala v to sleep\nmti 3 n tree", "simba, lala, mti", "3\nsimba/A\nlala\nmti/B"],
)
def test_other_ways_to_type_a_list(write, content):
    words, notices = read_words(write("a.txt", content))
    assert (words, len(notices)) == (["simba", "lala", "mti"], 1)


def test_a_cover_sheet_is_known_by_its_prose(tmp_path):
    book = openpyxl.Workbook()
    for line in ("Words of Pemba", "Collected in May", "Second draft"):
        book.active.append([line])
    sheet = book.create_sheet("Sheet2")
    sheet.append(["simba"])
    book.save(path := tmp_path / "a.xlsx")
    assert read_words(path)[0] == ["simba"]


def test_a_word_far_down_a_table_is_no_header(write):
    path = write("a.csv", "simba,lion\nneno,word\nmti,tree")
    assert read_words(path)[0] == ["simba", "neno", "mti"]


def test_common_names_for_columns(write):
    path = write(
        "a.csv",
        "ID,Lemma,Word class,Gloss (English),Village,Status\n1,simba,n,lion,Pemba,\n"
        "2,la,v,eat,,rejected",
    )
    assert entries(path, "pos", "gloss", "status") == [
        ("simba", "n", "lion", "accepted"),
        ("la", "v", "eat", "rejected"),
    ]
    assert read(path).notices == [f"{path}: columns left out: ID, Village"]


def test_the_right_sheet(tmp_path):
    book = openpyxl.Workbook()
    for line in ("A survey", "Pemba", "June", "Do not copy"):
        book.active.append([line])
    sheet = book.create_sheet("Maneno")
    for row in (["form", "status"], ["simba", "accepted"], ["mti", "rejected"]):
        sheet.append(row)
    book.save(path := tmp_path / "a.xlsx")
    assert entries(path) == [("simba",), ("mti",)]
    assert "read the sheet “Maneno”, and left out “Sheet”" in read(path).notices[0]
    assert len(read_table(path, ["form", "status"]).rows) == 2
    assert entries(tmp_path / "a.xlsx#Sheet")[1] == ("Pemba",)
    with pytest.raises(HarrisError, match="it has Sheet, Maneno"):
        read_words(tmp_path / "a.xlsx#Verbs")


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ("FORBIDDENWORD d\nNEEDAFFIX h\nONLYINCOMPOUND o", ["Sx", "Sd", "hS", "o"]),
        (
            "FLAG long\nFORBIDDENWORD ab\nPSEUDOROOT ()\nONLYINCOMPOUND Cc",
            ["xabx", "xxab", "()", "Cc"],
        ),
        (
            "FLAG num\nFORBIDDENWORD 1\nNEEDAFFIX 20\nONLYINCOMPOUND 3",
            ["12,203", "7,1", "20", "3,4"],
        ),
        ("FLAG UTF-8\nFORBIDDENWORD ä\nNEEDAFFIX ö\nONLYINCOMPOUND ü", ["é", "ä", "éö", "ü"]),
        (
            "AF 4\nAF S # 1\nAF Sd\nAF h\nAF o\nFORBIDDENWORD d\nNEEDAFFIX h\nONLYINCOMPOUND o",
            "1234",
        ),
    ],
)
def test_hunspell_stems_that_are_no_words(write, options, flags):
    write("a.aff", f"SET UTF-8\n{options}\n")
    stems = zip(["Tee", "Thee", "trink", "Tassen"], flags, strict=True)
    words, notices = read_words(write("a.dic", "4\n" + "\n".join(map("/".join, stems))))
    assert words == ["Tee"]
    assert notices[0].endswith(": 3")


def test_a_stem_with_an_empty_affix_or_a_free_homonym_is_a_word(write):
    write("a.aff", "NEEDAFFIX h\nSFX S Y 2\nSFX S 0 0 [^x]\nSFX S 0 s .\nSFX T Y 1\nSFX T 0 0/h .")
    path = write("a.dic", "5\ntasse/Sh\nvoix/Sh\nbuv/Th\neau/h\neau")
    assert read_words(path)[0] == ["tasse", "eau"]


def test_toolbox_subentries_are_entries(write):
    path = write(
        "a.sfm",
        "\\lx imba\n\\ps v\n\\ge sing\n\\se wimbo\n\\ps n\n\\ge song\n\\dt 2020\n\n"
        "\\lx mti\n\\se\n\\ps n\n\\gn arbre",
    )
    assert entries(path, "pos", "gloss") == [
        ("imba", "v", "sing"),
        ("wimbo", "n", "song"),
        ("mti", "n", "arbre"),
    ]
    assert not read(path).notices
