"""What the tiers of ELAN and Toolbox are taken for. The sentences are model-written."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tiers import ONE, OWN, PARTS, TIMED, analyses, eaf, roles_in

from harrisgui.corpus.readers.choices import Choices
from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.corpus.readers.source_files import read_sources
from helpers import shared

TEXT = ("tx", 0, OWN, ["Kuşlar bahçede öttü.", "Balık yüzdü."])
WORDS = ("wd", "tx", PARTS, ["Kuşlar|bahçede|öttü", "Balık|yüzdü"])
MORPHS = ("mb", "wd", PARTS, ["kuş|-lar", "bahçe|-de", "öt|-tü", "balık", "yüz|-dü"])
ENGLISH = ["bird", "PL", "garden", "LOC", "sing", "PST", "fish", "swim", "PST"]
MALAY = ["burung", "JMK", "kebun", "LOK", "nyanyi", "LMP", "ikan", "renang", "LMP"]
GLOSSES = ("ge", "mb", ONE, ENGLISH)
FREE = ("ft", "tx", ONE, ["The birds sang in the garden.", "The fish swam."])
BEBAS = ["Burung bernyanyi di kebun.", "Ikan berenang."]
BILINGUAL = (
    TEXT,
    WORDS,
    MORPHS,
    ("gn", "mb", ONE, MALAY),
    GLOSSES,
    ("ftn", "tx", ONE, BEBAS),
    FREE,
)
READ = [
    ("Kuşlar", "kuş-lar", "bird-PL"),
    ("bahçede", "bahçe-de", "garden-LOC"),
    ("öttü", "öt-tü", "sing-PST"),
    ("Balık", "balık", "fish"),
    ("yüzdü", "yüz-dü", "swim-PST"),
]

STEMS = {"kuş": "bird", "bahçe": "garden", "balık": "fish", "orman": "forest", "deniz": "sea"}
SUFFIXES = {"lar": "PL", "ım": "POSS.1SG", "da": "LOC", "ki": "ATTR"}
suffixes = st.lists(st.sampled_from(list(SUFFIXES)), max_size=3, unique=True)
words = st.builds(lambda stem, ends: [stem, *ends], st.sampled_from(list(STEMS)), suffixes)
texts = st.lists(st.lists(words, min_size=1, max_size=6), min_size=1, max_size=4).map(
    lambda drawn: [[["kuş", "lar"], ["orman", "da"]], *drawn]
)


def arrangements(text):
    """Each as a file's name and content."""
    gloss = [[[(STEMS | SUFFIXES)[each] for each in word] for word in line] for line in text]

    def per_word(lines, joint):
        return [joint.join(word) for line in lines for word in line]

    def per_line(lines, joint, space):
        return [space.join(map(joint.join, line)) for line in lines]

    def per_morph(lines, joint="|"):
        return "|".join(per_word(lines, joint)).split("|")

    said = [each + "." for each in per_line(text, "", " ")]
    free = [f"The {' and the '.join(word[0] for word in line)} of it." for line in gloss]
    names = [f"s.{at}" for at in range(len(text))]
    tx, ft = ("tx", 0, OWN, said), ("ft", "tx", ONE, free)
    wd = ("wd", "tx", PARTS, per_line(text, "", "|"))
    mb, ge = ("mb", "wd", PARTS, per_word(text, "|-")), ("ge", "mb", ONE, per_morph(gloss))
    flat = ("mb", "tx", PARTS, per_line(text, "|-", "|"))
    bare = ("mb", "wd", PARTS, per_word(text, "|"))
    hyphenated = ("ge", "mb", ONE, per_word(gloss, "-"))
    lines = [("mb", per_line(text, "-", " ")), ("ge", per_line(gloss, "-", " "))]
    ref = ("ref", 0, OWN, names)
    layouts = {
        "nested": [tx, wd, mb, ge, ft],
        "under a reference": [ref, ("tx", "ref", ONE, said), wd, mb, ge, ("ft", "ref", ONE, free)],
        "marked glosses": [tx, wd, mb, ("ge", "mb", ONE, per_morph(gloss, "|-")), ft],
        "bare morphs": [tx, wd, bare, ge, ft],
        "breaks in the words": [tx, ("wd", "tx", PARTS, per_line(text, "=", "|")), bare, ge, ft],
        "timed": [tx, (*wd[:2], TIMED, wd[3]), (*mb[:2], TIMED, mb[3]), ge, ft],
        "glosses divide the words": [tx, wd, mb, ("ge", "wd", PARTS, per_word(gloss, "|")), ft],
        "a gloss for each word": [tx, wd, mb, ("ge", "wd", ONE, per_word(gloss, "-")), ft],
        "hyphenated words": [tx, wd, ("mb", "wd", ONE, per_word(text, "-")), hyphenated, ft],
        "spaced in words": [
            *(tx, wd, ("mb", "wd", ONE, per_word(text, " -"))),
            *(("ge", "wd", ONE, per_word(gloss, " -")), ft),
        ],
        "no morph tier": [tx, ("mb", "tx", PARTS, per_line(text, "-", "|")), hyphenated, ft],
        "no word tier": [tx, flat, ge, ft],
        "bare, with no word tier": [tx, ("mb", "tx", PARTS, per_line(text, "|", "|")), ge, ft],
        "parallel": [tx, flat, ("ge", "tx", PARTS, per_line(gloss, "|", "|")), ft],
        "words beside": [tx, wd, flat, ge, ft],
        "whole lines": [tx, *((name, "tx", ONE, own) for name, own in lines), ft],
        "a translation that could be divided": [tx, wd, mb, ge, ("ft", "tx", PARTS, free)],
        "lines that could be divided": [
            tx,
            *((n, "tx", PARTS, own) for n, own in [*lines, ("ft", free)]),
        ],
        "independent": [tx, *((name, 40, OWN, own) for name, own in [*lines, ("ft", free)])],
    }
    for title, tiers in layouts.items():
        yield f"{title}.eaf", eaf(*tiers)
        numbers = {tier[0]: f"Tier {at}" for at, tier in enumerate(tiers) if tier[0] != "tx"}
        unnamed = ((numbers.get(a, a), numbers.get(b, b), *rest) for a, b, *rest in tiers)
        yield f"{title}, unnamed.eaf", eaf(*unnamed)

    def in_columns(line, glosses, width):
        rows = ["", "", ""]
        for word, own in zip(line, glosses, strict=True):
            for at, cells in enumerate(zip(["".join(word)] + [""] * 3, word, own, strict=False)):
                start = max(width(each) for each in rows[bool(at) :]) + bool(rows[1])
                for n, cell in enumerate(cells):
                    if cell:
                        rows[n] += " " * (start - width(rows[n])) + "-" * bool(at) + cell
        return rows

    def joined(text_joint, joint, gloss_joint):
        parts = per_line(text, text_joint, " "), per_line(text, joint, " ")
        return [[each] for each in zip(*parts, per_line(gloss, gloss_joint, " "), strict=True)]

    pairs = list(zip(text, gloss, strict=True))
    records = {
        "hyphenated": joined("", "-", "-"),
        "spaced": joined("", " -", " -"),
        "unmarked glosses": joined("", " -", " "),
        "lone hyphens": joined("", " - ", " - "),
        "bare": joined("", " ", " "),
        "hyphens in the text": joined("-", " ", " "),
        "columns": [[in_columns(*each, len)] for each in pairs],
        "bytes": [[in_columns(*each, lambda row: len(row.encode()))] for each in pairs],
        "wrapped": [
            [in_columns(line[at : at + 2], own[at : at + 2], len) for at in range(0, len(line), 2)]
            for line, own in pairs
        ],
    }
    for title, bundles in records.items():
        for m, g, f in (("mb", "ge", "ft"), ("xa", "xb", "fx")):
            yield (
                f"{title}, {m}.txt",
                "".join(
                    f"\\ref {name}\n"
                    + "".join(f"\\tx {a}\n\\{m} {b}\n\\{g} {c}\n\n" for a, b, c in own)
                    + f"\\{f} {translation}\n\n"
                    for name, own, translation in zip(names, bundles, free, strict=True)
                ),
            )


