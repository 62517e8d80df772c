"""Entries that look like duplicates, and senses that no text uses."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import NamedTuple

from rapidfuzz.distance import OSA

from harrisgui.corpus.interlinear.glossed import MARKS, UNKNOWN, Morph
from harrisgui.corpus.interlinear.leipzig import is_lexical
from harrisgui.corpus.text import fold
from harrisgui.engine.glosses.shapes import plain
from harrisgui.lexicon.model.articles import Sense, article_of, written
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.storage.originals import is_imported
from harrisgui.project.analyses.checks.slips import Kind, Slip, as_it_is, share, times
from harrisgui.project.analyses.glosses.approved import Approved
from harrisgui.project.analyses.senses.entries import merge_entries, remove_sense
from harrisgui.project.analyses.senses.planning import Plan, title_of
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.morph_entries import links_of
from harrisgui.runtime.batches import paced
from harrisgui.runtime.errors import HarrisError

_SHORTEST, _LONGEST = 3, 40  # letters of a form that may be another one mistyped
_MOST_ALIKE = 20  # entries with one gloss and nearly one form; more are a series


class Glossed(NamedTuple):
    entry: Entry
    senses: list[Sense]
    uses: int
    letters: str


def glossed_entries(approved: Approved) -> list[Glossed]:
    found = []
    for entry in paced(approved.entries.lexicon.entries.values()):
        if (entry.gloss or entry.more) and entry.status != Status.REJECTED:
            senses = [each for each in article_of(entry).senses if each.gloss not in ("", UNKNOWN)]
            if senses:
                uses = sum(len(each.places) for each in approved.uses.get(entry.id, {}).values())
                found.append(Glossed(entry, senses, uses, plain(fold(entry.form.strip(MARKS)))))
    return found


def duplicates(entries: Sequence[Glossed], approved: Approved) -> Iterator[Slip]:
    """They share a gloss, and their forms differ in one letter at most. The rarer one would go."""
    best: dict[str, tuple[float, Glossed, Glossed, str]] = {}
    for gloss, pair in _alike(entries):
        rare, usual = sorted(pair, key=lambda e: (e.uses, is_imported(e.entry), -e.entry.homograph))
        if (weight := _likeness(rare, usual, gloss)) > best.get(rare.entry.id, (0,))[0]:
            best[rare.entry.id] = weight, rare, usual, gloss
    for weight, rare, usual, gloss in best.values():
        yield Slip(
            Kind.DUPLICATE,
            written(rare.entry),
            title_of(rare.entry),
            title_of(usual.entry),
            f"both are ‘{gloss}’; used {times(rare.uses)}, against {times(usual.uses)}",
            weight,
            approved.places_of(rare.entry.id),
            tuple(sorted(title_of(each.entry) for each in (rare, usual))),
            partial(_merge, rare.entry, usual.entry),
        )


def _alike(entries: Sequence[Glossed]) -> Iterator[tuple[str, tuple[Glossed, Glossed]]]:
    by_gloss = defaultdict(list)
    for each in paced(entries):
        form = written(each.entry)
        side = form[0] in MARKS, form[-1] in MARKS
        for label in dict.fromkeys(Morph("-", sense.gloss).label for sense in each.senses):
            by_gloss[label, side].append(each)
    for (gloss, _), synonyms in paced(by_gloss.items()):
        near = defaultdict(list)
        for each in synonyms if len(synonyms) > 1 else ():
            own = each.letters
            shortened = (own[:at] + own[at + 1 :] for at in range(min(len(own), _LONGEST)))
            for key in dict.fromkeys([own, *shortened]):
                near[key].append(each)
        for group in near.values():
            yield from ((gloss, pair) for pair in combinations(group[:_MOST_ALIKE], 2))


def _likeness(rare: Glossed, usual: Glossed, gloss: str) -> float:
    one, other = ({sense.pos for sense in each.senses} - {""} for each in (rare, usual))
    if one and other and one.isdisjoint(other):
        return 0
    if fold(rare.entry.form) == fold(usual.entry.form):
        return 0.5 if is_imported(rare.entry) and is_imported(usual.entry) else 0.9
    if rare.entry.answer(Question.HEADWORD) or usual.entry.answer(Question.HEADWORD):
        return 0  # the user has said what it is a form of
    size = max(len(rare.letters), len(usual.letters))
    distance = OSA.distance(rare.letters, usual.letters)
    if distance > 1 or (distance and size < _SHORTEST):
        return 0
    # Grammatical morphs have allomorphs, and so may a form that is in regular use.
    weight = (0.98 if is_lexical(gloss) else 0.4) * share(size, 0.6 if distance else 0.3)
    return weight * share(usual.uses + 2, 0.5 * max(rare.uses, 1) ** 2 * len(rare.senses))


def _merge(entry: Entry, into: Entry, draft: Draft) -> Step:
    return merge_entries(draft, as_it_is(draft, entry), as_it_is(draft, into)).step


def unused_senses(entries: Sequence[Glossed], approved: Approved) -> Iterator[Slip]:
    """Of an entry that texts use, or once did. A dictionary may well know more than the texts."""
    for entry, senses, count, _ in paced(entries):
        uses = approved.uses.get(entry.id, {})
        was_used = set(links_of(entry).values())
        for sense in senses:
            if sense.key in uses or not (uses or sense.key in was_used):
                continue
            is_written_up = is_imported(entry) or sense.definitions or sense.examples
            yield Slip(
                Kind.UNUSED,
                written(entry),
                sense.gloss,
                "no such sense",
                f"no text has it; the entry is used {times(count)}" if count else "no text has it",
                (0.2 if is_written_up else 1) * (0.8 + 0.15 * share(count, 5)),
                approved.places_of(entry.id),
                (title_of(entry), sense.gloss),
                partial(_remove, entry, sense.key),
            )


def _remove(entry: Entry, key: str, draft: Draft) -> Step:
    entry = as_it_is(draft, entry)
    if Plan(draft).approved.use(entry.id, key).morphs:
        raise HarrisError(f"a text now uses that sense of {named([entry.form])}")
    return remove_sense(draft, entry, key).step
