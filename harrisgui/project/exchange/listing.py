"""The rows that the Lexicon tab shows, which are also those that it exports."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import compress
from operator import attrgetter, not_

import numpy as np

from harrisgui.corpus.writing.alphabets import Alphabet
from harrisgui.lexicon.model.articles import joined
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.headwords import headword_of
from harrisgui.lexicon.model.records import record_of
from harrisgui.lexicon.model.tags import tags_of
from harrisgui.project.analyses.usage.counts import NO_HOLDERS, count_of
from harrisgui.project.exchange.selection import Usage, alphabetical, under_headwords
from harrisgui.project.review.entry_filters import OWN, EntryFilter
from harrisgui.project.review.filters import Filter
from harrisgui.project.store.origins import Origins
from harrisgui.project.store.project import Project
from harrisgui.runtime.arrays import Ints
from harrisgui.runtime.batches import paced

_SENSES = (Question.SENSE, Question.SENSE_GLOSS, Question.DEFINITION)
_SEARCHED = (Question.SENSE_GLOSS, Question.DEFINITION, Question.VARIANT, Question.CITATION)
_SORTED_ANEW = 10_000  # rows; more are picked from the whole lexicon's order, which is kept


@dataclass(frozen=True)
class View:
    """What the user has asked to see."""

    entries: EntryFilter = field(default_factory=EntryFilter)
    rows: Filter = field(default_factory=Filter)
    by_headword: bool = False
    sorted_by: str = "form"  # a field that `cell_text` knows, or the count
    is_reversed: bool = False
    is_first: bool = False  # the origin is yet to be chosen for the user

    @property
    def is_whole(self) -> bool:
        return (self.entries, self.rows, self.by_headword) == (EntryFilter(), Filter(), False)

    @property
    def needs_counts(self) -> bool:
        return self.sorted_by == "count" or bool(self.rows.least_count)

    def in_words(self) -> Iterator[str]:
        yield from self.entries.in_words()
        yield from self.rows.in_words()
        yield from ["by headword"] * self.by_headword


class _Order:
    """Of all the entries of one lexicon."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self._ids, addresses = [each.id for each in entries], _addresses(entries)
        self._places = np.argsort(addresses)
        self._addresses = addresses[self._places]

    def of(self, some: Sequence[Entry]) -> list[str]:
        is_there = np.zeros(len(self._ids), dtype=bool)
        is_there[self._places[self._addresses.searchsorted(np.sort(_addresses(some)))]] = True
        return list(compress(self._ids, is_there.tolist()))


