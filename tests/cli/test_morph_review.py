"""Reviewing morphs through the commands alone, in a language made up for the purpose."""

import random
from xml.etree import ElementTree

import pytest

from harrisgui.engine.evaluation.words import boundary_score
from harrisgui.lexicon.model.articles import article_of
from harrisgui.project.analyses.morphs.lessons import morph_lessons
from harrisgui.project.store.project import Project
from helpers import Output, shared


def made_up_words(count=300):
    draw = random.Random(0)
    words = {}
    for _ in range(count):
        stem = "".join(
            draw.choice("ptkmnsr") + draw.choice("aeiou") for _ in range(draw.randint(2, 3))
        )
        parts = [
            draw.choice(["", "ny", "wa"]),
            stem,
            draw.choice(["", "h", "ly"]),
            draw.choice(["", "ze"]),
        ]
        words["".join(parts)] = [each for each in parts if each]
    return words


GOLD = made_up_words()


@pytest.fixture
def project(run, write, tmp_path):
    run("new", tmp_path / "p.harris", write("text.txt", " ".join(GOLD)))
    return tmp_path / "p.harris"


@pytest.fixture
def decide(run, write):
    def decide(project, analyses):
        rows = "".join(f"{form}\taccepted\tmorphs\t{value}\n" for form, value in analyses.items())
        run("decide", project, write("d.tsv", f"form\tstatus\tkind\tvalue\n{rows}"))

    return decide


def morphs(run, project):
    return {row["form"]: row["morphs"].split(" + ") for row in run("words", project).rows}


def f_of(found, seen=()):
    rest = [word for word in GOLD if word not in seen]
    return boundary_score([found[word] for word in rest], [GOLD[word] for word in rest]).f


def test_batches_from_the_queue_teach_the_rest_and_undo_takes_it_back(run, project, decide):
    unaided, seen = morphs(run, project), []
    for _ in range(2):
        rows, now = (
            run("queue", project, "--about", "morphs", "--top", 12).rows,
            morphs(run, project),
        )
        assert [(row["kind"], row["proposal"]) for row in rows] == [
            ("morphs", " + ".join(now[row["form"]])) for row in rows
        ]
        seen += [row["form"] for row in rows]
        decide(project, {row["form"]: " + ".join(GOLD[row["form"]]) for row in rows})
    taught = morphs(run, project)
    assert len(set(seen)) == 24
    assert all(taught[word] == GOLD[word] for word in seen)
    assert f_of(taught, seen) > 0.97 > 0.9 > f_of(unaided, seen)
    Project.open(project).reverse("undo").reverse("undo")
    assert morphs(run, project) == unaided


def test_the_order_of_decisions_does_not_matter(run, project, decide, tmp_path):
    other = tmp_path / "other.harris"
    run("new", other, tmp_path / "text.txt")
    analyses = [(word, "-".join(GOLD[word])) for word in list(GOLD)[:6]]
    decide(project, dict(analyses))
    decide(other, dict(analyses[:2:-1]))
    decide(other, dict(analyses[:3]))
    asked = [run("queue", each, "--about", "morphs", "--top", 300).out for each in (project, other)]
    assert asked[0] == asked[1]


@pytest.mark.parametrize("affixes", ["ny- wa- -h -ly -ze", "ny wa h ly ze"])
def test_an_imported_list_of_morphs_teaches(run, write, project, affixes):
    stems = [max(parts, key=len) for parts in list(GOLD.values())[:100]]
    unaided = f_of(morphs(run, project))
    run("import", project, write("list.txt", "\n".join([*affixes.split(), *stems])))
    assert f_of(morphs(run, project)) > unaided + 0.1


def test_the_words_that_a_list_spells_out_teach_the_others(run, write, tmp_path):
    lines = shared("morphology", "nyb-gold.tsv").read_text(encoding="utf-8").splitlines()[1:]
    gold = {word: parts.split(" + ") for word, parts, _ in (line.split("\t") for line in lines)}
    run("new", project := tmp_path / "nyb.harris", write("nyb.txt", " ".join(gold)), "--tokenized")
    listed = sorted({part for parts in list(gold.values())[::6] for part in parts})
    run("import", project, write("list.txt", "\n".join(listed)))
    found = morphs(run, project)
    assert boundary_score([found.get(word, [word]) for word in gold], gold.values()).f > 0.88