@settings(max_examples=12)
@given(texts)
def test_every_arrangement_gives_the_same_analyses(write, text):
    expected = [
        ("-".join(word), "-".join((STEMS | SUFFIXES)[each] for each in word))
        for line in text
        for word in line
    ]
    for name, content in arrangements(text):
        (document,) = read_sources([write(name, content)]).documents
        file = document.glossed()
        assert [each[1:] for each in analyses(file)] == expected, name
        assert all(each.translation.endswith("of it.") for each in file.sentences), name
        assert "\n".join(each.text for each in file.sentences) == document.text, name
        assert all(word.form in each.text for each in file.sentences for word in each.words), name
        assert not file.problems, name


def test_two_languages_are_kept_and_either_may_be_the_main_one(write):
    path = write("a.eaf", eaf(*BILINGUAL))
    (text,) = (file := read_glossed(path)).texts
    first = text.sentences[0]
    assert (text.gloss_language, analyses(file)) == ("en", READ)
    assert first.words[0].analysis.morphs[0].fields == (("gls", "qaa-x-national", "burung"),)
    assert (first.translation, first.fields) == (FREE[3][0], (("gls", "qaa-x-national", BEBAS[0]),))
    (text,) = read_glossed(path, choices=Choices(gloss_language="id")).texts
    first = text.sentences[0]
    assert (text.gloss_language, first.words[0].analysis.gloss_line) == ("id", "burung-JMK")
    assert first.words[0].analysis.morphs[0].fields == (("gls", "en", "bird"),)
    assert (first.translation, first.fields) == (BEBAS[0], (("gls", "en", FREE[3][0]),))


