"""Takes in a termbase, so that the terms left to review are those that it lacks."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from harrisgui.corpus.readers.files.tables import Row
from harrisgui.corpus.text import fold
from harrisgui.corpus.writing.scripts import sample
from harrisgui.lexicon.formats.incoming import Termbase
from harrisgui.lexicon.model.decisions import SETTINGS, Question, Step
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.editing import set_column
from harrisgui.project.store.project import Project
from harrisgui.runtime.batches import paced
from harrisgui.runtime.errors import HarrisError

_WORD = re.compile(r"\w+")
_SAMPLED_TERMS = 300


def likeliest_language(termbase: Termbase, corpus: str) -> str:
    """That of which most terms occur in the corpus."""
    text = fold(sample(corpus))

    def attested(language: str) -> int:
        terms = termbase.terms[language]
        some = terms[:: len(terms) // _SAMPLED_TERMS + 1]
        return sum(len(each) for each in some if len(each) > 1 and fold(each) in text)

    return max(termbase.languages, key=attested)


def without_heading_capitals(termbase: Termbase, corpus: str) -> Termbase:
    """Many termbases write Rotor Blade, which would be another entry than the corpus's."""
    titled = [
        row["form"] for row in termbase.rows if any(map(str.istitle, _WORD.findall(row["form"])))
    ]
    usual = _usual_spellings(titled, corpus) if titled else {}
    if not usual:
        return termbase
    rows = [
        Row(row.line, row.cells | {"form": usual.get(row["form"], row["form"])})
        for row in termbase.rows
    ]
    told = (
        f"{termbase.path}: terms that lose a capital, as in the corpus: {len(usual):,}, such as "
        f"“{next(iter(usual.values()))}”"
    )
    return replace(termbase, rows=rows, notices=[*termbase.notices, told])


def _usual_spellings(forms: Sequence[str], corpus: str) -> dict[str, str]:
    """Of those forms that the corpus mostly has with fewer capitals."""
    keys = {form: tuple(_WORD.findall(fold(form))) for form in forms}
    seen = {key: Counter[tuple[str, ...]]() for key in keys.values()}
    lengths = defaultdict(set)
    for key in seen:
        lengths[key[0]].add(len(key))
    for line in paced(corpus.split("\n")):
        words = tuple(_WORD.findall(line))
        folded = tuple(map(fold, words))
        for at, first in enumerate(folded):
            for length in lengths.get(first, ()):
                if (spellings := seen.get(folded[at : at + length])) is not None:
                    spellings[words[at : at + length]] += 1
    usual = {}
    for form, key in keys.items():
        for words, _ in seen[key].most_common(1):
            if (respelt := _lowered_like(form, words)) != form:
                usual[form] = respelt
    return usual


def _lowered_like(form: str, words: Sequence[str]) -> str:
    """An acronym stays: IT is not it."""
    others = iter(words)

    def lowered(word: re.Match[str]) -> str:
        other = next(others, "")
        return other if other.islower() and word[0].istitle() and len(other) > 1 else word[0]

    return _WORD.sub(lowered, form)


def termbase_step(project: Project, termbase: Termbase) -> Step:
    """A term is known by its form alone, and its entry keeps what is said of it already. As in the
    queue, a phrase that is a term does not become one word of the text."""
    draft, is_term = Draft(project, settles=False), dict[str, bool]()
    for row in termbase.rows:
        try:
            entry = draft.entry(row["form"])
        except HarrisError as error:
            raise termbase.error(row, error) from error
        if entry.id not in is_term:
            for column in ("pos", "gloss", "note"):
                if row[column] and not getattr(entry, column):
                    set_column(draft, entry, column, row[column], bare_links=False)
        if not is_term.get(entry.id):  # two spellings may be one entry
            is_term[entry.id] = not row["deprecated"]
            draft.answer(entry, Question.TERM, is_term[entry.id])
    if termbase.gloss_languages and not project.settings.gloss_language:
        draft.answer_about(SETTINGS, "gloss_language", termbase.gloss_languages[0])
    return draft.step(f"import {termbase.path.name}", is_import=True)
