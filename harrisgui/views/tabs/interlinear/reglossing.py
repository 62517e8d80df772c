"""The dialog that changes a word's analysis wherever it has been approved."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from harrisgui.project.analyses.glosses.glossing import GlossedWord
from harrisgui.project.analyses.senses.glosses import regloss_word
from harrisgui.project.analyses.senses.planning import Planned
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.typed_glosses import KnownMorphs, typed_analysis
from harrisgui.views.dialogs.change import ChangeDialog
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import Choice, field


def ask_to_regloss(
    session: Session, parent: QWidget, word: GlossedWord, known: KnownMorphs
) -> None:
    typed, scopes = field("Morphs and glosses"), {False: "Every approved occurrence"}
    typed.setText(typed_analysis(word.analysis, word.form))
    if word.analysis and not word.is_guess:
        scopes = {True: f"Those that read {named([word.lines[1]])}", **scopes}
    scope = Choice("Where", scopes)

    def plan() -> Callable[[Draft], Planned]:
        text, only = typed.text(), word.analysis if scope.value else None
        return lambda draft: regloss_word(draft, word.form, known.read(text, word.form), only)

    dialog = ChangeDialog(session, parent, f"Change the gloss of {named([word.form])}", "Change")
    dialog.ask("The morphs, a space, and a gloss for each: ev-ler house-PL.", plan, typed, scope)