def test_the_command_picks_the_main_language_of_elan_and_of_flextext(run, write, tmp_path):
    path, out = write("a.eaf", eaf(*BILINGUAL)), tmp_path / "out.flextext"
    run("new", first := tmp_path / "first.harris", path)
    run("import", first, path, "--national-language", "id")
    run("export", first, out)
    for each in (path, out):
        run("new", project := each.with_suffix(".harris"), each)
        run("import", project, each, "--gloss-language", "id")
        assert "burung-JMK\tapproved" in run("interlinear", project).out


def test_toolbox_keeps_further_glosses_through_an_export(run, write, tmp_path):
    path = write(
        "a.txt",
        "\\ref 1\n\\tx kuşlar öttü\n\\mb kuş-lar öt-tü\n\\ge bird-PL sing-PST\n"
        "\\gn burung-JMK nyanyi-LMP\n\\gl_fr oiseau-PL chanter-PSÉ\n\\ft The birds sang.\n"
        "\\fn Burung bernyanyi.\n",
    )
    run("new", project := tmp_path / "p.harris", path)
    run("import", project, path)
    run("export", project, tmp_path / "out.tbt")
    for each in (path, tmp_path / "out.tbt"):
        (sentence,) = read_glossed(each).sentences
        assert sentence.words[1].analysis.morphs[0].fields == (
            ("gls", "qaa-x-national", "nyanyi"),
            ("gls", "fr", "chanter"),
        )
        assert ("gls", "qaa-x-national", "Burung bernyanyi.") in sentence.fields


@pytest.mark.parametrize(
    ("names", "attributes"),
    [
        (["A_phrase-txt-tr", "A_word-txt-tr", "A_morph-txt-tr", "A_morph-gls-id"], ["", ""]),
        (["tx", "wd", "mb", "ge"], ['LANG_REF="tur"', 'LANG_REF="ind"']),
        (["Text (Turkish)", "wd", "mb", "Gloss Indonesian"], ["", ""]),
    ],
)
def test_the_languages_that_a_file_names(write, names, attributes):
    text, words, morphs, glosses = names
    content = eaf(
        (text, 0, OWN, TEXT[3], attributes[0]),
        (words, text, *WORDS[2:]),
        (morphs, words, *MORPHS[2:]),
        (glosses, morphs, ONE, MALAY, attributes[1]),
    )
    (read,) = read_glossed(write("a.eaf", content)).texts
    assert (read.language, read.gloss_language) == ("tr", "id")


def test_glosses_beside_the_morphs(write):
    spelt = "|".join(MORPHS[3]).split("|")
    old = ("Earlier spelling", "wd", PARTS, [each.replace("ş", "sh") for each in MORPHS[3]])
    tiers = [("Morpheme", old[0], ONE, spelt), ("Gloss", old[0], ONE, ENGLISH)]
    assert analyses(read_glossed(write("a.eaf", eaf(TEXT, WORDS, old, *tiers)))) == READ


def test_content_counts_for_more_than_a_name(write):
    classes = ["n", "sfx", "n", "sfx", "v", "sfx", "n", "v", "sfx"]
    content = eaf(
        *(TEXT, WORDS, ("gloss", *MORPHS[1:])),
        *(("ge", "gloss", ONE, classes), ("morph", "gloss", ONE, ENGLISH)),
    )
    assert analyses(read_glossed(path := write("a.eaf", content))) == READ
    assert roles_in(path)["ge"] == "pos"


