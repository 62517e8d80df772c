"""Which entries go into an export, in what order, and what the corpus adds to them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

from harrisgui.corpus.interlinear.glossed import Extent
from harrisgui.corpus.search.concordance import NOWHERE, Occurrences
from harrisgui.corpus.search.index import TokenIndex
from harrisgui.corpus.tokens import Tokens
from harrisgui.corpus.writing.alphabets import Alphabet
from harrisgui.lexicon.formats.registry import WEB_PAGE
from harrisgui.lexicon.model.articles import Article, Example, Sense, article_of, joined
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.headwords import forms_by_headword, headword_of
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.lexicon.model.records import Record, is_as_imported, only_as, record_of
from harrisgui.lexicon.storage.originals import LIFT, TOOLBOX, is_imported
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, AlignedFiles
from harrisgui.project.analyses.glosses.approved import approved_analyses
from harrisgui.project.analyses.texts.chosen import CHOSEN_INDEX
from harrisgui.project.analyses.usage.counts import (
    HOLDERS,
    Holders,
    count_of,
    example_of,
    occurrences_of,
)
from harrisgui.project.analyses.usage.glossed_uses import occurrences_at
from harrisgui.project.analyses.usage.quoting import Quoter
from harrisgui.project.exchange.lexemes import Analyses, is_among, lexemes_among, without_inflected
from harrisgui.project.review.entry_filters import EntryFilter
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.progress import Progress, silent

AS_GIVEN = "given"
ORDERS = {"form": "By form", "count": "Most frequent first", "time": "In the order decided"}
_DICTIONARIES = (LIFT, TOOLBOX, "tei", "cldf", WEB_PAGE)
WITH_SENSES = (*_DICTIONARIES, "tbx")


@dataclass(frozen=True, kw_only=True)
class Selection(EntryFilter):
    """Which entries go out, and in what order. An empty field sets no limit."""

    status: str = Status.ACCEPTED
    least_count: int = 0
    order: str = "form"  # one of ORDERS, or AS_GIVEN
    chosen_only: bool = False  # not those that came in only as parts or class members
    changed_only: bool = False  # not those that are as they were imported
    by_headword: bool = False


@dataclass(frozen=True)
class Usage:
    """How the corpus uses the entries. Without an index, counts are 0 and examples are empty."""

    lexicon: Lexicon
    index: TokenIndex | None = None
    holders: Holders = field(default_factory=dict)
    forms: Mapping[str, Sequence[Entry]] = field(default_factory=dict)  # a headword's others
    by_headword: bool = False
    analyses: Callable[[], Analyses] = dict  # the approved ones, which few callers need
    aligned: AlignedFiles | None = None  # for the examples' translations

    @classmethod
    def of(cls, inputs: Inputs, by_headword: bool = False, progress: Progress = silent) -> "Usage":
        holders, lexicon = inputs.result(HOLDERS, progress), inputs.lexicon
        forms, analyses = forms_by_headword(lexicon), partial(approved_analyses, inputs)
        index, aligned = inputs.result(CHOSEN_INDEX), inputs.result(ALIGNED_FILES)
        return cls(lexicon, index, holders, forms, by_headword, analyses, aligned)

    def count(self, entry: Entry) -> int:
        if self.by_headword and entry.id in self.forms:
            return sum(count for _, count in self.counted_forms(entry))
        return count_of(entry, self.index, self.holders)

    def counted_forms(self, entry: Entry) -> list[tuple[str, int]]:
        """The entry's own form, and then the others, the commonest first."""
        index, others = self.index, self.forms.get(entry.id, ())
        if not others:
            return [(entry.form, count_of(entry, index, self.holders))]
        counted, seen, tokens = [], set(), index.tokens if index else None
        for other in (entry, *others):  # two entries may be one word of the corpus
            word = tokens.type_of(other.form) if tokens else None
            same = tokens.units.orthography.folded(other.form) if tokens and word is None else word
            counted.append((other.form, 0 if same in seen else count_of(other, index, {})))
            seen.add(same)
        return [counted[0], *sorted(counted[1:], key=lambda pair: -pair[1])]

    def example(self, entry: Entry) -> str:
        """Of the entry as a whole: that of its first sense which has one."""
        usual = self._of_senses(entry, article_of(entry).senses) if self._senses(entry) else ()
        found = next((each for _, each in usual), None) or self._of_entry(entry)
        return found.text if found else ""

    def usual_examples(self, entry: Entry, article: Article) -> dict[str, Example]:
        """For the senses that have none. Where there are several, only glossed words can tell
        which sense a sentence shows."""
        lacking = [each for each in article.senses or (Sense(),) if not each.examples]
        if self._senses(entry):
            return dict(self._of_senses(entry, lacking))
        found = self._of_entry(entry) if lacking and len(article.senses) < 2 else None
        return {lacking[0].key: found} if found else {}

    def examples(self, entry: Entry, article: Article) -> dict[str, tuple[Example, ...]]:
        """By sense, as an export has them: with their sources."""
        found = {key: (each,) for key, each in self.usual_examples(entry, article).items()}
        if not self.index or is_imported(entry) or not article.example:
            return {**found}
        sourced = self._quoter.sourced
        return {e.key: tuple(map(sourced, e.examples)) for e in article.senses} | found

    def by_sense(self, entry: Entry) -> dict[str, Occurrences]:
        return {key: occurrences_at(own) for key, own in self._senses(entry).items()}

    @cached_property
    def _quoter(self) -> Quoter:
        assert self.index
        return Quoter(self.index.tokens.corpus, self.aligned, self.lexicon)

    def _senses(self, entry: Entry) -> Mapping[str, list[Extent]]:
        return held.senses if (held := self.holders.get(entry.id)) else {}

    def _of_senses(self, entry: Entry, senses: Sequence[Sense]) -> Iterator[tuple[str, Example]]:
        for sense in senses:
            if self.index and (places := self._senses(entry).get(sense.key)):
                best = self.index.examples.best(occurrences_at(self._quoter.translated(places)))
                yield sense.key, self._quoter.example(best)

    def _of_entry(self, entry: Entry) -> Example | None:
        for own in (entry, *self.forms.get(entry.id, ())):
            if self.index and (place := example_of(own, self.index, self.holders)):
                return self._quoter.example(place)
        return None

    def occurrences(self, entry: Entry) -> Occurrences:
        """A headword's are those of all its forms."""
        if not self.index:
            return NOWHERE
        if entry.id in self.forms and not self._senses(entry):
            return self.index.find_any([own.form for own in (entry, *self.forms[entry.id])])
        return occurrences_of(entry, self.index, self.holders)

    def record(self, entry: Entry, article: Article | None = None, example: str = "") -> Record:
        example = example or self.example(entry)
        record = record_of(entry, self.lexicon, self.count(entry), example, article)
        if entry.id not in self.forms:
            return record
        return record._replace(forms=joined(form for form, _ in self.counted_forms(entry)[1:]))


