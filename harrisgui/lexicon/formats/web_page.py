"""A dictionary as one web page, to read and print. It is for the speakers, so it has no statuses,
counts or working notes."""

from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from harrisgui.corpus.readers.roles import NATIONAL, REGIONAL
from harrisgui.corpus.writing.alphabets import Alphabet
from harrisgui.corpus.writing.languages import language_name
from harrisgui.corpus.writing.scripts import runs_right_to_left
from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.markup import escape, language_tag
from harrisgui.lexicon.formats.plain import write_lines
from harrisgui.lexicon.formats.reversal import index_words, languages_of, meaning
from harrisgui.lexicon.formats.toolbox.reading import VERNACULAR
from harrisgui.lexicon.model.articles import Article, Sense
from harrisgui.lexicon.model.morph_types import marked
from harrisgui.lexicon.model.records import Record
from harrisgui.runtime.files import resource

_MOST_LETTERS = 120  # with more, as in Chinese, their headings would outweigh the entries
_SAMPLED = 500  # headwords, for the direction of the script
# Toolbox's languages that nobody has named, in short and in full.
_UNNAMED = {NATIONAL: ("nat.", "National language"), REGIONAL: ("reg.", "Regional language")}


class _Listed(NamedTuple):
    record: Record
    article: Article  # its senses have their languages by tag
    headword: str
    anchor: str


class _Paragraph(NamedTuple):
    word: str  # that it is sorted by
    markup: str


def write_web_page(path: Path, export: Export) -> None:
    write_lines(path, _Page(export).lines())


class _Page:
    def __init__(self, export: Export) -> None:
        self.export, self.language = export, language_tag(export.language)
        # Homographs keep their numbers' order, whatever order was asked for.
        records = sorted(export.records, key=lambda record: record.homograph)
        self.entries = {each.id: self._listed(each, at) for at, each in enumerate(records)}
        self.indexes: dict[str, dict[str, dict[str, None]]] = {export.gloss_language: {}}
        for entry in self.entries.values():
            self._index(entry)
        own = {VERNACULAR, self.language} - {export.gloss_language}
        self.indexes = {
            tag: words for tag, words in self.indexes.items() if words and tag not in own
        }

    def lines(self) -> Iterator[str]:
        style, script = (
            resource("dictionary", name).read_text(encoding="utf-8")
            for name in ("page.css", "search.js")
        )
        digest = b64encode(sha256(script.encode()).digest()).decode()
        title = escape(self.export.title)
        paragraphs = [each for entry in self.entries.values() for each in self._paragraphs(entry)]
        own_name = _name_of(self.language) or self.export.title
        names = [own_name, *(f"{_name_of(tag)} – {own_name}" for tag in self.indexes)]
        links = (f'<a href="#p{at}"><bdi>{escape(name)}</bdi></a>' for at, name in enumerate(names))
        yield f"""<!DOCTYPE html>
<html lang="{self.language}" dir="{_direction(paragraphs)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<header><h1><bdi>{title}</bdi></h1><nav>{" ".join(links) if self.indexes else ""}</nav>
<input type="search" dir="auto" placeholder="Search" aria-label="Search" hidden></header>
<main>
<p id="nothing" lang="en" dir="ltr" role="status" hidden>Nothing was found.</p>"""
        yield from _part("p0", "", paragraphs, self.export.alphabet)
        for at, (tag, words) in enumerate(self.indexes.items(), 1):
            rows = [
                _Paragraph(word, f"<p>{_text('k', word, tag)} {self._links(list(ids))}</p>")
                for word, ids in words.items()
            ]
            yield from _part(f"p{at}", names[at], rows, Alphabet(language=language_tag(tag, "")))
        yield f"</main>\n<script>{script}</script>\n</body>\n</html>"

    def _listed(self, record: Record, place: int) -> _Listed:
        article = self.export.article(record)
        if record.id in self.export.imported:  # it has only its own examples, as in its file
            article = self.export.articles[record.id]
        senses = (self.export.tagged(record, each) for each in article.senses if not each.is_empty)
        headword = article.citation or marked(record.form, article.type)
        return _Listed(record, article._replace(senses=tuple(senses)), headword, f"e{place}")

    def _index(self, entry: _Listed) -> None:
        for sense in entry.article.senses:
            for tag in languages_of(sense):
                words = self.indexes.setdefault(tag, {})
                for word in index_words(sense, tag):
                    words.setdefault(word, {})[entry.record.id] = None

    def _headword(self, entry: _Listed, role: str) -> str:
        number = f"<sub>{entry.record.homograph}</sub>" if entry.record.homograph else ""
        return f'<bdi class="{role}">{escape(entry.headword)}{number}</bdi>'

    def _links(self, ids: Sequence[str], between: str = ", ") -> str:
        entries = (self.entries[each] for each in ids)
        return between.join(f'<a href="#{e.anchor}">{self._headword(e, "to")}</a>' for e in entries)

    def _paragraphs(self, entry: _Listed) -> Iterator[_Paragraph]:
        """The entry, and for each variant a line that leads to it."""
        record, article = entry.record, entry.article
        pieces = [self._headword(entry, "k")]
        if article.pronunciation:
            pieces.append(_text("said", f"[{article.pronunciation.strip('[]')}]"))
        inflected = [form for form, _ in self.export.forms.get(record.id, ())[1:]]
        forms = dict.fromkeys([marked(record.form, article.type), *article.variants, *inflected])
        if others := [_text("f", each) for each in forms if each != entry.headword]:
            pieces.append(f"({', '.join(others)})")
        pieces += self._senses(entry)
        parts = self.export.parts.get(record.id, ())
        if parts and all(each in self.entries for each in parts):
            pieces.append(f"({self._links(parts, ' + ')})")
        elif record.parts:
            pieces.append(f"({_text('to', record.parts)})")
        yield _Paragraph(entry.headword, f'<p id="{entry.anchor}">{" ".join(pieces)}</p>')
        for each in article.variants:
            if each != entry.headword:
                leading = f'{_text("k", each)} <span class="see"></span> {self._links([record.id])}'
                yield _Paragraph(each, f"<p>{leading}</p>")

    def _senses(self, entry: _Listed) -> Iterator[str]:
        senses, main = entry.article.senses, self.export.gloss_language_of(entry.record)
        shared = len({each.pos for each in senses}) == 1
        if shared and senses[0].pos:
            yield _text("pos", senses[0].pos)
        for number, sense in enumerate(senses, 1):
            pieces = [f'<bdi class="n">{number}</bdi>'] * (len(senses) > 1)
            pieces += [_text("pos", sense.pos)] * bool(sense.pos and not shared)
            pieces += _meanings(sense, main)
            for example in sense.examples:
                pieces += [_text("x", example.text)] * bool(example.text)
                pieces += [_text("t", example.translation, main)] * bool(example.translation)
                pieces += [_text("in", f"({example.source})")] * bool(example.source)
            yield f'<span class="sense">{" ".join(pieces)}</span>'


