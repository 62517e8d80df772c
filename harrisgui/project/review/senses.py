"""Edits to an entry's article: its senses, examples, pronunciation, variants and morph type."""

import uuid
from collections.abc import Callable, Mapping

from harrisgui.lexicon.model.articles import (
    FIRST,
    LIST_SEPARATOR,
    MAIN,
    Article,
    Sense,
    answers_of,
    article_of,
    example_at,
    sense_asked,
    shared_out,
    tidy,
)
from harrisgui.lexicon.model.decisions import Question, Step
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.morph_types import FIELDWORKS_TYPES, WORD, bare, kind_of, marked
from harrisgui.lexicon.storage.originals import is_imported
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError

Change = Callable[[Article], Article]
ARTICLE_COLUMNS = ("pos", "gloss", "citation", "pronunciation", "variants", "fieldworks_type")


def edit_article(project: Project, entry: Entry, what: str, change: Change) -> Step:
    """`what` describes the step, with {} for the entry."""
    draft = Draft(project)
    change_article(draft, entry, change)
    return draft.step(what.replace("{}", named([entry.form])))


def change_article(draft: Draft, entry: Entry, change: Change) -> None:
    """Only the fields that change are answered."""
    old = draft.articles.get(entry.id) or article_of(entry)
    if (new := change(old)) == old:
        return
    # An imported sense may hold more than we show, so it stays until it is removed.
    if new.senses == (Sense(),) and not is_imported(entry):
        new = new._replace(senses=())
    draft.articles[entry.id] = new
    before, after = answers_of(old, entry.form), answers_of(new, entry.form)
    for question in {**before, **after}:
        if before.get(question) != after.get(question):
            draft.answer(entry, question, after.get(question))
    for key in (each.key for each in old.senses if each.gloss and not new.sense(each.key).gloss):
        answers = (entry.parsed("more") or {}).items()
        links = [name for name, own in answers if name.startswith(Question.LINK) and own == key]
        left = [question for question in after if sense_asked(question) == key]
        draft.answer(entry, Question.SENSE_REMOVED + key, links + left)


def set_article_column(draft: Draft, entry: Entry, column: str, text: str) -> None:
    if column == "fieldworks_type":
        _set_type(draft, entry, text.lower())
    else:
        change_article(draft, entry, lambda article: _with_column(article, column, text))


def _set_type(draft: Draft, entry: Entry, name: str) -> None:
    if name == (old := article_of(entry).type):
        return
    if name not in FIELDWORKS_TYPES:
        raise HarrisError(f"the morph type “{name}” is not one of {', '.join(FIELDWORKS_TYPES)}")
    # The hyphens of the old type go with it.
    has_its_marks = entry.morph_type != WORD and marked(bare(entry.form), old) == entry.form
    if has_its_marks and marked(bare(entry.form), name) != entry.form:
        draft.respell(entry, bare(entry.form), kind_of(name))
    else:
        draft.respell(entry, entry.form, kind_of(name))
    draft.answer(entry, Question.TYPE, name)


def _with_column(article: Article, column: str, text: str) -> Article:
    if column == "variants":
        variants = (each.strip() for each in text.split(LIST_SEPARATOR.strip()))
        return article._replace(variants=tuple(dict.fromkeys(filter(None, variants))))
    if column == "citation":
        return article._replace(citation=text)
    if column == "pronunciation":
        return article._replace(pronunciation=text)
    if text == getattr(article, column):
        return article
    senses = [each for each in article.senses if getattr(each, column)]
    senses = senses or [*article.senses[:1]] or [Sense()]
    if column == "pos":
        shown = list(dict.fromkeys(each.pos for each in senses))
        now = dict(zip(shown, shared_out(text, shown), strict=True))
        if LIST_SEPARATOR not in text:  # one part of speech is that of them all
            now = dict.fromkeys(shown, text)
        changed = [each._replace(pos=now[each.pos]) for each in senses]
    else:
        pieces = shared_out(text, [each.gloss for each in senses])
        changed = list(map(_with_shown_gloss, senses, pieces))
    for each in changed:
        article = article.with_sense(each)
    return article


