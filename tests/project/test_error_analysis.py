from pathlib import Path

import pytest

from harrisgui.corpus.readers.gold import Gold, parse_gold
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.engine.evaluation.groups import b_cubed
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.storage.past import past_of
from harrisgui.project.analyses.words.analysis import on_words
from harrisgui.project.evaluation.evaluate import evaluate
from harrisgui.project.evaluation.golds import OWN, kept_golds
from harrisgui.project.evaluation.learning import learning_sections
from harrisgui.project.evaluation.sides import Pair
from harrisgui.project.review.own_files import DICTIONARY, keep_file
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs, Results
from harrisgui.project.store.settings import detect_settings
from harrisgui.runtime.progress import Cancelled, silent
from helpers import analyse, judge, make_project, sample, segmented, words_of

TAGGED = "the/the/DET mice/mouse/NOUN went/go/VERB to/to/ADP a/a/DET mouse/mouse/NOUN ././PUNCT"
TREEBANK = "".join(
    "{}\t{}\t{}\t{}".format(n, *word.split("/")) + "\t_" * 6 + "\n"
    for n, word in enumerate(TAGGED.split(), 1)
)


def evaluated(project, gold):
    gold = parse_gold(gold, Path("gold")) if isinstance(gold, str) else gold
    return evaluate(on_words(Inputs.of(project), words_of(project)), gold)


def section(evaluation, group, title="Errors", view=None):
    return next(
        each
        for each in evaluation.sections
        if each.page == (group, title) and view in (None, each.view)
    )


def mend_all(project, gold, group):
    errors = section(evaluated(project, gold), group)
    assert errors.rows
    return project.decide(errors.mend(project, range(len(errors.rows))))


@pytest.fixture(scope="module")
def chinese():
    return segmented(analyse(sample("zh"), method="nvbe"))


def test_an_error_has_both_sides_and_lengths_are_in_order(tmp_path):
    project = make_project(tmp_path, "a b abcdefgh cd ef\nabcdefgh cd ef")
    found = evaluated(project, "ab abcd efgh cde f\nabcd efgh cd ef")
    assert [(str(pair), *rest) for pair, *rest in section(found, "Words").rows] == [
        ("abcdefgh → abcd|efgh", 2, "under-cut"),
        ("a|b → a b", 1, "over-cut"),
        ("cd|ef → cd e|f", 1, "crossing"),
    ]
    lengths = section(found, "Words", "Errors counted", "By length").rows
    assert [row[0] for row in lengths] == list("12345678")
    assert not [each for each in found.sections if each.group == "Word list"]


def test_right_to_left_sides_keep_their_places():
    assert str(Pair("א|ב", "אב")) == "\u2068א|ב\u2069 → \u2068אב\u2069"


@pytest.mark.parametrize(
    ("text", "gold"),
    [
        (
            "他说2001年有50%的茶叶。\n今年的茶叶好。",
            "他 说 2001年 有 50 % 的 茶叶 。\n今年 的 茶叶 好 。",
        ),
        ("It cannot cost 5% in New York.", "It can not cost 5 % in NewYork ."),
    ],
)
def test_following_the_gold_mends_every_place(tmp_path, text, gold):
    project = make_project(tmp_path, text)
    before = section(evaluated(project, gold), "Words")
    for at, (pair, *_) in enumerate(before.rows):
        mended = project.decide(before.mend(project, [at]))
        assert pair not in [row[0] for row in section(evaluated(mended, gold), "Words").rows]
        project = mended.reverse("undo")
    assert len(before.rows) > 1


@pytest.mark.parametrize(
    ("group", "metric", "gold"),
    [
        ("Morphs", "morph_boundary_f", "word\tparts\nbees\tb + ees\nthe\tthe"),
        ("Compounds", "compound_top_1", "word\tparts\tcut\nhoneybee\thon + eybee\t3\nthe\tthe\t"),
    ],
)
def test_decided_words_are_scored_apart(tmp_path, group, metric, gold):
    project = make_project(tmp_path, sample("en"))
    before = evaluated(project, gold).metrics
    after = evaluated(mend_all(project, gold, group), gold)
    assert f"{metric}_taught" not in before
    assert after.metrics[metric] == after.metrics[f"{metric}_unaided"] == before[metric] < 1
    assert after.metrics[f"{metric}_taught"] == 1
    assert after.scorers[0].size(undecided=True) == 1


def test_a_treebank_is_its_own_gold_for_headwords_and_labels(tmp_path, write):
    documents = read_sources([write("t.conllu", f"{TREEBANK}\n" * 3)]).documents
    Project.create(tmp_path / "p.harris", documents, detect_settings(documents[0].text))
    project = Project.open(tmp_path / "p.harris")
    gold = kept_golds(project.corpus.documents, project.lexicon)[OWN].read()
    found = evaluated(project, gold)
    assert {"Words", "Function words", "Headwords"} <= {row[0] for row in found.sections[0].rows}
    assert ["mice", ("mice", "mouse"), 3, "split"] in section(found, "Headwords").rows
    assert evaluated(mend_all(project, gold, "Headwords"), gold).metrics["headword_f"] == 1