def select(
    entries: Iterable[Entry], selection: Selection, format: str, usage: Usage, alphabet: Alphabet
) -> list[Entry]:
    """Of entries that the selection's filter has kept."""
    lexicon = usage.lexicon
    chosen = [entry for entry in entries if selection.status in ("", entry.status)]
    morphs: set[str] = set()
    if format in _DICTIONARIES and not selection.terms_only:
        chosen, morphs = lexemes_among(chosen, usage.analyses())
        chosen, headwords = without_inflected(chosen, lexicon)
        morphs |= headwords
    if selection.chosen_only:
        chosen = [entry for entry in chosen if not only_as(entry) or is_among(entry, morphs)]
    if usage.by_headword:
        chosen = [e for e in under_headwords(chosen, lexicon) if selection.status in ("", e.status)]
    if usage.index and usage.index.tokens.preferred:
        chosen = without_variants(chosen, lexicon, usage.index.tokens)
    if selection.changed_only:
        chosen = [entry for entry in chosen if not is_as_imported(entry, lexicon, format)]
    if selection.least_count:
        chosen = [entry for entry in chosen if usage.count(entry) >= selection.least_count]
    if selection.order in ORDERS:
        chosen = alphabetical(chosen, alphabet)
    if selection.order == "count":
        chosen.sort(key=lambda entry: -usage.count(entry))
    elif selection.order == "time":
        chosen.sort(key=lambda entry: entry.time)
    return chosen


def under_headwords(entries: Sequence[Entry], lexicon: Lexicon) -> list[Entry]:
    """Each once, where the first of its forms stood."""
    mark = Question.HEADWORD.value
    moved = {id(each): _gathered(each, lexicon) for each in entries if mark in each.more}
    waiting = {id(each): each for own in moved.values() for each in own}
    special, gathered = moved.keys() | waiting.keys(), []
    for entry in entries:
        if id(entry) not in special:
            gathered.append(entry)
        else:
            own = moved.get(id(entry), (entry,))
            gathered += [waiting.pop(id(each)) for each in own if id(each) in waiting]
    return gathered


def _gathered(entry: Entry, lexicon: Lexicon) -> list[Entry]:
    """Its headword. A form with a meaning of its own, or from a dictionary, stays beside it."""
    headword = headword_of(entry, lexicon)
    if not headword or headword.status == Status.REJECTED:
        return [entry]
    has_its_own = is_imported(entry) or entry.note or article_of(entry).gloss
    return [headword, entry] if has_its_own else [headword]


def without_variants(entries: list[Entry], lexicon: Lexicon, tokens: Tokens) -> list[Entry]:
    """Less the spellings that add nothing to the preferred one's entry, where that goes out."""
    listed = {lexicon.key(each.form): each for each in entries if each.morph_type == WORD}

    def is_redundant(entry: Entry) -> bool:
        if entry.morph_type != WORD or tokens.is_preferred(entry.form):
            return False
        other = listed.get(lexicon.key(tokens.spelling_of(entry.form)))
        if not other or is_imported(entry) or entry.status != other.status:
            return False
        said = ("label", "split", "morphs", "classes", "pos", "gloss", "note", "more")
        return all(getattr(entry, column) in ("", getattr(other, column)) for column in said)

    return [entry for entry in entries if not is_redundant(entry)]


def alphabetical(entries: Sequence[Entry], alphabet: Alphabet) -> list[Entry]:
    def tie(at: int) -> tuple[bool, str, int]:
        return entries[at].morph_type != WORD, entries[at].morph_type, entries[at].homograph

    return [entries[at] for at in alphabet.order([entry.form for entry in entries], tie)]
