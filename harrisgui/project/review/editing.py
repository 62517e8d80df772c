"""Edits to an entry's columns, from the text that a user types."""

import uuid
from collections.abc import Sequence
from typing import NamedTuple

from harrisgui.corpus.text import normalize
from harrisgui.lexicon.model.articles import LIST_SEPARATOR
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject, asked
from harrisgui.lexicon.model.entries import Entry
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.review.draft import UNPROMPTED, VERBS, Draft, Shown, checked_form, named
from harrisgui.project.review.headwords import set_headword
from harrisgui.project.review.senses import ARTICLE_COLUMNS, set_article_column
from harrisgui.project.review.tags import set_tags
from harrisgui.project.review.typed_morphs import parse_morphs
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError

LABELS = ("v", "P")
_TITLES = {"morph_type": "kind", "fieldworks_type": "morph type"}
_LONGEST_BARE_LINK = 2


class Part(NamedTuple):
    lemma: str
    link: str = ""  # the linking element that follows it


def edit_entry(project: Project, entry: Entry, column: str, text: str) -> Step:
    return edit_cells(project, [(entry, column, text)])


def edit_cells(project: Project, cells: Sequence[tuple[Entry, str, str]]) -> Step:
    """Each is an entry, a field of Record, and its new text."""
    draft = Draft(project)
    for cell in cells:
        set_column(draft, *cell)
    if len(cells) != 1:
        return draft.step(f"change {len(cells):,} cells")
    entry, column, text = cells[0]
    name = _TITLES.get(column) or asked(column).title or column
    return draft.step(f"{'change' if text else 'clear'} the {name} of {named([entry.form])}")


def set_column(draft: Draft, entry: Entry, column: str, text: str, bare_links: bool = True) -> None:
    """`column` is a field of Record. An empty text clears it."""
    text = " ".join(normalize(text).split())
    if column == "form":
        draft.respell(entry, text, entry.morph_type)
    elif column == "morph_type":
        draft.respell(entry, entry.form, text)
    elif column == "status":
        draft.set_status(entry, Status(text))
    elif column == "label":
        draft.set_text(entry, Question.LABEL, checked_label(text) if text else "")
    elif column == "parts":
        set_split(draft, entry, parse_parts(text, bare_links) if text else None)
    elif column == "morphs":
        draft.answer(entry, Question.MORPHS, parse_morphs(entry.form, text) if text else None)
    elif column == "classes":
        set_classes(draft, entry, text)
    elif column == "tags":
        set_tags(draft, entry, text)
    elif column == "headword":
        set_headword(draft, entry, text)
    elif column in ARTICLE_COLUMNS:
        set_article_column(draft, entry, column, text)
    else:
        draft.set_text(entry, Question(column), text)


def checked_label(text: str) -> str:
    for label in LABELS:
        if text.lower() == label.lower():
            return label
    raise HarrisError(f"the label “{text}” is neither v nor P")


def _pieces(text: str) -> list[str]:
    separator = " + " if " + " in text else "+"  # a morph may itself hold a plus sign
    pieces = [piece.strip() for piece in text.split(separator)]
    if not all(pieces):
        raise HarrisError(f"“{text}” has an empty part")
    return pieces


def parse_parts(text: str, bare_links: bool = True) -> list[Part]:
    """`Staat + -s- + Feind`. With `bare_links`, one or two small letters need no hyphens."""
    pieces = _pieces(text)
    parts: list[Part] = []
    for place, piece in enumerate(pieces):
        marked = len(piece) > 2 and piece[0] == piece[-1] == "-"
        bare = bare_links and len(piece) <= _LONGEST_BARE_LINK and piece.islower()
        if 0 < place < len(pieces) - 1 and not parts[-1].link and (marked or bare):
            parts[-1] = Part(parts[-1].lemma, piece.strip("-"))
        else:
            parts.append(Part(checked_form(piece)))
    if len(parts) < 2:
        raise HarrisError("a split needs two parts or more, with + between them")
    return parts


def set_split(
    draft: Draft, entry: Entry, parts: Sequence[Part] | None, shown: Shown = UNPROMPTED
) -> None:
    """No parts means "not a compound", and None no answer. Each part gets an entry of its own."""
    value = []
    for place, part in enumerate(parts or (), 1):
        own = draft.point_to(draft.entry(part.lemma))
        is_head = place == len(parts or ())
        value.append({"lemma": part.lemma, "link": part.link, "entry": own, "head": is_head})
    draft.answer(entry, Question.SPLIT, None if parts is None else value, shown)


def class_named(draft: Draft, name: str) -> str:
    """The UUID of the class with this name, which is made if there is none."""
    if name not in draft.classes:
        draft.classes[name] = draft.derived_id(f"class:{name}")
        draft.answer_about(Subject("class", draft.classes[name]), Question.NAME, name)
    return draft.classes[name]


def set_classes(draft: Draft, entry: Entry, text: str, membership: object = True) -> None:
    names = map(str.strip, text.split(LIST_SEPARATOR.strip()))
    wanted = {class_named(draft, name) for name in names if name}
    current = set(entry.parsed("classes") or ())
    for identifier in sorted(wanted ^ current):
        draft.answer(
            entry, Question.MEMBER + identifier, membership if identifier in wanted else None
        )


def judge_entries(project: Project, entries: Sequence[Entry], status: Status | None) -> Step:
    """None removes them."""
    draft = Draft(project)
    for entry in entries:
        if status:
            draft.set_status(entry, status)
        else:
            draft.remove(entry)
    what = named([entry.form for entry in entries], "entries")
    return draft.step(VERBS[status].format(what) if status else f"remove {what}")


def add_entry(project: Project, form: str) -> Step:
    """A form that is already there gets a homograph."""
    draft, form = Draft(project), checked_form(form)
    homograph = draft.next_homograph(form, WORD)
    # Drawn, because the homograph that a colleague adds meanwhile may well be another word.
    entry = draft.new_entry(form, WORD, homograph, str(uuid.uuid4()) if homograph else "")
    draft.set_status(entry, Status.ACCEPTED)
    return draft.step(f"add {named([form])}")


def decide_analysis(column: str, draft: Draft, entry: Entry, status: Status, value: str) -> None:
    """A row of a table of decisions, about the `parts` or the `morphs` of a word."""
    if status == Status.REJECTED:
        draft.answer(entry, Question.SPLIT if column == "parts" else Question.MORPHS, [])
    elif value:
        set_column(draft, entry, column, value)
    else:
        raise HarrisError(f"the column “value” must give the {column}")
