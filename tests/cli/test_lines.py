"""The loop of `queue`, `decide`, `import` and `segment`, on a made-up language."""

import random
from itertools import accumulate

import pytest

from harrisgui.engine.evaluation.words import word_score
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.analyses.words.analysis import WORDS
from harrisgui.project.analyses.words.steps import toggle_cut
from harrisgui.project.review.lines import words_of
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from helpers import TEXTS, make_project, sample


def made_up(lines=160, seed=1):
    """Words are a stem and an ending. Unaided, the analysis takes the endings for words."""
    draw = random.Random(seed)
    stems = [
        "".join(draw.choice("ptkmnsl") + draw.choice("aeiou") for _ in "ab") for _ in range(60)
    ]
    endings = ["", "ra", "wi", "gu"]
    return [
        [draw.choice(stems) + draw.choice(endings) for _ in range(draw.randint(4, 8))]
        for _ in range(lines)
    ]


GOLD = made_up()
TEXT = "\n".join(map("".join, GOLD))


@pytest.fixture
def new(run, write, tmp_path):
    def new(name="p", text=TEXT):
        run("new", tmp_path / f"{name}.harris", write("corpus.txt", text), "--unspaced")
        return tmp_path / f"{name}.harris"

    return new


@pytest.fixture
def approve(run, write):
    def approve(project, *lines, **expected):
        rows = [f"{line.replace(' ', '')}\tline\taccepted\t{line}" for line in lines]
        table = write("d.tsv", "\n".join(["form\tkind\tstatus\tvalue", *rows]))
        return run("decide", project, table, **expected)

    return approve


def cut(run, project):
    return run("segment", project).out.splitlines()


def score(run, project, without=()):
    pairs = [(a.split(), b) for a, b in zip(cut(run, project), GOLD, strict=True)]
    return word_score(*zip(*(p for p in pairs if "".join(p[1]) not in without), strict=True)).f


def test_batches_of_lines_teach_the_rest_in_any_order_and_undo_takes_it_back(run, new, approve):
    project, other, gold = new(), new("other"), {"".join(line): " ".join(line) for line in GOLD}
    unaided, asked, before = cut(run, project), [], score(run, project)
    for _ in range(3):
        rows, shown = run("queue", project, "--about", "lines", "--top", 6).rows, cut(run, project)
        assert all(row["kind"] == "line" and row["proposal"] in shown for row in rows)
        asked += [row["form"] for row in rows]
        approve(project, *(gold[row["form"]] for row in rows))
    assert len(set(asked)) == 18
    assert before < 0.7 < 0.9 < score(run, project, without=asked)
    assert {gold[form] for form in asked} <= set(cut(run, project))
    assert not Project.open(project).lexicon.entries
    approve(other, *(gold[form] for form in reversed(asked)))
    assert cut(run, other) == cut(run, project)
    Project.open(other).reverse("undo")
    assert cut(run, other) == unaided


def test_conventions_for_numbers_and_signs_spread(run, new, approve):
    years = [f"他在{1950 + n}年来到村里，产量多了{n + 2}%。" for n in range(12)]
    project = new(text="\n".join([sample("zh"), *years]))
    assert " 1961 年" in cut(run, project)[-1]
    approve(
        project, *(f"他 在 {1950 + n}年 来到 村里 ， 产量 多 了 {n + 2} % 。" for n in range(4))
    )
    assert {"1961年", "13", "%"} <= set(cut(run, project)[-1].split())


def test_in_a_spaced_text_lines_teach_where_to_depart_from_the_spaces(run, write, tmp_path):
    told = ["we don't go", "it isn't far", "they can't swim", "bees don't mind"]
    text = "\n".join([sample("en"), *told, "hives aren't cheap and don't last"])
    path = make_project(tmp_path, text).file.path
    before = cut(run, path)
    run("import", path, write("cut.txt", "\n".join(told).replace("n't", " n't")))
    assert cut(run, path)[-1] == "hives are n't cheap and do n't last"
    assert cut(run, path)[:-5] == before[:-5]


def test_a_whole_text_on_one_line_can_be_imported_in_part(run, new, write):
    first = [word for line in GOLD[:120] for word in line]
    project = new(text="\n".join(["".join(first), *map("".join, GOLD[120:])]))
    run("import", project, write("cut.txt", " ".join(first)))
    found = [line.split() for line in cut(run, project)]
    assert found[0] == first
    assert word_score(found[1:], GOLD[120:]).f > 0.95


def test_single_cuts_teach_other_places(new, run):
    project = Project.open(new())
    words, cuts = Inputs.of(project).result(WORDS), []
    starts = set(accumulate(len(word) for line in GOLD[:15] for word in [*line, "\n"]))
    for gap, offset in enumerate(words.tokens.units.starts[:400].tolist()):
        if gap and words.segmentation.cuts[gap] != (offset in starts):
            cuts += toggle_cut(project, words.segmentation, gap).decisions
    seen = ["".join(line) for line in GOLD[:15]]
    unaided = score(run, project.file.path, seen)
    project.decide(Step("cuts", cuts))
    assert score(run, project.file.path, seen) > unaided + 0.15


