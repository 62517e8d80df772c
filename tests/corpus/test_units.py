import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

from harrisgui.corpus.search.concordance import find_occurrences, sort_occurrences
from harrisgui.corpus.search.matching import find_forms
from harrisgui.corpus.search.neighbours import neighbours
from harrisgui.corpus.text import Corpus, Document, fold, normalize
from harrisgui.corpus.units import find_units
from harrisgui.corpus.writing import graphemes
from harrisgui.corpus.writing.orthography import NUMBERS, SPACINGS, UNITS, Orthography
from harrisgui.corpus.writing.spacing import has_word_spaces
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.runtime.progress import silent
from helpers import TEXTS, analyse, segmented, tokens_of

AWKWARD = "茶山一二𠮷㐀のカーaBİ'’-.,%１2 \t\n\u3000\u0301\u200d\u200bเกาั้يكष्🇫🇷👩་ཀ፡ሰ\xad˥@:ﬁ\u200c"


def units_of(text, **orthography):
    units = find_units(Corpus([Document("text", text)]), Orthography(**orthography))
    return [units.text(unit, unit + 1) for unit in range(len(units))]


@given(
    st.text(AWKWARD, max_size=40) | st.text(max_size=30),
    *(st.sampled_from(list(each)) for each in (SPACINGS, UNITS, NUMBERS, METHODS)),
    st.booleans(),
)
def test_tokens_rejoin_to_the_stored_text(text, spacing, unit, numbers, method, fold_case):
    words = analyse(
        text, spacing=spacing, unit=unit, numbers=numbers, method=method, fold_case=fold_case
    )
    tokens, stored = words.tokens, normalize(text)
    rebuilt, reached = "", 0
    unseen = {each for each in stored if each.isspace()} | set(tokens.units.skipped)
    assert not any(map(str.isalnum, unseen - set("ـߺ\u115f\u1160\u3164\uffa0")))
    for token in range(len(tokens)):
        between = stored[reached : tokens.starts[token]]
        assert set(between) <= unseen
        assert tokens.starts[token] >= reached
        assert tokens.text(token) == tokens.text(token).strip() != ""
        rebuilt, reached = rebuilt + between + tokens.text(token), tokens.ends[token]
    assert stored.startswith(rebuilt) and set(stored[len(rebuilt) :]) <= unseen
    assert segmented(words).count("\n") == stored.count("\n")
    assert ((words.segmentation.probability >= 0) & (words.segmentation.probability <= 1)).all()


@given(st.text("ae\u0301\u200d👩🇫🇷क्षि각ᄀ", max_size=60))
def test_letters_are_grapheme_clusters_across_chunks(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(graphemes, "CHUNK", 25)
        starts = graphemes.letter_starts(Corpus([Document("text", text)]), (), silent)
    assert starts.tolist() == [match.start() for match in regex.finditer(r"\X", text)]


@given(st.text())
def test_folding_keeps_offsets(text):
    assert len(fold(text + "İΣß")) == len(text) + 3


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("𠮷村㐀在２０１９年", "𠮷 村 㐀 在 ２０１９ 年"),
        ("长了3.5%……好！！", "长 了 3.5% …… 好 ！！"),
        ("他用Linux写了三百个和一个", "他 用 Linux 写 了 三百 个 和 一 个"),
        ("私はコーヒーを飲む", "私 は コーヒー を 飲 む"),
        ("ไปเก็บชา", "ไป เก็บ ชา"),
        ("ก็คง", "ก็ ค ง"),
        ("人々はしゃべる3ヶ月", "人々 は しゃ べ る 3 ヶ 月"),
        ("买N95和3D，走5km", "买 N95 和 3D ， 走 5 km"),
        ("ང་ཇ་འཐུང༌། ཞོགས་པ་ན་མཿཤི", "ང ཇ འཐུང ། ཞོགས པ ན མཿ ཤི"),
        ("ကျောင်းသားကမ္ဘာ၏", "ကျောင်း သား ကမ္ဘာ ၏"),
        ("ខ្ញុំចង់ផឹក", "ខ្ញុំ ចង់ ផឹ ក"),
        ("ꪵꪀꪚ", "ꪵꪀ ꪚ"),
        ("ma˥˩ˈtaːni⁵⁵k'a", "m a˥˩ ˈt aː n i⁵⁵ k ' a"),
        ("ma55ni33ta21ko5", "m a55 n i33 t a21 k o5"),
        ("thecatsat", "t h e c a t s a t"),
    ],
)
def test_units_of_unspaced_text(text, expected):
    assert units_of(text) == expected.split()


