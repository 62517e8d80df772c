"""Analogies and morphs in a project."""

from collections.abc import Sequence
from dataclasses import dataclass

from harrisgui.corpus.dictionaries import load_dictionary
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy.morphs import Morph, MorphAnalysis, MorphInventory, analyse_morphs
from harrisgui.engine.analogy.search import AnalogyIndex, build_index
from harrisgui.engine.analogy.word_list import WordList, cuts_of, pieces_of
from harrisgui.lexicon.decisions import Question, Status, Step
from harrisgui.lexicon.entries import WORD, Lexicon
from harrisgui.lexicon.records import PLUS
from harrisgui.progress import Progress, silent, stage
from harrisgui.project.review.draft import VERBS, Draft, Shown, named
from harrisgui.project.review.queue import (
    INFORMATIVE,
    Item,
    analysis_status,
    surest_or_most_doubtful,
)
from harrisgui.project.store.project import Project

ORDERS = {"default": "Best first", **INFORMATIVE, "count": "Count"}
_DISPLAY = {"prefix": "{}-", "stem": "{}", "suffix": "-{}"}


@dataclass(frozen=True, eq=False)
class AnalogyAnalysis:
    counts: dict[str, int]  # of the corpus's words, by their forms in the word list
    index: AnalogyIndex
    morphs: MorphAnalysis

    @property
    def words(self) -> WordList:
        return self.index.words


@dataclass(frozen=True, eq=False)
class Factorized:
    """The corpus's words, each with its best analysis at one granularity."""

    threshold: float
    pieces: dict[str, list[str]]
    items: list[Item]
    inventory: MorphInventory


def non_words(lexicon: Lexicon) -> frozenset[str]:
    rejected = (entry.form for entry in lexicon.words() if entry.status == Status.REJECTED)
    return frozenset(
        form
        for form in rejected
        if all(each.status == Status.REJECTED for each in lexicon.homographs(form))
    )


def analyse_analogies(
    tokens: Tokens,
    own_words: str,
    language: str,
    rejected: frozenset[str],
    progress: Progress = silent,
) -> AnalogyAnalysis:
    """The lexicon is the corpus's words, with the user's list and a language's dictionary."""
    found = tokens.word_counts()
    forms = sorted(found, key=lambda form: -found[form]) + own_words.splitlines()
    if language:
        forms += load_dictionary(language, False, stage(progress, 0, 0.3)).lemmas
    key = tokens.units.orthography.key
    left_out = set(map(key, rejected))
    words = WordList.of(form for form in forms if key(form) not in left_out)
    counts: dict[str, int] = {}
    for form, count in found.items():
        if key(form) not in left_out and (number := words.number(form)) is not None:
            counts[words.forms[number]] = counts.get(words.forms[number], 0) + count
    progress(0.35)
    return AnalogyAnalysis(
        counts, build_index(words), analyse_morphs(words, stage(progress, 0.45, 1))
    )


def decided_morphs(lexicon: Lexicon) -> dict[str, list[str]]:
    """No morphs at all is the user's word that it has no parts."""
    return {
        entry.form: entry.parsed("morphs") or [entry.form]
        for entry in lexicon.words()
        if entry.morphs
    }


def factorize_corpus(
    analysis: AnalogyAnalysis, threshold: float | None, decided: dict[str, list[str]]
) -> Factorized:
    """Without a `threshold`, it follows the decided words."""
    words = analysis.words
    own = {
        number: cuts_of(pieces)
        for form, pieces in decided.items()
        if (number := words.number(form)) is not None
    }
    if threshold is None:
        threshold = analysis.morphs.fit_threshold(own)
    pieces, items = {}, []
    for number, (form, cuts, sure) in enumerate(
        zip(words.forms, *analysis.morphs.best_cuts(threshold), strict=True)
    ):
        if form in analysis.counts:
            parts = pieces[form] = pieces_of(form, own.get(number, cuts))
            items.append(
                Item(form, analysis.counts[form], sure, PLUS.join(parts) if len(parts) > 1 else "")
            )
    return Factorized(threshold, pieces, items, MorphInventory(pieces, set(words.keys)))


def factorization_items(factorized: Factorized, order: str) -> list[Item]:
    items = surest_or_most_doubtful(factorized.items, order)
    return sorted(items, key=lambda item: not item.proposal) if order == "default" else items


def morph_items(inventory: MorphInventory) -> list[Item]:
    """The count of a morph is that of its words."""
    return [
        Item(morph.form, count, proposal=morph.type, kind=morph.type)
        for morph, count in inventory.ranked()
    ]


def morph_status(lexicon: Lexicon, item: Item) -> str:
    if item.kind:
        entry = lexicon.find(item.form, item.kind)
        return entry.status if entry else Status.UNDECIDED
    return analysis_status(lexicon.find(item.form), Question.MORPHS)


def choose_morphs(
    project: Project,
    inventory: MorphInventory,
    chosen: Sequence[tuple[str, list[str], Shown]],
    status: Status,
) -> Step:
    """Accepting a word's analysis accepts its morphs too, unless the user has judged them."""
    draft, entered = Draft(project), set()
    for form, pieces, shown in chosen:
        has_parts = status == Status.ACCEPTED and len(pieces) > 1
        value = pieces if has_parts else None if status == Status.UNDECIDED else []
        draft.answer(draft.entry(form, WORD), Question.MORPHS, value, shown)
        for morph in inventory.typed(pieces) if has_parts else ():
            if (
                morph.form.strip()
                and morph not in entered
                and (entry := draft.entry(*morph)).status == Status.UNDECIDED
            ):
                entered.add(morph)
                draft.set_status(entry, Status.ACCEPTED, shown)
    verb = (
        "analyse {}"
        if any(len(each[1]) > 1 for each in chosen) and status == Status.ACCEPTED
        else "leave {} whole"
    )
    return draft.step(
        (VERBS[status] if status == Status.UNDECIDED else verb).format(
            named([each[0] for each in chosen])
        )
    )


def judge_morphs(project: Project, morphs: Sequence[Morph], status: Status) -> Step:
    draft = Draft(project)
    for morph in morphs:
        draft.set_status(draft.entry(*morph), status)
    return draft.step(VERBS[status].format(named([written(each) for each in morphs], "morphs")))


def retype_morph(project: Project, morph: Morph, typed: str) -> Step:
    """`un-` is a prefix, `-ness` a suffix, and a form with no hyphen a stem."""
    typed, draft = typed.strip(), Draft(project)
    new = Morph(
        typed.strip("-"),
        "suffix" if typed.startswith("-") else "prefix" if typed.endswith("-") else "stem",
    )
    draft.set_status(draft.entry(*new), Status.ACCEPTED)
    if new != morph:
        draft.set_status(draft.entry(*morph), Status.REJECTED)
    return draft.step(f"accept {named([typed])}")


def written(morph: Morph) -> str:
    return _DISPLAY[morph.type].format(morph.form)