def test_a_label_is_mended_for_its_word_and_an_exception_in_its_place(tmp_path):
    gold = "to/ADP bed/NOUN\n" * 3 + "to/NOUN bed/ADP\nelephantine/ADP to/ADP"
    project = make_project(tmp_path, "to bed\n" * 4 + "elephantine to")
    for _ in range(3):
        if section(evaluated(project, gold), "Function words").rows:
            project = mend_all(project, gold, "Function words")
    assert evaluated(project, gold).metrics["v_f"] == 1
    assert project.lexicon.find("elephantine").label == "v"
    assert project.lexicon.find("to").label != "P"


def test_b_cubed_by_eye():
    assert b_cubed("aaab", "xxyy") == pytest.approx((2 / 3, 3 / 4, 12 / 17))


def test_approved_lines_are_left_out_of_the_undecided_score(run, write, tmp_path, chinese):
    project, lines = make_project(tmp_path, sample("zh")), chinese.split("\n")
    rows = [f"{each.replace(' ', '')}\tline\taccepted\t{each}" for each in lines[:30] if each]
    run(
        "decide", project.file.path, write("d.tsv", "\n".join(["form\tkind\tstatus\tvalue", *rows]))
    )
    whole, rest = (evaluated(project.refreshed(), "\n".join(each)) for each in (lines, lines[30:]))
    assert whole.metrics["word_f_undecided_taught"] == rest.metrics["word_f"]
    assert whole.metrics["word_f_undecided_taught"] < whole.metrics["word_f"]
    assert whole.metrics["word_f_undecided_unaided"] == rest.metrics["word_f_default"]


def test_the_replay_gives_the_scores_that_there_were(tmp_path, chinese):
    project = make_project(tmp_path, sample("zh"))
    scores = [evaluated(project, chinese).metrics["word_f"]]
    for status, form in (("rejected", "我们"), ("rejected", "父亲"), ("accepted", "一个")):
        project = judge(judge(project, "rejected", "茶叶").reverse("undo"), status, form)
        scores.append((found := evaluated(project, chinese)).metrics["word_f"])
    saved = project.file.path.read_bytes()
    (curve,) = learning_sections(project.file, found.scorers, silent)
    assert [tuple(row[:2]) for row in curve.rows] == [(n, 100 * f) for n, f in enumerate(scores)]
    with past_of(project.file) as past:
        entries = Lexicon().updated(past.after(1)).entries.values()
    assert [each.form for each in entries] == ["我们"]
    assert project.file.path.read_bytes() == saved

    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled):
        learning_sections(project.file, found.scorers, cancel)


GLOSSED = "".join(
    f"\\t {noun}{suffix} sleep.\n\\m {noun}{'-s' * len(suffix)} sleep\n"
    f"\\g {noun}{'-PL' * len(suffix)} rest\n\\l They sleep.\n\n"
    for noun in ("dog", "cat", "hen", "cow", "pig", "ram")
    for suffix in ("", "s")
)


def test_an_imported_gold_is_told_apart_and_the_glosser_is_tried_on_unseen_lines(
    run, write, tmp_path
):
    gold, path = (
        write("g.txt", GLOSSED + "\\t owls\n\\m owl-s\n\\g bird-PL\n"),
        tmp_path / "p.harris",
    )
    run("new", path, gold)

    def metrics(source):
        return {row["metric"]: float(row["value"]) for row in run("evaluate", source).rows}

    before = metrics(path)
    run("import", path, gold)
    after = metrics(path)
    assert before == metrics(gold)
    assert "gloss_accuracy" not in before
    assert after["gloss_accuracy"] == after["gloss_accuracy_taught"] == 1
    assert "gloss_accuracy_undecided_taught" not in after
    assert after["gloss_trial_accuracy"] == before["gloss_trial_accuracy"] == 0
    assert after["gloss_trial_recall"] == 0.5
    assert after["morph_boundary_f"] == before["morph_boundary_f"]
    assert "no gold of its own" in run("evaluate", write("t.txt", "a b"), fails=True).err


def test_a_gloss_is_mended_where_it_stands(run, write, tmp_path):
    project = make_project(tmp_path, "dogs sleep.\nowls sleep.")
    run("import", project.file.path, write("g.txt", GLOSSED))
    gold = "\\t owls sleep.\n\\m owl-s sleep\n\\g bird-PL rest\n"
    project = project.refreshed()
    ((form, pair, count),) = section(evaluated(project, gold), "Glosses").rows
    assert (form, pair.gold, count) == ("owls", "bird-PL", 1)
    found = evaluated(mend_all(project, gold, "Glosses"), gold)
    assert found.metrics["gloss_accuracy"] == 1
    assert next(each for each in found.scorers if each.title == "Glosses").size(undecided=True) == 1


def test_a_kept_score_of_the_morphs_follows_the_users_word_list(tmp_path):
    stems = ["kuman", "lotep", "sirov", "beduk", "wenif", "gorup"]
    project = make_project(
        tmp_path, " ".join(f"{stem}azi" for stem in stems), search_own_words=True
    )
    gold = Gold("gold", parts={f"{stem}azi": [stem, "azi"] for stem in stems}, are_morphs=True)
    words, results = words_of(project), Results()

    def scores(results):
        return evaluate(on_words(Inputs.of(project, results), words), gold).metrics

    before = scores(results)
    listed = "\n".join(stem + ending for stem in stems for ending in ("az", "azot", "azum"))
    project = project.decide(keep_file(project, DICTIONARY, listed))
    assert scores(results) == scores(Results()) != before
