"""The Texts tab, and correcting, hearing and choosing lines in any tab."""

import shutil
import wave

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QPushButton

from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.corpus.search.scope import Scope
from harrisgui.project.analyses.glosses.steps import import_glossed, waiting_files
from harrisgui.project.review.corrections import correct_lines, correction_at
from harrisgui.project.store.erasing import erase
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import detect_settings
from harrisgui.runtime.sound import Player
from harrisgui.views.dialogs.replace import ReplaceDialog
from harrisgui.views.dialogs.scope import ScopeDialog
from harrisgui.views.dialogs.span_decisions import SpanDecisionsDialog
from harrisgui.views.dialogs.update import UpdateDialog
from harrisgui.views.session.writer import MANY
from harrisgui.views.tabs.registry import TABS
from harrisgui.views.text.line_editor import LineEditor
from helpers import correct

TALK = """\\ref 1
\\ELANParticipant Ayşe
\\ELANBegin 0.100
\\ELANEnd 0.900
\\tx evler dün yandı
\\mb ev-ler dün yan-dı
\\ge house-PL yesterday burn-PST
\\ft The houses burnt <b>yesterday</b>.

\\ref 2
\\ELANParticipant Can
\\tx kediler dün kaçtı
\\ft The cats fled.
"""
SONG = "yağmur dün gece yağdı\nsabah güneş açtı\n"


@pytest.fixture
def project(write, tmp_path):
    write("corpus/a talk.txt", TALK), write("corpus/song.txt", SONG)
    documents = read_sources([tmp_path / "corpus"]).documents
    made = Project.create(tmp_path / "p.harris", documents, detect_settings(SONG), "first")
    return made.decide(import_glossed(made, waiting_files(made.lexicon)))


@pytest.fixture
def texts(user, project):
    return user.open(project, "texts")


def lines(user):
    return user.session.project.corpus.text.split("\n")


def offer(banner, title):
    return next(
        each
        for each in banner.findChildren(QPushButton)
        if each.text() == title and each.isVisible()
    )


def retype(user, text):
    editor = QApplication.focusWidget()
    assert isinstance(editor, LineEditor)
    editor.selectAll()
    editor.insertPlainText(text)


def come_back(user):
    QApplication.instance().applicationStateChanged.emit(Qt.ApplicationState.ApplicationActive)
    user.settle()


def test_the_texts_are_listed_and_the_next_step_is_a_link(texts):
    assert texts.tab.table.rows == [
        ["a talk.txt", 6, "Ayşe, Can", "50%", ""],
        ["song.txt", 7, "", "", ""],
    ]
    texts.press("Down")
    assert texts.tab.reader.bar.place.text() == "song.txt, line 1"
    assert texts.tab.next_steps.steps[0].progress.startswith("23% of the words approved, ")
    texts.click(texts.tab.next_steps.links[0])
    assert texts.tab.name == "glosses"


def test_a_line_is_corrected_in_place_or_left_as_it_was(texts):
    texts.tab.reader.setFocus()
    texts.press("Down", "Down", "E")
    retype(texts, "never mind")
    texts.press("Esc", "E")
    retype(texts, "kediler\xa0bugün kaçtı")
    texts.press("Enter")
    assert lines(texts)[1] == "kediler\xa0bugün kaçtı"
    assert texts.session.sentence_at(texts.tab.reader.place()).translation == "The cats fled."
    texts.press("Ctrl+Z")
    assert lines(texts)[1] == "kediler dün kaçtı"


def test_what_is_typed_is_saved_when_the_project_closes(texts, project):
    texts.press("E")
    retype(texts, "evler yandı")
    texts.window.close_project()
    assert Project.open(project.file.path).corpus.text.startswith("evler yandı\n")


@pytest.mark.parametrize("queue", ["words", "lines", "labels", "morphs", "glosses"])
def test_any_queue_corrects_its_line_and_keeps_its_place(user, project, queue):
    user.open(project, queue=queue)
    user.tab.visit("gece", project.corpus.text.index("gece"))
    user.settle()
    user.press("Ctrl+K")
    retype(user, "ve yağmur dün gece yağdı")
    user.press("Enter")
    assert lines(user)[2] == "ve yağmur dün gece yağdı"
    assert user.session.project.corpus.line_of(user.tab.concordance.current()) == (1, 1)


