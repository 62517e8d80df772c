"""The dialogs in which an entry or a sense is merged, split, re-cut or removed."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from harrisgui.corpus.interlinear.glossed import Extent, Morph
from harrisgui.lexicon.model.articles import Sense, article_of, written
from harrisgui.lexicon.model.entries import Entry
from harrisgui.project.analyses.senses import entries
from harrisgui.project.analyses.senses.cuts import recut_morph
from harrisgui.project.analyses.senses.glosses import move_words
from harrisgui.project.analyses.senses.planning import Planned, title_of
from harrisgui.project.review.draft import Draft, named
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.dialogs.change import ChangeDialog
from harrisgui.views.session.session import Session
from harrisgui.views.widgets.controls import Choice, counted, field

Build = Callable[[Draft], Planned]
_LONGEST = 48  # letters of a choice
_FIRST_LETTERS, _MOST_OFFERED = 30, 20


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"


def _sense_titles(entry: Entry, but: str | None = None) -> dict[str, str]:
    numbered = enumerate(article_of(entry).senses, 1)
    return {
        e.key: _short(f"Sense {n}: {e.gloss or 'no gloss'}") for n, e in numbered if e.key != but
    }


def _told(entry: Entry) -> str:
    gloss = article_of(entry).gloss
    return _short(f"{title_of(entry)} ‘{gloss}’" if gloss else title_of(entry))


def _now(draft: Draft, entry: Entry) -> Entry:
    if not (found := draft.lexicon.entry(entry.id)):
        raise HarrisError(f"{named([entry.form])} is no longer in the lexicon")
    return found


def _on(entry: Entry, build: Callable[..., Planned], *details: object) -> Build:
    return lambda draft: build(draft, _now(draft, entry), *details)


class EntryChanges:
    def __init__(self, session: Session, parent: QWidget, visit: Callable[[str], object]) -> None:
        self._session, self._visit = session, visit
        self._dialog = partial(ChangeDialog, session, parent)

    def merge(self, entry: Entry, other: Entry | None = None, is_respelt: bool = False) -> None:
        title = f"Merge {named([title_of(entry)])} into another entry"
        dialog = self._dialog(title, "Merge")
        typed, which = field("Into", "its form, such as -ler"), Choice("Entry", {None: "—"})

        def offer() -> None:
            text, lexicon = typed.text().strip()[:_FIRST_LETTERS], self._session.lexicon
            found = entries.entries_written(lexicon, text) if text else []
            titles = {e: _told(e) for e in found[:_MOST_OFFERED] if e.id != entry.id}
            which.offer(titles or {None: "—"})

        def plan() -> Build:
            into = which.value

            def build(draft: Draft) -> Planned:
                if not into:
                    raise HarrisError("type the form of the entry that is to stay")
                return entries.merge_entries(draft, _now(draft, entry), _now(draft, into))

            dialog.then = lambda: self._visit(into.id)
            return build

        typed.textChanged.connect(offer)
        if other:
            typed.setText(written(other))
            which.display(other)
        advice = "Its senses and its words go to that entry, and its form becomes a variant there."
        if is_respelt:
            advice = "Another entry is spelt like this. Merge them, or keep both as homographs."
            dialog.cancel.setText("Keep both")
        dialog.ask(advice, plan, typed, which)
        if is_respelt:  # Enter has just saved the spelling, and may still be under a finger
            dialog.cancel.setDefault(True)
            dialog.cancel.setFocus()

    def merge_sense(self, entry: Entry, sense: Sense) -> None:
        into = Choice("Into", _sense_titles(entry, but=sense.key))
        self._dialog(f"Merge the sense {named([sense.gloss])}", "Merge").ask(
            "The other sense keeps its gloss, and gains this one's words and examples.",
            lambda: _on(entry, entries.merge_senses, sense.key, into.value),
            into,
        )

    def split_off(self, entry: Entry, sense: Sense) -> None:
        self._dialog(f"Make a homograph of the sense {named([sense.gloss])}", "Split off").ask(
            f"It becomes an entry {named([written(entry)])} of its own, with its words.",
            lambda: _on(entry, entries.split_off, sense.key),
        )

    def recut(self, entry: Entry, sense: Sense) -> None:
        typed, morph = field("Morphs and glosses"), Morph(written(entry), sense.gloss)
        typed.setText(f"{morph.bare} {morph.label}" if sense.gloss else morph.bare)
        self._dialog(f"Re-cut {named([title_of(entry)])} in all its words", "Re-cut").ask(
            "Type its morphs, a space and their glosses: ler-de PL-LOC. To move a cut or to take "
            "it out, type the neighbouring morph too.",
            lambda: _on(entry, recut_morph, sense.key, typed.text()),
            typed,
        )

    def move_lines(self, entry: Entry, places: Sequence[Extent], key: str) -> None:
        into = Choice("To", _sense_titles(entry))
        into.display(key)
        self._dialog(f"Move {counted(len(places), 'line')} to a sense", "Move").ask(
            "These are the lines that are selected in the concordance.",
            lambda: _on(entry, move_words, places, into.value),
            into,
        )

    def remove_sense(self, entry: Entry, sense: Sense) -> None:
        article, titles = article_of(entry), _sense_titles(entry, but=sense.key)
        heirs = {
            key: f"Go to {t.lower()[0]}{t[1:]}"
            for key, t in titles.items()
            if article.sense(key).gloss
        }
        fate = Choice("Its words", {None: "Are to be glossed again", **heirs})
        self._dialog(f"Remove the sense {named([sense.gloss])}", "Remove").ask(
            "The texts use this sense.",
            lambda: _on(entry, entries.remove_sense, sense.key, fate.value),
            fate,
        )

    def remove(self, chosen: Sequence[Entry]) -> None:
        def build(draft: Draft) -> Planned:
            now = (draft.lexicon.entry(each.id) for each in chosen)
            return entries.remove_entries(draft, list(filter(None, now)))

        what = named([title_of(each) for each in chosen], "entries")
        dialog, fates = self._dialog(f"Remove {what}", "Remove"), list[QWidget]()
        if len(chosen) == 1:
            fate = Choice(
                "Its words", {False: "Are to be glossed again", True: "Go to another entry…"}
            )

            def merge_instead() -> None:
                dialog.reject()
                self.merge(chosen[0])

            fate.activated.connect(lambda _: merge_instead() if fate.value else None)
            fates.append(fate)
        advice = "The texts use this. A word that is to be glossed again keeps its other glosses."
        dialog.ask(advice, lambda: build, *fates)
