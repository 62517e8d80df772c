from PySide6.QtGui import QAction, QFileOpenEvent
from PySide6.QtWidgets import QApplication

from harrisgui.views.app.launch import prepare_offscreen
from helpers import make_project


def test_only_the_applications_own_entries_go_to_its_menu_on_macos(user):
    roles = {action.title: made.menuRole() for action, made in user.window.menus.actions.items()}
    assert {title for title, role in roles.items() if role != QAction.MenuRole.NoRole} == {
        "About harrisgui",
        "Quit",
    }


def test_a_file_that_the_finder_sends_is_passed_on(qapp, qtbot, tmp_path):
    with qtbot.waitSignal(qapp.file_sent) as sent:
        QApplication.sendEvent(qapp, QFileOpenEvent(str(tmp_path / "a.harris")))
    assert sent.args == [[tmp_path / "a.harris"]]


def test_a_picture_on_windows_is_given_the_systems_fonts():
    environment = {"WINDIR": "D:/Windows"}
    prepare_offscreen(environment, "win32")
    assert environment["QT_QPA_FONTDIR"].replace("\\", "/") == "D:/Windows/Fonts"


def test_an_unexpected_error_offers_a_report(user, tmp_path):
    user.open(make_project(tmp_path))
    user.session.jobs.start("fault", lambda _: {}[user.current], print)
    user.settle()
    user.take_offer(user.window.banner, "Copy a report")
    report = QApplication.clipboard().text()
    assert "KeyError" in report
    assert user.current not in report
