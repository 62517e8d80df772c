import pytest

from harrisgui.lexicon.model.articles import Sense, article_of
from harrisgui.lexicon.model.decisions import Question
from harrisgui.project.analyses.checks.analysis import CHECKS
from harrisgui.project.analyses.checks.labels import labels_in
from harrisgui.project.analyses.checks.slips import Kind, mark_meant
from harrisgui.project.analyses.glosses.approved import APPROVED
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.editing import Part, set_split
from harrisgui.project.review.lines import LineDraft, decided_lines
from harrisgui.project.review.senses import change_article
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.errors import HarrisError
from helpers import copies, glossed_file, judge, make_project, met, sample


@pytest.fixture
def glossed(run, tmp_path):
    def glossed(*words):
        source, path = glossed_file(tmp_path, *words), tmp_path / "glossed.harris"
        run("new", path, source)
        run("import", path, source)
        return Project.open(path, "first")

    return glossed


def checks(project):
    return Inputs.of(project).result(CHECKS).open


def told(project):
    return [(each.kind, each.now, each.mended) for each in checks(project)]


def mended(project):
    return project.decide(checks(project)[0].mend(Draft(project)))


def last_word(project):
    words = Inputs.of(project).result(APPROVED).words
    return " ".join(words[max(words)].analysis.lines)


def test_a_gloss_is_made_of_labels():
    assert labels_in("go out.PST.3SG") == ["go.out", "PST", "3SG"]


def test_consistent_work_has_no_slips(glossed):
    assert not checks(glossed("bal-ta honey-DAT", "kat-da cat-LOC", "kar-da car-LOC"))


@pytest.mark.parametrize(
    ("word", "slip", "after"),
    [
        ("kitap-lar book-PLL", (Kind.LABEL, "PLL", "PL"), "kitap-lar book-PL"),
        ("kitap-lar book-LOC", (Kind.TWO_WAYS, "kitap-lar book-LOC", "kitap-lar book-PL"), ""),
        ("kitab-da book-LOC", (Kind.DUPLICATE, "kitab", "kitap"), "kitab-da book-LOC"),
        ("masa-lar table-LOC", (Kind.UNLIKELY, "masa-lar table-LOC", "masa-lar table-PL"), ""),
    ],
)
def test_a_slip_is_listed_once_and_mended_in_one_step(glossed, word, slip, after):
    project = glossed(word)
    assert told(project) == [slip]
    later = mended(project)
    assert last_word(later) == (after or slip[2])
    assert {each.kind for each in checks(later)} <= {Kind.UNUSED}
    assert told(later.reverse("undo")) == [slip]


def test_a_label_is_not_renamed_where_that_would_change_other_glosses(glossed):
    assert Kind.LABEL not in {each.kind for each in checks(glossed("o-lar he-PLL", "biz 1PLL"))}


def test_a_sense_that_no_text_uses_is_removed(glossed):
    project = glossed()
    draft, sense = Draft(project), Sense("other", glosses={"": "letter"})
    change_article(draft, project.lexicon.find("kitap"), lambda own: own.with_sense(sense))
    project = project.decide(draft.step("add a sense"))
    assert told(project) == [(Kind.UNUSED, "letter", "no such sense")]
    assert [e.gloss for e in article_of(mended(project).lexicon.find("kitap")).senses] == ["book"]


def test_a_mend_that_has_been_overtaken_is_refused(glossed):
    project = glossed("kitab-da book-LOC")
    (slip,) = checks(project)
    with pytest.raises(HarrisError, match="no longer has"):
        slip.mend(Draft(mended(project)))


def test_an_approved_line_that_cuts_an_accepted_word_is_cut_anew(tmp_path):
    project = judge(make_project(tmp_path), "accepted", "茶树", "新叶")
    drafted = LineDraft(draft := Draft(project))
    words = "春天 到 了 ， 山上 的 茶 树 长出 了 新叶 。"
    drafted.approve(drafted.finder.find(words), words.split())
    project = project.decide(draft.step("approve"))
    assert told(project) == [(Kind.LINE, "茶|树", "茶树")]
    project = mended(project)
    (cut,) = decided_lines(project.corpus, project.lexicon).values()
    assert cut == words.replace("茶 树", "茶树").split() and not checks(project)


def test_a_label_that_the_learner_finds_unlikely_is_turned(tmp_path):
    draft = Draft(project := make_project(tmp_path, sample("en")))
    for form, label in {"the": "P", "of": "v", "and": "v", "to": "v"}.items():
        draft.answer(draft.entry(form), Question.LABEL, label)
    project = project.decide(draft.step("label"))
    assert [(each.form, each.mended) for each in checks(project)] == [("the", "v")]
    assert mended(project).lexicon.find("the").label == "v"


@pytest.mark.parametrize("question", [Question.MORPHS, Question.SPLIT])
def test_parts_that_the_learner_finds_unlikely_are_replaced(tmp_path, question):
    stems = ["wasser", "garten", "winter", "sommer", "kinder", "silber", "morgen", "fenster"]
    parts = {a + b: [a, b] for a in stems for b in ("haus", "platz", "licht")}
    text = " ".join([*parts, *stems * 3, *["haus", "platz", "licht"] * 3])
    draft = Draft(project := make_project(tmp_path, text, language="de"))
    for form, own in (parts | {"winterplatz": ["win", "terplatz"]}).items():
        if question == Question.SPLIT:
            set_split(draft, draft.entry(form), [Part(each, "") for each in own])
        else:
            draft.answer(draft.entry(form), question, own)
    project = project.decide(draft.step("analyse"))
    (slip,) = checks(project)
    assert (slip.now, slip.mended.lower()) == ("win + terplatz", "winter + platz")
    assert not checks(mended(project))


def test_what_is_meant_is_remembered_merged_and_can_be_taken_back(glossed):
    one, other = copies(glossed("kitap-lar book-PLL"), "one", "other")
    one, other = met(one.decide(mark_meant(one, checks(one))), other)
    assert not checks(one) and not checks(Project.open(other.file.path))
    meant = Inputs.of(other).result(CHECKS).meant
    assert len(checks(other.decide(mark_meant(other, meant, False)))) == 1


def test_the_command_prints_each_slip_with_its_place(glossed, run):
    (row,) = run("check", glossed("kitap-lar book-PLL").file.path).rows
    assert list(row) == ["kind", "form", "detail", "document", "line"]
    assert (row["kind"], row["form"], row["line"]) == ("rare label", "-lar", "16")
    assert row["detail"] == "PLL → PL: used once; this morph is PL 12 times"