def _with_shown_gloss(sense: Sense, text: str) -> Sense:
    """A table's cell stands for the gloss that it shows, in whichever language that is."""
    if text == sense.gloss:
        return sense
    language = next((tag for tag, own in sense.glosses.items() if own == sense.gloss), MAIN)
    return sense._replace(glosses=_with_text(sense.glosses, language, text))


def _with_text(texts: Mapping[str, str], language: str, text: str) -> dict[str, str]:
    return {tag: own for tag, own in sorted({**texts, language: text}.items()) if own}


def _in_sense(key: str, change: Callable[[Sense], Sense]) -> Change:
    def changed(article: Article) -> Article:
        sense = change(old := article.sense(key))
        return article if sense == old else article.with_sense(sense)

    return changed


def with_pos(key: str, text: str) -> Change:
    return _in_sense(key, lambda sense: sense._replace(pos=tidy(text)))


def with_gloss(key: str, language: str, text: str) -> Change:
    return _in_sense(
        key, lambda sense: sense._replace(glosses=_with_text(sense.glosses, language, tidy(text)))
    )


def with_definition(key: str, language: str, text: str) -> Change:
    def change(sense: Sense) -> Sense:
        return sense._replace(definitions=_with_text(sense.definitions, language, tidy(text)))

    return _in_sense(key, change)


def with_example(key: str, example: str | None, text: str) -> Change:
    """`example` is the key of one to retype, or with an empty text to remove; None adds one."""

    def change(sense: Sense) -> Sense:
        examples, typed = list(sense.examples), tidy(text)
        if any(each.key == example for each in examples):
            examples = [
                each._replace(text=typed) if each.key == example else each
                for each in examples
                if typed or each.key != example
            ]
        elif typed and all(each.text != typed for each in examples):
            examples.append(example_at(examples[-1].place + 1 if examples else 0, typed))
        return sense._replace(examples=tuple(examples))

    return _in_sense(key, change)


def with_other_example(key: str, replaced: str | None, text: str, translation: str = "") -> Change:
    """Another sentence, which does not inherit the translation or the reference of the old one."""
    remove, add = with_example(key, replaced, ""), with_example(key, None, text)

    def change(article: Article) -> Article:
        article = add(remove(article))
        for each in article.sense(key).examples:
            if each.text == tidy(text) and not each.translation:
                return with_translation(key, each.key, translation)(article)
        return article

    return change


def with_translation(key: str, example: str, text: str) -> Change:
    def change(sense: Sense) -> Sense:
        examples = (
            each._replace(translation=tidy(text)) if each.key == example else each
            for each in sense.examples
        )
        return sense._replace(examples=tuple(examples))

    return _in_sense(key, change)


def new_sense_key(article: Article) -> str:
    """Drawn, because the sense that a colleague adds meanwhile may well be another."""
    return str(uuid.uuid4()) if article.senses else FIRST


def with_new_sense(key: str) -> Change:
    """It begins with the part of speech of the one above."""

    def change(article: Article) -> Article:
        above = article.senses or (Sense(),)
        return article._replace(senses=above).with_sense(Sense(key, above[-1].pos))

    return change


def without_sense(key: str) -> Change:
    return lambda article: article._replace(
        senses=tuple(each for each in article.senses if each.key != key)
    )


def emptied_senses(step: Step, lexicon: Lexicon) -> list[tuple[Entry, Sense]]:
    """Those whose only gloss the step clears."""
    found = []
    for each in step.decisions:
        is_gloss = each.question.partition(":")[0] == Question.GLOSS
        if is_gloss and each.value is None and (entry := lexicon.entry(each.subject.key)):
            sense = article_of(entry).sense([*each.question.split(":"), FIRST][1])
            if len(sense.glosses) == 1 and not sense.definitions:
                found.append((entry, sense))
    return found


def with_sense_moved(key: str, places: int) -> Change:
    def change(article: Article) -> Article:
        senses = list(article.senses)
        if (sense := article.sense(key)) in senses:
            at = senses.index(sense)
            senses.insert(max(at + places, 0), senses.pop(at))
        return article._replace(senses=tuple(senses))

    return change
