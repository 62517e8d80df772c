"""`texts`, `update`, `add` and `remove`: a corpus that changes under its decisions."""

import os
import random
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from harrisgui.corpus.interlinear.glossed import Analysis, Morph, Word
from harrisgui.lexicon.model.decisions import Question
from harrisgui.project.analyses.glosses.steps import gloss_words, translate_line
from harrisgui.project.review.corrections import correct_lines, replacements, settle_line
from harrisgui.project.review.draft import UNPROMPTED
from harrisgui.project.review.span_decisions import LEFT, disputed_lines, span_decisions
from harrisgui.project.store.project import Project
from helpers import FIXTURES, correct
from random_edits import RandomText

STORY = "Çocuk okula gitti.\nKedi bahçede uyudu.\nKuşlar dala kondu.\n"
SONG = "Yağmur bütün gece yağdı.\nSabah güneş açtı.\n"
TALK = """\\ref 1
\\ELANParticipant Ayşe
\\ELANBegin 1.000
\\ELANEnd 2.500
\\tx evler yandı
\\mb ev-ler yan-dı
\\ge house-PL burn-PST
\\ft The houses burnt.

\\ref 2
\\ELANParticipant Can
\\tx kediler kaçtı
\\mb kedi-ler kaç-tı
\\ge cat-PL flee-PST
\\ft The cats fled.

\\ref 3
\\ELANParticipant Ayşe
\\tx evler yıkıldı
\\mb ev-ler yıkıl-dı
\\ge house-PL collapse-PST
\\ft The houses fell down.
"""


@pytest.fixture
def project(run, write, tmp_path):
    """Every word of the story is glossed as itself in capitals."""
    write("corpus/story.txt", STORY), write("corpus/song.txt", SONG)
    run("new", path := tmp_path / "p.harris", tmp_path / "corpus")
    opened = Project.open(path)
    words = STORY.replace(".", "").split()
    starts = (opened.corpus.text.index(word) for word in words)
    gloss(
        opened, {(at, at + len(word)): word.upper() for at, word in zip(starts, words, strict=True)}
    )
    return path


@pytest.fixture
def talk(run, write, tmp_path):
    run("new", path := tmp_path / "t.harris", write("talk.txt", TALK), write("song.txt", SONG))
    run("import", path, tmp_path / "talk.txt")
    return path


def gloss(project, glosses):
    corpus = project.corpus
    words = [
        (
            corpus.span(*at),
            Word(form := corpus.text[slice(*at)], Analysis((Morph(form, told),))),
            UNPROMPTED,
        )
        for at, told in glosses.items()
    ]
    return project.decide(gloss_words(project, words))


def approved(run, path):
    rows = run("interlinear", path).rows
    return [(row["form"], row["gloss"]) for row in rows if row["status"] == "approved"]


def states(run, path):
    return {row["document"]: row["source"] for row in run("texts", path).rows}


def figures(output):
    return [int(row["value"]) for row in output.rows]


def text_of(path, name="story.txt"):
    return (
        next(each.text for each in Project.open(path).corpus.documents if each.name == name) + "\n"
    )


def copy_of(path, name):
    return Path(shutil.copy(path, path.with_name(name)))


def test_texts_are_listed_with_their_size_speakers_and_progress(run, talk):
    assert [list(row.values()) for row in run("texts", talk).rows] == [
        ["talk.txt", "3", "6", "Ayşe, Can", "6", "same"],
        ["song.txt", "2", "7", "", "0", "same"],
    ]