@pytest.mark.parametrize("case", [str, str.lower, str.upper])
def test_tags_are_not_morphs(write, case):
    tags = [case(each) for each in ("Pl+Nom", "Sg+Loc", "Prt+Sg3", "Sg+Nom|Sg+Acc", "Prt+Sg3")]
    lemmas = ("lemma", "wd", PARTS, ["kuş", "bahçe", "ötmek", "balık", "yüzmek"])
    path = write("a.eaf", eaf(TEXT, WORDS, lemmas, ("morph", "lemma", PARTS, tags), FREE))
    assert not read_glossed(path).analysed
    assert roles_in(path)["morph"] == "note"


def test_clauses_are_not_morphs(write):
    text = ("tx", 0, OWN, ["Kuşlar öttü, ak-pak balık yüzdü."])
    clauses = ("part", "tx", TIMED, ["Kuşlar öttü|ak-pak balık yüzdü"])
    content = eaf(text, clauses, ("kind", "part", ONE, ["setting", "event"]))
    assert not read_glossed(write("a.eaf", content)).analysed


def test_one_annotation_with_one_gloss_is_one_morph(write):
    content = eaf(
        ("tx", 0, OWN, ["Laba-laba keluar."]),
        ("wd", "tx", PARTS, ["Laba-laba|keluar"]),
        ("mb", "wd", PARTS, ["laba-laba", "keluar"]),
        ("ge", "mb", ONE, ["spider", "go-out"]),
    )
    found = [each.analysis.morphs for each in read_glossed(write("a.eaf", content)).analysed]
    assert [[each[:2] for each in own] for own in found] == [
        [("laba-laba", "spider")],
        [("keluar", "go-out")],
    ]


def test_a_line_keeps_its_reference_speaker_times_and_place(write):
    content = eaf(
        ("ref@Ece", 0, OWN, ["s.1", "s.2", "s.3"]),
        ("tx@Ece", "ref@Ece", PARTS, ["Kuşlar|öttü", None, "Balık|yüzdü"]),
        ("ipa@Ece", "tx@Ece", ONE, ["kuʃɫar", "œtty", "baɫɯk", "jyzdy"]),
        ("ref@Can", 900, OWN, ["s.4"]),
        ("tx@Can", "ref@Can", PARTS, ["Öyle|mi"]),
        ("English", 60, OWN, ["The birds sang.", "It is only translated.", "The fish swam."]),
        ("Gestures", 2100, OWN, ["She points at the tree.", "She nods.", "She waves."]),
    )
    found = read_glossed(write("a.eaf", content)).sentences
    assert [(e.reference, e.speaker, e.times, e.place, e.translation) for e in found] == [
        ("s.1", "Ece", (0, 2000), "a2.0 a2.1", "The birds sang."),
        ("s.4", "Can", (900, 2900), "a5.0 a5.1", ""),
        ("s.3", "Ece", (6000, 8000), "a2.2 a2.3", "The fish swam."),
    ]
    assert not any(each.fields for each in found)


def test_a_translation_with_the_same_times_inside_a_paragraph(write):
    inside = [(name, "paragraph", TIMED, ["|".join(own)]) for name, *_, own in (TEXT, FREE)]
    file = read_glossed(write("a.eaf", eaf(("paragraph", 0, OWN, ["1"]), *inside)))
    assert [each.translation for each in file.sentences] == FREE[3]


def test_glosses_are_in_the_language_of_the_translation_that_has_their_words(write):
    german = ["Vogel", "PL", "Garten", "LOC", "singen", "PST", "Fisch", "schwimmen", "PST"]
    russian = ["птица", "PL", "сад", "LOC", "петь", "PST", "рыба", "плыть", "PST"]
    content = eaf(
        *(TEXT, WORDS, MORPHS, GLOSSES, ("gg", "mb", ONE, german), ("gr", "mb", ONE, russian)),
        ("fg", "tx", ONE, ["Die Vögel singen in dem Garten.", "Der Fisch ist geschwommen."]),
        ("fr", "tx", ONE, ["Птицы пели в саду.", "И рыба не плыла."]),
        ("cyr", "tx", ONE, ["Кушлар бахчеде өттү.", "Балык йүздү."]),
    )
    roles = roles_in(path := write("a.eaf", content))
    assert [roles[each] for each in ("gg", "gr", "cyr")] == ["gloss:de", "gloss:ru", "note"]
    first = read_glossed(path).sentences[0]
    assert first.translation.startswith("Die Vögel")
    assert not first.main_translation  # so no export calls it English


