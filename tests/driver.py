"""Works the window as a user does."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication

from harrisgui.views.app.launch import settle
from harrisgui.views.app.window import MainWindow
from harrisgui.views.dialogs.question import QuestionDialog

KEYS = {"Enter": Qt.Key.Key_Return, "Esc": Qt.Key.Key_Escape, "/": Qt.Key.Key_Slash}


class Driver:
    def __init__(self):
        self.window = MainWindow()
        self.window.resize(1280, 720)
        self.window.show()
        self.activate()

    @property
    def session(self):
        return self.window.session

    @property
    def tab(self):
        return self.window.workbench.page

    @property
    def current(self):
        return self.tab.current_form()

    @property
    def queue(self):
        return [item.form for item in self.tab.panel.model.items]

    def activate(self):
        self.window.activateWindow()
        assert QTest.qWaitForWindowActive(self.window)

    def settle(self):
        settle(self.window)

    def open(self, project, tab="words", queue=None):
        self.window.show_project(project)
        self.settle()
        if queue:
            self.show_queue(queue)
        else:
            self.show_tab(tab)
        return self

    def show_queue(self, name):
        self.window.workbench.show_queue(name)
        self.settle()

    def show_tab(self, name):
        self.window.workbench.show_tab(name)
        self.settle()

    def press(self, *keys, wait=True):
        for combination in keys:
            *held, key = combination.split("+")
            modifiers = Qt.KeyboardModifier.NoModifier
            for name in held:
                modifiers |= getattr(
                    Qt.KeyboardModifier, f"{name.replace('Ctrl', 'Control')}Modifier"
                )
            code = KEYS.get(key) or getattr(Qt.Key, f"Key_{key}")
            QTest.keyClick(QApplication.focusWidget() or self.window, code, modifiers)
            if wait:
                self.settle()

    def type(self, text):
        """Replace what the field with the focus holds."""
        QApplication.focusWidget().selectAll()
        if text.isascii():
            QTest.keyClicks(QApplication.focusWidget(), text)
        else:  # as an input method does
            QApplication.focusWidget().insert(text)
        self.settle()

    def click(self, widget, point=None):
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point or widget.rect().center())
        self.settle()

    def click_row(self, at):
        table = self.tab.panel.table
        self.click(table.viewport(), QPoint(80, table.rowViewportPosition(at) + 5))

    def filter(self, text):
        self.press("/")
        self.type(text)
        self.press("Enter")

    def answer(self, yes=True):
        """Answer the question that is being asked, and give its title."""
        question = self.dialog(QuestionDialog)
        title = question.windowTitle()
        self.click(question.ok if yes else question.cancel)
        self.activate()
        return title

    def take_offer(self, banner, title):
        (offer,) = [
            each
            for each in banner.findChildren(QAbstractButton)
            if each.isVisible() and each.text() == title
        ]
        self.click(offer)

    def dialog(self, kind):
        (shown,) = [each for each in self.window.findChildren(kind) if each.isVisible()]
        return shown

    def point_in_text(self, offset, inside=False, among_curves=False):
        """The place of the gap before an offset, or of the middle of its character."""
        view = self.tab.text
        row, top = next(each for each in view.rows() if each[0].start <= offset < each[0].end)
        x = (row.x(offset) + row.x(offset + 1)) / 2 if inside else row.x(offset)
        y = view.text_top / 2 if among_curves else view.baseline - view.em / 3
        return QPoint(round(view.left_margin + x), round(top + y))