def test_a_list_of_whole_words_is_not_taken_for_morphs(run, write, project):
    unaided = morphs(run, project)
    run("import", project, write("list.txt", "\n".join(made_up_words(900))))
    assert f_of(morphs(run, project)) == pytest.approx(f_of(unaided), abs=0.03)


def test_a_rejected_morph_is_no_longer_proposed(run, write, project):
    def uses():
        return sum(parts[-1] == "ze" for parts in morphs(run, project).values())

    assert uses() > 50
    run("decide", project, write("d.tsv", "form\tstatus\tmorph_type\nze\trejected\tsuffix\n"))
    assert uses() == 0


def test_a_word_is_shown_as_decided_in_any_spelling(run, write, decide, tmp_path):
    project = tmp_path / "mixed.harris"
    run("new", project, write("mixed.txt", "Kitabu Kitabu kitabu लड़का e-mail vitabu"))
    decide(project, {"kitabu": "ki-tabu", "लड़का": "लड़क + ा", "e-mail": "e-mail"})
    found = {
        form.lower(): [each.lower() for each in parts]
        for form, parts in morphs(run, project).items()
    }
    assert [found[each] for each in ("kitabu", "लड़का", "e-mail")] == [
        ["ki", "tabu"],
        ["लड़क", "ा"],
        ["e-mail"],
    ]
    assert run("queue", project, "--about", "morphs").column("form") == ["vitabu"]


def test_fifteen_apalai_words_teach_a_sixteenth(run, decide, tmp_path):
    text, lexicon = (
        shared("formats", "flextext", "apalai.flextext"),
        shared("formats", "lift", "apalai.lift"),
    )
    analyses = {}
    for word in ElementTree.parse(text).iter("word"):
        parts = [each.findtext("item").strip("-=") for each in word.iter("morph")]
        if len(parts) > 1 and "".join(parts) == word.findtext("item") != "typynohse":
            analyses["".join(parts)] = "-".join(parts)
    with_se = [word for word in analyses if analyses[word].endswith("-se")][:10]
    others = [word for word in analyses if not word.endswith("se")][:5]
    run("new", project := tmp_path / "apalai.harris", text)
    run("import", project, lexicon)
    decide(project, {word: analyses[word] for word in with_se + others})
    assert morphs(run, project)["typynohse"] == ["ty", "pynoh", "se"]


def test_a_corpus_without_words(run, write, decide, tmp_path):
    run("new", project := tmp_path / "numbers.harris", write("numbers.txt", "12 , 34 ."))
    assert run("queue", project, "--about", "morphs").rows == []
    decide(project, {"tykase": "ty-ka-se"})
    assert morphs(run, project) == {}


def test_an_exported_morph_has_the_count_of_its_words(run, write, decide, tmp_path):
    project, out = tmp_path / "counts.harris", tmp_path / "out.tsv"
    run("new", project, write("counts.txt", "Tykase wose. Wose sero tykase wose."))
    run("import", project, write("list.txt", "-se\nty-\nka\n-po"))
    decide(project, {"tykase": "ty-ka-se", "wose": "wo-se", "sero": "sero"})
    run("export", project, out)
    rows = {row["form"]: row for row in Output(out.read_text(encoding="utf-8"), "").rows}
    assert [rows[form]["count"] for form in ("-se", "ty-", "ka", "-po")] == ["5", "2", "2", "0"]
    assert "ykase" in rows["ty-"]["example"]


def test_a_bound_stem_is_merged_into_the_word_that_is_spelt_like_it(run, write, tmp_path):
    run("new", project := tmp_path / "ev.harris", write("ev.txt", "evler evde"))
    for row in ("ev\tmorph\taccepted\t\thouse", "ev\tword\taccepted", "*ev\tsame\taccepted\tev"):
        run("decide", project, write("d.tsv", f"form\tkind\tstatus\tvalue\tgloss\n{row}\n"))
    run("export", project, out := tmp_path / "ev.tsv", "--columns", "form,morph_type,gloss")
    assert out.read_text("utf-8-sig").splitlines()[1:] == ["ev\tword\thouse"]


@pytest.fixture
def small(run, write, tmp_path):
    """Applies tables to a project of a few words, and gives what the last one printed."""
    text = "ev evler evde bara barare baranan bara kitap kitaplar gel geldi"
    run("new", project := tmp_path / "s.harris", write("s.txt", text))

    def apply(*tables, **expected):
        for rows in tables:
            table = write("d.tsv", f"form\tkind\tstatus\tvalue\tgloss\n{rows}\n")
            said = run("decide", project, table, **expected).err
        return said

    apply.project = project
    return apply