class Lister:
    """Keeps what is slow to make, so that another filter on the same lexicon is quick. Each field
    is replaced whole, since two workers may be here at once."""

    def __init__(self) -> None:
        self._origins = Origins()
        self._order: tuple[Lexicon | None, object, _Order] = None, (), _Order([])
        self._texts: tuple[Lexicon | None, list[str]] = None, []
        self._in_corpus: tuple[object, object, set[str]] = None, None, set()
        self._hidden: dict[str, str] = {}  # what is searched of an `Entry.more`

    def origins(self, project: Project) -> Origins:
        origins = self._origins = self._origins.updated(project)
        return origins

    def settled(self, project: Project, view: View) -> View:
        """The first view is of the user's own work, unless all that there is was imported."""
        if not (view.is_first and project.lexicon.entries):
            return view
        has_own = not project.lexicon.entries.keys().isdisjoint(self.origins(project).own)
        return replace(view, entries=replace(view.entries, origin=OWN * has_own), is_first=False)

    def rows(self, project: Project, usage: Usage, view: View) -> list[Entry]:
        ids = self.in_order(project, usage, view, self.passing(project, usage, view))
        return list(map(project.lexicon.entries.__getitem__, ids))

    def passing(self, project: Project, usage: Usage, view: View) -> list[Entry]:
        """A form that passes brings its headword, whose count is then that of all its forms."""
        lexicon, view = project.lexicon, self.settled(project, view)
        kept, form = list(lexicon.entries.values()), attrgetter("form")
        if view.rows.text:
            kept = list(compress(kept, view.rows.matching(self._searched(lexicon))))
        kept = view.entries.keep(kept, lexicon, partial(self.origins, project))
        rest = replace(view.rows, text="", least_count=0)
        kept = rest.keep(kept, form, form, len, attrgetter("status"))
        if view.by_headword:
            kept = under_headwords(kept, lexicon)
        if least := view.rows.least_count:
            may_count = self._occurring(usage).union(usage.holders, usage.forms)
            kept = [each for each in kept if each.id in may_count and usage.count(each) >= least]
        return kept

    def in_order(
        self, project: Project, usage: Usage, view: View, entries: list[Entry]
    ) -> list[str]:
        """Their UUIDs."""
        if len(entries) <= _SORTED_ANEW:
            return [each.id for each in self._sorted(project, usage, view, entries)]
        return self._whole_order(project, usage, view).of(entries)

    def prepare(self, project: Project, usage: Usage, view: View) -> None:
        """While the user looks at the first rows."""
        self._searched(project.lexicon)
        self._occurring(usage)
        self._whole_order(project, usage, view)

    def _occurring(self, usage: Usage) -> set[str]:
        """The UUIDs of the words that the corpus has, which are few of a large dictionary's."""
        lexicon, index, ids = self._in_corpus
        if lexicon is not usage.lexicon or index is not usage.index:
            entries = paced(usage.lexicon.entries.values())
            ids = {each.id for each in entries if count_of(each, usage.index, NO_HOLDERS)}
            self._in_corpus = usage.lexicon, usage.index, ids
        return ids

    def _searched(self, lexicon: Lexicon) -> list[str]:
        """What the filter's text is looked for in, for each entry."""
        known, texts = self._texts
        if known is not lexicon:
            earlier, hidden, texts = self._hidden, {"": ""}, []
            for entry in paced(lexicon.entries.values()):
                if (more := entry.more) not in hidden:
                    hidden[more] = earlier[more] if more in earlier else _hidden_text(entry)
                shown = f"{entry.form}\n{entry.gloss}\n{entry.note}".rstrip()
                texts.append(shown + hidden[more])
            self._hidden, self._texts = hidden, (lexicon, texts)
        return texts

    def _whole_order(self, project: Project, usage: Usage, view: View) -> _Order:
        counted = (usage.index, usage.holders, usage.by_headword) * (view.sorted_by == "count")
        lexicon = project.lexicon
        key = project.settings.collation, view.sorted_by, view.is_reversed, counted
        known, known_key, order = self._order
        if known is not lexicon or known_key != key:
            order = _Order(self._sorted(project, usage, view, list(lexicon.entries.values())))
            self._order = lexicon, key, order
        return order

    def _sorted(
        self, project: Project, usage: Usage, view: View, entries: Sequence[Entry]
    ) -> list[Entry]:
        """Entries that tie are in the order of their forms, and empty cells come last."""
        alphabet, name, reverse = project.settings.collation, view.sorted_by, view.is_reversed
        entries = alphabetical(entries, alphabet)
        if name == "count":
            entries.sort(key=lambda entry: -usage.count(entry), reverse=reverse)
        elif name != "form":
            origins = self.origins(project) if name == "origin" else self._origins
            texts = [cell_text(entry, name, project.lexicon, origins) for entry in paced(entries)]
            filled = [at for at, text in enumerate(texts) if text]
            own = alphabet if name in ("headword", "parts", "morphs") else Alphabet()
            keys = dict(zip(filled, own.keys([texts[at] for at in filled]), strict=True))
            filled.sort(key=keys.__getitem__, reverse=reverse)
            return [*(entries[at] for at in filled), *compress(entries, map(not_, texts))]
        return entries[::-1] if reverse and name == "form" else entries


def cell_text(entry: Entry, name: str, lexicon: Lexicon, origins: Origins) -> str:
    """`name` is that of a field of Record or of Entry, or `origin` or `term`."""
    if name == "headword":  # a table would otherwise repeat every form
        headword = headword_of(entry, lexicon)
        return headword.form if headword else ""
    if name == "origin":
        return joined(origins.names(entry.id))
    if name == "term":
        return "term" if Question.TERM in entry.more and entry.answer(Question.TERM) else ""
    if name == "tags":
        return joined(tags_of(entry))
    has_senses = name in ("pos", "gloss") and any(each in entry.more for each in _SENSES)
    if name in Entry._fields and name not in ("morphs", "classes") and not has_senses:
        return str(getattr(entry, name))
    return str(getattr(record_of(entry, lexicon), name))


def _addresses(entries: Sequence[Entry]) -> Ints:
    """Within one lexicon they tell entries apart, and far sooner than a set of UUIDs."""
    return np.fromiter(map(id, entries), np.int64, len(entries))


def _hidden_text(entry: Entry) -> str:
    if not any(each in entry.more for each in _SEARCHED):
        return ""
    return "".join(
        f"\n{question.partition(':')[2] if question.startswith(Question.VARIANT) else value}"
        for question, value in entry.parsed("more").items()
        if question.startswith(_SEARCHED)
    )