def test_pauses_among_the_words_are_passed_over(write):
    content = eaf(
        ("tx", 0, OWN, ["Balık yüzdü."]),
        ("wd", "tx", TIMED, ["Balık|<p:>|yüzdü"]),
        ("mb", "wd", TIMED, ["balık", "<p:>", "yüz|-dü"]),
        ("gl", "mb", ONE, ["fish", "<p:>", "swim", "PST"]),
    )
    file = read_glossed(write("a.eaf", content))
    assert (analyses(file), file.problems) == (READ[3:], [])


def test_word_glosses_in_columns_may_have_spaces(write):
    content = "\\ref 1\n\\tx ormanda       uyudu\n\\ge in the forest slept\n"
    found = analyses(read_glossed(write("a.txt", content)))
    assert [each[2] for each in found] == ["in.the.forest", "slept"]


def test_toolbox_lines_keep_their_speaker_and_recording(write):
    content = (
        "\\sp Ece\n\\tx Kuşlar öttü.\n\\snd a.wav 1.5 2.25\n\\ft The birds sang.\n\n"
        "\\sp Can\n\\tx Öyle mi?\n\\snd b.wav 0 1\n\\ft Is that so?\n"
    )
    found = read_glossed(write("a.txt", content)).sentences
    assert [(each.speaker, each.recording, each.times) for each in found] == [
        ("Ece", "a.wav", (1500, 2250)),
        ("Can", "b.wav", (0, 1000)),
    ]


def test_our_own_tiers_stand_above_the_users_where_they_say_something(write):
    word, morph = "tx_word-txt-qaa", "tx_morph-txt-qaa"
    content = eaf(
        *(TEXT, WORDS, MORPHS, GLOSSES, FREE),
        (word, "tx", "harrisgui-word", [None, "Balık|yüzdü|."]),
        ("tx_word-status", word, "harrisgui-item", ["approved", "guess", None]),
        (morph, word, "harrisgui-morph", ["balık", "yüz|-dü", None]),
        ("tx_morph-gls-en", morph, "harrisgui-item", ["trout", "float", "PST"]),
        ("tx_phrase-gls-en", "tx", "harrisgui-item", ["Birds were singing.", None]),
    )
    file = read_glossed(write("a.eaf", content))
    ours = [("Balık", "balık", "trout"), READ[4]]  # a guess of ours hides nothing
    assert analyses(file) == READ[:3] + ours
    assert [each.is_guess for each in file.analysed] == [False] * 5
    assert [(each.text, each.translation, each.fields) for each in file.sentences] == [
        (TEXT[3][0], "Birds were singing.", ()),
        (TEXT[3][1], "The fish swam.", ()),
    ]


def test_our_own_tiers_are_never_the_transcription(write):
    ours = ("notes_word-txt-qaa", "notes", "harrisgui-word", ["Kuşlar bahçede öttü"])
    path = write("a.eaf", eaf(("notes", 0, OWN, ["1"]), ours))
    assert read_sources([path]).documents[0].text == "1"


@pytest.mark.parametrize(
    ("text", "morphs", "glosses", "expected"),
    [
        ("kuş-lar öt-tü", "kuş lar öt tü", "bird PL sing PST", "kuş-lar:kuş-lar öt-tü:öt-tü"),
        (
            "Aslanağzı         açtı",
            "aslan - ağz   -ı  aç   -tı",
            "lion  - mouth -3  open -PST",
            "Aslanağzı:aslan-ağz-ı açtı:aç-tı",
        ),
        ("``Öt,'' dedi `kuş'", "öt de-di kuş", "sing say-PST bird", "Öt:öt dedi:de-di kuş:kuş"),
        ("`ana ``ba'aa'' na'", "`ana ba'aa na'", "cave rock this", "`ana:`ana ba'aa:ba'aa na':na'"),
        ("kuşda öttü", "# 0 kuş =da öt-tü", "# 0_he bird =ADD sing-PST", "kuşda:kuş=da öttü:öt-tü"),
        ("kuş da öttü", "0 kuş =da öt-tü", "0_he bird =ADD sing-PST", "kuş:kuş da:=da öttü:öt-tü"),
        ("kuşda öttü", "0 kuş-da", "0_he bird-ADD", "kuşda:kuş-da öttü:"),
        ("kuş şey öttü", "kuş öt-tü", "bird sing-PST", "kuş:kuş şey: öttü:öt-tü"),
        ("kuşlar öttü", "kuş-lar öt-tü", "bird-PL-NOM sing-PST", "kuşlar: öttü:öt-tü"),
        (
            "kuşlar dün öttü",
            "kuş-lar dün öt-tü",
            "bird-PL sing-PST",
            "kuşlar:kuş-lar dün: öttü:öt-tü",
        ),
        ("kuş dün gel", "kuş dün gel", "bird come", "kuş: dün: gel:"),
        ("птицы пели", "ptic-y pe-l-i", "bird-PL sing-PST-PL", "птицы:ptic-y пели:pe-l-i"),
        ("孩子们来了", "孩子-们 来-了", "child-PL come-PFV", "孩子们:孩子-们 来了:来-了"),
    ],
)
def test_words_are_found_and_an_odd_one_costs_only_itself(write, text, morphs, glosses, expected):
    file = read_glossed(write("a.txt", f"\\ref 1\n\\tx {text}\n\\mb {morphs}\n\\ge {glosses}\n"))
    assert " ".join(f"{each[0]}:{''.join(each[1:2])}" for each in analyses(file)) == expected
    assert bool(file.problems) == (": " in expected + " ")


