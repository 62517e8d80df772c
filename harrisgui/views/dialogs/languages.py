"""Asks for the languages of a lexicon, and for its alphabet."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from harrisgui.corpus.readers.roles import NATIONAL
from harrisgui.corpus.writing.alphabets import Alphabet, checked_letters, usual_letters
from harrisgui.corpus.writing.languages import language_name
from harrisgui.lexicon.formats.incoming import Dictionary, Termbase
from harrisgui.lexicon.formats.markup import language_tag
from harrisgui.project.exchange.export import languages_of
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.dialogs.base import Dialog, form
from harrisgui.views.dialogs.language import LanguageField
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import STRETCH, Choice, counted, described, field, label

FORMS, GLOSSES = "Language of the forms", "Language of the glosses"
_AS_IN_FIELDWORKS = "For FieldWorks, give the code of your project's writing system"
_SAMPLED = 14


def language_field(name: str, tag: str = "") -> LanguageField:
    made = described(LanguageField(), name, _AS_IN_FIELDWORKS)
    made.setPlaceholderText("type its name or code")
    made.setMinimumWidth(220)
    made.display(tag)
    return made


def tag_in(field: LanguageField, required: bool = True) -> str:
    if (tag := language_tag(field.value, "")) or not (required or field.value):
        return tag
    field.setFocus()
    if field.value:
        raise HarrisError(
            f"“{field.value}” is not in the list of languages. One with no code is qaa-x-name."
        )
    raise HarrisError(f"Give the {field.accessibleName().lower()}.")


class LanguagesDialog(Dialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, "Languages and alphabet", "Save")
        self._session = session
        forms, glosses = languages_of(session.settings)
        self.forms, self.glosses = language_field(FORMS, forms), language_field(GLOSSES, glosses)
        self.alphabet = field("Alphabet")
        self.alphabet.setText(session.settings.alphabet)
        self.alphabet.setFont(session.look.text_font(0.92))
        self.sample = label(wrap=True)
        told = (
            "Type the letters in their order, with spaces between them: a b ch d. Letters joined "
            "by / count as one, as in a/aa. Accents that you leave out only settle ties."
        )
        self.fill(
            form(self.forms, self.glosses, self.alphabet),
            label(told, "muted", wrap=True),
            self.sample,
            STRETCH,
        )
        entries = list(session.lexicon.entries.values())
        self._sampled = [each.form for each in entries[:: len(entries) // _SAMPLED + 1]]
        self.forms.chosen.connect(self._show_order)
        self.alphabet.textChanged.connect(self._show_order)
        self._show_order()
        self.resize(620, 280)

    def confirm(self) -> None:
        try:
            forms, glosses = tag_in(self.forms, False), tag_in(self.glosses, False)
        except HarrisError as error:
            self.problem.setText(str(error))
            return
        remember_languages(self._session, forms, glosses, checked_letters(self.alphabet.text()))
        self.accept()

    def _show_order(self) -> None:
        language = self.forms.value or self._session.settings.language
        self.alphabet.setPlaceholderText(usual_letters(language) or "a b c d e …")
        order = Alphabet(checked_letters(self.alphabet.text()), language).order(self._sampled)
        self.sample.setText("  ·  ".join(self._sampled[at][:24] for at in order))


def remember_languages(
    session: Session, forms: str, glosses: str, alphabet: str | None = None
) -> None:
    settings = session.settings
    changes = {
        "writing_system": (forms, languages_of(settings)[0]),
        "gloss_language": (glosses, languages_of(settings)[1]),
        "alphabet": (settings.alphabet if alphabet is None else alphabet, settings.alphabet),
    }
    if values := {name: new for name, (new, old) in changes.items() if new != old}:
        session.change_settings(**values)


class GlossLanguageDialog(Dialog):
    chosen = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Add a gloss language", "Add")
        self.language = language_field("Language")
        self.fill(form(self.language))
        self.setMinimumWidth(460)

    def confirm(self) -> None:
        try:
            tag = tag_in(self.language)
        except HarrisError as error:
            self.problem.setText(str(error))
            return
        self.accept()
        self.chosen.emit(tag)


class FileLanguagesDialog(Dialog):
    """A file's languages are offered. A Toolbox file names none, so they are asked for."""

    chosen = Signal(str, str, str)  # of the forms, the main glosses and the national language

    def __init__(
        self, parent: QWidget, dictionary: Dictionary | Termbase, gloss_language: str
    ) -> None:
        super().__init__(parent, "Import", "Import")
        glosses = dictionary.gloss_languages
        self.forms = Choice(FORMS, {tag: language_name(tag) for tag in dictionary.languages})
        self.glosses = Choice(
            "Main gloss language", {tag: language_name(tag) for tag in glosses if tag}
        )
        self.glosses.display(gloss_language)
        self.english = language_field("Language of \\ge", gloss_language or "en")
        self.national = language_field("Language of \\gn")
        is_lift = bool(dictionary.languages)
        asked = {
            self.forms: is_lift,
            self.glosses: is_lift and bool(self.glosses.count()),
            self.english: not is_lift,
            self.national: NATIONAL in glosses and not is_lift,
        }
        self._asked = [each for each, is_asked in asked.items() if is_asked]
        heading = f"{dictionary.path.name} has {counted(len(dictionary.rows), 'entry', 'entries')}"
        told = "Every field is kept, in every language, and an export gives it back."
        if isinstance(dictionary, Termbase):
            told = "The terms of one language come in, with their equivalents in one other."
        self.fill(label(heading, "heading"), form(*self._asked), label(told, "muted"))
        self.setMinimumWidth(500)

    def confirm(self) -> None:
        try:
            forms, glosses, english, national = (
                ""
                if each not in self._asked
                else each.value
                if isinstance(each, Choice)
                else tag_in(each, False)
                for each in (self.forms, self.glosses, self.english, self.national)
            )
        except HarrisError as error:
            self.problem.setText(str(error))
            return
        self.accept()
        self.chosen.emit(forms, glosses or english, national)
