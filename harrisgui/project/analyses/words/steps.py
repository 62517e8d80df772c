"""What a user puts in the place of a word that the analysis got wrong."""

from collections.abc import Container, Sequence

from harrisgui.corpus.search.concordance import find_occurrences
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.segmentation.segmenter import Segmentation
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.project.review.draft import VERBS, Draft, Shown, checked_form, named
from harrisgui.project.store.project import Project
from harrisgui.runtime.arrays import locate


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


def divisions(segmentation: Segmentation, start: int, end: int) -> tuple[list[str], int]:
    """A span with a space at each of its gaps in turn, and which of those is likeliest."""
    units, text = segmentation.tokens.units, segmentation.tokens.corpus.text
    gaps = range(locate(units.starts, start + 1), locate(units.starts, end))
    ways = [f"{text[start : units.ends[gap - 1]]} {text[units.starts[gap] : end]}" for gap in gaps]
    return ways, int(segmentation.probability[gaps.start : gaps.stop].argmax()) if ways else 0


def extended(tokens: Tokens, start: int, end: int, step: int) -> tuple[int, int] | None:
    """A span with the unit before it (-1) or after it (1); the word, where spaces give words."""
    units = tokens.units
    first, stop = locate(units.starts, start), locate(units.starts, end)
    if not units.may_join(first if step < 0 else stop):
        return None
    beside = first - 1 if step < 0 else stop
    left, right = int(units.starts[beside]), int(units.ends[beside])
    if units.orthography.words_are_given and (token := tokens.at(left)) is not None:
        left, right = int(tokens.starts[token]), int(tokens.ends[token])
    return min(start, left), max(end, right)


def _occurs(tokens: Tokens, form: str) -> bool:
    return bool(tokens.count(form) or len(find_occurrences(tokens, form)))


def judge_words(
    project: Project, words: Sequence[tuple[str, Shown]], status: Status, joins: Container[str] = ()
) -> Step:
    draft = Draft(project)
    for form, shown in words:
        is_join = form in joins and status != Status.UNDECIDED
        (draft.set_join if is_join else draft.set_status)(draft.entry(form), status, shown)
    return draft.step(VERBS[status].format(named([form for form, _ in words])))


def toggle_cut(project: Project, segmentation: Segmentation, gap: int) -> Step:
    """Overrule the analysis at a gap, or hand the gap back to it."""
    units = segmentation.tokens.units
    offset = int(units.starts[gap])
    subject = Subject.of_span(project.corpus.span(offset, offset))
    where = named([f"{units.text(gap - 1, gap)}|{units.text(gap, gap + 1)}"])
    draft = Draft(project)
    if project.lexicon.value(subject, Question.CUT) is not None:
        draft.answer_about(subject, Question.CUT, None)
        return draft.step(f"leave {where} to the analysis")
    cut = not segmentation.cuts[gap]
    shown = Shown(segmentation.segmenter.settings.method, float(segmentation.probability[gap]))
    draft.answer_about(subject, Question.CUT, cut, shown)
    return draft.step(f"{'force' if cut else 'forbid'} the cut {where}")