@pytest.mark.parametrize("command", [["update"], ["update", "corpus"], ["add", "corpus"]])
def test_a_changed_file_is_taken_in_as_one_step(run, write, project, tmp_path, command):
    before = approved(run, project)
    write(
        "corpus/story.txt", new := "Kuşlar dala kondu.\nÇocuk okula\ngitti. Kedi bahçade uyudu.\n"
    )
    assert states(run, project) == {"song.txt": "same", "story.txt": "changed"}
    output = run(command[0], project, *(tmp_path / each for each in command[1:]))
    assert figures(output)[1:] == [8, 1]
    assert "left behind at “Kedi [bahçede] uyudu.”" in output.err
    assert text_of(project) == new
    assert sorted(approved(run, project)) == sorted(each for each in before if each[0] != "bahçede")
    assert states(run, project) == {"song.txt": "same", "story.txt": "same"}
    assert [each.state for each in span_decisions(Project.open(project), None)] == [LEFT]
    assert figures(run("update", project)) == [0, 0, 0]
    Project.open(project).reverse("undo")
    assert (text_of(project), approved(run, project)) == (STORY, before)
    assert states(run, project)["story.txt"] == "changed"


def test_a_file_that_is_only_saved_otherwise_is_the_same(run, write, project):
    write("corpus/story.txt", STORY.replace("\n", "\r\n"), "utf-16")
    assert states(run, project)["story.txt"] == "same"


def test_a_change_shows_though_the_size_and_time_are_the_same(run, write, project, tmp_path):
    was = (tmp_path / "corpus/story.txt").stat()
    os.utime(
        write("corpus/story.txt", STORY.replace("dala", "dalo")),
        ns=(was.st_atime_ns, was.st_mtime_ns),
    )
    assert states(run, project)["story.txt"] == "changed"


def test_a_file_that_cannot_be_read_leaves_its_text_as_it_was(run, write, project):
    write("corpus/story.txt", "")
    assert "story.txt: the file is empty" in run("update", project, fails=True).err
    assert text_of(project) == STORY


@pytest.mark.parametrize("command", ["update", "add"])
def test_a_moved_folder_is_pointed_to_again(run, write, project, tmp_path, command):
    (tmp_path / "corpus").rename(tmp_path / "moved")
    assert set(states(run, project).values()) == {"missing"}
    write("moved/story.txt", STORY.replace("dala", "ağaca"))
    run(command, project, tmp_path / "moved")
    assert states(run, project) == {"song.txt": "same", "story.txt": "same"}
    assert "ağaca" in text_of(project)
    assert (
        "the corpus comes from"
        in run("export", project, tmp_path / "moved/story.txt", fails=True).err
    )


def test_a_renamed_file_is_known_by_its_text_and_a_stranger_is_not(run, write, project, tmp_path):
    (tmp_path / "corpus/story.txt").unlink()
    run("update", project, write("tale.txt", STORY.replace("dala", "ağaca")))
    assert "ağaca" in text_of(project)
    stranger = write("other/song.txt", "Bambaşka bir metin bu.\n")
    assert "no text of the project comes from" in run("update", project, stranger, fails=True).err
    run("add", project, stranger)
    assert list(states(run, project)) == ["song.txt", "story.txt", "song.txt (2)"]


def test_a_project_finds_its_files_when_they_move_together_and_names_no_other_folder(
    run, write, project, tmp_path, monkeypatch
):
    (tmp_path / "deep/er").mkdir(parents=True)
    run("new", tmp_path / "deep/er/q.harris", write("private-folder/a.txt", SONG))
    assert states(run, tmp_path / "deep/er/q.harris") == {"a.txt": "same"}
    assert b"private-folder" not in (tmp_path / "deep/er/q.harris").read_bytes()
    monkeypatch.setenv("HARRISGUI_HOME", str(tmp_path / "another computer"))
    shutil.move(tmp_path / "corpus", tmp_path / "deep")
    assert set(states(run, shutil.move(project, tmp_path / "deep")).values()) == {"same"}


def test_another_text_under_a_known_path_is_added_beside_the_first(run, write, project):
    run("add", project, write("corpus/story.txt", "Bambaşka şeyler anlatılıyor burada.\n"))
    assert text_of(project) == STORY
    assert states(run, project) == {
        "song.txt": "same",
        "story.txt": "missing",
        "story.txt (2)": "same",
    }


