"""How a status is shown: always by a sign or a word, and never by colour alone."""

from PySide6.QtGui import QColor

from harrisgui.lexicon.model.decisions import Status
from harrisgui.views.widgets.theme import Theme

SIGNS: dict[str, str] = {
    Status.UNDECIDED: "",
    Status.ACCEPTED: "✓",
    Status.REJECTED: "✗",
    Status.UNWANTED: "−",
    Status.DISPUTED: "≠",
}
MEANINGS: dict[str, str] = {
    Status.UNDECIDED: "not yet reviewed",
    Status.ACCEPTED: "accepted",
    Status.REJECTED: "rejected",
    Status.UNWANTED: "a word, but not wanted",
    Status.DISPUTED: "reviewers disagree",
}


def status_colour(status: str, theme: Theme) -> QColor:
    colours: dict[str, str] = {
        Status.ACCEPTED: theme.accepted,
        Status.REJECTED: theme.rejected,
        Status.DISPUTED: theme.orange,
    }
    return QColor(colours.get(status, theme.muted))
