"""Model-written lines in each kind of script, read with no option given."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harrisgui.corpus.search.concordance import find_in_words, find_occurrences
from harrisgui.corpus.search.matching import find_forms
from harrisgui.corpus.text import Corpus, Document, normalize
from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.corpus.writing.roles import Role, roles_of, with_role
from harrisgui.corpus.writing.spacing import has_word_spaces
from helpers import analyse, shared, tokens_of

TIBETAN = "ང་ཁ་ལག་ཟ་གི་ཡིན། ཁོང་ཁ་ལག་བཟོ་གི་འདུག\nཁ་ལག་ཞིམ་པོ་འདུག དེ་རིང་ཁ་ལག་མེད། ཇ་ཞིམ་པོ་རེད།"


def counts(text, **settings):
    return analyse(text, **settings).tokens.word_counts()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ውሃ፡ጠጣ።ቡና፡ አፈላች፡፡በ12፡30፡መጣ", "ውሃ ጠጣ ። ቡና አፈላች ፡፡ በ12 ፡ 30 መጣ"),
        ("ውሃ:ጠጣ::ቡና:አፈላች::", "ውሃ ጠጣ :: ቡና አፈላች ::"),
        ("ខ្ញុំ\u200bផឹក\u200bទឹកដោះគោ\u200b។", "ខ្ញុំ ផឹក ទឹកដោះគោ ។"),
        ("ฉัน\u200bดื่ม\u200bน้ำชา", "ฉัน ดื่ม น้ำชา"),
        ("ང་ ཁ་ལག་ ཟ་ གི་ ཡིན །", "ང ཁ་ལག ཟ གི ཡིན །"),
        ("ᚠᛖᚺᚢ᛫ᚢᚱᚢᛉ", "ᚠᛖᚺᚢ ᚢᚱᚢᛉ"),
        ("ko˧˥ ˥ko ˈsi.la ꜜdo ta꞉ na=mi lo²¹", "ko˧˥ ˥ko ˈsi.la ꜜdo ta꞉ na=mi lo²¹"),
        ('צה״ל צ׳יפס ארה"ב ברידג\' "שלום"', 'צה״ל צ׳יפס ארה"ב ברידג\' " שלום "'),
        ("אמר 'שלום' לו", "אמר ' שלום ' לו"),
        ("\u200fقلم\u200f. \u202bباب\u202c \u200d ـــ", "قلم . باب"),
        ("می\u200cروم خانه", "می\u200cروم خانه"),
        ("Ինչո՞ւ եկար։ Արի՛", "Ինչո՞ւ եկար ։ Արի՛"),
        ("ᠭᠡᠷ\u202fᠦᠨ ᠬᠠᠷ\u180eᠠ᠃", "ᠭᠡᠷ_ᠦᠨ ᠬᠠᠷ\u180eᠠ ᠃"),
        ("απ' το σπίτι", "απ' το σπίτι"),
        ("डॉ॰ शर्मा आए।", "डॉ॰ शर्मा आए ।"),
        ("м'яч і п’ять", "м'яч і п’ять"),
        ("EU:n col·legi said: so", "EU:n col·legi said : so"),
        ("⠓⠑⠇ ⠺⠕\u2800⠙", "⠓⠑⠇ ⠺⠕ ⠙"),
        ("'ohana 'elua ma 'ane'i", "'ohana 'elua ma 'ane'i"),
        ("c'a s'ut tz'i' ja' b'e", "c'a s'ut tz'i' ja' b'e"),
        ("ja' li ka' li tz'i' xa: 'li ka'", "ja' li ka' li tz'i' xa : ' li ka'"),
        ("he said 'go home' and ‘stay’", "he said ' go home ' and ‘ stay ’"),
        ("ba:ra mi:na ko: tu:la", "ba:ra mi:na ko: tu:la"),
        ("!nau ha?a !gu ma?i !ho si?o", "!nau ha?a !gu ma?i !ho si?o"),
        ("so,who?me,or you?no,him?yes", "so , who ? me , or you ? no , him ? yes"),
        ("दु:ख है राम: चलो", "दु:ख है राम : चलो"),
        ("ት/ቤት ሰላም/ጤና ነው", "ት/ቤት ሰላም / ጤና ነው"),
        ("ό,τι θες,τι λες", "ό,τι θες , τι λες"),
        ("ko¹³⁻⁵⁵ la ↓mi ↓do ↓na", "ko¹³⁻⁵⁵ la ↓mi ↓do ↓na"),
        ("a -do =ya -ka =nu -bha =ya - so", "a -do =ya -ka =nu -bha =ya - so"),
        ("a well -meant - word", "a well - meant - word"),
        ("wa·ka ta·t ka· o·ne", "wa·ka ta·t ka· o·ne"),
        ("at example.org/tea. So.Net sa.net.a", "at example.org/tea . So . Net sa . net . a"),
        ("(see www.example.org/a_(b), ann@example.org).", None),
    ],
)
def test_tokens(text, expected):
    expected = expected or "( see www.example.org/a_(b) , ann@example.org ) ."
    assert tokens_of(text) == expected.split(" ")


def test_a_web_address_is_one_token_and_no_word():
    tokens = analyse("请看http://example.org/茶，或写信给a.b@example.org。").tokens
    for address in ("http://example.org/", "a.b@example.org"):
        assert tokens.count(address) == 1
        assert address not in tokens.word_counts()


def test_latin_names_do_not_outvote_the_script_around_them():
    found = counts("用Wi-Fi看COVID-19和Wikipedia，装Thunderbird和LibreOffice。")
    assert {"Wi-Fi", "COVID-19", "Wikipedia", "LibreOffice"} <= found.keys()


def test_a_zero_width_space_is_judged_by_the_words_around_it():
    assert counts("Das Was\u200bser ist kalt, das Wasser ist klar")["Wasser"] == 2
    assert counts("Das Wasser\u200bist kalt, das Wasser ist klar")["Wasser"] == 2


def test_tibetan_words_are_made_of_syllables():
    tokens = analyse(TIBETAN).tokens
    assert tokens.count("ཁ་ལག") == tokens.count("ཁ་ལག་") == 4
    assert not any(form.startswith("་") or form.endswith("་") for form in tokens.forms)
    assert tokens.units.may_join(1)
    assert len(find_forms(tokens.units, ["ལག་ཟ"]).firsts) == 1
    assert len(find_forms(tokens.units, ["ལགཟ"]).firsts) == 0
    assert counts(TIBETAN, spacing="spaced")["ལག"] == 4


SAME = [
    "presqu'île presqu’île presquʼîle",
    "Hawaiʻi Hawai‘i Hawai'i Hawai`i",
    "Wasser Was\xadser Wa\u2060sser",
    "fluffig ﬂuﬃg",
    "E-Mail E‑Mail",
    "قلم قـــلم ﻗﻠﻢ قلم\u200c",
    "یکی يكي",
    "می\u200cرود می\u200c\u200cرود",
    "کارها کار\u200cها",
    'צה״ל צה"ל',
    "școală şcoală",
    "сорок сoрoк",
    "copil сopil",
    "кӀвал кIвал кІвал к1вал",
    "ինչու ինչո՞ւ",
    "आओ अाअो अाअाे",
    "ऱ्या र्\u200dया",
    "হঠাৎ হঠাত্\u200d",
    "അവൻ അവന്\u200d",
    "ශ්\u200dරී ශ්රී",
    "น้ำ นํ้า",
    "แม่ เเม่ แม่่",
    "ที่ ท่ี",
    "ស្ត្រី ស្រ្តី",
    "ဝါ ၀ါ",
    "ガス ｶﾞｽ",
    "人 ⼈ 人\U000e0100",
    "taː ta꞉",
    "दुःख दु:ख",
    "দুঃখ দু:খ",
    "ת״א ת”א ת''א",
    "col·legi col•legi",
]


@pytest.mark.parametrize("spellings", SAME)
def test_spellings_that_differ_in_typing_are_one_word(spellings):
    usual, *others = normalize(spellings).split()
    tokens = analyse(" ".join([*others, usual, usual]), spacing="spaced").tokens
    assert tokens.word_counts() == {usual: len(others) + 2}
    assert {len(find_occurrences(tokens, each)) for each in others} == {len(others) + 2}


@pytest.mark.parametrize(
    "words",
    [
        "ma˥˥ ma˥˩",
        "tʰa tha",
        "ma⁵ ma5",
        "نامه\u200cای نامهای",
        "على علي",
        "Maße Masse",
        "神 \ufa19",
    ],
)
def test_contrasts_are_kept(words):
    assert len(counts(words, spacing="spaced")) == 2


def test_look_alikes_stay_apart_where_the_text_or_the_user_says_so():
    assert {"سړی", "سړي"} <= counts("سړی سړي ښځه ټول ډېر").keys()
    assert len(counts("saʻa saʼa " * 3)) == 2
    assert len(counts("t‘a t’a", distinct_letters="‘")) == 2


def test_a_headword_has_no_soft_hyphen_and_the_text_keeps_its_own():
    tokens = analyse("Das Was\xadser, das Was\xadser").tokens
    assert tokens.word_counts()["Wasser"] == 2
    assert (tokens.text(1), tokens.starts[2]) == ("Was\xadser", 11)
    found = find_forms(tokens.units, ["asse", "Das Wasser"])
    assert sorted(tokens.units.starts[found.firsts].tolist()) == [0, 5, 18]


def test_case_folding_follows_the_language():
    text = "KIR kır Kir kir Irmak ırmak İp ip"
    expected = {"kır": 2, "kir": 2, "ırmak": 2, "ip": 2}
    assert counts(text, fold_case=True, language="tur") == expected
    assert counts(text, fold_case=True, language="en")["kir"] == 3
    assert counts("Işık ışık", fold_case=True, language="tr") == {"ışık": 2}
    turkish = analyse("ırmak Irmak ip İp İP", language="tr").tokens
    assert turkish.sequence.forms == ["ırmak", "ip"]
    assert [len(find_in_words(turkish, [each])) for each in ("Irmak", "ip")] == [2, 3]
    assert len(counts("Ǝla ǝla əla", fold_case=True)) == 1
    assert analyse(text, language="az").tokens.sequence.counts.tolist() == [2, 2, 2, 2]


@given(st.text("".join(SAME) + "་ཀ\u200b\u0301Iİ", max_size=12), st.booleans())
def test_a_word_is_found_by_its_headword(text, fold_case):
    tokens = analyse(f"a {text}", spacing="spaced", fold_case=fold_case).tokens
    assert tokens.counts.sum() == len(tokens)
    assert all(tokens.count(form) for form in tokens.forms)


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ({}, {"ka-mi": 1, "ka": 1, "mi": 1, "kami": 1}),
        ({"ignored": "-/"}, {"kami": 3}),
        ({"boundaries": "U+002D/"}, {"ka": 2, "mi": 2, "kami": 1}),
        ({"punctuation": "-"}, {"ka": 2, "mi": 2, "kami": 1}),
        ({"joiners": "/"}, {"ka-mi": 1, "ka/mi": 1, "kami": 1}),
    ],
)
def test_a_chosen_role_overrules(setting, expected):
    assert counts("ka-mi ka/mi kami", **setting) == expected


def test_marks_can_be_ignored_and_syllables_marked():
    assert counts("мо\u0301ре море bá ba", ignored="U+0301") == {"море": 2, "ba": 2}
    units = analyse("ka.mi.to", spacing="unspaced", syllable_marks=".").tokens.units
    assert [units.text(each, each + 1) for each in range(3)] == ["ka", "mi", "to"]
    assert units.edges.tolist() == [True, False, False, True]


def test_the_role_that_is_listed_is_the_one_in_force():
    corpus = Corpus([Document("text", "玛丽·居里")])
    assert roles_of(corpus, Orthography())["·"] == Role.PUNCTUATION
    assert analyse(corpus.text).tokens.count("·") == 1
    assert analyse(corpus.text, joiners="·").tokens.count("·") == 0


def test_a_character_has_one_role():
    corpus = Corpus([Document("text", "a-b")])
    chosen = with_role(with_role(Orthography(), "-", Role.LETTER), "-", Role.IGNORED)
    assert (chosen.extra_letters, roles_of(corpus, chosen)["-"]) == ("", Role.IGNORED)
    assert with_role(chosen, "-", None) == Orthography()


@pytest.mark.parametrize(
    ("text", "spaced"),
    [
        ("wewenthome\nshesaidthatitwouldrainallday\nno\nthedogranafterthegoat\nwhy", False),
        ("Wewenthome.\nItrainedallday.\nThedogranoff.", False),
        ("Windkraftanlage\nDonaudampfschiff\nHaustürschlüssel\nArbeitsamt", True),
        ("the\ndog\nran\n.\nit\nrained\n.", True),
        ("茶\n茶叶\n村子\n早上\n图书馆", True),
        ("春山多新叶\n村人早采茶\n日落方归去", False),
        ("น้ำ\nภูเขา\nชาวบ้าน\nใบชา", True),
        ("ชาวบ้านไปเก็บใบชาทุกเช้า ปีนี้ใบชาดีมาก เพราะฝนตกบ่อย", False),
        ("ရွာသားတွေက မနက်တိုင်း လက်ဖက်ခူးကြတယ်။", False),
        ("Người dân hái chè trên núi mỗi sáng.", True),
        ("마을 사람들은 아침마다 찻잎을 딴다.", True),
        ("마을사람들은아침마다찻잎을딴다.", False),
        ("我用 Linux 和 Python 写程序，他们都说很好。", False),
        (TIBETAN, False),
        ("Ei\nTür\nHaustür\nTeehaus\nTeeblattpflückmaschinenersatzteillagerverwalter", True),
        ("ta1men5zai4shan1shang4cai3cha2\nwo3ye3qu4le5\njin1tian1xia4yu3le5ma5", False),
    ],
)
def test_word_spaces_are_told_from_the_text(text, spaced):
    assert has_word_spaces(text) == spaced


def test_word_spaces_in_the_gold_texts():
    for path in shared("segmentation").glob("*.txt"):
        text = path.read_text(encoding="utf-8")
        assert has_word_spaces(text)
        assert not has_word_spaces(text.replace(" ", ""))
    for path in shared("morphology").glob("*-words.txt"):
        assert has_word_spaces(path.read_text(encoding="utf-8"))
