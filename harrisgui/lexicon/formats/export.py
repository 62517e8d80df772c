"""What every writer is given."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from harrisgui.corpus.writing.alphabets import Alphabet
from harrisgui.lexicon.model.articles import MAIN, Article, Example, Sense, joined
from harrisgui.lexicon.model.morph_types import WORD, bare, marked, usual_type
from harrisgui.lexicon.model.records import Record
from harrisgui.lexicon.storage.originals import Frame, Original

# LIFT and Toolbox have no place for these columns, so they go into fields of our own.
OWN_COLUMNS = ("status", "count", "label", "parts", "morphs", "classes", "reviewer", "forms")


@dataclass(frozen=True)
class Export:
    records: Sequence[Record]
    columns: Sequence[str] = Record._fields  # for the formats that are tables
    language: str = ""
    title: str = ""
    gloss_language: str = "en"
    # By the entries' UUIDs:
    parts: Mapping[str, Sequence[str]] = field(default_factory=dict)
    forms: Mapping[str, Sequence[tuple[str, int]]] = field(default_factory=dict)  # with counts
    articles: Mapping[str, Article] = field(default_factory=dict)
    gloss_languages: Mapping[str, str] = field(default_factory=dict)  # if not the export's
    times: Mapping[str, str] = field(default_factory=dict)  # of the last change
    sources: Mapping[str, Original] = field(default_factory=dict)  # of parts and parents too
    frames: Sequence[Frame] = ()  # the latest first
    is_whole: bool = True  # otherwise what the files held beside their entries stays behind
    alphabet: Alphabet = field(default_factory=Alphabet)
    imported: Collection[str] = ()  # the UUIDs of the entries that came from a dictionary
    examples: Mapping[str, Mapping[str, tuple[Example, ...]]] = field(default_factory=dict)

    def cells(self) -> list[list[str | int]]:
        getters = [attrgetter(column) for column in self.columns]
        return [[get(record) for get in getters] for record in self.records]

    def article(self, record: Record) -> Article:
        """With at least one sense, and with the corpus's example for each that has none."""
        article = self.articles.get(record.id) or Article(
            usual_type(record.form, record.morph_type)
        )
        examples, senses = self.examples.get(record.id, {}), article.senses or [Sense()]
        return article._replace(
            senses=tuple(e._replace(examples=examples.get(e.key, e.examples)) for e in senses)
        )

    def gloss_language_of(self, record: Record) -> str:
        return self.gloss_languages.get(record.id) or self.gloss_language

    def tagged(self, record: Record, sense: Sense) -> Sense:
        """With its glosses and definitions under the tags of their languages, each tag once."""
        main = self.gloss_language_of(record)

        def by_tag(texts: Mapping[str, str]) -> Mapping[str, str]:
            if MAIN not in texts:
                return texts
            both = joined(dict.fromkeys([texts[MAIN], texts.get(main, "")]))
            return {tag or main: text for tag, text in texts.items()} | {main: both}

        return Sense(
            sense.key, sense.pos, by_tag(sense.glosses), by_tag(sense.definitions), sense.examples
        )

    def in_order(self) -> Iterator[Record | str]:
        """As the imported files had them, and then the new ones. A text is an entry of such a
        file that was not taken in."""
        waiting = {record.id: record for record in self.records}
        others: set[str] = set()
        for frame in self.frames:
            for each in frame.order:
                if isinstance(each, str) and each in waiting:
                    yield waiting.pop(each)
                elif isinstance(each, list) and self.is_whole and each[0] not in others:
                    yield each[0]
            others.update(each[0] for each in frame.order if isinstance(each, list))
        yield from waiting.values()


def own_fields(record: Record) -> dict[str, str]:
    fields = {name: str(value) for name in OWN_COLUMNS if (value := getattr(record, name))}
    shown = marked(record.form, record.fieldworks_type)
    if record.morph_type != WORD and bare(shown) != record.form:
        fields["form"] = record.form  # whose hyphens are its own, and not of our adding
    return fields