def test_a_file_is_read_again_with_its_own_options(run, write, tmp_path):
    run("new", path := tmp_path / "p.harris", file := write("talk.txt", TALK), "--marker", "ft")
    write("talk.txt", TALK.replace("fled", "ran"))
    run("add", path, file)
    assert text_of(path, "talk.txt") == "The houses burnt.\nThe cats ran.\nThe houses fell down.\n"


def test_a_correction_outlasts_an_update_which_asks_about_the_same_words(run, write, project):
    correct(Project.open(project), 2, "Kedi evde uyudu.", 1)
    assert states(run, project)["story.txt"] == "same"
    write("corpus/story.txt", STORY.replace("Kedi", "Köpek"))
    run("update", project)
    assert "Köpek evde uyudu." in text_of(project)
    write("corpus/story.txt", STORY.replace("Kedi bahçede", "Köpek damda"))
    refusal = run("update", project, fails=True).err
    assert "“Köpek evde uyudu.” here, and “Köpek damda uyudu.” in the file" in refusal
    other = copy_of(project, "other.harris")
    run("update", project, "--prefer", "mine"), run("update", other, "--prefer", "file")
    assert ("evde" in text_of(project), "damda" in text_of(other)) == (True, True)
    assert states(run, project)["story.txt"] == "same"


def test_a_typed_translation_follows_its_line(run, write, project):
    opened = Project.open(project)
    line = opened.corpus.line_around(opened.corpus.text.index("Kedi"))
    opened = opened.decide(translate_line(opened, opened.corpus.span(*line), "The cat slept."))
    correct(opened, 2, "Kedi bahçede uyudu. Evet.", 1)
    write("corpus/story.txt", "Başlık\n" + STORY.replace("Kedi", "Kedicik"))
    assert figures(run("update", project))[2] == 1
    rows = run("interlinear", project).rows
    assert {row["form"] for row in rows if row["translation"]} == {
        "Kedicik",
        "bahçede",
        "uyudu",
        "Evet",
    }


def test_a_corrected_line_keeps_what_its_file_says_of_it(run, talk):
    correct(correct(Project.open(talk), 1, "o evler yanmış"), 2, "hepsi gitmiş")
    rows = run("interlinear", talk, "--document", "talk").rows
    told = [
        [row[name] for name in ("form", "status", "speaker", "end", "translation")] for row in rows
    ]
    assert told[1:4] == [
        ["evler", "approved", "Ayşe", "2500", "The houses burnt."],
        ["yanmış", "guess", "Ayşe", "2500", "The houses burnt."],
        ["hepsi", "guess", "Can", "", "The cats fled."],
    ]


def test_an_update_brings_new_glosses_and_translations(run, write, talk):
    write("talk.txt", TALK.replace("flee", "escape").replace("fled", "got away"))
    assert states(run, talk)["talk.txt"] == "changed"
    run("update", talk)
    assert ("kaçtı", "escape-PST") in approved(run, talk)
    assert run("search", talk, "got away", "--in", "translation").column("text") == [
        "kediler kaçtı"
    ]


def test_a_spelling_is_replaced_as_a_whole_word_and_keeps_its_capital(run, write, tmp_path):
    run("new", path := tmp_path / "p.harris", write("a.txt", "Ev evde ev-ler, ev.\nyok\n"))
    opened = Project.open(path)

    def replaced(whole_words):
        found = replacements(opened.corpus, opened.settings.orthography, "ev", "üy", whole_words)
        return [correction for _, correction in found]

    assert [each.new for each in replaced(False)] == ["Üy üyde üy-ler, üy."]
    opened.decide(correct_lines(opened, replaced(True)))
    assert text_of(path, "a.txt") == "Üy evde ev-ler, üy.\nyok\n"