def test_extra_letters_and_multigraphs():
    assert units_of("ma55") == ["m", "a", "55"]
    assert units_of("ma55", extra_letters="5") == ["m", "a", "5", "5"]
    assert units_of("Ngatʃa", multigraphs=("ng", "tʃ")) == ["Ng", "a", "tʃ", "a"]
    assert tokens_of("'aka ma' la", extra_letters="'") == ["'aka", "ma'", "la"]
    assert tokens_of("'aka ma' la") == ["'", "aka", "ma", "'", "la"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("l'eau d’ici qu'il aujourd'hui", "l' eau d’ ici qu' il aujourd'hui"),
        ("don't say John's o'clock", "don't say John's o'clock"),
        ("ha'a k'aak t'an", "ha'a k'aak t'an"),
        ("A U-Bahn - 3,5 km, mp3.", "A U-Bahn - 3,5 km , mp3 ."),
        ("हिन्दी में किताब।", "हिन्दी में किताब ।"),
    ],
)
def test_tokens_of_spaced_text(text, expected):
    assert tokens_of(text) == expected.split()


def test_an_elision_is_learnt_from_its_hosts():
    hosts = ["acqua", "anno", "isola", "ora", "uomo"]
    assert tokens_of(" ".join([*hosts, *(f"dell'{host}" for host in hosts)])).count("dell'") == 5


def test_tokenized_text_is_cut_at_spaces_only():
    assert tokens_of("e.g. l'eau (a)", spacing="tokenized") == ["e.g.", "l'eau", "(a)"]


def test_spacing_is_detected():
    spaced = {language for language, text in TEXTS.items() if has_word_spaces(text)}
    assert spaced == {"ru", "cs", "fr", "ar"}
    assert has_word_spaces("春天 到 了 ， 山上 的 茶树 长出 了 新叶")
    assert not has_word_spaces("thebeesflewoutoverthemeadowandcamebackatdusk")


def test_folded_forms_keep_their_commonest_spelling():
    tokens = analyse("Haus haus Haus tür", fold_case=True).tokens
    assert dict(zip(tokens.forms, tokens.counts.tolist(), strict=True)) == {"Haus": 3, "tür": 1}


@given(st.text("ab ", max_size=30), st.sets(st.text("ab", min_size=1, max_size=4), max_size=5))
def test_matching_finds_every_place(text, forms):
    units, forms = find_units(Corpus([Document("t", text)]), Orthography()), sorted(forms)
    found = find_forms(units, forms)
    places = sorted(zip(units.starts[found.firsts].tolist(), found.forms.tolist(), strict=True))
    pairs = [(at, n) for at in range(len(text)) for n in range(len(forms))]
    assert places == [(at, n) for at, n in pairs if text.startswith(forms[n], at)]


def test_concordance_orders_and_neighbours():
    tokens = analyse("zb x a\nya x c\nya x b").tokens
    found = find_occurrences(tokens, "x")
    assert sort_occurrences(tokens.corpus, found, "right").starts.tolist() == [3, 17, 10]
    assert sort_occurrences(tokens.corpus, found, "left").starts.tolist() == [10, 17, 3]
    assert neighbours(tokens, found, "before").commonest == [("ya", 2), ("zb", 1)]
    assert neighbours(tokens, find_occurrences(tokens, "a"), "after").different == 0
