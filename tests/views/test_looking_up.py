"""Search, the concordance, moving about in the text, and what the queue shows."""

import csv

from PySide6.QtCore import QPoint
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu

from harrisgui.corpus.text import Document
from harrisgui.views.review.queue_table import COUNT
from harrisgui.views.text.place_bar import GoToDialog
from helpers import TEXTS, make_project, sample, statuses, with_documents

TEXT = sample("zh")


def look_for(user, text):
    user.press("Ctrl+F")
    user.type(text)
    user.press("Enter")
    return user.tab.concordance


def keywords(concordance):
    lines = concordance.lines
    return [TEXT[slice(*lines.offsets(at))] for at in range(lines.rowCount())]


def choose_in_menu(user, area, point, title):
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, area.mapToGlobal(point))
    QApplication.sendEvent(area, event)
    menu = user.dialog(QMenu)
    (action,) = [each for each in menu.actions() if each.text().startswith(title)]
    menu.close()
    action.trigger()
    user.activate()
    user.settle()


def test_a_string_is_found_whatever_the_cuts_and_proposed_as_a_word(tea):
    tea.show_tab("lexicon")
    assert keywords(look_for(tea, "河岸，一")) == ["河岸，一"]
    assert keywords(look_for(tea, "的山")) == ["的山"] * TEXT.count("的山")
    tea.press("A")
    assert not statuses(tea.session.project)
    tea.press("W", "A")
    assert statuses(tea.session.project) == {"的山": "accepted"}


def test_escape_leaves_the_search_and_a_bad_pattern_is_named(tea):
    word = tea.current
    look_for(tea, "(茶")
    tea.click(tea.tab.is_pattern, QPoint(8, 8))
    assert tea.window.workbench.search.property("invalid")
    assert set(keywords(look_for(tea, "茶[树叶]"))) == {"茶树", "茶叶"}
    tea.press("Esc")
    assert (tea.window.workbench.tab_name, tea.current) == ("words", word)


def test_the_concordance_counts_and_shows_the_evidence_against(tea):
    tea.tab.reveal("茶")
    tea.settle()
    concordance, as_word = tea.tab.concordance, tea.session.words.tokens.count("茶")
    otherwise = TEXT.count("茶") - as_word
    assert concordance.as_word.text() == f"{as_word} as a word"
    assert concordance.otherwise.text() == f"{otherwise} cut otherwise"
    tea.click(concordance.otherwise)
    assert keywords(concordance) == ["茶"] * otherwise
    assert all(concordance.lines.cuts(at) for at in range(otherwise))
    assert concordance.dispersion.counts.sum() == otherwise
    tea.click(concordance.widen)
    assert concordance.lines.rowCount() == as_word + otherwise


def test_a_neighbours_bar_narrows_the_lines_and_they_are_copied_and_exported(
    tea, tmp_path, monkeypatch
):
    bars, concordance = tea.tab.neighbours, tea.tab.concordance
    bars.grab()
    before, count = bars.sides[0].commonest[0]
    tea.click(bars, bars.bars[0][0].center().toPoint())
    assert [TEXT[at - 1] for at in concordance.lines.occurrences.starts] == [before] * count
    choose_in_menu(tea, concordance.table.viewport(), QPoint(2, 5), "Copy all")
    copied = [line.split("\t") for line in QApplication.clipboard().text().split("\n")]
    assert [(cells[0][:10], cells[2]) for cells in copied] == [("text, line", "的")] * count
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "a.csv"), ""))
    choose_in_menu(tea, concordance.table.viewport(), QPoint(2, 5), "Export")
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["match"], row["word"]) for row in rows] == [("的", "yes")] * count


def test_the_text_names_its_place_and_goes_to_another_and_back(user, tmp_path):
    project = with_documents(make_project(tmp_path, TEXT), [Document("more", TEXTS["zh"])])
    text = user.open(project).tab.text
    assert (text.bar.place.text(), text.bar.back.isEnabled()) == ("text, line 1", False)
    user.press("Ctrl+G")
    dialog = user.dialog(GoToDialog)
    dialog.document.choose(1)
    dialog.line.setValue(2)
    user.click(dialog.ok)
    user.activate()
    assert (text.bar.place.text(), text.bar.back.isEnabled()) == ("more, line 2", True)
    user.show_tab("lexicon")
    user.press("Alt+Left", "Alt+Left")
    assert (user.tab.text, text.bar.place.text()) == (text, "text, line 1")
    assert not text.bar.back.isEnabled()