def test_a_cut_inside_a_fixed_word_is_made_everywhere_and_one_inside_a_letter_is_named(
    run, new, approve
):
    project = new(text=f"{TEXTS['ja']}\nティーカップを洗う\n古いティーカップ")
    approve(project, "ティー カップ を 洗う")
    assert cut(run, project)[-2] == "ティー カップ を 洗う"
    assert cut(run, project)[-1].endswith("ティー カップ")
    assert "“เ|ช้า”" in approve(new("th", "ทุกเช้า\n" + TEXTS["th"]), "ทุกเ ช้า").err


def test_a_line_is_found_whatever_its_spaces_and_wherever_it_recurs(run, new, approve):
    project = new(text=f"  山上的 茶树\u200e\n{TEXTS['zh']}\n\n山上的茶树")
    approve(project, "山 上的茶 树")
    lines = cut(run, project)
    assert (lines[0], lines[-1]) == ("山 上的_茶 树", "山 上的茶 树")


def test_a_very_long_line_is_asked_about_in_parts(run, new, approve):
    project = new(text=sample("zh").replace("\n", ""))
    first = run("queue", project, "--about", "lines").rows[0]["form"]
    assert 40 < len(first) < 300
    approve(project, " ".join(first))
    assert " ".join(first) in cut(run, project)[0]
    assert first not in run("queue", project, "--about", "lines").column("form")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("没有这一行\tline\taccepted\t没有 这 一 行", "has no line"),
        ("春天到了\tline\taccepted\t春天 来 了", "after 2 characters the line has “到了”"),
        ("春天到了\tline\taccepted\t春天", "the words have ended"),
        ("春天到了\tline\taccepted\t", "must give the line's words"),
        ("采茶\tline\trejected\t", "but accepted"),
    ],
)
def test_a_bad_line_refuses_the_whole_table(run, new, write, row, cause):
    project = new(text="春天到了\n采茶")
    table = write("d.tsv", f"form\tkind\tstatus\tvalue\n采茶\tline\taccepted\t采 茶\n{row}")
    told = run("decide", project, table, fails=True).err
    assert "line 3" in told
    assert cause in told
    assert Project.open(project).undoable is None


def test_a_rejected_line_teaches_nothing_and_is_not_asked_again(run, new, write):
    project = new()
    before, first = cut(run, project), run("queue", project, "--about", "lines").rows[0]["form"]
    run("decide", project, write("d.tsv", f"form\tkind\tstatus\n{first}\tline\trejected"))
    assert first not in run("queue", project, "--about", "lines").column("form")
    assert cut(run, project) == before


def test_importing_a_segmented_file_is_approving_its_lines(run, new, approve, write):
    project, other, lines = new(), new("other"), [" ".join(line) for line in GOLD[:20]]
    told = run(
        "import", project, write("cut.txt", "\r\n".join([*lines, "not in it"]), "utf-16")
    ).err
    assert "lines approved: 20" in told
    assert "left out: 1, first line 21" in told
    approve(other, *lines)
    assert cut(run, project) == cut(run, other)
    assert not Project.open(project).lexicon.entries

    differing = write("again.txt", " ".join("".join(GOLD[0])))
    assert "kept, though the file differs: 1" in run("import", project, differing, "--keep").err
    assert cut(run, project)[0] == lines[0]
    foreign = write("other.txt", "\n".join(" ".join(line * 2) for line in made_up(9, seed=2)))
    assert "none of its lines" in run("import", project, foreign, fails=True).err


def test_a_list_of_phrases_stays_a_list(run, write, tmp_path):
    path = make_project(tmp_path, "Queen bee\n" + sample("en")).file.path
    run("import", path, write("terms.txt", "Queen bee\nworker bee\nroyal jelly"))
    assert len(Project.open(path).lexicon.entries) == 3


def test_a_large_list_finds_its_words_and_offers_the_new_ones_first(run, new, write):
    project, known = new(), sorted({word for line in GOLD[:70] for word in line})
    unused = [f"zzz{number:b}".replace("0", "x").replace("1", "y") for number in range(1000)]
    run("import", project, write("list.txt", "\n".join(known + unused)))
    assert score(run, project) > 0.85
    listed = [form in known for form in run("candidates", project).column("form")]
    assert listed == sorted(listed)
    new_words = [form for form in run("candidates", project).column("form") if form not in known]
    assert run("queue", project, "--top", 10).column("form") == new_words[:10]


@pytest.mark.parametrize(
    ("text", "typed", "words"),
    [
        ("in New York.", "in New_York .", ["in", "New York", "."]),
        ("a_b _ c_", "a _ b _ c_", ["a", "_", "b", "_", "c_"]),
        ("co\u00adop era", "coop e ra", ["co\u00adop", "e", "ra"]),
    ],
)
def test_words_are_stored_as_the_text_spells_them(text, typed, words):
    assert words_of(text, typed.split()) == words
