"""A linguist opens a glossed text with a new one, reviews the guesses, and exports them."""

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.exchange.samples import open_sample
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import detect_settings
from harrisgui.runtime.files import resource
from harrisgui.views.app.importing import import_lexicon
from harrisgui.views.dialogs.export import ExportDialog
from harrisgui.views.dialogs.roles import GlossedPreview
from harrisgui.views.tabs.interlinear.problems import ProblemsDialog
from helpers import make_project


@pytest.fixture
def tales(user, tmp_path):
    return user.open(open_sample("tr", tmp_path), "interlinear")


def shown(user, form):
    """The gloss and the status of each occurrence."""
    words, lexicon = user.tab.found, user.session.lexicon
    found = (words.word_of(words.item_at(at), lexicon) for at in words.occurrences(form).starts)
    return [(each.lines[1], each.status) for each in found]


def go_to(user, form):
    user.tab.reveal(form)
    user.settle()


def test_from_glossed_texts_to_an_export(user, tmp_path):
    documents = read_sources([resource("samples", "tr.txt")]).documents
    user.open(Project.create(tmp_path / "p.harris", documents, detect_settings(documents[0].text)))
    user.take_offer(user.window.workbench.offer, "Import the glosses")
    assert (user.window.workbench.tab_name, user.current) == ("interlinear", "Bir")
    user.press("A", "A", "A", "A")
    assert user.tab.word.lines == ("okul-a", "school-DAT")
    user.press("A", "A")  # the second lacks a gloss, so it is opened for typing
    user.type("gel-me-di come-NEG-PST")
    user.press("Enter")
    assert user.current == "Annesi"
    assert article_of(user.session.lexicon.find("me", "suffix")).gloss == "NEG"
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    dialog.format.choose("elan")
    dialog.export_to(tmp_path / "out.eaf")
    user.settle()
    first, second = read_glossed(tmp_path / "out.eaf").sentences[20:22]
    assert [each.is_guess for each in first.words] == [False] * 6
    assert first.words[-1].analysis.gloss_line == "come-NEG-PST"
    assert all(each.is_guess for each in second.words)


def test_a_new_stem_is_typed_once_and_then_guessed_with_its_affixes(tales):
    go_to(tales, "kedi")
    tales.press("E")
    tales.type("kedi cat")
    tales.press("Enter")
    assert shown(tales, "kediye") == [("cat-DAT", Status.UNDECIDED)]
    assert "2 more" in tales.tab.everywhere.text()
    tales.press("O")
    assert shown(tales, "kedi") == [("cat", Status.ACCEPTED)] * 3
    tales.press("Ctrl+Z")
    assert [status for _, status in shown(tales, "kedi")].count(Status.ACCEPTED) == 1


def test_a_digit_picks_another_analysis_and_tab_completes_one(tales):
    go_to(tales, "kızı")
    other = tales.tab.choices.analyses[1].chips[0][0]
    tales.press("2")
    assert shown(tales, "kızı")[0] == (other, Status.ACCEPTED)
    tales.press("E")
    tales.type("bahçe-d")
    tales.press("Tab")
    assert tales.tab.card.editor.text().startswith("bahçe-d")
    assert tales.tab.card.editor.text().split()[1].startswith("garden-")
    tales.type("ev-de house")
    tales.press("Enter")
    assert "has 2 morphs, and “house” has 1 gloss" in tales.tab.card.advice.text()


def test_an_imported_word_can_be_reopened_or_left_unglossed(tales):
    go_to(tales, "kuyudan")
    tales.press("U")
    assert shown(tales, "kuyudan") == [("well-ABL", Status.UNDECIDED)]
    tales.press("R")
    assert shown(tales, "kuyudan") == [("", Status.REJECTED)]


def test_lines_are_translated_and_copied_as_an_example(tales):
    tales.press("T")
    tales.type("She <stayed> away.")
    tales.press("Enter")
    text = tales.tab.text
    row, top = next(each for each in text.rows() if each[0].start > tales.tab.word.end)
    point = QPoint(round(text.left_margin + row.columns[0].left + 4), round(top + text.baseline))
    QTest.mouseClick(
        text.viewport(), Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier, point
    )
    tales.press("Ctrl+Shift+C")
    html = QApplication.clipboard().mimeData().html()
    assert "‘She &lt;stayed&gt; away.’" in html
    assert "(2) <i>Annesi kızı" in html
    assert "(3)" not in html
    tales.press("Ctrl+Shift+L")
    assert r"school-\textsc{dat}" in QApplication.clipboard().text()
    QApplication.clipboard().clear()


