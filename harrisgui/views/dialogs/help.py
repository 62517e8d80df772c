"""The sheet of keys, and each tab's account of its method."""

import html
from collections.abc import Iterable

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QTextBrowser, QWidget

from harrisgui.runtime.files import resource
from harrisgui.views.dialogs.base import Dialog
from harrisgui.views.widgets.actions import Action
from harrisgui.views.widgets.controls import described, growing


class HelpDialog(Dialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent, title, "Close")
        self.cancel.hide()
        self.page = described(QTextBrowser(openLinks=False), title)
        self.fill(growing(self.page))
        self.resize(680, 620)

    def explain(self, topic: str) -> None:
        self.page.setMarkdown(resource("help", f"{topic}.md").read_text(encoding="utf-8"))
        self.show()

    def list_keys(self, menus: Iterable[tuple[str, Iterable[Action | None]]]) -> None:
        rows = []
        for menu, actions in menus:
            rows.append(f"<tr><td colspan=2><h3>{menu.replace('&', '')}</h3></td></tr>")
            for action in actions:
                if action and action.keys:
                    native = QKeySequence.SequenceFormat.NativeText
                    keys = " or ".join(QKeySequence(each).toString(native) for each in action.keys)
                    cells = (html.escape(action.key_hint or keys), html.escape(action.title))
                    rows.append("<tr><td width=220><b>{}</b></td><td>{}</td></tr>".format(*cells))
        self.page.setHtml(f"<table cellpadding=3>{''.join(rows)}</table>")
        self.show()