@pytest.mark.parametrize("seed", range(3))
def test_under_random_edits_no_gloss_lands_on_another_word(run, write, tmp_path, seed):
    text = RandomText(random.Random(seed), 150)
    run("new", path := tmp_path / "p.harris", write("a.txt", "\n".join(text.lines)))
    first = text.extents()
    gloss(Project.open(path), {extent: f"n{word.serial}" for word, extent in first.items()})
    for _ in range(3):
        text.edit(8)
        run("update", path, write("a.txt", "\n".join(text.lines)))
    opened, now = Project.open(path), {extent: word for word, extent in text.extents().items()}
    placed = dict(opened.lexicon.placed(opened.corpus, Question.ANALYSIS))
    for extent, answer in placed.items():
        assert answer.value["analysis"]["morphs"][0]["gloss"] == f"n{now[extent].serial}"
    assert len(placed) >= 0.99 * len(first.keys() & now.values())


def test_two_reviewers_corrections_of_different_lines_both_stand(run, write, project):
    other = copy_of(project, "other.harris")
    run(
        "update",
        project,
        write("corpus/story.txt", STORY.replace("okula", "eve")),
        "--reviewer",
        "a",
    )
    run("update", other, write("b/story.txt", STORY.replace("dala", "çatıya")), "--reviewer", "b")
    assert run("merge", project, other).rows[-1] == {"metric": "conflicts", "value": "0"}
    both = STORY.replace("okula", "eve").replace("dala", "çatıya")
    assert (text_of(project), len(approved(run, project))) == (both, 7)
    write("corpus/story.txt", STORY.replace("okula", "eve").replace("Kedi", "Köpek"))
    run("update", project, "--reviewer", "a")
    assert text_of(project) == both.replace("Kedi", "Köpek")


def test_two_corrections_of_one_line_are_disputed_until_one_is_kept(run, project):
    other = copy_of(project, "other.harris")
    correct(Project.open(project, "a"), 1, "Çocuk eve gitti.", 1)
    correct(Project.open(other, "b"), 1, "Çocuk okula geldi.", 1)
    output = run("merge", project, other)
    assert output.rows[-1]["value"] == "1"
    assert "story.txt, line 1 is disputed: b has “Çocuk okula geldi.”" in output.err
    opened = Project.open(project)
    mine = next(each for each in disputed_lines(opened) if each.reviewer == "a")
    assert not list(disputed_lines(opened.decide(settle_line(mine.subject, mine.wording))))
    run("merge", other, project)
    assert text_of(other).startswith("Çocuk eve gitti.")


def test_two_reviewers_imports_of_one_corrected_file_both_stand(run, write, talk):
    other = copy_of(talk, "other.harris")
    ours = TALK.replace("burn-", "blaze-").replace("cat-", "kitten-")
    run("import", talk, write("a/talk.txt", ours), "--reviewer", "a")
    theirs = TALK.replace("collapse-", "fall-").replace("cat-", "puss-")
    run("import", other, write("b/talk.txt", theirs), "--reviewer", "b")
    assert run("merge", talk, other).rows[-1] == {"metric": "conflicts", "value": "1"}
    both = {"house-PL", "blaze-PST", "flee-PST", "fall-PST"}
    assert {told for _, told in approved(run, talk)} == both
    run("import", talk, write("a/talk.txt", ours.replace("flee-", "run-")), "--reviewer", "a")
    assert {told for _, told in approved(run, talk)} == both ^ {"flee-PST", "run-PST"}


def test_a_removed_text_counts_for_nothing_until_it_is_put_back(run, talk, tmp_path):
    run("remove", talk, "talk.txt")
    run("export", talk, out := tmp_path / "out.tsv")
    assert "yandı" not in out.read_text(encoding="utf-8")
    assert run("search", talk, "houses", "--in", "translation").rows == []
    run("add", talk, tmp_path / "talk.txt")
    assert len(approved(run, talk)) == 6


