"""The decision that mends an error of the segmentation."""

from collections.abc import Sequence

from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.evaluation.alignment import Reference
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Entry, Update
from harrisgui.project.analyses.words.analysis import WordAnalysis, guidance_of, relearnt
from harrisgui.project.evaluation.sections import texts_of
from harrisgui.project.evaluation.sides import Error, Sides
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.lines import LineDraft, line_between
from harrisgui.project.store.project import Project
from harrisgui.runtime import limits
from harrisgui.runtime.arrays import Ints, locate


def mend_words(
    project: Project, words: WordAnalysis, reference: Reference, sides: Sides, errors: Sequence[int]
) -> Step:
    """Verdicts on words come first, since they teach most. The places that they leave wrong get
    their cuts, and a place that no cut can reach, as inside a number, gets its whole line."""
    draft, corpus, lexicon = Draft(project), project.corpus, project.lexicon
    judged = _judge_words(draft, words.tokens, reference, [sides.errors[each] for each in errors])
    trial = lexicon.updated(Update(lexicon.revision, False, judged, {}, {}))
    tokens = relearnt(words, guidance_of(corpus, project.settings, trial)).tokens
    places, lines = sides.places(errors), set()
    for start, end in zip(places.starts.tolist(), places.ends.tolist(), strict=True):
        ours, gold = (_within(each.starts, start, end) for each in (tokens, reference.spans))
        if ours == gold:
            continue
        if all(_can_be_decided(tokens, offset) for offset in ours ^ gold):
            for offset in sorted(_within(tokens.units.starts, start, end)):
                if _can_be_decided(tokens, offset):
                    gap = Subject.of_span(corpus.span(offset, offset))
                    draft.answer_about(gap, Question.CUT, offset in gold)
        else:
            lines.add(line_between(corpus, *corpus.line_around(start)))
    for line in sorted(lines):
        inside = slice(*reference.spans.starts.searchsorted(line))
        LineDraft(draft).approve([line], texts_of(corpus.text, reference.spans[inside]))
    what = named(["|".join(sides.errors[each].gold) for each in errors], "errors")
    return draft.step(f"follow the gold on {what}" + ", with the lines around it" * bool(lines))


def _judge_words(
    draft: Draft, tokens: Tokens, reference: Reference, errors: Sequence[Error]
) -> dict[str, Entry]:
    """Accept a gold word that was cut up or never found, and reject a word that runs over the
    gold's cuts and that it never has. The user's own verdicts stay.

    Returns the entries as they will be."""
    key, judged = draft.lexicon.key, dict[str, Entry]()
    in_gold = set(map(key, set(texts_of(draft.project.corpus.text, reference.spans))))
    for _, found, gold in errors:
        is_over_cut = len(gold) == 1
        wrong = [
            form for form in found if key(form) not in in_gold and not any(form in g for g in gold)
        ]
        right = [form for form in gold if is_over_cut or not tokens.count(form)]
        for forms, status in ((right, Status.ACCEPTED), (wrong, Status.REJECTED)):
            for form in forms:
                if not _may_be_entry(form):
                    continue
                entry = draft.entry(form)
                if entry.id in judged or entry.word or entry.joined or entry.disputed:
                    continue
                if entry.status == Status.UNDECIDED or status == entry.status:
                    (draft.set_join if is_over_cut else draft.set_status)(entry, status)
                    judged[entry.id] = entry._replace(word=status, joined=status * is_over_cut)
    return judged


def _may_be_entry(form: str) -> bool:
    return any(map(str.isalpha, form)) and len(form) <= limits.FORM_CHARACTERS


def _within(offsets: Ints, first: int, last: int) -> set[int]:
    return set(offsets[locate(offsets, first) : locate(offsets, last + 1)].tolist())


def _can_be_decided(tokens: Tokens, offset: int) -> bool:
    gap = tokens.units.gap_at(offset)
    return bool(gap and tokens.units.may_join(gap))