def test_the_message_counts_what_arrived(run, write, tmp_path):
    path = write(
        "a.txt",
        "\\tx kuşlar dün öttü\n\\mb kuş-lar dün öt-tü\n\\ge bird-PL yesterday sing-PST-3\n"
        "\\st approved guess approved\n\n\\tx balık yüzdü\n\\mb balık yüz-dü\n\n\\tx öyle mi\n",
    )
    run("new", project := tmp_path / "p.harris", path)
    assert (
        "words now approved: 1 of 7; not approved: 4 with no gloss, 1 marked as a guess, "
        "1 where the tiers do not line up"
    ) in run("import", project, path).err
    assert run("interlinear", project).out.count("\tapproved\t") == 1
    other = write("b.eaf", eaf(*BILINGUAL))
    assert (
        "0 of 5; not approved: 5 in sentences that the corpus" in run("import", project, other).err
    )
    assert "no tier was found" in run("import", project, write("c.eaf", eaf(TEXT, FREE))).err


def test_a_role_is_given_once_for_all_files_with_those_tiers(run, write, tmp_path):
    def of(speaker):
        tiers = ((f"{a}@{speaker}", b and f"{b}@{speaker}", *rest) for a, b, *rest in BILINGUAL)
        return write(f"{speaker}.eaf", eaf(*tiers))

    run("new", project := tmp_path / "p.harris", of("A"))
    told = run("import", project, of("A"), "--role", "ge=note", "--role", "gn=gloss:Malay").err
    assert "gn@A=gloss:ms (your choice)" in told
    assert "burung-JMK\tapproved" in run("interlinear", project).out
    assert "burung-JMK\tapproved" in run("interlinear", of("B")).out
    assert roles_in(write("c.eaf", eaf(*BILINGUAL[:-1])))["ge"] == "gloss:en"
    options = json.loads(json.dumps(read_sources([of("B")]).documents[0].file.options))
    run("interlinear", of("A"), "--role", "ge=auto", "--role", "gn=auto")
    assert roles_in(of("B"))["ge@B"] == "gloss:en"
    assert roles_in(of("B"), **options)["ge@B"] == "note"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--role", "xx=gloss"], "there is no tier “xx”"),
        (["--role", "ge=glosss"], "“glosss” is no role"),
        (["--role", "ge=gloss:Nowherish"], "no language"),
        (["--role", "gloss"], "not like ge=gloss:en"),
        (["--gloss-language", "fr"], "no glosses are in “fr”"),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(run, write, tmp_path, home, options, cause):
    path = write("a.eaf", eaf(TEXT, WORDS, MORPHS, GLOSSES, FREE))
    run("new", project := tmp_path / "p.harris", path)
    assert cause in run("import", project, path, *options, fails=True).err
    assert not (home / "config" / "tiers").exists()


@pytest.mark.parametrize("name", ["eaf/tabasaran-naz.eaf", "cldf/tabasaran-utterances.csv"])
def test_nine_in_ten_tabasaran_words_arrive(run, tmp_path, name):
    path = shared("formats", name)
    run("new", project := tmp_path / "p.harris", path)
    told, rows = run("import", project, path).err, run("interlinear", project).out
    approved = rows.count("\tapproved\t")
    assert f"words now approved: {approved:,} of" in told
    assert approved >= 0.9 * (rows.count("\n") - 1)