def test_a_clicked_text_takes_the_arrows_and_zoom_keeps_the_word_in_view(tea):
    text, tokens = tea.tab.text, tea.session.words.tokens
    *_, (last, _), _ = text.rows()
    token = next(at for at in range(tokens.at(last.start) + 1, 999) if tokens.text(at) == "的")
    tea.tab.pick_at(int(tokens.starts[token]))
    tea.settle()
    tea.click(text.viewport(), tea.point_in_text(int(tokens.starts[token]), inside=True))
    tea.press("Right")
    assert (tea.current, text.current[0]) == (tokens.text(token + 1), tokens.starts[token + 1])
    tea.press(*["Ctrl+Plus"] * 5)
    assert any(row.start <= text.current[0] < row.end for row, _ in text.rows())


def test_a_word_in_the_text_has_a_menu_and_is_marked_once_accepted(tea):
    area, point = tea.tab.text.viewport(), tea.point_in_text(TEXT.index("公里"), inside=True)
    corner = area.rect().adjusted(0, 0, 0, -area.height() * 3 // 4)
    before = area.grab(corner).toImage()
    choose_in_menu(tea, area, point, "Accept")
    assert statuses(tea.session.project) == {"公里": "accepted"}
    assert area.grab(corner).toImage() != before
    assert "reviewed words cover under 1%" in tea.window.status.figures.text()
    choose_in_menu(tea, area, point, "Search")
    assert set(keywords(tea.tab.concordance)) == {"公里"}


def test_a_word_is_extended_and_divided_by_key(tea):
    start = TEXT.index("公里")
    tea.tab.pick_at(start)
    tea.settle()
    tea.press("Shift+Left")
    assert tea.current == TEXT[start - 1 : start + 2] == "多公里"
    tea.press("D")
    assert tea.tab.card.editor.text() == "多 公里"
    tea.press("Down")
    assert tea.tab.card.editor.text() == "多公 里"
    tea.press("Up", "Enter")
    expected = {"多公里": "rejected", "多": "accepted", "公里": "accepted"}
    assert statuses(tea.session.project) == expected


def test_the_queue_marks_skips_notes_and_its_order_and_counts_its_matches(tea):
    queue, (first, second) = tea.tab.panel, tea.tab.panel.model.items[:2]
    tea.press("S", "N")
    tea.type("see later")
    tea.press("Enter")
    meanings = [queue.model.meaning_of(each) for each in (first, second)]
    assert meanings == ["skipped", "not yet reviewed, with a note"]
    header, total = queue.table.horizontalHeader(), len(tea.queue)
    tea.click(header.viewport(), QPoint(header.sectionViewportPosition(COUNT) + 20, 5))
    assert (header.isSortIndicatorShown(), header.sortIndicatorSection()) == (True, COUNT)
    queue.filter.most_sure.setValue(0.6)
    tea.settle()
    assert 0 < max(item.confidence for item in queue.model.items) < 0.605
    assert queue.tally.text() == f"{len(tea.queue):,} of {total:,}"


def test_a_tab_with_little_to_offer_says_why_and_where_to_go(tea):
    advice = tea.window.workbench.advice
    tea.show_tab("compounds")
    assert "characters on average" in advice.message.text()
    tea.take_offer(advice, "Go to Words")
    assert (tea.window.workbench.tab_name, advice.isHidden()) == ("words", True)


def test_a_fragment_leaves_the_queue_when_its_word_is_accepted(tea):
    tea.tab.pick_at(TEXT.index("公里"))
    tea.settle()
    tea.press("Shift+Left", "Shift+Left", "A")
    assert tea.current != "公里"
    tea.press("A")
    assert "公里" not in statuses(tea.session.project)


def test_a_concordance_is_a_random_sample_and_neighbours_go_by_association(user, tmp_path):
    lines = [
        "the tea is hot",
        "the cat is in the hut",
        "strong tea",
        "the tea",
        "the dog",
        "the hen",
    ] * 60
    user.open(make_project(tmp_path, "\n".join(lines)))
    user.tab.reveal("tea")
    user.settle()
    concordance, bars = user.tab.concordance, user.tab.neighbours
    assert bars.sides[0].commonest == [("the", 120), ("strong", 60)]
    bars.order_by(association=True)
    concordance.order.choose("sample")
    user.settle()
    assert bars.sides[0].commonest == [("strong", 60), ("the", 120)]
    assert bars.sides[0].association[0] == 13
    starts = concordance.lines.occurrences.starts.tolist()
    assert starts == sorted(set(starts)) != concordance.found.starts[:100].tolist()
    assert "100 of 180" in concordance.title.text()
