"""The steps that make two spellings one word, and that also correct the texts."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from harrisgui.corpus.writing.variants import preferred_spelling
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.storage.originals import is_imported
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES
from harrisgui.project.analyses.glosses.carrying import following
from harrisgui.project.analyses.spellings.analysis import Pair, Spellings
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.review.corrections import (
    LineCorrection,
    correct_lines,
    correction_at,
    revisings_of,
)
from harrisgui.project.review.draft import UNPROMPTED, Draft, Shown, checked_form, named
from harrisgui.project.review.spellings import (
    DecidedPair,
    decided_pairs,
    pair_keys,
    pair_subject,
    variant_groups,
)
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.errors import HarrisError

_METHOD = "edits"


class SpellingDraft:
    """Answers about pairs, each of which knows those before it."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self._orthography = draft, draft.project.settings.orthography
        decided = decided_pairs(draft.lexicon)
        self._number = decided[-1].number if decided else 0
        # Other settings may have given one pair several subjects.
        self._subjects = defaultdict[tuple[str, str], list[Subject]](list)
        for each in decided:
            keys = pair_keys(each.variant, each.preferred, self._orthography)
            self._subjects[keys].append(each.subject)
        self._decided = decided
        self.groups = variant_groups(decided, self._orthography)
        self._named: set[str] = set()  # the forms that entries get in this step
        self._respelt: set[str] = set()  # and those entries

    def answer(self, pairs: Sequence[Pair], status: Status, shown: Sequence[Shown] = ()) -> None:
        pairs = [Pair(checked_form(each.variant), checked_form(each.preferred)) for each in pairs]
        keys = [pair_keys(each.variant, each.preferred, self._orthography) for each in pairs]
        replaced = {subject for own in keys for subject in self._subjects.get(own, ())}
        if replaced:
            self._decided = [each for each in self._decided if each.subject not in replaced]
            self.groups = variant_groups(self._decided, self._orthography)
        for at, (pair, own) in enumerate(zip(pairs, keys, strict=True)):
            if own[0] == own[1]:
                raise HarrisError(f"{named([pair.variant])} is already the same spelling as that")
            self._answer(pair, own, status, shown[at] if at < len(shown) else UNPROMPTED)

    def _answer(self, pair: Pair, keys: tuple[str, str], status: Status, shown: Shown) -> None:
        draft, (*others, subject) = self.draft, self._subjects.get(keys) or [pair_subject(keys)]
        for each in others:
            draft.answer_about(each, Question.SPELLING, None)
        earlier = draft.lexicon.value(subject, Question.SPELLING) or {}
        respelt = earlier.get("respelt")
        if respelt and (status != Status.ACCEPTED or earlier["of"] != pair.preferred):
            self._give_back(respelt)
            respelt = None
        if status == Status.UNDECIDED:
            if earlier:
                draft.answer_about(subject, Question.SPELLING, None)
            return
        self._number += 1
        is_same = status == Status.ACCEPTED
        value = {
            "form": pair.variant,
            "of": pair.preferred,
            "same": is_same,
            "number": self._number,
        }
        if is_same:
            former = self.groups.name(pair.variant)
            self.groups.join(pair.variant, pair.preferred)
            if respelt := respelt or self._respell(former, self.groups.name(former)):
                value["respelt"] = respelt
        draft.answer_about(subject, Question.SPELLING, value, shown)
        self._subjects[keys] = [subject]
        self._decided.append(DecidedPair(self._number, subject, *pair[:2], status))

    def _respell(self, old: str, new: str) -> dict[str, str] | None:
        lexicon = self.draft.lexicon
        entry = entry_to_respell(lexicon, old, new)
        if not entry or entry.id in self._respelt or lexicon.key(new) in self._named:
            return None
        self.draft.respell(entry, new, entry.morph_type)
        self._respelt.add(entry.id)
        self._named.add(lexicon.key(new))
        return {"entry": entry.id, "from": entry.form, "to": new}

    def _give_back(self, respelt: dict[str, str]) -> None:
        lexicon = self.draft.lexicon
        entry = lexicon.entry(respelt["entry"])
        if entry and entry.form == respelt["to"] and not lexicon.find(respelt["from"]):
            self.draft.respell(entry, respelt["from"], entry.morph_type)
            self._respelt.add(entry.id)


