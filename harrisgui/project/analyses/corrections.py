"""What a user types in the place of a word that the analysis got wrong."""

from collections.abc import Sequence

from harrisgui.corpus.concordance import find_occurrences
from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.decisions import Status, Step
from harrisgui.project.review.draft import Draft, Shown, checked_form, named
from harrisgui.project.store.project import Project


def words_typed(tokens: Tokens, typed: str) -> list[str]:
    """A space divides two words, unless they stand so in a text that has word spaces."""
    whole = checked_form(typed)
    is_spaced = tokens.units.orthography.spacing != "unspaced"
    return [whole] if is_spaced and " " in whole and _occurs(tokens, whole) else whole.split()


def absence(tokens: Tokens, forms: Sequence[str]) -> str | None:
    """A warning, since a form that the corpus lacks is most often a slip."""
    absent = next((form for form in forms if not _occurs(tokens, form)), None)
    return absent and f"{named([absent])} does not occur in the corpus"


def correct_word(project: Project, tokens: Tokens, wrong: str, typed: str) -> Step:
    """Accept the typed words, which the analysis may not have found, and reject `wrong`."""
    draft, forms = Draft(project), words_typed(tokens, typed)
    entries = list(map(draft.entry, forms))
    is_kept = draft.entry(wrong) in entries
    for entry in entries:
        set_accepted = draft.set_status if tokens.count(entry.form) else draft.set_join
        set_accepted(entry, Status.ACCEPTED)
    if is_kept:
        return draft.step(f"accept {named(forms)}")
    draft.set_status(draft.entry(wrong), Status.REJECTED, Shown(kept=False))
    return draft.step(f"correct {named([wrong])} to {named([' '.join(forms)])}")


def _occurs(tokens: Tokens, form: str) -> bool:
    return bool(tokens.count(form) or len(find_occurrences(tokens, form)))
