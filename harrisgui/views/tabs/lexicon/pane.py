"""The pane beside the table, which shows and edits the current entry whole."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, QStringListModel, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QScrollArea, QWidget

from harrisgui.corpus.writing.languages import language_tag
from harrisgui.lexicon.model.articles import MAIN, Article, Example, Sense, article_of
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.headwords import headword_of
from harrisgui.lexicon.model.morph_types import FIELDWORKS_TYPES
from harrisgui.lexicon.storage.originals import gloss_language_of
from harrisgui.project.exchange.overview import Overview, Suggestions
from harrisgui.project.review import senses
from harrisgui.project.review.morph_entries import links_of
from harrisgui.views.session.session import Session
from harrisgui.views.tabs.lexicon.contents import (
    entry_contents,
    of_article,
    of_column,
    sense_contents,
)
from harrisgui.views.tabs.lexicon.fields import Content, Edit, Field, PaneKeys, titled_row
from harrisgui.views.tabs.lexicon.links import EntryLinks
from harrisgui.views.tabs.lexicon.model import shown_form, shown_status
from harrisgui.views.tabs.lexicon.sense_card import SenseCard
from harrisgui.views.tabs.lexicon.suggested import SuggestedGlosses
from harrisgui.views.widgets.controls import (
    STRETCH,
    Choice,
    ElidedLabel,
    button,
    column,
    described,
    frame,
    growing,
    label,
    restyle,
    row,
)

_TYPES = {name: name for name in FIELDWORKS_TYPES} | {"stem": "stem (an ordinary word)"}
_IN_LINE = 8  # pixels by which a field's text is indented
_MOST_PARTS = 4


class EntryPane(QScrollArea):
    edited = Signal(str, object)  # an entry's UUID, and an Edit
    entry_wanted = Signal(str)
    language_wanted = Signal()
    sense_menu_wanted = Signal(object)  # its card
    removal_wanted = Signal(object)  # the card of a sense that the texts use
    words_wanted = Signal(object, str)  # a sense's occurrences, and its gloss

    def __init__(self, session: Session) -> None:
        super().__init__()
        described(self, "Entry")
        self._session, self._look = session, session.look
        self._entry: Entry | None = None
        self._overview = Overview()
        self._languages: Sequence[str] = ()
        self._added_languages: list[str] = []
        self._active = 0  # the place of the sense that commands act on
        self._parts_of_speech = QStringListModel(self)
        self._wanted_sense: str | None = None
        self.keys = PaneKeys(self)
        self.keys.moved.connect(self._move)
        self.title, self.state = growing(ElidedLabel()), label(role="muted")
        self.fields = {name: self._new_field() for name in entry_contents(Entry("", ""), Article())}
        self.type = Choice("Morph type", _TYPES, "As FieldWorks names them", "inline")
        self.type.activated.connect(
            lambda _: self._edit(of_column("fieldworks_type")(self.type.value))
        )
        self.type.installEventFilter(self)
        self.cards: list[SenseCard] = []
        self._cards = column(gap=8)
        self.headword = EntryLinks("Form of", self.entry_wanted.emit)
        self.parts = EntryLinks("Parts", self.entry_wanted.emit)
        self.suggested = SuggestedGlosses(session, self, self._edit)
        self.forms = growing(label(wrap=True))
        self.forms.setContentsMargins(_IN_LINE, 5, 0, 4)
        self._forms = titled_row(label("Forms", "muted"), self.forms)
        self.remarks = label(role="muted", wrap=True)
        adding = row(
            button("Add a sense", self.add_sense, "link", "Ctrl+N"),
            STRETCH,
            button("Add a gloss language…", self.language_wanted.emit, "link"),
            margins=(5, 0, 1, 0),
            gap=0,
        )
        form, *others, note = (each.row for each in self.fields.values())
        typed = titled_row(label("Morph type", "muted"), growing(self.type))
        related = self.headword.row, self.parts.row, self._forms, self.suggested.row
        above = column(form, typed, *others, *related, note, margins=(11, 0, 7, 0), gap=1)
        head = row(self.title, self.state, margins=(11, 0, 7, 0))
        below = row(self.remarks, margins=(11, 0, 7, 0))
        self._body = frame(column(head, above, self._cards, adding, below, gap=8))
        self._hint = label("Select an entry to give it senses and examples.", "muted", wrap=True)
        self.setWidget(
            frame(column(self._hint, self._body, STRETCH, margins=(8, 10, 8, 8)), "page")
        )
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(320)
        self._look.changed.connect(self._show)
        session.lexicon_changed.connect(self._follow_lexicon)
        self._show()

    @property
    def has_the_keys(self) -> bool:
        focused = QApplication.focusWidget()
        return focused is not None and self.isAncestorOf(focused)

    @property
    def active(self) -> SenseCard:
        """That of the sense which commands act on."""
        return self.cards[self._active]

    def display(self, entry: Entry | None) -> None:
        if (entry and entry.id) != (self._entry and self._entry.id):
            self.save()
            self._overview, self._active = Overview(), 0
            self.verticalScrollBar().setValue(0)
        self._entry = entry
        self._show()

    def show_overview(self, overview: Overview) -> None:
        self._overview = overview
        self._show()

    def offer(self, vocabulary: Suggestions) -> None:
        self._parts_of_speech.setStringList(list(vocabulary.parts_of_speech))
        if vocabulary.languages != self._languages:
            self._languages = vocabulary.languages
            self._show()

    def add_language(self, tag: str) -> None:
        self._added_languages.append(tag)
        self._show()
        self._enter_sense(self._active, tag)

    def begin(self) -> None:
        self._enter_sense(self._active)

    def save(self) -> None:
        for each in self._every_field():
            each.save()

    def add_sense(self) -> None:
        self.save()
        if self._entry and (article := article_of(self._entry)).senses:
            key = senses.new_sense_key(article)
            self._edit(of_article("add a sense to {}", senses.with_new_sense(key)))
            self._go_to_sense(key)
        else:
            self.begin()

    def move_sense(self, places: int, card: SenseCard | None = None) -> None:
        self.save()
        if self._entry:
            key = (card or self.cards[self._active]).key
            self._edit(of_article("move a sense of {}", senses.with_sense_moved(key, places)))
            self._go_to_sense(key)

    def remove_sense(self, card: SenseCard | None = None) -> None:
        self.save()
        if self._entry:
            card = card or self.active
            if card.key in links_of(self._entry).values():
                self.removal_wanted.emit(card)
            else:
                self._edit(of_article("remove a sense of {}", senses.without_sense(card.key)))

    def take_example(self, example: Example) -> None:
        """In place of the example that has the focus, or else as one more."""
        self.save()
        if not self._entry:
            return
        card = self.cards[self._active]
        examples = article_of(self._entry).sense(card.key).examples
        replaced = (
            each.key for at, each in enumerate(examples) if card.fields["example", at].hasFocus()
        )
        change = senses.with_other_example(
            card.key, next(replaced, None), example.text, example.translation
        )
        self._edit(of_article("choose an example for {}", change))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A click that misses a field must not leave the keys with the table, where they decide."""

        def distance(field: Field) -> int:
            return abs(field.mapTo(self, field.rect().center()).y() - round(event.position().y()))

        if self._entry:
            _form, *others = self._every_field()
            min(others, key=distance).setFocus(Qt.FocusReason.MouseFocusReason)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The list of morph types takes the fields' keys too."""
        if isinstance(watched, Choice) and event.type() == QEvent.Type.Wheel:
            event.ignore()
            return True
        is_press = isinstance(watched, Choice) and event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent):
            return self.keys.take(event) or self._opens_types(event)
        return super().eventFilter(watched, event)

    def _opens_types(self, event: QKeyEvent) -> bool:
        """A stray letter must not change the type unseen."""
        if event.text().strip() and event.text().isprintable():
            self.type.showPopup()
            self.type.view().keyboardSearch(event.text())
            return True
        return event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Home, Qt.Key.Key_End)

    def _new_field(self) -> Field:
        made = Field(self.keys)
        made.edited.connect(self.edited)
        made.entered.connect(self._follow_focus)
        return made

    def _edit(self, edit: Edit) -> None:
        if self._entry:
            self.edited.emit(self._entry.id, edit)

    def _every_field(self) -> list[Field]:
        shown = (card for card in self.cards if not card.isHidden())
        return [*self.fields.values(), *(each for card in shown for each in card.fields.values())]

    def _move(self, steps: int) -> None:
        """Past either end, the keys go back to the table."""
        self.save()  # which may add a field, such as an example's translation
        first, *others = self._every_field()
        stops: list[QWidget] = [first, self.type, *others]
        at = next((at for at, each in enumerate(stops) if each.hasFocus()), -1) + steps
        if 0 <= at < len(stops):
            stops[at].setFocus(Qt.FocusReason.TabFocusReason)
        else:
            self.keys.left.emit()

    def _enter_sense(self, place: int, language: str = MAIN) -> None:
        if self._entry:
            fields = self.cards[place].fields
            field = fields.get(("gloss", language)) or fields["gloss", MAIN]
            field.setFocus(Qt.FocusReason.TabFocusReason)

    def _go_to_sense(self, key: str) -> None:
        """Once it is saved, which may take a moment."""
        self._wanted_sense = key
        if not self._session.writer.saving:
            self._follow_lexicon()

    def _follow_lexicon(self) -> None:
        if self._entry and self.isVisible():
            self.display(self._session.lexicon.entry(self._entry.id))
        key, self._wanted_sense = self._wanted_sense, None
        for place, card in enumerate(self.cards):
            if card.key == key and not card.isHidden():
                self._enter_sense(place)

    def _follow_focus(self) -> None:
        for place, card in enumerate(self.cards):
            if card.isAncestorOf(self.focusWidget()):
                self._active = place
        self._mark_active()
        self._session.jobs.after((self, "scroll"), 0, self._scroll_to_focus)

    def _scroll_to_focus(self) -> None:
        if (focused := QApplication.focusWidget()) and self.isAncestorOf(focused):
            self.ensureWidgetVisible(focused, 0, 40)

    def _mark_active(self) -> None:
        several = sum(not card.isHidden() for card in self.cards) > 1
        for place, card in enumerate(self.cards):
            restyle(card, "active", several and place == self._active)

    def _show(self) -> None:
        entry = self._entry
        if not entry and self.has_the_keys:
            self.keys.left.emit()
        self._hint.setVisible(not entry)
        self._body.setVisible(bool(entry))
        if not entry:
            return
        article = article_of(entry)
        self.title.setFont(self._look.text_font(1.55, bold=True))
        self.title.setText(shown_form(entry))
        self.state.setText(shown_status(entry))
        for name, content in entry_contents(entry, article).items():
            self._fill(self.fields[name], entry, content)
        if article.type != self.type.value:
            self.type.offer(_TYPES | {article.type: _TYPES.get(article.type, article.type)})
            self.type.display(article.type)
        self._show_senses(entry, article)
        self._show_links(entry)
        self.suggested.display(entry, [form for form, _ in self._overview.forms])
        self.forms.setText(",  ".join(f"{form}\u00a0{n:,}" for form, n in self._overview.forms))
        self._forms.setVisible(len(self._overview.forms) > 1)
        self.remarks.setText("\n".join(self._overview.remarks))

    def _fill(self, field: Field, entry: Entry, content: Content) -> None:
        font = self._look.text_font(0.92) if content.is_vernacular else QApplication.font()
        field.display(entry.id, content, font)

    def _show_senses(self, entry: Entry, article: Article) -> None:
        shown = article.senses or (Sense(),)
        focused = QApplication.focusWidget()
        while len(self.cards) < len(shown):
            self.cards.append(card := SenseCard(len(self.cards) + 1, self._new_field))
            card.moved.connect(partial(self.move_sense, card=card))
            card.removed.connect(partial(self.remove_sense, card))
            card.menu_wanted.connect(partial(self.sense_menu_wanted.emit, card))
            card.words_wanted.connect(partial(self._show_words, card))
            self._cards.addWidget(card)
        main = gloss_language_of(entry) or language_tag(self._session.settings.gloss_language)
        languages = [*self._languages, *self._added_languages]
        for place, (card, sense) in enumerate(zip(self.cards, shown, strict=False)):
            uses = self._overview.senses
            usual = None if sense.examples else self._overview.examples.get(sense.key)
            contents = dict(sense_contents(sense, main, languages, usual.text if usual else ""))
            card.show_use(len(uses.get(sense.key, ())) if uses else None, usual)
            card.key = sense.key
            card.arrange(contents, place, len(article.senses))
            for where, content in contents.items():
                self._fill(card.fields[where], entry, content)
            card.fields["pos", ""].complete_from(self._parts_of_speech)
        for place, card in enumerate(self.cards):
            card.setVisible(place < len(shown))
        self._active = min(self._active, len(shown) - 1)
        self._mark_active()
        if isinstance(focused, Field) and not focused.isVisible() and self.isVisible():
            self.begin()

    def _show_words(self, card: SenseCard) -> None:
        if self._entry and (found := self._overview.senses.get(card.key)):
            self.words_wanted.emit(found, article_of(self._entry).sense(card.key).gloss)

    def _show_links(self, entry: Entry) -> None:
        lexicon = self._session.lexicon
        parts = (lexicon.entry(each["entry"]) for each in entry.parsed("split") or ())
        self.parts.show_entries(list(filter(None, parts))[:_MOST_PARTS])
        headword = headword_of(entry, lexicon)
        self.headword.show_entries([headword] if headword and headword.id != entry.id else [])