def test_a_folder_does_not_bring_back_what_was_removed(run, project, tmp_path):
    run("remove", project, "story.txt")
    assert "stay out: 1" in run("add", project, tmp_path / "corpus").err
    assert list(states(run, project)) == ["song.txt"]
    assert "did you mean “song.txt”" in run("remove", project, "sang.txt", fails=True).err
    Project.open(project).reverse("undo")
    assert len(approved(run, project)) == 9


@pytest.mark.parametrize(
    "command", ["texts", "words", "interlinear", "segment", "candidates", "update"]
)
def test_a_project_may_have_no_text_left(run, project, command):
    run("remove", project, "story.txt", "song.txt")
    assert "gitti" not in run(command, project).out


def test_one_text_of_several_in_a_file_changes_comes_and_goes(run, write, tmp_path):
    def file(**texts):
        records = (
            f"\\id {title}\n"
            + "".join(f"\\ref {n}\n\\tx {line}\n" for n, line in enumerate(own.splitlines()))
            for title, own in texts.items()
        )
        return write("all.txt", "".join(records))

    run(
        "new",
        path := tmp_path / "p.harris",
        file(story=STORY, song=SONG, end="Masal bitti.\nHerkes dağıldı.\n"),
    )
    run("remove", path, "all.txt: song", "--erase")
    run("update", path, file(song=SONG, story=STORY.replace("dala", "ağaca")))
    assert states(run, path) == {"all.txt: story": "same"}
    assert "ağaca" in text_of(path, "all.txt: story")
    assert "bütün gece".encode() not in path.read_bytes()


def test_texts_and_speakers_are_chosen(run, talk, tmp_path):
    def counts(*options):
        return {row["form"]: int(row["count"]) for row in run("words", talk, *options).rows}

    assert counts("--speaker", "Ayşe") == {"evler": 2, "yandı": 1, "yıkıldı": 1}
    assert sum(counts("--document", "s*.txt").values()) == 7
    assert counts("--document", "song.txt", "--speaker", "Can") == {}
    assert run("search", talk, "ler", "--speaker", "can").column("line") == ["2"]
    assert run("search", tmp_path / "talk.txt", "ler", "--speaker", "Can").column("line") == ["2"]
    assert run("interlinear", talk, "--speaker", "Can").column("form") == ["kediler", "kaçtı"]
    assert "they are Ayşe, Can" in run("words", talk, "--speaker", "Cem", fails=True).err
    run(
        "export",
        talk,
        out := tmp_path / "out.tsv",
        "--speaker",
        "Can",
        "--columns",
        "count,example",
    )
    assert {"ler\t1\tkediler kaçtı", "ev\t0\t"} <= set(out.read_text(encoding="utf-8").split("\n"))


@pytest.mark.parametrize(
    "name", ["segmented", "conllu", "flextext", "elan", "toolbox-text", "html"]
)
def test_an_export_of_the_text_has_only_the_chosen_lines(run, talk, tmp_path, name):
    run("export", talk, out := tmp_path / "out.x", "--format", name, "--speaker", "Can")
    written = out.read_text(encoding="utf-8")
    assert ("kediler" in written, "evler" in written, "Sabah" in written) == (True, False, False)


def test_glosses_are_searched(run, talk):
    rows = run("search", talk, r"^house\b", "--regex", "--in", "gloss").rows
    assert [(row["line"], row["match"], row["right"], row["text"]) for row in rows] == [
        ("1", "house", "-PL", "evler"),
        ("3", "house", "-PL", "evler"),
    ]


def test_a_text_of_an_earlier_release_is_updated_once_its_file_is_named(run, write, tmp_path):
    path = Path(shutil.copy(FIXTURES / "format-2.harris", tmp_path))
    document = Project.open(path).corpus.documents[0]
    assert states(run, path)[document.name] == "missing"
    file = write(f"texts/{document.name}", f"Yeni\n{document.text}\n")
    output = run("update", path, file)
    assert (figures(output)[0], figures(output)[2]) == (1, 0)
    with closing(sqlite3.connect(path)) as db:
        assert db.execute("PRAGMA user_version").fetchone() == (3,)


