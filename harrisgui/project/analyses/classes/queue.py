"""Do these words belong together?"""

from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar

from harrisgui.corpus.search.concordance import Occurrences, find_in_words
from harrisgui.corpus.text import normalize
from harrisgui.corpus.tokens import Tokens
from harrisgui.lexicon.model.decisions import Question, Status, Step, Subject
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.project.analyses.classes.analysis import CLASSES, Classes, WordClass, class_status
from harrisgui.project.analyses.classes.steps import (
    dissolve_class,
    free_name,
    judge_classes,
    keep_class,
)
from harrisgui.project.review.draft import Draft, checked_form, named
from harrisgui.project.review.editing import class_named
from harrisgui.project.review.items import Item, Items
from harrisgui.project.review.queue import Asking, Proposals, Queue, Verdict
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.progress import Progress


def _membership(draft: Draft, entry: Entry, status: Status, value: str) -> None:
    if not value:
        raise HarrisError("the column “value” must name the class")
    draft.answer(entry, Question.MEMBER + class_named(draft, value), status == Status.ACCEPTED)


class ClassQueue(Queue[Classes, WordClass | None]):
    analyser = CLASSES
    orders: ClassVar = {"default": "Yours first", "size": "Largest first"}
    questions = (Question.CLASS,)
    entry_kinds: ClassVar = {"class": _membership}

    def items(self, found: Classes, inputs: Inputs, order: str, progress: Progress) -> Items:
        items = [Item(one.title, len(one.members), identity=one.id) for one in found.by_id.values()]
        return Items.of(
            sorted(items, key=lambda item: -item.frequency) if order == "size" else items
        )

    def status(self, lexicon: Lexicon, item: Item) -> str:
        return class_status(lexicon, item.identity)

    def proposal(self, found: Classes, lexicon: Lexicon, item: Item) -> WordClass | None:
        return found.by_id.get(item.identity)

    def occurrences(self, found: Classes, inputs: Inputs, item: Item) -> Occurrences:
        """Of its commonest word."""
        chosen = found.by_id.get(item.identity)
        return find_in_words(found.analysis.tokens, list(chosen.members[:1]) if chosen else [])

    def step(
        self,
        project: Project,
        found: Classes,
        proposals: Proposals[WordClass | None],
        status: Status,
    ) -> Step:
        return judge_classes(project, [chosen for _, chosen in proposals if chosen], status)

    def ask(self, found: Classes, inputs: Inputs, batch: int) -> Iterator[Asking]:
        for item in self.open_items(found, inputs, "default"):
            members = (form.replace(" ", "_") for form in found.by_id[item.identity].members)
            yield Asking(item.form, "members", item.frequency, " ".join(members))

    def decide_rows(self, draft: Draft, inputs: Inputs, rows: Iterable[Verdict]) -> int:
        """A class is known by its title, or else by its words: then the form names it."""
        found, decided, names = inputs.result(CLASSES), set[str](), set[str]()
        by_words = {frozenset(one.members): one for one in found.by_id.values()}
        by_title = {one.title: one for one in reversed(found.by_id.values())}
        for form, status, value in rows:
            name = checked_form(form)
            words = _members(found.analysis.tokens, draft.lexicon, value)
            known = by_title.get(name) or by_words.get(frozenset(words))
            if not (known or (words and status == Status.ACCEPTED)):
                raise HarrisError(f"there is no class {named([name])}, and none with these words")
            chosen = known or WordClass(draft.derived_id(f"class:{name}"), words)
            if chosen.id in decided or name in names:
                raise HarrisError(f"the class {named([name])} has a row further up; give it one")
            decided.add(chosen.id)
            names.add(name)
            if status == Status.REJECTED:
                dissolve_class(draft, chosen, rejected=True)
            else:
                new_name = "" if known and name == known.title else free_name(draft, chosen, name)
                keep_class(draft, chosen, words or chosen.members, new_name)
        return len(decided)

    def size(self, items: Sequence[Item]) -> int:
        return sum(item.frequency for item in items)

    def method(self, found: Classes, settings: Settings) -> object:
        return found.analysis

    def noted(self, lexicon: Lexicon, item: Item) -> Subject:
        return Subject("class", item.identity)


def _members(tokens: Tokens, lexicon: Lexicon, value: str) -> tuple[str, ...]:
    """An unknown word is refused, since it most often is a known one with a comma after it."""
    members = []
    for typed in normalize(value).split():
        spellings = (typed, typed.replace("_", " "))
        if not (word := next((w for w in spellings if tokens.count(w) or lexicon.find(w)), "")):
            raise HarrisError(f"the corpus has no word {named([typed])}; put spaces between words")
        members.append(word)
    return tuple(members)