def test_a_corrected_word_stays_the_one_to_gloss(user, project):
    user.open(project, queue="glosses").tab.pick_at(project.corpus.text.index("gece"))
    user.press("Ctrl+K")
    retype(user, "yağmur dün geceleyin yağdı")
    user.press("Enter")
    assert user.current == "geceleyin"
    user.press("Ctrl+Z")
    assert user.current == "gece"


def test_a_decision_about_a_place_is_refused_if_the_text_changes_before_it_is_saved(user, project):
    user.open(project, queue="glosses").tab.pick_at(project.corpus.text.index("dün kaçtı"))
    user.settle()
    longer = correction_at(project.corpus, 0, "bütün büyük evler dün yandı")
    user.session.decide(lambda now: correct_lines(now, [longer]), MANY)
    user.press("1")
    assert "the text has changed meanwhile" in user.window.banner.message.text()
    assert user.session.project.undoable.description.startswith("correct")


def test_a_spelling_is_replaced_after_a_look(texts):
    texts.press("Ctrl+R")
    dialog = texts.dialog(ReplaceDialog)
    dialog.spelling.setText("dün"), dialog.replacement.setText("<i>bugün")
    assert not dialog.ok.isEnabled()
    texts.settle()
    assert dialog.summary.text().startswith("It is in 3 lines.")
    assert dialog.differences.toPlainText().count("<i>bugün") == 3
    texts.click(dialog.ok)
    assert sum("<i>bugün" in line for line in lines(texts)) == 3


def test_a_changed_file_is_noticed_shown_and_taken_in(texts, write):
    texts.session.adopt(correct(texts.session.project, 2, "sabah güneş doğdu", 1))
    write("corpus/song.txt", "yağmur dün akşam yağdı\nsabah güneş battı\n")
    come_back(texts)
    banner = texts.window.workbench.texts.changed
    assert texts.tab.table.rows[1][-1] == "changed"
    texts.click(offer(banner, "Show the changes…"))
    dialog = texts.dialog(UpdateDialog)
    assert "gece akşam" in dialog.differences.toPlainText()
    assert (
        "Yours: sabah güneş doğdu\nIn the file: sabah güneş battı"
        in dialog.conflicts.item(0).text()
    )
    texts.click(dialog.ok)
    assert lines(texts)[2:] == ["yağmur dün akşam yağdı", "sabah güneş doğdu"]
    assert banner.isHidden()


def test_a_moved_folder_is_found_again(texts, tmp_path, monkeypatch):
    (tmp_path / "corpus").rename(tmp_path / "moved")
    come_back(texts)
    assert [row[-1] for row in texts.tab.table.rows] == ["missing"] * 2
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path / "moved"))
    texts.click(texts.tab.find_button)
    assert [row[-1] for row in texts.tab.table.rows] == [""] * 2


def test_a_text_is_removed_put_back_and_erased(texts, project):
    texts.click(texts.tab.remove_button)
    assert [row[::4] for row in texts.tab.table.rows] == [
        ["song.txt", ""],
        ["a talk.txt", "removed"],
    ]
    texts.click(texts.tab.restore_button)
    assert len(lines(texts)) == 4
    texts.click(texts.tab.erase_button)
    texts.press("Enter")
    assert len(lines(texts)) == 4
    texts.click(texts.tab.erase_button)
    assert texts.answer() == "Erase “a talk.txt” for good?"
    assert [row[0] for row in texts.tab.table.rows] == ["song.txt"]
    assert b"cats fled" not in project.file.path.read_bytes()


def test_every_tab_bears_a_project_with_no_text(texts):
    for name in TABS:
        texts.show_tab(name)
    texts.show_tab("texts")
    texts.tab.table.selectAll()
    texts.click(texts.tab.remove_button)
    for name in TABS:
        texts.show_tab(name)
        texts.press("Ctrl+K", "H")
    assert texts.window.banner.isHidden()


