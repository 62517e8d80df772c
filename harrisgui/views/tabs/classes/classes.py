"""Do these words belong together? The evidence is the contexts that they share."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent

from harrisgui.corpus.search.concordance import find_in_words
from harrisgui.corpus.text import fold
from harrisgui.engine.word_classes.classes import METHODS, MOST_CLASSES, shared_contexts
from harrisgui.project.analyses.classes.analysis import Classes, WordClass
from harrisgui.project.analyses.classes.steps import (
    add_member,
    merge_classes,
    name_class,
    remove_members,
)
from harrisgui.project.analyses.senses.parts_of_speech import give_part_of_speech
from harrisgui.project.analyses.words.steps import absence
from harrisgui.project.review.items import Item
from harrisgui.runtime.batches import paced
from harrisgui.runtime.progress import Progress
from harrisgui.views.dialogs.change import ChangeDialog
from harrisgui.views.review.lookup import Finder
from harrisgui.views.review.queue_table import Columns
from harrisgui.views.review.queue_view import QueueView
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.actions import Offers
from harrisgui.views.widgets.controls import (
    button,
    column,
    field,
    frame,
    growing,
    number,
    splitter,
    titled,
    tool_strip,
)
from harrisgui.views.widgets.virtual_table import TextTable

_Rows = list[tuple[object, ...]]
_FILLERS_SHOWN = 30
_DELETING = (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)


class ClassesView(QueueView[Classes, WordClass | None]):
    name = "classes"
    answers = ("Keep", "Not a class")
    first_step = (
        "Do these words behave alike? Press E to name the class, "
        "or R if they do not. Delete takes a clicked word out."
    )
    no_items = "There is too little text for classes."
    columns = Columns("Class")
    queue_width = 360

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._wanted_member: str | None = None
        self._returning_to: str | None = None  # a member, once an undo has brought it back
        self._members_of: str | None = None
        self.panel.model.titles[3], self.panel.model.tips[3] = "Words", "How many words it has"
        self.members = TextTable("Members", self.look, {"Word": 0, "Count": 70, "Also in": 110})
        self.contexts = TextTable(
            "Shared contexts", self.look, {"Context": 170, "Words": 62, "Which": 0}, (0, 2)
        )
        self.method = self.setting_choice("class_method", "Method", METHODS)
        self.count = number(
            "Number of classes", 2, MOST_CLASSES, tip="How many the default method makes"
        )
        self.count.setSuffix(" classes")
        self._show_count()
        session.settings_changed.connect(self._show_count)
        self.count.valueChanged.connect(self._change_count)
        strip = tool_strip(
            button(
                "Name  E",
                self.edit,
                tip="A class that you name or edit is kept. That accepts none of its words.",
            ),
            button(
                "Merge  M",
                self.merge_classes,
                tip="Merge the classes that are selected in the queue",
            ),
            button(
                "Part of speech…",
                self.give_part_of_speech,
                tip="Give the words of this class its name, or another, as their part of speech",
            ),
            self.notice,
            self.count,
            self.method,
        )
        self.add_button = button("Add…", self._add, "link", "Add a word to this class")
        self.remove_button = button(
            "Remove", self.remove_entries, "link", "Remove the selected words"
        )
        self.split_button = button(
            "Split off",
            lambda: self._take_out(split=True),
            "link",
            "Make the selected words a class",
        )
        left = titled(
            "Members", self.members, beside=(self.add_button, self.remove_button, self.split_button)
        )
        panes = splitter(
            "classes evidence",
            False,
            (left, 380, False),
            (titled("Shared contexts", self.contexts), 540, True),
        )
        self.assemble(frame(column(strip, growing(panes), gap=0)))
        self.members.selectionModel().currentRowChanged.connect(lambda: self.look_up())
        self.members.installEventFilter(self)
        self.members.clicked.connect(self._note_pick)

    @property
    def classes(self) -> Mapping[str, WordClass]:
        return self.found.by_id if self.found else {}

    def finder(self, found: Classes, item: Item) -> Finder:
        return partial(find_in_words, found.analysis.tokens, [*filter(None, [self.current_form()])])

    def current_form(self) -> str | None:
        at = self.members.currentIndex().row()
        return str(self.members.rows[at][0]) if at >= 0 else None

    def selected_words(self) -> list[str]:
        return [str(self.members.rows[at][0]) for at in self.members.selected_rows()]

    def reveal(self, form: str) -> None:
        self._wanted_member = form
        for at, item in enumerate(self.panel.model.items):
            if item.identity in self.classes and fold(form) in map(
                fold, self.classes[item.identity].members
            ):
                self.panel.table.go_to(at)
                return self.show_evidence(item)
        if self.panel.model.items:
            self._wanted_member = None
            self.session.said.emit(f"“{form}” is in none of these classes.")
        return None

    def whereabouts(self) -> Callable[[], object]:
        to_the_class, member = super().whereabouts(), self.current_form()

        def go_back() -> None:
            to_the_class()
            self._returning_to = member
            self.show_evidence(self.panel.table.current)

        return go_back

    def show_result(self, found: Classes | None) -> None:
        if found:
            self.show_notice(found.analysis.notice)

    def _show_count(self) -> None:
        settings = self.session.settings
        self.count.setEnabled(settings.class_method == "default")
        with QSignalBlocker(self.count):
            self.count.setValue(settings.class_count)

    def show_evidence(self, item: Item | None) -> None:
        analysis, every = self.found.analysis if self.found else None, list(self.classes.values())
        if self._wanted_member and item and not self._has(item, self._wanted_member):
            return self.reveal(self._wanted_member)
        shown = self.classes.get(item.identity) if item else None
        if (identity := item.identity if item else None) != self._members_of:
            self._members_of = identity  # or a key could take one class's word out of another
            self.members.show_rows([])
            self.contexts.show_rows([])
        by_slots = self.session.settings.class_method != "default"
        directed = "\u202b{}\u202c" if self.look.right_to_left else "{}"

        def work(progress: Progress) -> tuple[_Rows, _Rows]:
            if shown is None or analysis is None:
                return [], []
            own, elsewhere = set(shown.members), defaultdict(list)
            for other in paced(every):
                for form in own.intersection(other.members) if other is not shown else ():
                    elsewhere[form].append(other.title)
            words = [analysis.word_of[fold(form)] for form in shown.members if analysis.count(form)]
            sides = [
                each
                for reach in ((1, 0), (0, 1))
                for each in shared_contexts(analysis.sequence, words, *reach)
            ]
            slots = shared_contexts(analysis.sequence, words, 2, 2) if by_slots else []
            slots += sorted(sides, key=lambda each: -len(each.fillers))
            return (
                [
                    (form, analysis.count(form), "; ".join(elsewhere[form][:5]))
                    for form in paced(shown.members)
                ],
                [
                    (
                        directed.format(f"{each.left} __ {each.right}".strip()),
                        len(each.fillers),
                        "  ".join(each.fillers[:_FILLERS_SHOWN]),
                    )
                    for each in slots
                ],
            )

        return self.session.jobs.start(self.members, work, self._show_rows)

    def offers(self) -> Offers:
        return super().offers() | {
            "edit": self.edit,
            "merge_classes": self.merge_classes,
            "remove_entries": self.remove_entries,
        }

    def edit(self) -> None:
        if chosen := self._current_class():
            advice = "Type a name for this class."
            self.begin_edit(chosen.name, advice, lambda now, name: name_class(now, chosen, name))

    def give_part_of_speech(self) -> None:
        if chosen := self._current_class():
            dialog = ChangeDialog(self.session, self, "Give these words a part of speech", "Give")
            dialog.nouns, typed = ("entry", "entries"), field("Part of speech")
            typed.setText(chosen.name)
            dialog.ask(
                "It goes to the senses that have none; for a glossed word, to that of its stem.",
                lambda: partial(give_part_of_speech, forms=chosen.members, pos=typed.text()),
                typed,
            )

    def merge_classes(self) -> None:
        items = self.panel.selection()
        chosen = [self.classes[item.identity] for item in items if item.identity in self.classes]
        if len(chosen) < 2:
            self.session.said.emit("Select two classes or more, with Shift or Ctrl, to merge them.")
        else:
            self.commit(
                lambda now: merge_classes(now, chosen), self.queue.size(items), advance=False
            )

    def remove_entries(self) -> None:
        self._take_out(split=False)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Among the members, Delete is about the selected words and not the whole class."""
        if not (isinstance(event, QKeyEvent) and event.key() in _DELETING):
            return False
        if event.type() == QEvent.Type.KeyPress and not event.isAutoRepeat():
            self.remove_entries()
        event.accept()
        return True

    def _change_count(self, count: int) -> None:
        self.session.change_settings(class_count=count)
        if self.count.underMouse():
            self.panel.setFocus()

    def _has(self, item: Item, form: str) -> bool:
        found = self.classes.get(item.identity)
        return found is not None and fold(form) in map(fold, found.members)

    def _current_class(self) -> WordClass | None:
        item = self.panel.table.current
        return self.classes.get(item.identity) if item else None

    def _add(self) -> None:
        if (chosen := self._current_class()) and (words := self.session.words):
            advice = "Type a word to add."
            self.begin_edit(
                "",
                advice,
                lambda now, form: add_member(now, chosen, form),
                advance=False,
                doubt=lambda form: absence(words.tokens, [form.strip()]),
            )

    def _take_out(self, split: bool) -> None:
        if (chosen := self._current_class()) and (forms := self.selected_words()):
            self.commit(
                lambda now: remove_members(now, chosen, forms, split),
                len(chosen.members),
                advance=False,
            )

    def _show_rows(self, rows: tuple[_Rows, _Rows]) -> None:
        wanted, self._wanted_member = (
            self._wanted_member or self.current_form() or "",
            None if rows[0] else self._wanted_member,
        )
        place = max(self.members.currentIndex().row(), 0)
        self.members.show_rows(rows[0], "Select a class.")
        self.contexts.show_rows(
            rows[1], "No two of these words share a context." if rows[0] else ""
        )
        forms = [fold(str(each[0])) for each in rows[0]]
        if self._returning_to and fold(self._returning_to) in forms:
            wanted, self._returning_to = self._returning_to, None
        if forms:
            stays = min(place, len(forms) - 1)
            self.members.go_to(forms.index(fold(wanted)) if fold(wanted) in forms else stays)