def entries_in(path, status="accepted"):
    entries = Project.open(path).lexicon.entries.values()
    return sorted(
        (e.form, e.morph_type, article_of(e).gloss) for e in entries if e.status == status
    )


GLOSSED = "bara\tmorph\taccepted\t\tdescend"


@pytest.mark.parametrize("other", ["barare\theadword\taccepted\tbara", "bara\tword\taccepted"])
@pytest.mark.parametrize("between", ["\n", "|"])
def test_a_stem_that_stands_alone_has_one_entry(small, other, between):
    small(*f"{GLOSSED}{between}{other}".split("|"))
    assert [e for e in entries_in(small.project) if e[0] == "bara"] == [("bara", "word", "descend")]
    assert ("bara", "stem") in morph_lessons({}, Project.open(small.project).lexicon).accepted


def test_a_free_stem_that_is_cut_off_is_the_word_that_is_glossed(small):
    small("geldi\tmorphs\taccepted\tgel + di")
    assert ("gel", "word", "") in entries_in(small.project)
    small("gel\tgloss\taccepted\tgel come")
    assert [e for e in entries_in(small.project) if e[0] == "gel"] == [("gel", "word", "come")]


def test_a_verdict_on_a_free_stem_can_be_changed_and_leaves_the_word(small):
    small("bara\tword\taccepted", "bara\tmorph\taccepted", "bara\tmorph\trejected")
    assert entries_in(small.project) == [("bara", "word", "")]
    assert entries_in(small.project, "rejected") == [("bara", "stem", "")]
    small(GLOSSED)
    assert entries_in(small.project) == [("bara", "word", "descend")]
    assert not entries_in(small.project, "rejected")


def test_a_form_gives_way_to_its_headword_in_a_dictionary_only(run, small, tmp_path):
    small("barare\theadword\taccepted\tbara\nbaranan\theadword\taccepted\tbara\tgo down too")
    run("export", small.project, lift := tmp_path / "s.lift", "--language", "kgv")
    forms = ElementTree.parse(lift).findall("entry/lexical-unit/form/text")
    assert sorted(each.text for each in forms) == ["bara", "baranan"]
    run("export", small.project, table := tmp_path / "s.txt.tsv", "--columns", "form")
    assert table.read_text("utf-8-sig").split()[1:] == ["bara", "baranan", "barare"]


def test_a_table_merges_no_affix_into_a_stem_and_counts_a_merge_once(small):
    small("ev\tmorph\taccepted\n-ler\tmorph\taccepted\n-lar\tmorph\taccepted")
    said = small("-ler\tsame\taccepted\tev", fails=True)
    assert "“-ler” is a suffix, but “ev” is a word" in said
    assert "decisions applied: 1" in small("-lar\tsame\taccepted\t-ler")


def types_in(path):
    return {form: own for form, own, _ in entries_in(path)}


@pytest.mark.parametrize(
    ("rows", "types"),
    [
        ("evler\tmorphs\taccepted\tev + ler", {"ev": "word", "ler": "suffix"}),
        ("baranan\tmorphs\taccepted\tbara + nan", {"bara": "word", "nan": "suffix"}),
        ("subab\tmorphs\taccepted\tsu + -bab", {"su": "stem", "bab": "suffix"}),
        ("subab\tmorphs\taccepted\tsu-bab\n-bab\tmorph\taccepted", {"su": "stem", "bab": "suffix"}),
        ("subab\tmorphs\taccepted\tsu-bab\nsu\tmorph\taccepted", {"su": "stem", "bab": "suffix"}),
        ("geldi\tmorphs\taccepted\tgel- + di", {"gel": "prefix", "di": "stem"}),
    ],
)
def test_the_pieces_of_a_cut_in_a_small_text_get_their_types(small, rows, types):
    small(rows)
    assert types_in(small.project) == {rows.split()[0]: "word", **types}


def test_a_typed_hyphen_repairs_the_types_of_an_earlier_cut(small):
    small("subab\tmorphs\taccepted\tsu- + bab", "subab\tmorphs\taccepted\tsu + -bab")
    assert [each[:2] for each in entries_in(small.project)] == [
        ("bab", "suffix"),
        ("su", "stem"),
        ("subab", "word"),
    ]