def test_a_colleagues_erasure_is_offered_and_a_disputed_line_is_settled(
    texts, project, tmp_path, monkeypatch
):
    other = Project.open(shutil.copy(project.file.path, tmp_path / "other.harris"), "second")
    with monkeypatch.context() as theirs:
        theirs.setenv("HARRISGUI_HOME", str(tmp_path / "their home"))
        erase(correct(other, 1, "kar yağdı", 1), [project.corpus.documents[0].id])
    texts.session.adopt(correct(project, 1, "dolu yağdı", 1).merge(other.file.path)[0])
    texts.settle()
    assert "A colleague has erased a talk.txt" in texts.window.workbench.texts.erased.message.text()
    texts.window.workbench.show_places()
    texts.settle()
    dialog = texts.dialog(SpanDecisionsDialog)
    (mine,) = dialog.list.findItems("dolu yağdı", Qt.MatchFlag.MatchExactly)
    mine.setSelected(True)
    texts.click(dialog.ok)
    assert (lines(texts)[0], dialog.list.topLevelItemCount()) == ("dolu yağdı", 0)


def test_chosen_speakers_limit_the_concordance_the_search_and_the_counts(user, project):
    user.open(project, "words").tab.reveal("dün")
    user.press("Ctrl+Shift+T")
    dialog = user.dialog(ScopeDialog)
    dialog.speakers.list.item(0).setCheckState(Qt.CheckState.Unchecked)
    user.click(dialog.ok)
    user.activate()
    assert len(user.tab.concordance.found) == 1
    user.show_tab("lexicon")
    user.tab.reveal("dün")
    user.settle()
    assert len(user.tab.concordance.found) == 1
    user.press("Ctrl+F")
    user.type("ler")
    assert user.tab.concordance.lines.rowCount() == 1
    user.click(offer(user.window.workbench.texts.chosen, "Show all"))
    assert user.tab.concordance.lines.rowCount() == 2


def test_a_word_outside_the_chosen_lines_stays_current(user, project):
    user.open(project, queue="glosses").tab.pick_at(start := project.corpus.text.index("dün gece"))
    user.session.choose(Scope(speakers=frozenset(["Can"])))
    user.settle()
    assert user.tab.word.start == start


def test_translations_are_searched_and_shown(texts):
    texts.press("Ctrl+F")
    texts.type("cats")
    texts.tab.tier.choose("translation")
    texts.settle()
    assert (texts.current, texts.tab.concordance.lines.translation(0)) == (
        "kediler dün kaçtı",
        "The cats fled.",
    )


def test_a_missing_recording_is_asked_for_once_and_no_device_is_a_notice(
    texts, tmp_path, monkeypatch
):
    with wave.open(str(sound := tmp_path / "take 1.wav"), "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
        file.writeframes(bytes(32_000))
    answers, actions, said = (
        ["", str(sound)],
        texts.window.workbench.lines,
        texts.window.status.message,
    )
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (answers.pop(0), ""))
    actions.player = Player(["NULL"])
    texts.press("H", "H")
    assert (len(answers), said.text()[:25]) == (1, "The recording is missing.")
    actions.hear(0, asks=True)
    texts.settle()
    assert said.text().startswith("Playing take 1.wav")
    actions.player.close()
    actions.player = Player(["WEBAUDIO"])
    texts.press("H")
    assert "there is no sound device" in said.text()
    texts.press("Down", "H")
    assert "this line has no times" in said.text()


def test_an_update_shows_a_changed_translation_and_gloss(texts, write):
    write("corpus/a talk.txt", TALK.replace("cats fled", "cats ran").replace("burn-", "blaze-"))
    texts.press("Ctrl+U")
    shown = texts.dialog(UpdateDialog).differences.toPlainText()
    assert all(each in shown for each in ("line 1, glosses", "blaze", "line 2, translation", "ran"))
