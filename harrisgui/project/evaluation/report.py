"""An evaluation as one HTML page that needs no other file, and runs nothing."""

from base64 import b64encode
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path

from harrisgui import __version__
from harrisgui.corpus.concordance import context
from harrisgui.corpus.text import Corpus
from harrisgui.lexicon.entries import Lexicon
from harrisgui.project.evaluation.sections import Section
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.settings import Settings

_ROWS, _ROWS_WITH_EXAMPLES, _CONTEXT = 200, 60, 16
_HEAD = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1b2130;
  max-width: 62em; margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2em } p, th { color: #5a667c } img { max-width: 100% } a { color: #2160b0 }
table { border-collapse: collapse }
th, td { padding: .2em .8em; border-bottom: 1px solid #e3e6ec; text-align: start }
td.number { text-align: right; font-variant-numeric: tabular-nums } mark { background: #fdf0bf }
</style>"""


def write_report(
    path: Path,
    guard: Guard,
    title: str,
    sections: Sequence[Section],
    corpus: Corpus,
    settings: Settings,
    lexicon: Lexicon,
    pictures: Mapping[str, bytes],
) -> None:
    """`pictures` are PNGs of the sections' charts, by title."""
    statuses = Counter(str(entry.status) for entry in lexicon.entries.values())
    facts = {
        "documents": len(corpus.documents),
        "characters": corpus.size,
        **statuses,
        **settings.flat(),
    }
    given = [
        [name.replace("_", " "), str(value)]
        for name, value in facts.items()
        if value not in (None, "", ())
    ]
    sections = [*sections, Section("The project", f"harrisgui {__version__}", ["", ""], given)]
    links = " · ".join(
        f'<a href="#s{at}">{escape(each.title)}</a>' for at, each in enumerate(sections)
    )
    page = [
        _HEAD,
        f"<title>{escape(title)}</title></head><body><h1>{escape(title)}</h1><p>{links}</p>",
    ]
    for at, section in enumerate(sections):
        page.append(f'<h2 id="s{at}">{escape(section.title)}</h2><p>{escape(section.note)}</p>')
        if picture := pictures.get(section.title):
            source = f"data:image/png;base64,{b64encode(picture).decode()}"
            page.append(f'<img alt="{escape(section.title)}" width="760" src="{source}">')
        page += _table(section, corpus)
    with guard.writing(path) as temporary:
        temporary.write_text("\n".join([*page, "</body></html>\n"]), encoding="utf-8")


def _table(section: Section, corpus: Corpus) -> Iterable[str]:
    with_examples = bool(section.cases) and not section.chart
    columns = [*section.columns, *["A case"] * with_examples]
    yield "<table><tr>" + "".join(f"<th>{escape(each)}</th>" for each in columns) + "</tr>"
    for at, row in enumerate(section.rows[:_ROWS]):
        cells = list(map(_cell, row))
        if with_examples and at < _ROWS_WITH_EXAMPLES and len(cases := section.cases[at]()):
            start, end = int(cases.starts[0]), int(cases.ends[0])
            earlier, later = map(escape, context(corpus, start, end, _CONTEXT))
            word = escape(corpus.text[start:end][:80])
            cells.append(f'<td dir="auto">{earlier}<mark>{word}</mark>{later}</td>')
        yield f"<tr>{''.join(cells)}</tr>"
    yield "</table>"
    if len(section.rows) > _ROWS:
        yield f"<p>The first {_ROWS} of {len(section.rows):,} rows.</p>"


def _cell(value: object) -> str:
    if isinstance(value, int | float):
        return f'<td class="number">{value:,.{int(isinstance(value, float))}f}</td>'
    return f'<td dir="auto">{escape(str(value))}</td>'