def test_the_new_stem_of_many_words_is_the_most_informative(tales):
    tales.tab.panel.order.choose("informative")
    tales.settle()
    assert tales.queue[0].lower().startswith("balık")


def test_in_the_informative_order_an_answer_holds_everywhere_unless_that_is_turned_off(tales):
    assert not tales.tab.for_all.isVisible()
    tales.tab.panel.order.choose("informative")
    tales.settle()
    for approved in (3, 1):
        go_to(tales, "kedi")
        assert tales.tab.for_all.text() == "Answer for all 3"
        tales.press("E")
        tales.type("kedi cat")
        tales.press("Enter")
        assert shown(tales, "kedi").count(("cat", Status.ACCEPTED)) == approved
        tales.press("Ctrl+Z")
        assert {status for _, status in shown(tales, "kedi")} == {Status.UNDECIDED}
        tales.tab.for_all.setChecked(False)
    tales.tab.for_all.setChecked(True)
    go_to(tales, "kedi")
    tales.press("R")
    assert [status for _, status in shown(tales, "kedi")] == [Status.REJECTED] * 3


def test_progress_is_the_words_that_are_approved_and_those_with_a_whole_guess(
    user, tmp_path, write
):
    lexicon = "\\t ev\n\\m ev\n\\g house\n\n\\t ev kedi\n\\m ev kedi\n\\g house cat\n"
    user.open(make_project(tmp_path, "ev\nev ev ev ev\nsu su su\nsu su"))
    assert "approved" not in user.window.status.figures.text()
    import_lexicon(user.session, user.window, write("a.txt", lexicon))
    user.settle()
    user.click(user.dialog(GlossedPreview).ok)
    user.show_tab("interlinear")
    user.settle()
    user.click(user.tab.accept_button)
    user.window.status.refresh()
    told = "10% of the words approved, 40% with a whole guess"
    assert told in user.window.status.figures.text()
    assert "cover" not in user.window.status.figures.text()
    user.show_tab("texts")
    user.settle()
    assert user.tab.next_steps.steps[0].progress == told


def test_analogies_shows_the_glosses(tales):
    tales.show_tab("analogies")
    go_to(tales, "kuyudan")
    assert any("well-ABL" in each.remark for each in tales.tab.evidence.choices.analyses)


def test_right_to_left_text_and_a_sentence_that_does_not_line_up(user, tmp_path, write):
    user.open(make_project(tmp_path, "הבית גדול\nהילד קטן"))
    glossed = (
        "\\t הבית גדול\n\\m ה-בית גדול\n\\g DEF-house big\n\n\\t הילד קטן\n\\m ה-ילד\n\\g DEF-boy\n"
    )
    import_lexicon(user.session, user.window, write("a.txt", glossed))
    user.settle()
    user.click(user.dialog(GlossedPreview).ok)
    user.settle()
    user.show_tab("interlinear")
    first, second = user.tab.text.flow.row_at(0).columns
    assert first.word.lines[1] == "DEF-house"
    assert first.left > second.left
    user.click(user.tab.problems)
    assert "a.txt, line 5: the text has 2 words" in user.dialog(ProblemsDialog).listed.toPlainText()


def test_the_current_row_stays_in_view_when_the_text_changes_size(user, tales):
    table = user.tab.panel.table
    user.press("End", "PageUp")
    for key in ("Ctrl+Equal", "Ctrl+Equal", "Ctrl+0", "Ctrl+Minus"):
        user.press(key)
        assert table.pinned_top() is None
        assert table.rowAt(0) == table.verticalScrollBar().value()


class GreedyField(QLineEdit):
    """As on Linux, where Ctrl+E goes to a field's end."""

    def event(self, event):
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)


def test_the_key_for_export_works_in_a_field(user, tales):
    field = GreedyField(user.tab)
    field.show()
    field.setFocus()
    user.press("Ctrl+E")
    assert user.dialog(ExportDialog).isVisible()


def test_the_preview_of_a_glossed_text_shows_its_glosses(user, tales):
    user.press("Ctrl+E")
    dialog = user.dialog(ExportDialog)
    dialog.format.choose("flextext")
    user.settle()
    line = user.tab.found.glossing.line(0)
    assert [dialog.table.item(0, at).text().split()[0] for at in range(3)] == [
        line.words[0].form,
        *line.words[0].lines,
    ]
    dialog.language.clear()
    dialog.confirm()
    assert "Give the language" in dialog.problem.text()
    dialog.language.display("tr")
    assert not dialog.problem.text()
