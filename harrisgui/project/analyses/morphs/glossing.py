"""Glossing a morph once: what there is to go by, and the step that saves its gloss."""

import uuid
from collections import Counter
from collections.abc import Sequence

from harrisgui.corpus.search.concordance import find_in_words
from harrisgui.corpus.text import fold
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.engine.analogy.paradigm import Paradigm
from harrisgui.lexicon.model.articles import LIST_SEPARATOR, MAIN, article_of, tidy
from harrisgui.lexicon.model.decisions import Question, Status, Step
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES
from harrisgui.project.analyses.texts.chosen import CHOSEN
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.review.editing import set_column
from harrisgui.project.review.morphs import StandsAlone, entry_for, entry_of, judge_morph, written
from harrisgui.project.review.senses import change_article, with_gloss
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.batches import paced
from harrisgui.runtime.errors import HarrisError

_MOST_OCCURRENCES, _LINES_COMPARED = 20_000, 4
_SHOWN_IN_A_PLACE = 10


def gloss_of(lexicon: Lexicon, morph: Morph) -> str:
    """Those of all its senses."""
    entry = entry_of(lexicon, morph)
    return article_of(entry).gloss if entry and entry.status != Status.REJECTED else ""


def translations_of(inputs: Inputs, words: Sequence[str]) -> dict[str, str]:
    """By folded form, that of a short line, where the word's meaning is easiest to see."""
    corpus, lexicon, aligned = inputs.corpus, inputs.lexicon, inputs.result(ALIGNED_FILES)
    if not aligned.sentences and not any(lexicon.answered("span", Question.FREE_TRANSLATION)):
        return {}
    places = find_in_words(inputs.result(TOKENS), words)
    places = places[inputs.result(CHOSEN).holds(places.starts)][:_MOST_OCCURRENCES]
    found, compared = dict[str, str](), Counter[str]()
    for start, end in paced(zip(places.starts.tolist(), places.ends.tolist(), strict=True)):
        if compared[form := fold(corpus.text[start:end])] < _LINES_COMPARED and (
            own := aligned.sentence_at(corpus, start, lexicon).translation
        ):
            compared[form] += 1
            found[form] = min(found.get(form, own), own, key=len)
    return found


def paradigm_rows(paradigm: Paradigm, lexicon: Lexicon) -> list[tuple[str, str]]:
    """Each place by its name, with its morphs, their glosses and their numbers of words."""

    def told(morph: Morph, count: int) -> str:
        gloss = gloss_of(lexicon, morph)
        return written(morph) + f" ‘{gloss}’" * bool(gloss) + f" ({count:,})"

    return [
        (
            f"{'Suffix' if place > 0 else 'Prefix'} {abs(place)}" if place else "Stem",
            ",  ".join(told(*each) for each in morphs[:_SHOWN_IN_A_PLACE])
            + ",  …" * (len(morphs) > _SHOWN_IN_A_PLACE),
        )
        for place, morphs in paradigm.items()
        if morphs
    ]


def gloss_morph(project: Project, morph: Morph, gloss: str, stands_alone: StandsAlone) -> Step:
    if not tidy(gloss) and not gloss_of(project.lexicon, morph):
        raise HarrisError("type a gloss")
    judge_morph(draft := Draft(project), morph, Status.ACCEPTED, stands_alone)
    set_gloss(draft, morph, gloss, stands_alone)
    return draft.step(f"gloss {named([written(morph)])}")


def set_gloss(draft: Draft, morph: Morph, text: str, stands_alone: StandsAlone) -> None:
    """Its senses are reworded in their order, and each further gloss makes a new one."""
    entry = entry_for(draft, morph, stands_alone)
    typed = list(dict.fromkeys(filter(None, map(tidy, text.split(LIST_SEPARATOR.strip())))))
    if (earlier := draft.articles.get(entry.id)) and earlier.gloss != LIST_SEPARATOR.join(typed):
        raise HarrisError(f"{named([written(morph)])} is glossed otherwise further up")
    had = article_of(entry).gloss.split(LIST_SEPARATOR)
    new = [each for each in typed if each not in had]
    added = new[sum(each not in typed for each in had) :]
    if earlier:  # an earlier row has said the same
        return
    set_column(draft, entry, "gloss", LIST_SEPARATOR.join(e for e in typed if e not in added))
    for gloss in added:
        change_article(draft, entry, with_gloss(str(uuid.uuid4()), MAIN, gloss))
