"""Builds the menu bar from the table of actions, and routes each action to its owner."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QCursor, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from harrisgui.project.store.project import Project
from harrisgui.views.tabs.registry import TAB_KEYS, TABS
from harrisgui.views.widgets.actions import HIDDEN, MENUS, NAMES, NOT_REPEATED, Action, Offers
from harrisgui.views.widgets.controls import literal
from harrisgui.views.widgets.look import THEMES, Look

_GO_TO = [
    Action("show_tab", title, (f"Ctrl+{TAB_KEYS[name]}",), name) for name, title in TABS.items()
]
_SHOW_IN = [
    Action(
        "show_word_in",
        f"Show the word in {title}",
        (f"Alt+{TAB_KEYS[name]}",) * TAB_KEYS[name].isdigit(),
        name,
    )
    for name, title in TABS.items()
]
ALL_MENUS = {**MENUS, "&View": [*_GO_TO, None, *_SHOW_IN, None, *MENUS["&View"]]}
# Left to guess from the titles, macOS would take "About this tab" for the application's own.
_ROLES = {"about": QAction.MenuRole.AboutRole, "quit": QAction.MenuRole.QuitRole}
_IN_CONTEXT_MENU = (
    "accept",
    "reject",
    "mark_unwanted",
    "reopen",
    "edit_tags",
    "remove_entries",
    "copy_form",
)


class Menus(QObject):
    def __init__(self, window: QMainWindow, look: Look, offers: Callable[[], Offers]) -> None:
        super().__init__(window)
        self._window, self._offers = window, offers
        self.actions: dict[Action, QAction] = {}
        menus = {title: window.menuBar().addMenu(title) for title in ALL_MENUS}
        for title, actions in ALL_MENUS.items():
            for action in actions:
                if action:
                    menus[title].addAction(self._make(action))
                else:
                    menus[title].addSeparator()
        window.addActions([self._make(action) for action in HIDDEN])
        themes, group = menus["&View"].addMenu("Theme"), QActionGroup(self)
        for choice, title in THEMES.items():
            option = group.addAction(themes.addAction(title, partial(look.choose_theme, choice)))
            option.setCheckable(True)
            option.setChecked(choice == look.choice)

    def named(self, name: str) -> QAction:
        return next(made for action, made in self.actions.items() if action.name == name)

    def refresh(self, project: Project | None) -> None:
        offers = self._offers()
        assert offers.keys() <= NAMES, offers.keys() - NAMES
        for action, made in self.actions.items():
            made.setEnabled(action.name in offers)
        self.named("close_project").setEnabled(project is not None)
        for name in ("undo", "redo"):
            step = getattr(project, f"{name}able", None)
            self.named(name).setEnabled(step is not None)
            self.named(name).setText(
                literal(f"{name.title()} {step.description if step else ''}".strip())
            )

    def pop_up(self) -> None:
        menu = QMenu(self._window)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.addActions(
            [each for name in _IN_CONTEXT_MENU if (each := self.named(name)).isEnabled()]
        )
        menu.addSeparator()
        menu.addActions([self.actions[action] for action in _SHOW_IN])
        menu.popup(QCursor.pos())

    def _make(self, action: Action) -> QAction:
        made = self.actions[action] = QAction(literal(action.title), self)
        made.setShortcuts([QKeySequence(key) for key in action.keys])
        made.setMenuRole(_ROLES.get(action.name, QAction.MenuRole.NoRole))
        made.setAutoRepeat(action.name not in NOT_REPEATED)
        made.triggered.connect(lambda: self._run(action))
        return made

    def _run(self, action: Action) -> None:
        if method := self._offers().get(action.name):
            method(*([] if action.argument is None else [action.argument]))