def _meanings(sense: Sense, main: str) -> Iterator[str]:
    for tag in sorted(languages_of(sense), key=lambda tag: tag != main):
        if tag != main:
            short = _UNNAMED[tag][0] if tag in _UNNAMED else "=" if tag == VERNACULAR else tag
            yield f'<bdi class="in" title="{escape(_name_of(tag))}">{escape(short)}</bdi>'
        yield _text("m", meaning(sense, tag), tag)


def _text(role: str, text: str, language: str = "") -> str:
    """Isolated, so that it keeps its own direction among texts of the other."""
    named = f' lang="{language_tag(language)}"' if language else ""
    return f'<bdi class="{role}"{named}>{escape(text)}</bdi>'


def _name_of(tag: str) -> str:
    if tag in _UNNAMED:
        return _UNNAMED[tag][1]
    name = language_name(tag).removesuffix(f" ({language_tag(tag)})")
    return "" if tag in ("und", VERNACULAR) else name


def _direction(paragraphs: Sequence[_Paragraph]) -> str:
    some = paragraphs[:: len(paragraphs) // _SAMPLED + 1]
    leftward = sum(runs_right_to_left(each.word) for each in some)
    return "rtl" if 2 * leftward > len(some) else "ltr"


def _part(
    name: str, title: str, paragraphs: Sequence[_Paragraph], alphabet: Alphabet
) -> Iterator[str]:
    """The dictionary proper or an index, letter by letter."""
    ordered = [paragraphs[at] for at in alphabet.order([each.word for each in paragraphs])]
    initials = alphabet.initials([each.word for each in ordered])
    if len(set(initials)) > _MOST_LETTERS:
        initials = [""] * len(initials)
    letters: dict[str, list[str]] = defaultdict(list)
    for letter, some in groupby(range(len(ordered)), initials.__getitem__):
        letters[letter] += (ordered[at].markup for at in some)
    yield f'<article id="{name}" dir="{_direction(ordered)}">'
    if title:
        yield f"<h2><bdi>{escape(title)}</bdi></h2>"
    links = (
        f'<a href="#{name}-{at}">{escape(each)}</a>' for at, each in enumerate(letters) if each
    )
    yield f'<nav>{" ".join(links)}</nav>\n<div class="columns">'
    for at, (letter, markup) in enumerate(letters.items()):
        yield f'<section id="{name}-{at}">{letter and f"<h3>{escape(letter)}</h3>"}'
        yield from markup
        yield "</section>"
    yield "</div></article>"