def approved_glosses(run, project):
    table = run("interlinear", project)
    rows = zip(*map(table.column, ("form", "gloss", "status")), strict=True)
    return [(word, gloss) for word, gloss, status in rows if status == "approved"]


@pytest.fixture
def mistyped(run, write, tmp_path):
    source = write("talks/talk.txt", TALK.replace("tx kediler", "tx kedilar"))
    run("new", path := tmp_path / "talk.harris", source.parent), run("import", path, source)
    return path


def test_a_word_retyped_over_its_old_morphs_loses_them_unless_it_is_mended(run, write, mistyped):
    edited = TALK.replace("tx evler yandı", "tx arılar uçtu").replace(
        "tx evler yık", "tx eller yık"
    )
    write("talks/talk.txt", edited)
    told = run("update", mistyped)
    assert told.column("value")[1:] == ["2", "4"]
    assert "[yandı]" in told.err
    expected = [("kediler", "cat-PL"), ("kaçtı", "flee-PST"), ("yıkıldı", "collapse-PST")]
    assert approved_glosses(run, mistyped) == expected
    write("talks/talk.txt", edited := edited.replace("The cats fled", "Cats ran"))
    run("update", mistyped), run("import", mistyped, mistyped.parent / "talks/talk.txt")
    assert approved_glosses(run, mistyped) == expected
    write(
        "talks/talk.txt",
        edited.replace("ev-ler yıkıl-dı\n\\ge house", "el-ler yıkıl-dı\n\\ge hand"),
    )
    run("update", mistyped)
    assert ("eller", "hand-PL") in approved_glosses(run, mistyped)


def test_an_edit_to_either_layer_of_an_elan_file_counts(run, write, mistyped, tmp_path):
    run("export", mistyped, source := tmp_path / "own.eaf")
    source.write_text(
        source.read_text("utf-8")
        .replace("harrisgui-", "mine-")
        .replace("_word-", "_w-")
        .replace("_morph-txt", "_mb")
        .replace("_morph-gls", "_ge"),
        "utf-8",
    )
    run("new", path := tmp_path / "own.harris", source), run("import", path, source)
    run("export", path, source, "--force"), run("update", path)
    theirs = source.read_text("utf-8").replace(">cat<", ">lion<", 1)
    for text in (theirs, ">run<".join(theirs.rsplit(">flee<", 1))):
        source.write_text(text, "utf-8")
        run("update", path)
        assert ("kedilar", "lion-PL") in approved_glosses(run, path)
    assert ("kaçtı", "run-PST") in approved_glosses(run, path)


def test_an_elan_export_of_one_speaker_has_nothing_of_the_others(run, mistyped, tmp_path):
    run("export", mistyped, tmp_path / "all.eaf")
    run("new", path := tmp_path / "own.harris", tmp_path / "all.eaf")
    run("export", path, out := tmp_path / "can.eaf", "--speaker", "Can")
    assert "kaçtı" in out.read_text("utf-8")
    assert "yandı" not in out.read_text("utf-8")


def test_an_erased_text_stays_out_in_any_version_and_place(run, write, project, tmp_path):
    write("corpus/song.txt", SONG.replace("gece", "gün"))
    run("update", project), run("remove", project, "song.txt", "--erase")
    (tmp_path / "corpus").rename(tmp_path / "moved")
    assert "stay out" in run("add", project, tmp_path / "moved").err
    assert run("texts", project).column("document") == ["story.txt"]


def test_a_renamed_file_is_the_same_text(run, project, tmp_path):
    (tmp_path / "corpus/story.txt").rename(tmp_path / "corpus/tale.txt")
    assert "added: 0" in run("add", project, tmp_path / "corpus").err
    assert run("texts", project).column("source") == ["same", "same"]