def entry_to_respell(lexicon: Lexicon, variant: str, preferred: str) -> Entry | None:
    """A word's only entry takes the preferred spelling. A refusal and a cut into morphs are about
    the very letters, and a dictionary's entry is its maker's, so those stay as they are."""
    entries = lexicon.homographs(variant)
    if len(entries) != 1 or lexicon.find(preferred):
        return None
    (entry,) = entries
    stays = entry.status in (Status.REJECTED, Status.DISPUTED) or entry.parsed("morphs")
    return None if stays or is_imported(entry) else entry


def judge_spellings(
    project: Project, pairs: Sequence[Pair], status: Status, are_proposals: bool = True
) -> Step:
    drafted, is_kept = SpellingDraft(Draft(project)), status == Status.ACCEPTED
    shown = [Shown(_METHOD, each.confidence, is_kept if are_proposals else None) for each in pairs]
    drafted.answer(pairs, status, shown)
    return drafted.draft.step(_described(pairs, status))


def spell_both(project: Project, pair: Pair, typed: str) -> Step:
    """The two are one word, under a spelling that may be neither."""
    key, typed = project.settings.orthography.folded, checked_form(typed)
    pair = pair.turned if key(typed) == key(pair.variant) else pair
    is_third = key(typed) != key(pair.preferred)
    pairs = [Pair(pair.preferred, typed), pair] if is_third else [pair._replace(preferred=typed)]
    step = judge_spellings(project, pairs, Status.ACCEPTED, are_proposals=False)
    return Step(f"count {named([pair.variant])} as {named([typed])}", step.decisions)


def typed_pair(found: Spellings, typed: str) -> Pair:
    forms = checked_form(typed).split()
    if len(forms) != 2:
        raise HarrisError("type two spellings, with a space between them")
    if not any(map(found.count, forms)):
        raise HarrisError(f"neither {named(forms[:1])} nor {named(forms[1:])} is in the corpus")
    return Pair(forms[0], forms[1])


class Respelling(NamedTuple):
    """What correcting the texts would do."""

    corrections: list[LineCorrection]
    left: int  # the decisions and imported glosses that are about the words as they are now


def respelling(
    project: Project, inputs: Inputs, found: Spellings, pairs: Sequence[Pair]
) -> Respelling:
    """In the chosen lines, once these pairs are accepted."""
    drafted, corpus = SpellingDraft(Draft(project)), found.tokens.corpus
    drafted.answer(pairs, Status.ACCEPTED)
    preferred = drafted.groups.preferred()
    forms = {form for pair in pairs for form in (pair.variant, pair.preferred)}
    places = found.occurrences(e for e in forms if found.orthography.folded(e) in preferred)
    places = places[inputs.result(CHOSEN).holds(places.starts)]
    extents = list(zip(places.starts.tolist(), places.ends.tolist(), strict=True))
    by_line, corrections = defaultdict(list), []
    for start, end in extents:
        by_line[corpus.line_around(start)].append((start, end))
    for (first, last), words in by_line.items():
        pieces, reached = [], first
        for start, end in words:
            spelling = preferred_spelling(corpus.text[start:end], preferred, found.orthography)
            pieces += [corpus.text[reached:start], spelling]
            reached = end
        corrections.append(
            correction_at(corpus, first, "".join(pieces) + corpus.text[reached:last])
        )
    revised = revisings_of(project, corrections)
    return Respelling(corrections, following(project, inputs.result(ALIGNED_FILES), revised).left)


def correct_spellings(
    project: Project, pairs: Sequence[Pair], corrections: Sequence[LineCorrection]
) -> Step:
    """The pairs are answered too, for what they teach and for the texts that are yet to come."""
    judged = judge_spellings(project, pairs, Status.ACCEPTED, are_proposals=len(pairs) == 1)
    decisions = [*judged.decisions, *correct_lines(project, corrections).decisions]
    return Step(f"{judged.description}, and correct the texts", decisions)


def _described(pairs: Sequence[Pair], status: Status) -> str:
    if len(pairs) != 1:
        verb = {Status.ACCEPTED: "join", Status.REJECTED: "keep apart"}.get(status, "reopen")
        return f"{verb} {len(pairs):,} pairs of spellings"
    told = {Status.ACCEPTED: "count {} as {}", Status.REJECTED: "keep {} apart from {}"}
    (pair,) = pairs
    return told.get(status, "reopen {} and {}").format(
        named([pair.variant]), named([pair.preferred])
    )
